//! Lists of polynomials and texts, as operands and as claims.

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString};
use sigbasis::text::Reading;
use sigbasis::{Ring, System};

use crate::algebra::{Polynomial, element};
use crate::errors::{OrRaise, bad_input, named};
use crate::results::{Object, verdict};
use crate::run::{Keywords, run};

/// The bytes of a `str` or of `bytes`; `None` for anything else.
pub fn text(value: &Bound<PyAny>) -> PyResult<Option<Vec<u8>>> {
    if let Ok(text) = value.cast::<PyString>() {
        return Ok(Some(text.to_cow()?.as_bytes().to_vec()));
    }
    Ok(value.cast::<PyBytes>().ok().map(|bytes| bytes.as_bytes().to_vec()))
}

/// Elements of `ring`, from a text or from an iterable.
pub fn list(ring: &Ring, value: &Bound<PyAny>) -> PyResult<System> {
    if let Some(bytes) = text(value)? {
        return run(value.py(), None, |options| Reading::new().limits(options).basis(ring, &bytes));
    } else if value.is_instance_of::<Polynomial>() {
        return System::new(ring.clone(), [element(ring, value)?]).or_raise();
    }
    let mut polynomials = Vec::new();
    for member in value.try_iter()? {
        polynomials.push(element(ring, &member?)?);
        value.py().check_signals()?;
    }
    System::new(ring.clone(), polynomials).or_raise()
}

/// The JSON of a signature basis that is given as an object, a mapping or a list of elements; any text as it is;
/// and `None` for a list of polynomials.
pub fn document(claim: &Bound<PyAny>) -> PyResult<Option<Vec<u8>>> {
    text(&claim.py().import("sigbasis._claims")?.call_method1("document", (claim,))?)
}

/// Judges a certificate, or a signature basis in JSON.
pub fn judge_document<'py>(
    py: Python<'py>,
    system: &System,
    bytes: &[u8],
    reduced: bool,
    keywords: Option<&Keywords>,
) -> Object<'py> {
    if sigbasis::is_certificate(bytes) {
        return verdict(
            py,
            &run(py, keywords, |options| sigbasis::check_certificate(system, bytes, options))?,
        );
    } else if reduced {
        return Err(bad_input("`reduced` does not apply to a signature basis"));
    }
    let mut basis = sigbasis::text::read_signature_basis(system, bytes).or_raise()?;
    let order = keywords.map(|keywords| keywords.get_item("signature_order")).transpose()?.flatten();
    if let Some(order) = order.filter(|order| !order.is_none()) {
        basis.order = named(&order)?;
        basis.conventions.guessed_order = None;
    }
    verdict(py, &run(py, keywords, |options| sigbasis::check_signature_basis(system, &basis, options))?)
}
