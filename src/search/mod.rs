//! The agenda-driven search that every strategy shares.
//!
//! Start at `pop_loop.rs`. Pop the waiting item with the highest priority, finish it, join it with its finished neighbours,
//! and push what they make. A*, best-first, CKY and the stack differ in their [`Priority`].
//! The best-first parser of Caraballo and Charniak also has a [`Propagation`] after each pop.

mod agenda;
mod builder;
mod chart;
mod frontier;
mod item;
mod ledger;
mod left_outside;
mod lexicalised;
mod neighbours;
mod order;
mod pop_loop;
mod priority;
mod propagation;
mod state;
mod stop;
mod trace;
mod tree;
mod witness;

pub use agenda::{Rank, rounded};
pub use chart::{Chart, DerivationId, ItemId};
pub use frontier::{Change, Observer, Sums, Work};
pub use item::Item;
pub use order::{Cky, Stack};
pub use priority::{Candidate, Explanation, Priority, Reach, Role, Term, Worked};
pub use propagation::Switches;
pub use state::{Policy, Search};
pub use stop::{Rule, Status};
pub use trace::{Moment, Trace, Waiting};
pub use tree::Constituent;
pub use witness::{Part, Witness, WitnessNode};
