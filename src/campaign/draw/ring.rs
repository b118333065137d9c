//! Rings and coefficients, biased to the boundaries of machine words.

use std::sync::{Arc, LazyLock};

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::dice::Dice;
use crate::campaign::scope::Kind;
use crate::campaign::{AlgebraKind, DomainKind, OrderKind, Scope, Task};
use crate::system::collecting::Collect;
use crate::system::{
    Algebra, Coefficient, Domain, Extension, ModuleOrder, Modulus, Monomial, Order, Prime, Result, Ring,
};

const TINY: [u32; 4] = [7, 2, 3, 5];
/// The primes on both sides of 2⁸, 2¹⁵, 2¹⁶, 2¹⁸ and 2³⁰, and common choices.
const BOUNDARY: [u32; 12] =
    [32003, 101, 251, 257, 32749, 32771, 65521, 65537, 262139, 262147, 1073741789, 1073741827];
/// The largest below 2³¹.
const TOP: [u32; 3] = [2147483647, 2147483629, 2147483587];

/// Powers of primes, products of distinct ones, both at once, and numbers around the size of a word.
const COMPOSITE: [u128; 12] = [4, 6, 8, 9, 12, 24, 30, 36, 256, 248_832, 1 << 64, ((1 << 61) - 1) * 6];
/// With and without denominators, of degree 1, and one that has factors modulo every prime.
const MINIMAL: [&str; 7] = ["r^2-2", "r^2+1", "r^2+r+1", "r^3-r-1", "2*r^2-3", "r^4+1", "3*r-1"];

/// Those on both sides of 2³², 2⁶³ and 2⁶⁴, the first above 2³¹, and six more. Proving them takes time.
static LARGE: LazyLock<Vec<Prime>> = LazyLock::new(|| {
    let near = [(31, 11), (32, -5), (32, 15), (61, -1), (63, -25), (63, 29), (64, -59), (64, 13)];
    let prime = |(bits, offset): (u32, i32)| {
        let value = (BigInt::from(1) << bits) + offset;
        Prime::new(value.magnitude().clone()).expect("the table holds primes")
    };
    near.into_iter().chain([(89, -1), (127, -1), (255, -19), (383, -187), (521, -1)]).map(prime).collect_vec()
});

fn word_prime(dice: &mut Dice) -> Result<Prime> {
    let table: &[u32] = dice.weighted(&[(3, &TINY[..]), (3, &BOUNDARY), (2, &TOP)]);
    Prime::new(dice.pick(table))
}

fn domain(dice: &mut Dice, kind: DomainKind, scope: &Scope) -> Result<Domain> {
    let modulo = |drawn: Prime| Domain::Prime(scope.prime.clone().unwrap_or(drawn));
    Ok(match kind {
        DomainKind::Primes => modulo(word_prime(dice)?),
        DomainKind::LargePrimes => modulo(dice.pick(&LARGE)),
        DomainKind::Rationals => Domain::Rationals,
        DomainKind::Integers => Domain::Integers,
        DomainKind::Univariate => {
            let field = if dice.one_in(3) { Domain::Rationals } else { modulo(word_prime(dice)?) };
            Domain::Polynomials(Arc::new(Ring::new(["t"], field)?))
        }
        DomainKind::Residues => Domain::Residues(Modulus::new(dice.pick(&COMPOSITE))?),
        DomainKind::FiniteFields => {
            let (prime, degree) = match dice.range(0..=7) {
                0 => (dice.pick(&LARGE), 2),
                1 | 2 => (Prime::new(2u32)?, dice.pick(&[2, 3, 8, 4, 17, 21])),
                _ => (word_prime(dice)?, dice.pick(&[2, 2, 3, 5])),
            };
            Extension::of_degree(Ring::new(["g"], modulo(prime))?, degree)?.into()
        }
        DomainKind::NumberFields => {
            let ring = Ring::new(["r"], Domain::Rationals)?;
            let minimal = ring.parse(dice.pick(&MINIMAL))?;
            Extension::new(ring, &minimal)?.into()
        }
        DomainKind::Functions => {
            let field = match dice.range(0..=7) {
                0..=2 => Domain::Rationals,
                3 => modulo(dice.pick(&LARGE)),
                _ => modulo(word_prime(dice)?),
            };
            let count = dice.pick(&[1, 2, 1, 2, 3]);
            Domain::Fractions(Arc::new(Ring::new(["a", "b", "c"][..count].iter().copied(), field)?))
        }
    })
}

/// A well-order: one row with a zero, or a triangular matrix of any signs after a first row.
fn matrix(dice: &mut Dice, n: usize) -> Vec<Vec<i32>> {
    let least = usize::from(dice.one_in(2));
    let mut first: Vec<i32> = (0..n).map(|_| dice.range(least..=3) as i32).collect_vec();
    if dice.one_in(3) {
        first[dice.range(0..=n - 1)] = 0;
        return vec![first];
    }
    let mut columns: Vec<usize> = (0..n).collect_vec();
    dice.shuffle(&mut columns);
    let mut rows = vec![first];
    for (place, &column) in columns.iter().enumerate() {
        let mut row = vec![0i32; n];
        columns[place + 1..].iter().take(2).for_each(|&later| row[later] = dice.pick(&[0, 0, 1, -1, 2]));
        row[column] = dice.pick(&[1, -1]);
        (0..n).filter(|&v| rows.iter().all(|earlier| earlier[v] == 0)).for_each(|v| row[v] = row[v].abs());
        rows.push(row);
    }
    rows
}

fn order(dice: &mut Dice, kind: OrderKind, n: usize) -> Order {
    match kind {
        OrderKind::Grevlex => Order::Grevlex,
        OrderKind::Deglex => Order::Deglex,
        OrderKind::Lex => Order::Lex,
        OrderKind::Elimination => Order::Elimination(dice.range(1..=(n - 1).max(1))),
        OrderKind::Weights => Order::Weights((0..n).map(|_| dice.pick(&[1, 2, 1, 3, 2, 5])).collect_vec()),
        OrderKind::Schreyer => {
            let base = dice.pick(&OrderKind::ALL[..OrderKind::ALL.len() - 1]);
            order(dice, base, n)
        }
        OrderKind::Matrix => Order::Matrix(matrix(dice, n)),
        OrderKind::Block => {
            let mut sizes = Vec::new();
            let mut rest = n;
            while rest > 0 {
                sizes.push(dice.range(1..=rest.min(n.div_ceil(2))));
                rest -= sizes[sizes.len() - 1];
            }
            Order::Block(sizes)
        }
    }
}

/// Letters, numbered names, or names of which each begins with the one before.
pub(in crate::campaign) fn names(dice: &mut Dice, n: usize) -> Vec<String> {
    let style = if n > 6 { 1 } else { dice.weighted(&[(12, 0), (2, 1), (1, 2), (1, 3)]) };
    let name = |i: usize| match style {
        0 => "xyzuvw"[i..=i].to_owned(),
        1 => format!("x{}", i + 1),
        2 => format!("x1{}", "0".repeat(i)),
        _ => format!("a_{}", n - i),
    };
    (0..n).map(name).collect_vec()
}

pub(super) fn ring(dice: &mut Dice, scope: &Scope, kind: Kind, large: bool) -> Result<Ring> {
    let algebra = kind.algebra;
    let domain = domain(dice, kind.domain, scope)?;
    let n = match algebra {
        AlgebraKind::Weyl => dice.pick(&[2, 2, 4]),
        AlgebraKind::Commutative if dice.one_in(12) => dice.pick(&[7, 8, 9, 15, 16, 17, 33, 65]),
        AlgebraKind::Commutative if kind.domain == DomainKind::Functions => dice.pick(&[2, 2, 3, 1]),
        AlgebraKind::Commutative if domain.is_field() && large => dice.range(3..=6),
        AlgebraKind::Commutative if domain.is_field() => {
            dice.weighted(&[(5, 2), (8, 3), (4, 4), (1, 5), (1, 1)])
        }
        _ => dice.weighted(&[(6, 2), (4, 3), (1, 1)]),
    };
    let n = n.max(if kind.task == Task::Eliminate { 2 } else { 1 }).min(scope.max_variables);
    let n = if algebra == AlgebraKind::Weyl { n - n % 2 } else { n };
    let ring = Ring::new(names(dice, n), domain)?;
    let ring = match algebra {
        AlgebraKind::Commutative | AlgebraKind::Module => ring,
        AlgebraKind::Weyl => ring.with_algebra(Algebra::Weyl)?,
        AlgebraKind::Free => ring.with_algebra(Algebra::Free)?,
        AlgebraKind::FreeLeft => ring.with_algebra(Algebra::FreeLeft)?,
        AlgebraKind::Monoid => {
            let generator = |_| {
                let mut exponents = vec![0; n];
                (0..dice.range(1..=3)).for_each(|_| exponents[dice.range(0..=n - 1)] += 1);
                Monomial::from_exponents(exponents)
            };
            ring.with_algebra(Algebra::Monoid((0..3).map(generator).collect_vec()))?
        }
        AlgebraKind::Differential => {
            let lists = [
                &["x'", "x"][..],
                &["x'", "x", "t"],
                &["x'", "y'", "x", "y"],
                &["u_s", "u_t", "u", "s", "t"],
            ];
            let names = dice.pick(&lists[..lists.len().min(scope.max_variables - 1)]);
            let independent =
                names.contains(&"t").then(|| if names.contains(&"s") { "s,t" } else { "t" }.to_owned());
            Ring::new(names.iter().copied(), ring.domain)?.with_algebra(Algebra::Differential(independent))?
        }
    };
    let ring = ring.with_order(order(dice, kind.order, n))?;
    let may_be_module = matches!(algebra, AlgebraKind::Weyl | AlgebraKind::FreeLeft | AlgebraKind::Monoid)
        && scope.algebras.contains(&AlgebraKind::Module);
    if kind.order == OrderKind::Schreyer {
        let rank = dice.pick(&[2, 2, 3, 1]);
        ring.with_schreyer_order(
            (0..rank).map(|_| Monomial::from_exponents((0..n).map(|_| dice.pick(&[0, 1, 0, 2, 100])))),
        )
    } else if algebra == AlgebraKind::Module || may_be_module && dice.one_in(4) {
        ring.with_module(dice.pick(&[ModuleOrder::Top, ModuleOrder::Pot]), dice.pick(&[2, 2, 3, 1]))
    } else {
        Ok(ring)
    }
}

/// A coefficient, rarely zero. `wild` ones fill machine words, or have factors that modular methods may meet.
pub(super) fn coefficient(dice: &mut Dice, domain: &Domain, wild: bool) -> Coefficient {
    let sign = dice.pick(&[1, -1]);
    let integer = |dice: &mut Dice| match dice.range(0..=if wild { 7 } else { 3 }) {
        4 => BigInt::from(dice.pick(&TOP)) * dice.pick(&[1, TOP[1], BOUNDARY[11]]) + dice.pick(&[0, 0, 1]),
        5 => (BigInt::from(1) << dice.pick(&[31, 32, 62, 63, 64])) - dice.range(0..=1),
        6 => BigInt::from(dice.word() >> dice.pick(&[48, 32, 0])),
        _ => BigInt::from(dice.pick(&[1, 2, 3, 1, 4, 6, 5, 2, 9, 10, 12, 15])),
    };
    let value = match domain {
        Domain::Prime(p) if wild && !dice.one_in(6) => {
            let words = (0..p.value().bits().div_ceil(32)).map(|_| dice.word() as u32);
            BigInt::from(BigUint::new(words.collect_vec()) % (p.value() - 1u32) + 1u32).into()
        }
        Domain::Prime(p) => BigInt::from((dice.pick(&[0u32, 0, 0, 1, 2]) % (p.value() - 1u32)) + 1u32).into(),
        Domain::Rationals if dice.one_in(4) => BigRational::new(integer(dice), integer(dice).max(1.into())),
        Domain::Rationals | Domain::Integers | Domain::Residues(_) => integer(dice).into(),
        Domain::Fractions(_) | Domain::Extension(_) => return with_parameters(dice, domain, wild),
        Domain::Polynomials(inner) => {
            let term = |_| {
                let power = Monomial::from_exponents([dice.pick(&[0, 1, 0, 1, 2])]);
                (coefficient(dice, &inner.domain, false), power)
            };
            return inner.collect((0..if sign > 0 { 1 } else { 2 }).map(term)).into();
        }
    };
    domain.fraction(value * BigInt::from(sign)).expect("only Q has denominators")
}

/// An element of a field that has parameters. Rational functions swell, so most of those are numbers.
fn with_parameters(dice: &mut Dice, domain: &Domain, wild: bool) -> Coefficient {
    let count = domain.parameter_names().len();
    let polynomial = |dice: &mut Dice| {
        (0..dice.range(1..=2)).fold(Coefficient::ZERO, |sum, _| {
            let number = coefficient(dice, domain.numbers(), wild);
            let factors = (0..dice.pick(&[1, 0, 1, 2]))
                .filter_map(|_| domain.parameter(dice.range(0..=count - 1)).ok());
            domain.add(&sum, &factors.fold(number, |term, factor| domain.mul(&term, &factor)))
        })
    };
    if matches!(domain, Domain::Fractions(_)) && !dice.one_in(3) {
        return coefficient(dice, domain.numbers(), wild);
    }
    let numerator = polynomial(dice);
    let inverse = dice.one_in(5).then(|| domain.inverse(&polynomial(dice))).flatten();
    domain.mul(&numerator, &inverse.unwrap_or(Coefficient::ONE))
}
