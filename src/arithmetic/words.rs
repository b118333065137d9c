//! Rewriting in the free algebra, with words spelt out letter by letter.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{Euclid, Signed};

use super::order::WeightOrder;
use crate::system::collecting::Collect;
use crate::system::{Budget, Coefficient, Monomial, Polynomial, Result, Ring};

pub(crate) type Word = Vec<u32>;

/// A word in a form that sorts as the ring orders it: its degree in each block, then its letters.
pub(crate) type WordKey = (Vec<u64>, Reverse<Word>);

/// The multiple `left · g · right` of the polynomial numbered `element`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Multiple {
    pub left: Word,
    pub element: usize,
    pub right: Word,
}

impl Multiple {
    pub(crate) fn new(left: &[u32], element: usize, right: &[u32]) -> Multiple {
        Multiple { left: left.to_vec(), element, right: right.to_vec() }
    }
}

/// A linear combination of multiples.
pub(crate) type Combination = Vec<(Coefficient, Multiple)>;

pub(crate) fn spell(monomial: &Monomial) -> Result<Word> {
    monomial.require_short()?;
    Ok(monomial.letters().collect_vec())
}

pub(crate) fn monomial(word: &[u32]) -> Monomial {
    Monomial::from_letters(word.iter().copied())
}

pub(crate) fn integer(c: &Coefficient) -> BigInt {
    c.to_integer().expect("coefficients over Z are integers")
}

#[derive(Default)]
struct Node {
    children: Vec<(u32, usize)>,
    /// The rules whose leading word ends here.
    rules: Vec<usize>,
}

/// Numbered polynomials. Those that are rules rewrite their leading words, which a trie holds.
pub(crate) struct Rewriter<'a> {
    ring: &'a Ring,
    budget: &'a Budget,
    /// The row of the order that weighs each letter, and its weight.
    grading: Vec<(usize, u64)>,
    polynomials: Vec<Vec<(Coefficient, Word)>>,
    trie: Vec<Node>,
}

impl<'a> Rewriter<'a> {
    /// No polynomial yet.
    pub(crate) fn new(ring: &'a Ring, budget: &'a Budget) -> Rewriter<'a> {
        let order = WeightOrder::of(ring);
        let mut grading = Vec::new();
        for (row, letters) in order.rows().enumerate() {
            grading.extend(letters.map(|letter| (row, order.weight(letter))));
        }
        Rewriter { ring, budget, grading, polynomials: Vec::new(), trie: vec![Node::default()] }
    }

    /// With each of `rules` as a rule.
    pub(crate) fn with_rules(
        ring: &'a Ring,
        rules: &[Polynomial],
        budget: &'a Budget,
    ) -> Result<Rewriter<'a>> {
        let mut rewriter = Rewriter::new(ring, budget);
        rules.iter().try_for_each(|f| rewriter.push_rule(f).map(drop))?;
        Ok(rewriter)
    }

    /// Numbers a polynomial that rewrites nothing.
    pub(crate) fn push(&mut self, f: &Polynomial) -> Result<usize> {
        self.budget.check()?;
        self.polynomials.push(f.terms().map(|(c, word)| Ok((c, spell(word)?))).try_collect_vec()?);
        Ok(self.polynomials.len() - 1)
    }

    /// Numbers a polynomial and, unless it is zero, makes it a rule.
    pub(crate) fn push_rule(&mut self, f: &Polynomial) -> Result<usize> {
        let number = self.push(f)?;
        let Some(lead) = f.lead() else { return Ok(number) };
        let mut node = 0;
        for letter in lead.letters() {
            node = self.child(node, letter).unwrap_or_else(|| {
                let fresh = self.trie.len();
                self.trie.push(Node::default());
                self.trie[node].children.push((letter, fresh));
                fresh
            });
        }
        self.trie[node].rules.push(number);
        Ok(number)
    }

    fn child(&self, node: usize, letter: u32) -> Option<usize> {
        self.trie[node].children.iter().find(|child| child.0 == letter).map(|child| child.1)
    }

    pub(crate) fn key(&self, word: Word) -> WordKey {
        let mut degrees = vec![0; self.grading[self.grading.len() - 1].0 + 1];
        for &letter in &word {
            let (block, weight) = self.grading[letter as usize];
            degrees[block] += weight;
        }
        (degrees, Reverse(word))
    }

    pub(crate) fn degree(&self, word: &[u32]) -> u64 {
        word.iter().map(|&letter| self.grading[letter as usize].1).sum()
    }

    /// The leading word of a polynomial; empty for zero.
    pub(crate) fn lead(&self, element: usize) -> &[u32] {
        self.polynomials[element].first().map_or(&[], |term| &term.1)
    }

    pub(crate) fn lead_of(&self, multiple: &Multiple) -> Word {
        [&multiple.left, self.lead(multiple.element), &multiple.right].concat()
    }

    /// The leading coefficient of a nonzero polynomial over Z.
    pub(crate) fn coefficient(&self, element: usize) -> BigInt {
        integer(&self.polynomials[element][0].0)
    }

    /// Whether the leading word of some rule begins with `word`.
    pub(crate) fn begins_lead(&self, word: &[u32]) -> bool {
        word.iter().try_fold(0, |node, &letter| self.child(node, letter)).is_some()
    }

    /// The scalar that makes a nonzero polynomial monic.
    pub(crate) fn unit(&self, element: usize) -> Coefficient {
        self.ring.domain.inverse(&self.polynomials[element][0].0).expect("coefficients lie in a field")
    }

    /// The multiples of rules that lead with `word`, from the left.
    pub(crate) fn reducers(&self, word: &[u32]) -> impl Iterator<Item = Multiple> {
        (0..=word.len()).flat_map(move |start| {
            let next = |&(node, end): &(usize, usize)| Some((self.child(node, *word.get(end)?)?, end + 1));
            std::iter::successors(Some((0, start)), next).flat_map(move |(node, end)| {
                self.trie[node].rules.iter().map(move |&g| Multiple::new(&word[..start], g, &word[end..]))
            })
        })
    }

    /// The overlaps of a suffix of the lead of `f` with a prefix of that of `g`, and the inclusions of the
    /// second in the first, each as two multiples with one leading word of degree at most `bound`.
    pub(crate) fn ambiguities(&self, f: usize, g: usize, bound: u64) -> Vec<[Multiple; 2]> {
        let u = self.lead(f);
        let v = self.lead(g);
        let Some(room) = bound.checked_sub(self.degree(u)) else { return Vec::new() };
        let overlaps = (1..u.len().min(v.len()))
            .filter(|&k| self.degree(&v[k..]) <= room && u.ends_with(&v[..k]))
            .map(|k| [Multiple::new(&[], f, &v[k..]), Multiple::new(&u[..u.len() - k], g, &[])]);
        let inclusions = (0..=u.len())
            .filter(|&at| f != g && u[at..].starts_with(v))
            .map(|at| [Multiple::new(&[], f, &[]), Multiple::new(&u[..at], g, &u[at + v.len()..])]);
        overlaps.chain(inclusions).collect_vec()
    }

    /// Reduces `start` as far as the multiples that are `allowed` go. It equals the remainder plus the
    /// combination returned.
    pub(crate) fn reduce(
        &self,
        start: &[(Coefficient, Multiple)],
        allowed: impl Fn(&Multiple) -> bool,
    ) -> Result<(Polynomial, Combination)> {
        let domain = &self.ring.domain;
        let mut rest: BTreeMap<WordKey, Coefficient> = BTreeMap::new();
        let add = |rest: &mut BTreeMap<_, Coefficient>, scale: &Coefficient, by: &Multiple, skip| {
            for (c, word) in &self.polynomials[by.element][skip..] {
                let key = self.key([&by.left[..], word, &by.right].concat());
                let sum = rest.entry(key).or_insert(Coefficient::ZERO);
                *sum = domain.add(sum, &domain.mul(scale, c));
            }
        };
        start.iter().for_each(|(scale, multiple)| add(&mut rest, scale, multiple, 0));
        let mut remainder = Vec::new();
        let mut steps = Vec::new();
        while let Some(((_, Reverse(word)), c)) = rest.pop_last() {
            if c.is_zero() {
                continue;
            }
            self.budget.check()?;
            let (step, left) = self.divide_term(c, self.reducers(&word).filter(&allowed));
            remainder.extend((!left.is_zero()).then(|| (left, monomial(&word))));
            if let Some((scale, reducer)) = step.filter(|step| !step.0.is_zero()) {
                add(&mut rest, &domain.neg(&scale), &reducer, 1);
                steps.push((scale, reducer));
            }
        }
        Ok((Polynomial::from_terms(remainder), steps))
    }

    /// The multiple to subtract from a term, and the coefficient that it leaves. Over Z that is the remainder in
    /// `0..|d|`, for the least leading coefficient d among `reducers`.
    fn divide_term(
        &self,
        c: Coefficient,
        mut reducers: impl Iterator<Item = Multiple>,
    ) -> (Option<(Coefficient, Multiple)>, Coefficient) {
        let domain = &self.ring.domain;
        if domain.is_field() {
            let Some(by) = reducers.next() else { return (None, c) };
            let monic = self.polynomials[by.element][0].0.is_one();
            let scale = if monic { c } else { domain.mul(&c, &self.unit(by.element)) };
            return (Some((scale, by)), Coefficient::ZERO);
        }
        let Some(by) = reducers.min_by_key(|by| self.coefficient(by.element).abs()) else { return (None, c) };
        let (quotient, remainder) = integer(&c).div_rem_euclid(&self.coefficient(by.element));
        (Some((quotient.into(), by)), remainder.into())
    }

    /// Reduces `f` by all rules, as [`reduce`](Self::reduce) does.
    pub(crate) fn divide(&mut self, f: &Polynomial) -> Result<(Polynomial, Combination)> {
        let whole = Multiple::new(&[], self.push(f)?, &[]);
        let result = self.reduce(&[(Coefficient::ONE, whole)], |_| true);
        self.polynomials.pop();
        result
    }
}
