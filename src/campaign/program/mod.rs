//! Other programs: four that are known by name, and any command.

mod child;
mod scripts;

use std::fmt;
use std::process::Command;
use std::str::FromStr;
use std::time::{Duration, Instant};

use super::outcome::{Limits, Stop, Symptom, Trial};
use super::{AlgebraKind, Answer, Case, Choices, DomainKind, OrderKind, Scope};
use crate::system::{Error, Result};

/// A program that computes Gröbner bases. It is read from `msolve`, `singular`, `macaulay2`, `sympy`, or a command.
///
/// A command is split into words as a shell would, but no shell runs it. In its words `{}` becomes the path of the
/// input, and `{degree}` the bound on the degree in a free algebra. It prints a basis on its standard output.
///
/// ```
/// use sigbasis::campaign::Program;
/// let grobx: Program = "grobx -g 2 -f {}".parse()?;
/// let sympy = "sympy".parse::<Program>()?.executable("venv/bin/python");
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    /// `None` for a command.
    peer: Option<Peer>,
    /// The executable and its arguments.
    words: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Peer {
    Msolve,
    Singular,
    Macaulay2,
    Sympy,
}

/// The time that a named program has for its first, trivial, case.
const START_UP: Duration = Duration::from_secs(60);

impl FromStr for Program {
    type Err = Error;

    fn from_str(text: &str) -> Result<Program> {
        let (peer, command) = match text.to_lowercase().as_str() {
            "msolve" => (Some(Peer::Msolve), "msolve -g 2 -f {}"),
            "singular" => (Some(Peer::Singular), "Singular -q -t --no-rc {}"),
            "macaulay2" | "m2" => (Some(Peer::Macaulay2), "M2 --script {}"),
            "sympy" if is_on_path("sympy-python") => (Some(Peer::Sympy), "sympy-python {}"),
            "sympy" => (Some(Peer::Sympy), "python3 {}"),
            _ => (None, text),
        };
        let words =
            shlex::split(command).ok_or_else(|| Error::input("a quote in the command is not closed"))?;
        if !words.iter().skip(1).any(|word| word.contains("{}")) {
            return Err(Error::input(
                "give msolve, singular, macaulay2, sympy, or a command with {} for the path of its input",
            ));
        }
        Ok(Program { peer, words })
    }
}

fn is_on_path(name: &str) -> bool {
    std::env::var_os("PATH")
        .is_some_and(|path| std::env::split_paths(&path).any(|dir| dir.join(name).is_file()))
}

impl Program {
    /// Starts this executable in place of the usual one.
    #[must_use]
    pub fn executable(mut self, path: impl Into<String>) -> Program {
        self.words[0] = path.into();
        self
    }

    /// All that a named program takes. For a command, [`Scope::basic`], which may be widened.
    pub fn scope(&self) -> Scope {
        use {AlgebraKind::*, DomainKind::*, OrderKind::*};
        let (basic, all_orders) = (Scope::basic(), OrderKind::ALL.iter().copied());
        let rings = [Primes, Rationals, Integers, Univariate];
        match self.peer {
            None => basic,
            Some(Peer::Msolve) => basic.domains([Primes, Rationals]),
            Some(Peer::Singular) => {
                basic.algebras([Commutative, Module, Weyl, Free]).domains(rings).orders(all_orders)
            }
            Some(Peer::Macaulay2) => basic.domains(rings).orders(all_orders),
            Some(Peer::Sympy) => {
                basic.domains([Primes, LargePrimes, Rationals]).orders([Grevlex, Deglex, Lex])
            }
        }
    }

    /// Fails unless the program takes `scope`. A named one must also answer a trivial case; this gives the time of that.
    pub(super) fn prepare(&self, scope: &Scope, limits: &Limits) -> Result<Duration> {
        fn within<T: PartialEq + fmt::Display>(name: &str, asked: &[T], known: &[T]) -> Result<()> {
            let beyond = asked.iter().find(|kind| !known.contains(kind));
            beyond.map_or(Ok(()), |kind| {
                Err(Error::unsupported(format!("the adapter for {name} lacks `{kind}`")))
            })
        }
        let name = &self.words[0];
        let Some(peer) = self.peer else {
            let is_bounded = self.words.iter().any(|word| word.contains("{degree}"));
            if scope.algebras.contains(&AlgebraKind::Free) && !is_bounded {
                return Err(Error::unsupported(
                    "for free algebras a command needs {degree} among its arguments",
                ));
            } else if scope.algebras.contains(&AlgebraKind::Differential) {
                return Err(Error::unsupported("commands get no differential ideals"));
            }
            return Ok(Duration::ZERO);
        };
        let known = self.scope();
        within(name, &scope.algebras, &known.algebras)?;
        within(name, &scope.domains, &known.domains)?;
        within(name, &scope.orders, &known.orders)?;
        if peer != Peer::Msolve {
            within(name, &scope.spellings, &[])?;
        }
        let (start, case) =
            (Instant::now(), Case::new("x,y\n32003\nx^2+y,x*y+1".parse()?, Choices::default()));
        match self.answer(&case, &Limits { patience: START_UP, ..limits.clone() }) {
            Err(Stop::Fatal(error)) => Err(error),
            Err(Stop::Failed(failure)) => {
                Err(Error::Io(format!("{name} fails on a trivial case: {}", failure.detail)))
            }
            _ => Ok(start.elapsed()),
        }
    }

    pub(super) fn answer(&self, case: &Case, limits: &Limits) -> Trial<Answer> {
        let (file, input) = match self.peer {
            None | Some(Peer::Msolve) => ("input.ms", case.text()),
            Some(Peer::Singular) => ("input.sing", scripts::singular(case)?),
            Some(Peer::Macaulay2) => ("input.m2", scripts::macaulay2(case)),
            Some(Peer::Sympy) => ("input.py", scripts::sympy(case)),
        };
        let folder = tempfile::Builder::new().prefix("sigbasis-").tempdir().map_err(child::fatal)?;
        let path = folder.path().join(file);
        std::fs::write(&path, input).map_err(child::fatal)?;
        let degree = case.max_degree().unwrap_or(0).to_string();
        let fill = |word: &String| word.replace("{degree}", &degree).replace("{}", &path.to_string_lossy());
        let ended = child::run(Command::new(&self.words[0]).args(self.words[1..].iter().map(fill)), limits)?;
        if !ended.status.success() {
            let last_words = if ended.errors.trim().is_empty() { &ended.output } else { &ended.errors };
            return Err(Stop::failed(Symptom::Crash, ended.status.to_string(), last_lines(last_words)));
        }
        match self.peer {
            _ if ended.output.trim().is_empty() => Err(Stop::failed(
                Symptom::Unreadable,
                "it ends well and prints nothing",
                last_lines(&ended.errors),
            )),
            None | Some(Peer::Msolve) => Ok(Answer::Text(ended.output)),
            Some(_) => scripts::read(case, &ended.output),
        }
    }
}

/// The end of a program's messages, without control characters.
fn last_lines(text: &str) -> String {
    let lines: Vec<_> = text.lines().filter(|line| !line.trim().is_empty()).collect();
    let clean = |line: &&str| line.chars().filter(|c| !c.is_control()).take(200).collect::<String>();
    lines[lines.len().saturating_sub(4)..].iter().map(clean).collect::<Vec<_>>().join("\n")
}
