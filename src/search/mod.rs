//! The agenda-driven search that every strategy shares.
//!
//! Pop the waiting item with the highest priority, finish it, join it with its finished neighbours,
//! and push what they make. A*, best-first, CKY and the stack differ only in their [`Priority`].

mod agenda;
mod chart;
mod frontier;
mod neighbours;
mod order;
mod priority;
mod trace;
mod witness;

use std::sync::Arc;

pub use agenda::Rank;
pub use chart::{Chart, DerivationId, Item, ItemId};
use frontier::Frontier;
pub use frontier::{Change, Observer, Work};
use neighbours::Neighbours;
pub use order::{Cky, Stack};
pub use priority::{Candidate, Explanation, Priority, Role, Term};
use serde::{Deserialize, Serialize};
pub use trace::{Moment, Trace};
pub use witness::{Part, Witness, WitnessNode};

use crate::Sentence;
use crate::grammar::Trie;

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

/// When a search that has found a parse stops.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// When the goal is popped. A goal that is only pushed may still have a better derivation to come.
    AtGoal,
    WhenEmpty,
}

/// Everything about a search but its order.
#[derive(Clone, Copy, Debug)]
pub struct Policy {
    pub stop: Stop,
    /// Whether a finished item waits again when a better derivation turns up, or ignores it.
    pub reopening: bool,
    pub max_pushes: u64,
}

pub struct Search<O> {
    trie: Arc<Trie>,
    frontier: Frontier<O>,
    neighbours: Neighbours,
    goal: Item,
    policy: Policy,
    status: Option<Status>,
}

impl<O: Observer> Search<O> {
    /// Puts the words on the agenda. The priority must be [prepared](Priority::prepare).
    pub fn new(sentence: &Sentence, priority: Box<dyn Priority>, policy: Policy, observer: O) -> Self {
        let trie = sentence.grammar.trie().clone();
        let mut frontier = Frontier::new(sentence.len(), priority, policy.reopening, observer);
        for (start, &word) in sentence.terminals.iter().enumerate() {
            frontier.offer(Item::new(word.into(), start, start + 1), 0.0, [None, None]);
        }
        let goal = Item::new(trie.pcfg.start.into(), 0, sentence.len());
        let neighbours = Neighbours::new(sentence);
        let mut search = Self { trie, frontier, neighbours, goal, policy, status: None };
        search.status = search.ending();
        search
    }

    /// Pops the best waiting item, and returns its place in the order. `None` once the search has ended.
    pub fn step(&mut self) -> Option<Rank> {
        let best = self.status.is_none().then(|| self.frontier.take_best())??;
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
        let (id, again) = self.frontier.finish(derivation);
        let item = self.chart().item(id);
        if item == self.goal && self.policy.stop == Stop::AtGoal {
            self.status = Some(Status::Parsed);
            return;
        }
        if !again {
            self.neighbours.add(id, item, &self.trie);
        }
        self.combine(id, item);
        self.status = self.ending();
    }

    /// Offers everything that the item makes, alone or with a finished neighbour.
    fn combine(&mut self, id: ItemId, item: Item) {
        let steps = self.trie.steps();
        for (right, range) in self.trie.partners(item.state) {
            let steps = &steps[range.clone()];
            match right {
                None => self.frontier.apply(steps, id, None),
                Some(right) => {
                    for &neighbour in self.neighbours.starting(item.end(), *right) {
                        self.frontier.apply(steps, id, Some(neighbour));
                    }
                }
            }
        }
        if let Some(symbol) = self.trie.symbol(item.state) {
            for (neighbour, range) in self.neighbours.needing(item.start(), symbol) {
                self.frontier.apply(&steps[range.clone()], *neighbour, Some(id));
            }
        }
    }

    fn ending(&self) -> Option<Status> {
        match self.chart().waiting() {
            0 if self.chart().find(self.goal).is_some() => Some(Status::Parsed),
            0 => Some(Status::NoParse),
            _ => (self.frontier.work.pushes >= self.policy.max_pushes).then_some(Status::Limit),
        }
    }

    pub fn status(&self) -> Option<Status> {
        self.status
    }

    pub fn stopped_at_goal(&self) -> bool {
        self.policy.stop == Stop::AtGoal && self.status == Some(Status::Parsed)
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
        &self.frontier.chart
    }

    pub fn work(&self) -> Work {
        Work { events: self.frontier.work.events + self.frontier.priority.events(), ..self.frontier.work }
    }

    /// The waiting items, best first.
    pub fn waiting(&self) -> Vec<Rank> {
        self.frontier.waiting()
    }

    pub fn priority(&self) -> &dyn Priority {
        &*self.frontier.priority
    }

    pub fn observer(&self) -> &O {
        &self.frontier.observer
    }
}
