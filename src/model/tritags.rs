//! The probability of a tag given the two before it, smoothed by deleted interpolation.

use super::context::{ContextCounts, Tag, Tally, count, marginal};
use crate::grammar::Symbols;

#[derive(Debug)]
pub struct Tritags {
    triples: Tally<[Tag; 3]>,
    triple_contexts: Tally<[Tag; 2]>,
    pairs: Tally<[Tag; 2]>,
    pair_contexts: Tally<Tag>,
    singles: Tally<Tag>,
    total: f64,
    /// The number of tags, the padding included.
    kinds: f64,
    /// The weights of the estimates from no, one and two tags of context.
    weights: [f64; 3],
}

impl Tritags {
    pub fn new(counts: &ContextCounts, symbols: &Symbols) -> Self {
        let triples = &counts.tritags;
        let mut model = Self {
            triples: triples.clone(),
            triple_contexts: marginal(triples, |&[first, second, _]| [first, second]),
            pairs: marginal(triples, |&[_, second, third]| [second, third]),
            pair_contexts: marginal(triples, |&[_, second, _]| second),
            singles: marginal(triples, |&[_, _, third]| third),
            total: triples.values().sum::<u64>() as f64,
            kinds: (symbols.terminals().count() + 1) as f64,
            weights: [0.0; 3],
        };
        // Each occurrence is deleted in turn, and votes for the order that then predicts it best.
        // Every order starts with one vote, so that no tag becomes impossible.
        let mut votes = [1; 3];
        for (&triple, occurrences) in triples {
            let deleted = model.fractions(triple).map(|(seen, of)| (seen - 1.0) / (of - 1.0).max(1.0));
            let best =
                (1..3).fold(0, |best, order| if deleted[order] > deleted[best] { order } else { best });
            votes[best] += occurrences;
        }
        model.weights = votes.map(|votes| votes as f64);
        model
    }

    /// For each order, how often the tag followed its context and how often the context occurred.
    fn fractions(&self, [first, second, third]: [Tag; 3]) -> [(f64, f64); 3] {
        [
            (count(&self.singles, &third) + 1.0, self.total + self.kinds),
            (count(&self.pairs, &[second, third]), count(&self.pair_contexts, &second)),
            (count(&self.triples, &[first, second, third]), count(&self.triple_contexts, &[first, second])),
        ]
    }

    /// p(third | first, second). An order whose context was never seen has no say.
    pub fn probability(&self, triple: [Tag; 3]) -> f64 {
        let (mut sum, mut weights) = (0.0, 0.0);
        for ((seen, of), weight) in self.fractions(triple).into_iter().zip(self.weights) {
            if of > 0.0 {
                sum += weight * seen / of;
                weights += weight;
            }
        }
        sum / weights
    }

    /// p(tag), with one added to every count.
    pub fn unigram(&self, tag: Tag) -> f64 {
        (self.occurrences(tag) + 1.0) / (self.total + self.kinds)
    }

    pub fn occurrences(&self, tag: Tag) -> f64 {
        count(&self.singles, &tag)
    }

    /// The number of tags counted, with one end for each sentence.
    pub fn total(&self) -> f64 {
        self.total
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_context_gives_a_distribution_without_zeros() {
        let mut symbols = Symbols::default();
        let [a, b, unseen] = ["a", "b", "c"].map(|name| symbols.intern(name, true));
        let mut counts = ContextCounts::default();
        for sentence in [&[a, b, a][..], &[a, b, a], &[b, b]] {
            counts.add(sentence, &[]);
        }
        let model = Tritags::new(&counts, &symbols);
        let tags = [None, Some(a), Some(b), Some(unseen)];
        for (first, second) in tags.iter().flat_map(|&first| tags.map(|second| (first, second))) {
            let row = tags.map(|third| model.probability([first, second, third]));
            assert!(row.iter().all(|&p| p > 0.0));
            assert!((row.iter().sum::<f64>() - 1.0).abs() < 1e-12);
        }
        assert!(
            model.probability([Some(a), Some(b), Some(a)]) > model.probability([Some(b), Some(b), Some(a)])
        );
    }
}
