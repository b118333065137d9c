//! Polynomials in the parameters, over Z or GF(p), in the form that gcds want.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use num_integer::Integer;
use num_traits::Zero;

use super::Meter;
use super::univariate::weight;
use crate::system::collecting::Collect;
use crate::system::{Coefficient, Domain, Limit, Monomial, Result};

/// Nonzero coefficients by their exponents, so the last term leads in lex.
pub(super) type Sparse = BTreeMap<Vec<u32>, Coefficient>;

/// The ring Z\[a,b,…\] or GF(p)\[a,b,…\].
#[derive(Clone, Copy)]
pub(super) struct Multivariate<'a> {
    pub numbers: &'a Domain,
    pub variables: usize,
    pub meter: Meter<'a>,
}

impl Multivariate<'_> {
    pub(super) fn constant(self, c: Coefficient) -> Sparse {
        (!c.is_zero()).then(|| (vec![0; self.variables], c)).into_iter().collect_tree()
    }

    pub(super) fn degrees(self, f: &Sparse) -> Vec<u32> {
        (0..self.variables).map(|v| f.keys().map(|exponents| exponents[v]).max().unwrap_or(0)).collect_vec()
    }

    pub(super) fn add_term(self, f: &mut Sparse, exponents: Vec<u32>, c: Coefficient) {
        match f.entry(exponents) {
            Entry::Vacant(free) if !c.is_zero() => drop(free.insert(c)),
            Entry::Vacant(_) => {}
            Entry::Occupied(mut old) => match self.numbers.add(old.get(), &c) {
                sum if sum.is_zero() => drop(old.remove()),
                sum => drop(old.insert(sum)),
            },
        }
    }

    /// Adds `g` times a term to `f`.
    fn add_multiple(self, f: &mut Sparse, shift: &[u32], c: &Coefficient, g: &Sparse) -> Result<()> {
        (self.meter)(g.len() as u64 * weight(c))?;
        for (exponents, d) in g {
            let sum = |(a, b): (&u32, &u32)| a.checked_add(*b).filter(|&sum| sum <= Monomial::MAX_EXPONENT);
            let product = exponents.iter().zip(shift).map(sum).collect_some().ok_or(Limit::Exponent)?;
            self.add_term(f, product, self.numbers.mul(c, d));
        }
        Ok(())
    }

    /// `sum + f·g`.
    pub(super) fn plus_product(self, mut sum: Sparse, f: &Sparse, g: &Sparse) -> Result<Sparse> {
        f.iter().try_for_each(|(shift, c)| self.add_multiple(&mut sum, shift, c, g))?;
        Ok(sum)
    }

    pub(super) fn times(self, f: &Sparse, g: &Sparse) -> Result<Sparse> {
        self.plus_product(Sparse::new(), f, g)
    }

    /// `f / g`, if the nonzero `g` divides `f`.
    pub(super) fn quotient(self, f: &Sparse, g: &Sparse) -> Result<Option<Sparse>> {
        let (lead, divisor) = g.last_key_value().expect("a divisor is not zero");
        if divisor.is_one() && lead.iter().all(|&exponent| exponent == 0) {
            return Ok(Some(f.clone()));
        }
        let inverse = self.numbers.inverse(divisor);
        let over = |c: &Coefficient| match &inverse {
            Some(inverse) => Some(self.numbers.mul(c, inverse)),
            None => {
                let (quotient, remainder) = c.to_integer()?.div_rem(&divisor.to_integer()?);
                remainder.is_zero().then(|| quotient.into())
            }
        };
        let room = self.degrees(f).iter().zip(self.degrees(g)).map(|(a, b)| a.checked_sub(b)).collect_vec();
        let mut rest = f.clone();
        let mut quotient = Sparse::new();
        while let Some((exponents, c)) = rest.last_key_value() {
            let difference = |v: usize| exponents[v].checked_sub(lead[v]).filter(|&e| Some(e) <= room[v]);
            let shift: Option<Vec<u32>> = (0..self.variables).map(difference).collect_some();
            let Some((shift, c)) = shift.zip(over(c)) else { return Ok(None) };
            self.add_multiple(&mut rest, &shift, &self.numbers.neg(&c), g)?;
            quotient.insert(shift, c);
        }
        Ok(Some(quotient))
    }

    /// `f / g`, for a known divisor.
    pub(super) fn over(self, f: &Sparse, g: &Sparse) -> Result<Sparse> {
        Ok(self.quotient(f, g)?.expect("a gcd divides"))
    }
}
