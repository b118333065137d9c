//! Radicals and inequations.

use sigbasis::{Consequences, Deduction, Options, Problem, deduce};

use crate::{is_unsupported, ways};

/// The power of the goal and those of the inequations, in a proof that expands.
fn exponents(text: &str, goal: &str, consequences: Consequences, options: &Options) -> Option<Vec<u32>> {
    let problem: Problem = text.parse().unwrap();
    let goal = problem.ring().parse(goal).unwrap();
    let answers = deduce(&problem, std::slice::from_ref(&goal), consequences, options).unwrap();
    let Deduction::Follows(proof) = &answers[0] else { return None };
    let ring = problem.ring();
    let equations = problem.equations().polynomials();
    let cofactors = proof.cofactors.to_polynomials(ring, equations.len()).unwrap();
    let products = cofactors.iter().zip(equations).map(|(c, f)| ring.expression(c) * ring.expression(f));
    let sum = products.fold(ring.constant(0), |sum, product| sum + product);
    assert_eq!(sum.polynomial(), ring.parse(&problem.display_product(&goal, proof)));
    Some([&[proof.power], &proof.multipliers[..]].concat())
}

#[test]
fn proofs_have_the_least_exponents() {
    for (text, goal, in_ideal, in_radical) in [
        ("x,y\n0\nx^2, y^3", "x+y", false, Some(vec![4])),
        ("x,y\n2\nx^2, y^2", "x+y", false, Some(vec![2])),
        ("x\n7\nx^37", "x", false, Some(vec![37])),
        ("x\nZZ\n8, x^2", "2+2*x", false, Some(vec![3])),
        ("x,y\n0\nx^2+y^2", "x", false, None),
        ("x,y\n0\nx*y", "0", true, Some(vec![1])),
        ("order: lex\nx,y,z\n0\nx^3*(z-1)*y, x != 0, y != 5, z != 1", "y", true, Some(vec![1, 3, 0, 1])),
        ("x,y\n101\nx^2*y^5, x != 0", "y", false, Some(vec![5, 2])),
        ("x,y\n0\nx*y*(y-1), x != 0", "y", false, None),
        ("x,y\n0\nx^2, x != 0", "1", true, Some(vec![1, 2])),
        ("x,y\n0\ny, x != x", "x", true, Some(vec![1, 1])),
    ] {
        for options in ways() {
            assert_eq!(exponents(text, goal, Consequences::Radical, &options), in_radical, "{text}");
            let plain = exponents(text, goal, Consequences::Ideal, &options);
            assert_eq!(plain, in_radical.clone().filter(|_| in_ideal), "{text}");
        }
    }
}

#[test]
fn a_radical_needs_a_commutative_ideal() {
    for text in ["algebra: weyl\nx,dx\n0\nx", "module: top\nx\n0\n[x,1]"] {
        assert!(is_unsupported(deduce(&text.parse().unwrap(), &[], Consequences::Radical, &Options::new())));
    }
}
