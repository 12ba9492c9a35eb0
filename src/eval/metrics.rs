//! PARSEVAL with the usual conventions of evalb, and the six metrics of Goodman 1996, section 2.2.

use std::ops::Add;

use serde::{Deserialize, Serialize};

use super::right_branching;
use crate::Tree;
use crate::text::{counted, quoted};
use crate::treebank::{ROOT, escape};

/// The tags that PARSEVAL leaves out.
const PUNCTUATION: [&str; 5] = [",", ":", "``", "''", "."];

type Bracket<'a> = (usize, usize, &'a str);

/// How two sets of brackets compare. All add up over sentences.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Matches {
    pub gold: usize,
    pub guessed: usize,
    /// Guessed brackets that are right, label and all.
    pub labelled: usize,
    pub bracketed: usize,
    /// Guessed brackets that cross a gold one.
    pub crossing: usize,
}

/// What a sentence, or any number of them, adds to the scores.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Counts {
    pub sentences: usize,
    pub failed: usize,
    /// Those that had a tree to score, if only a fallback.
    pub scored: usize,
    pub parseval: Matches,
    /// With punctuation, and with every label as it is.
    pub goodman: Matches,
    pub tokens: usize,
    /// The tokens of the parses, without punctuation.
    pub words: usize,
    pub right_tags: usize,
    /// Sentences: with an exact match, no crossing and at most two, under PARSEVAL; and then those that
    /// count in the Labelled, Bracketed and Consistent Brackets Tree Rates.
    pub whole: [usize; 6],
}

/// Percentages, but for the average of crossings.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Scores {
    pub precision: f64,
    pub recall: f64,
    pub f1: f64,
    pub exact_match: f64,
    pub average_crossing: f64,
    pub no_crossing: f64,
    pub two_or_fewer_crossing: f64,
    pub tagging_accuracy: f64,
    pub labelled_recall: f64,
    pub labelled_tree: f64,
    pub bracketed_recall: f64,
    pub bracketed_tree: f64,
    pub consistent_brackets_recall: f64,
    pub consistent_brackets_tree: f64,
}

/// A tree's words, each with its tag if it has one, and its phrases.
fn flatten(tree: &Tree) -> (Vec<(Option<&str>, &str)>, Vec<Bracket<'_>>) {
    let is_tag = |node| node > 0 && tree.word_under(node).is_some();
    let (mut words, mut before) = (Vec::new(), Vec::new());
    for node in 0..tree.len() {
        before.push(words.len());
        words.extend(
            tree.is_word(node).then(|| (is_tag(node - 1).then(|| tree.label(node - 1)), tree.label(node))),
        );
    }
    before.push(words.len());
    let phrases = (0..tree.len())
        .filter(|&node| !(tree.is_word(node) || is_tag(node) || (node == 0 && tree.label(0) == ROOT)));
    let brackets = phrases.map(|node| (before[node], before[tree.end(node)], tree.label(node)));
    (words, brackets.filter(|bracket| bracket.0 < bracket.1).collect())
}

/// Each gold bracket can match only once.
fn shared<T: Ord>(gold: impl Iterator<Item = T>, guess: impl Iterator<Item = T>) -> usize {
    let mut left = std::collections::BTreeMap::new();
    gold.for_each(|bracket| *left.entry(bracket).or_insert(0) += 1);
    guess
        .filter(|bracket| left.get_mut(bracket).is_some_and(|count| std::mem::replace(count, *count - 1) > 0))
        .count()
}

impl Matches {
    pub(super) fn of(gold: &[Bracket<'_>], guess: &[Bracket<'_>]) -> Self {
        let crosses = |a: &Bracket<'_>, b: &Bracket<'_>| a.0 < b.0 && b.0 < a.1 && a.1 < b.1;
        let span = |bracket: &Bracket<'_>| (bracket.0, bracket.1);
        Self {
            gold: gold.len(),
            guessed: guess.len(),
            labelled: shared(gold.iter(), guess.iter()),
            bracketed: shared(gold.iter().map(span), guess.iter().map(span)),
            crossing: guess.iter().filter(|a| gold.iter().any(|b| crosses(a, b) || crosses(b, a))).count(),
        }
    }
}

impl Counts {
    /// Compares a parse, or the lack of one, with the gold tree.
    ///
    /// # Errors
    /// If the two are not of the same sentence.
    pub fn of(gold: &Tree, guess: Option<&Tree>) -> Result<Self, String> {
        let (words, right) = flatten(gold);
        let (found, guessed) = guess.map(flatten).unwrap_or_default();
        if let Some(at) = words.iter().zip(&found).position(|(a, b)| escape(a.1) != escape(b.1)) {
            let [word, other] = [words[at].1, found[at].1].map(quoted);
            return Err(format!("word {} is {word} in the gold tree and {other} in the parse", at + 1));
        }
        if guess.is_some() && words.len() != found.len() {
            let length = counted(words.len(), "word");
            return Err(format!("the gold tree has {length} and the parse has {}", found.len()));
        }
        let counts = |at: &usize| !words[*at].0.is_some_and(|tag| PUNCTUATION.contains(&tag));
        let mut posts = vec![0];
        for at in 0..words.len() {
            posts.push(posts[at] + usize::from(counts(&at)));
        }
        let [gold_kept, guess_kept] = [&right, &guessed].map(|brackets| {
            let moved = brackets.iter().map(|&(start, end, label)| {
                (posts[start], posts[end], if label == "PRT" { "ADVP" } else { label })
            });
            moved.filter(|bracket| bracket.0 < bracket.1).collect::<Vec<_>>()
        });
        let (parseval, goodman) = (Matches::of(&gold_kept, &guess_kept), Matches::of(&right, &guessed));
        let whole = [
            parseval.labelled == parseval.gold.max(parseval.guessed),
            parseval.crossing == 0,
            parseval.crossing <= 2,
            goodman.labelled == goodman.gold,
            goodman.bracketed == goodman.gold,
            goodman.crossing == 0,
        ];
        Ok(Self {
            sentences: 1,
            failed: usize::from(guess.is_none()),
            scored: usize::from(guess.is_some()),
            parseval,
            goodman,
            tokens: words.len(),
            words: (0..found.len()).filter(counts).count(),
            right_tags: (0..found.len()).filter(|at| counts(at) && words[*at].0 == found[*at].0).count(),
            whole: whole.map(|holds| usize::from(holds && guess.is_some())),
        })
    }

    /// For a sentence without a parse that is given a right-branching tree instead.
    pub fn of_fallback(gold: &Tree) -> Self {
        let counts = Self::of(gold, Some(&right_branching(gold))).unwrap_or_default();
        Self { failed: 1, words: 0, right_tags: 0, ..counts }
    }

    pub fn scores(&self) -> Scores {
        let percent = |part: usize, all: usize| 100.0 * part as f64 / all.max(1) as f64;
        let (Self { parseval, goodman, .. }, whole) =
            (self, self.whole.map(|count| percent(count, self.sentences)));
        Scores {
            precision: percent(parseval.labelled, parseval.guessed),
            recall: percent(parseval.labelled, parseval.gold),
            f1: percent(2 * parseval.labelled, parseval.gold + parseval.guessed),
            exact_match: whole[0],
            average_crossing: percent(parseval.crossing, self.scored) / 100.0,
            no_crossing: whole[1],
            two_or_fewer_crossing: whole[2],
            tagging_accuracy: percent(self.right_tags, self.words),
            labelled_recall: percent(goodman.labelled, goodman.gold),
            labelled_tree: whole[3],
            bracketed_recall: percent(goodman.bracketed, goodman.gold),
            bracketed_tree: whole[4],
            consistent_brackets_recall: percent(goodman.guessed - goodman.crossing, goodman.guessed),
            consistent_brackets_tree: whole[5],
        }
    }
}

impl Add for Matches {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            gold: self.gold + other.gold,
            guessed: self.guessed + other.guessed,
            labelled: self.labelled + other.labelled,
            bracketed: self.bracketed + other.bracketed,
            crossing: self.crossing + other.crossing,
        }
    }
}

impl Add for Counts {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            sentences: self.sentences + other.sentences,
            failed: self.failed + other.failed,
            scored: self.scored + other.scored,
            parseval: self.parseval + other.parseval,
            goodman: self.goodman + other.goodman,
            tokens: self.tokens + other.tokens,
            words: self.words + other.words,
            right_tags: self.right_tags + other.right_tags,
            whole: std::array::from_fn(|index| self.whole[index] + other.whole[index]),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::eval::{read_parses, with_words};

    fn counts(gold: &str, guess: &str) -> Result<Counts, String> {
        let [gold, guess] =
            [gold, guess].map(|text| read_parses(text, None).into_result().unwrap().remove(0).1);
        let gold = gold.unwrap();
        Counts::of(&gold, guess.map(|guess| with_words(guess, &gold)).as_ref())
    }

    const GOLD: &str =
        "( (S (NP-SBJ (PRP we)) (VP (VB go) (PRT (RP up)) (NP (-NONE- *)) (NP (DT the) (NN hill))) (. .)))";

    #[test]
    fn a_worked_example() {
        let guess = "(ROOT (S (NP (NP (PRP we))) (VP (VB go) (X (ADVP (RB up)) (DT the)) (NN hill) (. .))))";
        let found = counts(GOLD, guess).unwrap();
        assert_eq!(found.parseval, Matches { gold: 5, guessed: 6, labelled: 4, bracketed: 4, crossing: 1 });
        assert_eq!(found.goodman, Matches { gold: 5, guessed: 6, labelled: 2, bracketed: 3, crossing: 1 });
        assert_eq!((found.words, found.right_tags, found.whole), (5, 4, [0, 0, 1, 0, 0, 0]));
        let scores = (found + counts(GOLD, "(())").unwrap()).scores();
        assert!(
            (scores.recall - 40.0).abs() + (scores.f1 - 50.0).abs() + (scores.average_crossing - 1.0).abs()
                < 1e-9
        );
    }

    #[test]
    fn parses_of_tags_are_scored_and_other_sentences_are_not() {
        assert_eq!(
            counts(GOLD, "(ROOT (S (NP-SBJ PRP) (VP VB (PRT RP) (NP DT NN)) .))").unwrap().whole,
            [1; 6]
        );
        assert_eq!(counts("(S (A x x) (C x x))", "(S (A x x) (B x x (E )))").unwrap().parseval.labelled, 2);
        assert_eq!(
            counts(GOLD, "(S (PRP we) (VB run))").unwrap_err(),
            "word 2 is “go” in the gold tree and “run” in the parse"
        );
        assert!(counts(GOLD, "(S (PRP we))").unwrap_err().starts_with("the gold tree has 6 words"));
    }
}
