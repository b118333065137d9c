//! Membership, normal forms and syzygies over Z and K\[t\].
//!
//! Every cofactor and syzygy is evaluated before it is returned.

use rustc_hash::FxHashMap;

use super::basis::groebner_basis;
use super::engines::{engine_for, unchecked_basis};
use crate::arithmetic::Sum;
use crate::check::pid as check;
use crate::oracle;
use crate::system::derivation::{Record, Recorder, Scalars};
use crate::system::{
    Basis, Budget, Coefficient, CofactorTerm, Cofactors, Engine, Error, Extent, Membership, ModuleOrder,
    Monomial, Options, Polynomial, Result, System, Syzygies,
};

/// Divides by a basis, and rewrites the quotients in the generators: by the fast engine's derivation, or by the
/// oracle's cofactors.
pub(crate) fn lift(
    system: &System,
    polynomials: &[Polynomial],
    options: &Options,
) -> Result<Vec<Membership>> {
    let budget = &options.budget;
    let mut history = History::new(system);
    let basis = match engine_for(options) {
        Engine::Fast => unchecked_basis(system, options, Some(&mut history))?,
        Engine::Reference => {
            let signed = oracle::pid::signature_basis(system, options)?;
            let mut weak = Vec::new();
            for g in signed.elements.into_iter().filter(|g| !g.polynomial.is_zero()) {
                history.state(g.polynomial.clone(), g.cofactors.expect("the oracle keeps cofactors").terms);
                weak.push(g.polynomial);
            }
            Basis { extent: signed.extent, ..Basis::new(system.with_polynomials(weak), signed.statistics) }
        }
    };
    let divisions = check::divide(&basis.system, polynomials, budget)?;
    let answer = |(f, (quotients, remainder)): (&Polynomial, (Cofactors, Polynomial))| match basis.extent {
        _ if remainder.is_zero() => {
            let cofactors = history.in_generators(system, &quotients, basis.polynomials(), budget)?;
            confirm(system, &cofactors, f, budget)?;
            Ok(Membership::Member(cofactors))
        }
        Extent::Degree(bound) if remainder.monomials().all(|m| m.degree() > bound) => {
            Ok(Membership::Undecided(remainder))
        }
        _ => Ok(Membership::NotMember(remainder)),
    };
    polynomials.iter().zip(divisions).map(answer).collect()
}

/// Each coefficient of a normal form is a remainder modulo the leading coefficients that apply to it.
pub(crate) fn normal_forms(
    system: &System,
    polynomials: &[Polynomial],
    options: &Options,
) -> Result<(Vec<Polynomial>, Extent)> {
    oracle::pid::require_principal(&system.ring)?;
    let basis = groebner_basis(system, options)?;
    Ok((check::normal_forms(&basis.system, polynomials, &options.budget)?, basis.extent))
}

/// The reduced strong basis of the syzygies, position over term. It is the part without an image of the basis of
/// the vectors (eᵢ, fᵢ), in which the image takes the largest positions.
pub(crate) fn syzygies(system: &System, options: &Options) -> Result<Syzygies> {
    if options.max_degree.is_some() {
        return Err(Error::unsupported("over Z and K[t], syzygies take no bound on the degree"));
    }
    oracle::pid::require_principal(&system.ring)?;
    let ring = system.ring.scalars();
    let rank = system.polynomials.len();
    let module = ring.clone().with_module(ModuleOrder::Pot, rank + system.ring.rank())?;
    let vector = |(index, f): (u32, &Polynomial)| {
        let image = f.terms().map(|(c, m)| (c, m.in_component(rank as u32 + m.component())));
        module.collect(image.chain([(Coefficient::ONE, Monomial::one().in_component(index))]))
    };
    let polynomials = (0..).zip(&system.polynomials).map(vector).collect();
    let basis = groebner_basis(&System { ring: module, polynomials }, options)?;
    let mut relations = Vec::new();
    for g in basis.polynomials().iter().filter(|g| g.lead().is_some_and(|m| (m.component() as usize) < rank))
    {
        let terms = g.terms().map(|(c, m)| CofactorTerm::new(c, m.in_component(0), m.component() as usize));
        let relation = terms.collect();
        confirm(system, &relation, &Polynomial::zero(), &options.budget)?;
        relations.push(relation);
    }
    Ok(Syzygies { ring, rank, relations, extent: Extent::Complete })
}

fn confirm(system: &System, cofactors: &Cofactors, expected: &Polynomial, budget: &Budget) -> Result<()> {
    if system.expand(cofactors, budget)? == *expected {
        Ok(())
    } else {
        Err(Error::Unverified("cofactors do not evaluate to their polynomial".into()))
    }
}

/// A derivation, as one combination of earlier polynomials for each polynomial. The generators come first.
struct History {
    monomials: Vec<Monomial>,
    /// What each line stands for. The indices are places in `combinations`.
    lines: Vec<Vec<CofactorTerm>>,
    combinations: Vec<Vec<CofactorTerm>>,
    /// The place in `combinations` of each polynomial that was stated.
    places: FxHashMap<Polynomial, usize>,
}

impl History {
    fn new(system: &System) -> History {
        let count = system.polynomials.len();
        let lines = (0..count).map(itself).collect();
        History {
            places: FxHashMap::default(),
            monomials: Vec::new(),
            lines,
            combinations: vec![Vec::new(); count],
        }
    }

    /// Notes that `polynomial` is this combination of earlier ones.
    fn state(&mut self, polynomial: Polynomial, combination: Vec<CofactorTerm>) {
        self.places.entry(polynomial).or_insert(self.combinations.len());
        self.combinations.push(combination);
    }

    /// Rewrites a combination of the stated polynomials `basis`. Each polynomial, from the last, hands its cofactor
    /// down to those it was made of, so only the cofactors of this one combination are ever formed.
    fn in_generators(
        &self,
        system: &System,
        of: &Cofactors,
        basis: &[Polynomial],
        budget: &Budget,
    ) -> Result<Cofactors> {
        let ring = &system.ring.scalars();
        let one = Monomial::one();
        let mut sums: Vec<_> = self.combinations.iter().map(|_| Sum::new(ring)).collect();
        for term in of.terms() {
            sums[self.places[&basis[term.index]]].add_term(term.coefficient.clone(), term.left.clone());
        }
        let mut terms = Vec::new();
        while let Some(sum) = sums.pop() {
            let index = sums.len();
            let cofactor = sum.finish();
            if index < system.polynomials.len() {
                terms.extend(cofactor.terms().map(|(c, m)| CofactorTerm::new(c, m.clone(), index)));
            }
            for step in &self.combinations[index] {
                sums[step.index].add_multiple(&step.coefficient, &step.left, &one, &cofactor, budget)?;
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
            Record::Multiple { left, line, .. } => {
                let left = self.monomials[left as usize].clone();
                let index = self.lines[line as usize][0].index;
                self.lines.push(vec![CofactorTerm::new(Coefficient::ONE, left, index)]);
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
