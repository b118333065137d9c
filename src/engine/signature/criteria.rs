//! The criteria that remove a signature without a reduction.
//!
//! They hold once the basis is a rewrite basis below the signature's window.

use super::basis::Basis;
use super::order::Packed;
use crate::engine::monomial::Words;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Criterion {
    /// The signature of a known syzygy divides it.
    Syzygy,
    /// Another element has a multiple of this signature with a smaller lead. If the basis is no rewrite basis
    /// here, the signature is critical for that element too (Lairez, proof of Proposition 37).
    Rewrite,
    /// It is a multiple of lm g · sig f > lm f · sig g, the signature of the syzygy g·f − f·g.
    Koszul,
}

impl Basis<'_> {
    /// What removes the multiple of `element` at `signature`, if anything does. Koszul syzygies exist only among
    /// commuting scalars, so the caller says whether to look for them. `scratch` is room for two monomials.
    pub(super) fn criterion(
        &self,
        element: u32,
        signature: Packed,
        koszul: bool,
        scratch: &mut Words,
    ) -> Option<Criterion> {
        let layout = self.order.layout;
        let tree = &self.trees[signature.index as usize];
        let rank = |place: usize| self.elements[tree.elements[place] as usize].rank;
        let first = tree.signatures.first_divisor(layout, signature.words);
        let least_lead = first.map_or(element, |place| tree.elements[place]);
        if self.elements[least_lead as usize].polynomial.is_none() {
            return Some(Criterion::Syzygy);
        }
        if self.compare_leads(least_lead, element).is_lt() {
            return Some(Criterion::Rewrite);
        }
        if !koszul {
            return None;
        }
        // lm g must divide the multiplier of the root, as few leads do. For f, the first divisor in the tree has the
        // largest ratio.
        let (multiplier, rest) = scratch.split_at_mut(layout.width());
        let divide = |quotient: &mut Words, divisor: &Words| {
            quotient.iter_mut().zip(signature.words).zip(divisor).for_each(|((word, a), b)| *word = a - b);
        };
        divide(multiplier, self.signature(signature.index).words);
        let mut has_partner = |place: usize| {
            divide(rest, self.leads.member(place));
            tree.signatures.first_divisor(layout, rest).is_some_and(|partner| place < rank(partner) as usize)
        };
        let end = self.elements[least_lead as usize].rank as usize;
        self.leads.find_divisor(layout, multiplier, end, &mut has_partner).map(|_| Criterion::Koszul)
    }
}
