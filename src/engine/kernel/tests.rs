//! Every kernel against the portable one, and that against division.

use std::io::Write;

use fastrand::Rng;

use super::word::Strip;
use super::*;
use crate::system::Kernel;

const PRIMES: [u32; 9] = [2, 3, 251, 257, 32003, 65521, 65537, 1_073_741_827, (1 << 31) - 1];

/// Mostly extreme residues.
fn residue(p: u32, rng: &mut Rng) -> u32 {
    [0, 1, p - 1, p - 1, rng.u32(..p)][rng.usize(..5)]
}

/// The results of a seeded series of calls, each checked against plain division on the way.
fn exercise(backend: Instructions, p: u32) -> Vec<(Residues, u32)> {
    let modulus = Modulus::new(p);
    let mut rng = Rng::with_seed(p.into());
    let wide = u64::from(p);
    let minus = |sum: u32, a: u32, b: u32| ((u64::from(sum) + u64::from(p - a) * u64::from(b)) % wide) as u32;
    let mut sums = [Sums::default(); 5];
    let mut touched = [0; 5];
    let mut expected = [[0; LANES]; 5];
    let mut results = Vec::new();
    for low in 0..LANES {
        for high in low..LANES {
            let active = (u32::MAX << low) & (u32::MAX >> (31 - high));
            let by: Residues = std::array::from_fn(|lane| residue(p, &mut rng) * (active >> lane & 1));
            let columns = [0, 2, 3];
            let coefficients = [(); 3].map(|()| residue(p, &mut rng));
            backend.subtract_row(
                &modulus.repairs,
                &mut sums,
                &mut touched,
                (&columns, &coefficients),
                &by,
                active,
            );
            let mut alone = [Sums::default()];
            let mut marks = [0];
            let mut residues = [1; LANES];
            backend.subtract_row(&modulus.repairs, &mut alone, &mut marks, (&[0], &[p - 1]), &by, active);
            backend.take(&modulus, &mut alone[0], marks[0], &mut residues);
            assert_eq!(residues, by);
            for (column, coefficient) in columns.into_iter().zip(coefficients) {
                let column = &mut expected[column as usize];
                *column = std::array::from_fn(|lane| minus(column[lane], by[lane], coefficient));
            }
        }
        let active = u32::MAX << low;
        let strips: Vec<([u32; 2], Residues)> = (0..low)
            .map(|_| {
                let by = std::array::from_fn(|lane| residue(p, &mut rng) * (active >> lane & 1));
                ([(); 2].map(|()| residue(p, &mut rng)), by)
            })
            .collect();
        let rows: Vec<Strip<u32>> = strips.iter().map(|(row, by)| (&row[..], by)).collect();
        backend.subtract_tile(&modulus.repairs, &mut sums, &mut touched, &[0, 3], &rows, active);
        for (row, by) in strips {
            for (column, coefficient) in [0, 3].into_iter().zip(row) {
                expected[column] =
                    std::array::from_fn(|lane| minus(expected[column][lane], by[lane], coefficient));
            }
        }
        let vectors: Vec<Residues> = (0..LANES)
            .map(|i| std::array::from_fn(|lane| residue(p, &mut rng) * u32::from((i..=low).contains(&lane))))
            .collect();
        let scalars = [(); LANES].map(|()| residue(p, &mut rng));
        let which = rng.u32(..);
        let combined =
            backend.combine(&modulus, &vectors[0], &scalars, &vectors, which, u32::MAX >> (31 - low));
        let plain =
            |lane| lanes_of(which).fold(vectors[0][lane], |sum, i| minus(sum, vectors[i][lane], scalars[i]));
        assert_eq!(combined.0, std::array::from_fn(plain));
        let mut scaled = expected[2];
        backend.scale(&modulus, &mut scaled[low..], p - 1);
        assert!((low..LANES).all(|lane| scaled[lane] == minus(0, 1, expected[2][lane])));
        let dot = (low..LANES).fold(0, |sum, lane| minus(sum, p - scaled[lane], expected[0][lane]));
        assert_eq!(backend.dot(&modulus, &scaled[low..], &expected[0][low..]), dot);
        results.push(combined);
        let long = [p - 1; 1000];
        assert_eq!(backend.dot(&modulus, &long[low..], &long), (1000 - low as u32) % p);
    }
    assert_eq!(touched, [15, 0, 15, 15, 0]);
    for ((sums, expected), marks) in sums.iter_mut().zip(expected).zip(touched) {
        let mut residues = [1; LANES];
        let set = backend.take(&modulus, sums, marks, &mut residues);
        assert_eq!(residues, expected);
        assert!((0..LANES).all(|lane| (set >> lane & 1 == 1) == (expected[lane] != 0)));
        assert_eq!(backend.take(&modulus, sums, u8::MAX, &mut [0; LANES]), 0);
        results.push((residues, set));
    }
    results
}

/// The vector kernels that this processor can run.
fn vector_backends() -> Vec<Instructions> {
    let mut backends = Vec::new();
    for kernel in [Kernel::Avx2, Kernel::Avx512] {
        match Instructions::find(kernel) {
            Some(backend) => backends.push(backend),
            // Written past the test harness, which would hide it.
            None => writeln!(std::io::stderr(), "SKIPPED: this processor has no {kernel:?}").unwrap(),
        }
    }
    #[cfg(target_arch = "x86_64")]
    backends.extend(vector::x86::doubled::Supported::detect().map(Instructions::Doubled));
    #[cfg(target_arch = "aarch64")]
    backends
        .push(Instructions::Neon(vector::neon::Supported::detect().expect("every such processor has NEON")));
    backends
}

#[test]
fn kernels_agree() {
    let expected = PRIMES.map(|p| exercise(Instructions::Portable, p));
    for backend in vector_backends() {
        assert_eq!(PRIMES.map(|p| exercise(backend, p)), expected, "{backend:?}");
    }
}

#[test]
fn narrow_sums_hold_the_largest_products_of_long_tiles() {
    let columns: Vec<u32> = (0..131).collect();
    for backend in vector_backends() {
        for p in [2, 251, 257, 65521] {
            let modulus = Modulus::new(p);
            // Both bytes of a coefficient are large, and so are both factors, with either sign.
            let row: Vec<u32> =
                columns.iter().map(|column| (p - 1).min(0xfeff).saturating_sub(column / 9)).collect();
            for multiplier in [p / 2 - 127 % (p / 2), p / 2, p.div_ceil(2), (p / 2 + 128) % p] {
                let mut sums = vec![Sums::default(); columns.len()];
                let mut touched = vec![0; columns.len()];
                let by = [multiplier; LANES];
                backend.subtract_tile(
                    &modulus.repairs,
                    &mut sums,
                    &mut touched,
                    &columns,
                    &[(&row[..], &by); 99],
                    u32::MAX,
                );
                for ((sums, marks), &coefficient) in sums.iter_mut().zip(touched).zip(&row) {
                    let mut residues = [0; LANES];
                    backend.take(&modulus, sums, marks, &mut residues);
                    let expected = 99 * u64::from(p - multiplier) * u64::from(coefficient) % u64::from(p);
                    assert_eq!(residues, [expected as u32; LANES], "{backend:?} modulo {p}");
                }
            }
        }
    }
}

#[test]
fn tiles_hold_the_largest_centred_products() {
    let mut rng = Rng::with_seed(1);
    for (backend, p) in vector_backends().into_iter().flat_map(|b| PRIMES[6..].iter().map(move |&p| (b, p))) {
        let modulus = Modulus::new(p);
        let mut sums = [Sums::default(); 20];
        let mut touched = [0; 20];
        let mut expected = [[0; LANES]; 20];
        for round in 0..600 {
            let columns: Vec<u32> = (rng.u32(..20)..20).collect();
            // In every other round all rows are alike, so that their products add up.
            let seed = rng.u64(..);
            let draw = |number: u64| {
                let mut rng = Rng::with_seed(seed ^ (number * (round % 2)));
                let groups = rng.u8(1..16);
                let by: Residues = std::array::from_fn(|lane| {
                    let value =
                        [p / 2, p / 2 + 1, p / 2 - 1, p / 2 + 2, residue(p, &mut rng)][rng.usize(..5)];
                    value * u32::from(groups >> (lane / 8) & 1)
                });
                (columns.iter().map(|_| residue(p, &mut rng)).collect::<Vec<_>>(), by)
            };
            let strips: Vec<_> = (0..rng.u64(..40)).map(draw).collect();
            let rows: Vec<Strip<u32>> = strips.iter().map(|(row, by)| (&row[..], by)).collect();
            backend.subtract_tile(&modulus.repairs, &mut sums, &mut touched, &columns, &rows, u32::MAX);
            for (row, by) in rows {
                for (&column, &coefficient) in columns.iter().zip(row) {
                    for (sum, &by) in expected[column as usize].iter_mut().zip(by) {
                        *sum = (*sum + u64::from(p - by) * u64::from(coefficient)) % u64::from(p);
                    }
                }
            }
            for (sums, expected) in sums.iter().zip(expected) {
                assert!(sums.0.iter().all(|sum| sum >> 32 < p.into()), "{backend:?} modulo {p}");
                assert_eq!(sums.0.map(|sum| sum % u64::from(p)), expected, "{backend:?} modulo {p}");
            }
        }
    }
}

#[test]
fn sums_of_multiples_are_exact() {
    let mut rng = Rng::with_seed(1);
    let rows: [Residues; 3] = [(); _].map(|()| std::array::from_fn(|_| residue(1 << 31, &mut rng)));
    let factors = [1, 0, 2, (1 << 31) - 1, 7, 1 << 30];
    let sum = |i: usize, lane: usize| {
        (0..3).map(|j| u64::from(rows[j][lane]) * u64::from(factors[3 * i + j])).sum::<u64>()
    };
    for backend in vector_backends().into_iter().chain([Instructions::Portable]) {
        let mut sums = [[1; LANES]; 2];
        backend.sum_multiples(&(), &rows, &factors, &mut sums);
        assert_eq!(sums, [0, 1].map(|i| std::array::from_fn(|lane| sum(i, lane))), "{backend:?}");
    }
}

#[test]
fn batches_agree_with_division() {
    let primes: BatchResidues = std::array::from_fn(|lane| PRIMES[1 + lane]);
    let moduli = BatchModuli::new(primes);
    let mut rng = Rng::with_seed(1);
    let times = |a: u64, b: u32, i: usize| (u128::from(a) * u128::from(b) % u128::from(primes[i])) as u32;
    let form = |x: BatchResidues| std::array::from_fn(|i| times(1 << 32, x[i], i));
    for backend in vector_backends().into_iter().chain([Instructions::Portable]) {
        for (count, groups) in (0..20).flat_map(|count| [0..1, 1..3, 0..3, 0..4, 3..4].map(|g| (count, g))) {
            let mut draw = |is_active: bool| primes.map(|p| residue(p, &mut rng) * u32::from(is_active));
            let mut row = |_| ([draw(true)], std::array::from_fn(|group| draw(groups.contains(&group))));
            let rows: Vec<([BatchResidues; 1], [BatchResidues; 4])> = (0..count).map(&mut row).collect();
            let entry = |group: usize, i: usize| {
                let products =
                    rows.iter().map(|(a, by)| times((primes[i] - a[0][i]).into(), by[group][i], i));
                products.fold(0, |sum, product| (sum + product) % primes[i])
            };
            let expected: [BatchResidues; 4] = std::array::from_fn(|g| std::array::from_fn(|i| entry(g, i)));

            let rows: Vec<_> = rows.iter().map(|(a, by)| (a.map(form), by.map(form))).collect();
            let strips: Vec<Strip<BatchResidues>> = rows.iter().map(|(a, by)| (&a[..], by)).collect();
            let active = 1 << (8 * groups.start) | 1 << (8 * groups.end - 8);
            let mut sums = [Sums::default(); 2];
            let mut touched = [0; 2];
            let mut found = [[1; BATCH]; 4];
            backend.subtract_tile(&moduli.repairs, &mut sums, &mut touched, &[1], &strips, active);
            let set = backend.batch_take(&moduli, &mut sums[1], touched[1], &mut found);
            assert_eq!(found, expected.map(form), "{backend:?}");
            assert!((0..LANES).all(|lane| (set >> lane & 1 == 1) == (expected.as_flattened()[lane] != 0)));
            assert_eq!(sums.map(|sums| sums.0), [[0; LANES]; 2]);
            backend.batch_scale(&moduli, &mut found, &[1; BATCH]);
            assert_eq!(found, expected, "{backend:?}");
        }
    }
}

#[test]
fn barrett_reduction_is_exact_at_the_extremes() {
    for p in PRIMES {
        let top = u64::MAX / u64::from(p) * u64::from(p);
        for value in [0, u64::from(p) - 1, p.into(), top - 1, top, u64::MAX] {
            assert_eq!(u64::from(Modulus::new(p).reduce(value)), value % u64::from(p));
        }
    }
}
