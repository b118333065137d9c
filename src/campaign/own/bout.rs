//! What all our own tasks share: the options of each party, and the ways to compare.

use crate::campaign::Case;
use crate::campaign::outcome::{DEFINING, Limits, Stop, Trial};
use crate::check::{self, Violation};
use crate::system::collecting::Collect;
use crate::system::{Algebra, Basis, Engine, Extent, Options, Polynomial, Ring, Strategy, System};
use crate::tasks::{self, Problem, Trusted};

/// The effort of a computation that has no oracle beside it, and of a checker.
pub(super) const UNAIDED: i64 = 10;

/// One case under way.
pub(super) struct Bout<'a> {
    pub case: &'a Case,
    pub system: &'a System,
    pub limits: &'a Limits,
}

/// The oracle's reduced basis of a case.
pub(in crate::campaign) fn expected_basis(case: &Case, limits: &Limits) -> Trial<Basis> {
    Ok(crate::groebner_basis(&case.system, &Bout { case, system: &case.system, limits }.oracle())?)
}

/// At most a few lines of a list.
pub(in crate::campaign) fn show(ring: &Ring, polynomials: &[Polynomial]) -> String {
    let list = polynomials.iter().map(|f| ring.display(f).to_string()).collect_vec();
    let list = format!("[{}]", list.join(", "));
    list.char_indices().nth(400).map_or_else(|| list.clone(), |(end, _)| format!("{}…", &list[..end]))
}

pub(super) fn same(what: &str, ring: &Ring, expected: &[Polynomial], found: &[Polynomial]) -> Trial {
    if expected == found {
        return Ok(());
    }
    let detail = format!("expected {}\nfound    {}", show(ring, expected), show(ring, found));
    Err(Stop::wrong(format!("{what} differ"), detail))
}

pub(super) fn unviolated(whose: &str, ring: &Ring, violation: Option<Violation>) -> Trial {
    violation
        .map_or(Ok(()), |v| Err(Stop::wrong(format!("{whose} fails {}", v.property()), v.describe(ring))))
}

impl Bout<'_> {
    pub fn oracle(&self) -> Options {
        self.case.choices.question(self.limits.bounded(1)).engine(Engine::Reference)
    }

    pub fn unaided(&self) -> Options {
        self.case.choices.options(self.limits.bounded(UNAIDED))
    }

    pub fn checker(&self) -> Options {
        self.case.choices.question(self.limits.bounded(UNAIDED * UNAIDED))
    }

    /// Runs the code under test on a case that the oracle has solved. Only a fast engine must then be quick too.
    pub fn subject<T>(&self, compute: impl FnOnce(&Options) -> crate::Result<T>) -> Trial<T> {
        let choices = &self.case.choices;
        let is_oracle = choices.strategy != Strategy::new()
            || matches!(self.system.ring.algebra, Algebra::Monoid(_) | Algebra::FreeLeft);
        if is_oracle {
            Ok(compute(&choices.options(self.limits.bounded(1)))?)
        } else {
            self.limits.in_time(compute(&choices.options(self.limits.patient()))).map_err(Stop::confirmed)
        }
    }

    /// Whether right engines must give the same truncated basis.
    pub fn is_canonical(&self, bases: [&Basis; 2]) -> bool {
        let ring = &self.system.ring;
        let graded = |f: &Polynomial| {
            f.monomials().all(|m| Some(ring.word_degree(m)) == check::bases::degree(ring, f))
        };
        ring.algebra != Algebra::Free
            || !ring.domain.is_field()
            || bases.iter().all(|basis| basis.extent == Extent::Complete)
            || self.system.polynomials.iter().all(graded)
    }

    /// What the definition of the problem's answer gives, by the oracle.
    pub fn defined(&self, problem: &Problem) -> Trial<System> {
        Ok(tasks::result(
            problem,
            &mut Trusted::new(&self.limits.bounded(DEFINING).engine(Engine::Reference)),
        )?)
    }

    /// Has an answer of ours judged as that of another program is.
    pub fn accepted(&self, answer: &str) -> Trial {
        let options = self.limits.bounded(UNAIDED).engine(Engine::Reference);
        let ruling = self.case.problem()?.check(answer.as_bytes(), &options)?;
        let cause = |property| format!("the answer to {} fails {property}", self.case.task());
        ruling.property().map_or(Ok(()), |property| Err(Stop::wrong(cause(property), ruling.to_string())))
    }

    /// The reduced basis of another system, by the oracle.
    pub fn oracle_basis(&self, system: &System) -> Trial<System> {
        Ok(crate::groebner_basis(system, &self.limits.bounded(1).engine(Engine::Reference))?.system)
    }
}
