//! Numbers and monomials, to and from Python's integers, fractions and tuples.

use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use sigbasis::{Algebra, BigInt, BigRational, Coefficient, Monomial, Ring};

use crate::errors::bad_input;

/// An integer or a fraction of any library. A float is refused, since it is seldom the number that was meant.
pub fn number(value: &Bound<PyAny>) -> PyResult<Coefficient> {
    if let Ok(small) = value.extract::<i64>() {
        return Ok(small.into());
    } else if !value.hasattr("denominator")? {
        let kind = value.get_type().name()?;
        let refusal = |_| PyTypeError::new_err(format!("expected an integer or a fraction, not {kind}"));
        return value.extract::<BigInt>().map(Coefficient::from).map_err(refusal);
    }
    // In Sage these are methods.
    let part = |name: &str| -> PyResult<BigInt> {
        let part = value.getattr(name)?;
        if part.is_callable() { part.call0()? } else { part }.extract()
    };
    let denominator = part("denominator")?;
    if denominator == BigInt::ZERO {
        return Err(bad_input("a denominator is zero"));
    }
    Ok(BigRational::new(part("numerator")?, denominator).into())
}

/// An `int` where it is one, and else a `Fraction`.
pub fn python_number(py: Python<'_>, value: BigRational) -> PyResult<Bound<'_, PyAny>> {
    if value.is_integer() { value.numer().into_bound_py_any(py) } else { value.into_bound_py_any(py) }
}

fn has_words(ring: &Ring) -> bool {
    matches!(ring.algebra(), Algebra::Free | Algebra::FreeLeft)
}

/// The monomial with these exponents, or in a free algebra these letters.
pub fn monomial(ring: &Ring, numbers: &Bound<PyAny>) -> PyResult<Monomial> {
    let mut list = Vec::new();
    for number in numbers.try_iter()? {
        list.push(index(&number?)?);
    }
    let count = ring.variables().len();
    if has_words(ring) {
        Ok(Monomial::from_letters(list))
    } else if list.len() == count {
        Ok(Monomial::from_exponents(list))
    } else {
        Err(bad_input(format!("{numbers} has {} exponents, but the ring has {count} variables", list.len())))
    }
}

/// An exponent, a letter or a component.
pub fn index(number: &Bound<PyAny>) -> PyResult<u32> {
    number.extract().map_err(|_| bad_input(format!("expected a whole number from 0 to 2^31, not {number:?}")))
}

pub fn python_monomial<'py>(
    py: Python<'py>,
    ring: &Ring,
    monomial: &Monomial,
) -> PyResult<Bound<'py, PyTuple>> {
    let numbers = if has_words(ring) {
        monomial.letters().collect()
    } else {
        monomial.exponents(ring.variables().len())
    };
    PyTuple::new(py, numbers)
}
