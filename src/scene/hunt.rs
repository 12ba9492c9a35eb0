//! Looks for a sentence on which strategies return parses of different probability.

use serde::{Deserialize, Serialize};

use super::check::SAME_SCORE;
use super::samples::{FEWEST_WORDS, MOST_WORDS, Sample, Typed, samples};
use super::survey::{Attempt, Trial};
use super::{Job, builtin};
use crate::limits::Budget;
use crate::sort::Sort;
use crate::{Grammar, Input, Sentence, Strategy};

const SEED: u128 = 2003;
const OF_EACH_LENGTH: usize = 50;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Hunted {
    Trying {
        tried: usize,
        of: usize,
    },
    /// The next hunt goes on from `next`.
    Found {
        sentence: String,
        tags: Vec<(usize, String)>,
        next: usize,
    },
    Nothing {
        tried: usize,
    },
}

pub struct Hunt {
    job: Job,
    from: usize,
    grammar: Grammar,
    lanes: Vec<Strategy>,
    /// Shortest first, and the examples first among those of one length.
    candidates: Vec<Sample>,
    current: usize,
    trials: Vec<Trial>,
    attempt: Option<Attempt>,
}

impl Hunt {
    pub fn new(grammar: &Grammar, job: &Job, lanes: Vec<Strategy>, from: usize) -> Self {
        let examples = builtin(&job.grammar).into_iter().flat_map(|builtin| builtin.examples);
        let example = |text: &str| {
            Some(Sample {
                text: text.to_owned(),
                terminals: grammar.sentence(text, Input::Words).ok()?.terminals,
            })
        };
        let mut candidates: Vec<Sample> = examples.filter_map(|(text, _)| example(text)).collect();
        let mut counts = [0; MOST_WORDS + 1];
        for sample in samples(grammar, SEED).filter(|sample| sample.terminals.len() >= FEWEST_WORDS) {
            let count = &mut counts[sample.terminals.len()];
            if *count < OF_EACH_LENGTH && candidates.iter().all(|known| known.terminals != sample.terminals) {
                candidates.push(sample);
                *count += 1;
            }
        }
        candidates.arrange_by_key(|candidate| candidate.terminals.len());
        Self {
            job: job.clone(),
            from,
            grammar: grammar.clone(),
            lanes,
            candidates,
            current: from,
            trials: Vec::new(),
            attempt: None,
        }
    }

    pub fn is_for(&self, job: &Job, from: usize) -> bool {
        (&self.job, self.from) == (job, from)
    }

    fn sentence(&self) -> Option<(Sentence, Typed)> {
        self.candidates.get(self.current)?.read(&self.grammar)
    }

    fn has_found(&self) -> bool {
        let scores = || self.trials.iter().filter_map(|trial| trial.score);
        self.trials.len() == self.lanes.len() && scores().any(|a| scores().any(|b| a - b > SAME_SCORE))
    }

    /// Does one piece of the work, and says whether there was any to do.
    pub fn work(&mut self, budget: Budget, pops: usize) -> bool {
        if self.has_found() || self.current >= self.candidates.len() {
            return false;
        }
        if let Some(attempt) = &mut self.attempt {
            if let Some(trial) = attempt.work(pops) {
                self.trials.push(trial);
                self.attempt = None;
            }
        } else if let Some((strategy, (sentence, _))) = self.lanes.get(self.trials.len()).zip(self.sentence())
        {
            self.attempt = Some(Attempt::new(&sentence, strategy, budget));
        } else {
            self.trials.clear();
            self.current += 1;
        }
        true
    }

    pub fn result(&self) -> Hunted {
        match self.sentence().filter(|_| self.has_found()) {
            Some((_, (sentence, tags))) => Hunted::Found { sentence, tags, next: self.current + 1 },
            None if self.current < self.candidates.len() => {
                Hunted::Trying { tried: self.current, of: self.candidates.len() }
            }
            None => Hunted::Nothing { tried: self.candidates.len() },
        }
    }
}
