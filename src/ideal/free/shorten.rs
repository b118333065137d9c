//! Shorter proofs: a local search among the cofactors of one polynomial, which differ by syzygies.
//!
//! A round collects the multiples of generators near the proof: those that share a word with one of its terms, then
//! those that share a word with these, and so on. Each that depends on earlier ones gives a syzygy. It is added to the
//! proof, with the best scalar, unless that leaves more terms. Steps that keep the length let later rounds see other
//! syzygies. Finding the shortest proof is NP-hard (Hofstadler and Verron, *Short proofs of ideal membership*).

use std::collections::BTreeMap;
use std::iter::once;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::arithmetic::words::{Word, monomial, spell};
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{
    Algebra, Budget, Coefficient, CofactorTerm, Cofactors, Domain, Error, Options, Polynomial, Result, System,
};

/// The search ends after so many rounds in a row without a shorter proof.
const PATIENCE: usize = 24;
/// A round collects so many multiples for each term of the proof, up to a most.
const MULTIPLES_PER_TERM: usize = 400;
const MOST_MULTIPLES: usize = 40_000;
/// In turn, rounds allow words to be longer than those of the proof by less than this.
const SLACK: usize = 3;

/// The generator, and the words to its left and right.
type Multiple = (usize, Word, Word);

/// Nonzero coefficients of numbered words or multiples.
type Vector = BTreeMap<usize, Coefficient>;

/// Cofactors of the same polynomial in a two-sided ideal, with no more terms and often fewer. They need not be the
/// shortest. The result depends on the input alone, and is checked by expanding it.
///
/// ```
/// use sigbasis::{Membership, Options, System, lift, shorten};
/// let options = Options::new();
/// let system: System = "algebra: free\ny,x\n0\nx^2-x, y*x-x, y*x^3-x".parse()?;
/// let goal = system.ring().parse("y*x^3-x")?;
/// let Membership::Member(proof) = &lift(&system, &[goal], &options)?[0] else { panic!("it is a member") };
/// assert_eq!(shorten(&system, proof, &options)?.terms().len(), 1);
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// If the ideal is not two-sided, the cofactors do not belong to the system, or a limit is reached.
pub fn shorten(system: &System, cofactors: &Cofactors, options: &Options) -> Result<Cofactors> {
    let ring = &system.ring;
    if ring.algebra != Algebra::Free {
        return Err(Error::unsupported("only proofs in a two-sided ideal of a free algebra are shortened"));
    }
    let budget = &options.started().budget;
    let spelt = |f: &Polynomial| f.terms().map(|(c, word)| Ok((c, spell(word)?))).try_collect_vec();
    let search = Search {
        generators: system.polynomials.iter().map(spelt).try_collect_vec()?,
        field: if ring.domain.is_field() { &ring.domain } else { &Domain::Rationals },
        is_integral: !ring.domain.is_field(),
        budget,
    };
    let mut proof = BTreeMap::new();
    for CofactorTerm { coefficient, left, index, right } in cofactors.terms() {
        if *index >= system.polynomials.len() || !ring.holds(left) || !ring.holds(right) {
            return Err(Error::input("a cofactor names a generator or variable that does not exist"));
        }
        let sum = proof.entry((*index, spell(left)?, spell(right)?)).or_insert(Coefficient::ZERO);
        *sum = ring.domain.add(sum, &ring.domain.admit(coefficient)?);
    }
    proof.retain(|_, c| !c.is_zero());
    let goal = system.expand(&exported(&proof), budget)?;
    let shorter = exported(&search.shortest(proof)?);
    if system.expand(&shorter, budget)? != goal {
        return Err(Error::Unverified("the shortened cofactors expand to another polynomial".into()));
    }
    Ok(shorter)
}

/// The terms, longest multipliers first.
fn exported(proof: &BTreeMap<Multiple, Coefficient>) -> Cofactors {
    let mut terms = proof.iter().collect_vec();
    terms.sort_on(|((_, left, right), _)| std::cmp::Reverse(left.len() + right.len()));
    let term = |((index, left, right), c): (&Multiple, &Coefficient)| CofactorTerm {
        right: monomial(right),
        ..CofactorTerm::new(c.clone(), monomial(left), *index)
    };
    terms.into_iter().map(term).collect()
}

struct Search<'a> {
    generators: Vec<Vec<(Coefficient, Word)>>,
    /// Syzygies over Z are found over Q, and used if the step is integral.
    field: &'a Domain,
    is_integral: bool,
    budget: &'a Budget,
}

impl Search<'_> {
    fn shortest(
        &self,
        mut proof: BTreeMap<Multiple, Coefficient>,
    ) -> Result<BTreeMap<Multiple, Coefficient>> {
        let rng = &mut fastrand::Rng::with_seed(0);
        let mut best = proof.clone();
        let mut stale = 0;
        while stale < PATIENCE && !proof.is_empty() {
            let multiples = self.neighbourhood(proof.keys().cloned().collect_vec(), stale % SLACK, rng)?;
            let mut vector: Vector = proof.into_values().enumerate().collect_tree();
            for syzygy in self.syzygies(&multiples)? {
                self.budget.check()?;
                self.improve(&mut vector, &syzygy, rng.bool());
            }
            proof = vector.into_iter().map(|(place, c)| (multiples[place].clone(), c)).collect_tree();
            stale += 1;
            if proof.len() < best.len() {
                best = proof.clone();
                stale = 0;
            }
        }
        Ok(best)
    }

    fn terms<'s>(
        &'s self,
        (index, left, right): &'s Multiple,
    ) -> impl Iterator<Item = (&'s Coefficient, Word)> {
        self.generators[*index].iter().map(|(c, word)| (c, [&left[..], word, right].concat()))
    }

    /// `multiples` and then their neighbours, breadth first, each layer in a random order.
    fn neighbourhood(
        &self,
        mut multiples: Vec<Multiple>,
        slack: usize,
        rng: &mut fastrand::Rng,
    ) -> Result<Vec<Multiple>> {
        let length = |multiple: &Multiple| self.terms(multiple).map(|term| term.1.len()).max().unwrap_or(0);
        let longest = multiples.iter().map(length).max().unwrap_or(0) + slack;
        let most = multiples.len() + MOST_MULTIPLES.min(MULTIPLES_PER_TERM * multiples.len());
        let mut known: FxHashSet<_> = multiples.iter().cloned().collect();
        let mut visited = FxHashSet::default();
        let mut done = 0;
        while done < multiples.len() && multiples.len() < most {
            let words = multiples[done..].iter().flat_map(|multiple| self.terms(multiple)).map(|term| term.1);
            let mut words = words.filter(|word| visited.insert(word.clone())).collect_vec();
            rng.shuffle(&mut words);
            done = multiples.len();
            for word in &words {
                self.budget.check()?;
                if multiples.len() < most {
                    multiples.extend(
                        self.through(word)
                            .filter(|near| length(near) <= longest && known.insert(near.clone())),
                    );
                }
            }
            rng.shuffle(&mut multiples[done..]);
        }
        Ok(multiples)
    }

    /// The multiples that have `word` in any of their terms.
    fn through(&self, word: &[u32]) -> impl Iterator<Item = Multiple> {
        let parts =
            self.generators.iter().enumerate().flat_map(|(i, f)| f.iter().map(move |term| (i, &term.1)));
        parts.flat_map(move |(index, part)| {
            let starts = (0..=word.len()).filter(|&start| word[start..].starts_with(part));
            starts.map(move |start| (index, word[..start].to_vec(), word[start + part.len()..].to_vec()))
        })
    }

    /// For each multiple that is a combination of earlier ones, that relation. The pivot of a row is its newest word,
    /// so a multiple that brings a new word costs no elimination.
    fn syzygies(&self, multiples: &[Multiple]) -> Result<Vec<Vector>> {
        let mut numbers = FxHashMap::default();
        let mut pivots: FxHashMap<usize, [Vector; 2]> = FxHashMap::default();
        let mut syzygies = Vec::new();
        for (place, multiple) in multiples.iter().enumerate() {
            let number = |(c, word): (&Coefficient, Word)| {
                let next = numbers.len();
                (*numbers.entry(word).or_insert(next), c.clone())
            };
            let mut row: Vector = self.terms(multiple).map(number).collect_tree();
            let mut label: Vector = once((place, Coefficient::ONE)).collect_tree();
            while let Some((word, c)) = row.last_key_value()
                && let Some([pivot, of_pivot]) = pivots.get(word)
            {
                self.budget.check()?;
                let scale = self.cancelling(c, &pivot[word]);
                self.add(&mut row, &scale, pivot);
                self.add(&mut label, &scale, of_pivot);
            }
            match row.last_key_value() {
                Some((&word, _)) => drop(pivots.insert(word, [row, label])),
                None => syzygies.push(label),
            }
        }
        Ok(syzygies)
    }

    /// Adds the multiple of `syzygy` that cancels the most terms, if the proof gets shorter or, if it `may_wander`,
    /// stays as long.
    fn improve(&self, proof: &mut Vector, syzygy: &Vector, may_wander: bool) {
        let scale = |(place, c): (&usize, &Coefficient)| Some(self.cancelling(proof.get(place)?, c));
        let scales = syzygy.iter().filter_map(scale).collect_vec();
        let needed = syzygy.len() - scales.len() + usize::from(!may_wander);
        if scales.len() < needed {
            return;
        }
        let is_allowed = |scale: &&Coefficient| {
            !self.is_integral || syzygy.values().all(|c| self.field.mul(scale, c).to_integer().is_some())
        };
        let cancelled = |scale: &&Coefficient| scales.iter().filter(|other| other == scale).count();
        if let Some(scale) =
            scales.iter().filter(is_allowed).max_by_key(cancelled).filter(|s| cancelled(s) >= needed)
        {
            self.add(proof, scale, syzygy);
        }
    }

    /// The s for which a + s·b is zero.
    fn cancelling(&self, a: &Coefficient, b: &Coefficient) -> Coefficient {
        let inverse = if b.is_one() { b.clone() } else { self.field.inverse(b).expect("it is not zero") };
        self.field.neg(&self.field.mul(a, &inverse))
    }

    fn add(&self, sum: &mut Vector, scale: &Coefficient, vector: &Vector) {
        for (&place, c) in vector {
            let total =
                self.field.add(&sum.remove(&place).unwrap_or(Coefficient::ZERO), &self.field.mul(scale, c));
            sum.extend((!total.is_zero()).then_some((place, total)));
        }
    }
}
