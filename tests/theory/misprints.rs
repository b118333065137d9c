//! Algorithms 7 and 8 of Lairez's paper exactly as printed. The checkers must reject what they return.

use pretty_assertions::assert_eq;
use sigbasis::check::{self, Violation};
use sigbasis::{
    Criterion, Element, Monomial, Schedule, Signature, SignatureBasis, SignatureOrder, Strategy, System,
};
use sigbasis_reference as reference;
use sigbasis_reference::settings::Commutative;
use sigbasis_reference::{MonomialOrder, PrimeField, Reductant, Setting, Sigset, Stop};

use crate::{gb, oracle, sig, system};

type Ring = Commutative<PrimeField>;
type Queue = Vec<reference::Signature<Ring>>;

const NEVER: Stop = &|| false;

/// Lines 61 and 62, for `G` the first `paired` elements. The queue is kept in increasing order.
fn update(queue: &mut Queue, set: &Sigset<Ring>, g: usize, paired: usize) {
    for (f, h) in (0..paired).flat_map(|h| [(g, h), (h, g)]) {
        queue.extend(set.critical_signatures(f, h, NEVER).unwrap());
    }
    queue.sort_by(|sigma, tau| set.signatures().compare(sigma, tau));
    queue.dedup();
}

fn algorithm_7(set: &mut Sigset<Ring>, choice: Reductant) {
    let mut queue = Queue::new();
    let mut paired = 0;
    loop {
        for g in paired..set.elements().len() {
            update(&mut queue, set, g, set.elements().len());
            let all = queue.clone();
            queue.retain(|sigma| !all.iter().any(|tau| tau != sigma && set.signatures().divides(tau, sigma)));
        }
        paired = set.elements().len();
        if queue.is_empty() {
            return;
        }
        let f = set.reductant(&queue.remove(0), choice).unwrap().unwrap();
        if !set.is_reduced(&f).unwrap() {
            set.insert_normal_form(f, paired, NEVER).unwrap();
        }
    }
}

fn algorithm_8(set: &mut Sigset<Ring>) {
    let mut queue = Queue::new();
    (0..set.elements().len()).for_each(|g| update(&mut queue, set, g, g));
    while let Some(degree) = queue.first().map(|sigma| set.signature_degree(sigma)) {
        let batch = queue.extract_if(.., |sigma| set.signature_degree(sigma) == degree);
        let reductants = batch.map(|sigma| set.reductant(&sigma, Reductant::Sigtree).unwrap().unwrap());
        let reducible: Vec<_> = reductants.filter(|f| !set.is_reduced(f).unwrap()).collect();
        let old = set.elements().len();
        for f in reducible {
            set.insert_normal_form(f, old, NEVER).unwrap();
            update(&mut queue, set, set.elements().len() - 1, old);
        }
    }
}

/// What `algorithm` makes of the generators, which are in grevlex modulo 32003.
fn run(system: &System, algorithm: impl Fn(&mut Sigset<Ring>)) -> SignatureBasis {
    let n = system.ring().variables().len();
    let ring = Ring::new(PrimeField::new(32003), n, MonomialOrder::Grevlex);
    let import =
        |f: &sigbasis::Polynomial| {
            ring.polynomial(f.terms().map(|(c, m)| {
                (reference::Monomial::new(&m.exponents(n)).unwrap(), c.to_i64().unwrap() as u64)
            }))
        };
    let generators = system.polynomials().iter().map(import).collect();
    let mut set = Sigset::from_generators(&ring, generators, reference::SignatureOrder::Schreyer).unwrap();
    algorithm(&mut set);
    let plain = |m: &reference::Monomial| Monomial::from_exponents(m.exponents().iter().copied());
    let export = |f: &reference::Element<Ring>| {
        let index = f.signature().index();
        let signature =
            f.signature().multiplier().times(set.elements()[index].polynomial().lm().unwrap()).unwrap();
        let terms = f.polynomial().terms().iter().map(|(m, c)| ((*c as i64).into(), plain(m)));
        let mut element =
            Element::new(Signature::new(index, plain(&signature)), system.ring().polynomial(terms).unwrap());
        if let Some(origin) = f.origin() {
            element.parent = Some(origin.element);
            element.multiplier = plain(&origin.multiplier);
        }
        element
    };
    SignatureBasis::new(
        system.ring().clone(),
        SignatureOrder::Schreyer,
        set.elements().iter().map(export).collect(),
    )
}

/// Expects no rewrite basis at `monomial ⊗ e₃`, and no Gröbner basis either.
fn assert_rejected(system: &System, claim: &SignatureBasis, monomial: &[u32]) {
    match check::rewrite_basis(system, claim, &oracle()).unwrap() {
        Some(Violation::NotRewriteBasis { signature, .. }) => {
            assert_eq!(signature, Signature::new(2, Monomial::from_exponents(monomial.iter().copied())));
        }
        verdict => panic!("{verdict:?}"),
    }
    let polynomials = claim.elements.iter().map(|f| f.polynomial.clone()).filter(|f| !f.is_zero());
    let basis = System::new(system.ring().clone(), polynomials).unwrap();
    assert!(matches!(check::groebner_basis(&basis, &oracle()), Ok(Some(Violation::SPolynomial { .. }))));
}

/// Our form of an algorithm: by descent of the sigtrees, with pruning as the only criterion.
fn assert_repaired(system: &System, schedule: Schedule, expected: &str) {
    let strategy = Strategy::new().schedule(schedule).reductant(sigbasis::Reductant::Sigtree);
    let strategy = Criterion::ALL
        .iter()
        .fold(strategy, |s, &criterion| s.criterion(criterion, criterion == Criterion::Prune));
    let options = oracle().strategy(strategy);
    let basis = sig(system, &options);
    assert_eq!(
        (check::rewrite_basis(system, &basis, &options), basis.statistics.get("requeued")),
        (Ok(None), 0)
    );
    assert_eq!(gb(system, &options), expected);
}

#[test]
fn algorithm_7_loses_signatures() {
    let system = system("x,y,z\n32003\nx^2*y^2*z^2+z^2, z^2+z, x*y*z^2+y^2");
    for choice in [Reductant::Sigtree, Reductant::Newest] {
        assert_rejected(&system, &run(&system, |set| algorithm_7(set, choice)), &[3, 2, 3]);
    }
    assert_eq!(run(&system, |set| algorithm_7(set, Reductant::Sigtree)).elements.len(), 11);
    assert_repaired(&system, Schedule::Increasing, "z^2+z, x*z+y*z, y^2*z+y^2, x*y^2+y^3, y^4+32002*z");
}

#[test]
fn algorithm_8_never_pairs_two_elements_of_a_batch() {
    let system = system("x,y\n32003\nx^3*y+x*y^2, x^3*y^2+y^2, x^2*y^2+x*y^2");
    let claim = run(&system, algorithm_8);
    assert_eq!(claim.elements.len(), 7);
    assert_rejected(&system, &claim, &[3, 3]);
    assert_repaired(&system, Schedule::Batches, "y^3+y^2, x*y^2+y^2, x^3*y+32002*y^2");
}
