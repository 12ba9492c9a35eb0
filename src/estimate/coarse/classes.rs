//! Which states COARSE merges. This depends on the grammar alone.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::grammar::{Dotted, State, Symbol, Trie, unannotated};
use crate::sort::Sort;

/// So many labels stay apart, besides the start symbol. Chosen on `dev.mrg`, where fewer save under 98.5% and more only add events.
const LABELS_KEPT: usize = 4;

pub struct Classes {
    /// For each state, the first state of its class.
    first: Vec<State>,
    to_come: Vec<f64>,
}

impl Classes {
    /// Words stay apart. Dotted rules merge if their labels do, and they have the same number of
    /// children to come and the same next one, or in the inside trie as many found and the same last one.
    pub fn new(trie: &Trie) -> Self {
        let mut first = merge_labels(trie);
        let (mut lengths, mut known) = (vec![0; trie.states().len()], FxHashMap::default());
        for state in trie.states() {
            let (lhs, child, rest) = match trie.dotted(state) {
                Some(Dotted::Ahead { lhs, next, then }) => (Some(lhs), next, then),
                Some(Dotted::Behind { before, last }) => (None, last, before),
                _ => continue,
            };
            lengths[state.index()] = lengths[rest.index()] + 1;
            let key = (lhs.map(|lhs| first[lhs.index()]), first[child.index()], lengths[state.index()]);
            first.push(*known.entry(key).or_insert(state));
        }
        let mut to_come = vec![0.0; first.len()];
        for state in trie.dotted_in_order().into_iter().rev() {
            let ways = trie.with_left(state).map(|step| step.weight + to_come[step.parent.index()]);
            to_come[state.index()] = ways.fold(f64::NEG_INFINITY, f64::max);
        }
        Self { first, to_come }
    }

    pub fn of(&self, state: State) -> State {
        self.first[state.index()]
    }

    /// The best weight that a dotted rule has yet to pay. The projection pays it in advance, so that the
    /// end of a rare rule does not come free with the beginning of a common one.
    pub fn to_come(&self, state: State) -> f64 {
        self.to_come[state.index()]
    }
}

/// The first of each symbol's class. The labels that the rules mention most stay apart, and the rest are one.
fn merge_labels(trie: &Trie) -> Vec<State> {
    let (symbols, start) = (trie.symbols(), trie.pcfg.start);
    let is_merged = |symbol: Symbol| symbol != start && !symbols.is_terminal(symbol);
    let label = |symbol| unannotated(symbols.name(symbol));
    let mut mentions = BTreeMap::<&str, usize>::new();
    for rule in &trie.pcfg.rules {
        for &symbol in rule.rhs.iter().chain([&rule.lhs]).filter(|&&symbol| is_merged(symbol)) {
            *mentions.entry(label(symbol)).or_default() += 1;
        }
    }
    let mut kept: Vec<&str> = mentions.keys().copied().collect();
    kept.arrange_by_key(|label| Reverse(mentions[label]));
    kept.truncate(LABELS_KEPT);
    let mut firsts = FxHashMap::default();
    let first = |symbol| {
        let class = kept.iter().position(|&kept| kept == label(symbol));
        State::from(if is_merged(symbol) { *firsts.entry(class).or_insert(symbol) } else { symbol })
    };
    symbols.all().map(first).collect()
}
