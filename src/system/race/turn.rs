//! The turns of a race.
//!
//! Each route has a thread, and only the one whose turn it is runs. A route waits inside the call that charges the
//! work which ends its turn, and so resumes where it was.

use std::sync::atomic::{AtomicBool, AtomicI64, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

use crate::system::error::{Error, Limit, Result};

/// A turn lasts until its route is ahead by this part of its work so far, so that turns are few.
const LEAD: u64 = 8;
/// Routes recurse as deeply as they would on a main thread.
const STACK_BYTES: usize = 8 << 20;

/// Who runs, and who has had how much.
struct Standings {
    runner: usize,
    /// The work of each route over its share; `None` once it has given up.
    progress: Vec<Option<u64>>,
}

struct Track {
    standings: Mutex<Standings>,
    changed: Condvar,
    is_over: AtomicBool,
    shares: Vec<u64>,
    shortest_turn: u64,
}

/// One route's place in a race.
pub(crate) struct Turn {
    track: Arc<Track>,
    route: usize,
    /// The work that the present turn still allows.
    left: AtomicI64,
    /// The place of this whole race in one around it.
    outer: Option<Arc<Turn>>,
}

impl Track {
    fn standings(&self) -> MutexGuard<'_, Standings> {
        self.standings.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Gives the turn to the route that is furthest behind.
    fn pass(&self, standings: &mut Standings) {
        let running =
            standings.progress.iter().zip(0..).filter_map(|(progress, route)| Some(((*progress)?, route)));
        standings.runner = running.min().map_or(0, |last| last.1);
        self.changed.notify_all();
    }

    /// Takes a route out of the race, and ends the race if that route has decided it.
    fn retire(&self, route: usize, decides: bool) {
        let mut standings = self.standings();
        standings.progress[route] = None;
        self.is_over.fetch_or(decides, Ordering::Relaxed);
        if decides || standings.runner == route {
            self.pass(&mut standings);
        }
    }
}

impl Turn {
    /// Whether another route has decided this race, or one around it.
    pub(crate) fn is_lost(&self) -> bool {
        self.track.is_over.load(Ordering::Relaxed) || self.outer.as_ref().is_some_and(|outer| outer.is_lost())
    }

    /// Counts work, and if that ends the turn waits for the next.
    pub(crate) fn charge(&self, work: u64) {
        if let Some(outer) = &self.outer {
            outer.charge(work);
        }
        let work = work.min(1 << 60) as i64;
        let left = self.left.fetch_sub(work, Ordering::Relaxed) - work;
        if left < 0 {
            let mut standings = self.track.standings();
            if let Some(progress) = &mut standings.progress[self.route] {
                *progress = progress.saturating_add(left.unsigned_abs() / self.track.shares[self.route]);
            }
            self.track.pass(&mut standings);
            self.wait(standings);
        }
    }

    /// Waits for the turn, and books its length in advance.
    fn wait(&self, standings: MutexGuard<'_, Standings>) {
        let track = &self.track;
        let waits = |now: &mut Standings| now.runner != self.route && !track.is_over.load(Ordering::Relaxed);
        let mut standings =
            track.changed.wait_while(standings, waits).unwrap_or_else(PoisonError::into_inner);
        if let Some(progress) = &mut standings.progress[self.route] {
            let length = (*progress / LEAD).max(track.shortest_turn);
            *progress = progress.saturating_add(length);
            self.left.store(
                length.saturating_mul(track.shares[self.route]).min(1 << 60) as i64,
                Ordering::Relaxed,
            );
        }
    }
}

/// Ends the race if its route panics, so that the others do not wait for ever.
struct Entry<'a> {
    turn: &'a Turn,
    decides: bool,
}

impl Drop for Entry<'_> {
    fn drop(&mut self) {
        self.turn.track.retire(self.turn.route, self.decides);
    }
}

/// Runs one route for each share, the first one first, until one fails or returns true. That one is returned;
/// `None` if all gave up.
pub(super) fn run(
    shares: &[u64],
    shortest_turn: u64,
    outer: Option<&Arc<Turn>>,
    route: &(dyn Fn(usize, Arc<Turn>) -> Result<bool> + Sync),
) -> Result<Option<usize>> {
    let track = Arc::new(Track {
        standings: Mutex::new(Standings { runner: 0, progress: vec![Some(0); shares.len()] }),
        changed: Condvar::new(),
        is_over: false.into(),
        shares: shares.to_vec(),
        shortest_turn: shortest_turn.max(1),
    });
    let verdict = Mutex::new(None);
    let enter = |number: usize| {
        let turn =
            Arc::new(Turn { track: track.clone(), route: number, left: 0.into(), outer: outer.cloned() });
        let mut entry = Entry { turn: &turn, decides: true };
        turn.wait(track.standings());
        let outcome =
            if turn.is_lost() { Err(Error::from(Limit::Cancelled)) } else { route(number, turn.clone()) };
        entry.decides = !matches!(outcome, Ok(false));
        if entry.decides {
            verdict.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert(outcome.map(|_| number));
        }
    };
    std::thread::scope(|scope| {
        for number in 1..shares.len() {
            let enter = &enter;
            let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
            // Where there are no threads the first route runs alone.
            if thread.spawn_scoped(scope, move || enter(number)).is_err() {
                track.retire(number, false);
            }
        }
        enter(0);
    });
    verdict.into_inner().unwrap_or_else(PoisonError::into_inner).transpose()
}
