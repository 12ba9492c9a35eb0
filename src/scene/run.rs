//! One watched search: its tables, its pops, a check of its answer, and what is asked about it.

use super::atlas::atlas;
use super::check::Checker;
use super::posteriors::Posteriors;
use super::stage::Stage;
use super::study::Study;
use super::{Check, Detail, Findings, Pending, Progress, Query, Report, Scene, Step, Timeline, Watch};
use crate::limits::Budget;
use crate::search::{Search, Trace};
use crate::strategy::{Kind, Task};
use crate::{Sentence, Status, Strategy};

pub struct Run {
    pub strategy: Strategy,
    pub task: Task<Trace>,
    /// As in [`Job::picks`](super::Job::picks). More can be added at any time.
    pub picks: Option<Vec<usize>>,
    atlas: Option<Search<Trace>>,
    checker: Checker,
    study: Study,
    posteriors: Posteriors,
    timeline: Timeline,
}

impl Run {
    /// `None` if the strategy's tables are over the budget.
    pub fn new(sentence: &Sentence, strategy: Strategy, budget: Budget) -> Option<Self> {
        let task = Task::new(sentence, &strategy, budget)?;
        Some(Self {
            picks: None,
            atlas: atlas(&task.sentence),
            checker: Checker::new(&task.sentence, &strategy, budget),
            study: Study::new(&task.sentence, budget),
            posteriors: Posteriors::new(&task.sentence, budget),
            timeline: Timeline::new(strategy.has_scores()),
            task,
            strategy,
        })
    }

    /// Does one piece of the search, and says whether there was any to do.
    pub fn search(&mut self, pops: usize) -> bool {
        let (Some(picks), Some(search)) = (&mut self.picks, &mut self.task.search) else {
            return self.task.work(pops);
        };
        let done = search.observer().pops().len();
        let Some(&place) = picks.get(done) else { return false };
        let picked = search.waiting().get(place.wrapping_sub(1)).map(|rank| rank.derivation);
        if !picked.is_some_and(|picked| search.step_with(picked)) {
            picks.truncate(done);
        }
        true
    }

    /// The same for the search and then its check.
    pub fn work(&mut self, pops: usize) -> bool {
        self.search(pops)
            || (self.can_check() && self.checker.work(pops))
            || (self.has_gauge() && self.posteriors.prepare_total())
    }

    /// The same for whatever else the page is waiting for.
    pub fn study(&mut self, watch: &Watch) -> bool {
        let Some(search) = &self.task.search else { return false };
        let query = watch.query.as_ref();
        let asks = |detail| query.is_some_and(|query| query.detail == Some(detail));
        let (audit, cutoff) = (watch.audit && self.can_audit(), asks(Detail::Cutoff) && self.can_audit());
        (query.is_some_and(|query| query.posteriors) && self.posteriors.prepare_phrases())
            || ((audit || cutoff || asks(Detail::Witness)) && self.study.prepare())
            || (audit && self.study.audit(search))
            || (cutoff && self.study.place(search))
    }

    fn can_check(&self) -> bool {
        self.task.ended().is_some_and(|search| search.status() != Some(Status::Limit))
    }

    fn has_gauge(&self) -> bool {
        matches!(self.strategy.kind, Kind::BestFirst(_))
    }

    fn can_audit(&self) -> bool {
        self.strategy.has_scores()
            && !self.task.search.as_ref().is_some_and(|search| search.priority().needs_left_outside())
    }

    /// The search, once it has ended or is waiting for the user's next pick.
    pub fn settled(&self) -> Option<&Search<Trace>> {
        self.task.search.as_ref().filter(|search| {
            let pops = search.observer().pops().len();
            search.status().is_some() || self.picks.as_ref().is_some_and(|picks| picks.len() <= pops)
        })
    }

    pub fn progress(&self) -> Progress {
        let checking = (self.can_check() && self.checker.is_busy())
            || (self.has_gauge() && self.posteriors.total.is_busy());
        match (self.task.preparing(), self.settled()) {
            (Some(share), _) => Progress::Tables(share),
            (None, None) => Progress::Searching,
            _ if checking => Progress::Checking,
            _ => Progress::Done,
        }
    }

    pub fn check(&self) -> Option<&Check> {
        self.checker.check.as_ref()
    }

    pub fn findings(&self) -> Option<Pending<Findings>> {
        self.can_audit().then(|| self.study.findings(self.settled()))
    }

    pub fn report(&mut self) -> Report {
        self.timeline.follow(self.task.search.as_ref());
        Report {
            timeline: self.timeline.clone(),
            check: self.check().cloned(),
            total: self.posteriors.total,
            audit: self.findings(),
            ..Report::new(self.progress())
        }
    }

    /// The step that a query asks for, or `None` if the search has yet to reach it.
    pub fn step_of(&self, query: &Query) -> Option<usize> {
        let pops = self.task.search.as_ref()?.observer().pops().len();
        match query.step {
            Step::At(step) if step <= pops => Some(step),
            _ => self.settled().map(|_| pops),
        }
    }

    pub fn scene(&self, query: &Query) -> Option<Scene> {
        let (search, step) = (self.task.search.as_ref()?, self.step_of(query)?);
        let mut stage = Stage::new(&self.task.sentence, search, self.atlas.as_ref(), step, query);
        stage.picks = self.picks.as_deref();
        let mut scene = stage.scene();
        scene.mass = self.has_gauge().then(|| self.posteriors.mass(&stage.now)).flatten();
        scene.posteriors = query.posteriors.then(|| self.posteriors.layer(scene.whole));
        let focus = scene.inspection.as_ref();
        match query.detail {
            Some(Detail::Witness) => {
                scene.witness = focus.map(|focus| self.study.witness(&stage, focus.chip.item));
            }
            Some(Detail::Cutoff) => scene.cutoff = self.can_audit().then(|| self.study.cutoff(&stage)),
            Some(Detail::Tries(rule)) => scene.tries = stage.tries(rule, focus),
            Some(Detail::Difference(..)) | None => {}
        }
        Some(scene)
    }
}
