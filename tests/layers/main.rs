//! Imports go down the layers only, so that a fault in an engine cannot agree with a fault in a checker, and no files
//! import each other in a circle.

mod source;

use std::collections::BTreeSet;

use source::{Module, Names, Source};

/// Each part of the library, with the parts that it may use. The command sees the public API alone.
const LAYERS: [(&str, &[&str]); 11] = [
    ("system", &[]),
    ("arithmetic", &["system"]),
    ("engine", &["system"]),
    ("text", &["system", "arithmetic", "sigbasis_reference"]),
    ("oracle", &["system", "arithmetic", "sigbasis_reference"]),
    ("check", &["system", "arithmetic", "text"]),
    ("examples", &["system", "arithmetic", "text"]),
    ("ideal", &["system", "arithmetic", "text", "check", "engine", "oracle", "sigbasis_reference"]),
    ("questions", &["system", "arithmetic", "text", "check", "engine", "oracle", "ideal"]),
    ("tasks", &["system", "arithmetic", "text", "check", "ideal", "questions"]),
    ("campaign", &["system", "arithmetic", "text", "check", "ideal", "questions", "tasks", "examples"]),
];

fn layer(module: &Names) -> Option<&str> {
    module.get(1).filter(|_| module[0] == "lib").map(String::as_str)
}

fn may_use(user: &str, used: &str) -> bool {
    let allowed =
        LAYERS.iter().find(|layer| layer.0 == user).unwrap_or_else(|| panic!("{user} is in no layer")).1;
    user == used || allowed.contains(&used)
}

fn upward_imports(source: &Source) -> Vec<String> {
    let mut faults = Vec::new();
    for (names, module) in &source.0 {
        let Some(own) = layer(names) else { continue };
        let oracle = module.tokens.iter().map(String::as_str).find(|&token| token == "sigbasis_reference");
        let used: BTreeSet<_> = source.imports(names).into_iter().filter_map(layer).chain(oracle).collect();
        faults.extend(
            used.iter().filter(|used| !may_use(own, used)).map(|used| format!("{} uses {used}", module.file)),
        );
    }
    faults
}

/// The methods that a module's inherent `impl` blocks give to one of these types.
fn methods<'a>(module: &'a Module, types: &[&str]) -> Vec<&'a str> {
    let mut methods = Vec::new();
    let mut is_inside = false;
    let mut depth = 0;
    for window in module.tokens.windows(3) {
        depth += i32::from(window[0] == "{") - i32::from(window[0] == "}");
        if window[0] == "impl" && depth == 0 {
            is_inside = types.contains(&window[1].as_str()) && window[2] == "{";
        } else if window[0] == "fn" && depth == 1 && is_inside {
            methods.push(window[1].as_str());
        }
        is_inside &= depth > 0 || window[0] != "}";
    }
    methods
}

/// Any layer can add methods to the plain data, and a call of one needs no import. It is recognised by its name, on a
/// value that is named after the type, unless the caller may use a function of that name anyway.
fn upward_calls(source: &Source) -> Vec<String> {
    let types = ["Ring", "System", "Domain", "Monomial", "Polynomial", "Coefficient"];
    let modules = || source.0.iter().filter_map(|(names, module)| Some((layer(names)?, module)));
    let added: Vec<_> = modules()
        .flat_map(|(layer, module)| methods(module, &types).into_iter().map(move |m| (layer, m)))
        .collect();
    let functions = |(layer, module): (_, &Module)| {
        module
            .tokens
            .windows(2)
            .filter(|pair| pair[0] == "fn")
            .map(|pair| (layer, pair[1].clone()))
            .collect::<Vec<_>>()
    };
    let functions: Vec<_> = modules().flat_map(functions).collect();
    let mut faults = Vec::new();
    for (own, module) in modules() {
        for call in module.tokens.windows(3) {
            let is_receiver = types.iter().any(|name| name.eq_ignore_ascii_case(&call[0]));
            if is_receiver
                && [".", "::"].contains(&call[1].as_str())
                && let Some((other, _)) = added.iter().find(|method| method.1 == call[2])
                && !functions.iter().any(|(layer, name)| *name == call[2] && may_use(own, layer))
            {
                faults.push(format!("{} calls {} of {other}", module.file, call[2]));
            }
        }
    }
    faults
}

/// The imports that lie on a circle.
fn circles(source: &Source) -> Vec<String> {
    let imports: std::collections::BTreeMap<_, _> =
        source.0.keys().map(|names| (names, source.imports(names))).collect();
    let reaches = |start: &Names, end: &Names| {
        let mut seen = BTreeSet::new();
        let mut waiting = imports[start].clone();
        while let Some(next) = waiting.pop() {
            waiting.extend(imports[next].iter().filter(|&&other| seen.insert(other)));
        }
        seen.contains(end) || imports[start].contains(&end)
    };
    let edges = imports.iter().flat_map(|(&from, to)| to.iter().map(move |&to| (from, to)));
    let on_circle = edges.filter(|&(from, to)| reaches(to, from));
    on_circle.map(|(from, to)| format!("{} -> {}", source.0[from].file, source.0[to].file)).collect()
}

#[test]
fn the_project_keeps_its_layers() {
    let source = Source::of_the_project();
    assert_eq!([upward_imports(&source), upward_calls(&source), circles(&source)].concat(), [""; 0]);
}

#[test]
fn finds_faults_however_they_are_spelt() {
    let files = [
        ("lib.rs", "pub use check::*;"),
        ("check/mod.rs", "pub use self::a::{First as Renamed};"),
        (
            "check/a.rs",
            "use super::{b::{self},}; struct First; impl Ring { fn judge() { b::second('\"'); } }",
        ),
        ("check/b.rs", "pub fn second() { super::Renamed; } // crate::engine::third"),
        ("engine.rs", "fn third() { crate::Renamed; ring.judge(); \"sigbasis_reference\"; }"),
    ];
    let source = Source::new(files.map(|(file, code)| (file.into(), code.into())).into());
    assert_eq!(upward_imports(&source), ["engine.rs uses check"]);
    assert_eq!(upward_calls(&source), ["engine.rs calls judge of check"]);
    assert_eq!(circles(&source), ["check/a.rs -> check/b.rs", "check/b.rs -> check/a.rs"]);
}
