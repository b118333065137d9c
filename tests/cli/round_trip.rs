//! What holds for any bytes that are read as a problem. The fuzz target `parser` runs this too.

use sigbasis::text::{Peer, Reading, read_problem};
use sigbasis::{Algebra, Domain, Problem, System};

/// Panics unless each way of reading `bytes` refuses them, or gives a problem that survives each way of printing. Says
/// whether any way read them.
pub fn survives(bytes: &[u8]) -> bool {
    let read = read_problem(bytes);
    let mut problems = vec![read.clone(), Reading::new().coefficients(Domain::Integers).problem(bytes)];
    if let Ok(text) = str::from_utf8(bytes) {
        problems.push(Reading::new().generators(text));
        // Zero bytes may make the text itself pass for another encoding.
        if !text.contains('\0') && !text.starts_with('\u{feff}') {
            let saved = format!("\u{feff}{}", text.replace("\r\n", "\n").replace('\n', "\r\n"));
            let saved: Vec<_> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
            assert_eq!(read_problem(&saved).ok(), read.ok(), "as Windows saves it");
        }
    }
    // An empty list is printed as `0`, which is a list of one.
    let listed = problems.iter().flatten().filter(|problem| !problem.equations().polynomials().is_empty());
    listed.map(reads_back).count() > 0
}

fn reads_back(problem: &Problem) {
    let system = problem.equations();
    let ring = system.ring();
    assert_eq!(problem.to_string().parse().as_ref(), Ok(problem));
    assert_eq!(format!("{problem:#}").parse().as_ref(), Ok(problem), "sparse");
    assert_eq!(system.display_json().to_string().parse().as_ref(), Ok(system), "JSON");
    let has_parameters = matches!(ring.domain(), Domain::Polynomials(_));
    if *ring.algebra() != Algebra::Commutative || ring.module().is_some() || has_parameters {
        return;
    }
    for script in [Peer::Singular, Peer::Macaulay2].iter().flat_map(|&peer| system.display_for(peer)) {
        let pasted: System = script.parse().unwrap_or_else(|error| panic!("{script}{error}"));
        assert_eq!(pasted.polynomials(), system.polynomials(), "{script}");
    }
}
