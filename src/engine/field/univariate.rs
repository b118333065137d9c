//! Dense polynomials in one variable over a field: the constant coefficient first, and the last not zero.

use super::traits::Field;

pub(crate) type Dense<F> = Vec<<F as Field>::Element>;

pub(crate) fn trimmed<F: Field>(field: &F, mut f: Dense<F>) -> Dense<F> {
    f.truncate(f.iter().rposition(|c| !field.is_zero(c)).map_or(0, |last| last + 1));
    f
}

pub(crate) fn value_at<F: Field>(field: &F, f: &[F::Element], x: &F::Element) -> F::Element {
    f.iter().rev().fold(Default::default(), |value, c| field.add(&field.mul(&value, x), c))
}

/// A vector kernel pays only for longer slices than this.
const SHORT: usize = 8;

#[inline(always)]
fn subtract_multiple<F: Field>(
    field: &F,
    values: &mut [F::Element],
    others: &[F::Element],
    factor: &F::Element,
) {
    if field.is_zero(factor) {
    } else if others.len() > SHORT {
        field.subtract_multiple(values, others, factor);
    } else {
        values.iter_mut().zip(others).for_each(|(a, b)| *a = field.sub(a, &field.mul(b, factor)));
    }
}

/// `f − g·h`.
pub(crate) fn minus_product<F: Field>(
    field: &F,
    mut f: Dense<F>,
    g: &[F::Element],
    h: &[F::Element],
) -> Dense<F> {
    f.resize(f.len().max(g.len() + h.len()), Default::default());
    g.iter().enumerate().for_each(|(shift, c)| subtract_multiple(field, &mut f[shift..], h, c));
    trimmed(field, f)
}

/// The remainder modulo the monic `modulus`.
pub(crate) fn remainder<F: Field>(field: &F, mut f: Dense<F>, modulus: &[F::Element]) -> Dense<F> {
    let degree = modulus.len() - 1;
    while let Some(shift) = f.len().checked_sub(modulus.len()) {
        let lead = f.pop().unwrap_or_default();
        subtract_multiple(field, &mut f[shift..], &modulus[..degree], &lead);
    }
    trimmed(field, f)
}

pub(crate) fn times_modulo<F: Field>(
    field: &F,
    f: &[F::Element],
    g: &[F::Element],
    modulus: &[F::Element],
) -> Dense<F> {
    let mut product = remainder(field, minus_product(field, Vec::new(), f, g), modulus);
    product.iter_mut().for_each(|c| *c = field.neg(c));
    product
}

/// Euclid's algorithm on a modulus and some f. Invariant: each remainder is its cofactor times f, modulo the first.
pub(crate) struct Euclid<F: Field> {
    /// The older one first.
    pub remainders: [Dense<F>; 2],
    pub cofactors: [Dense<F>; 2],
}

impl<F: Field> Euclid<F> {
    pub(crate) fn new(field: &F, modulus: Dense<F>, f: Dense<F>) -> Self {
        Euclid { remainders: [modulus, f], cofactors: [Vec::new(), vec![field.integer(1)]] }
    }

    /// The newer remainder is not zero.
    pub(crate) fn step(&mut self, field: &F) {
        let [old, new] = &mut self.remainders;
        let (lead, tail) = new.split_last().expect("a divisor is not zero");
        let inverse = field.inv(lead);
        let mut quotient = vec![F::Element::default(); old.len().saturating_sub(tail.len())];
        for shift in (0..quotient.len()).rev() {
            quotient[shift] = field.mul(&old.pop().unwrap_or_default(), &inverse);
            subtract_multiple(field, &mut old[shift..], tail, &quotient[shift]);
        }
        *old = trimmed(field, std::mem::take(old));
        self.cofactors[0] =
            minus_product(field, std::mem::take(&mut self.cofactors[0]), &quotient, &self.cofactors[1]);
        self.remainders.swap(0, 1);
        self.cofactors.swap(0, 1);
    }
}

/// The inverse of `f` modulo `modulus`, if they are coprime.
pub(crate) fn inverse<F: Field>(field: &F, f: &[F::Element], modulus: &[F::Element]) -> Option<Dense<F>> {
    let mut euclid = Euclid::new(field, modulus.to_vec(), f.to_vec());
    while euclid.remainders[1].len() > 1 {
        euclid.step(field);
    }
    let [_, mut inverse] = euclid.cofactors;
    field.scale(&mut inverse, &field.inv(euclid.remainders[1].first()?));
    Some(inverse)
}

/// Lagrange's polynomials for distinct nodes: each is 1 at its own node, and 0 at the others.
pub(crate) struct Lagrange<'a, F: Field> {
    field: &'a F,
    nodes: &'a [F::Element],
    /// The monic polynomial whose roots are the nodes.
    pub product: Dense<F>,
}

impl<'a, F: Field> Lagrange<'a, F> {
    pub(crate) fn new(field: &'a F, nodes: &'a [F::Element]) -> Self {
        let one = field.integer(1);
        let times = |f: Dense<F>, node: &F::Element| {
            minus_product(field, Vec::new(), &[node.clone(), field.neg(&one)], &f)
        };
        Lagrange { field, nodes, product: nodes.iter().fold(vec![one.clone()], times) }
    }

    /// That of one node, as a polynomial and a factor for it.
    pub(crate) fn basis(&self, number: usize) -> (Dense<F>, F::Element) {
        let field = self.field;
        let node = &self.nodes[number];
        let mut quotient = self.product[1..].to_vec();
        let mut value = field.integer(1);
        for place in (0..quotient.len() - 1).rev() {
            quotient[place] = field.add(&quotient[place], &field.mul(&quotient[place + 1], node));
            value = field.add(&field.mul(&value, node), &quotient[place]);
        }
        (quotient, field.inv(&value))
    }
}
