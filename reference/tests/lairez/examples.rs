//! The worked examples of the paper, with the corrections listed in docs/algorithms.md.

use pretty_assertions::assert_eq;
use sigbasis_reference::settings::{Commutative, LeftFree, MonoidAlgebra, Weyl};
use sigbasis_reference::{
    Field, Halt, Monomial, MonomialOrder, PrimeField, Rationals, Reductant, Schedule, Setting,
    SignatureClass, SignatureOrder, Sigset, Strategy,
};

use crate::support::*;

const MORA: &str = "x2y2-1, y5-x2y, x5-xy2";
const KATSURA: &str = "a+2b+2c+2d+2e+2f-1, c2+2bd+2ae+2bf-e, 2bc+2ad+2be+2cf-d, b2+2ac+2bd+2ce+2df-c, \
                       2ab+2bc+2cd+2de+2ef-b, a2+2b2+2c2+2d2+2e2+2f2-a";
const FIGURES: [SignatureOrder; 3] = [SignatureOrder::Schreyer, SignatureOrder::Pot, SignatureOrder::Top];

fn algorithm_2() -> Strategy {
    strategy(Schedule::Increasing, Reductant::Newest, "prune syzygy rewrite")
}

fn large_field() -> PrimeField {
    PrimeField::new((1 << 31) - 1)
}

#[test]
fn mora_gives_the_sigtrees_of_figure_1() {
    let ring = grevlex(Rationals, "xy");
    let set = completed(&ring, &polynomials(&ring, "xy", MORA), SignatureOrder::Schreyer, &algorithm_2());
    // The index, the signature over that of the root, the polynomial, the parent and the multiplier.
    let expected = [
        (1, "", "x2y2-1", None),
        (2, "", "y5-x2y", None),
        (3, "", "x5-xy2", None),
        (2, "x2", "-x4y+y3", Some((2, "x2"))),
        (3, "y2", "-xy4+x3", Some((3, "y2"))),
        (2, "x2y", "y4-x2", Some((4, "y"))),
        (2, "x3", "0", Some((4, "x"))),
        (3, "y3", "0", Some((5, "y"))),
        (3, "xy2", "x4-y2", Some((5, "x"))),
        (2, "x2y2", "0", Some((6, "y"))),
        (3, "x2y2", "0", Some((9, "x"))),
    ];
    assert_eq!(set.elements().len(), expected.len());
    for (f, (index, signature, polynomial, origin)) in set.elements().iter().zip(expected) {
        assert_eq!(
            (f.signature().index() + 1, f.signature().multiplier()),
            (index, &monomial("xy", signature))
        );
        assert_eq!(f.polynomial(), &polynomials(&ring, "xy", polynomial)[0]);
        let found = f.origin().map(|origin| (origin.element + 1, origin.multiplier.clone()));
        assert_eq!(found, origin.map(|(parent, multiplier)| (parent, monomial("xy", multiplier))));
    }
    assert_eq!(set.reduced_basis(NEVER).unwrap(), polynomials(&ring, "xy", "y4-x2, x2y2-1, x4-y2"));
}

#[test]
fn mora_with_y_largest_gives_the_same_sigpairs_in_another_order() {
    let leads = |names: &str| {
        let ring = grevlex(Rationals, names);
        let set =
            completed(&ring, &polynomials(&ring, names, MORA), SignatureOrder::Schreyer, &algorithm_2());
        let in_xy = |m: &Monomial| ["x", "y"].map(|name| m.exponents()[names.find(name).unwrap()]);
        let pairs = set.elements().iter().map(|f| (f.signature(), f.polynomial().lm()));
        pairs.map(|(s, lead)| (s.index(), in_xy(s.multiplier()), lead.map(in_xy))).collect::<Vec<_>>()
    };
    let usual = leads("xy");
    assert_eq!(leads("yx"), [1, 2, 3, 5, 4, 9, 8, 7, 6, 11, 10].map(|number| usual[number - 1]));
}

#[test]
fn mora_has_the_critical_sets_and_classes_of_examples_36_and_39() {
    let ring = grevlex(Rationals, "xy");
    let mut set =
        Sigset::from_generators(&ring, polynomials(&ring, "xy", MORA), SignatureOrder::Schreyer).unwrap();
    let at =
        |set: &Sigset<_>, index: usize, text| set.signatures().at(index - 1, monomial("xy", text)).unwrap();
    let critical: Vec<_> = (0..3).map(|f| set.critical_set(f, NEVER).unwrap()).collect();
    assert_eq!(critical, [vec![], vec![at(&set, 2, "x2")], vec![at(&set, 3, "y2")]]);
    assert_eq!(set.critical_signatures(2, 1, NEVER).unwrap(), [at(&set, 3, "y5")]);
    assert!(!set.is_rewrite_basis_at(&at(&set, 2, "x2")).unwrap());
    set.complete(&Strategy::default(), NEVER).unwrap();
    assert_eq!(set.classify(&at(&set, 3, "y5"), NEVER), Ok(SignatureClass::Syzygy));
    assert_eq!(set.classify(&at(&set, 1, ""), NEVER), Ok(SignatureClass::Regular));
    let counts = set.statistics();
    assert_eq!((3 + counts.reductions, counts.zero_reductions), (9, 2));
}

/// For each figure: elements, nonzero ones, and nonzero dominant ones.
fn katsura_counts(field: impl Field, strategy: &Strategy) -> [(usize, usize, usize); 3] {
    let ring = grevlex(field, "abcdef");
    FIGURES.map(|order| {
        let set = completed(&ring, &polynomials(&ring, "abcdef", KATSURA), order, strategy);
        assert_eq!(set.reduced_basis(NEVER).unwrap().len(), 22);
        let nonzero = |f: &usize| !set.elements()[*f].polynomial().is_zero();
        let all = 0..set.elements().len();
        let dominant = set.dominant(NEVER).unwrap();
        (all.len(), all.filter(nonzero).count(), dominant.into_iter().filter(nonzero).count())
    })
}

#[test]
fn katsura_has_the_sizes_of_figures_2_to_4() {
    let sizes = [(51, 25, 23), (61, 34, 32), (89, 47, 47)];
    assert_eq!(katsura_counts(large_field(), &algorithm_2()), sizes);
    assert_eq!(katsura_counts(large_field(), &Strategy::default()), sizes);
    let ring = grevlex(large_field(), "abcdef");
    let generators = polynomials(&ring, "abcdef", KATSURA);
    let zeros = FIGURES
        .map(|order| completed(&ring, &generators, order, &Strategy::default()).statistics().zero_reductions);
    assert_eq!(zeros, [4, 0, 3]);
}

#[test]
fn katsura_has_the_same_sizes_over_the_rationals() {
    let ring = grevlex(Rationals, "abcdef");
    let set =
        completed(&ring, &polynomials(&ring, "abcdef", KATSURA), SignatureOrder::Schreyer, &algorithm_2());
    assert_eq!((set.elements().len(), set.statistics().zero_reductions), (51, 26));
}

#[test]
fn katsura_matches_the_caption_of_figure_4() {
    let ring = grevlex(large_field(), "abcdef");
    let set = completed(&ring, &polynomials(&ring, "abcdef", KATSURA), SignatureOrder::Top, &algorithm_2());
    for (number, lead, signature, index) in [(46, "e4", "ae2", 1), (79, "e6", "ad3", 5)] {
        let f = &set.elements()[number - 1];
        assert_eq!(f.polynomial().lm(), Some(&monomial("abcdef", lead)));
        assert_eq!(f.signature(), &set.signatures().at(index - 1, monomial("abcdef", signature)).unwrap());
    }
}

#[test]
fn algorithm_6_inserts_more_without_its_preference_for_zero() {
    for (criteria, mora, katsura) in [("syzygy", 11, [51, 61, 89]), ("", 12, [66, 76, 109])] {
        let strategy = strategy(Schedule::Increasing, Reductant::Newest, criteria);
        let ring = grevlex(large_field(), "xy");
        let set = completed(&ring, &polynomials(&ring, "xy", MORA), SignatureOrder::Schreyer, &strategy);
        assert_eq!(set.elements().len(), mora);
        assert_eq!(katsura_counts(large_field(), &strategy).map(|counts| counts.0), katsura);
    }
}

#[test]
fn a_batch_is_reduced_by_increasing_signature() {
    let ring = grevlex(large_field(), "xy");
    let batches = strategy(Schedule::Batches, Reductant::Sigtree, "");
    let set =
        completed(&ring, &polynomials(&ring, "xy", "x3+y2, xy, x3y"), SignatureOrder::Schreyer, &batches);
    let batch =
        set.elements()[3..5].iter().map(|f| (f.signature().index() + 1, f.polynomial().lm().cloned()));
    assert_eq!(batch.collect::<Vec<_>>(), [(2, Some(monomial("xy", "y3"))), (3, None)]);
}

pub fn monoid(generators: &str) -> MonoidAlgebra<PrimeField> {
    let generators: Vec<_> = generators.split(',').map(|text| monomial("xy", text)).collect();
    MonoidAlgebra::new(grevlex(PrimeField::new(32003), "xy"), &generators, NEVER).unwrap()
}

#[test]
fn critical_sets_of_monoid_algebras_have_several_members() {
    for (generators, multipliers) in [("x2,xy,y2", "y2,xy"), ("x2,xy,y2,x3,x2y,xy2,y3", "y2,xy,y3,xy2,x2y")] {
        let pairs =
            monoid(generators).common_multiples(&monomial("xy", "x2"), &monomial("xy", "xy"), NEVER).unwrap();
        let expected: Vec<_> = multipliers.split(',').map(|text| monomial("xy", text)).collect();
        assert_eq!(pairs.into_iter().map(|(a, _)| a).collect::<Vec<_>>(), expected);
    }
    assert!(!monoid("x2,xy,y2").contains(&monomial("xy", "x2y")));
    assert!(
        monoid("x3,x5").contains(&monomial("xy", "x2147483648"))
            && !monoid("x3,x5").contains(&monomial("xy", "x7"))
    );
}

#[test]
fn weyl_products_follow_leibniz_in_every_characteristic() {
    for (prime, product) in [(32003, "x3d3+9x2d2+18xd+6"), (3, "x3d3"), (2, "x3d3+x2d2")] {
        let weyl = Weyl::new(PrimeField::new(prime), 1, MonomialOrder::Grevlex);
        let found = weyl.multiply(&monomial("xd", "d3"), &polynomials(&weyl, "xd", "x3")[0], NEVER).unwrap();
        assert_eq!(found, polynomials(&weyl, "xd", product)[0]);
    }
    let weyl = Weyl::new(Rationals, 1, MonomialOrder::Grevlex);
    let set =
        completed(&weyl, &polynomials(&weyl, "xd", "x, d"), SignatureOrder::Schreyer, &Strategy::default());
    assert_eq!(set.reduced_basis(NEVER).unwrap(), polynomials(&weyl, "xd", "1"));
}

#[test]
fn left_ideals_of_free_algebras_divide_by_suffixes() {
    let free = LeftFree::new(Rationals, vec![vec![1, 1]]);
    let words =
        |text| parse(&free, text, |word| word.bytes().map(|letter| u32::from(letter - b'x')).collect());
    let set = completed(&free, &words("xy-x, yxy-y, xyx"), SignatureOrder::Schreyer, &Strategy::default());
    assert_eq!(set.reduced_basis(NEVER).unwrap(), words("x, y").into_iter().rev().collect::<Vec<_>>());
    let set = completed(&free, &words("xy-x, xyx-y"), SignatureOrder::Schreyer, &Strategy::default());
    assert_eq!(set.reduced_basis(NEVER).unwrap(), words("xy-x, xyx-y"));
}

#[test]
fn exponents_reach_two_to_the_31_and_never_wrap() {
    let ring = Commutative::new(large_field(), 2, MonomialOrder::Lex);
    let run = |text| {
        let mut set = Sigset::from_generators(&ring, polynomials(&ring, "xy", text), SignatureOrder::Pot)?;
        set.complete(&Strategy::default(), NEVER)?;
        set.reduced_basis(NEVER)
    };
    assert_eq!(run("x-y1073741824, x2"), Ok(polynomials(&ring, "xy", "y2147483648, x-y1073741824")));
    assert_eq!(run("x-y1073741824, x3"), Err(Halt::Overflow));
}

#[test]
fn a_stopped_completion_can_be_taken_up_again() {
    let ring = grevlex(large_field(), "abcdef");
    let generators = polynomials(&ring, "abcdef", KATSURA);
    let mut set = Sigset::from_generators(&ring, generators, SignatureOrder::Schreyer).unwrap();
    let polls = std::cell::Cell::new(0);
    let impatient = || polls.replace(polls.get() + 1) > 1000;
    assert_eq!(set.complete(&Strategy::default(), &impatient), Err(Halt::Stopped));
    assert!((7..51).contains(&set.elements().len()));
    set.complete(&Strategy::default(), NEVER).unwrap();
    assert_eq!(set.elements().len(), 51);
}
