//! Signature bases, whole or element by element.

use std::sync::{Mutex, PoisonError};

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};
use sigbasis::text::picture;
use sigbasis::{FreeEnumeration, Signature, SignatureClass, System};

use crate::algebra::{Polynomial, Ring, coefficient, element, restorer};
use crate::claims;
use crate::errors::{OrRaise, bad_input};
use crate::results::{self, Object};
use crate::run::{Keywords, run};

/// A notebook shows the text of a larger basis, since its picture would be too wide to read.
const MAX_DRAWN: usize = 2000;

/// A signature basis, with the sigtrees that led to it.
#[pyclass(frozen, module = "sigbasis")]
pub struct SignatureBasis {
    system: System,
    basis: sigbasis::SignatureBasis,
    /// What the computation did.
    #[pyo3(get)]
    statistics: Py<PyDict>,
}

/// What a computation starts from.
pub enum Start<'a, 'py> {
    Generators,
    Resume(&'a Bound<'py, PyAny>),
    Prebasis(&'a Bound<'py, PyAny>),
    Plus(&'a Bound<'py, PyAny>),
}

#[pyfunction]
pub fn restore_signature_basis(
    ring: &Ring,
    generators: &Bound<PyAny>,
    json: &Bound<PyAny>,
    statistics: Py<PyDict>,
) -> PyResult<SignatureBasis> {
    Ok(SignatureBasis { statistics, ..SignatureBasis::read(claims::list(&ring.0, generators)?, json)? })
}

impl SignatureBasis {
    fn new(py: Python, system: System, basis: sigbasis::SignatureBasis) -> PyResult<SignatureBasis> {
        Ok(SignatureBasis { statistics: results::statistics(py, &basis.statistics)?.unbind(), system, basis })
    }

    pub fn read(system: System, claim: &Bound<PyAny>) -> PyResult<SignatureBasis> {
        let bytes = claims::document(claim)?
            .ok_or_else(|| bad_input("expected a signature basis, its JSON or its elements"))?;
        let basis = sigbasis::text::read_signature_basis(&system, &bytes).or_raise()?;
        SignatureBasis::new(claim.py(), system, basis)
    }

    pub fn compute(
        py: Python,
        system: System,
        start: Start,
        keywords: Option<&Keywords>,
    ) -> PyResult<SignatureBasis> {
        let read = |claim| Ok::<_, PyErr>(SignatureBasis::read(system.clone(), claim)?.basis);
        let complete =
            |prebasis| run(py, keywords, |options| sigbasis::complete_prebasis(&prebasis, options));
        let basis = match start {
            Start::Generators => run(py, keywords, |options| sigbasis::signature_basis(&system, options))?,
            Start::Resume(partial) => {
                let partial = read(partial)?;
                run(py, keywords, |options| sigbasis::resume(&system, &partial, options))?
            }
            Start::Prebasis(prebasis) => complete(read(prebasis)?)?,
            Start::Plus(other) => {
                complete(sigbasis::sum_prebasis(&system, &claims::list(system.ring(), other)?).or_raise()?)?
            }
        };
        SignatureBasis::new(py, system, basis)
    }

    fn signature(&self, value: &Bound<PyAny>) -> PyResult<Signature> {
        let monomial = |ring: &sigbasis::Ring, name: &str| -> PyResult<sigbasis::Monomial> {
            let term = element(ring, &value.getattr(name)?)?;
            let lead = term.lead().filter(|_| term.term_count() == 1);
            lead.cloned().ok_or_else(|| bad_input(format!("{} is no monomial", ring.display(&term))))
        };
        let ring = &self.basis.ring;
        let index = value.getattr("index")?.extract()?;
        let mut signature =
            Signature::new(index, monomial(&results::signature_ring(&self.basis), "monomial")?);
        signature.coefficient = coefficient(ring, &value.getattr("coefficient")?)?;
        if !value.getattr("right")?.is_none() {
            signature.right = monomial(ring, "right")?;
        }
        Ok(signature)
    }

    fn signatures<'py>(&self, py: Python<'py>, list: &[Signature]) -> PyResult<Vec<Bound<'py, PyAny>>> {
        list.iter().map(|signature| results::signature(py, &self.basis, signature)).collect()
    }
}

#[pymethods]
impl SignatureBasis {
    /// The ring, or the module.
    #[getter]
    fn ring(&self) -> Ring {
        Ring(self.basis.ring.clone())
    }

    /// The order of the signatures.
    #[getter]
    fn order(&self) -> String {
        self.basis.order.to_string()
    }

    /// Whether the basis is truncated.
    #[getter]
    fn extent<'py>(&self, py: Python<'py>) -> Object<'py> {
        results::extent(py, self.basis.extent)
    }

    /// The elements in order of insertion. One with a zero polynomial marks a syzygy signature.
    #[getter]
    fn elements<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let count = self.system.polynomials().len();
        self.basis.elements.iter().map(|element| results::element(py, &self.basis, count, element)).collect()
    }

    /// The signatures and polynomials on which all right algorithms agree.
    #[pyo3(signature = (**options))]
    fn fingerprint<'py>(
        &self,
        py: Python<'py>,
        options: Option<&Keywords>,
    ) -> PyResult<Vec<(Bound<'py, PyAny>, Polynomial)>> {
        let pairs =
            run(py, options, |options| sigbasis::check::fingerprint(&self.system, &self.basis, options))?;
        let (signatures, polynomials): (Vec<_>, Vec<_>) = pairs.into_iter().unzip();
        Ok(self
            .signatures(py, &signatures)?
            .into_iter()
            .zip(Polynomial::all(&self.basis.ring, &polynomials))
            .collect())
    }

    /// The positions of the elements that no other dominates.
    #[pyo3(signature = (**options))]
    fn dominant_elements(&self, py: Python, options: Option<&Keywords>) -> PyResult<Vec<usize>> {
        run(py, options, |options| sigbasis::dominant_elements(&self.basis, options))
    }

    /// For each element, the signatures at which its multiples begin to be reducible.
    #[pyo3(signature = (**options))]
    fn critical_sets<'py>(
        &self,
        py: Python<'py>,
        options: Option<&Keywords>,
    ) -> PyResult<Vec<Vec<Bound<'py, PyAny>>>> {
        let sets = run(py, options, |options| sigbasis::critical_sets(&self.basis, options))?;
        sets.iter().map(|set| self.signatures(py, set)).collect()
    }

    /// Whether a signature is `empty`, `regular` or that of a `syzygy`.
    #[pyo3(signature = (signature, **options))]
    fn classify(&self, signature: &Bound<PyAny>, options: Option<&Keywords>) -> PyResult<&'static str> {
        let list = [self.signature(signature)?];
        Ok(
            match run(signature.py(), options, |options| sigbasis::classify(&self.basis, &list, options))?[0]
            {
                SignatureClass::Empty => "empty",
                SignatureClass::Regular => "regular",
                SignatureClass::Syzygy => "syzygy",
            },
        )
    }

    /// The JSON that the command writes and reads.
    fn to_json(&self) -> String {
        self.basis.display_json().to_string()
    }

    /// The sigtrees as a picture.
    fn to_svg(&self) -> String {
        picture::svg(&self.basis)
    }

    /// The sigtrees for Graphviz.
    fn to_dot(&self) -> String {
        picture::dot(&self.basis)
    }

    fn _repr_svg_(&self) -> Option<String> {
        (self.__len__() <= MAX_DRAWN).then(|| self.to_svg())
    }

    fn __len__(&self) -> usize {
        self.basis.elements.len()
    }

    fn __eq__(&self, other: &SignatureBasis) -> bool {
        self.system == other.system && self.to_json() == other.to_json()
    }

    fn __str__(&self) -> String {
        self.basis.to_string()
    }

    fn __repr__(&self) -> String {
        format!("<SignatureBasis of {} elements, in the order {}>", self.__len__(), self.basis.order)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let generators = Polynomial::all(self.system.ring(), self.system.polynomials());
        (
            restorer(py, "restore_signature_basis")?,
            (self.ring(), generators, self.to_json(), &self.statistics),
        )
            .into_pyobject(py)
    }
}

/// An iterator over the elements of a two-sided signature basis. A time limit applies to each step.
#[pyclass(frozen, module = "sigbasis")]
pub struct Enumeration {
    state: Mutex<FreeEnumeration>,
    /// A basis without elements, which says how to read a signature.
    frame: sigbasis::SignatureBasis,
    count: usize,
    keywords: Option<Py<PyDict>>,
}

impl Enumeration {
    pub fn new(py: Python, system: &System, keywords: Option<&Keywords>) -> PyResult<Enumeration> {
        let state = run(py, keywords, |options| FreeEnumeration::new(system, options))?;
        let frame = sigbasis::SignatureBasis::new(system.ring().clone(), state.basis().order, Vec::new());
        let keywords = keywords.map(|keywords| keywords.clone().unbind());
        Ok(Enumeration { state: Mutex::new(state), frame, count: system.polynomials().len(), keywords })
    }
}

#[pymethods]
impl Enumeration {
    fn __iter__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let next = run(py, self.keywords.as_ref().map(|keywords| keywords.bind(py)), |options| {
            Ok(self.state.lock().unwrap_or_else(PoisonError::into_inner).next_element(options)?.cloned())
        })?;
        next.map(|element| results::element(py, &self.frame, self.count, &element)).transpose()
    }
}
