//! What the page and the worker say to each other.
//!
//! A request says everything that the page wants, so a restarted worker needs nothing else, and the
//! page cancels work by not asking again.

use serde::{Deserialize, Serialize};

use super::{Branch, Fault, Findings, Item, Scene, Timeline};
use crate::estimate::CATALOGUE;
use crate::{Encoding, Strategy, StrategyError};

/// Tokens in a sentence on the page.
pub const PAGE_TOKENS: usize = 100;

/// One search.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Job {
    /// The name of a built-in grammar.
    pub grammar: String,
    pub sentence: String,
    /// Tags that replace the tagger's, by position from 0.
    pub tags: Vec<(usize, String)>,
    pub strategy: String,
    pub encoding: Encoding,
    pub reopening: bool,
    /// The last three apply only to a figure of merit.
    pub dotted_wait: bool,
    pub viterbi: bool,
    pub stop: String,
}

impl Job {
    pub fn strategy(&self) -> Result<Strategy, StrategyError> {
        let strategy =
            self.strategy.parse::<Strategy>()?.with_encoding(self.encoding).with_reopening(self.reopening);
        if !self.is_figure() {
            return Ok(strategy);
        }
        Ok(strategy
            .with_dotted_on_agenda(self.dotted_wait)
            .with_summed_inside(!self.viterbi)
            .with_stop(self.stop.parse()?))
    }

    pub fn is_figure(&self) -> bool {
        self.strategy.starts_with("fom:")
    }

    /// Whether the two differ at most in their strategy, so that one survey serves both.
    pub fn shares_survey_with(&self, other: &Self) -> bool {
        *self == Self { strategy: self.strategy.clone(), ..other.clone() }
    }
}

/// A view that is worked out only while it is open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Detail {
    Witness,
    /// With the number of the rule, if the user has chosen one.
    Tries(Option<usize>),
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
    pub selected: Option<Item>,
    pub hovered: Option<Item>,
    pub open_cell: Option<(usize, usize)>,
    /// Items whose derivations are to be drawn even if the hypergraph is full.
    pub unfolded: Vec<Item>,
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

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Request {
    pub job: Job,
    /// `None` if the page has the scene that it wants.
    pub query: Option<Query>,
    /// Whether to go on searching.
    pub advance: bool,
    /// Whether to go on, after the search, to the audit and the survey.
    pub lattice: bool,
    /// The grammar's file, after [`Reply::NeedsFile`].
    pub file: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Reply {
    /// The grammar has to be fetched from this path, relative to the site.
    NeedsFile(String),
    Refused(Refusal),
    /// The scene is missing if none was asked for, or the search has not reached its step.
    Running(Box<Report>, Option<Box<Scene>>),
}

/// Why a job cannot run, and what to do.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Refusal {
    /// What is wrong with the sentence, if that is where the trouble lies.
    pub fault: Option<Fault>,
    pub message: String,
    /// A sentence to offer instead.
    pub suggestion: Option<String>,
    /// The words of a hand-written grammar.
    pub vocabulary: Vec<String>,
}

impl Refusal {
    pub fn new(message: String) -> Self {
        Self { fault: None, message, suggestion: None, vocabulary: Vec::new() }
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
    /// The pops of the estimates surveyed so far, by name. `None` where a budget stopped the search.
    pub survey: Vec<(String, Option<usize>)>,
}

impl Report {
    /// Whether the audit and the survey are both done.
    pub fn has_lattice(&self) -> bool {
        self.survey.len() == CATALOGUE.len() && !self.audit.as_ref().is_some_and(Pending::is_busy)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Setup {
    /// Each word with its tag. Empty for a hand-written grammar.
    pub tagged: Vec<(String, String)>,
    /// The tags that a word may be given.
    pub tag_set: Vec<String>,
    /// Whether some of the job's tags did not fit the sentence and were left out.
    pub ignored_tags: bool,
    pub rules: usize,
    pub credit: Option<String>,
    pub exact: bool,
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

/// What a second, exact search found.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Check {
    /// The log probability of the best parse, if there is a parse.
    pub score: Option<f64>,
    /// The best parse, or else the largest pieces.
    pub forest: Vec<Branch>,
}

impl Check {
    /// How many times more probable the best parse is than one with this score, if it is at all.
    pub fn advantage_over(&self, score: f64) -> Option<f64> {
        self.score.map(|best| best - score).filter(|&gap| gap > 1e-6).map(libm::exp)
    }
}
