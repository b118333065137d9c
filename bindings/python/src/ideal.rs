//! A basis that is kept for many questions.

use pyo3::prelude::*;
use pyo3::types::PyTuple;
use sigbasis::Membership;

use crate::algebra::{Polynomial, element};
use crate::results::{self, Object};
use crate::run::{Keywords, run};
use crate::system::{self, System};

/// An ideal with its Gröbner basis, which is computed once.
#[pyclass(frozen, module = "sigbasis")]
pub struct Ideal(sigbasis::Ideal);

impl Ideal {
    fn ring(&self) -> &sigbasis::Ring {
        self.0.generators().ring()
    }
}

#[pymethods]
impl Ideal {
    #[new]
    #[pyo3(signature = (system, **options))]
    fn new(py: Python, system: &System, options: Option<&Keywords>) -> PyResult<Ideal> {
        system.on_ideal(py, options, sigbasis::Ideal::new).map(Ideal)
    }

    /// The polynomials to which cofactors refer: those of the system, unless it has inequations.
    #[getter]
    fn generators(&self) -> System {
        self.0.generators().clone().into()
    }

    /// The reduced Gröbner basis.
    #[getter]
    fn basis<'py>(&self, py: Python<'py>) -> Object<'py> {
        system::basis(py, self.0.basis().clone())
    }

    /// The normal form.
    #[pyo3(signature = (polynomial, **options))]
    fn reduce(&self, polynomial: &Bound<PyAny>, options: Option<&Keywords>) -> PyResult<Polynomial> {
        let f = element(self.ring(), polynomial)?;
        Ok(Polynomial::of(self.ring(), run(polynomial.py(), options, |options| self.0.reduce(&f, options))?))
    }

    /// The cofactors of a member; `None` for any other polynomial.
    #[pyo3(signature = (polynomial, **options))]
    fn cofactors<'py>(
        &self,
        polynomial: &Bound<'py, PyAny>,
        options: Option<&Keywords>,
    ) -> PyResult<Option<Bound<'py, PyTuple>>> {
        let py = polynomial.py();
        let f = element(self.ring(), polynomial)?;
        let found = run(py, options, |options| match self.0.lift(&f, options)? {
            Membership::Member(cofactors) => Ok(Some(cofactors)),
            Membership::NotMember(_) => Ok(None),
            _ => Err(sigbasis::Limit::Degree.into()),
        })?;
        let count = self.0.generators().polynomials().len();
        found.map(|cofactors| results::cofactors(py, self.ring(), count, &cofactors)).transpose()
    }

    fn __contains__(&self, polynomial: &Bound<PyAny>) -> PyResult<bool> {
        let f = element(self.ring(), polynomial)?;
        run(polynomial.py(), None, |options| self.0.contains(&f, options))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        (py.get_type::<Ideal>(), (self.generators(),)).into_pyobject(py)
    }
}
