//! One saved file of each stored format. Every later release must read them as they are: add samples, and never
//! change one.

use pretty_assertions::assert_eq;
use sigbasis::text::{read_signature_basis, read_system};
use sigbasis::{Options, SignatureOrder, check_certificate, check_signature_basis};

use crate::system;

const MORA: &str = "x,y\n0\nx^2*y^2-1, y^5-x^2*y, x^5-x*y^2";

#[test]
fn system_version_1() {
    assert_eq!(
        read_system(include_bytes!("samples/system-v1.ms")).unwrap().to_string(),
        "order: elim:1\nmodule: top\nt,x_1,y\n7\n[t^2+3*x_1,y],\n[0,x_1^2+2*x_1+1]\n"
    );
}

#[test]
fn json_version_1() {
    let saved = read_signature_basis(&system(MORA), include_bytes!("samples/signatures-v1.json")).unwrap();
    assert_eq!((saved.order, saved.elements.len()), (SignatureOrder::Schreyer, 11));
    assert!(check_signature_basis(&system(MORA), &saved, &Options::new()).unwrap().is_confirmed());
}

#[test]
fn certificate_version_1() {
    let confirms = |text: &str| {
        let saved = include_bytes!("samples/certificate-v1.bin");
        check_certificate(&system(text), saved, &Options::new()).unwrap().is_confirmed()
    };
    let modular = MORA.replace("\n0\n", "\n32003\n");
    assert!(confirms(&modular));
    assert!(!confirms(&modular.replace("-1", "-2")));
}
