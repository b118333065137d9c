//! Stable sorting that is compiled once. Each call of the standard sorts is compiled anew, to about 8 kB.

use std::cmp::Ordering;

use super::collecting::Collect;

/// For all but the hottest sorts.
pub(crate) trait Sort<T> {
    fn sort_with(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    /// Each key is computed once.
    fn sort_on<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> Sort<T> for [T] {
    fn sort_with(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        let order = sorted_places(self.len(), &mut |a, b| compare(&self[a], &self[b]));
        permute(order, &mut |a, b| self.swap(a, b));
    }

    fn sort_on<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        let keys: Vec<K> = self.iter().map(key).collect_vec();
        let order = sorted_places(keys.len(), &mut |a, b| keys[a].cmp(&keys[b]));
        permute(order, &mut |a, b| self.swap(a, b));
    }
}

/// Empty if the places are in order already.
fn sorted_places(count: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    if (1..count).all(|place| compare(place - 1, place).is_le()) {
        return Vec::new();
    }
    let mut order: Vec<usize> = (0..count).collect_vec();
    order.sort_by(|&a, &b| compare(a, b));
    order
}

/// Moves what is at `order[i]` to `i`, cycle by cycle.
fn permute(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..order.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut order[place], place);
            if source == start || source == place {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_standard_stable_sort() {
        let mut rng = fastrand::Rng::with_seed(1);
        for length in 0..80 {
            let mut expected: Vec<(u8, usize)> = (0..length).map(|place| (rng.u8(..9), place)).collect();
            let mut compared = expected.clone();
            let mut keyed = expected.clone();
            expected.sort_by_key(|pair| pair.0);
            compared.sort_with(|a, b| a.0.cmp(&b.0));
            keyed.sort_on(|pair| pair.0);
            assert_eq!([&compared, &keyed], [&expected; 2]);
        }
    }
}
