//! The critical signatures that are still to be handled (section 5.6).
//!
//! Invariant: `critical[f]` is the critical set `Σ(f, G)` of Definition 34, and each member was queued when it
//! was found. Pruning drops a signature only if another of the *same element* divides it, so that it is not
//! critical by definition. Algorithm 7 as printed prunes across elements, and loses signatures.

use crate::halt::poll;
use crate::{Halt, Multiple, Schedule, Setting, Signature, Sigset, Stop, Strategy};

struct Entry<S: Setting> {
    signature: Signature<S>,
    /// The element in whose critical set the signature lies.
    owner: usize,
    /// The degree that the schedule goes by, or 0.
    degree: u64,
}

pub(crate) struct Queue<S: Setting> {
    strategy: Strategy,
    /// In decreasing order of signature.
    entries: Vec<Entry<S>>,
    critical: Vec<Vec<Signature<S>>>,
    draws: u64,
}

impl<S: Setting> Queue<S> {
    pub fn new(strategy: &Strategy) -> Self {
        Self { strategy: *strategy, entries: Vec::new(), critical: Vec::new(), draws: 0 }
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Pairs each new element with all others, those of its own batch included, and with itself.
    pub fn pair_new_elements(&mut self, set: &mut Sigset<S>, stop: Stop) -> Result<(), Halt> {
        for g in self.critical.len()..set.elements.len() {
            self.critical.push(Vec::new());
            for (f, h) in (0..=g).map(|h| (g, h)).chain((0..g).map(|h| (h, g))) {
                poll(stop)?;
                for sigma in set.critical_signatures(f, h, stop)? {
                    let minimal = set.keep_minimal(&mut self.critical[f], &sigma);
                    set.statistics.queued += 1;
                    if self.strategy.prune && !minimal {
                        set.statistics.pruned += 1;
                    } else if self.is_too_large(set, &sigma) {
                        set.statistics.truncated += 1;
                    } else {
                        self.push(set, sigma, f)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Queues the critical signatures at which the set is no rewrite basis, and tells whether there were any.
    pub fn requeue_failures(&mut self, set: &mut Sigset<S>, stop: Stop) -> Result<bool, Halt> {
        for f in 0..self.critical.len() {
            for sigma in self.critical[f].clone() {
                poll(stop)?;
                if !self.is_too_large(set, &sigma) && !set.is_rewrite_basis_at(&sigma)? {
                    set.statistics.queued += 1;
                    set.statistics.requeued += 1;
                    self.push(set, sigma, f)?;
                }
            }
        }
        Ok(!self.is_empty())
    }

    /// Removes the signatures that the schedule takes next. They are distinct and increasing.
    pub fn next_batch(&mut self, set: &mut Sigset<S>) -> Vec<Signature<S>> {
        let least = self.entries.iter().rev().min_by_key(|entry| entry.degree);
        let Some(least) = least else { return Vec::new() };
        let (degree, chosen) = match self.strategy.schedule {
            Schedule::Batches => (least.degree, None),
            Schedule::Increasing | Schedule::PairDegree => (least.degree, Some(least.signature.clone())),
            Schedule::Seeded(seed) => {
                self.draws += 1;
                let position = splitmix(seed, self.draws) % self.entries.len() as u64;
                (0, Some(self.entries[position as usize].signature.clone()))
            }
        };
        let is_next =
            |entry: &mut Entry<S>| chosen.as_ref().map_or(entry.degree == degree, |s| *s == entry.signature);
        let mut batch = Vec::new();
        for entry in self.entries.extract_if(.., is_next) {
            if self.strategy.prune && !self.critical[entry.owner].contains(&entry.signature) {
                set.statistics.pruned += 1;
            } else if batch.last() == Some(&entry.signature) {
                set.statistics.duplicates += 1;
            } else {
                batch.push(entry.signature);
            }
        }
        batch.reverse();
        batch
    }

    fn is_too_large(&self, set: &Sigset<S>, sigma: &Signature<S>) -> bool {
        self.strategy.max_degree.is_some_and(|bound| set.signature_degree(sigma) > bound)
    }

    fn push(&mut self, set: &Sigset<S>, signature: Signature<S>, owner: usize) -> Result<(), Halt> {
        let degree = match self.strategy.schedule {
            Schedule::Increasing | Schedule::Seeded(_) => 0,
            Schedule::Batches => set.signatures.degree(&signature),
            Schedule::PairDegree => {
                let multiplier = set.signatures.quotient(&signature, &set.elements[owner].signature);
                let multiplier = multiplier.expect("an element divides its critical signatures");
                set.lead(&Multiple { element: owner, multiplier })?.map_or(0, |m| set.setting.degree(&m))
            }
        };
        let place = self
            .entries
            .partition_point(|entry| set.signatures.compare(&entry.signature, &signature).is_gt());
        self.entries.insert(place, Entry { signature, owner, degree });
        Ok(())
    }
}

impl<S: Setting> Sigset<'_, S> {
    /// Adds `σ` to an antichain for divisibility and drops its multiples, unless a member divides it.
    pub(crate) fn keep_minimal(&self, antichain: &mut Vec<Signature<S>>, sigma: &Signature<S>) -> bool {
        let minimal = !antichain.iter().any(|tau| self.signatures.divides(tau, sigma));
        if minimal {
            antichain.retain(|tau| !self.signatures.divides(sigma, tau));
            antichain.push(sigma.clone());
        }
        minimal
    }
}

/// Output number `draw` of the SplitMix64 generator.
fn splitmix(seed: u64, draw: u64) -> u64 {
    let z = seed.wrapping_add(draw.wrapping_mul(0x9e37_79b9_7f4a_7c15));
    let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}
