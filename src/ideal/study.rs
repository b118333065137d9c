//! Prebases as input, the structure of rewrite bases, and bases by way of homogenisation.
//!
//! Numbered statements are those of Lairez, *Axioms for a theory of signature bases*. Completion accepts any
//! prebasis (Definition 19), and gives a rewrite basis that extends it. All of this runs in the oracle, for
//! one-sided ideals and submodules over a field.

use sigbasis_reference as reference;

use super::differential::Prolongation;
use super::{derive, groebner_basis, homogenise};
use crate::arithmetic::SignatureModule;
use crate::oracle::{self, with_sigset};
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{
    Basis, Certainty, Element, Error, Extent, Monomial, Options, Order, Polynomial, Result, Signature,
    SignatureBasis, SignatureOrder, System,
};

/// Completes polynomials with signatures of the caller's choice to a rewrite basis.
///
/// In Schreyer's order the monomial of a signature may be any monomial of the ring or module, and signatures
/// compare term over position.
///
/// # Errors
/// If the elements are no prebasis; the message names two that break the condition P2.
pub fn complete_prebasis(prebasis: &SignatureBasis, options: &Options) -> Result<SignatureBasis> {
    let options = &options.started();
    let prebasis = &admit(prebasis)?;
    if options.max_degree.is_some() {
        return Err(Error::unsupported("a prebasis cannot be tested if the degree is bounded"));
    }
    with_sigset(prebasis, &options.budget, |set| {
        let basis = oracle::completion(set, prebasis, options)?;
        if basis.extent == Extent::Complete
            && let Some((f, g, signature)) = set.prebasis_violation()?
        {
            return Err(Error::input(format!(
                "this is no prebasis: the multiples of elements {} and {} with signature {}*e{} are not \
                 proportional modulo smaller signatures",
                f + 1,
                g + 1,
                prebasis.ring.scalars().display_monomial(&signature.monomial.in_component(0)),
                signature.index + 1,
            )));
        }
        Ok(basis)
    })
}

/// Finishes an interrupted or truncated [`signature_basis`](super::signature_basis) of `system`.
///
/// The roots must be the generators. The other elements are trusted unless [`Options::verify`] is set.
///
/// # Errors
/// If `partial` belongs to another system.
pub fn resume(system: &System, partial: &SignatureBasis, options: &Options) -> Result<SignatureBasis> {
    let options = &options.started().signature_order(partial.order);
    let prolongation = Prolongation::of(system, options)?;
    let system = &*prolongation.system;
    let partial = &admit(partial)?;
    let sigpair = |f: &Element| (f.signature.clone(), system.ring.monic(&f.polynomial));
    let roots = partial.elements.iter().filter(|f| f.parent.is_none()).map(sigpair);
    let is_known = |f: &Element| f.signature.index < system.polynomials.len();
    if partial.ring != system.ring
        || !partial.elements.iter().all(is_known)
        || !roots.eq(oracle::roots(system, options).elements.iter().map(sigpair))
    {
        return Err(Error::input("the roots of the signature basis are not the generators of this system"));
    }
    let mut basis = with_sigset(partial, &options.budget, |set| oracle::completion(set, partial, options))?;
    if options.strategy.is_in_order() {
        sort_by_signature(system, &mut basis);
    }
    if options.verify && basis.extent != Extent::Interrupted {
        derive::verify_signature_basis(system, &basis, options)?;
    }
    Ok(prolongation.mark_signatures(basis))
}

/// Puts the roots first, and the rest by nondecreasing signature. A bound on the degree skips signatures below
/// those that it keeps, unless the order compares degrees first, so a resumed run adds elements out of turn.
fn sort_by_signature(system: &System, basis: &mut SignatureBasis) {
    let module = SignatureModule::new(system, basis.order);
    let mut numbered = std::mem::take(&mut basis.elements).into_iter().enumerate().collect_vec();
    numbered.sort_with(|(_, f), (_, g)| match (f.parent, g.parent) {
        (Some(_), Some(_)) => module.compare(&f.signature, &g.signature),
        (a, b) => a.is_some().cmp(&b.is_some()),
    });
    let mut places = vec![0; numbered.len()];
    numbered.iter().enumerate().for_each(|(new, (old, _))| places[*old] = new);
    let renumbered =
        |(_, f): (usize, Element)| Element { parent: f.parent.map(|parent| places[parent]), ..f };
    basis.elements = numbered.into_iter().map(renumbered).collect_vec();
}

/// The signatures `lm g ⊗ e₁` and `lm h ⊗ e₂` for the `g` of `first` and the `h` of `second` (Example 27).
///
/// They form a prebasis exactly when both lists are Gröbner bases, which [`complete_prebasis`] tests.
///
/// # Errors
/// If the rings differ.
pub fn sum_prebasis(first: &System, second: &System) -> Result<SignatureBasis> {
    if first.ring != second.ring {
        return Err(Error::input("the two bases differ in their variables, coefficients, algebra or order"));
    }
    let summands = [first, second].into_iter().enumerate();
    let elements = summands.flat_map(|(index, basis)| {
        let root =
            move |f: &Polynomial| Some(Element::new(Signature::new(index, f.lead()?.clone()), f.clone()));
        basis.polynomials.iter().filter_map(root)
    });
    Ok(SignatureBasis::new(first.ring.clone(), SignatureOrder::Schreyer, elements.collect_vec()))
}

/// The reduced Gröbner basis of the sum of two ideals. No pair within one basis is reduced again (Theorem 24).
///
/// # Errors
/// If the rings differ, or a basis is truncated.
pub fn sum_of_bases(first: &Basis, second: &Basis, options: &Options) -> Result<Basis> {
    if first.extent != Extent::Complete || second.extent != Extent::Complete || options.max_degree.is_some() {
        return Err(Error::unsupported(
            "only complete bases can be added, and without a bound on the degree",
        ));
    }
    let sum = oracle::reduced_completion(&sum_prebasis(&first.system, &second.system)?, &options.started())?;
    let certainty = if first.certainty == Certainty::Exact { second.certainty } else { first.certainty };
    Ok(Basis { certainty, ..sum })
}

/// The three kinds of signature (section 4.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SignatureClass {
    /// No multiple of an element has this signature.
    Empty,
    /// Its multiples lie outside the span of those of smaller signature.
    Regular,
    /// Its multiples lie in the span of those of smaller signature.
    Syzygy,
}

/// The kind of each of `signatures` for a signature basis, which need not list its syzygy signatures.
///
/// # Errors
/// If the data do not fit the ring, or a limit is reached.
pub fn classify(
    basis: &SignatureBasis,
    signatures: &[Signature],
    options: &Options,
) -> Result<Vec<SignatureClass>> {
    if !signatures.iter().all(|signature| fits(basis, signature)) {
        return Err(Error::input("a signature does not belong to the ring"));
    }
    let classes: Vec<_> = with_sigset(&admit(basis)?, &options.started().budget, |set| {
        signatures.iter().map(|signature| set.classify(signature)).try_collect_vec()
    })?;
    let plain = |class| match class {
        reference::SignatureClass::Empty => SignatureClass::Empty,
        reference::SignatureClass::Regular => SignatureClass::Regular,
        reference::SignatureClass::Syzygy => SignatureClass::Syzygy,
    };
    Ok(classes.into_iter().map(plain).collect_vec())
}

/// For each element, the signatures at which its multiples begin to be reducible (Definition 34).
///
/// # Errors
/// If the data do not fit the ring, or a limit is reached.
pub fn critical_sets(sigset: &SignatureBasis, options: &Options) -> Result<Vec<Vec<Signature>>> {
    with_sigset(&admit(sigset)?, &options.started().budget, |set| {
        (0..sigset.elements.len()).map(|element| set.critical_set(element)).try_collect_vec()
    })
}

/// The positions of the elements that no other dominates (Definition 42), and the oldest of equals.
///
/// Those of a rewrite basis form a minimal one, whose signatures and leads do not depend on the algorithm.
///
/// # Errors
/// If the data do not fit the ring, or a limit is reached.
pub fn dominant_elements(sigset: &SignatureBasis, options: &Options) -> Result<Vec<usize>> {
    with_sigset(&admit(sigset)?, &options.started().budget, |set| set.dominant())
}

fn fits(basis: &SignatureBasis, signature: &Signature) -> bool {
    let shifted = basis.order == SignatureOrder::Schreyer;
    basis.ring.holds(&signature.monomial) && (shifted || signature.monomial.component() == 0)
}

/// A caller's sigset in canonical form, with sound references.
fn admit(sigset: &SignatureBasis) -> Result<SignatureBasis> {
    sigset.require_own_conventions()?;
    let mut admitted = sigset.clone();
    for (position, element) in admitted.elements.iter_mut().enumerate() {
        let fault = |cause| Err(Error::input(format!("element {}: {cause}", position + 1)));
        if !fits(sigset, &element.signature) || !sigset.ring.holds(&element.multiplier) {
            return fault("its signature or multiplier does not belong to the ring");
        }
        if element.parent.is_some_and(|parent| parent >= position) {
            return fault("its parent is not an earlier element");
        }
        element.polynomial = sigset.ring.admit(&element.polynomial)?;
    }
    Ok(admitted)
}

/// The reduced Gröbner basis by way of the [homogenised](homogenise) generators, where no degree falls.
///
/// The statistics are those of the homogeneous computation.
///
/// # Errors
/// If [`homogenise`] fails, the degree is bounded, or a limit is reached.
pub fn groebner_basis_by_homogenising(system: &System, options: &Options) -> Result<Basis> {
    let options = &options.started();
    let ring = &system.ring;
    if options.max_degree.is_some() {
        return Err(Error::unsupported("homogenising cannot be combined with a bound on the degree"));
    }
    let homogeneous = groebner_basis(&homogenise(system)?, options)?;
    let without_h = |m: &Monomial| {
        Monomial::from_exponents(m.exponents(ring.variables.len())).in_component(m.component())
    };
    let dehomogenise = |f: &Polynomial| ring.collect(f.terms().map(|(c, m)| (c, without_h(m))));
    let affine = system.with_polynomials(homogeneous.polynomials().iter().map(dehomogenise).collect_vec());
    // Where homogenising keeps the order of terms, it keeps leading terms, so this is a Gröbner basis already.
    let polynomials = match ring.order {
        Order::Deglex => groebner_basis(&affine, options)?.system.polynomials,
        _ => with_sigset(&oracle::roots(&affine, options), &options.budget, |set| set.reduced_basis())?,
    };
    Ok(Basis { system: system.with_polynomials(polynomials), ..homogeneous })
}
