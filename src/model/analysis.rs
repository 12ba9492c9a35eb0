//! A tree in a grammar's own symbols, which is what everything is counted in.

use std::ops::Range;

use super::{REST, Transforms};
use crate::grammar::{Symbol, Symbols};
use crate::treebank::{ROOT, Tree};

#[derive(Clone, Debug, Default)]
pub struct Analysis {
    /// Children come before their parents, so the last is the top.
    pub nodes: Vec<Node>,
    pub tags: Vec<Symbol>,
    /// Empty in a sample of a grammar, whose terminals are all the words that it has.
    pub words: Vec<String>,
}

/// A terminal, or a phrase.
#[derive(Clone, Debug)]
pub struct Node {
    pub symbol: Symbol,
    pub children: Vec<usize>,
    pub span: Range<usize>,
}

impl Analysis {
    /// The tree under ROOT, transformed. A word that has no tag of its own serves as its own tag.
    pub fn of(tree: &Tree, transforms: Transforms, symbols: &mut Symbols) -> Self {
        let mut analysis = Self::default();
        let has_root = tree.label(0) == ROOT && tree.word_under(0).is_none();
        // The phrases that are open: each with its node in the tree and its children so far.
        let mut open: Vec<(usize, Vec<(usize, &str)>)> = Vec::new();
        for node in (0..tree.len()).filter(|&node| node == 0 || tree.word_under(node - 1).is_none()) {
            let Some(word) = tree.word_under(node).or(tree.is_word(node).then(|| tree.label(node))) else {
                open.push((node, Vec::new()));
                continue;
            };
            analysis.words.push(word.to_owned());
            let mut done = (analysis.terminal(symbols.intern(tree.label(node), true)), tree.label(node));
            while let Some((phrase, mut children)) = open.pop_if(|last| tree.end(last.0) == tree.end(node)) {
                children.push(done);
                let parent = open.last().map(|parent| tree.label(parent.0)).or((!has_root).then_some(ROOT));
                let label = match parent.filter(|_| transforms.annotated) {
                    Some(parent) => format!("{}^{}", tree.label(phrase), parent.replace('^', "_")),
                    None => tree.label(phrase).to_owned(),
                };
                done =
                    (analysis.split(&label, &children, transforms.markov_order, symbols), tree.label(phrase));
            }
            open.last_mut().into_iter().for_each(|parent| parent.1.push(done));
        }
        if !has_root {
            analysis.phrase(symbols.intern(ROOT, false), vec![analysis.nodes.len() - 1]);
        }
        analysis
    }

    /// Adds a phrase, and with a Markov order the rests that take its children one at a time.
    fn split(
        &mut self,
        label: &str,
        children: &[(usize, &str)],
        order: Option<usize>,
        symbols: &mut Symbols,
    ) -> usize {
        let last = order.map_or(0, |_| children.len().saturating_sub(2));
        let mut nodes: Vec<usize> = children[last..].iter().map(|child| child.0).collect();
        for found in (1..=last).rev() {
            let history = &children[found.saturating_sub(order.unwrap_or(0))..found];
            let history: Vec<&str> = history.iter().map(|child| child.1).collect();
            let rest = symbols.intern(&format!("{label}{REST}{}>", history.join("-")), false);
            nodes = vec![children[found - 1].0, self.phrase(rest, nodes)];
        }
        self.phrase(symbols.intern(label, false), nodes)
    }

    /// Adds the next terminal, and returns its place.
    pub fn terminal(&mut self, symbol: Symbol) -> usize {
        self.tags.push(symbol);
        self.nodes.push(Node { symbol, children: Vec::new(), span: self.tags.len() - 1..self.tags.len() });
        self.nodes.len() - 1
    }

    /// Adds a phrase that ends at the last terminal, and returns its place.
    pub fn phrase(&mut self, symbol: Symbol, children: Vec<usize>) -> usize {
        let start = children.first().map_or(self.tags.len(), |&first| self.nodes[first].span.start);
        self.nodes.push(Node { symbol, children, span: start..self.tags.len() });
        self.nodes.len() - 1
    }

    /// The phrases that cover words, each with its span.
    pub fn spans(&self) -> Vec<(Symbol, Range<usize>)> {
        let phrases = self.nodes.iter().filter(|node| !node.children.is_empty() && !node.span.is_empty());
        phrases.map(|node| (node.symbol, node.span.clone())).collect()
    }

    pub fn children(&self, node: &Node) -> Vec<Symbol> {
        node.children.iter().map(|&child| self.nodes[child].symbol).collect()
    }

    /// For each node, the terminal that heads it, given the place of each one's head child. An empty phrase has none.
    pub fn heads(&self, head_child: impl Fn(&Node) -> Option<usize>) -> Vec<Option<usize>> {
        let mut heads: Vec<Option<usize>> = Vec::new();
        for (index, node) in self.nodes.iter().enumerate() {
            let own = head_child(node).and_then(|place| heads[node.children[place]]);
            let any = || node.children.iter().find_map(|&child| heads[child]);
            let is_terminal = node.children.is_empty() && !node.span.is_empty();
            heads.push(if is_terminal { Some(index) } else { own.or_else(any) });
        }
        heads
    }

    /// For each node, its parent and its place among that parent's children.
    pub fn parents(&self) -> Vec<Option<(usize, usize)>> {
        let mut parents = vec![None; self.nodes.len()];
        for (parent, node) in self.nodes.iter().enumerate() {
            for (place, &child) in node.children.iter().enumerate() {
                parents[child] = Some((parent, place));
            }
        }
        parents
    }
}
