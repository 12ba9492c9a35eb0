//! Viterbi inside and outside scores, given what is known of the words. Rows are filled on demand.

use std::cell::Cell;
use std::sync::Arc;

use super::cache::{Cache, Key, Row};
use super::pattern::{Around, Child, Growth, Words};
use super::shapes::{ANY_WORD, Shapes};
use crate::grammar::{State, Step, Symbol, Trie};

pub struct Tables {
    pub shapes: Arc<Shapes>,
    cache: Arc<Cache>,
    /// See [`Cache::get_or_make`].
    spare: usize,
    /// What [`Words::Real`] and [`Around::Real`] refer to. Tables that use those share no cache.
    pub sentence: Vec<Symbol>,
    /// The finite scores calculated for the rows.
    pub events: Cell<u64>,
}

/// The best inside score of every state over a run of words.
pub struct Piece<'a> {
    shapes: &'a Shapes,
    row: Row,
    width: usize,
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
        Self { shapes, cache, spare, sentence, events: Cell::new(0) }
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
                None => words
                    .splits()
                    .for_each(|(left, right)| self.join(&mut row, &self.inside(left), &self.inside(right))),
            }
            self.count(self.shapes.unary_upward.apply(&mut row));
            row
        });
        Piece { shapes: &self.shapes, row, width: words.width(), word }
    }

    fn join(&self, row: &mut [f64], left: &Piece<'_>, right: &Piece<'_>) {
        self.count(self.shapes.upward.relax(row, &left.row, &right.row, right.width));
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
    }

    /// The best outside score of every state but the terminals, for which see [`Self::outside_of`].
    pub fn outside(&self, around: Around) -> Row {
        self.cache.get_or_make(Key::Outside(around), self.spare, || {
            let mut row = self.shapes.impossible();
            if around.is_empty(self.sentence.len()) {
                row[self.shapes.column(self.trie().pcfg.start.into())] = 0.0;
            }
            around.growths(self.sentence.len()).for_each(|growth| self.descend(&mut row, growth));
            self.count(self.shapes.unary_downward.apply(&mut row));
            row
        })
    }

    fn descend(&self, row: &mut [f64], Growth { child, sibling, parent }: Growth) {
        let (sibling, parent) = (self.inside(sibling), self.outside(parent));
        self.count(self.shapes.to_child[child as usize].relax(row, &parent, &sibling.row, sibling.width));
        for step in sibling.word.iter().flat_map(|&word| child.other().steps(self.trie(), word.into())) {
            if let Some((_, state)) =
                child.sibling_and_self(step).filter(|pair| !self.trie().is_terminal(pair.1))
            {
                self.raise(row, state, parent[self.shapes.column(step.parent)] + step.weight);
            }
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
        let mut word = [f64::NEG_INFINITY];
        for Growth { child, sibling, parent } in around.growths(self.sentence.len()) {
            let sibling = self.inside(sibling);
            self.shapes.to_word[child as usize].relax(
                &mut word,
                &self.outside(parent),
                &sibling.row,
                sibling.width,
            );
        }
        self.outside(around).iter().copied().fold(word[ANY_WORD], f64::max)
    }

    fn raise(&self, row: &mut [f64], state: State, score: f64) {
        let best = &mut row[self.shapes.column(state)];
        *best = score.max(*best);
        self.count(score.is_finite().into());
    }

    fn count(&self, events: u64) {
        self.events.set(self.events.get() + events);
    }
}
