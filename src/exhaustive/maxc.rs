//! The table of Goodman 1996, Figure 1: MAXC(s, t) = g(s, t) + the best of MAXC(s, r) + MAXC(r, t).

use crate::search::Item;

/// For each span, the most that a binary bracketing of it can gain, and where that bracketing splits.
pub struct Maxc {
    cells: Vec<(f64, Option<usize>)>,
}

/// Narrow spans first, and from left to right.
pub fn spans(length: usize) -> impl DoubleEndedIterator<Item = (usize, usize)> + Clone {
    (1..=length).flat_map(move |width| (0..=length - width).map(move |start| (start, start + width)))
}

impl Maxc {
    pub fn new(length: usize) -> Self {
        Self { cells: vec![(0.0, None); Item::cell_of(length, length)] }
    }

    /// The narrower spans must be filled already. Of equal splits the first wins.
    pub fn fill(&mut self, (start, end): (usize, usize), gain: f64) {
        let splits = (start + 1..end)
            .map(|split| (self.get((start, split)).0 + self.get((split, end)).0, Some(split)));
        let (below, split) =
            splits.reduce(|best, next| if next.0 > best.0 + 1e-12 { next } else { best }).unwrap_or_default();
        self.cells[Item::cell_of(start, end)] = (gain + below, split);
    }

    pub fn get(&self, (start, end): (usize, usize)) -> (f64, Option<usize>) {
        self.cells[Item::cell_of(start, end)]
    }

    /// The spans of the best bracketing of a span, parents first and from left to right.
    pub fn bracketing(&self, span: (usize, usize)) -> Vec<(usize, usize)> {
        let (mut spans, mut pending) = (Vec::new(), vec![span]);
        while let Some(span) = pending.pop() {
            spans.push(span);
            pending.extend(self.get(span).1.into_iter().flat_map(|split| [(split, span.1), (span.0, split)]));
        }
        spans
    }
}
