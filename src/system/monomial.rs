//! Monomials and words as plain values.

use std::sync::Arc;

use super::collecting::Collect;

/// A product of powers of variables and, in a free module, a component.
///
/// Variables and components are numbered from 0. In a free algebra the powers are the runs of a word, from the
/// left; elsewhere they follow the order of the variables. Cloning is cheap.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Monomial {
    /// No exponent is zero, and neighbours have different variables.
    powers: Arc<[(u32, u32)]>,
    component: u32,
}

impl Monomial {
    /// The largest exponent, 2³¹.
    pub const MAX_EXPONENT: u32 = 1 << 31;

    /// The empty product.
    pub fn one() -> Monomial {
        Monomial::default()
    }

    /// The commutative monomial with these exponents, one for each variable.
    pub fn from_exponents(exponents: impl IntoIterator<Item = u32>) -> Monomial {
        Monomial::from_powers((0..).zip(exponents).filter(|power| power.1 > 0).collect_vec())
    }

    /// The word with these letters.
    pub fn from_letters(letters: impl IntoIterator<Item = u32>) -> Monomial {
        let mut runs: Vec<(u32, u32)> = Vec::new();
        for letter in letters {
            match runs.last_mut() {
                Some(run) if run.0 == letter => run.1 = run.1.saturating_add(1),
                _ => runs.push((letter, 1)),
            }
        }
        Monomial::from_powers(runs)
    }

    /// One variable.
    pub(crate) fn variable(variable: usize) -> Monomial {
        Monomial::from_powers(vec![(variable as u32, 1)])
    }

    /// From `(variable, exponent)` pairs that already meet the invariant of the field `powers`.
    pub(crate) fn from_powers(powers: Vec<(u32, u32)>) -> Monomial {
        Monomial { powers: powers.into(), component: 0 }
    }

    /// The same product in another component.
    #[must_use]
    pub fn in_component(&self, component: u32) -> Monomial {
        Monomial { powers: self.powers.clone(), component }
    }

    /// The component; 0 outside modules.
    pub fn component(&self) -> u32 {
        self.component
    }

    /// The `(variable, exponent)` pairs, with no zero exponent.
    pub fn powers(&self) -> &[(u32, u32)] {
        &self.powers
    }

    /// How often each of the first `variables` variables occurs.
    pub fn exponents(&self, variables: usize) -> Vec<u32> {
        let mut exponents = vec![0u32; variables];
        for &(variable, exponent) in self.powers() {
            if let Some(total) = exponents.get_mut(variable as usize) {
                *total = total.saturating_add(exponent);
            }
        }
        exponents
    }

    /// The variables one by one, from the left.
    pub fn letters(&self) -> impl DoubleEndedIterator<Item = u32> + Clone + '_ {
        self.powers.iter().flat_map(|&(letter, run)| std::iter::repeat_n(letter, run as usize))
    }

    /// The total degree.
    pub fn degree(&self) -> u64 {
        self.powers.iter().map(|power| u64::from(power.1)).sum()
    }

    /// Whether no variable occurs.
    pub fn is_one(&self) -> bool {
        self.powers.is_empty()
    }
}
