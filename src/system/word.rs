//! What every algorithm for two-sided ideals asks of its input.

use super::{Error, Monomial, Order, Polynomial, Result, Ring, SignatureOrder, System};

/// The most letters in a word of the input. A word of n letters can overlap itself in n ways, each n long.
const MAX_LETTERS: u64 = 10_000;

impl Monomial {
    /// Fails if this word is too long to be spelt out.
    pub(crate) fn require_short(&self) -> Result<()> {
        match self.degree() {
            0..=MAX_LETTERS => Ok(()),
            n => Err(Error::input(format!("a word has {n} letters, but the limit is {MAX_LETTERS}"))),
        }
    }
}

impl Ring {
    /// The weight of each letter; 1 unless the order has weights.
    pub(crate) fn letter_weights(&self) -> Vec<u32> {
        match &self.order {
            Order::Weights(weights) => weights.clone(),
            _ => vec![1; self.variables.len()],
        }
    }

    /// The degree of a word: the sum of the weights of its letters.
    pub(crate) fn word_degree(&self, word: &Monomial) -> u64 {
        let Order::Weights(weights) = &self.order else { return word.degree() };
        word.powers().iter().map(|&(letter, run)| u64::from(weights[letter as usize]) * u64::from(run)).sum()
    }
}

impl System {
    /// Fails if a word is too long to be spelt out.
    pub(crate) fn require_short_words(&self) -> Result<()> {
        self.polynomials.iter().flat_map(Polynomial::monomials).try_for_each(Monomial::require_short)
    }

    /// Whether the words of each polynomial have one degree.
    pub(crate) fn has_homogeneous_words(&self) -> bool {
        let degree = |word| self.ring.word_degree(word);
        self.polynomials.iter().all(|f| f.monomials().all(|word| Some(degree(word)) == f.lead().map(degree)))
    }

    /// Fails if a degree bound has no meaning here, because reduction can lengthen words.
    pub(crate) fn require_boundable(&self, max_degree: Option<u64>) -> Result<()> {
        if max_degree.is_some() && self.ring.blocks().len() > 1 && !self.has_homogeneous_words() {
            return Err(Error::unsupported(
                "in a block order of a free algebra only homogeneous generators can have a bound on the degree",
            ));
        }
        Ok(())
    }

    /// The order of two-sided signatures, term over position by default, if it is fair: only finitely many
    /// signatures lie below each one (Hofstadler and Verron, Example 13).
    pub(crate) fn fair_order(&self, order: Option<SignatureOrder>) -> Result<SignatureOrder> {
        let order = order.unwrap_or(SignatureOrder::Top);
        if self.ring.blocks().len() > 1 {
            Err(Error::unsupported(
                "signatures in a block order are not fair: infinitely many words lie below the first variable, \
                 so some signatures would wait for ever; use deglex or weights",
            ))
        } else if order == SignatureOrder::Pot && self.polynomials.len() > 1 {
            Err(Error::unsupported(
                "the signature order pot is not fair: infinitely many signatures lie below the second \
                 generator, which would wait for ever; use top, schreyer or degree-pot",
            ))
        } else {
            Ok(order)
        }
    }
}
