//! The library's answers as the records of `sigbasis.results`. Fields are given in the order of each class.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};
use sigbasis::tasks::Ruling;
use sigbasis::{
    Algebra, Certainty, Cofactors, Coordinate, Deduction, Extent, HilbertSeries, MultiplicationMatrices,
    Ring, Signature, SignatureBasis, SignatureOrder, Solutions, Statistics, System, Verdict,
};

use crate::algebra::{Polynomial, python_coefficient};
use crate::errors::OrRaise;
use crate::terms::python_number;

pub type Object<'py> = PyResult<Bound<'py, PyAny>>;

/// An instance of the class `name`.
pub fn record<'py>(py: Python<'py>, name: &str, fields: impl pyo3::call::PyCallArgs<'py>) -> Object<'py> {
    py.import("sigbasis.results")?.getattr(name)?.call1(fields)
}

pub fn certainty(certainty: Certainty) -> &'static str {
    if certainty == Certainty::Exact { "exact" } else { "probabilistic" }
}

/// As in JSON: a word, or the bounds.
pub fn extent(py: Python<'_>, extent: Extent) -> Object<'_> {
    match extent {
        Extent::Complete => "complete".into_bound_py_any(py),
        Extent::Interrupted => "interrupted".into_bound_py_any(py),
        _ => {
            let bounds = PyDict::new(py);
            extent.degree().into_iter().try_for_each(|degree| bounds.set_item("degree", degree))?;
            extent.order().into_iter().try_for_each(|order| bounds.set_item("order", order))?;
            Ok(bounds.into_any())
        }
    }
}

pub fn statistics<'py>(py: Python<'py>, statistics: &Statistics) -> PyResult<Bound<'py, PyDict>> {
    pyo3::types::IntoPyDict::into_py_dict(statistics.iter(), py)
}

pub fn verdict<'py>(py: Python<'py>, verdict: &Verdict) -> Object<'py> {
    let violation = verdict.violation();
    let fields = (
        verdict.is_confirmed(),
        verdict.to_string(),
        violation.map(|violation| violation.property()),
        violation.and_then(|violation| violation.element()),
        verdict.witness(),
        certainty(verdict.certainty()),
        extent(py, verdict.extent())?,
    );
    record(py, "Verdict", fields)
}

pub fn ruling<'py>(py: Python<'py>, ruling: &Ruling) -> Object<'py> {
    let certainty = certainty(ruling.certainty());
    record(
        py,
        "Verdict",
        (
            ruling.is_confirmed(),
            ruling.to_string(),
            ruling.property(),
            ruling.element(),
            ruling.witness(),
            certainty,
        ),
    )
}

/// A polynomial for each of `count` generators, or in a two-sided ideal the triples `(left, index, right)`.
pub fn cofactors<'py>(
    py: Python<'py>,
    ring: &Ring,
    count: usize,
    cofactors: &Cofactors,
) -> PyResult<Bound<'py, PyTuple>> {
    let ring = &ring.scalars();
    if let Some(polynomials) =
        cofactors.to_polynomials(ring, count).filter(|_| *ring.algebra() != Algebra::Free)
    {
        return PyTuple::new(py, Polynomial::all(ring, &polynomials));
    }
    let mut triples = Vec::new();
    for term in cofactors.terms() {
        let left = ring.polynomial([(term.coefficient.clone(), term.left.clone())]).or_raise()?;
        triples.push((Polynomial::of(ring, left), term.index, Polynomial::monomial(ring, &term.right)?));
    }
    PyTuple::new(py, triples)
}

pub fn deduction<'py>(py: Python<'py>, equations: &System, deduction: Deduction) -> Object<'py> {
    let ring = equations.ring();
    let (follows, remainder) = match deduction {
        Deduction::Follows(proof) => {
            let cofactors = cofactors(py, ring, equations.polynomials().len(), &proof.cofactors)?;
            let zero = Polynomial::of(ring, sigbasis::Polynomial::zero());
            return record(
                py,
                "Deduction",
                (true, zero, cofactors, proof.power, PyTuple::new(py, proof.multipliers)?),
            );
        }
        Deduction::DoesNotFollow(remainder) => (Some(false), Some(remainder)),
        Deduction::Undecided(remainder) => (None, Some(remainder)),
        _ => (None, None),
    };
    record(py, "Deduction", (follows, remainder.map(|remainder| Polynomial::of(ring, remainder))))
}

pub fn series<'py>(
    py: Python<'py>,
    series: &HilbertSeries,
    coefficients: Vec<sigbasis::BigInt>,
) -> Object<'py> {
    let fields = (
        series.to_string(),
        series.numerator().to_vec(),
        series.denominator(),
        series.dimension(),
        series.degree(),
        python_number(py, series.multiplicity().clone())?,
        coefficients,
        certainty(series.certainty()),
    );
    record(py, "HilbertSeries", fields)
}

pub fn solutions<'py>(py: Python<'py>, solutions: &Solutions) -> Object<'py> {
    let ring = &solutions.ring;
    let mut points = Vec::new();
    for coordinates in &solutions.points {
        let point = PyDict::new(py);
        for (name, coordinate) in ring.variables().iter().zip(coordinates) {
            let [lower, upper] = coordinate.bounds();
            match coordinate {
                Coordinate::Exact(value) => point.set_item(name, python_coefficient(py, ring, value)?)?,
                _ => point.set_item(name, record(py, "Interval", (lower, upper))?)?,
            }
        }
        points.push(point);
    }
    let parametrisation = solutions.parametrisation.as_ref().map(|p| {
        let minimal = Polynomial::of(&p.ring, p.minimal.clone());
        record(
            py,
            "Parametrisation",
            (&p.form, minimal, Polynomial::all(&p.ring, &p.numerators), &p.denominators),
        )
    });
    let independent: Vec<_> =
        solutions.independent.iter().map(|&variable| &ring.variables()[variable]).collect();
    let fields = (
        solutions.to_string(),
        solutions.dimension,
        &solutions.degree,
        independent,
        (solutions.dimension.unwrap_or(0) == 0).then_some(points),
        parametrisation.transpose()?,
        certainty(solutions.certainty),
    );
    record(py, "Solutions", fields)
}

pub fn monomials(ring: &Ring, monomials: &[sigbasis::Monomial]) -> PyResult<Vec<Polynomial>> {
    monomials.iter().map(|monomial| Polynomial::monomial(ring, monomial)).collect()
}

pub fn matrices<'py>(py: Python<'py>, ring: &Ring, matrices: &MultiplicationMatrices) -> Object<'py> {
    let by_name = PyDict::new(py);
    for (variable, name) in ring.variables().iter().enumerate() {
        let mut rows = Vec::new();
        for row in matrices.dense(variable).unwrap_or_default() {
            rows.push(
                row.iter().map(|entry| python_coefficient(py, ring, entry)).collect::<PyResult<Vec<_>>>()?,
            );
        }
        by_name.set_item(name, rows)?;
    }
    record(
        py,
        "MultiplicationMatrices",
        (monomials(ring, &matrices.monomials)?, by_name, certainty(matrices.certainty)),
    )
}

/// The ring of the monomials of signatures. In Schreyer's order they hold a lead, which in a module is a vector.
pub fn signature_ring(basis: &SignatureBasis) -> Ring {
    if basis.order == SignatureOrder::Schreyer { basis.ring.clone() } else { basis.ring.scalars() }
}

pub fn signature<'py>(py: Python<'py>, basis: &SignatureBasis, signature: &Signature) -> Object<'py> {
    let fields = (
        signature.index,
        Polynomial::monomial(&signature_ring(basis), &signature.monomial)?,
        right(&basis.ring, &signature.right)?,
        python_coefficient(py, &basis.ring, &signature.coefficient)?,
    );
    record(py, "Signature", fields)
}

/// A multiplier on the right, which only two-sided ideals have.
fn right(ring: &Ring, word: &sigbasis::Monomial) -> PyResult<Option<Polynomial>> {
    (*ring.algebra() == Algebra::Free).then(|| Polynomial::monomial(ring, word)).transpose()
}

/// `count` is the number of generators.
pub fn element<'py>(
    py: Python<'py>,
    basis: &SignatureBasis,
    count: usize,
    element: &sigbasis::Element,
) -> Object<'py> {
    let ring = &basis.ring;
    let fields = (
        signature(py, basis, &element.signature)?,
        Polynomial::of(ring, element.polynomial.clone()),
        element.parent,
        Polynomial::monomial(&ring.scalars(), &element.multiplier)?,
        right(ring, &element.right_multiplier)?,
        element.cofactors.as_ref().map(|known| cofactors(py, ring, count, known)).transpose()?,
    );
    record(py, "Element", fields)
}
