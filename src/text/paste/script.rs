//! What a script has declared so far. Each name gets one value, so the order of statements cannot matter.

use rustc_hash::FxHashMap;

use super::span::Span;
use super::statements::Syntax;
use crate::system::{Domain, Error, Order, Problem, Result};
use crate::text::context::Context;
use crate::text::dialect::Dialect;
use crate::text::header::{self, Headers};
use crate::text::list::{Reader, flatten};
use crate::text::source::quote;
use crate::text::{domain, variables};

/// Functions that give a Gröbner basis or generators of their ideal, and so the same ideal.
const SAME_IDEAL: &str = "std groebner slimgb stdfglm stdhilb sba gb gens generators groebnerBasis mingens trim \
    GroebnerBasis Groebner Basis groebner_basis";
/// Functions that only print something about their arguments.
const QUESTIONS: &str = "print printf show size ncols string toString flatten entries transpose lead leadTerm dim vdim \
    mult degree codim hilb kbase numgens netList setring use time Dimension Variety VarietySequence Degree dimension \
    variety vector_space_dimension inject_variables len list";
/// Statements that set how a program works, or end it.
const SETTINGS: &str = "option LIB short timer rtimer quit exit restart needsPackage loadPackage gbTrace printWidth \
    SetVerbose SetNthreads";
/// Deeper than anybody nests names, calls or rings.
const MAX_DEPTH: usize = 8;

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

pub(super) struct Language {
    pub name: &'static str,
    pub syntax: Syntax,
    pub dialect: Dialect,
    /// Whether a statement shows that the script is in this language.
    pub declares_ring: fn(Span) -> bool,
    pub read: for<'a> fn(&mut Script<'a>, Span<'a>) -> Result<()>,
}

/// A ring. Coefficients and orders that we lack are faults only if the caller supplies no others.
pub(super) struct Declaration {
    pub variables: Vec<String>,
    pub domain: Result<Domain>,
    pub order: Result<Order>,
}

#[derive(Clone)]
enum Meaning<'a> {
    Ring,
    Coefficients(Result<Domain>),
    Polynomial(Span<'a>),
    List(Span<'a>),
    Ideal,
    /// The answer to a question, which nothing may build on.
    Answer,
}

pub(super) struct Script<'a> {
    language: &'a Language,
    context: &'a Context,
    names: FxHashMap<&'a str, Meaning<'a>>,
    ring: Option<(Span<'a>, Declaration)>,
    polynomials: Vec<(&'a str, Span<'a>)>,
    lists: Vec<Span<'a>>,
    generators: Option<Span<'a>>,
}

impl<'a> Script<'a> {
    pub fn new(language: &'a Language, context: &'a Context) -> Script<'a> {
        let names = FxHashMap::default();
        Script {
            language,
            context,
            names,
            ring: None,
            polynomials: Vec::new(),
            lists: Vec::new(),
            generators: None,
        }
    }

    pub fn refuse(&self, statement: Span) -> Error {
        let cause =
            format!("this {} statement could change the ideal, and nothing is run", self.language.name);
        statement.error(cause).help("keep only the ring, named polynomials and one ideal with its generators")
    }

    fn name(&mut self, target: Option<Span<'a>>, meaning: Meaning<'a>) -> Result<()> {
        let Some(target) = target else { return Ok(()) };
        let name = target.name().ok_or_else(|| self.refuse(target))?;
        if self.variables().iter().any(|variable| variable == name)
            || self.names.insert(name, meaning).is_some()
        {
            return Err(self.refuse(target).help(format!("{} has a meaning already", quote(name))));
        }
        Ok(())
    }

    pub fn variables(&self) -> &[String] {
        self.ring.as_ref().map_or(&[], |(_, ring)| &ring.variables)
    }

    pub fn is_ring(&self, span: Span) -> bool {
        matches!(self.names.get(span.as_str()), Some(Meaning::Ring))
    }

    /// What a name for a number stands for; anything else as it is.
    pub fn number(&self, span: Span<'a>) -> Span<'a> {
        match self.names.get(span.unwrapped().as_str()) {
            Some(Meaning::Polynomial(value)) => *value,
            _ => span,
        }
    }

    pub fn prime_field(&self, modulus: Span<'a>) -> Result<Domain> {
        domain::prime_field(modulus.text, self.number(modulus).range())
    }

    /// The coefficients that `span` names in any of the languages; `None` if it names none.
    pub fn coefficients(&self, span: Span<'a>) -> Option<Result<Domain>> {
        self.nested_coefficients(span, 0)
    }

    fn nested_coefficients(&self, span: Span<'a>, depth: usize) -> Option<Result<Domain>> {
        let span = span.inside('(').unwrap_or(span);
        match (self.names.get(span.as_str()), &self.ring) {
            _ if depth > MAX_DEPTH => return None,
            (Some(Meaning::Coefficients(domain)), _) => return Some(domain.clone()),
            (Some(Meaning::Ring), Some((_, ring))) => {
                let parameters = ring
                    .domain
                    .clone()
                    .and_then(|numbers| domain::with_parameters(numbers, ring.variables.clone()));
                return Some(parameters.map_err(|error| span.place(error)));
            }
            _ => {}
        }
        if let Some((numbers, parameters)) = span.applied('[') {
            let parameters = variables::read(span.text, parameters.string().unwrap_or(parameters).range());
            let domain = self
                .nested_coefficients(numbers, depth + 1)?
                .and_then(|numbers| domain::with_parameters(numbers, parameters?));
            return Some(domain.map_err(|error| span.place(error)));
        }
        let (word, rest) = span.word();
        let is_bare = rest.is_empty() || rest.inside('(').is_some_and(Span::is_empty);
        Some(match word {
            "QQ" | "Rationals" | "RationalField" if is_bare => Ok(Domain::Rationals),
            "ZZ" | "Integers" | "IntegerRing" if is_bare => Ok(Domain::Integers),
            "ZZ" => self.prime_field(rest.after("/")?),
            "GF" | "FiniteField" | "GaloisField" | "Integers" | "IntegerRing" | "IntegerModRing" | "Zmod" => {
                self.prime_field(rest)
            }
            "RR" | "CC" | "RDF" | "CDF" | "RR_53" | "CC_53" | "RealField" | "ComplexField" => {
                Err(span.place(domain::inexact()))
            }
            "frac"
            | "Frac"
            | "FractionField"
            | "FunctionField"
            | "RationalFunctionField"
            | "NumberField"
            | "toField"
            | "QuadraticField"
            | "CyclotomicField"
            | "QQbar"
            | "AA" => Err(span.place(domain::no_fractions())),
            _ => return None,
        })
    }

    /// As [`coefficients`](Self::coefficients), where nothing else can stand.
    pub fn required_coefficients(&self, span: Span<'a>) -> Result<Domain> {
        let unknown = || Err(span.error(format!("unknown coefficients {}", quote(span.as_str()))));
        self.coefficients(span).unwrap_or_else(unknown)
    }

    /// Declares the ring. An earlier one must have become its `coefficients`.
    pub fn ring(
        &mut self,
        statement: Span<'a>,
        target: Option<Span<'a>>,
        coefficients: Span,
        ring: Declaration,
    ) -> Result<()> {
        if self.ring.is_some() && (!self.is_ring(coefficients) || self.generators.is_some()) {
            return Err(statement
                .error("this declares a second ring")
                .help("keep only the ring of the ideal"));
        } else if let Some(name) = ring.variables.iter().find(|name| self.names.contains_key(name.as_str())) {
            return Err(statement.error(format!("{} has a meaning already", quote(name))));
        } else if self.ring.is_some() {
            self.names.insert(
                self.names.get_key_value(coefficients.as_str()).expect("it is a ring").0,
                Meaning::Answer,
            );
        }
        self.ring = Some((statement, ring));
        self.name(target, Meaning::Ring)
    }

    pub fn polynomial(&mut self, target: Span<'a>, value: Span<'a>) -> Result<()> {
        self.require_plain(value)?;
        self.name(Some(target), Meaning::Polynomial(value))?;
        self.polynomials.push((target.as_str(), value));
        Ok(())
    }

    /// Fails unless `value` is built from variables, numbers and named polynomials, by operators that we share.
    fn require_plain(&self, value: Span<'a>) -> Result<()> {
        let is_other = |word: &str| !matches!(self.names.get(word), None | Some(Meaning::Polynomial(_)));
        // In these languages `//` is a quotient without remainder, and `!=` gives a truth value.
        let has_foreign_sign =
            ["//", "#", "!", "<>", "==", ";"].iter().any(|sign| value.as_str().contains(sign));
        if has_foreign_sign || value.words().into_iter().any(is_other) {
            Err(self.refuse(value))
        } else {
            Ok(())
        }
    }

    /// Declares the ideal, by its generators or the name of a list of them.
    pub fn ideal(
        &mut self,
        statement: Span<'a>,
        target: Option<Span<'a>>,
        generators: Span<'a>,
    ) -> Result<()> {
        if self.generators.is_some() {
            return Err(self.refuse(statement).help("an ideal is declared already"));
        } else if self.ring.is_none() {
            return Err(statement.error("this ideal comes before its ring"));
        }
        let generators = match self.names.get(generators.as_str()) {
            Some(Meaning::List(list)) => *list,
            _ => generators,
        };
        self.require_plain(generators)?;
        self.generators = Some(generators);
        self.name(target, Meaning::Ideal)
    }

    /// `value` without the calls around it that keep its ideal, as in `gens gb I` and `I.groebner_basis()`.
    pub fn peeled(&self, value: Span<'a>) -> Span<'a> {
        let mut value = value;
        for _ in 0..MAX_DEPTH {
            let (word, rest) = value.word();
            let method =
                value.applied('(').filter(|(_, arguments)| arguments.is_empty()).and_then(|(path, _)| {
                    let dot = path.as_str().rfind('.')?;
                    is_among(SAME_IDEAL, path.skip(dot + 1).as_str()).then(|| path.part(0, dot))
                });
            value = match method {
                Some(receiver) => receiver,
                None if is_among(SAME_IDEAL, word) && !rest.is_empty() => rest.inside('(').unwrap_or(rest),
                None => break,
            };
        }
        value
    }

    /// Takes the statement if it is a setting, or a question about what is declared.
    pub fn question(
        &mut self,
        statement: Span<'a>,
        target: Option<Span<'a>>,
        value: Span<'a>,
    ) -> Result<bool> {
        let is_ideal = |span: Span| matches!(self.names.get(span.as_str()), Some(Meaning::Ideal));
        let is_setting = is_among(SETTINGS, statement.word().0)
            && !statement.words().iter().any(|word| self.names.contains_key(word));
        if is_setting || target.is_some_and(is_ideal) && is_ideal(self.peeled(value)) {
            return Ok(true);
        }
        let is_known = |word: &str| match self.names.get(word) {
            Some(Meaning::Polynomial(_) | Meaning::Coefficients(_)) => target.is_none(),
            Some(Meaning::Ring | Meaning::List(_) | Meaning::Ideal | Meaning::Answer) => true,
            None => is_among(SAME_IDEAL, word) || is_among(QUESTIONS, word) || word == "timer",
        };
        let has_operator = value.characters().any(|(_, c, depth)| {
            c.is_ascii_punctuation() && !"()._".contains(c) && (c != ',' || depth == 0 || target.is_some())
        });
        let is_question = !value.is_empty() && !has_operator && value.words().into_iter().all(is_known);
        if is_question {
            self.name(target, Meaning::Answer)?;
        }
        Ok(is_question)
    }

    /// A statement that declares neither the ring nor the ideal, in a language whose names have no types.
    pub fn other(&mut self, statement: Span<'a>, target: Option<Span<'a>>, value: Span<'a>) -> Result<()> {
        if self.question(statement, target, value)? {
            return Ok(());
        }
        let peeled = self.peeled(value);
        let members = peeled.inside('[').or(peeled.inside('{')).map(|members| self.without_ring(members));
        match (target, members, self.coefficients(value)) {
            (_, Some(members), _) if peeled.range() != value.range() => {
                self.ideal(statement, target, members)
            }
            (Some(_), Some(members), _) => {
                self.require_plain(members)?;
                self.lists.push(members);
                self.name(target, Meaning::List(members))
            }
            (Some(_), _, Some(domain)) => self.name(target, Meaning::Coefficients(domain)),
            (Some(target), ..) => self.polynomial(target, value),
            (None, ..) => Err(self.refuse(statement)),
        }
    }

    /// The members after Magma's `P |`.
    pub fn without_ring(&self, members: Span<'a>) -> Span<'a> {
        members
            .split_once("|")
            .filter(|(ring, _)| self.is_ring(*ring))
            .map_or(members, |(_, members)| members)
    }

    pub fn finish(self, code: &'a str) -> Result<Problem> {
        let at_end = |error: Error| error.at(code, code.trim_end().len());
        let (statement, declared) = self.ring.ok_or_else(|| at_end(Error::input("no ring is declared")))?;
        let only_list = if let [list] = self.lists[..] { Some(list) } else { None };
        let generators =
            self.generators.or(only_list).ok_or_else(|| at_end(Error::input("no ideal is declared")))?;
        let context = self.context;
        let build = || {
            let plain = header::plain_ring(
                &|_| Ok(declared.variables.clone()),
                &|| declared.domain.clone(),
                context,
            )?;
            let plain = if context.supplied.order.is_some() {
                plain
            } else {
                plain.with_order(declared.order.clone()?)?
            };
            Headers::default().apply(plain, &|| Ok(1), context)
        };
        let ring = build().map_err(|error: Error| statement.place(error))?;
        let flat = flatten(&ring);
        let mut reader = Reader::new(&ring, &flat, code.len()).under(self.language.dialect, context);
        for (name, value) in self.polynomials {
            if flat.variables.iter().any(|variable| variable == name) {
                return Err(
                    value.error(format!("{} is a variable, and cannot be given a value", quote(name)))
                );
            }
            reader.define(name, code, value.range())?;
        }
        let mut problem = reader.list(code, generators.range(), context)?;
        if problem.equations.polynomials.is_empty() {
            problem.equations.polynomials.push(Default::default());
        }
        Ok(problem)
    }
}

/// The target and the value of `target = value`, with any of `signs`; without one, the statement is its own value.
pub(super) fn assignment<'a>(statement: Span<'a>, signs: &[&str]) -> (Option<Span<'a>>, Span<'a>) {
    let sides = signs.iter().find_map(|sign| statement.split_once(sign));
    sides.map_or((None, statement), |(target, value)| (Some(target), value))
}

/// Fails unless `count`, where it is stated, is the number of `names`.
pub(super) fn require_count(count: Option<Span>, names: &[String]) -> Result<()> {
    match count {
        Some(count) if count.as_str().parse() != Ok(names.len()) => {
            Err(count.error(format!("expected the number of variables, which is {}", names.len())))
        }
        _ => Ok(()),
    }
}
