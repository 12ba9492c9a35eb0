//! The agenda-driven search that every strategy shares. Start at `pop_loop.rs`, which has the whole loop.

mod agenda;
mod chart;
mod filter;
mod item;
mod kinds;
mod ledger;
mod left_outside;
mod lexicalised;
mod neighbours;
mod observer;
mod order;
mod policy;
mod pop_loop;
mod priority;
mod queries;
mod sums;
mod trace;
mod tree;
mod verdict;
mod witness;

pub(crate) use agenda::{Rank, rounded};
pub(crate) use chart::{Chart, DerivationId, ItemId};
pub use item::Item;
pub(crate) use kinds::BestKinds;
pub(crate) use observer::{Change, Observer, Sums, Work};
pub(crate) use order::{Cky, Stack};
pub use policy::Status;
pub(crate) use policy::{Policy, Rule, Switches};
pub(crate) use pop_loop::Search;
pub(crate) use priority::{Candidate, Priority};
pub use priority::{Explanation, Reach, Role, Term, Worked};
pub(crate) use trace::{Moment, Trace, Waiting};
pub(crate) use tree::Constituent;
pub use verdict::{SAME_SCORE, Verdict};
pub use witness::Part;
pub(crate) use witness::{Witness, WitnessNode};
