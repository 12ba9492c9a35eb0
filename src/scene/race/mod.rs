//! Several strategies on one sentence, advancing by equal numbers of pops or of events.

mod difference;
mod story;
mod wrong_pop;

use std::cell::RefCell;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::any_step::AnyStep;
use super::atlas::atlas;
use super::check::AnswerChecker;
use super::tallies::Tallies;
use super::{
    Contrast, Detail, DetailView, Mark, Progress, Query, RaceScene, Report, Scene, SceneKind, Step, Timeline,
};
use crate::limits::Budget;
use crate::search::{Change, Item, Search, Trace};
use crate::strategy::{Method, RunningParser, shortcut};
use crate::{Sentence, Status, Strategy};

pub use difference::{Difference, Share, Split};
pub use wrong_pop::{Mistake, WrongPop};

/// One strategy's line on the scoreboard.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Lane {
    /// Without the marks that would crowd a thin strip.
    pub timeline: Timeline,
    pub is_exact: bool,
    pub ending: Option<Status>,
    pub score: Option<f64>,
    /// The time of its whole search, once that has ended. For CKY it is the time of the table, which needs no agenda.
    pub seconds: Option<f64>,
    pub is_table: bool,
    /// Whether it has built a dotted rule without popping it.
    pub skips_pops: bool,
    /// Where it went wrong, once the check has shown that it did.
    pub wrong_pop: Option<WrongPop>,
}

pub struct Race {
    parsers: Vec<RunningParser<Trace>>,
    tallies: Vec<RefCell<Tallies>>,
    /// Their timelines count pops.
    lanes: Vec<Lane>,
    /// Whether a step of the race is an event.
    by_events: bool,
    /// By lane, because a lane with heads has other items than the rest.
    atlases: Vec<Option<Search<Trace>>>,
    checker: AnswerChecker,
    budget: Budget,
    /// In seconds.
    clock: fn() -> f64,
    /// By lane, the time so far.
    spent: Vec<f64>,
}

impl Race {
    /// The lanes share twice the `budget` of one search. `None` if the tables of one are over its share.
    pub fn new(
        sentence: &Sentence,
        strategies: Vec<Strategy>,
        by_events: bool,
        budget: Budget,
        clock: fn() -> f64,
    ) -> Option<Self> {
        let count = strategies.len().max(2);
        let share = Budget {
            records: budget.records / count * 2,
            table_bytes: budget.table_bytes / count as u64 * 2,
        };
        let (mut parsers, mut spent) = (Vec::new(), Vec::new());
        for strategy in &strategies {
            let started = clock();
            parsers.push(RunningParser::<Trace>::new(sentence, strategy, share)?);
            spent.push(clock() - started);
        }
        let checker = AnswerChecker::new(sentence, strategies.first()?, budget);
        let lane = |strategy: Strategy| Lane {
            timeline: Timeline::new(strategy.method().has_scores()),
            is_exact: strategy.is_exact(),
            is_table: matches!(strategy.method(), Method::Cky),
            ..Lane::default()
        };
        Some(Self {
            tallies: parsers.iter().map(|_| RefCell::default()).collect(),
            atlases: parsers.iter().map(|parser| atlas(&parser.sentence)).collect(),
            parsers,
            lanes: strategies.into_iter().map(lane).collect(),
            by_events,
            checker,
            budget,
            clock,
            spent,
        })
    }

    /// Does one piece of the lane that is furthest behind, or of the check. Says whether there was any.
    pub fn work(&mut self, pops: usize) -> bool {
        if let Some(behind) = self.running().min_by_key(|&lane| self.steps(lane)) {
            let started = (self.clock)();
            let worked = self.parsers[behind].work(pops);
            self.spent[behind] += (self.clock)() - started;
            if self.parsers[behind].status().is_some() {
                self.lanes[behind].seconds = self.time_of(behind);
            }
            return worked;
        }
        let worked = self.checker.work(pops);
        if worked
            && !self.by_events
            && let Some(check) = &self.checker.check
        {
            for (lane, parser) in
                self.lanes.iter_mut().zip(&self.parsers).filter(|(_, parser)| !parser.has_other())
            {
                lane.wrong_pop =
                    parser.search().and_then(|search| WrongPop::find(search, &parser.sentence, check));
            }
        }
        worked
    }

    fn time_of(&self, lane: usize) -> Option<f64> {
        if !self.lanes[lane].is_table {
            return Some(self.spent[lane]);
        }
        let started = (self.clock)();
        shortcut(&self.parsers[lane].sentence, self.budget)?;
        Some((self.clock)() - started)
    }

    fn running(&self) -> impl Iterator<Item = usize> {
        (0..self.parsers.len()).filter(|&lane| self.parsers[lane].status().is_none())
    }

    /// How far a lane has come. `None` while it has tables to fill.
    fn steps(&self, lane: usize) -> Option<usize> {
        let parser = &self.parsers[lane];
        parser.shown_pops().map(|pops| if self.by_events { parser.events_by(pops) } else { pops })
    }

    /// The last step that every lane has reached or ended before.
    fn reached(&self) -> Option<usize> {
        let furthest = || (0..self.parsers.len()).filter_map(|lane| self.steps(lane)).max();
        self.running().map(|lane| self.steps(lane)).min().unwrap_or_else(furthest)
    }

    fn progress(&self) -> Progress {
        if let Some(share) = self.parsers.iter().find_map(RunningParser::preparing) {
            Progress::Tables(share)
        } else if self.running().next().is_some() {
            Progress::Searching
        } else if self.checker.is_busy() {
            Progress::Checking
        } else {
            Progress::Done
        }
    }

    pub fn report(&mut self) -> Report {
        for (lane, parser) in self.lanes.iter_mut().zip(&self.parsers) {
            if let Some(search) = parser.search().filter(|search| search.pops() > lane.timeline.pops) {
                lane.skips_pops |= search.observer().changes().any(|(_, change)| change == Change::Built);
            }
            lane.timeline.follow(parser);
            lane.timeline.marks.retain(|&(_, mark)| matches!(mark, Mark::FirstParse | Mark::Rise));
            (lane.ending, lane.score) = (parser.status(), parser.answer().map(|answer| answer.1));
        }
        let lanes = self.lanes.iter().zip(&self.parsers).map(|(lane, parser)| Lane {
            timeline: if self.by_events { lane.timeline.in_events(parser) } else { lane.timeline.clone() },
            ..lane.clone()
        });
        Report {
            timeline: Timeline { pops: self.reached().unwrap_or(0), ..Timeline::default() },
            check: self.checker.check.clone(),
            lanes: lanes.collect(),
            ..Report::new(self.progress())
        }
    }

    /// The step that a query asks for, or `None` if some lane has yet to reach it.
    pub fn step_of(&self, query: &Query) -> Option<usize> {
        let reached = self.reached()?;
        match query.step {
            // More pops may come at the same number of events.
            Step::At(step) if step < reached || (step == reached && !self.by_events) => Some(step),
            _ => self.running().next().is_none().then_some(reached),
        }
    }

    /// The pops that a lane has made by a step of the race.
    fn pops_by(&self, parser: &RunningParser<Trace>, step: usize) -> usize {
        let (mut low, mut high) = (0, parser.shown_pops().unwrap_or(0));
        if !self.by_events {
            return step.min(high);
        }
        while low < high {
            let middle = low.midpoint(high + 1);
            (low, high) = if parser.events_by(middle) <= step { (middle, high) } else { (low, middle - 1) };
        }
        low
    }

    fn neighbours(&self, step: usize) -> (usize, usize) {
        if !self.by_events {
            return (step.saturating_sub(1), step + 1);
        }
        let (before, after) = (
            self.parsers.iter().map(|parser| parser.events_by(self.pops_by(parser, step.saturating_sub(1)))),
            self.parsers.iter().map(|parser| parser.events_by(self.pops_by(parser, step) + 1)),
        );
        (
            before.filter(|&events| events < step).max().unwrap_or(0),
            after.filter(|&events| events > step).min().unwrap_or(step + 1),
        )
    }

    pub fn scene(&self, query: &Query) -> Option<RaceScene> {
        let (step, check) = (self.step_of(query)?, self.checker.check.as_ref());
        let steps =
            self.parsers.iter().zip(&self.tallies).zip(&self.atlases).map(|((parser, tallies), atlas)| {
                AnyStep::new((parser, tallies), atlas.as_ref(), self.pops_by(parser, step), query, check)
            });
        let steps: Vec<AnyStep<'_>> = steps.collect::<Option<_>>()?;
        let lanes = steps.iter().zip(&self.parsers).map(|(steps, parser)| {
            let scene = steps.lane_scene();
            let estimate_events = parser.estimate_events_by(scene.step);
            Scene { events: parser.events_by(scene.step), estimate_events, ..scene }
        });
        let lanes: Vec<Scene> = lanes.collect();
        let difference = match query.detail {
            Some(Detail::Difference(a, b)) if a.max(b) < lanes.len() => {
                Some(self.difference(&steps, &lanes, (a, b)))
            }
            _ => None,
        };
        Some(RaceScene {
            step,
            narration: story::tell((step, self.by_events), &steps, &lanes, &self.lanes, check),
            contrast: if matches!(query.detail, Some(Detail::Readings(_))) {
                self.contrast(&lanes)
            } else {
                None
            },
            unchecked: self.checker.is_busy(),
            neighbours: self.neighbours(step),
            difference: difference.map(Rc::new),
            lanes: lanes.into_iter().map(Rc::new).collect(),
        })
    }

    fn contrast(&self, lanes: &[Scene]) -> Option<([usize; 2], Contrast)> {
        let mut ended = (0..lanes.len()).filter(|&lane| lanes[lane].score.is_some_and(f64::is_finite));
        let first = ended.next()?;
        let second = ended.find(|&lane| !lanes[lane].has_forest_of(&lanes[first]))?;
        // Each tree is derived anew, so that it has its best kinds of label.
        let sentence = &self.parsers[first].sentence;
        let derivation = |lane: usize| {
            let parser = &self.parsers[lane];
            sentence.derive(&parser.sentence.tree(parser.derivation()?.0)?).ok()
        };
        Some(([first, second], Contrast::new(sentence, [&derivation(first)?, &derivation(second)?])))
    }

    /// The chart of a lane that has the marked item, shaded by which of two lanes has popped what.
    fn difference(&self, steps: &[AnyStep<'_>], lanes: &[Scene], pair: (usize, usize)) -> Scene {
        let marked = lanes.iter().find(|lane| lane.marking.item.is_some()).unwrap_or(&lanes[0]);
        let has_heads = |lane: usize| lanes[lane].links().is_some();
        // Only agenda searches with the same items share the places of a small chart.
        let is_alike = |lane: usize| lanes[lane].other().is_none() && has_heads(lane) == has_heads(0);
        let whole = marked.whole && (0..lanes.len()).all(is_alike);
        let grammar = &self.parsers[0].sentence.grammar;
        let trie = grammar.trie();
        let mut finished = [pair.0, pair.1].map(|lane| steps[lane].finished());
        if has_heads(pair.0) != has_heads(pair.1) {
            // A search with heads and one without have in common only their words and phrases, less the heads.
            let is_common = |item: &Item| {
                trie.is_terminal(item.state)
                    || trie.symbol(item.state).is_some_and(|symbol| !grammar.is_added(symbol))
            };
            finished = finished.map(|items| items.into_iter().filter(is_common).map(Item::plain).collect());
        }
        let check = if has_heads(pair.0) || has_heads(pair.1) { None } else { self.checker.check.as_ref() };
        Scene {
            whole,
            ending: None,
            score: None,
            kind: SceneKind::Search(Box::default()),
            detail: DetailView::Difference(Difference::between(finished, pair, (trie, whole), check)),
            ..marked.clone()
        }
    }
}

/// What a lane of a race is called.
pub fn letter(lane: usize) -> char {
    ('A'..='Z').nth(lane).unwrap_or('?')
}
