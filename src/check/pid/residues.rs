//! Lists over Z/n as lists over Z.
//!
//! A unit takes a leading coefficient c to gcd(c, n). After that, one leading term divides another modulo n exactly if
//! it does over Z. So the list is a strong basis exactly if it is one over Z together with the n·eᵢ, whose
//! S-polynomials are the multiples that annihilate a leading coefficient.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use crate::system::collecting::Collect;
use crate::system::{
    Budget, Coefficient, CofactorTerm, Cofactors, Domain, Monomial, Polynomial, Result, Ring, System,
};

/// The preimage over Z of a submodule over Z/n.
pub(super) struct Preimage {
    /// Each element times its unit, and then n·eᵢ for each component that occurs.
    pub system: System,
    pub units: Vec<Coefficient>,
    domain: Domain,
}

impl Preimage {
    /// `None` unless the coefficients are residues modulo a composite number.
    pub(super) fn of(list: &System, budget: &Budget) -> Result<Option<Preimage>> {
        let System { ring, polynomials } = list;
        let Domain::Residues(modulus) = &ring.domain else { return Ok(None) };
        let n = BigInt::from(modulus.value().clone());
        let unit = |f: &Polynomial| budget.check().map(|()| normaliser(&f.leading_coefficient(), &n));
        let units = polynomials.iter().map(unit).try_collect_vec()?;
        let used: BTreeSet<_> =
            polynomials.iter().flat_map(Polynomial::monomials).map(Monomial::component).collect_tree();
        let relations =
            used.into_iter().map(|i| Polynomial::term(n.clone().into(), Monomial::one().in_component(i)));
        let polynomials =
            units.iter().zip(polynomials).map(|(unit, f)| ring.scale(unit, f)).chain(relations).collect_vec();
        let system = System { ring: Ring { domain: Domain::Integers, ..ring.clone() }, polynomials };
        Ok(Some(Preimage { system, units, domain: ring.domain.clone() }))
    }

    /// A combination of `system` as one of the list modulo n.
    pub(super) fn image(&self, combination: Cofactors) -> Result<Cofactors> {
        let mut terms = Vec::new();
        for term in combination.terms {
            let Some(unit) = self.units.get(term.index) else { continue };
            let coefficient = self.domain.mul(unit, &self.domain.admit(&term.coefficient)?);
            terms.extend((!coefficient.is_zero()).then_some(CofactorTerm { coefficient, ..term }));
        }
        Ok(terms.into_iter().collect())
    }
}

/// A unit modulo `n` whose product with `c` is gcd(c, n). It is 1 if `c` divides `n`, or is zero.
fn normaliser(c: &Coefficient, n: &BigInt) -> Coefficient {
    let c = c.to_integer().expect("a residue is an integer");
    let gcd = c.gcd(n);
    let period = n / &gcd;
    if period.is_one() {
        return Coefficient::ONE;
    }
    // The inverse modulo n/gcd has a representative that is a unit modulo n, and such are dense.
    let mut unit = (c / gcd).modinv(&period).expect("the two are coprime");
    while !unit.gcd(n).is_one() {
        unit += &period;
    }
    unit.into()
}
