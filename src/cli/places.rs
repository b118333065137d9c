//! What a path leads to.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

/// As many links as Linux follows.
const MAX_LINKS: usize = 40;

pub enum Place {
    /// A file that this process has open, such as `/dev/stdout`. Whoever opened it decides whether it is appended to.
    Descriptor(u32),
    /// A device or a pipe.
    Stream,
    /// An ordinary file, which need not exist yet, at the end of all links.
    File(PathBuf),
}

pub fn resolve(path: &Path) -> io::Result<Place> {
    if fs::metadata(path).is_ok_and(|kind| kind.is_dir()) || path.to_string_lossy().ends_with('/') {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else { return Ok(Place::Stream) };
        let folder = fs::canonicalize(folder).unwrap_or_else(|_| folder.to_owned());
        let lists_descriptors = folder == Path::new("/dev/fd")
            || folder.starts_with(format!("/proc/{}", std::process::id())) && folder.ends_with("fd");
        if let Some(number) = name.to_str().and_then(|name| name.parse().ok()).filter(|_| lists_descriptors) {
            return Ok(Place::Descriptor(number));
        }
        let entry = folder.join(name);
        match fs::read_link(&entry) {
            Ok(target) => path = folder.join(target),
            Err(_) if fs::metadata(&entry).is_ok_and(|kind| !kind.is_file()) => return Ok(Place::Stream),
            Err(_) => return Ok(Place::File(entry)),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

/// Descriptor `number`, which `path` names, for writing. What the file holds already is kept.
pub fn open_descriptor(number: u32, path: &Path) -> io::Result<File> {
    #[cfg(unix)]
    {
        use std::os::fd::AsFd;
        // A copy shares its position with the original, so that later writers go on after us.
        match number {
            1 => return Ok(io::stdout().as_fd().try_clone_to_owned()?.into()),
            2 => return Ok(io::stderr().as_fd().try_clone_to_owned()?.into()),
            _ => {}
        }
    }
    #[cfg(not(unix))]
    let _ = number;
    File::options().append(true).open(path)
}

/// Whether a result that is written to `output` replaces the file that `other` names. `-` is standard input.
pub fn replaces(output: &Path, other: &Path) -> bool {
    let other = if other == "-" { Path::new("/dev/stdin") } else { other };
    let Ok(Place::File(output)) = resolve(output) else { return false };
    match resolve(other) {
        Ok(Place::File(other)) if other == output => true,
        _ => fs::canonicalize(other)
            .is_ok_and(|other| fs::canonicalize(output).is_ok_and(|output| output == other)),
    }
}
