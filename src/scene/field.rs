//! The hypergraph's background: every phrase popped so far, as a dot with its best hyperedge.

use serde::{Deserialize, Serialize};

use super::search_step::SearchStep;
use crate::grammar::State;
use crate::search::Item;

/// The cells of a long sentence share this many dots, and none has more than [`SLOTS`].
const MOST_DOTS: usize = 20_000;
pub const SLOTS: usize = 30;
/// Beyond this many phrases the dots are dense enough to speak for themselves, and only the latest keep their lines.
const MOST_LINES: usize = 1_500;
const LATEST_LINES: usize = 120;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Field {
    /// The phrases popped so far. Those that do not fit in their cells have no dot.
    pub phrases: usize,
    /// In the order of their first pops.
    pub dots: Vec<Dot>,
    /// Each is a head, followed by its children in the grammar's own rule.
    pub lines: Vec<Vec<Dot>>,
    /// Sorted.
    labels: Vec<(State, String)>,
}

/// An item with its place, which depends on nothing that happens after its first pop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Dot {
    pub item: Item,
    /// Its place in its cell, counted from the middle. A word has none.
    pub slot: Option<u8>,
}

impl Field {
    pub fn label(&self, item: Item) -> Option<&str> {
        let index = self.labels.binary_search_by_key(&item.state, |label| label.0).ok()?;
        Some(&self.labels[index].1)
    }
}

fn dot(item: Item, slot: Option<usize>) -> Dot {
    Dot { item, slot: slot.and_then(|slot| u8::try_from(slot % SLOTS).ok()) }
}

impl SearchStep<'_> {
    pub fn dot(&self, item: Item) -> Dot {
        dot(item, self.tallies.slot(item, self.now.step()))
    }

    pub fn field(&self) -> Field {
        let length = self.sentence.len();
        let room = (MOST_DOTS / (length * (length + 1) / 2)).min(SLOTS);
        let popped = self.tallies.phrases(self.now.step()).iter().filter(|popped| popped.slot.is_some());
        let fitting = popped.clone().filter(|popped| popped.slot < Some(room));
        let dots: Vec<Dot> = fitting.map(|popped| dot(popped.item, popped.slot)).collect();
        let line = |head: &Dot| {
            let children = self.now.chart.children(self.now.best(head.item)?, self.trie);
            let tails = children.into_iter().map(|child| self.dot(self.now.chart.head(child)));
            Some(std::iter::once(*head).chain(tails).collect())
        };
        let lined = if dots.len() > MOST_LINES { &dots[dots.len() - LATEST_LINES..] } else { &dots };
        let mut is_used = vec![false; self.trie.symbols().len()];
        for dot in &dots {
            is_used[dot.item.state.index()] = true;
        }
        let used = self.trie.states().zip(is_used).filter(|(_, is_used)| *is_used);
        Field {
            phrases: popped.count(),
            lines: lined.iter().filter_map(line).collect(),
            labels: used.map(|(state, _)| (state, self.trie.label(state))).collect(),
            dots,
        }
    }
}
