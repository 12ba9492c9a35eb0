//! Where things go in the hypergraph: x is the middle of a span, and the distance from the words grows with its width.
//!
//! All of it depends on the words and the room alone, so nothing moves from one step to the next.

use crate::draw::frame::Frame;
use crate::draw::{Point, Size, measure};
use crate::scene::{Dot, SLOTS};
use crate::search::Item;

/// Between one dot of a cell and the next, which fills a disc from its middle.
const GOLDEN_ANGLE: f64 = 2.399_963;

pub struct Rows {
    pub frame: Frame,
    /// How far a usual label reaches away from the words.
    pub label: f64,
    /// The least distance from a label to one that is built from it.
    pub gap: f64,
    /// The room that the dots of a cell have.
    pub cell: Size,
    /// The y of each width, from 1.
    levels: Vec<f64>,
    /// From the middle of a cell, by slot.
    offsets: Vec<Point>,
}

impl Rows {
    /// `levels` is the number of labels that may have to stand one over the other.
    pub fn new(frame: Frame, levels: usize) -> Self {
        let label = frame.extent(measure::label("NP", frame.font)).height;
        let gap = (frame.reach / levels as f64).clamp(label + 2.0, label + 11.0);
        // The top leaves room for one label over another, and the low rows, which have most in them, are further apart.
        let first = label / 2.0 - gap - (gap - label).min(6.0);
        let top = label / 2.0 + 2.0 + gap.min(frame.reach / 8.0) - frame.reach;
        let weights: Vec<f64> = (1..frame.words()).map(|row| 1.0 + 1.0 / row as f64).collect();
        let pitch = (first - top).max(0.0) / weights.iter().sum::<f64>().max(1.0);
        let mut rows = vec![first];
        for weight in weights {
            rows.push(rows[rows.len() - 1] - pitch * weight);
        }
        let cell = Size {
            width: frame.narrowest().midpoint(frame.length() / frame.words() as f64),
            height: pitch.max(2.0),
        };
        let offset = |slot: usize| {
            let reach = 0.5 * libm::pow(slot as f64 / SLOTS as f64, 0.4);
            let (sin, cos) = libm::sincos(GOLDEN_ANGLE * slot as f64);
            Point::new(reach * cos * cell.width, -reach * sin * cell.height)
        };
        Self { frame, label, gap, cell, levels: rows, offsets: (0..SLOTS).map(offset).collect() }
    }

    /// The middle of the item's cell.
    pub fn middle(&self, item: Item) -> Point {
        Point::new(self.frame.middle(item.start(), item.end()), self.levels[item.width() - 1])
    }

    /// A phrase's own place, or the top of a word.
    pub fn place(&self, Dot { item, slot }: Dot) -> Point {
        let middle = self.middle(item);
        match slot.map(|slot| self.offsets[usize::from(slot)]) {
            Some(offset) => Point::new(middle.x + offset.x, (middle.y + offset.y).min(-3.0)),
            None => Point::new(middle.x, 0.0),
        }
    }
}
