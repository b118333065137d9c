//! Certificates: right ones are confirmed, and no other is.

use sigbasis::check::Violation;
use sigbasis::{Certainty, Error, Options, System, certified_basis, check_certificate, groebner_basis};

use crate::{CYCLIC, all_settings, engines};

fn certificate(system: &System, options: &Options) -> Vec<u8> {
    let mut bytes = Vec::new();
    certified_basis(system, options, &mut bytes).unwrap();
    bytes
}

/// Puts the checksum right, as the manual defines it, so that damage reaches the reader and the verifier.
fn sealed(mut bytes: Vec<u8>) -> Vec<u8> {
    bytes.truncate(bytes.len() - 8);
    let step = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    let sum = bytes.iter().fold(0xcbf2_9ce4_8422_2325, step);
    bytes.extend(sum.to_le_bytes());
    bytes
}

#[test]
fn certificates_prove_the_basis_in_every_setting() {
    for system in all_settings() {
        let basis = groebner_basis(&system, &Options::new()).unwrap();
        for options in engines() {
            let bytes = certificate(&system, &options);
            assert!(sigbasis::is_certificate(&bytes));
            for prove in [false, true] {
                let verdict = check_certificate(&system, &bytes, &Options::new().prove(prove)).unwrap();
                assert_eq!(verdict.basis(), Some(basis.system()), "{system}\n{verdict}");
                assert!(!prove || verdict.certainty() == Certainty::Exact);
            }
        }
    }
}

#[test]
fn a_foreign_certificate_is_refuted() {
    let bytes = certificate(&"x,y\n7\nx^2-y, x*y-1".parse().unwrap(), &Options::new());
    let others = [
        "x,y\n7\nx^2-y, x*y-2",
        "x,y\n11\nx^2-y, x*y-1",
        "order: deglex\nx,y\n7\nx^2-y, x*y-1",
        "x,y\n7\nx^2-y",
    ];
    for other in others {
        let verdict = check_certificate(&other.parse().unwrap(), &bytes, &Options::new()).unwrap();
        assert_eq!(verdict.violation(), Some(&Violation::ForeignCertificate));
    }
}

#[test]
fn every_cut_and_every_changed_byte_is_an_input_error() {
    let system = format!("a,b,c,d\n32003\n{CYCLIC}").parse().unwrap();
    let bytes = certificate(&system, &Options::new());
    for place in 0..bytes.len() {
        let mut changed = bytes.clone();
        changed[place] ^= 1 << (place % 8);
        for damaged in [&bytes[..place], &changed, &[&bytes[..], &bytes[..=place]].concat()] {
            assert!(matches!(check_certificate(&system, damaged, &Options::new()), Err(Error::Input(_))));
        }
    }
}

/// With its checksum put right, an altered certificate may still be a proof, but only of the true basis.
#[test]
fn no_altered_certificate_proves_a_wrong_basis() {
    let mut rng = fastrand::Rng::with_seed(7);
    let mut refuted = 0;
    let mut refused = 0;
    for system in all_settings() {
        let basis = groebner_basis(&system, &Options::new()).unwrap();
        let bytes = certificate(&system, &Options::new());
        for round in 0..200 {
            let mut damaged = bytes.clone();
            let place = rng.usize(23..bytes.len() - 8);
            match round % 5 {
                0 => damaged[place] = rng.u8(..),
                1 => damaged[place] ^= 1 << rng.u8(..2),
                2 => drop(damaged.remove(place)),
                3 => drop(damaged.splice(place..place, [0xff; 4])),
                _ => damaged.truncate(place + 8),
            }
            match check_certificate(&system, &sealed(damaged), &Options::new().prove(round % 3 == 0)) {
                Ok(verdict) if verdict.is_confirmed() => assert_eq!(verdict.basis(), Some(basis.system())),
                Ok(_) => refuted += 1,
                Err(_) => refused += 1,
            }
        }
    }
    assert!(refuted > 300 && refused > 300, "{refuted} {refused}");
}

#[test]
fn a_failed_write_is_an_error() {
    let system = format!("a,b,c,d\n32003\n{CYCLIC}").parse().unwrap();
    assert!(matches!(certified_basis(&system, &Options::new(), &mut [0; 100][..]), Err(Error::Io(_))));
}
