//! Scripts for Macaulay2.

use super::script::Parts;
use crate::campaign::Task;
use crate::campaign::outcome::Trial;
use crate::text::peers::macaulay2_ring;

const HILBERT: &str = r#"L = comodule ideal leadTerm gens gb I;
print("series: (" | toString poincare L | ")/(1-T)^" | toString numgens R);
print("dimension: " | toString dim I);
print("degree: " | toString degree L);
"#;

pub(super) fn script(parts: &Parts) -> Trial<String> {
    let Parts { case, task, ring, generators, other, .. } = parts;
    let mut script = format!("{}\nI = ideal matrix(R, {{{{{generators}}}}});\n", macaulay2_ring(ring)?);
    if task.has_operand() {
        script += &format!("J = ideal matrix(R, {{{{{other}}}}});\n");
    }
    let ideal =
        |ideal: &str| elements(&format!("gens {}({ideal})", if case.is_reduced() { "gb" } else { "" }));
    script += &match task {
        Task::Hilbert => HILBERT.into(),
        Task::Generators => ideal("trim I"),
        Task::Syzygies => columns("syz gens I"),
        Task::Lift => columns("(gens J) // (gens I)"),
        Task::Reduce => elements("(gens J) % I"),
        Task::Eliminate => ideal(&format!("eliminate({{{other}}}, I)")),
        Task::Quotient => ideal("I : J"),
        Task::Saturate => ideal("saturate(I, J)"),
        Task::Intersect => ideal("intersect(I, J)"),
        _ => elements("gens gb I"),
    };
    Ok(script + "print \"done\";\n")
}

/// Prints the entries of a matrix.
fn elements(matrix: &str) -> String {
    format!("scan(flatten entries({matrix}), g -> print(\"basis: \" | toString g));\n")
}

/// Prints its columns.
fn columns(matrix: &str) -> String {
    format!(
        "scan(entries transpose({matrix}), g -> print(\"basis: [\" | demark(\",\", toString \\ g) | \"]\"));\n"
    )
}
