//! The order in which waiting items are popped.

use std::cmp::{Ordering, Reverse};
use std::collections::{BTreeMap, BinaryHeap};

use super::{DerivationId, Item};

/// An item's place on the agenda. The greatest is popped first.
///
/// Ties in priority go to the wider span, then the later start, then the better inside score, then
/// the state that comes first in the grammar, then the earlier head. Nothing depends on the order of pushes or of a hash.
#[derive(Clone, Copy, Debug)]
pub struct Rank {
    pub priority: f64,
    pub inside: f64,
    pub item: Item,
    pub derivation: DerivationId,
}

/// Rounds a priority to about 2e-10, so that sums which differ only by rounding error tie.
pub fn rounded(priority: f64) -> f64 {
    const GRID: f64 = 4_294_967_296.0;
    // Adding zero turns −0 into 0.
    (priority * GRID).round_ties_even() / GRID + 0.0
}

impl Ord for Rank {
    fn cmp(&self, other: &Self) -> Ordering {
        let place = |rank: &Self| (rank.item.width(), rank.item.start());
        (self.priority.total_cmp(&other.priority))
            .then_with(|| place(self).cmp(&place(other)))
            .then_with(|| self.inside.total_cmp(&other.inside))
            .then_with(|| Reverse(self.item).cmp(&Reverse(other.item)))
    }
}

impl PartialOrd for Rank {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Rank {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Rank {}

/// A bucket queue. Most entries are never popped, so only the best bucket is kept in order.
#[derive(Debug)]
pub struct Agenda {
    /// Every entry from the bucket `floor` up.
    best: BinaryHeap<Rank>,
    floor: i64,
    lower: BTreeMap<i64, Vec<Rank>>,
}

impl Default for Agenda {
    fn default() -> Self {
        Self { best: BinaryHeap::new(), floor: i64::MAX, lower: BTreeMap::new() }
    }
}

impl Agenda {
    /// The priority must be a number, though it may be infinite.
    pub fn push(&mut self, rank: Rank) {
        #[expect(
            clippy::cast_possible_truncation,
            reason = "the cast keeps the order, even where it saturates"
        )]
        let bucket = (rank.priority * 2.0) as i64;
        if bucket >= self.floor {
            self.best.push(rank);
        } else {
            self.lower.entry(bucket).or_default().push(rank);
        }
    }

    /// The greatest entry that is still wanted. One that is not wanted is dropped for good.
    pub fn pop(&mut self, is_wanted: impl Fn(&Rank) -> bool) -> Option<Rank> {
        loop {
            match self.best.pop() {
                Some(rank) if is_wanted(&rank) => return Some(rank),
                Some(_) => {}
                None => {
                    let (floor, mut ranks) = self.lower.pop_last()?;
                    ranks.retain(&is_wanted);
                    (self.floor, self.best) = (floor, ranks.into());
                }
            }
        }
    }

    /// In no particular order.
    pub fn entries(&self) -> impl Iterator<Item = &Rank> {
        self.best.iter().chain(self.lower.values().flatten())
    }
}
