//! What a computation did, in counts.

/// Named counters, in the order in which they first moved.
///
/// Every signature that leaves the queue is counted once: `signatures` is the sum of `syzygy`, `koszul`,
/// `rewrite`, `zero_reductions` and `new_elements`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Statistics {
    counters: Vec<(&'static str, u64)>,
}

impl Statistics {
    /// The counter with this name; 0 if it never moved.
    pub fn get(&self, name: &str) -> u64 {
        self.iter().find(|counter| counter.0 == name).map_or(0, |counter| counter.1)
    }

    /// The names and values.
    pub fn iter(&self) -> impl Iterator<Item = (&'static str, u64)> + '_ {
        self.counters.iter().copied()
    }

    pub(crate) fn add(&mut self, name: &'static str, amount: u64) {
        match self.counters.iter_mut().find(|counter| counter.0 == name) {
            Some(counter) => counter.1 += amount,
            None => self.counters.push((name, amount)),
        }
    }

    pub(crate) fn absorb(&mut self, other: &Statistics) {
        other.iter().for_each(|(name, amount)| self.add(name, amount));
    }
}
