//! Two-sided signatures, and what can be recovered from them (Hofstadler and Verron, sections 4.5 and 5).
//!
//! Once a basis is complete below σ, all polynomials of signature σ have the same regular remainder up to a
//! scalar (Lemma 19). So reducing any multiple of signature σ beside an element recovers that element from
//! earlier ones. This is the step of Algorithms 3 and 4, and it also proves that the element has that signature.

use std::cmp::Reverse;

use super::words::{Combination, Multiple, Rewriter, Word, monomial, spell};
use crate::system::collecting::Collect;
use crate::system::{
    Budget, Coefficient, Element, Polynomial, Result, Ring, Signature, SignatureOrder, System,
};

/// The module monomial `left · e_index · right`, spelt out.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Bimonomial {
    pub left: Word,
    pub index: usize,
    pub right: Word,
}

impl Bimonomial {
    pub(crate) fn root(index: usize) -> Bimonomial {
        Bimonomial { left: Word::new(), index, right: Word::new() }
    }

    pub(crate) fn of(signature: &Signature) -> Result<Bimonomial> {
        let left = spell(&signature.monomial)?;
        let right = spell(&signature.right)?;
        Ok(Bimonomial { left, index: signature.index, right })
    }

    pub(crate) fn times(&self, left: &[u32], right: &[u32]) -> Bimonomial {
        Bimonomial {
            left: [left, &self.left].concat(),
            index: self.index,
            right: [&self.right, right].concat(),
        }
    }

    /// The multipliers that take `divisor` to this monomial.
    pub(crate) fn over(&self, divisor: &Bimonomial) -> Option<(&[u32], &[u32])> {
        (self.index == divisor.index).then_some(())?;
        Some((self.left.strip_suffix(&divisor.left[..])?, self.right.strip_prefix(&divisor.right[..])?))
    }
}

impl From<&Bimonomial> for Signature {
    fn from(sigma: &Bimonomial) -> Signature {
        Signature { right: monomial(&sigma.right), ..Signature::new(sigma.index, monomial(&sigma.left)) }
    }
}

/// A signature in a form that sorts: degree, position if it comes early, word, length on the left, position.
pub(crate) type SignatureKey = (u64, usize, Reverse<Word>, usize, usize);

/// The generators, numbered first, and then elements with their signatures. Only elements reduce.
pub(crate) struct SignedRules<'a> {
    pub rules: Rewriter<'a>,
    ring: &'a Ring,
    order: SignatureOrder,
    /// The number of generators.
    pub rank: usize,
    signatures: Vec<Bimonomial>,
    is_zero: Vec<bool>,
}

impl<'a> SignedRules<'a> {
    /// No element yet. `order` is fair.
    pub(crate) fn new(system: &'a System, order: SignatureOrder, budget: &'a Budget) -> Result<Self> {
        let ring = &system.ring;
        let rank = system.polynomials.len();
        let mut rules = Rewriter::new(ring, budget);
        system.polynomials.iter().try_for_each(|f| rules.push(f).map(drop))?;
        let is_zero = system.polynomials.iter().map(Polynomial::is_zero).collect_vec();
        Ok(SignedRules {
            rules,
            ring,
            order,
            rank,
            signatures: (0..rank).map(Bimonomial::root).collect_vec(),
            is_zero,
        })
    }

    /// Numbers an element whose signature lies in the module.
    pub(crate) fn push(&mut self, element: &Element) -> Result<usize> {
        self.signatures.push(Bimonomial::of(&element.signature)?);
        self.is_zero.push(element.polynomial.is_zero());
        self.rules.push_rule(&element.polynomial)
    }

    /// The numbers of the elements that are not zero.
    pub(crate) fn nonzero(&self) -> impl Iterator<Item = usize> + Clone {
        (self.rank..self.signatures.len()).filter(|&g| !self.is_zero[g])
    }

    pub(crate) fn signature(&self, element: usize) -> &Bimonomial {
        &self.signatures[element]
    }

    pub(crate) fn signature_of(&self, multiple: &Multiple) -> Bimonomial {
        self.signatures[multiple.element].times(&multiple.left, &multiple.right)
    }

    pub(crate) fn key(&self, sigma: &Bimonomial) -> SignatureKey {
        let (middle, position) = match self.order {
            SignatureOrder::Top | SignatureOrder::Pot => (&[][..], 0),
            SignatureOrder::Schreyer => (self.rules.lead(sigma.index), 0),
            SignatureOrder::DegreePot => (self.rules.lead(sigma.index), sigma.index),
        };
        let word = [&sigma.left, middle, &sigma.right].concat();
        (self.rules.degree(&word), position, Reverse(word), sigma.left.len(), sigma.index)
    }

    /// The multiples of nonzero elements that lead with `word` and have a signature below `sigma`.
    pub(crate) fn regular_reducers(
        &self,
        word: &[u32],
        sigma: &Bimonomial,
    ) -> impl Iterator<Item = Multiple> {
        let bound = self.key(sigma);
        self.rules.reducers(word).filter(move |reducer| self.key(&self.signature_of(reducer)) < bound)
    }

    /// Among the nonzero elements numbered below `end`, the multiple of signature `sigma` with the least lead.
    pub(crate) fn reductant(&self, sigma: &Bimonomial, end: usize) -> Option<Multiple> {
        let multiples = self.nonzero().take_while(|&g| g < end).filter_map(|g| self.multiple(sigma, g));
        multiples.min_by_key(|multiple| self.rules.key(self.rules.lead_of(multiple)))
    }

    fn multiple(&self, sigma: &Bimonomial, element: usize) -> Option<Multiple> {
        sigma.over(&self.signatures[element]).map(|(left, right)| Multiple::new(left, element, right))
    }

    /// Whether a zero element numbered below `end`, or a trivial syzygy, has a signature that divides `sigma`.
    pub(crate) fn is_syzygy(&self, sigma: &Bimonomial, end: usize) -> bool {
        (self.rank..self.signatures.len()).filter_map(|g| self.multiple(sigma, g)).any(|multiple| {
            if self.is_zero[multiple.element] {
                return multiple.element < end;
            }
            // A trivial syzygy is a reducer that lies wholly beside the element's own lead (Corollary 48).
            let word = self.rules.lead_of(&multiple);
            self.regular_reducers(&word, sigma).any(|other| {
                other.left.len() + multiple.right.len() >= word.len()
                    || multiple.left.len() + other.right.len() >= word.len()
            })
        })
    }

    /// Whether regular reductions take a multiple of signature `sigma` to zero.
    pub(crate) fn vanishes_at(&self, sigma: &Bimonomial) -> Result<bool> {
        Ok(self.regular_remainder(self.source(sigma, usize::MAX), sigma, usize::MAX)?.0.is_zero())
    }

    /// A multiple of signature `sigma`: of an element numbered below `end`, or else of the generator.
    fn source(&self, sigma: &Bimonomial, end: usize) -> Multiple {
        self.reductant(sigma, end).unwrap_or_else(|| Multiple::new(&sigma.left, sigma.index, &sigma.right))
    }

    /// Reduces `start` by the multiples of elements numbered below `end` whose signature is below `sigma`.
    fn regular_remainder(
        &self,
        start: Multiple,
        sigma: &Bimonomial,
        end: usize,
    ) -> Result<(Polynomial, Combination)> {
        let bound = self.key(sigma);
        let is_regular = |by: &Multiple| by.element < end && self.key(&self.signature_of(by)) < bound;
        self.rules.reduce(&[(Coefficient::ONE, start)], is_regular)
    }

    /// An element as a combination of generators and earlier elements, in which only the first term has the
    /// element's signature. For a zero element this is a syzygy. `None` if the replay does not give the element.
    pub(crate) fn recover(&self, element: usize) -> Result<Option<Combination>> {
        let sigma = &self.signatures[element];
        let domain = &self.ring.domain;
        let source = self.source(sigma, element);
        let (replayed, steps) = self.regular_remainder(source.clone(), sigma, element)?;
        let (stated, rest) = self.regular_remainder(Multiple::new(&[], element, &[]), sigma, element)?;
        if self.ring.monic(&replayed) != self.ring.monic(&stated) {
            return Ok(None);
        }
        let unit = domain.inverse(&replayed.leading_coefficient());
        let scale = unit.map_or(Coefficient::ONE, |unit| domain.mul(&unit, &stated.leading_coefficient()));
        let minus = domain.neg(&scale);
        let steps = steps.into_iter().map(|(c, multiple)| (domain.mul(&minus, &c), multiple));
        Ok(Some([(scale.clone(), source)].into_iter().chain(steps).chain(rest).collect_vec()))
    }
}
