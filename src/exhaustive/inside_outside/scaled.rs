//! The sums as plain probabilities in a [table](crate::exhaustive::table), which takes no logarithm for a step.
//!
//! Each word multiplies the items over it by a power of two, so that long sentences do not underflow. The outside
//! pass takes the joins of the inside pass backwards.

use std::f64::consts::LN_2;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::{InsideOutside, sums_converge};
use crate::Sentence;
use crate::exhaustive::table::{Block, Join, Score, Strips, Table};
use crate::grammar::{ANY_WORD, Closure, Probabilities};
use crate::search::Item;

const LANES: usize = 8;
/// A product of three such numbers is still a number. So while all weights and scores are, nothing is lost.
const SAFE: RangeInclusive<f64> = 1e-100..=1e100;
/// A short sentence leaves lanes empty, so its table may take this much more than its share of the budget.
const SPARE_BYTES: u64 = 16_000_000;

type Sums = Strips<f64, LANES>;

impl Score for f64 {
    const NOTHING: Self = 0.0;

    fn from_log(weight: f64) -> Self {
        libm::exp(weight)
    }
}

/// A score is not [`SAFE`], or the table is over its budget.
pub struct OutOfRange;

/// The closures of the plan's unary steps, which all the sentences of a grammar share.
struct Chains {
    upward: Closure,
    downward: Closure,
    has_safe_weights: bool,
}

pub struct Scaled {
    inside: Table<f64, LANES>,
    chains: Arc<Chains>,
    pub most_bytes: u64,
    /// By fencepost: the power of two by which the words before it are multiplied.
    exponents: Vec<i32>,
    /// By end, once that pass has begun. It has the places of `inside`.
    outside: Vec<Sums>,
    /// The outside pass has yet to take the fenceposts up to this one.
    last_end: usize,
    pub events: u64,
}

impl Scaled {
    /// `None` if the grammar's sums do not converge, or a weight is not [`SAFE`].
    pub fn new(sentence: &Sentence) -> Option<Self> {
        let inside = sums_converge(&sentence.grammar).then(|| Table::new(sentence))?;
        let Table { trie, plan, .. } = &inside;
        let chains = sentence.grammar.shared(|| {
            let edges = || {
                plan.unary_steps.iter().map(|&(child, parent, step)| (child, parent, libm::exp(step.mass)))
            };
            Chains {
                upward: Closure::new(plan.unary.len(), edges()),
                downward: Closure::new(
                    plan.unary.len(),
                    edges().map(|(child, parent, mass)| (parent, child, mass)),
                ),
                has_safe_weights: trie.steps().iter().all(|step| SAFE.contains(&libm::exp(step.mass))),
            }
        });
        chains.has_safe_weights.then(|| Self {
            inside,
            chains,
            most_bytes: InsideOutside::inside_bytes(sentence) + SPARE_BYTES,
            exponents: vec![0],
            outside: Vec::new(),
            last_end: sentence.len(),
            events: 0,
        })
    }

    /// Fills one fencepost of the inside pass.
    pub fn prepare_inside(&mut self) -> Result<Option<f64>, OutOfRange> {
        let Some((end, mut strips)) = self.inside.next_end() else { return Ok(None) };
        self.fill(end, &mut strips);
        // Everything that ends here has the last word once, so that word's factor can be chosen now.
        let (least, greatest) = extremes(&strips)?;
        let exponent = -libm::ilogb(least).midpoint(libm::ilogb(greatest));
        let factor = libm::ldexp(1.0, exponent);
        strips.blocks.iter_mut().flat_map(|block| &mut block.0).for_each(|score| *score *= factor);
        strips.blocks.shrink_to_fit();
        self.exponents.push(self.exponents[end - 1] + exponent);
        self.inside.push(strips);
        if self.inside.bytes > self.most_bytes { Err(OutOfRange) } else { Ok(Some(self.share(end))) }
    }

    /// Fills one fencepost of either pass.
    pub fn prepare(&mut self) -> Result<Option<f64>, OutOfRange> {
        if let Some(share) = self.prepare_inside()? {
            return Ok(Some(share / 2.0));
        }
        if self.last_end == 0 {
            return Ok(None);
        }
        self.pass_down(self.last_end);
        extremes(&self.outside[self.last_end])?;
        self.last_end -= 1;
        Ok(Some(1.0 - self.share(self.last_end) / 2.0))
    }

    /// Of the work of a pass, for the fenceposts up to this one.
    fn share(&self, end: usize) -> f64 {
        (end as f64 / self.inside.words.len() as f64).powi(3)
    }

    fn fill(&mut self, end: usize, strips: &mut Sums) {
        let Table { trie, plan, words, ends, waiting, .. } = &self.inside;
        *strips.score_mut(ANY_WORD, end - 1) = 1.0;
        for step in trie.with_left(words[end - 1].into()).filter(|step| step.right.is_none()) {
            *strips.score_mut(trie.column(step.parent), end - 1) += libm::exp(step.mass);
        }
        for start in (0..end).rev() {
            self.events += close(&self.chains.upward, &plan.unary, strips, start, |_| true);
            for (column, waiting) in waiting[start].iter().enumerate() {
                let right = strips.score(column, start);
                if right > 0.0 {
                    extend(strips, &ends[start].blocks, &waiting.joins, right);
                    self.events += waiting.events;
                }
            }
        }
    }

    /// Completes the outside scores that end here, widest first, and adds their shares to their left children.
    fn pass_down(&mut self, end: usize) {
        let Table { trie, plan, words, ends, waiting, .. } = &self.inside;
        if end == words.len() {
            self.outside = ends.iter().map(Strips::blank).collect();
            *self.outside[end].score_mut(trie.column(trie.pcfg.start.into()), 0) = 1.0;
        }
        let (before, [here, ..]) = self.outside.split_at_mut(end) else { return };
        for start in 0..end {
            for (column, waiting) in waiting[start].iter().enumerate() {
                let right = ends[end].score(column, start);
                if right > 0.0 {
                    let lefts = (&ends[start].blocks[..], &mut before[start].blocks[..]);
                    let (share, steps) = retrace(here, lefts, &waiting.joins, right);
                    *here.score_mut(column, start) += share;
                    self.events += 2 * steps;
                }
            }
            let is_built = |column| ends[end].score(column, start) > 0.0;
            self.events += close(&self.chains.downward, &plan.unary, here, start, is_built);
        }
    }

    /// The power of two for the item's words.
    fn exponent(&self, item: Item) -> i32 {
        self.exponents[item.end()] - self.exponents[item.start()]
    }

    pub fn inside(&self, item: Item) -> f64 {
        unscaled(self.inside.score(item), self.exponent(item))
    }

    pub fn outside(&self, item: Item) -> f64 {
        let score = self.outside[item.end()].score(self.inside.trie.column(item.state), item.start());
        unscaled(score, self.exponents[self.inside.words.len()] - self.exponent(item))
    }
}

/// The logarithm of a score without its power of two. It does not depend on which power that was.
fn unscaled(score: f64, exponent: i32) -> f64 {
    let (fraction, own) = libm::frexp(score);
    libm::log(2.0 * fraction) + f64::from(own - 1 - exponent) * LN_2
}

/// The least and the greatest score.
fn extremes(strips: &Sums) -> Result<(f64, f64), OutOfRange> {
    let (mut least, mut greatest) = ([1.0_f64; LANES], [1.0_f64; LANES]);
    for Block(scores) in &strips.blocks {
        for ((least, greatest), &score) in least.iter_mut().zip(&mut greatest).zip(scores) {
            *least = if score > 0.0 && score < *least { score } else { *least };
            *greatest = if score > *greatest { score } else { *greatest };
        }
    }
    let (least, greatest) = (least.into_iter().fold(1.0, f64::min), greatest.into_iter().fold(1.0, f64::max));
    (SAFE.contains(&least) && SAFE.contains(&greatest)).then_some((least, greatest)).ok_or(OutOfRange)
}

/// Adds up the chains of unary steps in one cell, and keeps the wanted sums. Returns its number of events.
fn close(
    chains: &Closure,
    columns: &[usize],
    strips: &mut Sums,
    start: usize,
    wanted: impl Fn(usize) -> bool,
) -> u64 {
    let mut cell: Vec<f64> = columns.iter().map(|&column| strips.score(column, start)).collect();
    let (events, _) = chains.add_up::<Probabilities>(&mut cell, |_| true);
    for (&column, score) in columns.iter().zip(cell).filter(|&(&column, score)| score > 0.0 && wanted(column))
    {
        *strips.score_mut(column, start) = score;
    }
    events
}

/// The inner loop of the inside pass. Like the next, it is compiled to vector instructions, and the widest are
/// chosen at run time. The lanes do not depend on their width, so every processor gets the same sums.
#[multiversion::multiversion(targets("x86_64+avx2"))]
fn extend(strips: &mut Sums, lefts: &[Block<f64, LANES>], joins: &[Join<f64>], right: f64) {
    for join in joins {
        let (Block(left), factor) = (lefts[join.block as usize], right * join.weight);
        for (sum, left) in strips.parents(join).iter_mut().zip(left) {
            *sum += left * factor;
        }
    }
}

/// The inner loop of the outside pass. It adds to the outside scores of the left children, which come after their
/// inside ones, and returns the share of the right child and the number of steps that had anything to pass on.
#[multiversion::multiversion(targets("x86_64+avx2"))]
fn retrace(
    parents: &mut Sums,
    (lefts, outsides): (&[Block<f64, LANES>], &mut [Block<f64, LANES>]),
    joins: &[Join<f64>],
    right: f64,
) -> (f64, u64) {
    let (mut shares, mut steps) = ([0.0; LANES], [0_u64; LANES]);
    for join in joins {
        let (above, Block(left)) = (*parents.parents(join), lefts[join.block as usize]);
        let Block(outside) = &mut outsides[join.block as usize];
        for lane in 0..LANES {
            let above = if left[lane] > 0.0 { above[lane] * join.weight } else { 0.0 };
            outside[lane] += above * right;
            shares[lane] += above * left[lane];
            steps[lane] += u64::from(above > 0.0);
        }
    }
    (shares.iter().sum(), steps.iter().sum())
}
