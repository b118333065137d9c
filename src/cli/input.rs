//! Files and polynomials named on the command line.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use sigbasis::{Ring, System, text};

use crate::status::{Failure, Outcome};

/// Reads a file, or standard input for `-`, and passes its bytes to `parse`.
pub fn read<T>(path: &Path, parse: impl FnOnce(&[u8]) -> sigbasis::Result<T>) -> Outcome<T> {
    let parsed = bytes(path).and_then(|bytes| Ok(parse(&bytes)?));
    parsed.map_err(|failure| failure.in_file(path))
}

fn bytes(path: &Path) -> Outcome<Vec<u8>> {
    static STDIN_TAKEN: AtomicBool = AtomicBool::new(false);
    let (source, length): (Box<dyn Read>, _) = if path != "-" {
        let file = File::open(path)?;
        let length = file.metadata()?.len();
        (Box::new(file), length)
    } else if STDIN_TAKEN.swap(true, Ordering::Relaxed) {
        return Err(Failure::usage("only one argument can be `-`"));
    } else {
        (Box::new(io::stdin()), 0)
    };
    let mut bytes = Vec::new();
    let limit = text::MAX_BYTES as u64;
    if length > limit || source.take(limit + 1).read_to_end(&mut bytes)? > text::MAX_BYTES {
        return Err(Failure::usage("the input is longer than the limit of 1 GiB"));
    }
    Ok(bytes)
}

pub fn system(path: &Path) -> Outcome<System> {
    read(path, text::read_system)
}

/// Polynomials written out in `argument`, or else those of the file that it names. They lie in the first of `rings`
/// that can hold them.
pub fn polynomials(rings: &[Ring], argument: &str) -> Outcome<System> {
    let first_that = |parse: &dyn Fn(&Ring) -> sigbasis::Result<System>| {
        rings[1..]
            .iter()
            .fold(parse(&rings[0]), |found, ring| found.or_else(|error| parse(ring).or(Err(error))))
    };
    let path = Path::new(argument);
    let has_extension =
        path.extension().is_some_and(|end| end.as_encoded_bytes().iter().all(u8::is_ascii_alphabetic));
    match first_that(&|ring| System::new(ring.clone(), ring.parse_list(argument)?)) {
        Ok(system) if system.polynomials().is_empty() => {
            Err(Failure::usage("the argument holds no polynomial"))
        }
        Err(_) if argument == "-" || has_extension || path.exists() => {
            read(path, |bytes| first_that(&|ring| text::read_basis(ring, bytes)))
        }
        written => written.map_err(|error| Failure::from(error).in_file(Path::new("the argument"))),
    }
}
