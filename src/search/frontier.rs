//! The chart and the agenda together: what happens to an item when a derivation of it is found.

use std::sync::Arc;

use super::agenda::{Agenda, Rank, rounded};
use super::{Candidate, Chart, DerivationId, Item, ItemId, Priority};
use crate::Sentence;
use crate::grammar::{State, Trie};
use crate::sort::Sort;

/// A derivation must beat the best so far by more than this. It is above the rounding of
/// priorities, so a monotonic estimate never reopens an item, and it ends cycles of probability 1.
pub const IMPROVEMENT: f64 = 1e-9;

/// What a new record does to its item. All but the first two name the record that they replace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    New,
    /// A new dotted rule that skips the agenda.
    Built,
    /// It was waiting, and has a better derivation.
    Improved(DerivationId),
    /// It was finished, has a better derivation, and now waits again.
    Reopened(DerivationId),
    /// It was waiting, and its summed β has grown.
    Raised(DerivationId),
    /// It was waiting, and its αL has grown.
    Reranked(DerivationId),
    /// It stays finished, with a better derivation or a larger β.
    Revised(DerivationId),
}

impl Change {
    /// Whether the item is on the agenda afterwards.
    pub fn waits(self) -> bool {
        !matches!(self, Self::Built | Self::Revised(_))
    }

    pub fn replaces(self) -> Option<DerivationId> {
        match self {
            Self::New | Self::Built => None,
            Self::Improved(old)
            | Self::Reopened(old)
            | Self::Raised(old)
            | Self::Reranked(old)
            | Self::Revised(old) => Some(old),
        }
    }
}

/// What a [`Propagation`](super::propagation::Propagation) knows of an item, as logarithms.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sums {
    pub beta: f64,
    pub left_outside: f64,
}

/// Watches a search. With `()`, which does nothing, the calls compile away.
pub trait Observer {
    const COUNTS_EVENTS: bool = false;

    /// Before each pop, the events so far.
    fn worked(&mut self, _events: u64) {}
    /// A rule has been tried on finished items. A record follows if that changes its head.
    fn joined(&mut self, _head: Item, _tails: [Option<DerivationId>; 2]) {}

    /// Either every record of a search has `sums`, or none has.
    fn recorded(&mut self, _item: Item, _priority: f64, _change: Change, _sums: Option<Sums>) {}
    fn popped(&mut self, _derivation: DerivationId, _item: Item) {}
}

impl Observer for () {}

#[derive(Clone, Copy, Debug, Default)]
pub struct Work {
    pub pops: u64,
    pub pushes: u64,
    /// The dotted rules and phrases built, each counted once.
    pub edges: u64,
    /// Scores calculated, whether or not they were pushed (Roark and Charniak 2000).
    pub events: u64,
}

pub struct Frontier<O> {
    pub trie: Arc<Trie>,
    pub chart: Chart,
    /// An entry stays after its item is improved or popped out of turn, and is skipped later.
    agenda: Agenda,
    pub priority: Box<dyn Priority>,
    /// By end and then by column, what [`Priority::allows`] has said. Empty if it rules nothing out.
    allowed: Vec<Option<bool>>,
    pub reopening: bool,
    pub observer: O,
    pub work: Work,
}

impl<O: Observer> Frontier<O> {
    pub fn new(sentence: &Sentence, priority: Box<dyn Priority>, reopening: bool, observer: O) -> Self {
        let (trie, chart) = (sentence.grammar.trie().clone(), Chart::new(sentence.len()));
        let allowed =
            vec![None; if priority.rules_out() { (sentence.len() + 1) * trie.columns() } else { 0 }];
        let (agenda, work) = Default::default();
        Self { trie, chart, agenda, priority, allowed, reopening, observer, work }
    }

    /// Under F most steps lead nowhere, and this is the quick way to find that out. The state is not a word.
    #[inline]
    pub fn allows(&mut self, state: State, end: usize) -> bool {
        let known = self.allowed.get_mut(end * self.trie.columns() + self.trie.column(state));
        known.is_none_or(|known| *known.get_or_insert_with(|| self.priority.allows(state, end)))
    }

    /// Pushes the item, unless it has a derivation as good.
    pub fn offer(&mut self, item: Item, inside: f64, tails: [Option<DerivationId>; 2]) {
        let (id, change) = match self.chart.find(item).map(|id| (id, self.chart.entry(id))) {
            None => (self.chart.next_id(), Change::New),
            Some((_, old)) if inside <= old.inside + IMPROVEMENT => return,
            Some((id, old)) if old.waiting => (id, Change::Improved(old.best)),
            Some((id, old)) if self.reopening => (id, Change::Reopened(old.best)),
            Some(_) => return,
        };
        self.record(id, item, inside, tails, change, None);
    }

    /// Makes this the item's derivation, unless its priority rules it out, and queues it if it is to wait.
    pub fn record(
        &mut self,
        id: ItemId,
        item: Item,
        inside: f64,
        tails: [Option<DerivationId>; 2],
        change: Change,
        sums: Option<Sums>,
    ) {
        let Sums { beta, left_outside } = sums.unwrap_or(Sums { beta: inside, left_outside: 0.0 });
        let is_new = change.replaces().is_none();
        let reopened = !is_new && self.chart.entry(id).ever_finished;
        let candidate = Candidate { item, inside: beta, left_outside, arrival: id, reopened };
        let priority = if change.waits() { rounded(self.priority.of(&candidate)) } else { 0.0 };
        if priority == f64::NEG_INFINITY && self.priority.rules_out() {
            return;
        }
        let derivation = self.chart.push(id, item, inside, tails);
        if change.waits() {
            self.agenda.push(Rank { priority, inside: beta, item, derivation });
            self.work.pushes += 1;
        } else {
            self.chart.finish(id);
        }
        self.work.edges += u64::from(is_new && tails[0].is_some());
        self.observer.recorded(item, priority, change, sums);
    }

    pub fn take_best(&mut self) -> Option<Rank> {
        self.agenda.pop(|rank| self.chart.is_waiting(rank.derivation))
    }

    /// Finishes the derivation's item.
    pub fn finish(&mut self, derivation: DerivationId) -> ItemId {
        self.work.pops += 1;
        self.observer.popped(derivation, self.chart.head(derivation));
        let id = self.chart.derivation(derivation).item;
        self.chart.finish(id);
        id
    }

    pub fn waiting(&self) -> Vec<Rank> {
        let mut ranks: Vec<Rank> =
            self.agenda.entries().copied().filter(|rank| self.chart.is_waiting(rank.derivation)).collect();
        ranks.arrange_by(|a, b| b.cmp(a));
        ranks
    }
}
