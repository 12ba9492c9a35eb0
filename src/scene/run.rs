//! One watched search: its tables, its pops, a check of its answer, and what is asked about it.

use super::posteriors::Posteriors;
use super::stage::{Stage, branches};
use super::study::Study;
use super::{Check, Detail, Progress, Query, Report, Scene, Setup, Standing, Step, Timeline};
use crate::limits::Budget;
use crate::search::{Search, Trace};
use crate::strategy::Task;
use crate::{Sentence, Status, Strategy};

/// A sentence is shown whole if its exhaustive chart is within all of these.
const WHOLE_WORDS: usize = 12;
const WHOLE_ITEMS: usize = 100;
const WHOLE_ITEMS_IN_A_CELL: usize = 7;

pub struct Run {
    pub strategy: Strategy,
    setup: Setup,
    budget: Budget,
    pub task: Task<Trace>,
    /// For a small chart, everything that any strategy could build. It gives each item a fixed place.
    atlas: Option<Search<Trace>>,
    checker: Option<Task<()>>,
    check: Option<Check>,
    study: Study,
    pub posteriors: Posteriors,
    timeline: Timeline,
}

impl Run {
    /// `None` if the strategy's tables are over the budget.
    pub fn new(sentence: &Sentence, strategy: Strategy, setup: Setup, budget: Budget) -> Option<Self> {
        let task = Task::new(sentence, &strategy, budget)?;
        let (atlas, study) = (atlas(&task.sentence), Study::new(&task.sentence, budget));
        let posteriors = Posteriors::new(&task.sentence, budget);
        Some(Self {
            setup,
            budget,
            task,
            atlas,
            checker: None,
            posteriors,
            check: None,
            study,
            timeline: Timeline::default(),
            strategy,
        })
    }

    /// Does one piece of the search or of its check, and says whether there was any to do.
    pub fn work(&mut self, pops: usize) -> bool {
        if self.task.work(pops) {
            // The check uses another strategy than the search, and one that builds every possible phrase.
            if self.task.ended().is_some_and(|search| search.status() != Some(Status::Limit)) {
                let name = if self.strategy.to_string() == "astar:f" { "astar:null" } else { "astar:f" };
                self.checker = Task::new(&self.task.sentence, &Strategy::known(name), self.budget);
            }
            return true;
        }
        let Some(checker) = &mut self.checker else {
            return self.has_gauge() && self.posteriors.prepare_total();
        };
        checker.work(pops);
        if let Some(search) = checker.ended() {
            self.check = check(search, &checker.sentence);
            self.checker = None;
        }
        true
    }

    /// Does one piece of TRUE's tables, or with `audit` of the audit that follows them.
    pub fn study(&mut self, audit: bool) -> bool {
        let audit = audit && self.can_audit();
        self.study.prepare() || self.task.ended().is_some_and(|search| audit && self.study.audit(search))
    }

    fn has_gauge(&self) -> bool {
        self.strategy.has_scores() && self.strategy.is_best_first()
    }

    fn can_audit(&self) -> bool {
        self.strategy.has_scores()
            && !self.task.search.as_ref().is_some_and(|search| search.priority().needs_left_outside())
    }

    pub fn progress(&self) -> Progress {
        match (self.task.preparing(), self.task.ended()) {
            (Some(share), _) => Progress::Tables(share),
            (None, None) => Progress::Searching,
            _ if self.checker.is_some() || (self.has_gauge() && self.posteriors.total.is_busy()) => {
                Progress::Checking
            }
            _ => Progress::Done,
        }
    }

    pub fn report(&mut self) -> Report {
        let scored = self.strategy.has_scores();
        self.timeline.scored = scored;
        if let Some(search) =
            self.task.search.as_ref().filter(|search| search.observer().pops().len() > self.timeline.pops)
        {
            self.timeline = Timeline::of(search, scored);
        }
        Report {
            setup: self.setup.clone(),
            progress: self.progress(),
            timeline: self.timeline.clone(),
            check: self.check.clone(),
            total: self.posteriors.total,
            audit: self.can_audit().then(|| self.study.findings(self.task.ended())),
            survey: Vec::new(),
        }
    }

    /// The step that a query asks for, or `None` if the search has yet to reach it.
    pub fn step_of(&self, query: &Query) -> Option<usize> {
        let search = self.task.search.as_ref()?;
        let pops = search.observer().pops().len();
        match query.step {
            Step::At(step) if step <= pops => Some(step),
            _ => search.status().map(|_| pops),
        }
    }

    pub fn scene(&self, query: &Query) -> Option<Scene> {
        let (search, step) = (self.task.search.as_ref()?, self.step_of(query)?);
        let stage = Stage::new(&self.task.sentence, search, self.atlas.as_ref(), step, query);
        let mut scene = stage.scene();
        scene.mass = self.has_gauge().then(|| self.posteriors.mass(&stage.now)).flatten();
        scene.posteriors = query.posteriors.then(|| self.posteriors.layer(scene.whole));
        let focus = scene.inspection.as_ref();
        match query.detail {
            Some(Detail::Witness) => {
                scene.witness = focus.map(|focus| self.study.witness(&stage, focus.chip.item));
            }
            Some(Detail::Tries(rule)) => scene.tries = stage.tries(rule, focus),
            None => {}
        }
        Some(scene)
    }
}

fn atlas(sentence: &Sentence) -> Option<Search<Trace>> {
    if sentence.len() > WHOLE_WORDS {
        return None;
    }
    let budget = Budget { records: 10 * WHOLE_ITEMS, ..Budget::default() };
    let mut search: Search<Trace> =
        Task::start(sentence, &Strategy::known("cky").with_encoding(sentence.grammar.encoding()), budget)?;
    while search.step().is_some() {}
    let chart = search.chart();
    let mut cells: Vec<usize> = chart.all_best().map(|best| chart.head(best).cell()).collect();
    cells.sort_unstable();
    let crowded = cells.chunk_by(|a, b| a == b).any(|cell| cell.len() > WHOLE_ITEMS_IN_A_CELL);
    (search.status() != Some(Status::Limit) && cells.len() <= WHOLE_ITEMS && !crowded).then_some(search)
}

fn check(checker: &Search<()>, sentence: &Sentence) -> Option<Check> {
    let (chart, trie) = (checker.chart(), sentence.grammar.trie());
    let answer = checker.answer();
    let tops = answer.map_or_else(|| chart.largest_pieces(chart.all_best(), trie), |answer| vec![answer]);
    (checker.status() != Some(Status::Limit)).then(|| Check {
        score: answer.map(|answer| chart.derivation(answer).inside),
        forest: branches(sentence, chart, &tops, |_| Standing::Finished),
    })
}
