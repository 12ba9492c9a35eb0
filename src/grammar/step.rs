//! What an encoded grammar is made of: states, and the steps that build them.

use super::Symbol;

crate::id::id! {
    /// A symbol, or a dotted rule. Symbols come first and keep their numbers.
    State
}

impl From<Symbol> for State {
    fn from(symbol: Symbol) -> Self {
        Self::new(symbol.index())
    }
}

/// A rule of the encoded grammar, with one child or two. A dotted state is never a right child.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub parent: State,
    pub left: State,
    pub right: Option<Symbol>,
    /// A natural logarithm, never above 0.
    pub weight: f64,
    /// What a sum over derivations uses. It is more than the weight only where empty children are left out.
    pub mass: f64,
}

impl Step {
    pub fn new(parent: State, left: State, right: Option<Symbol>, weight: f64) -> Self {
        Self { parent, left, right, weight, mass: weight }
    }
}

/// A rule that is partly built. The state that it refers to has a lower number than its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Dotted {
    /// In the outside trie: it becomes `then` once it has `next`.
    Ahead { lhs: Symbol, next: Symbol, then: State },
    /// In the inside trie: it is `before` followed by `last`.
    Behind { before: State, last: Symbol },
    /// In the XBAR projection: all the dotted rules of a left side, or all that there are.
    Bar(Option<Symbol>),
}

/// One way for a dotted rule to go on. In the outside trie it has only one.
#[derive(Clone, Copy, Debug)]
pub struct Future {
    pub lhs: Symbol,
    pub next: Symbol,
    /// The probability of all the rules that go on in this way, capped at 1.
    pub mass: f64,
}
