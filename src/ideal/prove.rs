//! Proved bases over Q.

use crate::system::{Basis, Error, Options, Result, System};

pub(crate) fn proved_basis(_: &System, _: &Options) -> Result<Basis> {
    Err(Error::unsupported("not available for this ring"))
}
