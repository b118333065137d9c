//! The verifier, record by record.
//!
//! Invariant: if every `Equals` so far is true, each line lies in the ideal, and each line of a signature run
//! has the signature that it is given. The stream is untrusted: a record that refers to nothing is an input
//! error, and a false one is a [`Violation`].
//!
//! Lines live in *slots*: first the known lines from before the last `Forget`, then all lines since.

use super::identities::{Identities, Kept, malformed};
use super::run::SignatureRun;
use super::{points, replay};
use crate::check::action::Action;
use crate::check::domain::numbers;
use crate::check::{Trial, Violation};
use crate::system::collecting::Collect;
use crate::system::derivation::{Record, Recorder, Scalars};
use crate::system::{Algebra, Budget, Coefficients, Error, Monomial, Order, Result, System};

/// A line whose polynomial is known. A generator's terms are left empty.
pub(super) struct Known {
    pub line: u32,
    pub support: Vec<u32>,
    pub coefficients: Coefficients,
}

/// Checks a derivation record by record, and then what it is meant to prove.
pub(crate) struct Verifier<'a> {
    pub(super) system: &'a System,
    pub(super) action: Action<'a>,
    identities: Box<dyn Identities + 'a>,
    word_prime: Option<u32>,
    pub(super) monomials: Vec<Monomial>,
    pub(super) known: Vec<Known>,
    /// For each slot, its place in `known`.
    slots: Vec<Option<u32>>,
    /// The known lines and all lines at the last `Forget`.
    settled: usize,
    base: usize,
    pub(super) run: Option<SignatureRun<'a>>,
    pub(super) reducers: Option<(Order, Vec<u32>)>,
    violation: Option<Violation>,
    scratch: Vec<u32>,
}

/// Whether all of `values` lie in `range`. The loop has no branch, so that it is vectorised.
fn all_within(values: &[u32], range: std::ops::Range<usize>) -> bool {
    let start = range.start as u32;
    let length = range.len() as u32;
    values.iter().fold(true, |all, &value| all & (value.wrapping_sub(start) < length))
}

impl<'a> Verifier<'a> {
    pub(crate) fn new(system: &'a System, budget: &'a Budget, trial: &mut Trial) -> Result<Verifier<'a>> {
        let identities = match points::new(system, trial)? {
            Some(points) => points,
            None => Box::new(replay::Replay::new(system, budget)),
        };
        let lines = 0..system.polynomials.len() as u32;
        let generator =
            |line| Known { line, support: Vec::new(), coefficients: Coefficients::Words(Vec::new()) };
        Ok(Verifier {
            system,
            action: Action::new(&system.ring, budget),
            identities,
            word_prime: numbers(&system.ring.domain).word_prime,
            monomials: Vec::new(),
            known: lines.clone().map(generator).collect_vec(),
            slots: lines.map(Some).collect_vec(),
            settled: 0,
            base: 0,
            run: None,
            reducers: None,
            violation: None,
            scratch: Vec::new(),
        })
    }

    /// The false record that ended the stream, if one did.
    pub(crate) fn violation(&mut self) -> Option<Violation> {
        self.violation.take()
    }

    fn next_line(&self) -> usize {
        self.base + self.slots.len() - self.settled
    }

    fn slot(&self, line: u32) -> Result<u32> {
        let slot = if (self.base..self.next_line()).contains(&(line as usize)) {
            Some(line as usize - self.base + self.settled)
        } else {
            self.known[..self.settled].binary_search_by_key(&line, |known| known.line).ok()
        };
        Ok(slot.ok_or_else(|| malformed("a line is used before it exists, or after it is forgotten"))? as u32)
    }

    /// The slot of a line whose polynomial is known, and its place in `known`.
    fn known(&self, line: u32) -> Result<(u32, u32)> {
        let slot = self.slot(line)?;
        Ok((slot, self.slots[slot as usize].ok_or_else(|| malformed("a line's polynomial is not known"))?))
    }

    fn lead(&self, known: u32) -> Option<&Monomial> {
        match self.system.polynomials.get(known as usize) {
            Some(generator) => generator.lead(),
            None => self.known[known as usize].support.first().map(|&entry| &self.monomials[entry as usize]),
        }
    }

    /// The coefficients of `count` terms in the form that [`Identities`] takes, unless they have it already.
    fn convert(&self, count: usize, scalars: Scalars) -> Result<Option<Coefficients>> {
        let domain = &self.system.ring.domain;
        match (scalars, self.word_prime) {
            _ if scalars.len() != count => Err(malformed("terms and coefficients differ in number")),
            (Scalars::Words(words), Some(p)) if all_within(words, 0..p as usize) => Ok(None),
            (Scalars::Words(_), _) => Err(malformed("a coefficient is not a residue")),
            (Scalars::General(values), Some(_)) => {
                let word =
                    |c| Ok(domain.admit(c)?.to_i64().expect("a residue of a word prime is small") as u32);
                Ok(Some(Coefficients::Words(values.iter().map(word).try_collect_vec()?)))
            }
            (Scalars::General(_), None) => Ok(None),
        }
    }

    fn multiple(&mut self, left: u32, line: u32, right: Option<u32>) -> Result<()> {
        let is_scalar = |m: u32| self.monomials.get(m as usize).is_some_and(|m| m.component() == 0);
        if !is_scalar(left)
            || right.is_some_and(|m| !is_scalar(m) || self.system.ring.algebra != Algebra::Free)
        {
            return Err(malformed("a multiplier is not declared, or not allowed"));
        }
        let (slot, _) = self.known(line)?;
        self.identities.multiple(left, slot, right);
        if let Some(run) = &mut self.run {
            run.multiple(slot, left, &self.monomials);
        }
        self.slots.push(None);
        Ok(())
    }

    fn sum(&mut self, lines: &[u32], coefficients: Scalars) -> Result<Option<Violation>> {
        let converted = self.convert(lines.len(), coefficients)?;
        let coefficients = converted.as_ref().map_or(coefficients, Coefficients::scalars);
        let mut slots = std::mem::take(&mut self.scratch);
        slots.clear();
        if all_within(lines, self.base..self.next_line()) {
            let shift = (self.base - self.settled) as u32;
            slots.extend(lines.iter().map(|line| line - shift));
        } else {
            for &line in lines {
                slots.push(self.slot(line)?);
            }
        }
        self.identities.sum(&slots, coefficients)?;
        if let Some(run) = &mut self.run
            && let Some(place) = run.sum(&slots, coefficients, &self.monomials)?
        {
            return Ok(Some(Violation::UnsafeStep {
                line: self.next_line(),
                summand: lines[place] as usize,
            }));
        }
        self.scratch = slots;
        self.slots.push(None);
        Ok(None)
    }

    fn equals(&mut self, line: u32, monomials: &[u32], coefficients: Scalars) -> Result<Option<Violation>> {
        let coefficients =
            self.convert(monomials.len(), coefficients)?.unwrap_or_else(|| coefficients.to_owned());
        if !all_within(monomials, 0..self.monomials.len()) {
            return Err(malformed("a monomial is not declared"));
        }
        let slot = self.slot(line)?;
        let line = self.next_line();
        let place = self.known.len() as u32;
        if !self.identities.equals(slot, monomials, coefficients.scalars())? {
            return Ok(Some(Violation::FalseIdentity { line }));
        }
        if let Some(run) = &mut self.run {
            run.equals(slot, place, &self.monomials)?;
        }
        self.known.push(Known { line: line as u32, support: monomials.into(), coefficients });
        self.slots.push(Some(place));
        Ok(None)
    }

    pub(super) fn forget(&mut self) {
        let others =
            (self.settled..self.slots.len()).filter(|&slot| self.slots[slot].is_some()).collect_vec();
        let kept = Kept { settled: self.settled, others };
        self.base = self.next_line();
        self.settled = self.known.len();
        kept.apply(&mut self.slots);
        self.identities.forget(&kept);
        if let Some(run) = &mut self.run {
            run.forget(&kept);
        }
    }

    fn begin_run(&mut self, roots: &[u32]) -> Result<()> {
        let ring = &self.system.ring;
        if !ring.domain.is_field() || !ring.divides_by_exponents() {
            return Err(malformed("this ring has no signature runs"));
        }
        let mut run = SignatureRun::new(self.system, self.slots.len());
        for &line in roots {
            let (slot, known) = self.known(line)?;
            run.root(slot, known, self.lead(known).ok_or_else(|| malformed("a root is zero"))?);
        }
        self.run = Some(run);
        Ok(())
    }

    fn take(&mut self, record: Record) -> Result<Option<Violation>> {
        if self.next_line().max(self.monomials.len()) >= i32::MAX as usize {
            return Err(crate::system::Limit::Memory.into());
        }
        match record {
            Record::Monomial(monomial) if self.action.holds(monomial)? => {
                self.identities.monomial(monomial);
                self.monomials.push(monomial.clone());
            }
            Record::Monomial(_) => return Err(malformed("a monomial does not belong to the ring")),
            Record::Multiple { left, line, right } => self.multiple(left, line, right)?,
            Record::Sum { lines, coefficients } => return self.sum(lines, coefficients),
            Record::Equals { line, monomials, coefficients } => {
                return self.equals(line, monomials, coefficients);
            }
            Record::Forget => self.forget(),
            Record::Signatures { roots } => self.begin_run(roots)?,
            Record::RewriteBasis => match &mut self.run {
                Some(run) if !run.finished => run.finished = true,
                _ => return Err(malformed("no signature run is in progress")),
            },
            Record::Handover => self.run = self.run.take().filter(|run| run.finished),
            Record::Reducers { order, lines } => {
                let known = lines.iter().map(|&line| Ok(self.known(line)?.1));
                self.reducers = Some((order.clone(), known.try_collect_vec()?));
            }
        }
        Ok(None)
    }
}

impl Recorder for Verifier<'_> {
    fn record(&mut self, record: Record<'_>) -> Result<()> {
        let light = matches!(record, Record::Monomial(_) | Record::Multiple { .. });
        if !light || (self.slots.len() + self.monomials.len()).is_multiple_of(256) {
            self.action.budget.check()?;
        }
        let Some(violation) = self.take(record)? else { return Ok(()) };
        Err(Error::Unverified(self.violation.insert(violation).describe(&self.system.ring)))
    }
}
