//! αL, the left outside probability, over the edges found so far (Caraballo and Charniak 1998, 4.1).
//!
//! αL(N, j) is the probability of the words before fencepost j and of an N that starts there. It is the
//! sum, over the edges that end at j and need an N next, of αL of the edge's left side, times the
//! probability of its rule, times β of the children that it has. An edge that has no children yet makes
//! N a left corner, so left recursion is a cycle, which the ledger follows until it converges.

use std::collections::BTreeMap;
use std::sync::Arc;

use libm::log;
use rustc_hash::FxHashMap;

use super::Item;
use super::ledger::Ledger;
use crate::Sentence;
use crate::grammar::{Closure, Future, Symbol, Trie};
use crate::log_sum::log_add;

/// What the first two children of the rules say, which all the sentences of a grammar share.
struct Beginnings {
    /// By the column of a left side: the columns of its first children, with their log probabilities.
    corners: Vec<Vec<(usize, f64)>>,
    /// By symbol: how the rules that start with it go on.
    futures: Vec<Vec<Future>>,
}

impl Beginnings {
    fn new(trie: &Trie) -> Self {
        let column = |symbol: Symbol| trie.column(symbol.into());
        let (mut corners, mut seconds) = (BTreeMap::new(), BTreeMap::new());
        for rule in &trie.pcfg.rules {
            // A child is a left corner if all those before it are empty.
            let mut probability = rule.probability;
            for &child in rule.rhs.iter().take_while(|&&child| !trie.symbols().is_terminal(child)) {
                *corners.entry((column(rule.lhs), column(child))).or_insert(0.0) += probability;
                let Some(empty) = trie.empty_mass(child.into()) else { break };
                probability *= libm::exp(empty);
            }
            if let Some(&next) = rule.rhs.get(1) {
                *seconds.entry((rule.rhs[0], rule.lhs, next)).or_insert(0.0) += rule.probability;
            }
        }
        let labels = trie.symbols().nonterminals().count() + 1;
        let edges = || corners.iter().map(|(&(lhs, child), &probability)| (lhs, child, log(probability)));
        let converges = Closure::new(labels, edges()).divergence().is_none();
        let mut beginnings =
            Self { corners: vec![Vec::new(); labels], futures: vec![Vec::new(); trie.symbols().len()] };
        edges().for_each(|(lhs, child, weight)| beginnings.corners[lhs].push((child, weight)));
        // Left recursion with a probability of 1, or nearly, has no usable αL. Then the left corners of
        // every symbol are damped to at most 0.9 in all.
        for corners in beginnings.corners.iter_mut().filter(|_| !converges) {
            let excess =
                (corners.iter().map(|corner| corner.1).fold(f64::NEG_INFINITY, log_add) - log(0.9)).max(0.0);
            for corner in corners {
                corner.1 -= excess;
            }
        }
        for ((first, lhs, next), mass) in seconds {
            beginnings.futures[first.index()].push(Future { lhs, next, mass });
        }
        beginnings
    }
}

pub struct LeftOutside {
    trie: Arc<Trie>,
    beginnings: Arc<Beginnings>,
    /// One account for each fencepost and nonterminal.
    ledger: Ledger,
    /// For each account: the accounts further right that its edges feed, with the weight of those edges.
    edges: Vec<Vec<(usize, f64)>>,
    edge_places: FxHashMap<(usize, usize), usize>,
    length: usize,
    pub events: u64,
}

impl LeftOutside {
    pub fn new(sentence: &Sentence, threshold: f64) -> Self {
        let trie = sentence.grammar.trie().clone();
        let beginnings = sentence.grammar.shared(|| Beginnings::new(&trie));
        let edges = vec![Vec::new(); beginnings.corners.len() * sentence.len()];
        let (ledger, edge_places) = (Ledger::new(threshold), FxHashMap::default());
        let mut left =
            Self { trie, beginnings, ledger, edges, edge_places, length: sentence.len(), events: 0 };
        left.ledger.add(left.account(0, left.trie.pcfg.start), 0, 0.0);
        left.settle();
        left
    }

    fn account(&self, fencepost: usize, label: Symbol) -> usize {
        fencepost * self.beginnings.corners.len() + self.trie.column(label.into())
    }

    /// log αL. A dotted rule has that of the phrases that it may become, times their rules' probability.
    pub fn of(&self, item: Item) -> f64 {
        let of = |label| self.ledger.value(self.account(item.start(), label));
        match self.trie.symbol(item.state) {
            Some(word) if self.trie.symbols().is_terminal(word) => 0.0,
            Some(label) => of(label),
            None => self
                .trie
                .futures(item.state)
                .iter()
                .map(|future| of(future.lhs) + log(future.mass))
                .fold(f64::NEG_INFINITY, log_add),
        }
    }

    /// Notes that the β of a finished item has grown by `increment`.
    pub fn add(&mut self, item: Item, increment: f64) {
        let (trie, beginnings) = (self.trie.clone(), self.beginnings.clone());
        let futures =
            beginnings.futures.get(item.state.index()).map_or(trie.futures(item.state), Vec::as_slice);
        let length = self.length;
        for future in
            futures.iter().filter(|future| item.end() < length && !trie.symbols().is_terminal(future.next))
        {
            let (from, to) = (self.account(item.start(), future.lhs), self.account(item.end(), future.next));
            let (weight, edges) = (increment + log(future.mass), &mut self.edges[from]);
            let place = *self.edge_places.entry((from, to)).or_insert(edges.len());
            match edges.get_mut(place) {
                Some(edge) => edge.1 = log_add(edge.1, weight),
                None => edges.push((to, weight)),
            }
            self.ledger.add(to, item.end(), self.ledger.value(from) + weight);
            self.events += 1;
        }
    }

    /// Passes on every increment that is due, and returns the fenceposts at which some αL changed.
    pub fn settle(&mut self) -> Vec<usize> {
        let (labels, mut changed) = (self.beginnings.corners.len(), Vec::new());
        while let Some((account, increment)) = self.ledger.settle_next() {
            let (fencepost, label) = (account / labels, account % labels);
            let corners = self.beginnings.corners[label]
                .iter()
                .map(|&(child, weight)| (fencepost * labels + child, weight));
            for (to, weight) in corners.chain(self.edges[account].iter().copied()) {
                self.ledger.add(to, to / labels, increment + weight);
                self.events += 1;
            }
            changed.push(fencepost);
        }
        changed.dedup();
        changed
    }
}
