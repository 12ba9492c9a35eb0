//! A table of inside scores that is laid out for SIMD. The best scores and the sums are both filled in one.
//!
//! The items of one state that end at one fencepost lie side by side in a [strip](strips), by their start.
//! A step treats them all alike, so it is taken for all of them at once. The fenceposts are taken from left
//! to right, and at each the cells from the narrowest up, so a cell is complete before anything uses it.

mod plan;
mod strips;

use std::sync::Arc;

pub use plan::Plan;
use strips::Filled;
pub use strips::{Block, Join, Score, Strips};

use crate::Sentence;
use crate::grammar::{ANY_WORD, Symbol, Trie};
use crate::search::Item;

/// The steps from the strips of one fencepost that need the same symbol next.
pub struct Waiting<S> {
    pub joins: Vec<Join<S>>,
    /// What joining them all with one item costs.
    pub events: u64,
}

pub struct Table<S, const LANES: usize> {
    pub trie: Arc<Trie>,
    pub plan: Arc<Plan<S>>,
    pub words: Vec<Symbol>,
    /// By end, from 0.
    pub ends: Vec<Strips<S, LANES>>,
    /// By end, and then by the column of the symbol that they need.
    pub waiting: Vec<Vec<Waiting<S>>>,
    pub items: u64,
    pub bytes: u64,
}

impl<S: Score, const LANES: usize> Table<S, LANES> {
    pub fn new(sentence: &Sentence) -> Self {
        let trie = sentence.grammar.trie();
        Self::of_trie(trie.clone(), sentence.grammar.shared(|| Plan::new(trie)), sentence.terminals.clone())
    }

    pub fn of_trie(trie: Arc<Trie>, plan: Arc<Plan<S>>, words: Vec<Symbol>) -> Self {
        let ends = vec![Strips::new(0, trie.columns(), None)];
        let waiting = vec![(0..plan.symbols).map(|_| Waiting { joins: Vec::new(), events: 0 }).collect()];
        Self { trie, plan, words, ends, waiting, items: 0, bytes: 0 }
    }

    /// The next fencepost, with empty strips for it, unless the table is full.
    pub fn next_end(&self) -> Option<(usize, Strips<S, LANES>)> {
        let end = self.ends.len();
        (end <= self.words.len()).then(|| (end, Strips::new(end, self.trie.columns(), self.ends.last())))
    }

    /// Takes the filled strips of the next fencepost, and files their steps under what they need next.
    pub fn push(&mut self, strips: Strips<S, LANES>) {
        let end = self.ends.len();
        let like =
            |last: &Waiting<S>| Waiting { joins: Vec::with_capacity(last.joins.len() * 3 / 2), events: 0 };
        let mut waiting: Vec<Waiting<S>> = self.waiting[end - 1].iter().map(like).collect();
        for filled @ Filled { column, items, .. } in strips.filled() {
            self.items += items;
            let Some(&next_word) = self.words.get(end) else { continue };
            for step in self.plan.steps_from(column, self.words[end - 1]) {
                if step.needs != ANY_WORD || step.right == next_word {
                    waiting[step.needs].events += items;
                    waiting[step.needs].joins.push(filled.join(step.parent, step.weight));
                }
            }
        }
        let joins: usize = waiting.iter().map(|waiting| waiting.joins.capacity()).sum();
        self.bytes += (strips.bytes() + joins * size_of::<Join<S>>()) as u64;
        self.ends.push(strips);
        self.waiting.push(waiting);
    }

    pub fn score(&self, item: Item) -> S {
        match self.trie.column(item.state) {
            ANY_WORD if item.state != self.words[item.end() - 1].into() => S::NOTHING,
            column => self.ends[item.end()].score(column, item.start()),
        }
    }
}
