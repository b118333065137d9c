//! The signals that ask the process to end. One that it inherits as ignored, as under `nohup`, stays ignored.

use std::sync::{Mutex, Once, PoisonError};

use sigbasis::Cancellation;

use crate::progress;
use crate::status::Status;

/// What a signal cancels, in place of ending the process.
static DIVERSION: Mutex<Option<Cancellation>> = Mutex::new(None);

/// From now on a signal ends the process with no unfinished file.
pub fn handle() {
    static INSTALLED: Once = Once::new();
    INSTALLED.call_once(install);
}

/// From now on a signal cancels, so that the caller can end its children and report.
pub fn cancel_on_signal(cancellation: Cancellation) {
    *DIVERSION.lock().unwrap_or_else(PoisonError::into_inner) = Some(cancellation);
    handle();
}

fn interrupt() {
    if let Some(cancellation) = &*DIVERSION.lock().unwrap_or_else(PoisonError::into_inner) {
        return cancellation.cancel();
    }
    progress::state().erase_line();
    Status::Interrupted.exit()
}

#[cfg(target_os = "linux")]
fn install() {
    use signal_hook::consts::{
        SIGALRM, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ,
    };

    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask =
        status.lines().find_map(|line| u128::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    // Without the mask, only the signal that no shell ignores is taken.
    let is_wanted =
        |signal: &i32| mask.map_or(*signal == SIGTERM, |ignored| ignored >> (signal - 1) & 1 == 0);
    let all = [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ];
    let Ok(mut signals) = signal_hook::iterator::Signals::new([0; 0]) else { return };
    let handle = signals.handle();
    // Once SIGXFSZ is caught, the write that passed the limit on files fails, and is reported as any other.
    let wait = move || signals.forever().filter(|&signal| signal != SIGXFSZ).for_each(|_| interrupt());
    // Handlers without a thread behind them would swallow the signals.
    if std::thread::Builder::new().stack_size(256 << 10).spawn(wait).is_ok() {
        all.into_iter().filter(is_wanted).for_each(|signal| drop(handle.add_signal(signal)));
    }
}

/// Elsewhere it is all of Ctrl-C, hang-up and termination, or none if one of them is ignored.
#[cfg(not(target_os = "linux"))]
fn install() {
    let _ = ctrlc::try_set_handler(interrupt);
}
