//! What a campaign draws from.

use std::fmt;
use std::str::FromStr;

use crate::system::{Algebra, Domain, Error, Order, Result, Ring};

/// An enum whose values have a name in text and a weight in the draw.
macro_rules! kinds {
    ($(#[$doc:meta])* $type:ident: $($(#[$note:meta])* $variant:ident $name:literal $weight:literal,)+) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum $type {
            $($(#[$note])* $variant,)+
        }

        impl $type {
            /// Every value.
            pub const ALL: &[$type] = &[$($type::$variant),+];

            pub(super) fn weighted(self) -> (u32, $type) {
                (match self { $($type::$variant => $weight),+ }, self)
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(match self { $($type::$variant => $name),+ })
            }
        }

        impl FromStr for $type {
            type Err = Error;

            fn from_str(word: &str) -> Result<$type> {
                match word {
                    $($name => Ok($type::$variant),)+
                    _ => Err(Error::input(format!("choose from {}", [$($name),+].join(", ")))),
                }
            }
        }
    };
}

kinds! {
    /// A kind of algebra, with its kind of ideal.
    AlgebraKind:
    /// Ideals of polynomial rings.
    Commutative "commutative" 16,
    /// Submodules of free modules. Where their algebras are in scope too, also over those.
    Module "module" 4,
    /// Left ideals of Weyl algebras.
    Weyl "weyl" 3,
    /// Two-sided ideals of free algebras, up to a degree.
    Free "free" 4,
    /// Left ideals of free algebras.
    FreeLeft "free-left" 1,
    /// Ideals of monoid algebras.
    Monoid "monoid" 1,
    /// Differential ideals, up to an order.
    Differential "differential" 1,
}

kinds! {
    /// A kind of coefficients.
    DomainKind:
    /// GF(p) with p below 2³¹.
    Primes "primes" 12,
    /// GF(p) with p above 2³¹.
    LargePrimes "large-primes" 2,
    /// Q.
    Rationals "rationals" 3,
    /// Z.
    Integers "integers" 3,
    /// Q\[t\] and GF(p)\[t\].
    Univariate "univariate" 1,
}

kinds! {
    /// A kind of monomial order.
    OrderKind:
    /// Degree, then reverse lexicographic.
    Grevlex "grevlex" 8,
    /// Degree, then lexicographic.
    Deglex "deglex" 2,
    /// Lexicographic.
    Lex "lex" 2,
    /// Two blocks.
    Elimination "elim" 1,
    /// Any number of blocks.
    Block "block" 1,
    /// Weighted degree.
    Weights "weights" 1,
}

kinds! {
    /// What a case asks of sigbasis. Other implementations are asked for a basis only.
    Task:
    /// The reduced basis, against the oracle's.
    Basis "gb" 8,
    /// A signature basis: the invariants of both engines' results, and their fingerprints.
    Signatures "sig" 8,
    /// The same for another strategy of the oracle.
    Strategy "strategy" 2,
    /// A verified basis and its certificate. It needs no oracle, so its systems are larger.
    Verify "verify" 3,
    /// The same basis from permuted, scaled or combined generators, or renamed variables. Larger, too.
    Metamorphic "metamorphic" 3,
    /// Normal forms, membership and cofactors.
    Lift "lift" 2,
    /// The syzygies of the generators.
    Syzygies "syz" 2,
    /// Intersections, quotients and saturations.
    Operations "operations" 2,
    /// The Hilbert series, the dimension and the degree.
    Hilbert "hilbert" 1,
    /// A basis by homogenising or as the sum of two bases, or an interrupted signature basis that is resumed.
    Routes "routes" 1,
}

kinds! {
    /// An unusual way to write the same system.
    Spelling:
    /// Blanks around the operators.
    Blanks "blanks" 1,
    /// Terms from the smallest.
    Reversed "reversed" 1,
    /// `1*x^1*y^0`.
    Explicit "explicit" 1,
    /// `x*x` for `x^2`.
    RepeatedFactors "repeated-factors" 1,
    /// `2*x+x` for `3*x`.
    RepeatedTerms "repeated-terms" 1,
    /// A term with coefficient zero.
    ZeroTerms "zero-terms" 1,
    /// Residues below zero.
    Negative "negative" 1,
    /// Residues above the modulus.
    Unreduced "unreduced" 1,
    /// Fractions, also modulo a prime.
    Fractions "fractions" 1,
    /// Lines that end in CR LF.
    Crlf "crlf" 1,
}

impl AlgebraKind {
    pub(super) fn of(ring: &Ring) -> AlgebraKind {
        match ring.algebra {
            Algebra::Commutative if ring.module.is_some() => AlgebraKind::Module,
            Algebra::Commutative => AlgebraKind::Commutative,
            Algebra::Weyl => AlgebraKind::Weyl,
            Algebra::Free => AlgebraKind::Free,
            Algebra::FreeLeft => AlgebraKind::FreeLeft,
            Algebra::Monoid(_) => AlgebraKind::Monoid,
            Algebra::Differential(_) => AlgebraKind::Differential,
        }
    }

    /// Whether such rings exist, and the task applies to them.
    fn admits(self, domain: DomainKind, order: OrderKind, task: Task) -> bool {
        use {AlgebraKind::*, OrderKind::*};
        let field = !matches!(domain, DomainKind::Integers | DomainKind::Univariate);
        let ordered = match self {
            Free | FreeLeft => !matches!(order, Grevlex | Lex),
            Differential => matches!(order, Grevlex | Deglex | Lex),
            _ => true,
        };
        let applies = match task {
            Task::Basis | Task::Metamorphic => true,
            Task::Strategy => field && self != Free,
            Task::Verify => !matches!(self, Monoid | FreeLeft),
            Task::Operations => !matches!(self, Free | Differential),
            Task::Hilbert => field && matches!(self, Commutative | Module | Weyl),
            Task::Routes => field && !matches!(self, Free | Differential),
            Task::Lift => self != Differential,
            Task::Syzygies if self == Differential => false,
            // No signature order is fair for words in blocks.
            Task::Signatures | Task::Syzygies => self != Free || matches!(order, Deglex | Weights),
        };
        (field || matches!(self, Commutative | Module)) && ordered && applies
    }
}

impl DomainKind {
    pub(super) fn of(ring: &Ring) -> DomainKind {
        match &ring.domain {
            Domain::Prime(p) if p.value().bits() <= 31 => DomainKind::Primes,
            Domain::Prime(_) => DomainKind::LargePrimes,
            Domain::Rationals => DomainKind::Rationals,
            Domain::Integers => DomainKind::Integers,
            Domain::Polynomials(_) => DomainKind::Univariate,
        }
    }
}

impl OrderKind {
    pub(super) fn of(ring: &Ring) -> OrderKind {
        match ring.order {
            Order::Grevlex => OrderKind::Grevlex,
            Order::Deglex => OrderKind::Deglex,
            Order::Lex => OrderKind::Lex,
            Order::Elimination(_) => OrderKind::Elimination,
            Order::Block(_) => OrderKind::Block,
            Order::Weights(_) => OrderKind::Weights,
        }
    }
}

/// One kind of case.
pub(super) type Kind = (AlgebraKind, DomainKind, OrderKind, Task);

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
        }
    }

    /// Every algebra, domain, order and task, with exponents up to 2³¹.
    pub fn full() -> Scope {
        Scope {
            algebras: AlgebraKind::ALL.to_vec(),
            domains: DomainKind::ALL.to_vec(),
            orders: OrderKind::ALL.to_vec(),
            tasks: Task::ALL.to_vec(),
            spellings: Vec::new(),
            max_exponent: crate::Monomial::MAX_EXPONENT,
        }
    }

    /// Draws these algebras only.
    pub fn algebras(self, algebras: impl IntoIterator<Item = AlgebraKind>) -> Scope {
        Scope { algebras: algebras.into_iter().collect(), ..self }
    }

    /// Draws these coefficients only.
    pub fn domains(self, domains: impl IntoIterator<Item = DomainKind>) -> Scope {
        Scope { domains: domains.into_iter().collect(), ..self }
    }

    /// Draws these orders only.
    pub fn orders(self, orders: impl IntoIterator<Item = OrderKind>) -> Scope {
        Scope { orders: orders.into_iter().collect(), ..self }
    }

    /// Draws these tasks only.
    pub fn tasks(self, tasks: impl IntoIterator<Item = Task>) -> Scope {
        Scope { tasks: tasks.into_iter().collect(), ..self }
    }

    /// Writes half of the inputs in one of these spellings.
    pub fn spellings(self, spellings: impl IntoIterator<Item = Spelling>) -> Scope {
        Scope { spellings: spellings.into_iter().collect(), ..self }
    }

    /// Bounds the large exponents that some inputs are given on purpose.
    pub fn max_exponent(self, max_exponent: u32) -> Scope {
        Scope { max_exponent, ..self }
    }

    /// The least scope that holds `case`.
    pub(super) fn of(case: &super::Case) -> Scope {
        let ring = &case.system.ring;
        let scope = Scope::basic().algebras([AlgebraKind::of(ring)]).domains([DomainKind::of(ring)]);
        scope.orders([OrderKind::of(ring)]).tasks([case.choices.task])
    }

    pub(super) fn holds(&self, ring: &Ring) -> bool {
        self.algebras.contains(&AlgebraKind::of(ring))
            && self.domains.contains(&DomainKind::of(ring))
            && self.orders.contains(&OrderKind::of(ring))
    }

    /// The kinds of cases with their weights, in an order that does not depend on that of the lists.
    pub(super) fn kinds(&self) -> Vec<(u32, Kind)> {
        let mut kinds = Vec::new();
        for (a, algebra) in self.algebras.iter().map(|kind| kind.weighted()) {
            for (d, domain) in self.domains.iter().map(|kind| kind.weighted()) {
                for (o, order) in self.orders.iter().map(|kind| kind.weighted()) {
                    // Among words deglex is the usual order.
                    let words = matches!(algebra, AlgebraKind::Free | AlgebraKind::FreeLeft);
                    let o = if words && order == OrderKind::Deglex { 10 } else { o };
                    let tasks = self.tasks.iter().filter(|&&task| algebra.admits(domain, order, task));
                    let tasks = tasks.map(|task| task.weighted());
                    kinds.extend(tasks.map(|(t, task)| (a * d * o * t, (algebra, domain, order, task))));
                }
            }
        }
        kinds.sort_unstable_by_key(|kind| kind.1);
        kinds.dedup();
        kinds
    }
}
