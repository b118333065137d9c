//! Signature bases as other programs write them: in any convention, and with parts left out.
//!
//! Each convention that the claim leaves open is tried. A claim is refuted only if it fails under all of them, and
//! then with the witness of the one under which it came nearest to being right.

use std::cmp::Reverse;

use super::action::Action;
use super::convention::Convention;
use super::family::Family;
use super::signatures::Claim;
use super::violation::show_signature;
use super::{Violation, free, pid};
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{
    Budget, Element, Error, Invariant, Limit, Polynomial, Result, Ring, SignatureBasis, SignatureOrder,
    System,
};

/// A normal form in a witness is cut off after this many terms.
const SHOWN_TERMS: usize = 12;

const NO_SYZYGIES: &str = "it lists no syzygy signatures, so none were demanded";

/// Gives a verified signature basis of some generators, in an order and at least up to a degree.
pub(crate) type Source<'a> = &'a dyn Fn(&System, SignatureOrder, Option<u64>) -> Result<SignatureBasis>;

/// What was found under one convention.
pub(crate) struct Finding {
    pub convention: Convention,
    pub violation: Option<Violation>,
    /// What a person should know besides: more of the witness, and what was skipped or inferred.
    pub remarks: Vec<String>,
    /// Of a refutation: whether the claim is a signature basis all the same, and how many elements lie below the fault.
    progress: (bool, usize),
}

/// How well the signatures fit a convention before any reduction: many roots, and few descents.
type Fit = (usize, Reverse<usize>);

/// One claim about one system.
pub(crate) struct Examination<'a> {
    pub system: &'a System,
    pub claim: &'a SignatureBasis,
    pub invariants: &'a [Invariant],
    /// Only a claim without polynomials needs it.
    pub source: Source<'a>,
    pub budget: &'a Budget,
}

impl Examination<'_> {
    /// The finding under a convention that fits, or else under the nearest.
    pub(crate) fn finding(&self) -> Result<Finding> {
        let action = &Action::new(&self.system.ring, self.budget);
        let candidates = self.candidates(action)?;
        let mut nearest: Option<(Fit, Finding)> = None;
        let mut undecided = None;
        for &(fit, convention) in &candidates {
            let nearness = |fit: Fit, finding: &Finding| (finding.progress.0, fit, finding.progress.1);
            match self.under(action, convention) {
                Ok(finding) if finding.violation.is_none() => return Ok(self.named(finding, "read with")),
                Ok(finding) => {
                    if nearest.as_ref().is_none_or(|best| nearness(fit, &finding) > nearness(best.0, &best.1))
                    {
                        nearest = Some((fit, finding));
                    }
                }
                Err(error @ Error::Limit(Limit::Degree)) => undecided = Some(error),
                Err(error) => return Err(error),
            }
        }
        undecided.map_or(Ok(()), Err)?;
        let (_, finding) = nearest.expect("there is a candidate");
        Ok(self.named(
            finding,
            if candidates.len() > 1 { "no convention fits; the nearest is" } else { "read with" },
        ))
    }

    /// The conventions under which the claim is well formed, the best fit first. It is an error if there is none.
    fn candidates(&self, action: &Action) -> Result<Vec<(Fit, Convention)>> {
        let fit = |convention: Convention| {
            if Family::of(&self.system.ring) != Family::OneSided {
                let elements = self.claim.elements.windows(2);
                let is_reversed = !convention.is_ours();
                let indices = elements.map(|pair| pair[1].signature.index.cmp(&pair[0].signature.index));
                let descents = indices.filter(|step| step.is_ne() && step.is_gt() == is_reversed).count();
                return Ok((0, Reverse(if convention.order == SignatureOrder::Pot { descents } else { 0 })));
            }
            let (system, basis) = convention.translate(self.system, self.claim)?;
            let claim = Claim::new(action, &system, &basis)?;
            Ok((
                claim.rooted().iter().filter(|&&is_rooted| is_rooted).count(),
                Reverse(claim.descents().len()),
            ))
        };
        let mut candidates = Vec::new();
        let mut malformed = None;
        for convention in Convention::candidates(self.system, self.claim) {
            match fit(convention) {
                Ok(fit) => candidates.push((fit, convention)),
                Err(error @ (Error::Input(_) | Error::Limit(Limit::Exponent))) => {
                    malformed = malformed.or(Some(error))
                }
                Err(error) => return Err(error),
            }
        }
        candidates.sort_on(|candidate| Reverse(candidate.0));
        malformed.filter(|_| candidates.is_empty()).map_or(Ok(candidates), Err)
    }

    /// Names the convention, unless the claim is written just as `sig` writes one.
    fn named(&self, mut finding: Finding, preface: &str) -> Finding {
        let is_guessed = self.claim.conventions.guessed_order == Some(self.claim.order);
        if is_guessed || !finding.convention.is_ours() || self.lacks_sigtrees() {
            finding.remarks.push(format!("{preface} {}", finding.convention));
        }
        finding
    }

    /// Whether no element has a parent, though some generator has several elements.
    fn lacks_sigtrees(&self) -> bool {
        let mut indices = self.claim.elements.iter().map(|f| f.signature.index).collect_vec();
        indices.sort_on(|&index| index);
        indices.windows(2).any(|pair| pair[0] == pair[1])
            && self.claim.elements.iter().all(|f| f.parent.is_none())
    }

    fn under(&self, action: &Action, convention: Convention) -> Result<Finding> {
        let (system, basis) = convention.translate(self.system, self.claim)?;
        let mut finding = Finding { convention, violation: None, remarks: Vec::new(), progress: (false, 0) };
        let violation = match Family::of(&system.ring) {
            Family::OneSided => self.one_sided(action, &system, &basis, &mut finding)?,
            Family::Pid | Family::Free => self.all_at_once(&system, &basis, &mut finding)?,
        };
        if violation.is_none() && self.claim.conventions.has_leads_only {
            finding
                .remarks
                .push("it has leads only, which were compared with the canonical fingerprint".into());
        }
        if violation.is_none() && self.invariants.contains(&Invariant::Sigtree) && self.lacks_sigtrees() {
            finding.remarks.push("no element has a parent, so the sigtree check was skipped".into());
        }
        finding.violation =
            violation.map(|found| convention.restate(action, self.system, found)).transpose()?;
        Ok(finding)
    }

    fn one_sided(
        &self,
        action: &Action,
        system: &System,
        basis: &SignatureBasis,
        finding: &mut Finding,
    ) -> Result<Option<Violation>> {
        let claim = Claim::new(action, system, basis)?;
        let of_content = if basis.conventions.has_leads_only {
            self.leads(action, system, basis, &claim)
        } else {
            self.polynomials(&claim, finding)
        };
        // A list that is out of order is refuted, even if its extent leaves its content undecided.
        finding.progress.0 = matches!(of_content, Ok(None));
        let descent =
            claim.descents().into_iter().next().filter(|_| self.wants(Invariant::NondecreasingSignatures));
        let violation = match of_content {
            Ok(None) | Err(Error::Limit(Limit::Degree)) if descent.is_some() => descent,
            Ok(None) if self.wants(Invariant::Sigtree) && !self.lacks_sigtrees() => claim.sigtree()?,
            decided => decided?,
        };
        finding.progress.1 = violation.as_ref().map_or(0, |violation| claim.elements_below(violation));
        if let Some(Violation::NotSigsafe { element, .. }) = violation {
            let signature = show_signature(&system.ring, &self.claim.elements[element].signature);
            let [its, theirs] = claim.normal_forms(element)?.map(|f| abridged(&system.ring, &f));
            finding
                .remarks
                .push(format!("at the signature {signature} the two normal forms are {its} and {theirs}"));
        }
        Ok(violation)
    }

    fn wants(&self, invariant: Invariant) -> bool {
        self.invariants.contains(&invariant)
    }

    /// The first two invariants of a claim with polynomials.
    fn polynomials(&self, claim: &Claim, finding: &mut Finding) -> Result<Option<Violation>> {
        let prebasis =
            if self.wants(Invariant::Prebasis) { claim.prebasis_without_zero_roots() } else { Ok(None) };
        // An element beyond the extent may be undecided, and a gap within it refutes the claim all the same.
        if !matches!(prebasis, Ok(None) | Err(Error::Limit(Limit::Degree)))
            || !self.wants(Invariant::RewriteBasis)
        {
            return prebasis;
        }
        let mut gap = claim.rewrite_basis()?;
        if gap.is_some() && !claim.lists_syzygies() {
            gap = claim.regular_gap()?.map(|found| found.0.into());
            if gap.is_none() {
                finding.remarks.push(format!("{NO_SYZYGIES} (Proposition 40)"));
            }
        }
        if gap.is_some() { Ok(gap) } else { prebasis }
    }

    /// The first two invariants of a claim with leads only.
    fn leads(
        &self,
        action: &Action,
        system: &System,
        basis: &SignatureBasis,
        claim: &Claim,
    ) -> Result<Option<Violation>> {
        if !self.wants(Invariant::Prebasis) && !self.wants(Invariant::RewriteBasis) {
            return Ok(None);
        }
        let known = (self.source)(system, basis.order, claim.deciding_degree())?;
        let known = Claim::new(action, system, &known)?;
        if self.wants(Invariant::Prebasis)
            && let Some(violation) = claim.impossible_pair(&known)?
        {
            return Ok(Some(violation));
        }
        if self.wants(Invariant::RewriteBasis) { claim.missing_pair(&known) } else { Ok(None) }
    }

    /// Over Z and K\[t\], and for two-sided ideals, each invariant rests on the others.
    fn all_at_once(
        &self,
        system: &System,
        basis: &SignatureBasis,
        finding: &mut Finding,
    ) -> Result<Option<Violation>> {
        if Invariant::ALL.iter().any(|&invariant| invariant != Invariant::Sigtree && !self.wants(invariant)) {
            return Err(Error::unsupported(
                "over Z and K[t], and for two-sided ideals, only the invariant sigtree can be left out",
            ));
        }
        if basis.conventions.has_leads_only {
            return Err(Error::unsupported(
                "over Z and K[t], and for two-sided ideals, elements need their polynomials",
            ));
        }
        let mut basis = std::borrow::Cow::Borrowed(basis);
        if !self.wants(Invariant::Sigtree) {
            basis.to_mut().elements.iter_mut().for_each(|f| f.parent = None);
        }
        if Family::of(&system.ring) == Family::Pid {
            return Ok(pid::signature_basis(system, &basis, self.budget)?.map(Violation::Pid));
        }
        let mut violation = free::signature_basis(system, &basis, self.budget)?;
        let is_at_root = |f: &Element| f.signature.monomial.is_one() && f.signature.right.is_one();
        if violation.is_some() && basis.elements.iter().all(|f| !f.polynomial.is_zero() || is_at_root(f)) {
            violation = free::signature_basis_without_syzygies(system, &basis, self.budget)?;
            finding.remarks.extend(violation.is_none().then(|| NO_SYZYGIES.into()));
        }
        Ok(violation.map(Violation::Free))
    }
}

fn abridged(ring: &Ring, f: &Polynomial) -> String {
    let start = Polynomial::from_terms(f.terms().take(SHOWN_TERMS).map(|(c, m)| (c, m.clone())));
    format!("{}{}", ring.display(&start), if f.term_count() > SHOWN_TERMS { "+…" } else { "" })
}
