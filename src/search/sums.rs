//! How the parser of Caraballo and Charniak 1998 differs from the A* parser.
//!
//! 1. Only complete phrases wait on the agenda. A dotted rule is extended at once.
//! 2. β is the sum over the derivations found so far. A finished item never waits again: an increase in
//!    its β goes straight up to its ancestors, and re-ranks those that wait.
//!
//! Either can be switched off. This is also where αL is kept up to date, for the figures that use it.

use super::chart::Way;
use super::ledger::Ledger;
use super::left_outside::LeftOutside;
use super::{Change, DerivationId, Item, ItemId, Observer, Search, Status, Sums, Switches};
use crate::Sentence;

pub struct Summing {
    switches: Switches,
    /// β for each item. Without sums, it is the best inside score that the item has passed on.
    ledger: Ledger,
    left: Option<LeftOutside>,
    /// For each item, what its latest record says.
    recorded: Vec<Sums>,
    /// By start, the items that a change in αL may re-rank.
    ranked_by_left: Vec<Vec<ItemId>>,
    /// The item that is meeting its neighbours, and the part of its β that they have not seen.
    source: (ItemId, f64),
}

impl Summing {
    /// `None` if there is nothing for it to do.
    pub fn new(sentence: &Sentence, switches: Switches, needs_left: bool) -> Option<Self> {
        (switches.dotted_at_once || switches.summed || needs_left).then(|| Self {
            switches,
            ledger: Ledger::new(switches.threshold),
            left: needs_left.then(|| LeftOutside::new(sentence, switches.threshold)),
            recorded: Vec::new(),
            ranked_by_left: vec![Vec::new(); sentence.len()],
            source: (ItemId::new(0), f64::NEG_INFINITY),
        })
    }

    /// The β with which a child counts in a hyperedge from the current source.
    fn share(&self, child: ItemId) -> f64 {
        if child == self.source.0 { self.source.1 } else { self.ledger.value(child.index()) }
    }

    /// An item's latest β and αL.
    pub fn sums(&self, id: ItemId) -> Sums {
        self.recorded[id.index()]
    }

    pub fn events(&self) -> u64 {
        self.left.as_ref().map_or(0, |left| left.events)
    }

    /// Takes in a way to build an item, which adds `sum` to its β and makes this change to it.
    pub fn add(&mut self, id: ItemId, item: Item, inside: f64, sum: f64, change: Option<Change>) {
        let width = item.width();
        if self.switches.summed && change == Some(Change::New) {
            self.ledger.settle(id.index(), sum);
        } else if self.switches.summed {
            self.ledger.add(id.index(), width, sum);
        }
        let Some(change) = change else { return };
        if !change.waits() {
            self.ledger.make_due(id.index(), width);
        }
        if change == Change::New && self.left.is_some() {
            self.ranked_by_left[item.start()].push(id);
        }
        let beta = match change.replaces() {
            _ if !self.switches.summed => inside,
            None => sum,
            Some(_) => self.sums(id).beta,
        };
        self.set(id, item, change, beta);
    }

    /// Notes the sums that the item's next record is to have.
    fn set(&mut self, id: ItemId, item: Item, change: Change, beta: f64) {
        let mut sums = Sums { beta, left_outside: 0.0 };
        if let Some(left) = &self.left
            && change.waits()
        {
            sums.left_outside = left.of(item);
        }
        self.recorded.resize(self.recorded.len().max(id.index() + 1), sums);
        self.recorded[id.index()] = sums;
    }
}

/// The seams of the loop. Each does nothing in a search without sums.
impl<O: Observer> Search<O> {
    pub(super) fn skips_agenda(&self, item: Item) -> bool {
        self.policy.switches.dotted_at_once && self.trie.dotted(item.state).is_some()
    }

    /// The β with which these children count towards their parent.
    pub(super) fn sum_of(&self, left: ItemId, right: Option<ItemId>) -> f64 {
        let Some(summing) = &self.summing else { return 0.0 };
        summing.share(left) + right.map_or(0.0, |right| summing.share(right))
    }

    /// Makes an item that has just been popped the source. Its neighbours have seen none of its β.
    pub(super) fn start_sums(&mut self, id: ItemId) {
        let Some(summing) = &mut self.summing else { return };
        summing.ledger.settle(id.index(), f64::NEG_INFINITY);
        let beta = summing.ledger.value(id.index());
        self.make_source(id, beta);
    }

    /// Deals with each item whose β has grown enough: a waiting one moves up the agenda, and a finished one meets its
    /// neighbours again. A dotted rule that has skipped the agenda meets its neighbours here for the first time.
    pub(super) fn pass_sums_upwards(&mut self) {
        while let Some(summing) = &mut self.summing
            && let Some((index, increment)) = summing.ledger.settle_next()
        {
            let id = ItemId::new(index);
            if self.chart.entry(id).waiting {
                let beta = summing.ledger.value(index);
                self.restate(id, Change::Raised, beta);
                continue;
            }
            self.make_source(id, increment);
            if self.is_over_budget() {
                self.status = Some(Status::Limit);
                return;
            }
            self.join(id);
        }
        self.rerank();
    }

    fn make_source(&mut self, id: ItemId, mut increment: f64) {
        let Some(summing) = &mut self.summing else { return };
        let entry = self.chart.entry(id);
        let beta = summing.ledger.value(id.index());
        if !summing.switches.summed {
            increment = entry.inside + libm::log1p(-libm::exp(beta - entry.inside).min(1.0));
            summing.ledger.settle(id.index(), increment);
        }
        summing.source = (id, increment);
        if let Some(left) = &mut summing.left {
            left.add(entry.item, increment);
        }
        if summing.switches.summed && beta > summing.sums(id).beta {
            self.restate(id, Change::Revised, beta);
        }
    }

    /// Records a new β or αL for an item whose best derivation stays the same.
    fn restate(&mut self, id: ItemId, change: fn(DerivationId) -> Change, beta: f64) {
        let Some(summing) = &mut self.summing else { return };
        let entry = self.chart.entry(id);
        let change = change(entry.best);
        summing.set(id, entry.item, change, beta);
        let children = self.chart.derivation(entry.best).tails;
        self.record(id, Way { item: entry.item, inside: entry.inside, children }, change);
    }

    /// Brings αL up to date, and re-ranks the waiting items whose αL has grown.
    fn rerank(&mut self) {
        let Some(Summing { left: Some(left), ranked_by_left, recorded, switches, .. }) = &mut self.summing
        else {
            return;
        };
        let mut grown = Vec::new();
        for start in left.settle() {
            // Without sums, a finished item may wait again.
            ranked_by_left[start].retain(|&id| !switches.summed || self.chart.entry(id).waiting);
            for &id in &ranked_by_left[start] {
                let entry = self.chart.entry(id);
                if entry.waiting && left.of(entry.item) > recorded[id.index()].left_outside {
                    grown.push((id, recorded[id.index()].beta));
                }
            }
        }
        for (id, beta) in grown {
            self.restate(id, Change::Reranked, beta);
        }
    }

    /// The goal's β, where β is summed.
    pub fn summed(&self) -> Option<f64> {
        if !self.policy.switches.summed {
            return None;
        }
        Some(self.summing.as_ref()?.sums(self.chart.find(self.goal)?).beta)
    }

    #[cfg(test)]
    pub fn left_outside(&self, item: Item) -> Option<f64> {
        Some(self.summing.as_ref()?.left.as_ref()?.of(item))
    }
}
