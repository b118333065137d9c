//! The lines that describe a ring: `key: value` lines, the variables, and the coefficients.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use super::hint;
use super::lexer::{Lexer, Token};
use super::list::{self, read_list};
use super::source::{self, quote};
use crate::system::{Algebra, Domain, Error, Monomial, Order, Prime, Result, Ring};

const KEYS: [&str; 6] = ["algebra", "order", "module", "monoid", "independent", "products"];

pub(super) struct Header {
    /// A module has the rank of its first vector.
    pub ring: Ring,
    /// Where the generators begin.
    pub end: usize,
    /// Whether `products: explicit` says that no name stands for a product.
    pub explicit: bool,
}

/// The ranges of the key and the value, if this is a `key: value` line.
pub(super) fn key_and_value(text: &str, line: Range<usize>) -> Option<(Range<usize>, Range<usize>)> {
    let colon = line.start + text[line.clone()].find(':')?;
    let key = source::trim(text, line.start..colon);
    let is_key =
        !key.is_empty() && text[key.clone()].chars().all(|c| c.is_alphabetic() || c == '-' || c == ' ');
    is_key.then(|| (key, source::trim(text, colon + 1..line.end)))
}

pub(super) fn read(text: &str) -> Result<Header> {
    let mut lines = source::lines(text).peekable();
    let mut values: [Option<Range<usize>>; KEYS.len()] = Default::default();
    while let Some((key, value)) = lines.peek().and_then(|line| key_and_value(text, line.clone())) {
        let (name, at) = (&text[key.clone()], |error: Error| error.at(text, key.start));
        let place = super::names::choose("header", name, KEYS.into_iter().zip(0..)).map_err(at)?;
        if values[place].replace(value).is_some() {
            return Err(at(Error::input(format!("the header {} is given twice", quote(name)))));
        }
        lines.next();
    }
    let missing = |what: &str| {
        Error::input(format!("the line of {what} is missing"))
            .at(text, text.trim_end().len())
            .help("a system has a line of variables, a line such as `0` or `32003`, then polynomials")
    };
    let variable_line = lines.next().ok_or_else(|| missing("variables"))?;
    let variables = names(text, variable_line.clone())?;
    let domain_line = lines.next().ok_or_else(|| missing("coefficients"))?;
    for line in [Some(domain_line.clone()), lines.next()].into_iter().flatten() {
        if key_and_value(text, line.clone()).is_some() {
            return Err(Error::input("headers come before the line of variables").at(text, line.start));
        }
    }
    let domain = domain(text, domain_line.clone())?;
    let mut ring = Ring::new(variables, domain).map_err(|error| error.at(text, variable_line.start))?;

    let [algebra, order, module, monoid, independent, products] = values;
    let at = |value: &Range<usize>| {
        let start = value.start;
        move |error: Error| error.at(text, start)
    };
    let body = Lexer::new(text, domain_line.end..text.len());
    let mut kind = match &algebra {
        Some(value) => super::names::algebra(&text[value.clone()]).map_err(at(value))?,
        None => Algebra::Commutative,
    };
    match (&mut kind, &monoid, &independent) {
        (Algebra::Monoid(generators), Some(value), None) => {
            *generators = monomials(&ring, text, value.clone())?
        }
        (Algebra::Differential(name), None, value) => {
            *name = value.clone().map(|value| text[value].to_owned())
        }
        (_, None, None) => {}
        (Algebra::Differential(_), Some(value), _) | (_, Some(value), None) => {
            return Err(at(value)(Error::input("`monoid:` needs the header `algebra: monoid`")));
        }
        (_, _, Some(value)) => {
            return Err(at(value)(Error::input("`independent:` needs the header `algebra: differential`")));
        }
    }
    if let Some(value) = &algebra {
        let unlisted = matches!(kind, Algebra::Monoid(_)) && monoid.is_none();
        ring = ring
            .with_algebra(kind)
            .map_err(at(monoid.as_ref().or(independent.as_ref()).unwrap_or(value)))
            .map_err(|error| {
                if unlisted { error.help("add a header such as `monoid: x^2,x*y,y^2`") } else { error }
            })?;
    }
    if let Some(value) = &order {
        ring = text[value.clone()].parse().and_then(|order| ring.with_order(order)).map_err(at(value))?;
    }
    if let Some(value) = &module {
        let rank = list::first_length(body.clone());
        let no_vector =
            || body.error("a module needs a vector to give its rank").help("write `[0,0]` for zero");
        let order = text[value.clone()].parse().map_err(at(value))?;
        ring = ring.with_module(order, rank.ok_or_else(no_vector)?).map_err(at(value))?;
    }
    if let Some(value) = &products {
        super::names::choose("value", &text[value.clone()], [("explicit", ())]).map_err(at(value))?;
    }
    Ok(Header { ring, end: domain_line.end, explicit: products.is_some() })
}

/// Names, separated by commas or blanks.
fn names(text: &str, line: Range<usize>) -> Result<Vec<&str>> {
    let (mut lexer, mut names) = (Lexer::new(text, line), Vec::new());
    let mut seen = rustc_hash::FxHashSet::default();
    while lexer.token != Token::End {
        if lexer.token != Token::Name {
            let fix = "list the variables, as in `x,y,z`, before the coefficients; comments begin with `#`";
            return Err(lexer.expected("the name of a variable").help(fix));
        } else if !seen.insert(lexer.slice()) {
            return Err(lexer.error(format!("the variable {} is declared twice", quote(lexer.slice()))));
        } else if names.len() == Ring::MAX_VARIABLES {
            return Err(lexer.error(format!("the variables pass the limit of {}", Ring::MAX_VARIABLES)));
        }
        names.push(lexer.slice());
        lexer.advance();
        while lexer.eat(',') {}
    }
    Ok(names)
}

fn domain(text: &str, line: Range<usize>) -> Result<Domain> {
    let at = |error: Error| error.at(text, line.start);
    let written = text[line.clone()].trim_end_matches(|c| c == ',' || c == ';' || source::is_blank(c));
    let (base, parameters) = match written.strip_suffix(']').and_then(|rest| rest.split_once('[')) {
        Some((base, _)) => (base, Some(line.start + base.len() + 1..line.start + written.len() - 1)),
        None => (written, None),
    };
    let base = base.trim_end().to_uppercase();
    let modulus = base.strip_prefix("GF(").and_then(|rest| rest.strip_suffix(')'));
    let modulus = modulus.or(base.strip_prefix("ZZ/")).unwrap_or(&base).trim();
    let field = match base.as_str() {
        "0" | "QQ" | "Q" | "ℚ" => Domain::Rationals,
        "ZZ" | "Z" | "ℤ" => Domain::Integers,
        _ if modulus.len() as u64 > Prime::MAX_BITS && modulus.bytes().all(|b| b.is_ascii_digit()) => {
            // Converting so many digits would take long.
            return Err(at(Error::input(format!("the modulus has more than {} bits", Prime::MAX_BITS))));
        }
        _ => match modulus.parse::<num_bigint::BigUint>().ok().filter(|_| !modulus.starts_with('+')) {
            Some(p) => Domain::Prime(Prime::new(p).map_err(at)?),
            None => {
                let cause = format!("expected the line of coefficients, found {}", quote(written));
                let fix = "after the variables, add a line with `0` for the rationals, a prime in digits, `ZZ` or `QQ[t]`";
                return Err(at(Error::input(cause)).help(fix));
            }
        },
    };
    match parameters {
        None => Ok(field),
        Some(_) if !field.is_field() => {
            Err(at(Error::input("parameters need a field, as in `QQ[t]` or `GF(7)[t]`")))
        }
        Some(range) => Ok(Domain::Polynomials(Arc::new(Ring::new(names(text, range)?, field).map_err(at)?))),
    }
}

fn monomials(ring: &Ring, text: &str, value: Range<usize>) -> Result<Vec<Monomial>> {
    let members = read_list(ring, text, value.clone(), Default::default())?;
    let monomials: Option<_> = members.iter().map(|f| f.as_monomial().cloned()).collect();
    monomials.ok_or_else(|| Error::input("a monoid is generated by monomials").at(text, value.start))
}

/// The names of variables and parameters that also spell a product of others, each with that product. In a Weyl
/// algebra `dx` is a derivative by custom, even beside a variable `d`.
pub(super) fn doubtful_names(ring: &Ring) -> Vec<(String, String)> {
    if ring.algebra == Algebra::Weyl {
        return Vec::new();
    }
    let flat = list::flatten(ring);
    let names: rustc_hash::FxHashSet<&str> = flat.variables.iter().map(String::as_str).collect();
    let product =
        |name: &String| Some((name.clone(), hint::as_product(name, false, |piece| names.contains(piece))?));
    flat.variables.iter().filter_map(product).collect()
}

/// The header lines, the variables and the coefficients, each line ended.
impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.algebra != Algebra::Commutative {
            writeln!(f, "algebra: {}", super::names::algebra_name(&self.algebra))?;
        }
        match &self.algebra {
            Algebra::Monoid(generators) => {
                let ring = self.scalars();
                let generators: Vec<_> =
                    generators.iter().map(|m| ring.display_monomial(m).to_string()).collect();
                writeln!(f, "monoid: {}", generators.join(","))?;
            }
            Algebra::Differential(Some(name)) => writeln!(f, "independent: {name}")?,
            _ => {}
        }
        if self.order != Order::Grevlex {
            writeln!(f, "order: {}", self.order)?;
        }
        if let Some((order, _)) = self.module {
            writeln!(f, "module: {order}")?;
        }
        if !doubtful_names(self).is_empty() {
            writeln!(f, "products: explicit")?;
        }
        writeln!(f, "{}\n{}", self.variables.join(","), self.domain)
    }
}

/// The line of coefficients.
impl fmt::Display for Domain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Domain::Prime(p) => write!(f, "{p}"),
            Domain::Rationals => f.write_str("0"),
            Domain::Integers => f.write_str("ZZ"),
            Domain::Polynomials(inner) => match &inner.domain {
                Domain::Prime(p) => write!(f, "GF({p})[{}]", inner.variables.join(",")),
                _ => write!(f, "QQ[{}]", inner.variables.join(",")),
            },
        }
    }
}

/// From a line of coefficients, such as `0`, `32003`, `ZZ` or `GF(7)[t]`.
impl std::str::FromStr for Domain {
    type Err = Error;

    fn from_str(text: &str) -> Result<Domain> {
        domain(text, source::trim(text, 0..text.len()))
    }
}
