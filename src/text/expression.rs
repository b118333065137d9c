//! Expressions, evaluated as they are read.
//!
//! ```text
//! sum     = product { sign product }
//! product = factor { ("*" | "/") factor }
//! factor  = { sign } (number | variable | "(" sum ")") [ "^" exponent ]
//! ```
//!
//! Factors multiply in written order. A plain term is gathered in place, so expanded input needs no product of
//! polynomials.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::expand::{Expander, Terms};
use super::hint;
use super::lexer::{Lexer, SUPERSCRIPTS, Token};
use super::limits::{MAX_COMPACT_BYTES, MAX_NESTING};
use super::number::{Decimal, no_inverse};
use super::source::quote;
use crate::system::{Algebra, Coefficient, Domain, Error, Limit, Monomial, Polynomial, Result, Ring};

/// What a text may leave out, or write in its own way.
#[derive(Clone, Copy, Default)]
pub(super) struct Dialect {
    /// `3x2y` is 3x²y, as Singular and Macaulay2 print it.
    pub compact: bool,
    /// `gen(i)` is a unit vector, as Singular prints it.
    pub unit_vectors: bool,
    /// Outside brackets, an expression that is complete at the end of a line ends there.
    pub by_line: bool,
}

pub(super) struct Parser<'a> {
    pub lexer: Lexer<'a>,
    pub dialect: Dialect,
    pub expander: Expander,
    /// The number of open brackets.
    pub depth: usize,
    places: FxHashMap<&'a str, u32>,
    longest_name: usize,
    /// The powers of the plain terms under way, those of the innermost last.
    powers: Vec<(u32, u32)>,
    /// Recent monomials by hash. A basis repeats few monomials often, and then stores each about once.
    recent: Vec<Monomial>,
}

/// The product `coefficient · head · (the parser's powers from place base on)`.
struct Product {
    coefficient: Coefficient,
    head: Option<Polynomial>,
    base: usize,
    component: Option<u32>,
}

impl<'a> Parser<'a> {
    /// A parser for `ring`, whose coefficients are numbers. `length` bounds the text that it will read.
    pub fn new(ring: &'a Ring, lexer: Lexer<'a>, length: usize) -> Parser<'a> {
        Parser {
            lexer,
            dialect: Dialect::default(),
            expander: Expander::new(ring.clone(), length),
            depth: 0,
            places: ring.variables.iter().map(String::as_str).zip(0..).collect(),
            longest_name: ring.variables.iter().map(String::len).max().unwrap_or(0),
            powers: Vec::new(),
            recent: vec![Monomial::one(); (length / 64).next_power_of_two().min(1 << 16)],
        }
    }

    /// Adds a sum, or its negative, to `terms`.
    pub fn sum(&mut self, negated: bool, terms: &mut Terms) -> Result<()> {
        let mut collected = terms.len();
        loop {
            let start = self.lexer.start;
            let mut done = self.product(negated, terms);
            // Collecting now and then keeps memory in proportion to the result.
            if done.is_ok() && terms.len() > 4 * collected + (1 << 16) {
                done = self.expander.collect(terms);
                collected = terms.len();
            }
            done.map_err(|error| error.at(self.lexer.text, start))?;
            if !(self.lexer.is('+') || self.lexer.is('-') && !self.at_break()) {
                return Ok(());
            }
        }
    }

    pub fn at_break(&self) -> bool {
        self.dialect.by_line && self.depth == 0 && self.lexer.on_new_line
    }

    fn product(&mut self, negated: bool, terms: &mut Terms) -> Result<()> {
        let mut negated = negated;
        let mut product =
            Product { coefficient: Coefficient::ONE, head: None, base: self.powers.len(), component: None };
        let mut dividing = false;
        loop {
            while self.lexer.is('+') || self.lexer.is('-') {
                negated ^= self.lexer.is('-');
                self.lexer.advance();
            }
            let start = self.lexer.start;
            let done = if dividing { self.divisor(&mut product) } else { self.factor(&mut product) };
            done.map_err(|error| error.at(self.lexer.text, start))?;
            dividing = self.lexer.eat('/');
            if !(dividing || self.lexer.eat('*') || self.juxtaposed()?) {
                break;
            }
        }
        if negated {
            product.coefficient = self.expander.ring.domain.neg(&product.coefficient);
        }
        let rank = self.expander.ring.module.filter(|_| self.dialect.unit_vectors && self.depth == 0);
        if rank.is_some() && product.component.is_none() && !product.coefficient.is_zero() {
            return Err(Error::input("this term of a vector has no factor `gen(i)`"));
        }
        let place =
            |monomial: Monomial| product.component.map(|c| monomial.in_component(c)).unwrap_or(monomial);
        match product.head {
            None => terms.push((product.coefficient, place(self.monomial(product.base)?))),
            Some(head) => {
                let head = self.with_powers(Some(head), product.base)?;
                self.expander.pay(head.term_count() as u64)?;
                for (coefficient, monomial) in head.terms() {
                    terms.push((
                        self.expander.scale(&product.coefficient, coefficient)?,
                        place(monomial.clone()),
                    ));
                }
            }
        }
        Ok(())
    }

    /// Whether a factor follows without an operator, where that is allowed.
    fn juxtaposed(&self) -> Result<bool> {
        let lexer = &self.lexer;
        if !lexer.begins_operand() || self.at_break() || lexer.is('[') {
            Ok(false)
        } else if lexer.on_new_line {
            let error = Error::input("a comma or an operator is missing").at(lexer.text, lexer.previous_end);
            Err(error.help("end the line with `,` if the next line is another polynomial"))
        } else if self.dialect.compact && lexer.token == Token::Name && lexer.start == lexer.previous_end {
            Ok(true)
        } else {
            let error = lexer.error(format!("an operator is missing before {}", quote(lexer.slice())));
            Err(error.help("write `*` for a product, as in `2*x*(y+1)`, and `,` between polynomials"))
        }
    }

    fn factor(&mut self, product: &mut Product) -> Result<()> {
        if self.lexer.token == Token::Name {
            return self.variable(product);
        }
        let factor = if self.lexer.token == Token::Number {
            let number = self.number()?;
            if !self.at_exponent() {
                let value = number.over(self.plain_divisor()?, &self.expander.ring.domain)?;
                product.coefficient = self.expander.scale(&product.coefficient, value)?;
                return Ok(());
            }
            Polynomial::constant(number.over(Decimal::ONE, &self.expander.ring.domain)?)
        } else {
            self.group('(', ')')?
        };
        let factor = self.raised(factor)?;
        product.head = Some(if product.head.is_none() && self.powers.len() == product.base {
            factor
        } else {
            let head = self.with_powers(product.head.take(), product.base)?;
            self.expander.product(&head, &factor)?
        });
        Ok(())
    }

    fn divisor(&mut self, product: &mut Product) -> Result<()> {
        let divisor = match self.lexer.token {
            Token::Number => {
                Polynomial::constant(self.number()?.over(Decimal::ONE, &self.expander.ring.domain)?)
            }
            Token::Name => return Err(not_a_number()),
            _ => self.group('(', ')')?,
        };
        let divisor = self.raised(divisor)?;
        if divisor.monomials().any(|monomial| !monomial.is_one()) {
            return Err(not_a_number());
        }
        let domain = &self.expander.ring.domain;
        let inverse = domain.inverse(&divisor.leading_coefficient()).ok_or_else(|| match domain {
            Domain::Integers => Error::input("a polynomial over ZZ cannot be divided"),
            _ => no_inverse(domain),
        })?;
        product.coefficient = self.expander.scale(&product.coefficient, inverse)?;
        Ok(())
    }

    /// The denominator of a fraction such as `5/3`, which is then read as one number; otherwise 1.
    fn plain_divisor(&mut self) -> Result<Decimal<'a>> {
        if self.lexer.is('/') {
            let slash = self.lexer.clone();
            self.lexer.advance();
            if self.lexer.token == Token::Number {
                let divisor = self.number()?;
                if !self.at_exponent() {
                    return Ok(divisor);
                }
            }
            self.lexer = slash;
        }
        Ok(Decimal::ONE)
    }

    /// A number. In `2e-3` the `e` begins a power of ten unless it could be a variable.
    fn number(&mut self) -> Result<Decimal<'a>> {
        let (digits, rest) = (self.lexer.slice(), self.lexer.rest());
        let mut suffix = "";
        if let Some(signed) = rest.strip_prefix(['e', 'E']).filter(|_| !self.dialect.compact) {
            let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
            let after = unsigned.trim_start_matches(|c: char| c.is_ascii_digit());
            let name = rest.split(|c: char| !c.is_alphanumeric()).next().unwrap_or(rest);
            if after.len() < unsigned.len() && !self.places.contains_key(name) {
                suffix = &rest[..rest.len() - after.len()];
            }
        }
        let exponent = suffix.get(1..).map_or(0, |exponent| exponent.parse().unwrap_or(i64::MAX));
        self.expander.pay((exponent.unsigned_abs()).min(1 << 20))?;
        self.lexer.advance_by(digits.len() + suffix.len());
        Ok(Decimal { digits, exponent })
    }

    fn variable(&mut self, product: &mut Product) -> Result<()> {
        let name = self.lexer.slice();
        if self.dialect.unit_vectors && name == "gen" && self.lexer.rest().starts_with('(') {
            return self.unit_vector(product);
        }
        let known = |length: usize| Some((*self.places.get(name.get(..length)?)?, length));
        let shorter = || (1..name.len().min(self.longest_name + 1)).rev().find_map(known);
        let found = known(name.len())
            .or_else(|| (self.dialect.compact && name.len() <= MAX_COMPACT_BYTES).then(shorter)?);
        let (variable, length) =
            found.ok_or_else(|| hint::unknown_variable(name, &self.expander.ring.variables))?;
        self.lexer.advance_by(length);
        let exponent = match self.lexer.token {
            Token::Number if length < name.len() && name[..length].chars().count() == 1 => self.natural()?,
            _ => self.exponent()?,
        };
        if self.expander.ring.algebra == Algebra::Weyl {
            let derivative = variable + self.expander.ring.variables.len() as u32 / 2;
            self.expander.pay((self.powers.len() - product.base) as u64 / 64)?;
            if self.powers[product.base..].iter().any(|power| power.0 == derivative) {
                product.head = Some(self.with_powers(product.head.take(), product.base)?);
            }
        }
        if exponent > 0 {
            self.powers.push((variable, exponent));
        }
        Ok(())
    }

    fn unit_vector(&mut self, product: &mut Product) -> Result<()> {
        self.lexer.advance();
        let index =
            self.integer('(', ')')?.to_i64().and_then(|index| u32::try_from(index).ok()?.checked_sub(1));
        let rank = self.expander.ring.module.map_or(0, |module| module.1);
        let fits = |&index: &u32| (index as usize) < rank && product.component.is_none() && self.depth == 0;
        let misplaced = || Error::input(format!("this is no term of a module of rank {rank}"));
        product.component = Some(index.filter(fits).ok_or_else(misplaced)?);
        Ok(())
    }

    fn group(&mut self, open: char, close: char) -> Result<Polynomial> {
        let start = self.lexer.start;
        if !self.lexer.eat(open) {
            return Err(self.lexer.expected("a number, a variable or `(`"));
        }
        if self.depth >= MAX_NESTING {
            return Err(Error::input(format!("parentheses pass the limit of {MAX_NESTING} levels")));
        }
        let mut terms = Vec::new();
        self.depth += 1;
        self.sum(false, &mut terms)?;
        self.depth -= 1;
        if self.lexer.token == Token::End || self.lexer.is(',') {
            return Err(Error::input(format!("this `{open}` is never closed")).at(self.lexer.text, start));
        } else if !self.lexer.eat(close) {
            return Err(self.lexer.expected(&format!("an operator or `{close}`")));
        }
        self.expander.collect(&mut terms)?;
        Ok(Polynomial::from_terms(terms))
    }

    /// An expression in brackets, evaluated in Z whatever the coefficients are.
    fn integer(&mut self, open: char, close: char) -> Result<Coefficient> {
        let domain = std::mem::replace(&mut self.expander.ring.domain, Domain::Integers);
        // This way down takes twice the stack of a factor.
        self.depth += 1;
        let value = self.group(open, close);
        self.depth -= 1;
        self.expander.ring.domain = domain;
        let value = Some(value?).filter(|value| value.monomials().all(Monomial::is_one));
        Ok(value.ok_or_else(not_an_exponent)?.leading_coefficient())
    }

    fn at_exponent(&self) -> bool {
        self.lexer.is('^') || self.lexer.token == Token::Superscript
    }

    fn raised(&mut self, base: Polynomial) -> Result<Polynomial> {
        match self.exponent()? {
            1 => Ok(base),
            exponent => self.expander.power(&base, exponent),
        }
    }

    /// The exponent that follows; 1 if there is none.
    fn exponent(&mut self) -> Result<u32> {
        if !self.at_exponent() {
            return Ok(1);
        }
        self.lexer.eat('^');
        let start = self.lexer.start;
        let exponent = self.natural().map_err(|error| error.at(self.lexer.text, start))?;
        if self.at_exponent() {
            let error = self.lexer.error("programs differ on the meaning of a power of a power");
            return Err(error.help("write `(a^b)^c` or `a^(b^c)`"));
        }
        Ok(exponent)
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

    /// `head` times the powers from `base` on, which are used up.
    fn with_powers(&mut self, head: Option<Polynomial>, base: usize) -> Result<Polynomial> {
        let tail = self.monomial(base)?;
        match head {
            Some(head) if tail.is_one() => Ok(head),
            Some(head) => self.expander.product(&head, &Polynomial::term(Coefficient::ONE, tail)),
            None => Ok(Polynomial::term(Coefficient::ONE, tail)),
        }
    }

    /// The product of the powers from `base` on, which are used up.
    fn monomial(&mut self, base: usize) -> Result<Monomial> {
        if !self.expander.ring.algebra.has_words() {
            self.powers[base..].sort_unstable();
        }
        let mut end = base;
        for next in base..self.powers.len() {
            let (variable, exponent) = self.powers[next];
            if end > base && self.powers[end - 1].0 == variable {
                let total = self.powers[end - 1].1.checked_add(exponent);
                self.powers[end - 1].1 =
                    total.filter(|&e| e <= Monomial::MAX_EXPONENT).ok_or(Limit::Exponent)?;
            } else {
                self.powers[end] = (variable, exponent);
                end += 1;
            }
        }
        let powers = &self.powers[base..end];
        let slot = FxBuildHasher.hash_one(powers) as usize & (self.recent.len() - 1);
        if self.recent[slot].powers() != powers {
            self.recent[slot] = Monomial::from_powers(powers.to_vec());
        }
        self.powers.truncate(base);
        self.expander.bound_word(&self.recent[slot])?;
        Ok(self.recent[slot].clone())
    }
}

fn not_a_number() -> Error {
    Error::input("only a number can be a divisor").help("multiply the equation by its denominator")
}

fn not_an_exponent() -> Error {
    Error::input("an exponent must be a whole number, 0 or more")
}
