//! What the site's crates and the command need of the engine's private modules. Not part of the public API.

pub use crate::api::builtin::{BUILTINS, Builtin, find as builtin};
pub use crate::formula::{Formula, FormulaError, catalogue as formula_terms};
pub use crate::grammar::mend;
pub use crate::model::layout;
pub use crate::parsers::{CATALOGUE as PARSERS, Choice, Family, Setting};
pub use crate::search::{Explanation, Item, Part, Role, Term, Worked};
pub use crate::sentence::Fault;
pub use crate::sort::Sort;
pub use crate::strategy::FOR_WORDS;
pub use crate::text::{Remedy, counted, first_few, found, grouped, percent, quoted, ratio, two_places};
pub use crate::treebank::recognises as is_treebank;

pub use crate::treebank::labels::name_with_example;

/// What to know before running the strategy on the grammar.
pub fn caution(strategy: &crate::Strategy, grammar: &crate::Grammar) -> Option<String> {
    strategy.caution(grammar)
}

/// What to know before running the strategy on a sentence as long as this one.
pub fn caution_for_length(strategy: &crate::Strategy, sentence: &crate::Sentence) -> Option<String> {
    strategy.caution_for_length(sentence)
}
