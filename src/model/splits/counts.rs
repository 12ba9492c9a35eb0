//! What a model file keeps of the split labels, in whole numbers and under their names.

use rustc_hash::FxHashMap;

use super::forest::{Forest, Label, NOTHING};
use super::weights::Weights;
use crate::grammar::{Symbol, Symbols};
use crate::limits;
use crate::model::context::Tally;
use crate::model::lexicon::PARTS_OF_A_COUNT;
use crate::model::{Analysis, ContextCounts};
use crate::sort::Sort;
use crate::treebank::ROOT;

/// A rule's count is its probability in so many parts.
const PARTS: f32 = 1e8;
/// A less probable rule is left out, unless it is the best that its plain rule has.
const LEAST: f32 = 1e-5;

pub struct SplitCounts {
    /// The tags keep their numbers, and the kinds of every label and tag follow.
    pub symbols: Symbols,
    /// A kind of tag has one rule, whose child is that tag.
    pub rules: Tally<(Symbol, Vec<Symbol>)>,
    /// In [`PARTS_OF_A_COUNT`]: a kind of tag, and a word or a class of words.
    pub words: Tally<(Symbol, String)>,
    /// With each node taken to be of its likeliest kind.
    pub context: ContextCounts,
}

#[expect(
    clippy::cast_possible_truncation,
    clippy::cast_sign_loss,
    reason = "counts are positive, and far below 2^64"
)]
fn whole(count: f32) -> u64 {
    count.round() as u64
}

/// Two digits are all that the trees can tell, and the file is much smaller for it.
fn two_digits(count: u64) -> u64 {
    let unit = 10_u64.pow(count.max(10).ilog10() - 1);
    (count + unit / 2) / unit * unit
}

impl SplitCounts {
    pub(super) fn new(
        forest: &Forest,
        counts: &Weights,
        groups: &[Vec<usize>],
        analyses: &[Analysis],
        plain: &Symbols,
    ) -> Self {
        let (mut symbols, weights) = (plain.clone(), counts.probabilities(forest));
        let kinds = named_kinds(forest, groups, &mut symbols);
        let mut rules = rules(forest, &weights, &kinds);
        for (label, kinds) in forest.labels.all.iter().zip(&kinds) {
            if let Label::Whole(tag) = *label
                && plain.is_terminal(tag)
            {
                rules.extend(kinds.iter().map(|&kind| ((kind, vec![tag]), 1)));
            }
        }
        let words = forest.words.all.iter().zip(&counts.words).flat_map(|((tag, word), counts)| {
            let parts = counts.iter().map(|count| whole(count * PARTS_OF_A_COUNT));
            kinds[*tag].iter().map(|&kind| (kind, word.clone())).zip(parts)
        });
        let words = words.filter(|word| word.1 > 0).collect();
        let (mut context, mut analyses) = (ContextCounts::default(), analyses.iter());
        weights.expected_counts(forest, |tree, scores| {
            let phrases = tree.iter().zip(scores).filter_map(|(node, scores)| {
                let likeliest =
                    kinds[node.label].iter().zip(scores.posteriors()).max_by(|a, b| a.1.total_cmp(&b.1))?;
                Some((*likeliest.0, node.span.clone()))
            });
            context.add(analyses.next().map_or(&[], |analysis| &analysis.tags), &phrases.collect::<Vec<_>>());
        });
        // Only dotted rules need these, and a binary grammar has none.
        context.first.clear();
        Self { symbols, rules, words, context }
    }
}

/// By label. `NP_3b` is the second kind that the last rounds made of NP's third.
fn named_kinds(forest: &Forest, groups: &[Vec<usize>], symbols: &mut Symbols) -> Vec<Vec<Symbol>> {
    // A tag and a phrase may have the same name, and then the numbers of one go on from the other's.
    let mut taken = FxHashMap::<String, usize>::default();
    let named = |(label, groups): (&Label, &Vec<usize>)| {
        let name = label.name(symbols);
        let is_root = matches!(label, Label::Whole(root) if name == ROOT && !symbols.is_terminal(*root));
        let first = std::mem::replace(taken.entry(name.clone()).or_default(), groups.len()) + 1;
        let kind = |(kind, group): (usize, &usize)| {
            let letter = ('a'..='z').nth(kind - groups.partition_point(|other| other < group)).unwrap_or('z');
            let name = if is_root { name.clone() } else { format!("{name}_{}{letter}", first + group) };
            symbols.intern(&name, false)
        };
        groups.iter().enumerate().map(kind).collect()
    };
    forest.labels.all.iter().zip(groups).map(named).collect()
}

fn rules(forest: &Forest, weights: &Weights, kinds: &[Vec<Symbol>]) -> Tally<(Symbol, Vec<Symbol>)> {
    let mut rules = Vec::new();
    for (&[parent, left, right], weights) in forest.rules.all.iter().zip(&weights.rules) {
        let (best, rights) = (weights.iter().copied().fold(0.0, f32::max), kinds[right].len());
        for (place, &weight) in weights.iter().enumerate() {
            let (x, y, z) =
                (place / rights / kinds[left].len(), place / rights % kinds[left].len(), place % rights);
            if weight >= LEAST.min(best) {
                let children =
                    [kinds[left][y]].into_iter().chain((right != NOTHING).then(|| kinds[right][z]));
                rules
                    .push(((kinds[parent][x], children.collect()), two_digits(whole(weight * PARTS).max(1))));
            }
        }
    }
    rules.arrange_by(|a, b| b.1.cmp(&a.1));
    // This leaves room for the rules of the tags.
    rules.truncate(limits::RULES.saturating_sub(kinds.iter().map(Vec::len).sum()));
    rules.into_iter().collect()
}
