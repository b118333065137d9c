//! A small process that ends our child if we die without doing so.
//!
//! A child leads a process group of its own, so a signal from the terminal does not reach it, and after SIGKILL or an
//! abort no destructor runs here. The sentinel reads the number of the current group from a pipe. The pipe closes
//! however this process ends, and the sentinel then kills the group that it heard of last.

use std::io::Write;
use std::process::{Child, Command, Stdio};
use std::rc::Rc;

const SCRIPT: &str =
    r#"while read -r line; do group=$line; done; [ -z "$group" ] || kill -s KILL -- "-$group""#;

/// Clones share the process. Where there is no `sh`, there is none.
#[derive(Clone)]
pub(super) struct Sentinel(Rc<Watcher>);

struct Watcher(Option<Child>);

impl Sentinel {
    pub fn start() -> Sentinel {
        let mut command = Command::new("/bin/sh");
        command.args(["-c", SCRIPT]).stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        Sentinel(Rc::new(Watcher(cfg!(unix).then(|| command.spawn().ok()).flatten())))
    }

    /// Names the group to kill, or none.
    pub fn guard(&self, group: Option<u32>) {
        if let Some(mut pipe) = self.0.0.as_ref().and_then(|child| child.stdin.as_ref()) {
            // Without the sentinel, children are still ended in the ordinary way.
            let _ = pipe.write_all(group.map_or("\n".into(), |group| format!("{group}\n")).as_bytes());
        }
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        if let Some(child) = &mut self.0 {
            // Waiting closes the pipe first.
            let _ = child.wait();
        }
    }
}
