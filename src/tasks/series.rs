//! Answers about the Hilbert series: the series in any terms, the dimension, the degree, or several of them.

use num_bigint::BigInt;
use num_traits::Zero;
use serde_json::Value;

use super::ruling::Flaw;
use crate::system::collecting::Collect;
use crate::system::{Budget, Coefficient, Domain, Error, Monomial, Polynomial, Result, Ring, System};

/// What an answer states.
#[derive(Default)]
pub(super) struct Claim {
    /// The numerator and the denominator.
    series: Option<[Polynomial; 2]>,
    dimension: Option<BigInt>,
    degree: Option<BigInt>,
}

/// Z\[t\].
fn series_ring() -> Ring {
    Ring::new(["t"], Domain::Integers).expect("t is a name")
}

/// Lines `series: …`, `dimension: …` and `degree: …`, a JSON object with those keys, or a series alone.
pub(super) fn read(bytes: &[u8]) -> Result<Claim> {
    let text = String::from_utf8_lossy(bytes);
    let text = text.trim_start_matches('\u{feff}').trim();
    let mut claim = Claim::default();
    if text.starts_with('{') {
        let object: Value =
            serde_json::from_str(text).map_err(|e| Error::input(format!("malformed JSON: {e}")))?;
        for key in ["series", "dimension", "degree"] {
            match &object[key] {
                Value::Null => {}
                Value::String(value) => claim.state(key, value)?,
                value => claim.state(key, &value.to_string())?,
            }
        }
    } else {
        for line in text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#')) {
            let (key, value) = line.split_once(':').unwrap_or(("series", line));
            claim.state(key.trim(), value.trim())?;
        }
    }
    if claim.series.is_none() && claim.dimension.is_none() && claim.degree.is_none() {
        return Err(Error::input("the claim states no series, dimension or degree"));
    }
    Ok(claim)
}

impl Claim {
    fn state(&mut self, key: &str, value: &str) -> Result<()> {
        let integer = || value.parse().map_err(|_| Error::input(format!("the {key} must be a whole number")));
        let is_repeated = match key {
            "series" => self.series.replace(fraction(value)?).is_some(),
            "dimension" => self.dimension.replace(integer()?).is_some(),
            "degree" => self.degree.replace(integer()?).is_some(),
            _ => return Err(Error::input("each line must state the `series:`, `dimension:` or `degree:`")),
        };
        if is_repeated { Err(Error::input(format!("the {key} is stated twice"))) } else { Ok(()) }
    }
}

/// A polynomial in t or T, or `N/D` where each side is a product. In `1+t/(1-t)` the numerator is not `1+t`.
fn fraction(text: &str) -> Result<[Polynomial; 2]> {
    let ring = series_ring();
    let text = text.replace('T', "t");
    let Some((numerator, denominator)) = text.split_once('/') else {
        return Ok([ring.parse(&text)?, Polynomial::constant(Coefficient::ONE)]);
    };
    // Whether `part` has one of `operators` outside all parentheses, other than a leading sign.
    let has = |part: &str, operators: &str| {
        let mut depth = 0;
        part.trim().char_indices().any(|(place, c)| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            depth == 0 && place > 0 && operators.contains(c)
        })
    };
    if has(numerator, "+-") || has(&denominator.replace("**", "^"), "+-*/") {
        return Err(Error::input("write the series as one fraction, such as (1+2*t)/(1-t)^2"));
    }
    let parts = [ring.parse(numerator)?, ring.parse(denominator)?];
    if parts[1].is_zero() { Err(Error::input("the series divides by zero")) } else { Ok(parts) }
}

/// Holds the claim against the series of the leads of `basis`, whose order compares degrees first.
pub(super) fn compare(claim: &Claim, basis: &System, budget: &Budget) -> Result<Option<Flaw>> {
    let ring = series_ring();
    let n = basis.ring.variables.len();
    let terms = crate::check::hilbert::numerator(basis, budget)?;
    if let Some([top, bottom]) = &claim.series {
        let mut numerator = Vec::new();
        for (k, c) in &terms {
            let k = u32::try_from(*k).map_err(|_| crate::Limit::Exponent)?;
            numerator.push((c.clone().into(), Monomial::from_exponents([k])));
        }
        let numerator = ring.collect(numerator);
        let pole = ring.parse("1-t")?;
        let mut left = top.clone();
        for _ in 0..n {
            left = ring.mul(&left, &pole, budget)?;
        }
        if left != ring.mul(&numerator, bottom, budget)? {
            let witness = format!("the series is ({})/(1-t)^{n}", ring.display(&numerator));
            return Ok(Some(Flaw::new("series", witness)));
        }
    }
    let (dimension, degree) = pole(&terms, n);
    for (property, claimed, actual) in
        [("dimension", &claim.dimension, dimension), ("degree", &claim.degree, degree)]
    {
        if let Some(claimed) = claimed.as_ref().filter(|claimed| **claimed != actual) {
            return Ok(Some(Flaw::new(property, format!("the {property} is {actual}, not {claimed}"))));
        }
    }
    Ok(None)
}

/// The dimension and the degree of N(t) / (1 − t)ⁿ. If N = (1 − t)ʲ Q with Q(1) ≠ 0, they are n − j and Q(1), and
/// the derivative of order j is the first that does not vanish at 1, where it is (−1)ʲ j! Q(1).
fn pole(numerator: &[(u64, BigInt)], n: usize) -> (BigInt, BigInt) {
    let mut derivative: Vec<BigInt> = numerator.iter().map(|term| term.1.clone()).collect_vec();
    let mut factor = BigInt::from(1);
    for j in 0..=n {
        let value: BigInt = derivative.iter().sum();
        if !value.is_zero() {
            return ((n - j).into(), value / factor);
        }
        for (c, (k, _)) in derivative.iter_mut().zip(numerator) {
            *c *= BigInt::from(*k) - j;
        }
        factor *= -BigInt::from(j + 1);
    }
    ((-1).into(), BigInt::ZERO)
}
