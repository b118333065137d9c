//! Two-sided multipliers fit the setting trait (section 6.6). Critical sets are infinite there, so these stop
//! at a length, which is exact up to that length for homogeneous generators.

use std::cmp::Ordering;

use pretty_assertions::assert_eq;
use sigbasis_reference::settings::LeftFree;
use sigbasis_reference::{Halt, Multipliers, Rationals, Setting, SignatureOrder, Stop, Strategy};

use crate::axioms::words;
use crate::support::*;

const LENGTH: usize = 6;

type Word = Vec<u32>;
/// The words to put on the left and on the right.
type Frame = (Word, Word);

/// The algebra of frames.
struct Enveloping(LeftFree<Rationals>);
/// The free algebra on two letters, on which frames act.
struct TwoSided(Enveloping);

impl Setting for Enveloping {
    type Field = Rationals;
    type Monomial = Frame;
    type Multiplier = Frame;
    type Algebra = Self;

    fn field(&self) -> &Rationals {
        &Rationals
    }
    fn algebra(&self) -> &Self {
        self
    }
    fn one(&self) -> Frame {
        Frame::default()
    }
    fn compare(&self, m: &Frame, n: &Frame) -> Ordering {
        self.0.compare(&m.0, &n.0).then(self.0.compare(&m.1, &n.1))
    }
    fn degree(&self, m: &Frame) -> u64 {
        (m.0.len() + m.1.len()) as u64
    }
    fn times(&self, a: &Frame, m: &Frame) -> Result<Frame, Halt> {
        Ok(([&a.0[..], &m.0].concat(), [&m.1[..], &a.1].concat()))
    }
    fn quotients(&self, m: &Frame, divisor: &Frame) -> impl IntoIterator<Item = Frame> {
        let sides = m.0.strip_suffix(&divisor.0[..]).zip(m.1.strip_prefix(&divisor.1[..]));
        sides.map(|(left, right)| (left.to_vec(), right.to_vec()))
    }
    fn common_multiples(&self, m: &Frame, n: &Frame, _: Stop) -> Result<Vec<Multipliers<Self>>, Halt> {
        let longer = |a: &Word, b: &Word| if a.len() > b.len() { a.clone() } else { b.clone() };
        let multiple = (longer(&m.0, &n.0), longer(&m.1, &n.1));
        Ok(self.quotients(&multiple, m).into_iter().zip(self.quotients(&multiple, n)).collect())
    }
}

impl Setting for TwoSided {
    type Field = Rationals;
    type Monomial = Word;
    type Multiplier = Frame;
    type Algebra = Enveloping;

    fn field(&self) -> &Rationals {
        &Rationals
    }
    fn algebra(&self) -> &Enveloping {
        &self.0
    }
    fn one(&self) -> Word {
        Word::new()
    }
    fn compare(&self, m: &Word, n: &Word) -> Ordering {
        self.0.0.compare(m, n)
    }
    fn degree(&self, m: &Word) -> u64 {
        m.len() as u64
    }
    fn times(&self, a: &Frame, m: &Word) -> Result<Word, Halt> {
        Ok([&a.0[..], m, &a.1].concat())
    }
    fn quotients(&self, m: &Word, divisor: &Word) -> impl IntoIterator<Item = Frame> {
        let starts = (0..=m.len()).filter(|&start| m[start..].starts_with(divisor));
        starts.map(|start| (m[..start].to_vec(), m[start + divisor.len()..].to_vec()))
    }
    fn common_multiples(&self, m: &Word, n: &Word, _: Stop) -> Result<Vec<Multipliers<Self>>, Halt> {
        let mut pairs = Vec::new();
        for word in words(2, LENGTH as u32) {
            for a in self.quotients(&word, m) {
                pairs.extend(self.quotients(&word, n).into_iter().map(|b| (a.clone(), b)));
            }
        }
        Ok(pairs)
    }
}

#[test]
fn a_word_that_overlaps_itself_gives_the_infinite_basis_of_green_mora_and_ufnarovski() {
    let setting = TwoSided(Enveloping(LeftFree::new(Rationals, vec![vec![1, 1]])));
    let read =
        |text| parse(&setting, text, |word| word.bytes().map(|letter| u32::from(letter - b'x')).collect());
    let generators = read("xx-xy");
    let set = completed(&setting, &generators, SignatureOrder::Schreyer, &Strategy::default());
    assert_eq!(
        set.reduced_basis(NEVER).unwrap(),
        read("xx-xy, xyx-xyy, xyyx-xyyy, xyyyx-xyyyy, xyyyyx-xyyyyy")
    );
    for f in set.elements() {
        assert_eq!(&expand(&setting, f.cofactors(), &generators), f.polynomial());
    }
}
