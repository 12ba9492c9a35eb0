//! The outside rows of one sentence, one for each span, held so that a lookup is an index.

use std::sync::Arc;

use super::Memory;
use super::cache::Row;
use super::pattern::Around;
use super::shapes::Shapes;
use super::tables::Tables;
use crate::grammar::{ANY_WORD, State, Symbol};
use crate::search::{Item, Witness};

/// What an estimate knows about the words around a span of a sentence.
pub type Summary = fn(&[Symbol], usize, usize) -> Around;

/// The spans of a sentence, each after all that contain it, so that no row is far from those before.
pub fn spans(length: usize) -> impl Iterator<Item = (usize, usize)> + Send {
    (0..length).flat_map(move |start| (start + 1..=length).rev().map(move |end| (start, end)))
}

pub fn span_count(length: usize) -> usize {
    length * (length + 1) / 2
}

/// The place of a span in [`spans`].
pub fn span_index(length: usize, start: usize, end: usize) -> usize {
    span_count(length) - span_count(length - start) + length - end
}

pub struct Outsides {
    pub tables: Tables,
    summary: Summary,
    pending: Box<dyn Iterator<Item = (usize, usize)> + Send>,
    rows: Vec<Row>,
    /// The scores of the sentence's own terminals.
    words: Vec<f64>,
}

impl Outsides {
    pub fn new(tables: Tables, summary: Summary) -> Self {
        let pending = Box::new(spans(tables.sentence.len()));
        Self { tables, summary, pending, rows: Vec::new(), words: Vec::new() }
    }

    /// Those of the real words, which no other sentence shares, and whose events count.
    pub fn real(shapes: Arc<Shapes>, words: Vec<Symbol>) -> Self {
        let mut tables = Tables::new(shapes, Arc::default(), usize::MAX, words);
        tables.events = Some(0.into());
        Self::new(tables, |_, start, end| Around::Real(start, end))
    }

    /// An inside row and an outside row for each span.
    pub fn memory_of_real(&self) -> Memory {
        Memory { held: self.tables.shapes.bytes(2 * span_count(self.tables.sentence.len())), scratch: 0 }
    }

    pub fn events(&self) -> u64 {
        self.tables.events.as_ref().map_or(0, std::cell::Cell::get)
    }

    fn around(&self, start: usize, end: usize) -> Around {
        (self.summary)(&self.tables.sentence, start, end)
    }

    /// Fills one row. See [`Priority::prepare`](crate::search::Priority::prepare).
    pub fn prepare(&mut self) -> Option<f64> {
        let (start, end) = self.pending.next()?;
        let around = self.around(start, end);
        self.rows.push(self.tables.outside(around));
        if end == start + 1 {
            self.words.push(self.tables.outside_of(self.tables.sentence[start].into(), around));
        }
        Some(self.rows.len() as f64 / span_count(self.tables.sentence.len()) as f64)
    }

    /// The score of `state`, in the tables' grammar, over the item's span.
    pub fn score(&self, state: State, item: Item) -> f64 {
        match self.tables.shapes.column(state) {
            ANY_WORD => self.words[item.start()],
            column => self.rows[span_index(self.tables.sentence.len(), item.start(), item.end())][column],
        }
    }

    pub fn witness(&self, state: State, item: Item) -> Option<Witness> {
        self.tables.witness(state, self.around(item.start(), item.end()))
    }
}
