//! What the page knows of the search on show, and what it should ask the worker next.

use std::rc::Rc;

use chartwalk::scene::{CheckedAnswer, Progress, Query, Report, Scene, Shown, Step, StrategyResult, Watch};
use chartwalk::search::Item;
use chartwalk::strategy::Choice;
use chartwalk::worker::{Obstacle, Refusal, Reply, SearchSpec};

#[derive(Clone, Default)]
pub struct ShownSearch {
    pub report: Option<Rc<Report>>,
    /// The latest scene. It stays while the next spec loads, so that the page does not flash.
    pub shown: Option<Shown>,
    /// The query that `shown` answers, if it belongs to this spec.
    pub answered: Option<Query>,
    /// The scene of the next step, fetched before it is asked for.
    ahead: Option<(Query, Shown)>,
    pub refusal: Option<Rc<Refusal>>,
    /// The user has stopped the search, or the filling of its tables.
    pub stopped: bool,
    /// The head of the agenda one pop before `shown`, if the page got here by that pop.
    pub came_from: Option<Vec<Item>>,
    /// What other strategies do with the sentence. It outlives a change of strategy.
    pub comparison: Vec<StrategyResult>,
    /// The user has picked an item that the report does not know of.
    pub outdated: bool,
    crashed: bool,
}

impl ShownSearch {
    /// A run for a new spec.
    pub fn next(&self) -> Self {
        Self { shown: self.shown.clone(), ..Self::default() }
    }

    /// The same, with whatever still holds for the new spec.
    pub fn after_change(&self, old: &SearchSpec, new: &SearchSpec) -> Self {
        let mut next = if new.is_race() == old.is_race() { self.next() } else { Self::default() };
        if new.shares_comparison_with(old) {
            next.comparison.clone_from(&self.comparison);
        }
        next
    }

    /// What is shown, unless it is left over from another spec.
    pub fn current(&self) -> Option<&Shown> {
        self.answered.as_ref().and(self.shown.as_ref())
    }

    /// The same, if it is one search.
    pub fn scene(&self) -> Option<&Scene> {
        Some(self.current()?.one()?)
    }

    /// The same, as the scene of each search.
    pub fn lanes(&self) -> &[Rc<Scene>] {
        self.current().map_or(&[], Shown::lanes)
    }

    pub fn result(&self, strategy: &Choice) -> Option<&StrategyResult> {
        self.comparison.iter().find(|result| result.strategy == *strategy)
    }

    pub fn check(&self) -> Option<&CheckedAnswer> {
        self.report.as_ref()?.check.as_ref()
    }

    pub fn progress(&self) -> Option<Progress> {
        self.report.as_ref().map(|report| report.progress)
    }

    /// The pops made so far.
    pub fn pops(&self) -> usize {
        self.report.as_ref().map_or(0, |report| report.timeline.pops)
    }

    /// The number of pops in the whole search, once it has ended.
    pub fn total(&self) -> Option<usize> {
        matches!(self.progress()?, Progress::Checking | Progress::Done).then(|| self.pops())
    }

    /// What is still to be asked for of all that the views need, if anything is.
    pub fn lacking(&self, watch: Watch) -> Option<Watch> {
        let scene_is_partial = self.current().is_some_and(Shown::is_partial);
        let is_done = self
            .report
            .as_ref()
            .is_some_and(|report| report.progress == Progress::Done && report.satisfies(&watch));
        let advance = !self.stopped && (!is_done || scene_is_partial || self.outdated);
        let query = watch
            .query
            .filter(|query| self.answered.as_ref() != Some(query) || (advance && scene_is_partial));
        let reachable = !self.stopped || !matches!(self.progress(), None | Some(Progress::Tables(_)));
        let wanted = self.refusal.is_none() && (advance || (query.is_some() && reachable));
        wanted.then_some(Watch { query, advance, ..watch })
    }

    /// The query for the step after the one on show, if the worker can answer it at once.
    fn next_query(&self) -> Option<Query> {
        let (scene, shown) = self.current().zip(self.answered.as_ref())?;
        let step = scene.neighbours().1;
        let is_ready = self.progress() == Some(Progress::Done) && step <= self.pops() && !scene.is_partial();
        is_ready.then(|| Query { step: Step::At(step), hovered: None, line: None, ..shown.clone() })
    }

    pub fn lacking_ahead(&self) -> Option<Query> {
        // After a seek another is likelier than a step, and the worker would only compete with the drawing.
        self.came_from.as_ref()?;
        self.next_query().filter(|next| self.ahead.as_ref().is_none_or(|ahead| ahead.0 != *next))
    }

    /// Shows the scene that was fetched ahead, if it is the one that is wanted now.
    pub fn use_ahead(&mut self, wanted: &Query) {
        if let Some((query, scene)) = self.ahead.take_if(|ahead| ahead.0 == *wanted && !self.outdated) {
            self.show(scene, Some(query));
        }
    }

    pub fn take_reply(&mut self, query: Option<Query>, reply: Result<Reply, Obstacle>, wanted: &Query) {
        if std::mem::take(&mut self.outdated) {
            self.ahead = None;
        }
        match reply {
            Err(Obstacle::NeedsFile(path) | Obstacle::NeedsContexts(path)) => {
                self.refuse(Refusal::new(format!("The engine would not take {path}.")));
            }
            Err(Obstacle::Refused(refusal)) => self.refuse(refusal),
            Ok(Reply::Running(report, scene)) => {
                self.comparison.clone_from(&report.comparison);
                self.report = Some(report.into());
                match (scene, query) {
                    // A scene that was fetched ahead waits. One that a scrub has passed is better than none.
                    (Some(scene), Some(query))
                        if Some(&query) == self.next_query().as_ref()
                            && self.answered.as_ref().is_some_and(|shown| shown.step == wanted.step) =>
                    {
                        self.ahead = Some((query, scene));
                    }
                    (Some(scene), query) => self.show(scene, query),
                    (None, _) => {}
                }
            }
            Ok(_) | Err(Obstacle::NeedsOwn) => {}
        }
    }

    fn show(&mut self, scene: Shown, query: Option<Query>) {
        match self.current() {
            Some(old) if old.step() == scene.step() => {}
            Some(old) if old.step() + 1 == scene.step() => {
                self.came_from = Some(old.lanes()[0].agenda.head.iter().map(|row| row.chip.item).collect());
            }
            _ => self.came_from = None,
        }
        (self.shown, self.answered) = (Some(scene), query);
    }

    fn refuse(&mut self, refusal: Refusal) {
        *self = Self { refusal: Some(Rc::new(refusal)), ..Self::default() };
    }

    /// After one crash the spec is tried again in a new worker. After two, the user is told.
    pub fn take_crash(&mut self) {
        if self.crashed {
            let advice = "Your sentence is kept. Try again, or with a shorter sentence or another strategy.";
            self.refuse(Refusal::new(format!("The parser stopped unexpectedly. {advice}")));
        } else {
            *self = Self { crashed: true, ..self.next() };
        }
    }
}
