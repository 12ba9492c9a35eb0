//! The two decoders on the dense grammar, which the general engine would parse with far more slowly.

use super::{Bracketed, Induction, Span, cell, dot};
use crate::Tree;
use crate::exhaustive::Maxc;
use crate::treebank::{Builder, ROOT};

impl Induction {
    /// The Viterbi and the Bracketed Recall parse of a tree's tags, without labels. `None` if there is no parse.
    pub fn decode(&self, tree: &Tree) -> Option<[Tree; 2]> {
        let tags = tree.tagged_words().map(|(tag, _)| self.symbols.terminal(tag)).collect::<Option<_>>()?;
        let sentence = Bracketed::new(tags, &[]);
        let (insides, whole) = (self.insides(&sentence), (0, sentence.tags.len()));
        if insides.scores[cell(whole)][0] <= f64::MIN_POSITIVE {
            return None;
        }
        let (outsides, mut maxc) = (self.outsides(&sentence, &insides), Maxc::new(whole.1));
        for &span in &sentence.spans {
            maxc.fill(span, dot(&insides.scores[cell(span)], &outsides[cell(span)]));
        }
        Some([unlabelled(tree, &self.viterbi(&sentence).1)?, unlabelled(tree, &maxc.bracketing(whole))?])
    }

    /// The probability of the best parse, and its spans with parents first.
    fn viterbi(&self, sentence: &Bracketed) -> (f64, Vec<Span>) {
        let (size, length) = (self.size, sentence.tags.len());
        // By cell and nonterminal: the best probability, with its split and its pair of children.
        let mut best = vec![Vec::<(f64, usize, usize)>::new(); cell((length, length))];
        for &(start, end) in &sentence.spans {
            let pair = |pair: usize| {
                let (left, right) = (pair / size, pair % size);
                let product = |split| best[cell((start, split))][left].0 * best[cell((split, end))][right].0;
                let splits = (start + 1..end).map(|split| (product(split), split));
                splits.fold((0.0, start + 1), |best, next| if next.0 > best.0 { next } else { best })
            };
            let pairs: Vec<(f64, usize)> =
                (0..if end > start + 1 { size * size } else { 0 }).map(pair).collect();
            let of = |row: &Vec<f64>| {
                let rules = pairs.iter().zip(row).zip(0..);
                let rules = rules.map(|((&(under, split), weight), pair)| (under * weight, split, pair));
                let word = (row[self.lexical(sentence.tags[start])], 0, 0);
                rules.reduce(|best, next| if next.0 > best.0 { next } else { best }).unwrap_or(word)
            };
            best[cell((start, end))] = self.weights.iter().map(of).collect();
        }
        let (mut spans, mut pending) = (Vec::new(), vec![((0, length), 0)]);
        while let Some(((start, end), symbol)) = pending.pop() {
            let (_, split, pair) = best[cell((start, end))][symbol];
            spans.push((start, end));
            if end > start + 1 {
                pending.extend([((split, end), pair % size), ((start, split), pair / size)]);
            }
        }
        (best[cell((0, length))][0].0, spans)
    }
}

/// A binary bracketing of the tree's words.
fn unlabelled(tree: &Tree, spans: &[Span]) -> Option<Tree> {
    let (mut builder, mut words, mut open) = (Builder::default(), tree.tagged_words(), Vec::new());
    builder.open(ROOT);
    for &(start, end) in spans {
        open.retain(|&open_end| open_end > start);
        builder.close_to(1 + open.len());
        let word = if end == start + 1 { words.next() } else { None };
        builder.open(word.map_or("?", |word| word.0));
        if let Some(word) = word {
            builder.word(word.1);
        }
        open.push(end);
    }
    builder.finish()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::eval::Counts;
    use crate::{Grammar, Parser, Strategy, read_treebank};

    #[test]
    fn the_dense_decoders_agree_with_the_general_ones() {
        let trees = read_treebank(include_str!("../../../tests/fixtures/tiny.mrg")).into_result().unwrap();
        for seed in 0..6 {
            let mut induction = Induction::new(&trees, 4, seed);
            (0..seed).for_each(|_| _ = induction.iterate());
            let grammar = Grammar::read(&induction.to_nltk()).into_result().unwrap();
            for tree in &trees {
                let parse =
                    |name| Parser::new(&grammar.sentence_of(tree).unwrap(), &Strategy::known(name)).finish();
                let [_, dense] = induction.decode(tree).unwrap();
                assert_eq!(Counts::of(&dense, parse("bracketed-recall").tree.as_ref()).unwrap().whole[4], 1);
                // Many trees use the same rules in another order, so only the score of the best is certain.
                let tags =
                    tree.tagged_words().map(|(tag, _)| induction.symbols.terminal(tag).unwrap()).collect();
                assert!(
                    (induction.viterbi(&Bracketed::new(tags, &[])).0.ln() - parse("cky").log_prob.unwrap())
                        .abs()
                        < 1e-9
                );
            }
        }
    }
}
