//! The layer of a drawing that has too many marks for an element each.

use super::{Group, Point, Shape, Size, Text};

/// Thousands of marks in one style. The page paints them on a canvas.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Dense {
    pub dots: Vec<Point>,
    pub radius: f64,
    /// Quadratic curves: the start, the control point and the end.
    pub curves: Vec<[Point; 3]>,
    /// Whether the curves are so many that each has to be fainter.
    pub is_crowded: bool,
    /// Each in a box with this centre and size.
    pub labels: Vec<(Point, Size, String)>,
}

impl Dense {
    pub const FONT: f64 = 10.0;

    /// The same as groups, for a file.
    pub fn groups(&self) -> Vec<Group> {
        let (radius, across) = (self.radius, 2.0 * self.radius);
        let dot = |at: &Point| {
            format!(
                "M{}a{radius},{radius} 0 1 0 {across},0a{radius},{radius} 0 1 0 -{across},0z",
                Point::new(at.x - radius, at.y)
            )
        };
        let curves =
            self.curves.iter().map(|[from, through, to]| Shape::Line(format!("M{from}Q{through} {to}")));
        let label = |(centre, size, text): &(Point, Size, String)| {
            let frame = Shape::Box { centre: *centre, size: *size, radius: 3.0 };
            Group::new("item finished", vec![frame, Shape::Text(Text::new(text, *centre, Self::FONT))])
        };
        let field = [
            Group::new(if self.is_crowded { "field crowded" } else { "field" }, curves.collect()),
            Group::new("field", vec![Shape::Fill(self.dots.iter().map(dot).collect::<Vec<_>>().concat())]),
        ];
        field.into_iter().filter(|_| !self.dots.is_empty()).chain(self.labels.iter().map(label)).collect()
    }
}
