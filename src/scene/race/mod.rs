//! Several strategies on one sentence, advancing by equal numbers of pops.

mod difference;
mod slip;
mod story;

pub use difference::{Difference, Share, Split};
use serde::{Deserialize, Serialize};
pub use slip::Slip;

use super::atlas::atlas;
use super::check::Checker;
use super::stage::Stage;
use super::{Detail, Mark, Progress, Query, Report, Scene, Step, Timeline};
use crate::limits::Budget;
use crate::search::{Change, Search, Trace};
use crate::strategy::Task;
use crate::{Sentence, Status, Strategy};

/// One strategy's line on the scoreboard.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Lane {
    /// Without the marks that would crowd a thin strip.
    pub timeline: Timeline,
    pub ending: Option<Status>,
    pub score: Option<f64>,
    pub events: usize,
    /// Whether it has built a dotted rule without popping it.
    pub skips_pops: bool,
    /// Where it went wrong, once the check has shown that it did.
    pub slip: Option<Slip>,
}

pub struct Race {
    tasks: Vec<Task<Trace>>,
    lanes: Vec<Lane>,
    atlas: Option<Search<Trace>>,
    checker: Checker,
}

impl Race {
    /// The lanes share twice the `budget` of one search. `None` if the tables of one are over its share.
    pub fn new(sentence: &Sentence, strategies: Vec<Strategy>, budget: Budget) -> Option<Self> {
        let count = strategies.len().max(2);
        let share = Budget {
            records: budget.records / count * 2,
            table_bytes: budget.table_bytes / count as u64 * 2,
        };
        let tasks: Vec<Task<Trace>> =
            strategies.iter().map(|strategy| Task::new(sentence, strategy, share)).collect::<Option<_>>()?;
        let (atlas, checker) =
            (atlas(&tasks.first()?.sentence), Checker::new(sentence, &strategies[0], budget));
        let lane =
            |strategy: Strategy| Lane { timeline: Timeline::new(strategy.has_scores()), ..Lane::default() };
        Some(Self { tasks, lanes: strategies.into_iter().map(lane).collect(), atlas, checker })
    }

    /// Does one piece of the lane that is furthest behind, or of the check. Says whether there was any.
    pub fn work(&mut self, pops: usize) -> bool {
        let running = self.tasks.iter_mut().filter(|task| task.ended().is_none());
        if let Some(task) = running.min_by_key(|task| pops_of(task)) {
            return task.work(pops);
        }
        let worked = self.checker.work(pops);
        if let Some(check) = self.checker.check.as_ref().filter(|_| worked) {
            for (lane, task) in self.lanes.iter_mut().zip(&self.tasks) {
                lane.slip =
                    task.ended().and_then(|search| Slip::find(search, task.sentence.grammar.trie(), check));
            }
        }
        worked
    }

    /// The last step that every lane has reached or ended before. `None` while there are tables to fill.
    fn reached(&self) -> Option<usize> {
        let running = self.tasks.iter().filter(|task| task.ended().is_none());
        running.map(pops_of).min().unwrap_or_else(|| self.tasks.iter().filter_map(pops_of).max())
    }

    fn progress(&self) -> Progress {
        if let Some(share) = self.tasks.iter().find_map(Task::preparing) {
            Progress::Tables(share)
        } else if self.tasks.iter().any(|task| task.ended().is_none()) {
            Progress::Searching
        } else if self.checker.is_busy() {
            Progress::Checking
        } else {
            Progress::Done
        }
    }

    pub fn report(&mut self) -> Report {
        for (lane, task) in self.lanes.iter_mut().zip(&self.tasks) {
            let Some(search) = &task.search else { continue };
            if search.observer().pops().len() > lane.timeline.pops {
                lane.skips_pops |= search.observer().changes().any(|(_, change)| change == Change::Built);
            }
            lane.timeline.follow(Some(search));
            lane.timeline.marks.retain(|&(_, mark)| matches!(mark, Mark::FirstParse | Mark::Rise));
            lane.ending = search.status();
            lane.score = search.answer().map(|answer| search.chart().derivation(answer).inside);
            lane.events = (search.work().events + task.sentence.events).try_into().unwrap_or(usize::MAX);
        }
        Report {
            timeline: Timeline { pops: self.reached().unwrap_or(0), ..Timeline::default() },
            check: self.checker.check.clone(),
            lanes: self.lanes.clone(),
            ..Report::new(self.progress())
        }
    }

    /// The step that a query asks for, or `None` if some lane has yet to reach it.
    pub fn step_of(&self, query: &Query) -> Option<usize> {
        let reached = self.reached()?;
        match query.step {
            Step::At(step) if step <= reached => Some(step),
            _ => self.tasks.iter().all(|task| task.ended().is_some()).then_some(reached),
        }
    }

    /// The scene of each lane, inside one that tells the step and has the difference.
    pub fn scene(&self, query: &Query) -> Option<Scene> {
        let step = self.step_of(query)?;
        let stages = self.tasks.iter().map(|task| {
            Some(Stage::new(&task.sentence, task.search.as_ref()?, self.atlas.as_ref(), step, query))
        });
        let stages: Vec<Stage<'_>> = stages.collect::<Option<_>>()?;
        let lanes: Vec<Scene> = stages.iter().map(Stage::chart_scene).collect();
        let check = self.checker.check.as_ref();
        let difference = match query.detail {
            Some(Detail::Difference(a, b)) if a.max(b) < stages.len() => {
                Some(Difference::between(&stages, (a, b), check))
            }
            _ => None,
        };
        let marked = lanes.iter().find(|lane| lane.marking.item.is_some()).unwrap_or(&lanes[0]).clone();
        Some(Scene {
            step,
            ending: None,
            score: None,
            narration: story::tell(step, &stages, &self.lanes, check),
            unchecked: self.checker.is_busy(),
            lacks_selection: lanes.iter().all(|lane| lane.lacks_selection),
            difference,
            lanes,
            ..marked
        })
    }
}

fn pops_of(task: &Task<Trace>) -> Option<usize> {
    task.search.as_ref().map(|search| search.observer().pops().len())
}
