//! The grammar as the table reads it, by columns. All its sentences share this.

use super::strips::{Score, small};
use crate::grammar::{ANY_WORD, State, Step, Symbol, Trie};
use crate::sort::Sort;

/// A step with two children, as its left child sees it.
pub struct Binary<S> {
    pub right: Symbol,
    /// The column of `right`.
    pub needs: usize,
    /// A column too.
    pub parent: u32,
    pub weight: S,
}

pub struct Plan<S> {
    /// The state of each column but that of the words.
    states: Vec<State>,
    binary: Vec<Binary<S>>,
    /// By state, where the steps of which it is the left child begin.
    offsets: Vec<usize>,
    /// The columns that unary steps pass through. A closure numbers them by their place here.
    pub unary: Vec<usize>,
    /// Those steps, each with the places of its child and its parent.
    pub unary_steps: Vec<(usize, usize, Step)>,
    /// The columns before this one are the symbols'.
    pub symbols: usize,
}

impl<S: Score> Plan<S> {
    pub fn new(trie: &Trie) -> Self {
        let (mut binary, mut offsets) = (Vec::new(), vec![0]);
        for state in trie.states() {
            binary.extend(trie.with_left(state).filter_map(|step| {
                let (right, parent) = (step.right?, small(trie.column(step.parent)));
                Some(Binary {
                    right,
                    needs: trie.column(right.into()),
                    parent,
                    weight: S::from_log(step.weight),
                })
            }));
            offsets.push(binary.len());
        }
        let steps = trie.steps().iter().filter(|step| step.right.is_none() && !trie.is_terminal(step.left));
        let steps = steps.map(|step| (trie.column(step.left), trie.column(step.parent), *step));
        let mut unary: Vec<usize> = steps.clone().flat_map(|(child, parent, _)| [child, parent]).collect();
        unary.arrange();
        unary.dedup();
        let place = |column| unary.partition_point(|&other| other < column);
        Self {
            states: trie.states().filter(|&state| !trie.is_terminal(state)).collect(),
            binary,
            offsets,
            unary_steps: steps.map(|(child, parent, step)| (place(child), place(parent), step)).collect(),
            unary,
            symbols: 1 + trie.symbols().nonterminals().count(),
        }
    }

    /// The state of a column, where `word` is the one in the column of the words.
    pub fn state(&self, column: usize, word: Symbol) -> State {
        if column == ANY_WORD { word.into() } else { self.states[column - 1] }
    }

    /// The steps that go on from a column, where `word` is the one in the column of the words.
    pub fn steps_from(&self, column: usize, word: Symbol) -> &[Binary<S>] {
        let state = self.state(column, word).index();
        &self.binary[self.offsets[state]..self.offsets[state + 1]]
    }
}
