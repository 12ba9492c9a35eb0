//! Picky's three phases, which differ in what they predict (Magerman and Weir 1992, section 3.4).

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::Picky;
use super::edge::{Edge, Shape};
use crate::Grammar;
use crate::grammar::Symbol;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    LeftCorner,
    Bidirectional,
    Completion,
}

impl Phase {
    pub const ALL: [Self; 3] = [Self::LeftCorner, Self::Bidirectional, Self::Completion];

    pub fn name(self) -> &'static str {
        ["I: left corner", "II: bidirectional", "III: completion"][self as usize]
    }
}

/// A rule, and the place of a child that can cover its first word.
type Corner = (usize, usize);

#[derive(Default)]
pub struct Corners {
    by_child: FxHashMap<Symbol, Vec<Corner>>,
    by_lhs: FxHashMap<Symbol, Vec<Corner>>,
    /// For each rule, the number of the first of its dotted forms.
    pub offsets: Vec<usize>,
}

impl Corners {
    pub fn new(grammar: &Grammar) -> Self {
        let (trie, mut corners, mut offset) = (grammar.trie(), Self::default(), 0_usize);
        for (index, rule) in trie.pcfg.rules.iter().enumerate() {
            let empties =
                rule.rhs.iter().take_while(|&&child| trie.empty_mass(child.into()).is_some()).count();
            for (place, &child) in rule.rhs.iter().enumerate().take(empties + 1) {
                corners.by_child.entry(child).or_default().push((index, place));
                corners.by_lhs.entry(rule.lhs).or_default().push((index, place));
            }
            corners.offsets.push(offset);
            offset = offset.wrapping_add((rule.rhs.len() + 1).wrapping_pow(2));
        }
        corners
    }
}

impl Picky {
    pub(super) fn begin(&mut self, phase: Phase) {
        self.phase = phase;
        self.log.begin(phase.name());
        let words = 0..self.sentence.len();
        if phase == Phase::Completion {
            let words = words.map(|position| (1, Reverse(position), self.sentence.terminals[position]));
            let phrases = self.log.pops().filter(|&id| self.is_complete(id)).map(|id| {
                let shape = &self.edges[id.index()].shape;
                (shape.end - shape.start, Reverse(shape.start), self.rule(shape).lhs)
            });
            self.unpredicted = words.chain(phrases).collect();
            return;
        }
        for position in words {
            for (rule, place, share) in self.model.covered(&self.trigrams[position]) {
                let is_corner =
                    || self.pcfg.rules[rule].rhs[..place].iter().all(|&child| self.empty(child).is_some());
                if place < self.pcfg.rules[rule].rhs.len() && (phase == Phase::Bidirectional || is_corner()) {
                    self.predict((rule, place), position, Some(share), 0);
                }
            }
            // The exception of section 3.4: the rules directly over a word are predicted in any case.
            let before = self.edges.len();
            self.predict_over(self.sentence.terminals[position], position, 0);
            self.exceptions += self.edges.len() - before;
        }
    }

    /// In phase III, predicts from what the earlier phases found, the longest first, as its turn comes.
    pub(super) fn catch_up(&mut self) {
        while let Some(&(width, Reverse(start), symbol)) = self.unpredicted.peek()
            && self.log.next().is_none_or(|next| next.priority < width as f64 + 1.0)
            && !self.is_full()
        {
            self.unpredicted.pop();
            self.predict_over(symbol, start, width);
        }
    }

    /// Over-the-top prediction: every rule that starts with the symbol.
    pub(super) fn predict_over(&mut self, symbol: Symbol, start: usize, width: usize) {
        if self.predicted.insert((symbol, start, true)) {
            for &corner in self.corners.clone().by_child.get(&symbol).into_iter().flatten() {
                self.predict(corner, start, None, width);
            }
        }
    }

    /// Top-down filtering: every rule for a symbol that an edge needs next.
    pub(super) fn predict_under(&mut self, symbol: Symbol, start: usize, width: usize) {
        if start < self.sentence.len() && self.predicted.insert((symbol, start, false)) {
            for &corner in self.corners.clone().by_lhs.get(&symbol).into_iter().flatten() {
                self.predict(corner, start, None, width);
            }
        }
    }

    /// `width` is that of the edge which predicts it.
    fn predict(&mut self, (rule, from): Corner, start: usize, share: Option<f64>, width: usize) {
        let shape = Shape { rule, from, children: [].into(), start, end: start };
        if self.is_new(&shape) {
            let own = share.unwrap_or_else(|| self.model.uncovered(&self.trigrams[start], rule));
            self.add(Edge { shape, own, parts: (0.0, 0), before: None }, width);
        }
    }
}
