//! Writing certificates, and verdicts on them.

use std::io::Write;

use super::check_extent;
use super::verdict::{Statement, Verdict};
use crate::check::Trial;
use crate::check::certificate::{self, Certified, Writer};
use crate::ideal::derive::{derive, derived_basis, require_graded};
use crate::ideal::differential::Prolongation;
use crate::system::{Basis, Extent, Options, Result, System};

/// Whether `bytes` begin as a certificate does.
pub fn is_certificate(bytes: &[u8]) -> bool {
    bytes.starts_with(certificate::MAGIC)
}

/// Whether a certificate proves that the basis in it is the reduced Gröbner basis of `system`. No engine runs.
/// [`Verdict::basis`] gives that basis. A truncated certificate is refuted if the options demand more.
///
/// # Errors
/// If the certificate is damaged, or a limit is reached.
pub fn check_certificate(system: &System, certificate: &[u8], options: &Options) -> Result<Verdict> {
    let options = &options.started();
    let prolongation = Prolongation::of(system, options)?;
    let system = &*prolongation.system;
    let verdict = |violation, degree| {
        Verdict::new(Statement::Certificate, system, violation, Extent::bounded(degree, prolongation.order))
    };
    let mut trial = Trial::new(options);
    Ok(match certificate::verify(system, certificate, &mut trial)? {
        Ok(Certified { basis, max_degree }) => {
            require_graded(system, max_degree)?;
            let proved = verdict(None, max_degree).with_certainty(trial.certainty).with_basis(basis);
            check_extent(system, proved.extent(), options).unwrap_or(proved)
        }
        // Chance can hide a fault of a certificate, but cannot invent one.
        Err(violation) => verdict(Some(violation), None),
    })
}

/// Computes the reduced Gröbner basis, and writes a certificate of it to `out`.
///
/// ```
/// use sigbasis::{Options, System, certified_basis, check_certificate};
/// let system: System = "x,y\n7\nx^2-y, x*y-1".parse()?;
/// let options = Options::new();
/// let mut certificate = Vec::new();
/// let basis = certified_basis(&system, &options, &mut certificate)?;
/// assert_eq!(check_certificate(&system, &certificate, &options)?.basis(), Some(basis.system()));
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// If writing fails, or a limit is reached. What was written by then is no valid certificate.
pub fn certified_basis(system: &System, options: &Options, mut out: impl Write + Send) -> Result<Basis> {
    certify(system, &options.started(), &mut out)
}

fn certify(system: &System, options: &Options, out: &mut (dyn Write + Send)) -> Result<Basis> {
    let prolongation = Prolongation::of(system, options)?;
    let system = &*prolongation.system;
    crate::oracle::pid::require_principal(&system.ring)?;
    let mut writer = Writer::new(system, out);
    let basis = if options.verify || options.prove {
        derived_basis(system, options, Some(&mut writer), &mut Trial::new(options))?
    } else {
        derive(system, options, &mut writer)?
    };
    writer.finish(&basis.system, basis.extent.degree())?;
    Ok(prolongation.mark(basis))
}
