//! From a trace and a step to what the page shows. Not part of the public API.
//!
//! In the worker, a [`Session`] answers each [`Request`] with a bounded [`Scene`]. On the page,
//! [`draw`] lays a scene out for the room that there is. Neither side knows about the browser.

mod agenda;
mod atlas;
mod cells;
mod check;
mod cutoff;
mod data;
pub mod draw;
pub mod export;
mod fact;
mod graph;
mod hunt;
mod hyperedge;
mod inspector;
mod job;
mod lab;
mod name;
mod narration;
mod posteriors;
mod protocol;
mod race;
mod replay;
mod review;
mod run;
mod samples;
mod scale;
mod session;
mod shelf;
mod stage;
mod study;
mod survey;
mod timeline;
mod training;
mod tries;
mod viewer;
mod watched;

pub use check::Check;
pub use cutoff::{Cutoff, Stem};
pub use data::*;
pub use fact::{Measure, Value};
pub use hunt::Hunted;
pub use job::{Job, MOST_LANES, letter, title};
pub use lab::{LabQuery, Measured, Trees};
pub use name::{Name, read_span};
pub use posteriors::{Posterior, percent, posterior_shade};
pub use protocol::*;
pub use race::{Difference, Lane, Share, Slip, Split};
pub use replay::{Heap, Own, TableCell};
pub use review::{Browse, PAGE, Remark, Review};
pub use samples::Typed;
pub use scale::{Scale, ratio};
pub use session::Session;
pub use shelf::{OWN_PREFIX, supply_contexts};
pub use study::{Counterexample, Findings, OutsideNode, OutsideTree, Witnesses};
pub use survey::{Trial, lattice_strategies};
pub use timeline::{Bucket, Mark, Timeline};
pub use training::{Gold, GoldNode, PAGE_BYTES, Trained, TrainingOptions, TreebankQuery};
pub use tries::{Ladder, Rung, Tries};
pub use viewer::Viewer;

pub use crate::api::builtin::{BUILTINS, Builtin, find as builtin};
pub use crate::formula::{Formula, FormulaError, catalogue as formula_terms};
pub use crate::grammar::mend;
pub use crate::parsers::{CATALOGUE as PARSERS, Choice, Family, Setting};
pub use crate::search::{Explanation, Item, Part, Role, Term, Worked};
pub use crate::sentence::Fault;
pub use crate::sort::Sort;
pub use crate::text::{Remedy, counted, grouped, quoted, two_places};
pub use crate::treebank::recognises as is_treebank;

#[cfg(test)]
mod session_tests;
#[cfg(test)]
mod tests;
