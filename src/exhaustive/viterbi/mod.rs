//! CKY as a table: the best inside score of every item, with no agenda and no derivations.
//!
//! The items of one state that end at one fencepost lie side by side in a [strip](strips), by their start.
//! A step treats them all alike, so it is taken for all of them at once. The fenceposts are taken from left
//! to right, and at each the cells from the narrowest up, so a cell is complete before anything uses it.

mod forest;
mod plan;
mod strips;

use std::ops::Range;
use std::sync::Arc;

use plan::Plan;
use strips::{Filled, Join, Strips};

use crate::Sentence;
use crate::grammar::{ANY_WORD, State, Symbol, Trie};
use crate::search::Work;

/// The steps from the strips of one fencepost that need the same symbol next.
#[derive(Clone, Default)]
struct Waiting {
    joins: Vec<Join>,
    /// What joining them all with one item costs.
    events: u64,
}

pub struct Viterbi {
    trie: Arc<Trie>,
    plan: Arc<Plan>,
    words: Vec<Symbol>,
    /// By end, from 0.
    ends: Vec<Strips>,
    /// By end, and then by the column of the symbol that they need.
    waiting: Vec<Vec<Waiting>>,
    /// The counts of the agenda search in CKY's order, but with each item pushed only once.
    pub work: Work,
}

impl Viterbi {
    /// `None` as soon as the table takes more than so many bytes.
    pub fn fill(sentence: &Sentence, most_bytes: u64) -> Option<Self> {
        let trie = sentence.grammar.trie().clone();
        let plan = sentence.grammar.shared(|| Plan::new(&trie));
        let (ends, waiting) =
            (vec![Strips::new(0, trie.columns(), None)], vec![vec![Waiting::default(); plan.symbols]]);
        let mut table =
            Self { trie, plan, words: sentence.terminals.clone(), ends, waiting, work: Work::default() };
        let mut bytes = 0;
        for end in 1..=sentence.len() {
            let strips = table.strips_ending(end);
            let waiting = table.file(&strips, end);
            let joins: usize = waiting.iter().map(|waiting| waiting.joins.capacity()).sum();
            bytes += (strips.bytes() + joins * size_of::<Join>()) as u64;
            table.ends.push(strips);
            table.waiting.push(waiting);
            if bytes > most_bytes {
                return None;
            }
        }
        table.work.pushes = table.work.pops;
        table.work.edges = table.work.pops - sentence.len() as u64;
        Some(table)
    }

    fn strips_ending(&mut self, end: usize) -> Strips {
        let (plan, mut strips) = (&*self.plan, Strips::new(end, self.trie.columns(), self.ends.last()));
        strips.raise(ANY_WORD, end - 1, 0.0);
        self.work.events += 1;
        for step in self.trie.with_left(self.words[end - 1].into()).filter(|step| step.right.is_none()) {
            strips.raise(self.trie.column(step.parent), end - 1, step.weight);
            self.work.events += 1;
        }
        let mut cell = Vec::new();
        for start in (0..end).rev() {
            cell.clear();
            cell.extend(plan.unary.iter().map(|&column| strips.score(column, start)));
            self.work.events += plan.closure.apply(&mut cell);
            for (&column, &score) in plan.unary.iter().zip(&cell).filter(|(_, score)| score.is_finite()) {
                strips.raise(column, start, score);
            }
            for (column, waiting) in self.waiting[start].iter().enumerate() {
                let right = strips.score(column, start);
                if right.is_finite() {
                    strips.extend(&self.ends[start], &waiting.joins, right);
                    self.work.events += waiting.events;
                }
            }
        }
        strips
    }

    /// Counts the items that end here, and files their steps under what they need next.
    fn file(&mut self, strips: &Strips, end: usize) -> Vec<Waiting> {
        let like =
            |last: &Waiting| Waiting { joins: Vec::with_capacity(last.joins.len() * 3 / 2), events: 0 };
        let mut waiting: Vec<Waiting> = self.waiting[end - 1].iter().map(like).collect();
        for filled @ Filled { column, items, .. } in strips.filled() {
            self.work.pops += items;
            let Some(&next_word) = self.words.get(end) else { continue };
            for step in self.plan.steps_from(column, self.words[end - 1]) {
                if step.needs != ANY_WORD || step.right == next_word {
                    waiting[step.needs].events += items;
                    waiting[step.needs].joins.push(filled.join(step.target));
                }
            }
        }
        waiting
    }

    fn score(&self, state: State, Range { start, end }: Range<usize>) -> f64 {
        match self.trie.column(state) {
            ANY_WORD if state != self.words[end - 1].into() => f64::NEG_INFINITY,
            column => self.ends[end].score(column, start),
        }
    }
}
