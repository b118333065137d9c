//! The `key: value` lines that describe a ring, and the ring that they make with variables and coefficients.

use std::fmt;
use std::ops::Range;

use super::context::Context;
use super::dialect::Dialect;
use super::list::{self, read_list};
use super::source::{self, quote};
use super::{hint, names};
use crate::system::collecting::Collect;
use crate::system::{Algebra, Domain, Error, ModuleOrder, Monomial, Order, Result, Ring};

pub(super) const KEYS: [&str; 7] =
    ["algebra", "order", "module", "rank", "monoid", "independent", "products"];

/// A value in its text.
#[derive(Clone)]
pub(super) struct Value<'a> {
    pub text: &'a str,
    pub range: Range<usize>,
}

impl<'a> Value<'a> {
    fn written(&self) -> &'a str {
        &self.text[self.range.clone()]
    }

    fn place(&self, error: Error) -> Error {
        error.at(self.text, self.range.start)
    }
}

/// The value of each of [`KEYS`].
#[derive(Default)]
pub(super) struct Headers<'a>(pub [Option<Value<'a>>; KEYS.len()]);

/// The ranges of the key and the value, if this is a `key: value` line.
pub(super) fn key_and_value(text: &str, line: Range<usize>) -> Option<(Range<usize>, Range<usize>)> {
    let colon = line.start + text[line.clone()].find(':')?;
    let key = source::trim(text, line.start..colon);
    let is_key =
        !key.is_empty() && text[key.clone()].chars().all(|c| c.is_alphabetic() || c == '-' || c == ' ');
    is_key.then(|| (key, source::trim(text, colon + 1..line.end)))
}

impl<'a> Headers<'a> {
    /// The headers that open `text`, and where they end.
    pub fn read(text: &'a str) -> Result<(Headers<'a>, usize)> {
        let mut headers = Headers::default();
        let mut end = 0;
        for line in source::lines(text) {
            let Some((key, range)) = key_and_value(text, line.clone()) else { break };
            let name = &text[key.clone()];
            let at = |error: Error| error.at(text, key.start);
            let place = names::choose("header", name, KEYS.into_iter().zip(0..)).map_err(at)?;
            if headers.0[place].replace(Value { text, range }).is_some() {
                return Err(at(Error::input(format!("the header {} is given twice", quote(name)))));
            }
            end = line.end;
        }
        Ok((headers, end))
    }

    /// Whether `products: explicit` says that no name stands for a product.
    pub fn explicit_products(&self) -> Result<bool> {
        let [.., Some(value)] = &self.0 else { return Ok(false) };
        names::choose("value", value.written(), [("explicit", true)]).map_err(|error| value.place(error))
    }

    /// The algebra, without the data that other headers give.
    pub fn algebra(&self, context: &Context) -> Result<Algebra> {
        match (&context.supplied.algebra, &self.0[0]) {
            (Some(algebra), _) => Ok(algebra.clone()),
            (None, Some(value)) => names::algebra(value.written()).map_err(|error| value.place(error)),
            (None, None) => Ok(Algebra::Commutative),
        }
    }

    /// The polynomial ring `plain` in the algebra, order and module of these headers. A module whose rank is not
    /// stated has the rank that `first_rank` finds.
    pub fn apply(
        &self,
        plain: Ring,
        first_rank: &dyn Fn() -> Result<usize>,
        context: &Context,
    ) -> Result<Ring> {
        let [_, order, module, rank, ..] = &self.0;
        let mut ring = self.with_algebra(plain, context)?;
        if let Some(order) = &context.supplied.order {
            ring = ring.with_order(order.clone())?;
        } else if let Some(value) = order {
            let ordered = value.written().parse().and_then(|order| ring.with_order(order));
            ring = ordered.map_err(|error| value.place(error))?;
        }
        let Some(module) = module else {
            let stray = |value: &Value| Err(value.place(Error::input("`rank:` needs the header `module:`")));
            return rank.as_ref().map_or(Ok(ring), stray);
        };
        let name = module.written().split(':').next().unwrap_or_default();
        let order = name.trim().parse().map_err(|error| module.place(error))?;
        match (order, module.written().len() > name.len()) {
            (ModuleOrder::Schreyer, true) => {
                let list =
                    Value { text: module.text, range: module.range.start + name.len() + 1..module.range.end };
                let shifts = monomials(&ring, &list, "Schreyer's order takes monomials", context)?;
                ring = ring.with_schreyer_order(shifts).map_err(|error| module.place(error))?;
            }
            (ModuleOrder::Schreyer, false) => {
                return Err(
                    module.place(Error::input("give a monomial for each component, as in `schreyer:x^2,y`"))
                );
            }
            (_, true) => return Err(module.place(Error::input(format!("`{order}` takes no monomials")))),
            (_, false) => {}
        }
        let length = match rank {
            Some(value) => {
                value.written().parse().map_err(|_| value.place(Error::input("a rank is a whole number")))?
            }
            None if order == ModuleOrder::Schreyer => ring.rank(),
            None => first_rank()?,
        };
        ring.with_module(order, length).map_err(|error| rank.as_ref().unwrap_or(module).place(error))
    }

    fn with_algebra(&self, ring: Ring, context: &Context) -> Result<Ring> {
        let [stated, .., monoid, independent, _] = &self.0;
        let mut algebra = self.algebra(context)?;
        if let Some(value) = monoid {
            let Algebra::Monoid(generators) = &mut algebra else {
                return Err(value.place(Error::input("`monoid:` needs the header `algebra: monoid`")));
            };
            *generators = monomials(&ring, value, "a monoid is generated by monomials", context)?;
        }
        if let Some(value) = independent {
            let Algebra::Differential(name) = &mut algebra else {
                return Err(
                    value.place(Error::input("`independent:` needs the header `algebra: differential`"))
                );
            };
            *name = Some(value.written().split(',').map(str::trim).collect_vec().join(","));
        }
        let unlisted = matches!(algebra, Algebra::Monoid(_)) && monoid.is_none();
        let ring = ring.with_algebra(algebra).map_err(|mut error| {
            if let Some(value) = monoid.as_ref().or(independent.as_ref()).or(stated.as_ref()) {
                error = value.place(error);
            }
            if unlisted { error.help("add a header such as `monoid: x^2,x*y,y^2`") } else { error }
        })?;
        if ring.algebra == Algebra::Weyl {
            warn_of_pairs_against_names(&ring.variables, context);
        }
        Ok(ring)
    }
}

/// Weyl variables pair by position, which `x,dx,y,dy` contradicts.
fn warn_of_pairs_against_names(variables: &[String], context: &Context) {
    let half = variables.len() / 2;
    let places: rustc_hash::FxHashMap<&str, usize> = variables.iter().map(String::as_str).zip(0..).collect();
    for (place, name) in variables.iter().enumerate() {
        let Some(function) = name.strip_prefix(['d', 'D']).map(|rest| rest.trim_start_matches('_')) else {
            continue;
        };
        if let Some(other) = places.get(function).filter(|&other| other + half != place) {
            let pair = other % half;
            let cause = format!(
                "Weyl variables pair by position: {} is the derivative by {}, and {} is not that by {}",
                quote(&variables[pair + half]),
                quote(&variables[pair]),
                quote(name),
                quote(function),
            );
            return context
                .warn(Error::input(cause).help("list all variables, then their derivatives: `x,y,dx,dy`"));
        }
    }
}

fn monomials(ring: &Ring, value: &Value, refusal: &str, context: &Context) -> Result<Vec<Monomial>> {
    let members = read_list(ring, value.text, value.range.clone(), Dialect::default(), &context.apart())?;
    let monomials = members.iter().map(|f| f.as_monomial().cloned()).collect_some();
    monomials.ok_or_else(|| value.place(Error::input(refusal)))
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
    flat.variables.iter().filter_map(product).collect_vec()
}

/// The headers that describe the algebra of `ring`; none if it is commutative.
pub(super) fn algebra_headers(ring: &Ring) -> Vec<(&'static str, String)> {
    let name = ("algebra", names::algebra_name(&ring.algebra).to_owned());
    match &ring.algebra {
        Algebra::Commutative => Vec::new(),
        Algebra::Weyl | Algebra::Free | Algebra::FreeLeft | Algebra::Differential(None) => vec![name],
        Algebra::Differential(Some(variable)) => vec![name, ("independent", variable.clone())],
        Algebra::Monoid(generators) => {
            let scalars = ring.scalars();
            let generators = generators.iter().map(|m| scalars.display_monomial(m).to_string()).collect_vec();
            vec![name, ("monoid", generators.join(","))]
        }
    }
}

/// The value of the header `module`, and the rank.
pub(super) fn module_header(ring: &Ring) -> Option<(String, usize)> {
    let (order, rank) = ring.module?;
    let scalars = ring.scalars();
    let shifts = ring.shifts().iter().map(|m| scalars.display_monomial(m).to_string()).collect_vec();
    Some((if shifts.is_empty() { order.to_string() } else { format!("{order}:{}", shifts.join(",")) }, rank))
}

/// The header lines, the variables and the coefficients, each line ended. With `{:#}` a module states its rank, which
/// sparse vectors do not show.
impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (key, value) in algebra_headers(self) {
            writeln!(f, "{key}: {value}")?;
        }
        if self.order != Order::Grevlex {
            writeln!(f, "order: {}", self.order)?;
        }
        if let Some((order, rank)) = module_header(self) {
            writeln!(f, "module: {order}")?;
            if f.alternate() {
                writeln!(f, "rank: {rank}")?;
            }
        }
        if !doubtful_names(self).is_empty() {
            writeln!(f, "products: explicit")?;
        }
        writeln!(f, "{}\n{}", self.variables.join(","), self.domain)
    }
}

/// The polynomial ring of what the caller supplies, or else of what the text states.
pub(super) fn plain_ring(
    variables: &dyn Fn(&Domain) -> Result<Vec<String>>,
    domain: &dyn Fn() -> Result<Domain>,
    context: &Context,
) -> Result<Ring> {
    let domain = context.supplied.domain.clone().map_or_else(domain, Ok)?;
    let variables = context.supplied.variables.clone().map_or_else(|| variables(&domain), Ok)?;
    Ring::new(variables, domain)
}
