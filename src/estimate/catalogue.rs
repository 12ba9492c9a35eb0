//! Every estimate. The menu, the lattice, the help and the names of strategies come from here.

use super::{Estimate, coarse, filter, null, projection, size, summary};
use crate::Sentence;

/// One line of the catalogue.
#[derive(Debug)]
pub struct Kind {
    /// As in `astar:sx`.
    pub name: &'static str,
    /// What it knows, in a few words.
    pub summary: &'static str,
    /// The estimates just under it in the lattice. It is never more hopeful than they are.
    pub sharpens: &'static [&'static str],
    /// Its column and row in the picture of the lattice.
    pub place: (u8, u8),
    pub(super) recipe: Recipe,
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
pub static CATALOGUE: [Kind; 16] = {
    use Recipe::{Admissible, Join, Monotonic};
    const fn kind(name: &'static str, summary: &'static str, sharpens: &'static [&'static str], place: (u8, u8), recipe: Recipe) -> Kind {
        Kind { name, summary, sharpens, place, recipe }
    }
    [
        kind("null", "no estimate (Dijkstra)", &[], (4, 0), Monotonic(null::build)),
        kind("s1", "number of words outside", &["null"], (2, 1), Admissible(size::s1)),
        kind("s", "number of words on each side", &["s1"], (3, 2), Admissible(size::s)),
        kind("sx", "label and words outside", &["s"], (3, 3), Monotonic(summary::sx)),
        kind("sxl", "SX and the word before", &["sx"], (2, 4), Monotonic(summary::sxl)),
        kind("sxr", "SX and the word after", &["sx"], (4, 4), Monotonic(summary::sxr)),
        kind("s1xlr", "S1, label and both neighbours", &["s1"], (0, 4), Monotonic(summary::s1xlr)),
        kind("sxmlr", "SXL joined with SXR", &["sxl", "sxr"], (3, 5), Join),
        kind("b", "SXMLR joined with S1XLR", &["sxmlr", "s1xlr"], (2, 6), Join),
        kind("sxlr", "SX and both neighbours", &["b"], (2, 7), Monotonic(summary::sxlr)),
        kind("f", "filter out rules that cannot finish", &["null"], (6, 2), Monotonic(filter::build)),
        kind("f-exact", "every phrase is just X", &["f"], (6, 5), Monotonic(projection::filter)),
        kind("xbar", "dotted rules merged", &["null"], (8, 3), Monotonic(projection::xbar)),
        kind("coarse", "a small grammar for these words", &["null"], (9, 5), Monotonic(coarse::build)),
        kind("plain", "parent annotation removed", &["null"], (10, 6), Monotonic(projection::plain)),
        kind("true", "the real outside score", &["sxlr", "f-exact", "xbar", "coarse", "plain"], (4, 8), Monotonic(projection::truth)),
    ]
};

impl Kind {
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
