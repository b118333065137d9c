//! Results on standard output or in files. A file is complete or untouched: it is written beside its place under
//! another name, then renamed.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::status::{Failure, Outcome};

/// The unfinished files.
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes the unfinished files. No other is begun or finished while the guard lives.
pub fn discard_drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    let mut drafts = drafts();
    drafts.drain(..).for_each(|draft| drop(fs::remove_file(draft)));
    drafts
}

/// A file that appears at [`finish`](Self::finish), and not at all if it is dropped before.
pub struct Draft {
    pub file: File,
    /// The temporary path and the final one. A device or a pipe is written directly.
    paths: Option<(PathBuf, PathBuf)>,
}

impl Draft {
    pub fn create(path: &Path) -> io::Result<Draft> {
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            return Ok(Draft { file: File::options().write(true).open(path)?, paths: None });
        }
        // A link keeps pointing to the file.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let mut drafts = drafts();
        let temporary =
            target.with_file_name(format!(".sigbasis-{}-{:08x}.tmp", std::process::id(), fastrand::u32(..)));
        let file = File::create_new(&temporary)?;
        drafts.push(temporary.clone());
        if let Some(metadata) = existing {
            file.set_permissions(metadata.permissions())?;
        }
        Ok(Draft { file, paths: Some((temporary, target)) })
    }

    pub fn finish(self) -> io::Result<()> {
        let Some((temporary, target)) = &self.paths else { return Ok(()) };
        self.file.sync_all()?;
        let _not_during_exit = drafts();
        fs::rename(temporary, target)
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        if let Some((temporary, _)) = &self.paths {
            drafts().retain(|draft| draft != temporary);
            let _ = fs::remove_file(temporary);
        }
    }
}

/// Fails now, rather than after a long computation, if no file can be made at `path`.
pub fn probe(path: &Path) -> Outcome<()> {
    // To open a pipe and close it again would end its reader's input.
    let is_stream = path == "-" || fs::metadata(path).is_ok_and(|kind| !kind.is_file() && !kind.is_dir());
    if is_stream { Ok(()) } else { Draft::create(path).map(drop).map_err(|error| cannot_write(path, &error)) }
}

/// Whether two paths name one file, which need not exist yet.
pub fn same_place(a: &Path, b: &Path) -> bool {
    let resolved = |path: &Path| {
        let path = std::path::absolute(path).ok()?;
        fs::canonicalize(&path)
            .ok()
            .or_else(|| Some(fs::canonicalize(path.parent()?).ok()?.join(path.file_name()?)))
    };
    resolved(a).is_some_and(|a| Some(a) == resolved(b))
}

pub fn cannot_write(path: &Path, error: &dyn Display) -> Failure {
    Failure::usage(format!("cannot write: {error}")).in_file(path)
}

/// Writes `result` to the file at `path`, or to standard output. A reader that stops early is no error.
pub fn write(path: Option<&Path>, result: impl Display) -> Outcome<()> {
    let print = |sink: &mut dyn Write| {
        let mut sink = BufWriter::with_capacity(1 << 15, sink);
        write!(sink, "{result}").and_then(|()| sink.flush())
    };
    let path = path.filter(|path| *path != "-");
    let written = match path {
        Some(path) => {
            Draft::create(path).and_then(|mut draft| print(&mut draft.file).and_then(|()| draft.finish()))
        }
        None => print(&mut io::stdout().lock()),
    };
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(cannot_write(path.unwrap_or(Path::new("standard output")), &error))
        }
        _ => Ok(()),
    }
}
