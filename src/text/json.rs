//! Signature bases in JSON, from any program. Only the form is judged here; the checkers judge the content.

use serde_json::{Value, json};

use super::list::{Reader, flatten};
use super::source;
use crate::arithmetic::SignatureModule;
use crate::system::{
    Algebra, Coefficient, CofactorTerm, Cofactors, Element, Error, Extent, Monomial, Polynomial, Result,
    Ring, Signature, SignatureBasis, SignatureOrder, System,
};

/// Whether the bytes begin as a JSON object does, and so as no basis does.
pub fn is_signature_basis(bytes: &[u8]) -> bool {
    let mut visible = bytes.iter().filter(|byte| byte.is_ascii_graphic());
    (visible.next(), visible.next()) == (Some(&b'{'), Some(&b'"'))
}

/// Reads a signature basis of `system` in the JSON of [`SignatureBasis::display_json`].
///
/// Each element needs its signature and its polynomial; one without a parent is a root. If no order of signatures
/// is stated, it is the first of `schreyer`, `top`, `pot` and `degree-pot` that fits the signatures.
///
/// # Errors
/// If the JSON or a polynomial is malformed, or a stated `lead` is not that of its polynomial.
pub fn read_signature_basis(system: &System, bytes: &[u8]) -> Result<SignatureBasis> {
    let text = source::decode(bytes)?;
    let text = text.trim_start_matches('\u{feff}');
    let document: Value = serde_json::from_str(text).map_err(|error| syntax_error(text, &error))?;
    if natural(&document["version"]) != Some(1) {
        return Err(Error::input("expected a signature basis with `\"version\": 1`"));
    }
    let extent = extent(&document["extent"])?;
    let ring = match (&system.ring.algebra, extent) {
        (Algebra::Differential(_), Extent::Order(bound)) => system.ring.jets(bound as usize)?,
        _ => system.ring.clone(),
    };
    let listed = document["elements"].as_array().ok_or_else(|| Error::input("expected a list `elements`"))?;
    let flat = flatten(&ring);
    let mut fields = Fields { ring: &ring, reader: Reader::new(&ring, &flat, text.len()) };
    let numbered =
        |(value, number)| fields.element(value).map_err(|error| within(format!("element {number}"), error));
    let elements = listed.iter().zip(1usize..).map(numbered).collect::<Result<Vec<_>>>()?;
    let order = match &document["signature_order"] {
        Value::Null => fitting_order(system, &elements),
        stated => stated.as_str().unwrap_or_default().parse()?,
    };
    Ok(SignatureBasis { extent, ..SignatureBasis::new(ring.clone(), order, elements) })
}

fn syntax_error(text: &str, error: &serde_json::Error) -> Error {
    let line: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or(&message);
    let offset = text.floor_char_boundary(line + error.column().saturating_sub(1));
    Error::input(format!("malformed JSON: {cause}")).at(text, offset)
}

/// The error with its place in the document, instead of that in one string.
fn within(place: String, error: Error) -> Error {
    let Error::Input(mut fault) = error else { return error };
    fault.0.cause = format!("{place}: {}", fault.0.cause);
    fault.0.place = None;
    Error::Input(fault)
}

pub(super) fn extent_value(extent: Extent) -> Value {
    match extent {
        Extent::Complete => json!("complete"),
        Extent::Degree(degree) => json!({ "degree": degree }),
        Extent::Order(order) => json!({ "order": order }),
        Extent::Interrupted => json!("interrupted"),
    }
}

fn extent(value: &Value) -> Result<Extent> {
    let order = natural(&value["order"]).and_then(|order| order.try_into().ok()).map(Extent::Order);
    match natural(&value["degree"]).map(Extent::Degree).or(order) {
        Some(extent) => Ok(extent),
        None if value.is_null() || value == "complete" => Ok(Extent::Complete),
        None if value == "interrupted" => Ok(Extent::Interrupted),
        None => {
            Err(Error::input(r#"`extent` must be "complete", "interrupted", {"degree": D} or {"order": K}"#))
        }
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
        let polynomial = self.required(value, "polynomial", false)?;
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
        let written =
            value["monomial"].as_str().ok_or_else(|| Error::input("expected a string `monomial`"))?;
        let coefficient = match &value["coefficient"] {
            Value::Null => Polynomial::constant(Coefficient::ONE),
            _ => self.required(value, "coefficient", true)?,
        };
        if coefficient.is_zero() || coefficient.monomials().any(|monomial| !monomial.is_one()) {
            return Err(Error::input("`coefficient` must be a coefficient other than 0"));
        }
        Ok(Signature {
            index,
            monomial: self.monomial(value, "monomial", !written.trim_start().starts_with('['))?,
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
        let text = object[key].as_str().ok_or_else(|| Error::input(format!("expected a string `{key}`")))?;
        self.reader.one(text, 0..text.len(), scalar).map_err(|error| within(format!("`{key}`"), error))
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

/// A whole number, which some writers of JSON give as `2.0`.
fn natural(value: &Value) -> Option<u64> {
    let is_whole = |number: &f64| number.fract() == 0.0 && (0.0..1e15).contains(number);
    value.as_u64().or_else(|| value.as_f64().filter(is_whole).map(|number| number as u64))
}

/// A number from 1, as a position from 0.
fn position(object: &Value, key: &str) -> Result<usize> {
    let position = natural(&object[key]).and_then(|number| u32::try_from(number).ok()?.checked_sub(1));
    position
        .map(|position| position as usize)
        .ok_or_else(|| Error::input(format!("`{key}` must be a number from 1")))
}
