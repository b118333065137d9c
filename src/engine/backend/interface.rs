//! What a backend does.

use dashu_int::UBig;

use super::operation::Operation;
use crate::engine::account::Account;
use crate::engine::ledger::{Ledger, Line};
use crate::engine::matrix::{List, Matrix, Method, Reduced, RowId};
use crate::system::{Coefficient, Coefficients, Polynomial, Result};

/// Rows of a matrix, and how to reduce them.
pub(crate) struct Task<'t> {
    pub matrix: &'t Matrix,
    pub rows: &'t [RowId],
    pub method: Method,
    /// Whether results may be padded, so that they share patterns. Those are numbered from 0.
    pub pads: bool,
    /// With signatures, whether a pivot that loses its column must be reduced.
    pub is_needed: &'t mut dyn FnMut(RowId) -> bool,
}

/// The first rows of a matrix, divided by its pivots.
pub(crate) struct Division {
    /// What is left of each, not made monic.
    pub remainders: Vec<Reduced>,
    /// For each, the columns whose pivots were subtracted and their multipliers, followed by a coefficient −1.
    pub quotients: Vec<Reduced>,
}

/// Holds lists of coefficients in one field.
pub(crate) trait Backend: Send + Sync {
    /// A backend for the same field that holds nothing.
    fn fresh(&self) -> Box<dyn Backend>;

    /// Whether random elements are cheap, as in any finite field.
    fn is_finite(&self) -> bool;

    /// The least work of a product, beside one modulo a small prime.
    fn cost(&self) -> u64;

    /// The coefficients as they stand.
    fn input(&mut self, polynomial: &Polynomial) -> List;

    fn apply(&mut self, account: &mut Account, operation: &Operation) -> Result<Vec<Reduced>>;

    /// The results, and whether the method finished.
    fn eliminate(&mut self, account: &mut Account, task: Task) -> Result<(Vec<Reduced>, bool)>;

    /// Divides the first `count` rows, which need not be monic.
    fn divide(&mut self, account: &mut Account, matrix: &Matrix, count: usize) -> Result<Division>;

    fn substitution(&self) -> Box<dyn Substitution + '_>;

    /// States in a derivation that `line` has these declared monomials and the nonzero ones of these coefficients.
    fn state(&self, ledger: &mut Ledger, line: Line, monomials: &[u32], list: List) -> Result<Line>;

    /// Moves a list out as plain data, or if `keeps` copies it.
    fn export(&mut self, list: List, keeps: bool) -> Coefficients;

    /// Frees a list, unless it is `NONE`.
    fn release(&mut self, list: List);
}

/// Sums for a block of results, one to a lane, at places that the caller numbers. It holds one vector of multipliers.
pub(crate) trait Substitution {
    fn lanes(&self) -> usize;

    /// Holds −1 in one lane.
    fn hold_minus_one(&mut self, lane: usize);

    /// Holds the sums at `place`, and leaves zero there. Returns whether any is not zero.
    fn hold(&mut self, place: u32) -> bool;

    /// Subtracts at each of `places` what is held, times `factor` and an entry of `list` from `start` on.
    fn subtract(&mut self, places: &[u32], list: List, start: usize, factor: Option<&UBig>);

    /// Appends what is held, over `divisor`, to the results as their coefficients of `term`.
    fn emit(&mut self, term: u32, divisor: &Coefficient);

    /// The terms and coefficients of the result in a lane, which starts anew.
    fn finish(&mut self, lane: usize) -> (Vec<u32>, Coefficients);
}
