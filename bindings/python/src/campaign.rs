//! Campaigns against a Python function, another program or our own engines, and their reports.

use pyo3::exceptions::{PyNotImplementedError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};
use sigbasis::Cancellation;
use sigbasis::campaign::{self, Answer, Campaign, Case, Program, Scope, Task};

use crate::algebra::restorer;
use crate::claims;
use crate::errors::{OrRaise, all_named, bad_input};
use crate::results::record;
use crate::run::{interruptibly, seconds};
use crate::system::System;

/// Runs a campaign against `function`, or else the program `against` or `worker`, or else our own engines.
#[pyfunction]
pub fn run_campaign(
    function: Option<Py<PyAny>>,
    against: Option<&str>,
    worker: Option<&str>,
    settings: &Bound<PyDict>,
) -> PyResult<Report> {
    let program = against.map(str::parse).or(worker.map(Program::worker)).transpose().or_raise()?;
    let (mut campaign, mut scope) = match (function, program) {
        (Some(function), _) => (Campaign::against(move |case: &Case| ask(&function, case)), Scope::basic()),
        (None, Some(program)) => (Campaign::against_program(program.clone()), program.scope()),
        (None, None) => (Campaign::own(), Scope::full()),
    };
    for (key, value) in settings {
        let key: String = key.extract()?;
        match key.as_str() {
            "seed" => campaign = campaign.seed(value.extract()?),
            "cases" => campaign = campaign.cases(value.extract()?),
            "seconds" => campaign = campaign.duration(seconds(&value)?),
            "timeout" => campaign = campaign.patience(seconds(&value)?),
            "shard" => campaign = value.extract().map(|(index, count)| campaign.shard(index, count))?,
            "keep_going" => campaign = campaign.keep_going(value.extract()?),
            "reduced" => campaign = campaign.reduced(value.extract()?),
            "invariants" => campaign = campaign.invariants(all_named(&value)?),
            "min_judged" => campaign = campaign.min_judged(value.extract()?),
            "tasks" => scope = scope.tasks(all_named(&value)?),
            "algebras" => scope = scope.algebras(all_named(&value)?),
            "coefficients" => scope = scope.domains(all_named(&value)?),
            "orders" => scope = scope.orders(all_named(&value)?),
            "shapes" => scope = scope.shapes(all_named(&value)?),
            "prime" => {
                scope = scope.prime(sigbasis::Prime::new(value.extract::<sigbasis::BigUint>()?).or_raise()?)
            }
            "max_variables" => scope = scope.max_variables(value.extract()?),
            "max_exponent" => scope = scope.max_exponent(value.extract()?),
            _ => {
                return Err(PyTypeError::new_err(format!(
                    "there is no setting {key:?}; see `sigbasis.testing.Settings`"
                )));
            }
        }
    }
    let cancellation = Cancellation::new();
    let campaign = campaign.scope(scope).cancellation(cancellation.clone());
    let mut report = None;
    interruptibly(settings.py(), &cancellation, Box::new(|| report = Some(campaign.run())))?;
    report.expect("the campaign has ended").map(Report).or_raise()
}

/// Any exception is the function's failure, except that `NotImplementedError` declines the case.
fn ask(function: &Py<PyAny>, case: &Case) -> Answer {
    let answer = Python::try_attach(|py| match answer(function.bind(py), case) {
        Ok(answer) => answer,
        Err(error) if error.is_instance_of::<PyNotImplementedError>(py) => {
            Answer::Declined(error.value(py).to_string())
        }
        Err(error) => {
            let traceback = error.traceback(py).and_then(|traceback| traceback.format().ok());
            Answer::Error(format!("{error}\n{}", traceback.unwrap_or_default()))
        }
    });
    answer.unwrap_or_else(|| Answer::Declined("Python is shutting down".into()))
}

fn answer(function: &Bound<PyAny>, case: &Case) -> PyResult<Answer> {
    let system = System::from(case.system().clone());
    let result = function.call1((
        case.task().to_string(),
        system,
        case.other().map(System::from),
        case.max_degree(),
    ))?;
    let is_empty = result.len().is_ok_and(|length| length == 0);
    Ok(match claims::document(&result)? {
        Some(bytes) => Answer::Text(String::from_utf8_lossy(&bytes).into()),
        None if case.task() != Task::Signatures => {
            Answer::Basis(claims::list(&case.answer_ring(), &result)?.polynomials().to_vec())
        }
        None if is_empty => Answer::Text(r#"{"version": 1, "elements": []}"#.into()),
        None => return Err(bad_input("expected a signature basis, its JSON or a list of `Element`s")),
    })
}

/// The counts and findings of a campaign. Each case is passed, failed, abandoned or declined.
#[pyclass(frozen, module = "sigbasis.testing")]
pub struct Report(campaign::Report);

#[pyfunction]
pub fn restore_report(json: &str) -> PyResult<Report> {
    campaign::Report::from_json(json.as_bytes()).map(Report).or_raise()
}

#[pymethods]
impl Report {
    /// Reads what `to_json` or `sigbasis fuzz --report` wrote.
    #[staticmethod]
    fn from_json(json: &str) -> PyResult<Report> {
        restore_report(json)
    }

    /// The cases that were run.
    #[getter]
    fn cases(&self) -> u64 {
        self.0.cases()
    }

    /// The cases that were answered rightly.
    #[getter]
    fn passed(&self) -> u64 {
        self.0.passed()
    }

    /// The cases that failed, duplicates included.
    #[getter]
    fn failed(&self) -> u64 {
        self.0.failed()
    }

    /// The cases that were too large to judge.
    #[getter]
    fn abandoned(&self) -> u64 {
        self.0.abandoned()
    }

    /// The cases that the implementation does not take.
    #[getter]
    fn declined(&self) -> u64 {
        self.0.declined()
    }

    /// Whether any case was judged, and at least the share that `min_judged` demands.
    #[getter]
    fn conclusive(&self) -> bool {
        self.0.is_conclusive()
    }

    /// Why the campaign shows less than its number of cases suggests, if it does.
    #[getter]
    fn warnings(&self) -> Vec<String> {
        self.0.warnings()
    }

    /// The distinct failures, each with its shrunk input.
    #[getter]
    fn findings<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let mut list = Vec::new();
        for finding in self.0.findings() {
            let case = finding.case();
            let fields = (
                finding.to_string(),
                System::from(case.system().clone()),
                case.other().map(System::from),
                case.task().to_string(),
                finding.symptom().to_string(),
                finding.cause(),
                finding.detail(),
                finding.index(),
            );
            list.push(record(py, "Finding", fields)?);
        }
        Ok(list)
    }

    /// The report of both shards. Findings that look alike count as one.
    fn merge(&self, other: &Report) -> Report {
        Report(self.0.clone().merge(other.0.clone()))
    }

    /// The JSON that `sigbasis fuzz --merge` reads.
    fn to_json(&self) -> String {
        self.0.to_json()
    }

    /// The XML of JUnit, which CI servers show.
    fn to_junit(&self) -> String {
        self.0.to_junit()
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn __repr__(&self) -> String {
        format!("<Report of {}>", self.0)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyAny>, Bound<'py, PyTuple>)> {
        Ok((restorer(py, "restore_report")?, PyTuple::new(py, [self.to_json()])?))
    }
}
