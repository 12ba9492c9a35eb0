//! From a trace and a step to plain, bounded data, with a file for each view. Not part of the public API.
//!
//! A `Recording` runs one search, and a `Race` several. For any [`Query`] they make what is to be [`Shown`].

mod actions;
mod agenda;
mod algorithm;
mod any_step;
pub(crate) mod atlas;
mod cells;
pub(crate) mod check;
mod chip;
mod cutoff;
mod data;
mod field;
mod graph;
mod hyperedge;
mod inspector;
mod line_narration;
mod logged_step;
mod name;
mod narration;
mod pending;
mod posteriors;
mod query;
mod question;
pub(crate) mod race;
mod readings;
pub(crate) mod recording;
mod report;
mod rules;
pub(crate) mod search_step;
mod shown;
mod table;
mod tallies;
mod timeline;
mod tries;
mod true_scores;

pub use crate::parses::Contrast;
pub use algorithm::{Algorithm, Line, ListedLine};
pub use check::CheckedAnswer;
pub use chip::{Chip, Kind, Standing};
pub use cutoff::{Cutoff, Stem};
pub use data::*;
pub use field::{Dot, Field, SLOTS};
pub use graph::{Edge, Fate, Graph, Node};
pub use logged_step::{Heap, OtherScene, TableCell};
pub use name::{Name, read_span};
pub use pending::Pending;
pub use posteriors::{Posterior, posterior_shade};
pub use query::{Detail, Query, Step, Watch};
pub use question::{Answer, Fate as PhraseFate, PhraseAnswer, Question, Rival, words_of_question};
pub use race::{Difference, Lane, Mistake, Share, Split, WrongPop, letter};
pub use readings::{Reading, Readings};
pub use report::{Progress, Report, Setup, StrategyResult};
pub use rules::{RuleRow, Rules};
pub use shown::{RaceScene, Shown};
pub use table::{Table, TableEntry, Way};
pub use timeline::{Bucket, Mark, Timeline};
pub use tries::{Ladder, Rung, Tries};
pub use true_scores::{Counterexample, Findings, OutsideNode, OutsideTree, Witnesses};

#[cfg(test)]
pub(crate) mod tests;
