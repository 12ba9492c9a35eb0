//! The steps that a parse of one sentence could use, if any run of words could be any phrase.

use std::sync::Arc;

use ethnum::U256;
use rustc_hash::FxHashMap;

use crate::grammar::{ANY_WORD, State, Step, Symbol, Trie};
use crate::sort::Sort;

/// A bit for each fencepost.
type Posts = U256;
const _: () = assert!(crate::limits::TOKENS < Posts::BITS as usize - 1);

pub struct Usable {
    trie: Arc<Trie>,
    steps: Vec<Step>,
    /// By column: where its state can end.
    ends: Vec<Posts>,
    /// By column: of those, the ends from which its rule can finish.
    finishes: Vec<Posts>,
}

/// The fenceposts before this one.
fn before(post: u32) -> Posts {
    (Posts::ONE << post) - 1
}

fn has(posts: &Posts, post: usize) -> bool {
    posts.to_le_bytes()[post / 8] >> (post % 8) & 1 == 1
}

impl Usable {
    pub fn new(trie: Arc<Trie>, words: &[Symbol]) -> Self {
        let (mut word_ends, mut anywhere) = (FxHashMap::<Symbol, Posts>::default(), Posts::ZERO);
        for (&word, end) in words.iter().zip(1_u32..) {
            *word_ends.entry(word).or_default() |= Posts::ONE << end;
            anywhere |= Posts::ONE << end;
        }
        let mut ends = vec![anywhere; 1 + trie.symbols().nonterminals().count()];
        ends.resize(trie.columns(), Posts::ZERO);
        let mut finishes = ends.clone();

        // Forwards: each group of steps that can be taken, with where it ends and where its word does.
        let mut taken = Vec::new();
        let symbols = word_ends.keys().copied().chain(trie.symbols().nonterminals());
        for left in symbols.map(State::from).chain(trie.dotted_in_order()) {
            let from = match trie.column(left) {
                ANY_WORD => word_ends[&Symbol::new(left.index())],
                column if ends[column] == 0 => continue,
                column => ends[column],
            };
            for (right, steps) in trie.partners(left) {
                let word = right.filter(|&right| trie.symbols().is_terminal(right));
                let word = word.map(|word| word_ends.get(&word).copied().unwrap_or_default());
                let to = match (right, word) {
                    (None, _) => from,
                    (_, Some(word)) => (from << 1) & word,
                    (_, None) => anywhere & !before(from.trailing_zeros() + 1),
                };
                if to != 0 {
                    let steps = &trie.steps()[steps.clone()];
                    for step in steps {
                        ends[trie.column(step.parent)] |= to;
                    }
                    taken.push((steps, to, word.is_some()));
                }
            }
        }

        let mut usable = Vec::new();
        for (steps, to, takes_word) in taken.into_iter().rev() {
            for step in steps {
                let to = to & finishes[trie.column(step.parent)];
                if to != 0 {
                    finishes[trie.column(step.left)] |= match step.right {
                        None => to,
                        Some(_) if takes_word => to >> 1,
                        Some(_) => before(Posts::BITS - 1 - to.leading_zeros()),
                    };
                    usable.push(*step);
                }
            }
        }
        // The words came in the order of a hash.
        usable.arrange_by_key(|step| (step.left, step.right, step.parent));
        Self { steps: usable, ends, finishes, trie }
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    pub fn can_be_built(&self, state: State, end: usize) -> bool {
        has(&self.ends[self.trie.column(state)], end)
    }

    pub fn can_finish(&self, state: State, end: usize) -> bool {
        has(&self.finishes[self.trie.column(state)], end)
    }
}
