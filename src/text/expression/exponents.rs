//! Exponents, which are whole numbers whatever the coefficients are.

use super::parser::Parser;
use crate::system::{Coefficient, Domain, Error, Monomial, Polynomial, Result};
use crate::text::lexer::{SUPERSCRIPTS, Token};

impl Parser<'_> {
    /// An expression in brackets, evaluated in Z whatever the coefficients are.
    pub(super) fn integer(&mut self, open: char, close: char) -> Result<Coefficient> {
        let domain = std::mem::replace(&mut self.expander.ring.domain, Domain::Integers);
        // A named value may be a residue by now.
        let definitions = std::mem::take(&mut self.definitions);
        // This way down takes twice the stack of a factor.
        self.depth += 1;
        let value = self.group(open, close);
        self.depth -= 1;
        self.expander.ring.domain = domain;
        self.definitions = definitions;
        let value = Some(value?).filter(|value| value.monomials().all(Monomial::is_one));
        Ok(value.ok_or_else(not_an_exponent)?.leading_coefficient())
    }

    pub(super) fn at_exponent(&self) -> bool {
        self.lexer.is('^') || self.lexer.token == Token::Superscript
    }

    pub(super) fn raised(&mut self, base: Polynomial) -> Result<Polynomial> {
        match self.exponent()? {
            1 => Ok(base),
            exponent => self.expander.power(&base, exponent),
        }
    }

    /// The exponent that follows; 1 if there is none.
    pub(super) fn exponent(&mut self) -> Result<u32> {
        if !self.at_exponent() {
            return Ok(1);
        }
        self.lexer.eat('^');
        let start = self.lexer.start;
        let exponent = self.natural().map_err(|error| error.at(self.lexer.text, start))?;
        if self.at_exponent() { Err(self.power_of_power()) } else { Ok(exponent) }
    }

    pub(super) fn power_of_power(&self) -> Error {
        self.lexer
            .error("programs differ on the meaning of a power of a power")
            .help("write `(a^b)^c` or `a^(b^c)`")
    }

    fn natural(&mut self) -> Result<u32> {
        let value = match self.lexer.token {
            Token::Symbol('(') => self.integer('(', ')')?,
            Token::Symbol('{') => self.integer('{', '}')?,
            Token::Number | Token::Superscript => {
                let digit = |c: char| {
                    c.to_digit(10).or_else(|| Some(SUPERSCRIPTS.iter().position(|&s| s == c)? as u32))
                };
                let push = |n: i64, c| Some(n.saturating_mul(10).saturating_add(digit(c)?.into()));
                let value = self.lexer.slice().chars().try_fold(0, push).ok_or_else(not_an_exponent)?;
                self.lexer.advance();
                value.into()
            }
            _ => return Err(not_an_exponent()),
        };
        match value.to_i64().map(u32::try_from) {
            Some(Ok(exponent @ ..=Monomial::MAX_EXPONENT)) => Ok(exponent),
            _ if value.is_negative() => Err(not_an_exponent()),
            _ => Err(Error::input("this exponent passes the limit of 2^31")),
        }
    }
}

fn not_an_exponent() -> Error {
    Error::input("an exponent must be a whole number, 0 or more")
}

pub(super) fn power_of_monomial() -> Error {
    Error::input("Singular raises this whole monomial to the power, and people only its last variable")
        .help("write `*` between the factors")
}
