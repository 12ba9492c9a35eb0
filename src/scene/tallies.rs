//! Running counts of a search's pops, so that a scene need not read all the pops before it.

use rustc_hash::FxHashMap;

use crate::Sentence;
use crate::search::{DerivationId, Item, Moment};

/// The pops between two checkpoints.
const STRIDE: usize = 4_096;

/// The pop of a phrase.
#[derive(Clone, Copy)]
pub struct PoppedPhrase {
    pub step: usize,
    pub derivation: DerivationId,
    pub item: Item,
    /// The number of phrases that were popped in its cell before it. `None` if this is not its first pop.
    pub slot: Option<usize>,
}

#[derive(Default)]
pub struct Tallies {
    /// The pops that have been counted.
    counted: usize,
    /// By cell, the pops of all but words, and a copy of that from the start of each stride.
    pops: Vec<usize>,
    checkpoints: Vec<Vec<usize>>,
    /// By cell, the slots that are taken.
    taken: Vec<usize>,
    phrases: Vec<PoppedPhrase>,
    first_pops: FxHashMap<Item, PoppedPhrase>,
}

impl Tallies {
    /// Counts the pops up to the moment, unless it has already.
    pub fn catch_up(&mut self, now: &Moment<'_>, sentence: &Sentence) {
        let trie = sentence.grammar.trie();
        if self.checkpoints.is_empty() {
            let none = vec![0; Item::cell_of(sentence.len(), sentence.len())];
            (self.pops, self.taken, self.checkpoints) = (none.clone(), none.clone(), vec![none]);
        }
        for (&derivation, &item) in now.pops().iter().zip(now.popped_items()).skip(self.counted) {
            self.counted += 1;
            self.pops[item.cell()] += usize::from(!trie.is_terminal(item.state));
            if trie.is_phrase(item.state) {
                let slot = (!self.first_pops.contains_key(&item)).then_some(self.taken[item.cell()]);
                let popped = PoppedPhrase { step: self.counted, derivation, item, slot };
                self.taken[item.cell()] += usize::from(slot.is_some());
                self.first_pops.entry(item).or_insert(popped);
                self.phrases.push(popped);
            }
            if self.counted.is_multiple_of(STRIDE) {
                self.checkpoints.push(self.pops.clone());
            }
        }
    }

    /// By cell, the pops of all but words.
    pub fn pops_by_cell(&self, now: &Moment<'_>, sentence: &Sentence) -> Vec<usize> {
        let strides = now.step() / STRIDE;
        let mut pops = self.checkpoints[strides].clone();
        for item in &now.popped_items()[strides * STRIDE..] {
            pops[item.cell()] += usize::from(!sentence.grammar.trie().is_terminal(item.state));
        }
        pops
    }

    /// In order.
    pub fn phrases(&self, step: usize) -> &[PoppedPhrase] {
        &self.phrases[..self.phrases.partition_point(|popped| popped.step <= step)]
    }

    pub fn slot(&self, item: Item, step: usize) -> Option<usize> {
        self.first_pops.get(&item).filter(|popped| popped.step <= step)?.slot
    }
}
