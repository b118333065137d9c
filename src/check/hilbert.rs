//! The checkers' own count of the monomials that no lead divides.
//!
//! For a monomial ideal I and a monomial p, those outside I are those outside I + (p), and p times those outside
//! I : p. This splits the ideal until no two of its generators share a variable, where the count is a product.

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{Budget, Monomial, Polynomial, Result, System};

/// The terms of N(t) by increasing exponent, where N(t) / (1 − t)ⁿ counts those monomials by their degree.
pub(crate) fn numerator(basis: &System, budget: &Budget) -> Result<Vec<(u64, BigInt)>> {
    let mut sum = FxHashMap::<u64, BigInt>::default();
    split(basis, budget, &mut |shift, coprime| {
        let mut product = FxHashMap::from_iter([(shift, BigInt::from(1))]);
        for generator in coprime {
            budget.check()?;
            for (exponent, c) in product.clone() {
                *product.entry(exponent + generator.degree()).or_default() -= c;
            }
        }
        product.into_iter().for_each(|(exponent, c)| *sum.entry(exponent).or_default() += c);
        Ok(())
    })?;
    let mut terms = sum.into_iter().filter(|term| term.1 != BigInt::ZERO).collect_vec();
    terms.sort_on(|term| term.0);
    Ok(terms)
}

/// The number of those monomials, if it is finite.
pub(crate) fn colength(basis: &System, budget: &Budget) -> Result<Option<BigInt>> {
    let mut total = Some(BigInt::ZERO);
    split(basis, budget, &mut |_, coprime| {
        // As many coprime monomials as variables are a power of each. The monomial 1 leaves nothing.
        let count: BigInt = coprime.iter().map(|generator| BigInt::from(generator.degree())).product();
        let is_finite = coprime.len() == basis.ring.variables.len() || count == BigInt::ZERO;
        total = total.take().filter(|_| is_finite).map(|total| total + count);
        Ok(())
    })?;
    Ok(total)
}

/// Takes a piece: the degree of the monomial by which it is shifted, and its pairwise coprime generators.
type Visitor<'a> = &'a mut dyn FnMut(u64, &[Monomial]) -> Result<()>;

fn split(basis: &System, budget: &Budget, visit: Visitor) -> Result<()> {
    let mut waiting = vec![(0, Vec::new()); basis.ring.rank()];
    for lead in basis.polynomials.iter().filter_map(Polynomial::lead) {
        waiting[lead.component() as usize].1.push(lead.in_component(0));
    }
    while let Some((shift, generators)) = waiting.pop() {
        let mut generators = minimal(generators, budget)?;
        let Some(pivot) = pivot(&generators, basis.ring.variables.len()) else {
            visit(shift, &generators)?;
            continue;
        };
        waiting.push((shift + pivot.degree(), generators.iter().map(|m| m.colon(&pivot)).collect_vec()));
        generators.push(pivot);
        waiting.push((shift, generators));
    }
    Ok(())
}

fn minimal(mut generators: Vec<Monomial>, budget: &Budget) -> Result<Vec<Monomial>> {
    generators.sort_on(Monomial::degree);
    let mut kept: Vec<Monomial> = Vec::new();
    for m in generators {
        budget.check()?;
        if !kept.iter().any(|other| other.divides(&m)) {
            kept.push(m);
        }
    }
    Ok(kept)
}

/// A power of the variable that most minimal generators share, if any do. It properly divides one of them, so both
/// I + (p) and I : p are larger than I.
fn pivot(generators: &[Monomial], variables: usize) -> Option<Monomial> {
    let mut counts = vec![0; variables];
    generators.iter().flat_map(Monomial::powers).for_each(|power| counts[power.0 as usize] += 1);
    let variable = (0..variables).max_by_key(|&v| counts[v]).filter(|&v| counts[v] > 1)? as u32;
    let mixed = generators.iter().filter(|m| m.powers().len() > 1);
    let mut exponents = mixed.map(|m| m.exponent(variable)).filter(|&e| e > 0).collect_vec();
    exponents.sort_on(|&e| e);
    Some(Monomial::from_powers(vec![(variable, exponents[exponents.len() / 2])]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::system::{Coefficient, Domain, ModuleOrder, Ring};

    #[test]
    fn agrees_with_counting_one_by_one() {
        let mut rng = fastrand::Rng::with_seed(1);
        let ring = Ring::new(["x", "y", "z"], Domain::Rationals).unwrap();
        let ring = ring.with_module(ModuleOrder::Top, 2).unwrap();
        let mut finite = 0;
        for _ in 0..200 {
            let draw = |rng: &mut fastrand::Rng| {
                let exponents = [(); 3].map(|()| rng.u32(1..5) * rng.u32(..2));
                Monomial::from_exponents(exponents).in_component(rng.u32(..2))
            };
            let leads = (0..rng.usize(..40)).map(|_| draw(&mut rng));
            let leads: Vec<_> = leads.filter(|m| !m.is_one() || m.component() == 1).collect();
            let polynomials = leads.iter().map(|m| Polynomial::term(Coefficient::ONE, m.clone())).collect();
            let basis = System { ring: ring.clone(), polynomials };

            let mut counts = [0i64; 14];
            for code in 0..2 * 14 * 14 * 14 {
                let m = Monomial::from_exponents([code / 2 % 14, code / 28 % 14, code / 392])
                    .in_component(code % 2);
                if m.degree() < 14 && !leads.iter().any(|lead| lead.divides(&m)) {
                    counts[m.degree() as usize] += 1;
                }
            }
            let expected = (counts[13] == 0).then(|| counts.iter().sum::<i64>().into());
            finite += usize::from(expected.is_some());
            assert_eq!(colength(&basis, &Budget::default()).unwrap(), expected);

            for _ in 0..3 {
                (1..14).rev().for_each(|degree| counts[degree] -= counts[degree - 1]);
            }
            let expected: Vec<_> =
                (0..).zip(counts).filter(|t| t.1 != 0).map(|(e, c)| (e, c.into())).collect();
            assert_eq!(numerator(&basis, &Budget::default()).unwrap(), expected);
        }
        assert!((20..180).contains(&finite), "{finite}");
    }
}
