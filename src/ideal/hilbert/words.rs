//! The normal words of a two-sided ideal with a finite basis: those that contain no lead.
//!
//! They are the paths from the start of an automaton (Aho and Corasick), whose states are the proper prefixes of the
//! leads. So their series is a fraction, and they grow exponentially exactly when two cycles meet (Ufnarovski).

use std::collections::{BTreeMap, VecDeque};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::series::{HilbertSeries, divided, one, sparse};
use crate::system::collecting::Collect;
use crate::system::{Budget, Polynomial, Result, System};

/// The automaton. State 0 is the start.
pub(crate) struct NormalWords {
    /// By state and letter; `None` where a lead would end. There is no state if the empty word is a lead.
    next: Vec<Vec<Option<usize>>>,
}

impl NormalWords {
    /// For the leads of a reduced basis, of which none contains another.
    pub(crate) fn new(basis: &System, budget: &Budget) -> Result<NormalWords> {
        let letters = basis.ring.variables.len();
        // A trie of the leads. Its edges are `Some`, and lead to `None` at the last letter.
        let mut trie: Vec<Vec<Option<Option<usize>>>> = vec![vec![None; letters]];
        for lead in basis.polynomials.iter().filter_map(Polynomial::lead) {
            budget.check()?;
            let word: Vec<u32> = lead.letters().collect_vec();
            let Some((&last, prefix)) = word.split_last() else {
                return Ok(NormalWords { next: Vec::new() });
            };
            let mut state = 0;
            for &letter in prefix {
                let fresh = trie.len();
                state =
                    trie[state][letter as usize].get_or_insert(Some(fresh)).expect("no lead begins another");
                if state == fresh {
                    trie.push(vec![None; letters]);
                }
            }
            trie[state][last as usize] = Some(None);
        }
        // Where the trie has no edge, a state does as its longest proper suffix does. Shorter states come first.
        let mut next = vec![Vec::new(); trie.len()];
        let mut queue = VecDeque::from([(0, None)]);
        while let Some((state, suffix)) = queue.pop_front() {
            budget.check()?;
            let mut row = suffix.map_or_else(|| vec![Some(0); letters], |suffix: usize| next[suffix].clone());
            for (target, edge) in row.iter_mut().zip(&trie[state]) {
                if let Some(edge) = *edge {
                    queue.extend(edge.map(|child| (child, *target)));
                    *target = edge;
                }
            }
            next[state] = row;
        }
        Ok(NormalWords { next })
    }

    /// The state of the empty word, if that is normal.
    pub(crate) fn start(&self) -> Option<usize> {
        (!self.next.is_empty()).then_some(0)
    }

    /// The letters by which a normal word in this state stays normal, each with the state that follows.
    pub(crate) fn steps(&self, state: usize) -> impl Iterator<Item = (usize, usize)> {
        self.next[state].iter().enumerate().filter_map(|(letter, target)| Some((letter, (*target)?)))
    }

    /// The series, where each letter has its weight.
    pub(crate) fn series(&self, weights: &[u32], budget: &Budget) -> Result<HilbertSeries> {
        // The counts satisfy a recurrence of at most this order, so twice as many determine it.
        let order = self.next.len() * weights.iter().max().map_or(1, |&weight| weight as usize);
        let (counts, are_all) = self.counts(weights, 2 * order + 2, budget)?;
        if are_all {
            return HilbertSeries::new(sparse(counts), Vec::new(), one(), budget);
        }
        let mut denominator = recurrence(&counts, budget)?;
        let product = |k: usize| denominator.iter().zip(counts[..=k].iter().rev()).map(|(a, b)| a * b).sum();
        let numerator = sparse((0..=order).map(product).collect_vec());
        let mut poles = Vec::new();
        while let Some(quotient) = divided(&denominator, 1) {
            denominator = quotient;
            poles.push(1);
        }
        let series = HilbertSeries::new(numerator, poles, sparse(denominator), budget)?;
        Ok(if self.has_meeting_cycles(budget)? { series.with_exponential_growth() } else { series })
    }

    /// The number of normal words of each weight below `bound`, and whether there are no others.
    fn counts(&self, weights: &[u32], bound: usize, budget: &Budget) -> Result<(Vec<BigInt>, bool)> {
        // By weight and state.
        let mut waiting: BTreeMap<_, _> =
            self.start().map(|start| ((0, start), BigInt::one())).into_iter().collect_tree();
        let mut counts = Vec::new();
        while let Some(((weight, state), count)) = waiting.pop_first() {
            budget.check()?;
            if weight >= bound {
                counts.resize(bound, BigInt::ZERO);
                return Ok((counts, false));
            }
            for (letter, target) in self.steps(state) {
                *waiting.entry((weight + weights[letter] as usize, target)).or_default() += &count;
            }
            counts.resize(weight + 1, BigInt::ZERO);
            counts[weight] += count;
        }
        Ok((counts, true))
    }

    /// Whether some state has two steps that both lead back to it.
    fn has_meeting_cycles(&self, budget: &Budget) -> Result<bool> {
        let mut sources = vec![Vec::new(); self.next.len()];
        for state in 0..self.next.len() {
            self.steps(state).for_each(|(_, target)| sources[target].push(state));
        }
        for state in (0..self.next.len()).filter(|&state| self.steps(state).count() > 1) {
            budget.check()?;
            let mut returns = vec![false; self.next.len()];
            let mut stack = vec![state];
            while let Some(reached) = stack.pop() {
                if !std::mem::replace(&mut returns[reached], true) {
                    stack.extend(&sources[reached]);
                }
            }
            if self.steps(state).filter(|step| returns[step.1]).count() > 1 {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// The denominator of the series with these first coefficients, by Berlekamp and Massey. It is 1 at 0, and then
/// has integer coefficients (Fatou).
fn recurrence(counts: &[BigInt], budget: &Budget) -> Result<Vec<BigInt>> {
    let mut current = vec![BigRational::one()];
    // The last recurrence that was shorter, divided by its error and shifted to the place in hand.
    let mut correction = current.clone();
    let mut length = 0;
    for k in 0..counts.len() {
        budget.check()?;
        correction.insert(0, BigRational::zero());
        let error: BigRational = current.iter().zip(counts[..=k].iter().rev()).map(|(a, b)| a * b).sum();
        if error.is_zero() {
            continue;
        }
        let before = current.clone();
        current.resize(current.len().max(correction.len()), BigRational::zero());
        current.iter_mut().zip(&correction).for_each(|(a, b)| *a -= b * &error);
        if 2 * length <= k {
            length = k + 1 - length;
            correction = before.iter().map(|a| a / &error).collect_vec();
        }
    }
    Ok(current.iter().map(BigRational::to_integer).collect_vec())
}
