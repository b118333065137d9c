//! Systems large enough for the default thresholds, by every path. The checkers judge the first answer.

use crate::system::tuning::Tuning;
use crate::{
    Domain, Kernel, Options, Prime, Route, Statistics, System, check_reduced_basis, examples, groebner_basis,
};

/// Random quadrics with a common root at the origin, and more of them than variables.
fn overdetermined(variables: usize, count: usize, p: u32) -> System {
    let mut rng = fastrand::Rng::with_seed(1);
    let names = (0..variables).map(|v| format!("x{v}"));
    let names: Vec<String> = names.collect();
    let factors = |i: usize| names[i..].iter().map(String::as_str).chain(["1"]).map(move |other| (i, other));
    let mut quadric = |_| {
        let terms =
            (0..variables).flat_map(factors).map(|(i, other)| format!("{}*x{i}*{other}", rng.u32(..p)));
        terms.collect::<Vec<_>>().join("+")
    };
    let generators: Vec<String> = (0..count).map(&mut quadric).collect();
    format!("{}\n{p}\n{}", names.join(","), generators.join(",")).parse().unwrap()
}

/// What the default thresholds did.
fn agrees_by_every_path(system: &System) -> Statistics {
    let expected = groebner_basis(system, &Options::new()).unwrap();
    assert!(check_reduced_basis(system, expected.system(), &Options::new()).unwrap().is_confirmed());
    let plain =
        Tuning { shared_terms: usize::MAX, combine_above: 1 << 20, patience: u64::MAX, ..Tuning::default() };
    let kernels: Vec<_> =
        [Kernel::Portable, Kernel::Avx2, Kernel::Avx512].into_iter().filter(|k| k.is_available()).collect();
    for (round, tuning) in (0..6).map(Tuning::seeded).chain([plain]).enumerate() {
        let mut options = Options::new().threads(1 + round % 3).kernel(kernels[round % kernels.len()]);
        options.tuning = tuning;
        let basis = groebner_basis(system, &options.verify(round % 2 == 1)).unwrap();
        assert!(basis.system() == expected.system(), "{tuning:?}");
    }
    expected.statistics
}

fn family(name: &str, size: usize, p: u32) -> System {
    let domain = if p == 0 { Domain::Rationals } else { Domain::Prime(Prime::new(p).unwrap()) };
    examples::by_name(name, Some(size), Some(domain)).unwrap()
}

#[test]
fn a_regular_dense_system_keeps_its_signatures() {
    for p in [(1 << 31) - 1, 65521] {
        let statistics = agrees_by_every_path(&family("katsura", 8, p));
        assert_eq!(statistics.get("handovers"), 0);
    }
}

#[test]
fn degree_falls_lead_to_a_handover() {
    for system in [family("cyclic", 6, 32003), family("eco", 9, (1 << 31) - 1)] {
        let statistics = agrees_by_every_path(&system);
        assert_eq!(statistics.get("handovers"), 1);
        assert!(statistics.get("combinations") > 0);
    }
}

#[test]
fn rows_that_vanish_lead_to_a_handover() {
    for p in [2, 31, 65537] {
        let system = overdetermined(8, 14, p);
        agrees_by_every_path(&system);
        let zero_reductions = |patience| {
            let mut options = Options::new();
            options.tuning = Tuning { patience, lanes: 4, ..Tuning::default() };
            groebner_basis(&system, &options).unwrap().statistics.get("zero_reductions")
        };
        assert!(zero_reductions(0) < zero_reductions(u64::MAX), "modulo {p}");
    }
}

#[test]
fn a_matrix_of_redundant_leads_leads_to_a_handover() {
    let text = "a,b,c,d,e,f\n32003
        6*a*f+20*b^2*f+29*b^3+27*b*d^2,
        26*c*e^2+4*f+10*c^2*e+5*a*f,
        17*b+26*d*f+16*b*d+17*b*d^2,
        22*c^3+14*a*d^2+27*d*e+8*a^2*b";
    let [eager, patient] = [0, u64::MAX].map(|idle_entries| {
        let mut options = Options::new();
        options.tuning.idle_entries = idle_entries;
        groebner_basis(&text.parse().unwrap(), &options).unwrap()
    });
    assert_eq!([&eager, &patient].map(|basis| basis.statistics.get("handovers")), [1, 0]);
    assert_eq!(eager.system, patient.system);
}

#[test]
fn reducers_are_inherited_only_where_matrices_share_their_columns() {
    let quadrics = "a,b,c,d\n32003\na^2+2*b*c+3*d^2, b^2+5*a*d+7*c*d, c^2+a*b+11*b*d, a*c+13*b*d+d^2";
    for route in [Route::Signatures, Route::Pairs] {
        for (system, shares) in [(family("katsura", 7, 32003), true), (quadrics.parse().unwrap(), false)] {
            let mut options = Options::new().route(route).verify(true);
            options.tuning.always_heritable = true;
            let basis = groebner_basis(&system, &options).unwrap();
            assert_eq!(basis.statistics.get("inherited_rows") > 0, shares, "{route:?}");
            assert_eq!(basis.system, groebner_basis(&system, &Options::new()).unwrap().system);
        }
    }
}

#[test]
fn threads_that_share_each_sweep_find_the_same_basis() {
    let fields = ["2147483647", "251", "18446744069414584321"];
    for (name, field) in ["katsura", "cyclic", "eco"].into_iter().flat_map(|name| fields.map(|p| (name, p))) {
        let text = family(name, 6, 32003).to_string().replacen("\n32003\n", &format!("\n{field}\n"), 1);
        let system: System = text.parse().unwrap();
        assert!(system.to_string().contains(field));
        let expected = groebner_basis(&system, &Options::new()).unwrap();
        for (threads, shared_terms) in [(2, 1), (3, usize::MAX), (5, 1)] {
            let mut options = Options::new().threads(threads).verify(true);
            options.tuning = Tuning {
                parallel_entries: 0,
                panel_entries: 1,
                shortest_errand: 1,
                short_rows: 0,
                short_columns: 0,
                shared_terms,
                tile: 3,
                ..Tuning::default()
            };
            let basis = groebner_basis(&system, &options).unwrap();
            assert!(basis.system == expected.system, "{name} modulo {field} on {threads} threads");
        }
    }
}

#[test]
fn single_rows_and_blocks_find_the_same_signatures() {
    for system in [family("noon", 5, 32003), family("cyclic", 5, 32003)] {
        let [blocks, rows] = [0, 1000].map(|short_columns| {
            let mut options = Options::new().route(Route::Signatures).verify(true);
            options.tuning.short_columns = short_columns;
            let basis = groebner_basis(&system, &options).unwrap();
            (
                ["signatures", "zero_reductions", "degree_falls"].map(|name| basis.statistics.get(name)),
                basis.system,
            )
        });
        assert_eq!(blocks, rows);
    }
}

#[test]
fn substitution_wins_where_the_quotient_is_large() {
    let text = "order: lex\nv,w,x,y,z\n32003
        y-(z+1)^3, x-(y+z+2)^3, w-(x+z+3)^3, v-(w+z+4)^3, (v+z+5)^3+z+6";
    let system: System = text.parse().unwrap();
    let basis = groebner_basis(&system, &Options::new().verify(true)).unwrap();
    assert_eq!((basis.polynomials()[0].degree(), basis.statistics.get("fglm_dimension")), (Some(243), 0));
}

#[test]
fn most_primes_follow_the_trace() {
    for system in [family("katsura", 7, 0), family("cyclic", 6, 0), family("eco", 8, 0)] {
        let statistics = agrees_by_every_path(&system);
        assert!(
            statistics.get("primes") > 1 && statistics.get("discarded_primes") < statistics.get("primes")
        );
    }
}

#[test]
fn large_primes_agree_by_every_path() {
    for p in ["2^32-5", "2^64-59", "2^255-19", "2^512-569", "2^521-1"] {
        let system: System =
            family("katsura", 5, 0).to_string().replacen("\n0\n", &format!("\n{p}\n"), 1).parse().unwrap();
        agrees_by_every_path(&system);
        let lex: System = format!("order: lex\n{system}").parse().unwrap();
        assert_eq!(groebner_basis(&lex, &Options::new().verify(true)).unwrap().polynomials().len(), 5);
    }
}

#[test]
fn bits_and_field_equations_agree_with_words() {
    let quadrics = overdetermined(11, 10, 2).to_string();
    let equations: Vec<String> = (0..11).map(|i| format!("x{i}^2+x{i}")).collect();
    let system = format!("{},{}", quadrics.trim_end(), equations.join(",")).parse().unwrap();
    agrees_by_every_path(&system);
}

#[test]
fn lex_over_q_is_expanded_from_a_parametrisation_if_there_is_one() {
    // In shape position with simple solutions, in shape position with double ones, and in no shape position.
    for (last, is_simple) in [("z^3+x*z-y+3", true), ("(z^2+x*z-y+3)^2", false), ("z^3-z", false)] {
        let system: System =
            format!("order: lex\nx,y,z\n0\nx^2+y*z-2*x+1, y^2-x*y+3*x-2, {last}").parse().unwrap();
        let mut direct = Options::new().prove(true);
        direct.tuning.wiedemann_dimension = usize::MAX;
        let mut options = Options::new();
        options.tuning = Tuning { shortest_turn: 1, wiedemann_dimension: 0, ..Tuning::default() };
        let basis = groebner_basis(&system, &options).unwrap();
        assert!(basis.statistics.get("fglm_dimension") == 12 || !is_simple, "{last}");
        assert_eq!(basis.system, groebner_basis(&system, &direct).unwrap().system, "{last}");
    }
}

#[test]
fn wider_exponents_repeat_no_matrix() {
    for text in [
        "x,y,z\n7\nx^60*y-z^61, x*y^59-z^60, x^3*z^50-y^53",
        "order: elim:1\nt,x,y,z\n7\nt*x^60-y^61, t^2*y^59-z^61, t*z^70-x^71",
    ] {
        let [narrow, wide] = [8, 32].map(|exponent_bits| {
            let mut options = Options::new();
            options.tuning = Tuning {
                exponent_bits,
                shortest_turn: u64::MAX,
                pairing_work: u64::MAX / 4,
                ..Tuning::default()
            };
            groebner_basis(&text.parse().unwrap(), &options).unwrap()
        });
        assert_eq!(narrow.system, wide.system);
        assert_eq!([&narrow, &wide].map(|basis| basis.statistics.get("widenings")), [1, 0], "{text}");
        // The order of the reducers depends on the work so far, so a few matrices may differ.
        let [narrow, wide] = [narrow, wide].map(|basis| basis.statistics.get("matrices"));
        assert!(narrow <= wide + wide / 8, "{text}: {narrow} against {wide}");
    }
}

#[test]
fn coprime_leads_and_monomials_form_no_pairs() {
    let names: Vec<String> = (0..300).map(|i| format!("x{i}")).collect();
    let squares = names.iter().map(|name| format!("{name}^2-1"));
    let edges = names.windows(2).map(|pair| pair.join("*"));
    for generators in [squares.collect::<Vec<_>>(), edges.collect()] {
        let system = format!("{}\n7\n{}", names.join(","), generators.join(",")).parse().unwrap();
        let basis = groebner_basis(&system, &Options::new()).unwrap();
        assert_eq!(basis.polynomials().len(), generators.len());
        assert_eq!(["pairs", "signatures"].map(|name| basis.statistics.get(name)), [0, 0]);
    }
}

#[test]
fn a_high_power_is_reduced_by_squaring() {
    let basis: System = "x,y\n7\nx^2-y, y^3-x".parse().unwrap();
    // Modulo the ideal x⁶ = x.
    let [power, form] =
        ["3*x^1000000000*y+x^1000000001+y", "3*y+x+y"].map(|text| basis.ring.parse(text).unwrap());
    assert_eq!(super::remainders(&basis, &[power], &Options::new()).unwrap(), [form]);
}
