//! The examples of the manual and of `--help`, run as written.
//!
//! In a `console` block, `$ ` begins a pipeline of `sigbasis` commands, or `cat FILE`, which shows a file and so
//! creates it. The lines after a pipeline are its output; `...` at the end cuts the comparison short. A comment `# exit N`
//! gives a status other than 0.

use std::fs;
use std::path::{Path, PathBuf};

use pretty_assertions::assert_eq;

use crate::{Folder, Run};

fn pipeline(folder: &Folder, line: &str) -> Run {
    line.split(" | ").fold(Run { status: 0, out: String::new(), err: String::new() }, |before, stage| {
        let arguments = stage.strip_prefix("sigbasis ").or(stage.strip_prefix("cargo run --release -- "));
        folder.pipe(&before.ends(0), arguments.unwrap_or_else(|| panic!("{line}")))
    })
}

/// The README and the pages under `docs`, each with its name.
fn pages() -> Vec<(String, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let paths = files(&root.join("docs"), "md").chain(files(root, "md"));
    let name = |path: &Path| path.file_name().unwrap().to_string_lossy().into_owned();
    paths.map(|path| (name(&path), fs::read_to_string(&path).unwrap().replace("\r\n", "\n"))).collect()
}

fn files(folder: &Path, extension: &'static str) -> impl Iterator<Item = PathBuf> + use<> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(move |path| path.extension().is_some_and(|end| end == extension))
}

/// A folder that has the example systems, as the checkout does.
fn checkout() -> Folder {
    let folder = Folder::with(&[]);
    fs::create_dir(folder.path("examples")).unwrap();
    for path in files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("examples"), "ms") {
        fs::copy(&path, folder.path("examples").join(path.file_name().unwrap())).unwrap();
    }
    folder
}

#[test]
fn the_manual_shows_true_output() {
    let mut count = 0;
    for (name, page) in pages() {
        let folder = checkout();
        let blocks = page.split("```console").skip(1).map(|block| block.split("\n```").next().unwrap());
        let steps: Vec<_> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
        count += steps.len();
        for step in steps {
            let (line, shown) = step.split_once('\n').unwrap_or((step, ""));
            if let Some(name) = line.strip_prefix("cat ") {
                folder.write(name, shown);
                continue;
            }
            let (line, status) =
                line.split_once("  # exit ").map_or((line, 0), |(line, n)| (line, n.parse().unwrap()));
            let run = pipeline(&folder, line);
            let printed = format!("{}{}", run.err, run.out);
            let (shown, length) =
                shown.strip_suffix("...").map_or((shown, usize::MAX), |start| (start, start.len()));
            assert_eq!(
                (run.status, printed.get(..length).unwrap_or(&printed).trim_end()),
                (status, shown.trim_end()),
                "{name}: {line}"
            );
        }
    }
    assert!(count > 30, "{count}");
}

#[test]
fn every_command_has_a_working_example_and_is_in_the_manual() {
    let folder = Folder::with(&[]);
    let manual = include_str!("../../docs/commands.md");
    let help = folder.run("--help").ends(0);
    let listed =
        help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let commands: Vec<_> =
        listed.filter_map(|line| line.split_whitespace().next()).filter(|name| *name != "help").collect();
    assert!(commands.len() >= 11, "{commands:?}");
    for command in commands {
        let help = folder.run(&format!("{command} --help")).ends(0);
        let examples = help.lines().skip_while(|line| !line.starts_with("Example")).skip(1);
        let examples: Vec<_> = examples.map_while(|line| line.strip_prefix("  ")).collect();
        assert!(examples.iter().any(|line| line.contains(&format!("sigbasis {command}"))), "{command}");
        examples.iter().for_each(|line| drop(pipeline(&folder, line).ends(0)));
        assert!(manual.contains(&format!("`{command}")), "{command}");
        // The options of `fuzz` have a page of their own.
        let options = help.split_whitespace().filter(|word| word.starts_with("--") && command != "fuzz");
        for option in options.map(|word| word.split(['[', ']', '=', ',', ';', '`']).next().unwrap()) {
            assert!(manual.contains(option), "{option}");
        }
    }
}
