//! The module `sigbasis._native`. It converts values and calls the library; `_native.pyi` documents each name.
#![deny(unsafe_code)]

mod algebra;
mod campaign;
mod claims;
mod errors;
mod ideal;
mod results;
mod run;
mod signatures;
mod system;
mod terms;

#[pyo3::pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::algebra::{Polynomial, Ring, restore_ring};
    #[pymodule_export]
    use crate::campaign::{Report, restore_report, run_campaign};
    #[pymodule_export]
    use crate::ideal::Ideal;
    #[pymodule_export]
    use crate::signatures::{Enumeration, SignatureBasis, restore_signature_basis};
    #[pymodule_export]
    use crate::system::{System, example};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn run_command(py: Python, arguments: Vec<std::ffi::OsString>) {
        py.detach(|| sigbasis_command::run_to_exit(arguments))
    }
}
