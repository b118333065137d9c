//! Standard monomials, multiplication matrices, weighted series and minimal generators, against the oracle's bases.

use fastrand::Rng;

use super::efforts::{agree, oracle, subject};
use crate::campaign::Case;
use crate::campaign::outcome::{Limits, Stop, Trial};
use crate::check::Trial as Examination;
use crate::check::questions::series::{Fraction, is_series_of};
use crate::check::questions::staircase::{are_products, is_staircase};
use crate::system::collecting::Collect;
use crate::system::{Algebra, Budget, Coefficient, Extent, Monomial, Order, Polynomial};

pub(in crate::campaign) fn staircase(case: &Case, limits: &Limits) -> Trial {
    let rng = &mut Rng::with_seed(case.choices.salt);
    let system = &case.system;
    let ring = &system.ring;
    let options = &subject(case, limits).verify(rng.bool());
    let budget = &options.started().budget;
    let require = |holds: bool, cause: &str, found: String| match holds {
        true => Ok(()),
        false => Err(Stop::wrong(cause, found).confirmed()),
    };

    let weights: Vec<u32> = ring.variables.iter().map(|_| rng.u32(1..4)).collect_vec();
    let weighted = ring.in_grevlex().with_order(Order::Weights(weights.clone()))?;
    let basis = crate::groebner_basis(&system.in_ring(weighted), &oracle(limits))?.system;
    let series = crate::weighted_hilbert(system, &weights, options)?;
    let fraction = Fraction { numerator: series.numerator(), denominator: &series.denominator() };
    let is_right = is_series_of(&fraction, &basis, &weights, budget)?;
    require(is_right, "the weighted series is wrong", format!("{weights:?}\n{series}"))?;

    let basis = crate::groebner_basis(system, &oracle(limits))?.system;
    let is_finite = series.dimension() <= Some(0);
    if !is_finite && ring.algebra == Algebra::Free && !system.has_homogeneous_words() {
        return Ok(());
    }
    let bound = (!is_finite).then(|| rng.u64(..5));
    let found =
        crate::staircase(system, &bound.into_iter().fold(options.clone(), crate::Options::max_degree))?;
    let is_right = is_staircase(&found.monomials, &basis, bound, budget)?;
    require(is_right, "the standard monomials are wrong", found.to_string())?;
    agree("extents of staircases", &bound.map_or(Extent::Complete, Extent::Degree), &found.extent)?;
    if is_finite && ring.algebra != Algebra::Weyl {
        agree("sizes of the quotient", series.degree(), &found.monomials.len().into())?;
        let matrices = crate::multiplication_matrices(system, options)?;
        let is_right =
            are_products(&matrices.columns, &found.monomials, &basis, &mut Examination::new(options))?;
        require(is_right, "a multiplication matrix is wrong", found.to_string())?;
    }
    Ok(())
}

/// The generators are the leading forms of those of the case, with sums and multiples of them in between.
pub(in crate::campaign) fn minimal_generators(case: &Case, limits: &Limits) -> Trial {
    let rng = &mut Rng::with_seed(case.choices.salt);
    let ring = &case.system.ring;
    let form = |f: &Polynomial| {
        Polynomial::from_terms(
            f.terms().filter(|term| Some(term.1.degree()) == f.degree()).map(|(c, m)| (c, m.clone())),
        )
    };
    let mut forms = case.system.polynomials.iter().map(form).collect_vec();
    for _ in 0..forms.len().min(3) {
        let [f, g] = [(); 2].map(|()| &forms[rng.usize(..forms.len())]);
        let variable =
            Polynomial::term(Coefficient::ONE, Monomial::variable(rng.usize(..ring.variables.len())));
        let product = ring.mul(&variable, f, &Budget::default())?;
        let summand = [f, &product].into_iter().find(|summand| summand.degree() == g.degree());
        let redundant = summand.map_or(product.clone(), |summand| ring.add(summand, g));
        forms.insert(rng.usize(..=forms.len()), redundant);
    }
    let system = &case.system.with_polynomials(forms);
    let expected = crate::minimal_generators(system, &oracle(limits))?;
    let found = crate::minimal_generators(system, &subject(case, limits).verify(true))?;
    agree("minimal generators", &expected.to_string(), &found.to_string()).map_err(Stop::confirmed)
}
