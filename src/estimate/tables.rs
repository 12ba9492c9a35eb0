//! Viterbi inside and outside scores, given what is known of the words. Rows are filled on demand.

use std::cell::Cell;
use std::sync::Arc;

use super::cache::{Cache, Key, Row};
use super::pattern::{Around, Child, Growth, Words};
use super::shapes::{Links, Shapes, Source};
use crate::grammar::{ANY_WORD, State, Step, Symbol, Trie};

pub struct Tables {
    pub shapes: Arc<Shapes>,
    cache: Arc<Cache>,
    /// See [`Cache::get_or_make`].
    spare: usize,
    /// What [`Words::Real`] and [`Around::Real`] refer to. Tables that use those share no cache.
    pub sentence: Vec<Symbol>,
    /// The finite scores calculated for the rows, if they are to be counted.
    pub events: Option<Cell<u64>>,
}

/// The best inside score of every state over a run of words.
pub struct Piece<'a> {
    shapes: &'a Shapes,
    row: Row,
    /// The one word, if it is known. It has no column, so its steps are applied one by one.
    pub word: Option<Symbol>,
}

impl Piece<'_> {
    pub fn score(&self, state: State) -> f64 {
        if self.word.map(State::from) == Some(state) { 0.0 } else { self.row[self.shapes.column(state)] }
    }
}

impl Child {
    /// The step's other child, and this one.
    pub fn sibling_and_self(self, step: &Step) -> Option<(State, State)> {
        let right = step.right?.into();
        Some(if self == Self::Left { (right, step.left) } else { (step.left, right) })
    }

    /// The steps in which the state is this child.
    pub fn steps(self, trie: &Trie, state: State) -> impl Iterator<Item = &Step> {
        let left = (self == Self::Left).then(|| trie.with_left(state));
        let right = (self == Self::Right).then(|| trie.with_right(state));
        left.into_iter().flatten().chain(right.into_iter().flatten())
    }

    fn other(self) -> Self {
        if self == Self::Left { Self::Right } else { Self::Left }
    }
}

impl Tables {
    pub fn new(shapes: Arc<Shapes>, cache: Arc<Cache>, spare: usize, sentence: Vec<Symbol>) -> Self {
        Self { shapes, cache, spare, sentence, events: None }
    }

    pub fn trie(&self) -> &Arc<Trie> {
        &self.shapes.trie
    }

    pub fn inside(&self, words: Words) -> Piece<'_> {
        let word = words.only(&self.sentence);
        let row = self.cache.get_or_make(Key::Inside(words), self.spare, || {
            let mut row = self.shapes.impossible();
            match word {
                Some(word) => {
                    for step in self.trie().with_left(word.into()).filter(|step| step.right.is_none()) {
                        self.raise(&mut row, step.parent, step.weight);
                    }
                }
                None if words.width() == 1 => row[ANY_WORD] = 0.0,
                None => {
                    let sources: Vec<Source> =
                        words.splits().map(|(left, right)| self.join(&mut row, left, right)).collect();
                    self.count(self.shapes.upward.relax(&mut row, &sources, self.events.is_some()));
                }
            }
            self.count(self.shapes.unary_upward.apply(&mut row));
            row
        });
        Piece { shapes: &self.shapes, row, word }
    }

    /// Applies the steps of any known word in one split, and returns the rows for all the other steps.
    fn join(&self, row: &mut [f64], left: Words, right: Words) -> Source {
        let (left, right) = (self.inside(left), self.inside(right));
        let with_left = left.word.iter().flat_map(|&word| self.trie().with_left(word.into()));
        let with_right = right.word.iter().flat_map(|&word| self.trie().with_right(word.into()));
        for step in with_left.chain(with_right.filter(|step| left.word.map(State::from) != Some(step.left))) {
            if let Some(second) = step.right {
                self.raise(
                    row,
                    step.parent,
                    left.score(step.left) + right.score(second.into()) + step.weight,
                );
            }
        }
        Source { from: left.row, with: right.row }
    }

    /// The best outside score of every state but the terminals, for which see [`Self::outside_of`].
    pub fn outside(&self, around: Around) -> Row {
        self.cache.get_or_make(Key::Outside(around), self.spare, || {
            let mut row = self.shapes.impossible();
            if around.is_empty(self.sentence.len()) {
                row[self.shapes.column(self.trie().pcfg.start.into())] = 0.0;
            }
            self.descend(&mut row, around, &self.shapes.to_child);
            self.count(self.shapes.unary_downward.apply(&mut row));
            row
        })
    }

    /// Passes down to `row` the scores of every parent that an item with these surroundings can have.
    fn descend(&self, row: &mut [f64], around: Around, links: &[Links; 2]) {
        let mut sources = [Vec::new(), Vec::new()];
        for Growth { child, sibling, parent } in around.growths(self.sentence.len()) {
            let (sibling, parent) = (self.inside(sibling), self.outside(parent));
            for step in sibling.word.iter().flat_map(|&word| child.other().steps(self.trie(), word.into())) {
                if let Some((_, state)) =
                    child.sibling_and_self(step).filter(|pair| !self.trie().is_terminal(pair.1))
                {
                    self.raise(row, state, parent[self.shapes.column(step.parent)] + step.weight);
                }
            }
            sources[child as usize].push(Source { from: parent, with: sibling.row });
        }
        for (links, sources) in links.iter().zip(&sources) {
            self.count(links.relax(row, sources, self.events.is_some()));
        }
    }

    /// The best outside score of any state. A terminal's is worked out from its parents.
    pub fn outside_of(&self, state: State, around: Around) -> f64 {
        let row = self.outside(around);
        if !self.trie().is_terminal(state) {
            return row[self.shapes.column(state)];
        }
        let unary = self.trie().with_left(state).filter(|step| step.right.is_none());
        let unary = unary.map(|step| row[self.shapes.column(step.parent)] + step.weight);
        unary
            .chain(self.binary_parents(state, around).map(|(score, ..)| score))
            .fold(f64::NEG_INFINITY, f64::max)
    }

    /// Each way for the state to be one of two children, with the outside score that it gives.
    pub fn binary_parents(&self, state: State, around: Around) -> impl Iterator<Item = (f64, Growth, &Step)> {
        around.growths(self.sentence.len()).flat_map(move |growth| {
            let (sibling, parent) = (self.inside(growth.sibling), self.outside(growth.parent));
            growth.child.steps(self.trie(), state).filter_map(move |step| {
                let (other, _) = growth.child.sibling_and_self(step)?;
                Some((
                    parent[self.shapes.column(step.parent)] + sibling.score(other) + step.weight,
                    growth,
                    step,
                ))
            })
        })
    }

    /// The best outside score of all states, terminals included, where no neighbour is known.
    pub fn outside_of_any(&self, around: Around) -> f64 {
        let mut row = self.outside(around).to_vec();
        self.descend(&mut row, around, &self.shapes.to_word);
        row.into_iter().fold(f64::NEG_INFINITY, f64::max)
    }

    fn raise(&self, row: &mut [f64], state: State, score: f64) {
        let best = &mut row[self.shapes.column(state)];
        *best = score.max(*best);
        self.count(score.is_finite().into());
    }

    fn count(&self, events: u64) {
        self.events.iter().for_each(|total| total.set(total.get() + events));
    }
}
