//! Recomputes the hyperedges around one item. The trace is too small to hold them all.

use crate::grammar::{Step, Trie};
use crate::search::{Chart, DerivationId, Item, Moment};
use crate::sort::Sort;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hyperedge {
    pub head: Item,
    pub left: Item,
    pub right: Option<Item>,
    /// The inside score that it offers its head.
    pub inside: f64,
}

impl Hyperedge {
    /// The last step of a derivation. A word has none.
    pub fn of(chart: &Chart, id: DerivationId) -> Option<Self> {
        let mut tails = chart.tails(id);
        let left = tails.next()?;
        Some(Self { head: chart.head(id), left, right: tails.next(), inside: chart.derivation(id).inside })
    }

    /// Whatever scores they offer.
    pub fn is_same_as(&self, other: &Self) -> bool {
        (self.head, self.left, self.right) == (other.head, other.left, other.right)
    }

    pub fn tails(&self) -> impl Iterator<Item = Item> + use<> {
        [Some(self.left), self.right].into_iter().flatten()
    }
}

impl Moment<'_> {
    /// The hyperedge, provided that the search has joined all its tails with their neighbours.
    pub(super) fn tried(
        &self,
        weight: f64,
        head: Item,
        left: Item,
        right: Option<Item>,
    ) -> Option<Hyperedge> {
        let inside = |item| Some(self.chart.derivation(self.combined(item)?).inside);
        let inside = inside(left)? + right.map_or(Some(0.0), inside)? + weight;
        Some(Hyperedge { head, left, right, inside })
    }

    fn through(&self, step: &Step, start: usize, split: usize, end: usize) -> Option<Hyperedge> {
        let right = step.right.map(|right| Item::new(right.into(), split, end));
        self.tried(step.weight, Item::new(step.parent, start, end), Item::new(step.left, start, split), right)
    }

    /// The ways found so far to build the item, best first.
    pub(super) fn incoming(&self, head: Item, trie: &Trie) -> Vec<Hyperedge> {
        let (start, end) = (head.start(), head.end());
        // By symbol, where the finished items that end with the head begin. Most rules have no such child.
        let mut splits = vec![Vec::new(); trie.symbols().len()];
        for right in (start + 1..end).flat_map(|split| self.chart.over(split, end)) {
            if trie.symbol(right.state).is_some() && self.combined(right).is_some() {
                splits[right.state.index()].push(right.start());
            }
        }
        let edges = trie.with_parent(head.state).flat_map(|step| {
            let splits = step.right.map_or(std::slice::from_ref(&end), |right| &splits[right.index()]);
            splits.iter().filter_map(move |&split| self.through(step, start, split, end))
        });
        let mut edges: Vec<Hyperedge> = edges.collect();
        edges.arrange_by(|a, b| b.inside.total_cmp(&a.inside));
        edges
    }

    /// The hyperedges found so far that have the item as a tail, in a sentence of `length` words.
    pub(super) fn outgoing(&self, tail: Item, trie: &Trie, length: usize) -> Vec<Hyperedge> {
        let (start, end) = (tail.start(), tail.end());
        let as_left = trie.with_left(tail.state).flat_map(|step| {
            let ends = if step.right.is_some() { end + 1..length + 1 } else { end..end + 1 };
            ends.filter_map(move |far| self.through(step, start, end, far))
        });
        let as_right = trie
            .with_right(tail.state)
            .flat_map(|step| (0..start).filter_map(move |far| self.through(step, far, start, end)));
        as_left.chain(as_right).collect()
    }

    /// Whether the hyperedge is the last step of its head's best derivation.
    pub(super) fn is_best(&self, edge: &Hyperedge) -> bool {
        self.best(edge.head).is_some_and(|best| self.chart.tails(best).eq(edge.tails()))
    }
}
