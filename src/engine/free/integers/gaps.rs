//! Pairs whose leads a·u and b·v stand at the two ends of a word, and the words w for which u·w·v needs work.
//!
//! Chain criterion: a third lead c·t in the word, with c dividing a or b, splits the pair into two. Each has a shorter
//! word or, where t touches an end, must have a smaller coefficient there. An automaton reads off whether a word has
//! such a lead, so the words without one are the paths in a finite graph.

use dashu_int::IBig;
use rustc_hash::FxHashMap;

use super::rules::{Rules, divides};
use crate::engine::free::automaton::State;
use crate::engine::free::words::Letter;
use crate::system::Result;
use crate::system::collecting::Collect;

/// Two rules: the lead of the first begins a word, and that of the second ends it.
#[derive(Clone, Copy)]
pub(super) struct Ends {
    pub first: u32,
    pub second: u32,
}

/// The automaton's state after a start of the word, and whether that state spells the whole start.
type Place = (State, bool);

const START: Place = (State::START, true);

/// The words of one degree, and whether there is any of a higher degree.
pub(super) struct Layer {
    pub words: Vec<Vec<Letter>>,
    pub has_more: bool,
}

/// The places from which an ending leads to a word without a chain. Number 0 is that after the first lead.
struct Graph {
    edges: Vec<Vec<(Letter, usize)>>,
    /// Whether the second lead may follow at once.
    may_end: Vec<bool>,
}

impl Ends {
    /// Whether every w is settled: one leading coefficient divides both polynomials, so that the S-polynomial is that
    /// of a monic polynomial and another.
    pub(super) fn is_trivial(self, rules: &Rules) -> bool {
        let least = rules.coefficient(self.first).min(rules.coefficient(self.second));
        let mut coefficients = [self.first, self.second].into_iter().flat_map(|g| &rules.row(g).coefficients);
        least.is_one() || coefficients.all(|c| divides(least, c))
    }

    pub(super) fn has_chain(self, rules: &Rules, word: &[Letter]) -> bool {
        self.read(rules, START, word, true).is_none()
    }

    /// The place after more letters, unless a lead that ends among them gives a chain.
    fn read(self, rules: &Rules, mut place: Place, letters: &[Letter], is_ending: bool) -> Option<Place> {
        let a = rules.coefficient(self.first);
        let b = rules.coefficient(self.second);
        for (count, &letter) in (1..).zip(letters) {
            let state = rules.leads.next(place.0, letter);
            let length = rules.leads.length(state);
            let is_whole = place.1 && length > rules.leads.length(place.0);
            let is_last = is_ending && count == letters.len();
            let splits = |c: &IBig, is_first: bool| {
                (!is_first || c < a) && (!is_last || c < b) && (divides(c, a) || divides(c, b))
            };
            if rules.leads.matches(state).any(|(g, n)| splits(rules.coefficient(g), is_whole && n == length))
            {
                return None;
            }
            place = (state, is_whole);
        }
        Some(place)
    }

    fn graph(self, rules: &Rules) -> Result<Option<Graph>> {
        let Some(start) = self.read(rules, START, rules.letters(self.first), false) else { return Ok(None) };
        let mut places = vec![start];
        let mut numbers = FxHashMap::from_iter([(start, 0)]);
        let mut graph = Graph { edges: Vec::new(), may_end: Vec::new() };
        let mut sources = vec![Vec::new()];
        while let Some(&place) = places.get(graph.edges.len()) {
            rules.budget.check()?;
            let mut edges = Vec::new();
            for letter in rules.words.alphabet.letters() {
                let Some(next) = self.read(rules, place, &[letter], false) else { continue };
                let number = *numbers.entry(next).or_insert_with(|| {
                    places.push(next);
                    sources.push(Vec::new());
                    places.len() - 1
                });
                sources[number].push(graph.edges.len());
                edges.push((letter, number));
            }
            graph.edges.push(edges);
            graph.may_end.push(self.read(rules, place, rules.letters(self.second), true).is_some());
        }
        let mut is_live = graph.may_end.clone();
        let mut waiting = (0..places.len()).filter(|&place| is_live[place]).collect_vec();
        while let Some(place) = waiting.pop() {
            waiting.extend(
                sources[place].iter().filter(|&&source| !std::mem::replace(&mut is_live[source], true)),
            );
        }
        graph.edges.iter_mut().for_each(|edges| edges.retain(|edge| is_live[edge.1]));
        Ok(is_live[0].then_some(graph))
    }

    /// The degree of u·v.
    pub(super) fn least_degree(self, rules: &Rules) -> u64 {
        rules.words.degree(rules.lead(self.first)) + rules.words.degree(rules.lead(self.second))
    }

    /// The words u·w·v of this degree that have no chain. Neither lead is a constant.
    pub(super) fn layer(self, rules: &Rules, degree: u64) -> Result<Layer> {
        let mut layer = Layer { words: Vec::new(), has_more: false };
        let Some(graph) = self.graph(rules)? else { return Ok(layer) };
        let mut waiting = vec![(0, rules.letters(self.first).to_vec(), self.least_degree(rules))];
        while let Some((place, start, reached)) = waiting.pop() {
            rules.budget.check()?;
            if reached > degree {
                layer.has_more = true;
                continue;
            }
            for &(letter, next) in &graph.edges[place] {
                let longer = [&start[..], &[letter]].concat();
                waiting.push((next, longer, reached + rules.words.alphabet.degree(&[letter])));
            }
            if reached == degree && graph.may_end[place] {
                layer.words.push([&start, rules.letters(self.second)].concat());
            }
        }
        Ok(layer)
    }
}
