//! The laws of a Euclidean ring, on every representation.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::*;
use crate::system::{Budget, Coefficient, Domain, Monomial, Polynomial, Prime, Result};

fn obeys_the_laws<R: Euclidean>(ring: &R, values: &[Coefficient]) -> Result<()> {
    let elements = values.iter().map(|value| ring.import(value)).collect::<Result<Vec<_>>>()?;
    assert_eq!(elements.iter().map(|a| ring.export(a)).collect::<Vec<_>>(), values);
    for (a, b) in elements.iter().flat_map(|a| elements.iter().map(move |b| (a, b))) {
        let d = ring.mul(&ring.normaliser(b), b)?;
        for kind in [Remainder::Symmetric, Remainder::Canonical] {
            let mut rest = a.clone();
            let quotient = ring.divide(&mut rest, &d, kind)?;
            assert!(
                ring.size(&rest) <= ring.size(&d)
                    && ring.is_zero(&ring.divide(&mut rest.clone(), &d, kind)?)
            );
            ring.add_product(&mut rest, &quotient, &d)?;
            assert!(rest == *a);
        }
        for c in &elements {
            let a = ring.mul(a, c)?;
            let b = ring.mul(b, c)?;
            let [g, s, t] = ring.bezout(&a, &b)?;
            assert!(g == ring.gcd(&a, &b)? && ring.is_one(&ring.normaliser(&g)));
            assert!(ring.divides(&g, &a)? && ring.divides(&g, &b)?);
            let mut sum = ring.neg(&g);
            ring.add_product(&mut sum, &s, &a)?;
            ring.add_product(&mut sum, &t, &b)?;
            assert!(sum == R::Element::default());
        }
    }
    Ok(())
}

#[test]
fn integers_on_both_sides_of_each_word_boundary() -> Result<()> {
    let powers = [1, 3, 63, 64, 128, 200].map(|bits| BigInt::from(1) << bits);
    let values: Vec<_> =
        powers.iter().flat_map(|n: &BigInt| [n - 1, n.clone(), -n]).map(Coefficient::from).collect();
    obeys_the_laws(&Integers, &values)
}

#[test]
fn a_symmetric_remainder_is_the_same_for_short_and_long_integers() -> Result<()> {
    for scale in [1, 1i128 << 59, 1 << 70] {
        for (a, d, quotient, remainder) in
            [(9, 6, 1, 3), (-9, 6, -2, 3), (10, 6, 2, -2), (-10, 7, -1, -3), (4, 7, 1, -3)]
        {
            let mut rest = (a * scale).into();
            let found = Integers.divide(&mut rest, &(d * scale).into(), Remainder::Symmetric)?;
            assert_eq!((found, rest), (quotient.into(), (remainder * scale).into()));
        }
    }
    Ok(())
}

#[test]
fn polynomials_over_each_kind_of_field() -> Result<()> {
    let large = Prime::new((BigUint::from(1u32) << 89) - 1u32)?;
    let mut rng = fastrand::Rng::with_seed(1);
    for field in [Domain::Rationals, Domain::Prime(Prime::new(7u32)?), Domain::Prime(large)] {
        let mut number = || match field {
            Domain::Rationals => {
                BigRational::new((2 * rng.i32(-4..4) + 1).into(), rng.i32(1..7).into()).into()
            }
            _ => Coefficient::from(rng.i64(1..7)),
        };
        let mut polynomial = |powers: &[u32]| {
            Polynomial::from_terms(powers.iter().map(|&e| (number(), Monomial::from_exponents([e])))).into()
        };
        let values = [&[0][..], &[1], &[1, 0], &[2, 0], &[3, 2, 1, 0], &[6, 3, 1]].map(&mut polynomial);
        obeys_the_laws(
            &Univariate::new(if let Domain::Prime(p) = &field { Some(p) } else { None }, &Budget::default()),
            &values,
        )?;
    }
    Ok(())
}
