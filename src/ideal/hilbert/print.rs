//! A Hilbert series as text and as JSON.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{One, Signed};
use serde_json::{Value, json};

use super::series::{HilbertSeries, Terms, divided, one, sparse};
use crate::text::questions::certainty_name;

/// A numerator of higher degree is printed as it is: cancelling 1 − t fills in all its gaps.
const MAX_CANCELLED_DEGREE: u64 = 1000;

impl HilbertSeries {
    /// An object with `version`, `series` as it is printed, `numerator` and `denominator` as lists of an exponent and
    /// a coefficient, `dimension`, `degree` and `certainty`.
    pub fn display_json(&self) -> impl fmt::Display + use<> {
        let terms = |f: &[(u64, BigInt)]| Value::from_iter(f.iter().map(|(k, c)| json!([k, c.to_string()])));
        let (dimension, degree) = match self.dimension() {
            _ if self.is_exponential() => (json!("infinite"), Value::Null),
            dimension => {
                let degree = self.multiplicity().to_string();
                (
                    dimension.map_or(json!(-1), Value::from),
                    degree.parse::<u64>().map_or(json!(degree), Value::from),
                )
            }
        };
        json!({
            "version": 1,
            "series": self.fraction(),
            "numerator": terms(&self.numerator),
            "denominator": terms(&self.denominator()),
            "dimension": dimension,
            "degree": degree,
            "certainty": certainty_name(self.certainty()),
        })
    }

    /// The numerator and the weights that remain when each factor 1 − tʷ that divides it is cancelled.
    fn cancelled(&self) -> (Terms, Vec<u32>) {
        let last = self.numerator.last().map_or(0, |term| term.0);
        if last > MAX_CANCELLED_DEGREE {
            return (self.numerator.clone(), self.weights.clone());
        }
        let mut dense = vec![BigInt::ZERO; last as usize + 1];
        self.numerator.iter().for_each(|(k, c)| dense[*k as usize] = c.clone());
        let mut kept = Vec::new();
        for &weight in self.weights.iter().rev() {
            match divided(&dense, weight as usize) {
                Some(quotient) => dense = quotient,
                None => kept.push(weight),
            }
        }
        kept.reverse();
        (sparse(dense), kept)
    }

    fn fraction(&self) -> String {
        if self.numerator.is_empty() {
            return "0".into();
        }
        let (numerator, weights) = self.cancelled();
        let mut factors = Vec::new();
        for equal in weights.chunk_by(u32::eq) {
            factors.push(format!("(1-t{}){}", exponent(equal[0].into()), exponent(equal.len() as u64)));
        }
        if self.rest != one() {
            factors.push(format!("({})", polynomial(&self.rest)));
        }
        let above = polynomial(&numerator);
        let above = if numerator.len() > 1 && !factors.is_empty() { format!("({above})") } else { above };
        match &factors[..] {
            [] => above,
            [only] => format!("{above}/{only}"),
            several => format!("{above}/({})", several.join("*")),
        }
    }
}

fn exponent(k: u64) -> String {
    if k == 1 { String::new() } else { format!("^{k}") }
}

fn polynomial(terms: &Terms) -> String {
    let mut text = String::new();
    for (k, c) in terms {
        if c.is_negative() || !text.is_empty() {
            text.push(if c.is_negative() { '-' } else { '+' });
        }
        text += &match (*k, c.magnitude()) {
            (0, c) => c.to_string(),
            (k, c) if c.is_one() => format!("t{}", exponent(k)),
            (k, c) => format!("{c}*t{}", exponent(k)),
        };
    }
    text
}

impl fmt::Display for HilbertSeries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "series: {}", self.fraction())?;
        match self.dimension() {
            _ if self.is_exponential() => f.write_str("dimension: infinite\ndegree: none"),
            Some(dimension) => write!(f, "dimension: {dimension}\ndegree: {}", self.multiplicity()),
            None => f.write_str("dimension: -1\ndegree: 0"),
        }
    }
}
