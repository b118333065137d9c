//! Pictures of sigtrees, after the figures of Lairez, *Axioms for a theory of signature bases*.
//!
//! Roots are on the left, beside their signatures. A node shows its number and leading monomial, and an edge
//! its multiplier, so the signature of a node is that of its root times the multipliers on the way. Leads of
//! the reduced Gröbner basis are bold. A syzygy signature is a dashed node with a 0. In a two-sided
//! multiplier, • stands for the parent.

mod nodes;
mod svg;

use std::fmt::Write;

use self::nodes::{Kind, nodes};
pub use self::svg::svg;
use crate::system::SignatureBasis;

/// The sigtrees in the language of Graphviz.
pub fn dot(basis: &SignatureBasis) -> String {
    let quote = |text: &str| format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""));
    let mut text = String::from(
        "digraph sigtrees {\n  rankdir=LR; nodesep=0.1; ranksep=0.3;\n  \
         node [shape=box, style=rounded, fontname=\"sans-serif\", fontsize=12, height=0.3];\n  \
         edge [arrowhead=none, fontname=\"sans-serif\", fontsize=11];\n",
    );
    for (number, node) in (1..).zip(nodes(basis)) {
        let style = match node.kind {
            Kind::Basis => {
                ", style=\"rounded,bold,filled\", fillcolor=\"#dbe9fb\", fontname=\"sans-serif bold\""
            }
            Kind::Other => "",
            Kind::Syzygy => ", style=\"rounded,dashed\", color=\"#b3541e\", fontcolor=\"#b3541e\"",
        };
        let label = quote(&format!("{number}: {}", node.lead));
        let edge = quote(&node.edge);
        let _ = writeln!(text, "  n{number} [label={label}{style}];");
        let _ = match node.parent {
            Some(parent) => writeln!(text, "  n{} -> n{number} [label={edge}];", parent + 1),
            None => writeln!(
                text,
                "  s{number} [label={edge}, shape=plain];\n  s{number} -> n{number} [style=dotted];"
            ),
        };
    }
    text + "}\n"
}
