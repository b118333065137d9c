//! Likely fixes for names that are not known.

use super::source::quote;
use crate::system::Error;
use crate::system::collecting::Collect;

/// The longest name that is searched for a product of variables.
const LONGEST: usize = 64;

/// `name` as a product of two or more variables, such as `x*y` for `xy`; with `exponents`, also `x^2*y` for `x2y`.
pub(super) fn as_product(name: &str, exponents: bool, is_variable: impl Fn(&str) -> bool) -> Option<String> {
    if name.len() > LONGEST {
        return None;
    }
    // A reading of each prefix, with a `*` before every factor.
    let mut readings: Vec<Option<String>> = vec![None; name.len() + 1];
    readings[0] = Some(String::new());
    for end in 1..=name.len() {
        readings[end] = (0..end).filter(|&start| end - start < name.len()).find_map(|start| {
            let before = readings[start].as_ref()?;
            let piece = name.get(start..end)?;
            // Nobody writes the exponents 0 and 1, and in `x12` the 2 is no exponent of `x1`.
            let is_number =
                piece.bytes().all(|b| b.is_ascii_digit()) && !piece.starts_with('0') && piece != "1";
            let is_exponent = exponents && is_number && name[..start].ends_with(char::is_alphabetic);
            let operator = if is_exponent { '^' } else { is_variable(piece).then_some('*')? };
            Some(format!("{before}{operator}{piece}"))
        });
    }
    readings.pop()?.map(|reading| reading[1..].to_owned())
}

/// The candidate that differs from `word` by case, punctuation or one slip of the hand.
pub(super) fn nearest<'a>(word: &str, candidates: impl Iterator<Item = &'a str> + Clone) -> Option<&'a str> {
    let fold = |text: &str| -> Vec<char> {
        text.chars().take(LONGEST).filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect_vec()
    };
    let word = fold(word);
    let one_slip = |other: &[char]| {
        let same = word.iter().zip(other).take_while(|(a, b)| a == b).count();
        let a = &word[same..];
        let b = &other[same..];
        let swapped = a.len() > 1 && b.len() > 1 && (a[0], a[1], &a[2..]) == (b[1], b[0], &b[2..]);
        swapped || a.get(1..) == b.get(1..) || a.get(1..) == Some(b) || Some(a) == b.get(1..)
    };
    let exact = candidates.clone().find(|candidate| fold(candidate) == word);
    exact.or_else(|| candidates.filter(|_| word.len() > 2).find(|candidate| one_slip(&fold(candidate))))
}

pub(super) fn unknown_variable(name: &str, variables: &[String]) -> Error {
    let error = Error::input(format!("unknown variable {}", quote(name)));
    let known = variables.iter().map(String::as_str);
    let is_variable = |piece: &str| known.clone().any(|variable| variable == piece);
    let function = name.trim_end_matches('\'');
    if is_variable(function) {
        error.help("derivatives need the header `algebra: differential`")
    } else if let Some(near) = nearest(name, known.clone()) {
        error.help(format!("did you mean {}?", quote(near)))
    } else if matches!(name, "I" | "i" | "j" | "im" | "ii") {
        error.help(format!(
            "for the imaginary unit, add it to the variables, and add the generator `{name}^2+1`"
        ))
    } else if let Some(product) = as_product(name, true, is_variable) {
        error.help(format!("write `{product}`, or add {} to the variables", quote(name)))
    } else {
        error.help(format!("add it to the variables, which are {}", quote(&variables.join(","))))
    }
}

/// Why `name` cannot be applied to an argument, if it is a function that people use.
pub(super) fn function(name: &str) -> Option<Error> {
    let fix = match name.to_lowercase().as_str() {
        "sqrt" | "cbrt" | "root" | "surd" => {
            "for a root of 2, take a new variable `r`, and add the generator `r^2-2`"
        }
        "sin" | "cos" | "tan" => "take new variables `s` and `c`, and add the generator `s^2+c^2-1`",
        "exp" | "log" | "ln" | "abs" | "sinh" | "cosh" | "tanh" | "asin" | "acos" | "atan" | "arcsin"
        | "arccos" | "arctan" | "min" | "max" | "floor" | "conj" | "conjugate" => {
            "take a new variable for its value"
        }
        "diff" | "derivative" => "write `x'` for a derivative, with the header `algebra: differential`",
        "pow" | "power" => "write `x^2` for a power",
        "expand" | "factor" | "simplify" | "subst" | "subs" | "det" => {
            "write out the polynomial that it gives"
        }
        "ideal" | "eq" | "ne" => "`ideal(…)` surrounds the whole list, and `Eq(…)` or `Ne(…)` a whole member",
        _ => return None,
    };
    Some(Error::input(format!("{} is a function, which a polynomial cannot hold", quote(name))).help(fix))
}
