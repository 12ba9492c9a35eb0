//! An outside tree: a parse with a hole in it, which backs an estimate.

use std::sync::Arc;

use crate::grammar::{State, Trie};

#[derive(Clone, Debug)]
pub struct Witness {
    /// The grammar of the tree, which for a projection is the projected one.
    pub trie: Arc<Trie>,
    /// Parents before children, with the dotted rules.
    pub nodes: Vec<WitnessNode>,
    pub score: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct WitnessNode {
    pub state: State,
    pub depth: usize,
    pub part: Part,
}

/// What a node of an outside tree is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Part {
    /// A node with children.
    Phrase,
    /// Where the item goes.
    Hole,
    /// A word of the real sentence.
    Given,
    /// A word that the estimate was free to choose.
    Invented,
}
