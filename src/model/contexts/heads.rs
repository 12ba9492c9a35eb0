//! The two-stage parser's model, after Roark and Charniak 2000, section 2.1. From the top down, each
//! phrase gets the tag of its head, then the head word, and then its rule.

use std::sync::Arc;

use super::head_rules::head_child;
use super::interpolated::Interpolated;
use super::section::{NOTHING, Tables};
use super::{Counter, Key, Layout};
use crate::grammar::{Pcfg, Symbol, Symbols};
use crate::model::Analysis;

const TAGS: usize = 0;
const WORDS: usize = 1;
const RULES: usize = 2;
pub(super) const LAYOUTS: [Layout; 3] = [
    // A label, its parent's label, head tag and head word, and its own head tag.
    Layout { name: "tags", width: 5, words: &[3] },
    // A head tag, its label, the parent's label, head tag and head word, and its own head word.
    Layout { name: "words", width: 6, words: &[4, 5] },
    // A label, its head tag, its parent's label, its head word, and its rule.
    Layout { name: "rules", width: 5, words: &[3] },
];

/// A word of the sentence, as the head of a phrase.
#[derive(Clone, Copy, Debug)]
pub struct Head {
    tag: Key,
    word: Key,
}

pub(super) fn count(counter: &mut Counter, analysis: &Analysis, symbols: &Symbols, words: &[Key]) {
    let (labels, nothing) = (counter.labels(analysis, symbols), counter.nothing());
    let heads = analysis.heads(|node| head_child(symbols, node.symbol, &analysis.children(node)));
    let head = |node: usize| heads[node].map(|head| [labels[head], words[analysis.nodes[head].span.start]]);
    for (index, (node, parent)) in analysis.nodes.iter().zip(analysis.parents()).enumerate() {
        let (Some([tag, word]), parent) = (head(index), parent.map(|(parent, _)| parent)) else { continue };
        let (label, above) = (labels[index], parent.map_or(nothing, |parent| labels[parent]));
        let is_phrase = !symbols.is_terminal(node.symbol);
        if parent.is_none_or(|parent| heads[parent] != heads[index]) {
            let [above_tag, above_word] = parent.and_then(head).unwrap_or([nothing; 2]);
            if is_phrase {
                counter.row(TAGS, &[label, above, above_tag, above_word, tag]);
            }
            counter.row(WORDS, &[tag, label, above, above_tag, above_word, word]);
        }
        if is_phrase {
            let rule = counter.phrase(symbols, node.symbol, &analysis.children(node));
            counter.row(RULES, &[label, tag, above, word, rule]);
        }
    }
}

#[derive(Debug)]
pub struct Heads {
    tables: Arc<Tables>,
    models: [Interpolated; 3],
    symbols: Vec<Key>,
    /// For each rule: its key, its left side's, and its probability.
    rules: Vec<(Key, Key, f64)>,
    head_children: Vec<Option<usize>>,
    nothing: Key,
}

impl Heads {
    pub(super) fn new(tables: Arc<Tables>, pcfg: &Pcfg) -> Self {
        Self {
            models: [TAGS, WORDS, RULES].map(|table| Interpolated::new(&tables.rows[table])),
            rules: tables.rule_keys(pcfg),
            head_children: pcfg
                .rules
                .iter()
                .map(|rule| head_child(&pcfg.symbols, rule.lhs, &rule.rhs))
                .collect(),
            nothing: tables.key(NOTHING),
            symbols: tables.symbol_keys(&pcfg.symbols),
            tables,
        }
    }

    pub fn head(&self, tag: Symbol, word: &str) -> Head {
        Head { tag: self.symbols[tag.index()], word: self.tables.word(word) }
    }

    pub fn head_child(&self, rule: usize) -> Option<usize> {
        self.head_children[rule]
    }

    fn log(&self, table: usize, context: &[Key], outcome: Key, base: Option<f64>) -> f64 {
        self.models[table].log(self.models[table].path(context), outcome, base)
    }

    fn above(&self, parent: Option<(Symbol, Head)>) -> [Key; 3] {
        parent.map_or([self.nothing; 3], |(label, head)| [self.symbols[label.index()], head.tag, head.word])
    }

    /// log P(head tag | label, parent and its head), for a phrase that does not share its parent's head.
    pub fn tag(&self, label: Symbol, head: Head, parent: Option<(Symbol, Head)>) -> f64 {
        let [above, tag, word] = self.above(parent);
        self.log(TAGS, &[self.symbols[label.index()], above, tag, word], head.tag, None)
    }

    /// log P(head word | head tag, label, parent and its head), for such a phrase or terminal.
    pub fn word(&self, label: Symbol, head: Head, parent: Option<(Symbol, Head)>) -> f64 {
        let [above, tag, word] = self.above(parent);
        self.log(WORDS, &[head.tag, self.symbols[label.index()], above, tag, word], head.word, None)
    }

    /// log P(rule | label, head tag, parent's label, head word)
    pub fn rule(&self, rule: usize, head: Head, parent: Option<Symbol>) -> f64 {
        let (key, lhs, base) = self.rules[rule];
        let above = parent.map_or(self.nothing, |parent| self.symbols[parent.index()]);
        self.log(RULES, &[lhs, head.tag, above, head.word], key, Some(base))
    }
}
