//! The entry points of reading.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use super::context::{Context, Listener, Supplied};
use super::dialect::Dialect;
use super::list::read_list;
use super::system::Origin;
use super::{claim, names, source, system, variables};
use crate::system::{Domain, Error, Options, Order, Problem, Result, Ring, System};

/// A reader that supplies or overrides parts of the ring, heeds limits, and reports warnings.
///
/// ```
/// let reading = sigbasis::text::Reading::new().coefficients("7".parse()?);
/// let problem = reading.generators("x10^2 = x2, x2 != 0")?;
/// assert_eq!(problem.to_string(), "x2,x10\n7\nx10^2+6*x2,\nx2 != 0\n");
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Reading {
    supplied: Supplied,
    limits: Option<Options>,
    on_warning: Option<Listener>,
    on_member: Option<Listener>,
}

impl Reading {
    /// A reader that takes each text at its word, has no limit of time, and keeps its warnings to itself.
    pub fn new() -> Reading {
        Reading::default()
    }

    /// Gives the variables, as a line such as `x,y` or `x1..x5`.
    ///
    /// # Errors
    /// If the line is malformed.
    pub fn variables(mut self, line: &str) -> Result<Reading> {
        self.supplied.variables = Some(variables::read(line, 0..line.len())?);
        Ok(self)
    }

    /// Gives the coefficients. The numbers of a text are read in them.
    pub fn coefficients(mut self, domain: Domain) -> Reading {
        self.supplied.domain = Some(domain);
        self
    }

    /// Gives the monomial order.
    pub fn order(mut self, order: Order) -> Reading {
        self.supplied.order = Some(order);
        self
    }

    /// Gives the algebra, by its name in the header `algebra:`.
    ///
    /// # Errors
    /// If no algebra has this name.
    pub fn algebra(mut self, name: &str) -> Result<Reading> {
        self.supplied.algebra = Some(names::algebra(name)?);
        Ok(self)
    }

    /// Has each call heed the timeout and the cancellation of `options`. A word that is too long to compute with is
    /// then refused at once, with its place.
    pub fn limits(self, options: &Options) -> Reading {
        Reading { limits: Some(options.clone()), ..self }
    }

    /// Calls `listener` for each reading that is documented but may surprise.
    pub fn on_warning(self, listener: impl Fn(&str) + Send + Sync + 'static) -> Reading {
        Reading { on_warning: Some(Arc::new(listener)), ..self }
    }

    /// Calls `listener` with each polynomial, equation or inequation of a list, as it is written. JSON has no such lists.
    pub fn on_member(self, listener: impl Fn(&str) + Send + Sync + 'static) -> Reading {
        Reading { on_member: Some(Arc::new(listener)), ..self }
    }

    /// Reads a file: our format, JSON, or the declarations of another program. With variables or coefficients
    /// given, the file may lack its header.
    ///
    /// # Errors
    /// If the text is malformed, could be read in two ways, or passes a limit.
    pub fn problem(&self, bytes: &[u8]) -> Result<Problem> {
        self.run(&|context| system::read(&source::decode(bytes)?, Origin::File, context))
    }

    /// Reads generators without a header. Unless they are given, the variables are inferred and sorted, and the
    /// coefficients are rational.
    ///
    /// # Errors
    /// As for [`problem`](Self::problem).
    pub fn generators(&self, text: &str) -> Result<Problem> {
        self.run(&|context| system::read(text, Origin::Typed, context))
    }

    /// As [`Ring::parse_list`]. The ring is not overridden.
    ///
    /// # Errors
    /// If the text is malformed, or passes a limit.
    pub fn list(&self, ring: &Ring, text: &str) -> Result<System> {
        let polynomials = self
            .for_given_ring()
            .run(&|context| read_list(ring, text, 0..text.len(), Dialect::default(), context))?;
        Ok(System { ring: ring.clone(), polynomials })
    }

    /// As [`read_basis`]. The ring is not overridden.
    ///
    /// # Errors
    /// As for [`read_basis`], or if a limit is reached.
    pub fn basis(&self, ring: &Ring, bytes: &[u8]) -> Result<System> {
        self.for_given_ring().run(&|context| claim::read(ring, &source::decode(bytes)?, context))
    }

    fn for_given_ring(&self) -> Reading {
        Reading { supplied: Supplied::default(), ..self.clone() }
    }

    fn run<T>(&self, read: &dyn Fn(&Context) -> Result<T>) -> Result<T> {
        let budget = self.limits.as_ref().map(|options| options.started().budget).unwrap_or_default();
        budget.check()?;
        let context = Context {
            supplied: self.supplied.clone(),
            budget,
            for_computing: self.limits.is_some(),
            on_member: self.on_member.clone(),
            warnings: Default::default(),
        };
        let value = read(&context)?;
        if let Some(listener) = &self.on_warning {
            context.warnings.take().iter().for_each(|warning| listener(&warning.to_string()));
        }
        Ok(value)
    }
}

impl fmt::Debug for Reading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reading").field("supplied", &self.supplied).finish_non_exhaustive()
    }
}

/// Reads a system from the bytes of a file.
///
/// # Errors
/// If the text is malformed, could be read in two ways, passes a limit of reading, or has an inequation.
pub fn read_system(bytes: &[u8]) -> Result<System> {
    source::decode(bytes)?.parse()
}

/// Reads equations and inequations from the bytes of a file.
///
/// # Errors
/// If the text is malformed, could be read in two ways, or passes a limit of reading.
pub fn read_problem(bytes: &[u8]) -> Result<Problem> {
    Reading::new().problem(bytes)
}

/// Reads polynomials of `ring` as sigbasis, msolve, grobx, Singular, Macaulay2 or SymPy print a basis, as JSON, or as
/// a plain list. The form is detected. Nothing is assumed of the polynomials, and zeros among them are kept.
///
/// ```
/// let system: sigbasis::System = "x,y\n0\nx^2-y".parse()?;
/// let claim = sigbasis::text::read_basis(system.ring(), b"_[1]=3x2-3y")?;
/// assert_eq!(claim.to_string(), "x,y\n0\n3*x^2-3*y\n");
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// If the text is malformed, is no basis, or names an algebra, variables or coefficients other than `ring`'s.
pub fn read_basis(ring: &Ring, bytes: &[u8]) -> Result<System> {
    Reading::new().basis(ring, bytes)
}

impl FromStr for System {
    type Err = Error;

    fn from_str(text: &str) -> Result<System> {
        system::read_equations(text, &Context::default())
    }
}

impl FromStr for Problem {
    type Err = Error;

    fn from_str(text: &str) -> Result<Problem> {
        system::read(text, Origin::File, &Context::default())
    }
}
