//! The reader's own questions: why not this phrase, and why not this tree.

mod fate;
mod inquiry;
mod telling;

pub(super) use inquiry::Inquiry;
pub use inquiry::words_of_question;
use serde::{Deserialize, Serialize};

use super::{Branch, Chip, Name, Pending, Span};
use crate::parses::Contrast;
use crate::search::{Item, Verdict};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Question {
    /// About the likeliest phrase between two fenceposts.
    Words(usize, usize),
    /// About one item, built or not. A plain label stands for all its kinds.
    Item(Name),
    /// A tree, or some words in brackets, as they were typed.
    Tree(String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    /// Unless the question is about a tree, or does not fit the sentence.
    pub phrase: Option<PhraseAnswer>,
    /// The rules that the reader's tree needs and the grammar lacks.
    pub missing_rules: Vec<String>,
    /// The tree, or the best parse with what was asked for. Otherwise why there is none.
    pub rival: Result<Rival, String>,
    /// The sentence that the tree is a parse of, if that is another.
    pub other_sentence: Option<String>,
}

/// What has become of a phrase by one step of a search.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PhraseAnswer {
    pub words: String,
    /// The label that was asked for or chosen. `None` if no phrase can stand over the words.
    pub label: Option<String>,
    /// The labels that can stand there, and those that cannot.
    pub labels: [Vec<String>; 2],
    /// The item that stands for the phrase, if it can be built.
    pub chip: Option<Chip>,
    pub fate: Fate,
    pub told: Vec<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Fate {
    /// The grammar cannot build it.
    NoRule,
    /// The estimate shows that it is in no parse, so it is never queued.
    RuledOut,
    /// It has not been built, because this part of its best derivation has not been used.
    NeedsPart(Item),
    /// It is on the agenda, at this place from 1.
    Waiting(usize),
    /// At this step.
    Popped(usize),
    /// The parser has no agenda of phrases.
    Unknown,
}

/// A parse beside the best one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rival {
    /// Whether the reader gave all of it.
    pub is_given: bool,
    pub verdict: Verdict,
    /// `TooLarge` if it is beyond the end of the list of parses.
    pub rank: Pending<usize>,
    /// It, and the best parse.
    pub forests: [Vec<Branch>; 2],
    pub contrast: Contrast,
    /// Where the search lost it, or has yet to get to. Empty if there is nothing to add.
    pub loss: Vec<Span>,
}

impl Question {
    /// The fenceposts around the phrase that it is about.
    pub fn span(&self) -> Option<(usize, usize)> {
        match self {
            &Self::Words(start, end) => Some((start, end)),
            Self::Item(name) => Some(name.span()),
            Self::Tree(_) => None,
        }
    }
}

impl Answer {
    pub fn is_partial(&self) -> bool {
        self.rival.as_ref().is_ok_and(|rival| rival.rank.is_busy())
    }
}

#[cfg(test)]
mod tests;
