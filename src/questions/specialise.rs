//! Where a basis with parameters stays one when they are given values.
//!
//! Suppose that no denominator vanishes in the generators, the monic basis, or the cofactors that give it. Division by
//! the basis brings no new denominator. So the generators and the S-polynomials still reduce to zero, and the cofactors
//! still put the basis in the ideal.

use crate::ideal::basis_with_cofactors;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{Basis, Coefficient, Domain, Error, Options, Polynomial, Result, System};

/// The reduced basis over a field of rational functions, and polynomials in the parameters. Where none of those
/// vanishes, the basis specialises to the reduced basis of the specialised generators.
///
/// The polynomials are pairwise coprime, and need not be irreducible. They are enough, but not each may be necessary.
///
/// ```
/// let system = "x,y\nQQ(a)\nx+a*y, x+y".parse()?;
/// let (basis, conditions) = sigbasis::basis_with_conditions(&system, &sigbasis::Options::new())?;
/// assert_eq!(basis.system().to_string(), "x,y\nQQ(a)\ny,\nx\n");
/// assert_eq!(conditions.to_string(), "a\n0\na-1\n");
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// If the coefficients are of another kind, or as for [`basis_with_cofactors`].
pub fn basis_with_conditions(system: &System, options: &Options) -> Result<(Basis, System)> {
    let options = &options.started();
    let field = &system.ring.domain;
    let Domain::Fractions(parameters) = field else {
        return Err(Error::unsupported(
            "conditions are for rational functions in parameters, as in `QQ(a,b)`",
        ));
    };
    let (basis, cofactors) = basis_with_cofactors(system, options)?;
    let own =
        system.polynomials.iter().chain(basis.polynomials()).flat_map(Polynomial::terms).map(|term| term.0);
    let of_cofactors = cofactors.iter().flat_map(|each| each.terms()).map(|term| term.coefficient.clone());
    let mut waiting: Vec<Polynomial> =
        own.chain(of_cofactors).filter_map(|c| Some(c.as_fraction()?[1].clone())).collect_vec();
    waiting.sort_on(|f| std::cmp::Reverse(f.degree()));
    waiting.dedup();

    let meter = |_| options.budget.check();
    // The denominator of f/g, which is g over its gcd with f.
    let rest = |g: &Polynomial, f: &Polynomial| -> Result<Polynomial> {
        let inverse = field.inverse(&g.clone().into()).expect("a denominator is not zero");
        let quotient = field.metered_mul(&f.clone().into(), &inverse, &meter)?;
        Ok(quotient.as_fraction().map_or(Polynomial::constant(Coefficient::ONE), |parts| parts[1].clone()))
    };
    let mut coprime: Vec<Polynomial> = Vec::new();
    'waiting: while let Some(f) = waiting.pop() {
        if f.degree() == Some(0) {
            continue;
        }
        for place in 0..coprime.len() {
            let own = rest(&f, &coprime[place])?;
            if own.degree() < f.degree() {
                let other = coprime.swap_remove(place);
                waiting.extend([rest(&f, &own)?, rest(&other, &f)?, own]);
                continue 'waiting;
            }
        }
        coprime.push(rest(&parameters.monic(&f), &Polynomial::constant(Coefficient::ONE))?);
    }
    coprime.sort_on(|f| (f.degree(), f.term_count(), parameters.display(f).to_string()));
    Ok((basis, System { ring: (**parameters).clone(), polynomials: coprime }))
}
