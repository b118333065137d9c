//! Systems and bases in JSON. The fields that describe the ring have the names and the values of the headers.

use std::fmt;

use serde_json::{Value, json};

use super::context::Context;
use super::document::{self, natural, within};
use super::header::{self, Headers, KEYS};
use super::lexer::Lexer;
use super::{json_terms, layout, shape, variables};
use crate::system::collecting::Collect;
use crate::system::{
    Algebra, Basis, Certainty, Domain, Error, Order, Polynomial, Problem, Result, Ring, System,
};

/// The fields that describe `ring`.
fn ring_fields(ring: &Ring) -> Vec<(&'static str, Value)> {
    let mut fields = vec![
        ("version", json!(1)),
        ("variables", json!(ring.variables[..])),
        ("coefficients", json!(ring.domain.to_string())),
        ("order", json!(ring.order.to_string())),
    ];
    fields.extend(header::algebra_headers(ring).into_iter().map(|(key, value)| (key, value.into())));
    if let Some((order, rank)) = header::module_header(ring) {
        fields.extend([("module", json!(order)), ("rank", json!(rank))]);
    }
    fields
}

/// One object, with a line for each polynomial.
fn write(out: &mut dyn fmt::Write, system: &System, further: &[(&str, Value)]) -> fmt::Result {
    out.write_str("{")?;
    for (key, value) in ring_fields(&system.ring).iter().chain(further) {
        write!(out, "\"{key}\": {value}, ")?;
    }
    out.write_str("\"polynomials\": [")?;
    for (place, f) in system.polynomials.iter().enumerate() {
        out.write_str(if place == 0 { "\n  " } else { ",\n  " })?;
        json_terms::write(out, &system.ring, f)?;
    }
    out.write_str("\n]}\n")
}

impl System {
    /// This system in JSON, each polynomial as a list of terms. It reads back as a system and as a basis.
    pub fn display_json(&self) -> impl fmt::Display + '_ {
        fmt::from_fn(|f| write(f, self, &[]))
    }
}

impl Basis {
    /// As [`System::display_json`], with the fields `certainty` and `extent`.
    pub fn display_json(&self) -> impl fmt::Display + '_ {
        let certainty = match self.certainty {
            Certainty::Exact => "exact",
            Certainty::Probabilistic => "probabilistic",
        };
        let further = [("certainty", json!(certainty)), ("extent", super::json::extent_value(self.extent))];
        fmt::from_fn(move |f| write(f, &self.system, &further))
    }
}

/// The object of [`System::display_json`].
#[cfg(feature = "campaign")]
pub(crate) fn system_value(system: &System) -> Value {
    serde_json::from_str(&system.display_json().to_string()).expect("we write well-formed JSON")
}

/// The members of a JSON list, each a string or a list of terms.
#[cfg(feature = "campaign")]
pub(crate) fn polynomials_from(ring: &Ring, list: &Value) -> Result<Vec<Polynomial>> {
    json_terms::read(ring, list, &Default::default())
}

/// A parsed object that lists polynomials.
pub(super) struct Object(pub Value);

impl Object {
    pub fn parse(text: &str) -> Result<Object> {
        let object = Object(document::parse(text)?);
        let fields = &object.0;
        if !fields["version"].is_null() && natural(&fields["version"]) != Some(1) && fields["version"] != "1"
        {
            Err(Error::input("expected `\"version\": 1`"))
        } else if !fields["polynomials"].is_null() && !fields["basis"].is_null() {
            Err(Error::input("this object has both `polynomials` and `basis`"))
        } else if !object.list().is_array() {
            Err(Error::input("expected a list `polynomials`"))
        } else {
            Ok(object)
        }
    }

    fn list(&self) -> &Value {
        if self.0["basis"].is_null() { &self.0["polynomials"] } else { &self.0["basis"] }
    }

    /// A field as its header would spell it: a list is joined by commas.
    pub fn spelt(&self, key: &str) -> Option<String> {
        let scalar = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        match &self.0[key] {
            Value::Null => None,
            Value::Array(members) => Some(members.iter().map(scalar).collect_vec().join(",")),
            value => Some(scalar(value)),
        }
    }

    pub fn variables(&self) -> Result<Option<Vec<String>>> {
        let names = self.spelt("variables").map(|line| variables::read(&line, 0..line.len()));
        names.transpose().map_err(|error| within("`variables`".into(), error))
    }

    pub fn domain(&self) -> Result<Option<Domain>> {
        let domain = self.spelt("coefficients").map(|line| line.parse());
        domain.transpose().map_err(|error| within("`coefficients`".into(), error))
    }

    pub fn polynomials(&self, ring: &Ring, context: &Context) -> Result<Vec<Polynomial>> {
        json_terms::read(ring, self.list(), &context.budget)
    }

    /// The polynomials that are given as strings, as one text.
    fn strings(&self) -> String {
        self.list().as_array().into_iter().flatten().filter_map(Value::as_str).collect_vec().join(",\n")
    }

    fn ring(&self, context: &Context) -> Result<Ring> {
        let missing = |key: &str| Error::input(format!("expected a field `{key}`"));
        let variables = |_: &Domain| self.variables()?.ok_or_else(|| missing("variables"));
        let domain = || self.domain()?.ok_or_else(|| missing("coefficients"));
        let plain = header::plain_ring(&variables, &domain, context)?;
        let spelt = KEYS.map(|key| self.spelt(key));
        let values = spelt
            .each_ref()
            .map(|text| text.as_ref().map(|text| header::Value { text, range: 0..text.len() }));
        let strings = self.strings();
        let generators = Lexer::new(&strings, 0..strings.len());
        let first_rank = || {
            let entries =
                self.list()[0].as_array().filter(|entries| entries.first().is_some_and(Value::is_string));
            entries
                .map(Vec::len)
                .or_else(|| shape::first_length(generators.clone()))
                .ok_or_else(|| missing("rank"))
        };
        let ring = Headers(values).apply(plain, &first_rank, context).and_then(|ring| match ring.algebra {
            Algebra::Differential(_) => layout::with_derivatives(ring, generators.clone()),
            _ => Ok(ring),
        });
        ring.map_err(|error| within("the ring".into(), error))
    }
}

pub(super) fn read(text: &str, context: &Context) -> Result<Problem> {
    let object = Object::parse(text)?;
    let ring = object.ring(context)?;
    // Exponents go by place, so under other variables they are first spelt out with the object's own.
    let own = match object.variables()? {
        Some(names) if context.supplied.variables.as_ref().is_some_and(|supplied| *supplied != names) => {
            Ring { variables: names.into(), order: Order::Deglex, ..ring.clone() }
        }
        _ => ring.clone(),
    };
    let read = |list: &Value| {
        let polynomials = json_terms::read(&own, list, &context.budget)?;
        if own == ring {
            return Ok(polynomials);
        }
        let spelt = polynomials.iter().map(|f| own.display(f).to_string());
        json_terms::read(&ring, &spelt.collect(), &context.budget)
    };
    let mut inequations = Vec::new();
    if !object.0["inequations"].is_null() {
        inequations =
            read(&object.0["inequations"]).map_err(|error| within("`inequations`".into(), error))?;
    }
    if !inequations.is_empty() {
        ring.require_inequations()?;
    }
    let polynomials = read(object.list())?;
    Ok(Problem { equations: System { ring, polynomials }, inequations })
}
