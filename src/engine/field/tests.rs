//! The field axioms, on every representation.

use fastrand::Rng;

use super::*;
use crate::system::Prime;

fn obeys_the_axioms<F: Field>(field: F) {
    let mut rng = Rng::with_seed(3);
    let one = field.integer(1);
    let mut values = vec![F::Element::default(), one.clone(), field.neg(&one), field.integer(u64::MAX)];
    values.extend((0..9).map(|_| field.mul(&field.random(&mut rng), &field.random(&mut rng))));
    for a in &values {
        assert_eq!(&field.import(&field.export(a)), a);
        assert!(field.is_zero(&field.add(a, &field.neg(a))));
        assert!(field.is_zero(a) || field.mul(a, &field.inv(a)) == one);
        let mut scaled = values.clone();
        field.scale(&mut scaled, a);
        let mut squares = F::Element::default();
        for (b, product) in values.iter().zip(&scaled) {
            assert_eq!(&field.mul(a, b), product);
            assert_eq!(field.mul(a, &field.add(b, &one)), field.add(product, a));
            squares = field.add(&squares, &field.mul(b, product));
        }
        assert_eq!(field.dot(&values, &scaled), squares);
    }
}

#[test]
fn every_field_obeys_the_axioms() {
    for p in [2, 3, 65521, 65537, (1 << 31) - 1] {
        obeys_the_axioms(WordPrime::new(p, None).unwrap());
    }
    for p in [(1 << 31) + 11, (1 << 63) + 29, u64::MAX - 58] {
        obeys_the_axioms(WidePrime::new(p));
    }
    obeys_the_axioms(BigPrime::new(&Prime::new((1u128 << 127) - 1).unwrap()));
    obeys_the_axioms(Rationals);
    obeys_the_axioms(batch());
}

fn batch() -> PrimeBatch {
    let mut primes = (1 << 30..1 << 31).rev().filter(|&n| Prime::new(n).is_ok());
    PrimeBatch::new([(); 8].map(|()| WordPrime::new(primes.next().unwrap(), None).unwrap()), None).unwrap()
}

#[test]
fn a_batch_loses_the_primes_that_it_divides_by() {
    let batch = batch();
    let product = |primes: &[WordPrime]| {
        primes.iter().fold(batch.integer(1), |x, field| batch.mul(&x, &batch.integer(field.prime().into())))
    };
    let is_zero = |value| batch.combine(&in_lane::<PrimeBatch>(2, value), &[], &[], (0, 4)).1 == 0;
    assert!(!is_zero(product(&batch.fields[2..])));
    batch.clone().inv(&product(&batch.fields[..2]));
    assert!((0..8).all(|prime| batch.is_alive(prime) == (prime >= 2)));
    assert!(is_zero(product(&batch.fields[2..])) && !is_zero(product(&batch.fields[3..])));
}
