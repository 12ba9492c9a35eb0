//! Finds the outside tree that has an estimate's score (Klein and Manning 2003, Figure 2).

use std::collections::{BTreeSet, VecDeque};

use super::pattern::{Around, Child, Words};
use super::tables::Tables;
use crate::grammar::{State, Step};
use crate::search::{Part, Witness, WitnessNode};

/// Whether a way to reach a state accounts for the state's score.
fn accounts_for(score: f64, wanted: f64) -> bool {
    (score - wanted).abs() <= 1e-12 * wanted.abs().max(1.0)
}

/// The shortest chain of unary steps from `first` to a state for which `exit` has an answer, with that
/// answer. The search is breadth first, so a cycle of probability 1 cannot trap it.
fn chain<T>(
    first: State,
    next: impl Fn(State) -> Vec<State>,
    exit: impl Fn(State) -> Option<T>,
) -> Option<(Vec<State>, T)> {
    let (mut reached, mut seen) = (vec![(first, 0)], BTreeSet::from([first]));
    let mut pending = VecDeque::from([0]);
    while let Some(index) = pending.pop_front() {
        if let Some(answer) = exit(reached[index].0) {
            let back = std::iter::successors(Some(index), |&index| (index > 0).then(|| reached[index].1));
            let mut states: Vec<State> = back.map(|index| reached[index].0).collect();
            states.reverse();
            return Some((states, answer));
        }
        for state in next(reached[index].0).into_iter().filter(|&state| seen.insert(state)) {
            pending.push_back(reached.len());
            reached.push((state, index));
        }
    }
    None
}

/// A node on the way from the root to the hole, with its sibling if it has one.
type Spine = Vec<(State, Option<(Child, State, Words)>)>;

impl Tables {
    /// `None` if the state cannot have such surroundings.
    pub fn witness(&self, hole: State, around: Around) -> Option<Witness> {
        let spine = self.spine(hole, around)?;
        let (mut nodes, mut later) = (Vec::new(), Vec::new());
        for (depth, &(state, sibling)) in spine.iter().rev().enumerate() {
            match sibling {
                Some((Child::Right, sibling, words)) => self.subtree(sibling, words, depth, &mut nodes)?,
                Some((Child::Left, sibling, words)) => later.push((sibling, words, depth)),
                None => {}
            }
            nodes.push(WitnessNode {
                state,
                depth,
                part: if depth + 1 == spine.len() { Part::Hole } else { Part::Phrase },
            });
        }
        for (sibling, words, depth) in later.into_iter().rev() {
            self.subtree(sibling, words, depth, &mut nodes)?;
        }
        Some(Witness { trie: self.trie().clone(), nodes, score: self.outside_of(hole, around) })
    }

    /// From the hole up to the root.
    fn spine(&self, mut state: State, mut around: Around) -> Option<Spine> {
        let mut spine = Spine::new();
        loop {
            let score = |state| self.outside_of(state, around);
            let unary_parents = |state| {
                let (steps, wanted) = (self.trie().with_left(state), score(state));
                let tight = steps.filter(|step| {
                    step.right.is_none() && accounts_for(score(step.parent) + step.weight, wanted)
                });
                tight.map(|step| step.parent).collect()
            };
            let exit = |state| {
                if around.is_empty(self.sentence.len()) {
                    return (state == self.trie().pcfg.start.into()).then_some(None);
                }
                let wanted = score(state);
                self.binary_parents(state, around).find(|way| accounts_for(way.0, wanted)).map(Some)
            };
            score(state).is_finite().then_some(())?;
            let (states, way) = chain(state, unary_parents, exit)?;
            spine.extend(states.into_iter().map(|state| (state, None)));
            let Some((_, growth, step)) = way else { return Some(spine) };
            spine.last_mut()?.1 =
                Some((growth.child, growth.child.sibling_and_self(step)?.0, growth.sibling));
            (state, around) = (step.parent, growth.parent);
        }
    }

    /// Adds the best tree of `top` over the words. Each level of recursion takes at least one word.
    fn subtree(&self, top: State, words: Words, depth: usize, nodes: &mut Vec<WitnessNode>) -> Option<()> {
        let piece = self.inside(words);
        let unary_children = |state| {
            let steps = self.trie().with_parent(state).filter(|step| step.right.is_none());
            let tight =
                steps.filter(|step| accounts_for(piece.score(step.left) + step.weight, piece.score(state)));
            tight.map(|step| step.left).collect()
        };
        let exit = |state| {
            if self.trie().is_terminal(state) {
                Some(None)
            } else {
                self.best_split(state, words, piece.score(state)).map(Some)
            }
        };
        let (states, split) = chain(top, unary_children, exit)?;
        let word = if piece.word.is_some() { Part::Given } else { Part::Invented };
        let part = |state| if self.trie().is_terminal(state) { word } else { Part::Phrase };
        nodes.extend(states.iter().zip(depth..).map(|(&state, depth)| WitnessNode {
            state,
            depth,
            part: part(state),
        }));
        let Some((step, left, right)) = split else { return Some(()) };
        self.subtree(step.left, left, depth + states.len(), nodes)?;
        self.subtree(step.right?.into(), right, depth + states.len(), nodes)
    }

    fn best_split(&self, state: State, words: Words, wanted: f64) -> Option<(&Step, Words, Words)> {
        words.splits().find_map(|(left, right)| {
            let (first, second) = (self.inside(left), self.inside(right));
            let score =
                |step: &Step| Some(first.score(step.left) + second.score(step.right?.into()) + step.weight);
            let step = self
                .trie()
                .with_parent(state)
                .find(|step| score(step).is_some_and(|score| accounts_for(score, wanted)));
            Some((step?, left, right))
        })
    }
}
