//! Polynomials in the parameters over Z or GF(p), and the engine's gcd.
//!
//! A polynomial of *depth* d is one in its first variable, with coefficients of depth d − 1. Depth 0 is a number.

use std::collections::BTreeMap;

use dashu_int::ops::{BitTest, DivRemEuclid, ExtendedGcd, Gcd, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};

/// The most bits or coefficients into which the heuristic packs an operand.
const MAX_PACKED: u64 = 1 << 17;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Recursive {
    #[default]
    Zero,
    Number(IBig),
    /// Nonzero coefficients by increasing exponent, at least one.
    Terms(Vec<(u64, Recursive)>),
}

use Recursive::{Number, Terms, Zero};

use crate::system::collecting::Collect;

impl Recursive {
    fn of(terms: impl IntoIterator<Item = (u64, Recursive)>) -> Recursive {
        let terms = terms.into_iter().filter(|term| term.1 != Zero).collect_vec();
        if terms.is_empty() { Zero } else { Terms(terms) }
    }

    /// This polynomial times powers of further variables in front.
    pub(super) fn below(self, exponents: impl DoubleEndedIterator<Item = u64>) -> Recursive {
        exponents.rev().fold(self, |f, exponent| Recursive::of([(exponent, f)]))
    }

    fn deeper(self, levels: usize) -> Recursive {
        self.below(std::iter::repeat_n(0, levels))
    }

    fn terms(&self) -> &[(u64, Recursive)] {
        if let Terms(terms) = self { terms } else { &[] }
    }

    /// The number that leads in lex.
    pub(super) fn lead(&self) -> &Recursive {
        self.terms().last().map_or(self, |term| term.1.lead())
    }

    fn is_one(&self) -> bool {
        match self.terms() {
            [(0, c)] => c.is_one(),
            _ => matches!(self, Number(n) if n.is_one()),
        }
    }

    /// Calls `visit` with each coefficient so many levels down, after the exponents that lead to it.
    pub(super) fn visit(
        &self,
        levels: usize,
        path: &mut Vec<u64>,
        visit: &mut dyn FnMut(&[u64], &Recursive),
    ) {
        if levels == 0 && *self != Zero {
            return visit(path, self);
        }
        for (exponent, c) in self.terms() {
            path.push(*exponent);
            c.visit(levels - 1, path, visit);
            path.pop();
        }
    }

    fn map(&self, levels: usize, change: &dyn Fn(&Recursive) -> Recursive) -> Recursive {
        match levels {
            0 => change(self),
            _ => Recursive::of(self.terms().iter().map(|(e, c)| (*e, c.map(levels - 1, change)))),
        }
    }

    /// The degree in each variable, and the bits of the largest number.
    pub(super) fn extents(&self, depth: usize) -> (Vec<u64>, u64) {
        let mut degrees = vec![0; depth];
        let mut bits = 0;
        self.visit(depth, &mut Vec::new(), &mut |path, c| {
            degrees.iter_mut().zip(path).for_each(|(degree, &e)| *degree = e.max(*degree));
            if let Number(n) = c {
                bits = bits.max(n.unsigned_abs().bit_len() as u64);
            }
        });
        (degrees, bits)
    }
}

/// Arithmetic over Z, or modulo this prime.
#[derive(Clone)]
pub(super) struct Polynomials(pub Option<IBig>);

impl Polynomials {
    pub(super) fn number(&self, value: IBig) -> Recursive {
        let value = if let Some(p) = &self.0 { value.rem_euclid(p).into() } else { value };
        if value.is_zero() { Zero } else { Number(value) }
    }

    pub(super) fn constant(&self, value: IBig, depth: usize) -> Recursive {
        self.number(value).deeper(depth)
    }

    /// The unit that makes a nonzero number 1, or over Z positive.
    pub(super) fn normaliser(&self, number: &Recursive) -> IBig {
        match (number, &self.0) {
            (Number(n), Some(p)) => n.gcd_ext(p).1,
            (Number(n), None) => n.signum(),
            _ => unreachable!("a lead is a number"),
        }
    }

    pub(super) fn scaled(&self, f: &Recursive, factor: &IBig) -> Recursive {
        match f {
            Number(n) => self.number(n * factor),
            _ => Recursive::of(f.terms().iter().map(|(e, c)| (*e, self.scaled(c, factor)))),
        }
    }

    pub(super) fn add(&self, f: Recursive, g: Recursive) -> Recursive {
        match (f, g) {
            (Zero, other) | (other, Zero) => other,
            (Number(a), Number(b)) => self.number(a + b),
            (Terms(f), Terms(g)) => {
                let mut sum = Vec::with_capacity(f.len() + g.len());
                let mut g = g.into_iter().peekable();
                for (exponent, c) in f {
                    sum.extend(std::iter::from_fn(|| g.next_if(|term| term.0 < exponent)));
                    sum.push((
                        exponent,
                        self.add(c, g.next_if(|term| term.0 == exponent).map_or(Zero, |term| term.1)),
                    ));
                }
                Recursive::of(sum.into_iter().chain(g))
            }
            _ => unreachable!("operands have one depth"),
        }
    }

    pub(super) fn mul(&self, f: &Recursive, g: &Recursive) -> Recursive {
        if let (Number(a), Number(b)) = (f, g) {
            return self.number(a * b);
        }
        let mut product = BTreeMap::new();
        f.terms().iter().for_each(|(shift, c)| self.add_multiple(&mut product, *shift, c, g.terms()));
        Recursive::of(product)
    }

    fn add_multiple(
        &self,
        sum: &mut BTreeMap<u64, Recursive>,
        shift: u64,
        c: &Recursive,
        terms: &[(u64, Recursive)],
    ) {
        for (exponent, d) in terms {
            let entry = sum.entry(shift.saturating_add(*exponent)).or_default();
            *entry = self.add(std::mem::take(entry), self.mul(c, d));
        }
    }

    /// The quotient and the remainder in the first variable, if the lead of `g` divides at each step.
    fn divide(&self, f: &Recursive, g: &Recursive) -> Option<[Recursive; 2]> {
        let ((degree, lead), tail) = g.terms().split_last()?;
        let mut rest: BTreeMap<_, _> = f.terms().iter().cloned().collect_tree();
        let mut quotient = Vec::new();
        while let Some((exponent, c)) =
            rest.last_entry().filter(|top| top.key() >= degree).map(|top| top.remove_entry())
        {
            if c != Zero {
                let c = self.quotient(&c, lead)?;
                self.add_multiple(&mut rest, exponent - degree, &self.scaled(&c, &IBig::NEG_ONE), tail);
                quotient.push((exponent - degree, c));
            }
        }
        Some([Recursive::of(quotient.into_iter().rev()), Recursive::of(rest)])
    }

    /// `f / g`, if the nonzero `g` divides `f`.
    fn quotient(&self, f: &Recursive, g: &Recursive) -> Option<Recursive> {
        match (f, g) {
            _ if *f == Zero || g.is_one() => Some(f.clone()),
            (Number(a), _) if self.0.is_some() => Some(self.number(a * self.normaliser(g))),
            (Number(a), Number(b)) => (a % b).is_zero().then(|| Number(a / b)),
            _ => self.divide(f, g).filter(|parts| parts[1] == Zero).map(|[quotient, _]| quotient),
        }
    }

    pub(super) fn over(&self, f: &Recursive, divisor: &Recursive) -> Recursive {
        self.quotient(f, divisor).expect("a gcd divides")
    }

    /// The gcd of the coefficients so many levels down, with `start`.
    fn content(&self, start: Recursive, f: &Recursive, depth: usize, levels: usize) -> Recursive {
        let mut content = start;
        f.visit(levels, &mut Vec::new(), &mut |_, c| content = self.gcd(&content, c, depth - levels));
        content
    }

    /// `f` over its content, and that content.
    fn primitive(&self, f: &Recursive, depth: usize, levels: usize) -> [Recursive; 2] {
        let content = self.content(Zero, f, depth, levels);
        [f.map(levels, &|c| self.over(c, &content)), content]
    }

    /// Up to a unit.
    pub(super) fn gcd(&self, f: &Recursive, g: &Recursive, depth: usize) -> Recursive {
        match (f, g) {
            (Number(_), _) | (_, Number(_)) if self.0.is_some() => Number(IBig::ONE),
            (Zero, other) | (other, Zero) => other.clone(),
            _ if f.is_one() || g.is_one() || f == g => if g.is_one() { g } else { f }.clone(),
            (Number(a), Number(b)) => Number(a.gcd(b).into()),
            _ if f.terms().len() == 1 || g.terms().len() == 1 => {
                let [term, other] = if f.terms().len() == 1 { [f, g] } else { [g, f] };
                let (exponent, c) = &term.terms()[0];
                Recursive::of([(other.terms()[0].0.min(*exponent), self.content(c.clone(), other, depth, 1))])
            }
            _ if depth == 1 && self.0.is_some() => {
                let mut pair = [f.clone(), g.clone()];
                while let Some([_, remainder]) = self.divide(&pair[0], &pair[1]) {
                    pair = [std::mem::take(&mut pair[1]), remainder];
                }
                self.scaled(&pair[0], &self.normaliser(pair[0].lead()))
            }
            _ => self.heuristic(f, g, depth).unwrap_or_else(|| self.by_pseudo_remainders(f, g, depth)),
        }
    }

    /// Char, Geddes and Gonnet's method: the first variable becomes a large *digit*, which is an integer, or modulo p a
    /// polynomial in the last variable. The digits of the gcd are the result if that divides both.
    fn heuristic(&self, f: &Recursive, g: &Recursive, depth: usize) -> Option<Recursive> {
        let levels = depth - usize::from(self.0.is_some());
        let [[f, a], [g, b]] = [f, g].map(|f| self.primitive(f, depth, levels));
        let [(first, bits), (second, more_bits)] = [&f, &g].map(|f| f.extents(depth));
        let degree = |variable: usize| first[variable].max(second[variable]);
        let places = (0..levels).fold(1u64, |places, variable| places.saturating_mul(degree(variable) + 1));
        let mut width = 3 + if self.0.is_some() { degree(levels) } else { bits.max(more_bits) };
        while places.saturating_mul(width) <= MAX_PACKED << if self.0.is_some() { 0 } else { 5 } {
            let base = (UBig::ONE << width as usize) + 3u8;
            let shifted = |c: &Recursive, by: u64| match c {
                Number(n) => Number(n * base.pow(by as usize)),
                _ => Recursive::of(c.terms().iter().map(|(e, n)| (e + by * width, n.clone()))),
            };
            let packed = |f: &Recursive| {
                f.terms()
                    .iter()
                    .fold(Zero, |sum, (e, c)| self.add(sum, c.map(levels - 1, &|c| shifted(c, *e))))
            };
            // The lowest digit, or all the others.
            let part = |c: &Recursive, is_lowest: bool| match c {
                Number(n) => {
                    let half = IBig::from(&base >> 1);
                    let (higher, lowest) = (n + &half).div_rem_euclid(IBig::from(base.clone()));
                    self.number(if is_lowest { lowest - half } else { higher })
                }
                _ => {
                    let terms = c.terms().iter().filter(|term| (term.0 < width) == is_lowest);
                    Recursive::of(terms.map(|(e, n)| (if is_lowest { *e } else { e - width }, n.clone())))
                }
            };
            let higher = |rest: &Recursive| {
                Some(rest.map(levels - 1, &|c| part(c, false))).filter(|rest| *rest != Zero)
            };
            let rests = std::iter::successors(Some(self.gcd(&packed(&f), &packed(&g), depth - 1)), higher);
            let digits = Recursive::of((0..).zip(rests.map(|rest| rest.map(levels - 1, &|c| part(c, true)))));
            let [candidate, _] = self.primitive(&digits, depth, levels);
            if self.quotient(&f, &candidate).is_some() && self.quotient(&g, &candidate).is_some() {
                return Some(self.mul(&candidate, &self.gcd(&a, &b, depth - levels).deeper(levels)));
            }
            width *= 2;
        }
        None
    }

    pub(super) fn by_pseudo_remainders(&self, f: &Recursive, g: &Recursive, depth: usize) -> Recursive {
        let [[mut f, a], [mut g, b]] = [f, g].map(|f| self.primitive(f, depth, 1));
        while let Some((degree, lead)) = g.terms().last() {
            while let Some((exponent, top)) = f.terms().last().filter(|top| top.0 >= *degree) {
                let factor = Recursive::of([(exponent - degree, self.scaled(top, &IBig::NEG_ONE))]);
                f = self.add(f.map(1, &|c| self.mul(c, lead)), self.mul(&factor, &g));
            }
            let [remainder, _] = self.primitive(&f, depth, 1);
            f = std::mem::replace(&mut g, remainder);
        }
        self.mul(&f, &self.gcd(&a, &b, depth - 1).deeper(1))
    }
}
