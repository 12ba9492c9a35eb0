//! What the page knows of the search on show, and what it should ask the worker next.

use std::rc::Rc;

use chartwalk::internals::Item;
use chartwalk::scene::{CheckedAnswer, Progress, Query, Report, Scene, StrategyResult, Watch};
use chartwalk::worker::{Obstacle, Refusal, Reply};

#[derive(Clone, Default)]
pub struct ShownSearch {
    pub report: Option<Rc<Report>>,
    /// The latest scene. It stays while the next spec loads, so that the page does not flash.
    pub scene: Option<Rc<Scene>>,
    /// The query that `scene` answers, if it belongs to this spec.
    pub answered: Option<Query>,
    pub refusal: Option<Rc<Refusal>>,
    /// The user has stopped the search, or the filling of its tables.
    pub stopped: bool,
    /// The head of the agenda one pop before `scene`, if the page got here by that pop.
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
        Self { scene: self.scene.clone(), ..Self::default() }
    }

    /// The scene, unless it is left over from another spec.
    pub fn current(&self) -> Option<&Scene> {
        self.answered.as_ref().and(self.scene.as_deref())
    }

    pub fn result(&self, strategy: &str) -> Option<&StrategyResult> {
        self.comparison.iter().find(|result| result.strategy == strategy)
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
        let scene_is_partial = self.current().is_some_and(Scene::is_partial);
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

    pub fn take_reply(&mut self, query: Option<Query>, reply: Result<Reply, Obstacle>) {
        self.outdated = false;
        match reply {
            Err(Obstacle::NeedsFile(path) | Obstacle::NeedsContexts(path)) => {
                self.refuse(Refusal::new(format!("The engine would not take {path}.")));
            }
            Err(Obstacle::Refused(refusal)) => self.refuse(refusal),
            Ok(Reply::Running(report, scene)) => {
                self.comparison.clone_from(&report.comparison);
                self.report = Some(report.into());
                if let Some(scene) = scene {
                    self.show(*scene, query);
                }
            }
            Ok(_) | Err(Obstacle::NeedsOwn) => {}
        }
    }

    fn show(&mut self, scene: Scene, query: Option<Query>) {
        match self.current() {
            Some(old) if old.step == scene.step => {}
            Some(old) if old.step + 1 == scene.step => {
                self.came_from = Some(old.agenda.head.iter().map(|row| row.chip.item).collect());
            }
            _ => self.came_from = None,
        }
        (self.scene, self.answered) = (Some(Rc::new(scene)), query);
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
