//! Rows in a Weyl algebra. By Leibniz's rule ∂ᵇ xᶜ = Σₖ C(b,k)·C(c,k)·k! · xᶜ⁻ᵏ ∂ᵇ⁻ᵏ, so a product has the
//! lead of the commutative one and lower terms, and its coefficients are its own.

use dashu_int::UBig;

use super::field::{Field, Lanes};
use super::run::Run;
use super::stop::Outcome;
use super::symbolic::Multiple;

/// Appends the columns of a left multiple to the matrix, the lead first, and returns its coefficients.
pub(super) fn multiply<F: Lanes>(run: &mut Run<F>, multiple: Multiple) -> Outcome<Vec<F::Element>> {
    let (layout, field, polynomial) = (run.layout, run.context.field().clone(), multiple.polynomial as usize);
    let (n, multiplier) =
        (layout.variable_count() / 2, run.symbolic.multipliers[multiple.multiplier].to_vec());
    let mut product: Vec<(u32, F::Element)> = Vec::new();
    for (&term, coefficient) in run.supports[polynomial].iter().zip(&run.coefficients[polynomial]) {
        let (term, columns, first) = (&run.terms[term], &mut run.symbolic.columns, product.len());
        product.push((columns.product(&multiplier, term)?, coefficient.clone()));
        for variable in 0..n {
            let (order, exponent) =
                (layout.exponent(&multiplier, n + variable), layout.exponent(term, variable));
            let (earlier, mut factor) = (first..product.len(), UBig::ONE);
            for k in 1..=order.min(exponent) {
                run.context.spend(earlier.len() as u64)?;
                factor = factor * (order - k + 1) * (exponent - k + 1) / k;
                let (scale, mut lost) = (image(&field, &factor), vec![0; layout.width()]);
                layout.multiply(&mut lost, variable, k)?;
                layout.multiply(&mut lost, n + variable, k)?;
                for index in earlier.clone() {
                    let monomial = columns[product[index].0].to_vec();
                    product.push((columns.quotient(&monomial, &lost)?, field.mul(&product[index].1, &scale)));
                }
            }
        }
    }
    product[1..].sort_unstable_by_key(|term| term.0);
    product.dedup_by(|next, kept| {
        next.0 == kept.0 && {
            kept.1 = field.add(&kept.1, &next.1);
            true
        }
    });
    product.retain(|term| !field.is_zero(&term.1));
    run.symbolic.matrix.entries.extend(product.iter().map(|term| term.0));
    Ok(product.into_iter().map(|term| term.1).collect())
}

fn image<F: Field>(field: &F, value: &UBig) -> F::Element {
    let digit =
        |sum, &byte: &u8| field.add(&field.mul(&sum, &field.integer(256)), &field.integer(byte.into()));
    value.to_be_bytes().iter().fold(Default::default(), digit)
}
