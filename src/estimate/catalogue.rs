//! Every estimate. The menu, the lattice, the help and the names of strategies come from here.

use super::{Estimate, coarse, filter, merged, null, projection, size, summary};
use crate::Sentence;

/// One line of the catalogue.
#[derive(Debug)]
pub struct Kind {
    /// As in `astar:sx`.
    pub name: &'static str,
    /// What it knows, in a few plain words that can follow “knowing”.
    pub summary: &'static str,
    /// The estimates just under it in the lattice. It is never more hopeful than they are.
    pub sharpens: &'static [&'static str],
    /// Its column and row in the picture of the lattice.
    pub place: (u8, u8),
    /// Whether it is sharp enough to be quick on a word-level grammar.
    pub suits_words: bool,
    pub(super) recipe: Recipe,
    /// For [`AStar::quick`](super::AStar::quick).
    pub(super) quick: Option<Build>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Recipe {
    Monotonic(Build),
    /// Exact only with reopening.
    Admissible(Build),
    /// The least of the estimates that it sharpens.
    Join,
}

pub(super) type Build = fn(&Sentence) -> Box<dyn Estimate>;

/// The lattice of the paper's Figure 4, from the bottom up, with a few more.
#[rustfmt::skip]
pub static CATALOGUE: [Kind; 17] = {
    use Recipe::{Admissible, Join, Monotonic};
    const fn kind(name: &'static str, summary: &'static str, sharpens: &'static [&'static str], place: (u8, u8), recipe: Recipe) -> Kind {
        Kind { name, summary, sharpens, place, suits_words: false, recipe, quick: None }
    }
    const fn for_words(mut kind: Kind) -> Kind {
        kind.suits_words = true;
        kind
    }
    [
        kind("null", "nothing more, like Dijkstra", &[], (4, 0), Monotonic(null::build)),
        kind("s1", "how many words are outside", &["null"], (2, 1), Admissible(size::s1)),
        kind("s", "the word count on each side", &["s1"], (3, 2), Admissible(size::s)),
        kind("sx", "the label and the word counts", &["s"], (3, 3), Monotonic(summary::sx)),
        kind("sxl", "label, counts and word before", &["sx"], (2, 4), Monotonic(summary::sxl)),
        kind("sxr", "label, counts and word after", &["sx"], (4, 4), Monotonic(summary::sxr)),
        kind("s1xlr", "label, total and neighbours", &["s1"], (0, 4), Monotonic(summary::s1xlr)),
        kind("sxmlr", "each neighbour by itself", &["sxl", "sxr"], (3, 5), Join),
        kind("b", "the neighbours, in three ways", &["sxmlr", "s1xlr"], (2, 6), Join),
        kind("sxlr", "label, counts and neighbours", &["b"], (2, 7), Monotonic(summary::sxlr)),
        kind("f", "which rules cannot finish", &["null"], (6, 2), Monotonic(filter::build)),
        kind("f-exact", "which phrases cannot fit", &["f"], (6, 5), Monotonic(projection::filter)),
        for_words(kind("xbar", "a simpler form of each rule", &["null"], (8, 3), Monotonic(projection::xbar))),
        kind("coarse", "a small grammar for the words", &["null"], (9, 5), Monotonic(coarse::build)),
        for_words(kind("plain", "a grammar with plainer labels", &["null"], (10, 6), Monotonic(projection::plain))),
        Kind { quick: Some(merged::build), ..for_words(kind("merged", "a grammar with fewer kinds", &["null"], (7, 6), Monotonic(projection::merged))) },
        for_words(kind("true", "the real score of the rest", &["sxlr", "f-exact", "xbar", "coarse", "plain", "merged"], (4, 8), Monotonic(projection::truth))),
    ]
};

impl Kind {
    /// Whether it is TRUE, which no estimate sharpens.
    pub fn is_truth(&self) -> bool {
        CATALOGUE.iter().all(|other| !other.sharpens.contains(&self.name))
    }
    /// The estimates under it in the lattice, by one step.
    pub fn below(&self) -> impl Iterator<Item = &'static Self> {
        CATALOGUE.iter().filter(|kind| self.sharpens.contains(&kind.name))
    }

    pub(crate) fn is_monotonic(&'static self) -> bool {
        self.parts().iter().all(|(kind, _)| matches!(kind.recipe, Recipe::Monotonic(_)))
    }

    /// The estimate itself, or those of which it is the join.
    pub(super) fn parts(&'static self) -> Vec<(&'static Self, Build)> {
        match self.recipe {
            Recipe::Monotonic(build) | Recipe::Admissible(build) => vec![(self, build)],
            Recipe::Join => self.below().flat_map(Self::parts).collect(),
        }
    }
}
