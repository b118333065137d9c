//! The criteria that remove a signature without a reduction.
//!
//! They hold once the basis is a rewrite basis below the signature's window.

use super::basis::Basis;
use super::order::Packed;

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
    /// commuting scalars, so the caller says whether to look for them.
    pub(super) fn criterion(&self, element: u32, signature: Packed, koszul: bool) -> Option<Criterion> {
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
        let mut rest = vec![0; layout.width()];
        let mut has_partner = |place: usize| {
            let divisor = tree.signatures.member(place);
            rest.iter_mut()
                .zip(signature.words)
                .zip(divisor)
                .for_each(|((rest, word), other)| *rest = word - other);
            self.leads.find_divisor(layout, &rest, rank(place) as usize, &mut |_| true).is_some()
        };
        (koszul
            && tree
                .signatures
                .find_divisor(layout, signature.words, tree.elements.len(), &mut has_partner)
                .is_some())
        .then_some(Criterion::Koszul)
    }
}
