//! What a campaign draws from.

use super::kinds::{AlgebraKind, DomainKind, OrderKind, Shape, Spelling, Task};
use crate::system::collecting::Collect;
use crate::system::{Domain, Prime, Ring};

/// One kind of case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Kind {
    pub algebra: AlgebraKind,
    pub domain: DomainKind,
    pub order: OrderKind,
    pub task: Task,
}

/// The kinds of cases that a campaign draws. Combinations that make no sense are left out.
///
/// ```
/// use sigbasis::campaign::{DomainKind, OrderKind, Scope};
/// let scope = Scope::basic().domains([DomainKind::Rationals]).orders([OrderKind::Grevlex, OrderKind::Lex]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Scope {
    pub(super) algebras: Vec<AlgebraKind>,
    pub(super) domains: Vec<DomainKind>,
    pub(super) orders: Vec<OrderKind>,
    pub(super) tasks: Vec<Task>,
    pub(super) spellings: Vec<Spelling>,
    pub(super) max_exponent: u32,
    pub(super) max_variables: usize,
    pub(super) prime: Option<Prime>,
    pub(super) shapes: Vec<Shape>,
}

impl Scope {
    /// Bases of polynomial ideals in grevlex modulo primes below 2³¹, with exponents up to 1000.
    pub fn basic() -> Scope {
        Scope {
            algebras: vec![AlgebraKind::Commutative],
            domains: vec![DomainKind::Primes],
            orders: vec![OrderKind::Grevlex],
            tasks: vec![Task::Basis],
            spellings: Vec::new(),
            max_exponent: 1000,
            max_variables: Ring::MAX_VARIABLES,
            prime: None,
            shapes: Vec::new(),
        }
    }

    /// Every algebra, domain, order and task, with exponents up to 2³¹.
    pub fn full() -> Scope {
        Scope {
            algebras: AlgebraKind::ALL.to_vec(),
            domains: DomainKind::ALL.to_vec(),
            orders: OrderKind::ALL.to_vec(),
            tasks: Task::ALL.to_vec(),
            max_exponent: crate::Monomial::MAX_EXPONENT,
            ..Scope::basic()
        }
    }

    /// Draws these algebras only.
    pub fn algebras(self, algebras: impl IntoIterator<Item = AlgebraKind>) -> Scope {
        Scope { algebras: algebras.into_iter().collect_vec(), ..self }
    }

    /// Draws these coefficients only.
    pub fn domains(self, domains: impl IntoIterator<Item = DomainKind>) -> Scope {
        Scope { domains: domains.into_iter().collect_vec(), ..self }
    }

    /// Draws these orders only.
    pub fn orders(self, orders: impl IntoIterator<Item = OrderKind>) -> Scope {
        Scope { orders: orders.into_iter().collect_vec(), ..self }
    }

    /// Draws these tasks only.
    pub fn tasks(self, tasks: impl IntoIterator<Item = Task>) -> Scope {
        Scope { tasks: tasks.into_iter().collect_vec(), ..self }
    }

    /// Writes half of the inputs in one of these spellings.
    pub fn spellings(self, spellings: impl IntoIterator<Item = Spelling>) -> Scope {
        Scope { spellings: spellings.into_iter().collect_vec(), ..self }
    }

    /// Bounds the large exponents that some inputs are given on purpose.
    pub fn max_exponent(self, max_exponent: u32) -> Scope {
        Scope { max_exponent, ..self }
    }

    /// Draws rings with at most this many variables.
    pub fn max_variables(self, max_variables: usize) -> Scope {
        Scope { max_variables, ..self }
    }

    /// Draws coefficients modulo this prime only. If [`domains`](Self::domains) is called afterwards, this is the
    /// one prime among them.
    pub fn prime(self, prime: Prime) -> Scope {
        let domains = vec![DomainKind::of_domain(&Domain::Prime(prime.clone()))];
        Scope { prime: Some(prime), domains, ..self }
    }

    /// Draws only generators that have all these shapes. Shrinking keeps them.
    pub fn shapes(self, shapes: impl IntoIterator<Item = Shape>) -> Scope {
        Scope { shapes: shapes.into_iter().collect_vec(), ..self }
    }

    /// The least scope that holds this task in this ring.
    pub(super) fn of(ring: &Ring, task: Task) -> Scope {
        let scope = Scope::basic().algebras([AlgebraKind::of(ring)]).domains([DomainKind::of(ring)]);
        scope.orders([OrderKind::of(ring)]).tasks([task])
    }

    pub(super) fn holds(&self, ring: &Ring) -> bool {
        let has_other_prime =
            matches!((&ring.domain, &self.prime), (Domain::Prime(p), Some(prime)) if p != prime);
        self.algebras.contains(&AlgebraKind::of(ring))
            && self.domains.contains(&DomainKind::of(ring))
            && self.orders.contains(&OrderKind::of(ring))
            && ring.variables.len() <= self.max_variables
            && !has_other_prime
    }

    /// The tasks, with what stands for several written out.
    pub(super) fn single_tasks(&self) -> Vec<Task> {
        let has_operations = self.tasks.contains(&Task::Operations);
        let is_asked =
            |task: &Task| self.tasks.contains(task) || has_operations && Task::OPERATIONS.contains(task);
        Task::ALL.iter().copied().filter(|task| *task != Task::Operations && is_asked(task)).collect_vec()
    }

    /// The kinds of cases with their weights, in an order that does not depend on that of the lists. Other
    /// implementations than our `own` get each task equally often.
    pub(super) fn kinds(&self, own: bool) -> Vec<(u32, Kind)> {
        let tasks = self.single_tasks();
        let mut kinds = Vec::new();
        for &algebra in AlgebraKind::ALL.iter().filter(|kind| self.algebras.contains(kind)) {
            for &domain in DomainKind::ALL.iter().filter(|kind| self.domains.contains(kind)) {
                for &order in OrderKind::ALL.iter().filter(|kind| self.orders.contains(kind)) {
                    // Among words deglex is the usual order.
                    let words = matches!(algebra, AlgebraKind::Free | AlgebraKind::FreeLeft);
                    let of_order = if words && order == OrderKind::Deglex { 10 } else { order.weight() };
                    let of_ring = algebra.weight() * domain.weight() * of_order;
                    for &task in &tasks {
                        let kind = Kind { algebra, domain, order, task };
                        if self.admits(kind, own) {
                            kinds.push((of_ring * if own { task.weight() } else { 1 }, kind));
                        }
                    }
                }
            }
        }
        kinds
    }

    fn admits(&self, kind: Kind, own: bool) -> bool {
        let Kind { algebra, domain, order, task } = kind;
        let needs_two =
            matches!(algebra, AlgebraKind::Weyl | AlgebraKind::Differential) || task == Task::Eliminate;
        let is_modular = matches!(domain, DomainKind::Primes | DomainKind::LargePrimes);
        let of_prime = self.prime.clone().map(|prime| DomainKind::of_domain(&Domain::Prime(prime)));
        let has_points = algebra == AlgebraKind::Commutative && domain.is_field();
        // Of a two-sided ideal other implementations are asked for the start of a basis only.
        let is_asked = own || algebra != AlgebraKind::Free || matches!(task, Task::Basis | Task::Signatures);
        algebra.admits(domain, order, task)
            && is_asked
            && self.max_variables > usize::from(needs_two)
            && (!is_modular || of_prime.is_none_or(|kind| kind == domain))
            && (has_points || !self.shapes.contains(&Shape::ZeroDimensional))
    }
}
