//! The outside trie (O-trie) of Klein and Manning 2003, Figure 5: long rules as binary steps.
//!
//! `NP -> DT JJ NN` becomes `[NP → … • NN] -> DT JJ` and `NP -> [NP → … • NN] NN`. A dotted state
//! remembers what is still to come and forgets what was found, so rules with the same ending share
//! states. The weights of a rule's steps multiply to its probability.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Pcfg, Symbol, Symbols};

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
}

/// A rule that still needs some of its children.
#[derive(Clone, Copy, Debug)]
pub struct Dotted {
    pub lhs: Symbol,
    pub next: Symbol,
    /// What the state becomes once it has `next`. It has a lower number than the state.
    pub then: State,
    /// The probability of all the rules that pass through the state, capped at 1.
    pub mass: f64,
}

/// A grammar with its encoding, indexed for the search.
#[derive(Debug)]
pub struct Trie {
    pub pcfg: Pcfg,
    dotted: Vec<Dotted>,
    /// Sorted by left child, then by right child.
    steps: Vec<Step>,
    by_left: Vec<Vec<(Option<Symbol>, Range<usize>)>>,
    by_right: Vec<Vec<usize>>,
    by_parent: Vec<Vec<usize>>,
}

impl Trie {
    pub fn new(pcfg: Pcfg) -> Self {
        let (dotted, mut steps) = encode(&pcfg);
        steps.sort_by_key(|step| (step.left, step.right, step.parent));
        let states = pcfg.symbols.len() + dotted.len();
        let mut by_left = vec![Vec::new(); states];
        let mut offset = 0;
        for group in steps.chunk_by(|a, b| (a.left, a.right) == (b.left, b.right)) {
            by_left[group[0].left.index()].push((group[0].right, offset..offset + group.len()));
            offset += group.len();
        }
        let mut by_right = vec![Vec::new(); pcfg.symbols.len()];
        let mut by_parent = vec![Vec::new(); states];
        for (index, step) in steps.iter().enumerate() {
            by_parent[step.parent.index()].push(index);
            if let Some(right) = step.right {
                by_right[right.index()].push(index);
            }
        }
        Self { pcfg, dotted, steps, by_left, by_right, by_parent }
    }

    pub fn symbols(&self) -> &Symbols {
        &self.pcfg.symbols
    }

    pub fn states(&self) -> impl ExactSizeIterator<Item = State> + use<> {
        (0..self.by_parent.len()).map(State::new)
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Each right child that can follow `left`, with the place of their steps in [`Self::steps`].
    pub fn partners(&self, left: State) -> &[(Option<Symbol>, Range<usize>)] {
        &self.by_left[left.index()]
    }

    pub fn with_left(&self, left: State) -> impl Iterator<Item = &Step> {
        self.partners(left).iter().flat_map(|(_, range)| &self.steps[range.clone()])
    }

    pub fn with_right(&self, right: State) -> impl Iterator<Item = &Step> {
        self.by_right.get(right.index()).into_iter().flatten().map(|&index| &self.steps[index])
    }

    pub fn with_parent(&self, parent: State) -> impl Iterator<Item = &Step> {
        self.by_parent[parent.index()].iter().map(|&index| &self.steps[index])
    }

    /// The symbol, unless the state is dotted.
    pub fn symbol(&self, state: State) -> Option<Symbol> {
        (state.index() < self.symbols().len()).then(|| Symbol::new(state.index()))
    }

    pub fn dotted(&self, state: State) -> Option<&Dotted> {
        self.dotted.get(state.index().checked_sub(self.symbols().len())?)
    }

    pub fn is_terminal(&self, state: State) -> bool {
        self.symbol(state).is_some_and(|symbol| self.symbols().is_terminal(symbol))
    }

    /// The children that a state still needs, in order.
    pub fn needed(&self, state: State) -> impl Iterator<Item = Symbol> {
        std::iter::successors(self.dotted(state), |dotted| self.dotted(dotted.then)).map(|dotted| dotted.next)
    }

    /// The state as people read it: `NP`, or `NP → … • PP`.
    pub fn label(&self, state: State) -> String {
        let name = |symbol| self.symbols().name(symbol);
        match self.dotted(state) {
            None => name(Symbol::new(state.index())).to_owned(),
            Some(dotted) => {
                let needed: Vec<&str> = self.needed(state).map(name).collect();
                format!("{} → … • {}", name(dotted.lhs), needed.join(" "))
            }
        }
    }
}

fn encode(pcfg: &Pcfg) -> (Vec<Dotted>, Vec<Step>) {
    let symbols = pcfg.symbols.len();
    let mut dotted: Vec<Dotted> = Vec::new();
    let mut numbers = FxHashMap::default();
    let mut first_steps = Vec::new();
    for rule in &pcfg.rules {
        let mut then = State::from(rule.lhs);
        for &next in rule.rhs.iter().skip(2).rev() {
            let index = *numbers.entry((then, next)).or_insert(dotted.len());
            if index == dotted.len() {
                dotted.push(Dotted { lhs: rule.lhs, next, then, mass: 0.0 });
            }
            // The cap keeps every step at or below 1 even where a symbol's rules sum to more.
            dotted[index].mass = (dotted[index].mass + rule.probability).min(1.0);
            then = State::new(symbols + index);
        }
        first_steps.push((then, rule.rhs[0].into(), rule.rhs.get(1).copied(), rule.probability));
    }
    let later_steps = dotted
        .iter()
        .zip(symbols..)
        .map(|(state, index)| (state.then, State::new(index), Some(state.next), state.mass));
    let mass = |state: State| state.index().checked_sub(symbols).map_or(1.0, |index| dotted[index].mass);
    let steps = first_steps.into_iter().chain(later_steps).map(|(parent, left, right, through)| Step {
        parent,
        left,
        right,
        weight: libm::log(through / mass(parent)),
    });
    let steps = steps.collect();
    (dotted, steps)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn weights_are_those_of_figure_5() {
        let text = "NP -> 'DT' 'JJ' 'NN' [0.3] | 'DT' 'NN' 'NN' [0.1]";
        let trie = Trie::new(Pcfg::read(text).into_result().unwrap());
        let show = |step: &Step| {
            let [parent, left, right] =
                [step.parent, step.left, step.right.unwrap().into()].map(|s| trie.label(s));
            format!("[{parent}] <- [{left}] {right} {:.2}", step.weight.exp())
        };
        assert_eq!(
            trie.steps().iter().map(show).collect::<Vec<_>>(),
            [
                "[NP → … • NN] <- [DT] JJ 0.75",
                "[NP → … • NN] <- [DT] NN 0.25",
                "[NP] <- [NP → … • NN] NN 0.40"
            ]
        );
    }
}
