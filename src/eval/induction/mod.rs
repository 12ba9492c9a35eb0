//! Inside-outside training that is constrained to a treebank's brackets and ignores its labels
//! (Pereira and Schabes 1992, as repeated in Goodman 1996, section 5.1).
//!
//! The grammar has every rule `A → B C` and `A → tag`, so it is kept as dense arrays. Symbol 0 is the start.

mod decode;

use std::fmt::Write;

use oorandom::Rand64;

use crate::Tree;
use crate::exhaustive::spans;
use crate::grammar::{Symbol, Symbols, quote};
use crate::model::{Analysis, Transforms};
use crate::search::Item;

/// The work grows with the cube of this.
pub const MOST_NONTERMINALS: usize = 40;
/// Probabilities are not logarithms here, and those of a longer sentence could be too small for a float.
pub const MOST_WORDS: usize = 60;

type Span = (usize, usize);

/// A sentence's tags, with the spans that cross none of its brackets.
#[derive(Clone, Debug)]
struct Bracketed {
    tags: Vec<Symbol>,
    /// Narrow ones first.
    spans: Vec<Span>,
}

impl Bracketed {
    fn new(tags: Vec<Symbol>, brackets: &[Span]) -> Self {
        let crosses = |a: Span, b: Span| a.0 < b.0 && b.0 < a.1 && a.1 < b.1;
        let fits =
            |&span: &Span| !brackets.iter().any(|&bracket| crosses(span, bracket) || crosses(bracket, span));
        Self { spans: spans(tags.len()).filter(fits).collect(), tags }
    }
}

pub struct Induction {
    symbols: Symbols,
    sentences: Vec<Bracketed>,
    /// The number of nonterminals.
    size: usize,
    /// A row for each left side: first `B C` at B × size + C, and then each tag by its symbol's index.
    weights: Vec<Vec<f64>>,
}

/// By cell, and then by nonterminal. A span that is not allowed has an empty list.
struct Insides {
    scores: Vec<Vec<f64>>,
    /// For each pair of nonterminals, the sum over splits of the product of their inside probabilities.
    pairs: Vec<Vec<f64>>,
}

fn cell((start, end): Span) -> usize {
    Item::cell_of(start, end)
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn add_scaled(sums: &mut [f64], factor: f64, values: &[f64]) {
    sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += factor * value);
}

fn normalise(row: &mut [f64]) {
    let sum: f64 = row.iter().sum();
    for weight in row.iter_mut() {
        *weight /= sum;
    }
}

impl Induction {
    /// Starts from random weights. Trees of more than [`MOST_WORDS`] words are left out.
    pub fn new<'a>(trees: impl IntoIterator<Item = &'a Tree>, nonterminals: usize, seed: u64) -> Self {
        let (mut all, mut symbols, size) =
            (Symbols::default(), Symbols::default(), nonterminals.clamp(1, MOST_NONTERMINALS));
        let trees = trees.into_iter().filter(|tree| tree.leaves().count() <= MOST_WORDS);
        let sentences = trees.map(|tree| {
            let analysis = Analysis::of(tree, Transforms::default(), &mut all);
            let brackets: Vec<Span> =
                analysis.spans().into_iter().map(|(_, span)| (span.start, span.end)).collect();
            let tags = analysis.tags.iter().map(|&tag| symbols.intern(all.name(tag), true)).collect();
            Bracketed::new(tags, &brackets)
        });
        let (sentences, mut random) = (sentences.collect(), Rand64::new(seed.into()));
        let mut weights: Vec<Vec<f64>> = (0..size)
            .map(|_| (0..size * size + symbols.len()).map(|_| 1.0 - random.rand_float()).collect())
            .collect();
        for row in &mut weights {
            normalise(row);
        }
        Self { symbols, sentences, size, weights }
    }

    pub fn sentences(&self) -> usize {
        self.sentences.len()
    }

    fn lexical(&self, tag: Symbol) -> usize {
        self.size * self.size + tag.index()
    }

    fn insides(&self, sentence: &Bracketed) -> Insides {
        let (size, cells) = (self.size, Item::cell_of(sentence.tags.len(), sentence.tags.len()));
        let (mut scores, mut pairs) = (vec![Vec::new(); cells], vec![Vec::new(); cells]);
        for &(start, end) in &sentence.spans {
            let mut sums = vec![0.0; if end > start + 1 { size * size } else { 0 }];
            for split in start + 1..end {
                for (row, &left) in sums.chunks_mut(size).zip(&scores[cell((start, split))]) {
                    add_scaled(row, left, &scores[cell((split, end))]);
                }
            }
            let score = |row: &Vec<f64>| {
                if sums.is_empty() { row[self.lexical(sentence.tags[start])] } else { dot(row, &sums) }
            };
            scores[cell((start, end))] = self.weights.iter().map(score).collect();
            pairs[cell((start, end))] = sums;
        }
        Insides { scores, pairs }
    }

    /// The outside probabilities, divided by the probability of the sentence, which must not be 0.
    fn outsides(&self, sentence: &Bracketed, insides: &Insides) -> Vec<Vec<f64>> {
        let mut outsides: Vec<Vec<f64>> =
            insides.scores.iter().map(|scores| vec![0.0; scores.len()]).collect();
        let top = cell((0, sentence.tags.len()));
        outsides[top][0] = 1.0 / insides.scores[top][0];
        for &(start, end) in sentence.spans.iter().rev().filter(|span| span.1 > span.0 + 1) {
            let mut above = vec![0.0; self.size * self.size];
            for (&outside, row) in outsides[cell((start, end))].iter().zip(&self.weights) {
                add_scaled(&mut above, outside, row);
            }
            for (left, right) in (start + 1..end).map(|split| (cell((start, split)), cell((split, end)))) {
                for (symbol, (row, &inside)) in above.chunks(self.size).zip(&insides.scores[left]).enumerate()
                {
                    outsides[left][symbol] += dot(row, &insides.scores[right]);
                    add_scaled(&mut outsides[right], inside, row);
                }
            }
        }
        outsides
    }

    /// One round of re-estimation. Returns the log likelihood that the brackets and tags had before it.
    pub fn iterate(&mut self) -> f64 {
        let (mut counts, mut likelihood) = (vec![vec![0.0; self.weights[0].len()]; self.size], 0.0);
        for sentence in &self.sentences {
            let insides = self.insides(sentence);
            let total = insides.scores[cell((0, sentence.tags.len()))][0].max(f64::MIN_POSITIVE);
            likelihood += libm::log(total);
            if total <= f64::MIN_POSITIVE {
                continue;
            }
            let outsides = self.outsides(sentence, &insides);
            for &span in &sentence.spans {
                for (row, &outside) in counts.iter_mut().zip(&outsides[cell(span)]) {
                    row[self.lexical(sentence.tags[span.0])] +=
                        if span.1 == span.0 + 1 { outside } else { 0.0 };
                    add_scaled(row, outside, &insides.pairs[cell(span)]);
                }
            }
        }
        for (weights, mut counts) in self.weights.iter_mut().zip(counts) {
            // A weight that would soon be too small for a float slows all arithmetic, and no parse needs it.
            for (count, &weight) in counts.iter_mut().zip(&*weights) {
                *count *= if weight < 1e-100 { 0.0 } else { weight };
            }
            if counts.iter().any(|&count| count > 0.0) {
                normalise(&mut counts);
                *weights = counts;
            }
        }
        likelihood
    }

    /// The grammar in NLTK's format, without its rules of weight 0.
    pub fn to_nltk(&self) -> String {
        let name = |symbol: usize| if symbol == 0 { "S".into() } else { format!("X{symbol}") };
        let mut text = String::new();
        for (lhs, row) in self.weights.iter().enumerate() {
            for (index, weight) in row.iter().enumerate().filter(|(_, weight)| **weight > 0.0) {
                let rhs = match index.checked_sub(self.size * self.size) {
                    Some(tag) => quote(self.symbols.name(Symbol::new(tag))),
                    None => format!("{} {}", name(index / self.size), name(index % self.size)),
                };
                let _ = writeln!(text, "{} -> {rhs} [{weight}]", name(lhs));
            }
        }
        text
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Grammar, Input, read_treebank};

    #[test]
    fn training_never_lowers_the_likelihood_and_follows_the_brackets() {
        let trees = read_treebank(include_str!("../../../tests/fixtures/tiny.mrg")).into_result().unwrap();
        for seed in 0..10 {
            let mut induction = Induction::new(&trees, 4, seed);
            let likelihoods: Vec<f64> = (0..40).map(|_| induction.iterate()).collect();
            assert!(likelihoods.windows(2).all(|pair| pair[1] >= pair[0] - 1e-9), "{likelihoods:?}");
            assert!(likelihoods[39] > likelihoods[0] + 10.0);
        }
        for (brackets, branches_left) in
            [("(X (Y (a a) (b b)) (c c))", true), ("(X (a a) (Y (b b) (c c)))", false)]
        {
            let mut induction = Induction::new(&read_treebank(brackets).into_result().unwrap(), 6, 1);
            assert!((0..30).map(|_| induction.iterate()).last().unwrap() > -5.0);
            let sentence = Grammar::read(&induction.to_nltk())
                .into_result()
                .unwrap()
                .sentence("a b c", Input::Words)
                .unwrap();
            let tree =
                crate::Parser::new(&sentence, &crate::Strategy::default()).finish().tree.unwrap().to_string();
            assert_eq!(tree.contains("b))"), branches_left, "{tree}");
        }
    }

    #[test]
    fn without_brackets_the_likelihood_is_the_sum_over_all_parses() {
        let mut induction =
            Induction::new(&read_treebank("(X (a a) (b b) (a a) (c c))").into_result().unwrap(), 3, 7);
        let sentence = Grammar::read(&induction.to_nltk())
            .into_result()
            .unwrap()
            .sentence("a b a c", Input::Words)
            .unwrap();
        assert!((induction.iterate() - sentence.log_probability().unwrap()).abs() < 1e-9);
    }
}
