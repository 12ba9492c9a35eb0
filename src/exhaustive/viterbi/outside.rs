//! The best outside score of every item, from CKY's table read backwards.

use std::ops::Add;

use super::{BestInside, Log, raise};
use crate::Sentence;
use crate::exhaustive::table::{Block, Join, Score, Strips, Table};
use crate::grammar::{ANY_WORD, Closure};
use crate::search::Item;

const LANES: usize = 8;

/// An estimate must not fall short even by a rounding error, so it has double precision.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Double(f64);

impl Score for Double {
    const NOTHING: Self = Self(f64::NEG_INFINITY);

    fn from_log(weight: f64) -> Self {
        Self(weight)
    }
}

impl Log for Double {
    fn best(self, other: Self) -> Self {
        if other > self { other } else { self }
    }
}

impl Add for Double {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl From<Double> for f64 {
    fn from(score: Double) -> Self {
        score.0
    }
}

pub struct BestOutside {
    inside: BestInside<Double, LANES>,
    /// The unary steps, from parent to child.
    chains: Closure,
    /// By end, laid out as the inside scores are. Empty until those are all known.
    ends: Vec<Strips<Double, LANES>>,
    /// The last fencepost whose cells have yet to pass their scores down.
    next_end: usize,
}

impl BestOutside {
    pub fn new(sentence: &Sentence) -> Self {
        let inside = BestInside::new(sentence);
        let plan = &inside.table.plan;
        let downwards = plan.unary_steps.iter().map(|&(child, parent, step)| (parent, child, step.weight));
        Self {
            chains: Closure::new(plan.unary.len(), downwards),
            inside,
            ends: Vec::new(),
            next_end: sentence.len(),
        }
    }

    /// Does the cells of one fencepost. Returns the share of the work that is done, or `None` once it all is.
    pub fn prepare(&mut self) -> Option<f64> {
        let length = self.inside.table.words.len();
        let share = |end: usize| (end as f64 / length as f64).powi(3) / 2.0;
        if self.inside.fill_next() {
            return Some(share(self.inside.table.ends.len() - 1));
        }
        if self.ends.is_empty() {
            let Table { trie, ends, .. } = &self.inside.table;
            self.ends = ends.iter().map(Strips::blank).collect();
            *self.ends[length].score_mut(trie.column(trie.pcfg.start.into()), 0) = Double(0.0);
        }
        let end = Some(self.next_end).filter(|&end| end > 0)?;
        self.pass_down(end);
        self.next_end -= 1;
        Some(1.0 - share(self.next_end))
    }

    /// The widest cell comes first, so that each has heard from all its parents when its turn comes.
    fn pass_down(&mut self, end: usize) {
        let Table { trie, plan, words, ends: insides, waiting, .. } = &self.inside.table;
        let (earlier, own) = self.ends.split_at_mut(end);
        let (own, is_built) =
            (&mut own[0], |column, start| insides[end].score(column, start) > Double::NOTHING);
        for start in 0..end {
            for (column, waiting) in waiting[start].iter().enumerate().filter(|each| is_built(each.0, start))
            {
                let lefts = (&insides[start].blocks[..], &mut earlier[start].blocks[..]);
                let best = split(own, lefts, &waiting.joins, insides[end].score(column, start));
                raise(own.score_mut(column, start), best.0);
            }
            let mut cell: Vec<f64> = plan.unary.iter().map(|&column| own.score(column, start).0).collect();
            self.chains.apply(&mut cell);
            for (&column, &score) in plan.unary.iter().zip(&cell).filter(|each| is_built(*each.0, start)) {
                raise(own.score_mut(column, start), score);
            }
        }
        for step in trie.with_left(words[end - 1].into()).filter(|step| step.right.is_none()) {
            let score = own.score(trie.column(step.parent), end - 1).0 + step.weight;
            raise(own.score_mut(ANY_WORD, end - 1), score);
        }
    }

    /// −∞ for an item that no parse has.
    pub fn outside(&self, item: Item) -> f64 {
        self.ends[item.end()].score(self.inside.table.trie.column(item.state), item.start()).0
    }

    /// Each step is taken once on the way up, and for each child on the way down.
    pub fn events(&self) -> u64 {
        3 * self.inside.events
    }
}

/// Passes the outside scores of the joins' parents to their left children, whose inside and outside scores are in
/// `lefts`. Returns the best that they pass to their right child, whose inside score is `right`.
#[multiversion::multiversion(targets("x86_64+avx2"))]
fn split(
    parents: &mut Strips<Double, LANES>,
    lefts: (&[Block<Double, LANES>], &mut [Block<Double, LANES>]),
    joins: &[Join<Double>],
    right: Double,
) -> Double {
    let mut best = [Double::NOTHING; LANES];
    for join in joins {
        let above = parents.parents(join).map(|parent| parent + join.weight);
        let (Block(inside), Block(outside)) =
            (lefts.0[join.block as usize], &mut lefts.1[join.block as usize]);
        for lane in 0..LANES {
            best[lane] = best[lane].best(above[lane] + inside[lane]);
            outside[lane] = outside[lane].best(above[lane] + right);
        }
    }
    best.into_iter().fold(Double::NOTHING, Log::best)
}
