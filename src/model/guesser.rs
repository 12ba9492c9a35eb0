//! Guesses the tag of a word from its shape and its last letters.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::grammar::Symbol;

/// Counts or probabilities by tag. Sorted, so that sums do not depend on the order of a hash.
pub type Distribution = BTreeMap<Symbol, f64>;

const SUFFIX_LETTERS: usize = 5;
/// How many observations the guess from one letter fewer is worth.
const SHORTER_SUFFIX_WEIGHT: f64 = 6.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Shape {
    Lower,
    Hyphenated,
    Capitalised,
    Capitals,
    Number,
    Alphanumeric,
    Punctuation,
}

fn shape(word: &str) -> Shape {
    match (word.contains(char::is_alphabetic), word.contains(char::is_numeric)) {
        (true, true) => Shape::Alphanumeric,
        (false, true) => Shape::Number,
        (false, false) => Shape::Punctuation,
        _ if word.starts_with(char::is_uppercase) && !word.contains(char::is_lowercase) => Shape::Capitals,
        _ if word.starts_with(char::is_uppercase) => Shape::Capitalised,
        _ if word.contains('-') => Shape::Hyphenated,
        _ => Shape::Lower,
    }
}

/// The word's shape with each of its endings, from the empty one to the longest.
fn clues(word: &str) -> impl Iterator<Item = (Shape, String)> {
    let starts = word.char_indices().rev().take(SUFFIX_LETTERS).map(|(start, _)| start);
    let shape = shape(word);
    std::iter::once(word.len()).chain(starts).map(move |start| (shape, word[start..].to_lowercase()))
}

#[derive(Debug, Default)]
pub struct Guesser {
    all: Distribution,
    by_clue: FxHashMap<(Shape, String), Distribution>,
}

impl Guesser {
    /// Notes that a word can have a tag. Only rare words should be taught: new words resemble them.
    pub fn learn(&mut self, word: &str, tag: Symbol) {
        *self.all.entry(tag).or_default() += 1.0;
        for clue in clues(word) {
            *self.by_clue.entry(clue).or_default().entry(tag).or_default() += 1.0;
        }
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    /// p(tag | word), with each longer ending refining the guess from the shorter one.
    pub fn guess(&self, word: &str) -> Distribution {
        let counts = clues(word).map_while(|clue| self.by_clue.get(&clue));
        let start = blend(&self.all, &Distribution::new(), 0.0);
        counts.fold(start, |shorter, counts| blend(counts, &shorter, SHORTER_SUFFIX_WEIGHT))
    }
}

/// The relative frequencies of `counts`, after adding `weight` observations shared out as `prior`.
pub fn blend(counts: &Distribution, prior: &Distribution, weight: f64) -> Distribution {
    let total = counts.values().sum::<f64>() + weight;
    let mut blended: Distribution = prior.iter().map(|(&tag, p)| (tag, p * weight / total)).collect();
    for (&tag, count) in counts {
        *blended.entry(tag).or_default() += count / total;
    }
    blended
}
