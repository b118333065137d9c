//! The threads of one computation.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use rayon::{ThreadPool, ThreadPoolBuilder, Yield};

use super::collecting::Collect;

/// More threads than this are never started.
const MAX_THREADS: usize = 256;
/// A thread that waits stays awake for this long. To wake it would cost more than many a task does.
const WAKEFUL: Duration = Duration::from_millis(2);

struct Helpers {
    pool: ThreadPool,
    /// How many of them look for tasks without sleeping. They hold it weakly, to see when none can come.
    awake: Arc<AtomicUsize>,
}

impl Helpers {
    /// Has all look for tasks until none has come for a while, unless some still do.
    fn keep_awake(&self) {
        let all = self.pool.current_num_threads();
        if self.awake.compare_exchange(0, all, Ordering::Relaxed, Ordering::Relaxed).is_ok() {
            let awake = Arc::downgrade(&self.awake);
            self.pool.spawn_broadcast(move |_| {
                let is_over = || awake.strong_count() == 0;
                while !is_over() && soon(&|| rayon::yield_now() == Some(Yield::Executed) || is_over()) {}
                awake.upgrade().inspect(|awake| _ = awake.fetch_sub(1, Ordering::Relaxed));
            });
        }
    }
}

/// Whether `happens` does within [`WAKEFUL`]. Meanwhile any other thread may have the processor.
fn soon(happens: &dyn Fn() -> bool) -> bool {
    let start = Instant::now();
    while !happens() {
        if start.elapsed() > WAKEFUL {
            return false;
        }
        std::thread::yield_now();
    }
    true
}

/// The calling thread and its helpers. The default has no helper.
#[derive(Clone, Default)]
pub(crate) struct Workers(Option<Arc<Helpers>>);

impl Workers {
    pub(crate) const ALONE: Workers = Workers(None);

    /// If no thread can be started, the caller works alone.
    pub(crate) fn new(threads: usize) -> Workers {
        let helpers = threads.clamp(1, MAX_THREADS) - 1;
        let pool = (helpers > 0).then(|| ThreadPoolBuilder::new().num_threads(helpers).build().ok());
        Workers(pool.flatten().map(|pool| Arc::new(Helpers { pool, awake: Arc::default() })))
    }

    pub(crate) fn count(&self) -> usize {
        1 + self.0.as_ref().map_or(0, |helpers| helpers.pool.current_num_threads())
    }

    /// Applies `work` to each input, and returns the results in order.
    pub(crate) fn map<T: Send, U: Send>(
        &self,
        inputs: impl IntoIterator<Item = T>,
        work: impl Fn(T) -> U + Sync,
    ) -> Vec<U> {
        let slots = inputs.into_iter().map(|input| Mutex::new((Some(input), None))).collect_vec();
        self.each(slots.len(), &|place| {
            let mut slot = slots[place].lock().unwrap_or_else(PoisonError::into_inner);
            slot.1 = slot.0.take().map(&work);
        });
        slots
            .into_iter()
            .filter_map(|slot| slot.into_inner().unwrap_or_else(PoisonError::into_inner).1)
            .collect_vec()
    }

    /// Frees `garbage` on another thread, if there is one.
    pub(crate) fn discard(&self, garbage: Box<dyn Send>) {
        if let Some(helpers) = &self.0 {
            helpers.pool.spawn(move || drop(garbage));
        }
    }

    fn each(&self, count: usize, task: &(dyn Fn(usize) + Sync)) {
        let next = AtomicUsize::new(0);
        let work = || {
            let places = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            places.take_while(|&place| place < count).for_each(task);
        };
        let called = count.min(self.count()).saturating_sub(1);
        let finished = AtomicUsize::new(0);
        match &self.0 {
            Some(helpers) if count > 1 => helpers.pool.in_place_scope(|scope| {
                helpers.keep_awake();
                for _ in 0..called {
                    scope.spawn(|_| {
                        work();
                        finished.fetch_add(1, Ordering::Relaxed);
                    });
                }
                work();
                soon(&|| finished.load(Ordering::Relaxed) == called);
            }),
            _ => work(),
        }
    }
}
