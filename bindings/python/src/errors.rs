//! The library's errors as the exceptions of `sigbasis.errors`.

use pyo3::import_exception;
use pyo3::prelude::*;
use sigbasis::{Error, Limit};

import_exception!(sigbasis.errors, InputError);
import_exception!(sigbasis.errors, UnsupportedError);
import_exception!(sigbasis.errors, LimitError);
import_exception!(sigbasis.errors, TimeLimitError);
import_exception!(sigbasis.errors, VerificationError);

pub fn exception(error: Error) -> PyErr {
    let message = error.to_string();
    match error {
        Error::Input(input) => {
            let (line, column) = input.place().unzip();
            InputError::new_err((message, line, column))
        }
        Error::Limit(Limit::Time) => TimeLimitError::new_err(message),
        Error::Limit(_) => LimitError::new_err(message),
        Error::Unverified(_) => VerificationError::new_err(message),
        Error::Io(_) => pyo3::exceptions::PyOSError::new_err(message),
        _ => UnsupportedError::new_err(message),
    }
}

pub fn bad_input(message: impl Into<String>) -> PyErr {
    InputError::new_err(message.into())
}

pub fn warn(py: Python, message: &str) -> PyResult<()> {
    py.import("warnings")?.call_method1("warn", (message,)).map(drop)
}

pub trait OrRaise<T> {
    fn or_raise(self) -> PyResult<T>;
}

impl<T> OrRaise<T> for sigbasis::Result<T> {
    fn or_raise(self) -> PyResult<T> {
        self.map_err(exception)
    }
}

/// The value that the library knows by the name `name`.
pub fn named<T: std::str::FromStr<Err = Error>>(name: &Bound<PyAny>) -> PyResult<T> {
    let name: String = name.extract()?;
    name.parse().map_err(|error| bad_input(format!("{name:?}: {error}")))
}

/// The same for a list of names, or one string with commas between them.
pub fn all_named<T: std::str::FromStr<Err = Error>>(names: &Bound<PyAny>) -> PyResult<Vec<T>> {
    let is_text = names.is_instance_of::<pyo3::types::PyString>();
    let names = if is_text { names.call_method1("split", (",",))? } else { names.clone() };
    names.try_iter()?.map(|name| named(&name?.call_method0("strip")?)).collect()
}
