//! Every strategy, in every setting, gives the same canonical results and true cofactors.

use fastrand::Rng;
use pretty_assertions::assert_eq;
use sigbasis_reference::settings::{Commutative, LeftFree, Module, ModuleOrder, Weyl};
use sigbasis_reference::{
    Monomial, MonomialOrder, Polynomial, PrimeField, Reductant, Ring, Schedule, Setting, SignatureOrder,
    Sigset, Strategy,
};

use crate::examples::monoid;
use crate::support::*;

const ORDERS: [SignatureOrder; 4] =
    [SignatureOrder::Schreyer, SignatureOrder::Top, SignatureOrder::Pot, SignatureOrder::DegreePot];

fn random_strategy(rng: &mut Rng) -> Strategy {
    let schedules =
        [Schedule::Increasing, Schedule::Seeded(rng.u64(..)), Schedule::Batches, Schedule::PairDegree];
    let reductants = [Reductant::Newest, Reductant::LeastLead, Reductant::Sigtree];
    let criteria: String =
        ["prune", "syzygy", "rewrite", "koszul"].into_iter().filter(|_| rng.bool()).collect();
    strategy(schedules[rng.usize(..4)], reductants[rng.usize(..3)], &criteria)
}

/// The index, signature and lead of each dominant element, by increasing signature.
fn minimal<S: Setting>(set: &Sigset<S>) -> Vec<(usize, S::Multiplier, Option<S::Monomial>)> {
    let mut dominant: Vec<_> = set.dominant(NEVER).unwrap().into_iter().map(|f| &set.elements()[f]).collect();
    dominant.sort_by(|f, g| set.signatures().compare(f.signature(), g.signature()));
    let sigpairs = dominant.into_iter().map(|f| (f.signature(), f.polynomial().lm().cloned()));
    sigpairs.map(|(sigma, lead)| (sigma.index(), sigma.multiplier().clone(), lead)).collect()
}

/// Compares random strategies with the default on random generators. Out of order a run may take very long, so
/// each gets a fixed number of polls, and most must finish.
fn strategies_agree<S: Setting>(setting: &S, cases: u64, monomial: impl Fn(&mut Rng) -> S::Monomial) {
    let mut finished = 0;
    for seed in 0..cases {
        let rng = &mut Rng::with_seed(seed);
        let term = |rng: &mut Rng| (monomial(rng), setting.field().integer(&rng.i32(-3..=3).into()));
        let generators: Vec<_> = (0..rng.usize(2..=3))
            .map(|_| setting.polynomial((0..rng.usize(1..=3)).map(|_| term(rng))))
            .collect();
        let run = |order, strategy: &Strategy| {
            let polls = std::cell::Cell::new(0);
            let mut set = Sigset::from_generators(setting, generators.clone(), order).unwrap();
            set.complete(strategy, &|| polls.replace(polls.get() + 1) > 5_000).ok().map(|()| set)
        };
        let order = ORDERS[rng.usize(..4)];
        let strategy = random_strategy(rng);
        let default = Strategy::default();
        let (Some(set), Some(same_order), Some(other_order)) =
            (run(order, &strategy), run(order, &default), run(ORDERS[rng.usize(..4)], &default))
        else {
            continue;
        };
        finished += 1;
        let case = format!("seed {seed}, {order:?}, {strategy:?}");
        assert_eq!(minimal(&set), minimal(&same_order), "{case}");
        assert_eq!(set.reduced_basis(NEVER), other_order.reduced_basis(NEVER), "{case}");
        for f in set.elements() {
            assert_eq!(&expand(setting, f.cofactors(), &generators), f.polynomial(), "{case}");
        }
        for f in set.reduced_basis(NEVER).unwrap() {
            let division = set.divide(f.clone(), NEVER).unwrap();
            assert_eq!(
                (division.remainder, expand(setting, &division.cofactors, &generators)),
                (Polynomial::zero(), f)
            );
        }
        let n = set.statistics();
        let skipped = n.duplicates + n.pruned + n.syzygy + n.already_reduced + n.rewritten + n.koszul;
        assert_eq!(n.queued, skipped + n.reductions, "{case}");
        // The queue alone suffices, unless signatures are skipped out of order for another multiple.
        assert!(n.requeued == 0 || (strategy.rewrite && strategy.schedule != Schedule::Increasing), "{case}");
    }
    assert!(finished * 10 >= cases * 8, "only {finished} of {cases} cases finished");
}

fn power_product(rng: &mut Rng, variables: usize, largest: u32) -> Monomial {
    Monomial::new(&(0..variables).map(|_| rng.u32(..=largest)).collect::<Vec<_>>()).unwrap()
}

#[test]
fn in_polynomial_rings() {
    use MonomialOrder::*;
    for (prime, order) in
        [(32003, Grevlex), (2, Deglex), (7, Lex), (5, Blocks(vec![1])), (3, Weights(vec![3, 1, 2]))]
    {
        strategies_agree(&Commutative::new(PrimeField::new(prime), 3, order), 300, |rng| {
            power_product(rng, 3, 2)
        });
    }
}

#[test]
fn in_modules() {
    for order in [ModuleOrder::Top, ModuleOrder::Pot] {
        let module = Module::new(grevlex(PrimeField::new(7), "xy"), 2, order);
        strategies_agree(&module, 200, |rng| (power_product(rng, 2, 2), rng.usize(..2)));
    }
}

#[test]
fn in_weyl_algebras_and_their_modules() {
    let weyl = |n| Weyl::new(PrimeField::new(32003), n, MonomialOrder::Grevlex);
    strategies_agree(&weyl(2), 100, |rng| power_product(rng, 4, 1));
    strategies_agree(&Module::new(weyl(1), 2, ModuleOrder::Pot), 100, |rng| {
        (power_product(rng, 2, 2), rng.usize(..2))
    });
}

#[test]
fn in_monoid_algebras() {
    for generators in ["x2,xy,y2", "x2,x3,y", "x,xy,xy3"] {
        let factors: Vec<_> = generators.split(',').map(|text| monomial("xy", text)).collect();
        strategies_agree(&monoid(generators), 100, |rng| {
            (0..rng.usize(..4)).fold(Monomial::one(2), |m, _| m.times(&factors[rng.usize(..3)]).unwrap())
        });
    }
}

#[test]
fn in_free_algebras() {
    let free = LeftFree::new(PrimeField::new(7), vec![vec![1, 1]]);
    strategies_agree(&free, 300, |rng| (0..rng.usize(..4)).map(|_| rng.u32(..2)).collect());
}
