//! Arguments, copied into the library's types. Each function is unsafe for one reason: a pointer that is not null must
//! point to what its type describes, for the length of the call.

use std::ffi::{CStr, c_char};
use std::str::FromStr;
use std::time::Duration;

use sigbasis::{
    BigRational, Coefficient, Domain, Error, GeneratorOrder, Monomial, SchreyerMonomial, SignatureBasis,
    SignatureOrder, System,
};

use crate::output::Failure;
use crate::types::{Options, Polynomials, Ring, Signatures};

/// A larger number is taken for a mistake, before any memory is spent on it.
const MAX_VARIABLES: usize = 1 << 20;

type Result<T> = std::result::Result<T, Failure>;

/// What every call takes.
pub struct Arguments {
    pub system: System,
    pub options: sigbasis::Options,
}

impl Arguments {
    pub unsafe fn read(
        ring: *const Ring,
        generators: *const Polynomials,
        options: *const Options,
    ) -> Result<Arguments> {
        // SAFETY: see the module.
        unsafe {
            let ring = required(ring, "ring")?.read()?;
            let system = required(generators, "generators")?.read(&ring, "generators")?;
            Ok(Arguments {
                system,
                options: options.as_ref().map_or(Ok(sigbasis::Options::new()), Options::read)?,
            })
        }
    }
}

pub fn require_field(system: &System) -> Result<()> {
    match system.ring().domain().is_field() {
        true => Ok(()),
        false => Err(Failure::bad("ring", "signatures in arrays have no coefficients, so they need a field")),
    }
}

pub unsafe fn required<'a, T>(pointer: *const T, name: &str) -> Result<&'a T> {
    // SAFETY: see the module.
    Ok(&unsafe { array(pointer, Some(1), name) }?[0])
}

/// `length` is `None` if it has overflowed.
unsafe fn array<'a, T>(pointer: *const T, length: Option<usize>, name: &str) -> Result<&'a [T]> {
    match length.filter(|&length| length <= isize::MAX as usize / size_of::<T>()) {
        None => Err(Failure::bad(name, "no array can be this long")),
        Some(0) => Ok(&[]),
        Some(_) if pointer.is_null() => Err(Failure::bad(name, "it is NULL")),
        Some(_) if !pointer.is_aligned() => Err(Failure::bad(name, "it is not aligned")),
        // SAFETY: the pointer is aligned and not null, and the size fits; for the rest see the module.
        Some(length) => Ok(unsafe { std::slice::from_raw_parts(pointer, length) }),
    }
}

pub unsafe fn text<'a>(pointer: *const c_char, name: &str) -> Result<Option<&'a str>> {
    // SAFETY: the pointer is not null; for the rest see the module.
    let string = (!pointer.is_null()).then(|| unsafe { CStr::from_ptr(pointer) });
    string.map(CStr::to_str).transpose().map_err(|_| Failure::bad(name, "it is not UTF-8"))
}

pub unsafe fn named<T: FromStr<Err = Error>>(pointer: *const c_char, name: &str) -> Result<Option<T>> {
    // SAFETY: see the module.
    unsafe { text(pointer, name) }?.map(str::parse).transpose().map_err(|error| Failure::bad(name, error))
}

impl Ring {
    unsafe fn read(&self) -> Result<sigbasis::Ring> {
        if self.variables > MAX_VARIABLES {
            return Err(Failure::bad("ring.variables", format!("the limit is {MAX_VARIABLES}")));
        }
        // SAFETY: see the module.
        let domain = match unsafe { named(self.coefficients, "ring.coefficients") }? {
            Some(domain @ (Domain::Prime(_) | Domain::Rationals | Domain::Integers)) => domain,
            _ => return Err(Failure::bad("ring.coefficients", "expected a prime, \"QQ\" or \"ZZ\"")),
        };
        // SAFETY: see the module.
        let order = unsafe { named(self.order, "ring.order") }?.unwrap_or_default();
        let ring = sigbasis::Ring::new((1..=self.variables).map(|number| format!("x{number}")), domain);
        ring.and_then(|ring| ring.with_order(order)).map_err(|error| Failure::bad("ring", error))
    }
}

impl Options {
    fn read(&self) -> Result<sigbasis::Options> {
        let options = sigbasis::Options::new()
            .threads(self.threads.max(1) as usize)
            .verify(self.verify)
            .prove(self.prove);
        let timeout = Duration::try_from_secs_f64(self.timeout)
            .map_err(|error| Failure::bad("options.timeout", error))?;
        Ok(if self.timeout == 0.0 { options } else { options.timeout(timeout) })
    }
}

impl Polynomials {
    pub unsafe fn read(&self, ring: &sigbasis::Ring, name: &str) -> Result<System> {
        let width = ring.variables().len();
        // SAFETY: see the module.
        let lengths = unsafe { array(self.lengths, Some(self.count), &format!("{name}.lengths")) }?;
        let total = lengths.iter().try_fold(0usize, |total, &length| total.checked_add(length));
        // SAFETY: see the module.
        let exponents = unsafe {
            array(
                self.exponents,
                total.and_then(|total| total.checked_mul(width)),
                &format!("{name}.exponents"),
            )
        }?;
        // SAFETY: see the module.
        let coefficients = unsafe { self.numbers(total, name) }?;
        let mut terms = coefficients
            .into_iter()
            .zip(exponents.chunks(width).map(|row| Monomial::from_exponents(row.iter().copied())));
        let mut polynomials = Vec::new();
        for (place, &length) in lengths.iter().enumerate() {
            let f = ring.polynomial(terms.by_ref().take(length));
            polynomials.push(f.map_err(|error| Failure::bad(&format!("{name}[{place}]"), error))?);
        }
        Ok(System::new(ring.clone(), polynomials)?)
    }

    unsafe fn numbers(&self, total: Option<usize>, name: &str) -> Result<Vec<Coefficient>> {
        if self.decimals.is_null() {
            // SAFETY: see the module.
            let integers = unsafe { array(self.coefficients, total, &format!("{name}.coefficients")) }?;
            return Ok(integers.iter().map(|&integer| integer.into()).collect());
        } else if !self.coefficients.is_null() {
            return Err(Failure::bad(name, "give coefficients or decimals, not both"));
        }
        let name = format!("{name}.decimals");
        let mut numbers = Vec::new();
        // SAFETY: see the module.
        for (place, &pointer) in unsafe { array(self.decimals, total, &name) }?.iter().enumerate() {
            // SAFETY: see the module.
            let number =
                unsafe { text(pointer, &name) }?.and_then(|digits| digits.parse::<BigRational>().ok());
            numbers.push(
                number
                    .ok_or_else(|| {
                        Failure::bad(&format!("{name}[{place}]"), "expected an integer or a fraction")
                    })?
                    .into(),
            );
        }
        Ok(numbers)
    }
}

impl Signatures {
    /// By way of JSON, whose reader supplies the multipliers and leaves the conventions open.
    pub unsafe fn read(&self, system: &System) -> Result<SignatureBasis> {
        let ring = system.ring();
        let width = ring.variables().len();
        let count = self.polynomials.count;
        // SAFETY: see the module.
        let polynomials = unsafe { self.polynomials.read(ring, "claim.polynomials") }?;
        // SAFETY: see the module.
        let indices = unsafe { array(self.indices, Some(count), "claim.indices") }?;
        // SAFETY: see the module.
        let monomials = unsafe { array(self.monomials, count.checked_mul(width), "claim.monomials") }?;
        // SAFETY: see the module.
        let parents = unsafe {
            array(self.parents, Some(if self.parents.is_null() { 0 } else { count }), "claim.parents")
        }?;
        let mut elements = Vec::new();
        for (place, (f, monomial)) in
            polynomials.polynomials().iter().zip(monomials.chunks(width)).enumerate()
        {
            let parent = match parents.get(place) {
                None | Some(-1) => "null".into(),
                Some(&parent) => (i128::from(parent) + 1).to_string(),
            };
            elements.push(format!(
                r#"{{"signature": {{"index": {}, "monomial": {monomial:?}}}, "polynomial": "{}", "parent": {parent}}}"#,
                indices[place] as u128 + 1,
                ring.display(f),
            ));
        }
        // SAFETY: see the module.
        let conventions = unsafe {
            [
                field::<SignatureOrder>(self.order, "signature_order")?,
                field::<GeneratorOrder>(self.generator_order, "generator_order")?,
                field::<SchreyerMonomial>(self.schreyer_monomial, "schreyer_monomial")?,
            ]
        };
        let json =
            format!(r#"{{"version": 1, {}"elements": [{}]}}"#, conventions.concat(), elements.join(","));
        sigbasis::text::read_signature_basis(system, json.as_bytes())
            .map_err(|error| Failure::bad("claim", error))
    }
}

/// The member `key` of a JSON object, or nothing for a null pointer.
unsafe fn field<T: FromStr<Err = Error> + std::fmt::Display>(
    pointer: *const c_char,
    key: &str,
) -> Result<String> {
    // SAFETY: see the module.
    Ok(unsafe { named::<T>(pointer, key) }?.map_or(String::new(), |value| format!(r#""{key}": "{value}", "#)))
}
