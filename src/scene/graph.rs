//! The hypergraph view's data: all of a small hypergraph, or the part of a large one around an item.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use super::hyperedge::Hyperedge;
use super::search_step::SearchStep;
use super::{Edge, Fate, Graph, Node, Standing};
use crate::search::{DerivationId, Item, Moment};
use crate::sort::Sort;

/// The focused item's derivation is unfolded, widest item first, until it has this many nodes.
const DERIVATION_NODES: usize = 9;
/// However much the user unfolds, it stops here.
const MOST_NODES: usize = 200;
const RIVALS: usize = 1;
const USES: usize = 2;
const WAVE: usize = 3;

impl SearchStep<'_> {
    pub fn graph(&self, focus: Option<DerivationId>) -> Graph {
        match (&self.atlas, focus) {
            (Some(atlas), _) => self.whole_graph(atlas),
            (None, Some(focus)) => self.graph_around(self.now.chart.head(focus)),
            (None, None) => {
                let mut first: Vec<_> =
                    self.waiting().iter().map(|each| self.now.rank(each.derivation)).collect();
                first.arrange_by(|a, b| b.cmp(a));
                let items = first.iter().take(DERIVATION_NODES / 2).map(|rank| rank.item).collect();
                Graph { nodes: self.nodes(&items, &self.now, &[]), ..Graph::default() }
            }
        }
    }

    fn whole_graph(&self, atlas: &Moment<'_>) -> Graph {
        let items: BTreeSet<Item> =
            atlas.all_best().map(|id| atlas.chart.head(id)).filter(|&item| self.shows(item)).collect();
        let edges = items.iter().flat_map(|&item| atlas.incoming(item, self.trie));
        let edges: Vec<Edge> = edges.map(|edge| self.edge(&edge)).collect();
        Graph { nodes: self.nodes(&items, atlas, &edges), edges, ..Graph::default() }
    }

    fn graph_around(&self, focus: Item) -> Graph {
        let mut part = Part { items: BTreeSet::from([focus]), ..Part::default() };
        let mut pending = BinaryHeap::from([(focus.width(), focus)]);
        while let Some((_, item)) = pending.pop().filter(|_| part.items.len() < MOST_NODES) {
            if part.items.len() < DERIVATION_NODES {
                pending.extend(self.unfold(item, &mut part).into_iter().map(|tail| (tail.width(), tail)));
            }
        }
        let rivals: Vec<_> =
            self.now.incoming(focus, self.trie).into_iter().filter(|edge| !self.now.is_best(edge)).collect();
        let mut uses = self.now.outgoing(focus, self.trie, self.sentence.len());
        uses.retain(|edge| self.shows(edge.head) && self.now.best(edge.head).is_some());
        uses.arrange_by_key(|edge| {
            Reverse((
                !self.is_minor(edge.head),
                self.now.is_best(edge),
                self.now.best(edge.head).map(|id| self.now.rank(id)),
            ))
        });
        let wave = self.wave(focus);
        uses.arrange_by_key(|edge| wave.first() != Some(edge));
        for edge in rivals.iter().take(RIVALS).chain(uses.iter().take(USES)).chain(&wave) {
            part.add(self.edge(edge));
        }
        for item in self.query.unfolded.iter().filter_map(|name| name.find(self.now.chart, self.trie)) {
            if part.items.contains(&item) && part.items.len() < MOST_NODES {
                self.unfold(item, &mut part);
            }
        }
        Graph {
            nodes: self.nodes(&part.items, &self.now, &part.edges),
            edges: part.edges,
            more_rivals: rivals.len().saturating_sub(RIVALS),
            more_uses: uses.len().saturating_sub(USES),
        }
    }

    /// One path along which the pop of `focus` sent an increase in β upwards.
    fn wave(&self, focus: Item) -> Vec<Hyperedge> {
        let onwards = |tail: Item| {
            let edges = self.now.outgoing(tail, self.trie, self.sentence.len()).into_iter();
            let edges = edges.filter(|edge| {
                edge.head.width() > tail.width() && self.shows(edge.head) && self.gain(edge.head).is_some()
            });
            edges.min_by_key(|edge| {
                (self.standing(edge.head) == Standing::Waiting, self.is_dotted(edge.head), edge.head.width())
            })
        };
        let first =
            Some(focus).filter(|_| self.search.policy.switches.summed && self.popped_item() == Some(focus));
        std::iter::successors(first.and_then(onwards), |edge| onwards(edge.head)).take(WAVE).collect()
    }

    /// Adds the last step of the item's best derivation, and returns the items that this brings in.
    fn unfold(&self, head: Item, part: &mut Part) -> Vec<Item> {
        let Some(best) = self.now.best(head) else { return Vec::new() };
        let mut tails = self.now.chart.tails(best);
        let Some(left) = tails.next() else { return Vec::new() };
        let inside = self.now.chart.derivation(best).inside;
        part.add(self.edge(&Hyperedge { head, left, right: tails.next(), inside }))
    }

    fn edge(&self, edge: &Hyperedge) -> Edge {
        let tried =
            self.now.best(edge.head).is_some() && edge.tails().all(|tail| self.now.combined(tail).is_some());
        let fate = match self.standing(edge.head) {
            _ if !tried => Fate::Untried,
            _ if !self.now.is_best(edge) => Fate::Losing,
            Standing::InAnswer => Fate::InAnswer,
            _ => Fate::Best,
        };
        // A dotted rule that skipped the agenda met its neighbours in this step too.
        let is_fresh = |tail| Some(tail) == self.popped_item() || self.before(tail).is_none();
        let fresh = tried && fate != Fate::InAnswer && edge.tails().any(is_fresh);
        let mut tails: Vec<Item> = edge.tails().collect();
        // A hidden dotted rule gives way to the children that it has found.
        while !self.shows(tails[0]) && (self.atlas.is_some() || !self.is_focus(tails[0])) {
            let mut moments = std::iter::once(&self.now).chain(&self.atlas);
            let Some((chart, best)) = moments.find_map(|moment| Some((moment.chart, moment.best(tails[0])?)))
            else {
                break;
            };
            tails.splice(..1, chart.tails(best));
        }
        let is_source = |tail| is_fresh(tail) || self.gain(tail).is_some();
        let carries = tried && self.gain(edge.head).is_some() && edge.tails().any(is_source);
        Edge { head: edge.head, tails, fate, fresh, carries }
    }

    fn is_focus(&self, item: Item) -> bool {
        self.selected.or(self.popped_item()) == Some(item)
    }

    /// `source` says which edges are best, so with the atlas no node ever moves.
    fn nodes(&self, items: &BTreeSet<Item>, source: &Moment<'_>, edges: &[Edge]) -> Vec<Node> {
        let mut unary: Vec<(Item, Item)> = edges
            .iter()
            .filter(|edge| edge.tails.len() == 1)
            .map(|edge| (edge.head, edge.tails[0]))
            .collect();
        unary.arrange_by_key(|&(head, tail)| {
            !source.best(head).is_some_and(|best| source.chart.tails(best).eq([tail]))
        });
        let is_word = |item: Item| self.trie.is_terminal(item.state);
        let mut levels =
            items.iter().map(|&item| (item, usize::from(item.width() == 1 && !is_word(item)))).collect();
        stack_up(&mut levels, &unary);
        let node = |&item: &Item| {
            let drawn = edges.iter().any(|edge| edge.head == item && edge.fate >= Fate::Best);
            Node {
                chip: self.chip(item),
                level: levels[&item],
                gain: self.gain(item),
                folded: self.atlas.is_none() && !drawn && !is_word(item),
            }
        };
        items.iter().map(node).collect()
    }
}

/// Raises the head of each one-child edge above its tail, except where earlier edges make it a cycle.
fn stack_up(levels: &mut BTreeMap<Item, usize>, unary: &[(Item, Item)]) {
    let mut upward: Vec<(Item, Item)> = Vec::new();
    for &(head, tail) in unary {
        let (mut raised, mut pending) = (levels.clone(), vec![(head, tail)]);
        while let Some((above, below)) = pending.pop().filter(|_| raised[&tail] == levels[&tail]) {
            if raised[&above] <= raised[&below] {
                raised.insert(above, raised[&below] + 1);
                pending.extend(upward.iter().filter(|edge| edge.1 == above));
            }
        }
        if raised[&tail] == levels[&tail] {
            *levels = raised;
            upward.push((head, tail));
        }
    }
}

/// A part of the hypergraph, as it grows.
#[derive(Default)]
struct Part {
    items: BTreeSet<Item>,
    edges: Vec<Edge>,
}

impl Part {
    /// Returns the tails that are new.
    fn add(&mut self, edge: Edge) -> Vec<Item> {
        self.items.insert(edge.head);
        let new = edge.tails.iter().copied().filter(|&tail| self.items.insert(tail)).collect();
        if !self.edges.contains(&edge) {
            self.edges.push(edge);
        }
        new
    }
}
