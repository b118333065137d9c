//! The conformance suite.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::LazyLock;

use pretty_assertions::assert_eq;
use sigbasis::{Options, System};

use crate::shell::{json, shell};

/// A folder in which `suite` has been written.
static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR"));
    let (status, output) = shell(&folder, "rm -rf suite && sigbasis suite --out suite");
    assert_eq!(status, 0, "{output}");
    folder
});

fn read(name: &str) -> String {
    std::fs::read_to_string(FOLDER.join("suite").join(name)).unwrap()
}

#[test]
fn the_cases_are_named_and_tagged_and_the_fast_engine_gives_their_answers() {
    let index = json(&FOLDER.join("suite/index.json"));
    let cases = index["cases"].as_array().unwrap();
    let names: HashSet<_> = cases.iter().map(|case| case["name"].as_str().unwrap()).collect();
    assert!(names.len() == cases.len() && cases.len() >= 300);
    for case in cases {
        let name = case["name"].as_str().unwrap();
        assert!(
            [&case["trap"], &case["description"], &case["ring"]["order"]].iter().all(|tag| tag.is_string())
        );
        let system: System = read(&format!("{name}.ms")).parse().unwrap();
        let basis = sigbasis::groebner_basis(&system, &Options::new()).unwrap();
        assert_eq!(basis.system().to_string(), read(&format!("{name}.expected")), "{name}");
    }
}

#[test]
fn the_files_are_the_same_on_every_run() {
    for (name, contents) in sigbasis::campaign::suite(&Options::new()).unwrap() {
        assert_eq!(contents, read(&name), "{name}");
    }
}

#[test]
fn a_replay_passes_our_engines_and_names_the_cases_that_a_program_fails() {
    let (status, output) =
        shell(&FOLDER, "sigbasis fuzz --replay suite --shard 0/23 --min-judged 90% --timeout 60");
    assert_eq!(status, 0, "{output}");
    let (status, output) =
        shell(&FOLDER, "sigbasis fuzz --replay suite --against 'cat {}' --prime 7 --orders lex");
    assert!(status == 1 && output.contains("(suite/univariate-gcd-p7-lex.ms)"), "{output}");
    assert!(!output.contains("-q-") && !output.contains("-grevlex.ms"), "{output}");
}
