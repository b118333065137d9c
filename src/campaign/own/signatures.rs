//! Signature bases: their fingerprints, which are canonical, and their invariants.

use super::bout::{Bout, show, unviolated};
use crate::campaign::outcome::{Stop, Trial};
use crate::check;
use crate::ideal::differential::prolong;
use crate::system::{Algebra, Coefficient, Engine, Extent, Limit, Options, Result, SignatureBasis, System};

/// An interrupted basis is a limit that was reached.
fn finished(basis: Result<SignatureBasis>) -> Result<SignatureBasis> {
    basis.and_then(
        |basis| if basis.extent == Extent::Interrupted { Err(Limit::Time.into()) } else { Ok(basis) },
    )
}

impl Bout<'_> {
    pub(super) fn signatures(&self) -> Trial {
        let compute = |options: &Options| finished(crate::signature_basis(self.system, options));
        let expected = compute(&self.oracle())?;
        let found = self.subject(compute)?;
        let system = &match self.system.ring.algebra {
            Algebra::Differential(_) => prolong(self.system, &self.checker())?.0,
            _ => self.system.clone(),
        };
        self.same_fingerprints(system, &expected, &found)?;
        self.invariants("the signature basis", system, &found, self.case.choices.strategy.is_in_order())?;
        self.invariants("the oracle's signature basis", system, &expected, true)?;
        if system.ring.domain.is_field() { Ok(()) } else { small_tails(&found) }
    }

    /// A run of the oracle that is stopped after so many polls, and resumed.
    pub(super) fn resumed(&self, polls: i64) -> Trial {
        let expected = finished(crate::signature_basis(self.system, &self.oracle()))?;
        let brief = self.case.choices.question(self.limits.polling(polls)).engine(Engine::Reference);
        let partial = crate::signature_basis(self.system, &brief)?;
        let found = finished(crate::resume(self.system, &partial, &self.oracle()))?;
        self.same_fingerprints(self.system, &expected, &found)
    }

    fn same_fingerprints(&self, system: &System, expected: &SignatureBasis, found: &SignatureBasis) -> Trial {
        let right = check::fingerprint(system, expected, &self.checker())?;
        let claimed = check::fingerprint(system, found, &self.checker())?;
        for (these, those, verb) in [(&right, &claimed, "lacks"), (&claimed, &right, "adds")] {
            if let Some((signature, lead)) = these.iter().find(|pair| !those.contains(pair)) {
                let signature = expected.display_signature(signature);
                let lead = system.ring.display(lead);
                let detail = format!("it {verb} the signature {signature} with leading term {lead}");
                return Err(Stop::wrong("fingerprints differ", detail).confirmed());
            }
        }
        Ok(())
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
}

/// Over Z and K\[t\] the engine keeps coefficients small by remainders on every term. No canonical value shows that.
/// An element of an earlier generator is a regular reducer everywhere, so it bounds the terms that its lead divides.
fn small_tails(basis: &SignatureBasis) -> Trial {
    let size = |c: &Coefficient| crate::tasks::size(&basis.ring, c);
    for f in &basis.elements {
        for g in basis.elements.iter().filter(|g| g.signature.index < f.signature.index) {
            let Some((bound, lead)) = g.polynomial.terms().next() else { continue };
            if f.polynomial.terms().any(|(c, m)| lead.divides(m) && size(&c) >= size(&bound)) {
                let pair = [f.polynomial.clone(), g.polynomial.clone()];
                return Err(Stop::wrong("a term is no remainder", show(&basis.ring, &pair)));
            }
        }
    }
    Ok(())
}
