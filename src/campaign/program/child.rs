//! Running a child process under a time limit.
//!
//! The child leads a process group of its own, which is killed when the run ends, however it ends. Its output goes
//! to files, so nothing that outlives it can block a read.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::Instant;

use wait_timeout::ChildExt;

use crate::campaign::outcome::{Limits, Stop, Symptom, TICK, Trial};
use crate::system::Error;

/// No answer to a small case is longer.
const MAX_OUTPUT: u64 = 16 << 20;

pub(super) struct Ended {
    pub status: ExitStatus,
    pub output: String,
    pub errors: String,
}

struct Group(Child);

impl Drop for Group {
    fn drop(&mut self) {
        // Each of these fails only if nothing is left to end.
        #[cfg(unix)]
        {
            use rustix::process::{Pid, Signal, kill_process_group};
            let _ = kill_process_group(Pid::from_child(&self.0), Signal::KILL);
        }
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

pub(super) fn fatal(error: io::Error) -> Stop {
    Stop::Fatal(error.into())
}

pub(super) fn run(command: &mut Command, limits: &Limits) -> Trial<Ended> {
    let (output, errors) = (tempfile::tempfile().map_err(fatal)?, tempfile::tempfile().map_err(fatal)?);
    command
        .stdin(Stdio::null())
        .stdout(output.try_clone().map_err(fatal)?)
        .stderr(errors.try_clone().map_err(fatal)?);
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    let mut group = Group(command.spawn().map_err(|error| {
        Stop::Fatal(Error::Io(format!("cannot start {}: {error}", command.get_program().display())))
    })?);
    let start = Instant::now();
    let status = loop {
        let status = group.0.wait_timeout(TICK).map_err(fatal)?;
        if [&output, &errors].iter().any(|file| file.metadata().is_ok_and(|data| data.len() > MAX_OUTPUT)) {
            let detail = format!("it wrote more than {} MiB", MAX_OUTPUT >> 20);
            return Err(Stop::failed(Symptom::Unreadable, "the output is too long", detail));
        } else if let Some(status) = status {
            break status;
        } else if limits.cancellation.is_cancelled() {
            return Err(Stop::Abandoned);
        } else if start.elapsed() >= limits.patience {
            return Err(limits.hang());
        }
    };
    drop(group);
    Ok(Ended { status, output: contents(output).map_err(fatal)?, errors: contents(errors).map_err(fatal)? })
}

fn contents(mut file: File) -> io::Result<String> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.take(MAX_OUTPUT).read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
