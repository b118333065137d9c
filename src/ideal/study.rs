//! Prebases as input, the structure of rewrite bases, and homogenisation.
//!
//! Numbered statements are those of Lairez, *Axioms for a theory of signature bases*. Completion accepts any
//! prebasis (Definition 19), and gives a rewrite basis that extends it. All of this runs in the oracle, for
//! one-sided ideals and submodules over a field.

use sigbasis_reference as reference;

use super::{Setting, differential, groebner_basis, verify};
use crate::oracle::{self, with_sigset};
use crate::system::{
    Algebra, Basis, Certainty, Element, Error, Extent, Monomial, Options, Order, Polynomial, Result, Ring,
    Signature, SignatureBasis, SignatureOrder, System,
};

/// Completes polynomials with signatures of the caller's choice to a rewrite basis.
///
/// In Schreyer's order the monomial of a signature may be any monomial of the ring or module, and signatures
/// compare term over position.
///
/// # Errors
/// If the elements are no prebasis; the message names two that break the condition P2.
pub fn complete_prebasis(prebasis: &SignatureBasis, options: &Options) -> Result<SignatureBasis> {
    let (options, prebasis) = (&options.started(), &admit(prebasis)?);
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
    if Setting::of(&system.ring) == Setting::Differential {
        let (prolonged, extent) = differential::prolong(system, options)?;
        let basis = resume(&prolonged, partial, options)?;
        return Ok(if basis.extent == Extent::Complete { SignatureBasis { extent, ..basis } } else { basis });
    }
    let partial = &admit(partial)?;
    let sigpair = |f: &Element| (f.signature.clone(), system.ring.monic(&f.polynomial));
    let roots = partial.elements.iter().filter(|f| f.parent.is_none()).map(sigpair);
    if partial.ring != system.ring || !roots.eq(oracle::roots(system, options).elements.iter().map(sigpair)) {
        return Err(Error::input("the roots of the signature basis are not the generators of this system"));
    }
    let basis = with_sigset(partial, &options.budget, |set| oracle::completion(set, partial, options))?;
    if options.verify && basis.extent != Extent::Interrupted {
        verify::verify_signature_basis(system, &basis, options)?;
    }
    Ok(basis)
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
    Ok(SignatureBasis::new(first.ring.clone(), SignatureOrder::Schreyer, elements.collect()))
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
        signatures.iter().map(|signature| set.classify(signature)).collect()
    })?;
    let plain = |class| match class {
        reference::SignatureClass::Empty => SignatureClass::Empty,
        reference::SignatureClass::Regular => SignatureClass::Regular,
        reference::SignatureClass::Syzygy => SignatureClass::Syzygy,
    };
    Ok(classes.into_iter().map(plain).collect())
}

/// For each element, the signatures at which its multiples begin to be reducible (Definition 34).
///
/// # Errors
/// If the data do not fit the ring, or a limit is reached.
pub fn critical_sets(sigset: &SignatureBasis, options: &Options) -> Result<Vec<Vec<Signature>>> {
    with_sigset(&admit(sigset)?, &options.started().budget, |set| {
        (0..sigset.elements.len()).map(|element| set.critical_set(element)).collect()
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

/// The generators made homogeneous with a new last variable: `h`, or `h_`, `h__`, … if that name is taken.
///
/// Under a weight order they are homogeneous for the weights, and the new variable weighs 1. Except in deglex,
/// the order of the terms is kept. All components of a vector get one degree.
///
/// # Errors
/// Unless the algebra is commutative and over a field.
pub fn homogenise(system: &System) -> Result<System> {
    let ring = &system.ring;
    if ring.algebra != Algebra::Commutative || !ring.domain.is_field() {
        return Err(Error::unsupported("only commutative polynomials over a field can be homogenised"));
    }
    let n = ring.variables.len();
    let mut name = String::from("h");
    while ring.variables.contains(&name) {
        name.push('_');
    }
    let (order, weights) = match &ring.order {
        Order::Weights(weights) => (Order::Weights([weights, &[1][..]].concat()), weights.clone()),
        Order::Elimination(_) | Order::Block(_) => {
            (Order::Block([ring.blocks(), vec![1]].concat()), vec![1; n])
        }
        order => (order.clone(), vec![1; n]),
    };
    let larger = Ring::new(ring.variables.iter().chain([&name]), ring.domain.clone())?.with_order(order)?;
    let larger = Ring { module: ring.module, ..larger };
    let degree =
        |m: &Monomial| m.powers().iter().map(|&(v, e)| u64::from(weights[v as usize]) * u64::from(e)).sum();
    let homogeneous = |f: &Polynomial| {
        let top: u64 = f.monomials().map(degree).max().unwrap_or(0);
        let terms = f.terms().map(|(coefficient, m)| {
            let gap = u32::try_from(top - degree(m)).ok().filter(|&gap| gap <= Monomial::MAX_EXPONENT);
            let gap = gap.ok_or(crate::system::Limit::Exponent)?;
            let power = Monomial::from_exponents(m.exponents(n).into_iter().chain([gap]));
            Ok((coefficient, power.in_component(m.component())))
        });
        Ok(larger.collect(terms.collect::<Result<Vec<_>>>()?))
    };
    let polynomials = system.polynomials.iter().map(homogeneous).collect::<Result<_>>()?;
    Ok(System { ring: larger, polynomials })
}

/// The reduced Gröbner basis by way of the [homogenised](homogenise) generators, where no degree falls.
///
/// The statistics are those of the homogeneous computation.
///
/// # Errors
/// If [`homogenise`] fails, the degree is bounded, or a limit is reached.
pub fn groebner_basis_by_homogenising(system: &System, options: &Options) -> Result<Basis> {
    let (options, ring) = (&options.started(), &system.ring);
    if options.max_degree.is_some() {
        return Err(Error::unsupported("homogenising cannot be combined with a bound on the degree"));
    }
    let homogeneous = groebner_basis(&homogenise(system)?, options)?;
    let without_h = |m: &Monomial| {
        Monomial::from_exponents(m.exponents(ring.variables.len())).in_component(m.component())
    };
    let dehomogenise = |f: &Polynomial| ring.collect(f.terms().map(|(c, m)| (c, without_h(m))));
    let affine = system.with_polynomials(homogeneous.polynomials().iter().map(dehomogenise).collect());
    // Where homogenising keeps the order of terms, it keeps leading terms, so this is a Gröbner basis already.
    let polynomials = match ring.order {
        Order::Deglex => groebner_basis(&affine, options)?.system.polynomials,
        _ => with_sigset(&oracle::roots(&affine, options), &options.budget, |set| set.reduced_basis())?,
    };
    Ok(Basis { system: system.with_polynomials(polynomials), ..homogeneous })
}
