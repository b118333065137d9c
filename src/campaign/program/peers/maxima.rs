//! Scripts for Maxima's package `grobner`.

use super::script::Parts;
use crate::system::Order;

pub(super) fn script(parts: &Parts) -> String {
    let Parts { case, ring, variables, generators, .. } = parts;
    let order = if ring.order == Order::Lex {
        "lex"
    } else if ring.order == Order::Deglex {
        "grlex"
    } else {
        "grevlex"
    };
    let p = parts.characteristic();
    let modulus = if p == "0" { "false" } else { &p };
    let function = if case.is_reduced() { "poly_reduced_grobner" } else { "poly_grobner" };
    format!(
        "if is_loaded # true then (load(grobner), display2d: false, linel: 1000000, is_loaded: true)$\n\
         modulus: {modulus}$ poly_monomial_order: {order}$\n\
         for g in {function}([{generators}], [{variables}]) do print(\"basis:\", string(g))$\n\
         modulus: false$ print(\"done\")$\n"
    )
}
