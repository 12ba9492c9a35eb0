//! What is measured of one sentence.

use serde::{Deserialize, Serialize};

use super::{BUDGET, Clock};
use crate::eval::Counts;
use crate::search::Work;
use crate::strategy::RunningParser;
use crate::{Sentence, Status, Strategy, Tree};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub words: String,
    /// As it would be typed on the page. Empty if the unit is not a sentence.
    pub typed: String,
    pub length: usize,
    /// Empty if the experiment is only of sentences that have a parse, and this one has none.
    pub runs: Vec<Run>,
}

/// One strategy on one sentence.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Run {
    pub failed: bool,
    /// By a budget or a limit. Its work so far still counts.
    pub stopped: bool,
    pub pops: f64,
    pub edges: f64,
    pub events: f64,
    pub seconds: f64,
    /// The grammar's log probability for its parse.
    pub score: Option<f64>,
    pub is_best: bool,
    pub counts: Counts,
    /// Whatever else its experiment measures.
    pub values: Vec<f64>,
}

pub(super) struct Case<'a> {
    pub gold: &'a Tree,
    pub sentence: &'a Sentence,
    pub clock: Clock<'a>,
}

impl Case<'_> {
    pub fn compare(&self, parse: Option<&Tree>) -> Counts {
        Counts::of(self.gold, parse).expect("the parse is of the gold tree's words")
    }

    /// The run, and the process that made it, unless its tables are over the budget.
    pub fn watch(&self, strategy: &Strategy) -> (Run, Option<RunningParser<()>>) {
        let started = (self.clock)();
        let mut parser = RunningParser::new(self.sentence, strategy, BUDGET);
        while parser.as_mut().is_some_and(|parser| parser.work(usize::MAX)) {}
        let (seconds, status) = (
            (self.clock)() - started,
            parser.as_ref().and_then(RunningParser::status).unwrap_or(Status::Limit),
        );
        let Work { pops, edges, events, .. } = parser.as_ref().map(RunningParser::counts).unwrap_or_default();
        let (nodes, score) = parser.as_ref().and_then(RunningParser::answer).unzip();
        let run = Run {
            failed: status == Status::NoParse,
            stopped: status == Status::Limit,
            pops: pops as f64,
            edges: edges as f64,
            events: events as f64,
            seconds,
            score: score.filter(|score| score.is_finite()),
            counts: self.compare(nodes.and_then(|nodes| self.sentence.tree(nodes)).as_ref()),
            ..Run::default()
        };
        (run, parser)
    }

    pub fn run(&self, strategy: &Strategy) -> Run {
        self.watch(strategy).0
    }

    /// Runs each strategy, and notes whether it returns the most probable parse.
    pub fn against_the_best(&self, strategies: &[Strategy]) -> Vec<Run> {
        let mut runs: Vec<Run> = strategies.iter().map(|strategy| self.run(strategy)).collect();
        let exact = runs.iter().zip(strategies).find(|(run, strategy)| strategy.is_exact() && !run.stopped);
        let best = exact.map_or_else(|| self.run(&Strategy::default()).score, |(run, _)| run.score);
        for run in &mut runs {
            run.is_best = run.score.zip(best).is_some_and(|(score, best)| score > best - 1e-6);
        }
        runs
    }
}
