//! Elimination of variables by name.

use crate::check::Trial;
use crate::engine;
use crate::ideal::graded::is_fast;
use crate::ideal::groebner_basis;
use crate::system::collecting::Collect;
use crate::system::{Algebra, Basis, Error, Monomial, Options, Order, Polynomial, Result, Ring, System};

/// The reduced basis of all members of the ideal that are free of the named variables, in a ring of the others.
///
/// Its order is grevlex, or deglex for a two-sided ideal. Over Q only this basis is lifted from its images.
///
/// ```
/// let curve = "t,x,y\n7\nx = t^2, y = t^3".parse()?;
/// let implicit = sigbasis::eliminate(&curve, &["t"], &sigbasis::Options::new())?;
/// assert_eq!(implicit.system(), &"x,y\n7\nx^3-y^2".parse()?);
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// If a name is no variable, none would remain, a limit is reached, the degree is bounded, or the algebra is neither
/// commutative nor two-sided free.
pub fn eliminate(system: &System, names: &[impl AsRef<str>], options: &Options) -> Result<Basis> {
    let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect_vec();
    by_names(system, &names, &options.started())
}

fn by_names(system: &System, names: &[&str], options: &Options) -> Result<Basis> {
    let variables = &system.ring.variables;
    let mut is_eliminated = vec![false; variables.len()];
    for name in names {
        let place = variables.iter().position(|variable| variable == name).ok_or_else(|| {
            Error::input(format!("cannot eliminate {name:?}: the variables are {}", variables.join(",")))
        })?;
        is_eliminated[place] = true;
    }
    if !is_eliminated.contains(&false) {
        return Err(Error::input("one variable at least must remain; `gb` prints 1 if there is no solution"));
    }
    let is_plain = matches!(system.ring.algebra, Algebra::Commutative | Algebra::Free);
    if !is_plain {
        return Err(Error::unsupported("elimination by name needs a polynomial ring or a two-sided ideal"));
    }
    if options.max_degree.is_some() {
        return Err(Error::unsupported(
            "elimination needs the whole basis, so it takes no bound on the degree",
        ));
    }
    without(system, &is_eliminated, options)
}

/// The elimination ideal without the marked variables, of which not all are marked.
pub(super) fn without(system: &System, is_eliminated: &[bool], options: &Options) -> Result<Basis> {
    let variables = 0..is_eliminated.len();
    let (mut sequence, kept): (Vec<_>, Vec<_>) = variables.partition(|&variable| is_eliminated[variable]);
    let count = sequence.len();
    sequence.extend(kept);
    let mut places = vec![0; sequence.len()];
    (0..).zip(&sequence).for_each(|(place, &variable)| places[variable] = place);
    let names = |sequence: &[usize]| sequence.iter().map(|&v| system.ring.variables[v].clone()).collect();
    let ring =
        Ring { variables: names(&sequence), order: Order::Elimination(count), ..system.ring.in_grevlex() };
    let polynomials =
        system.polynomials.iter().map(|f| renamed(f, &ring, &|v| places[v as usize])).collect_vec();
    let basis = eliminated(&System { ring: ring.clone(), polynomials }, count, options)?;

    let order = if ring.algebra.has_words() { Order::Deglex } else { Order::Grevlex };
    let ring = Ring { variables: names(&sequence[count..]), order, ..ring };
    let polynomials =
        basis.polynomials().iter().map(|f| renamed(f, &ring, &|v| v - count as u32)).collect_vec();
    Ok(Basis { system: System { ring, polynomials }, ..basis })
}

/// The elements of the reduced basis that are free of the first `count` variables, which the order eliminates.
fn eliminated(system: &System, count: usize, options: &Options) -> Result<Basis> {
    let trial = &mut Trial::new(options);
    // A proof, or a verification modulo a prime, needs the whole basis.
    if is_fast(&system.ring, options) && !options.prove && (!options.verify || trial.is_modular(&system.ring))
    {
        let basis = engine::elimination_basis(system, count, options)?;
        // An unlucky prime changes the basis, so a difference counts only if one more prime repeats it.
        let differs = |[system, image]: [&System; 2]| -> Result<bool> {
            Ok(from_whole_basis(system, count, options)?.system != *image)
        };
        let both = [system, &basis.system];
        let test = |images: [&System; 2], trial: &mut Trial| {
            Ok((differs(images)? && differs(trial.images(both)?.each_ref())?).then_some(()))
        };
        if options.verify && trial.in_images(both, test)?.is_some() {
            return Err(Error::Unverified(
                "the elimination ideal is not the one modulo random primes".into(),
            ));
        }
        return Ok(basis);
    }
    from_whole_basis(system, count, options)
}

fn from_whole_basis(system: &System, count: usize, options: &Options) -> Result<Basis> {
    let mut basis = groebner_basis(system, options)?;
    let is_free = |m: &Monomial| m.powers().iter().all(|power| power.0 as usize >= count);
    basis.system.polynomials.retain(|f| f.lead().is_some_and(is_free));
    Ok(basis)
}

/// `f` in `ring`, where each of its variables has another number.
fn renamed(f: &Polynomial, ring: &Ring, number: &dyn Fn(u32) -> u32) -> Polynomial {
    ring.collect(f.terms().map(|(c, m)| {
        let mut powers = m.powers().iter().map(|&(v, e)| (number(v), e)).collect_vec();
        if !ring.algebra.has_words() {
            powers.sort_unstable();
        }
        (c, Monomial::from_powers(powers).in_component(m.component()))
    }))
}
