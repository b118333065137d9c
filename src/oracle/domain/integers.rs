//! The ring Z.

use num_bigint::BigInt;
use sigbasis_reference::pid::Integers;

use crate::oracle::convert::PlainRing;
use crate::system::Coefficient;

impl PlainRing for Integers {
    fn import(&self, c: &Coefficient) -> BigInt {
        c.to_integer().expect("coefficients over Z are integers")
    }
    fn export(&self, a: &BigInt) -> Coefficient {
        a.clone().into()
    }
}
