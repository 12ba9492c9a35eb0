//! Looks for a sentence on which strategies return parses of different probability.

use serde::{Deserialize, Serialize};

use super::check::SAME_SCORE;
use super::survey::{Attempt, Trial};
use super::{Job, PAGE_TOKENS, builtin};
use crate::grammar::Symbol;
use crate::limits::Budget;
use crate::model::Sampler;
use crate::{Grammar, Input, Sentence, Strategy};

const SEED: u128 = 2003;
const TREES: usize = 5_000;
/// A shorter sentence has too little structure to show anything.
const FEWEST_WORDS: usize = 3;
const MOST_WORDS: usize = 12;
const OF_EACH_LENGTH: usize = 50;
/// A sampled tag is given one of its this many commonest words.
const WORDS_OF_A_TAG: usize = 12;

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

/// A sentence as it would be typed, with the terminals that it was sampled as.
struct Candidate {
    text: String,
    terminals: Vec<Symbol>,
}

pub struct Hunt {
    job: Job,
    from: usize,
    grammar: Grammar,
    lanes: Vec<Strategy>,
    /// Shortest first, and the examples first among those of one length.
    candidates: Vec<Candidate>,
    current: usize,
    trials: Vec<Trial>,
    attempt: Option<Attempt>,
}

impl Hunt {
    pub fn new(grammar: &Grammar, job: &Job, lanes: Vec<Strategy>, from: usize) -> Self {
        let examples = builtin(&job.grammar).into_iter().flat_map(|builtin| builtin.examples);
        let example = |text: &str| {
            Some(Candidate {
                text: text.to_owned(),
                terminals: grammar.sentence(text, Input::Words).ok()?.terminals,
            })
        };
        let mut candidates: Vec<Candidate> = examples.filter_map(|(text, _)| example(text)).collect();
        sample(grammar, &mut candidates);
        candidates.sort_by_key(|candidate| candidate.terminals.len());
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

    /// The current candidate as the page would read it, unless that splits it into other words.
    fn sentence(&self) -> Option<Sentence> {
        let Candidate { text, terminals } = self.candidates.get(self.current)?;
        Sentence::read(&self.grammar, text, Input::Words, PAGE_TOKENS)
            .ok()
            .filter(|read| read.len() == terminals.len())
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
        } else if let Some((strategy, read)) = self.lanes.get(self.trials.len()).zip(self.sentence()) {
            let sentence = Sentence { terminals: self.candidates[self.current].terminals.clone(), ..read };
            self.attempt = Some(Attempt::new(&sentence, strategy, budget));
        } else {
            self.trials.clear();
            self.current += 1;
        }
        true
    }

    pub fn result(&self) -> Hunted {
        let Some(Candidate { text, terminals }) = self.candidates.get(self.current) else {
            return Hunted::Nothing { tried: self.candidates.len() };
        };
        let Some(read) = self.sentence().filter(|_| self.has_found()) else {
            return Hunted::Trying { tried: self.current, of: self.candidates.len() };
        };
        let mistagged =
            terminals.iter().enumerate().filter(|&(position, tag)| read.terminals[position] != *tag);
        let tags =
            mistagged.map(|(position, &tag)| (position, self.grammar.trie().symbols().name(tag).to_owned()));
        Hunted::Found { sentence: text.clone(), tags: tags.collect(), next: self.current + 1 }
    }
}

/// Adds different sentences of the grammar's own. The rules of a trained model end in tags, which get words.
fn sample(grammar: &Grammar, candidates: &mut Vec<Candidate>) {
    let pcfg = &grammar.trie().pcfg;
    let usual = grammar.tagger().map(|tagger| tagger.usual_words(WORDS_OF_A_TAG));
    let (mut sampler, mut counts) = (Sampler::new(pcfg, SEED), [0; MOST_WORDS + 1]);
    for _ in 0..TREES {
        let Some(terminals) = sampler.tree().map(|tree| tree.tags).filter(|tags| tags.len() >= FEWEST_WORDS)
        else {
            continue;
        };
        let Some(count) = counts.get_mut(terminals.len()).filter(|count| **count < OF_EACH_LENGTH) else {
            continue;
        };
        if candidates.iter().all(|candidate| candidate.terminals != terminals) {
            let mut word = |tag: &Symbol| {
                let words = usual.as_ref().and_then(|usual| usual.get(tag));
                words.map_or(pcfg.symbols.name(*tag), |words| words[sampler.below(words.len())])
            };
            let text = terminals.iter().map(&mut word).collect::<Vec<_>>().join(" ");
            candidates.push(Candidate { text, terminals });
            *count += 1;
        }
    }
}
