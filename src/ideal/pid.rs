//! Membership, normal forms and syzygies over Z, Z/n and K\[t\].
//!
//! Every cofactor and syzygy is evaluated before it is returned.

use super::basis::groebner_basis;
use super::engines::{engine_for, unchecked_basis};
use super::history::History;
use crate::check::pid as check;
use crate::oracle;
use crate::system::collecting::Collect;
use crate::system::{
    Budget, Coefficient, CofactorTerm, Cofactors, Engine, Error, Extent, Membership, ModuleOrder, Monomial,
    Options, Polynomial, Result, System, Syzygies,
};

/// Divides by a basis, and rewrites the quotients in the generators: by the fast engine's derivation, or by the
/// oracle's cofactors.
pub(crate) fn lift(
    system: &System,
    polynomials: &[Polynomial],
    options: &Options,
) -> Result<Vec<Membership>> {
    let budget = &options.budget;
    let mut history = History::new(system);
    let basis = match engine_for(options) {
        Engine::Fast => unchecked_basis(system, options, Some(&mut history))?,
        Engine::Reference => {
            let (weak, cofactors) = oracle::pid::explained_basis(system, options)?;
            weak.polynomials()
                .iter()
                .zip(cofactors)
                .for_each(|(g, of_g)| history.state(g.clone(), of_g.terms));
            weak
        }
    };
    let divisions = check::divide(&basis.system, polynomials, budget)?;
    let answer = |(f, (quotients, remainder)): (&Polynomial, (Cofactors, Polynomial))| match basis.extent {
        _ if remainder.is_zero() => {
            let cofactors = history.in_generators(system, &quotients, basis.polynomials(), budget)?;
            confirm(system, &cofactors, f, budget)?;
            Ok(Membership::Member(cofactors))
        }
        Extent::Degree(bound) if remainder.monomials().all(|m| m.degree() > bound) => {
            Ok(Membership::Undecided(remainder))
        }
        _ => Ok(Membership::NotMember(remainder)),
    };
    polynomials.iter().zip(divisions).map(answer).try_collect_vec()
}

/// Each coefficient of a normal form is a remainder modulo the leading coefficients that apply to it.
pub(crate) fn normal_forms(
    system: &System,
    polynomials: &[Polynomial],
    options: &Options,
) -> Result<(Vec<Polynomial>, Extent)> {
    oracle::pid::require_principal(&system.ring)?;
    let basis = groebner_basis(system, options)?;
    Ok((check::normal_forms(&basis.system, polynomials, &options.budget)?, basis.extent))
}

/// The reduced strong basis of the syzygies, position over term. It is the part without an image of the basis of
/// the vectors (eᵢ, fᵢ), in which the image takes the largest positions.
pub(crate) fn syzygies(system: &System, options: &Options) -> Result<Syzygies> {
    if options.max_degree.is_some() {
        return Err(Error::unsupported("over Z, Z/n and K[t], syzygies take no bound on the degree"));
    }
    oracle::pid::require_principal(&system.ring)?;
    let ring = system.ring.scalars();
    let rank = system.polynomials.len();
    let module = ring.clone().with_module(ModuleOrder::Pot, rank + system.ring.rank())?;
    let vector = |(index, f): (u32, &Polynomial)| {
        let image = f.terms().map(|(c, m)| (c, m.in_component(rank as u32 + m.component())));
        module.collect(image.chain([(Coefficient::ONE, Monomial::one().in_component(index))]))
    };
    let polynomials = (0..).zip(&system.polynomials).map(vector).collect_vec();
    let basis = groebner_basis(&System { ring: module, polynomials }, options)?;
    let mut relations = Vec::new();
    for g in basis.polynomials().iter().filter(|g| g.lead().is_some_and(|m| (m.component() as usize) < rank))
    {
        let terms = g.terms().map(|(c, m)| CofactorTerm::new(c, m.in_component(0), m.component() as usize));
        let relation = terms.collect();
        confirm(system, &relation, &Polynomial::zero(), &options.budget)?;
        relations.push(relation);
    }
    Ok(Syzygies { ring, rank, relations, extent: Extent::Complete })
}

fn confirm(system: &System, cofactors: &Cofactors, expected: &Polynomial, budget: &Budget) -> Result<()> {
    if system.expand(cofactors, budget)? == *expected {
        Ok(())
    } else {
        Err(Error::Unverified("cofactors do not evaluate to their polynomial".into()))
    }
}
