//! The priority of every pop of a run, thinned to a bounded size with its extremes kept.

use serde::{Deserialize, Serialize};

use crate::search::{Change, Search, Trace};

const BUCKETS: usize = 300;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Timeline {
    pub pops: usize,
    /// Whether priorities are scores, and not just places in an order.
    pub scored: bool,
    pub buckets: Vec<Bucket>,
    /// By step. Of each kind, only the first in a bucket is listed.
    pub marks: Vec<(usize, Mark)>,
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
    pub(super) fn follow(&mut self, search: Option<&Search<Trace>>) {
        if let Some(search) = search.filter(|search| search.observer().pops().len() > self.pops) {
            *self = Self::of(search, self.scored);
        }
    }

    fn of(search: &Search<Trace>, scored: bool) -> Self {
        let trace = search.observer();
        let size = trace.pops().len().div_ceil(BUCKETS).max(1);
        let mut timeline = Self { pops: trace.pops().len(), scored, ..Self::default() };
        let mut last_bucket = [None; 4];
        let mut mark = |step: usize, mark: Mark| {
            let bucket = Some(step.saturating_sub(1) / size);
            if std::mem::replace(&mut last_bucket[mark as usize], bucket) != bucket {
                timeline.marks.push((step, mark));
            }
        };
        for (index, &id) in trace.pops().iter().enumerate() {
            let (last, priority) = (index + 1, trace.priority(id));
            match timeline.buckets.get_mut(index / size) {
                Some(old) => {
                    *old =
                        Bucket { last, lowest: old.lowest.min(priority), highest: old.highest.max(priority) }
                }
                None => timeline.buckets.push(Bucket { last, lowest: priority, highest: priority }),
            }
            if scored && trace.rises_at(last) {
                mark(last, Mark::Rise);
            }
        }
        for (step, change) in trace.changes() {
            match change {
                Change::New | Change::Built | Change::Reranked(_) | Change::Revised(_) => {}
                Change::Improved(_) | Change::Raised(_) => mark(step, Mark::Improvement),
                Change::Reopened(_) => mark(step, Mark::Reopening),
            }
        }
        let end = search.at(usize::MAX);
        if let Some(step) = end.history(search.goal()).filter_map(|id| end.popped_at(id)).min() {
            mark(step, Mark::FirstParse);
        }
        timeline.marks.sort_unstable();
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

    /// The steps listed for one kind of mark.
    pub fn steps(&self, kind: Mark) -> impl Iterator<Item = usize> {
        self.marks.iter().filter(move |(_, mark)| *mark == kind).map(|&(step, _)| step)
    }
}
