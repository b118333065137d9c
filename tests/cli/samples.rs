//! One saved file of each stored format. Every later release must read them as they are: add samples, and never
//! change one.

use pretty_assertions::assert_eq;
use sigbasis::text::{read_signature_basis, read_system};
use sigbasis::{Options, SignatureOrder, check_certificate, check_signature_basis};

use crate::{Folder, system};

const MORA: &str = "x,y\n0\nx^2*y^2-1, y^5-x^2*y, x^5-x*y^2";

#[test]
fn system_version_1() {
    assert_eq!(
        read_system(include_bytes!("samples/system-v1.ms")).unwrap().to_string(),
        "order: elim:1\nmodule: top\nt,x_1,y\n7\n[t^2+3*x_1,y],\n[0,x_1^2+2*x_1+1]\n"
    );
}

#[test]
fn json_version_1() {
    let saved = read_signature_basis(&system(MORA), include_bytes!("samples/signatures-v1.json")).unwrap();
    assert_eq!((saved.order, saved.elements.len()), (SignatureOrder::Schreyer, 11));
    assert!(check_signature_basis(&system(MORA), &saved, &Options::new()).unwrap().is_confirmed());
}

#[test]
fn certificate_version_1() {
    let confirms = |text: &str| {
        let saved = include_bytes!("samples/certificate-v1.bin");
        check_certificate(&system(text), saved, &Options::new()).unwrap().is_confirmed()
    };
    let modular = MORA.replace("\n0\n", "\n32003\n");
    assert!(confirms(&modular));
    assert!(!confirms(&modular.replace("-1", "-2")));
}

/// What release 0.1.0 wrote for each setting: `NAME.basis` by `gb`, `NAME.certificate` by `gb --certificate`, and by
/// `sig --format json` both `NAME.signatures` and, with the oracle, `NAME.labelled`.
fn released() -> Folder {
    let folder = Folder::with(&[]);
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/samples/0.1.0")).unwrap() {
        let entry = entry.unwrap();
        std::fs::copy(entry.path(), folder.path(entry.file_name().to_str().unwrap())).unwrap();
    }
    folder
}

fn options(setting: &str) -> &'static str {
    match setting {
        "differential" => "--max-order 1",
        "free" => "--max-degree 5",
        "truncated" => "--max-degree 3",
        _ => "",
    }
}

#[test]
fn every_file_of_the_release_opens_in_every_setting() {
    let folder = released();
    let mut judged = 0;
    for name in folder.names() {
        let (setting, kind) = name.split_once('.').unwrap();
        let options = options(setting);
        match kind {
            "ms" => {
                let basis = folder.run(&format!("gb {name} {options}")).ends(0);
                assert_eq!(system(&basis), system(&folder.read(&format!("{setting}.basis"))), "{name}");
            }
            // With several parameters the release judged nothing.
            "basis" | "signatures" | "labelled" | "certificate" if setting != "parameters" => {
                let run = folder.run(&format!("check {setting}.ms {name} {options}"));
                assert!(run.out.starts_with("confirmed"), "{name}: {}{}", run.out, run.err);
                judged += 1;
            }
            _ => {}
        }
    }
    assert_eq!(judged, 18 * 4);
    assert_eq!(system(&folder.run("syz prime.ms").ends(0)), system(&folder.read("prime.syzygies")));
    assert!(
        folder
            .run("sig truncated.ms --resume truncated.labelled --verify")
            .ends(0)
            .starts_with("# signature order")
    );
}

#[test]
fn verdicts_keep_their_fields() {
    let folder = released();
    for (saved, claim) in [("confirmed.verdict", "prime.basis"), ("refuted.verdict", "prime.ms")] {
        let saved: serde_json::Value = folder.read(saved).parse().unwrap();
        let today: serde_json::Value =
            folder.run(&format!("check prime.ms {claim} --format json")).out.parse().unwrap();
        assert!(saved.as_object().unwrap().keys().all(|key| today.get(key).is_some()), "{today}");
        assert_eq!(
            [&saved["version"], &saved["verdict"], &saved["extent"]],
            [&today["version"], &today["verdict"], &today["extent"]]
        );
    }
}

#[test]
fn every_command_keeps_its_flags() {
    let folder = released();
    for line in folder.read("flags.txt").lines() {
        let (command, flags) = line.split_once(' ').unwrap();
        let help = folder.run(&format!("{command} --help")).ends(0);
        let offered: Vec<_> = help.split([' ', ',', '[', '\n']).collect();
        flags.split(' ').for_each(|flag| assert!(offered.contains(&flag), "{command} {flag}"));
    }
}
