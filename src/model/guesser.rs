//! Guesses the tag of a word from its shape and its last letters.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::table::Name;
use crate::grammar::Symbol;

/// Counts or probabilities by tag. Sorted, so that sums do not depend on the order of a hash.
pub type Distribution = BTreeMap<Symbol, f64>;

/// How often a word had each of its tags. Few words have more than two.
pub type TagCounts = SmallVec<[(Symbol, u32); 2]>;

const SUFFIX_LETTERS: usize = 5;
/// How many observations the guess from one letter fewer is worth.
const SHORTER_SUFFIX_WEIGHT: f64 = 6.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Lower,
    Hyphenated,
    Capitalised,
    Capitals,
    Number,
    Alphanumeric,
    Punctuation,
}

pub fn shape(word: &str) -> Shape {
    // Most words are like this, and it is quick to see.
    if !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_lowercase()) {
        return Shape::Lower;
    }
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

/// The last letters of a word, backwards and padded with zeros.
type Ending = [char; SUFFIX_LETTERS];

fn ending(word: &str) -> Ending {
    let mut letters = word.chars().rev().flat_map(char::to_lowercase);
    std::array::from_fn(|_| letters.next().unwrap_or('\0'))
}

#[derive(Debug, Default)]
pub struct Guesser {
    by_shape: FxHashMap<Shape, Distribution>,
    /// Longer endings are counted only when a word asks for them, which keeps loading quick.
    by_last_letter: FxHashMap<(Shape, char), Vec<(Ending, Symbol)>>,
    all: Distribution,
}

impl Guesser {
    /// Only rare words should teach it: new words resemble them.
    pub fn taught<'a>(words: impl Iterator<Item = (&'a Name, &'a TagCounts)>) -> Self {
        let mut guesser = Self::default();
        for (word, tags) in words {
            guesser.learn(word, tags);
        }
        for (&tag, count) in guesser.by_shape.values().flatten() {
            *guesser.all.entry(tag).or_default() += count;
        }
        guesser
    }

    fn learn(&mut self, word: &str, tags: &TagCounts) {
        let (shape, ending) = (shape(word), ending(word));
        let of_shape = self.by_shape.entry(shape).or_default();
        let of_letter = self.by_last_letter.entry((shape, ending[0])).or_default();
        for &(tag, _) in tags {
            *of_shape.entry(tag).or_default() += 1.0;
            of_letter.push((ending, tag));
        }
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    /// p(tag | word), with each longer ending refining the guess from the shorter one.
    pub fn guess(&self, word: &str) -> Distribution {
        let (shape, ending) = (shape(word), ending(word));
        let mut by_length: [Distribution; SUFFIX_LETTERS] = Default::default();
        for (other, tag) in self.by_last_letter.get(&(shape, ending[0])).into_iter().flatten() {
            let shared =
                ending.iter().zip(other).take_while(|(own, other)| own == other && **own != '\0').count();
            for counts in &mut by_length[..shared] {
                *counts.entry(*tag).or_default() += 1.0;
            }
        }
        let start = blend(&self.all, &Distribution::new(), 0.0);
        let counts = self.by_shape.get(&shape).into_iter().chain(&by_length);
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
