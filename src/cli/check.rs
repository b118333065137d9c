//! `sigbasis check`.

use std::path::PathBuf;

use clap::Args;
use serde_json::{Value, json};
use sigbasis::{
    Certainty, Extent, Invariant, Options, SignatureBasis, SignatureOrder, System, Verdict, text,
};

use crate::session::{Format, Session, one_of};
use crate::status::{Failure, Outcome, Status, note};
use crate::strategy::SIGNATURE_ORDERS;
use crate::{input, task};

const INVARIANTS: &[&str] = &["prebasis", "rewrite-basis", "nondecreasing-signatures", "sigtree"];

/// Judge a basis or a signature basis from any program, or a certificate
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
    /// Refute a claim that says that it is truncated or interrupted
    #[arg(long, conflicts_with_all = ["max_degree", "task"])]
    complete: bool,
    /// Hold a signature basis to these invariants only
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = one_of::<Invariant>(INVARIANTS))]
    #[arg(conflicts_with = "task")]
    invariants: Option<Vec<Invariant>>,
    /// The order of the signatures in JSON that does not state it
    #[arg(long, value_name = "ORDER", value_parser = one_of::<SignatureOrder>(SIGNATURE_ORDERS))]
    #[arg(conflicts_with = "task")]
    signature_order: Option<SignatureOrder>,
    #[command(flatten)]
    task: task::Arguments,
    /// The verdict as a sentence, or as JSON
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    #[command(flatten)]
    session: Session,
}

enum Claim {
    /// A list of polynomials, and what its text says of its extent.
    Basis(System, Extent),
    Signatures(SignatureBasis),
    /// A certificate is judged as it is read.
    Judged(Verdict),
}

pub fn run(arguments: Arguments) -> Outcome {
    let Arguments { file, claim, reduced, format, session, .. } = &arguments;
    if let Some(outcome) =
        arguments.task.run(&task::Check { file, claim, reduced: *reduced, format: *format, session })
    {
        return outcome;
    }
    let options = session.start()?.complete(arguments.complete);
    let problem = session.problem(file)?;
    // A plain basis depends on the ideal alone. The other claims refer to the generators one by one.
    let generators = || System::try_from(problem.clone());
    let claim = input::read(claim, |bytes| {
        Ok(if sigbasis::is_certificate(bytes) {
            Claim::Judged(sigbasis::check_certificate(&generators()?, bytes, &options)?)
        } else if text::is_signature_basis(bytes) {
            Claim::Signatures(text::read_signature_basis(&generators()?, bytes)?)
        } else {
            Claim::Basis(input::reading(claim).basis(problem.ring(), bytes)?, stated_extent(bytes))
        })
    })?;
    let verdict = match claim {
        Claim::Signatures(basis) => arguments.judge_signatures(&generators()?, basis, options)?,
        _ if arguments.invariants.is_some() => {
            return Err(Failure::usage("--invariants applies only to a signature basis"));
        }
        Claim::Basis(basis, stated) => {
            // A verdict takes its generators for granted, so a saturation must leave no doubt.
            let ideal = problem.ideal(&options.clone().verify(true).prove(true))?;
            arguments.judge_basis(&ideal, &basis, stated, &options)?
        }
        Claim::Judged(verdict) => verdict,
    };
    if verdict.is_confirmed() && is_partial(verdict.extent()) && session.max_degree.is_none() {
        note(
            "warning: the claim is partial, and was judged only as far as it says; --complete or --max-degree demand more",
        );
    }
    let status = if verdict.is_confirmed() { Status::Done } else { Status::Refuted };
    match format {
        Format::Text => session.finish(format_args!("{verdict}\n"), status),
        Format::Json => session.finish(format_args!("{}\n", as_json(&verdict)), status),
    }
}

/// What a list says of its extent, in the comments that open it or as JSON.
fn stated_extent(bytes: &[u8]) -> Extent {
    let text = String::from_utf8_lossy(bytes);
    let text = text.trim_start_matches('\u{feff}').trim_start();
    let stated = match text.starts_with('{').then(|| text.parse::<Value>()) {
        Some(Ok(document)) if document["extent"] == "interrupted" => return Extent::Interrupted,
        Some(Ok(document)) => document["extent"]["degree"].as_u64(),
        _ => {
            let mut comments = text.lines().take_while(|line| line.starts_with('#'));
            let comment = comments.find(|line| line.starts_with("# truncated"));
            comment.map(|line| line.split([' ', ';']).find_map(|word| word.parse().ok()).unwrap_or(0))
        }
    };
    stated.map_or(Extent::Complete, Extent::Degree)
}

fn is_partial(extent: Extent) -> bool {
    extent.degree().is_some() || extent == Extent::Interrupted
}

impl Arguments {
    /// A list is judged as far as the options say, whatever its text says.
    fn judge_basis(
        &self,
        system: &System,
        basis: &System,
        stated: Extent,
        options: &Options,
    ) -> Outcome<Verdict> {
        if self.complete
            && let Some(verdict) = sigbasis::check_extent(system, stated, options)
        {
            return Ok(verdict);
        }
        if is_partial(stated) && self.session.max_degree.is_none() {
            note("note: the claim says that it is truncated; give --max-degree to judge it up to its degree");
        }
        let check = if self.reduced { sigbasis::check_reduced_basis } else { sigbasis::check_basis };
        Ok(check(system, basis, options)?)
    }

    fn judge_signatures(
        &self,
        system: &System,
        mut basis: SignatureBasis,
        options: Options,
    ) -> Outcome<Verdict> {
        if self.reduced {
            return Err(Failure::usage("--reduced does not apply to a signature basis"));
        }
        if let Some(order) = self.signature_order {
            basis.order = order;
            basis.conventions.guessed_order = None;
        }
        let options = self.invariants.clone().into_iter().fold(options, Options::invariants);
        let verdict = sigbasis::check_signature_basis(system, &basis, &options)?;
        let property = verdict.violation().map(|violation| violation.property());
        if self.invariants.is_none() && matches!(property, Some("nondecreasing-signatures" | "sigtree")) {
            note(
                "note: a signature basis need not have this invariant; see --invariants prebasis,rewrite-basis",
            );
        }
        Ok(verdict)
    }
}

fn as_json(verdict: &Verdict) -> Value {
    let violation = verdict.violation();
    let mut object = json!({
        "version": 1,
        "verdict": if verdict.is_confirmed() { "confirmed" } else { "refuted" },
        "certainty": if verdict.certainty() == Certainty::Exact { "exact" } else { "probabilistic" },
        "extent": verdict.describe_extent(),
        "property": violation.map(|violation| violation.property()),
        "element": violation.and_then(|violation| violation.element()).map(|position| position + 1),
        "witness": verdict.witness(),
    });
    if let Some(convention) = verdict.convention() {
        object["convention"] = json!({
            "signature_order": convention.order.to_string(),
            "generator_order": convention.generator_order.to_string(),
            "schreyer_monomial": convention.schreyer_monomial.map(|monomial| monomial.to_string()),
        });
    }
    if !verdict.remarks().is_empty() {
        object["remarks"] = verdict.remarks().into();
    }
    object
}
