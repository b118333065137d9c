//! Quotients, saturations and intersections.
//!
//! Each is the kernel of a map from a free module to a sum of quotients: I ∩ J that of 1 ↦ (1, 1) in R/I ⊕ R/J,
//! and I : (g₁, …, gₖ) that of 1 ↦ (g₁, …, gₖ) in (R/I)ᵏ. The syzygy signatures of the images, after a Gröbner
//! basis of what is divided out, are the leads of the kernel (Lairez, section 4.3). Where the checkers must verify
//! each basis, or another engine computes, the kernel is read off a Gröbner basis of the graph of the map instead.
//!
//! An order that compares degrees first is usually much the faster to compute in. But a problem may be trivial in the
//! order asked for and vast in that one, so the two take turns.

use super::graded::{is_fast, is_modular};
use super::{Setting, groebner_basis};
use crate::check::{Trial, bases};
use crate::system::collecting::Collect;
use crate::system::race::{Route, race};
use crate::system::tuning::{GRADED_OPERATION_SHARE, PLAIN_QUOTIENTS};
use crate::system::{
    Algebra, Basis, Certainty, Coefficient, Domain, Error, ModuleOrder, Monomial, Options, Polynomial,
    Result, Ring, SignatureOrder, Statistics, System,
};
use crate::{engine, oracle};

/// The reduced basis of the quotient `a : b`.
///
/// If `b` is an ideal this is {f : f·b ⊂ a}, an ideal or a submodule as `a` is. If both are submodules it is the
/// ideal of the scalars that take `b` into `a`. The order is that of `a`.
///
/// ```
/// use sigbasis::{Options, System, quotient};
/// let (a, b): (System, System) = ("x,y\n7\nx^2*y, x*y^2".parse()?, "x,y\n7\nx".parse()?);
/// assert_eq!(quotient(&a, &b, &Options::new())?.system(), &"x,y\n7\ny^2, x*y".parse()?);
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// If a limit is reached, the degree is bounded, or the rings differ in more than their order or do not commute.
pub fn quotient(a: &System, b: &System, options: &Options) -> Result<Basis> {
    Operation::Quotient.apply(a, b, &options.started())
}

/// The reduced basis of the saturation `a : b^∞`: all that some power of the ideal `b` takes into `a`.
///
/// # Errors
/// As for [`quotient`], and if `b` is a submodule.
pub fn saturate(a: &System, b: &System, options: &Options) -> Result<Basis> {
    Operation::Saturation.apply(a, b, &options.started())
}

/// The reduced basis of the intersection of two ideals, left ideals or submodules, in the order of `a`.
///
/// # Errors
/// If a limit is reached, the degree is bounded, the rings differ in more than their order, or the ideals are
/// two-sided or differential.
pub fn intersect(a: &System, b: &System, options: &Options) -> Result<Basis> {
    Operation::Intersection.apply(a, b, &options.started())
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Operation {
    Quotient,
    Saturation,
    Intersection,
}

impl Operation {
    fn apply(self, a: &System, b: &System, options: &Options) -> Result<Basis> {
        self.require(&a.ring, &b.ring, options)?;
        let scalars_only = self == Operation::Quotient && b.ring.module.is_some();
        let ring = if scalars_only { a.ring.scalars() } else { a.ring.clone() };
        // Both lists travel as one system, so that one prime serves them both.
        let both = a.with_polynomials([&a.polynomials[..], &b.polynomials].concat());
        let solve_in = |route: &Ring, both: &System, options: &Options| {
            let (first, second) = both.polynomials.split_at(a.polynomials.len());
            let [first, second] =
                [first, second].map(|list| list.iter().map(|f| route.sorted(f)).collect_vec());
            // Signatures would compute with exact coefficients, where a basis of the graph is rebuilt from images.
            let swells = route.domain.has_images() && route.domain.parameters().is_some();
            let by_signatures =
                is_fast(route, options) && !options.verify && !swells && *route == route.graded();
            let certainty = Certainty::Exact;
            let mut work = Work { options, by_signatures, certainty, statistics: Statistics::default() };
            let first = work.basis(&System { ring: route.clone(), polynomials: first })?;
            let result = match self {
                Operation::Quotient if scalars_only => work.annihilator(&first, second)?,
                Operation::Quotient => work.quotient(&first, &second)?,
                Operation::Saturation => work.saturation(first, second)?,
                Operation::Intersection => work.intersection(&first, second)?,
            };
            let ring = Ring { domain: route.domain.clone(), ..ring.clone() };
            let result = if result.ring == ring { result } else { work.basis(&result.in_ring(ring))? };
            Ok(Basis { certainty: work.certainty, ..Basis::new(result, work.statistics) })
        };
        let solve = |both: &System, options: &Options| {
            in_turns(&both.ring, options, |route, options| solve_in(route, both, options))
        };
        if !is_modular(&a.ring, options) {
            return solve(&both, options);
        }
        let (polynomials, statistics) = engine::from_images(&both, options, &|image, options| {
            Ok(solve(image, options)?.system.polynomials)
        })?;
        Ok(Basis {
            certainty: Certainty::Probabilistic,
            ..Basis::new(System { ring, polynomials }, statistics)
        })
    }

    fn require(self, a: &Ring, b: &Ring, options: &Options) -> Result<()> {
        if (&a.variables, &a.domain, &a.algebra) != (&b.variables, &b.domain, &b.algebra) {
            return Err(Error::input(
                "the two systems must have the same variables, coefficients and algebra",
            ));
        }
        oracle::pid::require_principal(a)?;
        let commutes = !matches!(a.algebra, Algebra::Weyl | Algebra::FreeLeft);
        let refusal = match Setting::of(a) {
            Setting::Free => "two-sided ideals have no such operation here: its basis may be infinite",
            Setting::Differential => {
                "differential ideals have no such operation here: their bases are truncated"
            }
            _ if !commutes && self != Operation::Intersection => {
                "quotients and saturations need a commutative ring"
            }
            _ if options.max_degree.is_some() => {
                "this operation needs whole bases, so it takes no bound on the degree"
            }
            _ if self == Operation::Saturation && b.module.is_some() => {
                "a saturation is by an ideal, not by a submodule"
            }
            _ => {
                let [a, b] = [a, b].map(|ring| ring.module.map(|module| module.1));
                let fits = a == b || b.is_none() && self != Operation::Intersection;
                let kind = |rank: Option<usize>| {
                    rank.map_or("an ideal".into(), |rank| format!("a module of rank {rank}"))
                };
                let misfit =
                    || Error::input(format!("the first system is {}, but the second {}", kind(a), kind(b)));
                return fits.then_some(()).ok_or_else(misfit);
            }
        };
        Err(Error::unsupported(refusal))
    }
}

/// What `solve` gives in the graded ring or in `ring` itself, whichever ends first.
fn in_turns(
    ring: &Ring,
    options: &Options,
    solve: impl Fn(&Ring, &Options) -> Result<Basis> + Sync,
) -> Result<Basis> {
    let graded = ring.graded();
    if graded == *ring || !is_fast(ring, options) {
        return solve(&graded, options);
    }
    let routes = [
        Route { share: GRADED_OPERATION_SHARE, run: &|options| solve(&graded, options) },
        Route { share: 1, run: &|options| solve(ring, options) },
    ];
    Ok(race(options, &routes)?.1)
}

/// The steps of one operation. Each takes and returns reduced bases.
struct Work<'a> {
    options: &'a Options,
    by_signatures: bool,
    certainty: Certainty,
    statistics: Statistics,
}

impl Work<'_> {
    fn basis(&mut self, system: &System) -> Result<System> {
        let basis = groebner_basis(system, self.options)?;
        if basis.certainty != Certainty::Exact {
            self.certainty = basis.certainty;
        }
        self.statistics.absorb(&basis.statistics);
        Ok(basis.system)
    }

    fn intersection(&mut self, a: &System, b: Vec<Polynomial>) -> Result<System> {
        let b = self.basis(&a.with_polynomials(b))?;
        let one = Polynomial::constant(Coefficient::ONE);
        self.kernel(&a.ring, &[a, &b], &[one.clone(), one])
    }

    fn quotient(&mut self, a: &System, divisors: &[Polynomial]) -> Result<System> {
        self.kernel(&a.ring, &vec![a; divisors.len()], divisors)
    }

    /// The scalars that take all `vectors` into `a`.
    fn annihilator(&mut self, a: &System, vectors: Vec<Polynomial>) -> Result<System> {
        self.kernel(&a.ring.scalars(), &vec![a; vectors.len()], &vectors)
    }

    /// Powers of the generators have the same radical, so the chain stops only at the saturation.
    fn saturation(&mut self, mut a: System, mut divisors: Vec<Polynomial>) -> Result<System> {
        for round in 1.. {
            let next = self.quotient(&a, &divisors)?;
            if next == a {
                break;
            }
            a = next;
            if round >= PLAIN_QUOTIENTS {
                let square = |g| a.ring.mul(g, g, &self.options.budget);
                divisors = divisors.iter().map(square).try_collect_vec()?;
            }
        }
        Ok(a)
    }

    /// The f in `source` for which each f·`factors[j]` lies in `targets[j]`. The targets share a ring.
    fn kernel(&mut self, source: &Ring, targets: &[&System], factors: &[Polynomial]) -> Result<System> {
        let rank = source.rank();
        let width = targets.first().map_or(0, |target| target.ring.rank());
        // The graph keeps its first components for the source.
        let offset = if self.by_signatures { 0 } else { rank };
        let ring = match offset + width * targets.len() {
            0 | 1 if self.by_signatures => source.scalars(),
            total if self.by_signatures => source.clone().with_module(ModuleOrder::Top, total)?,
            total => source.clone().with_module(ModuleOrder::Pot, total)?,
        };
        let mut polynomials = Vec::new();
        for (j, target) in targets.iter().enumerate() {
            self.options.budget.check()?;
            polynomials.extend(
                target.polynomials.iter().map(|f| Polynomial::from_terms(moved(f, offset + j * width))),
            );
        }
        let known = polynomials.len();
        for i in 0..rank {
            self.options.budget.check()?;
            let image = factors.iter().enumerate().flat_map(|(j, f)| moved(f, offset + j * width + i));
            let unit = (offset > 0).then(|| (Coefficient::ONE, Monomial::one().in_component(i as u32)));
            polynomials.push(ring.collect(image.chain(unit)));
        }
        let system = System { ring, polynomials };
        if self.by_signatures {
            let solve = |system: &System, options: &Options| relations(system, known, source, options);
            if source.domain != Domain::Rationals {
                return Ok(System { ring: source.clone(), polynomials: solve(&system, self.options)? });
            }
            let (polynomials, _) = engine::from_images(&system, self.options, &solve)?;
            return self.proved(System { ring: source.clone(), polynomials }, targets, factors);
        }
        let graph = self.basis(&System::new(system.ring, system.polynomials)?)?;
        let inside = |f: &Polynomial| f.lead().is_some_and(|lead| (lead.component() as usize) < rank);
        let kernel = System::new(source.clone(), graph.polynomials.into_iter().filter(inside))?;
        if rank == 1 { Ok(kernel) } else { self.basis(&kernel) }
    }

    /// Proves a kernel over Q that came from its images. In no degree is the true one larger than modulo a prime,
    /// so it is enough that this one lies inside.
    fn proved(&self, kernel: System, targets: &[&System], factors: &[Polynomial]) -> Result<System> {
        for (target, factor) in targets.iter().zip(factors) {
            let products =
                kernel.polynomials.iter().map(|f| target.ring.mul(f, factor, &self.options.budget));
            let products = target.with_polynomials(products.try_collect_vec()?);
            if bases::outsider(target, &products, &mut Trial::new(self.options))?.is_some() {
                return Err(Error::Unverified("the images modulo primes do not lift to the kernel".into()));
            }
        }
        Ok(kernel)
    }
}

/// The reduced basis, in the order of `source`, of the relations among the generators after the first `known`.
fn relations(system: &System, known: usize, source: &Ring, options: &Options) -> Result<Vec<Polynomial>> {
    let ring = Ring { domain: system.ring.domain.clone(), ..source.clone() };
    let polynomials = engine::relations(system, known, SignatureOrder::Pot, options)?;
    let basis = match ring.rank() {
        1 => engine::interreduced(&System { ring, polynomials }, options)?,
        _ => groebner_basis(&System::new(ring, polynomials)?, options)?.system,
    };
    Ok(basis.polynomials)
}

/// The terms of `f`, this many components further on.
fn moved(f: &Polynomial, shift: usize) -> impl Iterator<Item = (Coefficient, Monomial)> {
    f.terms().map(move |(c, monomial)| (c, monomial.in_component(monomial.component() + shift as u32)))
}
