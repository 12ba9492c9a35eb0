//! Counts of which tags stand around which phrases.

use std::hash::Hash;
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::grammar::Symbol;

/// A terminal, or `None` for the padding before and after a sentence.
pub type Tag = Option<Symbol>;

pub type Tally<K> = FxHashMap<K, u64>;

/// The count of a key, ready for arithmetic.
pub fn count<K: Eq + Hash>(tally: &Tally<K>, key: &K) -> f64 {
    tally.get(key).map_or(0.0, |&count| count as f64)
}

/// Adds up the counts of the keys that `merge` makes equal.
pub fn marginal<K, M: Eq + Hash>(tally: &Tally<K>, merge: impl Fn(&K) -> M) -> Tally<M> {
    let mut merged = Tally::default();
    for (key, count) in tally {
        *merged.entry(merge(key)).or_default() += count;
    }
    merged
}

#[derive(Clone, Debug, Default)]
pub struct ContextCounts {
    /// Three tags in a row, in sentences padded twice at the start and once at the end.
    pub tritags: Tally<[Tag; 3]>,
    /// A phrase, and the tag just before it.
    pub before: Tally<(Symbol, Tag)>,
    /// A phrase, and the tag just after it.
    pub after: Tally<(Symbol, Tag)>,
    /// A phrase, and its own first tag.
    pub first: Tally<(Symbol, Tag)>,
}

impl ContextCounts {
    /// Counts one sentence.
    pub fn add(&mut self, tags: &[Symbol], phrases: &[(Symbol, Range<usize>)]) {
        let padded: Vec<Tag> =
            [None, None].into_iter().chain(tags.iter().copied().map(Some)).chain([None]).collect();
        for three in padded.windows(3) {
            *self.tritags.entry([three[0], three[1], three[2]]).or_default() += 1;
        }
        for (label, span) in phrases {
            *self.before.entry((*label, padded[span.start + 1])).or_default() += 1;
            *self.first.entry((*label, padded[span.start + 2])).or_default() += 1;
            *self.after.entry((*label, padded[span.end + 2])).or_default() += 1;
        }
    }
}
