//! Collecting into a `Vec` by a plain loop.
//!
//! Each call of `Iterator::collect` is compiled anew, through a dozen layers of the standard library. With hundreds of
//! calls that is a quarter of the library's build.

use super::Result;

/// For all but the hottest loops, which `Iterator::collect` can vectorise.
pub(crate) trait Collect: Iterator + Sized {
    #[inline(never)]
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::with_capacity(self.size_hint().0);
        for item in self {
            items.push(item);
        }
        items
    }

    /// Stops at the first error. No room is reserved, since the length may be that of a bad input.
    #[inline(never)]
    fn try_collect_vec<T>(self) -> Result<Vec<T>>
    where
        Self: Iterator<Item = Result<T>>,
    {
        let mut items = Vec::new();
        for item in self {
            items.push(item?);
        }
        Ok(items)
    }

    /// Stops at the first `None`.
    #[inline(never)]
    fn collect_some<T>(self) -> Option<Vec<T>>
    where
        Self: Iterator<Item = Option<T>>,
    {
        let mut items = Vec::new();
        for item in self {
            items.push(item?);
        }
        Some(items)
    }

    /// For B-trees, whose `collect` and `from` bring a sort of their own to each call.
    #[inline(never)]
    fn collect_tree<C: Default + Extend<Self::Item>>(self) -> C {
        let mut tree = C::default();
        tree.extend(self);
        tree
    }
}

impl<I: Iterator> Collect for I {}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;
    use crate::system::Error;

    #[test]
    fn stops_at_the_first_failure_and_takes_nothing_after_it() {
        let check = |n: u64| if n < 3 { Ok(n) } else { Err(Error::input(n.to_string())) };
        assert_eq!((0..3).map(check).try_collect_vec().unwrap(), [0, 1, 2]);
        assert_eq!((0..3).map(|n| check(n).ok()).collect_some(), Some(vec![0, 1, 2]));
        // No room for so many could be reserved.
        let mut numbers = 0..u64::MAX;
        assert_eq!(numbers.by_ref().map(check).try_collect_vec().unwrap_err().to_string(), "3");
        assert_eq!(numbers.by_ref().map(|n| check(n).ok()).collect_some(), None);
        assert_eq!(numbers.next(), Some(5));
    }

    #[test]
    fn the_last_value_of_a_key_stays_as_with_the_standard_collect() {
        let pairs = [(2, 'a'), (1, 'b'), (2, 'c')];
        assert_eq!(pairs.into_iter().collect_tree::<BTreeMap<_, _>>(), BTreeMap::from(pairs));
    }
}
