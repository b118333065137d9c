//! Any polynomials over Q that a fixed algorithm derives from a system, from their images modulo many primes.
//!
//! For all but finitely many primes the algorithm takes the steps that it would take over Q.

use super::{in_pool, rational};
use crate::system::{Basis, Coefficient, Coefficients, Options, Polynomial, Result, Statistics, System};

/// The algorithm. Its result must depend on its input alone.
type Solver<'a> = &'a (dyn Fn(&System, &Options) -> Result<Vec<Polynomial>> + Sync);

/// What `solve` would give for a system over Q, confirmed at a fresh random prime, and the count of primes.
pub(crate) fn from_images(
    system: &System,
    options: &Options,
    solve: Solver,
) -> Result<(Vec<Polynomial>, Statistics)> {
    let alone = &options.clone().threads(1);
    let solve = |image: &System| {
        let polynomials = solve(image, alone)?.into_iter().map(marked).collect();
        Ok(Basis::new(image.with_polynomials(polynomials), Statistics::default()))
    };
    let lifted = in_pool(options, || rational::by_primes(system, options, &solve, rational::Subject::List))?;
    Ok((lifted.system.polynomials.into_iter().map(unmarked).collect(), lifted.statistics))
}

/// The lifting takes monic polynomials, so each gets a further first term with coefficient 1.
fn marked(mut f: Polynomial) -> Polynomial {
    if f.table.is_empty() {
        return Polynomial::constant(Coefficient::ONE);
    }
    f.coefficients = match f.coefficients {
        Coefficients::Words(words) => Coefficients::Words([&[1], &words[..]].concat()),
        _ => Coefficients::General(
            [Coefficient::ONE].into_iter().chain(f.terms().map(|term| term.0)).collect(),
        ),
    };
    f.support.insert(0, f.support.first().copied().unwrap_or(0));
    f
}

fn unmarked(mut f: Polynomial) -> Polynomial {
    f.coefficients = Coefficients::General(f.terms().skip(1).map(|term| term.0).collect());
    f.support.remove(0);
    f
}
