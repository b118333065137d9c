//! Z/n, by way of Z. The submodule is replaced by its preimage, which n·eᵢ and the generators span, so n is never
//! factored. Every leading coefficient of its reduced strong basis divides n. Without the n·eᵢ, that is the answer.

use std::collections::BTreeSet;

use dashu_int::IBig;
use dashu_int::ops::RemEuclid;

use super::ring::{Euclidean, Integers};
use super::routes::reduced_basis;
use crate::engine::field::big::import_natural;
use crate::system::collecting::Collect;
use crate::system::derivation::{Record, Recorder, Scalars};
use crate::system::{
    Basis, Coefficient, Domain, Modulus, Monomial, Options, Polynomial, Result, Ring, System,
};

/// The reduced strong basis modulo `modulus`, up to the bound on the degree.
pub(super) fn modular_basis(
    modulus: &Modulus,
    system: &System,
    options: &Options,
    recorder: Option<&mut dyn Recorder>,
) -> Result<Basis> {
    let modulus = IBig::from(import_natural(modulus.value()));
    let n = Integers.export(&modulus);
    let used: BTreeSet<_> =
        system.polynomials.iter().flat_map(Polynomial::monomials).map(Monomial::component).collect_tree();
    let relations = used.iter().map(|&i| Polynomial::term(n.clone(), Monomial::one().in_component(i)));
    // The zero keeps a line free for the empty sum, which each n·eᵢ equals modulo n.
    let polynomials =
        system.polynomials.iter().cloned().chain([Polynomial::zero()]).chain(relations).collect_vec();
    let preimage = System { ring: Ring { domain: Domain::Integers, ..system.ring.clone() }, polynomials };
    let mut image = recorder.map(|recorder| Image { recorder, modulus });
    if let Some(Image { recorder, .. }) = &mut image {
        let coefficients = Scalars::General(&[]);
        let line = system.polynomials.len() as u32;
        recorder.record(Record::Sum { lines: &[], coefficients })?;
        used.iter()
            .try_for_each(|_| recorder.record(Record::Equals { line, monomials: &[], coefficients }))?;
    }
    let mut basis = reduced_basis(&Integers, &preimage, options, image.as_mut().map(|image| image as _))?;
    basis.system.ring = system.ring.clone();
    basis.system.polynomials.retain(|g| g.leading_coefficient() != n);
    Ok(basis)
}

/// Passes on a derivation over Z as one over Z/n, line for line.
struct Image<'a, 'r> {
    recorder: &'a mut (dyn Recorder + 'r),
    modulus: IBig,
}

impl Image<'_, '_> {
    /// The terms whose coefficients are not zero modulo n.
    fn reduced(&self, places: &[u32], values: &[Coefficient]) -> Result<(Vec<u32>, Vec<Coefficient>)> {
        let mut terms = Vec::new();
        for (&place, c) in places.iter().zip(values) {
            let residue = Integers.import(c)?.rem_euclid(&self.modulus);
            terms.extend((!residue.is_zero()).then(|| (place, Integers.export(&residue.into()))));
        }
        Ok(terms.into_iter().unzip())
    }
}

impl Recorder for Image<'_, '_> {
    fn record(&mut self, record: Record<'_>) -> Result<()> {
        match record {
            Record::Sum { lines, coefficients: Scalars::General(values) } => {
                let (lines, values) = self.reduced(lines, values)?;
                self.recorder.record(Record::Sum { lines: &lines, coefficients: Scalars::General(&values) })
            }
            Record::Equals { line, monomials, coefficients: Scalars::General(values) } => {
                let (monomials, values) = self.reduced(monomials, values)?;
                let coefficients = Scalars::General(&values);
                self.recorder.record(Record::Equals { line, monomials: &monomials, coefficients })
            }
            other => self.recorder.record(other),
        }
    }
}
