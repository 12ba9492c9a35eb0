//! Applies the grammar's steps to finished items, and hands the results to the chart.

use std::sync::Arc;

use super::frontier::{Frontier, Observer};
use super::propagation::Propagation;
use super::{DerivationId, Item, ItemId};
use crate::grammar::Step;
use crate::sentence::Heads;

pub struct Builder<O> {
    pub frontier: Frontier<O>,
    pub propagation: Option<Propagation>,
    pub goal: Item,
    /// Only in a lexicalised search.
    pub heads: Option<Arc<Heads>>,
}

impl<O: Observer> Builder<O> {
    /// Offers the parent of each step over the same children.
    ///
    /// A reopened child is passed over: it meets all its neighbours when it is popped again.
    pub fn apply(&mut self, steps: &[Step], left: ItemId, right: Option<ItemId>) {
        let mass = self
            .propagation
            .as_ref()
            .map_or(0.0, |sums| sums.share(left) + right.map_or(0.0, |right| sums.share(right)));
        let chart = &self.frontier.chart;
        let (left, right) = (chart.entry(left), right.map(|right| chart.entry(right)));
        if left.waiting || right.is_some_and(|right| right.waiting) {
            return;
        }
        let inside = left.inside + right.map_or(0.0, |right| right.inside);
        let (start, end) = (left.item.start(), right.unwrap_or(left).item.end());
        let tails = [Some(left.best), right.map(|right| right.best)];
        for step in steps {
            let (mut head, mut weight) = (Item::new(step.parent, start, end), step.weight);
            if let Some(heads) = &self.heads {
                let Some(joined) =
                    heads.join(self.goal, step.parent, left.item, right.map(|right| right.item))
                else {
                    continue;
                };
                (head, weight) = (joined.item, weight + joined.score);
            }
            self.frontier.observer.joined(head, tails);
            if self.frontier.allows(step.parent, end) {
                // A step that the filter refuses gets no score, and so is no event.
                self.frontier.work.events += 1;
                self.offer(head, inside + weight, mass + step.mass, tails);
            }
        }
    }

    pub fn offer(&mut self, item: Item, inside: f64, mass: f64, tails: [Option<DerivationId>; 2]) {
        match &mut self.propagation {
            None => self.frontier.offer(item, inside, tails),
            Some(propagation) => propagation.offer(&mut self.frontier, item, inside, mass, tails),
        }
    }

    /// Runs a part of the propagation, if there is one.
    pub fn propagate<T>(&mut self, part: impl FnOnce(&mut Propagation, &mut Frontier<O>) -> T) -> Option<T> {
        self.propagation.as_mut().map(|propagation| part(propagation, &mut self.frontier))
    }
}
