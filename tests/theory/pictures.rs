//! Pictures of sigtrees.

use pretty_assertions::assert_eq;
use sigbasis::text::picture::{dot, svg};

use crate::{MORA, oracle, sig, system};

/// Example 55 of Lairez's paper.
const KATSURA: &str = "a,b,c,d,e,f\n0\na+2*b+2*c+2*d+2*e+2*f-1, c^2+2*b*d+2*a*e+2*b*f-e, b*c+a*d+b*e+c*f-d/2, \
    b^2+2*a*c+2*b*d+2*c*e+2*d*f-c, a*b+b*c+c*d+d*e+e*f-b/2, a^2+2*b^2+2*c^2+2*d^2+2*e^2+2*f^2-a";

/// The labels of the bold nodes.
fn bold(text: &str) -> Vec<String> {
    let picture = dot(&sig(&system(text), &oracle()));
    picture
        .lines()
        .filter(|line| line.contains("bold"))
        .map(|line| line.split('"').nth(1).unwrap().into())
        .collect()
}

#[test]
fn the_pictures_in_the_manual_are_current() {
    let stored = [include_str!("../../docs/mora.svg"), include_str!("../../docs/katsura-6.svg")];
    for (text, stored) in [MORA, KATSURA].into_iter().zip(stored) {
        let hint = "draw it again with `sigbasis sig --engine reference --format svg`";
        assert_eq!(svg(&sig(&system(text), &oracle())), stored, "{hint}");
    }
    assert_eq!(bold(KATSURA).len(), 22);
}

#[test]
fn edges_carry_multipliers_and_syzygies_are_dashed() {
    let picture = dot(&sig(&system(MORA), &oracle()));
    assert!(
        picture.contains("n2 -> n4 [label=\"x²\"]") && picture.contains("s2 [label=\"y⁵ e₂\""),
        "{picture}"
    );
    assert_eq!(picture.matches("dashed").count(), 4);
}

#[test]
fn bold_nodes_are_the_leads_of_the_reduced_basis_in_each_algebra() {
    assert_eq!(bold(MORA), ["1: x²y²", "6: y⁴", "9: x⁴"]);
    assert_eq!(bold("algebra: free-left\nx,y\n7\nx*y, x*y*x, y*x*y"), ["1: xy", "2: xyx"]);
    assert_eq!(bold("algebra: monoid\nmonoid: x^2,x^3\nx\n7\nx^2, x^3, x^4"), ["1: x²", "2: x³"]);
    assert_eq!(bold("module: top\nx_1,x_2\n7\n[x_1,0], [0,x_1*x_2]"), ["1: x_1 [1]", "2: x_1·x_2 [2]"]);
    assert_eq!(bold("x,y\nZZ\n4*x, 2*x^2, 4*x^3"), ["1: 4·x", "2: 2·x²"]);
}
