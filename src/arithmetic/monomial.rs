//! Comparison, products and quotients of monomials.

use std::cmp::Ordering;

use crate::system::{Limit, ModuleOrder, Monomial, Order, Result, Ring};

type Powers<'a> = &'a [(u32, u32)];

impl Ring {
    /// Compares two monomials of this ring in its order.
    pub fn compare(&self, a: &Monomial, b: &Monomial) -> Ordering {
        let position = a.component().cmp(&b.component());
        match self.module {
            Some((ModuleOrder::Pot, _)) if position.is_ne() => position,
            _ => self.compare_products(a, b).then(position),
        }
    }

    fn compare_products(&self, a: &Monomial, b: &Monomial) -> Ordering {
        let words = self.algebra.has_words();
        let from_left = || b.letters().cmp(a.letters());
        match &self.order {
            Order::Lex => lex(a.powers(), b.powers()),
            Order::Grevlex => grevlex(a.powers(), b.powers()),
            Order::Deglex if words => a.degree().cmp(&b.degree()).then_with(from_left),
            Order::Deglex => a.degree().cmp(&b.degree()).then_with(|| lex(a.powers(), b.powers())),
            Order::Weights(weights) => {
                let weigh = |&(v, e): &(u32, u32)| {
                    u128::from(weights.get(v as usize).copied().unwrap_or(1)) * u128::from(e)
                };
                let [x, y] = [a, b].map(|m| m.powers().iter().map(weigh).sum::<u128>());
                x.cmp(&y).then_with(|| if words { from_left() } else { revlex(a.powers(), b.powers()) })
            }
            Order::Elimination(k) => compare_blocks(&[*k, self.variables.len() - k], words, a, b),
            Order::Block(sizes) => compare_blocks(sizes, words, a, b),
        }
    }

    /// What the order compares first: a degree, that of the first block, or in lex the first exponent.
    pub(crate) fn first_degree(&self, monomial: &Monomial) -> u64 {
        let block = if self.order == Order::Lex { 1 } else { self.blocks()[0] };
        let weight = |variable: usize| match &self.order {
            Order::Weights(weights) => u64::from(weights[variable]),
            _ => u64::from(variable < block),
        };
        monomial.powers().iter().map(|&(v, e)| weight(v as usize) * u64::from(e)).sum()
    }

    /// The leading monomial of the product `a · b`. Components add up, as one factor is a scalar.
    pub(crate) fn times(&self, a: &Monomial, b: &Monomial) -> Result<Monomial> {
        let mut powers = [a.powers(), b.powers()].concat();
        if !self.algebra.has_words() {
            powers.sort_unstable();
        }
        powers.dedup_by(|next, kept| {
            next.0 == kept.0 && {
                kept.1 = kept.1.saturating_add(next.1);
                true
            }
        });
        if powers.iter().any(|power| power.1 > Monomial::MAX_EXPONENT) {
            return Err(Limit::Exponent.into());
        }
        Ok(Monomial::from_powers(powers).in_component(a.component() + b.component()))
    }
}

/// Divisibility in the polynomial ring and the Weyl algebra.
impl Monomial {
    pub(crate) fn exponent(&self, variable: u32) -> u32 {
        let found = self.powers().binary_search_by_key(&variable, |power| power.0);
        found.map_or(0, |place| self.powers()[place].1)
    }

    pub(crate) fn divides(&self, other: &Monomial) -> bool {
        self.component() == other.component() && self.powers().iter().all(|&(v, e)| e <= other.exponent(v))
    }

    /// The scalar `lcm(self, other) / other`, which is the quotient if `other` divides.
    pub(crate) fn colon(&self, other: &Monomial) -> Monomial {
        let excess = self.powers().iter().map(|&(v, e)| (v, e.saturating_sub(other.exponent(v))));
        Monomial::from_powers(excess.filter(|power| power.1 > 0).collect())
    }
}

fn compare_blocks(sizes: &[usize], words: bool, a: &Monomial, b: &Monomial) -> Ordering {
    let mut end = 0;
    for &size in sizes {
        let block = end..end + size as u32;
        end = block.end;
        let ordering = if words {
            let inside = |m: &Monomial| {
                m.powers().iter().filter(|p| block.contains(&p.0)).map(|p| u64::from(p.1)).sum::<u64>()
            };
            inside(a).cmp(&inside(b))
        } else {
            let [x, y] = [a.powers(), b.powers()].map(|powers| {
                &powers[powers.partition_point(|p| p.0 < block.start)..powers.partition_point(|p| p.0 < end)]
            });
            grevlex(x, y)
        };
        if ordering.is_ne() {
            return ordering;
        }
    }
    if words { b.letters().cmp(a.letters()) } else { Ordering::Equal }
}

fn lex(a: Powers, b: Powers) -> Ordering {
    let key = |&(variable, exponent): &(u32, u32)| (!variable, exponent);
    a.iter().map(key).cmp(b.iter().map(key))
}

fn revlex(a: Powers, b: Powers) -> Ordering {
    b.iter().rev().cmp(a.iter().rev())
}

fn grevlex(a: Powers, b: Powers) -> Ordering {
    let [x, y] = [a, b].map(|powers| powers.iter().map(|power| u64::from(power.1)).sum::<u64>());
    x.cmp(&y).then_with(|| revlex(a, b))
}
