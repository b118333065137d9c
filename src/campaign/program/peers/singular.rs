//! Scripts for Singular.

use super::script::Parts;
use crate::campaign::Task;
use crate::campaign::outcome::{Stop, Trial};
use crate::system::collecting::Collect;
use crate::system::{Algebra, Ring};
use crate::text::peers::singular_ring;

/// `algorithm` names the function that computes bases.
pub(super) fn script(parts: &Parts, algorithm: &str) -> Trial<String> {
    let Parts { case, task, ring, generators, other, .. } = parts;
    let is_commutative = ring.algebra == Algebra::Commutative;
    if !is_commutative && matches!(task, Task::Hilbert | Task::Generators) {
        return Err(Stop::Declined(format!("Singular gets the task {task} in commutative rings only")));
    }
    let algorithm = if ring.algebra == Algebra::Free { "twostd" } else { algorithm };
    let mut script = singular_ring(ring, case.max_degree())?;
    let option = if case.is_reduced() { "redSB" } else { "noredSB" };
    script += &format!("option({option});\n{}", declaration("f", ring, generators));
    if let Some(operand) = case.other() {
        script += &declaration("h", &operand.ring, other);
    }
    let answer_ring = case.answer_ring();
    let answer = match task {
        Task::Hilbert => return Ok(script + HILBERT + END),
        Task::Generators => "mstd(f)[2]".into(),
        Task::Syzygies => "syz(f)".into(),
        Task::Lift => "lift(f, h)".into(),
        Task::Reduce => "reduce(h, std(f))".into(),
        Task::Eliminate => format!("eliminate(f, {})", other.replace(',', "*")),
        Task::Quotient => "quotient(f, h)".into(),
        Task::Saturate => {
            // Older versions give a list that begins with the saturation.
            script += "if (!defined(sat)) { LIB \"elim.lib\"; }\nlist s = sat(f, h);\n";
            "s[1]".into()
        }
        Task::Intersect => "intersect(f, h)".into(),
        _ => format!("{algorithm}(f)"),
    };
    let is_operation = !matches!(task, Task::Basis | Task::Lift | Task::Reduce);
    let answer = if case.is_reduced() && is_operation { format!("std({answer})") } else { answer };
    // A vector is printed in full, as its own form leaves out trailing zeros.
    let element = match answer_ring.module {
        Some((_, rank)) => {
            let entries = (1..=rank).map(|i| format!("string(g[k][{i}])")).collect_vec();
            format!(r#""[" + {} + "]""#, entries.join(r#" + "," + "#))
        }
        None => "string(g[k])".into(),
    };
    Ok(format!(
        "{script}{} g = {answer};\nfor (int k = 1; k <= ncols(g); k++) {{ print(\"basis: \" + {element}); }}\n{END}",
        kind(&answer_ring)
    ))
}

/// `std` may shift the degrees of the components to make a module homogeneous. The module of its leads has no shifts.
const HILBERT: &str = r#"def g = lead(std(f));
attrib(g, "isSB", 1);
if (typeof(g) == "module") { attrib(g, "rank", nrows(f)); }
def c = hilb(g, 1);
string series = "0";
for (int k = 1; k <= size(c); k++) { if (c[k] != 0) { series = series + "+(" + string(c[k]) + ")*t^" + string(k - 1); } }
print("series: (" + series + ")/(1-t)^" + string(nvars(basering)));
print("dimension: " + string(dim(g)));
kill c, series;
"#;

/// What lies in the ring goes with it.
const END: &str = "kill k, R;\nprint(\"done\");\n";

/// Left to itself, Singular takes the rank of a module from the last component that is used.
fn declaration(name: &str, ring: &Ring, list: &str) -> String {
    let rank = ring.module.map(|(_, rank)| format!("attrib({name}, \"rank\", {rank});\n"));
    format!("{} {name} = {list};\n{}", kind(ring), rank.unwrap_or_default())
}

fn kind(ring: &Ring) -> &'static str {
    if ring.module.is_some() { "module" } else { "ideal" }
}
