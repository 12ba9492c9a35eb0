//! From a trace and a step to what the page shows. Not part of the public API.
//!
//! In the worker, a [`Session`] answers each [`Request`] with a bounded [`Scene`]. On the page,
//! [`draw`] lays a scene out for the room that there is. Neither side knows about the browser.

mod agenda;
mod cells;
mod data;
pub mod draw;
mod graph;
mod hyperedge;
mod inspector;
mod narration;
mod posteriors;
mod protocol;
mod run;
mod scale;
mod session;
mod stage;
mod study;
mod survey;
mod timeline;
mod tries;

pub use data::*;
pub use posteriors::{Posterior, percent};
pub use protocol::*;
pub use scale::Scale;
pub use session::Session;
pub use study::{Counterexample, Findings, OutsideNode, OutsideTree, Witnesses};
pub use timeline::{Bucket, Mark, Timeline};
pub use tries::{Ladder, Rung, Tries};

pub use crate::api::builtin::{BUILTINS, Builtin, find as builtin};
pub use crate::search::{Explanation, Item, Part, Role, Term};
pub use crate::sentence::Fault;
pub use crate::text::{counted, grouped, quoted};

#[cfg(test)]
mod tests;
