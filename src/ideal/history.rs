//! Cofactors from a derivation, for the engines that keep no signatures from which to recover them.

use rustc_hash::FxHashMap;

use crate::system::collecting::Collect;
use crate::system::derivation::{Record, Recorder, Scalars};
use crate::system::sorting::Sort;
use crate::system::{Budget, Coefficient, CofactorTerm, Cofactors, Monomial, Polynomial, Result, System};

/// A derivation, as one combination of earlier polynomials for each polynomial. The generators come first.
pub(super) struct History {
    monomials: Vec<Monomial>,
    /// What each line stands for. The indices are places in `combinations`.
    lines: Vec<Vec<CofactorTerm>>,
    combinations: Vec<Vec<CofactorTerm>>,
    /// The place in `combinations` of each polynomial that was stated.
    places: FxHashMap<Polynomial, usize>,
}

impl History {
    pub(super) fn new(system: &System) -> History {
        let count = system.polynomials.len();
        let lines = (0..count).map(itself).collect_vec();
        History {
            places: FxHashMap::default(),
            monomials: Vec::new(),
            lines,
            combinations: vec![Vec::new(); count],
        }
    }

    /// Notes that `polynomial` is this combination of earlier ones.
    pub(super) fn state(&mut self, polynomial: Polynomial, combination: Vec<CofactorTerm>) {
        self.places.entry(polynomial).or_insert(self.combinations.len());
        self.combinations.push(combination);
    }

    /// Rewrites a combination of the stated polynomials `basis`. Each polynomial, from the last, hands its cofactor
    /// down to those it was made of, so only the cofactors of this one combination are ever formed.
    pub(super) fn in_generators(
        &self,
        system: &System,
        of: &Cofactors,
        basis: &[Polynomial],
        budget: &Budget,
    ) -> Result<Cofactors> {
        let ring = &system.ring.scalars();
        let domain = &ring.domain;
        let mut sums = vec![FxHashMap::default(); self.combinations.len()];
        let add = |sum: &mut FxHashMap<[Monomial; 2], Coefficient>, sides, c: &Coefficient| {
            let total = sum.entry(sides).or_insert(Coefficient::ZERO);
            *total = domain.add(total, c);
        };
        for term in of.terms() {
            let sides = [term.left.clone(), term.right.clone()];
            add(&mut sums[self.places[&basis[term.index]]], sides, &term.coefficient);
        }
        let mut terms = Vec::new();
        while let Some(sum) = sums.pop() {
            let index = sums.len();
            let mut cofactor = sum.into_iter().filter(|term| !term.1.is_zero()).collect_vec();
            for step in &self.combinations[index] {
                budget.check()?;
                for ([left, right], c) in &cofactor {
                    let sides = [ring.times(left, &step.left)?, ring.times(&step.right, right)?];
                    add(&mut sums[step.index], sides, &domain.checked_mul(c, &step.coefficient)?);
                }
            }
            if index < system.polynomials.len() {
                cofactor.sort_with(|(a, _), (b, _)| {
                    ring.compare(&b[0], &a[0]).then_with(|| ring.compare(&b[1], &a[1]))
                });
                let term = |([left, right], c): ([Monomial; 2], _)| CofactorTerm {
                    right,
                    ..CofactorTerm::new(c, left, index)
                };
                terms.extend(cofactor.into_iter().map(term));
            }
        }
        Ok(terms.into_iter().collect())
    }
}

fn itself(index: usize) -> Vec<CofactorTerm> {
    vec![CofactorTerm::new(Coefficient::ONE, Monomial::one(), index)]
}

/// The engine's sums are of multiples only.
impl Recorder for History {
    fn record(&mut self, record: Record<'_>) -> Result<()> {
        match record {
            Record::Monomial(m) => self.monomials.push(m.clone()),
            Record::Multiple { left, line, right } => {
                let left = self.monomials[left as usize].clone();
                let index = self.lines[line as usize][0].index;
                let right = right.map_or_else(Monomial::one, |right| self.monomials[right as usize].clone());
                self.lines
                    .push(vec![CofactorTerm { right, ..CofactorTerm::new(Coefficient::ONE, left, index) }]);
            }
            Record::Sum { lines, coefficients: Scalars::General(coefficients) } => {
                let mut sum = Vec::new();
                for (&line, c) in lines.iter().zip(coefficients) {
                    let multiple = std::mem::take(&mut self.lines[line as usize]);
                    sum.extend(
                        multiple.into_iter().map(|term| CofactorTerm { coefficient: c.clone(), ..term }),
                    );
                }
                self.lines.push(sum);
            }
            Record::Equals { line, monomials, coefficients: Scalars::General(coefficients) } => {
                let monomials = monomials.iter().map(|&m| self.monomials[m as usize].clone());
                let polynomial = Polynomial::from_terms(coefficients.iter().cloned().zip(monomials));
                let combination = std::mem::take(&mut self.lines[line as usize]);
                self.state(polynomial, combination);
                self.lines.push(itself(self.combinations.len() - 1));
            }
            _ => {}
        }
        Ok(())
    }
}
