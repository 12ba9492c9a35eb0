//! The rules for a word in a grammar with split labels: p(word | kind of tag). The constants were set on `dev.mrg`.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::guesser::{Distribution, TagCounts, blend, shape};
use super::table::Row;
use super::word_list::{Classes, Signature, WordList};
use super::{Tagger, Tritags};
use crate::grammar::{Pcfg, Symbol};
use crate::sort::Sort;

/// A model file has the expected count of a word under a kind of tag in so many parts.
pub const PARTS_OF_A_COUNT: f32 = 10.0;
/// No word has a space, and every class of words has.
const CLASS: &str = "rare ";
/// A tag is tried if its probability for the word is at least this share of the likeliest tag's, up to so many.
const CANDIDATE_SHARE: f64 = 1e-4;
const CANDIDATES: usize = 12;
/// Words seen at most this often teach which tags go with the classes of the word list.
const TEACHING: u64 = 50;
/// How many observations each guess is worth: that from a word's spelling beside that from its classes, both beside the
/// word's own counts, the spelling alone beside those, and the kinds of rare words beside a word's own.
const SPELLING_WEIGHT: f64 = 2.0;
const LISTED_WEIGHT: f64 = 6.0;
const UNLISTED_WEIGHT: f64 = 0.5;
const RARE_KINDS_WEIGHT: f32 = 2.0;
/// The share by which a word's weights are drawn towards those that it would have if its tag had one kind.
const SMOOTHING: f32 = 0.1;

/// What a rare word is counted as: its shape, and its last two letters.
pub fn word_class(word: &str) -> String {
    let letters: Vec<char> =
        word.chars().rev().take(2).flat_map(char::to_lowercase).filter(char::is_ascii_alphabetic).collect();
    format!("{CLASS}{:?} -{}", shape(word), letters.iter().rev().collect::<String>()).to_lowercase()
}

pub fn is_word_class(word: &str) -> bool {
    word.starts_with(CLASS)
}

/// For each kind of a tag, p(kind | tag, word) / p(kind | tag), from the counts of the word, of rare words and of all.
pub fn kind_weights(word: &[f32], rare: &[f32], all: &[f32]) -> Vec<f32> {
    let [words, rares, alls] = [word, rare, all].map(|counts| counts.iter().sum::<f32>());
    let weight = |kind: usize| {
        let anywhere = (all[kind] + 0.1) / (alls + 0.1 * all.len() as f32);
        let prior = (rare[kind] + 5.0 * anywhere) / (rares + 5.0);
        (1.0 - SMOOTHING) * (word[kind] + RARE_KINDS_WEIGHT * prior) / (words + RARE_KINDS_WEIGHT) / anywhere
            + SMOOTHING
    };
    (0..all.len()).map(weight).collect()
}

/// The counts of the rare words in a row, and of all its words.
fn rare_and_all(row: &Row) -> [f32; 2] {
    let (mut rare, mut all) = (0.0, 0.0);
    for (word, parts) in row.cells() {
        let count = *parts as f32 / PARTS_OF_A_COUNT;
        all += count;
        if is_word_class(word) {
            rare += count;
        }
    }
    [rare, all]
}

/// The kinds of one tag, with the counts of rare words and of all words under each.
#[derive(Debug, Default)]
struct Kinds {
    symbols: Vec<Symbol>,
    rare: Vec<f32>,
    all: Vec<f32>,
}

#[derive(Debug, Default)]
pub struct Lexicon {
    tags: BTreeMap<Symbol, Kinds>,
    /// By symbol: whether it is one of those kinds.
    is_tag: Vec<bool>,
    /// For each kind of tag, the count of each word in lower case or class of words.
    counts: BTreeMap<Symbol, Row>,
    list: WordList,
    /// The tags of the treebank's words, by their signatures and whether they have a capital.
    listed: FxHashMap<(Signature, bool), Distribution>,
}

impl Lexicon {
    pub fn new(pcfg: &Pcfg, tagger: &Tagger, words: Vec<(Symbol, Row)>, classes: &Classes) -> Self {
        let is_tag = vec![false; pcfg.symbols.len()];
        let mut lexicon = Self { is_tag, list: WordList::new(classes), ..Self::default() };
        let mut totals = vec![[0.0; 2]; pcfg.symbols.len()];
        for (kind, row) in words {
            totals[kind.index()] = rare_and_all(&row);
            lexicon.counts.insert(kind, row);
        }
        for rule in &pcfg.rules {
            if let [tag] = rule.rhs[..]
                && pcfg.symbols.is_terminal(tag)
            {
                let (kinds, [rare, all]) = (lexicon.tags.entry(tag).or_default(), totals[rule.lhs.index()]);
                lexicon.is_tag[rule.lhs.index()] = true;
                kinds.symbols.push(rule.lhs);
                kinds.rare.push(rare);
                kinds.all.push(all);
            }
        }
        for (word, tags) in tagger.words_up_to(TEACHING) {
            lexicon.learn(word, tags);
        }
        lexicon
    }

    fn learn(&mut self, word: &str, tags: &TagCounts) {
        let Some(signature) = self.signature(word) else { return };
        let taught = self.listed.entry(signature).or_default();
        for (tag, _) in tags {
            *taught.entry(*tag).or_default() += 1.0;
        }
    }

    pub fn is_tag(&self, symbol: Symbol) -> bool {
        self.is_tag.get(symbol.index()) == Some(&true)
    }

    /// Each kind with its tag.
    pub fn kinds(&self) -> impl Iterator<Item = (Symbol, Symbol)> {
        self.tags.iter().flat_map(|(&tag, kinds)| kinds.symbols.iter().map(move |&kind| (kind, tag)))
    }

    fn signature(&self, word: &str) -> Option<(Signature, bool)> {
        let lower = word.to_lowercase();
        Some((self.list.signature(&lower)?, lower != word))
    }

    /// p(tag | word), and how often the word was seen. Its counts are added to a guess from its spelling and its classes.
    fn tags_of(&self, tagger: &Tagger, word: &str) -> (Distribution, f64) {
        let (counts, guess) = (tagger.seen(word).unwrap_or_default(), tagger.guess(word));
        let tags = match self.signature(word).and_then(|signature| self.listed.get(&signature)) {
            Some(listed) => blend(&counts, &blend(listed, &guess, SPELLING_WEIGHT), LISTED_WEIGHT),
            None => blend(&counts, &guess, UNLISTED_WEIGHT),
        };
        (tags, counts.values().sum())
    }

    /// The tags worth trying for a word, or only the `pinned` one, each with p(word | tag). The likeliest is first.
    pub fn candidates(
        &self,
        (tagger, tritags): (&Tagger, &Tritags),
        word: &str,
        starts_sentence: bool,
        pinned: Option<Symbol>,
    ) -> Vec<(Symbol, f64)> {
        let ((mut tags, mut seen), lower) = (self.tags_of(tagger, word), word.to_lowercase());
        if lower != word && (tagger.knows(&lower) || self.list.signature(&lower).is_some()) {
            // A capital says little at the start of a sentence, and more elsewhere.
            let (lower_tags, lower_seen) = self.tags_of(tagger, &lower);
            let weight = if starts_sentence { (lower_seen + 3.0) / (seen + 1.0) } else { 0.2 / (seen + 1.0) };
            (tags, seen) =
                (blend(&tags, &lower_tags, weight), seen + if starts_sentence { lower_seen } else { 0.0 });
        }
        let mut tags: Vec<(Symbol, f64)> = match pinned {
            Some(tag) => vec![(tag, tags.get(&tag).copied().unwrap_or(0.0).max(CANDIDATE_SHARE))],
            None => tags.into_iter().collect(),
        };
        tags.arrange_by(|a, b| b.1.total_cmp(&a.1));
        let floor = tags.first().map_or(0.0, |best| best.1 * CANDIDATE_SHARE);
        let likely = tags.into_iter().take(CANDIDATES).filter(|tag| tag.1 >= floor);
        let occurrences = |tag| tritags.occurrences(Some(tag)) + 1.0;
        likely.map(|(tag, share)| (tag, (share * seen.max(0.5) / occurrences(tag)).min(1.0))).collect()
    }

    /// p(word | kind) for each kind of the tag, given p(word | tag).
    pub fn rules(&self, word: &str, (tag, probability): (Symbol, f64)) -> Vec<(Symbol, f64)> {
        let Some(Kinds { symbols, rare, all }) = self.tags.get(&tag) else { return Vec::new() };
        let counts_of = |word: String| {
            let parts = |kind| self.counts.get(kind).map_or(0, |row| row.count(&word));
            let counts: Vec<f32> = symbols.iter().map(|kind| parts(kind) as f32 / PARTS_OF_A_COUNT).collect();
            counts.iter().any(|&count| count > 0.0).then_some(counts)
        };
        let counts = counts_of(word.to_lowercase())
            .or_else(|| counts_of(word_class(word)))
            .unwrap_or_else(|| vec![0.0; symbols.len()]);
        let weights = symbols.iter().zip(kind_weights(&counts, rare, all));
        weights.map(|(&kind, weight)| (kind, (probability * f64::from(weight)).min(1.0))).collect()
    }
}
