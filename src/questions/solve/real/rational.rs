//! Rational values among approximate ones. Continued fractions suggest them, and a common factor decides.

use dashu_int::IBig;
use dashu_int::ops::DivRemEuclid;
use dashu_ratio::RBig;

use super::evaluate::{Dyadic, bits, shifted};
use crate::engine;
use crate::questions::solve::dense;
use crate::questions::solve::modular::PrimeField;
use crate::system::{Budget, Options, Result, Ring, System};

/// A fraction is suggested if it is this many bits shorter than what is known of a number.
pub(super) const MARGIN: isize = 40;

/// A fraction other than 0 that agrees with x to about `accuracy` bits, and whose two parts together are much shorter.
pub(super) fn suggestion(x: &Dyadic, accuracy: isize, budget: &Budget) -> Result<Option<RBig>> {
    let mut dividend = shifted(&x.mantissa, x.exponent.max(0));
    let mut divisor = shifted(&IBig::ONE, (-x.exponent).max(0));
    let size = bits(&dividend);
    // The last two convergents, each as numerator and denominator.
    let mut older = [IBig::ZERO, IBig::ONE];
    let mut newer = [IBig::ONE, IBig::ZERO];
    loop {
        budget.check()?;
        let (quotient, remainder) = dividend.div_rem_euclid(&divisor);
        dividend = std::mem::replace(&mut divisor, remainder.into());
        let next = [0, 1].map(|part| &quotient * &newer[part] + &older[part]);
        older = std::mem::replace(&mut newer, next);
        let [above, below] = &newer;
        if bits(above) + bits(below) + MARGIN > accuracy {
            return Ok(None);
        }
        // The remainder, over the first dividend times the denominator, is the relative error of the convergent.
        if !above.is_zero() && (divisor.is_zero() || size + bits(below) - bits(&divisor) + 4 >= accuracy) {
            return Ok(Some(RBig::from_parts_signed(above.clone(), below.clone())));
        }
        if divisor.is_zero() {
            return Ok(None);
        }
    }
}

/// The primitive greatest common divisor of two integer polynomials, of which the first is primitive.
pub(super) fn common_factor(ring: &Ring, f: &[IBig], g: &[IBig], options: &Options) -> Result<Vec<IBig>> {
    if g.iter().all(IBig::is_zero) {
        return Ok(f.to_vec());
    }
    let both = System { ring: ring.clone(), polynomials: vec![dense::sparse(f), dense::sparse(g)] };
    let modulo_prime = |image: &System, options: &Options| {
        let field = PrimeField::of(&image.ring, &options.budget)?;
        let [f, g] = [0, 1].map(|place| field.import(&image.polynomials[place]));
        Ok(vec![dense::sparse(&field.gcd(f, g)?)])
    };
    let monic = engine::from_images(&both, &options.clone().threads(1), &modulo_prime)?.0;
    Ok(dense::cleared(&monic[0]).0)
}
