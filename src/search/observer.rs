//! What the loop reports: each change to an item, and the work that it has done.

use super::{DerivationId, Item};

/// What a new record does to its item. All but the first two name the record that they replace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    New,
    /// A new dotted rule that skips the agenda.
    Built,
    /// It was waiting, and has a better derivation.
    Improved(DerivationId),
    /// It was finished, has a better derivation, and now waits again.
    Reopened(DerivationId),
    /// It was waiting, and its summed β has grown.
    Raised(DerivationId),
    /// It was waiting, and its αL has grown.
    Reranked(DerivationId),
    /// It stays finished, with a better derivation or a larger β.
    Revised(DerivationId),
}

impl Change {
    /// Whether the item is on the agenda afterwards.
    pub fn waits(self) -> bool {
        !matches!(self, Self::Built | Self::Revised(_))
    }

    pub fn replaces(self) -> Option<DerivationId> {
        match self {
            Self::New | Self::Built => None,
            Self::Improved(old)
            | Self::Reopened(old)
            | Self::Raised(old)
            | Self::Reranked(old)
            | Self::Revised(old) => Some(old),
        }
    }
}

/// What best-first search knows of an item, as logarithms.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sums {
    pub beta: f64,
    pub left_outside: f64,
}

/// Watches a search. With `()`, which does nothing, the calls compile away.
pub trait Observer {
    const COUNTS_EVENTS: bool = false;

    /// Before each pop, the work so far.
    fn worked(&mut self, _work: Work) {}
    /// A rule has been tried on finished items. A record follows if that changes its head.
    fn joined(&mut self, _head: Item, _tails: [Option<DerivationId>; 2]) {}

    /// Either every record of a search has `sums`, or none has.
    fn recorded(&mut self, _item: Item, _priority: f64, _change: Change, _sums: Option<Sums>) {}
    fn popped(&mut self, _derivation: DerivationId, _item: Item) {}
}

impl Observer for () {}

#[derive(Clone, Copy, Debug, Default)]
pub struct Work {
    pub pops: u64,
    pub pushes: u64,
    /// The dotted rules and phrases built, each counted once.
    pub edges: u64,
    /// Scores calculated, whether or not they were pushed (Roark and Charniak 2000).
    pub events: u64,
    /// Those of them that the estimate or the figure of merit took.
    pub estimate_events: u64,
}
