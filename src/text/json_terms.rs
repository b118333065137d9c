//! Polynomials in JSON: strings, or lists of terms.
//!
//! A term is `[coefficient, exponents]`. In a free algebra the letters of the word, numbered from 1, stand in place
//! of the exponents. In a module the component, numbered from 1, follows.

use std::fmt;

use serde_json::Value;

use super::document::{natural, within};
use super::expand::Terms;
use super::list::{Reader, flatten};
use crate::system::collecting::Collect;
use crate::system::{Budget, Coefficient, Error, Monomial, Polynomial, Result, Ring};

/// `f` as a list of terms.
pub(super) fn write(out: &mut dyn fmt::Write, ring: &Ring, f: &Polynomial) -> fmt::Result {
    let scalars = ring.scalars();
    let mut text = String::from("[");
    for (coefficient, monomial) in f.terms() {
        text += if text.len() == 1 { "[" } else { ",[" };
        text += &match coefficient.to_i64() {
            Some(small) => format!("\"{small}\""),
            None => Value::from(scalars.display(&Polynomial::constant(coefficient)).to_string()).to_string(),
        };
        let numbers = match ring.algebra.has_words() {
            true => monomial.letters().map(|letter| letter + 1).collect_vec(),
            false => monomial.exponents(ring.variables.len()),
        };
        text += ",[";
        for (place, number) in numbers.into_iter().enumerate() {
            text += if place == 0 { "" } else { "," };
            text += itoa::Buffer::new().format(number);
        }
        text += "]";
        if ring.module.is_some() {
            text += &format!(",{}", monomial.component() + 1);
        }
        text += "]";
    }
    write!(out, "{text}]")
}

/// The members of a JSON list, each a string or a list of terms.
pub(super) fn read(ring: &Ring, list: &Value, budget: &Budget) -> Result<Vec<Polynomial>> {
    let members = list.as_array().ok_or_else(|| Error::input("expected a list of polynomials"))?;
    let flat = flatten(ring);
    let mut reader = Reader::new(ring, &flat, text_length(list)).within(budget);
    let mut polynomials = Vec::new();
    for (member, number) in members.iter().zip(1usize..) {
        budget.check()?;
        let f = polynomial(ring, &mut reader, member);
        polynomials.push(f.map_err(|error| within(format!("polynomial {number}"), error))?);
    }
    Ok(polynomials)
}

/// About the length of the text of `value`, which sets the allowance of work.
fn text_length(value: &Value) -> usize {
    match value {
        Value::String(text) => text.len(),
        Value::Array(members) => members.iter().map(text_length).sum(),
        _ => 2,
    }
}

fn polynomial<'a>(ring: &Ring, reader: &mut Reader<'a>, value: &'a Value) -> Result<Polynomial> {
    let mut terms = Terms::new();
    match value {
        Value::String(text) => return reader.one(text, 0..text.len(), false),
        Value::Array(entries) if ring.module.is_some() && entries.first().is_some_and(Value::is_string) => {
            if entries.len() != ring.rank() {
                let cause = format!(
                    "this vector has length {}, but the module has rank {}",
                    entries.len(),
                    ring.rank()
                );
                return Err(Error::input(cause));
            }
            for (entry, component) in entries.iter().zip(0..) {
                let text =
                    entry.as_str().ok_or_else(|| Error::input("expected a string for each component"))?;
                let f = reader.one(text, 0..text.len(), true)?;
                terms.extend(
                    f.terms().map(|(coefficient, monomial)| (coefficient, monomial.in_component(component))),
                );
            }
        }
        Value::Array(listed) => {
            for (value, number) in listed.iter().zip(1usize..) {
                terms.push(
                    term(ring, reader, value).map_err(|error| within(format!("term {number}"), error))?,
                );
            }
        }
        Value::Number(_) if ring.module.is_none() => {
            terms.push((coefficient(ring, reader, value)?, Monomial::one()))
        }
        _ => return Err(Error::input("expected a string or a list of terms")),
    }
    ring.polynomial(terms)
}

fn term<'a>(ring: &Ring, reader: &mut Reader<'a>, value: &'a Value) -> Result<(Coefficient, Monomial)> {
    let from_one = |value: &Value, most: usize, what: &str| {
        let number = natural(value).filter(|number| (1..=most as u64).contains(number));
        number
            .map(|number| number as u32 - 1)
            .ok_or_else(|| Error::input(format!("{what} is a number from 1 to {most}")))
    };
    let (factor, numbers, component) = match (value.as_array().map(Vec::as_slice), ring.module) {
        (Some([factor, Value::Array(numbers)]), None) => (factor, numbers, 0),
        (Some([factor, Value::Array(numbers), component]), Some((_, rank))) => {
            (factor, numbers, from_one(component, rank, "a component")?)
        }
        (_, None) => return Err(Error::input(r#"expected a term such as ["3", [2, 0]]"#)),
        (_, Some(_)) => {
            return Err(Error::input(r#"expected a term with its component, such as ["3", [2, 0], 1]"#));
        }
    };
    let count = ring.variables.len();
    let monomial = if ring.algebra.has_words() {
        let letters = numbers.iter().map(|letter| from_one(letter, count, "a letter"));
        Monomial::from_letters(letters.try_collect_vec()?)
    } else if numbers.len() == count {
        let exponent =
            |value| natural(value).filter(|&e| e <= Monomial::MAX_EXPONENT.into()).map(|e| e as u32);
        let exponents = numbers.iter().map(exponent).collect_some();
        Monomial::from_exponents(
            exponents.ok_or_else(|| Error::input("an exponent is a whole number from 0 to 2^31"))?,
        )
    } else {
        return Err(Error::input(format!("there are {} exponents for {count} variables", numbers.len())));
    };
    reader.parser.expander.bound_word(&monomial)?;
    Ok((coefficient(ring, reader, factor)?, monomial.in_component(component)))
}

fn coefficient<'a>(ring: &Ring, reader: &mut Reader<'a>, value: &'a Value) -> Result<Coefficient> {
    if let Some(small) = value.as_i64().or_else(|| natural(value)?.try_into().ok()) {
        return Ok(ring.domain.integer(small));
    }
    // Other numbers have passed through floating point, and may have lost digits.
    let text = value
        .as_str()
        .ok_or_else(|| Error::input("write a coefficient as a string, unless it is a small integer"))?;
    let constant = reader.one(text, 0..text.len(), true)?;
    if constant.monomials().any(|monomial| !monomial.is_one()) {
        return Err(Error::input("a coefficient holds a variable"));
    }
    Ok(constant.leading_coefficient())
}
