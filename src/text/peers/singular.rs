//! Input for Singular.

use super::names::{Numbers, all_names, generators, ground, lacks};
use crate::system::collecting::Collect;
use crate::system::{Algebra, Domain, ModuleOrder, Order, Polynomial, Result, Ring, System};
use crate::text::names::joined;

/// The largest exponent that every ring holds without being told.
const USUAL_EXPONENT: u64 = 32767;

pub(super) fn script(system: &System) -> Result<String> {
    let degree = system.polynomials.iter().filter_map(Polynomial::degree).max().unwrap_or(0);
    if degree >= 1 << 31 {
        return Err(lacks("Singular", "a degree of 2^31 or more"));
    }
    // Letterplace needs a bound. Twice the degree holds every overlap of two generators.
    let ring = declaration(&system.ring, Some(2 * degree.max(1)), degree)?;
    let kind = if system.ring.module.is_some() { "module" } else { "ideal" };
    Ok(format!("{ring}{kind} I =\n  {};\n", generators(system).join(",\n  ")))
}

/// The statements that make `ring` the current ring `R`. A two-sided ideal needs the longest word, `max_degree`.
#[cfg(feature = "campaign")]
pub(crate) fn ring(ring: &Ring, max_degree: Option<u64>) -> Result<String> {
    declaration(ring, max_degree, 0)
}

fn declaration(ring: &Ring, max_degree: Option<u64>, exponent: u64) -> Result<String> {
    let (numbers, parameters) = ground(&ring.domain);
    let n = ring.variables.len();
    let is_in_field = ring.domain.is_field() && !parameters.is_empty();
    let numbers = match numbers {
        Numbers::Rationals => "0".into(),
        Numbers::Integers => "integer".into(),
        // Beyond that its gcds fail, after a warning.
        Numbers::Residues(p) if is_in_field && p.bits() > 29 => {
            return Err(lacks("Singular", "parameters modulo a prime above 2^29"));
        }
        Numbers::Residues(p) if p.bits() <= 31 && ring.domain.prime().is_some() => p.to_string(),
        // Given bare, a larger prime is replaced by another.
        Numbers::Residues(p) => format!("(integer,{p})"),
    };
    let mut blocks = match &ring.order {
        Order::Lex => vec![format!("lp({n})")],
        Order::Deglex => vec![format!("Dp({n})")],
        Order::Weights(weights) => vec![format!("wp({})", joined(weights))],
        Order::Matrix(rows) => {
            rows.iter().map(|row| format!("a({})", joined(row))).chain([format!("dp({n})")]).collect_vec()
        }
        Order::Grevlex | Order::Elimination(_) | Order::Block(_) => {
            ring.blocks().iter().map(|size| format!("dp({size})")).collect_vec()
        }
    };
    let components = match ring.module {
        Some((ModuleOrder::Pot, _)) => 0,
        Some((ModuleOrder::Schreyer, _)) => return Err(lacks("Singular", "Schreyer's order")),
        Some((ModuleOrder::Top, _)) | None => blocks.len(),
    };
    blocks.insert(components, "C".into());
    if !parameters.is_empty() && !is_in_field {
        blocks.push(format!("dp({})", parameters.len()));
    }
    if exponent > USUAL_EXPONENT {
        blocks.push(format!("L({exponent})"));
    }
    let mut plain = match is_in_field {
        true => format!("({numbers},{}),({})", parameters.join(","), ring.variables.join(",")),
        false => format!("{numbers},({})", all_names(ring).join(",")),
    };
    plain += &format!(",({});\n", blocks.join(","));
    if let Domain::Extension(field) = &ring.domain {
        plain += &format!("minpoly = {};\n", field.ring.display(&field.minimal_polynomial()));
    }
    match (&ring.algebra, max_degree) {
        (Algebra::Commutative, _) => Ok(format!("ring R = {plain}")),
        (Algebra::Weyl, _) => {
            let commutators: String =
                (1..=n / 2).map(|i| format!("commutators[{i},{}] = 1;\n", n / 2 + i)).collect();
            Ok(format!(
                "ring commuting = {plain}matrix commutators[{n}][{n}];\n{commutators}\
                 def R = nc_algebra(1, commutators);\nsetring R;\n"
            ))
        }
        (Algebra::Free, Some(degree)) if ring.order == Order::Deglex => Ok(format!(
            "LIB \"freegb.lib\";\nring commuting = {plain}def R = freeAlgebra(commuting, {degree});\nsetring R;\n"
        )),
        (Algebra::Free, _) => Err(lacks("Singular", "a free algebra, except in deglex and with a bound")),
        (Algebra::FreeLeft | Algebra::Monoid(_) | Algebra::Differential(_), _) => {
            Err(lacks("Singular", "this algebra"))
        }
    }
}
