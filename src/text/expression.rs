//! Expressions, evaluated as they are read.
//!
//! ```text
//! sum     = product { sign product }
//! product = factor { ["*" | "/"] factor }
//! factor  = { sign } (number | variable | "(" sum ")" | call) [ "^" exponent ]
//! ```
//!
//! Factors multiply in written order. A plain term is gathered in place, so expanded input needs no product of
//! polynomials.

use rustc_hash::FxHashMap;

use super::dialect::Dialect;
use super::expand::{Expander, Terms};
use super::joined::Variables;
use super::juxtaposition::{self, Factor, Habits};
use super::lexer::{Lexer, SUPERSCRIPTS, Token};
use super::limits::MAX_NESTING;
use super::number::{self, Decimal, no_inverse};
use super::powers::Powers;
use super::source::quote;
use super::{hint, sympy};
use crate::system::{Algebra, Coefficient, Domain, Error, Monomial, Polynomial, Result, Ring};

pub(super) struct Parser<'a> {
    pub lexer: Lexer<'a>,
    pub dialect: Dialect,
    pub expander: Expander,
    /// The number of open brackets.
    pub depth: usize,
    /// Whether each term outside brackets has a factor `gen(i)`, which is a unit vector.
    pub in_sparse_vector: bool,
    /// The polynomials that a pasted script has named.
    pub definitions: FxHashMap<&'a str, Polynomial>,
    pub habits: Habits,
    pub variables: Variables<'a>,
    powers: Powers,
}

/// The product `coefficient · head · (the parser's powers from place base on)`.
struct Product {
    coefficient: Coefficient,
    head: Option<Polynomial>,
    base: usize,
    component: Option<u32>,
}

/// What a factor that begins with a name has given.
enum Named {
    /// It is in the product already.
    Done(Factor),
    Value(Polynomial),
}

impl Product {
    fn is_zero(&self) -> bool {
        self.coefficient.is_zero() || self.head.as_ref().is_some_and(Polynomial::is_zero)
    }
}

impl<'a> Parser<'a> {
    /// A parser for `ring`, whose coefficients are numbers. `length` bounds the text that it will read.
    pub fn new(ring: &'a Ring, lexer: Lexer<'a>, length: usize) -> Parser<'a> {
        Parser {
            lexer,
            dialect: Dialect::default(),
            expander: Expander::new(ring.clone(), length),
            depth: 0,
            in_sparse_vector: false,
            definitions: FxHashMap::default(),
            habits: Habits::default(),
            variables: Variables::new(&ring.variables),
            powers: Powers::new(!ring.algebra.has_words(), length),
        }
    }

    /// Adds a sum, or its negative, to `terms`.
    pub fn sum(&mut self, negated: bool, terms: &mut Terms) -> Result<()> {
        let mut collected = terms.len();
        loop {
            let start = self.lexer.start;
            self.expander.count(1)?;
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
        let mut product = Product {
            coefficient: Coefficient::ONE,
            head: None,
            base: self.powers.stack.len(),
            component: None,
        };
        let mut dividing = false;
        loop {
            while self.lexer.is('+') || self.lexer.is('-') {
                negated ^= self.lexer.is('-');
                self.lexer.advance();
            }
            let start = self.lexer.start;
            let done = if dividing { self.divisor(&mut product) } else { self.factor(&mut product) };
            let last = done.map_err(|error| error.at(self.lexer.text, start))?;
            dividing = self.slash()?;
            if self.lexer.is('*') && !dividing {
                self.habits.has_stars = true;
                self.lexer.advance();
            } else if !(dividing || self.juxtaposed(last, start)?) {
                break;
            }
        }
        if negated {
            product.coefficient = self.expander.ring.domain.neg(&product.coefficient);
        }
        if self.in_sparse_vector && self.depth == 0 && product.component.is_none() && !product.is_zero() {
            let error =
                Error::input("this term has no factor `gen(i)`, but an element of a module is a vector");
            return Err(error.help("write it as `[x,0,y-1]`, or as `x*gen(1)+(y-1)*gen(3)`"));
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

    /// Passes over a sign of division, if it is next. Julia's `//` must have a number after it, so as not to be a comment.
    fn slash(&mut self) -> Result<bool> {
        if self.lexer.is('/') && self.lexer.slice() == "//" {
            let mut next = self.lexer.clone();
            next.advance();
            if self.lexer.on_new_line || next.on_new_line || next.token != Token::Number {
                return Err(self.lexer.expected("an operator or a comma"));
            }
        }
        Ok(self.lexer.eat('/'))
    }

    /// Whether a factor follows without an operator. The `last` one began at `start`.
    fn juxtaposed(&mut self, last: Factor, start: usize) -> Result<bool> {
        let lexer = &self.lexer;
        if !lexer.begins_operand() || self.at_break() || lexer.is('[') {
            return Ok(false);
        }
        juxtaposition::require_product(lexer, last, &self.expander.ring.algebra, self.dialect)?;
        if lexer.start > lexer.previous_end {
            self.habits.after_blank.get_or_insert(lexer.start);
            if &lexer.text[start..lexer.previous_end] == "1" {
                self.habits.after_one.get_or_insert(lexer.start);
            }
        } else if self.dialect.whole_monomials
            && last != Factor::Compound
            && lexer.peek_token() == Token::Symbol('^')
        {
            return Err(power_of_monomial().at(lexer.text, start));
        }
        Ok(true)
    }

    fn factor(&mut self, product: &mut Product) -> Result<Factor> {
        let factor = match self.lexer.token {
            Token::Name => match self.named(product)? {
                Named::Done(factor) => return Ok(factor),
                Named::Value(value) => value,
            },
            Token::Number => {
                let number = self.number()?;
                if !self.at_exponent() {
                    let divisor = self.plain_divisor()?;
                    let value = number.over(divisor.unwrap_or(Decimal::ONE), &self.expander.ring.domain)?;
                    product.coefficient = self.expander.scale(&product.coefficient, value)?;
                    return Ok(if divisor.is_some() { Factor::Fraction } else { Factor::Number });
                }
                Polynomial::constant(number.over(Decimal::ONE, &self.expander.ring.domain)?)
            }
            _ => self.group('(', ')')?,
        };
        let factor = self.raised(factor)?;
        product.head = Some(if product.head.is_none() && self.powers.stack.len() == product.base {
            factor
        } else {
            let head = self.with_powers(product.head.take(), product.base)?;
            self.expander.product(&head, &factor)?
        });
        Ok(Factor::Compound)
    }

    fn divisor(&mut self, product: &mut Product) -> Result<Factor> {
        let divisor = match self.lexer.token {
            Token::Number => {
                Polynomial::constant(self.number()?.over(Decimal::ONE, &self.expander.ring.domain)?)
            }
            Token::Name => {
                let applied =
                    hint::function(self.lexer.slice()).filter(|_| self.lexer.rest().starts_with('('));
                self.defined()?.ok_or_else(|| applied.unwrap_or_else(not_a_number))?
            }
            _ => self.group('(', ')')?,
        };
        let divisor = self.raised(divisor)?;
        let inverse = self.inverse(&divisor)?;
        product.coefficient = self.expander.scale(&product.coefficient, inverse)?;
        Ok(Factor::Divisor)
    }

    fn inverse(&self, divisor: &Polynomial) -> Result<Coefficient> {
        if divisor.monomials().any(|monomial| !monomial.is_one()) {
            return Err(not_a_number());
        }
        let domain = &self.expander.ring.domain;
        domain.inverse(&divisor.leading_coefficient()).ok_or_else(|| match domain {
            Domain::Integers => Error::input("a polynomial over ZZ cannot be divided"),
            Domain::Rationals | Domain::Prime(_) | Domain::Polynomials(_) => no_inverse(domain),
        })
    }

    /// The denominator of a fraction such as `5/3`, which is then read as one number.
    fn plain_divisor(&mut self) -> Result<Option<Decimal<'a>>> {
        if self.lexer.is('/') {
            let slash = self.lexer.clone();
            self.slash()?;
            if self.lexer.token == Token::Number {
                let divisor = self.number()?;
                if !self.at_exponent() {
                    return Ok(Some(divisor));
                }
            }
            self.lexer = slash;
        }
        Ok(None)
    }

    /// A number. In `2e-3` the `e` begins a power of ten, unless it could be a variable.
    fn number(&mut self) -> Result<Decimal<'a>> {
        let digits = self.lexer.slice();
        let suffix = if self.dialect.compact { "" } else { number::power_of_ten(self.lexer.rest()) };
        let mut exponent = 0;
        if !suffix.is_empty() {
            if self.variables.place(&suffix[..1]).or(self.variables.place(suffix)).is_some() {
                let cause = format!(
                    "{} may be a power of ten, or hold a variable",
                    quote(&[digits, suffix].concat())
                );
                return Err(
                    Error::input(cause).help("write `*` before the variable, or `*10^3` for the power")
                );
            }
            exponent = suffix[1..].parse().unwrap_or(i64::MAX);
            self.expander.pay(exponent.unsigned_abs().min(1 << 20))?;
        }
        self.lexer.advance_by(digits.len() + suffix.len());
        Ok(Decimal { digits, exponent })
    }

    /// A factor that begins with a name.
    fn named(&mut self, product: &mut Product) -> Result<Named> {
        let name = self.lexer.slice();
        let indexed = self.lexer.with_indices();
        let is_unit_vector = self.in_sparse_vector && name == "gen" && indexed.len() > name.len();
        let declared = |name: &'a str| Some((self.variables.place(name)?, name.len()));
        if let Some((variable, length)) =
            declared(indexed).or_else(|| declared(name)).filter(|_| !is_unit_vector)
        {
            self.lexer.advance_by(length);
            return self.last_power(product, variable).map(Named::Done);
        } else if let Some(value) = self.defined()? {
            return Ok(Named::Value(value));
        } else if self.lexer.peek_token() == Token::Symbol('(') {
            match name {
                "gen" if self.in_sparse_vector => {
                    return self.unit_vector(product).map(|()| Named::Done(Factor::Compound));
                }
                "Poly" | "Rational" => return self.call().map(Named::Value),
                _ => hint::function(name).map_or(Ok(()), Err)?,
            }
        }
        self.joined(product, indexed).map(Named::Done)
    }

    /// The value of the name that is next, if a pasted script has given it one.
    fn defined(&mut self) -> Result<Option<Polynomial>> {
        let Some(value) = self.definitions.get(self.lexer.slice()).cloned() else { return Ok(None) };
        self.expander.pay(value.term_count() as u64)?;
        self.lexer.advance();
        Ok(Some(value))
    }

    /// A name that is no variable, as a product of variables.
    fn joined(&mut self, product: &mut Product, name: &'a str) -> Result<Factor> {
        self.expander.pay(self.variables.cost(name))?;
        let pieces = self.variables.split(name, self.dialect.compact)?;
        if !self.dialect.compact {
            self.habits.joined.get_or_insert(self.lexer.start);
        }
        self.lexer.advance_by(name.len());
        let (last, others) = pieces.split_last().expect("a name is not empty");
        for piece in others {
            self.push_power(product, piece.variable, piece.exponent.unwrap_or(1))?;
        }
        match last.exponent {
            _ if self.at_exponent() && self.dialect.whole_monomials => Err(power_of_monomial()),
            Some(_) if self.at_exponent() => Err(self.power_of_power()),
            Some(exponent) => self.push_power(product, last.variable, exponent).map(|()| Factor::Variable),
            None => self.last_power(product, last.variable),
        }
    }

    /// Multiplies by `variable`, to the exponent that follows.
    #[inline]
    fn last_power(&mut self, product: &mut Product, variable: u32) -> Result<Factor> {
        let factor = if self.at_exponent() { Factor::Compound } else { Factor::Variable };
        let exponent = self.exponent()?;
        self.push_power(product, variable, exponent).map(|()| factor)
    }

    #[inline]
    fn push_power(&mut self, product: &mut Product, variable: u32, exponent: u32) -> Result<()> {
        if self.expander.ring.algebra == Algebra::Weyl {
            let derivative = variable + self.expander.ring.variables.len() as u32 / 2;
            self.expander.pay((self.powers.stack.len() - product.base) as u64 / 64)?;
            if self.powers.stack[product.base..].iter().any(|power| power.0 == derivative) {
                product.head = Some(self.with_powers(product.head.take(), product.base)?);
            }
        }
        if exponent > 0 {
            self.powers.stack.push((variable, exponent));
        }
        Ok(())
    }

    /// SymPy's `Poly(f, x, y, domain='QQ')` or `Rational(a, b)`.
    fn call(&mut self) -> Result<Polynomial> {
        let is_poly = self.lexer.slice() == "Poly";
        self.lexer.advance();
        self.lexer.advance();
        // This way down takes twice the stack of a factor.
        self.depth += 1;
        let mut value = self.inner_sum()?;
        if is_poly {
            sympy::end_of_poly(&mut self.lexer, &self.variables, &self.expander.ring.domain)?;
        } else {
            if self.lexer.eat(',') {
                let divisor = self.inner_sum()?;
                value = self.expander.product(&value, &Polynomial::constant(self.inverse(&divisor)?))?;
            }
            self.lexer.require(')')?;
        }
        self.depth -= 1;
        Ok(value)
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
        let opening = self.lexer.clone();
        if !self.lexer.eat(open) {
            return Err(self.lexer.expected("a number, a variable or `(`"));
        }
        let value = self.inner_sum()?;
        if self.lexer.eat(close) { Ok(value) } else { Err(unclosed(&opening, &self.lexer, close)) }
    }

    /// A sum one level of brackets further in.
    fn inner_sum(&mut self) -> Result<Polynomial> {
        if self.depth >= MAX_NESTING {
            return Err(Error::input(format!("parentheses pass the limit of {MAX_NESTING} levels")));
        }
        let mut terms = Vec::new();
        self.depth += 1;
        self.sum(false, &mut terms)?;
        self.depth -= 1;
        self.expander.collect(&mut terms)?;
        Ok(Polynomial::from_terms(terms))
    }

    /// An expression in brackets, evaluated in Z whatever the coefficients are.
    fn integer(&mut self, open: char, close: char) -> Result<Coefficient> {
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
        if self.at_exponent() { Err(self.power_of_power()) } else { Ok(exponent) }
    }

    fn power_of_power(&self) -> Error {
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
        let monomial = self.powers.take(base)?;
        self.expander.bound_word(&monomial)?;
        Ok(monomial)
    }
}

/// Why the bracket at `opening` does not close at `found`.
fn unclosed(opening: &Lexer, found: &Lexer, close: char) -> Error {
    if opening.bracket_has_comma().is_none() && (found.token == Token::End || found.is(',')) {
        opening.error(format!("this {} is never closed", quote(opening.slice())))
    } else if found.is(',') {
        found
            .error("a comma stands inside a polynomial")
            .help("parentheses may surround the whole list, or a sum")
    } else {
        found.expected(&format!("an operator or `{close}`"))
    }
}

fn power_of_monomial() -> Error {
    Error::input("Singular raises this whole monomial to the power, and people only its last variable")
        .help("write `*` between the factors")
}

fn not_a_number() -> Error {
    Error::input("only a number can be a divisor").help("multiply the equation by its denominator")
}

fn not_an_exponent() -> Error {
    Error::input("an exponent must be a whole number, 0 or more")
}
