//! Declared names that their writer may well have meant as products.

use super::header;
use super::lexer::{Lexer, Token};
use super::source::quote;
use crate::system::{Result, Ring};

/// With variables `x`, `y` and `xy`, the name `xy` is in doubt unless the text multiplies variables with `*`.
pub(super) fn refuse_doubtful_names(ring: &Ring, mut lexer: Lexer) -> Result<()> {
    let doubtful: rustc_hash::FxHashMap<_, _> = header::doubtful_names(ring).into_iter().collect();
    let mut doubt = None;
    let mut after_variable = false;
    let mut after_star = false;
    while !doubtful.is_empty() && lexer.token != Token::End {
        if lexer.token == Token::Name && after_variable && after_star {
            return Ok(());
        } else if let (None, Some(product)) = (&doubt, doubtful.get(lexer.slice())) {
            doubt = Some((lexer.clone(), product));
        }
        after_star = lexer.is('*');
        after_variable = match lexer.token {
            Token::Name => true,
            Token::Symbol(symbol) => after_variable && "*^".contains(symbol),
            _ => after_variable,
        };
        lexer.advance();
    }
    doubt.map_or(Ok(()), |(name, product)| {
        let cause = format!("{} is ambiguous: it may be one variable, or `{product}`", quote(name.slice()));
        Err(name.error(cause).help("rename the variable, or add the header `products: explicit`"))
    })
}
