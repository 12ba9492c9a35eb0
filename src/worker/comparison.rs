//! What other strategies do with the sentence on show: for the lattice, the weights and the game.

use super::SearchSpec;
use crate::estimate::CATALOGUE;
use crate::limits::Budget;
use crate::scene::StrategyResult;
use crate::strategy::{Choice, RunningParser};
use crate::{Sentence, Status, Strategy};

/// Beyond this many, the results that are no longer wanted are forgotten.
const KEPT: usize = 100;

/// The estimates from the top of the lattice down, which is the quickest first.
pub fn lattice_strategies() -> impl Iterator<Item = Choice> {
    CATALOGUE.iter().rev().map(|kind| Choice::a_star(&[kind.name]))
}

/// An unwatched search on its way to a [`StrategyResult`].
pub struct UnwatchedRun {
    strategy: Choice,
    parser: Option<RunningParser<()>>,
}

impl UnwatchedRun {
    pub fn new(sentence: &Sentence, strategy: &Strategy, budget: Budget) -> Self {
        Self { strategy: strategy.choice.clone(), parser: RunningParser::new(sentence, strategy, budget) }
    }

    /// Does one piece of the work, and returns the result once there is none left.
    pub fn work(&mut self, pops: usize) -> Option<StrategyResult> {
        if self.parser.as_mut().is_some_and(|parser| parser.work(pops)) {
            return None;
        }
        let ended = self.parser.as_ref().filter(|parser| parser.status() != Some(Status::Limit));
        Some(StrategyResult {
            strategy: self.strategy.clone(),
            pops: ended.map(RunningParser::pops),
            score: ended.and_then(RunningParser::answer).map(|answer| answer.1),
        })
    }
}

#[derive(Default)]
pub struct StrategyComparison {
    pub results: Vec<StrategyResult>,
    running: Option<UnwatchedRun>,
}

impl StrategyComparison {
    /// Frees the memory of a search that is not among the `wanted` any more.
    pub fn keep(&mut self, wanted: &[Choice]) {
        self.running.take_if(|unwatched| !wanted.contains(&unwatched.strategy));
        if self.results.len() > KEPT {
            self.results.retain(|result| wanted.contains(&result.strategy));
        }
    }

    /// Does one piece of work, and says whether there was any to do. `like` gives the options.
    pub fn work(
        &mut self,
        wanted: &[Choice],
        sentence: &Sentence,
        like: &SearchSpec,
        budget: Budget,
        pops: usize,
    ) -> bool {
        if self.running.is_none() {
            let is_new = |choice: &&Choice| self.results.iter().all(|result| result.strategy != **choice);
            let Some(choice) = wanted.iter().find(is_new) else { return false };
            self.running = Some(UnwatchedRun::new(sentence, &like.under(choice).configured(choice), budget));
        }
        if let Some(result) = self.running.as_mut().and_then(|unwatched| unwatched.work(pops)) {
            self.results.push(result);
            self.running = None;
        }
        true
    }
}
