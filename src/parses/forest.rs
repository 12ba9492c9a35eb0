//! All the derivations of a sentence, as a hypergraph that is read from CKY's table on demand.
//!
//! Unlike the chart, it has items over no words, and keeps apart the steps that the trie merges when it leaves
//! those out. So each tree in the grammar's own rules is exactly one derivation here.

use rustc_hash::FxHashMap;

use crate::Sentence;
use crate::exhaustive::Viterbi;
use crate::grammar::{Rule, State};
use crate::search::Item;

/// One way to build an item from none, one or two others.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    pub weight: f64,
    pub tails: [Option<Item>; 2],
}

pub struct Forest {
    pub sentence: Sentence,
    pub table: Viterbi,
    /// By their left side, the rules of no child or of one.
    short_rules: FxHashMap<State, Vec<Rule>>,
}

impl Edge {
    pub fn tails(&self) -> impl Iterator<Item = Item> + use<> {
        self.tails.into_iter().flatten()
    }
}

impl Forest {
    /// The table must be full.
    pub fn new(sentence: &Sentence, table: Viterbi) -> Self {
        let mut short_rules: FxHashMap<State, Vec<Rule>> = FxHashMap::default();
        for rule in sentence.grammar.trie().pcfg.rules.iter().filter(|rule| rule.rhs.len() < 2) {
            short_rules.entry(rule.lhs.into()).or_default().push(rule.clone());
        }
        Self { sentence: sentence.clone(), table, short_rules }
    }

    /// The item's best inside score, to the table's precision. −∞ if it cannot be built.
    pub fn rough_score(&self, item: Item) -> f64 {
        if item.width() > 0 {
            return self.table.inside(item);
        }
        let empties = &self.sentence.grammar.trie().empties;
        empties.by_state.get(&item.state).map_or(f64::NEG_INFINITY, |empty| empty.best)
    }

    /// The ways to build an item, each with the rough score of its best derivation.
    pub fn edges(&self, item: Item) -> Vec<(f64, Edge)> {
        let (trie, start, end) = (self.sentence.grammar.trie(), item.start(), item.end());
        let mut edges = Vec::new();
        let mut offer = |edge: Edge| {
            let rough = edge.weight + edge.tails().map(|tail| self.rough_score(tail)).sum::<f64>();
            edges.extend(rough.is_finite().then_some((rough, edge)));
        };
        if trie.is_terminal(item.state) {
            offer(Edge { weight: 0.0, tails: [None; 2] });
        }
        for rule in self.short_rules.get(&item.state).into_iter().flatten() {
            let child = rule.rhs.first().map(|&child| Item::new(child.into(), start, end));
            if child.is_some() || start == end {
                offer(Edge { weight: libm::log(rule.probability), tails: [child, None] });
            }
        }
        for step in trie.with_parent(item.state) {
            let Some(right) = step.right.map(State::from) else { continue };
            let first = if trie.is_terminal(right) { end.saturating_sub(1).max(start) } else { start };
            let last = if trie.is_terminal(step.left) { end.min(start + 1) } else { end };
            for split in first..=last {
                let tails = [Item::new(step.left, start, split), Item::new(right, split, end)];
                offer(Edge { weight: step.weight, tails: tails.map(Some) });
            }
        }
        edges
    }
}
