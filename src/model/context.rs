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

#[derive(Clone, Debug)]
pub struct ContextCounts {
    /// What one phrase counts for in the last three tallies.
    pub parts: u64,
    /// Three tags in a row, in sentences padded twice at the start and once at the end.
    pub tritags: Tally<[Tag; 3]>,
    /// A phrase, and the tag just before it.
    pub before: Tally<(Symbol, Tag)>,
    /// A phrase, and the tag just after it.
    pub after: Tally<(Symbol, Tag)>,
    /// A phrase, and its own first tag.
    pub first: Tally<(Symbol, Tag)>,
}

impl Default for ContextCounts {
    fn default() -> Self {
        let (tritags, before, after, first) = Default::default();
        Self { parts: 1, tritags, before, after, first }
    }
}

impl ContextCounts {
    /// Counts one sentence.
    pub fn add(&mut self, tags: &[Symbol], phrases: &[(Symbol, Range<usize>)]) {
        let parts = self.parts;
        self.add_weighted(tags, phrases.iter().map(|(label, span)| (*label, span.clone(), parts)));
    }

    /// Counts one sentence, in which each phrase counts for so many parts.
    pub fn add_weighted(
        &mut self,
        tags: &[Symbol],
        phrases: impl Iterator<Item = (Symbol, Range<usize>, u64)>,
    ) {
        let padded: Vec<Tag> =
            [None, None].into_iter().chain(tags.iter().copied().map(Some)).chain([None]).collect();
        for three in padded.windows(3) {
            *self.tritags.entry([three[0], three[1], three[2]]).or_default() += 1;
        }
        for (label, span, parts) in phrases {
            *self.before.entry((label, padded[span.start + 1])).or_default() += parts;
            *self.first.entry((label, padded[span.start + 2])).or_default() += parts;
            *self.after.entry((label, padded[span.end + 2])).or_default() += parts;
        }
    }
}
