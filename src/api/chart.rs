//! The items that a search has finished.

use serde::Serialize;

use crate::Sentence;
use crate::search::{Chart, DerivationId};

/// An item of the chart, with the best way that was found to build it. It is serialised as `parse --chart` writes it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ChartItem {
    /// As in an [`Entry`](crate::Entry).
    pub label: String,
    /// The number of tokens before the item.
    pub start: usize,
    /// The number of tokens before the item's end.
    pub end: usize,
    /// The natural log of its inside probability.
    pub log_prob: f64,
    /// Such as `NP -> Det N`, or for a dotted rule the children that it has so far. A terminal has none.
    pub rule: Option<String>,
    /// The fencepost at which its last child starts, if it is built from two items.
    pub split: Option<usize>,
}

impl ChartItem {
    pub(super) fn new(sentence: &Sentence, chart: &Chart, id: DerivationId) -> Self {
        let (item, trie) = (chart.head(id), sentence.grammar.trie());
        let nodes = chart.constituents(id, trie).into_iter().filter(|node| node.depth <= 1);
        let nodes: Vec<_> = nodes.map(|node| (node, trie.label(node.item.state))).collect();
        Self {
            label: sentence.label_of(item),
            start: item.start(),
            end: item.end(),
            log_prob: chart.derivation(id).inside,
            rule: (!trie.is_terminal(item.state)).then(|| sentence.rule_at(&nodes)),
            split: chart.tails(id).nth(1).map(crate::search::Item::start),
        }
    }
}
