//! CKY as a [table](super::table): the best inside score of every item, with no agenda and no derivations.

mod bracketed;
mod forest;
mod outside;

use std::ops::Add;
use std::sync::Arc;

pub use bracketed::Bracketed;
pub use forest::margin;
pub use outside::BestOutside;

use super::table::{Block, Join, Plan, Score, Strips, Table};
use crate::Sentence;
use crate::grammar::{ANY_WORD, Closure};
use crate::search::Work;

/// A log probability, of which a table keeps the best.
pub trait Log: Score + Add<Output = Self> + Into<f64> {
    fn best(self, other: Self) -> Self;

    /// The score of a step over two others.
    fn join(self, other: Self, weight: Self) -> Self {
        self + (other + weight)
    }
}

impl Score for f32 {
    const NOTHING: Self = Self::NEG_INFINITY;

    #[expect(clippy::cast_possible_truncation, reason = "the forest allows for this rounding")]
    fn from_log(weight: f64) -> Self {
        weight as Self
    }
}

impl Log for f32 {
    /// No score is above 0, so the best has the least bits. A comparison would become a slow masked store.
    fn best(self, other: Self) -> Self {
        Self::from_bits(self.to_bits().min(other.to_bits()))
    }
}

/// The closure of the plan's unary steps, which all the sentences of a grammar share.
struct Chains(Closure);

impl Chains {
    fn new<S>(plan: &Plan<S>) -> Self {
        let steps = plan.unary_steps.iter().map(|&(from, to, step)| (from, to, step.weight));
        Self(Closure::new(plan.unary.len(), steps))
    }
}

/// Single precision is twice as fast, and is enough to find the best parse.
pub type Viterbi = BestInside<f32, 16>;

pub struct BestInside<S, const LANES: usize> {
    table: Table<S, LANES>,
    chains: Arc<Chains>,
    events: u64,
}

impl<S: Log, const LANES: usize> BestInside<S, LANES> {
    /// An empty table.
    pub fn new(sentence: &Sentence) -> Self {
        let table: Table<S, LANES> = Table::new(sentence);
        let chains = sentence.grammar.shared(|| Chains::new(&table.plan));
        Self { table, chains, events: 0 }
    }

    /// `None` as soon as the table takes more than so many bytes.
    pub fn fill(sentence: &Sentence, most_bytes: u64) -> Option<Self> {
        let mut viterbi = Self::new(sentence);
        while viterbi.bytes() <= most_bytes && viterbi.fill_next() {}
        (viterbi.bytes() <= most_bytes).then_some(viterbi)
    }

    /// Fills the cells that end at the next fencepost, unless the table is full.
    pub fn fill_next(&mut self) -> bool {
        self.fill_next_with(|_| {})
    }

    /// The same, with a look at each cell before anything uses it.
    fn fill_next_with(&mut self, mut revise: impl FnMut(&mut Cell<'_, S, LANES>)) -> bool {
        let Some((end, mut strips)) = self.table.next_end() else { return false };
        self.events += fill_end(&self.table, &self.chains.0, end, &mut strips, &mut revise);
        self.table.push(strips);
        true
    }

    pub fn bytes(&self) -> u64 {
        self.table.bytes
    }

    /// The counts of the agenda search in CKY's order, but with each item pushed only once.
    pub fn work(&self) -> Work {
        let Table { items, ref words, .. } = self.table;
        Work {
            pops: items,
            pushes: items,
            edges: items.saturating_sub(words.len() as u64),
            events: self.events,
            estimate_events: 0,
        }
    }
}

fn raise<S: Log>(best: &mut S, score: f64) {
    *best = best.best(S::from_log(score));
}

/// The scores over one span, while the table is being filled.
struct Cell<'a, S, const LANES: usize> {
    table: &'a Table<S, LANES>,
    chains: &'a Closure,
    strips: &'a mut Strips<S, LANES>,
    start: usize,
    end: usize,
    scratch: Vec<f64>,
}

impl<S: Log, const LANES: usize> Cell<'_, S, LANES> {
    /// Applies the steps that have one child, and returns their number of events.
    fn close(&mut self) -> u64 {
        let Self { table: Table { trie, plan, words, .. }, strips, start, scratch, .. } = self;
        let mut events = 0;
        if strips.score(ANY_WORD, *start) > S::NOTHING {
            for step in trie.with_left(words[*start].into()).filter(|step| step.right.is_none()) {
                raise(strips.score_mut(trie.column(step.parent), *start), step.weight);
                events += 1;
            }
        }
        scratch.clear();
        scratch.extend(plan.unary.iter().map(|&column| strips.score(column, *start).into()));
        events += self.chains.apply(scratch);
        for (&column, &score) in plan.unary.iter().zip(&*scratch).filter(|(_, score)| score.is_finite()) {
            raise(strips.score_mut(column, *start), score);
        }
        events
    }
}

/// Returns its number of events.
fn fill_end<S: Log, const LANES: usize>(
    table: &Table<S, LANES>,
    chains: &Closure,
    end: usize,
    strips: &mut Strips<S, LANES>,
    revise: &mut dyn FnMut(&mut Cell<'_, S, LANES>),
) -> u64 {
    raise(strips.score_mut(ANY_WORD, end - 1), 0.0);
    let mut cell = Cell { table, chains, strips, start: end, end, scratch: Vec::new() };
    let mut events = 1;
    for start in (0..end).rev() {
        cell.start = start;
        events += cell.close();
        revise(&mut cell);
        for (column, waiting) in table.waiting[start].iter().enumerate() {
            let right = cell.strips.score(column, start);
            if right > S::NOTHING {
                extend(cell.strips, &table.ends[start].blocks, &waiting.joins, right);
                events += waiting.events;
            }
        }
    }
    events
}

/// The inner loop of CKY: completes the joins, whose blocks are in `lefts`, with a right child of this score.
/// It is compiled to vector instructions, and the widest are chosen at run time.
#[multiversion::multiversion(targets("x86_64+avx2"))]
fn extend<S: Log, const LANES: usize>(
    strips: &mut Strips<S, LANES>,
    lefts: &[Block<S, LANES>],
    joins: &[Join<S>],
    right: S,
) {
    for join in joins {
        // Both are copied first. If a store might change one, the WebAssembly would get no vector instructions.
        let (Block(left), weight) = (lefts[join.block as usize], join.weight);
        for (best, left) in strips.parents(join).iter_mut().zip(left) {
            *best = best.best(left.join(right, weight));
        }
    }
}
