//! A trigram hidden Markov model that gives each word its tag. Its constants were set on `dev.mrg`.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::guesser::{Distribution, Guesser, TagCounts, blend};
use super::table::{Name, Row};
use super::{Tag, Tritags};
use crate::grammar::Symbol;
use crate::sort::Sort;

/// Words seen at most this often teach the guesser.
const RARE: u64 = 10;
/// How many observations of a known word the guess from its spelling is worth.
const GUESS_WEIGHT: f64 = 0.5;
/// A tag is tried if its probability for the word is at least this share of the likeliest tag's.
const CANDIDATE_SHARE: f64 = 1e-3;
/// However many tags a model has, no more than these are tried for one word.
const CANDIDATES: usize = 16;

#[derive(Debug)]
pub struct Tagger {
    lexicon: FxHashMap<Name, TagCounts>,
    guesser: Guesser,
}

/// For the tags of two neighbouring words: the best score so far, and the tag before them.
type Column = BTreeMap<[Tag; 2], (f64, Tag)>;

impl Tagger {
    pub fn new(words: Vec<(Symbol, Row)>) -> Self {
        let mut tagger = Self { lexicon: FxHashMap::default(), guesser: Guesser::default() };
        tagger.lexicon.reserve(words.iter().map(|(_, row)| row.0.len()).sum());
        for (tag, row) in words {
            for (word, count) in row.0.into_iter().filter(|cell| cell.1 > 0) {
                tagger.lexicon.entry(word).or_default().push((tag, count));
            }
        }
        tagger.guesser = Guesser::taught(tagger.words_up_to(RARE));
        // A treebank without rare words has to teach with all that it has.
        if tagger.guesser.is_empty() {
            tagger.guesser = Guesser::taught(tagger.words_up_to(u64::MAX));
        }
        tagger
    }

    pub fn knows(&self, word: &str) -> bool {
        self.lexicon.contains_key(word)
    }

    /// For each tag, its commonest words: at least one, and at most `most`.
    pub fn usual_words(&self, most: usize) -> BTreeMap<Symbol, Vec<&str>> {
        let mut pairs = Vec::new();
        for (word, tags) in &self.lexicon {
            pairs.extend(tags.iter().map(|&(tag, count)| (count, word, tag)));
        }
        pairs.arrange_by(|a, b| b.0.cmp(&a.0).then(a.1.cmp(b.1)));
        let mut usual: BTreeMap<Symbol, Vec<&str>> = BTreeMap::new();
        for (_, word, tag) in pairs {
            let words = usual.entry(tag).or_default();
            words.extend((words.len() < most).then_some(&**word));
        }
        usual
    }

    /// The most probable tags, and the number of scores calculated.
    pub fn tag(&self, words: &[&str], tritags: &Tritags) -> (Vec<Symbol>, u64) {
        let candidates = |(position, word): (usize, &&str)| {
            self.candidates(word, starts_sentence(&words[..position]), tritags)
        };
        best_tags(words.iter().enumerate().map(candidates).collect(), tritags)
    }

    /// The words that were seen at most so often, in no order.
    pub fn words_up_to(&self, most: u64) -> impl Iterator<Item = (&Name, &TagCounts)> {
        self.lexicon
            .iter()
            .filter(move |(_, tags)| tags.iter().map(|tag| u64::from(tag.1)).sum::<u64>() <= most)
    }

    pub fn seen(&self, word: &str) -> Option<Distribution> {
        self.lexicon.get(word).map(|tags| tags.iter().map(|&(tag, count)| (tag, count.into())).collect())
    }

    pub fn guess(&self, word: &str) -> Distribution {
        self.guesser.guess(word)
    }

    /// The tags worth trying, each with log p(word | tag) up to a constant.
    fn candidates(&self, word: &str, starts_sentence: bool, tritags: &Tritags) -> Vec<(Tag, f64)> {
        let mut counts = self.seen(word).unwrap_or_default();
        let mut prior = self.guesser.guess(word);
        // A capital says little at the start of a sentence, and something elsewhere.
        let lower = word.to_lowercase();
        if let Some(lower) = self.seen(&lower).filter(|_| lower != word) {
            if starts_sentence {
                for (tag, count) in lower {
                    *counts.entry(tag).or_default() += count;
                }
            } else {
                prior = blend(&blend(&lower, &Distribution::new(), 0.0), &prior, 1.0);
            }
        }
        let mut tags: Vec<_> = blend(&counts, &prior, GUESS_WEIGHT).into_iter().collect();
        tags.arrange_by(|a, b| b.1.total_cmp(&a.1));
        let floor = tags.first().map_or(0.0, |best| best.1 * CANDIDATE_SHARE);
        let likely = tags.into_iter().take(CANDIDATES).filter(|&(_, p)| p >= floor);
        likely.map(|(tag, p)| (Some(tag), libm::log(p / tritags.unigram(Some(tag))))).collect()
    }
}

/// The Viterbi algorithm over the candidates of each word, with log p(word | tag). Returns its number of events too.
pub fn best_tags(mut words: Vec<Vec<(Tag, f64)>>, tritags: &Tritags) -> (Vec<Symbol>, u64) {
    let mut events = 0;
    let mut columns = vec![Column::from([([None, None], (0.0, None))])];
    words.push(vec![(None, 0.0)]);
    for (position, candidates) in words.iter().enumerate() {
        let mut column = Column::new();
        for (&[first, second], &(score, _)) in &columns[position] {
            for &(third, emission) in candidates {
                events += 1;
                let score = score + libm::log(tritags.probability([first, second, third])) + emission;
                let best = column.entry([second, third]).or_insert((score, first));
                if score > best.0 {
                    *best = (score, first);
                }
            }
        }
        columns.push(column);
    }
    let ends = columns[words.len()].iter().max_by(|a, b| a.1.0.total_cmp(&b.1.0));
    let mut pair = ends.map_or([None, None], |(&pair, _)| pair);
    let mut tags = Vec::new();
    for column in columns[2..].iter().rev() {
        tags.extend(pair[0]);
        pair = [column[&pair].1, pair[0]];
    }
    tags.reverse();
    (tags, events)
}

pub fn starts_sentence(before: &[&str]) -> bool {
    before.last().is_none_or(|last| matches!(*last, "\"" | "“" | "``" | ":" | "." | "?" | "!"))
}

#[cfg(test)]
#[cfg(feature = "english")]
mod tests {
    use crate::{Grammar, read_treebank, test_data};

    /// The share of the tokens that get the treebank's tag.
    fn accuracy(file: &str) -> Option<f64> {
        let trees = read_treebank(&test_data::read(file)?).into_result().unwrap();
        let english = Grammar::builtin("english").unwrap();
        let tagger = english.tagger().unwrap();
        // Right and all, for unknown words and for known ones.
        let mut counts = [[0.0; 2]; 2];
        for tree in &trees {
            let (gold, words): (Vec<_>, Vec<_>) = tree.tagged_words().unzip();
            let (tags, _) = tagger.tag(&words, &english.statistics().tritags);
            assert_eq!(tags.len(), words.len());
            for ((tag, gold), word) in tags.into_iter().zip(gold).zip(words) {
                let [right, all] = &mut counts[usize::from(tagger.knows(word))];
                *right += f64::from(english.trie().symbols().name(tag) == gold);
                *all += 1.0;
            }
        }
        let [unknown, known] = counts;
        let accuracy = (unknown[0] + known[0]) / (unknown[1] + known[1]);
        println!(
            "{file}: {accuracy:.4} of {}; unknown words: {:.4} of {}",
            unknown[1] + known[1],
            unknown[0] / unknown[1],
            unknown[1]
        );
        Some(accuracy)
    }

    #[test]
    fn tagger_accuracy_on_dev() {
        assert!(accuracy("masc/dev.mrg").is_none_or(|accuracy| accuracy >= 0.93));
    }

    #[test]
    fn tagger_accuracy_on_test() {
        assert!(accuracy("masc/test.mrg").is_none_or(|accuracy| accuracy >= 0.93));
    }
}
