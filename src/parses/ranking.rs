//! The parses in order of probability, by lazy enumeration (Huang and Chiang 2005, Algorithm 3).
//!
//! An item's next derivation is the best of some edge, or differs from an earlier one by taking the next derivation
//! of one child. That child's own last derivation is a smaller tree, so the search ends even where rules form cycles.
//!
//! Where labels are split, many derivations show as the same tree. Each item then keeps only the best of those (Huang,
//! Knight and Joshi 2006). A tree that this would reach only round a cycle of unary rules may be left out.
//!
//! The table's scores are rounded. They only say which edges are worth a look, and the order comes from exact ones.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::hash::{DefaultHasher, Hash, Hasher};

use rustc_hash::{FxHashMap, FxHashSet};

use super::forest::{Edge, Forest};
use crate::exhaustive::margin;
use crate::grammar::{State, unsplit};
use crate::limits;
use crate::log_sum::log_add;
use crate::search::{Constituent, Item, SAME_SCORE};
use crate::sort::Sort;

/// An edge, and for each tail the rank of the derivation that it takes.
#[derive(Clone, Copy)]
struct Derivation {
    score: f64,
    edge: Edge,
    ranks: [usize; 2],
    /// Where labels are split, a hash of its children as a tree shows them.
    look: u64,
}

#[derive(Default)]
struct Ranked {
    /// Best first.
    found: Vec<Derivation>,
    /// The edges that have not been looked at, with their rough scores, best last. Listed when a second derivation is wanted.
    unseen: Option<Vec<(f64, Edge)>>,
    /// Costs, whose bits sort as they do, with places in [`Ranking::offered`].
    candidates: BinaryHeap<Reverse<(u64, usize)>>,
    /// The last candidate taken, if it looked like one that was found before.
    repeat: Option<Derivation>,
    looks: FxHashSet<u64>,
    is_exhausted: bool,
}

pub struct Ranking {
    pub forest: Forest,
    items: FxHashMap<Item, Ranked>,
    offered: Vec<Derivation>,
    is_split: bool,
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
        Self {
            is_split: forest.sentence.grammar.lexicon().is_some(),
            forest,
            items: FxHashMap::default(),
            offered: Vec::new(),
        }
    }

    /// The parses found so far.
    pub fn found(&self) -> usize {
        self.items.get(&self.forest.sentence.goal()).map_or(0, |goal| goal.found.len())
    }

    /// Whether there may be another parse within the [limit](limits::PARSES).
    pub fn can_advance(&self) -> bool {
        let goal = self.forest.sentence.goal();
        match self.found() {
            0 => self.forest.rough_score(goal).is_finite(),
            found => found < limits::PARSES && !self.items[&goal].is_exhausted,
        }
    }

    /// Finds one more parse, if it can.
    pub fn advance(&mut self) -> bool {
        let (goal, before) = (self.forest.sentence.goal(), self.found());
        match (self.can_advance(), before) {
            (false, _) => {}
            (true, 0) => self.find_best(goal),
            (true, _) => self.find_next(goal),
        }
        self.found() > before
    }

    /// The place, from 1, of a parse with this score: parses that tie share one. `None` until enough have been found.
    pub fn rank_of(&self, score: f64) -> Option<usize> {
        let found = &self.items.get(&self.forest.sentence.goal())?.found;
        found.iter().position(|parse| parse.score <= score + SAME_SCORE).map(|better| better + 1)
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
        let bare = Derivation { score: edge.weight, edge, ranks, look: 0 };
        let mut scores =
            bare.children().map(|(tail, rank)| Some(self.items.get(&tail)?.found.get(rank)?.score));
        let score = scores.try_fold(edge.weight, |sum, score| Some(sum + score?))?;
        let look = |(tail, rank): (Item, usize)| match self.items[&tail].found[rank].look {
            inside if self.forest.sentence.grammar.trie().is_part(tail.state) => inside,
            inside => {
                let mut hasher = DefaultHasher::new();
                (self.plain_label(tail.state), tail.cell() as u64, inside).hash(&mut hasher);
                hasher.finish()
            }
        };
        Some(Derivation {
            score,
            look: bare.children().filter(|_| self.is_split).map(look).fold(0, u64::wrapping_add),
            ..bare
        })
    }

    fn plain_label(&self, state: State) -> &str {
        let trie = self.forest.sentence.grammar.trie();
        trie.symbol(state).map_or("", |symbol| unsplit(trie.symbols().name(symbol)))
    }

    /// The log probability of a parse's tree. Where labels are split, that is the sum over all their kinds, with the same parts.
    pub fn total(&self, rank: usize) -> f64 {
        let goal = self.forest.sentence.goal();
        if self.is_split { self.sums(goal, rank)[&goal.state] } else { self.items[&goal].found[rank].score }
    }

    /// For each kind of the item's label, the sum over the derivations that look like this one.
    fn sums(&self, item: Item, rank: usize) -> BTreeMap<State, f64> {
        let mut children = self.items[&item].found[rank].children().map(|(tail, rank)| self.sums(tail, rank));
        let (Some(left), right) = (children.next(), children.next()) else {
            return BTreeMap::from([(item.state, 0.0)]);
        };
        let mut sums = BTreeMap::new();
        for (&state, score) in &left {
            for step in self.forest.sentence.grammar.trie().with_left(state) {
                let other = match (&right, step.right) {
                    (Some(right), Some(state)) => right.get(&state.into()).copied(),
                    (None, None) => Some(0.0),
                    _ => None,
                };
                if let Some(other) =
                    other.filter(|_| self.plain_label(step.parent) == self.plain_label(item.state))
                {
                    let sum = sums.entry(step.parent).or_insert(f64::NEG_INFINITY);
                    *sum = log_add(*sum, score + other + step.weight);
                }
            }
        }
        sums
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
            let last = self.items[&item].repeat.unwrap_or(found[found.len() - 1]);
            let lacks_next = |&(side, tail): &(usize, Item)| {
                !self.items[&tail].is_exhausted
                    && self.items[&tail].found.len() == last.ranks[side] + 1
                    && !(self.is_split && pending.contains(&tail))
            };
            if let Some((_, tail)) = last.sides().find(lacks_next) {
                pending.push(tail);
            } else {
                self.follow(item, last);
                pending.pop_if(|item| self.items[item].repeat.is_none());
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
        let (is_split, ranked) = (self.is_split, self.ranked(item));
        ranked.repeat = next.filter(|next| {
            is_split && (next.look == ranked.found[0].look || !ranked.looks.insert(next.look))
        });
        ranked.found.extend(next.filter(|_| ranked.repeat.is_none()));
        (ranked.unseen, ranked.is_exhausted) = (Some(unseen), next.is_none());
    }

    /// Without those that so many others surely beat that no parse within the limit can hold them.
    fn other_edges(&self, item: Item, best: Edge) -> Vec<(f64, Edge)> {
        let mut edges = self.forest.edges(item);
        edges.retain(|edge| edge.1 != best);
        edges.arrange_by(|a, b| a.0.total_cmp(&b.0));
        let least = edges
            .len()
            .checked_sub(limits::PARSES)
            .filter(|_| !self.is_split)
            .map_or(f64::NEG_INFINITY, |place| edges[place].0);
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
