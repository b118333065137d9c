//! Verdicts on signature bases.

use std::borrow::Cow;

use super::verdict::{Statement, Verdict};
use super::{check_extent, demand};
use crate::check::Family;
use crate::check::foreign::Examination;
use crate::ideal::derive::verify_signature_basis;
use crate::ideal::differential::Prolongation;
use crate::ideal::engines::unchecked_signature_basis;
use crate::system::collecting::Collect;
use crate::system::{Error, Extent, Invariant, Limit, Options, Result, SignatureBasis, System};

/// Whether `claim` is a signature basis of the generators of `system`, as far as it says and at least as far as the
/// options demand. The verdict is a proof.
///
/// Unlike [`check::invariants`](crate::check::invariants), this takes a basis as other programs write it. What its
/// [`Conventions`](crate::Conventions) leave open is inferred, and parents and syzygy signatures may be left out
/// altogether. [`Options::invariants`] chooses what is checked.
///
/// ```
/// use sigbasis::{GeneratorOrder, Options, System, check_signature_basis, text};
/// let system: System = "x,y\n7\nx^2-y, x*y".parse()?;
/// let claim = br#"{"version": 1, "signature_order": "pot", "elements": [
///     {"signature": {"index": 2, "monomial": "1"}, "polynomial": "x*y"},
///     {"signature": {"index": 1, "monomial": "1"}, "polynomial": "x^2-y"},
///     {"signature": {"index": 1, "monomial": "y"}, "polynomial": "-y^2"}]}"#;
/// let verdict = check_signature_basis(&system, &text::read_signature_basis(&system, claim)?, &Options::new())?;
/// assert!(verdict.is_confirmed());
/// assert_eq!(verdict.convention().unwrap().generator_order, GeneratorOrder::FirstLargest);
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// If the claim does not belong to the ring, or a limit is reached.
pub fn check_signature_basis(system: &System, claim: &SignatureBasis, options: &Options) -> Result<Verdict> {
    Family::require_signatures(&system.ring)?;
    let mut options = options.started();
    let mut claim = Cow::Borrowed(claim);
    if claim.conventions.is_extent_open
        && claim.extent == Extent::Complete
        && demand::degree(&options).is_some()
    {
        claim.to_mut().extent = Extent::bounded(demand::degree(&options), None);
    }
    if let Some(verdict) = check_extent(system, claim.extent, &options) {
        return Ok(verdict);
    }
    options.max_order = options.max_order.or(claim.extent.order()).or(claim.max_order);
    let prolongation = Prolongation::of(system, &options)?;
    let system = &*prolongation.system;
    if claim.ring != system.ring {
        return Err(Error::input("the signature basis and the generators lie in different rings"));
    }
    let invariants = options.invariants.as_deref().unwrap_or(Invariant::ALL);
    if invariants.is_empty() {
        return Err(Error::input("there is no invariant to check"));
    }

    let source = |system: &System, order, max_degree| {
        let mut options = options.clone().signature_order(order);
        options.max_degree = max_degree;
        let basis = unchecked_signature_basis(system, &options)?;
        if basis.extent == Extent::Interrupted {
            return Err(options.budget.check().err().unwrap_or(Limit::Memory.into()));
        }
        verify_signature_basis(system, &basis, &options).map(|()| basis)
    };
    let examination =
        Examination { system, claim: &claim, invariants, source: &source, budget: &options.budget };
    let mut finding = examination.finding()?;

    let is_basis = invariants.contains(&Invariant::Prebasis) && invariants.contains(&Invariant::RewriteBasis);
    if finding.violation.is_none() && !Invariant::ALL.iter().all(|invariant| invariants.contains(invariant)) {
        let names = invariants.iter().map(Invariant::to_string).collect_vec();
        finding.remarks.insert(0, format!("checked only: {}", names.join(", ")));
    }
    let statement = match claim.conventions.has_leads_only {
        _ if !is_basis => Statement::Invariants,
        true => Statement::SignatureLeads,
        false => Statement::SignatureBasis,
    };
    let verdict =
        Verdict::new(statement, system, finding.violation, claim.extent.with_order(prolongation.order));
    Ok(verdict.of_signatures(finding.convention, finding.remarks, prolongation.order))
}
