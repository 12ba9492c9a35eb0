//! What the page and the worker say to each other.
//!
//! A request says everything that the page wants, so a restarted worker needs nothing else, and the
//! page cancels work by not asking again.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::export::TraceFormat;
use super::{
    Browse, Check, Fault, Findings, Hunted, Item, Job, LabQuery, Lane, Measure, Measured, Name, Remedy,
    Review, Scene, Timeline, Trained, TreebankQuery, Trial, Value,
};

/// Tokens in a sentence on the page.
pub const PAGE_TOKENS: usize = 100;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Request {
    pub job: Job,
    pub want: Want,
    /// The grammar's file, after [`Reply::NeedsFile`] or [`Reply::NeedsOwn`].
    pub file: Option<Arc<str>>,
    /// A path and its text, after [`Reply::NeedsContexts`].
    pub contexts: Option<(String, Arc<str>)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Want {
    Watch(Watch),
    /// A sentence on which the job's strategies disagree, looking from this candidate on.
    Disagreement(usize),
    Fact(Measure),
    Review(Browse),
    Treebank(TreebankQuery),
    /// It is answered in one piece, however long that takes.
    Lab(Box<LabQuery>),
    /// The last three are answered with a [`Reply::Text`].
    Trace(TraceFormat),
    Nltk,
    /// The grammar's text with a fix.
    Mended(Remedy),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Watch {
    /// `None` if the page has the scene that it wants.
    pub query: Option<Query>,
    /// Whether to go on searching.
    pub advance: bool,
    /// Whether to go on, after the search, to the audit.
    pub audit: bool,
    /// Other strategies to try on the sentence after that.
    pub survey: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Reply {
    /// The grammar has to be fetched from this path, relative to the site.
    NeedsFile(String),
    /// So have the statistics of one of the job's parsers.
    NeedsContexts(String),
    Refused(Refusal),
    /// The scene is missing if none was asked for, or the search has not reached its step.
    Running(Box<Report>, Option<Box<Scene>>),
    Hunted(Hunted),
    Fact(Pending<Value>),
    Reviewed(Box<Review>),
    Trained(Pending<Trained>),
    Measured(Box<Measured>),
    Text(Pending<Arc<str>>),
    /// The worker lacks the treebank, or the text of the user's own grammar, and the page has to send it.
    NeedsOwn,
}

/// A view that is worked out only while it is open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Detail {
    Witness,
    Cutoff,
    /// With the number of the rule, if the user has chosen one.
    Tries(Option<usize>),
    /// Between two lanes of a race.
    Difference(usize, usize),
}

/// Something that takes a while to work out.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Pending<T> {
    /// This share of the work is done.
    Busy(f64),
    /// It would not fit in the budget.
    TooLarge,
    Ready(T),
}

impl<T> Pending<T> {
    pub fn is_busy(&self) -> bool {
        matches!(self, Self::Busy(_))
    }

    pub fn as_ref(&self) -> Pending<&T> {
        match self {
            Self::Busy(share) => Pending::Busy(*share),
            Self::TooLarge => Pending::TooLarge,
            Self::Ready(value) => Pending::Ready(value),
        }
    }

    pub fn and_then<U>(self, next: impl FnOnce(T) -> Pending<U>) -> Pending<U> {
        match self {
            Self::Busy(share) => Pending::Busy(share),
            Self::TooLarge => Pending::TooLarge,
            Self::Ready(value) => next(value),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Step {
    /// After this many pops, or at the end if there are fewer.
    At(usize),
    End,
}

/// What to show of a search.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Query {
    pub step: Step,
    pub show_dotted: bool,
    pub selected: Option<Name>,
    pub hovered: Option<Item>,
    pub open_cell: Option<(usize, usize)>,
    /// Items whose derivations are to be drawn even if the hypergraph is full.
    pub unfolded: Vec<Name>,
    pub detail: Option<Detail>,
    pub posteriors: bool,
}

impl Query {
    pub fn at(step: Step) -> Self {
        Self {
            step,
            show_dotted: true,
            selected: None,
            hovered: None,
            open_cell: None,
            unfolded: Vec::new(),
            detail: None,
            posteriors: false,
        }
    }
}

/// Why a job cannot run, and what to do.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Refusal {
    /// What is wrong with the sentence, if that is where the trouble lies.
    pub fault: Option<Fault>,
    pub message: String,
    /// A sentence to offer instead.
    pub suggestion: Option<String>,
    /// The first words of a hand-written grammar, and the number of all of them.
    pub vocabulary: (Vec<String>, usize),
    /// The words of the sentence that such a grammar lacks.
    pub unknown: Vec<String>,
    /// Whether the trouble lies in the grammar, which the Grammar page can mend.
    pub in_grammar: bool,
}

impl Reply {
    pub fn refusing(message: impl Into<String>) -> Self {
        Self::Refused(Refusal::new(message.into()))
    }
}

impl From<String> for Reply {
    fn from(message: String) -> Self {
        Self::refusing(message)
    }
}

impl Refusal {
    pub fn new(message: String) -> Self {
        Self { message, ..Self::default() }
    }
}

/// What holds for a whole run, whichever step is on show.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub setup: Setup,
    pub progress: Progress,
    pub timeline: Timeline,
    /// `None` until the run is done, or if a budget stopped the check.
    pub check: Option<Check>,
    /// The log probability of the sentence. It is worked out only under a figure of merit.
    pub total: Pending<f64>,
    /// `None` for a priority that is not a fixed function of an item and its inside score.
    pub audit: Option<Pending<Findings>>,
    /// What the strategies surveyed so far do with this sentence.
    pub survey: Vec<Trial>,
    /// Empty unless it is a race. Then the timeline above only counts the steps.
    pub lanes: Vec<Lane>,
}

impl Report {
    pub(super) fn new(progress: Progress) -> Self {
        let (setup, timeline, check, audit, survey, lanes) = Default::default();
        Self { setup, progress, timeline, check, total: Pending::Busy(0.0), audit, survey, lanes }
    }

    /// Whether the audit and the survey that the page has asked for are done.
    pub fn satisfies(&self, watch: &Watch) -> bool {
        watch.survey.iter().all(|name| self.survey.iter().any(|trial| trial.strategy == *name))
            && !(watch.audit && self.audit.as_ref().is_some_and(Pending::is_busy))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Setup {
    /// Each word with its tag. Empty for a hand-written grammar.
    pub tagged: Vec<(String, String)>,
    /// The tags that a word may be given.
    pub tag_set: Vec<String>,
    /// Whether some of the job's tags did not fit the sentence and were left out.
    pub ignored_tags: bool,
    /// Whether a parser's statistics come from a sample of the grammar's own trees, for want of real ones.
    pub sampled: bool,
    pub rules: usize,
    pub credit: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Progress {
    /// Filling the estimate's tables, of which this share is done.
    Tables(f64),
    Searching,
    /// The search has ended, and an exact one is checking its answer.
    Checking,
    Done,
}
