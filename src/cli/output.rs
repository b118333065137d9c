//! Results on standard output or in files.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use crate::blocks::{Blocks, with_stdout};
use crate::drafts::Draft;
use crate::places::{self, Place};
use crate::signals;
use crate::status::{Failure, Outcome};

/// Fails now, rather than after a long computation, if no file can be made at `path`.
pub fn probe(path: &Path) -> Outcome<()> {
    // To open a pipe and close it again would end its reader's input.
    if path == "-" || matches!(places::resolve(path), Ok(Place::Stream | Place::Descriptor(_))) {
        return Ok(());
    }
    Draft::create(path).map(drop).map_err(|error| cannot_write(path, &error))
}

pub fn cannot_write(path: &Path, error: &dyn Display) -> Failure {
    Failure::usage(format!("cannot write: {error}")).in_file(path)
}

/// Writes `result` to the file at `path`, or to standard output. A reader that stops early is no error.
pub fn write(path: Option<&Path>, result: impl Display) -> Outcome<()> {
    write_shown(path, &result)
}

fn write_shown(path: Option<&Path>, result: &dyn Display) -> Outcome<()> {
    let print = |sink: &mut dyn Write| {
        let mut sink = Blocks::new(sink);
        write!(sink, "{result}").and_then(|()| sink.flush())
    };
    let path = path.filter(|path| *path != "-");
    let outcome = match path {
        Some(path) => {
            signals::handle();
            Draft::create(path).and_then(|mut draft| print(&mut draft.file).and_then(|()| draft.finish()))
        }
        None => with_stdout(&print),
    };
    written(path, outcome)
}

/// What the `outcome` of writing to `path`, or to standard output, means for the command.
pub fn written(path: Option<&Path>, outcome: io::Result<()>) -> Outcome<()> {
    match outcome {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(cannot_write(path.unwrap_or(Path::new("standard output")), &error))
        }
        _ => Ok(()),
    }
}
