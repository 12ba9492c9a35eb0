//! The priority of every pop of a run, thinned to a bounded size with its extremes kept.

use serde::{Deserialize, Serialize};

use crate::Status;
use crate::search::{Change, Trace};
use crate::sort::Sort;
use crate::strategy::RunningParser;

const BUCKETS: usize = 300;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Timeline {
    pub pops: usize,
    /// Whether priorities are scores, and not just places in an order.
    pub scored: bool,
    pub buckets: Vec<Bucket>,
    /// By step. Of each kind, only the first in a bucket is listed.
    pub marks: Vec<(usize, Mark)>,
    /// The last step before each phase, stage or word, and its name.
    pub phases: Vec<(usize, String)>,
}

/// The pops after the bucket before, up to and including step `last`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bucket {
    pub last: usize,
    pub lowest: f64,
    pub highest: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Mark {
    /// The goal is popped for the first time.
    FirstParse,
    /// A waiting item gets a better derivation.
    Improvement,
    /// A finished item gets a better derivation.
    Reopening,
    /// A pop has a higher priority than the one before it.
    Rise,
}

impl Mark {
    pub const ALL: [Self; 4] = [Self::FirstParse, Self::Improvement, Self::Reopening, Self::Rise];

    pub fn name(self) -> &'static str {
        match self {
            Self::FirstParse => "first parse",
            Self::Improvement => "improvement",
            Self::Reopening => "reopening",
            Self::Rise => "rise",
        }
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Self::FirstParse => "the goal is popped",
            Self::Improvement => "a waiting item gets a better score",
            Self::Reopening => "a finished item gets a better score and has to wait again",
            Self::Rise => "a pop has a better priority than the one before",
        }
    }
}

impl Timeline {
    pub(super) fn new(scored: bool) -> Self {
        Self { scored, ..Self::default() }
    }

    /// Catches up with the search.
    pub(super) fn follow(&mut self, parser: &RunningParser<Trace>) {
        if let Some(pops) = parser.shown_pops().filter(|&pops| pops > self.pops) {
            *self = Self::of(parser, pops, self.scored);
        }
    }

    /// With each step replaced by the events up to it.
    pub(super) fn in_events(&self, parser: &RunningParser<Trace>) -> Self {
        Self {
            pops: parser.events_by(self.pops),
            scored: self.scored,
            buckets: self
                .buckets
                .iter()
                .map(|bucket| Bucket { last: parser.events_by(bucket.last), ..*bucket })
                .collect(),
            marks: self.marks.iter().map(|&(step, mark)| (parser.events_by(step), mark)).collect(),
            phases: self.phases.iter().map(|(step, name)| (parser.events_by(*step), name.clone())).collect(),
        }
    }

    fn of(parser: &RunningParser<Trace>, pops: usize, scored: bool) -> Self {
        let (trace, first_stage) =
            (parser.search().map(crate::search::Search::observer), parser.search_pops());
        let log = parser.other_parser().map(crate::parsers::OtherParser::log).filter(|_| pops > first_stage);
        let size = pops.div_ceil(BUCKETS).max(1);
        let mut timeline = Self { pops, scored, ..Self::default() };
        timeline.phases.extend(trace.and(log).map(|_| (0, "1: over-parse".into())));
        timeline.phases.extend(
            log.iter().flat_map(|log| &log.phases).map(|(step, name)| (first_stage + step, name.clone())),
        );
        let mut last_bucket = [None; 4];
        let mut mark = |step: usize, mark: Mark| {
            let bucket = Some(step.saturating_sub(1) / size);
            if std::mem::replace(&mut last_bucket[mark as usize], bucket) != bucket {
                timeline.marks.push((step, mark));
            }
        };
        let first = trace.iter().flat_map(|trace| trace.pops().iter().map(|&id| trace.priority(id)));
        for (index, priority) in
            first.chain(log.iter().flat_map(|log| log.pops().map(|id| log[id].priority))).enumerate()
        {
            let last = index + 1;
            match timeline.buckets.get_mut(index / size) {
                Some(old) => {
                    *old =
                        Bucket { last, lowest: old.lowest.min(priority), highest: old.highest.max(priority) }
                }
                None => timeline.buckets.push(Bucket { last, lowest: priority, highest: priority }),
            }
            if scored && last <= first_stage && trace.is_some_and(|trace| trace.rises_at(last)) {
                mark(last, Mark::Rise);
            }
        }
        for (step, change) in trace.iter().flat_map(|trace| trace.changes()) {
            match change {
                Change::New | Change::Built | Change::Reranked(_) | Change::Revised(_) => {}
                Change::Improved(_) | Change::Raised(_) => mark(step, Mark::Improvement),
                Change::Reopened(_) => mark(step, Mark::Reopening),
            }
        }
        let first_parse =
            parser.search().map_or((parser.status() == Some(Status::Parsed)).then_some(pops), |search| {
                let end = search.at(usize::MAX);
                end.history(search.goal()).filter_map(|id| end.popped_at(id)).min()
            });
        if let Some(step) = first_parse {
            mark(step, Mark::FirstParse);
        }
        timeline.marks.arrange();
        timeline
    }

    /// The highest and lowest finite priorities.
    pub fn range(&self) -> Option<(f64, f64)> {
        let finite = || {
            self.buckets
                .iter()
                .flat_map(|bucket| [bucket.highest, bucket.lowest])
                .filter(|priority| priority.is_finite())
        };
        finite().reduce(f64::max).zip(finite().reduce(f64::min))
    }

    /// Whether the mark is so common that it would say nothing.
    pub fn is_everywhere(&self, mark: Mark) -> bool {
        self.steps(mark).count() > (self.buckets.len() / 3).max(20)
    }

    /// The steps listed for one kind of mark.
    pub fn steps(&self, kind: Mark) -> impl Iterator<Item = usize> {
        self.marks.iter().filter(move |(_, mark)| *mark == kind).map(|&(step, _)| step)
    }
}
