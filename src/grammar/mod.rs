//! Probabilistic context-free grammars: their rules, their text formats and their trie encodings.

mod assemble;
mod closure;
mod draft;
mod empty;
mod encode;
mod lexer;
mod lint;
mod mend;
mod nltk;
mod prefixes;
mod project;
mod read;
mod step;
mod symbol;
mod tabbed;
mod trie;
mod weights;
mod wrapping;
mod write;

pub use closure::{Closure, Logarithms, Probabilities};
pub use encode::Encoding;
pub use mend::mend;
pub use prefixes::{Prefix, Prefixes};
pub use project::{Sketch, unannotated};
pub use step::{Dotted, Future, State, Step};
pub use symbol::{Symbol, Symbols};
pub use trie::{ANY_WORD, Trie};
pub use write::quote;

use crate::text::Reading;

/// A rule of any length, as its author wrote it.
#[derive(Clone, Debug, PartialEq)]
pub struct Rule {
    pub lhs: Symbol,
    pub rhs: Vec<Symbol>,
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
    /// Reads either of the text formats that `docs/formats.md` describes.
    pub fn read(text: &str) -> Reading<Self> {
        let mut diagnostics = Vec::new();
        let draft = draft::Draft::read(&crate::text::clean(text), &mut diagnostics);
        Reading::new(assemble::assemble(&draft, &mut diagnostics), diagnostics)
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
