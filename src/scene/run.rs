//! One watched search, advanced in short pieces: tables, then pops, then a check of the answer.

use super::stage::{Stage, branches};
use super::{Check, Progress, Query, Report, Scene, Setup, Standing, Step, Timeline};
use crate::limits::Budget;
use crate::search::{Observer, Priority, Search, Trace};
use crate::{Sentence, Status, Strategy};

/// Pops between two looks at the clock.
const BATCH: usize = 32;
/// A sentence is shown whole if its exhaustive chart is within all of these.
const WHOLE_WORDS: usize = 12;
const WHOLE_ITEMS: usize = 100;
const WHOLE_ITEMS_IN_A_CELL: usize = 7;

pub struct Run {
    sentence: Sentence,
    strategy: Strategy,
    setup: Setup,
    budget: Budget,
    /// For a small chart, everything that any strategy could build. It gives each item a fixed place.
    atlas: Option<Search<Trace>>,
    /// The priority, until its tables are ready and the search takes it over.
    preparing: Option<(Box<dyn Priority>, f64)>,
    search: Option<Search<Trace>>,
    checker: Option<Search<()>>,
    check: Option<Check>,
    timeline: Timeline,
}

impl Run {
    /// `None` if the strategy's tables are over the budget.
    pub fn new(sentence: Sentence, strategy: Strategy, setup: Setup, budget: Budget) -> Option<Self> {
        let priority = strategy.priority(&sentence);
        (priority.table_bytes() <= budget.table_bytes).then(|| Self {
            atlas: atlas(&sentence),
            preparing: Some((priority, 0.0)),
            search: None,
            checker: None,
            check: None,
            timeline: Timeline::default(),
            sentence,
            strategy,
            setup,
            budget,
        })
    }

    /// Does at least one piece of the work that is left, and more while there is time.
    pub fn advance(&mut self, mut has_time: impl FnMut() -> bool) {
        let was_searching = matches!(self.progress(), Progress::Tables(_) | Progress::Searching);
        while self.work(BATCH) && has_time() {}
        if let Some(search) = self.search.as_ref().filter(|_| was_searching) {
            self.timeline = Timeline::of(search, self.strategy.has_scores());
        }
    }

    /// Does one piece of work of at most this many pops, and says whether there was any to do.
    pub(super) fn work(&mut self, pops: usize) -> bool {
        if let Some((mut priority, _)) = self.preparing.take() {
            if let Some(share) = priority.prepare() {
                self.preparing = Some((priority, share));
            } else {
                let stop = self.strategy.stop();
                self.search =
                    Some(Search::new(&self.sentence, priority, stop, self.budget.pushes, Trace::default()));
                self.start_check();
            }
        } else if let Some(search) = self.search.as_mut().filter(|search| search.status().is_none()) {
            pop(search, pops);
            self.start_check();
        } else if let Some(checker) = &mut self.checker {
            pop(checker, pops);
            if let Some(checker) = self.checker.take_if(|checker| checker.status().is_some()) {
                self.check = check(&checker, &self.sentence);
            }
        } else {
            return false;
        }
        true
    }

    /// The check uses another strategy than the search, and one that builds every possible phrase.
    fn start_check(&mut self) {
        if matches!(self.search.as_ref().and_then(Search::status), Some(Status::Parsed | Status::NoParse)) {
            let name = if self.strategy.to_string() == "astar:f" { "astar:null" } else { "astar:f" };
            self.checker = Strategy::known(name).start(&self.sentence, self.budget, ());
        }
    }

    pub(super) fn progress(&self) -> Progress {
        match (&self.preparing, self.search.as_ref().and_then(Search::status)) {
            (Some((_, share)), _) => Progress::Tables(*share),
            (None, None) => Progress::Searching,
            _ if self.checker.is_some() => Progress::Checking,
            _ => Progress::Done,
        }
    }

    pub fn report(&self) -> Report {
        let (setup, timeline, check) = (self.setup.clone(), self.timeline.clone(), self.check.clone());
        Report { setup, progress: self.progress(), timeline, check }
    }

    /// `None` if the search has yet to reach the step.
    pub fn scene(&self, query: &Query) -> Option<Scene> {
        let search = self.search.as_ref()?;
        let pops = search.observer().pops().len();
        let step = match query.step {
            Step::At(step) if step <= pops => step,
            _ => search.status().map(|_| pops)?,
        };
        Some(Stage::new(&self.sentence, search, self.atlas.as_ref(), step, query).scene())
    }

    #[cfg(test)]
    pub(super) fn search(&self) -> Option<&Search<Trace>> {
        self.search.as_ref()
    }
}

fn pop(search: &mut Search<impl Observer>, pops: usize) {
    std::iter::from_fn(|| search.step()).take(pops).for_each(drop);
}

fn atlas(sentence: &Sentence) -> Option<Search<Trace>> {
    if sentence.len() > WHOLE_WORDS {
        return None;
    }
    let budget = Budget { pushes: 10 * WHOLE_ITEMS as u64, ..Budget::default() };
    let mut search = Strategy::known("cky").start(sentence, budget, Trace::default())?;
    pop(&mut search, usize::MAX);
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
