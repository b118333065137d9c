//! Input for msolve, which misreads what it does not know in silence.

use crate::campaign::Case;
use crate::campaign::outcome::Trial;
use crate::system::collecting::Collect;
use crate::text::Peer;

/// The case as it is spelled, if that is in msolve's own grammar. A saved case may use more of ours.
pub(super) fn input(case: &Case) -> Trial<String> {
    let text = case.text();
    Ok(if is_plain(case, &text) { text } else { case.system.display_for(Peer::Msolve)? })
}

/// Whether `text` is the variables, the characteristic, and expanded sums with commas between them.
fn is_plain(case: &Case, text: &str) -> bool {
    let ring = &case.system.ring;
    let text = text.replace([' ', '\r'], "");
    let Some(body) = text.strip_prefix(&ring.to_string()) else { return false };
    let is_number = |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
    let is_power = |factor: &str| {
        let (name, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
        ring.variables.iter().any(|variable| variable == name) && is_number(exponent)
    };
    let is_term = |term: &str| {
        let is_coefficient = |factor: &str| factor.splitn(2, '/').all(is_number);
        term.split('*')
            .enumerate()
            .all(|(place, factor)| is_power(factor) || place == 0 && is_coefficient(factor))
    };
    let generators = body.split(',').map(str::trim).collect_vec();
    generators.len() == case.system.polynomials.len()
        && generators.iter().all(|sum| sum.strip_prefix('-').unwrap_or(sum).split(['+', '-']).all(is_term))
}
