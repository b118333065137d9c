//! The choice of a method of division, and the test of many dividends at once.

use super::dividend::{Dividend, Divisors, Filter, Sweep, Term};
use super::{cells, packed, plain};
use crate::check::action::Action;
use crate::check::domain::{Accumulator, numbers};
use crate::check::trial::Trial;
use crate::system::{Algebra, Error, Limit, Monomial, Polynomial, Result};

/// A random test of many dividends errs with probability at most 2 to the minus this.
const SECURITY: u32 = 48;

/// Divides by a list of polynomials, by the fastest method that the ring and the exponents allow.
pub(in crate::check) struct Divider<'a> {
    divisors: Divisors<'a>,
    /// `None` once only plain division is left.
    packed: Option<Box<dyn Sweep + 'a>>,
    /// The widths of packing that have been tried.
    tried: usize,
}

impl<'a> Divider<'a> {
    /// `reducers` are places in `polynomials`, in order of preference. Zero ones are ignored.
    pub(in crate::check) fn new(
        action: &'a Action<'a>,
        polynomials: &'a [&'a Polynomial],
        reducers: &'a [usize],
    ) -> Divider<'a> {
        let mut divider =
            Divider { divisors: Divisors { action, polynomials, reducers }, packed: None, tried: 0 };
        if action.ring.algebra == Algebra::Commutative {
            divider.widen();
        }
        divider
    }

    fn widen(&mut self) {
        let widths = [packed::new::<2>, packed::new::<4>, packed::new::<16>];
        self.packed = widths[self.tried..].iter().find_map(|new| {
            self.tried += 1;
            new(self.divisors)
        });
    }

    /// The leading term of the remainder; `None` if that is zero. This is exact.
    pub(in crate::check) fn remainder(
        &mut self,
        dividend: &Dividend,
        filter: Filter,
    ) -> Result<Option<Term>> {
        while let Some(packed) = &mut self.packed {
            match packed.sweep(std::slice::from_ref(dividend), None, filter) {
                Err(Error::Limit(Limit::Exponent)) => self.widen(),
                result => return result,
            }
        }
        Ok(plain::remainder(self.divisors, dividend, filter, 1)?.pop())
    }

    /// The whole remainder, by plain division.
    pub(in crate::check) fn normal_form(&self, dividend: &Dividend, filter: Filter) -> Result<Polynomial> {
        plain::remainder(self.divisors, dividend, filter, usize::MAX).map(Polynomial::from_terms)
    }

    /// A dividend whose remainder is not zero, with that remainder's lead. A finding is exact.
    pub(in crate::check) fn survivor(
        &mut self,
        dividends: &[Dividend],
        trial: &mut Trial,
    ) -> Result<Option<(usize, Monomial)>> {
        let mut suspects = 0..dividends.len();
        if self.surely_vanish(dividends, trial)? {
            return Ok(None);
        }
        while suspects.len() > 1 && self.sweeps(dividends.len(), trial).is_some() {
            let half = suspects.start..suspects.start + suspects.len() / 2;
            suspects = if self.surely_vanish(&dividends[half.clone()], trial)? {
                half.end..suspects.end
            } else {
                half
            };
        }
        for place in (suspects.start..dividends.len()).chain(0..suspects.start) {
            if let Some((_, lead)) = self.remainder(&dividends[place], None)? {
                return Ok(Some((place, lead)));
            }
        }
        Ok(None)
    }

    /// How many random sweeps reach [`SECURITY`], if they are allowed and fewer than the dividends.
    fn sweeps(&self, dividends: usize, trial: &Trial) -> Option<usize> {
        let domain = &self.divisors.action.ring.domain;
        let bits = match numbers(domain).accumulator? {
            Accumulator::Words(p) => u128::from(p).pow(4).ilog2() * cells::lanes(p) as u32 / 4,
            Accumulator::Residues(_) => cells::WEIGHT_BITS,
            Accumulator::Fractions => return None,
        };
        Some(SECURITY.div_ceil(bits) as usize)
            .filter(|&n| n < dividends && !trial.exact && self.packed.is_some())
    }

    /// Whether random combinations show that all remainders are zero. `false` decides nothing.
    fn surely_vanish(&mut self, dividends: &[Dividend], trial: &mut Trial) -> Result<bool> {
        let Some(mut sweeps) = self.sweeps(usize::MAX, trial) else { return Ok(false) };
        if dividends.len() <= sweeps {
            for dividend in dividends {
                if self.remainder(dividend, None)?.is_some() {
                    return Ok(false);
                }
            }
            return Ok(true);
        }
        while let Some(packed) = self.packed.as_mut().filter(|_| sweeps > 0) {
            match packed.sweep(dividends, Some(trial.chance()), None) {
                Ok(None) => sweeps -= 1,
                Ok(Some(_)) => break,
                Err(Error::Limit(Limit::Exponent)) => self.widen(),
                Err(error) => return Err(error),
            }
        }
        Ok(sweeps == 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::check::division::Part;
    use crate::system::{Budget, Domain, ModuleOrder, Order, Prime, Ring};

    #[test]
    fn packed_division_agrees_with_plain_division() {
        let mut rng = fastrand::Rng::with_seed(3);
        let budget = Budget::default();
        let mut remainders = 0;
        for round in 0..600 {
            let primes =
                [2, 32003, (1 << 31) - 1, (1 << 61) - 1u64].map(|p| Domain::Prime(Prime::new(p).unwrap()));
            let domain = primes.get(round % 5).cloned().unwrap_or(Domain::Rationals);
            let order = [Order::Grevlex, Order::Lex, Order::Elimination(1), Order::Deglex][round % 4].clone();
            let variables = (0..[3, 12, 30][round % 3]).map(|v| format!("x{v}"));
            let mut ring = Ring::new(variables, domain).unwrap().with_order(order).unwrap();
            ring.module = (round % 7 == 0).then_some((ModuleOrder::Top, 2));
            let step = rng.choice([1, 1, 20, 1 << 20]).unwrap();
            let draw = |rng: &mut fastrand::Rng, rank: usize| {
                let fraction =
                    num_rational::BigRational::new(rng.i64(-9..9).into(), (2 * rng.i64(0..3) + 1).into());
                let monomial = Monomial::from_exponents([(); 3].map(|()| step * rng.u32(..3)));
                (ring.domain.fraction(fraction).unwrap(), monomial.in_component(rng.u32(..rank as u32)))
            };
            let polynomials = [(); 5].map(|()| ring.collect([(); 4].map(|()| draw(&mut rng, ring.rank()))));
            let action = Action::new(&ring, &budget);
            let polynomials = polynomials.each_ref();
            let mut divider = Divider::new(&action, &polynomials, &[2, 0, 1]);
            let parts = [(); 2].map(|()| (draw(&mut rng, 1), rng.usize(..5)));
            let dividend =
                parts.map(|((scale, multiplier), polynomial)| Part { scale, multiplier, polynomial }).into();
            let refuse = |reducer: usize, multiplier: &Monomial| Ok(reducer != 2 || multiplier.is_one());
            let filter: Filter = (round % 2 == 0).then_some(&refuse);
            let expected = plain::remainder(divider.divisors, &dividend, filter, 1).unwrap().pop();
            assert_eq!(divider.remainder(&dividend, filter).unwrap(), expected, "round {round}");
            remainders += usize::from(expected.is_some());
        }
        assert!((300..600).contains(&remainders));
    }
}
