//! The bridge to the oracle for two-sided ideals.

use sigbasis_reference::free::{
    self as reference, Algebra, Counts, Enumeration, Labelled, ModuleOrder, Poly, Rules,
};
use sigbasis_reference::pid::Integers;
use sigbasis_reference::{Ring, Stop};

use super::convert::{PlainField, PlainRing, block_sizes, within};
use super::domain::{AnyField, Number, OracleRing};
use crate::arithmetic::WeightOrder;
use crate::arithmetic::bimodule::{Bimonomial, SignedRules};
use crate::arithmetic::words::monomial;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::statistics::Counter;
use crate::system::{
    Basis, Budget, CofactorTerm, Element, Error, Extent, Options, Polynomial, Result, Signature,
    SignatureBasis, SignatureOrder, Statistics, Strategy, System,
};

/// Fails unless the oracle takes the system and the options.
fn admit(system: &System, options: &Options) -> Result<()> {
    if options.strategy != Strategy::default() {
        return Err(Error::unsupported("for two-sided ideals there is no choice of strategy"));
    }
    system.require_short_words()
}

/// The reduced basis: by Algorithm 2 in Schreyer's order, or by Buchberger's algorithm in a block order.
pub(crate) fn groebner_basis(system: &System, options: &Options) -> Result<Basis> {
    system.require_boundable(options.max_degree)?;
    admit(system, options)?;
    if let OracleRing::Integers(ring) = OracleRing::of(&system.ring.domain)? {
        return strong_basis(&ring, system, options);
    }
    let field = &OracleRing::field(&system.ring.domain)?.within(&options.budget);
    let mut rules = Rules::default();
    rules.criteria = true;
    rules.signatures_only = true;
    rules.max_degree = options.max_degree;
    within(&options.budget, |stop| {
        let (algebra, generators) = import(field, system, stop);
        let basis = match Enumeration::new(&algebra, &generators, ModuleOrder::Schreyer, rules) {
            Ok(run) => run.reduced_basis()?,
            Err(_) => {
                let (basis, _) = reference::buchberger(&algebra, &generators, rules.max_degree)?;
                reference::interreduce(&algebra, &basis)?
            }
        };
        let skips = |&bound: &u64| {
            generators.iter().filter_map(|f| f.lm()).any(|lead| algebra.degree(lead) > bound)
                || reference::largest_ambiguity(&algebra, &basis) > bound
        };
        let extent = rules.max_degree.filter(skips).map_or(Extent::Complete, Extent::Degree);
        let basis = system.with_polynomials(basis.iter().map(export).collect_vec());
        Ok(Basis { extent, ..Basis::new(basis, Statistics::default()) })
    })
}

/// The reduced strong basis over Z.
fn strong_basis(ring: &Integers, system: &System, options: &Options) -> Result<Basis> {
    within(&options.budget, |stop| {
        let algebra = algebra(ring, system, stop);
        let import = |f: &Polynomial| {
            algebra.polynomial(f.terms().map(|(c, w)| (w.letters().collect_vec(), ring.import(&c))))
        };
        let generators = system.polynomials.iter().map(import).collect_vec();
        let (basis, is_complete) = reference::strong_basis(&algebra, &generators, options.max_degree)?;
        let export = |f: &Poly<Integers>| {
            Polynomial::from_terms(f.terms().iter().map(|(word, c)| (ring.export(c), monomial(word))))
        };
        let extent = options.max_degree.filter(|_| !is_complete).map_or(Extent::Complete, Extent::Degree);
        let basis = system.with_polynomials(basis.iter().map(export).collect_vec());
        Ok(Basis { extent, ..Basis::new(basis, Statistics::default()) })
    })
}

/// The minimal signature basis with its cofactors, by Algorithm 1.
pub(crate) fn signature_basis(system: &System, options: &Options) -> Result<SignatureBasis> {
    admit(system, options)?;
    let field = &OracleRing::field(&system.ring.domain)?.within(&options.budget);
    let order = system.fair_order(options.signature_order)?;
    let module_order = match order {
        SignatureOrder::Schreyer => ModuleOrder::Schreyer,
        SignatureOrder::Top => ModuleOrder::Top,
        SignatureOrder::Pot => ModuleOrder::Pot,
        SignatureOrder::DegreePot => ModuleOrder::DegreePot,
    };
    let mut rules = Rules::default();
    rules.max_degree = options.max_degree;
    let stop = || options.budget.check().is_err();
    let (algebra, generators) = import(field, system, &stop);
    let mut run = Enumeration::new(&algebra, &generators, module_order, rules).expect("the order is fair");
    let truncated = options.max_degree.map_or(Extent::Complete, Extent::Degree);
    let extent = loop {
        match run.step() {
            Err(_) => break Extent::Interrupted,
            Ok(_) if run.frontier().is_some() => break truncated,
            Ok(true) => {}
            Ok(false) => break if system.is_graded() { truncated } else { Extent::Complete },
        }
    };
    let elements =
        sigtree(system, order, run.basis().iter().chain(run.syzygies()).map(element).collect_vec())?;
    let Counts { reductions, zero_reductions, .. } = run.counts();
    let mut statistics = Statistics::default();
    let new = run.basis().len() as u64;
    let rewritten = reductions - zero_reductions - new;
    [
        (Counter::Signatures, reductions),
        (Counter::Rewrite, rewritten),
        (Counter::ZeroReductions, zero_reductions),
        (Counter::NewElements, new),
    ]
    .into_iter()
    .for_each(|(counter, count)| statistics.add(counter, count));
    Ok(SignatureBasis { extent, statistics, ..SignatureBasis::new(system.ring.clone(), order, elements) })
}

/// Sorts the elements, drops the syzygies that are trivial or multiples of others, and gives each of the rest
/// the parent whose multiple has the least lead.
fn sigtree(
    system: &System,
    order: SignatureOrder,
    elements: Vec<(Bimonomial, Element)>,
) -> Result<Vec<Element>> {
    // This also runs once a limit has been reached, and takes less time than finding the elements did.
    let unlimited = Budget::default();
    let mut basis = SignedRules::new(system, order, &unlimited)?;
    let mut elements = elements;
    let mut kept = Vec::new();
    elements.sort_on(|element| basis.key(&element.0));
    for (sigma, mut element) in elements {
        if element.polynomial.is_zero() && basis.is_syzygy(&sigma, usize::MAX) {
            continue;
        }
        if let Some(reductant) = basis.reductant(&sigma, usize::MAX) {
            element.parent = Some(reductant.element - basis.rank);
            element.multiplier = monomial(&reductant.left);
            element.right_multiplier = monomial(&reductant.right);
        }
        basis.push(&element)?;
        kept.push(element);
    }
    Ok(kept)
}

fn algebra<'a, R: Ring>(ring: &'a R, system: &System, stop: Stop<'a>) -> Algebra<'a, R> {
    let order = WeightOrder::of(&system.ring);
    let weights = (0..system.ring.variables.len()).map(|letter| order.weight(letter) as u32).collect_vec();
    Algebra::new(ring, &weights, stop).with_blocks(&block_sizes(&system.ring))
}

fn import<'a>(
    field: &'a AnyField,
    system: &System,
    stop: Stop<'a>,
) -> (Algebra<'a, AnyField>, Vec<Poly<AnyField>>) {
    let algebra = algebra(field, system, stop);
    let import = |f: &Polynomial| {
        algebra.polynomial(f.terms().map(|(c, w)| (w.letters().collect_vec(), field.import(&c))))
    };
    let generators = system.polynomials.iter().map(import).collect_vec();
    (algebra, generators)
}

fn export(f: &Poly<AnyField>) -> Polynomial {
    Polynomial::from_terms(f.terms().iter().map(|(word, c)| (AnyField::export(c), monomial(word))))
}

fn element(g: &Labelled<Number>) -> (Bimonomial, Element) {
    let term = |(s, c): &(reference::Signature, _)| CofactorTerm {
        right: monomial(&s.right),
        ..CofactorTerm::new(AnyField::export(c), monomial(&s.left), s.index)
    };
    let reference::Signature { left, index, right } = g.signature().clone();
    let sigma = Bimonomial { left, index, right };
    let element = Element::new(Signature::from(&sigma), export(&g.polynomial));
    (sigma, Element { cofactors: Some(g.label.terms().iter().map(term).collect()), ..element })
}
