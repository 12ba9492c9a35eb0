//! Probabilistic context-free grammars: their rules, their text formats and their trie encodings.

mod assemble;
mod closure;
mod empty;
mod encode;
mod lint;
mod mend;
mod plain_rules;
mod prefixes;
mod project;
mod read;
mod step;
mod symbol;
mod trie;
mod weights;
mod write;

pub use closure::{Closure, Logarithms, Probabilities};
pub use encode::Encoding;
pub use mend::mend;
pub use plain_rules::{PlainRule, PlainRules, WIDEST_SHIFT};
pub use prefixes::{Prefix, Prefixes};
pub use project::{PART, Sketch, before_last_splits, is_part, unannotated, unsplit};
pub use read::lexer::has_arrow;
pub use read::{Layout, main_part};
pub use step::{Dotted, Future, State, Step};
pub use symbol::{Symbol, Symbols};
pub use trie::{ANY_WORD, Trie};
pub use write::{quote, rule_text};

use crate::text::{Reading, first_few};

/// A rule of any length, as its author wrote it.
#[derive(Clone, Debug, PartialEq)]
pub struct Rule {
    pub lhs: Symbol,
    /// A sentence under a word-level grammar copies 60,000 rules, so short ones stay off the heap.
    pub rhs: smallvec::SmallVec<[Symbol; 4]>,
    /// Above 0 and at most 1. Every guarantee of A* rests on the upper bound.
    pub probability: f64,
}

/// A grammar in which no two rules are the same. The rules of a symbol need not sum to 1.
#[derive(Clone, Debug)]
pub struct Pcfg {
    pub symbols: Symbols,
    pub rules: Vec<Rule>,
    pub start: Symbol,
}

impl Pcfg {
    /// Reads any of the layouts that `docs/formats.md` describes, and says which it was.
    pub fn read_with_layout(text: &str) -> Reading<(Self, Layout)> {
        let mut diagnostics = Vec::new();
        let draft = read::Draft::read(&crate::text::clean(text), &mut diagnostics);
        let pcfg = assemble::assemble(&draft, &mut diagnostics);
        first_few(Reading::new(pcfg.map(|pcfg| (pcfg, draft.layout)), diagnostics))
    }

    #[cfg(test)]
    pub fn read(text: &str) -> Reading<Self> {
        Self::read_with_layout(text).map(|read| read.0)
    }

    /// By a symbol's index, the number of a rule for each time that the symbol is its child.
    fn uses(&self) -> Vec<Vec<usize>> {
        let mut uses = vec![Vec::new(); self.symbols.len()];
        for (index, rule) in self.rules.iter().enumerate() {
            rule.rhs.iter().for_each(|child| uses[child.index()].push(index));
        }
        uses
    }

    /// The rules of each symbol, by the symbol's index.
    pub fn rules_by_lhs(&self) -> Vec<Vec<&Rule>> {
        let mut rules = vec![Vec::new(); self.symbols.len()];
        for rule in &self.rules {
            rules[rule.lhs.index()].push(rule);
        }
        rules
    }
}

#[cfg(test)]
mod tests;
