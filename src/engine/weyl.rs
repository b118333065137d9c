//! Products in a Weyl algebra. By Leibniz's rule ∂ᵇ xᶜ = Σₖ C(b,k)·C(c,k)·k! · xᶜ⁻ᵏ ∂ᵇ⁻ᵏ, so a product has the
//! lead of the commutative one and lower terms.

use dashu_int::UBig;

use super::account::Account;
use super::monomial::{Layout, Table, Words};
use super::stop::Attempt;

/// Appends the terms of `left · right`, the commutative product first, with their monomials as numbers in `table`.
pub(crate) fn multiply(
    layout: &Layout,
    left: &Words,
    right: &Words,
    table: &mut Table,
    product: &mut Vec<(u32, UBig)>,
    account: &mut Account,
) -> Attempt<()> {
    let n = layout.variable_count() / 2;
    let first = product.len();
    product.push((table.product(left, right)?, UBig::ONE));
    for variable in 0..n {
        let order = layout.exponent(left, n + variable);
        let exponent = layout.exponent(right, variable);
        let earlier = first..product.len();
        let mut factor = UBig::ONE;
        for k in 1..=order.min(exponent) {
            account.spend((earlier.len() * factor.as_words().len()) as u64)?;
            factor = factor * (order - k + 1) * (exponent - k + 1) / k;
            let mut lost = vec![0; layout.width()];
            layout.multiply(&mut lost, variable, k)?;
            layout.multiply(&mut lost, n + variable, k)?;
            for index in earlier.clone() {
                let monomial = table[product[index].0].to_vec();
                product.push((table.quotient(&monomial, &lost)?, &product[index].1 * &factor));
            }
        }
    }
    Ok(())
}
