//! The order in which waiting items are popped.

use std::cmp::{Ordering, Reverse};

use super::{DerivationId, Item};

/// An item's place on the agenda. The greatest is popped first.
///
/// Ties in priority go to the wider span, then the later start, then the better inside score, then
/// the state that comes first in the grammar. Nothing depends on the order of pushes or of a hash.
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
            .then_with(|| Reverse(self.item.state).cmp(&Reverse(other.item.state)))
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
