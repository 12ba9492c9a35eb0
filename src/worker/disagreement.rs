//! Looks for a sentence on which strategies return parses of different probability.

use serde::{Deserialize, Serialize};

use super::SearchSpec;
use super::comparison::UnwatchedRun;
use super::samples::{FEWEST_WORDS, MOST_WORDS, Sample, Typed, samples};
use crate::api::builtin::builtin;
use crate::limits::Budget;
use crate::scene::StrategyResult;
use crate::search::Verdict;
use crate::sort::Sort;
use crate::{Grammar, Input, Sentence, Strategy};

const SEED: u128 = 2003;
const OF_EACH_LENGTH: usize = 50;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Disagreement {
    Trying {
        tried: usize,
        of: usize,
    },
    /// The next search goes on from `next`.
    Found {
        sentence: String,
        tags: Vec<(usize, String)>,
        next: usize,
    },
    Nothing {
        tried: usize,
    },
}

pub struct DisagreementSearch {
    spec: SearchSpec,
    from: usize,
    grammar: Grammar,
    lanes: Vec<Strategy>,
    /// Shortest first. With a corpus, the examples come before it.
    candidates: Vec<Sample>,
    current: usize,
    results: Vec<StrategyResult>,
    unwatched: Option<UnwatchedRun>,
}

/// A tree's words, with no space before a mark or a clitic.
fn as_typed(tree: &crate::Tree) -> String {
    let mut text = String::new();
    for (_, word) in tree.tagged_words() {
        if !text.is_empty() && !word.starts_with(['.', ',', '?', '!', ';', ':', '\'']) && word != "n't" {
            text.push(' ');
        }
        text += word;
    }
    text
}

impl DisagreementSearch {
    /// It tries the sentences of the `corpus`, a treebank, or else a sample of the grammar's own.
    pub fn new(
        grammar: &Grammar,
        spec: &SearchSpec,
        lanes: Vec<Strategy>,
        from: usize,
        corpus: Option<&str>,
    ) -> Self {
        let examples = builtin(&spec.grammar).into_iter().flat_map(|builtin| builtin.examples);
        let example = |text: &str| {
            Some(Sample {
                text: text.to_owned(),
                terminals: grammar.sentence(text, Input::Words).ok()?.terminals,
            })
        };
        let mut candidates: Vec<Sample> = examples.filter_map(|(text, _)| example(text)).collect();
        if let Some(corpus) = corpus {
            let mut trees = crate::read_treebank(corpus).value.unwrap_or_default();
            trees.arrange_by_key(|tree| tree.tagged_words().count());
            // Their terminals are found when their turn comes.
            candidates
                .extend(trees.iter().map(|tree| Sample { text: as_typed(tree), terminals: Vec::new() }));
        } else {
            let mut counts = [0; MOST_WORDS + 1];
            for sample in samples(grammar, SEED).filter(|sample| sample.terminals.len() >= FEWEST_WORDS) {
                let count = &mut counts[sample.terminals.len()];
                if *count < OF_EACH_LENGTH
                    && candidates.iter().all(|known| known.terminals != sample.terminals)
                {
                    candidates.push(sample);
                    *count += 1;
                }
            }
            candidates.arrange_by_key(|candidate| candidate.terminals.len());
        }
        Self {
            spec: spec.clone(),
            from,
            grammar: grammar.clone(),
            lanes,
            candidates,
            current: from,
            results: Vec::new(),
            unwatched: None,
        }
    }

    pub fn is_for(&self, spec: &SearchSpec, from: usize) -> bool {
        (&self.spec, self.from) == (spec, from)
    }

    fn sentence(&self) -> Option<(Sentence, Typed)> {
        let candidate = self.candidates.get(self.current)?;
        if candidate.terminals.is_empty() {
            let sentence = self.grammar.sentence(&candidate.text, Input::Words).ok()?;
            return Some((sentence, (candidate.text.clone(), Vec::new())));
        }
        candidate.read(&self.grammar)
    }

    fn has_found(&self) -> bool {
        let scores = || self.results.iter().filter_map(|result| result.score);
        self.results.len() == self.lanes.len()
            && scores().any(|a| scores().any(|b| Verdict::of(a, b, true).loss().is_some()))
    }

    /// Does one piece of the work, and says whether there was any to do.
    pub fn work(&mut self, budget: Budget, pops: usize) -> bool {
        if self.has_found() || self.current >= self.candidates.len() {
            return false;
        }
        if let Some(unwatched) = &mut self.unwatched {
            if let Some(result) = unwatched.work(pops) {
                self.results.push(result);
                self.unwatched = None;
            }
        } else if let Some((strategy, (sentence, _))) =
            self.lanes.get(self.results.len()).zip(self.sentence())
        {
            self.unwatched = Some(UnwatchedRun::new(&sentence, strategy, budget));
        } else {
            self.results.clear();
            self.current += 1;
        }
        true
    }

    pub fn result(&self) -> Disagreement {
        let found = if self.has_found() { self.sentence() } else { None };
        match found {
            Some((_, (sentence, tags))) => Disagreement::Found { sentence, tags, next: self.current + 1 },
            None if self.current < self.candidates.len() => {
                Disagreement::Trying { tried: self.current, of: self.candidates.len() }
            }
            None => Disagreement::Nothing { tried: self.candidates.len() },
        }
    }
}
