//! One watched search: its tables, its pops, a check of its answer, and what is asked about it.

use super::atlas::atlas;
use super::check::Checker;
use super::posteriors::Posteriors;
use super::study::Study;
use super::watched::Watched;
use super::{Check, Detail, Findings, Pending, Progress, Query, Report, Scene, Step, Timeline, Watch};
use crate::limits::Budget;
use crate::search::{Search, Trace};
use crate::strategy::{Kind, Process};
use crate::{Sentence, Status, Strategy};

pub struct Run {
    pub strategy: Strategy,
    pub process: Process<Trace>,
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
        let process = Process::new(sentence, &strategy, budget)?;
        Some(Self {
            picks: None,
            atlas: atlas(&process.sentence),
            checker: Checker::new(&process.sentence, &strategy, budget),
            study: Study::new(&process.sentence, budget),
            posteriors: Posteriors::new(&process.sentence, budget),
            timeline: Timeline::new(strategy.has_scores()),
            process,
            strategy,
        })
    }

    /// Does one piece of the search, and says whether there was any to do.
    pub fn search(&mut self, pops: usize) -> bool {
        let (Some(picks), Some(search)) =
            (&mut self.picks, self.process.task.as_mut().and_then(|task| task.search.as_mut()))
        else {
            return self.process.work(pops);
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
        let Some(search) = self.process.search() else { return false };
        let query = watch.query.as_ref();
        let asks = |detail| query.is_some_and(|query| query.detail == Some(detail));
        let (audit, cutoff) = (watch.audit && self.can_audit(), asks(Detail::Cutoff) && self.can_audit());
        (query.is_some_and(|query| query.posteriors) && self.posteriors.prepare_phrases())
            || ((audit || cutoff || asks(Detail::Witness)) && self.study.prepare())
            || (audit && self.study.audit(search))
            || (cutoff && self.study.place(search))
    }

    fn can_check(&self) -> bool {
        self.process.status().is_some_and(|status| status != Status::Limit)
    }

    fn has_gauge(&self) -> bool {
        matches!(self.strategy.kind, Kind::BestFirst(_))
    }

    fn can_audit(&self) -> bool {
        self.strategy.has_scores()
            && !matches!(self.strategy.kind, Kind::Other(_))
            && !self.process.search().is_some_and(|search| search.priority().needs_left_outside())
    }

    /// Whether it has ended or is waiting for the user's next pick.
    pub fn is_settled(&self) -> bool {
        self.process.status().is_some() || self.settled().is_some()
    }

    /// The search by then, if the strategy is an agenda search and no more.
    pub fn settled(&self) -> Option<&Search<Trace>> {
        self.process.search().filter(|_| !self.process.has_machine()).filter(|search| {
            let pops = search.observer().pops().len();
            search.status().is_some() || self.picks.as_ref().is_some_and(|picks| picks.len() <= pops)
        })
    }

    pub fn progress(&self) -> Progress {
        let checking = (self.can_check() && self.checker.is_busy())
            || (self.has_gauge() && self.posteriors.total.is_busy());
        match (self.process.preparing(), self.is_settled()) {
            (Some(share), _) => Progress::Tables(share),
            (None, false) => Progress::Searching,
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
        self.timeline.follow(&self.process);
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
        let pops = self.process.shown_pops()?;
        match query.step {
            Step::At(step) if step <= pops => Some(step),
            _ => self.is_settled().then_some(pops),
        }
    }

    pub fn scene(&self, query: &Query) -> Option<Scene> {
        let mut watched =
            Watched::new(&self.process, self.atlas.as_ref(), self.step_of(query)?, query, self.check())?;
        if let Watched::Search(stage) = &mut watched {
            stage.picks = self.picks.as_deref();
        }
        let mut scene = watched.scene();
        let Some(stage) = watched.stage() else {
            return Some(Scene {
                unchecked: self.progress() != Progress::Done
                    && (scene.ending.is_some() || !self.strategy.has_scores()),
                ..scene
            });
        };
        scene.mass = self.has_gauge().then(|| self.posteriors.mass(&stage.now)).flatten();
        scene.posteriors = query.posteriors.then(|| self.posteriors.layer(scene.whole));
        let focus = scene.inspection.as_ref();
        match query.detail {
            Some(Detail::Witness) => {
                scene.witness = focus.map(|focus| self.study.witness(stage, focus.chip.item));
            }
            Some(Detail::Cutoff) => scene.cutoff = self.can_audit().then(|| self.study.cutoff(stage)),
            Some(Detail::Tries(rule)) => scene.tries = stage.tries(rule, focus),
            Some(Detail::Difference(..)) | None => {}
        }
        Some(scene)
    }
}
