//! Greatest common divisors in several variables, up to a unit.
//!
//! Most operands are coprime, which an image in each variable proves. The rest go to the heuristic of Char, Geddes
//! and Gonnet, whose result is proved by division, or if they are too sparse for it, to a primitive remainder sequence.

use std::collections::BTreeMap;
use std::iter::once;

use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::sparse::{Multivariate, Sparse};
use super::univariate::{Dense, Univariate, trimmed};
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{Coefficient, Domain, Prime, Result};

/// The most bits or coefficients into which an operand is packed.
const MAX_PACKED: u64 = 1 << 20;
/// A small field has many unlucky points, so this many are tried.
const PROBES: usize = 3;

/// The coefficients of `f`, as a polynomial in the variables that are `outer`.
fn coefficients(f: &Sparse, outer: impl Fn(usize) -> bool) -> BTreeMap<Vec<u32>, Sparse> {
    let mut groups = BTreeMap::<_, Sparse>::new();
    for (exponents, c) in f {
        let part =
            |side| (0..).zip(exponents).map(|(v, &e)| if outer(v) == side { e } else { 0 }).collect_vec();
        groups.entry(part(true)).or_default().insert(part(false), c.clone());
    }
    groups
}

impl Multivariate<'_> {
    pub(super) fn gcd(self, f: &Sparse, g: &Sparse) -> Result<Sparse> {
        (self.meter)((f.len() + g.len()) as u64)?;
        if f.is_empty() || g.is_empty() || f == g {
            return Ok(if f.is_empty() { g } else { f }.clone());
        } else if f.len() == 1 || g.len() == 1 {
            return Ok(self.common_term(f, g, true));
        }
        let degrees = [f, g].map(|f| self.degrees(f));
        let highest: Vec<u32> = degrees[0].iter().zip(&degrees[1]).map(|(&a, &b)| a.max(b)).collect_vec();
        let used: Vec<usize> = (0..self.variables).filter(|&v| highest[v] > 0).collect_vec();
        let is_low = highest.iter().all(|&degree| u64::from(degree) < MAX_PACKED);
        if let ([variable], Domain::Prime(_), true) = (&used[..], self.numbers, is_low) {
            return self.by_euclid(f, g, *variable);
        }
        let mut is_absent = vec![false; self.variables];
        for &v in &used {
            is_absent[v] =
                degrees.iter().any(|each| each[v] == 0) || is_low && self.lacks(f, g, v, degrees[0][v])?;
        }
        if used.iter().all(|&v| is_absent[v]) {
            return Ok(self.common_term(f, g, false));
        } else if is_absent.contains(&true) {
            return self.content(&[f, g], |v| is_absent[v]);
        }
        let [short, long] = if f.len() <= g.len() { [f, g] } else { [g, f] };
        if self.quotient(long, short)?.is_some() {
            return Ok(short.clone());
        }
        match self.by_packing(f, g, &used, &highest)? {
            Some(gcd) => Ok(gcd),
            None => self.by_remainders(f, g, used.iter().copied().min_by_key(|&v| highest[v]).unwrap_or(0)),
        }
    }

    /// The gcd of all terms, or of their numbers alone.
    fn common_term(self, f: &Sparse, g: &Sparse, has_monomial: bool) -> Sparse {
        let least = |v: usize| f.keys().chain(g.keys()).map(|exponents| exponents[v]).min().unwrap_or(0);
        let exponents = (0..self.variables).map(|v| if has_monomial { least(v) } else { 0 }).collect_vec();
        let mut number = BigInt::from(u8::from(self.numbers.is_field()));
        for c in f.values().chain(g.values()) {
            if number.bits() != 1 {
                let c = c.to_integer().expect("a coefficient is an integer");
                number = if number.is_zero() { c } else { (c % &number).gcd(&number) };
            }
        }
        once((exponents, BigInt::from(number.into_parts().1).into())).collect_tree()
    }

    /// The gcd of the coefficients of polynomials in the variables that are `outer`.
    fn content(self, list: &[&Sparse], outer: impl Fn(usize) -> bool) -> Result<Sparse> {
        let mut parts = list.iter().flat_map(|f| coefficients(f, &outer).into_values()).collect_vec();
        parts.sort_on(Sparse::len);
        parts.iter().try_fold(Sparse::new(), |gcd, part| self.gcd(&gcd, part))
    }

    /// `f` in one variable over a prime field, with the others at a point.
    fn image(self, f: &Sparse, variable: usize, field: &Domain, point: &[Coefficient]) -> Result<Dense> {
        let mut image = vec![Coefficient::ZERO; self.degrees(f)[variable] as usize + 1];
        let mut powers = vec![vec![Coefficient::ONE]; self.variables];
        (self.meter)((f.len() + image.len() / 32) as u64)?;
        for (exponents, c) in f {
            let mut value = field.admit(c)?;
            for (v, powers) in powers.iter_mut().enumerate().filter(|(v, _)| *v != variable) {
                while powers.len() <= exponents[v] as usize {
                    powers.push(field.mul(&powers[powers.len() - 1], &point[v]));
                }
                value = field.mul(&value, &powers[exponents[v] as usize]);
            }
            let sum = &mut image[exponents[variable] as usize];
            *sum = field.add(sum, &value);
        }
        Ok(trimmed(image))
    }

    /// Whether an image proves that the gcd lacks `variable`. Where `f` keeps its `degree`, so does each divisor.
    fn lacks(self, f: &Sparse, g: &Sparse, variable: usize, degree: u32) -> Result<bool> {
        static LARGE: std::sync::LazyLock<Domain> =
            std::sync::LazyLock::new(|| Domain::Prime(Prime::new(u32::MAX >> 1).expect("Mersenne's prime")));
        let field = if self.numbers.is_field() { self.numbers } else { &LARGE };
        let is_small = field.prime().is_some_and(|p| p.value().bits() < 10);
        let mut rng = Rng::with_seed(variable as u64);
        for _ in 0..if is_small { PROBES } else { 1 } {
            let point = (0..self.variables).map(|_| field.integer(rng.i64(0..))).collect_vec();
            let first = self.image(f, variable, field, &point)?;
            let second = self.image(g, variable, field, &point)?;
            if first.len() > degree as usize
                && (Univariate { field, meter: self.meter }).gcd(first, second)?.len() == 1
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Modulo p, where no other variable occurs.
    fn by_euclid(self, f: &Sparse, g: &Sparse, variable: usize) -> Result<Sparse> {
        let [f, g] = [f, g].map(|f| self.image(f, variable, self.numbers, &[]));
        let gcd = Univariate { field: self.numbers, meter: self.meter }.gcd(f?, g?)?;
        let power = |e| (0..self.variables).map(|v| if v == variable { e } else { 0 }).collect_vec();
        Ok((0..).zip(gcd).filter(|term| !term.1.is_zero()).map(|(e, c)| (power(e), c)).collect_tree())
    }

    /// Sets the last variable to a large ξ, and reads the digits of the gcd to that base. Over Z it is a number, and
    /// modulo p a power of the first variable. `None` once that takes too much room.
    fn by_packing(self, f: &Sparse, g: &Sparse, used: &[usize], highest: &[u32]) -> Result<Option<Sparse>> {
        let last = used[used.len() - 1];
        let digit = self.numbers.is_field().then_some(used[0]);
        let content = |f: &Sparse| self.content(&[f], |v| Some(v) != digit);
        let contents = [content(f)?, content(g)?];
        let f = &self.over(f, &contents[0])?;
        let g = &self.over(g, &contents[1])?;
        let bits = f.values().chain(g.values()).filter_map(Coefficient::to_integer).map(|c| c.bits()).max();
        let mut width = digit.map_or(bits.unwrap_or(0), |v| highest[v].into()) + 4;
        let places = used.iter().filter(|&&v| Some(v) != digit).map(|&v| u64::from(highest[v]) + 1);
        let places = places.fold(1, u64::saturating_mul);
        while places.saturating_mul(width) <= MAX_PACKED {
            (self.meter)(places * width / 64)?;
            let base = Base { variable: last, digit, width: width as u32 };
            let candidate = base.unpacked(self, &self.gcd(&base.packed(self, f), &base.packed(self, g))?);
            let candidate = self.over(&candidate, &content(&candidate)?)?;
            if self.quotient(f, &candidate)?.is_some() && self.quotient(g, &candidate)?.is_some() {
                return self.times(&candidate, &self.gcd(&contents[0], &contents[1])?).map(Some);
            }
            width += width / 2;
        }
        Ok(None)
    }

    pub(super) fn by_remainders(self, f: &Sparse, g: &Sparse, variable: usize) -> Result<Sparse> {
        let primitive = |f: Sparse| {
            if f.is_empty() { Ok(f) } else { self.over(&f, &self.content(&[&f], |v| v == variable)?) }
        };
        let lead = |f: &Sparse| coefficients(f, |v| v == variable).pop_last();
        let content = self.content(&[f, g], |v| v == variable)?;
        let mut f = primitive(f.clone())?;
        let mut g = primitive(g.clone())?;
        while let Some((degree, scale)) = lead(&g) {
            while let Some((mut shift, top)) = lead(&f).filter(|top| top.0 >= degree) {
                shift[variable] -= degree[variable];
                let factor = self.times(&once((shift, self.numbers.integer(-1))).collect_tree(), &top)?;
                f = self.plus_product(self.times(&scale, &f)?, &factor, &g)?;
            }
            (f, g) = (g, primitive(f)?);
        }
        self.times(&content, &f)
    }
}

/// The value ξ of a variable: `digit` to the power `width`, or without that variable 2 to that power, plus 1.
struct Base {
    variable: usize,
    digit: Option<usize>,
    width: u32,
}

impl Base {
    fn number(&self) -> BigInt {
        (BigInt::from(1) << self.width) + 1
    }

    fn packed(&self, ring: Multivariate, f: &Sparse) -> Sparse {
        let mut packed = Sparse::new();
        for (mut exponents, mut c) in f.clone() {
            let power = std::mem::take(&mut exponents[self.variable]);
            match self.digit {
                Some(digit) => exponents[digit] += power * self.width,
                None => c = ring.numbers.mul(&c, &self.number().pow(power).into()),
            }
            ring.add_term(&mut packed, exponents, c);
        }
        packed
    }

    fn unpacked(&self, ring: Multivariate, f: &Sparse) -> Sparse {
        let base = self.number();
        let half: BigInt = &base / 2;
        let mut unpacked = Sparse::new();
        for (mut exponents, c) in f.clone() {
            if let Some(digit) = self.digit {
                (exponents[self.variable], exponents[digit]) = exponents[digit].div_rem(&self.width);
                unpacked.insert(exponents, c);
                continue;
            }
            let mut rest = c.to_integer().expect("a coefficient is an integer");
            while !rest.is_zero() {
                let (higher, shifted): (BigInt, BigInt) = Integer::div_mod_floor(&(rest + &half), &base);
                ring.add_term(&mut unpacked, exponents.clone(), Coefficient::from(shifted - &half));
                exponents[self.variable] += 1;
                rest = higher;
            }
        }
        unpacked
    }
}
