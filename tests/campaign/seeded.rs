//! The fuzz targets on seeded inputs.

use crate::targets::{self, Fate};

fn seeded(seed: u64, length: usize) -> Vec<u8> {
    let mut bytes = vec![0; length];
    fastrand::Rng::with_seed(seed).fill(&mut bytes);
    bytes
}

/// Of `count` seeded strings of `length` bytes, those for which `target` returns true.
fn successes(count: u64, length: usize, target: impl Fn(&[u8]) -> bool) -> u64 {
    (0..count).filter(|&seed| target(&seeded(seed, length))).count() as u64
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
    // One byte chooses a certificate, and each four after it make an edit.
    for (count, length, least_refused) in [(100, 1, 0), (3000, 5, 1900), (1000, 13, 850)] {
        let fates: Vec<_> = (0..count).map(|seed| targets::certificate(&seeded(seed, length))).collect();
        let [accepted, refused, timed_out] = [Fate::Accepted, Fate::Refused, Fate::TimedOut]
            .map(|fate| fates.iter().filter(|each| **each == fate).count() as u64);
        let counts = format!("{accepted} accepted, {refused} refused, {timed_out} timed out");
        assert!(refused >= least_refused && timed_out <= count / 20, "{counts}");
        assert!(length > 1 || refused == 0, "{counts}");
    }
}
