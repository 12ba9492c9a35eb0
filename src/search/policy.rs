//! Everything about a search but its order: when it stops, and what it does with a better derivation.

use serde::{Deserialize, Serialize};

use super::Work;

#[derive(Clone, Copy, Debug)]
pub struct Policy {
    pub stop: Rule,
    /// Whether a finished item waits again when a better derivation turns up, or ignores it.
    pub reopening: bool,
    pub switches: Switches,
    pub max_records: usize,
}

/// The two ways in which the loop of Caraballo and Charniak 1998 differs from that of A*. `sums.rs` has them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Switches {
    pub dotted_at_once: bool,
    pub summed: bool,
    /// An increase is passed on once it exceeds this share of the value.
    pub threshold: f64,
}

impl Switches {
    pub const PAPER: Self = Self { dotted_at_once: true, summed: true, threshold: 0.01 };
    pub const LIKE_A_STAR: Self = Self { dotted_at_once: false, summed: false, ..Self::PAPER };
}

/// How a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// It found a parse.
    Parsed,
    /// The agenda emptied: the grammar has no parse of the sentence.
    NoParse,
    /// It used up its budget, and kept what it had.
    Limit,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rule {
    /// When the goal is popped.
    First,
    /// A search cannot tell this by itself. A `MassStopFinder` turns it into [`Self::Pops`] beforehand.
    Mass(f64),
    Pops(u64),
    /// So many times the edges that had been built at the first parse, or so many times its pops.
    Times(f64),
    TimesPopped(f64),
    Edges(u64),
    Exhaustion,
}

impl Rule {
    /// Whether this is enough work, given the work by the first parse if there has been one.
    pub(super) fn is_met(self, work: Work, first_parse: Option<Work>) -> bool {
        match (self, first_parse) {
            (Self::Pops(most), _) => work.pops >= most,
            (Self::Edges(most), _) => work.edges >= most,
            (Self::Times(times), Some(first)) => work.edges as f64 >= times * first.edges as f64,
            (Self::TimesPopped(times), Some(first)) => work.pops as f64 >= times * first.pops as f64,
            _ => false,
        }
    }
}
