//! What holds for a whole search, whichever step is on show.

use serde::{Deserialize, Serialize};

use super::{CheckedAnswer, Findings, Lane, Pending, Timeline, Watch};
use crate::strategy::Choice;

/// What holds for a whole run, whichever step is on show.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub setup: Setup,
    pub progress: Progress,
    pub timeline: Timeline,
    /// `None` until the run is done, or if a budget stopped the check.
    pub check: Option<CheckedAnswer>,
    /// The log probability of the sentence. It is worked out only under a figure of merit.
    pub total: Pending<f64>,
    /// `None` for a priority that is not a fixed function of an item and its inside score.
    pub audit: Option<Pending<Findings>>,
    /// What the strategies compared so far do with this sentence.
    pub comparison: Vec<StrategyResult>,
    /// Empty unless it is a race. Then the timeline above only counts the steps.
    pub lanes: Vec<Lane>,
}

impl Report {
    pub(super) fn new(progress: Progress) -> Self {
        let (setup, timeline, check, audit, comparison, lanes) = Default::default();
        Self { setup, progress, timeline, check, total: Pending::Busy(0.0), audit, comparison, lanes }
    }

    /// Whether the audit and the comparison that the page has asked for are done.
    pub fn satisfies(&self, watch: &Watch) -> bool {
        watch.comparison.iter().all(|name| self.comparison.iter().any(|result| result.strategy == *name))
            && !(watch.audit && self.audit.as_ref().is_some_and(Pending::is_busy))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[expect(clippy::struct_excessive_bools, reason = "they are unrelated facts, not the states of one thing")]
pub struct Setup {
    /// Each word with its tag, which is empty where the parser chooses it. Empty for a hand-written grammar.
    pub tagged: Vec<(String, String)>,
    /// The tags that a word may be given.
    pub tag_set: Vec<String>,
    /// Whether some of the spec's tags did not fit the sentence and were left out.
    pub ignored_tags: bool,
    /// Whether a parser's statistics come from a sample of the grammar's own trees, for want of real ones.
    pub sampled: bool,
    /// Whether the parser chooses the tags.
    pub is_word_level: bool,
    /// Why a strategy does not suit the grammar.
    pub caution: Option<String>,
    /// If the text seems to be several sentences, their number and the first.
    pub several: Option<(usize, String)>,
    pub rules: usize,
    /// Whether some rule has more than two children, and so is built through dotted rules.
    pub has_long_rules: bool,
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

/// What a strategy does with the sentence when nobody watches.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StrategyResult {
    pub strategy: Choice,
    /// `None` if a budget stopped the search.
    pub pops: Option<usize>,
    pub score: Option<f64>,
}
