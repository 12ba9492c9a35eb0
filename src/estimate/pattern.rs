//! What an estimate knows about a run of words, and about the words around an item.
//!
//! Every estimate with a table is the same Viterbi calculation over a different kind of knowledge.
//! This file says how each kind splits, which is all that the calculation needs.

use crate::grammar::Symbol;

/// A run of one or more words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Words {
    /// Any words, this many.
    Any(usize),
    Starting(Symbol, usize),
    Ending(Symbol, usize),
    /// The sentence's own words between two fenceposts.
    Real(usize, usize),
}

/// The words around an item. `before` and `after` are its neighbours, where they are known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Around {
    /// So many words to the left, and so many to the right.
    Split { left: usize, right: usize, before: Option<Symbol>, after: Option<Symbol> },
    /// So many words on the two sides together.
    Merged { total: usize, before: Option<Symbol>, after: Option<Symbol> },
    /// The sentence's own words outside two fenceposts.
    Real(usize, usize),
}

/// Which child of its parent an item is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Child {
    Left,
    Right,
}

/// One way for an item to grow: it takes a sibling, which leaves less around the parent.
#[derive(Clone, Copy, Debug)]
pub struct Growth {
    pub child: Child,
    pub sibling: Words,
    pub parent: Around,
}

impl Words {
    pub fn width(self) -> usize {
        match self {
            Self::Any(width) | Self::Starting(_, width) | Self::Ending(_, width) => width,
            Self::Real(start, end) => end - start,
        }
    }

    /// The word, if there is just one and it is known.
    pub fn only(self, sentence: &[Symbol]) -> Option<Symbol> {
        match self {
            Self::Starting(word, 1) | Self::Ending(word, 1) => Some(word),
            Self::Real(start, end) if end == start + 1 => Some(sentence[start]),
            _ => None,
        }
    }

    pub fn splits(self) -> impl Iterator<Item = (Self, Self)> {
        (1..self.width()).map(move |cut| match self {
            Self::Any(width) => (Self::Any(cut), Self::Any(width - cut)),
            Self::Starting(word, width) => (Self::Starting(word, cut), Self::Any(width - cut)),
            Self::Ending(word, width) => (Self::Any(cut), Self::Ending(word, width - cut)),
            Self::Real(start, end) => (Self::Real(start, start + cut), Self::Real(start + cut, end)),
        })
    }
}

impl Around {
    /// Whether there is nothing around, in a sentence of `length` words.
    pub fn is_empty(self, length: usize) -> bool {
        match self {
            Self::Split { left, right, .. } => left + right == 0,
            Self::Merged { total, before, after } => total == 0 && before.or(after).is_none(),
            Self::Real(start, end) => (start, end) == (0, length),
        }
    }

    /// A sibling takes from one word to the whole of its side. The paper's Figure 10 has this wrong.
    ///
    /// The sibling covers the neighbour on its side, so the parent knows nothing of its own there.
    pub fn growths(self, length: usize) -> impl Iterator<Item = Growth> {
        let (left_room, right_room) = match self {
            Self::Split { left, right, .. } => (left, right),
            Self::Merged { total, .. } => (total, total),
            Self::Real(start, end) => (start, length - end),
        };
        let starting =
            |word: Option<Symbol>, width| word.map_or(Words::Any(width), |word| Words::Starting(word, width));
        let ending =
            |word: Option<Symbol>, width| word.map_or(Words::Any(width), |word| Words::Ending(word, width));
        let rightwards = (1..=right_room).map(move |width| match self {
            Self::Split { left, right, before, after } => {
                (starting(after, width), Self::Split { left, right: right - width, before, after: None })
            }
            Self::Merged { total, before, after } => {
                (starting(after, width), Self::Merged { total: total - width, before, after: None })
            }
            Self::Real(start, end) => (Words::Real(end, end + width), Self::Real(start, end + width)),
        });
        let leftwards = (1..=left_room).map(move |width| match self {
            Self::Split { left, right, before, after } => {
                (ending(before, width), Self::Split { left: left - width, right, before: None, after })
            }
            Self::Merged { total, before, after } => {
                (ending(before, width), Self::Merged { total: total - width, before: None, after })
            }
            Self::Real(start, end) => (Words::Real(start - width, start), Self::Real(start - width, end)),
        });
        let growth = |child| move |(sibling, parent)| Growth { child, sibling, parent };
        rightwards.map(growth(Child::Left)).chain(leftwards.map(growth(Child::Right)))
    }
}
