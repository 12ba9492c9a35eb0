//! A record of a search, from which its state after any pop can be read without running it again.
//!
//! The chart already keeps every derivation that was pushed. The trace adds when each one was
//! pushed, popped and bettered. Hyperedges that lost are not recorded: they are recomputed on demand.

use std::ops::Range;

use super::{Candidate, Change, Chart, DerivationId, Item, Observer, Rank, Search, Sums, Work};

const NEVER: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
struct Record {
    /// The chart has it too, but a scene that read it there would miss the cache for every waiting item.
    item: Item,
    priority: f64,
    change: Change,
    /// Steps count pops, so the words are pushed at step 0.
    pushed: u32,
    /// A record that never waits counts as popped at once.
    popped: u32,
    bettered: u32,
}

#[derive(Debug, Default)]
pub struct Trace {
    /// One for each derivation.
    records: Vec<Record>,
    /// For each record, the step at which it is popped or bettered. Every scene reads them all, so they stand apart.
    leaves: Vec<u32>,
    /// One for each derivation, or none at all.
    sums: Vec<Sums>,
    pops: Vec<DerivationId>,
    /// Those of `pops`. Scenes read them in runs, and in the chart they are far apart.
    items: Vec<Item>,
    /// Before each pop: all the events, and those of the estimate.
    events: Vec<(u64, u64)>,
    step: u32,
}

impl Observer for Trace {
    const COUNTS_EVENTS: bool = true;

    fn worked(&mut self, work: Work) {
        self.events.push((work.events, work.estimate_events));
    }

    fn recorded(&mut self, item: Item, priority: f64, change: Change, sums: Option<Sums>) {
        if let Some(old) = change.replaces() {
            self.records[old.index()].bettered = self.step;
            self.leaves[old.index()] = self.leaves[old.index()].min(self.step);
        }
        let popped = if change.waits() { NEVER } else { self.step };
        self.records.push(Record { item, priority, change, pushed: self.step, popped, bettered: NEVER });
        self.leaves.push(popped);
        self.sums.extend(sums);
    }

    fn popped(&mut self, derivation: DerivationId, item: Item) {
        self.step += 1;
        self.records[derivation.index()].popped = self.step;
        self.leaves[derivation.index()] = self.step;
        self.pops.push(derivation);
        self.items.push(item);
    }
}

impl Trace {
    /// What was popped at step 1, 2, and so on.
    pub fn pops(&self) -> &[DerivationId] {
        &self.pops
    }

    pub fn priority(&self, id: DerivationId) -> f64 {
        self.records[id.index()].priority
    }

    /// Whether the pop at this step has a higher priority than the one before it.
    pub fn rises_at(&self, step: usize) -> bool {
        step > 1 && self.priority(self.pops[step - 1]) > self.priority(self.pops[step - 2]) + 1e-9
    }

    pub fn change(&self, id: DerivationId) -> Change {
        self.records[id.index()].change
    }

    /// Every push: its step, and what it did.
    pub fn changes(&self) -> impl Iterator<Item = (usize, Change)> {
        self.records.iter().map(|record| (record.pushed as usize, record.change))
    }
}

impl Search<Trace> {
    /// The events up to and including those of this step: all, and the estimate's.
    pub fn events_by(&self, step: usize) -> (u64, u64) {
        let all = || (self.work().events, self.work().estimate_events);
        self.observer().events.get(step).copied().unwrap_or_else(all)
    }

    /// The search after `step` pops, or after the last one if there are fewer.
    pub fn at(&self, step: usize) -> Moment<'_> {
        let trace = self.observer();
        let step = u32::try_from(step).unwrap_or(NEVER).min(trace.step);
        let pushes = trace.records.partition_point(|record| record.pushed < step)
            ..trace.records.partition_point(|record| record.pushed <= step);
        let stopped_at = self.stopped_at_goal().then(|| self.goal());
        Moment { chart: self.chart(), trace, step, pushes, held: Vec::new(), stopped_at }
    }
}

/// As much of a [`Rank`] as is quick to read.
#[derive(Clone, Copy, Debug)]
pub struct Waiting {
    pub derivation: DerivationId,
    pub item: Item,
    pub priority: f64,
}

/// A search as it stood after one pop. Nothing that happened later shows through it.
#[derive(Clone, Debug)]
pub struct Moment<'a> {
    pub chart: &'a Chart,
    pub trace: &'a Trace,
    step: u32,
    /// The derivations pushed at this step.
    pushes: Range<usize>,
    /// Part of the way through a pop: the derivations that the rest of it will replace.
    held: Vec<DerivationId>,
    /// The goal, if popping it ended the search before it met its neighbours.
    stopped_at: Option<Item>,
}

impl Moment<'_> {
    pub fn step(&self) -> usize {
        self.step as usize
    }

    /// The same step, before it has made this record or any later one.
    #[must_use]
    pub fn before_record(&self, first: DerivationId) -> Self {
        let replaced =
            self.just_pushed().filter(|&id| id >= first).filter_map(|id| self.trace.change(id).replaces());
        let held = replaced.filter(|&old| old < first).collect();
        Self { pushes: self.pushes.start..first.index(), held, ..self.clone() }
    }

    /// Everything popped so far, in order.
    pub fn pops(&self) -> &[DerivationId] {
        &self.trace.pops[..self.step()]
    }

    /// The items of [`Self::pops`].
    pub fn popped_items(&self) -> &[Item] {
        &self.trace.items[..self.step()]
    }

    pub fn just_pushed(&self) -> impl Iterator<Item = DerivationId> + use<> {
        self.pushes.clone().map(DerivationId::new)
    }

    /// The best derivation of every item so far.
    pub fn all_best(&self) -> impl Iterator<Item = DerivationId> {
        let records = self.trace.records[..self.pushes.end].iter().enumerate();
        records
            .filter(|(_, record)| record.bettered > self.step)
            .map(|(index, _)| DerivationId::new(index))
            .chain(self.held.iter().copied())
    }

    /// The agenda, in no order.
    pub fn waiting(&self) -> impl Iterator<Item = Waiting> {
        let leaves = self.trace.leaves[..self.pushes.end].iter().enumerate();
        let held = self.held.iter().filter(|&&id| self.popped_at(id).is_none()).map(|id| id.index());
        leaves.filter(|&(_, &step)| step > self.step).map(|(index, _)| index).chain(held).map(|index| {
            let Record { item, priority, .. } = self.trace.records[index];
            Waiting { derivation: DerivationId::new(index), item, priority }
        })
    }

    /// The number of pushes so far.
    pub fn pushes(&self) -> usize {
        self.pushes.end
    }

    /// The item's derivations so far, best first.
    pub fn history(&self, item: Item) -> impl Iterator<Item = DerivationId> {
        let last = self.chart.find(item).map(|id| self.chart.best(id));
        std::iter::successors(last, |&id| self.trace.change(id).replaces())
            .filter(|id| id.index() < self.pushes.end)
    }

    pub fn best(&self, item: Item) -> Option<DerivationId> {
        self.history(item).next()
    }

    /// The derivation with which the item last met its neighbours.
    pub fn combined(&self, item: Item) -> Option<DerivationId> {
        self.history(item).find(|&id| self.popped_at(id).is_some() && Some(item) != self.stopped_at)
    }

    pub fn pushed_at(&self, id: DerivationId) -> usize {
        self.trace.records[id.index()].pushed as usize
    }

    pub fn popped_at(&self, id: DerivationId) -> Option<usize> {
        let popped = self.trace.records[id.index()].popped;
        (popped <= self.step).then_some(popped as usize)
    }

    /// The β and αL that a record has. Where β is not summed, it is the inside score.
    pub fn sums(&self, id: DerivationId) -> Sums {
        let alone = || Sums { beta: self.chart.derivation(id).inside, left_outside: 0.0 };
        self.trace.sums.get(id.index()).copied().unwrap_or_else(alone)
    }

    pub fn rank(&self, id: DerivationId) -> Rank {
        let inside = self.sums(id).beta;
        Rank { priority: self.trace.priority(id), inside, item: self.chart.head(id), derivation: id }
    }

    /// What the priority was told when the derivation was pushed.
    pub fn candidate(&self, id: DerivationId) -> Candidate {
        let (derivation, item) = (self.chart.derivation(id), self.chart.head(id));
        let reopened = self.history(item).any(|other| other < id && self.popped_at(other).is_some());
        let Sums { beta, left_outside } = self.sums(id);
        Candidate { item, inside: beta, left_outside, arrival: derivation.item, reopened }
    }
}
