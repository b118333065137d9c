//! Homogenisation.

use crate::arithmetic::WeightOrder;
use crate::system::collecting::Collect;
use crate::system::{Algebra, Error, Limit, Monomial, Order, Polynomial, Result, Ring, System};

/// The generators made homogeneous with a new last variable: `h`, or `h_`, `h__`, … if that name is taken.
///
/// Under a weight order they are homogeneous for the weights, and the new variable weighs 1. Except in deglex,
/// the order of the terms is kept. All components of a vector get one degree.
///
/// # Errors
/// Unless the algebra is commutative and over a field, and no module has Schreyer's order.
pub fn homogenise(system: &System) -> Result<System> {
    let ring = &system.ring;
    if ring.algebra != Algebra::Commutative || !ring.domain.is_field() {
        return Err(Error::unsupported("only commutative polynomials over a field can be homogenised"));
    }
    if !ring.shifts().is_empty() {
        return Err(Error::unsupported("homogenising would not keep Schreyer's order of the terms"));
    }
    let n = ring.variables.len();
    let name = ring.fresh_name("h");
    let order = match &ring.order {
        Order::Weights(weights) => Order::Weights([weights, &[1][..]].concat()),
        Order::Elimination(_) | Order::Block(_) => Order::Block([ring.blocks(), vec![1]].concat()),
        Order::Matrix(rows) => {
            let last =
                (!matches!(&rows[..], [row] if row.contains(&0))).then(|| [vec![0; n], vec![1]].concat());
            Order::Matrix(rows.iter().map(|row| [row, &[0][..]].concat()).chain(last).collect_vec())
        }
        order @ (Order::Grevlex | Order::Deglex | Order::Lex) => order.clone(),
    };
    let larger = Ring::new(ring.variables.iter().chain([&name]), ring.domain.clone())?.with_order(order)?;
    let larger = Ring { module: ring.module, ..larger };
    let degree = |m: &Monomial| {
        m.powers().iter().map(|&(v, e)| WeightOrder::of(ring).weight(v as usize) * u64::from(e)).sum()
    };
    let homogeneous = |f: &Polynomial| {
        let top: u64 = f.monomials().map(degree).max().unwrap_or(0);
        let terms = f.terms().map(|(coefficient, m)| {
            let gap = u32::try_from(top - degree(m)).ok().filter(|&gap| gap <= Monomial::MAX_EXPONENT);
            let gap = gap.ok_or(Limit::Exponent)?;
            let power = Monomial::from_exponents(m.exponents(n).into_iter().chain([gap]));
            Ok((coefficient, power.in_component(m.component())))
        });
        Ok(larger.collect(terms.try_collect_vec()?))
    };
    let polynomials = system.polynomials.iter().map(homogeneous).try_collect_vec()?;
    Ok(System { ring: larger, polynomials })
}
