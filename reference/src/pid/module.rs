//! Labelled elements and weak reduction (Francis and Verron, Definitions 3.2 and 4.1).
//!
//! Invariant: the image of a labelled element is the combination of the generators that its cofactors
//! give. Its signature is the leading term of the cofactors, position over term, and is never tracked.

use std::cmp::Ordering;

use super::Effective;
use crate::halt::poll;
use crate::{Halt, Monomial, MonomialOrder, Order, Polynomial, Ring, Stop};

/// A monomial times a unit vector. In an ideal the position is always 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    /// Which unit vector, from 0.
    pub position: usize,
    /// The power product.
    pub monomial: Monomial,
}

impl Place {
    /// `monomial` times unit vector number `position`.
    pub fn new(position: usize, monomial: Monomial) -> Self {
        Self { position, monomial }
    }

    /// `self / divisor`, if that is a monomial.
    pub fn over(&self, divisor: &Self) -> Option<Monomial> {
        if self.position == divisor.position { self.monomial.over(&divisor.monomial) } else { None }
    }

    /// The least common multiple, if there is one.
    pub fn lcm(&self, other: &Self) -> Option<Self> {
        (self.position == other.position)
            .then(|| Self::new(self.position, self.monomial.lcm(&other.monomial)))
    }

    /// The product.
    pub fn times(&self, monomial: &Monomial) -> Result<Self, Halt> {
        Ok(Self::new(self.position, self.monomial.times(monomial)?))
    }
}

/// An element of a free module over a polynomial ring with coefficients in `R`.
pub type Vector<R> = Polynomial<Place, <R as Ring>::Element>;

/// An element of the ideal or submodule, with its cofactors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Labelled<C> {
    /// The element.
    pub image: Polynomial<Place, C>,
    /// Position `i` holds the cofactor of generator `i`.
    pub cofactors: Polynomial<Place, C>,
}

impl<C: Clone> Labelled<C> {
    /// An element whose cofactors are of no interest.
    pub(super) fn bare(image: &Polynomial<Place, C>) -> Self {
        Self { image: image.clone(), cofactors: Polynomial::zero() }
    }

    /// The leading term of the image, which must not be zero.
    pub fn lead(&self) -> &(Place, C) {
        &self.image.terms()[0]
    }

    /// The leading term of the cofactors, which must not be zero.
    pub fn signature(&self) -> &(Place, C) {
        &self.cofactors.terms()[0]
    }
}

/// Which terms a reduction treats.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Depth {
    /// The leading term, for as long as it cancels.
    Top,
    /// The leading term as in `Top`, then remainders on all others.
    Full,
    /// Remainders on all terms but the leading one.
    Tail,
}

/// The free module that the generators lie in, and the callback that ends computations in it.
pub struct Module<'a, R> {
    pub(super) ring: &'a R,
    pub(super) variables: usize,
    pub(super) stop: Stop<'a>,
    order: MonomialOrder,
    position_first: bool,
}

impl<'a, R: Effective> Module<'a, R> {
    /// Polynomials, or vectors of them ordered term over position. The last position is the largest.
    pub fn new(ring: &'a R, order: MonomialOrder, variables: usize, stop: Stop<'a>) -> Self {
        Self { ring, variables, stop, order, position_first: false }
    }

    /// Orders vectors position over term instead.
    pub fn position_first(self) -> Self {
        Self { position_first: true, ..self }
    }

    /// The sum of `terms`.
    pub fn vector(&self, terms: impl IntoIterator<Item = (Place, R::Element)>) -> Vector<R> {
        Polynomial::new(self.ring, self, terms)
    }

    pub(super) fn compare_signatures(&self, a: &Place, b: &Place) -> Ordering {
        a.position.cmp(&b.position).then_with(|| self.order.compare(&a.monomial, &b.monomial))
    }

    /// Generator number `index`, labelled with its unit vector.
    pub(super) fn generator(&self, index: usize, image: &Vector<R>) -> Labelled<R::Element> {
        let unit = (Place::new(index, Monomial::one(self.variables)), self.ring.one());
        Labelled { image: image.clone(), cofactors: self.vector([unit]) }
    }

    /// `f + c * t * g`.
    pub(super) fn add_multiple(
        &self,
        f: Labelled<R::Element>,
        c: &R::Element,
        t: &Monomial,
        g: &Labelled<R::Element>,
    ) -> Result<Labelled<R::Element>, Halt> {
        poll(self.stop)?;
        let multiple = |v: &Vector<R>| v.shifted(self.ring, c, |place| place.times(t));
        let pot = |a: &Place, b: &Place| self.compare_signatures(a, b);
        Ok(Labelled {
            image: f.image.plus(self.ring, self, multiple(&g.image)?),
            cofactors: f.cofactors.plus(self.ring, &pot, multiple(&g.cofactors)?),
        })
    }

    /// `f - Σ quotients[j] * (place / lm reducers[j]) * reducers[j]`.
    pub(super) fn subtract(
        &self,
        mut f: Labelled<R::Element>,
        place: &Place,
        reducers: &[&Labelled<R::Element>],
        quotients: &[R::Element],
    ) -> Result<Labelled<R::Element>, Halt> {
        for (g, q) in reducers.iter().zip(quotients).filter(|(_, q)| !self.ring.is_zero(q)) {
            let t = place.over(&g.lead().0).expect("a reducer divides the place");
            f = self.add_multiple(f, &self.ring.neg(q), &t, g)?;
        }
        Ok(f)
    }

    /// The S-polynomial of Definition 4.9: `c` times a multiple of `top`, cancelled at `lcm` by `others`.
    pub(super) fn s_polynomial(
        &self,
        lcm: &Place,
        c: &R::Element,
        top: &Labelled<R::Element>,
        others: &[&Labelled<R::Element>],
    ) -> Result<Labelled<R::Element>, Halt> {
        let product = self.ring.mul(c, &top.lead().1);
        let division = self.ring.lin_decomp(&leading_coefficients(others), &product, self.stop)?;
        let zero = Labelled::bare(&Polynomial::zero());
        let multiple = self.subtract(zero, lcm, &[top], &[self.ring.neg(c)])?;
        self.subtract(multiple, lcm, others, &division.quotients)
    }

    /// The elements with a multiple that leads at `place`, and has a signature below `bound` if that is given.
    pub(super) fn reducers<'b>(
        &self,
        basis: &'b [Labelled<R::Element>],
        place: &Place,
        bound: Option<&Place>,
    ) -> Result<Vec<&'b Labelled<R::Element>>, Halt> {
        let mut reducers = Vec::new();
        for g in basis {
            let Some(t) = place.over(&g.lead().0) else { continue };
            match bound {
                Some(bound) if self.compare_signatures(&g.signature().0.times(&t)?, bound).is_ge() => {}
                _ => reducers.push(g),
            }
        }
        Ok(reducers)
    }

    /// Weak reduction (Algorithm 2). It is regular if `f` has cofactors, and unrestricted if it is bare.
    pub(super) fn reduce(
        &self,
        mut f: Labelled<R::Element>,
        basis: &[Labelled<R::Element>],
        depth: Depth,
    ) -> Result<Labelled<R::Element>, Halt> {
        let bound = f.cofactors.lm().cloned();
        let mut done = usize::from(depth == Depth::Tail);
        while let Some((place, c)) = f.image.terms().get(done).cloned() {
            poll(self.stop)?;
            let reducers = self.reducers(basis, &place, bound.as_ref())?;
            let division = self.ring.lin_decomp(&leading_coefficients(&reducers), &c, self.stop)?;
            let cancels = self.ring.is_zero(&division.remainder);
            if cancels || done > 0 {
                f = self.subtract(f, &place, &reducers, &division.quotients)?;
            } else if depth == Depth::Top {
                break;
            }
            done += usize::from(!cancels);
        }
        Ok(f)
    }
}

impl<R> Order<Place> for Module<'_, R> {
    fn compare(&self, a: &Place, b: &Place) -> Ordering {
        let positions = a.position.cmp(&b.position);
        let monomials = self.order.compare(&a.monomial, &b.monomial);
        if self.position_first { positions.then(monomials) } else { monomials.then(positions) }
    }
}

pub(super) fn leading_coefficients<C: Clone>(elements: &[&Labelled<C>]) -> Vec<C> {
    elements.iter().map(|g| g.lead().1.clone()).collect()
}

/// The lcms of `root` with one or more of some other places. Each is the lcm of one saturated set.
pub(super) struct Lattice {
    root: Place,
    pub(super) points: Vec<Place>,
}

impl Lattice {
    pub(super) fn new(root: &Place) -> Self {
        Self { root: root.clone(), points: Vec::new() }
    }

    /// Adds `place` to the others, and returns the points that it divides.
    pub(super) fn join(&mut self, place: &Place) -> Vec<Place> {
        let mut joined: Vec<_> =
            self.points.iter().chain([&self.root]).filter_map(|p| p.lcm(place)).collect();
        sort_distinct(&mut joined);
        self.points.extend(joined.iter().cloned());
        sort_distinct(&mut self.points);
        joined
    }
}

/// Places at one position, each before its multiples.
fn sort_distinct(places: &mut Vec<Place>) {
    places.sort_by(|a, b| a.monomial.exponents().cmp(b.monomial.exponents()));
    places.dedup();
}
