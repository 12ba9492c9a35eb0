//! How good an answer is. Every page, the lessons, the Lab and the command ask here.

use std::fmt;

use crate::text::ratio;

/// Two scores that differ by less than this are those of equally good parses.
pub const SAME_SCORE: f64 = 1e-6;

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub enum Verdict {
    Best,
    /// Another tree is exactly as probable.
    Tie,
    /// The best parse is so many times as probable.
    Worse(f64),
    /// The grammar cannot generate the tree.
    Impossible,
}

impl Verdict {
    /// Both scores are those of trees as they are drawn, under their best kinds of label.
    pub fn of(score: f64, best: f64, is_same_tree: bool) -> Self {
        if !score.is_finite() {
            Self::Impossible
        } else if best - score > SAME_SCORE {
            Self::Worse(libm::exp(best - score))
        } else if is_same_tree {
            Self::Best
        } else {
            Self::Tie
        }
    }

    /// How many times as probable the best parse is, if it is more probable at all.
    pub fn loss(self) -> Option<f64> {
        match self {
            Self::Best | Self::Tie => None,
            Self::Worse(times) => Some(times),
            Self::Impossible => Some(f64::INFINITY),
        }
    }
}

/// What was found.
impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Best => f.write_str("the best parse"),
            Self::Tie => f.write_str("a parse that ties for the best"),
            Self::Worse(times) => write!(f, "a parse {} times less probable than the best", ratio(times)),
            Self::Impossible => f.write_str("a tree that the grammar cannot generate"),
        }
    }
}
