//! The fast engine on the standard families. Each answer is checked before it is timed, and the counts that
//! explain the time are printed beside it.

use std::hint::black_box;
use std::time::Duration;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use sigbasis::{Domain, Kernel, Options, System, check_reduced_basis, examples, groebner_basis};

const COUNTERS: [&str; 7] =
    ["signatures", "syzygy", "koszul", "rewrite", "zero_reductions", "new_elements", "pairs"];

/// Times the basis of `system`. The throughput is in bases a second.
fn time(criterion: &mut Criterion, group: &str, name: &str, system: &System, options: &Options) {
    let mut checked = None;
    let mut group = criterion.benchmark_group(group);
    group.sample_size(10).warm_up_time(Duration::from_secs(1)).throughput(Throughput::Elements(1));
    group.bench_function(name, |bencher| {
        let expected = checked.get_or_insert_with(|| {
            let basis = groebner_basis(system, options).unwrap();
            let verdict = check_reduced_basis(system, basis.system(), &Options::new()).unwrap();
            assert!(verdict.is_confirmed(), "{name}: {verdict}");
            let counts = COUNTERS.map(|counter| format!("{counter} {}", basis.statistics().get(counter)));
            eprintln!("\n{name}: {}", counts.join(", "));
            basis.polynomials().len()
        });
        bencher.iter(|| {
            assert_eq!(groebner_basis(black_box(system), options).unwrap().polynomials().len(), *expected)
        });
    });
    group.finish();
}

fn family(name: &str, size: usize, domain: Option<Domain>) -> (String, System) {
    (format!("{name}-{size}"), examples::by_name(name, Some(size), domain).unwrap())
}

fn fields(criterion: &mut Criterion) {
    for (name, size) in [("katsura", 11), ("cyclic", 8), ("eco", 12), ("noon", 8), ("reimer", 7)] {
        let (name, system) = family(name, size, None);
        time(criterion, "prime", &name, &system, &Options::new());
        time(criterion, "verified", &name, &system, &Options::new().verify(true));
    }
    for (name, size) in [("katsura", 10), ("cyclic", 7), ("noon", 7)] {
        let (name, system) = family(name, size, Some(Domain::Rationals));
        time(criterion, "rational", &name, &system, &Options::new());
    }
}

fn kernels(criterion: &mut Criterion) {
    let (name, system) = family("katsura", 12, None);
    for kernel in [Kernel::Portable, Kernel::Avx2, Kernel::Avx512] {
        if kernel.is_available() {
            time(criterion, "kernel", &format!("{name}-{kernel:?}"), &system, &Options::new().kernel(kernel));
        } else {
            eprintln!("skipped: this processor cannot run the {kernel:?} kernel");
        }
    }
}

/// Systems of the size that fuzzing lives on.
fn tiny(criterion: &mut Criterion) {
    for (name, size) in [("katsura", 3), ("cyclic", 4)] {
        let (name, system) = family(name, size, None);
        time(criterion, "tiny", &name, &system, &Options::new());
    }
}

criterion_group!(benches, fields, kernels, tiny);
criterion_main!(benches);
