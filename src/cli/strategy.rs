//! The choices among the algorithms of the oracle, for `gb` and `sig`.

use clap::Args;
use sigbasis::{Criterion, Options, Reductant, Schedule, SignatureOrder, Strategy};

use crate::session::one_of;

pub const SIGNATURE_ORDERS: &[&str] = &["schreyer", "top", "pot", "degree-pot"];

#[derive(Args)]
#[command(next_help_heading = "Algorithm")]
pub struct Choices {
    /// The order of signatures [default: schreyer; pot over ZZ and K[t]; top for two-sided ideals]
    #[arg(long, value_name = "ORDER", value_parser = one_of::<SignatureOrder>(SIGNATURE_ORDERS))]
    signature_order: Option<SignatureOrder>,
    /// Which signatures come next: increasing, batches, pair-degree or seeded:N; all but the first use the oracle
    #[arg(long, default_value = "increasing")]
    schedule: Schedule,
    /// Which multiple is reduced at a signature; all but the default use the oracle
    #[arg(long, default_value = "newest", value_parser = one_of::<Reductant>(&["newest", "least-lead", "sigtree"]))]
    reductant: Reductant,
    /// Turn these criteria off, in the oracle
    #[arg(long, value_name = "CRITERIA", value_delimiter = ',')]
    #[arg(value_parser = one_of::<Criterion>(&["prune", "syzygy", "rewrite", "koszul"]))]
    without: Vec<Criterion>,
}

impl Choices {
    pub fn apply(&self, options: Options) -> Options {
        let strategy = Strategy::new().schedule(self.schedule).reductant(self.reductant);
        let strategy =
            self.without.iter().fold(strategy, |strategy, &criterion| strategy.criterion(criterion, false));
        self.signature_order.into_iter().fold(options.strategy(strategy), Options::signature_order)
    }
}
