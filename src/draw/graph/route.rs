//! The way of a line from a tail up to its junction. One that passed behind a third label would seem to lead to it.

use crate::draw::frame::Frame;
use crate::draw::placer::Placed;
use crate::draw::{Point, Size};

/// How far to one side a line may swing, the least first.
const SWINGS: [f64; 4] = [20.0, 40.0, 65.0, 95.0];
/// A line is looked at in so many places.
const SAMPLES: u8 = 32;

/// A cubic curve on the plane: its start, its two control points and its end.
pub type Route = [Point; 4];

/// A quadratic curve that comes down on the tail from above.
pub fn curve(junction: Point, tail: Point) -> [Point; 3] {
    [junction, Point::new(tail.x, junction.y + (tail.y - junction.y) * 0.3), tail]
}

/// The same curve from the tail's end, unless one that swings to the side passes behind fewer of the `others`.
pub fn route(frame: &Frame, tail: Point, junction: Point, others: &[Placed]) -> Route {
    let through = curve(junction, tail)[1];
    let towards = |from: Point| between(from, through, 2.0 / 3.0);
    let usual = [tail, towards(tail), towards(junction), junction];
    let mut best = (hidden(&usual, others), usual);
    let side = if junction.x < tail.x { -1.0 } else { 1.0 };
    for swing in SWINGS.into_iter().flat_map(|swing| [swing * side, -swing * side]) {
        let aside = |at: Point| Point::new((at.x + swing).min(frame.length()).max(0.0), at.y);
        // A label may stand just over the tail, or further along the line.
        let early = [tail, aside(between(tail, through, 0.1)), usual[2], junction];
        let throughout = [tail, early[1], aside(usual[2]), junction];
        for route in [early, throughout] {
            if best.0 == 0 {
                return best.1;
            }
            let count = hidden(&route, others);
            if count < best.0 {
                best = (count, route);
            }
        }
    }
    best.1
}

fn between(from: Point, to: Point, share: f64) -> Point {
    Point::new(from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share)
}

/// The number of labels that the line passes behind.
fn hidden(&[start, first, second, end]: &Route, labels: &[Placed]) -> usize {
    if labels.is_empty() {
        return 0;
    }
    let point = |sample: u8| {
        let share = f64::from(sample) / f64::from(SAMPLES);
        let [a, b, c] =
            [(start, first), (first, second), (second, end)].map(|(from, to)| between(from, to, share));
        Placed { centre: between(between(a, b, share), between(b, c, share), share), size: Size::default() }
    };
    let points: Vec<Placed> = (1..SAMPLES).map(point).collect();
    labels.iter().filter(|label| points.iter().any(|&point| label.touches(point))).count()
}

#[cfg(test)]
mod tests {
    use super::{Placed, Point, Size, hidden, route};
    use crate::draw::words::{Entry, Words};

    #[test]
    fn a_line_goes_round_a_label_that_stands_in_its_way() {
        let entries = (0..4).map(|_| Entry { least: 8.0, ..Entry::default() }).collect();
        let room = Size { width: 600.0, height: 400.0 };
        let frame = Words { entries, is_numbered: false, beyond: 0.0, asked: None }.frame(room, room);
        let (tail, junction) = (Point::new(150.0, -40.0), Point::new(260.0, -240.0));
        let usual = route(&frame, tail, junction, &[]);
        for centre in [Point::new(150.0, -61.0), Point::new(176.0, -160.0)] {
            let label = [Placed { centre, size: Size { width: 26.0, height: 19.0 } }];
            assert_eq!(hidden(&usual, &label), 1);
            assert_eq!(hidden(&route(&frame, tail, junction, &label), &label), 0);
        }
    }
}
