//! Signature bases in JSON, from any program. Only the form is judged here; the checkers judge the content.

use std::str::FromStr;

use serde_json::{Value, json};

use super::document::{self, natural, within};
use super::list::{Reader, flatten};
use super::{json_terms, source};
use crate::arithmetic::bimodule::Bimonomial;
use crate::arithmetic::{SignatureModule, words};
use crate::system::collecting::Collect;
use crate::system::{
    Algebra, Budget, Coefficient, CofactorTerm, Cofactors, Conventions, Element, Error, Extent, Monomial,
    Polynomial, Result, Ring, Signature, SignatureBasis, SignatureOrder, System,
};

/// Whether the bytes begin as a JSON object does, and are not one that lists the polynomials of a plain basis.
pub fn is_signature_basis(bytes: &[u8]) -> bool {
    document::is_object(bytes) && !document::lists_polynomials(bytes)
}

/// Reads a signature basis of `system` in the JSON of [`SignatureBasis::display_json`].
///
/// Each element needs its signature, and its polynomial or at least its lead. What the text leaves open is noted in
/// [`SignatureBasis::conventions`]. If no order of signatures is stated, the guess is the first of `schreyer`, `top`,
/// `pot` and `degree-pot` that fits the signatures.
///
/// # Errors
/// If the JSON or a polynomial is malformed, or a stated `lead` is not that of its polynomial.
pub fn read_signature_basis(system: &System, bytes: &[u8]) -> Result<SignatureBasis> {
    let text = source::decode(bytes)?;
    let document = document::parse(&text)?;
    if natural(&document["version"]) != Some(1) {
        return Err(Error::input("expected a signature basis with `\"version\": 1`"));
    }
    let extent = extent(&document["extent"])?;
    let max_order =
        extent.order().or(natural(&document["max_order"]).and_then(|order| order.try_into().ok()));
    let ring = match max_order {
        _ if !matches!(system.ring.algebra, Algebra::Differential(_)) => system.ring.clone(),
        Some(bound) => system.ring.jets(bound as usize)?,
        None => {
            return Err(Error::input(
                r#"in a differential ring `extent` must state the order, as {"order": K}"#,
            ));
        }
    };
    let listed = document["elements"].as_array().ok_or_else(|| Error::input("expected a list `elements`"))?;
    let flat = flatten(&ring);
    let mut fields = Fields { ring: &ring, reader: Reader::new(&ring, &flat, text.len()) };
    let numbered =
        |(value, number)| fields.element(value).map_err(|error| within(format!("element {number}"), error));
    let mut elements = listed.iter().zip(1usize..).map(numbered).try_collect_vec()?;
    for (place, value) in listed.iter().enumerate() {
        if value["multiplier"].is_null() && value["right_multiplier"].is_null() {
            infer_multipliers(&ring, &mut elements, place);
        }
    }
    let stated_order = choice(&document, "signature_order")?;
    let order = stated_order.unwrap_or_else(|| fitting_order(system, &elements));
    let conventions = Conventions {
        generator_order: choice(&document, "generator_order")?,
        schreyer_monomial: choice(&document, "schreyer_monomial")?,
        guessed_order: stated_order.is_none().then_some(order),
        is_extent_open: document["extent"].is_null(),
        has_leads_only: has_leads_only(listed)?,
    };
    let basis = SignatureBasis::new(ring.clone(), order, elements);
    Ok(SignatureBasis { extent, conventions, is_graded: system.is_graded(), max_order, ..basis })
}

/// Gives an element the multipliers that take its parent's signature to its own, if there are any.
fn infer_multipliers(ring: &Ring, elements: &mut [Element], place: usize) {
    let Some(parent) = elements[place].parent.and_then(|parent| elements.get(parent)) else { return };
    let [child, parent] = [&elements[place].signature, &parent.signature];
    let multipliers = if ring.algebra.has_words() {
        let [Ok(child), Ok(parent)] = [child, parent].map(Bimonomial::of) else { return };
        child.over(&parent).map(|(left, right)| [left, right].map(words::monomial))
    } else {
        Some([child.monomial.colon(&parent.monomial), Monomial::one()])
    };
    if let Some([left, right]) = multipliers {
        elements[place].multiplier = left;
        elements[place].right_multiplier = right;
    }
}

pub(super) fn extent_value(extent: Extent) -> Value {
    match extent {
        Extent::Complete => json!("complete"),
        Extent::Degree(degree) => json!({ "degree": degree }),
        Extent::Order(order) => json!({ "order": order }),
        Extent::DegreeAndOrder { degree, order } => json!({ "degree": degree, "order": order }),
        Extent::Interrupted => json!("interrupted"),
    }
}

pub(super) fn extent(value: &Value) -> Result<Extent> {
    let degree = natural(&value["degree"]);
    let order = natural(&value["order"]).and_then(|order| order.try_into().ok());
    let is_read =
        degree.is_some() != value["degree"].is_null() && order.is_some() != value["order"].is_null();
    match Extent::bounded(degree, order) {
        _ if value.is_null() || value == "complete" => Ok(Extent::Complete),
        _ if value == "interrupted" => Ok(Extent::Interrupted),
        extent if is_read && extent != Extent::Complete => Ok(extent),
        _ => Err(Error::input(
            r#"`extent` must be "complete", "interrupted", {"degree": D}, {"order": K} or have both numbers"#,
        )),
    }
}

/// The value of a field that names one of a few choices, unless it is absent.
fn choice<T: FromStr<Err = Error>>(document: &Value, key: &str) -> Result<Option<T>> {
    let parse = || {
        document[key].as_str().unwrap_or_default().parse().map_err(|error| within(format!("`{key}`"), error))
    };
    (!document[key].is_null()).then(parse).transpose()
}

/// Whether the elements state leads in place of polynomials. A syzygy has neither, and fits both kinds of list.
fn has_leads_only(elements: &[Value]) -> Result<bool> {
    let has_lead_only = |f: &Value| f["polynomial"].is_null() && !f["lead"].is_null();
    let has_polynomial =
        |f: &Value| !f["polynomial"].is_null() && f["polynomial"] != "0" && f["polynomial"] != json!([]);
    match elements.iter().position(has_lead_only) {
        Some(place) if elements.iter().any(has_polynomial) => Err(Error::input(format!(
            "element {}: expected a string `polynomial`, as other elements have one",
            place + 1
        ))),
        place => Ok(place.is_some()),
    }
}

fn fitting_order(system: &System, elements: &[Element]) -> SignatureOrder {
    if system.ring.algebra == Algebra::Free {
        return SignatureOrder::Top;
    } else if !system.ring.domain.is_field() {
        return SignatureOrder::Pot;
    }
    let known = |element: &&Element| element.signature.index < system.polynomials.len();
    let (roots, others): (Vec<_>, Vec<_>) = elements.iter().filter(known).partition(|f| f.parent.is_none());
    if !roots.iter().all(|root| root.signature.monomial.is_one())
        || matches!(system.ring.algebra, Algebra::Differential(_))
    {
        return SignatureOrder::Schreyer;
    }
    let fits = |order: &SignatureOrder| {
        let module = SignatureModule::new(system, *order);
        roots.iter().all(|root| root.signature == module.root(root.signature.index))
            && others.is_sorted_by(|f, g| module.compare(&f.signature, &g.signature).is_le())
    };
    let orders =
        [SignatureOrder::Schreyer, SignatureOrder::Top, SignatureOrder::Pot, SignatureOrder::DegreePot];
    orders.into_iter().find(fits).unwrap_or(SignatureOrder::Top)
}

struct Fields<'a> {
    ring: &'a Ring,
    reader: Reader<'a>,
}

impl<'a> Fields<'a> {
    fn element(&mut self, value: &'a Value) -> Result<Element> {
        let polynomial = match value.get("lead").filter(|_| value["polynomial"].is_null()) {
            Some(Value::Null) => Polynomial::zero(),
            Some(_) => self.required(value, "lead", false)?,
            None => self.required(value, "polynomial", false)?,
        };
        if let Some(stated) = value.get("lead") {
            let stated =
                if stated.is_null() { Polynomial::zero() } else { self.required(value, "lead", false)? };
            let is_term =
                stated.term_count() <= 1 && stated.leading_coefficient() == polynomial.leading_coefficient();
            if stated.lead() != polynomial.lead() || !(is_term || stated.as_monomial().is_some()) {
                let actual =
                    polynomial.lead().map_or("null".into(), |m| self.ring.display_monomial(m).to_string());
                return Err(Error::input(format!(
                    "`lead` contradicts the polynomial, whose lead is {actual}"
                )));
            }
        }
        let sugar = natural(&value["sugar"]);
        Ok(Element {
            signature: self
                .signature(&value["signature"])
                .map_err(|error| within("`signature`".into(), error))?,
            polynomial,
            parent: (!value["parent"].is_null()).then(|| position(value, "parent")).transpose()?,
            multiplier: self.monomial(value, "multiplier", true)?,
            right_multiplier: self.monomial(value, "right_multiplier", true)?,
            cofactors: self
                .cofactors(&value["cofactors"])
                .map_err(|error| within("`cofactors`".into(), error))?,
            sugar,
        })
    }

    fn signature(&mut self, value: &'a Value) -> Result<Signature> {
        let index = position(value, "index")?;
        let is_vector = match &value["monomial"] {
            Value::String(written) => written.trim_start().starts_with('[') || written.contains("gen("),
            Value::Array(list) => as_terms(list)[0].get(2).is_some(),
            _ => return Err(Error::input("expected a string `monomial`, or a list of exponents")),
        };
        let coefficient = match &value["coefficient"] {
            Value::Null => Polynomial::constant(Coefficient::ONE),
            _ => self.required(value, "coefficient", true)?,
        };
        if coefficient.is_zero() || coefficient.monomials().any(|monomial| !monomial.is_one()) {
            return Err(Error::input("`coefficient` must be a coefficient other than 0"));
        }
        Ok(Signature {
            index,
            monomial: self.monomial(value, "monomial", !is_vector || self.ring.module.is_none())?,
            right: self.monomial(value, "right", true)?,
            coefficient: coefficient.leading_coefficient(),
        })
    }

    fn cofactors(&mut self, value: &'a Value) -> Result<Option<Cofactors>> {
        if value.is_null() {
            return Ok(None);
        }
        let mut terms = Vec::new();
        for (index, entry) in
            value.as_array().ok_or_else(|| Error::input("expected a list"))?.iter().enumerate()
        {
            let (left, index, right) = match entry.as_str() {
                Some(text) => (self.reader.one(text, 0..text.len(), true)?, index, Monomial::one()),
                None => (
                    self.required(entry, "left", true)?,
                    position(entry, "index")?,
                    self.monomial(entry, "right", true)?,
                ),
            };
            let term = |(coefficient, left): (_, &Monomial)| CofactorTerm {
                coefficient,
                left: left.clone(),
                index,
                right: right.clone(),
            };
            terms.extend(left.terms().map(term));
        }
        Ok(Some(Cofactors { terms }))
    }

    fn required(&mut self, object: &'a Value, key: &str, scalar: bool) -> Result<Polynomial> {
        let read = match &object[key] {
            Value::String(text) => self.reader.one(text, 0..text.len(), scalar),
            Value::Array(list) => {
                let terms = if key == "polynomial" { list.clone().into() } else { as_terms(list) };
                let ring = if scalar { &self.ring.scalars() } else { self.ring };
                json_terms::read(ring, &Value::Array(vec![terms]), &Budget::default())
                    .map(|mut one| one.remove(0))
            }
            _ => return Err(Error::input(format!("expected a string `{key}`, or a list"))),
        };
        read.map_err(|error| within(format!("`{key}`"), error))
    }

    /// A monomial; 1 if the field is absent.
    fn monomial(&mut self, object: &'a Value, key: &str, scalar: bool) -> Result<Monomial> {
        if object[key].is_null() {
            return Ok(Monomial::one());
        }
        let monomial = self.required(object, key, scalar)?.as_monomial().cloned();
        monomial.ok_or_else(|| Error::input(format!("`{key}` must be a monomial without a coefficient")))
    }
}

/// As a list of terms, what may also be one term, or the exponents or letters of a monomial.
fn as_terms(list: &[Value]) -> Value {
    match list {
        [Value::Array(_), ..] => list.into(),
        [_, Value::Array(_), ..] => json!([list]),
        _ => json!([["1", list]]),
    }
}

/// A number from 1, as a position from 0.
fn position(object: &Value, key: &str) -> Result<usize> {
    let position = natural(&object[key]).and_then(|number| u32::try_from(number).ok()?.checked_sub(1));
    position
        .map(|position| position as usize)
        .ok_or_else(|| Error::input(format!("`{key}` must be a number from 1")))
}
