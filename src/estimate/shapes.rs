//! The grammar with all its terminals merged into one: it sees how many words there are, not which.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::cache::Row;
use crate::Grammar;
use crate::grammar::{ANY_WORD, Closure, State, Trie};

/// One direction of a binary step: `to` gets `from` plus `with` plus the weight.
#[derive(Clone, Copy, Debug)]
struct Link {
    to: u32,
    from: u32,
    with: u32,
    weight: f64,
}

/// Links, with those last whose `with` is a word, since a word only ever has width 1.
#[derive(Debug)]
pub struct Links {
    all: Vec<Link>,
    with_phrases: usize,
}

impl Links {
    #[expect(clippy::cast_possible_truncation, reason = "there are fewer columns than states")]
    fn new(links: impl Iterator<Item = ([usize; 3], f64)>) -> Self {
        let link = |(columns, weight): ([usize; 3], f64)| {
            let [to, from, with] = columns.map(|column| column as u32);
            Link { to, from, with, weight }
        };
        let (mut all, with_words): (Vec<_>, Vec<_>) =
            links.map(link).partition(|link| link.with as usize != ANY_WORD);
        let with_phrases = all.len();
        all.extend(with_words);
        Self { all, with_phrases }
    }

    /// Raises each score in `to` to the best that any of the sources gives it.
    /// With `count`, returns the number of finite scores that it calculated.
    pub fn relax(&self, to: &mut [f64], sources: &[Source], count: bool) -> u64 {
        let (with_phrases, with_words) = self.all.split_at(self.with_phrases);
        let mut events = 0;
        // Four sources share one pass over the links, which is most of the cost of every table.
        let (fours, rest) = sources.as_chunks::<4>();
        for four in fours {
            events += if count {
                pass::<4, true>(with_phrases, to, four)
            } else {
                pass::<4, false>(with_phrases, to, four)
            };
        }
        let narrow = sources.iter().filter(|source| source.with[ANY_WORD].is_finite());
        for (links, source) in
            rest.iter().map(|source| (with_phrases, source)).chain(narrow.map(|source| (with_words, source)))
        {
            let one = std::array::from_ref(source);
            events += if count { pass::<1, true>(links, to, one) } else { pass::<1, false>(links, to, one) };
        }
        events
    }
}

/// The two rows that one split of the words offers to [`Links::relax`].
pub struct Source {
    pub from: Row,
    pub with: Row,
}

fn pass<const N: usize, const COUNT: bool>(links: &[Link], to: &mut [f64], sources: &[Source; N]) -> u64 {
    let columns = sources[0].from.len();
    let rows = sources.each_ref().map(|source| (&source.from[..columns], &source.with[..columns]));
    let mut events = 0;
    for link in links {
        // No score is above 0, so the best has the least bits. Comparing those needs no branch.
        let mut best = f64::NEG_INFINITY.to_bits();
        for (from, with) in rows {
            let score = (from[link.from as usize] + with[link.with as usize]).to_bits();
            events += u64::from(COUNT && score != f64::NEG_INFINITY.to_bits());
            best = best.min(score);
        }
        let slot = &mut to[link.to as usize];
        *slot = f64::from_bits(slot.to_bits().min((f64::from_bits(best) + link.weight).to_bits()));
    }
    events
}

#[derive(Debug)]
pub struct Shapes {
    pub trie: Arc<Trie>,
    /// To a parent from its left child, with its right child.
    pub upward: Links,
    /// From a parent to its left child and to its right child, with the sibling.
    pub to_child: [Links; 2],
    /// The same where the child is a word.
    pub to_word: [Links; 2],
    pub unary_upward: Closure,
    pub unary_downward: Closure,
}

impl Shapes {
    /// The shapes of the grammar itself, which all its sentences share.
    pub fn of(grammar: &Grammar) -> Arc<Self> {
        grammar.shared(|| Self::new(grammar.trie().clone()))
    }

    pub fn new(trie: Arc<Trie>) -> Self {
        let (columns, column) = (trie.columns(), |state| trie.column(state));
        // Steps that become the same keep the best weight.
        let mut merged = BTreeMap::new();
        for step in trie.steps() {
            let key = (column(step.left), column(step.parent), step.right.map(|right| column(right.into())));
            let best = merged.entry(key).or_insert(step.weight);
            *best = step.weight.max(*best);
        }
        let binary = || {
            merged.iter().filter_map(|(&(left, parent, right), &weight)| Some((parent, left, right?, weight)))
        };
        let unary =
            || merged.iter().filter(|(key, _)| key.2.is_none()).map(|(key, &weight)| (key.0, key.1, weight));
        let downward = |to_word: bool| {
            [0, 1].map(|side| {
                let links = binary().map(|(parent, left, right, weight)| {
                    ([[left, parent, right], [right, parent, left]][side], weight)
                });
                Links::new(links.filter(|link| (link.0[0] == ANY_WORD) == to_word))
            })
        };
        Self {
            upward: Links::new(binary().map(|(parent, left, right, weight)| ([parent, left, right], weight))),
            to_child: downward(false),
            to_word: downward(true),
            unary_upward: Closure::new(columns, unary()),
            unary_downward: Closure::new(
                columns,
                unary().map(|(child, parent, weight)| (parent, child, weight)),
            ),
            trie,
        }
    }

    pub fn column(&self, state: State) -> usize {
        self.trie.column(state)
    }

    pub fn impossible(&self) -> Vec<f64> {
        vec![f64::NEG_INFINITY; self.trie.columns()]
    }

    /// The memory for this many rows in a cache.
    pub fn bytes(&self, rows: usize) -> u64 {
        const BOOKKEEPING: u64 = 128;
        rows as u64 * (8 * self.trie.columns() as u64 + BOOKKEEPING)
    }
}
