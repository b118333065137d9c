//! The thread that watches a computation: its time, its memory, and the progress line.
//!
//! At a limit it cancels the computation, which then ends by itself. If that takes too long, as inside one huge
//! multiplication or while input is awaited, it ends the process.

use std::io::{self, IsTerminal, Write};
use std::thread;
use std::time::{Duration, Instant};

use sigbasis::{Cancellation, Limit, Options};

use crate::progress::state;
use crate::signals;
use crate::status::{Failure, Outcome, Status};

const POLL: Duration = Duration::from_millis(5);
/// The time that a cancelled computation has to return.
const GRACE: Duration = Duration::from_millis(600);
/// Runs shorter than this show no progress line.
const QUIET: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(200);

struct Watch {
    cancellation: Cancellation,
    timeout: Option<Duration>,
    max_memory: Option<u64>,
    on_terminal: bool,
}

/// Starts watching, and returns the options that the watch can cancel.
pub fn start(options: Options, timeout: Option<Duration>, max_memory: Option<u64>) -> Outcome<Options> {
    signals::handle();
    let on_terminal =
        io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb");
    if timeout.is_none() && max_memory.is_none() && !on_terminal {
        return Ok(options);
    } else if max_memory.is_some() && memory().is_none() {
        return Err(Failure::usage("--max-memory is not available on this system"));
    }
    let watch = Watch { cancellation: Cancellation::new(), timeout, max_memory, on_terminal };
    let options = options.cancellation(watch.cancellation.clone());
    thread::Builder::new()
        .spawn(move || watch.run())
        .map_err(|error| Failure::undecided(format!("cannot start a thread: {error}")))?;
    Ok(options.on_progress(|progress| state().record(progress)))
}

pub fn memory() -> Option<u64> {
    memory_stats::memory_stats().map(|usage| usage.physical_mem as u64)
}

impl Watch {
    fn run(&self) {
        let start = Instant::now();
        let mut next_line = QUIET;
        let mut cancelled = None;
        loop {
            let elapsed = start.elapsed();
            let used = self.max_memory.and_then(|_| memory());
            let mut state = state();
            if state.released {
                return;
            }
            let late = self.timeout.is_some_and(|timeout| elapsed >= timeout).then_some(Limit::Time);
            state.reached = state.reached.or(late).or((used > self.max_memory).then_some(Limit::Memory));
            if state.reached.is_some() {
                self.cancellation.cancel();
                let far_over = used > self.max_memory.map(|most| most.saturating_add(most / 4));
                if elapsed - *cancelled.get_or_insert(elapsed) >= GRACE || far_over {
                    // The state stays locked, so that no result can begin to be written.
                    state.erase_line();
                    let _ = writeln!(io::stderr(), "{}", Failure::undecided(state.explanation()));
                    Status::Undecided.exit();
                }
            } else if self.on_terminal && elapsed >= next_line {
                state.draw_line(elapsed.as_secs());
                next_line = elapsed + REDRAW;
            }
            drop(state);
            thread::sleep(POLL);
        }
    }
}

/// A two-sided basis may be infinite, so the message at a limit is to say up to which degree it was complete.
pub fn expect_infinite_basis(ring: &sigbasis::Ring) {
    state().by_degree |= *ring.algebra() == sigbasis::Algebra::Free;
}

/// Ends the watch, so that no limit cuts a result short.
pub fn release() {
    let mut state = state();
    state.released = true;
    state.erase_line();
}
