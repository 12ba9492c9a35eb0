//! Best-first parsing: the figures of merit of Caraballo and Charniak 1998, as logarithms.
//!
//! A figure guesses how likely an item is to be in a parse. It is not a bound, so the first parse
//! need not be the best. The figures run here in the same loop as A*: the inside score is that of the
//! best derivation, where the paper sums them, and dotted rules wait on the agenda too.

mod factor;

use factor::{Context, Factor};

use crate::Sentence;
use crate::search::{Candidate, Explanation, Priority, Term};

/// One line of the catalogue.
#[derive(Debug)]
pub struct Kind {
    /// As in `fom:trigram`.
    pub name: &'static str,
    pub summary: &'static str,
    /// The figure is the product of these.
    factors: &'static [Factor],
}

/// Every figure of merit. Menus, help and the names of strategies come from here.
pub static CATALOGUE: [Kind; 4] = {
    use Factor::{Inside, Label, LeftBoundary, PerWord, RightBoundary, Tritags};
    [
        // Section 3.1: β
        Kind { name: "straight", summary: "inside score alone", factors: &[Inside] },
        // Section 3.2: β^(1 / width)
        Kind { name: "normalized", summary: "inside per word", factors: &[Inside, PerWord] },
        // Section 3.3: p(N) β / T
        Kind { name: "trigram", summary: "inside against chance", factors: &[Inside, Label, Tritags] },
        // Section 5.2 and footnote 2: p(N | tag before) β [p(tag after | N) / p(tag after)] / T
        Kind {
            name: "boundary-trigram",
            summary: "with neighbours",
            factors: &[Inside, LeftBoundary, RightBoundary, Tritags],
        },
    ]
};

/// A figure of merit for one sentence.
pub struct BestFirst {
    factors: &'static [Factor],
    context: Context,
}

impl BestFirst {
    pub fn new(kind: &Kind, sentence: &Sentence) -> Self {
        Self { factors: kind.factors, context: Context::new(sentence) }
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

    fn explain(&self, candidate: &Candidate) -> Explanation {
        let terms: Vec<Term> =
            self.factors(candidate).iter().map(|&factor| self.context.term(factor, candidate)).collect();
        Explanation::Sum(terms)
    }
}

#[cfg(test)]
mod tests;
