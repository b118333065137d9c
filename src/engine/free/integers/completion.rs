//! Completion to the reduced strong basis, least degree first.
//!
//! Wherever two leads a·u and b·v lie in one word, some leading term must divide gcd(a, b) times that word, and the
//! S-polynomial must reduce to zero. Unlike over a field, this includes the words u·w·v for every w.
//!
//! Invariant: the rules and the rows in the queue generate the ideal, and every pair of rules within the bound is
//! resolved, in the queue, or settled by a criterion of [`gaps`](super::gaps).

use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

use dashu_int::IBig;
use dashu_int::ops::ExtendedGcd;

use super::gaps::Ends;
use super::rules::{Multiple, Reduction, Row, Rules, divides};
use crate::engine::free::automaton::{Ambiguity, Occurrence};
use crate::engine::free::words::Letter;
use crate::engine::ledger::Ledger;
use crate::system::collecting::Collect;
use crate::system::derivation::Recorder;
use crate::system::sorting::Sort;
use crate::system::statistics::Counter;
use crate::system::{Basis, Extent, Options, Progress, Result, Statistics, System};

enum Task {
    /// A generator, or a row that has given way to a rule with a smaller leading term.
    Row(Rc<Row>),
    /// A word and two leads that reach its ends.
    Pair(Vec<Letter>, [Occurrence; 2]),
    /// All words u·w·v from the degree of the task on.
    Gaps(Ends),
}

struct Completion<'a> {
    rules: Rules<'a>,
    queue: BTreeMap<u64, VecDeque<Task>>,
    bound: u64,
    /// Whether a rule has come since the tails were last reduced.
    has_grown: bool,
    statistics: Statistics,
}

/// The reduced strong basis from the generators and pairs within the bound on the degree.
pub(in crate::engine::free) fn strong_basis(
    system: &System,
    options: &Options,
    recorder: Option<&mut dyn Recorder>,
) -> Result<Basis> {
    system.require_short_words()?;
    let bound = options.max_degree.unwrap_or(u64::MAX);
    let ledger = recorder.map(|recorder| Ledger::new(recorder, system.polynomials.len()));
    let mut run = Completion {
        rules: Rules::new(system, &options.budget, ledger),
        queue: BTreeMap::new(),
        bound,
        has_grown: false,
        statistics: Statistics::default(),
    };
    let mut skips_generator = false;
    for (line, f) in (0..).zip(&system.polynomials).filter(|(_, f)| !f.is_zero()) {
        let row = run.rules.import(line, f)?;
        skips_generator |= run.rules.words.degree(row.words[0]) > bound;
        run.queue_row(row);
    }
    while run.step()? {}
    run.reduce_tails()?;
    let is_cut = options.max_degree.is_some() && (skips_generator || run.has_pair_beyond_bound()?);
    let extent = if is_cut { Extent::Degree(bound) } else { Extent::Complete };
    let basis = run.by_lead().into_iter().map(|g| run.rules.export(run.rules.row(g))).collect_vec();
    Ok(Basis { extent, ..Basis::new(system.with_polynomials(basis), run.statistics) })
}

/// Where the leads of `first` and, from `offset` on, of `second` lie in a word.
fn places(rules: &Rules, first: u32, second: u32, offset: usize) -> [Occurrence; 2] {
    let at =
        |polynomial, start| Occurrence { polynomial, start, end: start + rules.letters(polynomial).len() };
    [at(first, 0), at(second, offset)]
}

/// The word of an ambiguity, with its two leads.
fn spell(rules: &Rules, Ambiguity { first, second, offset }: Ambiguity) -> (Vec<Letter>, [Occurrence; 2]) {
    let u = rules.letters(first);
    let rest = rules.letters(second).get(u.len() - offset as usize..).unwrap_or_default();
    ([u, rest].concat(), places(rules, first, second, offset as usize))
}

/// The chain criterion, which inclusions are not put to.
fn has_chain(rules: &Rules, word: &[Letter], [f, g]: [Occurrence; 2]) -> bool {
    f.end < word.len() && Ends { first: f.polynomial, second: g.polynomial }.has_chain(rules, word)
}

impl Completion<'_> {
    fn push(&mut self, degree: u64, task: Task) {
        if degree <= self.bound {
            let tasks = self.queue.entry(degree).or_default();
            // Rows go first, since the rules are not all that is known while one waits.
            if matches!(task, Task::Row(_)) { tasks.push_front(task) } else { tasks.push_back(task) }
        }
    }

    fn queue_row(&mut self, row: Rc<Row>) {
        self.push(self.rules.words.degree(row.words[0]), Task::Row(row));
    }

    fn by_lead(&self) -> Vec<u32> {
        let mut numbers = self.rules.numbers();
        numbers.sort_with(|&f, &g| self.rules.words.compare(self.rules.lead(f), self.rules.lead(g)));
        numbers
    }

    /// The rules that have pairs without overlap. A constant is included in every lead instead.
    fn with_gaps(&self) -> Vec<u32> {
        let has_gaps = |&g: &u32| !self.rules.coefficient(g).is_one() && !self.rules.letters(g).is_empty();
        self.rules.numbers().into_iter().filter(has_gaps).collect_vec()
    }

    fn reduce_tails(&mut self) -> Result<()> {
        if std::mem::take(&mut self.has_grown) {
            self.by_lead().into_iter().try_for_each(|g| self.rules.reduce_tail(g))?;
        }
        Ok(())
    }

    /// Takes one task. Returns false if there is none.
    fn step(&mut self) -> Result<bool> {
        let Some(mut least) = self.queue.first_entry() else { return Ok(false) };
        let degree = *least.key();
        let pending = least.get().len();
        let Some(task) = least.get_mut().pop_front() else {
            least.remove();
            self.reduce_tails()?;
            return Ok(true);
        };
        let elements = self.rules.leads.len();
        self.rules.budget.report(Progress { stage: "pairs", degree, elements, pending })?;
        match task {
            Task::Row(row) => self.absorb(vec![Multiple::whole(IBig::ONE, &row)])?,
            Task::Pair(word, places) => self.resolve(&word, places)?,
            Task::Gaps(ends) => self.widen(ends, degree)?,
        }
        Ok(true)
    }

    /// Queues the words u·w·v of one degree.
    fn widen(&mut self, ends: Ends, degree: u64) -> Result<()> {
        let Ends { first, second } = ends;
        if !self.rules.is_in_force(first) || !self.rules.is_in_force(second) || ends.is_trivial(&self.rules) {
            return Ok(());
        }
        let layer = ends.layer(&self.rules, degree)?;
        for word in layer.words {
            let places = places(&self.rules, first, second, word.len() - self.rules.letters(second).len());
            self.push(degree, Task::Pair(word, places));
        }
        if layer.has_more {
            self.push(degree + 1, Task::Gaps(ends));
        }
        Ok(())
    }

    /// Reduces the Bézout combination of a pair if it has a new leading term, and the S-polynomial.
    fn resolve(&mut self, word: &[Letter], places: [Occurrence; 2]) -> Result<()> {
        let rules = &self.rules;
        if !places.iter().all(|at| rules.is_in_force(at.polynomial)) {
            return Ok(());
        } else if has_chain(rules, word, places) {
            self.statistics.add(Counter::Chain, 1);
            return Ok(());
        }
        let [a, b] = places.map(|at| rules.coefficient(at.polynomial));
        let (gcd, s, t) = a.gcd_ext(b);
        let gcd = IBig::from(gcd);
        let combine = |s, t| vec![rules.multiple(s, word, places[0]), rules.multiple(t, word, places[1])];
        let s_polynomial = combine(b / &gcd, -(a / &gcd));
        if !rules.leads.occurrences(word).any(|at| divides(rules.coefficient(at.polynomial), &gcd)) {
            self.absorb(combine(s, t))?;
        }
        self.absorb(s_polynomial)
    }

    /// Reduces a sum, and makes a rule of what is left.
    fn absorb(&mut self, sum: Vec<Multiple>) -> Result<()> {
        let mut row = self.rules.reduce(sum, Reduction::Symmetric)?;
        self.statistics.add(Counter::PlainReductions, 1);
        let Some(&lead) = row.words.first() else {
            self.statistics.add(Counter::PlainZeroReductions, 1);
            return Ok(());
        };
        if row.coefficients[0] < IBig::ZERO {
            row = self.rules.reduce(vec![Multiple::whole(IBig::NEG_ONE, &row)], Reduction::Tail)?;
        }
        // The new coefficient becomes the gcd of all at its word.
        let word = self.rules.words.letters(lead).to_vec();
        for at in self.rules.leads.occurrences(&word).collect_vec() {
            let d = self.rules.coefficient(at.polynomial);
            if !divides(&row.coefficients[0], d) {
                let (_, s, t) = (&row.coefficients[0]).gcd_ext(d);
                let sum = vec![Multiple::whole(s, &row), self.rules.multiple(t, &word, at)];
                let combined = self.rules.reduce(sum, Reduction::Tail)?;
                self.queue_row(std::mem::replace(&mut row, combined));
            }
        }
        let (new, displaced) = self.rules.insert(row);
        self.has_grown = true;
        displaced.into_iter().for_each(|row| self.queue_row(row));
        self.queue_pairs(new)
    }

    fn queue_pairs(&mut self, new: u32) -> Result<()> {
        let rules = &self.rules;
        let mut tasks = Vec::new();
        rules.leads.ambiguities(&rules.words, new, self.bound, rules.budget, |ambiguity, degree| {
            // A constant gives the same multiple at every place.
            if ambiguity.offset == 0 || !rules.letters(ambiguity.second).is_empty() {
                let (word, places) = spell(rules, ambiguity);
                tasks.push((degree, Task::Pair(word, places)));
            }
        })?;
        let partners = self.with_gaps();
        for &old in partners.iter().filter(|_| partners.last() == Some(&new)) {
            let both = [Ends { first: old, second: new }, Ends { first: new, second: old }];
            let distinct = &both[usize::from(old == new)..];
            tasks.extend(distinct.iter().map(|&ends| (ends.least_degree(rules), Task::Gaps(ends))));
        }
        tasks.into_iter().for_each(|(degree, task)| self.push(degree, task));
        Ok(())
    }

    /// Whether the reduced basis has a pair above the bound that no criterion settles.
    fn has_pair_beyond_bound(&self) -> Result<bool> {
        let rules = &self.rules;
        let mut is_open = false;
        rules.leads.ambiguities(&rules.words, 0, u64::MAX, rules.budget, |ambiguity, degree| {
            if !is_open && degree > self.bound {
                let (word, places) = spell(rules, ambiguity);
                is_open = !has_chain(rules, &word, places);
            }
        })?;
        let partners = self.with_gaps();
        for ends in
            partners.iter().flat_map(|&first| partners.iter().map(move |&second| Ends { first, second }))
        {
            is_open = is_open || !ends.is_trivial(rules) && ends.layer(rules, self.bound)?.has_more;
        }
        Ok(is_open)
    }
}
