//! The worker's state: the search that is on show, and the errands that the page has sent it on.

use super::export::{self, TraceFormat};
use super::hunt::Hunt;
use super::lab::Workbench;
use super::race::Race;
use super::run::Run;
use super::shelf::{Shelf, read, supply_contexts};
use super::survey::Survey;
use super::training::Training;
use super::{
    Job, Measure, Pending, Query, Reply, Report, Request, Review, Setup, TreebankQuery, Want, Watch, mend,
};
use crate::limits::Budget;
use crate::{Grammar, Sentence, Strategy};

/// About 250 MB of chart and trace, and as much again for tables.
const BUDGET: Budget = Budget { records: 2_000_000, table_bytes: 280_000_000 };

/// Pops between two looks at the clock.
const BATCH: usize = 32;

pub struct Session {
    /// Seconds, for the Lab.
    clock: fn() -> f64,
    workbench: Option<Workbench>,
    shelf: Shelf,
    shown: Option<Shown>,
    survey: Survey,
    hunt: Option<Hunt>,
    training: Option<Training>,
    /// The search that a lesson is asking about.
    consulted: Option<(Job, Run)>,
}

struct Shown {
    job: Job,
    sentence: Sentence,
    setup: Setup,
    searches: Searches,
}

enum Searches {
    One(Box<Run>),
    Race(Box<Race>),
}

impl Default for Session {
    fn default() -> Self {
        Self::new(|| 0.0)
    }
}

impl Session {
    pub fn new(clock: fn() -> f64) -> Self {
        let (workbench, shelf, shown, survey, hunt, training, consulted) = Default::default();
        Self { clock, workbench, shelf, shown, survey, hunt, training, consulted }
    }

    /// Works on the request until it is done or `has_time` says to stop, and reports how far it got.
    pub fn answer(&mut self, request: &Request, mut has_time: impl FnMut() -> bool) -> Reply {
        let Request { job, want, .. } = request;
        self.hunt.take_if(|hunt| !matches!(want, Want::Disagreement(from) if hunt.is_for(job, *from)));
        self.consulted.take_if(|(consulted, _)| consulted != job || !matches!(want, Want::Fact(_)));
        self.serve(request, &mut has_time).unwrap_or_else(|refusal| refusal)
    }

    fn serve(
        &mut self,
        Request { job, want, file, contexts }: &Request,
        has_time: &mut dyn FnMut() -> bool,
    ) -> Result<Reply, Reply> {
        let text = |text: String| Reply::Text(Pending::Ready(text.into()));
        let plan = if let Want::Lab(query) = want { query.setup.as_ref() } else { None };
        let strategies = plan.map_or_else(|| job.strategies().cloned().collect(), |(plan, _)| plan.runs());
        let mut grammar = || {
            let grammar = self.shelf.load(&job.grammar, file.as_ref())?.grammar()?;
            supply_contexts(&grammar, &job.grammar, &strategies, contexts.as_ref()).map(|()| grammar)
        };
        match want {
            Want::Watch(watch) => grammar().and_then(|grammar| self.watch(&grammar, job, watch, has_time)),
            Want::Disagreement(from) => {
                grammar().and_then(|grammar| self.hunt(&grammar, job, *from, has_time))
            }
            Want::Fact(measure) => grammar().and_then(|grammar| self.fact(&grammar, job, measure, has_time)),
            Want::Trace(format) => grammar().and_then(|grammar| self.trace(&grammar, job, *format, has_time)),
            Want::Nltk => Ok(text(grammar()?.to_nltk())),
            Want::Mended(remedy) => {
                Ok(text(mend(&self.shelf.load(&job.grammar, file.as_ref())?.text, remedy)))
            }
            Want::Review(browse) => Ok(Reply::Reviewed(Box::new(Review::of(
                &self.shelf.load(&job.grammar, file.as_ref())?.reading,
                browse,
            )))),
            Want::Lab(query) => {
                if let Some((plan, trees)) = plan {
                    self.workbench = Some(Workbench::new(plan, trees, grammar)?);
                }
                let workbench = self.workbench.as_ref().ok_or(Reply::NeedsOwn)?;
                Ok(Reply::Measured(Box::new(workbench.measure(query.unit, &self.clock))))
            }
            Want::Treebank(query) => self.train(query, has_time),
        }
    }

    fn train(&mut self, query: &TreebankQuery, has_time: &mut dyn FnMut() -> bool) -> Result<Reply, Reply> {
        self.training.take_if(|training| training.id != query.id);
        let training = match &mut self.training {
            Some(training) => training,
            empty => empty.insert(Training::new(query.id, query.files.as_ref().ok_or(Reply::NeedsOwn)?)),
        };
        while training.work(query.options) && has_time() {}
        Ok(Reply::Trained(training.result(query)))
    }

    fn watch(
        &mut self,
        grammar: &Grammar,
        job: &Job,
        watch: &Watch,
        has_time: &mut dyn FnMut() -> bool,
    ) -> Result<Reply, Reply> {
        let mut shown = self.take_shown(grammar, job)?;
        self.survey.keep(&watch.survey);
        let Shown { sentence, searches, .. } = &mut shown;
        // A scene that the page is waiting for goes out as soon as it exists.
        let awaited = watch.query.as_ref().filter(|query| !searches.has_reached(query));
        while watch.advance
            && (searches.work(watch) || self.survey.work(&watch.survey, sentence, job, BUDGET, BATCH))
            && has_time()
            && awaited.is_none_or(|query| !searches.has_reached(query))
        {}
        let query = watch.query.as_ref();
        let (report, scene) = match searches {
            Searches::One(run) => (run.report(), query.and_then(|query| run.scene(query))),
            Searches::Race(race) => (race.report(), query.and_then(|query| race.scene(query))),
        };
        let report = Report { setup: shown.setup.clone(), survey: self.survey.trials.clone(), ..report };
        self.shown = Some(shown);
        Ok(Reply::Running(Box::new(report), scene.map(Box::new)))
    }

    /// The job's searches, started now unless they are on show already.
    fn take_shown(&mut self, grammar: &Grammar, job: &Job) -> Result<Shown, Reply> {
        if !self.shown.as_ref().is_some_and(|shown| shown.job.shares_survey_with(job)) {
            self.survey = Survey::default();
        }
        // The old searches are dropped first, so that they never share the memory with the new.
        let kept = self.shown.take().filter(|shown| job.continues(&shown.job));
        let mut shown = kept.map_or_else(|| Shown::new(grammar, job), Ok)?;
        if let Searches::One(run) = &mut shown.searches {
            run.picks.clone_from(&job.picks);
        }
        shown.job.picks.clone_from(&job.picks);
        Ok(shown)
    }

    fn hunt(
        &mut self,
        grammar: &Grammar,
        job: &Job,
        from: usize,
        has_time: &mut dyn FnMut() -> bool,
    ) -> Result<Reply, Reply> {
        let lanes = lanes(job)?;
        let hunt = self.hunt.get_or_insert_with(|| Hunt::new(grammar, job, lanes, from));
        while hunt.work(BUDGET, BATCH) && has_time() {}
        Ok(Reply::Hunted(hunt.result()))
    }

    fn fact(
        &mut self,
        grammar: &Grammar,
        job: &Job,
        measure: &Measure,
        has_time: &mut dyn FnMut() -> bool,
    ) -> Result<Reply, Reply> {
        let run = match &mut self.consulted {
            Some((_, run)) => run,
            empty => &mut empty.insert((job.clone(), run(&read(grammar, job)?.0, job)?)).1,
        };
        while measure.work(run, BATCH) {
            if !has_time() {
                return Ok(Reply::Fact(Pending::Busy(0.0)));
            }
        }
        Ok(Reply::Fact(Pending::Ready(measure.of(run))))
    }

    fn trace(
        &mut self,
        grammar: &Grammar,
        job: &Job,
        format: TraceFormat,
        has_time: &mut dyn FnMut() -> bool,
    ) -> Result<Reply, Reply> {
        let shown = self.take_shown(grammar, job)?;
        let Searches::One(run) = &mut self.shown.insert(shown).searches else {
            return Err(Reply::refusing("A trace is of one search. Open the strategy in Explore."));
        };
        while run.search(BATCH) && has_time() {}
        let trace = run.is_settled().then(|| export::trace(&run.process, format));
        Ok(Reply::Text(trace.map_or(Pending::Busy(0.0), |trace| Pending::Ready(trace.into()))))
    }
}

impl Shown {
    fn new(grammar: &Grammar, job: &Job) -> Result<Self, Reply> {
        let (sentence, setup) = read(grammar, job)?;
        let searches = if job.is_race() {
            Searches::Race(Box::new(
                Race::new(&sentence, lanes(job)?, job.by_events, BUDGET).ok_or_else(too_large)?,
            ))
        } else {
            Searches::One(Box::new(run(&sentence, job)?))
        };
        Ok(Self { job: job.clone(), sentence, setup, searches })
    }
}

impl Searches {
    /// Does one piece of whatever the page is waiting for most, and says whether there was any.
    fn work(&mut self, watch: &Watch) -> bool {
        match self {
            Self::One(run) => run.work(BATCH) || run.study(watch),
            Self::Race(race) => race.work(BATCH),
        }
    }

    fn has_reached(&self, query: &Query) -> bool {
        match self {
            Self::One(run) => run.step_of(query).is_some(),
            Self::Race(race) => race.step_of(query).is_some(),
        }
    }
}

fn lanes(job: &Job) -> Result<Vec<Strategy>, Reply> {
    job.lanes().map_err(|error| Reply::refusing(format!("Sorry, {error}.")))
}

fn run(sentence: &Sentence, job: &Job) -> Result<Run, Reply> {
    Run::new(sentence, lanes(job)?.swap_remove(0), BUDGET).ok_or_else(too_large)
}

fn too_large() -> Reply {
    Reply::refusing("The strategy’s tables would not fit in memory. Shorten the sentence, or choose another.")
}
