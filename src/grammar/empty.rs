//! Empty rules. The chart has no items over no words: the steps themselves leave such children out.
//!
//! For each step with a child that can be empty there is one without that child, which pays for it.
//! Every strategy and estimate therefore sees an ordinary grammar, and trees get the child back.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use libm::log;
use rustc_hash::FxHashMap;

use super::{Encoding, Pcfg, State, Step, Symbol};
use crate::log_sum::log_add;
use crate::sort::Sort;

/// The sums are taken to be infinite if they still grow after this many rounds, or visits to a child.
const ROUNDS: usize = 5_000;
const MOST_VISITS: usize = 20_000_000;

/// How a state can stand over no words.
#[derive(Clone, Debug)]
pub struct Empty {
    /// The log probability of the best way, and of all of them.
    pub best: f64,
    pub total: f64,
    /// The children in the best way, all of them empty.
    pub children: Vec<State>,
    /// The nodes in its tree.
    pub size: usize,
}

#[derive(Debug, Default)]
pub struct Empties {
    pub by_state: FxHashMap<State, Empty>,
    /// For a parent and its one child: what their best step leaves out, and whether that comes first.
    pub omitted: FxHashMap<(State, State), (State, bool)>,
    /// A symbol whose total could not be worked out. Then every total is only the best.
    pub endless: Option<Symbol>,
}

impl Empties {
    /// Those of the symbols alone.
    pub fn of(pcfg: &Pcfg) -> Self {
        let mut empties = Self::default();
        if pcfg.rules.iter().any(|rule| rule.rhs.is_empty()) {
            let usable = empties.find_best(pcfg);
            empties.add_up(pcfg, &usable);
        }
        empties
    }

    /// Knuth's generalisation of Dijkstra's algorithm. Returns the rules whose children can all be empty.
    fn find_best(&mut self, pcfg: &Pcfg) -> Vec<usize> {
        let uses = pcfg.uses();
        let mut lacking: Vec<usize> = pcfg.rules.iter().map(|rule| rule.rhs.len()).collect();
        let mut ready: Vec<usize> = (0..lacking.len()).filter(|&index| lacking[index] == 0).collect();
        let (mut queue, mut usable) = (BinaryHeap::new(), Vec::new());
        loop {
            for index in ready.drain(..) {
                let children = || pcfg.rules[index].rhs.iter().map(|&child| &self.by_state[&child.into()]);
                let best =
                    log(pcfg.rules[index].probability) + children().map(|child| child.best).sum::<f64>();
                let size = children().fold(1, |size: usize, child| size.saturating_add(child.size));
                // Scores are never above 0, and the bits of their sizes sort as the sizes do.
                queue.push(Reverse((best.abs().to_bits(), size, index)));
            }
            let Some(Reverse((cost, size, index))) = queue.pop() else { return usable };
            let rule = &pcfg.rules[index];
            usable.push(index);
            if self.by_state.contains_key(&rule.lhs.into()) {
                continue;
            }
            let (best, children) =
                (-f64::from_bits(cost), rule.rhs.iter().map(|&child| child.into()).collect());
            self.by_state.insert(rule.lhs.into(), Empty { best, total: best, children, size });
            for &user in &uses[rule.lhs.index()] {
                lacking[user] -= 1;
                ready.extend((lacking[user] == 0).then_some(user));
            }
        }
    }

    /// The totals are the least solution of their equations, which is approached from below.
    fn add_up(&mut self, pcfg: &Pcfg, usable: &[usize]) {
        let mut totals = vec![f64::NEG_INFINITY; pcfg.symbols.len()];
        let mut shares = vec![f64::NEG_INFINITY; usable.len()];
        let visits: usize = usable.iter().map(|&index| 1 + pcfg.rules[index].rhs.len()).sum();
        for _ in 0..ROUNDS.min(MOST_VISITS / visits).max(2) {
            self.endless = None;
            for (rule, share) in usable.iter().map(|&index| &pcfg.rules[index]).zip(&mut shares) {
                let now =
                    log(rule.probability) + rule.rhs.iter().map(|child| totals[child.index()]).sum::<f64>();
                let (total, growth) =
                    (&mut totals[rule.lhs.index()], now + libm::log1p(-libm::exp(*share - now)));
                if now > *share {
                    self.endless = self.endless.or((growth > *total - 30.0).then_some(rule.lhs));
                    (*total, *share) = (log_add(*total, growth), now);
                }
                if *total > 50.0 {
                    self.endless = Some(rule.lhs);
                    return;
                }
            }
            if self.endless.is_none() {
                self.by_state.iter_mut().for_each(|(state, empty)| empty.total = totals[state.index()]);
                return;
            }
        }
    }

    /// Adds the steps that leave out an empty child. One parent and child still have only one step.
    pub(super) fn extend(&mut self, steps: &mut Vec<Step>, symbols: usize, encoding: Encoding) {
        if self.by_state.is_empty() {
            return;
        }
        // A dotted rule is made from one with a higher number in the outside trie, and a lower in the inside.
        let mut to_dotted: Vec<Step> =
            steps.iter().copied().filter(|step| step.parent.index() >= symbols).collect();
        to_dotted.arrange_by_key(|step| step.parent);
        if encoding == Encoding::OTrie {
            to_dotted.reverse();
        }
        for step in to_dotted {
            self.add_dotted(step);
        }

        let mut unary: BTreeMap<(State, State), Step> = BTreeMap::new();
        unary.extend(
            steps.extract_if(.., |step| step.right.is_none()).map(|step| ((step.parent, step.left), step)),
        );
        for step in &*steps {
            let Some(right) = step.right.map(State::from) else { continue };
            for (kept, gone, comes_first) in [(step.left, right, false), (right, step.left, true)] {
                let Some(empty) = self.by_state.get(&gone) else { continue };
                let none = Step::new(step.parent, kept, None, f64::NEG_INFINITY);
                let short = unary.entry((step.parent, kept)).or_insert(none);
                short.mass = log_add(short.mass, step.weight + empty.total);
                if step.weight + empty.best > short.weight {
                    short.weight = step.weight + empty.best;
                    self.omitted.insert((step.parent, kept), (gone, comes_first));
                }
            }
        }
        steps.extend(unary.into_values());
    }

    fn add_dotted(&mut self, step: Step) {
        let children: Vec<State> = std::iter::once(step.left).chain(step.right.map(State::from)).collect();
        let Some(parts) = children.iter().map(|child| self.by_state.get(child)).collect::<Option<Vec<_>>>()
        else {
            return;
        };
        let best = step.weight + parts.iter().map(|part| part.best).sum::<f64>();
        let total = step.weight + parts.iter().map(|part| part.total).sum::<f64>();
        let old = self.by_state.remove(&step.parent);
        let total = log_add(total, old.as_ref().map_or(f64::NEG_INFINITY, |old| old.total));
        let better = old.filter(|old| old.best >= best).unwrap_or(Empty { best, total, children, size: 0 });
        self.by_state.insert(step.parent, Empty { total, ..better });
    }
}
