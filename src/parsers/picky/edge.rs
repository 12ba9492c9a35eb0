//! Picky's edges. Nothing is packed: an edge is one tree, because its score depends on all of it.

use std::sync::Arc;

use crate::parsers::RecordId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Child {
    Word,
    Phrase(RecordId),
    /// A phrase over no words.
    Empty,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    Left,
    Right,
}

/// What two edges must share to be duplicates.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    pub rule: usize,
    /// The place in the rule of the first child found. A prediction has none yet, and looks for this one.
    pub from: usize,
    pub children: Arc<[Child]>,
    pub start: usize,
    pub end: usize,
}

#[derive(Clone, Debug)]
pub struct Edge {
    pub shape: Shape,
    /// The log probability of its own rule: that of its prediction, until a parent gives it a context.
    pub own: f64,
    /// The sum of the log probabilities of the phrases under it, and their number.
    pub parts: (f64, usize),
    /// The edge that it extends.
    pub before: Option<RecordId>,
}

impl Shape {
    pub fn is_prediction(&self) -> bool {
        self.children.is_empty()
    }

    /// The place after the last child found.
    pub fn to(&self) -> usize {
        self.from + self.children.len()
    }

    /// The side on which it grows next, and the place of that child, in a rule with this many.
    ///
    /// From its first child it works leftwards to the start of the rule, and then rightwards.
    pub fn wanted(&self, length: usize) -> Option<(Side, usize)> {
        if self.from > 0 && !self.is_prediction() {
            Some((Side::Left, self.from - 1))
        } else {
            (self.to() < length).then_some((Side::Right, self.to()))
        }
    }

    pub fn post(&self, side: Side) -> usize {
        if side == Side::Left { self.start } else { self.end }
    }

    pub fn with(&self, side: Side, child: Child, width: usize) -> Self {
        let old = self.children.iter().copied();
        match side {
            Side::Left => Self {
                from: self.from - 1,
                start: self.start - width,
                children: [child].into_iter().chain(old).collect(),
                ..*self
            },
            Side::Right => Self { end: self.end + width, children: old.chain([child]).collect(), ..*self },
        }
    }
}

impl Edge {
    /// The log of the geometric mean of the probabilities of its phrases, which does not shrink as it grows.
    pub fn score(&self) -> f64 {
        (self.own + self.parts.0) / (1 + self.parts.1) as f64
    }
}
