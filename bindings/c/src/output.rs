//! Results. The arrays that C reads are the buffers of vectors, which stay in place when the vectors move.

use std::ffi::{CString, c_char};
use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::null;

use sigbasis::{Basis, Certainty, Domain, Error, Polynomial, SignatureBasis, Verdict};

use crate::types::{Outcome, Polynomials, Signatures, Status};

/// Why a call has no answer.
pub struct Failure {
    status: Status,
    message: String,
}

impl Failure {
    /// The argument `name` is malformed.
    pub fn bad(name: &str, cause: impl Display) -> Failure {
        Failure { status: Status::BadInput, message: format!("{name}: {cause}") }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        let status = match error {
            Error::Input(_) | Error::Unsupported(_) => Status::BadInput,
            Error::Limit(_) => Status::Undecided,
            _ => Status::InternalError,
        };
        Failure { status, message: error.to_string() }
    }
}

/// An outcome and what it points to. The outcome comes first, so that a pointer to it is one to the whole.
#[repr(C)]
pub struct Answer {
    outcome: Outcome,
    storage: Storage,
}

#[derive(Default)]
struct Storage(Vec<Box<dyn std::any::Any>>);

impl Storage {
    /// Keeps `array` for as long as the answer lives.
    fn array<T: 'static>(&mut self, array: Vec<T>) -> *const T {
        let pointer = if array.is_empty() { null() } else { array.as_ptr() };
        self.0.push(Box::new(array));
        pointer
    }

    fn string(&mut self, text: impl Display) -> *const c_char {
        let string = CString::new(text.to_string().replace('\0', "?")).unwrap_or_default();
        self.array(string.into_bytes_with_nul()).cast()
    }

    fn polynomials(&mut self, ring: &sigbasis::Ring, list: &[&Polynomial]) -> Polynomials {
        let is_small = matches!(ring.domain(), Domain::Prime(p) if p.value().bits() < 64);
        let mut exponents = Vec::new();
        let mut coefficients = Vec::new();
        let mut decimals = Vec::new();
        for (coefficient, monomial) in list.iter().flat_map(|f| f.terms()) {
            exponents.extend(monomial.exponents(ring.variables().len()));
            match is_small {
                true => coefficients.push(coefficient.to_i64().expect("a residue is below its prime")),
                false => {
                    decimals.push(self.string(coefficient.to_rational().expect("the ring has no parameter")))
                }
            }
        }
        Polynomials {
            count: list.len(),
            lengths: self.array(list.iter().map(|f| f.term_count()).collect()),
            exponents: self.array(exponents),
            coefficients: self.array(coefficients),
            decimals: self.array(decimals),
        }
    }
}

impl Answer {
    fn new(status: Status, certainty: Certainty, message: impl Display) -> Answer {
        let mut storage = Storage::default();
        let empty = Polynomials {
            count: 0,
            lengths: null(),
            exponents: null(),
            coefficients: null(),
            decimals: null(),
        };
        let outcome = Outcome {
            status,
            exact: certainty == Certainty::Exact,
            message: storage.string(message),
            property: c"".as_ptr(),
            element: -1,
            basis: empty,
            signatures: Signatures {
                polynomials: empty,
                indices: null(),
                monomials: null(),
                parents: null(),
                order: null(),
                generator_order: null(),
                schreyer_monomial: null(),
            },
        };
        Answer { outcome, storage }
    }

    pub fn basis(basis: &Basis) -> Answer {
        let mut answer = Answer::new(Status::Ok, basis.certainty(), "");
        answer.outcome.basis =
            answer.storage.polynomials(basis.system().ring(), &Vec::from_iter(basis.polynomials()));
        answer
    }

    pub fn signatures(basis: &SignatureBasis) -> Answer {
        let mut answer = Answer::new(Status::Ok, Certainty::Exact, "");
        let storage = &mut answer.storage;
        let elements = || basis.elements.iter();
        let width = basis.ring.variables().len();
        answer.outcome.signatures = Signatures {
            polynomials: storage
                .polynomials(&basis.ring, &Vec::from_iter(elements().map(|element| &element.polynomial))),
            indices: storage.array(elements().map(|element| element.signature.index).collect()),
            monomials: storage
                .array(elements().flat_map(|element| element.signature.monomial.exponents(width)).collect()),
            parents: storage.array(elements().map(|element| position(element.parent)).collect()),
            order: storage.string(basis.order),
            generator_order: c"first-smallest".as_ptr(),
            schreyer_monomial: c"with-lead".as_ptr(),
        };
        answer
    }

    pub fn verdict(verdict: &Verdict) -> Answer {
        let status = if verdict.is_confirmed() { Status::Ok } else { Status::Refuted };
        let mut answer = Answer::new(status, verdict.certainty(), verdict);
        if let Some(violation) = verdict.violation() {
            answer.outcome.property = answer.storage.string(violation.property());
            answer.outcome.element = position(violation.element());
        }
        answer
    }
}

fn position(element: Option<usize>) -> i64 {
    element.map_or(-1, |element| element as i64)
}

/// The result of `call`, for C to own. A panic ends here.
pub fn guarded(call: &dyn Fn() -> Result<Answer, Failure>) -> *mut Outcome {
    let result = catch_unwind(AssertUnwindSafe(call)).unwrap_or_else(|panic| {
        let text =
            panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Err(Failure {
            status: Status::InternalError,
            message: format!("panic, which is a bug: {}", text.unwrap_or("no message")),
        })
    });
    let answer =
        result.unwrap_or_else(|failure| Answer::new(failure.status, Certainty::Exact, failure.message));
    Box::into_raw(Box::new(answer)).cast()
}

/// # Safety
/// `result` is null, or comes from [`guarded`] and is not used again.
pub unsafe fn free(result: *mut Outcome) {
    if !result.is_null() {
        // SAFETY: `guarded` made this pointer from a box of an `Answer`.
        drop(unsafe { Box::from_raw(result.cast::<Answer>()) });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_status() {
        let result = guarded(&|| panic!("on\0purpose"));
        // SAFETY: the result is live until it is freed, and its message is a C string.
        unsafe {
            assert_eq!((*result).status, Status::InternalError);
            assert_eq!(std::ffi::CStr::from_ptr((*result).message), c"panic, which is a bug: on?purpose");
            free(result);
        }
    }
}
