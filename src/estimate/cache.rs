//! Keeps the rows of tables that have been worked out, within a bound on memory.

use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::pattern::{Around, Words};

/// A score for each column of a grammar's [`Shapes`](super::shapes::Shapes).
pub type Row = Arc<[f64]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    Inside(Words),
    Outside(Around),
}

/// Threads may share it. Two that want the same missing row both work it out, with the same result.
#[derive(Debug, Default)]
pub struct Cache(Mutex<Rows>);

#[derive(Debug, Default)]
struct Rows {
    /// Each with the time of its last use.
    by_key: FxHashMap<Key, (Row, u64)>,
    clock: u64,
    added_since_sweep: usize,
}

impl Cache {
    /// Besides the rows that someone still holds, about `spare` of the last used are kept, and never
    /// more than a quarter over that.
    pub fn get_or_make(&self, key: Key, spare: usize, make: impl FnOnce() -> Vec<f64>) -> Row {
        let lock = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let found = lock().touch(key);
        found.unwrap_or_else(|| {
            let row = Row::from(make());
            lock().add(key, row.clone(), spare);
            row
        })
    }
}

impl Rows {
    fn touch(&mut self, key: Key) -> Option<Row> {
        self.clock += 1;
        let (row, used) = self.by_key.get_mut(&key)?;
        *used = self.clock;
        Some(row.clone())
    }

    fn add(&mut self, key: Key, row: Row, spare: usize) {
        self.clock += 1;
        self.by_key.insert(key, (row, self.clock));
        self.added_since_sweep += 1;
        if self.added_since_sweep <= spare / 4 {
            return;
        }
        self.added_since_sweep = 0;
        let is_spare = |row: &Row| Arc::strong_count(row) == 1;
        let mut times: Vec<u64> =
            self.by_key.values().filter(|entry| is_spare(&entry.0)).map(|entry| entry.1).collect();
        if let Some(excess) = times.len().checked_sub(spare + 1) {
            let newest_to_go = *times.select_nth_unstable(excess).1;
            self.by_key.retain(|_, (row, used)| *used > newest_to_go || !is_spare(row));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_stays_within_its_bound_and_keeps_what_is_held_or_in_use() {
        let cache = Cache::default();
        let get = |width, value| cache.get_or_make(Key::Inside(Words::Any(width)), 20, || vec![value]);
        let held = get(1, 1.0);
        get(2, 2.0);
        for width in 3..500 {
            get(width, 3.0);
            assert_eq!(*get(2, 0.0), [2.0]);
            assert!(cache.0.lock().unwrap().by_key.len() <= 27);
        }
        assert!(Arc::ptr_eq(&get(1, 0.0), &held));
        assert_eq!(*get(3, 0.0), [0.0]);
    }
}
