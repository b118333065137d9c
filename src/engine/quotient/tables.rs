//! A quotient, by its multiplication tables. Coordinates number the standard monomials, and the first is 1.

use crate::engine::matrix::List;

/// A monic polynomial whose tail has these coordinates. The normal form of its lead is minus that tail.
#[derive(Clone, Debug)]
pub(crate) struct Form {
    pub list: List,
    pub coordinates: Vec<u32>,
}

impl Form {
    /// The tail as a dense vector of at least `length` entries, with no more zeros at its end.
    pub(super) fn dense<E: Clone + Default>(&self, lists: &[Vec<E>], length: usize) -> Vec<E> {
        let needed = self.coordinates.iter().max().map_or(0, |&last| last as usize + 1);
        let mut dense = vec![E::default(); needed.max(length)];
        let terms = self.coordinates.iter().zip(&lists[self.list.0 as usize][1..]);
        terms.for_each(|(&coordinate, value)| dense[coordinate as usize] = value.clone());
        dense
    }
}

/// A monomial in the quotient.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Image {
    /// It has this coordinate.
    Standard(u32),
    /// It is the lead of this form.
    Border(u32),
}

pub(crate) struct Quotient {
    pub dimension: usize,
    pub forms: Vec<Form>,
    pub variables: Vec<Image>,
    /// For each variable, its product with each standard monomial; or nothing, if that was not worked out.
    pub tables: Vec<Vec<Image>>,
}
