//! Scripts for Singular, Macaulay2 and SymPy.
//!
//! Variables are renamed `v1`, `v2`, …, so that no name in a case can mean something else in a script. Each script
//! prints one element a line after `basis:`, and then `done`.

use std::sync::Arc;

use super::last_lines;
use crate::campaign::outcome::{Stop, Symptom, Trial};
use crate::campaign::{Answer, Case};
use crate::system::{Algebra, Domain, ModuleOrder, Order, Ring};

fn renamed(case: &Case) -> Ring {
    let names = |ring: &Ring, stem: &str| (1..=ring.variables.len()).map(|i| format!("{stem}{i}")).collect();
    let ring = &case.system.ring;
    let domain = match &ring.domain {
        Domain::Polynomials(inner) => {
            Domain::Polynomials(Arc::new(Ring { variables: names(inner, "t"), ..Ring::clone(inner) }))
        }
        domain => domain.clone(),
    };
    Ring { variables: names(ring, "v"), domain, ..ring.clone() }
}

/// The numbers among the coefficients, and the parameters. A basis over K in a block order that ends with the
/// parameter t is a strong basis over K\[t\].
fn ground(ring: &Ring) -> (&Domain, &[String]) {
    match &ring.domain {
        Domain::Polynomials(inner) => (&inner.domain, &inner.variables),
        domain => (domain, &[]),
    }
}

fn list<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(",")
}

/// The renamed ring, its variables and parameters, and the generators.
fn parts(case: &Case) -> (Ring, String, Vec<String>) {
    let ring = renamed(case);
    let generators = case.system.polynomials.iter().map(|f| ring.display(f).to_string()).collect();
    let variables = list(ring.variables.iter().chain(ground(&ring).1));
    (ring, variables, generators)
}

pub(super) fn singular(case: &Case) -> Trial<String> {
    let (ring, variables, generators) = parts(case);
    let ((numbers, parameters), n) = (ground(&ring), ring.variables.len());
    let domain = match numbers {
        Domain::Prime(p) => p.value().to_string(),
        Domain::Integers => "integer".into(),
        _ => "0".into(),
    };
    let order = match &ring.order {
        Order::Lex => format!("lp({n})"),
        Order::Deglex => format!("Dp({n})"),
        Order::Weights(weights) => format!("wp({})", list(weights)),
        _ => list(ring.blocks().iter().map(|size| format!("dp({size})"))),
    };
    let order = match ring.module {
        Some((ModuleOrder::Pot, _)) => format!("C,{order}"),
        _ => format!("{order},C"),
    };
    let order = if parameters.is_empty() { order } else { format!("{order},dp({})", parameters.len()) };
    let mut script = format!("ring r = {domain},({variables}),({order});\n");
    if ring.algebra == Algebra::Weyl {
        let commutators: String = (1..=n / 2).map(|i| format!("d[{i},{}] = 1;\n", n / 2 + i)).collect();
        script += &format!("matrix d[{n}][{n}];\n{commutators}def a = nc_algebra(1, d);\nsetring a;\n");
    }
    let (kind, command) = match (&ring.algebra, case.max_degree()) {
        (Algebra::Free, Some(degree)) if ring.order == Order::Deglex => {
            script = format!("LIB \"freegb.lib\";\n{script}def a = freeAlgebra(r, {degree});\nsetring a;\n");
            ("ideal", "twostd")
        }
        (Algebra::Free, _) => return Err(Stop::Declined("Letterplace gets deglex and a bound only".into())),
        _ if ring.module.is_some() => ("module", "std"),
        _ => ("ideal", "std"),
    };
    // A vector is printed in full, as its own form leaves out trailing zeros.
    let element = match ring.module {
        Some((_, rank)) => {
            let entries: Vec<_> = (1..=rank).map(|i| format!("string(g[k][{i}])")).collect();
            format!(r#""[" + {} + "]""#, entries.join(r#" + "," + "#))
        }
        None => "string(g[k])".into(),
    };
    Ok(format!(
        "{script}{kind} f = {};\n{kind} g = {command}(f);\n\
         for (int k = 1; k <= ncols(g); k++) {{ print(\"basis: \" + {element}); }}\nprint(\"done\");\nquit;\n",
        list(generators)
    ))
}

pub(super) fn macaulay2(case: &Case) -> String {
    let (ring, variables, generators) = parts(case);
    let ((numbers, parameters), n) = (ground(&ring), ring.variables.len());
    let domain = match numbers {
        Domain::Prime(p) => format!("(ZZ/{})", p.value()),
        Domain::Integers => "ZZ".into(),
        _ => "QQ".into(),
    };
    let order = match &ring.order {
        Order::Lex => format!("Lex => {n}"),
        Order::Deglex => format!("Weights => {{{}}}, Lex => {n}", list(vec![1; n])),
        Order::Weights(weights) => format!("GRevLex => {{{}}}", list(weights)),
        _ => list(ring.blocks().iter().map(|size| format!("GRevLex => {size}"))),
    };
    let order =
        if parameters.is_empty() { order } else { format!("{order}, GRevLex => {}", parameters.len()) };
    format!(
        "R = {domain}[{variables}, MonomialOrder => {{{order}}}];\nI = ideal matrix(R, {{{{{}}}}});\n\
         scan(flatten entries gens gb I, g -> print(\"basis: \" | toString g));\nprint \"done\";\n",
        list(generators)
    )
}

pub(super) fn sympy(case: &Case) -> String {
    let (ring, variables, generators) = parts(case);
    let domain = match &ring.domain {
        Domain::Prime(p) => format!("modulus={}", p.value()),
        _ => "domain='QQ'".into(),
    };
    let order = match ring.order {
        Order::Lex => "lex",
        Order::Deglex => "grlex",
        _ => "grevlex",
    };
    format!(
        "from sympy import groebner, symbols, sympify\nf = [sympify(g) for g in [{}]]\n\
         for g in groebner(f, *symbols('{variables},'), order='{order}', {domain}).exprs:\n    print('basis:', g)\n\
         print('done')\n",
        list(generators.iter().map(|f| format!("'{f}'")))
    )
}

/// The answer in the output of a script. Singular goes on after an error, which it marks with `?`.
pub(super) fn read(case: &Case, output: &str) -> Trial<Answer> {
    let errors: Vec<_> = output.lines().filter_map(|line| line.trim().strip_prefix("? ")).take(2).collect();
    if !errors.is_empty() {
        return Err(Stop::crash(&errors.join("\n")));
    } else if output.lines().all(|line| line.trim() != "done") {
        return Err(Stop::failed(Symptom::Crash, "the script did not finish", last_lines(output)));
    }
    let ring = renamed(case);
    let elements =
        output.lines().filter_map(|line| line.strip_prefix("basis: ")).map(|text| ring.parse(text));
    let basis = elements.collect::<Result<_, _>>().map(Answer::Basis);
    basis.map_err(|error| Stop::failed(Symptom::Unreadable, "the output is not a basis", error.to_string()))
}
