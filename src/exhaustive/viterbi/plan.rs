//! The grammar as the table reads it, by columns. All its sentences share this.

use super::strips::Target;
use crate::exhaustive::Closure;
use crate::grammar::{ANY_WORD, State, Symbol, Trie};
use crate::sort::Sort;

/// A step with two children, as its left child sees it.
pub struct Binary {
    pub right: Symbol,
    /// The column of `right`.
    pub needs: usize,
    pub target: Target,
}

pub struct Plan {
    /// The state of each column but that of the words.
    states: Vec<State>,
    binary: Vec<Binary>,
    /// By state, where the steps of which it is the left child begin.
    offsets: Vec<usize>,
    /// The columns that unary steps pass through. `closure` numbers them by their place here.
    pub unary: Vec<usize>,
    pub closure: Closure,
    /// The columns before this one are the symbols'.
    pub symbols: usize,
}

impl Plan {
    pub fn new(trie: &Trie) -> Self {
        let (mut binary, mut offsets) = (Vec::new(), vec![0]);
        for state in trie.states() {
            binary.extend(trie.with_left(state).filter_map(|step| {
                let (right, target) = (step.right?, Target::new(trie.column(step.parent), step.weight));
                Some(Binary { right, needs: trie.column(right.into()), target })
            }));
            offsets.push(binary.len());
        }
        let steps = trie.steps().iter().filter(|step| step.right.is_none() && !trie.is_terminal(step.left));
        let steps = steps.map(|step| (trie.column(step.left), trie.column(step.parent), step.weight));
        let mut unary: Vec<usize> = steps.clone().flat_map(|(child, parent, _)| [child, parent]).collect();
        unary.arrange();
        unary.dedup();
        let place = |column| unary.partition_point(|&other| other < column);
        Self {
            states: trie.states().filter(|&state| !trie.is_terminal(state)).collect(),
            binary,
            offsets,
            closure: Closure::new(
                unary.len(),
                steps.map(|(from, to, weight)| (place(from), place(to), weight)),
            ),
            unary,
            symbols: 1 + trie.symbols().nonterminals().count(),
        }
    }

    /// The steps that go on from a column, where `word` is the one in the column of the words.
    pub fn steps_from(&self, column: usize, word: Symbol) -> &[Binary] {
        let state = if column == ANY_WORD { word.index() } else { self.states[column - 1].index() };
        &self.binary[self.offsets[state]..self.offsets[state + 1]]
    }
}
