//! How the parser of Caraballo and Charniak 1998 differs from the A* parser.
//!
//! 1. Only complete phrases wait on the agenda. A dotted rule is extended at once.
//! 2. β is the sum over the derivations found so far. A finished item never waits again: an increase in
//!    its β goes straight up to its ancestors, and re-ranks those that wait.
//!
//! Either can be switched off. This is also where αL is kept up to date, for the figures that use it.

use super::frontier::{Change, Frontier, IMPROVEMENT, Observer, Sums};
use super::ledger::Ledger;
use super::left_outside::LeftOutside;
use super::{DerivationId, Item, ItemId};
use crate::Sentence;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Switches {
    pub dotted_at_once: bool,
    pub summed: bool,
    /// An increase is passed on once it exceeds this share of the value.
    pub threshold: f64,
}

impl Switches {
    pub const PAPER: Self = Self { dotted_at_once: true, summed: true, threshold: 0.01 };
    pub const LIKE_A_STAR: Self = Self { dotted_at_once: false, summed: false, ..Self::PAPER };
}

pub struct Propagation {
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

impl Propagation {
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
    pub fn share(&self, child: ItemId) -> f64 {
        if child == self.source.0 { self.source.1 } else { self.ledger.value(child.index()) }
    }

    /// An item's latest β and αL.
    pub fn sums(&self, id: ItemId) -> Sums {
        self.recorded[id.index()]
    }

    pub fn events(&self) -> u64 {
        self.left.as_ref().map_or(0, |left| left.events)
    }

    /// Takes in a derivation whose best score is `inside` and whose share of β is `mass`.
    pub fn offer<O: Observer>(
        &mut self,
        frontier: &mut Frontier<O>,
        item: Item,
        inside: f64,
        mass: f64,
        tails: [Option<DerivationId>; 2],
    ) {
        let Switches { summed, dotted_at_once, .. } = self.switches;
        let at_once = dotted_at_once && frontier.trie.dotted(item.state).is_some();
        let found = frontier.chart.find(item);
        let id = found.unwrap_or(frontier.chart.next_id());
        let change = match found.map(|id| frontier.chart.entry(id)) {
            None if at_once => Some(Change::Built),
            None => Some(Change::New),
            Some(old) if inside <= old.inside + IMPROVEMENT => None,
            Some(old) if old.waiting => Some(Change::Improved(old.best)),
            Some(old) if summed || at_once => Some(Change::Revised(old.best)),
            Some(old) => frontier.reopening.then_some(Change::Reopened(old.best)),
        };
        match change {
            _ if !summed => {}
            Some(Change::New) => drop(self.ledger.settle(id.index(), mass)),
            _ => self.ledger.add(id.index(), item.width(), mass),
        }
        let Some(change) = change else { return };
        if !change.waits() {
            self.ledger.make_due(id.index(), item.width());
        }
        if change == Change::New && self.left.is_some() {
            self.ranked_by_left[item.start()].push(id);
        }
        let beta = match found {
            _ if !summed => inside,
            None => mass,
            Some(id) => self.sums(id).beta,
        };
        self.record(frontier, (id, item), (inside, tails), change, beta);
    }

    fn record<O: Observer>(
        &mut self,
        frontier: &mut Frontier<O>,
        (id, item): (ItemId, Item),
        (inside, tails): (f64, [Option<DerivationId>; 2]),
        change: Change,
        beta: f64,
    ) {
        let left_outside = self.left.as_ref().filter(|_| change.waits()).map_or(0.0, |left| left.of(item));
        let sums = Sums { beta, left_outside };
        self.recorded.resize(self.recorded.len().max(id.index() + 1), sums);
        self.recorded[id.index()] = sums;
        frontier.record(id, item, inside, tails, change, Some(sums));
    }

    /// Records a new β or αL for an item whose best derivation stays the same.
    fn restate<O: Observer>(
        &mut self,
        frontier: &mut Frontier<O>,
        id: ItemId,
        change: fn(DerivationId) -> Change,
        beta: f64,
    ) {
        let entry = frontier.chart.entry(id);
        let tails = frontier.chart.derivation(entry.best).tails;
        self.record(frontier, (id, entry.item), (entry.inside, tails), change(entry.best), beta);
    }

    /// Makes an item that has just been popped the source. Its neighbours have seen none of its β.
    pub fn popped<O: Observer>(&mut self, frontier: &mut Frontier<O>, id: ItemId) {
        self.ledger.settle(id.index(), f64::NEG_INFINITY);
        self.make_source(frontier, id, self.ledger.value(id.index()));
    }

    /// Re-ranks waiting items whose β is due, until it comes to a finished one, which it makes the source.
    pub fn next_source<O: Observer>(&mut self, frontier: &mut Frontier<O>) -> Option<ItemId> {
        loop {
            let (index, increment) = self.ledger.settle_next()?;
            let id = ItemId::new(index);
            if !frontier.chart.entry(id).waiting {
                self.make_source(frontier, id, increment);
                return Some(id);
            }
            self.restate(frontier, id, Change::Raised, self.ledger.value(index));
        }
    }

    fn make_source<O: Observer>(&mut self, frontier: &mut Frontier<O>, id: ItemId, mut increment: f64) {
        let (entry, beta) = (frontier.chart.entry(id), self.ledger.value(id.index()));
        if !self.switches.summed {
            increment = entry.inside + libm::log1p(-libm::exp(beta - entry.inside).min(1.0));
            self.ledger.settle(id.index(), increment);
        } else if beta > self.sums(id).beta {
            self.restate(frontier, id, Change::Revised, beta);
        }
        self.source = (id, increment);
        if let Some(left) = &mut self.left {
            left.add(entry.item, increment);
        }
    }

    /// Brings αL up to date, and re-ranks the waiting items whose αL has changed.
    pub fn rerank<O: Observer>(&mut self, frontier: &mut Frontier<O>) {
        for start in self.left.as_mut().map(LeftOutside::settle).unwrap_or_default() {
            let mut ids = std::mem::take(&mut self.ranked_by_left[start]);
            // Without sums, a finished item may wait again.
            ids.retain(|&id| !self.switches.summed || frontier.chart.entry(id).waiting);
            for &id in &ids {
                let (entry, old) = (frontier.chart.entry(id), self.sums(id));
                if entry.waiting
                    && self.left.as_ref().is_some_and(|left| left.of(entry.item) > old.left_outside)
                {
                    self.restate(frontier, id, Change::Reranked, old.beta);
                }
            }
            self.ranked_by_left[start] = ids;
        }
    }

    #[cfg(test)]
    pub fn left_outside(&self, item: Item) -> Option<f64> {
        self.left.as_ref().map(|left| left.of(item))
    }
}
