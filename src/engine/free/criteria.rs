//! Two-sided signatures, and the criteria that settle one without arithmetic (section 4.5 of the paper).
//!
//! Let the basis be complete below σ. Nothing need be reduced at σ if a syzygy's signature divides it (syzygy
//! criterion), or if the multiple of signature σ with the least lead has no regular reducer (Lemma 19; this
//! includes the singular criterion). A trivial syzygy divides σ exactly when some multiple of signature σ has
//! a regular reducer that lies wholly beside its own lead (F5 criterion). So a test costs one walk of a trie
//! of signatures, and one pass of the automaton for each divisor of σ, however large the basis is.

use rustc_hash::FxHashMap;

use super::automaton::{Automaton, Occurrence};
use super::store::Store;
use super::words::Letter;
use crate::system::SignatureOrder;
use crate::system::collecting::Collect;

/// The module monomial `a ε_index b`. The derived order is the signature order.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Signature {
    /// The degree of `word`.
    pub degree: u64,
    /// The index if it is compared before the word, else 0.
    position: u32,
    /// `a b`, with the lead of the generator between them unless the order is plain term over position.
    word: Vec<Letter>,
    /// The length of `a`.
    left: u32,
    pub index: u32,
    /// The length of `b`.
    right: u32,
}

impl Signature {
    fn root(store: &Store, order: SignatureOrder, index: u32) -> Signature {
        let (word, degree) = match order {
            SignatureOrder::Top | SignatureOrder::Pot => (Vec::new(), 0),
            SignatureOrder::Schreyer | SignatureOrder::DegreePot => {
                (store.letters(index).to_vec(), store.degree(index))
            }
        };
        let position = if order == SignatureOrder::DegreePot { index } else { 0 };
        Signature { degree, position, word, left: 0, index, right: 0 }
    }

    /// The words `a` and `b`.
    pub(super) fn sides(&self) -> (&[Letter], &[Letter]) {
        (&self.word[..self.left as usize], &self.word[self.word.len() - self.right as usize..])
    }
}

/// What a signature needs.
pub(super) enum Verdict {
    Syzygy,
    Koszul,
    Rewrite,
    /// The multiple that leads with this word, of this degree, has to be reduced.
    Reduce(Vec<Letter>, u64, Occurrence),
}

/// In the trie, the step from the left side of a signature to its right side.
const TURN: Letter = Letter::MAX;

/// The signatures of the polynomials in a store. All but the generators are elements of the basis.
pub(super) struct Criteria {
    /// The number of generators.
    pub rank: u32,
    pub signatures: Vec<Signature>,
    /// The signature's degree less the lead's, for each polynomial.
    excess: Vec<i64>,
    /// The leads of the elements.
    pub leads: Automaton,
    /// The edges of a trie that reads `a` backwards, then `TURN`, then `b`. Node i is the root for `ε_i`.
    edges: FxHashMap<(u32, Letter), u32>,
    /// The element whose signature ends at each node.
    ends: Vec<Option<u32>>,
}

impl Criteria {
    /// For a store that holds only the generators.
    pub(super) fn new(store: &Store, order: SignatureOrder) -> Criteria {
        let rank = store.len();
        let signatures = (0..rank).map(|index| Signature::root(store, order, index)).collect_vec();
        let excess =
            (0..rank).map(|g| signatures[g as usize].degree as i64 - store.degree(g) as i64).collect_vec();
        let leads = store.automaton([]);
        let ends = vec![None; rank as usize];
        Criteria { rank, signatures, excess, leads, edges: FxHashMap::default(), ends }
    }

    /// Gives signatures to the polynomials that the store has gained.
    pub(super) fn extend(&mut self, store: &Store, signatures: Vec<Signature>) {
        for sigma in signatures {
            let element = self.signatures.len() as u32;
            let (left, right) = sigma.sides();
            let node = left.iter().rev().chain(&[TURN]).chain(right).fold(sigma.index, |node, &letter| {
                *self.edges.entry((node, letter)).or_insert_with(|| {
                    self.ends.push(None);
                    self.ends.len() as u32 - 1
                })
            });
            self.ends[node as usize] = Some(element);
            self.excess.push(sigma.degree as i64 - store.degree(element) as i64);
            self.signatures.push(sigma);
        }
        self.leads = store.automaton((self.rank..store.len()).filter(|&g| !store.is_zero(g)));
    }

    /// The degree of the signature of the multiple of `polynomial` whose lead has this degree.
    pub(super) fn degree(&self, polynomial: u32, degree: u64) -> u64 {
        degree.wrapping_add_signed(self.excess[polynomial as usize])
    }

    /// Writes the signature of the multiple that leads with `word`, of this degree.
    pub(super) fn multiply(&self, word: &[Letter], degree: u64, at: Occurrence, out: &mut Signature) {
        let own = &self.signatures[at.polynomial as usize];
        let a = &word[..at.start];
        let b = &word[at.end..];
        out.word.clear();
        [a, &own.word, b].iter().for_each(|part| out.word.extend_from_slice(part));
        (out.degree, out.position, out.index) = (self.degree(at.polynomial, degree), own.position, own.index);
        (out.left, out.right) = (own.left + a.len() as u32, own.right + b.len() as u32);
    }

    /// The multiple of least signature that leads with `word`, if the degree of that signature is at most
    /// `limit`. It is left in `least`.
    pub(super) fn least_reducer(
        &self,
        word: &[Letter],
        degree: u64,
        mut limit: u64,
        [least, other]: &mut [Signature; 2],
    ) -> Option<Occurrence> {
        let mut best = None;
        for at in self.leads.occurrences(word) {
            if self.degree(at.polynomial, degree) <= limit {
                self.multiply(word, degree, at, other);
                if best.is_none() || other < least {
                    std::mem::swap(least, other);
                    (best, limit) = (Some(at), least.degree);
                }
            }
        }
        best
    }

    /// The elements whose signatures divide `sigma`.
    fn divisors(&self, sigma: &Signature) -> Vec<u32> {
        let (left, right) = sigma.sides();
        let walk = |node: &mut u32, &letter: &Letter| {
            self.edges.get(&(*node, letter)).map(|&next| {
                *node = next;
                next
            })
        };
        let turns = std::iter::once(sigma.index).chain(left.iter().rev().scan(sigma.index, walk));
        let nodes = turns.flat_map(|turn| [TURN].iter().chain(right).scan(turn, walk));
        nodes.filter_map(|node| self.ends[node as usize]).collect_vec()
    }

    /// The leading word of the multiple of `element` with signature `sigma`, its degree, and the element's place.
    fn multiple(&self, store: &Store, sigma: &Signature, element: u32) -> (Vec<Letter>, u64, Occurrence) {
        let (a, b) = sigma.sides();
        let own = &self.signatures[element as usize];
        let lead = store.letters(element);
        let start = a.len() - own.left as usize;
        let word = [&a[..start], lead, &b[own.right as usize..]].concat();
        let degree = store.degree(element) + sigma.degree - own.degree;
        (word, degree, Occurrence { polynomial: element, start, end: start + lead.len() })
    }

    /// Whether a multiple of signature `sigma` has a regular reducer that `counts`.
    fn is_reducible(
        &self,
        word: &[Letter],
        degree: u64,
        sigma: &Signature,
        counts: impl Fn(&Occurrence) -> bool,
    ) -> bool {
        let mut other = Signature::default();
        self.leads.occurrences(word).filter(counts).any(|at| {
            self.degree(at.polynomial, degree) <= sigma.degree && {
                self.multiply(word, degree, at, &mut other);
                other < *sigma
            }
        })
    }

    /// Whether the signature of a trivial syzygy divides `sigma`.
    fn is_koszul(&self, store: &Store, sigma: &Signature) -> bool {
        self.divisors(sigma).into_iter().filter(|&g| !store.is_zero(g)).any(|element| {
            let (word, degree, own) = self.multiple(store, sigma, element);
            self.is_reducible(&word, degree, sigma, |at| at.end <= own.start || own.end <= at.start)
        })
    }

    /// The leading words of the multiples of constants that have signature `sigma`, where the constant stands at an
    /// end. Within a word it would overlap that word, and give no trivial syzygy with it.
    pub(super) fn beside_constants(&self, store: &Store, sigma: &Signature) -> Vec<Vec<Letter>> {
        let constants =
            self.divisors(sigma).into_iter().filter(|&g| !store.is_zero(g) && store.degree(g) == 0);
        let multiples = constants.map(|constant| self.multiple(store, sigma, constant));
        multiples
            .filter(|(word, _, at)| [0, word.len()].contains(&at.start))
            .map(|multiple| multiple.0)
            .collect_vec()
    }

    /// Judges a multiple of the signature of an element. If a lead is `doomed`, because a new element is about
    /// to reduce it, only the multiple with that lead can need reducing.
    pub(super) fn judge(&self, store: &Store, sigma: &Signature, doomed: Option<&[Letter]>) -> Verdict {
        let divisors = self.divisors(sigma);
        if divisors.iter().any(|&element| store.is_zero(element)) {
            return Verdict::Syzygy;
        }
        let multiples = divisors.into_iter().map(|element| self.multiple(store, sigma, element));
        let least = multiples.min_by(|a, b| (a.1, &a.0, a.2.polynomial).cmp(&(b.1, &b.0, b.2.polynomial)));
        let (word, degree, at) = least.expect("a critical signature is a multiple of an element's");
        if !doomed.map_or_else(|| self.is_reducible(&word, degree, sigma, |_| true), |lead| lead == word) {
            Verdict::Rewrite
        } else if self.is_koszul(store, sigma) {
            Verdict::Koszul
        } else {
            Verdict::Reduce(word, degree, at)
        }
    }
}
