//! What other strategies do with the sentence on show: for the lattice, the weights and the game.

use serde::{Deserialize, Serialize};

use super::Job;
use crate::estimate::CATALOGUE;
use crate::limits::Budget;
use crate::strategy::Process;
use crate::{Sentence, Status, Strategy};

/// Beyond this many, the trials that are no longer wanted are forgotten.
const KEPT: usize = 100;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trial {
    pub strategy: String,
    /// `None` if a budget stopped the search.
    pub pops: Option<usize>,
    pub score: Option<f64>,
}

/// The estimates from the top of the lattice down, which is the quickest first.
pub fn lattice_strategies() -> impl Iterator<Item = String> {
    CATALOGUE.iter().rev().map(|kind| format!("astar:{}", kind.name))
}

/// An unwatched search on its way to a [`Trial`].
pub struct Attempt {
    strategy: String,
    process: Option<Process<()>>,
}

impl Attempt {
    pub fn new(sentence: &Sentence, strategy: &Strategy, budget: Budget) -> Self {
        Self { strategy: strategy.to_string(), process: Process::new(sentence, strategy, budget) }
    }

    /// Does one piece of the work, and returns the result once there is none left.
    pub fn work(&mut self, pops: usize) -> Option<Trial> {
        if self.process.as_mut().is_some_and(|process| process.work(pops)) {
            return None;
        }
        let ended = self.process.as_ref().filter(|process| process.status() != Some(Status::Limit));
        Some(Trial {
            strategy: self.strategy.clone(),
            pops: ended.map(Process::pops),
            score: ended.and_then(Process::answer).map(|answer| answer.1),
        })
    }
}

#[derive(Default)]
pub struct Survey {
    pub trials: Vec<Trial>,
    running: Option<Attempt>,
}

impl Survey {
    /// Frees the memory of a search that is not among the `wanted` any more.
    pub fn keep(&mut self, wanted: &[String]) {
        self.running.take_if(|attempt| !wanted.contains(&attempt.strategy));
        if self.trials.len() > KEPT {
            self.trials.retain(|trial| wanted.contains(&trial.strategy));
        }
    }

    /// Does one piece of work, and says whether there was any to do. `like` gives the options.
    pub fn work(
        &mut self,
        wanted: &[String],
        sentence: &Sentence,
        like: &Job,
        budget: Budget,
        pops: usize,
    ) -> bool {
        if self.running.is_none() {
            let Some(name) =
                wanted.iter().find(|&name| self.trials.iter().all(|trial| trial.strategy != *name))
            else {
                return false;
            };
            let process = like
                .under(name)
                .strategy()
                .ok()
                .and_then(|strategy| Process::new(sentence, &strategy, budget));
            self.running = Some(Attempt { strategy: name.clone(), process });
        }
        if let Some(trial) = self.running.as_mut().and_then(|attempt| attempt.work(pops)) {
            self.trials.push(trial);
            self.running = None;
        }
        true
    }
}
