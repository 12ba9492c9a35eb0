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
    pub const FONT: f64 = super::LEAST_FONT;

    /// The dots as pixels of this RGBA `colour`, row by row. A point lies `scale` times as far from the pixel `corner`.
    #[expect(
        clippy::cast_possible_truncation,
        clippy::cast_sign_loss,
        reason = "what is off the image is cut off"
    )]
    pub fn pixels(
        &self,
        (width, height): (usize, usize),
        corner: Point,
        scale: f64,
        colour: [u8; 4],
    ) -> Vec<u8> {
        let mut pixels = vec![0; 4 * width * height];
        // The edge of a dot fades over one pixel.
        let reach = self.radius * scale + 0.5;
        let around = |middle: f64, length: usize| {
            (middle - reach + 0.5) as usize..((middle + reach + 0.5) as usize).min(length)
        };
        for dot in &self.dots {
            let (x, y) = (corner.x + dot.x * scale, corner.y + dot.y * scale);
            for row in around(y, height) {
                for column in around(x, width) {
                    let (across, down) = (column as f64 + 0.5 - x, row as f64 + 0.5 - y);
                    let cover = (reach - (across * across + down * down).sqrt()).clamp(0.0, 1.0);
                    let pixel = &mut pixels[4 * (row * width + column)..][..4];
                    let alpha = pixel[3].max((f64::from(colour[3]) * cover) as u8);
                    pixel.copy_from_slice(&[colour[0], colour[1], colour[2], alpha]);
                }
            }
        }
        pixels
    }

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

#[cfg(test)]
mod tests {
    use super::{Dense, Point};

    #[test]
    fn a_dot_covers_its_area_and_is_cut_off_at_the_edges() {
        let area = |x, y| {
            let dense = Dense { dots: vec![Point::new(x, y)], radius: 2.0, ..Dense::default() };
            let pixels = dense.pixels((30, 20), Point::new(10.0, 0.0), 2.0, [0, 0, 0, 255]);
            pixels.iter().map(|&value| f64::from(value) / 255.0).sum::<f64>() / (16.0 * std::f64::consts::PI)
        };
        for (x, y, share) in [(2.3, 5.1, 1.0), (-5.0, 5.0, 0.5), (10.0, 10.0, 0.25), (-9.0, 40.0, 0.0)] {
            assert!((area(x, y) - share).abs() < 0.02, "{x} {y}");
        }
    }
}
