//! The completion loop: Algorithms 2 to 8, as chosen by a [`Strategy`].
//!
//! Correctness: the loop ends only when the set is a rewrite basis at every critical signature, so it is a
//! rewrite basis (Faugère's criterion, Theorem 38), whatever the criteria skipped on the way.
//!
//! Termination, in a Noetherian setting: no [`Reductant`] picks an element that has a child whose signature
//! divides the one in hand, so the sigtrees are well formed and therefore finite (Theorem 60).

use crate::halt::poll;
use crate::labelled::Labelled;
use crate::queue::Queue;
use crate::setting::quotient;
use crate::{Halt, Multiple, Polynomial, Reductant, Ring, Setting, Signature, Sigset, Stop, Strategy};

/// What is to be inserted at a signature, as a child of the reductant there.
enum Task<A> {
    NormalForm,
    /// `c·(g·f - f·g)`, given `c·f` and the position of `g`.
    Koszul(Multiple<A>, usize),
}

impl<S: Setting> Sigset<'_, S> {
    /// Extends a prebasis to a rewrite basis. After a halt it is still a prebasis, and can be completed later.
    pub fn complete(&mut self, strategy: &Strategy, stop: Stop) -> Result<(), Halt> {
        let mut queue = Queue::new(strategy);
        loop {
            queue.pair_new_elements(self, stop)?;
            if queue.is_empty() && !queue.requeue_failures(self, stop)? {
                return Ok(());
            }
            let mut tasks = Vec::new();
            for sigma in queue.next_batch(self) {
                poll(stop)?;
                let Some(f) = self.reductant(&sigma, strategy.reductant)? else { continue };
                tasks.extend(self.apply_criteria(&sigma, &f, strategy)?.map(|task| (f, task)));
            }
            let batch = self.elements.len();
            for (f, task) in tasks {
                match task {
                    Task::NormalForm => self.insert_normal_form(f, batch, stop)?,
                    Task::Koszul(cf, g) => self.insert(self.koszul_syzygy(&cf, g, stop)?, f)?,
                }
            }
        }
    }

    /// The multiple of signature `σ` that `choice` selects, unless there is no such multiple.
    pub fn reductant(
        &self,
        sigma: &Signature<S>,
        choice: Reductant,
    ) -> Result<Option<Multiple<S::Multiplier>>, Halt> {
        let mut chosen: Option<Multiple<S::Multiplier>> = None;
        for f in self.multiples(sigma) {
            let better = match (choice, &chosen) {
                (Reductant::Newest, _) | (_, None) => true,
                (Reductant::Sigtree, Some(node)) => {
                    self.elements[f.element].origin().is_some_and(|parent| parent.element == node.element)
                }
                (Reductant::LeastLead, Some(least)) => match (self.lead(&f)?, self.lead(least)?) {
                    (Some(m), Some(n)) => self.setting.compare(&m, &n).is_le(),
                    (m, _) => m.is_none(),
                },
            };
            if better {
                chosen = Some(f);
            }
        }
        Ok(chosen)
    }

    /// Decides what to do at `σ`, where the reductant is `f`.
    fn apply_criteria(
        &mut self,
        sigma: &Signature<S>,
        f: &Multiple<S::Multiplier>,
        strategy: &Strategy,
    ) -> Result<Option<Task<S::Multiplier>>, Halt> {
        let (zero, nonzero): (Vec<_>, Vec<_>) =
            self.multiples(sigma).partition(|g| self.elements[g.element].lm().is_none());
        if strategy.syzygy && !zero.is_empty() {
            self.statistics.syzygy += 1;
            return Ok(None);
        }
        if self.is_reduced(f)? {
            self.statistics.already_reduced += 1;
            return Ok(None);
        }
        for g in &nonzero {
            if strategy.rewrite && self.is_reduced(g)? {
                self.statistics.rewritten += 1;
                return Ok(None);
            }
        }
        for multiple in nonzero {
            if strategy.koszul
                && let Some(task) = self.find_koszul(sigma, multiple)?
            {
                self.statistics.koszul += 1;
                return Ok(zero.is_empty().then_some(task));
            }
        }
        Ok(Some(Task::NormalForm))
    }

    /// A Koszul syzygy of signature `σ = a·sig f`: one with `a = c·lm g` and `c·lm f·sig g < σ`.
    fn find_koszul(
        &self,
        sigma: &Signature<S>,
        af: Multiple<S::Multiplier>,
    ) -> Result<Option<Task<S::Multiplier>>, Halt> {
        let algebra = self.setting.algebra();
        let lead = |i: usize| self.elements[i].lm().and_then(|m| self.setting.as_central_multiplier(m));
        let Some(lm_f) = lead(af.element) else { return Ok(None) };
        for g in 0..self.elements.len() {
            let Some(c) = lead(g).and_then(|lm_g| quotient(algebra, &af.multiplier, lm_g)) else { continue };
            let other_side =
                self.signature(&Multiple { element: g, multiplier: algebra.times(&c, lm_f)? })?;
            if self.signatures.compare(&other_side, sigma).is_lt() {
                return Ok(Some(Task::Koszul(Multiple { element: af.element, multiplier: c }, g)));
            }
        }
        Ok(None)
    }

    /// `c·(g·f - f·g)` in full.
    fn koszul_syzygy(&self, cf: &Multiple<S::Multiplier>, g: usize, stop: Stop) -> Result<Labelled<S>, Halt> {
        let setting = self.setting;
        let field = self.setting.field();
        let f = &self.elements[cf.element].labelled;
        let g = &self.elements[g].labelled;
        let mut syzygy = Labelled::new(setting, Polynomial::zero(), self.inputs);
        for (sign, left, right) in [(field.one(), g, f), (field.neg(&field.one()), f, g)] {
            for (m, coefficient) in left.polynomial.terms() {
                let m = setting.as_central_multiplier(m).expect("if one monomial is central, all are");
                let a = setting.algebra().times(&cf.multiplier, m)?;
                syzygy.add_multiple(setting, |_| field.mul(&sign, coefficient), &a, right, stop)?;
            }
        }
        Ok(syzygy)
    }
}
