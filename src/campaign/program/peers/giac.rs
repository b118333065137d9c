//! Scripts for Giac.

use super::script::Parts;
use crate::campaign::Task;
use crate::system::Order;

pub(super) fn script(parts: &Parts) -> String {
    let Parts { task, ring, variables, generators, other, .. } = parts;
    let order = if ring.order == Order::Lex {
        "plex"
    } else if ring.order == Order::Deglex {
        "tdeg"
    } else {
        "revlex"
    };
    let p = parts.characteristic();
    // `% p` makes residues of the coefficients, and `% 0` integers again.
    let [to_field, from_field] =
        if p == "0" { Default::default() } else { [format!(" % {p}"), " % 0".to_owned()] };
    let mut script = format!("g := gbasis([{generators}]{to_field}, [{variables}], {order}):;\n");
    if *task == Task::Reduce {
        script += &format!("g := map([{other}]{to_field}, h -> greduce(h, g, [{variables}], {order})):;\n");
    }
    script
        + &format!(
            "for (k := 0; k < size(g); k++) {{ print(\"basis: \" + string(g[k]{from_field})); }}:;\nprint(\"done\"):;\n"
        )
}
