//! The checkers accept right answers, and refute damaged ones with the matching witness.

mod bases;
mod certificates;
mod foreign;
mod signatures;
mod verdicts;

use sigbasis::{Coefficient, Engine, Options, Polynomial, Ring, System};

const KATSURA: &str = "a+2*b+2*c+2*d-1, a^2+2*b^2+2*c^2+2*d^2-a, 2*a*b+2*b*c+2*c*d-b, b^2+2*a*c+2*b*d-c";
const CYCLIC: &str = "a+b+c+d, a*b+b*c+c*d+d*a, a*b*c+b*c*d+c*d*a+d*a*b, a*b*c*d-1";

/// A system in each one-sided setting over a field, whose reduced basis has at least three elements.
fn one_sided() -> Vec<System> {
    let texts = [
        format!("a,b,c,d\n32003\n{KATSURA}"),
        format!("a,b,c,d\n0\n{KATSURA}"),
        format!("a,b,c,d\n2\n{CYCLIC}"),
        format!("order: lex\na,b,c,d\n2147483647\n{CYCLIC}"),
        format!("order: elim:2\na,b,c,d\n2305843009213693951\n{CYCLIC}"),
        "x,y\n0\nx^2*y^2-1, y^5-x^2*y, 0, x^5-x*y^2".into(),
        "x,y\n101\nx^70000*y-1, x*y^70000-x^3".into(),
        "module: top\nx,y,z\n101\n[x*y,z+1], [x^2,y], [y^2-z,x], [z,y*z]".into(),
        "module: pot\nx,y,z\n0\n[x*y,z+1], [x^2,y], [y^2-z,x]".into(),
        "algebra: weyl\nx,y,dx,dy\n0\n3*x^2*dy+2*y*dx, 2*x*dx+3*y*dy+6".into(),
    ];
    let parse = |text: &str| text.parse::<System>().unwrap();
    let moved = |text, algebra| {
        let system = parse(text);
        System::new(system.ring().clone().with_algebra(algebra).unwrap(), system.polynomials().to_vec())
            .unwrap()
    };
    let even = [[2, 0], [1, 1], [0, 2]].map(sigbasis::Monomial::from_exponents);
    let others = [
        moved("x,y\n101\nx^4-x*y+1, x^3*y-y^2", sigbasis::Algebra::Monoid(even.into())),
        moved("algebra: free\nx,y\n101\nx*y*x-y, y*x-x, y*y*y*x-x*y, x*x*y*y-1", sigbasis::Algebra::FreeLeft),
    ];
    texts.iter().map(|text| parse(text)).chain(others).collect()
}

/// The same, and a system in each other setting.
fn all_settings() -> Vec<System> {
    let texts = [
        "x,y\nZZ\n4*x^2+y, 6*x*y-x, y^2+3",
        "x,y\nGF(7)[t]\nt*x^2+y, (t+1)*x*y-x",
        "algebra: free\nx,y\n0\nx^2-1, y^3-1, x*y*x*y-1",
    ];
    one_sided().into_iter().chain(texts.map(|text| text.parse().unwrap())).collect()
}

fn engines() -> [Options; 2] {
    [Options::new(), Options::new().engine(Engine::Reference)]
}

/// The first, a middle and the last of some places.
fn first_middle_last(places: impl IntoIterator<Item = usize>) -> [usize; 3] {
    let places: Vec<_> = places.into_iter().collect();
    [places[0], places[places.len() / 2], places[places.len() - 1]]
}

/// `f` with 1 added to its last coefficient.
fn altered(ring: &Ring, f: &Polynomial) -> Polynomial {
    let last = (Coefficient::ONE, f.monomials().next_back().unwrap().clone());
    ring.polynomial(f.terms().map(|(c, m)| (c, m.clone())).chain([last])).unwrap()
}

/// The sum of `times · f` over the list.
fn combination(ring: &Ring, parts: &[(usize, &Polynomial)]) -> Polynomial {
    let copies = parts.iter().flat_map(|&(times, f)| std::iter::repeat_n(f, times));
    ring.polynomial(copies.flat_map(|f| f.terms().map(|(c, m)| (c, m.clone())))).unwrap()
}
