//! How far the computation has come: the progress line, and what a message at a limit can say.

use std::io::{self, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};

use sigbasis::{Limit, Progress};

pub struct State {
    pub reached: Option<Limit>,
    /// The computation is over, and its result is being written.
    pub released: bool,
    latest: Option<Progress>,
    /// The highest degree that the computation has begun.
    degree: u64,
    /// The basis may be infinite, and is complete below that degree.
    pub by_degree: bool,
    line_shown: bool,
}

static STATE: Mutex<State> = Mutex::new(State {
    reached: None,
    released: false,
    latest: None,
    degree: 0,
    by_degree: false,
    line_shown: false,
});

pub fn state() -> MutexGuard<'static, State> {
    STATE.lock().unwrap_or_else(PoisonError::into_inner)
}

impl State {
    pub fn record(&mut self, progress: &Progress) {
        self.latest = Some(*progress);
        self.degree = self.degree.max(progress.degree);
    }

    /// Why the computation was cancelled.
    pub fn explanation(&self) -> String {
        let limit = self.reached.unwrap_or(Limit::Cancelled);
        match self.degree.checked_sub(1).filter(|_| self.by_degree) {
            Some(degree) => format!(
                "{limit}; the basis may be infinite. It was complete up to degree {degree}: \
                 --max-degree {degree} stops there"
            ),
            None => limit.to_string(),
        }
    }

    pub fn draw_line(&mut self, seconds: u64) {
        let Some(Progress { stage, degree, elements, pending, .. }) = self.latest else { return };
        let line =
            format!("\r{seconds} s, {stage}: degree {degree}, {elements} elements, {pending} pending\x1b[K");
        let _ = io::stderr().write_all(line.as_bytes());
        self.line_shown = true;
    }

    /// Erases the progress line until there is further progress.
    pub fn erase_line(&mut self) {
        self.latest = None;
        if std::mem::take(&mut self.line_shown) {
            let _ = io::stderr().write_all(b"\r\x1b[K");
        }
    }
}
