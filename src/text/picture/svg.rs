//! The layout of sigtrees, and its SVG.
//!
//! Each depth is a column as wide as its widest label and node. Each leaf has a row of its own, and a parent
//! shares the row of its oldest child, so nothing overlaps.

use std::fmt::Write;

use super::nodes::{Kind, Node, nodes};
use crate::system::SignatureBasis;
use crate::system::collecting::Collect;

/// Lengths, in pixels.
const MARGIN: usize = 12;
const ROW: usize = 28;
const NODE_HEIGHT: usize = 22;
const PADDING: usize = 7;
/// From a column of nodes to the line on which their children hang.
const STUB: usize = 10;

/// The sigtrees as an SVG document that needs no other file.
pub fn svg(basis: &SignatureBasis) -> String {
    let nodes = nodes(basis);
    let (places, rows) = places(&nodes);
    let columns = columns(&nodes, &places);
    let middle = |node: usize| MARGIN + ROW * places[node].row + ROW / 2;
    let mut body = String::new();
    for (position, node) in nodes.iter().enumerate() {
        let column = &columns[places[position].depth];
        let y = middle(position);
        let (anchor, x, baseline) = match node.parent {
            Some(parent) => {
                let start = columns[places[parent].depth].nodes + node_width(parent + 1, &nodes[parent].lead);
                let top = middle(parent);
                let trunk = column.labels;
                let end = column.nodes;
                let _ = writeln!(
                    body,
                    r##"<path d="M{start} {top}H{trunk}V{y}H{end}" fill="none" stroke="#8c959f"/>"##
                );
                ("middle", (trunk + end) / 2, y - 5)
            }
            None => ("end", column.nodes - PADDING, y + 4),
        };
        let label = escape(&node.edge);
        let _ = writeln!(
            body,
            r#"<text x="{x}" y="{baseline}" text-anchor="{anchor}" font-size="12">{label}</text>"#
        );
        draw_node(&mut body, (column.nodes, y), Some(position + 1), &node.lead, node.kind);
    }
    let mut x = MARGIN;
    let y = MARGIN + ROW * (rows + 1);
    for (text, kind) in
        [("Gröbner basis", Kind::Basis), ("other lead", Kind::Other), ("syzygy", Kind::Syzygy)]
    {
        x += draw_node(&mut body, (x, y), None, text, kind) + STUB;
    }
    let width = columns.last().map_or(0, |last| last.end).max(x) + MARGIN;
    let height = y + ROW;
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"DejaVu Sans, Verdana, sans-serif\" font-size=\"13\" \
         fill=\"#1f2328\">\n<title>Sigtrees</title>\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n{body}</svg>\n"
    )
}

#[derive(Clone, Copy, Default)]
struct Place {
    depth: usize,
    row: usize,
}

/// The place of each node, and the number of rows.
fn places(nodes: &[Node]) -> (Vec<Place>, usize) {
    let mut leaves = vec![0; nodes.len()];
    for (position, node) in nodes.iter().enumerate().rev() {
        leaves[position] = leaves[position].max(1);
        if let Some(parent) = node.parent {
            leaves[parent] += leaves[position];
        }
    }
    // The first row that is free for a root, and for a child of each node.
    let mut rows = 0;
    let mut free = vec![0; nodes.len()];
    let mut places: Vec<Place> = Vec::new();
    for (position, node) in nodes.iter().enumerate() {
        let next = node.parent.map_or(&mut rows, |parent| &mut free[parent]);
        let place = Place { depth: node.parent.map_or(0, |parent| places[parent].depth + 1), row: *next };
        *next += leaves[position];
        free[position] = place.row;
        places.push(place);
    }
    (places, rows)
}

/// Where the labels of a depth begin, where its nodes begin, and where they end.
struct Column {
    labels: usize,
    nodes: usize,
    end: usize,
}

fn columns(nodes: &[Node], places: &[Place]) -> Vec<Column> {
    let mut widths = vec![(0, 0); places.iter().map(|place| place.depth + 1).max().unwrap_or(0)];
    for (position, (node, place)) in nodes.iter().zip(places).enumerate() {
        let (label, own) = &mut widths[place.depth];
        *label = (text_width(&node.edge) + 2 * PADDING).max(*label);
        *own = node_width(position + 1, &node.lead).max(*own);
    }
    let mut labels = 0;
    let column = |(label, own)| {
        let column = Column { labels, nodes: labels + label, end: labels + label + own };
        labels = column.end + STUB;
        column
    };
    widths.into_iter().map(column).collect_vec()
}

/// Enough for bold text in any of the usual fonts without serifs.
fn text_width(text: &str) -> usize {
    let width = |c| match c {
        'm' | 'w' | 'M' | 'W' | '…' => 13,
        '·' | ' ' | '\'' | '[' | ']' | 'i' | 'l' | '¹' | '²' | '³' | '⁰'..='₉' => 6,
        'A'..='Z' | '\u{2e80}'.. => 12,
        _ => 9,
    };
    text.chars().map(width).sum()
}

fn number_width(number: usize) -> usize {
    6 * number.to_string().len() + 7
}

fn node_width(number: usize, lead: &str) -> usize {
    number_width(number) + text_width(lead) + 2 * PADDING
}

/// Draws a node from the middle of its left side, and returns its width.
fn draw_node(
    body: &mut String,
    (x, y): (usize, usize),
    number: Option<usize>,
    text: &str,
    kind: Kind,
) -> usize {
    let (outline, ink) = match kind {
        Kind::Basis => (r##"fill="#dbe9fb" stroke="#1b5cad" stroke-width="2""##, r#" font-weight="bold""#),
        Kind::Other => (r##"fill="#fff" stroke="#57606a""##, ""),
        Kind::Syzygy => (r##"fill="#fff" stroke="#b3541e" stroke-dasharray="3 2""##, r##" fill="#b3541e""##),
    };
    let indent = PADDING + number.map_or(0, number_width);
    let width = indent + text_width(text) + PADDING;
    let top = y - NODE_HEIGHT / 2;
    let baseline = y + 4;
    let _ = writeln!(
        body,
        r#"<rect x="{x}" y="{top}" width="{width}" height="{NODE_HEIGHT}" rx="6" {outline}/>"#
    );
    if let Some(number) = number {
        let x = x + PADDING - 2;
        let _ = writeln!(
            body,
            r##"<text x="{x}" y="{baseline}" font-size="10" fill="#57606a">{number}:</text>"##
        );
    }
    let _ = writeln!(body, r#"<text x="{}" y="{baseline}"{ink}>{}</text>"#, x + indent, escape(text));
    width
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
