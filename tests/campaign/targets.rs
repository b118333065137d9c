//! The bodies of the targets in `fuzz/`. Each panics on a fault, and says whether its input got as far as a comparison.

#[path = "../cli/round_trip.rs"]
mod round_trip;

use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use sigbasis::campaign::{Campaign, Scope, Task};
use sigbasis::{Error, Options, System, text};

/// The tasks whose answers the checkers judge.
const CHECKED: [Task; 4] = [Task::Signatures, Task::Strategy, Task::Verify, Task::Judge];

/// One for each family of engines and checkers. The last is cut off at degree 5.
const SYSTEMS: [&str; 11] = [
    "x,y,z\n32003\nx+2*y+2*z-1, x^2+2*y^2+2*z^2-x, 2*x*y+2*y*z-y",
    "x,y,z\n2\nx^2*y^2*z^2+z^2, z^2+z, x*y*z^2+y^2",
    "w,x,y,z\n2147483647\nw+x+y+z, w*x+x*y+y*z+z*w, w*x*y+x*y*z+y*z*w+z*w*x, w*x*y*z-1",
    "order: lex\nx,y\n101\nx^2+y^2-1, x*y-2",
    "x,y\n18446744073709551629\nx^2-y, x*y-1",
    "x,y\n0\n3*x^2-y/2, x*y-7",
    "x,y\nZZ\n3*x*y+x, 2*y^2+x",
    "x,y\nGF(7)[t]\nt*x^2+y, (t+1)*x*y-1",
    "module: pot\nx,y\n7\n[x,y], [y^2,x+1]",
    "algebra: weyl\nx,d\n101\nx*d^2+d, x^2*d-x",
    "algebra: free\nx,y\n101\nx*y*x-y*x*y, x*x-y*x",
];

struct Sample {
    system: System,
    certificate: Vec<u8>,
}

static SAMPLES: LazyLock<[Sample; SYSTEMS.len()]> = LazyLock::new(|| {
    SYSTEMS.map(|text| {
        let system = text.parse().unwrap();
        let mut certificate = Vec::new();
        let options = if text.contains("free") { Options::new().max_degree(5) } else { Options::new() };
        sigbasis::certified_basis(&system, &options, &mut certificate).unwrap();
        Sample { system, certificate }
    })
});

fn brief() -> Options {
    Options::new().timeout(Duration::from_millis(500))
}

fn judge(tasks: impl IntoIterator<Item = Task>, bytes: &[u8]) -> bool {
    let campaign = Campaign::own().scope(Scope::full().tasks(tasks));
    let report = campaign.replay(&campaign.draw(bytes).unwrap()).unwrap();
    if report.failed() > 0 {
        report.assert_passed();
    }
    report.passed() > 0
}

/// The fast engines agree with the oracle, and with themselves on other generators.
pub fn differential(bytes: &[u8]) -> bool {
    judge(Task::ALL.iter().copied().filter(|task| !CHECKED.contains(task)), bytes)
}

/// The checkers accept the signature bases and certificates of both engines.
pub fn invariants(bytes: &[u8]) -> bool {
    judge(CHECKED, bytes)
}

/// What is read as a system, a basis or a signature basis prints as a text that reads the same.
pub fn parser(bytes: &[u8]) -> bool {
    let system = &SAMPLES[bytes.len() % SAMPLES.len()].system;
    let read = [text::read_system(bytes), text::read_basis(system.ring(), bytes)];
    // An empty list is printed as `0`, which is a list of one.
    for system in read.iter().flatten().filter(|system| !system.polynomials().is_empty()) {
        assert_eq!(text::read_system(system.to_string().as_bytes()).as_ref(), Ok(system));
    }
    let claim = text::read_signature_basis(system, bytes);
    if let Ok(claim) = &claim {
        let again = text::read_signature_basis(system, claim.display_json().to_string().as_bytes()).unwrap();
        assert_eq!(again.elements, claim.elements);
        // Any verdict will do, but no panic.
        let _ = sigbasis::check_signature_basis(system, claim, &brief());
    }
    round_trip::survives(bytes) || read.iter().any(Result::is_ok) || claim.is_ok()
}

/// Applies the edits in `script`, four bytes each: the place, the kind of edit, and a value.
pub fn edit(bytes: &mut Vec<u8>, script: &[u8]) {
    for &[low, high, kind, value] in script.as_chunks().0 {
        let place = usize::from(u16::from_le_bytes([low, high])) % (bytes.len() + 1);
        let end = bytes.len().min(place + usize::from(value % 32));
        match (kind % 6, bytes.get_mut(place)) {
            (0, Some(byte)) => *byte = value,
            (1, Some(byte)) => *byte = byte.wrapping_add(value % 5).wrapping_sub(2),
            (2, _) => drop(bytes.drain(place..end)),
            (3, _) => drop(bytes.splice(place..place, bytes[place..end].to_vec())),
            (4, _) => drop(bytes.splice(place..place, vec![0xff; usize::from(value % 10)])),
            _ => bytes.insert(place, value),
        }
    }
}

/// What becomes of an edited certificate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Accepted,
    Refused,
    /// A limit was reached, which is no refusal.
    TimedOut,
}

/// Counts a time-out, and shows the count whenever it has doubled.
fn timed_out() -> Fate {
    static COUNT: AtomicU64 = AtomicU64::new(0);
    let count = COUNT.fetch_add(1, Ordering::Relaxed) + 1;
    if count.is_power_of_two() {
        eprintln!("{count} certificates were neither accepted nor refused within the limits");
    }
    Fate::TimedOut
}

/// An edited certificate is accepted only if its basis is right. The checksum is made right again, so that the edits
/// reach the verifier.
pub fn certificate(bytes: &[u8]) -> Fate {
    let (&choice, script) = bytes.split_first().unwrap_or((&0, &[]));
    let Sample { system, certificate } = &SAMPLES[usize::from(choice) % SAMPLES.len()];
    let mut forged = certificate[..certificate.len() - size_of::<u64>()].to_vec();
    edit(&mut forged, script);
    let step = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    forged.extend(forged.iter().fold(0xcbf2_9ce4_8422_2325, step).to_le_bytes());
    let verdict = match sigbasis::check_certificate(system, &forged, &brief()) {
        Ok(verdict) => verdict,
        Err(Error::Limit(_)) => return timed_out(),
        Err(_) => return Fate::Refused,
    };
    let Some(proved) = verdict.basis() else { return Fate::Refused };
    let bound = verdict.extent().degree();
    let up_to = |bound: Option<u64>| bound.into_iter().fold(Options::new(), Options::max_degree);
    // Beyond its bound a certificate claims only that the elements lie in the ideal.
    let (within, beyond): (Vec<_>, Vec<_>) =
        proved.polynomials().iter().cloned().partition(|f| bound.is_none() || f.degree() <= bound);
    for f in beyond {
        let (forms, _) =
            sigbasis::normal_forms(system, std::slice::from_ref(&f), &up_to(f.degree())).unwrap();
        assert!(forms[0].is_zero(), "accepted:\n{proved}");
    }
    // A bound far above the one that was proved is wrong, and would take long to reach.
    let expected = sigbasis::groebner_basis(system, &up_to(bound.map(|bound| bound.min(20)))).unwrap();
    let is_right = within.len() == expected.polynomials().len()
        && expected.polynomials().iter().all(|f| within.contains(f));
    assert!(is_right, "accepted:\n{proved}expected:\n{}", expected.system());
    Fate::Accepted
}
