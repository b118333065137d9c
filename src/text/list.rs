//! Lists of polynomials, equations and vectors.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::context::Context;
use super::dialect::Dialect;
use super::expand::Terms;
use super::expression::Parser;
use super::lexer::{Lexer, Token};
use super::limits::{MAX_DENSE_DEGREE, MAX_POLYNOMIALS};
use super::shape;
use crate::system::collecting::Collect;
use crate::system::{
    Algebra, Budget, Domain, Error, Monomial, Order, Polynomial, Problem, Result, Ring, System,
};

/// The ring whose names expressions use: `ring`, with its parameters as further variables. In a field they stay
/// coefficients too, and the parser takes them as such.
pub(super) fn flatten(ring: &Ring) -> Cow<'_, Ring> {
    let Some(inner) = ring.domain.parameters() else { return Cow::Borrowed(ring) };
    let variables = ring.variables.iter().chain(inner.variables.iter()).cloned().collect();
    if ring.domain.is_field() {
        return Cow::Owned(Ring { variables, ..ring.clone() });
    }
    Cow::Owned(Ring { variables, domain: inner.domain.clone(), order: Order::Grevlex, ..ring.clone() })
}

const COMMUTATOR: &str = "write a commutator as `a*b-b*a`";

/// A member of a list, with parameters as variables.
struct Member {
    terms: Terms,
    /// False for an inequation.
    vanishes: bool,
}

/// Reads elements of one ring from any number of texts, under one allowance of work.
pub(super) struct Reader<'a> {
    ring: &'a Ring,
    pub parser: Parser<'a>,
}

impl<'a> Reader<'a> {
    /// `flat` is [`flatten`] of `ring`, and `length` bounds all the text that will be read.
    pub fn new(ring: &'a Ring, flat: &'a Ring, length: usize) -> Reader<'a> {
        Reader { ring, parser: Parser::new(flat, Lexer::new("", 0..0), length) }
    }

    /// This reader, which `budget` can stop.
    pub fn within(mut self, budget: &Budget) -> Reader<'a> {
        self.parser.expander.budget = budget.clone();
        self
    }

    /// This reader, for `dialect` and under the limits of `context`.
    pub fn under(mut self, dialect: Dialect, context: &Context) -> Reader<'a> {
        self.parser.dialect = dialect;
        self.parser.expander.for_computing = context.for_computing;
        self.within(&context.budget)
    }

    /// The one element in `range`. It is a vector if the ring is a module, unless `scalar` is set.
    pub fn one(&mut self, text: &'a str, range: Range<usize>, scalar: bool) -> Result<Polynomial> {
        let start = range.start;
        let terms = self.flat_one(text, range, scalar)?;
        self.regrouped(terms).map_err(|error| error.at(text, start))
    }

    /// Has `name` stand for the polynomial in `range` from now on.
    pub fn define(&mut self, name: &'a str, text: &'a str, range: Range<usize>) -> Result<()> {
        let value = Polynomial::from_terms(self.flat_one(text, range, true)?);
        self.parser.definitions.insert(name, value);
        Ok(())
    }

    fn flat_one(&mut self, text: &'a str, range: Range<usize>, scalar: bool) -> Result<Terms> {
        self.parser.lexer = Lexer::new(text, range);
        self.parser.dialect.by_line = false;
        let member = self.member(scalar)?;
        self.parser.lexer.eat(',');
        match self.parser.lexer.token {
            Token::End => Ok(member.terms),
            _ => Err(self.parser.lexer.expected("the end of the polynomial")),
        }
    }

    /// The members in `range`, which may stand in brackets or in `ideal(…)`.
    pub fn list(&mut self, text: &'a str, range: Range<usize>, context: &Context) -> Result<Problem> {
        let mut lexer = Lexer::new(text, range);
        let opening = lexer.clone();
        let closers = shape::open(&mut lexer, self.ring);
        let close = closers.first().map_or(Token::End, |&close| Token::Symbol(close));
        shape::refuse_decimal_commas(lexer.clone(), self.parser.dialect.decimal_commas, &closers)?;
        self.parser.dialect.by_line = !self.parser.dialect.commas_only && shape::is_by_line(lexer.clone())?;
        self.parser.lexer = lexer;
        let mut polynomials = Vec::new();
        let mut inequations = Vec::new();
        while self.parser.lexer.token != close {
            if polynomials.len() + inequations.len() == MAX_POLYNOMIALS {
                let cause = format!("the list passes the limit of {MAX_POLYNOMIALS} polynomials");
                return Err(self.parser.lexer.error(cause));
            }
            let start = self.parser.lexer.start;
            let Member { terms, vanishes } = self.member(false)?;
            if let Some(listener) = &context.on_member {
                listener(&text[start..self.parser.lexer.previous_end]);
            }
            let f = self.regrouped(terms).map_err(|error| error.at(text, start))?;
            if vanishes { &mut polynomials } else { &mut inequations }.push(f);
            let ended = self.parser.at_break() || self.parser.lexer.token == close;
            let lexer = &mut self.parser.lexer;
            if !(lexer.eat(',') || ended) {
                return Err(match (lexer.token, close) {
                    (Token::End, Token::Symbol(close)) => lexer.expected(&format!("`{close}`")),
                    (Token::Symbol(')'), _) => lexer.error("this `)` closes nothing"),
                    _ => lexer.expected("an operator or a comma"),
                });
            }
        }
        self.end_of_list(&closers)?;
        if opening.is('[') && close != Token::End && polynomials.len() == 2 && self.is_noncommutative() {
            context.warn(
                opening.error("`[a,b]` is read as a list of two, not as a commutator").help(COMMUTATOR),
            );
        }
        for warning in std::mem::take(&mut self.parser.habits).warnings(text) {
            context.warn(warning);
        }
        if polynomials.is_empty() && !inequations.is_empty() {
            polynomials.push(Polynomial::zero());
        }
        Ok(Problem { equations: System { ring: self.ring.clone(), polynomials }, inequations })
    }

    fn end_of_list(&mut self, closers: &[char]) -> Result<()> {
        let is_noncommutative = self.is_noncommutative();
        let lexer = &mut self.parser.lexer;
        closers.iter().try_for_each(|&close| lexer.require(close))?;
        let _ = lexer.eat(':') || lexer.eat(',');
        match lexer.token {
            Token::End => Ok(()),
            Token::Symbol('[') => Err(self.misplaced_vector()),
            _ if is_noncommutative && closers == [']'] => {
                Err(lexer.expected("the end of the list").help(COMMUTATOR))
            }
            _ => Err(lexer.expected("the end of the list")),
        }
    }

    fn is_noncommutative(&self) -> bool {
        self.ring.module.is_none() && (self.ring.algebra.has_words() || self.ring.algebra == Algebra::Weyl)
    }

    fn misplaced_vector(&self) -> Error {
        let error = self.parser.lexer.error("a vector stands where a polynomial belongs");
        let error = error.help("vectors need the header `module: top` or `module: pot`");
        if self.is_noncommutative() { error.help(COMMUTATOR) } else { error }
    }

    fn member(&mut self, scalar: bool) -> Result<Member> {
        let start = self.parser.lexer.start;
        let is_dense = self.parser.lexer.is('[');
        let rank = self.ring.module.filter(|_| !scalar).map(|module| module.1);
        self.parser.in_sparse_vector = rank.is_some() && !is_dense;
        let mut member = Member { terms: Vec::new(), vanishes: true };
        match rank {
            Some(rank) if is_dense => vector(&mut self.parser, rank, &mut member.terms)?,
            None if is_dense => return Err(self.misplaced_vector()),
            _ => member.vanishes = self.relation(&mut member.terms)?,
        }
        self.parser
            .expander
            .collect(&mut member.terms)
            .map_err(|error| error.at(self.parser.lexer.text, start))?;
        Ok(member)
    }

    /// Adds f − g to `terms` for `f`, `f = g`, `f != g`, `Eq(f, g)` or `Ne(f, g)`, and says whether it vanishes.
    fn relation(&mut self, terms: &mut Terms) -> Result<bool> {
        let parser = &mut self.parser;
        let name = parser.lexer.slice();
        let is_call = matches!(name, "Eq" | "Ne")
            && parser.lexer.peek_token() == Token::Symbol('(')
            && parser.variables.place(name).is_none()
            && !parser.in_sparse_vector;
        let mut sign = parser.lexer.clone();
        if is_call {
            parser.lexer.advance();
            parser.lexer.advance();
            parser.depth += 1;
            parser.sum(false, terms)?;
            parser.lexer.require(',')?;
            parser.sum(true, terms)?;
            parser.lexer.require(')')?;
            parser.depth -= 1;
        } else {
            parser.sum(false, terms)?;
            sign = parser.lexer.clone();
            if parser.lexer.eat('=') || parser.lexer.eat('≠') {
                parser.sum(true, terms)?;
            }
        }
        if !(sign.is('≠') || is_call && name == "Ne") {
            return Ok(true);
        }
        self.ring.require_inequations().map_err(|error| error.at(sign.text, sign.start))?;
        if !parser.dialect.inequations {
            let error = sign.error("an inequation cannot stand here");
            return Err(
                error.help("it belongs among the generators of a problem; in Rust, parse a `Problem`")
            );
        }
        Ok(false)
    }

    fn regrouped(&self, terms: Terms) -> Result<Polynomial> {
        match &self.ring.domain {
            Domain::Polynomials(inner) => regroup(self.ring, inner, terms),
            _ => Ok(Polynomial::from_terms(terms)),
        }
    }
}

fn vector(parser: &mut Parser, rank: usize, terms: &mut Terms) -> Result<()> {
    let first = parser.lexer.clone();
    let mut length = 0;
    parser.depth += 1;
    while length == 0 || parser.lexer.is(',') {
        parser.lexer.advance();
        let mut entry = Vec::new();
        parser.sum(false, &mut entry)?;
        let entry = entry.into_iter().filter(|term| !term.0.is_zero());
        terms.extend(entry.map(|(coefficient, monomial)| (coefficient, monomial.in_component(length))));
        length += 1;
    }
    parser.depth -= 1;
    if !parser.lexer.eat(']') {
        return Err(parser.lexer.expected("an operator, a comma or `]`"));
    }
    // Singular leaves out the zeros at the end.
    if length as usize > rank || (length as usize) < rank && !parser.dialect.short_vectors {
        return Err(first.error(format!("this vector has length {length}, but the module has rank {rank}")));
    }
    Ok(())
}

/// Moves the parameters from the monomials to the coefficients.
fn regroup(ring: &Ring, inner: &Ring, terms: Terms) -> Result<Polynomial> {
    let n = ring.variables.len() as u32;
    let mut groups: FxHashMap<Monomial, Terms> = FxHashMap::default();
    for (coefficient, monomial) in terms {
        let (variables, parameters) =
            monomial.powers().split_at(monomial.powers().partition_point(|p| p.0 < n));
        let parameters = Monomial::from_powers(parameters.iter().map(|&(v, e)| (v - n, e)).collect_vec());
        if parameters.degree() > MAX_DENSE_DEGREE {
            return Err(Error::input(format!("a coefficient passes the limit of degree {MAX_DENSE_DEGREE}")));
        }
        let key = Monomial::from_powers(variables.to_vec()).in_component(monomial.component());
        groups.entry(key).or_default().push((coefficient, parameters));
    }
    Ok(ring.collect(groups.into_iter().map(|(monomial, terms)| (inner.collect(terms).into(), monomial))))
}

/// The equations and inequations of `ring` in a part of `text`.
pub(super) fn read_problem(
    ring: &Ring,
    text: &str,
    range: Range<usize>,
    dialect: Dialect,
    context: &Context,
) -> Result<Problem> {
    Reader::new(ring, &flatten(ring), range.len()).under(dialect, context).list(text, range, context)
}

/// The polynomials of `ring` in a part of `text`.
pub(super) fn read_list(
    ring: &Ring,
    text: &str,
    range: Range<usize>,
    dialect: Dialect,
    context: &Context,
) -> Result<Vec<Polynomial>> {
    let dialect = Dialect { inequations: false, ..dialect };
    Ok(read_problem(ring, text, range, dialect, context)?.equations.polynomials)
}

impl Ring {
    /// Reads one polynomial or equation, or one vector if this is a module.
    ///
    /// # Errors
    /// If the text is malformed, or passes a limit of reading.
    pub fn parse(&self, text: &str) -> Result<Polynomial> {
        Reader::new(self, &flatten(self), text.len()).one(text, 0..text.len(), false)
    }

    /// Reads a list of what [`parse`](Self::parse) reads, separated by commas or line ends.
    ///
    /// # Errors
    /// If the text is malformed, or passes a limit of reading.
    pub fn parse_list(&self, text: &str) -> Result<Vec<Polynomial>> {
        read_list(self, text, 0..text.len(), Dialect::default(), &Context::default())
    }
}

impl Problem {
    /// These equations and inequations. The latter are brought to the canonical form of the ring.
    ///
    /// # Errors
    /// If one does not belong to the ring, or the ring is no commutative polynomial ring.
    pub fn new(equations: System, inequations: impl IntoIterator<Item = Polynomial>) -> Result<Problem> {
        let inequations = System::new(equations.ring.clone(), inequations)?.polynomials;
        if !inequations.is_empty() {
            equations.ring.require_inequations()?;
        }
        Ok(Problem { equations, inequations })
    }
}

impl Polynomial {
    /// The monomial, if this is one term with coefficient 1.
    pub(super) fn as_monomial(&self) -> Option<&Monomial> {
        self.lead().filter(|_| self.term_count() == 1 && self.leading_coefficient().is_one())
    }
}
