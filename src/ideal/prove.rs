//! Proved bases over Q.

use super::verify::derived_basis;
use crate::check::Trial;
use crate::system::{Basis, Options, Result, System};

pub(crate) fn proved_basis(system: &System, options: &Options) -> Result<Basis> {
    derived_basis(system, options, None, &mut Trial::new(options))
}
