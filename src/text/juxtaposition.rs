//! Products that are written without an operator, such as `2x` and `(x+1) y`.

use super::dialect::Dialect;
use super::lexer::{Lexer, Token};
use super::source::quote;
use crate::system::collecting::Collect;
use crate::system::{Algebra, Error, Result};

/// What a factor was.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Factor {
    Number,
    /// A quotient of two plain numbers.
    Fraction,
    Variable,
    /// A power, or something in parentheses.
    Compound,
    /// Any other factor after `/`.
    Divisor,
}

/// Fails unless the operand at `lexer`, which follows `last` without an operator, can only be a further factor.
pub(super) fn require_product(
    lexer: &Lexer,
    last: Factor,
    algebra: &Algebra,
    dialect: Dialect,
) -> Result<()> {
    let is_apart = lexer.start > lexer.previous_end;
    if lexer.on_new_line {
        let error = Error::input("a comma or an operator is missing").at(lexer.text, lexer.previous_end);
        Err(error.help("end the line with `,` if the next line is another polynomial"))
    } else if lexer.token == Token::Number || is_apart && dialect.blanks_separate {
        let error = lexer.error(format!("an operator is missing before {}", quote(lexer.slice())));
        Err(error.help("write `*` for a product, `^` for a power, and `,` between polynomials"))
    } else if last == Factor::Divisor || last == Factor::Fraction && lexer.is('(') {
        Err(lexer
            .error("this factor may be above or below the line of the fraction")
            .help("write `*` before it"))
    } else if last == Factor::Variable && lexer.is('(') && may_be_argument(lexer, algebra) {
        let error = lexer.error("this may be a factor, an index, or the argument of a function");
        Err(error.help("write `*` before a factor; a variable such as `x(1)` must be declared so"))
    } else {
        Ok(())
    }
}

/// Nobody puts a lone number or name in parentheses to multiply by it, and differential variables are functions.
fn may_be_argument(lexer: &Lexer, algebra: &Algebra) -> bool {
    let mut inside = lexer.clone();
    inside.advance();
    matches!(algebra, Algebra::Differential(_)) || matches!(inside.peek_token(), Token::Symbol(')' | ','))
}

/// Whether a text mixes `*` with products that could as well be slips: a forgotten comma, or an undeclared variable.
#[derive(Default)]
pub(super) struct Habits {
    pub has_stars: bool,
    /// The first factor after a blank.
    pub after_blank: Option<usize>,
    /// The first name that was split.
    pub joined: Option<usize>,
    /// The first factor after `1` and a blank, as in `x-1 y-1`.
    pub after_one: Option<usize>,
}

impl Habits {
    pub fn warnings(&self, text: &str) -> Vec<Error> {
        let blank = self.after_one.or(self.after_blank.filter(|_| self.has_stars)).map(|place| {
            let warning = Error::input("the blank before this is read as a product").at(text, place);
            warning.help("write `*` for a product, and `,` between polynomials")
        });
        let joined = self.joined.filter(|_| self.has_stars).map(|place| {
            let warning = Error::input("this name is no variable, and is read as a product of variables");
            warning.at(text, place).help("write `*` and `^`, or add it to the variables")
        });
        blank.into_iter().chain(joined).collect_vec()
    }
}
