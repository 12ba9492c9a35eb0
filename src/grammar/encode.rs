//! The two tries of Klein and Manning 2003, Figure 5, which turn long rules into binary steps.
//!
//! Both build `NP -> DT JJ NN` from the left. The outside trie's middle state is `NP → … • NN`: it
//! remembers what is to come, so rules with the same ending share it. The inside trie's is
//! `? → DT JJ • …`: it remembers what was found, so rules with the same beginning share it. In both,
//! the weights of a rule's steps multiply to its probability.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::step::{Dotted, Future, State, Step};
use super::{Pcfg, Rule};

/// How rules with more than two children are split into steps. Trees and scores do not depend on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Encoding {
    /// A dotted rule is a left side with the children still to come. Weights are paid early.
    #[default]
    OTrie,
    /// A dotted rule is the children found so far. The weight is paid on the last step.
    ITrie,
}

/// Numbers dotted states after the symbols, in the order in which they first appear.
pub struct States {
    symbols: usize,
    numbers: FxHashMap<Dotted, State>,
    pub dotted: Vec<(Dotted, Vec<Future>)>,
}

impl States {
    pub fn after(symbols: usize) -> Self {
        Self { symbols, numbers: FxHashMap::default(), dotted: Vec::new() }
    }

    pub fn intern(&mut self, dotted: Dotted) -> State {
        *self.numbers.entry(dotted).or_insert_with(|| {
            self.dotted.push((dotted, Vec::new()));
            State::new(self.symbols + self.dotted.len() - 1)
        })
    }

    /// Notes that a rule passes through the state, and needs this child next.
    fn pass(&mut self, state: State, rule: &Rule, next: usize) {
        let (lhs, next) = (rule.lhs, rule.rhs[next]);
        let futures = &mut self.dotted[state.index() - self.symbols].1;
        match futures.iter_mut().find(|future| (future.lhs, future.next) == (lhs, next)) {
            // The cap keeps every step at or below 1 even where a symbol's rules sum to more.
            Some(future) => future.mass = (future.mass + rule.probability).min(1.0),
            None => futures.push(Future { lhs, next, mass: rule.probability }),
        }
    }
}

pub fn encode(pcfg: &Pcfg, encoding: Encoding) -> (States, Vec<Step>) {
    let mut states = States::after(pcfg.symbols.len());
    let steps = match encoding {
        Encoding::OTrie => outside_trie(pcfg, &mut states),
        Encoding::ITrie => inside_trie(pcfg, &mut states),
    };
    (states, steps)
}

/// A step's weight is the share of its parent's probability that passes through it.
fn outside_trie(pcfg: &Pcfg, states: &mut States) -> Vec<Step> {
    let mut steps = Vec::new();
    for rule in pcfg.rules.iter().filter(|rule| !rule.rhs.is_empty()) {
        let mut then = State::from(rule.lhs);
        for next in (2..rule.rhs.len()).rev() {
            then = states.intern(Dotted::Ahead { lhs: rule.lhs, next: rule.rhs[next], then });
            states.pass(then, rule, next);
        }
        steps.push((then, rule.rhs[0].into(), rule.rhs.get(1).copied(), rule.probability));
    }
    let mass = |state: State| {
        state.index().checked_sub(states.symbols).map_or(1.0, |index| states.dotted[index].1[0].mass)
    };
    for (&(dotted, _), state) in states.dotted.iter().zip((states.symbols..).map(State::new)) {
        if let Dotted::Ahead { next, then, .. } = dotted {
            steps.push((then, state, Some(next), mass(state)));
        }
    }
    let step = |(parent, left, right, through): (_, _, _, f64)| {
        Step::new(parent, left, right, libm::log(through / mass(parent)))
    };
    steps.into_iter().map(step).collect()
}

fn inside_trie(pcfg: &Pcfg, states: &mut States) -> Vec<Step> {
    let mut steps = Vec::new();
    for rule in pcfg.rules.iter().filter(|rule| !rule.rhs.is_empty()) {
        let mut before = State::from(rule.rhs[0]);
        for next in 2..rule.rhs.len() {
            before = states.intern(Dotted::Behind { before, last: rule.rhs[next - 1] });
            states.pass(before, rule, next);
        }
        let right = rule.rhs[1..].last().copied();
        steps.push(Step::new(rule.lhs.into(), before, right, libm::log(rule.probability)));
    }
    for (&(dotted, _), parent) in states.dotted.iter().zip((states.symbols..).map(State::new)) {
        if let Dotted::Behind { before, last } = dotted {
            steps.push(Step::new(parent, before, Some(last), 0.0));
        }
    }
    steps
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::Trie;

    fn steps(encoding: Encoding) -> Vec<String> {
        let text = "NP -> 'DT' 'JJ' 'NN' [0.3] | 'DT' 'NN' 'NN' [0.1]";
        let trie = Trie::new(Pcfg::read(text).into_result().unwrap().into(), encoding);
        let show = |step: &Step| {
            let [parent, left, right] =
                [step.parent, step.left, step.right.unwrap().into()].map(|s| trie.label(s));
            format!("[{parent}] <- [{left}] {right} {:.2}", step.weight.exp())
        };
        trie.steps().iter().map(show).collect()
    }

    #[test]
    fn weights_are_those_of_figure_5() {
        assert_eq!(
            steps(Encoding::OTrie),
            [
                "[NP → … • NN] <- [DT] JJ 0.75",
                "[NP → … • NN] <- [DT] NN 0.25",
                "[NP] <- [NP → … • NN] NN 0.40"
            ]
        );
        assert_eq!(
            steps(Encoding::ITrie),
            [
                "[? → DT JJ • …] <- [DT] JJ 1.00",
                "[? → DT NN • …] <- [DT] NN 1.00",
                "[NP] <- [? → DT JJ • …] NN 0.30",
                "[NP] <- [? → DT NN • …] NN 0.10"
            ]
        );
    }
}
