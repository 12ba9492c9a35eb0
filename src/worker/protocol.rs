//! What the page and the worker say to each other.
//!
//! A request says everything that the page wants, so a restarted worker needs nothing else, and the
//! page cancels work by not asking again.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{
    Browse, Disagreement, GrammarReport, LabQuery, Measure, Measured, SearchSpec, Trained, TreebankQuery,
    Value,
};
use crate::draw::export::TraceFormat;
use crate::scene::{Pending, Report, Shown, Watch};
use crate::sentence::Fault;
use crate::text::Remedy;
use crate::worksheet::Worksheet;

/// Tokens in a sentence on the page.
pub const PAGE_TOKENS: usize = 100;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Request {
    pub spec: SearchSpec,
    pub want: Want,
    /// The grammar's file, after [`Obstacle::NeedsFile`] or [`Obstacle::NeedsOwn`].
    pub file: Option<Arc<str>>,
    /// A path and its text, after [`Obstacle::NeedsContexts`].
    pub contexts: Option<(String, Arc<str>)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(
    target_pointer_width = "64",
    expect(clippy::large_enum_variant, reason = "the large one is the commonest")
)]
pub enum Want {
    Watch(Watch),
    /// A sentence on which the spec's strategies disagree, looking from this candidate on.
    Disagreement(usize),
    Fact(Measure),
    /// Exercises on the spec's sentence, with this seed.
    Worksheet(u32),
    GrammarReport(Browse),
    Treebank(TreebankQuery),
    /// It is answered in one piece, however long that takes.
    Lab(Box<LabQuery>),
    /// The last four are answered with a [`Reply::Text`].
    Trace(TraceFormat),
    Nltk,
    /// A built-in model's file.
    Model,
    /// The grammar's text with a fix.
    Mended(Remedy),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Reply {
    /// The scene is missing if none was asked for, or the search has not reached its step.
    Running(Box<Report>, Option<Shown>),
    Disagreement(Disagreement),
    Fact(Pending<Value>),
    Worksheet(Pending<Worksheet>),
    GrammarReport(Box<GrammarReport>),
    Trained(Pending<Trained>),
    Measured(Box<Measured>),
    Text(Pending<Arc<str>>),
}

/// Why a spec cannot run, and what to do.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Refusal {
    /// What is wrong with the sentence, if that is where the trouble lies.
    pub fault: Option<Fault>,
    pub message: String,
    /// A sentence to offer instead.
    pub suggestion: Option<String>,
    /// Whether what was typed is a question about that sentence: its tree, or its words with brackets around some.
    pub is_question: bool,
    /// The first words of a hand-written grammar, and the number of all of them.
    pub vocabulary: (Vec<String>, usize),
    /// The words of the sentence that such a grammar lacks.
    pub unknown: Vec<String>,
    /// Whether the trouble lies in the grammar, which the Grammar page can mend.
    pub in_grammar: bool,
}

/// Why a request cannot be answered as it stands.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Obstacle {
    /// The grammar has to be fetched from this path, relative to the site.
    NeedsFile(String),
    /// So have the statistics of one of the parsers, or the Lab's sentences.
    NeedsContexts(String),
    /// The worker lacks the treebank, or the text of the user's own grammar, and the page has to send it.
    NeedsOwn,
    Refused(Refusal),
}

impl Obstacle {
    pub fn refusing(message: impl Into<String>) -> Self {
        Self::Refused(Refusal::new(message.into()))
    }
}

impl From<String> for Obstacle {
    fn from(message: String) -> Self {
        Self::refusing(message)
    }
}

impl Refusal {
    pub fn new(message: String) -> Self {
        Self { message, ..Self::default() }
    }
}
