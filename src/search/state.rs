//! What a search holds between its pops, and what can be asked of it.

use super::builder::Builder;
use super::frontier::Frontier;
use super::neighbours::Neighbours;
use super::propagation::Propagation;
use super::{Chart, DerivationId, Item, ItemId, Observer, Priority, Rank, Rule, Status, Switches, Work};
use crate::Sentence;

/// Everything about a search but its order.
#[derive(Clone, Copy, Debug)]
pub struct Policy {
    pub stop: Rule,
    /// Whether a finished item waits again when a better derivation turns up, or ignores it.
    pub reopening: bool,
    pub switches: Switches,
    pub max_records: usize,
}

pub struct Search<O> {
    pub(super) builder: Builder<O>,
    pub(super) neighbours: Neighbours,
    pub policy: Policy,
    /// The work by the time that the goal was first popped.
    pub(super) first_parse: Option<Work>,
    pub(super) status: Option<Status>,
}

impl<O: Observer> Search<O> {
    /// Puts the words on the agenda. The priority must be [prepared](Priority::prepare).
    pub fn new(sentence: &Sentence, priority: Box<dyn Priority>, policy: Policy, observer: O) -> Self {
        let propagation = Propagation::new(sentence, policy.switches, priority.needs_left_outside());
        let frontier = Frontier::new(sentence, priority, policy.reopening, observer);
        let mut builder =
            Builder { frontier, propagation, goal: sentence.goal(), heads: sentence.heads.clone() };
        for position in 0..sentence.len() {
            builder.offer(sentence.terminal_item(position), 0.0, 0.0, [None, None]);
        }
        builder.frontier.work.events += sentence.len() as u64;
        let mut search =
            Self { builder, neighbours: Neighbours::new(sentence), policy, first_parse: None, status: None };
        search.status = search.ending();
        search
    }

    /// Pops a waiting item whatever its priority, and says whether it was there to pop.
    pub fn step_with(&mut self, derivation: DerivationId) -> bool {
        let possible = self.status.is_none() && self.chart().is_waiting(derivation);
        if possible {
            self.pop(derivation);
        }
        possible
    }

    /// Moves a waiting item into the chart.
    pub(super) fn finish(&mut self, derivation: DerivationId) -> ItemId {
        if O::COUNTS_EVENTS {
            let events = self.work().events;
            self.builder.frontier.observer.worked(events);
        }
        let id = self.builder.frontier.finish(derivation);
        self.builder.propagate(|propagation, frontier| propagation.popped(frontier, id));
        if self.chart().item(id) == self.goal() {
            self.first_parse.get_or_insert(self.builder.frontier.work);
        }
        id
    }

    pub fn has_popped_goal(&self) -> bool {
        self.first_parse.is_some()
    }

    /// The goal's β, where β is summed.
    pub fn summed(&self) -> Option<f64> {
        let propagation = self.builder.propagation.as_ref().filter(|_| self.policy.switches.summed)?;
        Some(propagation.sums(self.chart().find(self.goal())?).beta)
    }

    #[cfg(test)]
    pub fn left_outside(&self, item: Item) -> Option<f64> {
        self.builder.propagation.as_ref()?.left_outside(item)
    }

    pub fn status(&self) -> Option<Status> {
        self.status
    }

    pub fn stopped_at_goal(&self) -> bool {
        self.policy.stop == Rule::First && self.status == Some(Status::Parsed)
    }

    pub fn goal(&self) -> Item {
        self.builder.goal
    }

    /// The parse to return. At a limit, that is the best one pushed, if any was.
    pub fn answer(&self) -> Option<DerivationId> {
        self.status?;
        self.chart().find(self.goal()).map(|goal| self.chart().best(goal))
    }

    pub fn chart(&self) -> &Chart {
        &self.builder.frontier.chart
    }

    pub fn work(&self) -> Work {
        let Builder { frontier, propagation, .. } = &self.builder;
        let besides = frontier.priority.events() + propagation.as_ref().map_or(0, Propagation::events);
        Work { events: frontier.work.events + besides, ..frontier.work }
    }

    #[expect(clippy::cast_possible_truncation, reason = "the budget keeps every count far below 2^32")]
    pub fn pops(&self) -> usize {
        self.builder.frontier.work.pops as usize
    }

    /// The waiting items, best first.
    pub fn waiting(&self) -> Vec<Rank> {
        self.builder.frontier.waiting()
    }

    pub fn priority(&self) -> &dyn Priority {
        &*self.builder.frontier.priority
    }

    pub fn observer(&self) -> &O {
        &self.builder.frontier.observer
    }
}
