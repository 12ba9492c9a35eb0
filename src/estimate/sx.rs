//! SX (Klein and Manning 2003, section 3.1): the best outside score of a state in any sentence that
//! has the same number of words to its left and to its right. It is admissible and monotonic.
//!
//! This corrects the paper's Figure 10: a sibling takes from one word to the whole of its side, a
//! terminal has width 1, and unary rules are closed in every cell, inside and outside.

use std::sync::{Arc, OnceLock};

use super::Estimate;
use super::shapes::{ANY_WORD, Row, Shapes};
use crate::grammar::{State, Trie};
use crate::search::Item;
use crate::text::counted;
use crate::{Sentence, limits};

/// Shared by all the sentences of a grammar, and filled only as far as they need.
struct Table {
    trie: Arc<Trie>,
    shapes: Shapes,
    /// By width: the best inside score over any words.
    inside: Vec<OnceLock<Row>>,
    /// By words to the left and to the right.
    outside: Vec<Vec<OnceLock<Row>>>,
}

impl Table {
    fn new(trie: &Arc<Trie>) -> Self {
        let empty = |rows| vec![OnceLock::new(); rows];
        let outside = (0..limits::TOKENS).map(|left| empty(limits::TOKENS - left)).collect();
        Self { trie: trie.clone(), shapes: Shapes::new(trie), inside: empty(limits::TOKENS + 1), outside }
    }

    fn inside(&self, width: usize) -> &[f64] {
        self.inside[width].get_or_init(|| {
            let mut row = self.shapes.impossible();
            if width == 1 {
                row[ANY_WORD] = 0.0;
            }
            for right in 1..width {
                self.shapes.upward.relax(&mut row, self.inside(width - right), self.inside(right), right);
            }
            self.shapes.unary_upward.apply(&mut row);
            row
        })
    }

    fn outside(&self, left: usize, right: usize) -> &[f64] {
        self.outside[left][right].get_or_init(|| {
            let mut row = self.shapes.impossible();
            if left + right == 0 {
                row[self.shapes.column(self.trie.pcfg.start.into())] = 0.0;
            }
            for width in 1..=right {
                self.shapes.to_left_child.relax(
                    &mut row,
                    self.outside(left, right - width),
                    self.inside(width),
                    width,
                );
            }
            for width in 1..=left {
                self.shapes.to_right_child.relax(
                    &mut row,
                    self.outside(left - width, right),
                    self.inside(width),
                    width,
                );
            }
            self.shapes.unary_downward.apply(&mut row);
            row
        })
    }

    /// Terminals have no column of their own, so theirs is worked out from their parents.
    fn outside_of_word(&self, word: State, left: usize, right: usize) -> f64 {
        let outside = |state, left, right| self.outside(left, right)[self.shapes.column(state)];
        let inside = |state, width| self.inside(width)[self.shapes.column(state)];
        let mut best = f64::NEG_INFINITY;
        for step in self.trie.with_left(word) {
            let Some(sibling) = step.right else {
                best = best.max(outside(step.parent, left, right) + step.weight);
                continue;
            };
            for width in 1..=right {
                best = best.max(
                    outside(step.parent, left, right - width) + inside(sibling.into(), width) + step.weight,
                );
            }
        }
        for step in self.trie.with_right(word) {
            for width in 1..=left {
                best = best
                    .max(outside(step.parent, left - width, right) + inside(step.left, width) + step.weight);
            }
        }
        best
    }
}

struct Sx {
    table: Arc<Table>,
    length: usize,
    /// The table is ready for items with fewer words outside them than this.
    ready: usize,
}

pub fn build(sentence: &Sentence) -> Box<dyn Estimate> {
    let table = sentence.grammar.shared(|| Table::new(sentence.grammar.trie()));
    Box::new(Sx { table, length: sentence.len(), ready: 0 })
}

impl Estimate for Sx {
    fn outside(&self, item: Item) -> f64 {
        let (left, right) = (item.start(), self.length - item.end());
        match self.table.shapes.column(item.state) {
            ANY_WORD => self.table.outside_of_word(item.state, left, right),
            column => self.table.outside(left, right)[column],
        }
    }

    fn meaning(&self, item: Item) -> String {
        let words = |count| if count == 0 { "no words".to_owned() } else { counted(count, "word") };
        format!(
            "The best that any sentence could do around this label, with {} before it and {} after.",
            words(item.start()),
            words(self.length - item.end())
        )
    }

    fn table_bytes(&self) -> u64 {
        (self.length * (self.length + 3) / 2) as u64 * self.table.shapes.columns as u64 * 8
    }

    fn prepare(&mut self) -> Option<f64> {
        if self.ready == self.length {
            return None;
        }
        for left in 0..=self.ready {
            self.table.outside(left, self.ready - left);
        }
        self.ready += 1;
        Some((self.ready as f64 / self.length as f64).powi(3))
    }
}
