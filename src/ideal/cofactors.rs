//! Membership, normal forms, cofactors and syzygies.
//!
//! Over a field the reduced basis decides membership, and a signature basis explains it. Cofactors do not depend
//! on the order, so they are recovered in one that compares degrees first.

use super::expansion::expands_to;
use super::graded::is_fast;
use super::{Setting, differential, free, groebner_basis, pid};
use crate::system::collecting::Collect;
use crate::system::{
    Basis, CofactorTerm, Cofactors, Domain, Error, Extent, Limit, Membership, ModuleOrder, Options,
    Polynomial, Result, SignatureOrder, System, Syzygies,
};
use crate::{engine, oracle};

/// Decides whether each polynomial lies in the ideal or submodule, and gives its cofactors if it does.
///
/// Over Q cofactors are expanded exactly before they are returned, and in other fields under
/// [`Options::verify`]. That a polynomial is no member is as certain as [`groebner_basis`] is.
///
/// ```
/// use sigbasis::{Membership, Options, System, lift};
/// let system: System = "x,y\n0\nx^2-y, x*y-1".parse()?;
/// let answers = lift(&system, &[system.ring().parse("y^2-x")?], &Options::new())?;
/// let Membership::Member(cofactors) = &answers[0] else { panic!("it is a member") };
/// let expected = ["-y", "x"].map(|text| system.ring().parse(text).unwrap());
/// assert_eq!(cofactors.to_polynomials(system.ring(), 2), Some(expected.to_vec()));
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// If a polynomial does not belong to the ring, a limit is reached, or the ring is differential.
pub fn lift(system: &System, polynomials: &[Polynomial], options: &Options) -> Result<Vec<Membership>> {
    let options = &options.started();
    let polynomials = &admitted(system, polynomials)?;
    match Setting::of(&system.ring) {
        Setting::Pid => return pid::lift(system, polynomials, options),
        Setting::Free => return free::lift(system, polynomials, options),
        Setting::Differential => return Err(no_cofactors()),
        Setting::Field | Setting::OracleOnly => {}
    }
    // A truncated basis depends on the order, and so does the normal form of what is no member.
    let ring = if options.max_degree.is_some() { system.ring.clone() } else { system.ring.graded() };
    let sorted = polynomials.iter().map(|f| ring.sorted(f)).collect_vec();
    let (mut remainders, extent) = normal_forms(&system.in_ring(ring.clone()), &sorted, options)?;
    if ring != system.ring && !remainders.iter().all(Polynomial::is_zero) {
        remainders = normal_forms(system, &remainders, options)?.0;
    }
    let members = polynomials.iter().zip(&remainders).filter(|pair| pair.1.is_zero());
    let members = members.map(|pair| pair.0.clone()).collect_vec();
    let mut cofactors = cofactors_of(system, &members, options)?.into_iter();
    let homogeneous = system.polynomials.iter().all(Polynomial::is_homogeneous);
    let answer = |remainder: Polynomial| match extent {
        _ if remainder.is_zero() => Membership::Member(cofactors.next().unwrap_or_default()),
        Extent::Degree(bound) if !homogeneous || remainder.monomials().all(|m| m.degree() > bound) => {
            Membership::Undecided(remainder)
        }
        _ => Membership::NotMember(remainder),
    };
    Ok(remainders.into_iter().map(answer).collect_vec())
}

/// The normal form of each polynomial, and how far the basis that gave them is complete. They are as certain as
/// [`groebner_basis`] is.
///
/// # Errors
/// If a polynomial does not belong to the ring, or a limit is reached.
pub fn normal_forms(
    system: &System,
    polynomials: &[Polynomial],
    options: &Options,
) -> Result<(Vec<Polynomial>, Extent)> {
    let options = &options.started();
    let polynomials = &admitted(system, polynomials)?;
    match Setting::of(&system.ring) {
        Setting::Pid => pid::normal_forms(system, polynomials, options),
        Setting::Free => free::normal_forms(system, polynomials, options),
        Setting::Differential => differential_forms(system, polynomials, options),
        _ if is_fast(&system.ring, options) => {
            let basis = groebner_basis(system, options)?;
            Ok((engine::remainders(&basis.system, polynomials, options)?, basis.extent))
        }
        _ => {
            let verified = options.verify.then(|| groebner_basis(system, options)).transpose()?;
            let divisions =
                oracle::divide(verified.as_ref().map_or(system, Basis::system), polynomials, options)?;
            let extent = options.max_degree.map_or(Extent::Complete, Extent::Degree);
            Ok((divisions.into_iter().map(|division| division.0).collect_vec(), extent))
        }
    }
}

/// The reduced Gröbner basis, with the cofactors of each element.
///
/// # Errors
/// As for [`groebner_basis`] and [`lift`].
pub fn basis_with_cofactors(system: &System, options: &Options) -> Result<(Basis, Vec<Cofactors>)> {
    let options = &options.started();
    let setting = Setting::of(&system.ring);
    if setting == Setting::Differential {
        return Err(no_cofactors());
    }
    let basis = groebner_basis(system, options)?;
    let cofactors = if matches!(setting, Setting::Field | Setting::OracleOnly) {
        cofactors_of(system, basis.polynomials(), options)?
    } else {
        let member = |answer| match answer {
            Membership::Member(cofactors) => Ok(cofactors),
            Membership::Undecided(_) => Err(Limit::Degree.into()),
            _ => Err(not_expanding()),
        };
        lift(system, basis.polynomials(), options)?.into_iter().map(member).try_collect_vec()?
    };
    Ok((basis, cofactors))
}

/// A Gröbner basis of the syzygies of the generators, in the order of [`Syzygies::to_system`].
///
/// Over a field it is the reduced basis, term over position. The monomial order is that of the system if it
/// compares a degree first, and grevlex if not. Over Q it is probabilistic, unless [`Options::prove`] is set.
///
/// ```
/// let syzygies = sigbasis::syzygies(&"x,y\n7\nx^2, x*y".parse()?, &sigbasis::Options::new())?;
/// assert_eq!(syzygies.to_system(), Some("module: top\nx,y\n7\n[-y,x]".parse()?));
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// If a limit is reached, the ring is differential, or the degree is bounded for other than a two-sided ideal.
pub fn syzygies(system: &System, options: &Options) -> Result<Syzygies> {
    let options = &options.started();
    match Setting::of(&system.ring) {
        Setting::Pid => return pid::syzygies(system, options),
        Setting::Free => return free::syzygies(system, options),
        Setting::Differential => return Err(no_cofactors()),
        _ if options.max_degree.is_some() => {
            return Err(Error::unsupported(
                "only the syzygies of a two-sided ideal take a bound on the degree",
            ));
        }
        _ => {}
    }
    let rank = system.polynomials.len();
    let system = &system.in_ring(system.ring.graded());
    let vectors = if rank == 0 { Vec::new() } else { syzygy_vectors(system, options)? };
    let zero = Polynomial::zero();
    // Over Q there are no more syzygies of a degree than modulo a prime, so those that expand to zero are all.
    let expands = options.verify || options.prove && system.ring.domain == Domain::Rationals;
    if expands && !expands_to(system, vectors.iter().map(|vector| (vector, &zero)), &options.budget)? {
        return Err(not_expanding());
    }
    let relations = vectors.iter().map(as_cofactors).collect_vec();
    Ok(Syzygies { ring: system.ring.scalars(), rank, relations, extent: Extent::Complete })
}

impl Syzygies {
    /// The relations as vectors, in a module in whose order they are a Gröbner basis: term over position over a
    /// field, and position over term otherwise. `None` for a two-sided ideal, and if there is no generator.
    pub fn to_system(&self) -> Option<System> {
        let order = if self.ring.domain.is_field() { ModuleOrder::Top } else { ModuleOrder::Pot };
        let ring = self.ring.clone().with_module(order, self.rank).ok()?;
        let polynomials =
            self.relations.iter().map(|relation| ring.sorted(&as_vector(relation))).collect_vec();
        Some(System { ring, polynomials })
    }
}

/// In the order of signatures that starts from 1 ⊗ eᵢ, the syzygy signatures are the leads of the module itself.
fn syzygy_vectors(system: &System, options: &Options) -> Result<Vec<Polynomial>> {
    let module =
        |system: &System| system.ring.clone().with_module(ModuleOrder::Top, system.polynomials.len());
    let ring = module(system)?;
    if !is_fast(&system.ring, options) {
        let relations = oracle::syzygies(system, &options.clone().signature_order(SignatureOrder::Top))?;
        let vectors = System::new(ring, relations.iter().map(as_vector))?;
        return Ok(groebner_basis(&vectors, options)?.system.polynomials);
    }
    let solve = |system: &System, options: &Options| {
        let polynomials = engine::relations(system, 0, SignatureOrder::Top, options)?;
        Ok(engine::interreduced(&System { ring: module(system)?, polynomials }, options)?.polynomials)
    };
    if ring.domain == Domain::Rationals {
        return Ok(engine::from_images(system, options, &solve)?.0);
    }
    solve(system, options)
}

/// The cofactors of polynomials that lie in the ideal.
fn cofactors_of(system: &System, members: &[Polynomial], options: &Options) -> Result<Vec<Cofactors>> {
    if members.is_empty() {
        return Ok(Vec::new());
    }
    let system = &system.in_ring(system.ring.graded());
    let members = members.iter().map(|f| system.ring.sorted(f)).collect_vec();
    let vectors = if is_fast(&system.ring, options) {
        recovered(system, &members, options)?
    } else {
        let divisions = oracle::divide(system, &members, options)?;
        let vectors = divisions.iter().map(|division| as_vector(&division.1)).collect_vec();
        (!options.verify || expands_to(system, vectors.iter().zip(&members), &options.budget)?)
            .then_some(vectors)
    };
    Ok(vectors.ok_or_else(not_expanding)?.iter().map(as_cofactors).collect_vec())
}

/// The fast engine's vectors of cofactors, in a graded order; `None` if it finds none that expand to `members`.
pub(super) fn recovered(
    system: &System,
    members: &[Polynomial],
    options: &Options,
) -> Result<Option<Vec<Polynomial>>> {
    let is_rational = system.ring.domain == Domain::Rationals;
    let vectors = if is_rational {
        let both = system.with_polynomials([&system.polynomials, members].concat());
        let solve = |both: &System, options: &Options| {
            let (generators, members) = both.polynomials.split_at(system.polynomials.len());
            Ok(engine::cofactors(&both.with_polynomials(generators.to_vec()), members, options)?
                .unwrap_or_default())
        };
        engine::from_images(&both, options, &solve)?.0
    } else {
        engine::cofactors(system, members, options)?.unwrap_or_default()
    };
    let trusted = !is_rational && !options.verify;
    let right = vectors.len() == members.len()
        && (trusted || expands_to(system, vectors.iter().zip(members), &options.budget)?);
    Ok(right.then_some(vectors))
}

/// Normal forms modulo the prolonged generators.
fn differential_forms(
    system: &System,
    polynomials: &[Polynomial],
    options: &Options,
) -> Result<(Vec<Polynomial>, Extent)> {
    let prolonged = differential::Prolongation::of(system, options)?;
    if prolonged.system.ring.variables != system.ring.variables {
        return Err(Error::unsupported(
            "declare every derivative up to the bound on the order, so that normal forms can name them",
        ));
    }
    let (forms, extent) = normal_forms(&prolonged.system, polynomials, options)?;
    Ok((forms, extent.with_order(prolonged.order)))
}

fn admitted(system: &System, polynomials: &[Polynomial]) -> Result<Vec<Polynomial>> {
    polynomials.iter().map(|f| system.ring.admit(f)).try_collect_vec()
}

fn as_cofactors(vector: &Polynomial) -> Cofactors {
    vector.terms().map(|(c, m)| CofactorTerm::new(c, m.in_component(0), m.component() as usize)).collect()
}

/// The terms keep their order, which is that of no ring.
fn as_vector(cofactors: &Cofactors) -> Polynomial {
    let terms = cofactors.terms().iter();
    Polynomial::from_terms(
        terms.map(|term| (term.coefficient.clone(), term.left.in_component(term.index as u32))),
    )
}

fn no_cofactors() -> Error {
    Error::unsupported("in a differential ring cofactors would be operators, which are not supported")
}

fn not_expanding() -> Error {
    Error::Unverified("cofactors do not expand to their polynomial".into())
}
