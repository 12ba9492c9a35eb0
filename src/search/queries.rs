//! What can be asked of a search between its pops, and when it ends.

use super::{Chart, DerivationId, Item, Observer, Priority, Rank, Rule, Search, Status, Work};
use crate::sort::Sort;

impl<O: Observer> Search<O> {
    /// Pops a waiting item whatever its priority, and says whether it was there to pop.
    pub fn step_with(&mut self, derivation: DerivationId) -> bool {
        let possible = self.status.is_none() && self.chart.is_waiting(derivation);
        if possible {
            self.finish(derivation);
        }
        possible
    }

    pub(super) fn count_pop(&mut self, derivation: DerivationId, item: Item) {
        if O::COUNTS_EVENTS {
            self.observer.worked(self.work());
        }
        self.work.pops += 1;
        self.observer.popped(derivation, item);
    }

    pub(super) fn is_over_budget(&self) -> bool {
        self.chart.records() >= self.policy.max_records
    }

    /// How the search ends here, if it does.
    pub(super) fn ending(&self) -> Option<Status> {
        if self.status.is_some() {
            return self.status;
        }
        let is_empty = self.chart.waiting() == 0;
        let has_enough = self.policy.stop.is_met(self.work, self.first_parse);
        if self.has_popped_goal() && (is_empty || has_enough) {
            Some(Status::Parsed)
        } else if is_empty {
            Some(Status::NoParse)
        } else if has_enough || self.is_over_budget() {
            Some(Status::Limit)
        } else {
            None
        }
    }

    pub fn has_popped_goal(&self) -> bool {
        self.first_parse.is_some()
    }

    pub fn status(&self) -> Option<Status> {
        self.status
    }

    pub fn stopped_at_goal(&self) -> bool {
        self.policy.stop == Rule::First && self.status == Some(Status::Parsed)
    }

    pub fn goal(&self) -> Item {
        self.goal
    }

    /// The parse to return. At a limit, that is the best one pushed, if any was.
    pub fn answer(&self) -> Option<DerivationId> {
        self.status?;
        self.chart.find(self.goal).map(|goal| self.chart.best(goal))
    }

    pub fn chart(&self) -> &Chart {
        &self.chart
    }

    pub fn work(&self) -> Work {
        let besides = self.priority.events() + self.summing.as_ref().map_or(0, super::sums::Summing::events);
        Work { events: self.work.events + besides, estimate_events: besides, ..self.work }
    }

    #[expect(clippy::cast_possible_truncation, reason = "the budget keeps every count far below 2^32")]
    pub fn pops(&self) -> usize {
        self.work.pops as usize
    }

    /// The waiting items, best first.
    pub fn waiting(&self) -> Vec<Rank> {
        let mut ranks: Vec<Rank> =
            self.agenda.entries().copied().filter(|rank| self.chart.is_waiting(rank.derivation)).collect();
        ranks.arrange_by(|a, b| b.cmp(a));
        ranks
    }

    pub fn priority(&self) -> &dyn Priority {
        &*self.priority
    }

    pub fn observer(&self) -> &O {
        &self.observer
    }
}
