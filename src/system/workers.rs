//! The threads of one computation.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use rayon::{ThreadPool, ThreadPoolBuilder};

/// More threads than this are never started.
const MAX_THREADS: usize = 256;

/// The calling thread and its helpers. The default has no helper.
#[derive(Clone, Default)]
pub(crate) struct Workers(Option<Arc<ThreadPool>>);

impl Workers {
    /// If no thread can be started, the caller works alone.
    pub(crate) fn new(threads: usize) -> Workers {
        let helpers = threads.clamp(1, MAX_THREADS) - 1;
        let pool = (helpers > 0).then(|| ThreadPoolBuilder::new().num_threads(helpers).build().ok());
        Workers(pool.flatten().map(Arc::new))
    }

    pub(crate) fn count(&self) -> usize {
        1 + self.0.as_ref().map_or(0, |pool| pool.current_num_threads())
    }

    /// Applies `work` to each input, and returns the results in order.
    pub(crate) fn map<T: Send, U: Send>(
        &self,
        inputs: impl IntoIterator<Item = T>,
        work: impl Fn(T) -> U + Sync,
    ) -> Vec<U> {
        let slots: Vec<_> = inputs.into_iter().map(|input| Mutex::new((Some(input), None))).collect();
        self.each(slots.len(), &|place| {
            let mut slot = slots[place].lock().unwrap_or_else(PoisonError::into_inner);
            slot.1 = slot.0.take().map(&work);
        });
        slots
            .into_iter()
            .filter_map(|slot| slot.into_inner().unwrap_or_else(PoisonError::into_inner).1)
            .collect()
    }

    fn each(&self, count: usize, task: &(dyn Fn(usize) + Sync)) {
        let next = AtomicUsize::new(0);
        let work = || {
            let places = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            places.take_while(|&place| place < count).for_each(task);
        };
        match &self.0 {
            Some(pool) if count > 1 => pool.in_place_scope(|scope| {
                (1..count.min(self.count())).for_each(|_| scope.spawn(|_| work()));
                work();
            }),
            _ => work(),
        }
    }
}
