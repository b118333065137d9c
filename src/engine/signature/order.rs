//! The orders on packed signatures, and the range of them that one matrix takes.

use std::cmp::Ordering;

use crate::engine::monomial::{Layout, Words};
use crate::engine::stop::Attempt;
use crate::system::SignatureOrder;

/// A monomial and a generator. A ratio of signature to lead has the same form and the same order.
#[derive(Clone, Copy, Debug)]
pub(super) struct Packed<'a> {
    pub words: &'a Words,
    pub index: u32,
}

pub(super) struct Order<'c> {
    pub layout: &'c Layout,
    pub kind: SignatureOrder,
    /// The first degree of each generator's lead.
    pub lead_degrees: Vec<u64>,
}

/// The signatures from `first` up to, at most, its least proper multiple.
///
/// A proper multiple of one of them lies above them all. So the elements found in the window act in it only
/// with multiplier 1, as rows of its matrix, and they change no criterion in it.
pub(super) struct Window {
    first: Vec<u64>,
    index: u32,
    /// Where the order compares no degree first, the least proper multiple of `first`.
    end: Option<Vec<u64>>,
}

impl Window {
    pub(super) fn first(&self) -> Packed<'_> {
        Packed { words: &self.first, index: self.index }
    }
}

impl Order<'_> {
    fn degree(&self, signature: Packed) -> u64 {
        self.layout.first_degree(signature.words) + self.lead_degrees[signature.index as usize]
    }

    #[inline(always)]
    pub(super) fn compare(&self, a: Packed, b: Packed) -> Ordering {
        let term = || self.layout.compare(a.words, b.words);
        let position = a.index.cmp(&b.index);
        match self.kind {
            SignatureOrder::Schreyer | SignatureOrder::Top => term().then(position),
            SignatureOrder::Pot => position.then_with(term),
            SignatureOrder::DegreePot => self.degree(a).cmp(&self.degree(b)).then(position).then_with(term),
        }
    }

    pub(super) fn window(&self, first: Packed) -> Attempt<Window> {
        let mut end = None;
        if self.layout.grade(first.words).is_none() {
            let end = end.insert(first.words.to_vec());
            self.layout.multiply(end, self.layout.least_variable, 1)?;
        }
        Ok(Window { first: first.words.to_vec(), index: first.index, end })
    }

    /// Whether a signature lies below the window, in it, or above it.
    #[inline]
    pub(super) fn locate(&self, signature: Packed, window: &Window) -> Ordering {
        let layout = self.layout;
        let first = window.first();
        if self.compare(signature, first).is_lt() {
            return Ordering::Less;
        }
        let inside = match &window.end {
            Some(end) => self.compare(signature, Packed { words: end, index: first.index }).is_lt(),
            None if self.kind == SignatureOrder::DegreePot => self.degree(signature) == self.degree(first),
            None => {
                layout.grade(signature.words) == layout.grade(first.words)
                    && (layout.is_graded()
                        || layout.component(signature.words) == layout.component(first.words))
                    && (self.kind != SignatureOrder::Pot || signature.index == first.index)
            }
        };
        if inside { Ordering::Equal } else { Ordering::Greater }
    }
}
