//! What the page can ask of the engine, with a file for each kind of request. Not part of the public API.
//!
//! A [`Session`] answers each [`Request`] with a [`Reply`] or an [`Obstacle`]. It knows nothing of the browser.

mod comparison;
mod disagreement;
mod fact;
mod grammar_cache;
mod grammar_report;
mod lab;
mod protocol;
mod samples;
mod sentence;
mod session;
mod spec;
mod training;

pub use comparison::lattice_strategies;
pub use disagreement::Disagreement;
pub use fact::{Measure, Value};
pub use grammar_cache::{OWN_PREFIX, supply_contexts};
pub use grammar_report::{Browse, GrammarReport, PAGE, Remark};
pub use lab::{LabQuery, Measured, Trees};
pub use protocol::{Obstacle, PAGE_TOKENS, Refusal, Reply, Request, Want};
pub use samples::Typed;
pub use session::Session;
pub use spec::{MOST_LANES, SearchSpec};
pub use training::{Gold, PAGE_BYTES, Trained, TrainingOptions, TreebankQuery};

#[cfg(test)]
mod tests;
