//! The weights of a grammar whose labels have several kinds, and one round of EM on them.

use super::forest::{Below, Forest, NOTHING, Node};
use crate::model::lexicon::{is_word_class, kind_weights};

/// The share by which a kind's rules are drawn towards the mean of its label's.
const SMOOTHING: f32 = 0.02;
/// No score or weight falls under this, so that every tree stays possible and no product underflows.
const FLOOR: f32 = 1e-10;

/// Probabilities, or the expected counts from which they come.
#[derive(Clone)]
pub struct Weights {
    /// By label: how many kinds it has.
    pub kinds: Vec<usize>,
    /// By rule, and then by the kinds of the parent, the left child and the right child.
    pub rules: Vec<Vec<f32>>,
    /// By word and then by the kind of its tag.
    pub words: Vec<Vec<f32>>,
}

/// A node's inside and outside score for each of its kinds, both up to a factor.
#[derive(Clone, Default)]
pub struct Scores {
    pub inside: Vec<f32>,
    pub outside: Vec<f32>,
}

impl Scores {
    pub fn posteriors(&self) -> impl Iterator<Item = f32> {
        let total = dot(&self.inside, &self.outside);
        self.inside.iter().zip(&self.outside).map(move |(inside, outside)| inside * outside / total)
    }
}

/// Eight sums side by side, which the compiler turns into vector instructions.
fn dot(a: &[f32], b: &[f32]) -> f32 {
    let ((a_eights, a_rest), (b_eights, b_rest), mut sums) =
        (a.as_chunks::<8>(), b.as_chunks::<8>(), [0.0; 8]);
    for (a, b) in a_eights.iter().zip(b_eights) {
        sums = std::array::from_fn(|lane| sums[lane] + a[lane] * b[lane]);
    }
    sums.iter().sum::<f32>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f32>()
}

fn add_times(sums: &mut [f32], factor: f32, values: &[f32]) {
    sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += factor * value);
}

fn rescale(scores: &mut [f32]) {
    let sum = scores.iter().sum::<f32>().max(f32::MIN_POSITIVE);
    for score in scores {
        *score = (*score / sum).max(FLOOR);
    }
}

impl Weights {
    pub fn filled(forest: &Forest, kinds: Vec<usize>, value: f32) -> Self {
        let rules =
            forest.rules.all.iter().map(|rule| vec![value; rule.iter().map(|&label| kinds[label]).product()]);
        let words = forest.words.all.iter().map(|word| vec![value; kinds[word.0]]);
        Self { rules: rules.collect(), words: words.collect(), kinds }
    }

    /// The E step: the expected counts in all trees. `visit` sees each tree with the scores of its nodes.
    pub fn expected_counts(&self, forest: &Forest, mut visit: impl FnMut(&[Node], &[Scores])) -> Self {
        let (mut counts, mut scores) = (Self::filled(forest, self.kinds.clone(), 0.0), Vec::new());
        for tree in &forest.trees {
            scores.resize(scores.len().max(tree.len()), Scores::default());
            self.fill_inside(tree, &mut scores);
            self.fill_outside(tree, &mut scores, &mut counts);
            visit(tree, &scores);
        }
        for (counts, weights) in counts.rules.iter_mut().zip(&self.rules) {
            counts.iter_mut().zip(weights).for_each(|(count, weight)| *count *= weight);
        }
        counts
    }

    fn fill_inside(&self, tree: &[Node], scores: &mut [Scores]) {
        let mut pairs = Vec::new();
        for (index, node) in tree.iter().enumerate() {
            let mut inside = std::mem::take(&mut scores[index].inside);
            inside.clear();
            match node.below {
                Below::Word(word) => inside.extend(&self.words[word]),
                Below::Children { rule, left, right } => {
                    pair_up(scores, left, right, &mut pairs);
                    inside.extend(self.rules[rule].chunks(pairs.len()).map(|weights| dot(weights, &pairs)));
                }
            }
            rescale(&mut inside);
            scores[index].inside = inside;
        }
    }

    /// A rule's counts still lack its weights.
    fn fill_outside(&self, tree: &[Node], scores: &mut [Scores], counts: &mut Self) {
        let (mut pairs, mut around) = (Vec::new(), Vec::new());
        scores[tree.len() - 1].outside = vec![1.0; scores[tree.len() - 1].inside.len()];
        for (index, node) in tree.iter().enumerate().rev() {
            let (rule, left, right) = match node.below {
                Below::Children { rule, left, right } => (rule, left, right),
                Below::Word(word) => {
                    for (count, share) in counts.words[word].iter_mut().zip(scores[index].posteriors()) {
                        *count += share;
                    }
                    continue;
                }
            };
            pair_up(scores, left, right, &mut pairs);
            around.clear();
            around.resize(pairs.len(), 0.0);
            for (weights, &outside) in self.rules[rule].chunks(pairs.len()).zip(&scores[index].outside) {
                add_times(&mut around, outside, weights);
            }
            let total = dot(&around, &pairs).max(1e-30);
            for (counts, outside) in counts.rules[rule].chunks_mut(pairs.len()).zip(&scores[index].outside) {
                add_times(counts, outside / total, &pairs);
            }
            let mut to_left = std::mem::take(&mut scores[left].outside);
            let rights = right.map_or(&[1.0][..], |right| &scores[right].inside);
            to_left.clear();
            to_left.extend(around.chunks(rights.len()).map(|row| dot(row, rights)));
            rescale(&mut to_left);
            scores[left].outside = to_left;
            if let Some(right) = right {
                let mut to_right = std::mem::take(&mut scores[right].outside);
                to_right.clear();
                to_right.resize(scores[right].inside.len(), 0.0);
                for (row, &inside) in around.chunks(to_right.len()).zip(&scores[left].inside) {
                    add_times(&mut to_right, inside, row);
                }
                rescale(&mut to_right);
                scores[right].outside = to_right;
            }
        }
    }

    /// Of counts: by label, how often each of its kinds occurs.
    pub fn totals(&self, forest: &Forest) -> Vec<Vec<f32>> {
        let mut totals: Vec<Vec<f32>> = self.kinds.iter().map(|&kinds| vec![FLOOR; kinds]).collect();
        for ([parent, ..], counts) in forest.rules.all.iter().zip(&self.rules) {
            let rows = counts.chunks(counts.len() / self.kinds[*parent]);
            totals[*parent].iter_mut().zip(rows).for_each(|(total, row)| *total += row.iter().sum::<f32>());
        }
        for (word, counts) in forest.words.all.iter().zip(&self.words) {
            add_times(&mut totals[word.0], 1.0, counts);
        }
        totals[NOTHING] = vec![1.0];
        totals
    }

    /// The M step: from counts to probabilities. A word's are relative to what they would be if its tag had one kind.
    pub fn probabilities(&self, forest: &Forest) -> Self {
        let (mut weights, totals) = (self.clone(), self.totals(forest));
        for ([parent, ..], rule) in forest.rules.all.iter().zip(&mut weights.rules) {
            let (kinds, length) = (self.kinds[*parent], rule.len() / self.kinds[*parent]);
            let mut mean = vec![0.0; length];
            for (row, total) in rule.chunks_mut(length).zip(&totals[*parent]) {
                for weight in &mut *row {
                    *weight /= total;
                }
                add_times(&mut mean, 1.0 / kinds as f32, row);
            }
            for (weight, mean) in rule.iter_mut().zip(mean.iter().cycle()) {
                *weight = ((1.0 - SMOOTHING) * *weight + SMOOTHING * mean).max(FLOOR);
            }
        }
        let mut rare: Vec<Vec<f32>> = self.kinds.iter().map(|&kinds| vec![0.0; kinds]).collect();
        for (word, counts) in
            forest.words.all.iter().zip(&self.words).filter(|(word, _)| is_word_class(&word.1))
        {
            add_times(&mut rare[word.0], 1.0, counts);
        }
        for ((tag, _), word) in forest.words.all.iter().zip(&mut weights.words) {
            *word = kind_weights(word, &rare[*tag], &totals[*tag]);
        }
        weights
    }

    /// Of counts: those of other kinds. `moves` has, by label, each old kind with a new one and the share that goes there.
    pub fn regrouped(&self, forest: &Forest, moves: &[Vec<(usize, usize, f32)>]) -> Self {
        let kinds =
            moves.iter().map(|moves| moves.iter().map(|each| each.1 + 1).max().unwrap_or(1)).collect();
        let mut new = Self::filled(forest, kinds, 0.0);
        for (rule, &[parent, left, right]) in forest.rules.all.iter().enumerate() {
            let place = |kinds: &[usize], [x, y, z]: [usize; 3]| (x * kinds[left] + y) * kinds[right] + z;
            for (x, y) in moves[parent].iter().flat_map(|x| moves[left].iter().map(move |y| (x, y))) {
                for z in &moves[right] {
                    new.rules[rule][place(&new.kinds, [x.1, y.1, z.1])] +=
                        self.rules[rule][place(&self.kinds, [x.0, y.0, z.0])] * x.2 * y.2 * z.2;
                }
            }
        }
        for (word, (tag, _)) in forest.words.all.iter().enumerate() {
            for &(old, kind, share) in &moves[*tag] {
                new.words[word][kind] += self.words[word][old] * share;
            }
        }
        new
    }
}

/// The product of the children's inside scores, for each pair of their kinds.
fn pair_up(scores: &[Scores], left: usize, right: Option<usize>, pairs: &mut Vec<f32>) {
    pairs.clear();
    for left in &scores[left].inside {
        pairs
            .extend(right.map_or(&[1.0][..], |right| &scores[right].inside).iter().map(|right| left * right));
    }
}
