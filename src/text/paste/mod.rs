//! A ring and an ideal, pasted from Singular, Macaulay2, Magma or Sage.
//!
//! Nothing is run. Each statement is a declaration that is understood in full, or a question that is known to leave the
//! ideal alone. Any other is refused with its line.

mod coefficients;
mod harmless;
mod macaulay2;
mod magma;
mod orders;
mod sage;
mod script;
mod singular;
mod span;
mod statements;

use script::{Language, Script};

use super::context::Context;
use crate::system::{Problem, Result};

/// Magma comes before Sage, which also has `PolynomialRing`.
const LANGUAGES: [Language; 4] = [singular::LANGUAGE, magma::LANGUAGE, sage::LANGUAGE, macaulay2::LANGUAGE];

/// The ideal that `text` declares; `None` if it declares no ring in any of the languages.
pub(super) fn read(text: &str, context: &Context) -> Result<Option<Problem>> {
    if !["ring", "Ring", "Algebra", "QQ", "ZZ", "GF", "RR", "CC", "Field"]
        .iter()
        .any(|word| text.contains(word))
    {
        return Ok(None);
    }
    for language in &LANGUAGES {
        context.budget.check()?;
        let code = language.syntax.code(text);
        let statements = language.syntax.statements(&code);
        if statements.iter().any(|&statement| (language.declares_ring)(statement)) {
            let mut script = Script::new(language, context);
            for statement in statements {
                context.budget.check()?;
                (language.read)(&mut script, statement)?;
            }
            return script.finish(&code).map(Some);
        }
    }
    Ok(None)
}
