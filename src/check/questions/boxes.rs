//! Whether boxes isolate the real solutions of a parametrisation over Q, which must be sound and cover its system.
//!
//! A root gives a real point exactly if it is real. So it is enough that w has as many real roots as there are boxes, that
//! each box holds the point of a root of its own, and that no two boxes meet.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::parametrisation::Claim;
use super::univariate::Dense;
use crate::system::collecting::Collect;
use crate::system::{Budget, Coordinate, Parametrisation, Polynomial, Result};

/// What the solver knows, and the checker confirms before it uses it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Hints {
    /// For each box, close bounds on its root, or the root twice. They increase.
    pub roots: Vec<[BigRational; 2]>,
    /// One for each exact value at a root that is not given exactly.
    pub factors: Vec<Factor>,
}

/// A factor of w at whose roots a variable has a rational value.
#[derive(Clone, Debug)]
pub(crate) struct Factor {
    pub variable: usize,
    pub value: BigRational,
    pub polynomial: Polynomial,
}

/// What is wrong with the boxes, which come in the order of their roots.
pub(crate) fn box_fault(
    claimed: &Parametrisation,
    boxes: &[Vec<Coordinate>],
    hints: &Hints,
    budget: &Budget,
) -> Result<Option<&'static str>> {
    let claim = Claim::new(claimed, budget)?;
    if boxes.len() != hints.roots.len() || boxes.len() != real_roots(&claim.minimal, budget)? {
        return Ok(Some("the boxes are not as many as the real roots"));
    }
    let mut factors = Vec::new();
    for Factor { variable, value, polynomial } in &hints.factors {
        let factor = claim.scalars.dense(polynomial)?;
        let divides = |f: &[BigInt]| claim.scalars.divides(&factor, f);
        if divides(&claim.minimal)? && divides(&claim.offset(*variable, value))? {
            factors.push((*variable, value, factor));
        }
    }
    let mut before: Option<BigRational> = None;
    for (sides, root) in boxes.iter().zip(&hints.roots) {
        if sides.len() != claim.form.len() || !has_root(&claim.minimal, root, budget)? {
            return Ok(Some("the bounds on a root hold none"));
        }
        let denominator = sign_on(&claim.derivative, root, budget)?;
        let mut range = [BigRational::zero(), BigRational::zero()];
        for (variable, side) in sides.iter().enumerate() {
            let bounds = side.bounds();
            // The sign of the coordinate minus a bound.
            let excess = |bound: &BigRational| -> Result<Option<Sign>> {
                let numerator = sign_on(&claim.offset(variable, bound), root, budget)?;
                Ok(numerator.zip(denominator).map(|(above, below)| above * below))
            };
            let holds = if root[0] == root[1] || bounds[0] != bounds[1] {
                matches!(excess(&bounds[0])?, Some(Sign::Plus | Sign::NoSign))
                    && matches!(excess(&bounds[1])?, Some(Sign::Minus | Sign::NoSign))
            } else {
                let factor = factors.iter().find(|factor| factor.0 == variable && *factor.1 == bounds[0]);
                factor.map_or(Ok(false), |factor| has_root(&factor.2, root, budget))?
            };
            if !holds {
                return Ok(Some("a coordinate is not within its bounds"));
            }
            let weight = BigInt::from(claim.form[variable]);
            for (end, sum) in range.iter_mut().enumerate() {
                *sum += &bounds[end ^ usize::from(weight.is_negative())] * &weight;
            }
        }
        // The form takes the value of the root on its box. So if its ranges do not meet, neither do the boxes, and the
        // roots differ.
        let [least, greatest] = range;
        if before.replace(greatest).is_some_and(|before| before >= least) {
            return Ok(Some("two boxes may meet"));
        }
    }
    let are_apart = hints.roots.windows(2).all(|pair| pair[0][1] < pair[1][0]);
    Ok((!are_apart).then_some("the bounds on two roots meet"))
}

/// Whether f vanishes at equal bounds, or changes its sign between different ones.
fn has_root(f: &[BigInt], bounds: &[BigRational; 2], budget: &Budget) -> Result<bool> {
    let [first, last] = bounds.each_ref().map(|end| sign_on(f, &[end.clone(), end.clone()], budget));
    Ok(match first?.zip(last?) {
        Some((sign, _)) if bounds[0] == bounds[1] => sign == Sign::NoSign,
        signs => bounds[0] < bounds[1] && signs.is_some_and(|(first, last)| first * last == Sign::Minus),
    })
}

/// The sign of f on all of an interval, by Horner's rule on intervals that are rounded outwards. `None` if that does not
/// settle it, which cannot happen at a single point.
fn sign_on(f: &[BigInt], [lower, upper]: &[BigRational; 2], budget: &Budget) -> Result<Option<Sign>> {
    let length = lower.denom().bits().max(upper.denom().bits());
    let mut places = length + 64;
    loop {
        let [low, high] = enclosure(f, [lower, upper], places, budget)?;
        if low.is_positive() || high.is_negative() {
            return Ok(Some(low.sign()));
        } else if lower == upper && places > 2 * length + 64 {
            break;
        } else if places > (length + 64) * (f.len() as u64 + 1) {
            return Ok(None);
        }
        places *= 2;
    }
    let mut value = BigInt::ZERO;
    let mut scale = BigInt::one();
    for c in f.iter().rev() {
        budget.check()?;
        value = value * lower.numer() + c * &scale;
        scale *= lower.denom();
    }
    Ok(Some(value.sign()))
}

/// Bounds on 2^`places` times the values of f between the ends.
fn enclosure(
    f: &[BigInt],
    [lower, upper]: [&BigRational; 2],
    places: u64,
    budget: &Budget,
) -> Result<[BigInt; 2]> {
    let first = (lower.numer() << places).div_floor(lower.denom());
    let last = Integer::div_ceil(&(upper.numer() << places), upper.denom());
    let width = last - &first;
    // The values lie within `radius` of `centre`, as the points lie within `width` of `first`.
    let mut centre = BigInt::ZERO;
    let mut radius = BigInt::ZERO;
    let reach = first.abs() + &width;
    for c in f.iter().rev() {
        budget.check()?;
        radius = ((radius * &reach + centre.abs() * &width) >> places) + 2;
        centre = ((centre * &first) >> places) + (c << places);
    }
    Ok([&centre - &radius, centre + radius])
}

/// The number of real roots of a squarefree polynomial, by Descartes' rule and Vincent's substitutions, exactly. The
/// roots of f in (0, 1) are the inverses of those of its reverse in (1, ∞).
fn real_roots(f: &[BigInt], budget: &Budget) -> Result<usize> {
    let mirrored: Dense =
        f.iter().enumerate().map(|(j, c)| if j % 2 == 0 { c.clone() } else { -c }).collect_vec();
    let mut count = usize::from(f[0].is_zero());
    // Each stands for its roots in (0, ∞).
    let mut stack = vec![f.to_vec(), mirrored];
    while let Some(f) = stack.pop() {
        let mut signs: Vec<Sign> =
            f.iter().map(BigInt::sign).filter(|&sign| sign != Sign::NoSign).collect_vec();
        signs.dedup();
        if signs.len() <= 2 {
            count += signs.len() - 1;
            continue;
        }
        let f = balanced(f);
        let above = translated(f.clone(), budget)?;
        count += usize::from(above[0].is_zero());
        stack.push(above);
        stack.push(translated(f.into_iter().rev().collect_vec(), budget)?);
    }
    Ok(count)
}

/// f(2ᵏ·x) without its roots at 0 and ∞, for a k that brings the roots near 1. This only saves time.
fn balanced(mut f: Dense) -> Dense {
    f.drain(..f.iter().take_while(|c| c.is_zero()).count());
    f.truncate(f.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
    let degree = f.len() as i64 - 1;
    let k = (f[0].bits() as i64 - f[degree as usize].bits() as i64) / degree;
    (0..).zip(f).map(|(j, c)| c << if k >= 0 { k * j } else { -k * (degree - j) }).collect_vec()
}

/// f(x + 1).
fn translated(mut f: Dense, budget: &Budget) -> Result<Dense> {
    for done in 0..f.len() {
        budget.check()?;
        for j in (done + 1..f.len()).rev() {
            let (lower, upper) = f.split_at_mut(j);
            lower[j - 1] += &upper[0];
        }
    }
    Ok(f)
}
