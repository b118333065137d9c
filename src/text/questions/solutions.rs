//! Solutions as lines for people, and as JSON.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};
use serde_json::{Map, Value, json};

use crate::system::collecting::Collect;
use crate::system::{
    Certainty, Coefficient, Coordinate, Domain, Monomial, Parametrisation, Polynomial, Ring, Solutions,
};

/// A decimal with more zeros than this after its point is printed with an exponent.
const LEADING_ZEROS: usize = 5;

pub(crate) fn certainty_name(certainty: Certainty) -> &'static str {
    match certainty {
        Certainty::Exact => "exact",
        Certainty::Probabilistic => "probabilistic",
    }
}

/// Comments that count the solutions, and then one solution on a line. An integer or a fraction is exact. A number with
/// a decimal point is wrong by at most one in its last digit.
impl fmt::Display for Solutions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_real = self.ring.domain == Domain::Rationals;
        if is_real && self.certainty == Certainty::Probabilistic {
            writeln!(f, "# probabilistic: confirmed by random tests, not proved")?;
        }
        let field = match &self.ring.domain {
            Domain::Prime(p) => format!("GF({p})"),
            other => other.to_string(),
        };
        let everywhere = if is_real { "over the complex numbers" } else { "over the algebraic closure" };
        let count = self.points.len();
        let noun = if count == 1 { "solution" } else { "solutions" };
        match self.dimension {
            None => return writeln!(f, "# no solutions, not even {everywhere}"),
            Some(0) if is_real => write!(f, "# {count} real {noun}")?,
            Some(0) => write!(f, "# {count} {noun} in {field}")?,
            Some(dimension) => {
                writeln!(f, "# infinitely many solutions {everywhere}")?;
                writeln!(f, "dimension: {dimension}\ndegree: {}", self.degree)?;
                return writeln!(f, "independent: {}", self.independent_names().join(","));
            }
        }
        writeln!(f, ", of {} {everywhere} with multiplicity", self.degree)?;
        for point in &self.points {
            for (place, (name, coordinate)) in self.ring.variables.iter().zip(point).enumerate() {
                let value = match coordinate {
                    Coordinate::Exact(value) => self.exact(value),
                    Coordinate::Between(lower, upper) => decimal(lower, upper),
                };
                write!(f, "{}{name} = {value}", if place == 0 { "" } else { ", " })?;
            }
            writeln!(f)?;
        }
        self.parametrisation.as_ref().map_or(Ok(()), |found| write_parametrisation(f, found, &self.ring))
    }
}

/// The middle of an interval, with as many digits as its width allows, and at least one after the point.
fn decimal(lower: &BigRational, upper: &BigRational) -> String {
    // Reducing long fractions would cost more than all the rest.
    let below = lower.denom() * upper.denom();
    let [first, last] = [lower.numer() * upper.denom(), upper.numer() * lower.denom()];
    let places = (&below / (&last - &first)).to_string().len().max(2) - 1;
    let scaled = (first + last).abs() * BigInt::from(10).pow(places as u32);
    let digits = ((scaled + &below) / (below * 2u8)).to_string();
    let sign = if lower.is_negative() { "-" } else { "" };
    if digits.len() > 1 && places > digits.len() + LEADING_ZEROS {
        return format!("{sign}{}.{}e-{}", &digits[..1], &digits[1..], places + 1 - digits.len());
    }
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = digits.split_at(digits.len() - places);
    format!("{sign}{whole}.{fraction}")
}

fn write_parametrisation(f: &mut fmt::Formatter<'_>, found: &Parametrisation, ring: &Ring) -> fmt::Result {
    let t = &found.ring.variables[0];
    let form = form(found, ring);
    writeln!(
        f,
        "# all solutions, one for each root of w, where {t} = {} and w' = dw/d{t}",
        ring.display(&form)
    )?;
    writeln!(f, "w = {}", found.ring.display(&found.minimal))?;
    for ((name, v), d) in ring.variables.iter().zip(&found.numerators).zip(&found.denominators) {
        let below = if d.is_one() { "w'".into() } else { format!("({d}*w')") };
        writeln!(f, "{name} = ({})/{below}", found.ring.display(v))?;
    }
    Ok(())
}

fn form(found: &Parametrisation, ring: &Ring) -> Polynomial {
    ring.collect(found.form.iter().enumerate().map(|(v, &c)| (ring.domain.integer(c), Monomial::variable(v))))
}

impl Solutions {
    fn exact(&self, value: &Coefficient) -> String {
        self.ring.display(&Polynomial::constant(value.clone())).to_string()
    }

    fn independent_names(&self) -> Vec<&str> {
        self.independent
            .iter()
            .filter_map(|&variable| self.ring.variables.get(variable))
            .map(String::as_str)
            .collect_vec()
    }

    /// An object with `version`, `variables`, `dimension` (−1 without solutions), `degree` and `certainty`. With
    /// infinitely many solutions it has `independent`, and otherwise `solutions` and perhaps `parametrisation`.
    pub fn display_json(&self) -> impl fmt::Display + use<> {
        let degree = u64::try_from(&self.degree).map_or_else(|_| self.degree.to_string().into(), Value::from);
        let mut object = json!({
            "version": 1,
            "variables": self.ring.variables[..],
            "dimension": self.dimension.map_or(json!(-1), Value::from),
            "degree": degree,
            "certainty": certainty_name(self.certainty),
        });
        if self.dimension > Some(0) {
            object["independent"] = self.independent_names().into();
        } else {
            object["solutions"] = self.points.iter().map(|point| self.point_value(point)).collect();
        }
        if let Some(found) = &self.parametrisation {
            let shown = |f: &Polynomial| found.ring.display(f).to_string();
            let mut coordinates = Map::new();
            for ((name, v), d) in self.ring.variables.iter().zip(&found.numerators).zip(&found.denominators) {
                coordinates
                    .insert(name.clone(), json!({"numerator": shown(v), "denominator": d.to_string()}));
            }
            object["parametrisation"] = json!({
                "variable": found.ring.variables[0],
                "form": self.ring.display(&form(found, &self.ring)).to_string(),
                "minimal": shown(&found.minimal),
                "coordinates": coordinates,
            });
        }
        object
    }

    fn point_value(&self, point: &[Coordinate]) -> Value {
        let mut object = Map::new();
        for (name, coordinate) in self.ring.variables.iter().zip(point) {
            let [lower, upper] = match coordinate {
                Coordinate::Exact(value) => [value; 2].map(|value| self.exact(value)),
                Coordinate::Between(lower, upper) => [lower, upper].map(ToString::to_string),
            };
            let is_real = self.ring.domain == Domain::Rationals;
            object.insert(
                name.clone(),
                if is_real { json!({"lower": lower, "upper": upper}) } else { lower.into() },
            );
        }
        object.into()
    }
}
