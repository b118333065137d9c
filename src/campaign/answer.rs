//! What other implementations are, and what they give.

use super::case::Case;
use super::kinds::Task;
use crate::system::{Polynomial, SignatureBasis};

/// What an implementation makes of a case.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Answer {
    /// Polynomials or vectors of [`Case::answer_ring`], built with [`Ring::polynomial`](crate::Ring::polynomial):
    /// a Gröbner basis, or the generators, normal forms or vectors of cofactors that the task asks for.
    Basis(Vec<Polynomial>),
    /// The answer to any task as text, in a form that `sigbasis check` takes.
    Text(String),
    /// The case is outside what the implementation does, for this reason. It counts as no pass.
    Declined(String),
    /// It failed with this message.
    Error(String),
    /// A signature basis.
    Signatures(SignatureBasis),
    /// The JSON object with which a worker replies to [`Case::request`].
    Reply(String),
}

/// Something that computes Gröbner bases, and perhaps more. Closures `Fn(&Case) -> Answer` are implementations,
/// which get every task in the scope.
///
/// It is called on a thread of its own. A panic counts as a crash. A call that does not return cannot be ended:
/// it is reported unshrunk, and its thread runs on.
pub trait Implementation: Send + Sync + 'static {
    /// A Gröbner basis of [`Case::system`], in the order of its ring.
    fn groebner_basis(&self, case: &Case) -> Answer;

    /// The answer to [`Case::task`]. Unless this is overridden, all tasks but a basis are declined.
    fn answer(&self, case: &Case) -> Answer {
        match case.task() {
            Task::Basis => self.groebner_basis(case),
            task => Answer::Declined(format!("the task {task} is not implemented")),
        }
    }
}

impl<F: Fn(&Case) -> Answer + Send + Sync + 'static> Implementation for F {
    fn groebner_basis(&self, case: &Case) -> Answer {
        self(case)
    }

    fn answer(&self, case: &Case) -> Answer {
        self(case)
    }
}
