//! The sums as logarithms, a cell at a time. It is slow for a full chart, but takes any grammar and any part of a chart.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::exhaustive::spans;
use crate::grammar::{ANY_WORD, Closure, Logarithms, State, Step, Trie};
use crate::log_sum::log_add;
use crate::search::Item;
use crate::{Grammar, Sentence};

/// The steps with one child that is not a word, which all the sentences of a grammar share.
struct Unary {
    upward: Closure,
    downward: Closure,
    converges: bool,
    /// The state of each column but the first.
    states: Vec<State>,
}

impl Unary {
    fn of(grammar: &Grammar) -> Arc<Self> {
        let trie = grammar.trie();
        grammar.shared(|| {
            let steps =
                || trie.steps().iter().filter(|step| step.right.is_none() && !trie.is_terminal(step.left));
            let closures = |weigh: fn(&Step) -> f64| {
                let edges =
                    || steps().map(|step| (trie.column(step.left), trie.column(step.parent), weigh(step)));
                let downward = edges().map(|(child, parent, weight)| (parent, child, weight));
                (Closure::new(trie.columns(), edges()), Closure::new(trie.columns(), downward))
            };
            let sums = closures(|step| step.mass);
            let converges = trie.empties.endless.is_none() && sums.1.divergence().is_none();
            let (upward, downward) = if converges { sums } else { closures(|step| step.weight) };
            let states = trie.states().filter(|&state| !trie.is_terminal(state)).collect();
            Self { upward, downward, converges, states }
        })
    }
}

/// Whether sums over derivations are finite. They are not if unary rules form cycles whose
/// probabilities add up to 1, or nearly so. The best derivation then has to stand in for the sum.
pub fn sums_converge(grammar: &Grammar) -> bool {
    Unary::of(grammar).converges
}

#[derive(Clone, Default)]
struct Cell {
    inside: Vec<f64>,
    outside: Vec<f64>,
    /// The states with an inside score, the word included.
    built: Vec<State>,
}

pub struct Logs {
    sentence: Sentence,
    unary: Arc<Unary>,
    cells: Vec<Cell>,
    /// Narrow spans first.
    spans: Vec<(usize, usize)>,
    /// The inside pass goes up `spans`, and the outside pass comes back down.
    done: usize,
    /// The only items that count, if not all do.
    within: Option<Arc<FxHashSet<Item>>>,
    pub events: u64,
}

impl Logs {
    pub fn new(sentence: &Sentence, within: Option<FxHashSet<Item>>) -> Self {
        let length = sentence.len();
        let cells = vec![Cell::default(); Item::cell_of(length, length)];
        Self {
            sentence: sentence.clone(),
            unary: Unary::of(&sentence.grammar),
            cells,
            spans: spans(length).collect(),
            within: within.map(Arc::new),
            done: 0,
            events: 0,
        }
    }

    /// The log probability of all the parses that use only allowed phrases and dotted rules.
    pub fn total_of(sentence: &Sentence, allowed: impl Fn(Item) -> bool) -> f64 {
        let mut sums = Self::new(sentence, None);
        (0..sums.spans.len()).for_each(|index| sums.fill_inside(sums.spans[index], &allowed));
        sums.inside(sentence.goal())
    }

    /// Fills one cell of the inside pass.
    pub fn prepare_inside(&mut self) -> Option<f64> {
        let within = self.within.clone();
        self.fill_inside(*self.spans.get(self.done)?, &|item| {
            within.as_ref().is_none_or(|items| items.contains(&item))
        });
        self.done += 1;
        Some(self.done as f64 / self.spans.len() as f64)
    }

    /// Fills one cell of either pass.
    pub fn prepare(&mut self) -> Option<f64> {
        if self.prepare_inside().is_none() {
            self.pass_down(self.spans[(2 * self.spans.len()).checked_sub(self.done + 1)?]);
            self.done += 1;
        }
        Some(self.done as f64 / (2 * self.spans.len()) as f64)
    }

    fn trie(&self) -> &Arc<Trie> {
        self.sentence.grammar.trie()
    }

    fn plus(&self) -> fn(f64, f64) -> f64 {
        if self.unary.converges { log_add } else { f64::max }
    }

    fn close(&self, closure: &Closure, scores: &mut [f64], allowed: impl Fn(usize) -> bool) -> u64 {
        if self.unary.converges {
            closure.add_up::<Logarithms>(scores, allowed).0
        } else {
            closure.apply(scores)
        }
    }

    fn fill_inside(&mut self, (start, end): (usize, usize), allowed: &impl Fn(Item) -> bool) {
        let (trie, plus, mut events) = (self.trie().clone(), self.plus(), 0);
        let mut inside = vec![f64::NEG_INFINITY; trie.columns()];
        let word = (end == start + 1).then(|| State::from(self.sentence.terminals[start]));
        for step in word.iter().flat_map(|&word| trie.with_left(word)).filter(|step| step.right.is_none()) {
            inside[trie.column(step.parent)] = if self.unary.converges { step.mass } else { step.weight };
        }
        self.each_pair(start, end, |(_, left), (_, right), steps| {
            events += steps.len() as u64;
            for step in steps {
                let sum = &mut inside[trie.column(step.parent)];
                *sum = plus(*sum, left + right + step.weight);
            }
        });
        let allows = |column: usize| allowed(Item::new(self.unary.states[column - 1], start, end));
        for (column, score) in inside.iter_mut().enumerate().filter(|(_, score)| score.is_finite()) {
            *score = if allows(column) { *score } else { f64::NEG_INFINITY };
        }
        self.events += events + self.close(&self.unary.upward, &mut inside, allows);
        let built = self.unary.states.iter().copied().filter(|&state| inside[trie.column(state)].is_finite());
        let built = built.chain(word).collect();
        self.cells[Item::cell_of(start, end)] = Cell { inside, outside: Vec::new(), built };
    }

    /// Visits each pair of neighbours that covers the span, with their inside scores and their steps.
    fn each_pair(&self, start: usize, end: usize, mut visit: impl FnMut((Item, f64), (Item, f64), &[Step])) {
        let trie = self.trie();
        for split in start + 1..end {
            for &state in &self.cells[Item::cell_of(start, split)].built {
                let left = Item::new(state, start, split);
                for (right, steps) in trie.partners(state) {
                    let Some(right) = right.map(|right| Item::new(right.into(), split, end)) else {
                        continue;
                    };
                    let inside = self.inside(right);
                    if inside.is_finite() {
                        visit((left, self.inside(left)), (right, inside), &trie.steps()[steps.clone()]);
                    }
                }
            }
        }
    }

    /// Completes the cell's outside scores, and adds its share to those of the cells under it.
    fn pass_down(&mut self, (start, end): (usize, usize)) {
        let (trie, plus) = (self.trie().clone(), self.plus());
        if end - start == self.sentence.len() {
            for cell in &mut self.cells {
                cell.outside = vec![f64::NEG_INFINITY; cell.inside.len()];
            }
            self.cells[Item::cell_of(start, end)].outside[trie.column(trie.pcfg.start.into())] = 0.0;
        }
        let mut outside = std::mem::take(&mut self.cells[Item::cell_of(start, end)].outside);
        let inside = &self.cells[Item::cell_of(start, end)].inside;
        let mut events = self.close(&self.unary.downward, &mut outside, |column| {
            self.within.is_none() || inside[column].is_finite()
        });
        let mut shares = Vec::new();
        self.each_pair(start, end, |(left, left_inside), (right, right_inside), steps| {
            let above = steps
                .iter()
                .map(|step| outside[trie.column(step.parent)] + step.weight)
                .filter(|score| score.is_finite());
            if let Some(above) = above.inspect(|_| events += 2).reduce(plus) {
                shares.extend([(left, above + right_inside), (right, above + left_inside)]);
            }
        });
        for (item, share) in shares {
            let sum = &mut self.cells[item.cell()].outside[trie.column(item.state)];
            *sum = plus(*sum, share);
        }
        self.cells[Item::cell_of(start, end)].outside = outside;
        self.events += events;
    }

    pub fn inside(&self, item: Item) -> f64 {
        match self.trie().column(item.state) {
            ANY_WORD if item.width() == 1 && item.state == self.sentence.terminals[item.start()].into() => {
                0.0
            }
            column => self.cells[item.cell()].inside[column],
        }
    }

    pub fn outside(&self, item: Item) -> f64 {
        self.cells[item.cell()].outside[self.trie().column(item.state)]
    }
}
