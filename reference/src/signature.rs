//! Signatures: the monomials `a ⊗ eᵢ` of a free module over the algebra that acts (Remark 25).
//!
//! Each `eᵢ` has a weight, a monomial that stands for the leading monomial of generator `i`. Lairez's
//! `a·lm gᵢ ⊗ eᵢ` under TOP is our `a ⊗ eᵢ` under [`SignatureOrder::Schreyer`].

use std::cmp::Ordering;
use std::fmt;

use crate::setting::quotient;
use crate::{Halt, Setting};

/// How signatures `a ⊗ eᵢ` compare. The first index is the smallest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum SignatureOrder {
    /// By `a·lm gᵢ`, then `i`.
    #[default]
    Schreyer,
    /// By `a`, then `i`.
    Top,
    /// By `i`, then `a`.
    Pot,
    /// By `deg a + deg lm gᵢ`, then `i`, then `a`. The degree is [`Setting::first_degree`], which keeps S2.
    DegreePot,
}

/// A signature `a ⊗ eᵢ`.
pub struct Signature<S: Setting> {
    index: usize,
    multiplier: S::Multiplier,
    /// `a·lm gᵢ`, in the Schreyer order only.
    image: Option<S::Monomial>,
}

impl<S: Setting> Signature<S> {
    /// The index `i`, from 0.
    pub fn index(&self) -> usize {
        self.index
    }

    /// The monomial `a`.
    pub fn multiplier(&self) -> &S::Multiplier {
        &self.multiplier
    }
}

impl<S: Setting> Clone for Signature<S> {
    fn clone(&self) -> Self {
        Self { index: self.index, multiplier: self.multiplier.clone(), image: self.image.clone() }
    }
}

impl<S: Setting> PartialEq for Signature<S> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index && self.multiplier == other.multiplier
    }
}

impl<S: Setting> fmt::Debug for Signature<S> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:?} ⊗ e{}", self.multiplier, self.index + 1)
    }
}

/// The ordered set of all signatures.
pub struct Signatures<'s, S: Setting> {
    pub(crate) setting: &'s S,
    order: SignatureOrder,
    weights: Vec<S::Monomial>,
}

impl<'s, S: Setting> Signatures<'s, S> {
    /// The signatures with one index for each of `weights`, which play the part of `lm gᵢ`.
    pub fn new(setting: &'s S, order: SignatureOrder, weights: Vec<S::Monomial>) -> Self {
        Self { setting, order, weights }
    }

    /// The signature `multiplier ⊗ e_index`. Panics if there is no such index.
    pub fn at(&self, index: usize, multiplier: S::Multiplier) -> Result<Signature<S>, Halt> {
        let weight = &self.weights[index];
        let image = (self.order == SignatureOrder::Schreyer).then(|| self.setting.times(&multiplier, weight));
        Ok(Signature { index, image: image.transpose()?, multiplier })
    }

    /// The signature `a·σ`.
    pub fn times(&self, a: &S::Multiplier, sigma: &Signature<S>) -> Result<Signature<S>, Halt> {
        self.at(sigma.index, self.setting.algebra().times(a, &sigma.multiplier)?)
    }

    /// The `a` with `a·divisor = σ`, if there is one.
    pub fn quotient(&self, sigma: &Signature<S>, divisor: &Signature<S>) -> Option<S::Multiplier> {
        if sigma.index != divisor.index {
            return None;
        }
        quotient(self.setting.algebra(), &sigma.multiplier, &divisor.multiplier)
    }

    /// Whether `σ` is a multiple of `divisor`.
    pub fn divides(&self, divisor: &Signature<S>, sigma: &Signature<S>) -> bool {
        self.quotient(sigma, divisor).is_some()
    }

    /// `deg a + deg lm gᵢ`.
    pub(crate) fn degree(&self, sigma: &Signature<S>) -> u64 {
        self.setting.algebra().degree(&sigma.multiplier) + self.setting.degree(&self.weights[sigma.index])
    }

    /// How `σ` compares with `τ`.
    pub fn compare(&self, sigma: &Signature<S>, tau: &Signature<S>) -> Ordering {
        let position = sigma.index.cmp(&tau.index);
        let term = || self.setting.algebra().compare(&sigma.multiplier, &tau.multiplier);
        let degree = |s: &Signature<S>| {
            self.setting.algebra().first_degree(&s.multiplier)
                + self.setting.first_degree(&self.weights[s.index])
        };
        match (self.order, &sigma.image, &tau.image) {
            (_, Some(m), Some(n)) => self.setting.compare(m, n).then(position).then_with(term),
            (SignatureOrder::Top, ..) => term().then(position),
            (SignatureOrder::DegreePot, ..) => degree(sigma).cmp(&degree(tau)).then(position).then_with(term),
            _ => position.then_with(term),
        }
    }
}
