//! Stable sorting that is compiled once.
//!
//! Each call of a standard sort adds about 8 KB of WebAssembly to the page's download. These methods share one
//! such call, and take longer, so only a sort that shows in a profile should do without them.

use std::cmp::Ordering;

/// The standard sorts, under other names.
pub trait Sort<T> {
    /// As [`slice::sort_by`].
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// As [`slice::sort_by_cached_key`].
    fn arrange_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);

    /// As [`slice::sort`].
    fn arrange(&mut self)
    where
        T: Ord,
    {
        self.arrange_by(T::cmp);
    }
}

impl<T> Sort<T> for [T] {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let sources = sources(self.len(), &|a, b| compare(&self[a], &self[b]));
        permute(sources, &mut |a, b| self.swap(a, b));
    }

    fn arrange_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        let keys: Vec<K> = self.iter().map(key).collect();
        permute(sources(keys.len(), &|a, b| keys[a].cmp(&keys[b])), &mut |a, b| self.swap(a, b));
    }
}

/// For each place, the index of the element that belongs there.
#[inline(never)]
fn sources(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<usize> = (0..length).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    sources
}

/// Goes round each cycle of the permutation once.
#[inline(never)]
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for first in 0..sources.len() {
        let mut place = first;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == first || source == place {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

/// A stable sort in linear time, by a key that is under `keys`.
pub fn counting_sort<T: Copy>(items: &mut Vec<T>, keys: usize, key: impl Fn(&T) -> usize) {
    let mut places = vec![0; keys + 1];
    for item in &*items {
        places[key(item) + 1] += 1;
    }
    for key in 1..keys {
        places[key] += places[key - 1];
    }
    let mut sorted = items.clone();
    for item in &*items {
        let place = &mut places[key(item)];
        sorted[*place] = *item;
        *place += 1;
    }
    *items = sorted;
}

#[cfg(test)]
mod tests {
    use super::{Sort, counting_sort};

    #[test]
    fn agrees_with_the_standard_stable_sort() {
        let mut random = oorandom::Rand32::new(1);
        for length in 0..200 {
            let pairs: Vec<(u32, usize)> =
                (0..length).map(|place| (random.rand_range(0..20), place)).collect();
            let [mut expected, mut by_key, mut compared, mut counted] = [(); 4].map(|()| pairs.clone());
            expected.sort_by_key(|pair| pair.0);
            by_key.arrange_by_key(|pair| pair.0);
            compared.arrange_by(|a, b| a.0.cmp(&b.0));
            counting_sort(&mut counted, 20, |pair| pair.0 as usize);
            assert_eq!([&by_key, &compared, &counted], [&expected; 3]);
        }
    }
}
