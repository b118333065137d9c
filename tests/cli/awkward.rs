//! Kinds of input that other systems have misread or got wrong. Each answer is small enough to derive by hand.

use sigbasis::{Engine, Options, groebner_basis};

use crate::{listed, system};

macro_rules! cases {
    ($($name:ident: $text:literal => $basis:literal,)+) => {$(
        #[test]
        fn $name() {
            let proved = Options::new().prove(true);
            for options in [Options::new(), proved, Options::new().engine(Engine::Reference)] {
                assert_eq!(listed(groebner_basis(&system($text), &options).unwrap().system()), $basis);
            }
        }
    )+};
}

cases! {
    unit_ideal_in_characteristic_two: "order: lex\na,b\n2\na^2+b^2, a+b+1" => "1",
    unit_ideal: "a,b\n32003\na*b-1, a^2+b^2, a^3" => "1",
    duplicate_generators: "a,b,c\n0\nb^2-3, a*b, b^2-3, 2*a*b" => "a, b^2-3",
    zero_generators_first: "a,b\n251\n0, 0, 0, a*b-1, a-b" => "a+250*b, b^2+250",
    zero_generator_last: "a,b\n13\nb, 0" => "b",
    only_zero_generators: "a,b\n13\n0, 13*a" => "",
    elimination_with_big_coefficients: "order: elim:1\na,b\n0\n99991*a-100003*b^2, a^3-1"
        => "b^6-999730024299271/1000090002700027, a-100003/99991*b^2",
    elimination_that_leaves_nothing: "order: elim:1\na,b\n0\na^2-b" => "a^2-b",
    implicit_equation: "order: elim:1\nt,u,v\n0\nu-t^2, v-t^3" => "u^3-v^2, t*v-u^2, t*u-v, t^2-u",
    elimination_with_finitely_many_points: "order: elim:2\na,b,c\n0\na+b+c, a*b+b*c+c*a, a*b*c-1"
        => "c^3-1, a+b+c, b^2+b*c+c^2",
    exponent_beyond_sixteen_bits: "a,b\n0\na^70000*b-1, b-2" => "b-2, a^70000-1/2",
    exponents_that_grow_in_lex: "order: lex\na,b,c,d\n0\na-b^41, b-c^41, c-d^41" => "c-d^41, b-d^1681, a-d^68921",
    lex_is_not_grevlex: "order: lex\na,b,c\n0\nb^3-a, a*c-1" => "b^3*c-1, a-b^3",
    lex_modulo_a_prime_of_25_bits: "order: lex\na,b\n33554393\na^2-b, a^5+1" => "b^5+33554392, a+b^3",
    coefficient_above_the_prime: "a,b\n65521\n65522*a+4294967296*b" => "a+225*b",
    fraction_modulo_a_prime: "a\n11\n1/3*a-1" => "a+8",
    carriage_returns: "a,b\r\n0\r\na^2-a,\r\nb-a\r\n" => "a-b, b^2-b",
    decimals: "a\n0\n0.3*a-0.1" => "a-1/3",
    parentheses: "a\n0\na-(5-2)" => "a-3",
    repeated_monomial: "a,b\n0\n3*a+b-a" => "a+1/2*b",
    repeated_variable: "a,b\n257\na*b*a+b*b" => "a^2*b+b^2",
    trailing_division: "a,b\n0\na/4-b" => "a-4*b",
    unit_ideal_with_large_cofactors: "a\n0\n100000000000000000039*a-1, a^2" => "1",
    unlucky_primes_hide_the_unit: "a\n0\na+2147483647*2147483629*2147483587*1073741827, a^3" => "1",
}
