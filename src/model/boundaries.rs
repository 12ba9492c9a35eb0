//! The label and boundary statistics of Caraballo and Charniak 1998, sections 3.3 and 5.
//!
//! Each is a relative frequency with one extra observation, shared out as the unconditioned
//! estimate says. So a figure of merit can delay an item but never rules it out.

use super::Statistics;
use super::context::{ContextCounts, Tag, Tally, count, marginal};
use crate::grammar::{Symbol, Symbols};

#[derive(Debug)]
pub struct Boundaries {
    before: Tally<(Symbol, Tag)>,
    after: Tally<(Symbol, Tag)>,
    first: Tally<(Symbol, Tag)>,
    phrases: Tally<Symbol>,
    /// All phrases, and one more for each label.
    total: f64,
    parts: f64,
}

impl Boundaries {
    pub fn new(counts: &ContextCounts, symbols: &Symbols) -> Self {
        Self {
            before: counts.before.clone(),
            after: counts.after.clone(),
            parts: counts.parts as f64,
            first: counts.first.clone(),
            phrases: marginal(&counts.before, |&(label, _)| label),
            total: counts.before.values().sum::<u64>() as f64 / counts.parts as f64
                + symbols.nonterminals().count() as f64,
        }
    }
}

impl Statistics {
    fn seen<K: Eq + std::hash::Hash>(&self, tally: &Tally<K>, key: &K) -> f64 {
        count(tally, key) / self.boundaries.parts
    }

    fn phrases(&self, label: Symbol) -> f64 {
        self.seen(&self.boundaries.phrases, &label)
    }

    /// p(N): the share of all phrases that have this label.
    pub fn label(&self, label: Symbol) -> f64 {
        (self.phrases(label) + 1.0) / self.boundaries.total
    }

    /// p(N | tag before): how many such phrases start, on average, just after the tag.
    pub fn label_after(&self, label: Symbol, tag: Tag) -> f64 {
        let anywhere = (self.phrases(label) + 1.0) / (self.tritags.total() + 1.0);
        (self.seen(&self.boundaries.before, &(label, tag)) + anywhere) / (self.tritags.occurrences(tag) + 1.0)
    }

    /// p(tag after | N).
    pub fn tag_after(&self, label: Symbol, tag: Tag) -> f64 {
        self.smoothed(self.seen(&self.boundaries.after, &(label, tag)), self.phrases(label), tag)
    }

    /// The probability that a phrase with this label starts with the tag.
    pub fn tag_starting(&self, label: Symbol, tag: Tag) -> f64 {
        self.smoothed(self.seen(&self.boundaries.first, &(label, tag)), self.phrases(label), tag)
    }

    /// The same for a terminal, which starts with nothing but itself.
    pub fn tag_matching(&self, terminal: Symbol, tag: Tag) -> f64 {
        let occurrences = self.tritags.occurrences(Some(terminal)) + 1.0;
        self.smoothed(if tag == Some(terminal) { occurrences } else { 0.0 }, occurrences, tag)
    }

    fn smoothed(&self, seen: f64, of: f64, tag: Tag) -> f64 {
        (seen + self.tritags.unigram(tag)) / (of + 1.0)
    }
}
