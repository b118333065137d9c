//! The text of proofs for Lean. `.ci/run lean` gives the cases in `cases.txt` to Lean itself.

use std::sync::{Arc, Mutex};

use sigbasis::text::{Lean, Reading};
use sigbasis::{Consequences, Deduction, Options, Polynomial, Problem, Proof, deduce};

struct Theorem {
    lean: Lean,
    problem: Problem,
    goal: Polynomial,
    proof: Proof,
}

impl Theorem {
    fn new(file: &str, goal: &str) -> Theorem {
        let written = Arc::new(Mutex::new(Vec::new()));
        let list = written.clone();
        let reading = Reading::new().on_member(move |text| list.lock().unwrap().push(text.to_owned()));
        let problem = reading.problem(file.as_bytes()).unwrap();
        let goals = reading.list(problem.ring(), goal).unwrap().polynomials().to_vec();
        let consequences =
            if file.starts_with("algebra") { Consequences::Ideal } else { Consequences::Radical };
        let answer = deduce(&problem, &goals, consequences, &Options::new()).unwrap().remove(0);
        let Deduction::Follows(proof) = answer else { panic!("{answer:?}") };
        let lean = Lean::new().written(written.lock().unwrap().clone());
        Theorem { lean, problem, goal: goals[0].clone(), proof }
    }

    fn mathlib(&self) -> sigbasis::Result<String> {
        self.lean.mathlib(&self.problem, &self.goal, &self.proof)
    }

    fn core(&self) -> sigbasis::Result<String> {
        self.lean.core(&self.problem, &self.goal, &self.proof, 1)
    }

    /// The theorem of the whole file, on one line and without its proof.
    fn statement(&self) -> String {
        let file = self.core().unwrap();
        let theorem =
            file.split_once("theorem goal {R : Type u} ").unwrap().1.split_once(" := by").unwrap().0;
        theorem.replace("\n    ", " ")
    }
}

#[test]
fn modulo_p_the_example_is_an_identity_over_the_integers_between_the_written_statements() {
    // x·y² = −2·10xy² + 3xy²·7.
    let expected = "\
example {R : Type*} [CommRing R] [IsDomain R] (x y : R)
    (h1 : 10*x*y^2 = (0 : R))
    (hp : (7 : R) = 0)
    (hn1 : x+1 ≠ (1 : R))
    : y = (0 : R) := by
  by_contra hgoal
  apply mul_ne_zero (pow_ne_zero 2 hgoal) (pow_ne_zero 1 (sub_ne_zero.mpr hn1))
  linear_combination (-2) * h1 + (3*x*y^2) * hp
";
    assert_eq!(Theorem::new("x,y\n7\n10*x*y^2, x+1 != 1", "y").mathlib().unwrap(), expected);
}

#[test]
fn statements_keep_their_spelling() {
    for (file, goal, expected) in [
        (
            "x,y\n32003\nx^2 = y, x*y-1",
            "y^2-x",
            "[CommRing R] [IsCharP R 32003] (x y : R) (h1 : x^2 = y) (h2 : x*y-1 = (0 : R)) : y^2-x = (0 : R)",
        ),
        (
            "x,y\n0\n2xy² = +3(x--y)^{2}",
            "3(x+y)**2 == 2 x y^2",
            "[CommRing R] (x y : R) (h1 : 2*x*y^2 = 3*(x- -y)^2) : 3*(x+y)^2 = 2*x*y^2",
        ),
        (
            "x\n0\n0.5*x = 1, x/-1 != 0",
            "x = 2",
            "[Field R] [IsCharP R 0] (x : R) (h1 : (5/10)*x = (1 : R)) (hn1 : x/ -1 ≠ (0 : R)) : x = (2 : R)",
        ),
        (
            "x\n0\nx, 2*x-x, x+0",
            "x*1",
            "[CommRing R] (x : R) (h1 : x = (0 : R)) (h2 : 2*x-x = (0 : R)) (h3 : x+0 = (0 : R)) : x*1 = (0 : R)",
        ),
        (
            "algebra: free\na,b\n0\na*b = b*a",
            "a*b*b = b^2*a",
            "[Ring R] (a b : R) (h1 : a*b = b*a) : a*b*b = b^2*a",
        ),
    ] {
        assert_eq!(Theorem::new(file, goal).statement(), expected);
    }
}

#[test]
fn what_lean_would_read_otherwise_is_stated_expanded() {
    for (file, goal, expected) in [
        ("x,y\n7\nEq(y^2, x)", "y^(1+1)-x", "(h1 : y^2-x = (0 : R)) : y^2-x = (0 : R)"),
        ("algebra: free\na,b\n0\na/2 = b/3", "3*a = 2*b", "(h1 : 3*a-2*b = (0 : R)) : 3*a = 2*b"),
    ] {
        let statement = Theorem::new(file, goal).statement();
        assert!(statement.ends_with(expected), "{statement}");
    }
    assert!(Theorem::new("x\n7\nx = 1/2", "x+3").mathlib().unwrap().contains("(h1 : x+3 = (0 : R))"));
}

#[test]
fn the_text_of_another_polynomial_is_never_used() {
    let theorem = Theorem {
        lean: Lean::new().written(["x = 2".into(), "x != 1".into(), ")".into()]),
        ..Theorem::new("x\n0\nx = 1", "x = 1")
    };
    assert!(theorem.statement().ends_with("(h1 : x-1 = (0 : R)) : x-1 = (0 : R)"));
}

#[test]
fn names_are_quoted_or_changed_where_lean_needs_it() {
    let file = Theorem::new("fun,h1,h1_,R,α\n0\nfun*h1-h1_*R*α", "fun*h1 = h1_*R*α").core().unwrap();
    assert!(file.starts_with("-- h1__ stands for h1\n-- R_ stands for R\n"), "{file}");
    assert!(file.contains(": «fun»*h1__ = h1_*R_*α := by"), "{file}");
}

#[test]
fn a_false_identity_and_other_algebras_are_refused() {
    let mut theorem = Theorem::new("x,y\n0\nx^2", "x");
    theorem.proof.power = 3;
    assert!(theorem.core().is_err() && theorem.mathlib().is_err());
    assert!(Theorem::new("algebra: weyl\nx,d\n0\nd", "x*d").core().is_err());
    assert!(Theorem::new("algebra: free\na,b\n0\na", "b*a*b").mathlib().is_err());
}

#[cfg(feature = "cli")]
#[test]
fn the_command_numbers_its_goals_and_leaves_a_remainder_as_a_comment() {
    let arguments = ["lift", "-e", "2*x = 1", "x = 4, x, 8*x = 4", "--coefficients=7", "--format=lean-core"];
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_sigbasis")).args(arguments).output().unwrap();
    let file = String::from_utf8(output.stdout).unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(file.contains("(h1 : 2*x = (1 : R))\n    : x = (4 : R) := by"), "{file}");
    assert!(file.contains("end Goal1\n-- 4\nnamespace Goal3\n"), "{file}");
}
