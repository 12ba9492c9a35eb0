//! Finds the finished items that a popped item can join.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Item, ItemId};
use crate::Sentence;
use crate::grammar::{Symbol, Trie};

type ByFencepost<T> = Vec<FxHashMap<Symbol, Vec<T>>>;

#[derive(Debug, Default)]
pub struct Neighbours {
    words: Vec<Symbol>,
    filed: Vec<bool>,
    starting: ByFencepost<ItemId>,
    needing: ByFencepost<(ItemId, Range<usize>)>,
}

impl Neighbours {
    pub fn new(sentence: &Sentence) -> Self {
        let fenceposts = sentence.len() + 1;
        Self {
            filed: Vec::new(),
            words: sentence.terminals.clone(),
            starting: vec![FxHashMap::default(); fenceposts],
            needing: vec![FxHashMap::default(); fenceposts],
        }
    }

    /// Files a finished item, unless it is filed already.
    pub fn add(&mut self, id: ItemId, item: Item, trie: &Trie) {
        self.filed.resize(self.filed.len().max(id.index() + 1), false);
        if std::mem::replace(&mut self.filed[id.index()], true) {
            return;
        }
        if let Some(symbol) = trie.symbol(item.state) {
            self.starting[item.start()].entry(symbol).or_default().push(id);
        }
        let Some(&next_word) = self.words.get(item.end()) else { return };
        for (right, steps) in trie.partners(item.state) {
            if let Some(right) = *right
                && (right == next_word || !trie.symbols().is_terminal(right))
            {
                let needing = self.needing[item.end()].entry(right).or_insert_with(|| Vec::with_capacity(16));
                needing.push((id, steps.clone()));
            }
        }
    }

    /// The items with this symbol that start at the fencepost.
    #[inline]
    pub fn starting(&self, fencepost: usize, symbol: Symbol) -> &[ItemId] {
        self.starting[fencepost].get(&symbol).map_or(&[], Vec::as_slice)
    }

    /// The items that end at the fencepost and can take this symbol next, each with its steps.
    pub fn needing(&self, fencepost: usize, symbol: Symbol) -> &[(ItemId, Range<usize>)] {
        self.needing[fencepost].get(&symbol).map_or(&[], Vec::as_slice)
    }
}
