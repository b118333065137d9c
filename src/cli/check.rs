//! `sigbasis check`.

use std::path::PathBuf;

use clap::Args;
use serde_json::json;
use sigbasis::{Certainty, SignatureBasis, SignatureOrder, System, Verdict, text};

use crate::input;
use crate::session::{Format, Session, one_of};
use crate::status::{Failure, Outcome, Status, note};
use crate::strategy::SIGNATURE_ORDERS;

/// Judge a basis from any program, the JSON of `sig`, or a certificate
#[derive(Args)]
#[command(
    after_help = "Example:\n  sigbasis example mora -o mora.ms\n  sigbasis gb mora.ms | sigbasis check mora.ms - --reduced"
)]
pub struct Arguments {
    /// The system, or - for standard input
    file: PathBuf,
    /// A basis as sigbasis, msolve, grobx, Singular, Macaulay2 or SymPy print it, JSON, or a certificate
    claim: PathBuf,
    /// Demand that a basis is the reduced one
    #[arg(long)]
    reduced: bool,
    /// The order of the signatures in JSON that does not state it
    #[arg(long, value_name = "ORDER", value_parser = one_of::<SignatureOrder>(SIGNATURE_ORDERS))]
    signature_order: Option<SignatureOrder>,
    /// The verdict as a sentence, or as JSON
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    #[command(flatten)]
    session: Session,
}

enum Claim {
    Basis {
        basis: System,
        says_truncated: bool,
    },
    Signatures(SignatureBasis),
    /// A certificate is judged as it is read.
    Judged(Verdict),
}

pub fn run(arguments: Arguments) -> Outcome {
    let Arguments { file, claim, reduced, signature_order, format, session } = arguments;
    let options = session.start()?;
    let system = input::system(&file)?;
    let claim = input::read(&claim, |bytes| {
        Ok(if sigbasis::is_certificate(bytes) {
            Claim::Judged(sigbasis::check_certificate(&system, bytes, &options)?)
        } else if text::is_signature_basis(bytes) {
            Claim::Signatures(text::read_signature_basis(&system, bytes)?)
        } else {
            let mut comments = bytes.split(|&byte| byte == b'\n').take_while(|line| line.starts_with(b"#"));
            let says_truncated = comments.any(|line| line.starts_with(b"# truncated"));
            Claim::Basis { basis: text::read_basis(system.ring(), bytes)?, says_truncated }
        })
    })?;
    let verdict = match claim {
        Claim::Judged(verdict) => verdict,
        Claim::Signatures(_) if reduced => {
            return Err(Failure::usage("--reduced does not apply to a signature basis"));
        }
        Claim::Signatures(mut basis) => {
            basis.order = signature_order.unwrap_or(basis.order);
            sigbasis::check_signature_basis(&system, &basis, &options)?
        }
        Claim::Basis { basis, says_truncated } => {
            if says_truncated && session.max_degree.is_none() {
                note(
                    "note: the claim says that it is truncated; give --max-degree to judge it up to its degree",
                );
            }
            let check = if reduced { sigbasis::check_reduced_basis } else { sigbasis::check_basis };
            check(&system, &basis, &options)?
        }
    };
    let status = if verdict.is_confirmed() { Status::Done } else { Status::Refuted };
    match format {
        Format::Text => session.finish(format_args!("{verdict}\n"), status),
        Format::Json => session.finish(format_args!("{}\n", as_json(&verdict)), status),
    }
}

fn as_json(verdict: &Verdict) -> serde_json::Value {
    let violation = verdict.violation();
    json!({
        "version": 1,
        "verdict": if verdict.is_confirmed() { "confirmed" } else { "refuted" },
        "certainty": if verdict.certainty() == Certainty::Exact { "exact" } else { "probabilistic" },
        "extent": verdict.extent().to_string(),
        "property": violation.map(|violation| violation.property()),
        "element": violation.and_then(|violation| violation.element()).map(|position| position + 1),
        "witness": verdict.witness(),
    })
}
