//! The worker's state: the search that is on show, and whatever else the page has asked for.

use super::comparison::StrategyComparison;
use super::disagreement::DisagreementSearch;
use super::grammar_cache::{GrammarCache, supply_contexts};
use super::lab::LabExperiment;
use super::sentence::read;
use super::training::Training;
use super::{GrammarReport, Measure, Obstacle, Reply, Request, SearchSpec, TreebankQuery, Want};
use crate::api::builtin::builtin;
use crate::draw::export::{self, TraceFormat};
use crate::eval::experiment::{BUILT_IN, BUILT_IN_PATH};
use crate::grammar::mend;
use crate::limits::Budget;
use crate::scene::race::Race;
use crate::scene::recording::Recording;
use crate::scene::{Pending, Query, Report, Setup, Shown, Watch};
use crate::worksheet::Source;
use crate::{Grammar, Model, Sentence, Strategy};

/// About 250 MB of chart and trace, and as much again for tables.
const BUDGET: Budget = Budget { records: 2_000_000, table_bytes: 280_000_000 };

/// Pops between two looks at the clock.
const BATCH: usize = 32;

pub struct Session {
    /// In seconds, for races and the Lab.
    clock: fn() -> f64,
    experiment: Option<LabExperiment>,
    grammars: GrammarCache,
    shown: Option<Watched>,
    comparison: StrategyComparison,
    disagreement: Option<DisagreementSearch>,
    training: Option<Training>,
    /// The search that a lesson is asking about.
    consulted: Option<(SearchSpec, Recording)>,
    worksheets: Option<(SearchSpec, Source)>,
}

struct Watched {
    spec: SearchSpec,
    sentence: Sentence,
    setup: Setup,
    searches: Searches,
}

enum Searches {
    One(Box<Recording>),
    Race(Box<Race>),
}

impl Default for Session {
    fn default() -> Self {
        Self::new(|| 0.0)
    }
}

impl Session {
    pub fn new(clock: fn() -> f64) -> Self {
        let (experiment, grammars, shown, comparison, disagreement, training, consulted, worksheets) =
            Default::default();
        Self { clock, experiment, grammars, shown, comparison, disagreement, training, consulted, worksheets }
    }

    /// A file that cannot be read is asked for again by the first request that needs it.
    pub fn preload(&mut self, name: &str, file: &std::sync::Arc<str>) {
        let _ = self.grammars.load(name, Some(file));
    }

    /// Works on the request until it is done or `has_time` says to stop, and reports how far it got.
    pub fn answer(
        &mut self,
        request: &Request,
        mut has_time: impl FnMut() -> bool,
    ) -> Result<Reply, Obstacle> {
        let Request { spec, want, .. } = request;
        self.disagreement.take_if(
            |disagreement| !matches!(want, Want::Disagreement(from) if disagreement.is_for(spec, *from)),
        );
        self.consulted.take_if(|(consulted, _)| consulted != spec || !matches!(want, Want::Fact(_)));
        self.worksheets.take_if(|(own, _)| own != spec || !matches!(want, Want::Worksheet(_)));
        self.serve(request, &mut has_time)
    }

    fn serve(
        &mut self,
        Request { spec, want, file, contexts }: &Request,
        has_time: &mut dyn FnMut() -> bool,
    ) -> Result<Reply, Obstacle> {
        let text = |text: String| Reply::Text(Pending::Ready(text.into()));
        let plan = if let Want::Lab(query) = want { query.setup.as_ref() } else { None };
        let strategies = plan.map_or_else(|| spec.strategies().cloned().collect(), |(plan, _)| plan.runs());
        let mut grammar = || {
            let grammar = self.grammars.grammar(spec, file.as_ref())?;
            supply_contexts(&grammar, &spec.grammar, &strategies, contexts.as_ref()).map(|()| grammar)
        };
        match want {
            Want::Watch(watch) => grammar().and_then(|grammar| self.watch(&grammar, spec, watch, has_time)),
            Want::Disagreement(from) => grammar()
                .and_then(|grammar| self.disagreement(&grammar, spec, *from, contexts.as_ref(), has_time)),
            Want::Fact(measure) => grammar().and_then(|grammar| self.fact(&grammar, spec, measure, has_time)),
            Want::Trace(format) => {
                grammar().and_then(|grammar| self.trace(&grammar, spec, *format, has_time))
            }
            Want::Worksheet(seed) => {
                grammar().and_then(|grammar| self.worksheet(&grammar, spec, *seed, has_time))
            }
            Want::Nltk => Ok(text(grammar()?.to_nltk())),
            Want::Model => {
                let file = &self.grammars.load(&spec.grammar, file.as_ref())?.text;
                Ok(text(Model::unpack(file).map_or_else(|| file.to_string(), |model| model.to_json())))
            }
            Want::Mended(remedy) => {
                Ok(text(mend(&self.grammars.load(&spec.grammar, file.as_ref())?.text, remedy)))
            }
            Want::GrammarReport(browse) => Ok(Reply::GrammarReport(Box::new(GrammarReport::of(
                &self.grammars.load(&spec.grammar, file.as_ref())?.reading,
                browse,
            )))),
            Want::Lab(query) => {
                if let Some((plan, trees)) = plan {
                    self.experiment = Some(LabExperiment::new(plan, trees, grammar)?);
                }
                let experiment = self.experiment.as_ref().ok_or(Obstacle::NeedsOwn)?;
                Ok(Reply::Measured(Box::new(experiment.measure(query.unit, &self.clock))))
            }
            Want::Treebank(query) => self.train(query, has_time),
        }
    }

    fn train(
        &mut self,
        query: &TreebankQuery,
        has_time: &mut dyn FnMut() -> bool,
    ) -> Result<Reply, Obstacle> {
        self.training.take_if(|training| training.id != query.id);
        let training = match &mut self.training {
            Some(training) => training,
            empty => empty.insert(Training::new(query.id, query.files.as_ref().ok_or(Obstacle::NeedsOwn)?)),
        };
        while training.work(query.options) && has_time() {}
        Ok(Reply::Trained(training.result(query)))
    }

    fn watch(
        &mut self,
        grammar: &Grammar,
        spec: &SearchSpec,
        watch: &Watch,
        has_time: &mut dyn FnMut() -> bool,
    ) -> Result<Reply, Obstacle> {
        let mut shown = self.take_shown(grammar, spec)?;
        self.comparison.keep(&watch.comparison);
        let Watched { sentence, searches, .. } = &mut shown;
        // A scene that the page is waiting for goes out as soon as it exists. An answer or the rules would flicker if
        // they came after it, so they get the rest of the time.
        let is_plain = |query: &Query| query.question.is_none() && query.rules.is_none();
        let awaited = watch.query.as_ref().filter(|query| !searches.has_reached(query) && is_plain(query));
        while watch.advance
            && (searches.work(watch)
                || self.comparison.work(&watch.comparison, sentence, spec, BUDGET, BATCH))
            && has_time()
            && awaited.is_none_or(|query| !searches.has_reached(query))
        {}
        let query = watch.query.as_ref();
        let (report, scene) = match searches {
            Searches::One(run) => {
                let mut scene = query.and_then(|query| run.scene(query));
                if let Some(scene) = &mut scene {
                    run.add_next_phrase(scene);
                }
                (run.report(), scene.map(|scene| Shown::One(scene.into())))
            }
            Searches::Race(race) => {
                let scene = query.and_then(|query| race.scene(query));
                (race.report(), scene.map(|scene| Shown::Race(scene.into())))
            }
        };
        let report =
            Report { setup: shown.setup.clone(), comparison: self.comparison.results.clone(), ..report };
        self.shown = Some(shown);
        Ok(Reply::Running(Box::new(report), scene))
    }

    /// The spec's searches, started now unless they are on show already.
    fn take_shown(&mut self, grammar: &Grammar, spec: &SearchSpec) -> Result<Watched, Obstacle> {
        if !self.shown.as_ref().is_some_and(|shown| shown.spec.shares_comparison_with(spec)) {
            self.comparison = StrategyComparison::default();
        }
        // The old searches are dropped first, so that they never share the memory with the new.
        let kept = self.shown.take().filter(|shown| spec.continues(&shown.spec));
        let mut shown = kept.map_or_else(|| Watched::new(grammar, spec, self.clock), Ok)?;
        if let Searches::One(run) = &mut shown.searches {
            run.picks.clone_from(&spec.picks);
        }
        shown.spec.picks.clone_from(&spec.picks);
        Ok(shown)
    }

    fn disagreement(
        &mut self,
        grammar: &Grammar,
        spec: &SearchSpec,
        from: usize,
        fetched: Option<&(String, std::sync::Arc<str>)>,
        has_time: &mut dyn FnMut() -> bool,
    ) -> Result<Reply, Obstacle> {
        let lanes = lanes(spec)?;
        // A sample of an English grammar is rarely English, so those take the Lab's sentences.
        let is_english = builtin(&spec.grammar).is_some_and(|builtin| builtin.name.starts_with("english"));
        let mut corpus = None;
        if is_english && self.disagreement.is_none() {
            let fetched = fetched.filter(|fetched| fetched.0 == BUILT_IN_PATH).map(|fetched| &*fetched.1);
            corpus = Some(BUILT_IN.or(fetched).ok_or_else(|| Obstacle::NeedsContexts(BUILT_IN_PATH.into()))?);
        }
        let disagreement = self
            .disagreement
            .get_or_insert_with(|| DisagreementSearch::new(grammar, spec, lanes, from, corpus));
        while disagreement.work(BUDGET, BATCH) && has_time() {}
        Ok(Reply::Disagreement(disagreement.result()))
    }

    fn fact(
        &mut self,
        grammar: &Grammar,
        spec: &SearchSpec,
        measure: &Measure,
        has_time: &mut dyn FnMut() -> bool,
    ) -> Result<Reply, Obstacle> {
        let run = match &mut self.consulted {
            Some((_, run)) => run,
            empty => &mut empty.insert((spec.clone(), run(&read(grammar, spec)?.0, spec)?)).1,
        };
        run.picks.clone_from(&spec.picks);
        while measure.work(run, BATCH) {
            if !has_time() {
                return Ok(Reply::Fact(Pending::Busy(0.0)));
            }
        }
        Ok(Reply::Fact(Pending::Ready(measure.of(run))))
    }

    fn worksheet(
        &mut self,
        grammar: &Grammar,
        spec: &SearchSpec,
        seed: u32,
        has_time: &mut dyn FnMut() -> bool,
    ) -> Result<Reply, Obstacle> {
        let source = match &mut self.worksheets {
            Some((_, source)) => source,
            empty => {
                &mut empty
                    .insert((
                        spec.clone(),
                        Source::new(&read(grammar, spec)?.0, BUDGET).ok_or_else(too_large)?,
                    ))
                    .1
            }
        };
        while source.work(BATCH) {
            if !has_time() {
                return Ok(Reply::Worksheet(Pending::Busy(0.0)));
            }
        }
        Ok(Reply::Worksheet(Pending::Ready(source.worksheet(seed)?)))
    }

    fn trace(
        &mut self,
        grammar: &Grammar,
        spec: &SearchSpec,
        format: TraceFormat,
        has_time: &mut dyn FnMut() -> bool,
    ) -> Result<Reply, Obstacle> {
        let shown = self.take_shown(grammar, spec)?;
        let Searches::One(run) = &mut self.shown.insert(shown).searches else {
            return Err(Obstacle::refusing("A trace is of one search. Open the strategy in Explore."));
        };
        while run.search(BATCH) && has_time() {}
        let trace = run.is_settled().then(|| export::trace(&run.parser, format));
        Ok(Reply::Text(trace.map_or(Pending::Busy(0.0), |trace| Pending::Ready(trace.into()))))
    }
}

impl Watched {
    fn new(grammar: &Grammar, spec: &SearchSpec, clock: fn() -> f64) -> Result<Self, Obstacle> {
        let (sentence, setup) = read(grammar, spec)?;
        let searches = if spec.is_race() {
            Searches::Race(Box::new(
                Race::new(&sentence, lanes(spec)?, spec.by_events, BUDGET, clock).ok_or_else(too_large)?,
            ))
        } else {
            Searches::One(Box::new(run(&sentence, spec)?))
        };
        Ok(Self { spec: spec.clone(), sentence, setup, searches })
    }
}

impl Searches {
    /// Does one piece of whatever the page is waiting for most, and says whether there was any.
    fn work(&mut self, watch: &Watch) -> bool {
        match self {
            Self::One(run) => {
                watch.query.as_ref().is_some_and(|query| run.work_for_question(query))
                    || run.work(BATCH)
                    || run.work_for_views(watch)
            }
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

fn lanes(spec: &SearchSpec) -> Result<Vec<Strategy>, Obstacle> {
    spec.lanes().map_err(|error| Obstacle::refusing(format!("Sorry, {error}.")))
}

fn run(sentence: &Sentence, spec: &SearchSpec) -> Result<Recording, Obstacle> {
    Recording::new(sentence, lanes(spec)?.swap_remove(0), BUDGET).ok_or_else(too_large)
}

fn too_large() -> Obstacle {
    Obstacle::refusing(
        "The strategy’s tables would not fit in memory. Shorten the sentence, or choose another.",
    )
}
