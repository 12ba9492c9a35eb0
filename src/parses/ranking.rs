//! The parses in order of probability, by lazy enumeration (Huang and Chiang 2005, Algorithm 3).
//!
//! An item's next derivation is the best of some edge, or differs from an earlier one by taking the next derivation
//! of one child. That child's own last derivation is a smaller tree, so the search ends even where rules form cycles.
//!
//! The table's scores are rounded. They only say which edges are worth a look, and the order comes from exact ones.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::forest::{Edge, Forest};
use crate::exhaustive::margin;
use crate::limits;
use crate::search::{Constituent, Item};
use crate::sort::Sort;

/// An edge, and for each tail the rank of the derivation that it takes.
#[derive(Clone, Copy)]
struct Derivation {
    score: f64,
    edge: Edge,
    ranks: [usize; 2],
}

#[derive(Default)]
struct Ranked {
    /// Best first.
    found: Vec<Derivation>,
    /// The edges that have not been looked at, with their rough scores, best last. Listed when a second derivation is wanted.
    unseen: Option<Vec<(f64, Edge)>>,
    /// Costs, whose bits sort as they do, with places in [`Ranking::offered`].
    candidates: BinaryHeap<Reverse<(u64, usize)>>,
    is_exhausted: bool,
}

pub struct Ranking {
    pub forest: Forest,
    items: FxHashMap<Item, Ranked>,
    offered: Vec<Derivation>,
}

impl Derivation {
    fn children(&self) -> impl DoubleEndedIterator<Item = (Item, usize)> + use<> {
        self.edge.tails.into_iter().zip(self.ranks).filter_map(|(tail, rank)| Some((tail?, rank)))
    }

    /// The tails whose next derivations give its successors. The first moves only while the second is at its best,
    /// so that no pair of ranks comes twice.
    fn sides(&self) -> impl Iterator<Item = (usize, Item)> + use<> {
        let tails = [self.edge.tails[0].filter(|_| self.ranks[1] == 0), self.edge.tails[1]];
        tails.into_iter().enumerate().filter_map(|(side, tail)| Some((side, tail?)))
    }
}

impl Ranking {
    pub fn new(forest: Forest) -> Self {
        Self { forest, items: FxHashMap::default(), offered: Vec::new() }
    }

    /// The parses found so far.
    pub fn found(&self) -> usize {
        self.items.get(&self.forest.sentence.goal()).map_or(0, |goal| goal.found.len())
    }

    /// Finds one more parse, unless there is none or [`limits::PARSES`] have been found.
    pub fn advance(&mut self) -> bool {
        let (goal, before) = (self.forest.sentence.goal(), self.found());
        match before {
            0 if self.forest.rough_score(goal).is_finite() => self.find_best(goal),
            1..limits::PARSES if !self.items[&goal].is_exhausted => self.find_next(goal),
            _ => {}
        }
        self.found() > before
    }

    /// The nodes of a parse that has been found, counted from 0. The first has its score.
    pub fn parse(&self, rank: usize) -> Vec<Constituent> {
        let (mut nodes, mut pending) = (Vec::new(), vec![((self.forest.sentence.goal(), rank), 0)]);
        while let Some(((item, rank), depth)) = pending.pop() {
            let derivation = self.items[&item].found[rank];
            let is_shown = self.forest.sentence.grammar.trie().dotted(item.state).is_none();
            nodes.extend(is_shown.then_some(Constituent { item, inside: derivation.score, depth }));
            pending.extend(derivation.children().rev().map(|child| (child, depth + usize::from(is_shown))));
        }
        nodes
    }

    /// `None` unless its tails have derivations of those ranks.
    fn derivation(&self, edge: Edge, ranks: [usize; 2]) -> Option<Derivation> {
        let bare = Derivation { score: edge.weight, edge, ranks };
        let mut scores =
            bare.children().map(|(tail, rank)| Some(self.items.get(&tail)?.found.get(rank)?.score));
        Some(Derivation { score: scores.try_fold(edge.weight, |sum, score| Some(sum + score?))?, ..bare })
    }

    /// Gives an item its best derivation, and all that may be part of that theirs.
    fn find_best(&mut self, top: Item) {
        let (mut pending, mut seen, mut close) = (vec![top], FxHashSet::default(), Vec::new());
        while let Some(item) = pending.pop() {
            if self.items.contains_key(&item) || !seen.insert(item) {
                continue;
            }
            let best = self.forest.rough_score(item);
            for (_, edge) in self.forest.edges(item).into_iter().filter(|edge| edge.0 >= best - margin(best))
            {
                pending.extend(edge.tails());
                close.push((item, edge));
            }
        }
        // Narrow items come first, and children before their parents. Only a strictly better score replaces a
        // derivation, so none comes to contain itself.
        close.reverse();
        close.arrange_by_key(|(item, _)| item.width());
        for edges in close.chunk_by(|a, b| a.0.width() == b.0.width()) {
            while edges.iter().filter(|&&(item, edge)| self.improve(item, edge)).count() > 0 {}
        }
    }

    fn improve(&mut self, item: Item, edge: Edge) -> bool {
        let Some(new) = self.derivation(edge, [0; 2]) else { return false };
        let found = &mut self.items.entry(item).or_default().found;
        let is_better = found.first().is_none_or(|old| new.score > old.score);
        if is_better {
            *found = vec![new];
        }
        is_better
    }

    /// Gives an item one more derivation, or finds that it has no more.
    fn find_next(&mut self, top: Item) {
        let mut pending = vec![top];
        while let Some(&item) = pending.last() {
            let found = &self.items[&item].found;
            let last = found[found.len() - 1];
            let lacks_next = |&(side, tail): &(usize, Item)| {
                !self.items[&tail].is_exhausted && self.items[&tail].found.len() == last.ranks[side] + 1
            };
            if let Some((_, tail)) = last.sides().find(lacks_next) {
                pending.push(tail);
            } else {
                self.follow(item, last);
                pending.pop();
            }
        }
    }

    /// Offers the successors of the item's last derivation, and takes the best candidate.
    fn follow(&mut self, item: Item, last: Derivation) {
        for (side, _) in last.sides() {
            let mut ranks = last.ranks;
            ranks[side] += 1;
            self.offer(item, last.edge, ranks);
        }
        let mut unseen = self.ranked(item).unseen.take().unwrap_or_else(|| self.other_edges(item, last.edge));
        loop {
            let least_cost =
                self.ranked(item).candidates.peek().map_or(f64::INFINITY, |best| f64::from_bits(best.0.0));
            let Some((_, edge)) = unseen.pop_if(|(rough, _)| *rough + margin(*rough) > -least_cost) else {
                break;
            };
            edge.tails().for_each(|tail| self.find_best(tail));
            self.offer(item, edge, [0; 2]);
        }
        let next = self.ranked(item).candidates.pop().map(|Reverse((_, place))| self.offered[place]);
        let ranked = self.ranked(item);
        ranked.found.extend(next);
        (ranked.unseen, ranked.is_exhausted) = (Some(unseen), next.is_none());
    }

    /// Without those that so many others surely beat that no parse within the limit can hold them.
    fn other_edges(&self, item: Item, best: Edge) -> Vec<(f64, Edge)> {
        let mut edges = self.forest.edges(item);
        edges.retain(|edge| edge.1 != best);
        edges.arrange_by(|a, b| a.0.total_cmp(&b.0));
        let least = edges.len().checked_sub(limits::PARSES).map_or(f64::NEG_INFINITY, |place| edges[place].0);
        edges.into_iter().filter(|edge| edge.0 >= least - 2.0 * margin(least)).collect::<Box<_>>().into_vec()
    }

    fn offer(&mut self, item: Item, edge: Edge, ranks: [usize; 2]) {
        if let Some(derivation) = self.derivation(edge, ranks) {
            let key = Reverse((derivation.score.abs().to_bits(), self.offered.len()));
            self.ranked(item).candidates.push(key);
            self.offered.push(derivation);
        }
    }

    fn ranked(&mut self, item: Item) -> &mut Ranked {
        self.items.entry(item).or_default()
    }
}
