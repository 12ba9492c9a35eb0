//! A grammar as steps of one or two children, indexed for the search.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use super::empty::Empties;
use super::encode::{Encoding, States, encode};
use super::{Dotted, Future, Pcfg, State, Step, Symbol, Symbols};
use crate::sort::counting_sort;

/// The [column](Trie::column) of every terminal.
pub const ANY_WORD: usize = 0;

/// A grammar with its encoding, indexed for the search.
#[derive(Debug)]
pub struct Trie {
    pub pcfg: Arc<Pcfg>,
    pub empties: Empties,
    dotted: Vec<(Dotted, Vec<Future>)>,
    /// Sorted by left child, then by right child.
    steps: Vec<Step>,
    by_left: Vec<Vec<(Option<Symbol>, Range<usize>)>>,
    by_right: Vec<Vec<usize>>,
    by_parent: Vec<Vec<usize>>,
    column_of: Vec<usize>,
    columns: usize,
}

impl Trie {
    pub fn new(pcfg: Arc<Pcfg>, encoding: Encoding) -> Self {
        let ((states, mut steps), mut empties) = (encode(&pcfg, encoding), Empties::of(&pcfg));
        empties.extend(&mut steps, pcfg.symbols.len(), encoding);
        Self { empties, ..Self::index(pcfg, states, steps) }
    }

    pub(super) fn index(pcfg: Arc<Pcfg>, States { dotted, .. }: States, mut steps: Vec<Step>) -> Self {
        let states = pcfg.symbols.len() + dotted.len();
        // A word-level grammar is indexed for each sentence, so the sort takes linear time: the last key comes first.
        counting_sort(&mut steps, states, |step| step.parent.index());
        counting_sort(&mut steps, states + 1, |step| step.right.map_or(0, |right| right.index() + 1));
        counting_sort(&mut steps, states, |step| step.left.index());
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
        let mut columns = 1;
        let column_of = (0..states).map(|state| {
            let is_word = state < pcfg.symbols.len() && pcfg.symbols.is_terminal(Symbol::new(state));
            columns += usize::from(!is_word);
            if is_word { ANY_WORD } else { columns - 1 }
        });
        let column_of = column_of.collect();
        let empties = Empties::default();
        Self { pcfg, empties, dotted, steps, by_left, by_right, by_parent, column_of, columns }
    }

    pub fn symbols(&self) -> &Symbols {
        &self.pcfg.symbols
    }

    pub fn states(&self) -> impl ExactSizeIterator<Item = State> + use<> {
        (0..self.by_parent.len()).map(State::new)
    }

    /// The state's place in a dense table. All terminals share one, so that tables do not grow with the
    /// vocabulary. The nonterminals come next, and then the dotted rules.
    pub fn column(&self, state: State) -> usize {
        self.column_of[state.index()]
    }

    pub fn columns(&self) -> usize {
        self.columns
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

    fn entry(&self, state: State) -> Option<&(Dotted, Vec<Future>)> {
        self.dotted.get(state.index().checked_sub(self.symbols().len())?)
    }

    pub fn dotted(&self, state: State) -> Option<Dotted> {
        self.entry(state).map(|entry| entry.0)
    }

    /// The dotted rules, each before those that its steps lead to.
    pub fn dotted_in_order(&self) -> Vec<State> {
        let mut states: Vec<State> = self.states().skip(self.symbols().len()).collect();
        if matches!(self.dotted.first(), Some((Dotted::Ahead { .. }, _))) {
            states.reverse();
        }
        states
    }

    /// Empty for a symbol.
    pub fn futures(&self, state: State) -> &[Future] {
        self.entry(state).map_or(&[], |entry| &entry.1)
    }

    /// The log probability that the state stands over no words, if it can.
    pub fn empty_mass(&self, state: State) -> Option<f64> {
        self.empties.by_state.get(&state).map(|empty| empty.total)
    }

    /// Whether it is a part of a phrase, which stands for a dotted rule in a grammar with split labels.
    pub fn is_part(&self, state: State) -> bool {
        self.symbol(state).is_some_and(|symbol| {
            !self.symbols().is_terminal(symbol) && super::is_part(self.symbols().name(symbol))
        })
    }

    /// Whether it is neither a terminal, a dotted rule nor a part.
    pub fn is_phrase(&self, state: State) -> bool {
        self.symbol(state).is_some_and(|symbol| !self.symbols().is_terminal(symbol)) && !self.is_part(state)
    }

    pub fn is_terminal(&self, state: State) -> bool {
        self.symbol(state).is_some_and(|symbol| self.symbols().is_terminal(symbol))
    }

    /// The children that a state remembers, in order: those to come, or those found.
    pub fn remembered(&self, mut state: State) -> Vec<&str> {
        let mut symbols = VecDeque::new();
        loop {
            match self.dotted(state) {
                Some(Dotted::Ahead { next, then, .. }) => {
                    symbols.push_back(next);
                    state = then;
                }
                Some(Dotted::Behind { before, last }) => {
                    symbols.push_front(last);
                    self.symbol(before).into_iter().for_each(|first| symbols.push_front(first));
                    state = before;
                }
                _ => return symbols.into_iter().map(|symbol| self.symbols().name(symbol)).collect(),
            }
        }
    }

    /// The state as people read it: `NP`, `NP → … • PP` or `? → DT JJ • …`.
    pub fn label(&self, state: State) -> String {
        let name = |symbol| self.symbols().name(symbol);
        match self.dotted(state) {
            None => name(Symbol::new(state.index())).to_owned(),
            Some(Dotted::Ahead { lhs, .. }) => {
                format!("{} → … • {}", name(lhs), self.remembered(state).join(" "))
            }
            Some(Dotted::Behind { .. }) => format!("? → {} • …", self.remembered(state).join(" ")),
            Some(Dotted::Bar(lhs)) => format!("{}′", lhs.map_or("?", name)),
        }
    }

    /// The steps that build `parent` from these children, from the last to the first.
    pub fn steps_of(&self, parent: State, children: &[Symbol]) -> Option<Vec<Step>> {
        let (&last, before) = children.split_last()?;
        self.with_parent(parent).find_map(|step| match *before {
            [] => ((step.left, step.right) == (last.into(), None)).then(|| vec![*step]),
            [first] => ((step.left, step.right) == (first.into(), Some(last))).then(|| vec![*step]),
            _ if step.right == Some(last) && self.dotted(step.left).is_some() => {
                Some([vec![*step], self.steps_of(step.left, before)?].concat())
            }
            _ => None,
        })
    }
}
