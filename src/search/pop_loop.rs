//! The loop of the papers, one pop to a call. `Frontier::offer` pushes or updates what a join makes.

use super::propagation::Propagation;
use super::{DerivationId, ItemId, Observer, Rank, Rule, Search, Status};

impl<O: Observer> Search<O> {
    /// Pops the best waiting item, and returns its place in the order. `None` once the search has ended.
    pub fn step(&mut self) -> Option<Rank> {
        let best = self.status.is_none().then(|| self.builder.frontier.take_best())??;
        self.pop(best.derivation);
        Some(best)
    }

    pub(super) fn pop(&mut self, derivation: DerivationId) {
        let id = self.finish(derivation);
        if self.chart().item(id) == self.goal() && self.policy.stop == Rule::First {
            self.status = Some(Status::Parsed);
            return;
        }
        self.join(id);
        // Only best-first search has more to do: dotted rules that skip the agenda, and sums that have grown.
        while let Some(source) = self.builder.propagate(Propagation::next_source).flatten() {
            if self.is_over_budget() {
                self.status = Some(Status::Limit);
                return;
            }
            self.join(source);
        }
        self.builder.propagate(Propagation::rerank);
        self.status = self.ending();
    }

    /// Offers everything that a finished item makes, alone or with a finished neighbour.
    fn join(&mut self, id: ItemId) {
        let (trie, item) = (self.builder.frontier.trie.clone(), self.chart().item(id));
        self.neighbours.add(id, item, &trie);
        for (right, range) in trie.partners(item.state) {
            let steps = &trie.steps()[range.clone()];
            match right {
                None => self.builder.apply(steps, id, None),
                Some(right) => {
                    for &neighbour in self.neighbours.starting(item.end(), *right) {
                        self.builder.apply(steps, id, Some(neighbour));
                    }
                }
            }
        }
        if let Some(symbol) = trie.symbol(item.state) {
            for (neighbour, range) in self.neighbours.needing(item.start(), symbol) {
                self.builder.apply(&trie.steps()[range.clone()], *neighbour, Some(id));
            }
        }
    }
}
