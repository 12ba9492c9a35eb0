//! Learns kinds of each label that the treebank does not mark (Petrov, Barrett, Thibaux and Klein 2006).
//!
//! A round splits every kind in two, lets EM decide what the halves are for, and merges the half of the splits that
//! helps least. The trees are given, so EM is linear in their size. The constants were set on `dev.mrg`.

mod counts;
mod forest;
mod weights;

pub use counts::SplitCounts;
use forest::{Forest, Label, NOTHING};
use oorandom::Rand32;
use weights::Weights;

use super::Analysis;
use crate::grammar::Symbols;
use crate::sort::Sort;

const SEED: u64 = 2006;
/// The share by which two halves differ at first.
const NOISE: f32 = 0.05;
/// Rounds of EM after a split, and after a merge.
const ITERATIONS: [usize; 2] = [40, 15];

/// The estimate MERGED undoes so many rounds of a phrase and of a tag. More make it too blunt, and fewer too costly.
const MERGED_ROUNDS: [usize; 2] = [2, 1];

struct Splitter<'a> {
    forest: &'a Forest,
    counts: Weights,
    /// By label and kind: the kind from which the last [`MERGED_ROUNDS`] rounds made it.
    groups: Vec<Vec<usize>>,
    random: Rand32,
}

/// `report` is told the share of the work that is done.
pub fn learn(
    analyses: &[Analysis],
    symbols: &Symbols,
    rounds: usize,
    report: &mut dyn FnMut(f64),
) -> SplitCounts {
    let forest = &Forest::new(analyses, symbols);
    let labels = forest.labels.all.len();
    let counts = Weights::filled(forest, vec![1; labels], 1.0).expected_counts(forest, |_, _| {});
    let mut splitter = Splitter { forest, counts, groups: vec![vec![0]; labels], random: Rand32::new(SEED) };
    // A round takes about twice as long as the one before it.
    let cost = |round: usize| f64::from(1 << round);
    let (mut done, all) = (0.0, (0..rounds).map(cost).sum::<f64>() * ITERATIONS.iter().sum::<usize>() as f64);
    for round in 0..rounds {
        for (label, groups) in splitter.groups.iter_mut().enumerate() {
            let is_tag =
                matches!(forest.labels.all[label], Label::Whole(symbol) if symbols.is_terminal(symbol));
            if round + MERGED_ROUNDS[usize::from(is_tag)] <= rounds {
                *groups = (0..splitter.counts.kinds[label]).collect();
            }
        }
        for (change, iterations) in [Splitter::split, Splitter::merge].into_iter().zip(ITERATIONS) {
            change(&mut splitter);
            for _ in 0..iterations {
                splitter.counts = splitter.counts.probabilities(forest).expected_counts(forest, |_, _| {});
                done += cost(round);
                report(done / all);
            }
        }
    }
    SplitCounts::new(forest, &splitter.counts, &splitter.groups, analyses, symbols)
}

impl Splitter<'_> {
    /// The root stays whole.
    fn can_split(&self, label: usize) -> bool {
        label != NOTHING && self.forest.trees[0].last().is_some_and(|root| root.label != label)
    }

    fn split(&mut self) {
        let halves = |(label, &kinds): (usize, &usize)| {
            let parts = if self.can_split(label) { 2 } else { 1 };
            (0..parts * kinds).map(|kind| (kind / parts, kind, 1.0 / parts as f32)).collect::<Vec<_>>()
        };
        let moves: Vec<_> = self.counts.kinds.iter().enumerate().map(halves).collect();
        self.counts = self.counts.regrouped(self.forest, &moves);
        for count in self.counts.rules.iter_mut().chain(&mut self.counts.words).flatten() {
            *count *= 1.0 + NOISE * (2.0 * self.random.rand_float() - 1.0);
        }
    }

    fn merge(&mut self) {
        let losses = self.losses();
        let pairs_of = |label: usize| (0..losses[label].len()).map(move |pair| (label, pair));
        let mut pairs: Vec<(usize, usize)> = (0..losses.len()).flat_map(pairs_of).collect();
        pairs.arrange_by(|a, b| losses[a.0][a.1].total_cmp(&losses[b.0][b.1]));
        pairs.truncate(pairs.len() / 2);
        let mut moves = Vec::new();
        for (label, groups) in self.groups.iter_mut().enumerate() {
            let before = std::mem::take(groups);
            let merge = |kind: usize| {
                if kind.is_multiple_of(2) || !pairs.contains(&(label, kind / 2)) {
                    groups.push(before[kind / 2]);
                }
                (kind, groups.len() - 1, 1.0)
            };
            moves.push((0..self.counts.kinds[label]).map(merge).collect());
        }
        self.counts = self.counts.regrouped(self.forest, &moves);
    }

    /// By label and pair of halves: roughly how much log likelihood it would cost to merge them, taking one node at a time.
    fn losses(&self) -> Vec<Vec<f64>> {
        let totals = self.counts.totals(self.forest);
        let mut losses: Vec<Vec<f64>> = self.counts.kinds.iter().map(|kinds| vec![0.0; kinds / 2]).collect();
        self.counts.probabilities(self.forest).expected_counts(self.forest, |tree, scores| {
            for (node, scores) in tree.iter().zip(scores) {
                let joint = |kind: usize| f64::from(scores.inside[kind]) * f64::from(scores.outside[kind]);
                let (whole, seen) = ((0..scores.inside.len()).map(joint).sum::<f64>(), &totals[node.label]);
                for (pair, loss) in losses[node.label].iter_mut().enumerate() {
                    let (a, b) = (2 * pair, 2 * pair + 1);
                    let inside =
                        (seen[a] * scores.inside[a] + seen[b] * scores.inside[b]) / (seen[a] + seen[b]);
                    let merged = f64::from(inside) * f64::from(scores.outside[a] + scores.outside[b]);
                    *loss -= libm::log(((whole - joint(a) - joint(b)).max(0.0) + merged) / whole);
                }
            }
        });
        losses
    }
}
