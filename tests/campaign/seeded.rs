//! The fuzz targets on seeded inputs.

use crate::targets;

/// Of `count` seeded strings of `length` bytes, those for which `target` returns true.
fn successes(count: u64, length: usize, target: impl Fn(&[u8]) -> bool) -> u64 {
    let run = |&seed: &u64| {
        let mut bytes = vec![0; length];
        fastrand::Rng::with_seed(seed).fill(&mut bytes);
        target(&bytes)
    };
    (0..count).filter(run).count() as u64
}

#[test]
fn the_differential_target_passes() {
    assert!(successes(200, 1000, targets::differential) >= 120);
}

#[test]
fn the_invariants_target_passes() {
    assert!(successes(200, 1000, targets::invariants) >= 120);
}

#[test]
fn short_strings_are_cases_too() {
    for length in [0, 1, 5, 40] {
        assert!(successes(5, length, targets::differential) + successes(5, length, targets::invariants) >= 5);
    }
}

#[test]
fn edited_texts_are_refused_or_read_back() {
    for folder in ["examples", "fuzz/seeds"] {
        let files = std::fs::read_dir(std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
        let paths = files.map(|file| file.unwrap().path());
        for path in paths.filter(|path| path.extension().is_some_and(|extension| extension != "rs")) {
            let text = std::fs::read(&path).unwrap();
            // The length of an input chooses the ring in which it is read as a claim.
            let padded = |blanks| [&text[..], &vec![b' '; blanks]].concat();
            let text = (0..16).map(padded).find(|text| targets::parser(text));
            let text = text.unwrap_or_else(|| panic!("{} is not read", path.display()));
            let edited = |script: &[u8]| {
                let mut text = text.clone();
                targets::edit(&mut text, script);
                targets::parser(&text)
            };
            assert!((1..300).contains(&successes(300, 4, edited)), "{}", path.display());
        }
    }
}

#[test]
fn edited_certificates_are_refused_or_right() {
    assert_eq!(successes(100, 1, targets::certificate), 100);
    assert!(successes(3000, 5, targets::certificate) < 1000);
    assert!(successes(1000, 13, targets::certificate) < 100);
}
