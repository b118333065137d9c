//! A tester for implementations of [`Setting`].
//!
//! It tries every combination of some sample monomials and multipliers, so it can refute an axiom but never
//! prove one. Leading monomials are taken from full products, and the shortcuts of the trait are compared
//! with them.

use std::cmp::Ordering;

use crate::setting::{add_scaled, quotient};
use crate::{Field, Halt, Polynomial, PolynomialOf, Ring, Setting, Stop};

/// A law that the algorithms rely on. Here `a`, `b` are multipliers and `m`, `n` monomials.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Axiom {
    /// `lm(a·(m + n)) = lm(a·m)` if `n < m`.
    M1,
    /// `a·m ≠ 0`, and `lm(a·n) < lm(a·m)` if `n < m`.
    M2,
    /// Every combination of multiples of `f` has the leading monomial of a multiple of `f`.
    M4,
    /// `lm(a·m) = lm(b·m)` implies `lm(a·n) = lm(b·n)`.
    S1,
    /// `lm(a·m) ≤ lm(b·m)` implies `lm(a·n) ≤ lm(b·n)`, and so does `a ≤ b`.
    S2,
    /// `(a·b)·m = a·(b·m)`, with the product `a·b` of [`Setting::algebra`].
    Action,
    /// [`Setting::times`] gives `lm(a·m)`.
    Times,
    /// [`Setting::quotients`] gives all the quotients and nothing else.
    Quotients,
    /// [`Setting::common_multiples`] gives common multiples, and all others are multiples of them.
    CommonMultiples,
}

/// Samples on which an axiom fails.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation<A, M> {
    /// The axiom.
    pub axiom: Axiom,
    /// `a`, and `b` if the axiom has one.
    pub multipliers: Vec<A>,
    /// `m`, and `n` if the axiom has one. For M4: the terms of `f`, then the leading monomial not accounted for.
    pub monomials: Vec<M>,
}

/// A [`Violation`] in the setting `S`.
pub type ViolationOf<S> = Violation<<S as Setting>::Multiplier, <S as Setting>::Monomial>;

/// The first counterexample among the samples to each axiom that has one.
pub fn violations<S: Setting>(
    setting: &S,
    multipliers: &[S::Multiplier],
    monomials: &[S::Monomial],
    stop: Stop,
) -> Result<Vec<ViolationOf<S>>, Halt> {
    let mut tester = Tester { setting, stop, found: Vec::new() };
    for m in monomials {
        for a in multipliers {
            tester.test_product(a, m, multipliers)?;
        }
        for n in monomials {
            crate::halt::poll(stop)?;
            tester.test_pair(m, n, multipliers)?;
            if setting.compare(n, m).is_lt() {
                tester.test_singleton(&[m, n], multipliers)?;
            }
        }
        tester.test_singleton(&[m], multipliers)?;
    }
    Ok(tester.found)
}

struct Tester<'a, S: Setting> {
    setting: &'a S,
    stop: Stop<'a>,
    found: Vec<ViolationOf<S>>,
}

impl<S: Setting> Tester<'_, S> {
    fn require(
        &mut self,
        holds: bool,
        axiom: Axiom,
        multipliers: &[&S::Multiplier],
        monomials: &[&S::Monomial],
    ) {
        if !holds && self.found.iter().all(|known| known.axiom != axiom) {
            let multipliers = multipliers.iter().copied().cloned().collect();
            self.found.push(Violation {
                axiom,
                multipliers,
                monomials: monomials.iter().copied().cloned().collect(),
            });
        }
    }

    /// `a` times a sum of monomials.
    fn product(&self, a: &S::Multiplier, sum: &[&S::Monomial]) -> Result<PolynomialOf<S>, Halt> {
        let f = self.setting.polynomial(sum.iter().map(|&m| (m.clone(), self.setting.field().one())));
        // Sorting again catches a product that comes back out of order.
        Ok(self.setting.polynomial(self.setting.multiply(a, &f, self.stop)?.into_terms()))
    }

    fn lead(&self, a: &S::Multiplier, m: &S::Monomial) -> Result<Option<S::Monomial>, Halt> {
        Ok(self.product(a, &[m])?.lm().cloned())
    }

    /// The order on leading monomials, with that of zero the least.
    fn compare(&self, m: &Option<S::Monomial>, n: &Option<S::Monomial>) -> Ordering {
        match (m, n) {
            (Some(m), Some(n)) => self.setting.compare(m, n),
            _ => m.is_some().cmp(&n.is_some()),
        }
    }

    fn test_product(
        &mut self,
        a: &S::Multiplier,
        m: &S::Monomial,
        others: &[S::Multiplier],
    ) -> Result<(), Halt> {
        let setting = self.setting;
        let algebra = self.setting.algebra();
        let lead = self.lead(a, m)?;
        self.require(lead.is_some(), Axiom::M2, &[a], &[m]);
        if let Some(lead) = lead {
            self.require(setting.times(a, m)? == lead, Axiom::Times, &[a], &[m]);
            self.require(
                setting.quotients(&lead, m).into_iter().any(|b| b == *a),
                Axiom::Quotients,
                &[a],
                &[m],
            );
        }
        for b in others {
            let ab =
                algebra.multiply(a, &algebra.polynomial([(b.clone(), setting.field().one())]), self.stop)?;
            let mut at_once = Polynomial::zero();
            for (c, coefficient) in ab.terms() {
                add_scaled(setting, &mut at_once, coefficient, self.product(c, &[m])?);
            }
            let in_turn = setting.multiply(a, &self.product(b, &[m])?, self.stop)?;
            self.require(at_once == in_turn, Axiom::Action, &[a, b], &[m]);
        }
        Ok(())
    }

    fn test_pair(
        &mut self,
        m: &S::Monomial,
        n: &S::Monomial,
        multipliers: &[S::Multiplier],
    ) -> Result<(), Halt> {
        let setting = self.setting;
        let algebra = self.setting.algebra();
        for a in setting.quotients(m, n) {
            self.require(self.lead(&a, n)?.as_ref() == Some(m), Axiom::Quotients, &[&a], &[m, n]);
        }
        let common = setting.common_multiples(m, n, self.stop)?;
        for (a, b) in &common {
            self.require(self.lead(a, m)? == self.lead(b, n)?, Axiom::CommonMultiples, &[a, b], &[m, n]);
        }
        let mut leads = Vec::new();
        for a in multipliers {
            leads.push((a, self.lead(a, m)?, self.lead(a, n)?));
        }
        for (a, am, an) in &leads {
            if setting.compare(n, m).is_lt() {
                self.require(self.product(a, &[m, n])?.lm() == am.as_ref(), Axiom::M1, &[a], &[m, n]);
                self.require(self.compare(an, am).is_lt(), Axiom::M2, &[a], &[m, n]);
            }
            for (b, bm, bn) in &leads {
                self.require(am != bm || an == bn, Axiom::S1, &[a, b], &[m, n]);
                let premise = self.compare(am, bm).is_le() || algebra.compare(a, b).is_le();
                self.require(!premise || self.compare(an, bn).is_le(), Axiom::S2, &[a, b], &[m, n]);
                if am == bn {
                    let covers = |(p, q): &(_, _)| {
                        quotient(algebra, a, p).is_some_and(|c| quotient(algebra, b, q) == Some(c))
                    };
                    self.require(common.iter().any(covers), Axiom::CommonMultiples, &[a, b], &[m, n]);
                }
            }
        }
        Ok(())
    }

    /// Brings the multiples of a sum of monomials to echelon form, and tests the leading monomials that appear.
    fn test_singleton(&mut self, f: &[&S::Monomial], multipliers: &[S::Multiplier]) -> Result<(), Halt> {
        let setting = self.setting;
        let field = self.setting.field();
        let mut pivots: Vec<PolynomialOf<S>> = Vec::new();
        for a in multipliers {
            let mut row = self.product(a, f)?;
            let mut cancelled = false;
            while let Some(pivot) = pivots.iter().find(|pivot| pivot.lm() == row.lm()) {
                let factor = field.neg(&field.div(&row.terms()[0].1, &pivot.terms()[0].1));
                add_scaled(setting, &mut row, &factor, pivot.clone());
                cancelled = true;
            }
            if let Some(lead) = row.lm() {
                let holds = !cancelled || quotient(setting, lead, f[0]).is_some();
                self.require(holds, Axiom::M4, &[a], &[f, &[lead]].concat());
                pivots.push(row);
            }
        }
        Ok(())
    }
}
