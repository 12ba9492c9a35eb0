//! Recomputes the hyperedges around one item. The trace is too small to hold them all.

use rustc_hash::FxHashMap;

use crate::Sentence;
use crate::grammar::Step;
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

/// Finds the hyperedges of steps, provided that the search has joined all their tails with their neighbours.
struct Finder<'a> {
    now: &'a Moment<'a>,
    sentence: &'a Sentence,
    /// In a lexicalised search, the items of the cells in question, by what they are without their heads.
    headed: Option<FxHashMap<Item, Vec<Item>>>,
    edges: Vec<Hyperedge>,
}

impl<'a> Finder<'a> {
    fn new(now: &'a Moment<'a>, sentence: &'a Sentence, cells: impl Iterator<Item = (usize, usize)>) -> Self {
        let headed = sentence.heads.as_ref().map(|_| {
            let mut items: Vec<Item> = cells.flat_map(|(start, end)| now.chart.over(start, end)).collect();
            items.retain(|&item| now.combined(item).is_some());
            items.arrange();
            items
                .chunk_by(|a, b| a.plain() == b.plain())
                .map(|same| (same[0].plain(), same.to_vec()))
                .collect()
        });
        Self { now, sentence, headed, edges: Vec::new() }
    }

    fn through(&mut self, step: &Step, start: usize, split: usize, end: usize) {
        let (left, right) =
            (Item::new(step.left, start, split), step.right.map(|right| Item::new(right.into(), split, end)));
        let inside = |item| Some(self.now.chart.derivation(self.now.combined(item)?).inside);
        let edge = |left, right: Option<Item>| {
            let children = inside(left)? + right.map_or(Some(0.0), inside)?;
            let joined = self.sentence.join(step.parent, left, right)?;
            Some(Hyperedge { head: joined.item, left, right, inside: children + step.weight + joined.score })
        };
        let Some(headed) = &self.headed else { return self.edges.extend(edge(left, right)) };
        let with_heads = |plain| headed.get(&plain).into_iter().flatten().copied();
        for left in with_heads(left) {
            match right {
                Some(right) => {
                    self.edges.extend(with_heads(right).filter_map(|right| edge(left, Some(right))));
                }
                None => self.edges.extend(edge(left, None)),
            }
        }
    }
}

impl Moment<'_> {
    /// The ways found so far to build the item, best first.
    pub(crate) fn incoming(&self, head: Item, sentence: &Sentence) -> Vec<Hyperedge> {
        let (start, end, trie) = (head.start(), head.end(), sentence.grammar.trie());
        // By symbol, where the finished items that end with the head begin. Most rules have no such child.
        let mut splits = vec![Vec::new(); trie.symbols().len()];
        for right in (start + 1..end).flat_map(|split| self.chart.over(split, end)) {
            if trie.symbol(right.state).is_some() && self.combined(right).is_some() {
                splits[right.state.index()].push(right.start());
            }
        }
        splits.iter_mut().for_each(Vec::dedup);
        let cells = (start + 1..end).flat_map(|split| [(start, split), (split, end)]).chain([(start, end)]);
        let mut finder = Finder::new(self, sentence, cells);
        for step in trie.with_parent(head.state) {
            let splits = step.right.map_or(std::slice::from_ref(&end), |right| &splits[right.index()]);
            for &split in splits {
                finder.through(step, start, split, end);
            }
        }
        finder.edges.retain(|edge| edge.head == head);
        finder.edges.arrange_by(|a, b| b.inside.total_cmp(&a.inside));
        finder.edges
    }

    /// The hyperedges found so far that have the item as a tail.
    pub(super) fn outgoing(&self, tail: Item, sentence: &Sentence) -> Vec<Hyperedge> {
        let (start, end, trie) = (tail.start(), tail.end(), sentence.grammar.trie());
        let (before, after) = (0..start, end + 1..sentence.len() + 1);
        let cells = before.clone().map(|far| (far, start)).chain(after.clone().map(|far| (end, far)));
        let mut finder = Finder::new(self, sentence, cells);
        finder.headed.iter_mut().for_each(|headed| _ = headed.insert(tail.plain(), vec![tail]));
        for step in trie.with_left(tail.state) {
            let ends = if step.right.is_some() { after.clone() } else { end..end + 1 };
            ends.for_each(|far| finder.through(step, start, end, far));
        }
        for step in trie.with_right(tail.state) {
            before.clone().for_each(|far| finder.through(step, far, start, end));
        }
        finder.edges
    }

    /// Whether the hyperedge is the last step of its head's best derivation.
    pub(super) fn is_best(&self, edge: &Hyperedge) -> bool {
        self.best(edge.head).is_some_and(|best| self.chart.tails(best).eq(edge.tails()))
    }
}
