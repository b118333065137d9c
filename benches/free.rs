//! Our reductions beside those of Buchberger's algorithm, like Table 1 of Hofstadler and Verron, and our times.

#[path = "../tests/free/systems.rs"]
mod systems;

use criterion::{Criterion, criterion_group, criterion_main};
use sigbasis::{Polynomial, groebner_basis, signature_basis};
use sigbasis_reference::PrimeField;
use sigbasis_reference::free::{Algebra, Counts, buchberger, interreduce};
use systems::{BENCHMARKS, Benchmark};

const PRIME: u64 = 32003;

/// The work of the oracle's Buchberger algorithm, which has no criteria.
fn plain(case: &Benchmark) -> Counts {
    let field = PrimeField::new(PRIME);
    let algebra = Algebra::new(&field, &[1; 3], &|| false);
    let import = |f: &Polynomial| {
        algebra.polynomial(f.terms().map(|(c, word)| (word.letters().collect(), c.to_i64().unwrap() as u64)))
    };
    let generators: Vec<_> = case.system(&PRIME.to_string()).polynomials().iter().map(import).collect();
    let (basis, counts) = buchberger(&algebra, &generators, case.max_degree).unwrap();
    assert_eq!(interreduce(&algebra, &basis).unwrap().len(), case.reduced);
    counts
}

fn table(_: &mut Criterion) {
    println!("Reductions / reductions to zero\n\n| System | `sig` | `gb` | Buchberger |\n|---|---|---|---|");
    for case in &BENCHMARKS {
        let system = case.system(&PRIME.to_string());
        let sig = signature_basis(&system, &case.options()).unwrap().statistics;
        let gb = groebner_basis(&system, &case.options()).unwrap().statistics().clone();
        assert_eq!(sig.get("zero_reductions"), case.zeros);
        let [sig, gb] = [sig, gb].map(|counts| {
            let zeros = counts.get("zero_reductions");
            format!(
                "{} / {}",
                counts.get("new_elements") + zeros + counts.get("pairs"),
                zeros + counts.get("zero_pairs")
            )
        });
        let Counts { reductions, zero_reductions, .. } = plain(case);
        println!("| {} | {sig} | {gb} | {reductions} / {zero_reductions} |", case.name);
    }
}

fn times(criterion: &mut Criterion) {
    for case in &BENCHMARKS {
        let (system, options) = (case.system(&PRIME.to_string()), case.options());
        let mut group = criterion.benchmark_group(case.name);
        group.sample_size(10).bench_function("gb", |bencher| {
            bencher.iter(|| {
                assert_eq!(groebner_basis(&system, &options).unwrap().polynomials().len(), case.reduced)
            });
        });
        group.bench_function("sig", |bencher| {
            let size = || signature_basis(&system, &options).unwrap().statistics.get("new_elements");
            bencher.iter(|| assert_eq!(size(), case.signatures as u64));
        });
    }
}

criterion_group!(benches, table, times);
criterion_main!(benches);
