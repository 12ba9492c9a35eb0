//! What is measured of one sentence.

use serde::{Deserialize, Serialize};

use super::{BUDGET, Clock};
use crate::eval::Counts;
use crate::search::{Verdict, Work};
use crate::strategy::{RunningParser, shortcut};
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
    /// Whether that is the best score there is. `None` if the grammar has no parse.
    pub is_best: Option<bool>,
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
        let seconds = (self.clock)() - started;
        let status = parser.as_ref().and_then(RunningParser::status).unwrap_or(Status::Limit);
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

    /// The grammar's most probable parse, by CKY's table.
    pub fn by_table(&self) -> Run {
        let started = (self.clock)();
        let Some((search, work)) = shortcut(self.sentence, BUDGET) else {
            return Run { stopped: true, counts: self.compare(None), ..Run::default() };
        };
        let (chart, answer, seconds) = (search.chart(), search.answer(), (self.clock)() - started);
        let tree =
            answer.and_then(|top| self.sentence.tree(chart.constituents(top, self.sentence.grammar.trie())));
        Run {
            failed: answer.is_none(),
            pops: work.pops as f64,
            events: work.events as f64,
            seconds,
            score: answer.map(|top| chart.derivation(top).inside),
            counts: self.compare(tree.as_ref()),
            ..Run::default()
        }
    }

    /// Notes of each run whether it returns the most probable parse.
    pub fn against_the_best(&self, runs: impl Iterator<Item = Run>) -> Vec<Run> {
        let best = self.by_table().score;
        let is_best = |run: &Run| {
            best.map(|best| run.score.is_some_and(|score| Verdict::of(score, best, true) == Verdict::Best))
        };
        runs.map(|run| Run { is_best: is_best(&run), ..run }).collect()
    }
}
