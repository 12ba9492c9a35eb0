//! The best inside and outside scores under the dependency model alone, in time n⁴.
//!
//! A cell has a score for every head of the sentence. For a head within the span, it is that of the span with this head.
//! For any other, it is that of the span as a dependent of this head. So a span is the sum of its two halves, whichever
//! holds its head, and the choice of the dependent is made once for each cell and not once for each split.

use std::sync::Arc;

use crate::search::Item;
use crate::sentence::Heads;

pub struct DependencyOutside {
    heads: Arc<Heads>,
    length: usize,
    /// By cell and then by head. Empty until the work begins.
    inside: Vec<f64>,
    outside: Vec<f64>,
    /// The widths that are done, first upwards and then downwards.
    rounds: usize,
    pub events: u64,
}

fn raise(best: &mut f64, score: f64) {
    *best = if score > *best { score } else { *best };
}

impl DependencyOutside {
    pub fn new(heads: Arc<Heads>, length: usize) -> Self {
        Self { heads, length, inside: Vec::new(), outside: Vec::new(), rounds: 0, events: 0 }
    }

    fn size(&self) -> usize {
        self.row(self.length, self.length)
    }

    pub fn bytes(&self) -> u64 {
        2 * (self.size() * size_of::<f64>()) as u64
    }

    fn row(&self, start: usize, end: usize) -> usize {
        Item::cell_of(start, end) * self.heads.len()
    }

    /// Does the cells of one width. Returns the share of the work that is done, or `None` once it all is.
    pub fn prepare(&mut self) -> Option<f64> {
        let (length, size) = (self.length, self.size());
        self.inside.resize(size, f64::NEG_INFINITY);
        self.outside.resize(size, f64::NEG_INFINITY);
        let left = (2 * length).checked_sub(self.rounds + 1)? + 1;
        self.rounds += 1;
        let width = self.rounds.min(left);
        for start in 0..=length - width {
            if self.rounds <= length {
                self.build(start, start + width);
            } else {
                self.pass_down(start, start + width);
            }
        }
        Some(self.rounds as f64 / (2 * length) as f64)
    }

    /// Visits each head outside the span with each dependent in it, and with what their attachment scores.
    fn attachments(
        heads: &Heads,
        (start, end): (usize, usize),
        mut visit: impl FnMut(usize, usize, f64),
    ) -> u64 {
        let own = heads.within(start, end);
        let stops: Vec<f64> = own.clone().map(|dependent| heads.stops(dependent, start, end)).collect();
        for head in (0..own.start).chain(own.end..heads.len()) {
            let attachment = heads.attachment(head, if head < own.start { start } else { end });
            own.clone()
                .zip(&stops)
                .for_each(|(dependent, stops)| visit(head, dependent, attachment(dependent) + stops));
        }
        (own.len() * (heads.len() - own.len())) as u64
    }

    fn build(&mut self, start: usize, end: usize) {
        let (row, own) = (self.row(start, end), self.heads.within(start, end));
        if end - start == 1 {
            self.inside[row..][own.clone()].fill(0.0);
        }
        for middle in start + 1..end {
            let (left, right) = (self.row(start, middle), self.row(middle, end));
            for head in own.clone() {
                let score = self.inside[left + head] + self.inside[right + head];
                raise(&mut self.inside[row + head], score);
            }
        }
        let cell = &mut self.inside[row..];
        let attached = Self::attachments(&self.heads, (start, end), |head, dependent, score| {
            let score = cell[dependent] + score;
            raise(&mut cell[head], score);
        });
        self.events += attached + (own.len() * (end - start - 1)) as u64;
    }

    fn pass_down(&mut self, start: usize, end: usize) {
        let (row, own) = (self.row(start, end), self.heads.within(start, end));
        let cell = &mut self.outside[row..];
        if end - start == self.length {
            own.clone().for_each(|head| cell[head] = self.heads.root(head));
        }
        let attached = Self::attachments(&self.heads, (start, end), |head, dependent, score| {
            let score = cell[head] + score;
            raise(&mut cell[dependent], score);
        });
        for middle in start + 1..end {
            let (left, right) = (self.row(start, middle), self.row(middle, end));
            for head in own.clone() {
                let above = self.outside[row + head];
                raise(&mut self.outside[left + head], above + self.inside[right + head]);
                raise(&mut self.outside[right + head], above + self.inside[left + head]);
            }
        }
        self.events += attached + (2 * own.len() * (end - start - 1)) as u64;
    }

    /// Of a word, whose tag is still open, or of an item with a head.
    pub fn outside(&self, item: Item) -> f64 {
        let cell = &self.outside[self.row(item.start(), item.end())..];
        let any = || {
            cell[self.heads.within(item.start(), item.end())]
                .iter()
                .copied()
                .fold(f64::NEG_INFINITY, f64::max)
        };
        self.heads.number(item.head).map_or_else(any, |head| cell[head])
    }
}
