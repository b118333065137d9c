//! `sigbasis sig`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use sigbasis::text::{self, picture};
use sigbasis::{Error, Extent, Limit, Options, Signature, SignatureBasis, SignatureClass, System};

use crate::input;
use crate::session::{Session, Stats};
use crate::status::{Failure, Outcome, Status, note};
use crate::strategy::Choices;

/// Print a signature basis of the generators as given, with syzygy signatures and sigtrees
#[derive(Args)]
#[command(after_help = "Example:\n  sigbasis example mora | sigbasis sig - --signature-order top")]
pub struct Arguments {
    /// The system, or - for standard input
    file: PathBuf,
    /// A list, JSON for `check` and `--resume`, or a picture of the sigtrees
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Have the checkers verify the basis before it is printed
    #[arg(long)]
    verify: bool,
    #[command(flatten)]
    stats: Stats,
    #[command(flatten)]
    start: Start,
    #[command(flatten)]
    view: View,
    #[command(flatten)]
    session: Session,
    #[command(flatten)]
    choices: Choices,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
    Dot,
    Svg,
}

#[derive(Args)]
#[group(multiple = false)]
#[command(next_help_heading = "Other starting points")]
struct Start {
    /// Finish the interrupted or truncated run that printed this JSON
    #[arg(long, value_name = "JSON", conflicts_with = "signature_order")]
    resume: Option<PathBuf>,
    /// Complete this prebasis, with its own signatures; FILE gives only the ring
    #[arg(long, value_name = "JSON", conflicts_with = "signature_order")]
    prebasis: Option<PathBuf>,
    /// Add the Gröbner basis in FILE2 to that in FILE, without reducing their own pairs again
    #[arg(long, value_name = "FILE2", conflicts_with = "signature_order")]
    plus: Option<PathBuf>,
    /// Homogenise the generators first
    #[arg(long, alias = "homogenize")]
    homogenise: bool,
}

#[derive(Args)]
#[group(multiple = false)]
#[command(next_help_heading = "Other results, as text")]
struct View {
    /// Print only the elements that no other dominates
    #[arg(long)]
    minimal: bool,
    /// Print the critical set of each element
    #[arg(long)]
    critical: bool,
    /// Print whether a signature, such as 2:x*y, is empty, regular or syzygy; may be repeated
    #[arg(long, value_name = "INDEX:MONOMIAL")]
    classify: Vec<String>,
}

pub fn run(arguments: Arguments) -> Outcome {
    let Arguments { file, format, verify, stats, start, view, session, choices } = arguments;
    let is_view = view.minimal || view.critical || !view.classify.is_empty();
    if is_view && !matches!(format, Format::Text) {
        return Err(Failure::usage("--minimal, --critical and --classify print text only"));
    }
    let options = choices.apply(session.start()?).verify(verify);
    let basis = start.complete(&session.system(&file)?, &options)?;
    stats.report(&basis.statistics);
    let mut status = Status::Done;
    if basis.extent == Extent::Interrupted {
        let failure = Failure::from(Error::Limit(Limit::Cancelled));
        if is_view {
            return Err(failure);
        }
        note(format_args!("{failure}; the elements so far are printed"));
        status = Status::Undecided;
    }
    match format {
        Format::Text if view.minimal => {
            session.finish(basis.display_elements(&sigbasis::dominant_elements(&basis, &options)?), status)
        }
        Format::Text if view.critical => session.finish(critical_sets(&basis, &options)?, status),
        Format::Text if is_view => session.finish(classes(&basis, &view.classify, &options)?, status),
        Format::Text => session.finish(&basis, status),
        Format::Json => session.finish(basis.display_json(), status),
        Format::Dot => session.finish(picture::dot(&basis), status),
        Format::Svg => session.finish(picture::svg(&basis), status),
    }
}

impl Start {
    fn complete(&self, system: &System, options: &Options) -> Outcome<SignatureBasis> {
        let read = |path| input::read_to_replace(path, |bytes| text::read_signature_basis(system, bytes));
        Ok(if let Some(path) = &self.resume {
            sigbasis::resume(system, &read(path)?, options)?
        } else if let Some(path) = &self.prebasis {
            sigbasis::complete_prebasis(&read(path)?, options)?
        } else if let Some(path) = &self.plus {
            let other = input::read(path, |bytes| input::reading(path).basis(system.ring(), bytes))?;
            sigbasis::complete_prebasis(&sigbasis::sum_prebasis(system, &other)?, options)?
        } else if self.homogenise {
            sigbasis::signature_basis(&sigbasis::homogenise(system)?, options)?
        } else {
            sigbasis::signature_basis(system, options)?
        })
    }
}

fn critical_sets(basis: &SignatureBasis, options: &Options) -> Outcome<String> {
    let line = |(set, number): (Vec<Signature>, usize)| {
        let members: Vec<_> =
            set.iter().map(|signature| basis.display_signature(signature).to_string()).collect();
        format!("g{number}  {{{}}}\n", members.join(", "))
    };
    Ok(sigbasis::critical_sets(basis, options)?.into_iter().zip(1..).map(line).collect())
}

fn classes(basis: &SignatureBasis, written: &[String], options: &Options) -> Outcome<String> {
    let signatures = written.iter().map(|text| signature(basis, text)).collect::<Outcome<Vec<_>>>()?;
    let line = |(class, signature)| {
        let name = match class {
            SignatureClass::Empty => "empty",
            SignatureClass::Regular => "regular",
            SignatureClass::Syzygy => "syzygy",
        };
        format!("{}  {name}\n", basis.display_signature(signature))
    };
    Ok(sigbasis::classify(basis, &signatures, options)?.into_iter().zip(&signatures).map(line).collect())
}

fn signature(basis: &SignatureBasis, text: &str) -> Outcome<Signature> {
    let malformed = || Failure::usage("--classify takes an index from 1 and a monomial, such as 2:x*y");
    let (index, monomial) = text.split_once(':').ok_or_else(malformed)?;
    let index = index.parse::<usize>().ok().and_then(|index| index.checked_sub(1)).ok_or_else(malformed)?;
    let term = if monomial.starts_with('[') {
        basis.ring.parse(monomial)
    } else {
        basis.ring.scalars().parse(monomial)
    }?;
    let monomial = term.lead().filter(|_| term.term_count() == 1).ok_or_else(malformed)?;
    Ok(Signature::new(index, monomial.clone()))
}
