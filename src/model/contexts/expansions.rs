//! The beam parser's model: how a phrase goes on, given only what lies to its left.

use std::sync::Arc;

use super::interpolated::{Interpolated, Path};
use super::section::{NOTHING, Tables, UNSEEN, name};
use super::{Counter, Key, Layout};
use crate::grammar::{Pcfg, Prefix, Prefixes, Symbol, Symbols};
use crate::model::Analysis;

/// A phrase with more children than this so far is left to the grammar, since its name would be long and rare.
const MOST_CHILDREN: usize = 8;

/// A phrase with its children so far, the four parts of a [`LeftContext`], and its next child.
pub(super) const LAYOUTS: [Layout; 1] = [Layout { name: "next", width: 6, words: &[3] }];

#[derive(Clone, Copy, Debug)]
pub struct LeftContext<'a> {
    pub parent: Option<Symbol>,
    /// The parent's child before this phrase.
    pub sibling: Option<Symbol>,
    /// The phrase's last child, if that is a word; before its first child, the same for its sibling.
    pub word: Option<&'a str>,
    pub grandparent: Option<Symbol>,
}

pub(super) fn count(counter: &mut Counter, analysis: &Analysis, symbols: &Symbols, words: &[Key]) {
    let (labels, nothing, parents) =
        (counter.labels(analysis, symbols), counter.nothing(), analysis.parents());
    let label = |node: Option<usize>| node.map_or(nothing, |node| labels[node]);
    for (node, &above) in
        analysis.nodes.iter().zip(&parents).filter(|(node, _)| !symbols.is_terminal(node.symbol))
    {
        let (parent, children) = (above.map(|(parent, _)| parent), analysis.children(node));
        let sibling =
            above.and_then(|(parent, place)| analysis.nodes[parent].children[..place].last().copied());
        let grandparent = parent.and_then(|parent| parents[parent]).map(|(grandparent, _)| grandparent);
        for found in 0..=children.len().min(MOST_CHILDREN) {
            let last = node.children[..found].last().copied().or(sibling).map(|last| &analysis.nodes[last]);
            let word = last
                .filter(|last| symbols.is_terminal(last.symbol))
                .map_or(nothing, |last| words[last.span.start]);
            let prefix = counter.phrase(symbols, node.symbol, &children[..found]);
            let next = label(node.children.get(found).copied());
            counter.row(0, &[prefix, label(parent), label(sibling), word, label(grandparent), next]);
        }
    }
}

#[derive(Debug)]
pub struct Expansions {
    tables: Arc<Tables>,
    model: Interpolated,
    symbols: Vec<Key>,
    prefixes: Vec<Key>,
    nothing: Key,
}

impl Expansions {
    pub(super) fn new(tables: Arc<Tables>, pcfg: &Pcfg, prefixes: &Prefixes) -> Self {
        let key = |prefix| match prefixes[prefix].length {
            ..=MOST_CHILDREN => {
                tables.key(&name(&pcfg.symbols, prefixes[prefix].lhs, &prefixes.children(prefix)))
            }
            _ => UNSEEN,
        };
        Self {
            model: Interpolated::new(&tables.rows[0]),
            symbols: tables.symbol_keys(&pcfg.symbols),
            prefixes: prefixes.all().map(key).collect(),
            nothing: tables.key(NOTHING),
            tables,
        }
    }

    fn key(&self, symbol: Option<Symbol>) -> Key {
        symbol.map_or(self.nothing, |symbol| self.symbols[symbol.index()])
    }

    pub fn path(&self, prefix: Prefix, context: LeftContext<'_>) -> Path {
        let word = context.word.map_or(self.nothing, |word| self.tables.word(word));
        let [parent, sibling, grandparent] =
            [context.parent, context.sibling, context.grandparent].map(|each| self.key(each));
        self.model.path(&[self.prefixes[prefix.index()], parent, sibling, word, grandparent])
    }

    /// The log probability of the next child, or of none, to which the grammar gives the log probability `plain`.
    pub fn next(&self, path: Path, child: Option<Symbol>, plain: f64) -> f64 {
        if path[1] == 0 { plain } else { self.model.log(path, self.key(child), Some(libm::exp(plain))) }
    }
}
