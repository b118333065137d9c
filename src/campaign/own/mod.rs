//! The fast engines against the oracle and the checkers.
//!
//! Only what the mathematics fixes is compared: reduced bases, normal forms and fingerprints. Where several answers
//! are right, as for cofactors, the defining property is checked.

mod cofactors;
mod hilbert;
mod metamorphic;
mod operations;
mod signatures;

use super::outcome::{Limits, Stop, Trial};
use super::{Case, Task};
use crate::check::{self, Violation};
use crate::system::{Algebra, Basis, Engine, Extent, Options, Polynomial, Ring, Strategy, System};

/// The effort of a computation that has no oracle beside it, and of a checker.
const UNAIDED: i64 = 10;

struct Bout<'a> {
    case: &'a Case,
    system: &'a System,
    limits: &'a Limits,
}

pub(super) fn judge(case: &Case, limits: &Limits) -> Trial {
    let bout = Bout { case, system: &case.system, limits };
    match case.choices.task {
        Task::Basis => bout.basis(),
        Task::Signatures | Task::Strategy => bout.signatures(),
        Task::Verify => bout.verify(),
        Task::Metamorphic => bout.metamorphic(),
        Task::Lift => bout.lift(),
        Task::Syzygies => bout.syzygies(),
        Task::Operations => bout.operations(),
        Task::Hilbert => bout.hilbert(),
        Task::Routes => bout.routes(),
    }
}

/// The oracle's reduced basis of a case.
pub(super) fn expected_basis(case: &Case, limits: &Limits) -> Trial<Basis> {
    Ok(crate::groebner_basis(&case.system, &Bout { case, system: &case.system, limits }.oracle())?)
}

/// At most a few lines of a list.
pub(super) fn show(ring: &Ring, polynomials: &[Polynomial]) -> String {
    let list: Vec<_> = polynomials.iter().map(|f| ring.display(f).to_string()).collect();
    let list = format!("[{}]", list.join(", "));
    list.char_indices().nth(400).map_or_else(|| list.clone(), |(end, _)| format!("{}…", &list[..end]))
}

fn same(what: &str, ring: &Ring, expected: &[Polynomial], found: &[Polynomial]) -> Trial {
    if expected == found {
        return Ok(());
    }
    let detail = format!("expected {}\nfound    {}", show(ring, expected), show(ring, found));
    Err(Stop::wrong(format!("{what} differ"), detail))
}

fn unviolated(whose: &str, ring: &Ring, violation: Option<Violation>) -> Trial {
    violation
        .map_or(Ok(()), |v| Err(Stop::wrong(format!("{whose} fails {}", v.property()), v.describe(ring))))
}

impl Bout<'_> {
    fn oracle(&self) -> Options {
        self.case.choices.question(self.limits.bounded(1)).engine(Engine::Reference)
    }

    fn unaided(&self) -> Options {
        self.case.choices.options(self.limits.bounded(UNAIDED))
    }

    fn checker(&self) -> Options {
        self.case.choices.question(self.limits.bounded(UNAIDED * UNAIDED))
    }

    /// Runs the code under test on a case that the oracle has solved. Only a fast engine must then be quick too.
    fn subject<T>(&self, compute: impl FnOnce(&Options) -> crate::Result<T>) -> Trial<T> {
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
    fn is_canonical(&self, bases: [&Basis; 2]) -> bool {
        let ring = &self.system.ring;
        let graded = |f: &Polynomial| {
            f.monomials().all(|m| Some(ring.word_degree(m)) == check::bases::degree(ring, f))
        };
        ring.algebra != Algebra::Free
            || bases.iter().all(|basis| basis.extent == Extent::Complete)
            || self.system.polynomials.iter().all(graded)
    }

    fn basis(&self) -> Trial {
        let expected = expected_basis(self.case, self.limits)?;
        let found = self.subject(|options| crate::groebner_basis(self.system, options))?;
        let ring = &expected.system.ring;
        if self.is_canonical([&expected, &found]) {
            same("reduced bases", ring, expected.polynomials(), found.polynomials())
                .map_err(Stop::confirmed)?;
        }
        unviolated("the basis", ring, check::reduced(&found.system, &self.checker())?)?;
        // A basis that claims to be complete is held to that.
        let mut checker = self.checker();
        checker.max_degree = checker.max_degree.filter(|_| found.extent != Extent::Complete);
        if found.extent == Extent::Complete || self.is_canonical([&expected, &found]) {
            unviolated("the basis", ring, check::groebner_basis(&found.system, &checker)?)?;
        }
        Ok(())
    }

    /// The reduced basis of another system, by the oracle.
    fn oracle_basis(&self, system: &System) -> Trial<System> {
        Ok(crate::groebner_basis(system, &self.limits.bounded(1).engine(Engine::Reference))?.system)
    }

    fn routes(&self) -> Trial {
        let (system, salt) = (self.system, self.case.choices.salt as usize);
        let (expected, options) =
            (self.oracle_basis(system)?, self.case.choices.options(self.limits.bounded(1)));
        let (route, found) = match salt % 3 {
            0 => return self.resumed(salt as i64 / 3 % 64),
            1 if system.ring.is_polynomial_ring() => {
                ("homogenising", crate::groebner_basis_by_homogenising(system, &self.unaided())?)
            }
            _ => {
                let (first, second) = system.polynomials.split_at(system.polynomials.len() / 2);
                let [first, second] = [first, second]
                    .map(|part| crate::groebner_basis(&system.with_polynomials(part.to_vec()), &options));
                ("adding two bases", crate::sum_of_bases(&first?, &second?, &options)?)
            }
        };
        same(&format!("bases by {route}"), &system.ring, &expected.polynomials, found.polynomials())
            .map_err(Stop::confirmed)
    }

    fn verify(&self) -> Trial {
        let plain = crate::groebner_basis(self.system, &self.unaided())?;
        if !self.is_canonical([&plain, &plain]) {
            return Err(Stop::Declined("a truncated basis of inhomogeneous words has no certificate".into()));
        }
        let (ring, mut certificate) = (&plain.system.ring, Vec::new());
        let options = self.case.choices.options(self.limits.bounded(UNAIDED * UNAIDED)).verify(true);
        let verified = crate::certified_basis(self.system, &options, &mut certificate)?;
        same("verified and plain bases", ring, verified.polynomials(), plain.polynomials())?;
        let verdict = crate::check_certificate(self.system, &certificate, &self.checker())?;
        match verdict.basis() {
            Some(proved) => same("certified and plain bases", ring, &proved.polynomials, plain.polynomials()),
            None => Err(Stop::wrong("the certificate is refuted", verdict.to_string())),
        }
    }
}
