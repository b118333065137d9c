//! The items of which a certificate is made, apart from coefficients, which each domain encodes for itself.
//!
//! Every count that is read is compared with the bytes that are left before anything is allocated.

use num_bigint::BigInt;

use crate::system::collecting::Collect;
use crate::system::{Algebra, Error, ModuleOrder, Monomial, Order, Result, Ring};

/// The longest word, and the largest degree in the parameters. Both cost memory in proportion to their value.
const MAX_LENGTH: u64 = 1 << 20;

pub(super) fn damaged(cause: &str) -> Error {
    Error::input(format!("the certificate is damaged: {cause}"))
}

#[derive(Default)]
pub(super) struct Bytes(pub Vec<u8>);

impl Bytes {
    pub(super) fn natural(&mut self, mut n: u64) {
        while n >= 0x80 {
            self.0.push(n as u8 | 0x80);
            n >>= 7;
        }
        self.0.push(n as u8);
    }

    pub(super) fn count(&mut self, n: usize) {
        self.natural(n as u64);
    }

    pub(super) fn string(&mut self, bytes: &[u8]) {
        self.count(bytes.len());
        self.0.extend(bytes);
    }

    /// A list, as differences of neighbours with the sign in the lowest bit.
    pub(super) fn list(&mut self, values: &[u32]) {
        self.count(values.len());
        let mut previous = 0u32;
        for &value in values {
            let step = value.wrapping_sub(previous) as i32;
            self.natural(u64::from(((step << 1) ^ (step >> 31)) as u32));
            previous = value;
        }
    }

    pub(super) fn monomial(&mut self, monomial: &Monomial) {
        self.natural(monomial.component().into());
        self.count(monomial.powers().len());
        for &(variable, exponent) in monomial.powers() {
            self.natural(variable.into());
            self.natural(exponent.into());
        }
    }

    pub(super) fn integer(&mut self, n: &BigInt) {
        self.string(&n.to_signed_bytes_le());
    }

    pub(super) fn order(&mut self, order: &Order) {
        let (kind, numbers) = match order {
            Order::Grevlex => (0, Vec::new()),
            Order::Deglex => (1, Vec::new()),
            Order::Lex => (2, Vec::new()),
            Order::Elimination(count) => (3, vec![*count as u32]),
            Order::Block(sizes) => (4, sizes.iter().map(|&size| size as u32).collect_vec()),
            Order::Weights(weights) => (5, weights.clone()),
            Order::Matrix(rows) => (
                6,
                [rows[0].len() as u32]
                    .into_iter()
                    .chain(rows.iter().flatten().map(|&w| w as u32))
                    .collect_vec(),
            ),
        };
        self.natural(kind);
        self.list(&numbers);
    }

    /// `domain` writes the name of the ring's domain.
    pub(super) fn ring(&mut self, ring: &Ring, domain: &dyn Fn(&mut Bytes)) {
        self.count(ring.variables.len());
        ring.variables.iter().for_each(|name| self.string(name.as_bytes()));
        domain(self);
        match &ring.algebra {
            Algebra::Commutative | Algebra::Differential(_) => self.natural(0),
            Algebra::Weyl => self.natural(1),
            Algebra::Free => self.natural(2),
            Algebra::FreeLeft => self.natural(3),
            Algebra::Monoid(generators) => {
                self.natural(4);
                self.count(generators.len());
                generators.iter().for_each(|g| self.monomial(g));
            }
        }
        self.order(&ring.order);
        if !ring.shifts().is_empty() {
            // No rank gives this number.
            self.count(1);
            ring.shifts().iter().for_each(|shift| self.monomial(shift));
        }
        self.count(ring.module.map_or(0, |(order, rank)| 2 * rank + usize::from(order == ModuleOrder::Pot)));
    }
}

pub(super) struct Cursor<'a>(pub &'a [u8]);

impl<'a> Cursor<'a> {
    pub(super) fn take(&mut self, count: usize) -> Result<&'a [u8]> {
        self.0.split_off(..count).ok_or_else(|| damaged("it ends too soon"))
    }

    pub(super) fn natural(&mut self) -> Result<u64> {
        let mut n = 0;
        for shift in (0..64).step_by(7) {
            let byte = self.take(1)?[0];
            n |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 && (shift < 63 || byte < 2) {
                return Ok(n);
            }
        }
        Err(damaged("a number is too large"))
    }

    pub(super) fn word(&mut self) -> Result<u32> {
        u32::try_from(self.natural()?).map_err(|_| damaged("a number is too large"))
    }

    /// The number of things that follow, each at least a byte long.
    pub(super) fn count(&mut self) -> Result<usize> {
        let count = self.natural()?;
        if count <= self.0.len() as u64 { Ok(count as usize) } else { Err(damaged("it ends too soon")) }
    }

    pub(super) fn string(&mut self) -> Result<&'a [u8]> {
        let length = self.count()?;
        self.take(length)
    }

    pub(super) fn list(&mut self) -> Result<Vec<u32>> {
        let count = self.count()?;
        let mut values = Vec::with_capacity(count);
        let mut value = 0u32;
        for _ in 0..count {
            let step = self.word()?;
            value = value.wrapping_add((step >> 1) ^ (step & 1).wrapping_neg());
            values.push(value);
        }
        Ok(values)
    }

    pub(super) fn monomial(&mut self, ring: &Ring, is_short: bool) -> Result<Monomial> {
        let component = self.word()?;
        let powers = (0..self.count()?).map(|_| Ok((self.word()?, self.word()?))).try_collect_vec()?;
        let canonical = powers.iter().all(|power| power.1 > 0) && powers.windows(2).all(|w| w[0].0 != w[1].0);
        let monomial = Monomial::from_powers(powers).in_component(component);
        if !canonical || !ring.holds(&monomial) || (is_short && monomial.degree() > MAX_LENGTH) {
            return Err(damaged("a monomial is out of range"));
        }
        Ok(monomial)
    }

    pub(super) fn integer(&mut self) -> Result<BigInt> {
        self.string().map(BigInt::from_signed_bytes_le)
    }

    pub(super) fn order(&mut self) -> Result<Order> {
        Ok(match (self.natural()?, self.list()?.as_slice()) {
            (0, []) => Order::Grevlex,
            (1, []) => Order::Deglex,
            (2, []) => Order::Lex,
            (3, &[count]) => Order::Elimination(count as usize),
            (4, sizes) => Order::Block(sizes.iter().map(|&size| size as usize).collect_vec()),
            (5, weights) => Order::Weights(weights.into()),
            (6, [width, entries @ ..]) if *width > 0 => Order::Matrix(
                entries
                    .chunks(*width as usize)
                    .map(|row| row.iter().map(|&w| w as i32).collect_vec())
                    .collect_vec(),
            ),
            _ => return Err(damaged("an order is unknown")),
        })
    }
}
