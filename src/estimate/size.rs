//! S and S1 (Klein and Manning 2003, section 3.1): summaries that know only how many words are outside.
//!
//! They are admissible but **not monotonic**. Each takes the best over all labels, and the label that
//! is best around a child need not lead to the one that is best around its parent. So an item can be
//! popped before its best derivation is found, and only reopening keeps the search exact.

use super::outsides::{span_count, span_index, spans};
use super::pattern::Around;
use super::summary::{describe, shared_tables, sizes};
use super::tables::Tables;
use super::{Estimate, Memory};
use crate::Sentence;
use crate::search::{Item, Witness};

struct Size {
    tables: Tables,
    /// S1: the words to the left and to the right are counted together.
    merged: bool,
    pending: Box<dyn Iterator<Item = (usize, usize)> + Send>,
    /// S, for each span.
    by_span: Vec<f64>,
    /// S1, for each width, with the start of a span that has that score.
    by_width: Vec<(f64, usize)>,
}

fn build(sentence: &Sentence, merged: bool) -> Box<dyn Estimate> {
    let length = sentence.len();
    Box::new(Size {
        tables: shared_tables(sentence, scratch_rows(length)),
        merged,
        pending: Box::new(spans(length)),
        by_span: Vec::new(),
        by_width: vec![(f64::NEG_INFINITY, 0); length + 1],
    })
}

fn scratch_rows(length: usize) -> usize {
    span_count(length) + length
}

pub fn s(sentence: &Sentence) -> Box<dyn Estimate> {
    build(sentence, false)
}

pub fn s1(sentence: &Sentence) -> Box<dyn Estimate> {
    build(sentence, true)
}

impl Size {
    /// The score, and surroundings that have it.
    fn best(&self, item: Item) -> (f64, Around) {
        let (score, start) = if self.merged {
            self.by_width[item.width()]
        } else {
            (self.by_span[span_index(self.tables.sentence.len(), item.start(), item.end())], item.start())
        };
        (score, sizes(&self.tables.sentence, start, start + item.width()))
    }
}

impl Estimate for Size {
    fn outside(&self, item: Item) -> f64 {
        self.best(item).0
    }

    fn meaning(&self, item: Item) -> String {
        let total = self.tables.sentence.len() - item.width();
        let around =
            if self.merged { Around::Merged { total, before: None, after: None } } else { self.best(item).1 };
        format!(
            "The best that any sentence could do around any label, with {}.",
            describe(around, |_| String::new())
        )
    }

    fn witness(&self, item: Item) -> Option<Witness> {
        let ((score, around), trie) = (self.best(item), self.tables.trie());
        // Words come last, because their scores are the slowest to work out.
        let (words, others): (Vec<_>, Vec<_>) = trie.states().partition(|&state| trie.is_terminal(state));
        let hole = others
            .into_iter()
            .chain(words)
            .find(|&state| self.tables.outside_of(state, around) >= score - 1e-10)?;
        self.tables.witness(hole, around)
    }

    fn memory(&self) -> Memory {
        Memory { held: 0, scratch: self.tables.shapes.bytes(scratch_rows(self.tables.sentence.len())) }
    }

    fn prepare(&mut self) -> Option<f64> {
        let (start, end) = self.pending.next()?;
        let score = self.tables.outside_of_any(sizes(&self.tables.sentence, start, end));
        self.by_span.push(score);
        if score > self.by_width[end - start].0 {
            self.by_width[end - start] = (score, start);
        }
        Some(self.by_span.len() as f64 / span_count(self.tables.sentence.len()) as f64)
    }
}
