//! Finds room for labels. Each stays over its own words, as near to its place as those before it allow, or becomes a dot.

use std::ops::Range;

use super::frame::Frame;
use super::{Point, Shape, Size, Text, measure};
use crate::sort::Sort;

const CLEARANCE: f64 = 1.0;
/// What a label becomes if there is no room for it.
const DOT: Size = Size { width: 7.0, height: 7.0 };
/// A label moves in steps of this length.
const STEP: f64 = 6.0;

/// A box on the [plane](Frame).
#[derive(Clone, Copy)]
pub struct Placed {
    pub centre: Point,
    pub size: Size,
}

impl Placed {
    pub fn touches(self, other: Self) -> bool {
        (self.centre.x - other.centre.x).abs() < self.size.width.midpoint(other.size.width) + CLEARANCE
            && (self.centre.y - other.centre.y).abs()
                < self.size.height.midpoint(other.size.height) + CLEARANCE
    }

    pub fn is_dot(self) -> bool {
        self.size == DOT
    }

    /// The middle of the side that faces away from the words.
    pub fn top(self) -> Point {
        Point::new(self.centre.x, self.centre.y - self.size.height / 2.0)
    }

    pub fn bottom(self) -> Point {
        Point::new(self.centre.x, self.centre.y + self.size.height / 2.0)
    }

    /// Its box, with the label unless it is a dot.
    pub fn shapes(self, frame: &Frame, label: &str) -> Vec<Shape> {
        let centre = frame.point(self.centre);
        let mut shapes = vec![Shape::Box { centre, size: frame.extent(self.size), radius: 4.0 }];
        if !self.is_dot() {
            shapes.push(Shape::Text(Text::new(label, centre, frame.font)));
        }
        shapes
    }
}

pub struct Placer<'a> {
    frame: &'a Frame,
    taken: Vec<Placed>,
    /// The moves that a label may make, the least first.
    moves: Vec<Point>,
    /// Whether some label has had to become a dot.
    pub has_dots: bool,
}

impl<'a> Placer<'a> {
    /// A label may move so many steps along the words, and so many away from them or towards them.
    pub fn new(frame: &'a Frame, along: i32, away: i32) -> Self {
        let steps = (-along..=along).flat_map(|x| (-away..=away).map(move |y| (f64::from(x), f64::from(y))));
        let mut moves: Vec<Point> = steps.map(|(x, y)| Point::new(x * STEP, y * STEP)).collect();
        // Going towards the words would put a parent among its children.
        let cost = |by: &Point| libm::hypot(by.x, by.y * if by.y > 0.0 { 3.5 } else { 1.3 });
        moves.arrange_by(|a, b| cost(a).total_cmp(&cost(b)));
        Self { frame, taken: Vec::new(), moves, has_dots: false }
    }

    /// The box that a label needs on the plane. Down the side it fits a word's line, so that each word can have its own.
    pub fn size_of(&self, label: &str) -> Size {
        let mut size = measure::label(label, self.frame.font);
        if self.frame.is_turned {
            size.height = size.height.min(self.frame.narrowest() - 1.5 * CLEARANCE);
        }
        self.frame.extent(size)
    }

    /// Takes room for a box whose middle lies within the span.
    pub fn find(&mut self, wanted: Point, size: Size, span: &Range<f64>) -> Option<Placed> {
        let (half_width, half_height) = (size.width / 2.0 + 1.0, size.height / 2.0 + 1.0);
        let along = span.start.max(half_width)..=span.end.min(self.frame.length() - half_width);
        let away = half_height - self.frame.reach..=-half_height;
        let x = wanted.x.min(*along.end()).max(*along.start());
        let y = wanted.y.min(*away.end()).max(*away.start());
        let centres = self.moves.iter().map(|by| Point::new(x + by.x, y + by.y));
        let inside = centres.filter(|centre| along.contains(&centre.x) && away.contains(&centre.y));
        let placed = inside.map(|centre| Placed { centre, size }).find(|&placed| self.is_free(placed))?;
        self.taken.push(placed);
        Some(placed)
    }

    pub fn label_or_dot(&mut self, wanted: Point, label: &str, span: &Range<f64>) -> Placed {
        self.find(wanted, self.size_of(label), span).unwrap_or_else(|| self.dot(wanted, span))
    }

    /// Where not even a dot is free, it is put in its place all the same.
    pub fn dot(&mut self, wanted: Point, span: &Range<f64>) -> Placed {
        self.has_dots = true;
        let centre = Point::new(wanted.x, wanted.y.min(-DOT.height).max(DOT.height - self.frame.reach));
        self.find(wanted, DOT, span).unwrap_or(Placed { centre, size: DOT })
    }

    /// A line of text near a point, if there is room for it.
    pub fn note(&mut self, wanted: Point, text: &str) -> Option<Text> {
        let size = Size { width: measure::text(text, super::NOTE_FONT), height: 12.0 };
        let placed = self.find(wanted, self.frame.extent(size), &(0.0..self.frame.length()))?;
        Some(Text::new(text, self.frame.point(placed.centre), super::NOTE_FONT))
    }

    /// Takes exactly this room, if it is free.
    pub fn take(&mut self, placed: Placed) -> bool {
        let is_free = self.is_free(placed);
        self.taken.extend(is_free.then_some(placed));
        is_free
    }

    pub fn is_free(&self, placed: Placed) -> bool {
        !self.taken.iter().any(|other| other.touches(placed))
    }
}
