//! `sigbasis syz`.

use std::path::PathBuf;

use clap::Args;
use sigbasis::{Algebra, Error, Extent, Limit};

use crate::session::Session;
use crate::status::{Failure, Outcome, Status, note};

/// Print a Gröbner basis of the syzygies of the generators
#[derive(Args)]
#[command(after_help = "Example:\n  sigbasis example cyclic 3 | sigbasis syz -")]
pub struct Arguments {
    /// The system, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    session: Session,
}

pub fn run(Arguments { file, session }: Arguments) -> Outcome {
    let options = session.start()?;
    let syzygies = sigbasis::syzygies(&session.system(&file)?, &options)?;
    if syzygies.extent == Extent::Interrupted {
        note(Failure::from(Error::Limit(Limit::Cancelled)));
        return session.finish(&syzygies, Status::Undecided);
    }
    let is_lifted = session.is_probabilistic(&syzygies.ring)
        && matches!(syzygies.ring.algebra(), Algebra::Commutative | Algebra::Weyl);
    let comment = if is_lifted { "# probabilistic: confirmed by random tests, not proved\n" } else { "" };
    session.finish(format_args!("{comment}{}", session.shown(&syzygies)), Status::Done)
}
