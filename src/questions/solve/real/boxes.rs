//! From the real roots of a parametrisation to boxes around the solutions.

use dashu_int::IBig;
use dashu_int::ops::Abs;
use dashu_ratio::RBig;
use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::evaluate::{Dyadic, Estimate, bits, estimate, is_root, raised, scaled_value, shifted, sign};
use super::isolate::isolate;
use super::rational::{MARGIN, common_factor, suggestion};
use super::refine::{Place, Root};
use crate::check::questions::boxes::{Factor, Hints};
use crate::questions::solve::dense;
use crate::system::collecting::Collect;
use crate::system::{Coordinate, Error, Options, Parametrisation, Polynomial, Result, System};

/// Rational values whose two parts have this many bits together are always looked for.
const LEAST_SEARCH: isize = 128;
/// The products of words that the search for longer rational values may cost.
const SEARCH_WORK: isize = 1 << 24;
/// A value is known to this many bits beyond its interval, which therefore hardly depends on how it was found.
const GUARD: isize = 32;

/// A coordinate, as equal bounds if it is exact.
type Side = [RBig; 2];

/// The real solutions by increasing root, in boxes that do not meet, and what the checkers need to confirm them.
pub(crate) fn boxes(
    parametrisation: &Parametrisation,
    system: &System,
    precision: usize,
    options: &Options,
) -> Result<(Vec<Vec<Coordinate>>, Hints)> {
    let minimal = dense::cleared(&parametrisation.minimal).0;
    let isolated = isolate(&minimal, &options.budget)?;
    let mut map = Map {
        parametrisation,
        minimal: &minimal,
        derivative: dense::derivative(&minimal),
        numerators: parametrisation.numerators.iter().map(|v| dense::cleared(v).0).collect_vec(),
        denominators: parametrisation.denominators.iter().map(dense::integer).collect_vec(),
        search: search_accuracy(parametrisation, system, isolated.len()),
        factors: FxHashMap::default(),
        options,
    };
    let mut points: Vec<Point> = Vec::new();
    for bounds in &isolated {
        let loss = points.last().map_or(0, |point| point.root.loss);
        let root = Root::new(&minimal, bounds, loss, &options.budget)?;
        let mut point =
            Point { root, precision: precision as isize, working: 0, derivative: None, sides: Vec::new() };
        map.locate(&mut point)?;
        points.push(point);
    }
    // Boxes on which the form takes no common value do not meet.
    let mut next = 1;
    while next < points.len() {
        if map.form_on(&points[next - 1].sides)[1] < map.form_on(&points[next].sides)[0] {
            next += 1;
            continue;
        }
        if points[next - 1..=next].iter().flat_map(|point| &point.sides).all(|[lower, upper]| lower == upper)
        {
            return Err(Error::Unverified("two exact solutions are not apart".into()));
        }
        for point in &mut points[next - 1..=next] {
            point.precision += point.precision.max(GUARD);
            map.locate(point)?;
        }
        next = (next - 1).max(1);
    }
    let mut hints = Hints::default();
    if options.verify {
        hints.roots = points
            .iter()
            .map(|point| point.root.bounds().each_ref().map(dense::plain_fraction))
            .collect_vec();
        for ((variable, value), factor) in &map.factors {
            let value = dense::plain_fraction(value);
            hints.factors.push(Factor { variable: *variable, value, polynomial: dense::sparse(factor) });
        }
    }
    Ok((points.iter().map(|point| point.sides.iter().map(coordinate).collect_vec()).collect_vec(), hints))
}

fn coordinate([lower, upper]: &Side) -> Coordinate {
    match lower == upper {
        true => Coordinate::Exact(dense::plain_fraction(lower).into()),
        false => Coordinate::Between(dense::plain_fraction(lower), dense::plain_fraction(upper)),
    }
}

/// The accuracy at which values are tested for being rational. It serves fractions as long as any coefficient of the
/// parametrisation, if that costs little, and in any case those as long as any of the input.
fn search_accuracy(parametrisation: &Parametrisation, system: &System, roots: usize) -> isize {
    let height = |f: &Polynomial| {
        let length = |c: BigRational| c.numer().bits().max(c.denom().bits()) as isize;
        f.terms().filter_map(|term| term.0.to_rational()).map(length).max().unwrap_or(0)
    };
    let Parametrisation { minimal, numerators, denominators, .. } = parametrisation;
    let longest = numerators.iter().chain([minimal]).map(height).max().unwrap_or(0)
        + denominators.iter().map(|d| d.bits() as isize).max().unwrap_or(0);
    let products = (roots * minimal.term_count() * (numerators.len() + 8)).max(1) as isize;
    let affordable = 64 * (SEARCH_WORK / products).isqrt();
    let given = system.polynomials.iter().map(height).max().unwrap_or(0);
    LEAST_SEARCH + MARGIN + (2 * longest).min(affordable).max(2 * given)
}

/// A root, with the box that it has so far.
struct Point<'a> {
    root: Root<'a>,
    /// What the sides are to have.
    precision: isize,
    /// The precision of the root and of evaluations. It exceeds that of their results by what cancels.
    working: isize,
    /// w′ at the working precision.
    derivative: Option<Estimate>,
    sides: Vec<Side>,
}

/// What is known of a coordinate.
enum Value {
    Exact(RBig),
    Near(Estimate),
}

/// The parametrisation, ready to be evaluated.
struct Map<'a> {
    parametrisation: &'a Parametrisation,
    minimal: &'a [IBig],
    derivative: Vec<IBig>,
    numerators: Vec<Vec<IBig>>,
    denominators: Vec<IBig>,
    search: isize,
    /// For a variable and a value, the factor of w at whose roots the variable has that value.
    factors: FxHashMap<(usize, RBig), Vec<IBig>>,
    options: &'a Options,
}

impl Map<'_> {
    /// Gives the point sides of its precision.
    fn locate(&mut self, point: &mut Point) -> Result<()> {
        let budget = &self.options.budget;
        point.root.refine(self.search)?;
        if let Place::Inside(bracket) = &point.root.place
            && let Some(root) = suggestion(&bracket.lower, self.search, budget)?
            && point.root.bounds()[0] < root
            && root < point.root.bounds()[1]
            && is_root(self.minimal, &root, budget)?
        {
            point.root.place = Place::Exact(root);
        }
        point.sides.clear();
        for variable in 0..self.numerators.len() {
            let side = self.side(point, variable)?;
            point.sides.push(side);
        }
        Ok(())
    }

    fn side(&mut self, point: &mut Point, variable: usize) -> Result<Side> {
        let mut value = self.value(point, variable, self.search)?;
        if let Value::Near(near) = &value
            && let Some(fraction) = suggestion(&near.value, self.search, &self.options.budget)?
            && self.has_value(point, variable, &fraction)?
        {
            value = Value::Exact(fraction);
        }
        loop {
            let near = match value {
                Value::Exact(exact) => return Ok([exact.clone(), exact]),
                Value::Near(near) => near,
            };
            let magnitude = near.value.magnitude();
            let wanted = point.precision + magnitude.max(0) + GUARD;
            if near.accuracy >= wanted {
                return Ok(rounded_outwards(&near, (magnitude - 1).min(0) - point.precision - 1));
            }
            value = self.value(point, variable, wanted)?;
        }
    }

    /// A coordinate to at least the accuracy wanted. Zero, which no accuracy could describe, is found to be exact.
    fn value(&mut self, point: &mut Point, variable: usize, wanted: isize) -> Result<Value> {
        let budget = &self.options.budget;
        let mut working = wanted + point.root.loss + GUARD;
        loop {
            if working > point.working {
                point.root.refine(working)?;
                point.working = working;
                point.derivative = None;
            }
            let t = match &point.root.place {
                Place::Inside(bracket) => &bracket.lower,
                Place::Exact(t) => {
                    let length = self.derivative.len();
                    let above = scaled_value(&self.numerators[variable], length, t, budget)?;
                    let below =
                        scaled_value(&self.derivative, length, t, budget)? * &self.denominators[variable];
                    return Ok(Value::Exact(RBig::from_parts_signed(above, below)));
                }
            };
            let below = match &point.derivative {
                Some(known) => known,
                None => point.derivative.insert(estimate(&self.derivative, t, point.working, budget)?),
            };
            let mut accuracy = below.accuracy - QUOTIENT_LOSS;
            if accuracy >= wanted {
                let above = estimate(&self.numerators[variable], t, point.working, budget)?;
                accuracy = accuracy.min(above.accuracy - QUOTIENT_LOSS);
                if accuracy >= wanted {
                    let below = Dyadic {
                        mantissa: &below.value.mantissa * &self.denominators[variable],
                        ..below.value
                    };
                    return Ok(Value::Near(Estimate {
                        value: quotient(&above.value, &below, accuracy),
                        accuracy,
                    }));
                }
                if accuracy <= 0 && self.has_value(point, variable, &RBig::ZERO)? {
                    return Ok(Value::Exact(RBig::ZERO));
                }
            }
            working = raised(point.working, accuracy, wanted);
        }
    }

    /// Whether a variable has exactly this value: whether the root is also one of b·v − a·d·w′, for the value a/b.
    fn has_value(&mut self, point: &Point, variable: usize, value: &RBig) -> Result<bool> {
        let key = (variable, value.clone());
        if !self.factors.contains_key(&key) {
            let scale = -(value.numerator() * &self.denominators[variable]);
            let mut difference = self.derivative.iter().map(|c| c * &scale).collect_vec();
            difference
                .iter_mut()
                .zip(&self.numerators[variable])
                .for_each(|(c, v)| *c += v * value.denominator());
            let factor = common_factor(&self.parametrisation.ring, self.minimal, &difference, self.options)?;
            self.factors.insert(key.clone(), factor);
        }
        let Place::Inside(bracket) = &point.root.place else { return Ok(false) };
        // A factor of w vanishes at neither end, and between them at the root alone.
        let mut signs = [0; 2];
        for (end, x) in signs.iter_mut().zip([bracket.lower.clone(), bracket.upper()]) {
            let mut precision = bits(&x.mantissa) + 64;
            while *end == 0 {
                let found = estimate(&self.factors[&key], &x, precision, &self.options.budget)?;
                *end = if found.accuracy > 0 { sign(&found.value.mantissa) } else { 0 };
                precision *= 2;
            }
        }
        Ok(signs[0] != signs[1])
    }

    /// The least and the greatest value of the form on a box.
    fn form_on(&self, sides: &[Side]) -> Side {
        [0, 1].map(|end| {
            let terms = self.parametrisation.form.iter().zip(sides);
            terms.fold(RBig::ZERO, |sum, (&c, side)| sum + &side[end ^ usize::from(c < 0)] * IBig::from(c))
        })
    }
}

/// The bits of accuracy that a quotient has less than its worse operand: two for the errors of both and its own rounding,
/// and the others so that the checkers, whose bounds are cruder, agree.
const QUOTIENT_LOSS: isize = 6;

/// A quotient with a few more bits than `accuracy`.
fn quotient(above: &Dyadic, below: &Dyadic, accuracy: isize) -> Dyadic {
    let shift = accuracy + 8 + bits(&below.mantissa) - bits(&above.mantissa);
    let mantissa = shifted(&above.mantissa, shift) / &below.mantissa;
    Dyadic { mantissa, exponent: above.exponent - below.exponent - shift }
}

/// The multiples of 2^`exponent` that enclose an estimate.
fn rounded_outwards(near: &Estimate, exponent: isize) -> Side {
    let Dyadic { mantissa, exponent: own } = &near.value;
    let radius = shifted(&mantissa.abs(), -near.accuracy) + 1u8;
    let lower = shifted(&(mantissa - &radius), own - exponent);
    let upper = -shifted(&-(mantissa + radius), own - exponent);
    [lower, upper].map(|mantissa| Dyadic { mantissa, exponent }.to_fraction())
}
