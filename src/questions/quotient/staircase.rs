//! The standard monomials: those that no lead of the reduced basis divides.

use std::fmt;

use crate::check::questions::staircase::is_staircase;
use crate::ideal::Setting;
use crate::ideal::hilbert::{HilbertSeries, NormalWords, initial_module};
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{
    Algebra, Budget, Certainty, Error, Extent, Limit, Monomial, Options, Polynomial, Result, Ring, System,
};

/// A longer staircase would fill gigabytes.
const MAX_MONOMIALS: usize = 1 << 25;

/// The standard monomials, which are a basis of the quotient as a vector space. They print one on a line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Staircase {
    /// Their ring or module.
    pub ring: Ring,
    /// In increasing order. There are none if the quotient is zero.
    pub monomials: Vec<Monomial>,
    /// Whether the list ends at a bound on the degree.
    pub extent: Extent,
    /// Whether it rests on random choices.
    pub certainty: Certainty,
}

/// The standard monomials in the order of the ring: all, or those up to [`Options::max_degree`].
///
/// ```
/// let icosahedral = "algebra: free\na,b\n0\na^2-1, b^3-1, (a*b)^5-1".parse()?;
/// assert_eq!(sigbasis::staircase(&icosahedral, &sigbasis::Options::new())?.monomials.len(), 60);
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// If they are infinitely many, a limit is reached, or the ring is no polynomial ring, Weyl algebra or two-sided free
/// algebra over a field. A bound on the degree is such a limit if it truncates the basis of inhomogeneous words.
pub fn staircase(system: &System, options: &Options) -> Result<Staircase> {
    let mut options = options.started();
    let bound = options.max_degree;
    require_quotient(&system.ring)?;
    // Only the basis of a two-sided ideal can be infinite; any other is computed whole.
    options.max_degree = bound.filter(|_| system.ring.algebra == Algebra::Free);
    let initial = initial_module(system, &options)?;
    if initial.extent != Extent::Complete && !system.has_homogeneous_words() {
        return Err(Limit::Degree.into());
    }
    let (monomials, are_all) = standard_monomials(&initial.system, bound, &options)?;
    let extent = bound.filter(|_| !are_all).map_or(Extent::Complete, Extent::Degree);
    Ok(Staircase { ring: system.ring.clone(), monomials, extent, certainty: initial.certainty })
}

pub(super) fn require_quotient(ring: &Ring) -> Result<()> {
    match Setting::of(ring) {
        Setting::Field | Setting::Free if ring.domain.is_field() => Ok(()),
        _ => Err(Error::unsupported(
            "standard monomials need a polynomial ring, a Weyl algebra or a two-sided ideal over a field",
        )),
    }
}

/// The standard monomials of a reduced basis up to `bound`, in increasing order, and whether there are no others.
pub(super) fn standard_monomials(
    basis: &System,
    bound: Option<u64>,
    options: &Options,
) -> Result<(Vec<Monomial>, bool)> {
    let ring = &basis.ring;
    let budget = &options.budget;
    let words = (ring.algebra == Algebra::Free).then(|| NormalWords::new(basis, budget)).transpose()?;
    if bound.is_none() {
        let series = match &words {
            Some(words) => words.series(&vec![1; ring.variables.len()], budget)?,
            None => HilbertSeries::of_leads(basis, budget)?,
        };
        let size = series.colength().ok_or_else(|| {
            Error::unsupported(
                "there are infinitely many standard monomials; a bound on the degree lists the first",
            )
        })?;
        if size > MAX_MONOMIALS.into() {
            return Err(Limit::Memory.into());
        }
    }
    let mut walk = Walk { ring, bound, budget, found: Vec::new(), is_cut: false };
    match &words {
        Some(words) => walk.words(words)?,
        None => walk.monomials(basis)?,
    }
    walk.found.sort_with(|a, b| ring.compare(a, b));
    if options.verify && !is_staircase(&walk.found, basis, bound, budget)? {
        return Err(Error::Unverified("these are not the standard monomials".into()));
    }
    Ok((walk.found, !walk.is_cut))
}

/// A search that reaches each standard monomial once, from the one that lacks its last variable.
struct Walk<'a> {
    ring: &'a Ring,
    bound: Option<u64>,
    budget: &'a Budget,
    found: Vec<Monomial>,
    /// Whether a standard monomial lay beyond the bound.
    is_cut: bool,
}

impl Walk<'_> {
    /// Lists a standard monomial, unless its degree passes the bound.
    fn admit(&mut self, m: &Monomial, degree: u64) -> Result<bool> {
        self.budget.check()?;
        if self.bound.is_some_and(|bound| degree > bound) {
            self.is_cut = true;
            return Ok(false);
        }
        self.found.push(m.clone());
        if self.found.len() > MAX_MONOMIALS { Err(Limit::Memory.into()) } else { Ok(true) }
    }

    fn monomials(&mut self, basis: &System) -> Result<()> {
        let mut stack = (0..self.ring.rank() as u32).map(|k| Monomial::one().in_component(k)).collect_vec();
        while let Some(m) = stack.pop() {
            let is_standard =
                !basis.polynomials.iter().filter_map(Polynomial::lead).any(|lead| lead.divides(&m));
            if is_standard && self.admit(&m, m.degree())? {
                for variable in
                    m.powers().last().map_or(0, |power| power.0 as usize)..self.ring.variables.len()
                {
                    stack.push(self.ring.times(&m, &Monomial::variable(variable))?);
                }
            }
        }
        Ok(())
    }

    fn words(&mut self, words: &NormalWords) -> Result<()> {
        let mut stack = Vec::from_iter(words.start().map(|state| (Monomial::one(), state)));
        while let Some((word, state)) = stack.pop() {
            if self.admit(&word, self.ring.word_degree(&word))? {
                for (letter, next) in words.steps(state) {
                    stack.push((self.ring.times(&word, &Monomial::variable(letter))?, next));
                }
            }
        }
        Ok(())
    }
}

impl fmt::Display for Staircase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(bound) = self.extent.degree() {
            writeln!(f, "# truncated: the standard monomials up to degree {bound}")?;
        }
        for monomial in &self.monomials {
            self.ring.display_monomial(monomial).fmt(f)?;
            f.write_str("\n")?;
        }
        Ok(())
    }
}
