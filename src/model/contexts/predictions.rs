//! Picky's two models (Magerman and Weir 1992): which rules a tag trigram predicts (equation 2), and how
//! likely a rule is under its parent's rule and the trigram at its start (equation 1).

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::interpolated::Interpolated;
use super::section::{NOTHING, Tables};
use super::{Counter, Key, Layout};
use crate::grammar::{Pcfg, Symbol, Symbols};
use crate::model::Analysis;

const TRIGRAMS: usize = 0;
const PREDICTED: usize = 1;
const RULES: usize = 2;
pub(super) const LAYOUTS: [Layout; 3] = [
    // The tag, the tag after and the tag before.
    Layout { name: "trigrams", width: 3, words: &[] },
    // The same, a rule, and the place of its child that starts at the tag.
    Layout { name: "predicted", width: 5, words: &[] },
    // A label, its first tag, its parent's rule, the tag after the first, the tag before, and its rule.
    Layout { name: "rules", width: 6, words: &[] },
];

/// The tag at a position, the tag after it and the tag before it.
pub type Trigram = [Key; 3];

fn trigrams(tags: &[Key], nothing: Key) -> Vec<Trigram> {
    [&[nothing], tags, &[nothing]].concat().windows(3).map(|tags| [tags[1], tags[2], tags[0]]).collect()
}

pub(super) fn count(counter: &mut Counter, analysis: &Analysis, symbols: &Symbols) {
    let (labels, nothing) = (counter.labels(analysis, symbols), counter.nothing());
    let tags: Vec<Key> = analysis.tags.iter().map(|&tag| counter.phrase(symbols, tag, &[])).collect();
    let trigrams = trigrams(&tags, nothing);
    for trigram in &trigrams {
        counter.row(TRIGRAMS, trigram);
    }
    let rules =
        analysis.nodes.iter().map(|node| counter.phrase(symbols, node.symbol, &analysis.children(node)));
    let rules: Vec<Key> = rules.collect();
    for (index, (node, parent)) in analysis.nodes.iter().zip(analysis.parents()).enumerate() {
        let Some([tag, after, before]) = node.span.clone().next().map(|start| trigrams[start]) else {
            continue;
        };
        if let Some((parent, place)) = parent {
            let place = counter.key(&place.to_string());
            counter.row(PREDICTED, &[tag, after, before, rules[parent], place]);
        }
        if !node.children.is_empty() {
            let above = parent.map_or(nothing, |(parent, _)| rules[parent]);
            counter.row(RULES, &[labels[index], tag, above, after, before, rules[index]]);
        }
    }
}

#[derive(Debug)]
pub struct Predictions {
    tables: Arc<Tables>,
    model: Interpolated,
    symbols: Vec<Key>,
    /// For each rule: its key, its left side's, and its probability.
    rules: Vec<(Key, Key, f64)>,
    rule_of: FxHashMap<Key, usize>,
    place_of: FxHashMap<Key, usize>,
    nothing: Key,
}

impl Predictions {
    pub(super) fn new(tables: Arc<Tables>, pcfg: &Pcfg) -> Self {
        let rules = tables.rule_keys(pcfg);
        let longest = pcfg.rules.iter().map(|rule| rule.rhs.len()).max().unwrap_or(0);
        Self {
            model: Interpolated::new(&tables.rows[RULES]),
            rule_of: rules.iter().map(|rule| rule.0).zip(0..).collect(),
            place_of: (0..longest).map(|place| (tables.key(&place.to_string()), place)).collect(),
            nothing: tables.key(NOTHING),
            symbols: tables.symbol_keys(&pcfg.symbols),
            rules,
            tables,
        }
    }

    pub fn trigrams(&self, terminals: &[Symbol]) -> Vec<Trigram> {
        trigrams(&terminals.iter().map(|tag| self.symbols[tag.index()]).collect::<Vec<_>>(), self.nothing)
    }

    fn occurrences(&self, trigram: &Trigram) -> f64 {
        self.tables.rows[TRIGRAMS].starting(trigram).map(|(_, count)| f64::from(count)).sum()
    }

    /// Each rule that was seen with a child starting at the trigram: the rule, the child's place, and the
    /// log of the share of the trigram's occurrences at which it was.
    pub fn covered(&self, trigram: &Trigram) -> Vec<(usize, usize, f64)> {
        let occurrences = self.occurrences(trigram);
        let rows = self.tables.rows[PREDICTED].starting(trigram).filter_map(|(keys, count)| {
            let share = libm::log((f64::from(count) / occurrences).min(1.0));
            Some((*self.rule_of.get(&keys[0])?, *self.place_of.get(&keys[1])?, share))
        });
        rows.collect()
    }

    /// What stands in for the share of a rule that was never seen there: less than one occurrence,
    /// divided among the rules as the grammar has it.
    pub fn uncovered(&self, trigram: &Trigram, rule: usize) -> f64 {
        libm::log(self.rules[rule].2) - libm::log(self.occurrences(trigram) + 1.0)
    }

    /// log P(rule | its parent's rule, trigram)
    pub fn rule(&self, rule: usize, parent: Option<usize>, &[tag, after, before]: &Trigram) -> f64 {
        let ((key, lhs, base), above) =
            (self.rules[rule], parent.map_or(self.nothing, |parent| self.rules[parent].0));
        self.model.log(self.model.path(&[lhs, tag, above, after, before]), key, Some(base))
    }
}
