//! Lists of polynomials, equations and vectors.
//!
//! Commas separate the members, and then a member may span lines. Without commas, each line is a member. A text
//! that could be read both ways is refused.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::expand::Terms;
use super::expression::{Dialect, Parser};
use super::lexer::{Lexer, Token};
use super::limits::{MAX_DENSE_DEGREE, MAX_POLYNOMIALS};
use crate::system::{Domain, Error, Monomial, Order, Polynomial, Result, Ring};

/// The ring in which expressions are evaluated: `ring`, with its parameters as further variables.
pub(super) fn flatten(ring: &Ring) -> Cow<'_, Ring> {
    let Domain::Polynomials(inner) = &ring.domain else { return Cow::Borrowed(ring) };
    let variables = ring.variables.iter().chain(inner.variables.iter()).cloned().collect();
    Cow::Owned(Ring { variables, domain: inner.domain.clone(), order: Order::Grevlex, ..ring.clone() })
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

    /// The one element in `range`. It is a vector if the ring is a module, unless `scalar` is set.
    pub fn one(&mut self, text: &'a str, range: Range<usize>, scalar: bool) -> Result<Polynomial> {
        self.parser.lexer = Lexer::new(text, range);
        let element = self.element(scalar)?;
        self.parser.lexer.eat(',');
        match self.parser.lexer.token {
            Token::End => Ok(element),
            _ => Err(self.parser.lexer.expected("the end of the polynomial")),
        }
    }

    /// The elements in `range`, which may stand in one pair of brackets or braces.
    pub fn list(&mut self, text: &'a str, range: Range<usize>) -> Result<Vec<Polynomial>> {
        let mut lexer = Lexer::new(text, range);
        let nested = || {
            let mut inner = lexer.clone();
            inner.advance();
            inner.is('[') || inner.is(']')
        };
        let close = match lexer.token {
            Token::Symbol('{') => Token::Symbol('}'),
            Token::Symbol('[') if self.ring.module.is_none() || nested() => Token::Symbol(']'),
            _ => Token::End,
        };
        if close != Token::End {
            lexer.advance();
        }
        self.parser.dialect.by_line = is_by_line(lexer.clone())?;
        self.parser.lexer = lexer;
        let mut elements = Vec::new();
        while self.parser.lexer.token != close {
            if elements.len() == MAX_POLYNOMIALS {
                let cause = format!("the list passes the limit of {MAX_POLYNOMIALS} polynomials");
                return Err(self.parser.lexer.error(cause));
            }
            elements.push(self.element(false)?);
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
        let lexer = &mut self.parser.lexer;
        lexer.advance();
        let _ = lexer.eat(':') || lexer.eat(',');
        match lexer.token {
            Token::End => Ok(elements),
            Token::Symbol('[') => Err(needs_module(lexer)),
            _ => Err(lexer.expected("the end of the list")),
        }
    }

    fn element(&mut self, scalar: bool) -> Result<Polynomial> {
        let (parser, mut terms) = (&mut self.parser, Vec::new());
        let first = parser.lexer.clone();
        let rank = self.ring.module.filter(|_| !scalar).map(|module| module.1);
        match rank {
            Some(rank) if first.is('[') => vector(parser, rank, &mut terms)?,
            None if first.is('[') => return Err(needs_module(&first)),
            _ => {
                parser.sum(false, &mut terms)?;
                if parser.lexer.eat('=') {
                    parser.sum(true, &mut terms)?;
                }
            }
        }
        parser.expander.collect(&mut terms).map_err(|error| error.at(first.text, first.start))?;
        if rank.is_some() && !(first.is('[') || terms.is_empty() || parser.dialect.unit_vectors) {
            return Err(first.error("an element of a module is a vector, such as `[x,0,y-1]`"));
        }
        match &self.ring.domain {
            Domain::Polynomials(inner) => {
                regroup(self.ring, inner, terms).map_err(|e| e.at(first.text, first.start))
            }
            _ => Ok(Polynomial::from_terms(terms)),
        }
    }
}

fn needs_module(lexer: &Lexer) -> Error {
    lexer
        .error("a vector stands where a polynomial belongs")
        .help("vectors need the header `module: top` or `module: pot`")
}

fn vector(parser: &mut Parser, rank: usize, terms: &mut Terms) -> Result<()> {
    let (first, mut length) = (parser.lexer.clone(), 0);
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
    if length as usize > rank || (length as usize) < rank && !parser.dialect.unit_vectors {
        return Err(first.error(format!("this vector has length {length}, but the module has rank {rank}")));
    }
    Ok(())
}

/// The length of the first vector, which sets the rank of a module.
pub(super) fn first_length(mut lexer: Lexer) -> Option<usize> {
    let mut length = None;
    loop {
        match lexer.token {
            Token::Symbol('[') => length = Some(1),
            Token::Symbol(',') => length = length.map(|length| length + 1),
            Token::Symbol(']') | Token::End => return length,
            _ => {}
        }
        lexer.advance();
    }
}

/// Moves the parameters from the monomials to the coefficients.
fn regroup(ring: &Ring, inner: &Ring, terms: Terms) -> Result<Polynomial> {
    let n = ring.variables.len() as u32;
    let mut groups: FxHashMap<Monomial, Terms> = FxHashMap::default();
    for (coefficient, monomial) in terms {
        let (variables, parameters) =
            monomial.powers().split_at(monomial.powers().partition_point(|p| p.0 < n));
        let parameters = Monomial::from_powers(parameters.iter().map(|&(v, e)| (v - n, e)).collect());
        if parameters.degree() > MAX_DENSE_DEGREE {
            return Err(Error::input(format!("a coefficient passes the limit of degree {MAX_DENSE_DEGREE}")));
        }
        let key = Monomial::from_powers(variables.to_vec()).in_component(monomial.component());
        groups.entry(key).or_default().push((coefficient, parameters));
    }
    Ok(ring.collect(groups.into_iter().map(|(monomial, terms)| (inner.collect(terms).into(), monomial))))
}

/// Whether line ends separate the members.
///
/// A line that begins with `-` may continue the one before. It begins a member only if the other lines show that
/// members neither need commas nor span lines.
fn is_by_line(mut lexer: Lexer) -> Result<bool> {
    let (mut depth, mut separated, mut continued, mut closed) = (0usize, false, false, false);
    let mut doubt = None;
    while lexer.token != Token::End {
        let (complete, comma) = (lexer.ends_operand(), depth == 0 && lexer.is(','));
        match lexer.token {
            Token::Symbol('(' | '[' | '{') => depth += 1,
            Token::Symbol(')' | ']' | '}') => depth = depth.saturating_sub(1),
            _ => {}
        }
        lexer.advance();
        if comma && lexer.token != Token::End {
            return Ok(false);
        }
        closed |= comma;
        if depth == 0 && lexer.on_new_line && lexer.token != Token::End {
            if complete && lexer.is('-') {
                doubt.get_or_insert_with(|| lexer.clone());
            } else if complete && lexer.begins_operand() {
                separated = true;
            } else if !matches!(lexer.token, Token::Symbol(']' | '}' | ',')) {
                continued = true;
            }
        }
    }
    match doubt {
        Some(line) if separated == (continued || closed) => Err(line
            .error("this line may continue the polynomial above, or begin another")
            .help("end each polynomial with a comma")),
        _ => Ok(separated),
    }
}

/// The polynomials of `ring` in a part of `text`.
pub(super) fn read_list(
    ring: &Ring,
    text: &str,
    range: Range<usize>,
    dialect: Dialect,
) -> Result<Vec<Polynomial>> {
    let flat = flatten(ring);
    let mut reader = Reader::new(ring, &flat, range.len());
    reader.parser.dialect = dialect;
    reader.list(text, range)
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
        read_list(self, text, 0..text.len(), Dialect::default())
    }
}

impl Polynomial {
    /// The monomial, if this is one term with coefficient 1.
    pub(super) fn as_monomial(&self) -> Option<&Monomial> {
        self.lead().filter(|_| self.term_count() == 1 && self.leading_coefficient().is_one())
    }
}
