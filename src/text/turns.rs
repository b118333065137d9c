//! A text whose pieces several threads make, and which the caller's thread writes in order.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::fmt::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{Receiver, sync_channel};
use std::thread;

/// The pieces that may wait for their turn, for each thread.
const AHEAD: usize = 4;
/// More threads than this would wait for the one that writes.
const MAX_THREADS: usize = 8;

/// Writes the pieces with these numbers, each of them whole before it asks for the next.
type Author<'a> = &'a (dyn Fn(&mut dyn Write, &mut dyn Iterator<Item = usize>) -> fmt::Result + Sync);

/// A number and its text.
type Piece = (usize, String);

struct Draft<'a>(&'a RefCell<String>);

impl Write for Draft<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.borrow_mut().write_str(text)
    }
}

/// Has `author` make the pieces that `exchange` names, in return for the last one made.
fn compose(author: Author, exchange: &mut dyn FnMut(Option<Piece>) -> Option<usize>) -> fmt::Result {
    let text = RefCell::new(String::new());
    let mut last = None;
    let mut numbers = std::iter::from_fn(|| {
        last = exchange(last.map(|number| (number, text.take())));
        last
    });
    author(&mut Draft(&text), &mut numbers)
}

/// The caller's side: it writes what is ready, and makes a piece itself rather than wait.
struct Editor<'a> {
    sink: &'a mut dyn Write,
    arrivals: Receiver<Piece>,
    written: usize,
    /// The pieces from `written` on.
    waiting: VecDeque<Option<String>>,
}

impl Editor<'_> {
    fn accept(&mut self, (number, text): Piece) -> fmt::Result {
        let place = number - self.written;
        self.waiting.resize(self.waiting.len().max(place + 1), None);
        self.waiting[place] = Some(text);
        while let Some(Some(text)) = self.waiting.pop_front_if(|text| text.is_some()) {
            self.sink.write_str(&text)?;
            self.written += 1;
        }
        Ok(())
    }

    /// Accepts all that has arrived, and waits for more until so many pieces are written.
    fn catch_up(&mut self, count: usize) -> fmt::Result {
        while self.written < count {
            self.accept(self.arrivals.recv().map_err(|_| fmt::Error)?)?;
        }
        while let Ok(piece) = self.arrivals.try_recv() {
            self.accept(piece)?;
        }
        Ok(())
    }
}

/// Writes `count` pieces. The caller makes those that no other thread does.
pub(super) fn write_in_turn(
    sink: &mut dyn Write,
    count: usize,
    threads: usize,
    author: Author,
) -> fmt::Result {
    let threads = threads.min(count / 2).min(MAX_THREADS);
    if threads <= 1 {
        return author(sink, &mut (0..count));
    }
    let next = AtomicUsize::new(0);
    let claim = || Some(next.fetch_add(1, Ordering::Relaxed)).filter(|&number| number < count);
    thread::scope(|scope| {
        let (sender, arrivals) = sync_channel(AHEAD * threads);
        for sender in vec![sender; threads - 1] {
            let mut exchange = move |made: Option<Piece>| {
                made.map_or(Ok(()), |piece| sender.send(piece)).ok().and_then(|()| claim())
            };
            // A thread that does not start claims nothing.
            let _ = thread::Builder::new().spawn_scoped(scope, move || compose(author, &mut exchange));
        }
        let mut editor = Editor { sink, arrivals, written: 0, waiting: VecDeque::new() };
        let mut outcome = Ok(());
        compose(author, &mut |made| {
            let due = made.as_ref().map_or(0, |piece| piece.0.saturating_sub(AHEAD * threads));
            outcome = made.map_or(Ok(()), |piece| editor.accept(piece)).and_then(|()| editor.catch_up(due));
            outcome.ok().and_then(|()| claim())
        })?;
        outcome.and_then(|()| editor.catch_up(count))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn numbered(sink: &mut dyn Write, numbers: &mut dyn Iterator<Item = usize>) -> fmt::Result {
        for number in numbers {
            (0..number % 20).try_for_each(|part| write!(sink, "{number}.{part} "))?;
        }
        Ok(())
    }

    #[test]
    fn any_number_of_threads_gives_the_same_text() {
        for count in [0, 1, 4, 5, 61] {
            let mut expected = String::new();
            numbered(&mut expected, &mut (0..count)).unwrap();
            for threads in [0, 2, 3, 100] {
                let mut text = String::new();
                write_in_turn(&mut text, count, threads, &numbered).unwrap();
                assert_eq!(text, expected);
            }
        }
    }

    #[test]
    fn a_sink_that_fails_ends_all_threads() {
        struct Full;
        impl Write for Full {
            fn write_str(&mut self, _: &str) -> fmt::Result {
                Err(fmt::Error)
            }
        }
        assert!(write_in_turn(&mut Full, 1000, 3, &numbered).is_err());
    }
}
