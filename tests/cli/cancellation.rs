//! Every engine and checker of the library heeds its cancellation in the middle of a run that would never end.

use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use sigbasis::{Cancellation, Engine, Error, Limit, Options, Result, System, examples};

use crate::system;

type Call = fn(&System, &Options) -> Result<()>;

const GB: Call = |system, options| sigbasis::groebner_basis(system, options).map(drop);

/// Far more than any machine needs. It only turns a hang into a failure.
const PATIENCE: Duration = Duration::from_secs(60);

#[track_caller]
fn assert_stops(text: &str, options: Options, call: Call) {
    let input = system(text);
    let switch = Cancellation::new();
    let (sender, receiver) = mpsc::channel();
    let options = options.cancellation(switch.clone());
    thread::spawn(move || sender.send(call(&input, &options)));
    thread::sleep(Duration::from_millis(40));
    switch.cancel();
    let header: Vec<_> = text.lines().take(3).collect();
    assert_eq!(receiver.recv_timeout(PATIENCE), Ok(Err(Error::Limit(Limit::Cancelled))), "{header:?}");
}

fn cyclic(coefficients: &str) -> String {
    examples::cyclic(12, coefficients.parse().unwrap()).unwrap().to_string()
}

#[test]
fn both_engines_stop_in_every_setting() {
    let braid = "algebra: free\nx,y\n7\nx*y*x-y*x*y";
    let coefficients = ["32003", "18446744073709551557", "0", "ZZ", "GF(7)[t]"].map(cyclic);
    let operators = "algebra: weyl\nx,y,z,a,b,c\n32003\nx^90*b^80+y^70*c^60+z, a^50*z^40+y^30*c+x*b^77";
    let orders = ["lex", "elim:2"].map(|order| format!("order: {order}\n{}", cyclic("32003")));
    for text in coefficients.iter().chain(&orders).map(String::as_str).chain([braid, operators]) {
        assert_stops(text, Options::new(), GB);
        assert_stops(text, Options::new().engine(Engine::Reference), GB);
    }
}

#[test]
fn every_question_stops() {
    let calls: [Call; 8] = [
        |system, options| sigbasis::syzygies(system, options).map(drop),
        |system, options| sigbasis::hilbert(system, options).map(drop),
        |system, options| sigbasis::basis_with_cofactors(system, options).map(drop),
        |system, options| sigbasis::normal_forms(system, system.polynomials(), options).map(drop),
        |system, options| sigbasis::quotient(system, system, options).map(drop),
        |system, options| sigbasis::saturate(system, system, options).map(drop),
        |system, options| sigbasis::intersect(system, system, options).map(drop),
        |system, options| sigbasis::certified_basis(system, options, std::io::sink()).map(drop),
    ];
    for call in calls {
        assert_stops(&cyclic("32003"), Options::new(), call);
    }
    assert_stops(&cyclic("32003"), Options::new().verify(true).threads(2), GB);
    assert_stops(&cyclic("0"), Options::new().prove(true), GB);
}

/// Only a basis of the system shows whether 1 is in its ideal.
#[test]
fn the_checkers_stop() {
    for coefficients in ["32003", "0", "ZZ"] {
        assert_stops(&cyclic(coefficients), Options::new(), |system, options| {
            let unit = System::new(system.ring().clone(), system.ring().parse_list("1")?)?;
            sigbasis::check_basis(system, &unit, options).map(drop)
        });
    }
}

/// The blanks pay for expansions that would take seconds.
#[test]
fn reading_stops() {
    let ring = system("x,y,z\n32003\n0").ring().clone();
    let generators = format!("{}{}", "(x+y+z)^60,".repeat(100), " ".repeat(10_000_000));
    let limits = Options::new().timeout(Duration::from_millis(20));
    let reading = sigbasis::text::Reading::new().limits(&limits);
    let stopped = Some(Error::Limit(Limit::Time));
    assert_eq!(reading.problem(format!("{ring}{generators}").as_bytes()).err(), stopped);
    assert_eq!(reading.basis(&ring, generators.as_bytes()).err(), stopped);
    let switch = Cancellation::new();
    let reading = reading.limits(&Options::new().cancellation(switch.clone()));
    switch.cancel();
    assert_eq!(reading.generators("x").err(), Some(Error::Limit(Limit::Cancelled)));
}
