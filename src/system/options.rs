//! The options of a computation.

use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::time::{Duration, Instant};

use super::collecting::Collect;
use super::tuning::Tuning;
use super::{Budget, Cancellation, Invariant, Progress, SignatureOrder, Strategy};

/// Which implementation computes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// The optimised engine, which stores signatures only.
    #[default]
    Fast,
    /// The oracle, with full labelled polynomials. It suits small inputs.
    Reference,
}

/// How the fast engine finds a Gröbner basis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Route {
    /// By signatures while they pay, and then by pairs.
    #[default]
    Auto,
    /// By signatures to the end. A change of order may follow.
    Signatures,
    /// By pairs from the start: F4, or over Z and K\[t\] plain completion.
    Pairs,
}

/// The instructions with which the fast engine eliminates modulo primes below 2³¹.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kernel {
    /// Safe Rust, on any processor.
    Portable,
    /// AVX2.
    Avx2,
    /// AVX-512F and BW.
    Avx512,
}

/// Options for any computation. One that does not bear on a computation is ignored by it.
///
/// ```
/// use std::time::Duration;
/// let options = sigbasis::Options::new().threads(2).timeout(Duration::from_secs(60));
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(crate) engine: Engine,
    /// 0 and 1 both mean the calling thread alone.
    pub(crate) threads: usize,
    pub(crate) route: Route,
    pub(crate) kernel: Option<Kernel>,
    pub(crate) signature_order: Option<SignatureOrder>,
    pub(crate) strategy: Strategy,
    pub(crate) max_degree: Option<u64>,
    pub(crate) max_order: Option<u32>,
    pub(crate) verify: bool,
    pub(crate) prove: bool,
    pub(crate) complete: bool,
    /// `None` for all.
    pub(crate) invariants: Option<Vec<Invariant>>,
    pub(crate) tuning: Tuning,

    pub(super) seed: Option<u64>,
    /// How many generators the running call has derived from the seed.
    pub(super) draws: Option<Arc<AtomicU64>>,
    timeout: Option<Duration>,
    /// Its deadline is set only in options that [`started`](Self::started) returned.
    pub(crate) budget: Budget,
}

impl Options {
    /// The fast engine on one thread, without limits.
    pub fn new() -> Options {
        Options::default()
    }

    /// Chooses the implementation.
    pub fn engine(self, engine: Engine) -> Options {
        Options { engine, ..self }
    }

    /// Chooses the fast engine's route to a Gröbner basis. The result does not depend on it.
    pub fn route(self, route: Route) -> Options {
        Options { route, ..self }
    }

    /// The most matrices that are reduced with signatures; `None` if they are never left.
    pub(crate) fn signature_matrices(&self) -> Option<u32> {
        match self.route {
            Route::Auto => Some(self.tuning.signature_matrices),
            Route::Signatures => None,
            Route::Pairs => Some(0),
        }
    }

    /// Uses up to this many threads. The result does not depend on it.
    pub fn threads(self, threads: usize) -> Options {
        Options { threads, ..self }
    }

    /// Forces a kernel in place of the best one that the processor has.
    pub fn kernel(self, kernel: Kernel) -> Options {
        Options { kernel: Some(kernel), ..self }
    }

    /// Chooses the order of signatures. The default is Schreyer's, except over Z and K\[t\] (position over
    /// term) and for two-sided ideals (term over position). A reduced basis is the same in any, and over a field the
    /// fast engine finds it in Schreyer's.
    pub fn signature_order(self, order: SignatureOrder) -> Options {
        Options { signature_order: Some(order), ..self }
    }

    /// Chooses among the algorithms of the oracle.
    pub fn strategy(self, strategy: Strategy) -> Options {
        Options { strategy, ..self }
    }

    /// Stops after this degree. The result says that it is truncated.
    pub fn max_degree(self, degree: u64) -> Options {
        Options { max_degree: Some(degree), ..self }
    }

    /// Bounds the order of derivatives in a differential ring.
    pub fn max_order(self, order: u32) -> Options {
        Options { max_order: Some(order), ..self }
    }

    /// Has the checkers verify the result before it is returned.
    pub fn verify(self, verify: bool) -> Options {
        Options { verify, ..self }
    }

    /// Demands a proof where the default result or verdict is probabilistic.
    pub fn prove(self, prove: bool) -> Options {
        Options { prove, ..self }
    }

    /// Demands that a claim be complete: one that is truncated or interrupted is refuted. A bound on the degree
    /// then does not apply to verdicts.
    pub fn complete(self, complete: bool) -> Options {
        Options { complete, ..self }
    }

    /// Holds a claimed signature basis to these invariants only.
    pub fn invariants(self, invariants: impl IntoIterator<Item = Invariant>) -> Options {
        Options { invariants: Some(invariants.into_iter().collect_vec()), ..self }
    }

    /// Ends each call after this long with [`Limit::Time`](super::Limit::Time).
    pub fn timeout(self, timeout: Duration) -> Options {
        Options { timeout: Some(timeout), ..self }
    }

    /// Lets another thread end the computation.
    pub fn cancellation(mut self, cancellation: Cancellation) -> Options {
        self.budget.cancellation = Some(cancellation);
        self
    }

    /// Calls `observer` as the computation advances, possibly very often.
    pub fn on_progress(mut self, observer: impl Fn(&Progress) + Send + Sync + 'static) -> Options {
        self.budget.observer = Some(Arc::new(observer));
        self
    }

    /// These options with the clock running. Every public entry point begins with this; nested calls keep
    /// the earlier deadline.
    pub(crate) fn started(&self) -> Options {
        let mut options = self.clone();
        let deadline = options.timeout.take().and_then(|timeout| Instant::now().checked_add(timeout));
        options.budget.deadline = deadline.into_iter().chain(self.budget.deadline).min();
        options.draws.get_or_insert_default();
        options
    }
}
