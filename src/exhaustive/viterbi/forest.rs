//! Reads back from the table which items the best parses use.

use rustc_hash::FxHashSet;

use super::Viterbi;
use crate::grammar::Step;
use crate::search::Item;

/// Above what the search takes for a tie.
const TIE: f64 = 1e-6;
/// The share by which rounding can part two equal scores. All terms have one sign, and each of at most
/// 250 nested cells rounds four times, by 6e-8.
const ROUNDING: f64 = 2e-4;

/// More than a score in the table can differ from the true one.
pub fn margin(score: f64) -> f64 {
    score.abs() * ROUNDING + TIE
}

impl Viterbi {
    /// The items of all the parses that are as good as the best, or nearly. None if there is no parse.
    pub fn best_items(&self) -> FxHashSet<Item> {
        let goal = Item::new(self.table.trie.pcfg.start.into(), 0, self.table.words.len());
        let mut pending: Vec<Item> = self.inside(goal).is_finite().then_some(goal).into_iter().collect();
        let mut items: FxHashSet<Item> = pending.iter().copied().collect();
        while let Some(item) = pending.pop() {
            let enough = self.inside(item) - margin(self.inside(item));
            for step in self.table.trie.with_parent(item.state).filter(|step| step.weight >= enough) {
                self.each_way(step, item, |inside, children| {
                    if inside + step.weight >= enough {
                        pending.extend(children.iter().filter(|&&child| items.insert(child)));
                    }
                });
            }
        }
        items
    }

    pub fn inside(&self, item: Item) -> f64 {
        self.table.score(item).into()
    }

    /// Visits the step's children for each split of the item, with the sum of their scores.
    pub(super) fn each_way(&self, step: &Step, item: Item, mut visit: impl FnMut(f64, &[Item])) {
        let (start, end) = (item.start(), item.end());
        let Some(right) = step.right.map(Into::into) else {
            let child = Item::new(step.left, start, end);
            return visit(self.inside(child), &[child]);
        };
        let is_word = |state| self.table.trie.column(state) == crate::grammar::ANY_WORD;
        let first = if is_word(right) { end - 1 } else { start + 1 };
        let last = if is_word(step.left) { start + 1 } else { end - 1 };
        for split in first.max(start + 1)..=last.min(end - 1) {
            let children = [Item::new(step.left, start, split), Item::new(right, split, end)];
            visit(self.inside(children[0]) + self.inside(children[1]), &children);
        }
    }
}
