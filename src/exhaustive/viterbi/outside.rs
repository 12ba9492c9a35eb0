//! The best outside score of every item, from CKY's table read backwards.

use std::ops::Add;

use std::sync::Arc;

use super::{BestInside, Chains, Log, raise};
use crate::Sentence;
use crate::exhaustive::table::{Block, Join, Plan, Score, Strips, Table};
use crate::grammar::{ANY_WORD, Closure, Symbol, Trie};
use crate::search::Item;

const LANES: usize = 8;

/// An estimate must not fall short even by a rounding error, so it has double precision.
///
/// The order in which three numbers are added changes their last bit, and that can change which of two tied items is
/// popped first. Links name steps, so each estimate keeps its order: MERGED adds the weight last.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Double<const WEIGHT_LAST: bool>(f64);

impl<const WEIGHT_LAST: bool> Score for Double<WEIGHT_LAST> {
    const NOTHING: Self = Self(f64::NEG_INFINITY);

    fn from_log(weight: f64) -> Self {
        Self(weight)
    }
}

impl<const WEIGHT_LAST: bool> Log for Double<WEIGHT_LAST> {
    fn best(self, other: Self) -> Self {
        if other > self { other } else { self }
    }

    fn join(self, other: Self, weight: Self) -> Self {
        if WEIGHT_LAST { (self + other) + weight } else { self + (other + weight) }
    }
}

impl<const WEIGHT_LAST: bool> Add for Double<WEIGHT_LAST> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl<const WEIGHT_LAST: bool> From<Double<WEIGHT_LAST>> for f64 {
    fn from(score: Double<WEIGHT_LAST>) -> Self {
        score.0
    }
}

pub struct BestOutside<const WEIGHT_LAST: bool = false> {
    inside: BestInside<Double<WEIGHT_LAST>, LANES>,
    /// The unary steps, from parent to child.
    chains: Closure,
    /// By end, laid out as the inside scores are. Empty until those are all known.
    ends: Vec<Strips<Double<WEIGHT_LAST>, LANES>>,
    /// The last fencepost whose cells have yet to pass their scores down.
    next_end: usize,
    /// An item whose best parse scores less than this passes nothing down, and is left with the outside score −∞.
    pub floor: f64,
    /// Those of the outside pass.
    events: u64,
}

impl<const WEIGHT_LAST: bool> BestOutside<WEIGHT_LAST> {
    pub fn new(sentence: &Sentence) -> Self {
        Self::over(BestInside::new(sentence))
    }

    /// For a grammar that no other sentence shares.
    pub fn of_trie(trie: Arc<Trie>, words: Vec<Symbol>) -> Self {
        let plan = Arc::new(Plan::new(&trie));
        let chains = Arc::new(Chains::new(&plan));
        Self::over(BestInside { table: Table::of_trie(trie, plan, words), chains, events: 0 })
    }

    fn over(inside: BestInside<Double<WEIGHT_LAST>, LANES>) -> Self {
        let Table { plan, words, .. } = &inside.table;
        let downwards = plan.unary_steps.iter().map(|&(child, parent, step)| (parent, child, step.weight));
        let chains = Closure::new(plan.unary.len(), downwards);
        Self { chains, next_end: words.len(), inside, ends: Vec::new(), floor: f64::NEG_INFINITY, events: 0 }
    }

    /// The memory that it takes if every step applies everywhere.
    pub fn most_bytes(&self) -> u64 {
        let Table { trie, words, .. } = &self.inside.table;
        let blocks: usize = (1..=words.len()).map(|end| end.div_ceil(LANES)).sum();
        let each =
            2 * trie.columns() * size_of::<Block<f64, LANES>>() + trie.steps().len() * size_of::<Join<f64>>();
        blocks as u64 * each as u64
    }

    fn share(&self, end: usize) -> f64 {
        (end as f64 / self.inside.table.words.len() as f64).powi(3) / 2.0
    }

    /// Does the cells of one fencepost. Returns the share of the work that is done, or `None` once it all is.
    pub fn prepare(&mut self) -> Option<f64> {
        if self.inside.fill_next() {
            return Some(self.share(self.inside.table.ends.len() - 1));
        }
        if self.next_end == 0 {
            return None;
        }
        if self.ends.is_empty() {
            let Table { trie, ends, .. } = &self.inside.table;
            self.ends = ends.iter().map(Strips::blank).collect();
            *self.ends[self.next_end].score_mut(trie.column(trie.pcfg.start.into()), 0) = Double(0.0);
        }
        self.pass_down(self.next_end);
        self.next_end -= 1;
        Some(1.0 - self.share(self.next_end))
    }

    /// The widest cell comes first, so that each has heard from all its parents when its turn comes.
    fn pass_down(&mut self, end: usize) {
        let Table { trie, plan, words, ends: insides, waiting, .. } = &self.inside.table;
        let (earlier, own) = self.ends.split_at_mut(end);
        let (own, inside) = (&mut own[0], &insides[end]);
        let is_built = |column, start| inside.score(column, start) > Double::NOTHING;
        for start in 0..end {
            for (column, waiting) in waiting[start].iter().enumerate().filter(|each| is_built(each.0, start))
            {
                let lefts = (&insides[start].blocks[..], &mut earlier[start].blocks[..]);
                let (best, events) =
                    split(own, lefts, &waiting.joins, inside.score(column, start), Double(self.floor));
                raise(own.score_mut(column, start), best.0);
                self.events += events;
            }
            let mut cell: Vec<f64> = plan.unary.iter().map(|&column| own.score(column, start).0).collect();
            self.events += self.chains.apply(&mut cell);
            for (&column, &score) in plan.unary.iter().zip(&cell).filter(|each| is_built(*each.0, start)) {
                raise(own.score_mut(column, start), score);
            }
            if self.floor.is_finite() {
                for column in
                    (0..trie.columns()).filter(|&column| column != ANY_WORD && is_built(column, start))
                {
                    if (inside.score(column, start) + own.score(column, start)).0 < self.floor {
                        *own.score_mut(column, start) = Double::NOTHING;
                    }
                }
            }
        }
        for step in trie.with_left(words[end - 1].into()).filter(|step| step.right.is_none()) {
            let score = own.score(trie.column(step.parent), end - 1).0 + step.weight;
            raise(own.score_mut(ANY_WORD, end - 1), score);
            self.events += u64::from(score.is_finite());
        }
    }

    pub fn inside(&self, item: Item) -> f64 {
        self.inside.table.score(item).0
    }

    /// −∞ for an item that no parse has.
    pub fn outside(&self, item: Item) -> f64 {
        self.ends[item.end()].score(self.inside.table.trie.column(item.state), item.start()).0
    }

    pub fn events(&self) -> u64 {
        self.inside.events + self.events
    }
}

/// Passes the outside scores of the joins' parents to their left children, whose inside and outside scores are in
/// `lefts`. Returns the best that they pass to their right child, whose inside score is `right`, and the events.
#[multiversion::multiversion(targets("x86_64+avx2"))]
fn split<S: Log>(
    parents: &mut Strips<S, LANES>,
    lefts: (&[Block<S, LANES>], &mut [Block<S, LANES>]),
    joins: &[Join<S>],
    right: S,
    floor: S,
) -> (S, u64) {
    let mut best = [S::NOTHING; LANES];
    let mut events = [0; LANES];
    for join in joins {
        let above = *parents.parents(join);
        let Block(inside) = lefts.0[join.block as usize];
        let to_right: [S; LANES] = std::array::from_fn(|lane| inside[lane].join(above[lane], join.weight));
        for lane in 0..LANES {
            events[lane] += u64::from(to_right[lane] > S::NOTHING);
        }
        let [a, b, c, d] = std::array::from_fn(|lane| to_right[lane].best(to_right[lane + 4]));
        let most = a.best(c).best(b.best(d));
        // With the right child's inside score, that is the score of a whole parse. If none is above the floor, neither
        // child needs to hear of it.
        if most + right <= floor {
            continue;
        }
        let Block(outside) = &mut lefts.1[join.block as usize];
        for lane in 0..LANES {
            best[lane] = best[lane].best(to_right[lane]);
            outside[lane] = outside[lane].best(right.join(above[lane], join.weight));
            events[lane] += u64::from(to_right[lane] > S::NOTHING);
        }
    }
    (best.into_iter().fold(S::NOTHING, Log::best), events.iter().sum())
}
