//! The agenda-driven search that every strategy shares.
//!
//! Pop the waiting item with the highest priority, finish it, join it with its finished neighbours,
//! and push what they make. A*, best-first, CKY and the stack differ in their [`Priority`].
//! The best-first parser of Caraballo and Charniak also has a [`Propagation`] after each pop.

mod agenda;
mod builder;
mod chart;
mod frontier;
mod ledger;
mod left_outside;
mod neighbours;
mod order;
mod priority;
mod propagation;
mod stop;
mod trace;
mod tree;
mod witness;

pub use agenda::{Rank, rounded};
use builder::Builder;
pub use chart::{Chart, DerivationId, Item, ItemId};
use frontier::Frontier;
pub use frontier::{Change, Observer, Sums, Work};
use neighbours::Neighbours;
pub use order::{Cky, Stack};
pub use priority::{Candidate, Explanation, Priority, Role, Term, Worked};
use propagation::Propagation;
pub use propagation::Switches;
use serde::{Deserialize, Serialize};
pub use stop::{Rule, Stop};
pub use trace::{Moment, Trace, Waiting};
pub use tree::Constituent;
pub use witness::{Part, Witness, WitnessNode};

use crate::Sentence;

/// How a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// It found a parse.
    Parsed,
    /// The agenda emptied: the grammar has no parse of the sentence.
    NoParse,
    /// It used up its budget, and kept what it had.
    Limit,
}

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
    builder: Builder<O>,
    neighbours: Neighbours,
    goal: Item,
    pub policy: Policy,
    /// The number of edges when the goal was first popped.
    first_parse: Option<u64>,
    status: Option<Status>,
}

impl<O: Observer> Search<O> {
    /// Puts the words on the agenda. The priority must be [prepared](Priority::prepare).
    pub fn new(sentence: &Sentence, priority: Box<dyn Priority>, policy: Policy, observer: O) -> Self {
        let propagation = Propagation::new(sentence, policy.switches, priority.needs_left_outside());
        let mut builder =
            Builder { frontier: Frontier::new(sentence, priority, policy.reopening, observer), propagation };
        for position in 0..sentence.len() {
            builder.offer(sentence.terminal_item(position), 0.0, 0.0, [None, None]);
        }
        builder.frontier.work.events += sentence.len() as u64;
        let goal = sentence.goal();
        let mut search = Self {
            builder,
            neighbours: Neighbours::new(sentence),
            goal,
            policy,
            first_parse: None,
            status: None,
        };
        search.status = search.ending();
        search
    }

    /// Pops the best waiting item, and returns its place in the order. `None` once the search has ended.
    pub fn step(&mut self) -> Option<Rank> {
        let best = self.status.is_none().then(|| self.builder.frontier.take_best())??;
        self.pop(best.derivation);
        Some(best)
    }

    /// Pops a waiting item whatever its priority, and says whether it was there to pop.
    pub fn step_with(&mut self, derivation: DerivationId) -> bool {
        let possible = self.status.is_none() && self.chart().is_waiting(derivation);
        if possible {
            self.pop(derivation);
        }
        possible
    }

    fn pop(&mut self, derivation: DerivationId) {
        if O::COUNTS_EVENTS {
            let events = self.work().events;
            self.builder.frontier.observer.worked(events);
        }
        let id = self.builder.frontier.finish(derivation);
        self.builder.propagate(|propagation, frontier| propagation.popped(frontier, id));
        if self.chart().item(id) == self.goal {
            self.first_parse.get_or_insert(self.builder.frontier.work.edges);
            if self.policy.stop == Rule::First {
                self.status = Some(Status::Parsed);
                return;
            }
        }
        self.combine(id);
        while let Some(source) = self.builder.propagate(Propagation::next_source).flatten() {
            if self.is_over_budget() {
                self.status = Some(Status::Limit);
                return;
            }
            self.combine(source);
        }
        self.builder.propagate(Propagation::rerank);
        self.status = self.ending();
    }

    /// Offers everything that a finished item makes, alone or with a finished neighbour.
    fn combine(&mut self, id: ItemId) {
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

    fn is_over_budget(&self) -> bool {
        self.chart().records() >= self.policy.max_records
    }

    fn ending(&self) -> Option<Status> {
        let Work { pops, edges, .. } = self.builder.frontier.work;
        let enough = match self.policy.stop {
            Rule::Pops(most) => pops >= most,
            Rule::Edges(most) => edges >= most,
            Rule::Times(times) => self.first_parse.is_some_and(|first| edges as f64 >= times * first as f64),
            Rule::First | Rule::Mass(_) | Rule::Exhaustion => false,
        };
        match (self.chart().waiting() == 0, self.has_popped_goal()) {
            (true, false) => Some(Status::NoParse),
            (empty, true) if empty || enough => Some(Status::Parsed),
            _ => (enough || self.is_over_budget()).then_some(Status::Limit),
        }
    }

    pub fn has_popped_goal(&self) -> bool {
        self.first_parse.is_some()
    }

    /// The goal's β, where β is summed.
    pub fn summed(&self) -> Option<f64> {
        let propagation = self.builder.propagation.as_ref().filter(|_| self.policy.switches.summed)?;
        Some(propagation.sums(self.chart().find(self.goal)?).beta)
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
        self.goal
    }

    /// The parse to return. At a limit, that is the best one pushed, if any was.
    pub fn answer(&self) -> Option<DerivationId> {
        self.status?;
        self.chart().find(self.goal).map(|goal| self.chart().best(goal))
    }

    pub fn chart(&self) -> &Chart {
        &self.builder.frontier.chart
    }

    pub fn work(&self) -> Work {
        let Builder { frontier, propagation } = &self.builder;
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
