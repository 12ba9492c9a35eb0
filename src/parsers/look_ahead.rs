//! The look-ahead probability: how likely the rest of a phrase is to start with the next word.

use std::sync::Arc;

use crate::Grammar;
use crate::grammar::{Closure, Logarithms, Prefix, Prefixes, Symbol};
use crate::log_sum::log_add;

/// All scores are logarithms. They depend on the grammar and one terminal, and so are not events.
pub struct LookAhead {
    prefixes: Arc<Prefixes>,
    /// For each symbol, the probability that it covers no words.
    empty: Vec<f64>,
    /// For each prefix, the same for the rest of its phrase.
    pub ends: Vec<f64>,
    /// From a symbol to those that it can start.
    corners: Closure,
}

impl LookAhead {
    pub fn of(grammar: &Grammar) -> Arc<Self> {
        let (trie, prefixes) = (grammar.trie(), grammar.prefixes().clone());
        grammar.shared(|| {
            let mass = |symbol: Symbol| trie.empty_mass(symbol.into()).unwrap_or(f64::NEG_INFINITY);
            let empty: Vec<f64> = trie.symbols().all().map(mass).collect();
            let ending =
                |prefix: Prefix| prefixes[prefix].ending.map_or(f64::NEG_INFINITY, |ending| ending.1);
            let mut ends: Vec<f64> = prefixes.all().map(ending).collect();
            add_shorter(&prefixes, &mut ends, |child, longer| empty[child.index()] + longer);
            // The probability of coming to each prefix without a word.
            let (mut wordless, mut corners) = (vec![0.0; ends.len()], Vec::new());
            for prefix in prefixes.all() {
                let Some((before, child)) = prefixes[prefix].last else { continue };
                let weight = wordless[before.index()] + prefixes[prefix].weight;
                if weight.is_finite() {
                    corners.push((child.index(), prefixes[prefix].lhs.index(), weight.min(0.0)));
                }
                wordless[prefix.index()] = weight + empty[child.index()];
            }
            Self { corners: Closure::new(empty.len(), corners.into_iter()), prefixes, empty, ends }
        })
    }

    /// For each prefix, the probability that the rest of its phrase starts with the terminal. Where left
    /// recursion is so likely that the sum does not converge, the best way stands in for it.
    pub fn starts(&self, terminal: Option<Symbol>) -> Vec<f64> {
        let mut starts = vec![f64::NEG_INFINITY; self.ends.len()];
        let Some(terminal) = terminal else { return starts };
        let mut first = vec![f64::NEG_INFINITY; self.empty.len()];
        first[terminal.index()] = 0.0;
        let mut sums = first.clone();
        if self.corners.add_up::<Logarithms>(&mut sums, |_| true).1.is_none() {
            first = sums;
        } else {
            self.corners.apply(&mut first);
        }
        add_shorter(&self.prefixes, &mut starts, |child, longer| {
            log_add(first[child.index()].min(0.0), self.empty[child.index()] + longer)
        });
        starts
    }
}

/// Adds to each prefix's score, for each child that can follow, what `through` makes of the longer prefix's.
fn add_shorter(prefixes: &Prefixes, scores: &mut [f64], through: impl Fn(Symbol, f64) -> f64) {
    for prefix in prefixes.all().rev() {
        if let Some((before, child)) = prefixes[prefix].last {
            let share = prefixes[prefix].weight + through(child, scores[prefix.index()]);
            scores[before.index()] = log_add(scores[before.index()], share);
        }
    }
}
