//! Reduced bases: plain, by other routes, and verified.

use super::bout::{Bout, UNAIDED, expected_basis, same, unviolated};
use crate::campaign::outcome::{Stop, Trial};
use crate::check;
use crate::system::Extent;

impl Bout<'_> {
    pub(super) fn basis(&self) -> Trial {
        let expected = expected_basis(self.case, self.limits)?;
        let found = self.subject(|options| crate::groebner_basis(self.system, options))?;
        let ring = &expected.system.ring;
        if self.is_canonical([&expected, &found]) {
            same("reduced bases", ring, expected.polynomials(), found.polynomials())
                .map_err(Stop::confirmed)?;
        }
        unviolated("the basis", ring, check::reduced(&found.system, &self.checker())?)?;
        // A basis that claims to be complete is held to that.
        let mut checker = self.checker();
        checker.max_degree = checker.max_degree.filter(|_| found.extent != Extent::Complete);
        if found.extent == Extent::Complete || self.is_canonical([&expected, &found]) {
            unviolated("the basis", ring, check::groebner_basis(&found.system, &checker)?)?;
        }
        Ok(())
    }

    pub(super) fn routes(&self) -> Trial {
        let system = self.system;
        let salt = self.case.choices.salt as usize;
        let expected = self.oracle_basis(system)?;
        let options = self.case.choices.options(self.limits.bounded(1));
        let (route, found) = match salt % 3 {
            0 => return self.resumed(salt as i64 / 3 % 64),
            1 if system.ring.is_polynomial_ring() => {
                ("homogenising", crate::groebner_basis_by_homogenising(system, &self.unaided())?)
            }
            _ => {
                let (first, second) = system.polynomials.split_at(system.polynomials.len() / 2);
                let [first, second] = [first, second]
                    .map(|part| crate::groebner_basis(&system.with_polynomials(part.to_vec()), &options));
                ("adding two bases", crate::sum_of_bases(&first?, &second?, &options)?)
            }
        };
        same(&format!("bases by {route}"), &system.ring, &expected.polynomials, found.polynomials())
            .map_err(Stop::confirmed)
    }

    pub(super) fn verify(&self) -> Trial {
        let plain = crate::groebner_basis(self.system, &self.unaided())?;
        if !self.is_canonical([&plain, &plain]) {
            return Err(Stop::Declined("a truncated basis of inhomogeneous words has no certificate".into()));
        }
        let ring = &plain.system.ring;
        let mut certificate = Vec::new();
        let options = self.case.choices.options(self.limits.bounded(UNAIDED * UNAIDED)).verify(true);
        let verified = crate::certified_basis(self.system, &options, &mut certificate)?;
        same("verified and plain bases", ring, verified.polynomials(), plain.polynomials())?;
        let verdict = crate::check_certificate(self.system, &certificate, &self.checker())?;
        match verdict.basis() {
            Some(proved) => same("certified and plain bases", ring, &proved.polynomials, plain.polynomials()),
            None => Err(Stop::wrong("the certificate is refuted", verdict.to_string())),
        }
    }
}
