//! The parser's fuzz target on seeded mutations of its seeds. `SIGBASIS_EFFORT` multiplies their number.

use std::fs;
use std::path::Path;

use crate::round_trip::survives;

/// The words of libFuzzer's dictionary, whose only escapes are `\xNN`.
fn dictionary(text: &str) -> Vec<Vec<u8>> {
    let word = |line: &str| {
        let mut pieces = line.trim_matches('"').split("\\x");
        let mut bytes = pieces.next().unwrap().as_bytes().to_vec();
        for piece in pieces {
            bytes.push(u8::from_str_radix(&piece[..2], 16).unwrap());
            bytes.extend(piece[2..].bytes());
        }
        bytes
    };
    text.lines().map(word).collect()
}

#[test]
fn mutated_seeds_are_refused_or_survive_printing() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz");
    let words = dictionary(&fs::read_to_string(folder.join("parser.dict")).unwrap());
    let mut paths: Vec<_> =
        fs::read_dir(folder.join("seeds")).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let seeds: Vec<_> = paths.iter().map(|path| fs::read(path).unwrap()).collect();
    let effort = std::env::var("SIGBASIS_EFFORT").map_or(1, |effort| effort.parse().unwrap());
    let mut accepted = 0;
    for case in 0..3000 * effort {
        let mut rng = fastrand::Rng::with_seed(case);
        let mut bytes = rng.choice(&seeds).unwrap().clone();
        for _ in 0..rng.usize(1..4) {
            let place = rng.usize(..=bytes.len());
            let end = bytes.len().min(place + rng.usize(..3) * rng.usize(..4));
            let source = rng.choice(&seeds).unwrap();
            let piece: Vec<u8> = match rng.u8(..4) {
                0 => Vec::new(),
                1 => rng.choice(&words).unwrap().clone(),
                2 => vec![rng.u8(9..127)],
                _ => source.iter().copied().skip(rng.usize(..source.len())).take(rng.usize(1..12)).collect(),
            };
            bytes.splice(place..end, piece);
        }
        let survived = std::panic::catch_unwind(|| survives(&bytes));
        accepted += u64::from(
            survived.unwrap_or_else(|_| panic!("case {case}: {:?}", String::from_utf8_lossy(&bytes))),
        );
    }
    assert!(accepted > 150 * effort, "{accepted}");
}
