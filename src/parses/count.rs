//! Counts the parses exactly, by a depth-first walk of the forest from the goal.
//!
//! The walk meets only items that some parse holds. So if it comes round to an item that it has not finished,
//! there is a parse for every number of turns round that cycle.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::forest::{Edge, Forest};
use crate::limits;
use crate::search::Item;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Count {
    Finite(BigUint),
    Infinite,
    /// It has more bits than [`limits::COUNT_BITS`].
    TooLarge,
}

impl Count {
    /// If it fits in 32 bits, as it must in WebAssembly.
    pub fn small(&self) -> Option<usize> {
        if let Self::Finite(count) = self { u32::try_from(count).ok()?.try_into().ok() } else { None }
    }
}

/// An item that is being counted: its edges that are still to be added, and the sum of the others.
struct Visit {
    item: Item,
    edges: Vec<(f64, Edge)>,
    sum: BigUint,
}

#[derive(Default)]
pub struct Counter {
    /// `None` for an item on the path.
    counts: FxHashMap<Item, Option<BigUint>>,
    path: Vec<Visit>,
    /// Whether a number has been cut short. The walk goes on, because it may still find a cycle.
    overflowed: bool,
}

impl Counter {
    /// Takes about this many edges, and returns the count if that was enough.
    pub fn work(&mut self, forest: &Forest, edges: usize) -> Option<Count> {
        let goal = forest.sentence.goal();
        if self.counts.is_empty() {
            self.enter(forest, goal);
        }
        for _ in 0..edges {
            let Some(visit) = self.path.last_mut() else {
                let count = self.counts[&goal].clone().filter(|_| !self.overflowed);
                return Some(count.map_or(Count::TooLarge, Count::Finite));
            };
            let Some(&(_, edge)) = visit.edges.last() else {
                let Visit { item, sum, .. } = self.path.pop()?;
                self.overflowed |= sum.bits() > limits::COUNT_BITS;
                self.counts.insert(item, Some(if self.overflowed { BigUint::ZERO } else { sum }));
                continue;
            };
            if let Some(tail) = edge.tails().find(|tail| !self.counts.contains_key(tail)) {
                self.enter(forest, tail);
                continue;
            }
            match edge.tails().map(|tail| self.counts[&tail].as_ref()).product::<Option<BigUint>>() {
                Some(ways) => visit.sum += ways,
                None => return Some(Count::Infinite),
            }
            visit.edges.pop();
        }
        None
    }

    fn enter(&mut self, forest: &Forest, item: Item) {
        // The rules of one child come first, because most cycles are made of those.
        let edges = forest.edges(item).into_iter().rev().collect();
        self.counts.insert(item, None);
        self.path.push(Visit { item, edges, sum: BigUint::ZERO });
    }
}
