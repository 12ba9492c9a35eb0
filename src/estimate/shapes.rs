//! The grammar with all its terminals merged into one: it sees how many words there are, not which.
//!
//! Tables built on it have one column for each nonterminal or dotted state and one for "any word",
//! so they do not grow with the vocabulary.

use std::collections::BTreeMap;

use super::closure::Closure;
use crate::grammar::{State, Trie};

/// The column of every terminal.
pub const ANY_WORD: usize = 0;

/// A score for each column.
pub type Row = Box<[f64]>;

/// One direction of a binary step: `to` gets `from` plus `with` plus the weight.
#[derive(Clone, Copy, Debug)]
struct Link {
    to: u32,
    from: u32,
    with: u32,
    weight: f64,
}

/// Links, with those last whose `with` is a word, since a word only ever has width 1.
#[derive(Debug)]
pub struct Links {
    all: Vec<Link>,
    with_phrases: usize,
}

impl Links {
    #[expect(clippy::cast_possible_truncation, reason = "there are fewer columns than states")]
    fn new(links: impl Iterator<Item = ([usize; 3], f64)>) -> Self {
        let link = |(columns, weight): ([usize; 3], f64)| {
            let [to, from, with] = columns.map(|column| column as u32);
            Link { to, from, with, weight }
        };
        let (mut all, with_words): (Vec<_>, Vec<_>) =
            links.map(link).partition(|link| link.with as usize != ANY_WORD);
        let with_phrases = all.len();
        all.extend(with_words);
        Self { all, with_phrases }
    }

    /// Raises each score in `to` to the best that `from` and a `with` of this width can give it.
    pub fn relax(&self, to: &mut [f64], from: &[f64], with: &[f64], width: usize) {
        for link in if width == 1 { &self.all[..] } else { &self.all[..self.with_phrases] } {
            let score = from[link.from as usize] + with[link.with as usize] + link.weight;
            let best = &mut to[link.to as usize];
            *best = if score > *best { score } else { *best };
        }
    }
}

#[derive(Debug)]
pub struct Shapes {
    column_of: Vec<usize>,
    pub columns: usize,
    /// To a parent from its left child, with its right child.
    pub upward: Links,
    /// To a left child from its parent, with its sibling.
    pub to_left_child: Links,
    /// To a right child from its parent, with its sibling.
    pub to_right_child: Links,
    pub unary_upward: Closure,
    pub unary_downward: Closure,
}

impl Shapes {
    pub fn new(trie: &Trie) -> Self {
        let mut columns = 1;
        let mut number = |state| {
            columns += usize::from(!trie.is_terminal(state));
            if trie.is_terminal(state) { ANY_WORD } else { columns - 1 }
        };
        let column_of: Vec<usize> = trie.states().map(&mut number).collect();
        let column = |state: State| column_of[state.index()];
        // Steps that become the same keep the best weight.
        let mut merged = BTreeMap::new();
        for step in trie.steps() {
            let key = (column(step.left), column(step.parent), step.right.map(|right| column(right.into())));
            let best = merged.entry(key).or_insert(step.weight);
            *best = step.weight.max(*best);
        }
        let binary = || {
            merged.iter().filter_map(|(&(left, parent, right), &weight)| Some((parent, left, right?, weight)))
        };
        let unary =
            || merged.iter().filter(|(key, _)| key.2.is_none()).map(|(key, &weight)| (key.0, key.1, weight));
        let to_child = |link: &([usize; 3], f64)| link.0[0] != ANY_WORD;
        Self {
            upward: Links::new(binary().map(|(parent, left, right, weight)| ([parent, left, right], weight))),
            to_left_child: Links::new(
                binary()
                    .map(|(parent, left, right, weight)| ([left, parent, right], weight))
                    .filter(to_child),
            ),
            to_right_child: Links::new(
                binary()
                    .map(|(parent, left, right, weight)| ([right, parent, left], weight))
                    .filter(to_child),
            ),
            unary_upward: Closure::new(columns, unary()),
            unary_downward: Closure::new(
                columns,
                unary().map(|(child, parent, weight)| (parent, child, weight)),
            ),
            column_of,
            columns,
        }
    }

    pub fn column(&self, state: State) -> usize {
        self.column_of[state.index()]
    }

    pub fn impossible(&self) -> Row {
        vec![f64::NEG_INFINITY; self.columns].into()
    }
}
