//! Running a campaign, a replay or a merge, and reporting it.

use std::path::Path;

use sigbasis::campaign::{Campaign, Case, Report};
use sigbasis::{Cancellation, Options};

use super::arguments::Arguments;
use super::findings;
use crate::status::{Failure, Outcome, Status, note};
use crate::{input, output, signals, watch};

pub fn run(arguments: Arguments) -> Outcome {
    if arguments.out.exists() && !arguments.out.is_dir() {
        return Err(Failure::usage("not a folder").in_file(&arguments.out));
    }
    let cancellation = Cancellation::new();
    let campaign = arguments.campaign()?.cancellation(cancellation.clone());
    // A signal ends the campaign rather than the process, so that there is still a report.
    signals::cancel_on_signal(cancellation.clone());
    // No case gets these options, so at the limit the watch ends the process.
    let _unused = watch::start(Options::new(), None, arguments.max_memory)?;
    arguments.report.iter().try_for_each(|path| output::probe(path))?;
    note_each_panic_once();

    let report = if !arguments.merge.is_empty() {
        merge(&arguments)?
    } else if !arguments.replay.is_empty() {
        replay(&arguments, &campaign)?
    } else {
        let mut saved = Ok(());
        let report = campaign.run_with(|finding| {
            if let Err(failure) = findings::save(&arguments, finding) {
                saved = Err(failure);
                cancellation.cancel();
            }
        });
        saved?;
        report?
    };
    let report = arguments.min_judged.into_iter().fold(report, Report::min_judged);
    for path in &arguments.report {
        let is_xml = path.extension().is_some_and(|end| end.eq_ignore_ascii_case("xml"));
        output::write(Some(path), if is_xml { report.to_junit() } else { report.to_json() })?;
    }
    if arguments.stats {
        note(report.breakdown().to_string().trim_end());
    }
    output::write(None, format_args!("{report}\n"))?;
    report.warnings().iter().for_each(|warning| note(format_args!("warning: {warning}")));
    Ok(match () {
        () if report.failed() > 0 => Status::Refuted,
        () if cancellation.is_cancelled() => Status::Interrupted,
        () if !report.is_conclusive() => Status::Undecided,
        () => Status::Done,
    })
}

fn merge(arguments: &Arguments) -> Outcome<Report> {
    let mut merged = Report::default();
    for path in &arguments.merge {
        merged = merged.merge(input::read(path, Report::from_json)?);
    }
    merged.findings().iter().try_for_each(|finding| output::write(None, finding))?;
    Ok(merged)
}

fn replay(arguments: &Arguments, campaign: &Campaign) -> Outcome<Report> {
    let mut cases = Vec::new();
    for path in &arguments.replay {
        if arguments.choices.is_none() && path != Path::new("-") {
            cases.extend(campaign.saved(path)?);
        } else if path.is_dir() {
            return Err(Failure::usage("--choices is for files, not for a folder").in_file(path));
        } else {
            cases.push(input::read(path, |text| {
                Case::read(text, arguments.choices.clone().unwrap_or_default())
            })?);
        }
    }
    let report = match &cases[..] {
        [] => {
            return Err(Failure::usage("there is no case to replay: no `.ms` file has such a ring and task"));
        }
        // A lone case that the program cannot be given is bad usage, where among many it is declined.
        [case] if !arguments.replay[0].is_dir() => campaign.replay(case)?,
        _ => campaign.replay_all(&cases)?,
    };
    report.findings().iter().try_for_each(|finding| output::write(None, finding))?;
    Ok(report)
}

/// Shrinking repeats a panic many times.
fn note_each_panic_once() {
    let places = std::sync::Mutex::new(std::collections::HashSet::new());
    std::panic::set_hook(Box::new(move |panic| {
        if places.lock().is_ok_and(|mut places| places.insert(panic.location().map(ToString::to_string))) {
            note(panic);
        }
    }));
}
