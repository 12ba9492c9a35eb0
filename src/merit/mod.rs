//! Best-first parsing: the figures of merit of Caraballo and Charniak 1998, as logarithms.
//!
//! A figure guesses how likely an item is to be in a parse. It is not a bound, so the first parse
//! need not be the best. The paper's way of running them is in `search/sums.rs`.

mod factor;

pub use factor::{Context, Factor};

use crate::Sentence;
use crate::search::{Candidate, Explanation, Priority};

/// One line of the catalogue.
#[derive(Debug)]
pub struct Kind {
    /// As in `fom:trigram`.
    pub name: &'static str,
    /// A few plain words that can follow “guessing from”.
    pub summary: &'static str,
    /// Whether it is sharp enough to be quick on a word-level grammar.
    pub suits_words: bool,
    /// The figure is the product of these.
    factors: &'static [Factor],
}

impl Kind {
    pub(crate) fn needs_left_outside(&self) -> bool {
        self.factors.contains(&Factor::LeftOutside)
    }
}

/// Every figure of merit. Menus, help and the names of strategies come from here.
#[rustfmt::skip]
pub static CATALOGUE: [Kind; 9] = {
    use Factor::{
        ExactInside, ExactOutside, Inside, Label, LeftBoundary, LeftOutside, PerPrefixWord, PerWord, PrefixTritags,
        RightBoundary, Total, Tritags,
    };
    const fn kind(name: &'static str, summary: &'static str, factors: &'static [Factor]) -> Kind {
        Kind { name, summary, suits_words: false, factors }
    }
    const fn for_words(mut kind: Kind) -> Kind {
        kind.suits_words = true;
        kind
    }
    [
        // Section 3.1: β
        kind("straight", "an item’s own score alone", &[Inside]),
        // Section 3.2: β^(1 / (k − j))
        kind("normalized", "its score per word", &[Inside, PerWord]),
        // Section 3.3: p(N) β / T
        for_words(kind("trigram", "its score against chance", &[Inside, Label, Tritags])),
        // Section 4.1: (αL β)^(1 / k)
        kind("normalized-left", "all the words so far, per word", &[Inside, LeftOutside, PerPrefixWord]),
        // Section 4.2: αL β / p(tags 0 to k − 1)
        kind("prefix", "all the words so far, against chance", &[Inside, LeftOutside, PrefixTritags]),
        // Section 5.3: p(N | tag before) p(tag after | N) / p(tag after)
        kind("boundary-only", "the neighbouring words alone", &[LeftBoundary, RightBoundary]),
        // Section 5.1: p(N | tag before) β / T
        for_words(kind("left-boundary", "its score and the word before", &[Inside, LeftBoundary, Tritags])),
        // Section 5.2 and footnote 2: p(N | tag before) β [p(tag after | N) / p(tag after)] / T
        for_words(kind("boundary-trigram", "its score and its neighbours", &[Inside, LeftBoundary, RightBoundary, Tritags])),
        // Section 3.1: αβ / p(sentence), which takes a whole parse to work out
        for_words(kind("ideal", "its exact chance of being in the parse", &[ExactInside, ExactOutside, Total])),
    ]
};

pub static BOUNDARY_TRIGRAM: &Kind = &CATALOGUE[7];

/// A figure of merit for one sentence.
pub struct BestFirst {
    factors: &'static [Factor],
    context: Context,
}

impl BestFirst {
    pub fn new(kind: &Kind, sentence: &Sentence) -> Self {
        let exact = kind.factors.iter().any(|factor| factor.is_exact());
        Self { factors: kind.factors, context: Context::new(sentence, exact) }
    }

    /// A word is certain to be in any parse, so its figure is its inside probability, 1.
    fn factors(&self, candidate: &Candidate) -> &'static [Factor] {
        if self.context.is_word(candidate.item) { &[Factor::Inside] } else { self.factors }
    }
}

impl Priority for BestFirst {
    fn of(&self, candidate: &Candidate) -> f64 {
        self.factors(candidate).iter().map(|&factor| self.context.value(factor, candidate)).sum()
    }

    fn needs_left_outside(&self) -> bool {
        self.factors.contains(&Factor::LeftOutside)
    }

    fn events(&self) -> u64 {
        self.context.events()
    }

    fn table_bytes(&self) -> u64 {
        self.context.table_bytes()
    }

    fn prepare(&mut self) -> Option<f64> {
        self.context.exact.as_mut()?.prepare()
    }

    fn explain(&self, candidate: &Candidate) -> Explanation {
        let term = |&factor| self.context.term(factor, candidate);
        Explanation::Sum(self.factors(candidate).iter().map(term).collect())
    }
}

#[cfg(test)]
mod tests;
