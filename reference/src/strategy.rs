//! The choices that turn one loop into Algorithms 2 to 8, and the record of what a run did.

/// Which queued signatures are handled next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Schedule {
    /// The smallest one (Algorithm 2).
    #[default]
    Increasing,
    /// Any one, drawn from this seed (Algorithms 3 to 7).
    Seeded(u64),
    /// All those of least signature degree, together (Algorithm 8).
    Batches,
    /// The smallest of those whose critical pair has least degree: the presorting of the original F5.
    PairDegree,
}

/// Which multiple is reduced at a signature.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reductant {
    /// That of the newest element, as in F5 (Algorithms 4 and 6).
    #[default]
    Newest,
    /// That of least leading monomial, as Arri and Perry choose, and the newest of equals (Algorithm 3).
    LeastLead,
    /// That found by descending the sigtrees, oldest child first (Algorithm 5).
    Sigtree,
}

/// The choices of a completion. The default is Algorithm 2 with the newest reductant and Koszul syzygies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Strategy {
    /// Which signatures are handled next.
    pub schedule: Schedule,
    /// Which multiple is reduced.
    pub reductant: Reductant,
    /// Keep only the critical signatures of an element that are minimal for divisibility (Definition 34).
    pub prune: bool,
    /// Skip the multiples of the signature of a zero element.
    pub syzygy: bool,
    /// Skip a signature if any nonzero multiple is reduced there, not just the chosen reductant.
    pub rewrite: bool,
    /// Insert a Koszul syzygy instead of reducing to zero, where there is one.
    pub koszul: bool,
    /// Leave unhandled the signatures of larger [degree](crate::Sigset::signature_degree).
    pub max_degree: Option<u64>,
}

impl Default for Strategy {
    fn default() -> Self {
        Self {
            schedule: Schedule::default(),
            reductant: Reductant::default(),
            prune: true,
            syzygy: true,
            rewrite: true,
            koszul: true,
            max_degree: None,
        }
    }
}

/// Counts of what a completion did. When it has finished, `queued` is the sum of the eight counts after it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// Critical signatures found.
    pub queued: u64,
    /// Those that were handled together with an equal one.
    pub duplicates: u64,
    /// Those that another critical signature of the same element divides.
    pub pruned: u64,
    /// Those beyond the largest degree asked for.
    pub truncated: u64,
    /// Those that the signature of a zero element divides.
    pub syzygy: u64,
    /// Those at which the reductant was reduced already.
    pub already_reduced: u64,
    /// Those at which another multiple was reduced.
    pub rewritten: u64,
    /// Those of a Koszul syzygy.
    pub koszul: u64,
    /// Those at which a reductant was reduced.
    pub reductions: u64,
    /// Reductions that ended in zero.
    pub zero_reductions: u64,
    /// Reductions whose result is nonzero and has a leading monomial of lower degree than the reductant.
    pub degree_falls: u64,
    /// Terms cancelled.
    pub reduction_steps: u64,
    /// Reducers passed over because their signature was too large.
    pub refused_reducers: u64,
    /// Signatures that the final test of Faugère's criterion sent back to the queue.
    pub requeued: u64,
}
