//! Seeded samples of a grammar's own trees, and a hand-written grammar's statistics from them.

use oorandom::Rand64;

use super::{Analysis, ContextCounts};
use crate::grammar::{Pcfg, Symbol};

const SEED: u128 = 1998;
const TREES: usize = 5_000;
/// A tree that outgrows this is dropped: some grammars make infinite trees most of the time.
const NODES: usize = 300;

/// The trees that stand in for a treebank.
pub fn samples(pcfg: &Pcfg) -> impl Iterator<Item = Analysis> {
    let mut sampler = Sampler::new(pcfg, SEED);
    (0..TREES).filter_map(move |_| sampler.tree())
}

pub fn sample_context(pcfg: &Pcfg) -> ContextCounts {
    let mut counts = ContextCounts::default();
    samples(pcfg).for_each(|sample| counts.add(&sample.tags, &sample.spans()));
    counts
}

pub struct Sampler<'a> {
    pcfg: &'a Pcfg,
    /// For each symbol, its right sides with the running sum of their probabilities.
    choices: Vec<Vec<(f64, &'a [Symbol])>>,
    random: Rand64,
}

impl<'a> Sampler<'a> {
    pub fn new(pcfg: &'a Pcfg, seed: u128) -> Self {
        let mut choices: Vec<Vec<(f64, &[Symbol])>> = vec![Vec::new(); pcfg.symbols.len()];
        for rule in &pcfg.rules {
            let list = &mut choices[rule.lhs.index()];
            list.push((list.last().map_or(0.0, |last| last.0) + rule.probability, &rule.rhs));
        }
        Self { pcfg, choices, random: Rand64::new(seed) }
    }

    /// `None` if the tree grew too large.
    pub fn tree(&mut self) -> Option<Analysis> {
        let mut sample = Analysis::default();
        self.expand(self.pcfg.start, &mut sample, &mut 0).map(|_| sample)
    }

    /// One of the numbers from 0 up to `count`.
    pub fn below(&mut self, count: usize) -> usize {
        self.random.rand_range(0..count as u64).try_into().unwrap_or(0)
    }

    fn expand(&mut self, symbol: Symbol, sample: &mut Analysis, nodes: &mut usize) -> Option<usize> {
        *nodes += 1;
        if *nodes > NODES {
            return None;
        }
        if self.pcfg.symbols.is_terminal(symbol) {
            return Some(sample.terminal(symbol));
        }
        let choices = &self.choices[symbol.index()];
        let point = self.random.rand_float() * choices.last()?.0;
        let (_, children) = *choices.get(choices.partition_point(|choice| choice.0 <= point))?;
        let children =
            children.iter().map(|&child| self.expand(child, sample, nodes)).collect::<Option<_>>()?;
        Some(sample.phrase(symbol, children))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Statistics;

    fn statistics(text: &str) -> (Pcfg, Statistics) {
        let pcfg = Pcfg::read(text).into_result().unwrap();
        let statistics = Statistics::new(&sample_context(&pcfg), &pcfg.symbols);
        (pcfg, statistics)
    }

    #[test]
    fn the_sample_follows_the_weights() {
        let (pcfg, statistics) = statistics("S -> A 'x' [.8] | A 'y' [.2]\nA -> 'a' [1]");
        let after = statistics.tag_after(pcfg.symbols.nonterminal("A").unwrap(), pcfg.symbols.terminal("x"));
        assert!((after - 0.8).abs() < 0.02, "{after}");
    }

    #[test]
    fn sampling_ends_when_trees_tend_not_to() {
        for text in ["S -> S S [.9] | 'a' [.1]", "S -> S [1] | 'a' [1e-100]"] {
            let (pcfg, statistics) = statistics(text);
            assert!(statistics.label_after(pcfg.start, None) > 0.0);
        }
    }
}
