//! How many solutions there are: the dimension, the degree and independent variables, all from the leads.

use crate::ideal::hilbert::{HilbertSeries, hilbert};
use crate::system::collecting::Collect;
use crate::system::{Budget, Error, Monomial, Options, Polynomial, Result, Solutions, System};

/// All that the leads of a basis in grevlex say. `answer` has the ring and the certainty.
pub(super) fn survey(leads: &System, answer: Solutions, options: &Options) -> Result<Solutions> {
    let series = match options.verify {
        true => hilbert(leads, options)?,
        false => HilbertSeries::of_leads(leads, &options.budget)?,
    };
    let independent = independent(leads, series.dimension().unwrap_or(0), &options.budget)?;
    let is_relation = |m: &Monomial| m.powers().iter().all(|power| independent.contains(&(power.0 as usize)));
    if options.verify
        && let Some(dimension) = series.dimension()
        && (independent.len() != dimension
            || leads.polynomials.iter().filter_map(Polynomial::lead).any(is_relation))
    {
        return Err(Error::Unverified("the variables are not independent".into()));
    }
    Ok(Solutions { dimension: series.dimension(), degree: series.degree().clone(), independent, ..answer })
}

/// As many variables as the dimension, of which no lead is a product. Later ones are preferred. A variable can join
/// the set if the dimension stays when it is put to 1.
fn independent(leads: &System, dimension: usize, budget: &Budget) -> Result<Vec<usize>> {
    let mut leads = leads.clone();
    let mut chosen = Vec::new();
    for variable in (0..leads.ring.variables.len()).rev() {
        if chosen.len() == dimension {
            break;
        }
        let without = |f: &Polynomial| {
            let powers =
                f.monomials().flat_map(Monomial::powers).filter(|power| power.0 as usize != variable);
            Polynomial::term(f.leading_coefficient(), Monomial::from_powers(powers.copied().collect_vec()))
        };
        let localised = leads.with_polynomials(leads.polynomials.iter().map(without).collect_vec());
        if localised == leads || HilbertSeries::of_leads(&localised, budget)?.dimension() == Some(dimension) {
            chosen.push(variable);
            leads = localised;
        }
    }
    chosen.reverse();
    Ok(chosen)
}
