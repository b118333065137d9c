//! Packed monomials against their plain twins.

use fastrand::Rng;

use super::*;
use crate::system::workers::Workers;
use crate::system::{Domain, ModuleOrder, Monomial, Order, Ring};

/// Rings and layouts, each with monomials and their packed forms.
fn samples(mut test: impl FnMut(&Ring, &Layout, &[(Monomial, Vec<u64>)])) {
    let mut rng = Rng::with_seed(4);
    let weights = Order::Weights(vec![1, 3, 2, 1, 1, 1, 2, 1, 1]);
    for order in [Order::Grevlex, Order::Deglex, Order::Lex, Order::Elimination(2), weights] {
        for module in [None, Some(ModuleOrder::Top), Some(ModuleOrder::Pot)] {
            for (bits, scale) in [(8, 1), (16, 333), (32, 70_001), (64, 1 << 29)] {
                let ring = Ring::new("abcdefghi".chars(), Domain::Rationals).unwrap();
                let ring = ring.with_order(order.clone()).unwrap();
                let ring = module.map_or(ring.clone(), |order| ring.with_module(order, 3).unwrap());
                let layout = Layout::new(&ring, bits, false);
                let sample = |_| {
                    let exponents: Vec<_> = (0..9).map(|_| rng.u32(..3) * scale + rng.u32(..2)).collect();
                    let monomial =
                        Monomial::from_exponents(exponents).in_component(rng.u32(..ring.rank() as u32));
                    let mut words = vec![0; layout.width()];
                    layout.pack(&monomial, 0, &mut words).unwrap();
                    (monomial, words)
                };
                test(&ring, &layout, &(0..600).map(sample).collect::<Vec<_>>());
            }
        }
    }
}

#[test]
fn packing_keeps_order_and_divisibility() {
    samples(|ring, layout, monomials| {
        let mut table = Table::new(layout);
        for ((a, x), (b, y)) in monomials.iter().zip(&monomials[1..]) {
            let id = table.intern(x).unwrap();
            assert_eq!(&layout.unpack(&table[id]).unwrap(), a);
            assert_eq!(table.intern(x).unwrap(), id);
            assert_eq!(layout.degree(x), a.degree());
            assert_eq!(layout.compare(x, y), ring.compare(a, b));
            assert_eq!(layout.divides(x, y), a.divides(b));
        }
    });
}

#[test]
fn the_index_agrees_with_a_scan() {
    samples(|_, layout, monomials| {
        for count in [5, 256, 590] {
            let members = &monomials[..count];
            let queries = &monomials[590..];
            let index = DivisorIndex::new(layout, members.iter().map(|member| &member.1[..]));
            for (query, words) in queries {
                assert_eq!(
                    index.first_divisor(layout, words),
                    members.iter().position(|m| m.0.divides(query))
                );
                let mut minimal = Multipliers::default();
                index.extend_multipliers(layout, words, count - 1, &mut minimal);
                let found = minimal.take_new(layout, &mut Vec::new()).to_vec();
                let found: Vec<_> = found.chunks_exact(layout.width()).collect();
                let same = members[..count - 1].iter().filter(|m| m.0.component() == query.component());
                let all: Vec<_> = same.map(|member| member.0.colon(query)).collect();
                let plain: Vec<_> = found.iter().map(|found| layout.unpack(found).unwrap()).collect();
                assert!(all.iter().all(|a| plain.iter().any(|b| b.divides(a))));
                for (words, multiplier) in found.iter().zip(&plain) {
                    assert!(all.contains(multiplier));
                    assert_eq!(layout.degree(words), multiplier.degree());
                    assert_eq!(plain.iter().filter(|other| other.divides(multiplier)).count(), 1);
                }
            }
        }
    });
}

#[test]
fn a_growing_index_agrees_with_a_scan() {
    samples(|_, layout, monomials| {
        let mut index = DivisorIndex::new(layout, []);
        let mut is_present = Vec::new();
        for (number, (monomial, words)) in monomials[..300].iter().enumerate() {
            index.reserve(layout, [&words[..]]);
            let members =
                || (0..number).filter(|&place| is_present[place]).map(|place| (place, &monomials[place].0));
            let divisor = members().find(|member| member.1.divides(monomial));
            assert_eq!(index.first_divisor(layout, words), divisor.map(|member| member.0));
            if number % 50 == 49 {
                let mut found = Vec::new();
                let partners = Partners { coprime: true, marked: false };
                index.find_partners(layout, words, partners, &mut |place, _| {
                    found.push(monomials[place].0.colon(monomial))
                });
                let candidates = members()
                    .filter(|(place, member)| place % 3 > 0 && member.component() == monomial.component());
                let all: Vec<_> = candidates.map(|member| member.1.colon(monomial)).collect();
                assert!(
                    found.iter().all(|a| all.contains(a))
                        && all.iter().all(|a| found.iter().any(|b| b.divides(a)))
                );
                let is_minimal = |a| found.iter().filter(|b| b.divides(a)).count() == 1;
                assert!(layout.bits() > 8 || found.iter().all(is_minimal));
            }
            if number % 7 == 0 {
                let multiples: Vec<_> =
                    members().filter(|member| monomial.divides(member.1)).map(|m| m.0).collect();
                let mut removed = Vec::new();
                index.remove_multiples(layout, words, |place| removed.push(place));
                assert_eq!(removed, multiples);
                removed.into_iter().for_each(|place| is_present[place] = false);
            }
            index.push(layout, words, number % 3 == 0);
            is_present.push(true);
        }
    });
}

#[test]
fn a_long_sorted_index_skips_no_divisor() {
    let mut rng = Rng::with_seed(1);
    for variables in [5, 12, 20] {
        let ring = Ring::new((0..variables).map(|i| format!("x{i}")), Domain::Rationals).unwrap();
        let layout = Layout::new(&ring, 8, false);
        let mut draw = |least: u32| {
            let exponents: Vec<_> =
                (0..variables).map(|i| if i < 5 { rng.u32(least..9) } else { least / 2 }).collect();
            let mut words = vec![0; layout.width()];
            layout.pack(&Monomial::from_exponents(exponents), 0, &mut words).unwrap();
            words
        };
        // The largest come first, so that whole words of them are excluded.
        let mut members: Vec<_> = (0..5000).map(|_| draw(1)).collect();
        members.sort_by(|a, b| layout.compare(b, a));
        let built = DivisorIndex::new(&layout, members.iter().map(|words| &words[..]));
        let mut grown = DivisorIndex::new(&layout, []);
        for words in &members {
            grown.reserve(&layout, [&words[..]]);
            grown.push(&layout, words, false);
        }
        for end in (0..=5000).step_by(40) {
            let query = draw(2);
            let expected: Vec<_> =
                (0..end).filter(|&place| layout.divides(&members[place], &query)).collect();
            for index in [&built, &grown] {
                let mut offered = Vec::new();
                let found = index.find_divisor(&layout, &query, end, &mut |place| {
                    offered.push(place);
                    false
                });
                assert_eq!((found, &offered), (None, &expected));
            }
        }
    }
}

#[test]
fn monomials_are_interned_together_as_they_are_alone() {
    samples(|_, layout, monomials| {
        let repeated = monomials.iter().flat_map(|own| [own, &monomials[own.0.degree() as usize % 600]]);
        let words: Vec<u64> = repeated.flat_map(|monomial| monomial.1.clone()).collect();
        let mut table = Table::new(layout);
        let alone: Vec<_> = words.chunks(layout.width()).map(|words| table.intern(words).unwrap()).collect();
        let mut together = Vec::new();
        Table::new(layout).intern_all(&words, &mut together).unwrap();
        assert_eq!(together, alone);
    });
}

#[test]
fn keys_sort_like_monomials() {
    let both = [Workers::ALONE, Workers::new(2)];
    samples(|_, layout, monomials| {
        let mut table = Table::new(layout);
        for count in [0, 1, 8, 9, 600] {
            monomials[..count].iter().for_each(|monomial| _ = table.intern(&monomial.1).unwrap());
            let mut expected: Vec<u32> = (0..table.len() as u32).collect();
            expected.sort_by(|&a, &b| layout.compare(&table[b], &table[a]));
            both.iter().for_each(|workers| assert_eq!(decreasing(layout, &table, workers), expected));
        }
    });
}

#[test]
fn overflow_is_reported() {
    let layout = Layout::new(&Ring::new(["x", "y"], Domain::Rationals).unwrap(), 8, false);
    let mut words = [0];
    assert!(layout.pack(&Monomial::from_exponents([64, 64]), 0, &mut words).is_err());
    layout.pack(&Monomial::from_exponents([1, 63]), 0, &mut words).unwrap();
    assert!(Table::new(&layout).product(&words, &words).is_err());
}
