//! Our reductions beside those of Buchberger's algorithm, like Table 1 of Hofstadler and Verron.
//! It prints the table of docs/free-algebra.md. The entries are counts, not times.

#[path = "../tests/free/systems.rs"]
mod systems;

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

fn main() {
    println!(
        "| System | Signature basis | Reduced basis | `sig` | `gb` | Buchberger |\n|---|--:|--:|--:|--:|--:|"
    );
    for case in &BENCHMARKS {
        let system = case.system(&PRIME.to_string());
        let sig = signature_basis(&system, &case.options()).unwrap().statistics;
        let gb = groebner_basis(&system, &case.options()).unwrap();
        let Benchmark { name, signatures, reduced, zeros, .. } = *case;
        let found = (sig.get("new_elements") as usize, gb.polynomials().len(), sig.get("zero_reductions"));
        assert_eq!(found, (signatures, reduced, zeros), "{name}");
        let [sig, gb] = [&sig, gb.statistics()].map(|counts| {
            let zeros = counts.get("zero_reductions");
            format!(
                "{} / {}",
                counts.get("new_elements") + zeros + counts.get("pairs"),
                zeros + counts.get("zero_pairs")
            )
        });
        let Counts { reductions, zero_reductions, .. } = plain(case);
        println!("| {name} | {signatures} | {reduced} | {sig} | {gb} | {reductions} / {zero_reductions} |");
    }
}
