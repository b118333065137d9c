//! Input for Macaulay2.

use super::names::{Numbers, all_names, generators, ground, lacks};
use crate::system::collecting::Collect;
use crate::system::{Algebra, Domain, ModuleOrder, Order, Polynomial, Result, Ring, System};
use crate::text::names::joined;

pub(super) fn script(system: &System) -> Result<String> {
    if system.polynomials.iter().filter_map(Polynomial::degree).any(|degree| degree >= 1 << 31) {
        return Err(lacks("Macaulay2", "a degree of 2^31 or more"));
    }
    let declaration = ring(&system.ring)?;
    let listed = generators(system).join(",\n  ");
    // A matrix over R makes constants elements of R. No safe name has a bracket.
    Ok(match system.ring.module {
        None => format!("{declaration}I = ideal matrix(R, {{{{\n  {listed}}}}});\n"),
        Some((_, rank)) => {
            let rows = listed.replace('[', "{").replace(']', "}");
            format!("{declaration}I = image map(R^{rank}, , transpose {{\n  {rows}}});\n")
        }
    })
}

/// The statement that makes `ring` the current ring `R`.
pub(crate) fn ring(ring: &Ring) -> Result<String> {
    let (numbers, parameters) = ground(&ring.domain);
    let n = ring.variables.len();
    let is_in_field = ring.domain.is_field() && !parameters.is_empty();
    let numbers = match numbers {
        _ if matches!(ring.domain, Domain::Residues(_)) => {
            return Err(lacks("Macaulay2", "a composite modulus"));
        }
        Numbers::Rationals => "QQ".into(),
        Numbers::Integers => "ZZ".into(),
        Numbers::Residues(p) if p.bits() <= 64 => format!("(ZZ/{p})"),
        Numbers::Residues(_) => return Err(lacks("Macaulay2", "a prime above 2^64")),
    };
    let mut blocks = match &ring.order {
        Order::Lex => vec![format!("Lex => {n}")],
        Order::Deglex => vec![format!("Weights => {{{}}}, Lex => {n}", joined(&vec![1; n]))],
        Order::Weights(weights) => vec![format!("GRevLex => {{{}}}", joined(weights))],
        Order::Matrix(rows) => rows
            .iter()
            .map(|row| format!("Weights => {{{}}}", joined(row)))
            .chain([format!("GRevLex => {n}")])
            .collect_vec(),
        Order::Grevlex | Order::Elimination(_) | Order::Block(_) => {
            ring.blocks().iter().map(|size| format!("GRevLex => {size}")).collect_vec()
        }
    };
    match ring.module {
        Some((ModuleOrder::Pot, _)) => blocks.insert(0, "Position => Up".into()),
        Some((ModuleOrder::Schreyer, _)) => return Err(lacks("Macaulay2", "Schreyer's order")),
        Some((ModuleOrder::Top, _)) => blocks.push("Position => Up".into()),
        None => {}
    }
    if !parameters.is_empty() && !is_in_field {
        blocks.push(format!("GRevLex => {}", parameters.len()));
    }
    let algebra = match &ring.algebra {
        Algebra::Commutative => String::new(),
        Algebra::Weyl => {
            let (variables, derivatives) = ring.variables.split_at(n / 2);
            let pairs = variables.iter().zip(derivatives).map(|(x, d)| format!("{x} => {d}")).collect_vec();
            format!(", WeylAlgebra => {{{}}}", pairs.join(", "))
        }
        Algebra::Free | Algebra::FreeLeft | Algebra::Monoid(_) | Algebra::Differential(_) => {
            return Err(lacks("Macaulay2", "this algebra"));
        }
    };
    let names = if is_in_field { ring.variables.join(",") } else { all_names(ring).join(",") };
    let numbers = match &ring.domain {
        Domain::Fractions(_) => format!("(frac({numbers}[{}]))", parameters.join(",")),
        Domain::Extension(field) => {
            let minimal = field.minimal_polynomial();
            format!("(toField({numbers}[{}]/({})))", parameters[0], field.ring.display(&minimal))
        }
        _ => numbers,
    };
    Ok(format!("R = {numbers}[{names}, MonomialOrder => {{{}}}{algebra}];\n", blocks.join(", ")))
}
