//! How each named program is started, what it takes, and how it is asked.

use super::script::Parts;
use super::{giac, macaulay2, maxima, msolve, singular};
use crate::campaign::outcome::{Stop, Trial};
use crate::campaign::{AlgebraKind, Answer, Case, DomainKind, OrderKind, Scope, Spelling, Task, protocol};
use crate::system::System;
use crate::system::collecting::Collect;

const SYMPY_WORKER: &str = include_str!("../../../../examples/workers/sympy_worker.py");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::campaign::program) enum Peer {
    Msolve,
    Singular,
    /// Singular's signature algorithm.
    Sba,
    Slimgb,
    Macaulay2,
    Sympy,
    Giac,
    Maxima,
}

/// How one case is put.
pub(in crate::campaign::program) enum Dialogue {
    /// As this file, to a process of its own.
    File(String),
    /// As to any worker.
    Request,
    /// As these statements, to an interpreter that is kept running.
    Script(String),
}

impl Peer {
    pub const ALL: [Peer; 8] = {
        use Peer::*;
        [Msolve, Singular, Sba, Slimgb, Macaulay2, Sympy, Giac, Maxima]
    };

    pub fn name(self) -> &'static str {
        match self {
            Peer::Msolve => "msolve",
            Peer::Singular => "singular",
            Peer::Sba => "singular-sba",
            Peer::Slimgb => "singular-slimgb",
            Peer::Macaulay2 => "macaulay2",
            Peer::Sympy => "sympy",
            Peer::Giac => "giac",
            Peer::Maxima => "maxima",
        }
    }

    pub fn named(name: &str) -> Option<Peer> {
        match name.to_lowercase().as_str() {
            "m2" => Some(Peer::Macaulay2),
            "sba" => Some(Peer::Sba),
            "slimgb" => Some(Peer::Slimgb),
            name => Peer::ALL.into_iter().find(|peer| peer.name() == name),
        }
    }

    pub fn command(self) -> Vec<String> {
        let words: &[&str] = match self {
            Peer::Msolve => &["msolve", "-g", "2", "-f", "{}"],
            Peer::Singular | Peer::Sba | Peer::Slimgb => &["Singular", "-q", "-t", "--no-rc"],
            Peer::Macaulay2 => &["M2", "-q", "--silent", "--no-readline", "--no-prompts", "--no-debug"],
            Peer::Sympy => {
                &[if is_on_path("sympy-python") { "sympy-python" } else { "python3" }, "-c", SYMPY_WORKER]
            }
            Peer::Giac => &["giac"],
            Peer::Maxima => &["maxima", "--very-quiet"],
        };
        words.iter().map(ToString::to_string).collect_vec()
    }

    /// All that the adapter takes.
    pub fn scope(self) -> Scope {
        use {AlgebraKind::*, DomainKind::*, OrderKind::*};
        let fields = Scope::basic().domains([Primes, Rationals]);
        let all_orders = fields.clone().orders([Grevlex, Deglex, Lex, Elimination, Block, Weights, Matrix]);
        let plain_orders = fields.clone().orders([Grevlex, Deglex, Lex]);
        let tasks = Task::FOREIGN.iter().copied().filter(|task| *task != Task::Signatures);
        let complete = all_orders.clone().domains([Primes, Rationals, Integers, Univariate]).tasks(tasks);
        match self {
            Peer::Msolve => fields.spellings(Spelling::ALL.iter().copied()),
            Peer::Singular => complete
                .domains([
                    Primes,
                    Rationals,
                    Integers,
                    Univariate,
                    Residues,
                    FiniteFields,
                    NumberFields,
                    Functions,
                ])
                .algebras([Commutative, Module, Weyl, Free]),
            Peer::Sba => all_orders.domains([Primes, Rationals, Integers]),
            Peer::Slimgb => all_orders.algebras([Commutative, Module, Weyl]),
            Peer::Macaulay2 => complete,
            Peer::Sympy => {
                plain_orders.domains([Primes, LargePrimes, Rationals]).tasks([Task::Basis, Task::Reduce])
            }
            Peer::Giac => plain_orders.tasks([Task::Basis, Task::Reduce]),
            Peer::Maxima => plain_orders,
        }
    }

    pub fn dialogue(self, case: &Case) -> Trial<Dialogue> {
        if case.is_reduced() && !case.system.ring.domain.is_field() {
            return Err(Stop::Declined(
                "outside fields each program has its own idea of a reduced basis".into(),
            ));
        }
        let parts = &Parts::of(case);
        Ok(match self {
            Peer::Msolve => Dialogue::File(msolve::input(case)?),
            Peer::Singular => Dialogue::Script(singular::script(parts, "std")?),
            Peer::Sba => Dialogue::Script(singular::script(parts, "sba")?),
            Peer::Slimgb => Dialogue::Script(singular::script(parts, "slimgb")?),
            Peer::Macaulay2 => Dialogue::Script(macaulay2::script(parts)?),
            Peer::Sympy => Dialogue::Request,
            Peer::Giac => Dialogue::Script(giac::script(parts)),
            Peer::Maxima => Dialogue::Script(maxima::script(parts)),
        })
    }
}

fn is_on_path(name: &str) -> bool {
    std::env::var_os("PATH")
        .is_some_and(|path| std::env::split_paths(&path).any(|dir| dir.join(name).is_file()))
}

/// Most named programs clear denominators where we divide by the leading coefficient, and that is no fault in a
/// reduced basis of theirs.
pub(in crate::campaign::program) fn normalised(case: &Case, answer: Answer) -> Trial<Answer> {
    if !case.is_reduced() || matches!(case.task(), Task::Lift | Task::Reduce | Task::Hilbert) {
        return Ok(answer);
    }
    let ring = case.answer_ring();
    let basis = match answer {
        Answer::Reply(line) => return normalised(case, protocol::read(case, &line)?),
        Answer::Text(text) => crate::text::read_basis(&ring, text.as_bytes()),
        Answer::Basis(polynomials) => System::new(ring.clone(), polynomials),
        answer => return Ok(answer),
    };
    let basis = basis.map_err(Stop::misread)?;
    Ok(Answer::Basis(basis.polynomials.iter().filter(|f| !f.is_zero()).map(|f| ring.monic(f)).collect_vec()))
}
