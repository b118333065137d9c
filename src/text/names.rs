//! The names of orders and options, as files and the command line spell them.

use std::fmt;
use std::str::FromStr;

use super::hint;
use super::source::quote;
use crate::system::collecting::Collect;
use crate::system::{
    Algebra, Criterion, Engine, Error, Kernel, ModuleOrder, Order, Reductant, Result, Route, Schedule,
    SignatureOrder,
};

/// The value named `word`, in either case.
pub(super) fn choose<T>(
    what: &str,
    word: &str,
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> Result<T> {
    let mut names = Vec::new();
    for (name, value) in choices {
        if name.eq_ignore_ascii_case(word) {
            return Ok(value);
        }
        names.push(name);
    }
    let fix = match hint::nearest(word, names.iter().copied()) {
        Some(near) => format!("did you mean `{near}`?"),
        None => format!("choose from {}", names.join(", ")),
    };
    Err(Error::input(format!("unknown {what} {}", quote(word))).help(fix))
}

/// `FromStr` and `Display` for an enum without data, from one table.
macro_rules! named {
    ($type:ident, $what:literal: $($name:literal => $variant:ident),+) => {
        impl FromStr for $type {
            type Err = Error;

            fn from_str(word: &str) -> Result<Self> {
                choose($what, word, [$(($name, $type::$variant)),+])
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(match self { $($type::$variant => $name),+ })
            }
        }
    };
}

pub(super) use named;

named!(Engine, "engine": "fast" => Fast, "reference" => Reference);
named!(Route, "route": "auto" => Auto, "signatures" => Signatures, "pairs" => Pairs);
named!(Kernel, "kernel": "portable" => Portable, "avx2" => Avx2, "avx512" => Avx512);
named!(ModuleOrder, "module order": "top" => Top, "pot" => Pot, "schreyer" => Schreyer);
named!(SignatureOrder, "signature order": "schreyer" => Schreyer, "top" => Top, "pot" => Pot, "degree-pot" => DegreePot);
named!(Reductant, "reductant": "newest" => Newest, "least-lead" => LeastLead, "sigtree" => Sigtree);
named!(Criterion, "criterion": "prune" => Prune, "syzygy" => Syzygy, "rewrite" => Rewrite, "koszul" => Koszul);

const ALGEBRAS: [(&str, Algebra); 6] = [
    ("commutative", Algebra::Commutative),
    ("weyl", Algebra::Weyl),
    ("free", Algebra::Free),
    ("free-left", Algebra::FreeLeft),
    ("monoid", Algebra::Monoid(Vec::new())),
    ("differential", Algebra::Differential(None)),
];

/// The algebra, without the data that other headers give.
pub(super) fn algebra(word: &str) -> Result<Algebra> {
    choose("algebra", word, ALGEBRAS)
}

pub(super) fn algebra_name(algebra: &Algebra) -> &'static str {
    let same = |entry: &(_, Algebra)| std::mem::discriminant(&entry.1) == std::mem::discriminant(algebra);
    ALGEBRAS.into_iter().find(same).expect("the table has every algebra").0
}

fn numbers<T: FromStr>(list: &str, example: &str) -> Result<Vec<T>> {
    let numbers = list.trim_end_matches(',').split(',').map(|n| n.trim().parse().ok()).collect_some();
    numbers.ok_or_else(|| Error::input(format!("expected whole numbers of a usual size, as in `{example}`")))
}

pub(super) fn joined(numbers: &[impl ToString]) -> String {
    numbers.iter().map(ToString::to_string).collect_vec().join(",")
}

impl FromStr for Order {
    type Err = Error;

    fn from_str(text: &str) -> Result<Order> {
        let (name, list) = text.split_once(':').unwrap_or((text, ""));
        // Singular tells `dp` from `Dp`.
        let name = match (name.trim(), name.trim().to_lowercase().as_str()) {
            ("dp", _) | (_, "degrevlex" | "drl" | "tdeg") => "grevlex",
            ("Dp", _) | (_, "grlex" | "glex") => "deglex",
            ("lp", _) | (_, "plex") => "lex",
            ("wp", _) => "weights",
            (_, "ds" | "ls" | "ws" | "negdegrevlex" | "negdeglex" | "neglex") => {
                return Err(Error::input(format!(
                    "{} is a local order, and those are not supported",
                    quote(name)
                )));
            }
            (name, _) => name,
        };
        let orders = [
            ("grevlex", Order::Grevlex),
            ("deglex", Order::Deglex),
            ("lex", Order::Lex),
            ("elim", Order::Elimination(0)),
            ("block", Order::Block(Vec::new())),
            ("weights", Order::Weights(Vec::new())),
            ("matrix", Order::Matrix(Vec::new())),
        ];
        match choose("order", name, orders)? {
            Order::Elimination(_) => match numbers(list, "elim:2")?[..] {
                [count] => Ok(Order::Elimination(count)),
                _ => Err(Error::input("`elim` takes one number").help("use `block` for several blocks")),
            },
            Order::Block(_) => numbers(list, "block:2,3").map(Order::Block),
            Order::Weights(_) => {
                let weights: Vec<i32> = numbers(list, "weights:1,2,3")?;
                let positive =
                    weights.iter().map(|&weight| u32::try_from(weight).ok().filter(|&weight| weight > 0));
                Ok(positive.collect_some().map_or(Order::Matrix(vec![weights]), Order::Weights))
            }
            Order::Matrix(_) => {
                let rows =
                    list.trim().trim_end_matches(';').split(';').map(|row| numbers(row, "matrix:1,1;0,-1"));
                match rows.try_collect_vec()? {
                    rows if rows.len() > 1 || rows[0].len() == 1 => Ok(Order::Matrix(rows)),
                    _ => Err(Error::input("this is no well-order: in one row of weights some monomials tie")
                        .help(
                            "separate the rows with `;`, or use `weights:`, whose ties are broken for you",
                        )),
                }
            }
            order if list.is_empty() => Ok(order),
            order => Err(Error::input(format!("`{order}` takes no numbers"))),
        }
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Order::Grevlex => f.write_str("grevlex"),
            Order::Deglex => f.write_str("deglex"),
            Order::Lex => f.write_str("lex"),
            Order::Elimination(count) => write!(f, "elim:{count}"),
            Order::Block(sizes) => write!(f, "block:{}", joined(sizes)),
            Order::Weights(weights) => write!(f, "weights:{}", joined(weights)),
            Order::Matrix(rows) => {
                let name = if matches!(&rows[..], [row] if row.contains(&0)) { "weights" } else { "matrix" };
                write!(f, "{name}:{}", rows.iter().map(|row| joined(row)).collect_vec().join(";"))
            }
        }
    }
}

impl FromStr for Schedule {
    type Err = Error;

    fn from_str(text: &str) -> Result<Schedule> {
        if let Some(seed) = text.strip_prefix("seeded:") {
            return seed.parse().map(Schedule::Seeded).map_err(|_| Error::input("a seed is a whole number"));
        }
        let schedules = [
            ("increasing", Schedule::Increasing),
            ("batches", Schedule::Batches),
            ("pair-degree", Schedule::PairDegree),
            ("seeded:0", Schedule::Seeded(0)),
        ];
        choose("schedule", text, schedules)
    }
}

impl fmt::Display for Schedule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Schedule::Increasing => f.write_str("increasing"),
            Schedule::Batches => f.write_str("batches"),
            Schedule::PairDegree => f.write_str("pair-degree"),
            Schedule::Seeded(seed) => write!(f, "seeded:{seed}"),
        }
    }
}
