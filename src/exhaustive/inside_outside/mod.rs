//! Exact inside and outside probabilities: sums over all derivations.

mod logs;
mod scaled;

use logs::Logs;
pub use logs::sums_converge;
use rustc_hash::FxHashSet;
use scaled::{OutOfRange, Scaled};

use super::spans;
use crate::Sentence;
use crate::search::Item;
use crate::search::Moment;

/// It takes the quick way if it can, and starts again on the sure one if that fails.
enum Way {
    Scaled(Scaled),
    Logs(Logs),
}

pub struct InsideOutside {
    sentence: Sentence,
    way: Way,
}

impl InsideOutside {
    pub fn new(sentence: &Sentence) -> Self {
        let way = Scaled::new(sentence).map_or_else(|| Way::Logs(Logs::new(sentence, None)), Way::Scaled);
        Self { sentence: sentence.clone(), way }
    }

    /// Lets the quick way take this much memory. A dense grammar needs far more than [`Self::inside_bytes`] for it.
    pub fn with_room(mut self, bytes: u64) -> Self {
        if let Way::Scaled(scaled) = &mut self.way {
            scaled.most_bytes = scaled.most_bytes.max(bytes);
        }
        self
    }

    /// The sums over the parses that use only these items.
    pub fn within(sentence: &Sentence, items: FxHashSet<Item>) -> Self {
        Self { sentence: sentence.clone(), way: Way::Logs(Logs::new(sentence, Some(items))) }
    }

    /// The memory for the inside pass. The outside pass takes as much again.
    pub fn inside_bytes(sentence: &Sentence) -> u64 {
        (sentence.len() * (sentence.len() + 1) / 2) as u64 * sentence.grammar.trie().columns() as u64 * 10
    }

    /// The log probability of all the parses that use only allowed phrases and dotted rules.
    pub fn total_of(sentence: &Sentence, allowed: impl Fn(Item) -> bool) -> f64 {
        Logs::total_of(sentence, allowed)
    }

    /// Does a piece of the inside pass. See [`Priority::prepare`](crate::search::Priority::prepare).
    pub fn prepare_inside(&mut self) -> Option<f64> {
        self.advance(Scaled::prepare_inside, Logs::prepare_inside)
    }

    /// Does a piece of either pass.
    pub fn prepare(&mut self) -> Option<f64> {
        self.advance(Scaled::prepare, Logs::prepare)
    }

    fn advance(
        &mut self,
        quick: fn(&mut Scaled) -> Result<Option<f64>, OutOfRange>,
        sure: fn(&mut Logs) -> Option<f64>,
    ) -> Option<f64> {
        match &mut self.way {
            Way::Logs(logs) => sure(logs),
            Way::Scaled(scaled) => quick(scaled).unwrap_or_else(|OutOfRange| {
                self.way = Way::Logs(Logs::new(&self.sentence, None));
                Some(0.0)
            }),
        }
    }

    pub fn events(&self) -> u64 {
        match &self.way {
            Way::Scaled(scaled) => scaled.events,
            Way::Logs(logs) => logs.events,
        }
    }

    /// log β
    pub fn inside(&self, item: Item) -> f64 {
        match &self.way {
            Way::Scaled(scaled) => scaled.inside(item),
            Way::Logs(logs) => logs.inside(item),
        }
    }

    /// log α, for a phrase or a dotted rule that has a derivation.
    pub fn outside(&self, item: Item) -> f64 {
        match &self.way {
            Way::Scaled(scaled) => scaled.outside(item),
            Way::Logs(logs) => logs.outside(item),
        }
    }

    /// The log probability of the sentence: the sum over all its parses.
    pub fn total(&self) -> f64 {
        self.inside(self.sentence.goal())
    }

    /// αβ / p(sentence): how often a parse holds the item, on average. With unary cycles it can exceed 1.
    pub fn posterior(&self, item: Item) -> f64 {
        let joint = self.inside(item) + self.outside(item);
        if joint.is_finite() { libm::exp(joint - self.total()) } else { 0.0 }
    }

    /// The phrases that some parse holds, each with its posterior.
    pub fn phrases(&self) -> impl Iterator<Item = (Item, f64)> {
        let symbols = self.sentence.grammar.trie().symbols();
        let labels: Vec<_> = symbols.nonterminals().collect();
        let items = spans(self.sentence.len()).flat_map(move |(start, end)| {
            labels.clone().into_iter().map(move |label| Item::new(label.into(), start, end))
        });
        items.map(|item| (item, self.posterior(item))).filter(|(_, posterior)| *posterior > 0.0)
    }
}

#[cfg(test)]
mod tests;

impl Moment<'_> {
    /// The log probability of all the parses that consist of finished items.
    pub fn mass(&self, sentence: &Sentence) -> f64 {
        let finished = |item| self.history(item).any(|id| self.popped_at(id).is_some());
        // A finished goal means that every word is finished too.
        if finished(sentence.goal()) {
            InsideOutside::total_of(sentence, finished)
        } else {
            f64::NEG_INFINITY
        }
    }
}
