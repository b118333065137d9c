//! What all methods of division take.

use crate::check::action::Action;
use crate::system::{Coefficient, Monomial, Polynomial, Result};

/// `scale · multiplier · polynomial`, for a polynomial of the [`Divider`](super::Divider).
pub(in crate::check) struct Part {
    pub scale: Coefficient,
    pub multiplier: Monomial,
    pub polynomial: usize,
}

/// A sum of parts.
pub(in crate::check) type Dividend = Vec<Part>;

/// The dividend that is one polynomial of the [`Divider`](super::Divider).
pub(in crate::check) fn whole(polynomial: usize) -> Dividend {
    vec![Part { scale: Coefficient::ONE, multiplier: Monomial::one(), polynomial }]
}

/// Whether a multiple of a reducer may be subtracted. `None` admits all.
pub(in crate::check) type Filter<'f> = Option<&'f dyn Fn(usize, &Monomial) -> Result<bool>>;

pub(in crate::check) type Term = (Coefficient, Monomial);

/// What all methods of division share.
#[derive(Clone, Copy)]
pub(super) struct Divisors<'a> {
    pub action: &'a Action<'a>,
    pub polynomials: &'a [&'a Polynomial],
    /// Places in `polynomials`, in order of preference.
    pub reducers: &'a [usize],
}

impl<'a> Divisors<'a> {
    pub(super) fn leads(self) -> impl Iterator<Item = (usize, &'a Monomial)> {
        self.reducers.iter().filter_map(|&reducer| Some((reducer, self.polynomials[reducer].lead()?)))
    }
}

/// Division on packed monomials. It fails with [`Limit::Exponent`](crate::Limit::Exponent) when they overflow.
pub(super) trait Sweep {
    /// The leading term of the remainder of the sum of `dividends` or, given `rng`, of random combinations.
    fn sweep(
        &mut self,
        dividends: &[Dividend],
        rng: Option<&mut fastrand::Rng>,
        filter: Filter,
    ) -> Result<Option<Term>>;
}
