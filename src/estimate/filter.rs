//! F, in the fast form of Klein and Manning 2003, section 3.2: 0 or −∞.
//!
//! A dotted rule can finish only if the terminals that it needs occur in order to its right, with a
//! word left for each phrase that it needs and that cannot be empty, and with no gap where it has no phrase.

use std::sync::Arc;

use super::{Estimate, Memory};
use crate::Sentence;
use crate::grammar::{Dotted, Encoding, State, Symbol, Trie};
use crate::search::Item;

struct Filter {
    trie: Arc<Trie>,
    words: Vec<Symbol>,
    /// For each column and each fencepost: whether its state can finish from there.
    fits: Vec<bool>,
}

/// A state of the inside trie does not say what it needs, so there F is the exact projection.
pub fn build(sentence: &Sentence) -> Box<dyn Estimate> {
    if sentence.grammar.encoding() == Encoding::ITrie {
        return super::projection::filter(sentence);
    }
    Box::new(Filter {
        trie: sentence.grammar.trie().clone(),
        words: sentence.terminals.clone(),
        fits: Vec::new(),
    })
}

impl Filter {
    fn fenceposts(&self) -> usize {
        self.words.len() + 1
    }

    fn fill(&mut self) {
        let fenceposts = self.fenceposts();
        self.fits = vec![true; self.trie.columns() * fenceposts];
        for state in self.trie.states() {
            let Some(Dotted::Ahead { next, then, .. }) = self.trie.dotted(state) else { continue };
            let (earlier, row) = self.fits.split_at_mut(self.trie.column(state) * fenceposts);
            let then = &earlier[self.trie.column(then) * fenceposts..][..fenceposts];
            let last_fit = then.iter().rposition(|&fits| fits).unwrap_or(0);
            let is_word = self.trie.symbols().is_terminal(next);
            let can_be_empty = self.trie.empty_mass(next.into()).is_some();
            for (here, fits) in row[..fenceposts].iter_mut().enumerate() {
                *fits = if is_word {
                    self.words.get(here) == Some(&next) && then[here + 1]
                } else {
                    here < last_fit || (can_be_empty && then[here])
                };
            }
        }
    }
}

impl Estimate for Filter {
    fn outside(&self, item: Item) -> f64 {
        if self.allows(item.state, item.end()) { 0.0 } else { f64::NEG_INFINITY }
    }

    fn allows(&self, state: State, end: usize) -> bool {
        self.fits[self.trie.column(state) * self.fenceposts() + end]
    }

    fn meaning(&self, item: Item) -> String {
        let needed = self.trie.remembered(item.state);
        match (&needed[..], self.outside(item).is_finite()) {
            ([], _) => "It only judges dotted rules.".into(),
            (_, true) => format!("There is room for {} to its right.", needed.join(" ")),
            (_, false) => format!("{} cannot follow it here.", needed.join(" ")),
        }
    }

    fn memory(&self) -> Memory {
        Memory { held: self.trie.columns() as u64 * self.fenceposts() as u64, scratch: 0 }
    }

    fn prepare(&mut self) -> Option<f64> {
        if self.fits.is_empty() {
            self.fill();
        }
        None
    }
}
