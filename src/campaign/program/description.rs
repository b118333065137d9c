//! Which program is meant, and what it takes.

use std::fmt;
use std::str::FromStr;

use super::peers::Peer;
use super::words;
use crate::campaign::{AlgebraKind, Scope, Task};
use crate::system::{Error, Result};

/// A program that computes Gröbner bases. It is read from `msolve`, `singular`, `singular-sba`, `singular-slimgb`,
/// `macaulay2`, `sympy`, `giac`, `maxima`, or a command.
///
/// A command is split into words as a shell would, but no shell runs it. In its words `{}` becomes the path of the
/// input, `{task}` the name of the task, `{other}` the path of the second operand or the variables to eliminate, and
/// `{degree}` the bound on the degree in a free algebra. It prints its answer on its standard output, or declines
/// with exit status 77.
///
/// ```
/// use sigbasis::campaign::Program;
/// let grobx: Program = "grobx -g 2 -f {}".parse()?;
/// let sympy = "sympy".parse::<Program>()?.executable("venv/bin/python");
/// let julia = Program::worker("julia worker.jl")?;
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    pub(super) manner: Manner,
    /// The executable and its arguments.
    pub(super) words: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Manner {
    /// A process for each case.
    Command,
    /// One process, which reads and writes a JSON object a line.
    Worker,
    Peer(Peer),
}

impl FromStr for Program {
    type Err = Error;

    fn from_str(text: &str) -> Result<Program> {
        if let Some(peer) = Peer::named(text) {
            return Ok(Program { manner: Manner::Peer(peer), words: peer.command() });
        }
        let program = Program { manner: Manner::Command, words: words::split(text)? };
        if !program.has_placeholder("{}") {
            let names = Peer::ALL.map(Peer::name).join(", ");
            return Err(Error::input(format!(
                "give {names}, or a command with {{}} for the path of its input"
            )));
        }
        Ok(program)
    }
}

impl Program {
    /// A command that answers many cases: it reads a [`request`](crate::campaign::Case::request) a line, and writes
    /// a reply a line. It is started again after a crash or a hang.
    ///
    /// # Errors
    /// If the command is empty, or a quote in it is not closed.
    pub fn worker(command: &str) -> Result<Program> {
        let words = words::split(command)?;
        if words.is_empty() {
            return Err(Error::input("the command of the worker is empty"));
        }
        Ok(Program { manner: Manner::Worker, words })
    }

    /// Starts this executable in place of the usual one.
    #[must_use]
    pub fn executable(mut self, path: impl Into<String>) -> Program {
        self.words[0] = path.into();
        self
    }

    /// Bases in all the rings that a named program takes. For a command or a worker, [`Scope::basic`], which may be
    /// widened.
    pub fn scope(&self) -> Scope {
        match self.manner {
            Manner::Peer(peer) => peer.scope().tasks([Task::Basis]).spellings([]),
            Manner::Command | Manner::Worker => Scope::basic(),
        }
    }

    /// The tasks that the program can be given.
    pub fn tasks(&self) -> Vec<Task> {
        match self.manner {
            Manner::Peer(peer) => peer.scope().tasks,
            Manner::Command | Manner::Worker => Task::FOREIGN.to_vec(),
        }
    }

    fn has_placeholder(&self, name: &str) -> bool {
        self.words.iter().skip(1).any(|word| word.contains(name))
    }

    /// Fails unless the program takes `scope`.
    pub(in crate::campaign) fn require(&self, scope: &Scope) -> Result<()> {
        let tasks = scope.single_tasks();
        if let Manner::Peer(peer) = self.manner {
            let known = peer.scope();
            within(peer, &scope.algebras, &known.algebras)?;
            within(peer, &scope.domains, &known.domains)?;
            within(peer, &scope.orders, &known.orders)?;
            within(peer, &tasks, &known.tasks)?;
            return within(peer, &scope.spellings, &known.spellings);
        }
        let lacks = |name| self.manner == Manner::Command && !self.has_placeholder(name);
        let refusal = if scope.algebras.contains(&AlgebraKind::Differential) {
            "other programs get no differential ideals"
        } else if scope.algebras.contains(&AlgebraKind::Free) && lacks("{degree}") {
            "for free algebras a command needs {degree} among its arguments"
        } else if tasks.len() > 1 && lacks("{task}") {
            "for several tasks a command needs {task} among its arguments"
        } else if tasks.iter().any(|task| task.has_operand()) && lacks("{other}") {
            "for a task with a second operand a command needs {other} among its arguments"
        } else {
            return Ok(());
        };
        Err(Error::unsupported(refusal))
    }
}

fn within<T: PartialEq + fmt::Display>(peer: Peer, asked: &[T], known: &[T]) -> Result<()> {
    let beyond = asked.iter().find(|kind| !known.contains(kind));
    beyond.map_or(Ok(()), |kind| {
        Err(Error::unsupported(format!("the adapter for {} lacks `{kind}`", peer.name())))
    })
}
