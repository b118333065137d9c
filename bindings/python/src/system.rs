//! Systems, and the questions that can be asked of one.

use std::sync::{Arc, Mutex, PoisonError};

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList, PyString, PyTuple};
use sigbasis::text::{Lean, Peer};
use sigbasis::{Basis, Consequences, Deduction, Options, Problem, Solver};

use crate::algebra::{Polynomial, Ring, element, reading};
use crate::claims;
use crate::errors::{OrRaise, bad_input, named, warn};
use crate::results::{self, Object, record};
use crate::run::{Keywords, run};
use crate::signatures::{Enumeration, SignatureBasis, Start};

type Operation = fn(&sigbasis::System, &sigbasis::System, &Options) -> sigbasis::Result<Basis>;

/// A ring with generators, and perhaps with inequations.
#[pyclass(frozen, subclass, sequence, module = "sigbasis")]
#[derive(Clone)]
pub struct System {
    pub problem: Arc<Problem>,
    /// The members as they were written, if they were read from text.
    written: Arc<Vec<String>>,
}

impl From<sigbasis::System> for System {
    fn from(system: sigbasis::System) -> System {
        System { problem: Arc::new(system.into()), written: Arc::default() }
    }
}

/// A benchmark system of this size, or a worked example.
#[pyfunction]
#[pyo3(signature = (name, size=None, coefficients=None))]
pub fn example(name: &str, size: Option<usize>, coefficients: Option<&Bound<PyAny>>) -> PyResult<System> {
    let domain = coefficients.map(|line| line.str()?.to_cow()?.parse().or_raise()).transpose()?;
    Ok(sigbasis::examples::by_name(name, size, domain).or_raise()?.into())
}

/// Whether this looks like a file without generators, whose line of coefficients must not pass for a constant.
fn ends_with_header(text: &str) -> bool {
    let mut lines =
        text.lines().rev().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let is_domain = lines.next().is_some_and(|line| line.parse::<sigbasis::Domain>().is_ok());
    is_domain && lines.next().is_some_and(|line| !line.ends_with([',', ';']))
}

pub fn basis(py: Python<'_>, basis: Basis) -> Object<'_> {
    let certainty = results::certainty(basis.certainty());
    let extent = results::extent(py, basis.extent())?;
    let scope = basis.describe_extent();
    let statistics = results::statistics(py, basis.statistics())?;
    record(py, "Basis", (System::from(basis.into_system()), certainty, extent, scope, statistics))
}

impl System {
    /// The equations, for a result that refers to them one by one. Inequations are refused.
    pub fn generators(&self) -> PyResult<sigbasis::System> {
        Problem::clone(&self.problem).try_into().or_raise()
    }

    /// Runs `work` on generators of the ideal, which is saturated by the inequations.
    pub fn on_ideal<T: Send>(
        &self,
        py: Python,
        keywords: Option<&Keywords>,
        work: impl FnOnce(&sigbasis::System, &Options) -> sigbasis::Result<T> + Send,
    ) -> PyResult<T> {
        run(py, keywords, |options| work(&self.problem.ideal(options)?, options))
    }

    fn operate<'py>(
        &self,
        other: &Bound<'py, PyAny>,
        keywords: Option<&Keywords>,
        operation: Operation,
    ) -> Object<'py> {
        let py = other.py();
        let operand = self.operand(other, keywords)?;
        basis(py, self.on_ideal(py, keywords, |ideal, options| operation(ideal, &operand, options))?)
    }

    /// Generators of another ideal of this ring.
    pub fn operand(&self, other: &Bound<PyAny>, keywords: Option<&Keywords>) -> PyResult<sigbasis::System> {
        let py = other.py();
        let Ok(system) = other.cast::<System>() else { return claims::list(self.problem.ring(), other) };
        let ideal = System::from(system.get().on_ideal(py, keywords, |ideal, _| Ok(ideal.clone()))?);
        claims::list(self.problem.ring(), Bound::new(py, ideal)?.as_any())
    }

    fn deduce(
        &self,
        goal: &Bound<PyAny>,
        radical: bool,
        keywords: Option<&Keywords>,
    ) -> PyResult<(sigbasis::Polynomial, Deduction)> {
        let f = element(self.problem.ring(), goal)?;
        let consequences = if radical { Consequences::Radical } else { Consequences::Ideal };
        let goals = std::slice::from_ref(&f);
        let mut answers = run(goal.py(), keywords, |options| {
            sigbasis::deduce(&self.problem, goals, consequences, options)
        })?;
        Ok((f, answers.remove(0)))
    }
}

#[pymethods]
impl System {
    #[new]
    #[pyo3(signature = (ring, polynomials=None, inequations=None, written=None))]
    fn new(
        ring: &Bound<PyAny>,
        polynomials: Option<&Bound<PyAny>>,
        inequations: Option<&Bound<PyAny>>,
        written: Option<Vec<String>>,
    ) -> PyResult<System> {
        let Some(polynomials) = polynomials else { return Ok(ring.cast::<System>()?.get().clone()) };
        let ring = &ring.cast::<Ring>()?.get().0;
        let inequations = inequations.map(|list| claims::list(ring, list)).transpose()?;
        let inequations = inequations.iter().flat_map(|list| list.polynomials().to_vec());
        let problem = Problem::new(claims::list(ring, polynomials)?, inequations).or_raise()?;
        Ok(System { problem: Arc::new(problem), written: Arc::new(written.unwrap_or_default()) })
    }

    /// Reads a file's text, JSON, a script of another program, or generators alone. The keywords override its ring.
    #[staticmethod]
    #[pyo3(signature = (text, *, variables=None, coefficients=None, order=None, algebra=None, **options))]
    fn parse(
        text: &Bound<PyAny>,
        variables: Option<&Bound<PyAny>>,
        coefficients: Option<&Bound<PyAny>>,
        order: Option<&str>,
        algebra: Option<&str>,
        options: Option<&Keywords>,
    ) -> PyResult<System> {
        let py = text.py();
        let collector = || {
            let list = Arc::new(Mutex::new(Vec::new()));
            (list.clone(), move |line: &str| {
                list.lock().unwrap_or_else(PoisonError::into_inner).push(line.to_owned())
            })
        };
        let taken = |list: Arc<Mutex<Vec<String>>>| {
            std::mem::take(&mut *list.lock().unwrap_or_else(PoisonError::into_inner))
        };
        let (written, on_member) = collector();
        let (warnings, on_warning) = collector();
        let reading =
            reading(variables, coefficients, order, algebra)?.on_member(on_member).on_warning(on_warning);
        let problem = if let Ok(bytes) = text.cast::<PyBytes>() {
            let bytes = bytes.as_bytes();
            run(py, options, |options| reading.limits(options).problem(bytes))?
        } else {
            let text = text.cast::<PyString>()?.to_cow()?;
            run(py, options, |options| match ends_with_header(&text) {
                true => reading.limits(options).problem(text.as_bytes()),
                false => reading.limits(options).generators(&text),
            })?
        };
        for warning in taken(warnings) {
            warn(py, &warning)?;
        }
        Ok(System { problem: Arc::new(problem), written: Arc::new(taken(written)) })
    }

    /// The ring, or the module.
    #[getter]
    fn ring(&self) -> Ring {
        Ring(self.problem.ring().clone())
    }

    /// The generators, in the order given.
    #[getter]
    fn polynomials(&self) -> Vec<Polynomial> {
        Polynomial::all(self.problem.ring(), self.problem.equations().polynomials())
    }

    /// The polynomials that must not vanish.
    #[getter]
    fn inequations(&self) -> Vec<Polynomial> {
        Polynomial::all(self.problem.ring(), self.problem.inequations())
    }

    /// The reduced Gröbner basis, by increasing lead.
    #[pyo3(signature = (*, homogenising=false, **options))]
    fn groebner<'py>(&self, py: Python<'py>, homogenising: bool, options: Option<&Keywords>) -> Object<'py> {
        let compute =
            if homogenising { sigbasis::groebner_basis_by_homogenising } else { sigbasis::groebner_basis };
        basis(py, self.on_ideal(py, options, compute)?)
    }

    /// The basis, and a certificate of it that `check` and the command can verify.
    #[pyo3(signature = (**options))]
    fn certify<'py>(
        &self,
        py: Python<'py>,
        options: Option<&Keywords>,
    ) -> PyResult<(Bound<'py, PyAny>, Vec<u8>)> {
        let generators = self.generators()?;
        let mut certificate = Vec::new();
        let result =
            run(py, options, |options| sigbasis::certified_basis(&generators, options, &mut certificate))?;
        Ok((basis(py, result)?, certificate))
    }

    /// The basis, and the cofactors of each of its elements.
    #[pyo3(signature = (**options))]
    fn groebner_with_cofactors<'py>(
        &self,
        py: Python<'py>,
        options: Option<&Keywords>,
    ) -> PyResult<(Bound<'py, PyAny>, Vec<Bound<'py, PyTuple>>)> {
        let generators = self.generators()?;
        let (result, cofactors) =
            run(py, options, |options| sigbasis::basis_with_cofactors(&generators, options))?;
        let cofactors =
            cofactors.iter().map(|row| results::cofactors(py, generators.ring(), self.__len__(), row));
        Ok((basis(py, result)?, cofactors.collect::<PyResult<_>>()?))
    }

    /// A signature basis: from the generators, from where `resume` stopped, from a `prebasis`, or of the sum with the
    /// Gröbner basis `plus`.
    #[pyo3(signature = (*, resume=None, prebasis=None, plus=None, **options))]
    fn signature_basis(
        &self,
        py: Python,
        resume: Option<&Bound<PyAny>>,
        prebasis: Option<&Bound<PyAny>>,
        plus: Option<&Bound<PyAny>>,
        options: Option<&Keywords>,
    ) -> PyResult<SignatureBasis> {
        let start = match (resume, prebasis, plus) {
            (None, None, None) => Start::Generators,
            (Some(partial), None, None) => Start::Resume(partial),
            (None, Some(prebasis), None) => Start::Prebasis(prebasis),
            (None, None, Some(other)) => Start::Plus(other),
            _ => return Err(bad_input("give at most one of resume, prebasis and plus")),
        };
        SignatureBasis::compute(py, self.generators()?, start, options)
    }

    /// Reads a signature basis of this system from its JSON, or from a list of elements.
    fn read_signature_basis(&self, claim: &Bound<PyAny>) -> PyResult<SignatureBasis> {
        SignatureBasis::read(self.generators()?, claim)
    }

    /// The elements of a signature basis of a two-sided ideal, one by one, since there may be no end to them.
    #[pyo3(signature = (**options))]
    fn enumerate(&self, py: Python, options: Option<&Keywords>) -> PyResult<Enumeration> {
        Enumeration::new(py, &self.generators()?, options)
    }

    /// Judges a basis, a signature basis or a certificate.
    #[pyo3(signature = (claim, *, reduced=false, **options))]
    fn check<'py>(
        &self,
        claim: &Bound<'py, PyAny>,
        reduced: bool,
        options: Option<&Keywords>,
    ) -> Object<'py> {
        let py = claim.py();
        let claim = match claims::document(claim)? {
            Some(bytes) if sigbasis::is_certificate(&bytes) || sigbasis::text::is_signature_basis(&bytes) => {
                return claims::judge_document(py, &self.generators()?, &bytes, reduced, options);
            }
            Some(bytes) => claims::list(self.problem.ring(), &PyBytes::new(py, &bytes))?,
            None => self.operand(claim, options)?,
        };
        let check = if reduced { sigbasis::check_reduced_basis } else { sigbasis::check_basis };
        results::verdict(py, &self.on_ideal(py, options, |ideal, options| check(ideal, &claim, options))?)
    }

    /// Judges an answer to another task, such as `syz` or `saturate`, whose second operand is `other`.
    #[pyo3(signature = (task, claim, other=None, *, reduced=false, **options))]
    fn check_answer<'py>(
        &self,
        task: &Bound<'py, PyAny>,
        claim: &Bound<PyAny>,
        other: Option<&Bound<PyAny>>,
        reduced: bool,
        options: Option<&Keywords>,
    ) -> Object<'py> {
        let other = other.map(|other| self.operand(other, options)).transpose()?;
        let problem = sigbasis::tasks::Problem::new(named(task)?, &self.generators()?, other.as_ref());
        let problem =
            problem.and_then(|problem| if reduced { problem.reduced() } else { Ok(problem) }).or_raise()?;
        let claim = match claims::text(claim)? {
            Some(bytes) => bytes,
            None => claims::list(&problem.answer_ring(), claim)?.display_json().to_string().into(),
        };
        results::ruling(task.py(), &run(task.py(), options, |options| problem.check(&claim, options))?)
    }

    /// Whether these polynomials are a Gröbner basis of their own ideal, by Buchberger's criterion.
    #[pyo3(signature = (*, reduced=false, **options))]
    fn is_groebner(&self, py: Python, reduced: bool, options: Option<&Keywords>) -> PyResult<bool> {
        let basis = self.generators()?;
        run(py, options, |options| {
            Ok(sigbasis::check::groebner_basis(&basis, options)?.is_none()
                && !(reduced && sigbasis::check::reduced(&basis, options)?.is_some()))
        })
    }

    /// The normal forms of these polynomials.
    #[pyo3(signature = (polynomials, **options))]
    fn reduce(&self, polynomials: &Bound<PyAny>, options: Option<&Keywords>) -> PyResult<Vec<Polynomial>> {
        let list = claims::list(self.problem.ring(), polynomials)?;
        let work = |ideal: &_, options: &_| sigbasis::normal_forms(ideal, list.polynomials(), options);
        let py = polynomials.py();
        let (remainders, extent) = self.on_ideal(py, options, work)?;
        if extent != sigbasis::Extent::Complete && remainders.iter().any(|f| !f.is_zero()) {
            warn(py, "the basis is truncated, so a remainder may not be the normal form")?;
        }
        Ok(Polynomial::all(list.ring(), &remainders))
    }

    /// Whether `goal`, or with `radical` a power of it, lies in the ideal, with the cofactors if it does.
    #[pyo3(signature = (goal, *, radical=false, **options))]
    fn lift<'py>(&self, goal: &Bound<'py, PyAny>, radical: bool, options: Option<&Keywords>) -> Object<'py> {
        results::deduction(goal.py(), self.problem.equations(), self.deduce(goal, radical, options)?.1)
    }

    /// A proof of `goal` for Lean: a whole file that needs no library, or an `example` for Mathlib.
    #[pyo3(signature = (goal, *, radical=false, mathlib=false, **options))]
    fn lean(
        &self,
        goal: &Bound<PyAny>,
        radical: bool,
        mathlib: bool,
        options: Option<&Keywords>,
    ) -> PyResult<String> {
        let (f, Deduction::Follows(proof)) = self.deduce(goal, radical, options)? else {
            return Err(bad_input(format!("no proof of {goal} was found; `lift` gives its remainder")));
        };
        let lean = Lean::new().written(self.written.iter().cloned().chain(goal.extract().ok()));
        if mathlib {
            lean.mathlib(&self.problem, &f, &proof)
        } else {
            lean.core(&self.problem, &f, &proof, 1)
        }
        .or_raise()
    }

    /// The relations among the generators.
    #[pyo3(signature = (**options))]
    fn syzygies<'py>(&self, py: Python<'py>, options: Option<&Keywords>) -> Object<'py> {
        let generators = self.generators()?;
        let found = run(py, options, |options| sigbasis::syzygies(&generators, options))?;
        let relations =
            found.relations.iter().map(|row| results::cofactors(py, &found.ring, found.rank, row));
        let relations = relations.collect::<PyResult<Vec<_>>>()?;
        record(
            py,
            "Syzygies",
            (relations, found.to_system().map(System::from), results::extent(py, found.extent)?),
        )
    }

    /// The basis of the quotient I : J.
    #[pyo3(signature = (other, **options))]
    fn quotient<'py>(&self, other: &Bound<'py, PyAny>, options: Option<&Keywords>) -> Object<'py> {
        self.operate(other, options, sigbasis::quotient)
    }

    /// The basis of the saturation of I by J.
    #[pyo3(signature = (other, **options))]
    fn saturate<'py>(&self, other: &Bound<'py, PyAny>, options: Option<&Keywords>) -> Object<'py> {
        self.operate(other, options, sigbasis::saturate)
    }

    /// The basis of the intersection of I and J.
    #[pyo3(signature = (other, **options))]
    fn intersect<'py>(&self, other: &Bound<'py, PyAny>, options: Option<&Keywords>) -> Object<'py> {
        self.operate(other, options, sigbasis::intersect)
    }

    /// The basis of the ideal without these variables, in the ring of the others.
    #[pyo3(signature = (variables, **options))]
    fn eliminate<'py>(&self, variables: &Bound<'py, PyAny>, options: Option<&Keywords>) -> Object<'py> {
        let ring = reading(Some(variables), None, None, None)?.generators("0").or_raise()?;
        let names = ring.ring().variables();
        let py = variables.py();
        basis(py, self.on_ideal(py, options, |ideal, options| sigbasis::eliminate(ideal, names, options))?)
    }

    /// The real solutions over Q, in intervals of width 2^-precision at most, or those in a finite field.
    #[pyo3(signature = (*, precision=64, parametrisation=false, **options))]
    fn solve<'py>(
        &self,
        py: Python<'py>,
        precision: u32,
        parametrisation: bool,
        options: Option<&Keywords>,
    ) -> Object<'py> {
        let solver = Solver::new().precision(precision).parametrisation(parametrisation);
        results::solutions(py, &run(py, options, |options| solver.solve(&self.problem, options))?)
    }

    /// The Hilbert series, with its first `terms` coefficients.
    #[pyo3(signature = (*, weights=None, terms=10, **options))]
    fn hilbert<'py>(
        &self,
        py: Python<'py>,
        weights: Option<Vec<u32>>,
        terms: u16,
        options: Option<&Keywords>,
    ) -> Object<'py> {
        let (series, coefficients) = self.on_ideal(py, options, |ideal, options| {
            let series = match &weights {
                Some(weights) => sigbasis::weighted_hilbert(ideal, weights, options)?,
                None => sigbasis::hilbert(ideal, options)?,
            };
            let coefficients = (0..terms).map(|degree| series.coefficient(degree.into())).collect();
            Ok((series, coefficients))
        })?;
        results::series(py, &series, coefficients)
    }

    /// The standard monomials, in increasing order.
    #[pyo3(signature = (**options))]
    fn staircase(&self, py: Python, options: Option<&Keywords>) -> PyResult<Vec<Polynomial>> {
        let staircase = self.on_ideal(py, options, sigbasis::staircase)?;
        results::monomials(&staircase.ring, &staircase.monomials)
    }

    /// The action of each variable on the standard monomials.
    #[pyo3(signature = (**options))]
    fn multiplication_matrices<'py>(&self, py: Python<'py>, options: Option<&Keywords>) -> Object<'py> {
        results::matrices(
            py,
            self.problem.ring(),
            &self.on_ideal(py, options, sigbasis::multiplication_matrices)?,
        )
    }

    /// Generators of which none can be left out.
    #[pyo3(signature = (**options))]
    fn minimal_generators(&self, py: Python, options: Option<&Keywords>) -> PyResult<System> {
        Ok(self.on_ideal(py, options, sigbasis::minimal_generators)?.into())
    }

    /// The generators, made homogeneous by a further variable.
    fn homogenise(&self) -> PyResult<System> {
        Ok(sigbasis::homogenise(&self.generators()?).or_raise()?.into())
    }

    /// The system as JSON, which `parse` reads.
    fn to_json(&self) -> PyResult<String> {
        Ok(self.generators()?.display_json().to_string())
    }

    /// The system as input for `msolve`, `singular`, `macaulay2` or `sympy`.
    fn export(&self, program: &str) -> PyResult<String> {
        let peer = match program {
            "msolve" => Peer::Msolve,
            "singular" => Peer::Singular,
            "macaulay2" => Peer::Macaulay2,
            "sympy" => Peer::Sympy,
            _ => {
                return Err(bad_input(format!(
                    "{program:?}: choose from msolve, singular, macaulay2, sympy"
                )));
            }
        };
        self.generators()?.display_for(peer).or_raise()
    }

    fn __len__(&self) -> usize {
        self.problem.equations().polynomials().len()
    }

    fn __getitem__<'py>(&self, place: &Bound<'py, PyAny>) -> Object<'py> {
        let all = self.problem.equations().polynomials();
        match place.extract::<usize>().ok().and_then(|place| all.get(place)) {
            Some(f) => Ok(Bound::new(place.py(), Polynomial::of(self.problem.ring(), f.clone()))?.into_any()),
            None => PyList::new(place.py(), self.polynomials())?.as_any().get_item(place),
        }
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, pyo3::types::PyIterator>> {
        PyList::new(py, self.polynomials())?.try_iter()
    }

    fn __eq__(&self, other: &System) -> bool {
        self.problem == other.problem
    }

    fn __hash__(&self, py: Python) -> PyResult<isize> {
        PyTuple::new(py, self.polynomials())?.hash()
    }

    fn __str__(&self) -> String {
        self.problem.to_string()
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        Ok(format!("System.parse({})", PyString::new(py, &self.__str__()).repr()?))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        (py.get_type::<System>(), (self.ring(), self.polynomials(), self.inequations(), &*self.written))
            .into_pyobject(py)
    }
}
