//! The fast engines against the oracle and the checkers.
//!
//! Only what the mathematics fixes is compared: reduced bases, normal forms and fingerprints. Where several answers
//! are right, as for cofactors, the defining property is checked.

mod ideals;
mod metamorphic;

use super::outcome::{Limits, Stop, Trial};
use super::{Case, Task};
use crate::check::{self, Violation};
use crate::system::{
    Algebra, Basis, Engine, Extent, Options, Polynomial, Ring, Signature, SignatureBasis, Strategy, System,
};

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

    fn signatures(&self) -> Trial {
        let compute = |options: &Options| match crate::signature_basis(self.system, options)? {
            basis if basis.extent == Extent::Interrupted => Err(crate::Limit::Time.into()),
            basis => Ok(basis),
        };
        let expected = compute(&self.oracle())?;
        let found = self.subject(compute)?;
        let system = &match self.system.ring.algebra {
            Algebra::Differential(_) => crate::ideal::differential::prolong(self.system, &self.checker())?.0,
            _ => self.system.clone(),
        };
        let expected_print = check::fingerprint(system, &expected, &self.checker())?;
        let found_print = check::fingerprint(system, &found, &self.checker())?;
        for (these, those, verb) in
            [(&expected_print, &found_print, "lacks"), (&found_print, &expected_print, "adds")]
        {
            if let Some((signature, lead)) = these.iter().find(|pair| !those.contains(pair)) {
                let (signature, lead) = (show_signature(&system.ring, signature), system.ring.display(lead));
                let detail = format!("it {verb} the signature {signature} with leading term {lead}");
                return Err(Stop::wrong("fingerprints differ", detail).confirmed());
            }
        }
        self.invariants("the signature basis", system, &found, self.case.choices.strategy.is_in_order())?;
        self.invariants("the oracle's signature basis", system, &expected, true)
    }

    fn invariants(&self, whose: &str, system: &System, basis: &SignatureBasis, in_order: bool) -> Trial {
        let checks: &[fn(&System, &SignatureBasis, &Options) -> _] = if in_order {
            &[check::invariants]
        } else {
            &[check::prebasis, check::rewrite_basis, check::sigtree]
        };
        for check in checks {
            unviolated(whose, &system.ring, check(system, basis, &self.checker())?)?;
        }
        let count = |name| basis.statistics.get(name);
        let fates: u64 =
            ["syzygy", "koszul", "rewrite", "zero_reductions", "new_elements"].map(count).iter().sum();
        if count("signatures") != fates {
            let detail = format!("{} signatures, but {fates} fates", count("signatures"));
            return Err(Stop::wrong(format!("the counters of {whose} do not add up"), detail));
        }
        Ok(())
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

fn show_signature(ring: &Ring, signature: &Signature) -> String {
    let scalars = ring.scalars();
    let left = Polynomial::term(signature.coefficient.clone(), signature.monomial.in_component(0));
    let text = format!(
        "{}*e{}*{}",
        scalars.display(&left),
        signature.index + 1,
        scalars.display_monomial(&signature.right)
    );
    text.trim_end_matches("*1").to_owned()
}
