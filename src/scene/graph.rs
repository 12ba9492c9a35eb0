//! The hypergraph view's data: the items that get labels and their hyperedges, over a [`Field`] of all the phrases.
//!
//! A small search has labels on everything. A larger one has them on the focused item's derivation, on its rivals
//! and on what it has made.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use super::hyperedge::Hyperedge;
use super::search_step::SearchStep;
use super::{Chip, Dot, Field, Standing};
use crate::search::{DerivationId, Item, Moment};
use crate::sort::Sort;

/// A search is small for as long as it has popped no more phrases than this.
const FEW_PHRASES: usize = 48;
const MOST_NODES: usize = 400;
const MOST_UNFOLDED: usize = 20;
const RIVALS: usize = 2;
const USES: usize = 2;
const WAVE: usize = 3;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Graph {
    pub field: Field,
    /// The words come first. A node gets its place after those before it, so no later one can move it.
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// Whether every popped phrase is a node, with every hyperedge into it.
    pub is_small: bool,
    /// Other ways to build the focused item that are not drawn.
    pub more_rivals: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Node {
    pub chip: Chip,
    pub dot: Dot,
    /// The items that it has to stand over.
    pub over: Vec<Item>,
    /// Whether it is a node at every later step too, for as long as the search is small.
    pub stays: bool,
    /// Whether it is in the derivation of the focused or the marked item.
    pub is_focal: bool,
    /// The share by which this step increased its summed β.
    pub gain: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Edge {
    pub head: Item,
    pub tails: Vec<Item>,
    pub fate: Fate,
    /// Whether this step's pop found it.
    pub fresh: bool,
    /// Whether this step sent an increase in β along it.
    pub carries: bool,
}

/// What became of a hyperedge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Fate {
    Untried,
    Losing,
    Best,
    InAnswer,
}

impl SearchStep<'_> {
    pub fn graph(&self) -> Graph {
        let field = self.field();
        let is_small = self.atlas.is_some() || field.phrases <= FEW_PHRASES;
        let mut graph = Graph { field, is_small, ..Graph::default() };
        for position in 0..self.sentence.len() {
            self.add_node(&mut graph, self.sentence.terminal_item(position), Vec::new());
        }
        if let Some(atlas) = &self.atlas {
            self.add_all(&mut graph, atlas, atlas.pops().iter().copied());
        } else if is_small {
            let popped = self.tallies.phrases(self.now.step());
            self.add_all(&mut graph, &self.now, popped.iter().map(|popped| popped.derivation));
        }
        graph.nodes.iter_mut().for_each(|node| node.stays = true);

        // With dotted rules hidden, the picture rests on the latest phrase.
        let latest = || self.now.best(self.tallies.phrases(self.now.step()).last()?.item);
        let is_shown = |&id: &DerivationId| self.selected.is_some() || self.shows(self.now.chart.head(id));
        if let Some(focus) = self.focus().filter(is_shown).or_else(latest) {
            self.add_derivation(&mut graph, focus);
            if self.atlas.is_none() && (self.answer.is_none() || self.selected.is_some()) {
                self.add_surroundings(&mut graph, self.now.chart.head(focus));
            }
        }
        if let Some(join) = self.current_join() {
            self.add_edge(&mut graph, self.edge(&join));
        }
        let unfolded = self
            .query
            .unfolded
            .iter()
            .filter_map(|name| self.now.best(name.find(self.now.chart, self.trie)?));
        for id in unfolded.take(MOST_UNFOLDED).chain(self.marked()) {
            self.add_derivation(&mut graph, id);
        }
        graph
    }

    /// Whether a dotted rule or a part gives way to the children that it has found.
    fn folds(&self, item: Item) -> bool {
        (self.is_dotted(item) || self.trie.is_part(item.state))
            && (self.query.fold || !self.query.show_dotted)
    }

    /// What a derivation is drawn as built from.
    fn drawn_tails(&self, source: &Moment<'_>, id: DerivationId) -> Vec<DerivationId> {
        if source.chart.tails(id).any(|tail| self.folds(tail)) {
            source.chart.children(id, self.trie)
        } else {
            source.chart.derivation(id).tails.into_iter().flatten().collect()
        }
    }

    fn add_node<'g>(&self, graph: &'g mut Graph, item: Item, over: Vec<Item>) -> &'g mut Node {
        let index = graph.nodes.iter().position(|node| node.chip.item == item).unwrap_or_else(|| {
            let (chip, dot, gain) = (self.chip(item), self.dot(item), self.gain(item));
            graph.nodes.push(Node { chip, dot, over, stays: false, is_focal: false, gain });
            graph.nodes.len() - 1
        });
        &mut graph.nodes[index]
    }

    fn add_edge(&self, graph: &mut Graph, edge: Edge) {
        for &tail in &edge.tails {
            self.add_node(graph, tail, Vec::new());
        }
        self.add_node(graph, edge.head, edge.tails.clone());
        if !graph.edges.contains(&edge) {
            graph.edges.push(edge);
        }
    }

    /// The items that `source` has popped, and then all the hyperedges into them.
    fn add_all(&self, graph: &mut Graph, source: &Moment<'_>, popped: impl Iterator<Item = DerivationId>) {
        for id in popped.filter(|&id| !self.folds(source.chart.head(id))) {
            let over = self.drawn_tails(source, id).into_iter().map(|tail| source.chart.head(tail));
            self.add_node(graph, source.chart.head(id), over.collect());
        }
        let items: Vec<Item> = graph.nodes.iter().map(|node| node.chip.item).collect();
        for edge in
            items.iter().flat_map(|&item| source.incoming(item, self.sentence)).map(|edge| self.edge(&edge))
        {
            if edge.tails.iter().all(|tail| items.contains(tail)) && !graph.edges.contains(&edge) {
                graph.edges.push(edge);
            }
        }
    }

    /// Children come before their parents.
    fn add_derivation(&self, graph: &mut Graph, top: DerivationId) {
        let (mut order, mut pending) = (Vec::new(), vec![top]);
        while let Some(id) = pending.pop().filter(|_| order.len() < MOST_NODES) {
            order.push(id);
            pending.extend(self.drawn_tails(&self.now, id));
        }
        for id in order.into_iter().rev() {
            if let Some(edge) = Hyperedge::of(self.now.chart, id) {
                self.add_edge(graph, self.edge(&edge));
            }
            self.add_node(graph, self.now.chart.head(id), Vec::new()).is_focal = true;
        }
    }

    /// The best of the other ways to build the item, and of the things that it is used in.
    fn add_surroundings(&self, graph: &mut Graph, focus: Item) {
        let mut rivals = self.now.incoming(focus, self.sentence);
        rivals.retain(|edge| !self.now.is_best(edge));
        graph.more_rivals = if graph.is_small { 0 } else { rivals.len().saturating_sub(RIVALS) };
        let mut uses = self.uses(focus);
        uses.retain(|edge| !self.folds(edge.head) && self.now.is_best(edge));
        uses.arrange_by_key(|edge| Reverse(self.now.best(edge.head).map(|id| self.now.rank(id))));
        for edge in rivals.iter().take(RIVALS).chain(&self.wave(focus)).chain(uses.iter().take(USES)) {
            self.add_edge(graph, self.edge(edge));
        }
    }

    /// One path along which the pop of `focus` sent an increase in β upwards.
    fn wave(&self, focus: Item) -> Vec<Hyperedge> {
        let onwards = |tail: Item| {
            let edges = self.now.outgoing(tail, self.sentence).into_iter();
            let edges = edges.filter(|edge| {
                edge.head.width() > tail.width() && !self.folds(edge.head) && self.gain(edge.head).is_some()
            });
            edges.min_by_key(|edge| {
                (self.standing(edge.head) == Standing::Waiting, self.is_dotted(edge.head), edge.head.width())
            })
        };
        let first =
            Some(focus).filter(|_| self.search.policy.switches.summed && self.popped_item() == Some(focus));
        std::iter::successors(first.and_then(onwards), |edge| onwards(edge.head)).take(WAVE).collect()
    }

    fn edge(&self, edge: &Hyperedge) -> Edge {
        let is_tried = |tail| self.now.combined(tail).is_some();
        let is_current = self.current_join().is_some_and(|join| join.is_same_as(edge));
        let tried = is_current
            || (self.now.best(edge.head).is_some() && edge.tails().all(is_tried) && !self.is_to_come(edge));
        let fate = match self.standing(edge.head) {
            _ if !tried => Fate::Untried,
            _ if !self.now.is_best(edge) => Fate::Losing,
            Standing::InAnswer => Fate::InAnswer,
            _ => Fate::Best,
        };
        // A dotted rule that skipped the agenda met its neighbours in this step too.
        let is_fresh = |tail| Some(tail) == self.popped_item() || self.before(tail).is_none();
        let fresh = if self.is_by_line() {
            is_current
        } else {
            tried && fate != Fate::InAnswer && edge.tails().any(is_fresh)
        };
        let is_source = |tail| is_fresh(tail) || self.gain(tail).is_some();
        let carries = tried && self.gain(edge.head).is_some() && edge.tails().any(is_source);
        let unfolded = |tail: Item| match self.best_known(tail).filter(|_| self.folds(tail)) {
            Some((chart, best)) => {
                chart.children(best, self.trie).into_iter().map(|child| chart.head(child)).collect()
            }
            None => vec![tail],
        };
        let tails = edge.tails().flat_map(unfolded).collect();
        Edge { head: edge.head, tails, fate, fresh, carries }
    }
}
