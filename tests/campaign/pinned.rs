//! The values of Lairez's examples, in both engines.

use pretty_assertions::assert_eq;
use sigbasis::{Domain, Engine, Options, Prime, SignatureOrder, System, check};

const ENGINES: [Engine; 2] = [Engine::Fast, Engine::Reference];

#[test]
fn mora_has_the_sigpairs_of_figure_1() {
    let system: System = "x,y\n0\nx^2*y^2-1, y^5-x^2*y, x^5-x*y^2".parse().unwrap();
    // The signature's generator and monomial, the lead, the parent from 0, and the multiplier.
    let expected = [
        "1 x^2*y^2 x^2*y^2 None 1",
        "2 y^5 y^5 None 1",
        "3 x^5 x^5 None 1",
        "2 x^2*y^5 x^4*y Some(1) x^2",
        "3 x^5*y^2 x*y^4 Some(2) y^2",
        "2 x^2*y^6 y^4 Some(3) y",
        "3 x^6*y^2 x^4 Some(4) x",
    ];
    for engine in ENGINES {
        let basis = sigbasis::signature_basis(&system, &Options::new().engine(engine)).unwrap();
        let show = |m| system.ring().display_monomial(m);
        let found = basis.elements.iter().filter_map(|f| {
            let index = f.signature.index + 1;
            let monomial = show(&f.signature.monomial);
            Some(format!(
                "{index} {monomial} {} {:?} {}",
                show(f.polynomial.lead()?),
                f.parent,
                show(&f.multiplier)
            ))
        });
        assert_eq!(found.collect::<Vec<_>>(), expected);
        assert_eq!(basis.statistics.get("zero_reductions"), 2);
    }
}

#[test]
fn katsura_6_has_the_sizes_of_figures_2_to_4() {
    let domain = Domain::Prime(Prime::new(2_147_483_647u32).unwrap());
    let system = sigbasis::examples::katsura(6, domain).unwrap();
    // The paper lists the quadrics from the last.
    let mut generators = system.polynomials().to_vec();
    generators[1..].reverse();
    let system = System::new(system.ring().clone(), generators).unwrap();
    // The nonzero elements, the minimal ones among them, and the reductions to zero.
    let figures = [
        (SignatureOrder::Schreyer, (25, 23), 4),
        (SignatureOrder::Pot, (34, 32), 0),
        (SignatureOrder::Top, (47, 47), 3),
    ];
    for engine in ENGINES {
        for (order, expected, zeros) in figures {
            let options = Options::new().engine(engine).signature_order(order);
            let basis = sigbasis::signature_basis(&system, &options).unwrap();
            let nonzero = basis.elements.iter().filter(|f| !f.polynomial.is_zero()).count();
            let pairs = check::fingerprint(&system, &basis, &options).unwrap();
            let minimal = pairs.iter().filter(|pair| !pair.1.is_zero()).count();
            assert_eq!((nonzero, minimal), expected, "{engine:?} {order:?}");
            // This count is not canonical, and an engine may save more than Algorithm 2 does.
            assert!(basis.statistics.get("zero_reductions") <= zeros, "{engine:?} {order:?}");
            assert_eq!(sigbasis::groebner_basis(&system, &options).unwrap().polynomials().len(), 22);
        }
    }
}
