//! Every parse of a sentence: their number, and the most probable.

use std::fmt;

use crate::exhaustive::Viterbi;
use crate::limits::{self, Budget};
use crate::parses::{Count, Counter, Forest, Ranking};
use crate::{Sentence, Tree};

/// One of a sentence's parses.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Parse {
    /// The tree, in the grammar's own rules.
    pub tree: Tree,
    /// The natural log of its probability.
    pub log_prob: f64,
    /// Its probability over the sentence's, unless [`Sentence::log_probability`] has none. Where labels are split, this
    /// adds up all their kinds, and `log_prob` only the best.
    pub share: Option<f64>,
}

/// The exact number of a sentence's parses. It is written in decimal digits, or as `infinite`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseCount(Count);

impl ParseCount {
    /// Whether a parse holds a cycle of rules, which it can go round any number of times.
    pub fn is_infinite(&self) -> bool {
        self.0 == Count::Infinite
    }
}

impl fmt::Display for ParseCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Count::Finite(count) = &self.0 { count.fmt(f) } else { f.pad("infinite") }
    }
}

impl Sentence {
    /// The most parses that [`Self::best_parses`] lists.
    pub const MOST_PARSES: usize = limits::PARSES;

    /// The `count` most probable parses, best first, or all of them if there are fewer. Parses that tie come in
    /// an order of their own, so the first need not be the one that a [`Parser`](crate::Parser) returns.
    ///
    /// `None` if `count` is above [`Self::MOST_PARSES`], the table would take more than 2 GB, or the
    /// sentence has [brackets](crate::Input::Bracketed).
    ///
    /// ```
    /// use chartwalk::{Grammar, Input};
    ///
    /// let sentence = Grammar::builtin("attachment").unwrap().sentence("she saw the man with a telescope", Input::Words)?;
    /// let parses = sentence.best_parses(10).unwrap();
    /// assert_eq!(sentence.count_parses().unwrap().to_string(), "2");
    /// assert!((parses[1].share.unwrap() - 0.4).abs() < 1e-9);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn best_parses(&self, count: usize) -> Option<Vec<Parse>> {
        if count > Self::MOST_PARSES || self.has_brackets() {
            return None;
        }
        self.best_parses_in(self.forest()?, count)
    }

    pub(crate) fn best_parses_in(&self, forest: Forest, count: usize) -> Option<Vec<Parse>> {
        let mut ranking = Ranking::new(forest);
        while ranking.found() < count && ranking.advance() {}
        let total = self.log_probability();
        let parse = |rank| {
            let nodes = ranking.parse(rank);
            let log_prob = nodes[0].inside;
            let share = total.map(|total| libm::exp(ranking.total(rank) - total).min(1.0));
            Some(Parse { tree: self.tree(nodes)?, log_prob, share })
        };
        (0..ranking.found()).map(parse).collect()
    }

    /// `None` if the table would take more than 2 GB, the number has more than 9,000 digits, or the sentence has brackets.
    pub fn count_parses(&self) -> Option<ParseCount> {
        if self.has_brackets() {
            return None;
        }
        let count = Counter::default().work(&self.forest()?, usize::MAX)?;
        (count != Count::TooLarge).then_some(ParseCount(count))
    }

    pub(super) fn forest(&self) -> Option<Forest> {
        Some(Forest::new(self, Viterbi::fill(self, Budget::default().table_bytes)?))
    }
}
