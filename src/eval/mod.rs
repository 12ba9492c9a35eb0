//! Scoring parses against a treebank, and the experiments built on that. Not part of the public API.

pub mod audit;
mod binary;
pub mod experiment;
mod induction;
mod metrics;
mod plain;

pub use binary::binarised;
use binary::right_branching;
pub use induction::{Induction, MOST_NONTERMINALS, MOST_WORDS};
pub use metrics::{Counts, Scores};
pub use plain::{annotated_label, plain};

pub use crate::treebank::{read_parses, with_words};
