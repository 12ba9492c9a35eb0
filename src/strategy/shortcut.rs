//! The quick way to the end of `cky` and `exact`, for when nobody watches their pops.
//!
//! A table finds which items the best parses use. The agenda search then builds only those, in CKY's
//! order, and so returns the very tree that it would have with all the others there.

use rustc_hash::FxHashSet;

use super::Strategy;
use crate::Sentence;
use crate::exhaustive::Viterbi;
use crate::grammar::State;
use crate::limits::Budget;
use crate::search::{Candidate, Cky, Explanation, Item, Priority, Search, Work};

struct Only {
    items: FxHashSet<Item>,
    /// The state and the end of each.
    ends: FxHashSet<(State, usize)>,
    order: Cky,
}

impl Priority for Only {
    fn of(&self, candidate: &Candidate) -> f64 {
        if self.items.contains(&candidate.item) { self.order.of(candidate) } else { f64::NEG_INFINITY }
    }

    fn rules_out(&self) -> bool {
        true
    }

    fn allows(&self, state: State, end: usize) -> bool {
        self.ends.contains(&(state, end))
    }

    fn explain(&self, candidate: &Candidate) -> Explanation {
        self.order.explain(candidate)
    }
}

/// The search at its end, and the work of the table. `None` if the table is over the budget.
pub fn shortcut(sentence: &Sentence, budget: Budget) -> Option<(Search<()>, Work)> {
    Some(search_in(&Viterbi::fill(sentence, budget.table_bytes)?, sentence, budget))
}

/// The same, given the sentence's full table.
pub fn search_in(table: &Viterbi, sentence: &Sentence, budget: Budget) -> (Search<()>, Work) {
    let items = table.best_items();
    let ends = items.iter().map(|item| (item.state, item.end())).collect();
    let only = Only { items, ends, order: Cky { length: sentence.len() } };
    let mut search =
        Search::new(sentence, Box::new(only), Strategy::known("cky").policy(sentence, budget), ());
    while search.step().is_some() {}
    (search, Work { events: sentence.events() + table.work().events, ..table.work() })
}
