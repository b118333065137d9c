//! Laws of the plain arithmetic, on seeded random values.

use fastrand::Rng;

use crate::system::{Algebra, Budget, Domain, Monomial, Order, Polynomial, Prime, Ring};

fn rings() -> Vec<Ring> {
    let primes =
        [2u128, 32003, (1 << 64) - 59, (1 << 127) - 1].map(|p| Domain::Prime(Prime::new(p).unwrap()));
    let orders = [Order::Grevlex, Order::Deglex, Order::Elimination(1), Order::Weights(vec![3, 1, 2, 1])];
    let mut rings = Vec::new();
    for domain in primes.into_iter().chain([Domain::Rationals]) {
        let ring = Ring::new(["a", "b", "c", "d"], domain).unwrap();
        rings.push(ring.clone().with_order(Order::Lex).unwrap());
        for algebra in [Algebra::Commutative, Algebra::Weyl, Algebra::Free] {
            let ordered = orders.iter().map(|order| ring.clone().with_order(order.clone()).unwrap());
            rings.extend(ordered.map(|ring| ring.with_algebra(algebra.clone()).unwrap()));
        }
    }
    rings
}

fn monomial(ring: &Ring, rng: &mut Rng) -> Monomial {
    if ring.algebra.has_words() {
        Monomial::from_letters((0..rng.usize(..4)).map(|_| rng.u32(..4)))
    } else {
        Monomial::from_exponents((0..4).map(|_| rng.u32(..3)))
    }
}

fn polynomial(ring: &Ring, rng: &mut Rng) -> Polynomial {
    ring.polynomial((0..3).map(|_| ((rng.i64(..) >> rng.u32(..64)).into(), monomial(ring, rng)))).unwrap()
}

#[test]
fn orders_are_total_and_respect_products() {
    let mut rng = Rng::with_seed(1);
    for ring in rings() {
        for _ in 0..100 {
            let [a, b, c] = [(); 3].map(|()| monomial(&ring, &mut rng));
            let times = |x, y| ring.times(x, y).unwrap();
            let ordering = ring.compare(&a, &b);
            assert_eq!(ordering.is_eq(), a == b);
            assert_eq!(ring.compare(&times(&c, &a), &times(&c, &b)), ordering);
            assert_eq!(ring.compare(&times(&a, &c), &times(&b, &c)), ordering);
            assert!(ring.compare(&a, &Monomial::one()).is_ge());
        }
    }
}

#[test]
fn products_associate_and_distribute() {
    let mut rng = Rng::with_seed(2);
    for ring in rings() {
        let [f, g, h] = [(); 3].map(|()| polynomial(&ring, &mut rng));
        let mul = |a: &Polynomial, b: &Polynomial| ring.mul(a, b, &Budget::default()).unwrap();
        assert_eq!(mul(&mul(&f, &g), &h), mul(&f, &mul(&g, &h)));
        assert_eq!(mul(&f, &ring.add(&g, &h)), ring.add(&mul(&f, &g), &mul(&f, &h)));
        assert!(f.is_zero() || ring.monic(&f).leading_coefficient().is_one());
    }
}
