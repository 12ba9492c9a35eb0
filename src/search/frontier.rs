//! The chart and the agenda together: what happens to an item when a derivation of it is found.

use std::collections::BinaryHeap;

use super::agenda::{Rank, rounded};
use super::{Candidate, Chart, DerivationId, Item, ItemId, Priority};
use crate::grammar::Step;

/// A derivation must beat the best so far by more than this. It is above the rounding of
/// priorities, so a monotonic estimate never reopens an item, and it ends cycles of probability 1.
const IMPROVEMENT: f64 = 1e-9;

/// What a push did to its item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    New,
    /// It was waiting, with this worse derivation.
    Improved(DerivationId),
    /// It was finished, with this worse derivation, and now waits again.
    Reopened(DerivationId),
}

/// Watches a search. With `()`, which does nothing, the calls compile away.
pub trait Observer {
    fn pushed(&mut self, _priority: f64, _change: Change) {}
    fn popped(&mut self, _derivation: DerivationId) {}
}

impl Observer for () {}

#[derive(Clone, Copy, Debug, Default)]
pub struct Work {
    pub pops: u64,
    pub pushes: u64,
    /// Scores calculated, whether or not they were pushed (Roark and Charniak 2000).
    pub events: u64,
}

pub struct Frontier<O> {
    pub chart: Chart,
    /// An entry stays after its item is improved or popped out of turn, and is skipped later.
    agenda: BinaryHeap<Rank>,
    pub priority: Box<dyn Priority>,
    reopening: bool,
    pub observer: O,
    pub work: Work,
}

impl<O: Observer> Frontier<O> {
    pub fn new(length: usize, priority: Box<dyn Priority>, reopening: bool, observer: O) -> Self {
        Self {
            chart: Chart::new(length),
            agenda: BinaryHeap::new(),
            priority,
            reopening,
            observer,
            work: Work::default(),
        }
    }

    /// Offers the parent of each step over the same children.
    ///
    /// A reopened child is passed over: it meets all its neighbours when it is popped again.
    pub fn apply(&mut self, steps: &[Step], left: ItemId, right: Option<ItemId>) {
        let (left, right) = (self.chart.entry(left), right.map(|right| self.chart.entry(right)));
        if left.waiting || right.is_some_and(|right| right.waiting) {
            return;
        }
        let children = left.inside + right.map_or(0.0, |right| right.inside);
        let (start, end) = (left.item.start(), right.unwrap_or(left).item.end());
        let tails = [Some(left.best), right.map(|right| right.best)];
        for step in steps {
            self.offer(Item::new(step.parent, start, end), children + step.weight, tails);
        }
    }

    /// Pushes the item, unless it has a derivation as good or its priority rules it out.
    pub fn offer(&mut self, item: Item, inside: f64, tails: [Option<DerivationId>; 2]) {
        self.work.events += 1;
        let (id, change, reopened) = match self.chart.find(item).map(|id| (id, self.chart.entry(id))) {
            None => (self.chart.next_id(), Change::New, false),
            Some((_, old)) if inside <= old.inside + IMPROVEMENT => return,
            Some((id, old)) if old.waiting => (id, Change::Improved(old.best), old.ever_finished),
            Some((id, old)) if self.reopening => (id, Change::Reopened(old.best), true),
            Some(_) => return,
        };
        let priority = rounded(self.priority.of(&Candidate { item, inside, arrival: id, reopened }));
        if priority == f64::NEG_INFINITY {
            return;
        }
        let derivation = self.chart.push(id, item, inside, tails);
        self.agenda.push(Rank { priority, inside, item, derivation });
        self.work.pushes += 1;
        self.observer.pushed(priority, change);
    }

    pub fn take_best(&mut self) -> Option<Rank> {
        std::iter::from_fn(|| self.agenda.pop()).find(|rank| self.chart.is_waiting(rank.derivation))
    }

    /// Finishes the derivation's item, and says whether it had been finished before.
    pub fn finish(&mut self, derivation: DerivationId) -> (ItemId, bool) {
        self.work.pops += 1;
        self.observer.popped(derivation);
        let id = self.chart.derivation(derivation).item;
        (id, self.chart.finish(id))
    }

    pub fn waiting(&self) -> Vec<Rank> {
        let mut ranks: Vec<Rank> =
            self.agenda.iter().copied().filter(|rank| self.chart.is_waiting(rank.derivation)).collect();
        ranks.sort_unstable_by(|a, b| b.cmp(a));
        ranks
    }
}
