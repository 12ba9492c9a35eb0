//! Scoring parses against a treebank, and the experiments built on that. Not part of the public API.

mod binary;
mod induction;
mod metrics;

pub use binary::{binarised, right_branching};
pub use induction::{Induction, MOST_NONTERMINALS, MOST_WORDS};
pub use metrics::{Counts, Scores};

pub use crate::treebank::read_parses;
