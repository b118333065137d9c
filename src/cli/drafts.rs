//! Files that are complete or untouched: each is written beside its place under another name, then renamed.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError, TryLockError};
use std::time::Duration;

use crate::places::{self, Place};

/// The unfinished files.
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes the unfinished files. No other is begun or finished while the guard lives.
///
/// A thread that runs out of memory may hold the list itself, so this waits a second at most.
pub fn discard() -> Option<MutexGuard<'static, Vec<PathBuf>>> {
    for _ in 0..100 {
        let mut drafts = match DRAFTS.try_lock() {
            Ok(drafts) => drafts,
            Err(TryLockError::Poisoned(poisoned)) => poisoned.into_inner(),
            Err(TryLockError::WouldBlock) => {
                std::thread::sleep(Duration::from_millis(10));
                continue;
            }
        };
        drafts.drain(..).for_each(|draft| drop(fs::remove_file(draft)));
        return Some(drafts);
    }
    None
}

/// A file that appears at [`finish`](Self::finish), and not at all if it is dropped before.
pub struct Draft {
    pub file: File,
    /// The temporary path and the final one. A stream is written directly.
    paths: Option<(PathBuf, PathBuf)>,
}

impl Draft {
    pub fn create(path: &Path) -> io::Result<Draft> {
        let target = match places::resolve(path)? {
            Place::Descriptor(number) => {
                return Ok(Draft { file: places::open_descriptor(number, path)?, paths: None });
            }
            Place::Stream => return Ok(Draft { file: File::options().write(true).open(path)?, paths: None }),
            Place::File(target) => target,
        };
        let temporary =
            target.with_file_name(format!(".sigbasis-{}-{:08x}.tmp", std::process::id(), fastrand::u32(..)));
        let mut drafts = drafts();
        drafts.push(temporary.clone());
        let file = File::create_new(&temporary).inspect_err(|_| drop(drafts.pop()))?;
        drop(drafts);
        let permissions = fs::metadata(&target).map(|existing| existing.permissions());
        let draft = Draft { file, paths: Some((temporary, target)) };
        if let Ok(permissions) = permissions {
            draft.file.set_permissions(permissions)?;
        }
        Ok(draft)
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
            let _ = fs::remove_file(temporary);
            drafts().retain(|draft| draft != temporary);
        }
    }
}
