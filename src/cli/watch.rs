//! The thread that watches a computation: its time, its memory, and the progress line.
//!
//! At a limit it cancels the computation, which then ends by itself. If that takes too long, as inside one huge
//! multiplication or while input is awaited, it ends the process.

use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use sigbasis::{Cancellation, Limit, Options, Progress};

use crate::status::{Failure, Outcome, Status};

const POLL: Duration = Duration::from_millis(5);
/// The time that a cancelled computation has to return.
const GRACE: Duration = Duration::from_millis(600);
/// Runs shorter than this show no progress line.
const QUIET: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(200);

struct State {
    reached: Option<Limit>,
    /// The computation is over, and its result is being written.
    released: bool,
    progress: Option<Progress>,
    /// The highest degree that the computation has begun.
    degree: u64,
    /// The basis may be infinite, and is complete below that degree.
    by_degree: bool,
    line_wanted: bool,
    line_shown: bool,
}

static STATE: Mutex<State> = Mutex::new(State {
    reached: None,
    released: false,
    progress: None,
    degree: 0,
    by_degree: false,
    line_wanted: false,
    line_shown: false,
});

fn state() -> MutexGuard<'static, State> {
    STATE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Starts watching, and returns the options that the watch can cancel.
pub fn start(options: Options, timeout: Option<Duration>, max_memory: Option<u64>) -> Outcome<Options> {
    // This fails where a signal is ignored, as under `nohup`, and then it should stay ignored.
    let _ = ctrlc::try_set_handler(|| {
        end_progress();
        Status::Interrupted.exit()
    });
    let on_terminal =
        io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb");
    if timeout.is_none() && max_memory.is_none() && !on_terminal {
        return Ok(options);
    } else if max_memory.is_some() && memory().is_none() {
        return Err(Failure::usage("--max-memory is not available on this system"));
    }
    state().line_wanted = on_terminal;
    let cancellation = Cancellation::new();
    let options = options.cancellation(cancellation.clone());
    thread::Builder::new().spawn(move || watch(&cancellation, timeout, max_memory))?;
    Ok(options.on_progress(|progress| {
        let mut state = state();
        (state.progress, state.degree) = (Some(*progress), state.degree.max(progress.degree));
    }))
}

fn memory() -> Option<u64> {
    memory_stats::memory_stats().map(|usage| usage.physical_mem as u64)
}

fn watch(cancellation: &Cancellation, timeout: Option<Duration>, max_memory: Option<u64>) {
    let (start, mut next_line, mut cancelled) = (Instant::now(), QUIET, None);
    loop {
        let (elapsed, used) = (start.elapsed(), max_memory.and_then(|_| memory()));
        let mut state = state();
        if state.released {
            return;
        }
        let late = timeout.is_some_and(|timeout| elapsed >= timeout).then_some(Limit::Time);
        state.reached = state.reached.or(late).or((used > max_memory).then_some(Limit::Memory));
        if let Some(limit) = state.reached {
            cancellation.cancel();
            let far_over = used > max_memory.map(|most| most.saturating_add(most / 4));
            if elapsed - *cancelled.get_or_insert(elapsed) >= GRACE || far_over {
                // The state stays locked, so that no result can begin to be written.
                state.erase_line();
                let _ = writeln!(io::stderr(), "{}", state.failure(limit));
                Status::Undecided.exit();
            }
        } else if let (Some(progress), true) = (state.progress, state.line_wanted && elapsed >= next_line) {
            let Progress { stage, degree, elements, pending, .. } = progress;
            let line = format!(
                "{} s, {stage}: degree {degree}, {elements} elements, {pending} pending",
                elapsed.as_secs()
            );
            let _ = io::stderr().write_all(format!("\r{line}\x1b[K").as_bytes());
            (state.line_shown, next_line) = (true, elapsed + REDRAW);
        }
        drop(state);
        thread::sleep(POLL);
    }
}

impl State {
    fn failure(&self, limit: Limit) -> Failure {
        Failure::undecided(match self.degree.checked_sub(1).filter(|_| self.by_degree) {
            Some(degree) => format!(
                "{limit}; the basis may be infinite. It was complete up to degree {degree}: \
                 --max-degree {degree} prints that part"
            ),
            None => limit.to_string(),
        })
    }

    fn erase_line(&mut self) {
        if std::mem::take(&mut self.line_shown) {
            let _ = io::stderr().write_all(b"\r\x1b[K");
        }
    }
}

/// Why the computation was cancelled.
pub fn cancelled() -> Failure {
    let state = state();
    state.failure(state.reached.unwrap_or(Limit::Cancelled))
}

/// Has the message at a limit say up to which degree the basis was complete.
pub fn expect_infinite_basis() {
    state().by_degree = true;
}

/// Erases the progress line until there is further progress.
pub fn end_progress() {
    let mut state = state();
    state.progress = None;
    state.erase_line();
}

/// Ends the watch, so that no limit cuts a result short.
pub fn release() {
    state().released = true;
    end_progress();
}
