//! The parsers that do not share the loop of `search`: Picky, the beam parser, the second stage of the
//! two-stage parser, and the recall decoders. Each is a [`Steps`], and keeps its agenda in a [`Log`].
pub(crate) mod beam;
mod log;
mod look_ahead;
pub(crate) mod picky;
pub(crate) mod recall;
pub(crate) mod two_stage;

pub(crate) use log::{Ending, Log, Record, RecordId};

use crate::grammar::{State, Symbol};
use crate::search::{Constituent, Explanation, Item};
use crate::{Grammar, Sentence};

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Family {
    Picky,
    Beam,
    TwoStage,
    LabelledRecall,
    BracketedRecall,
}

pub(crate) trait Steps {
    fn log(&self) -> &Log;

    /// As [`Priority::prepare`](crate::search::Priority::prepare).
    fn prepare(&mut self) -> Option<f64> {
        None
    }

    /// Pops once. It must be prepared, and not have ended.
    fn step(&mut self);

    /// The label of a record whose item is not a symbol.
    fn dotted_label(&self, id: RecordId) -> String;

    /// The record's tree, in the grammar's own symbols. The last word under it need not be its item's last.
    fn tree(&self, id: RecordId) -> Vec<Constituent>;

    fn explain(&self, id: RecordId) -> Explanation;

    /// What it reports besides the usual counts, under the names of the JSON fields.
    fn details(&self) -> Vec<(&'static str, f64)>;
}

pub(crate) enum OtherParser {
    Picky(picky::Picky),
    Beam(beam::Beam),
    Rescorer(two_stage::Rescorer),
    Recall(recall::Recall),
}

impl OtherParser {
    pub fn steps(&self) -> &dyn Steps {
        match self {
            Self::Picky(steps) => steps,
            Self::Beam(steps) => steps,
            Self::Rescorer(steps) => steps,
            Self::Recall(steps) => steps,
        }
    }

    pub fn steps_mut(&mut self) -> &mut dyn Steps {
        match self {
            Self::Picky(steps) => steps,
            Self::Beam(steps) => steps,
            Self::Rescorer(steps) => steps,
            Self::Recall(steps) => steps,
        }
    }

    pub fn log(&self) -> &Log {
        self.steps().log()
    }

    pub fn label(&self, id: RecordId, grammar: &Grammar) -> String {
        let trie = grammar.trie();
        let symbol = trie.symbol(self.log()[id].item.state);
        symbol.map_or_else(|| self.steps().dotted_label(id), |symbol| trie.symbols().name(symbol).to_owned())
    }
}

impl Log {
    /// The record with which the parser has ended.
    fn answer(&self) -> Option<RecordId> {
        self.ending.as_ref()?.answer
    }
}

/// A state for one of a parser's own dotted rules, apart from the grammar's and from other parsers'.
/// It only tells items apart, so it does no harm if a huge number wraps around.
fn own_state(family: Family, number: usize) -> State {
    State::new(((family as usize + 1) << 28) + number % (1 << 28))
}

/// Each name after a space.
fn names(grammar: &Grammar, symbols: &[Symbol]) -> String {
    symbols.iter().flat_map(|&symbol| [" ", grammar.symbols().name(symbol)]).collect()
}

fn word(sentence: &Sentence, position: usize, depth: usize) -> Constituent {
    Constituent { item: sentence.terminal_item(position), inside: 0.0, depth }
}

/// The best tree of a symbol over no words.
fn empty_tree(grammar: &Grammar, symbol: Symbol, at: usize, depth: usize) -> Vec<Constituent> {
    let (mut nodes, mut pending) = (Vec::new(), vec![(State::from(symbol), depth)]);
    while let Some((state, depth)) = pending.pop() {
        let empty = &grammar.trie().empties.by_state[&state];
        nodes.push(Constituent { item: Item::new(state, at, at), inside: empty.best, depth });
        pending.extend(empty.children.iter().rev().map(|&child| (child, depth + 1)));
    }
    nodes
}

/// The tree's log probability under the grammar: −∞ if it has a rule that the grammar lacks.
pub(crate) fn log_probability(grammar: &Grammar, tree: &[Constituent]) -> f64 {
    let (trie, prefixes) = (grammar.trie(), grammar.prefixes());
    let (mut score, mut orphans) = (0.0, Vec::<(usize, Symbol)>::new());
    for node in tree.iter().rev() {
        let Some(symbol) = trie.symbol(node.item.state) else { return f64::NEG_INFINITY };
        if !trie.symbols().is_terminal(symbol) {
            let children = std::iter::from_fn(|| orphans.pop_if(|child| child.0 > node.depth));
            let Some(rule) = prefixes.rule(symbol, children.map(|child| child.1)) else {
                return f64::NEG_INFINITY;
            };
            score += libm::log(trie.pcfg.rules[rule].probability);
        }
        orphans.push((node.depth, symbol));
    }
    score
}

#[cfg(test)]
mod tests;
