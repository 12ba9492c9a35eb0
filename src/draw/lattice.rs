//! The lattice of estimates (Klein and Manning 2003, Figure 4), with the pops that each needs.

use super::{CHIP_FONT, Drawing, Group, NOTE_FONT, Point, Shape, Size, Target, Text, measure};
use crate::estimate::{CATALOGUE, Kind};
use crate::scene::StrategyResult;
use crate::strategy::Choice;
use crate::text::{counted, grouped};

const HEIGHT: f64 = 32.0;
const BUTTON: f64 = 16.0;
/// The least width of a node with its summary, and without.
const WIDE: f64 = 160.0;
const NARROW: f64 = 54.0;
const NARROWEST: f64 = 40.0;

/// `chosen` are the parts of the current join. `results` may lack the estimates that are still running.
pub fn lattice(chosen: &[&str], results: &[StrategyResult], room: Size) -> Drawing {
    let (columns, rows) =
        CATALOGUE.iter().fold((0, 0), |(x, y), kind| (kind.place.0.max(x), kind.place.1.max(y)));
    let (columns, rows) = (f64::from(columns) / 2.0, f64::from(rows));
    let least_for = |node: f64| Size {
        width: (columns + 1.0) * (node + BUTTON + 2.0),
        height: (rows + 1.0) * (HEIGHT + 1.0),
    };
    let column = room.width / (columns + 1.0) - BUTTON - 2.0;
    let width = if column >= WIDE { WIDE } else { column.floor().clamp(NARROWEST, NARROW) };
    let least = least_for(width);
    let scale = least.times(1.1).enlargement(room);
    let size = room.times(1.0 / scale).at_least(least);
    let centre = |kind: &Kind| {
        let x = (f64::from(kind.place.0) / 2.0 + 0.5) * size.width / (columns + 1.0) - BUTTON / 2.0;
        Point::new(x, (rows - f64::from(kind.place.1) + 0.5) * size.height / (rows + 1.0))
    };
    let line = |above: &Kind, below: &Kind| {
        let (from, to) = (centre(above), centre(below));
        let (from, to) = (Point::new(from.x, from.y + HEIGHT / 2.0), Point::new(to.x, to.y - HEIGHT / 2.0));
        // A long line runs in the column of whichever end is further from the middle, clear of the others.
        let outer = if above.place.0.abs_diff(3) > below.place.0.abs_diff(3) {
            Point::new(from.x, to.y)
        } else {
            Point::new(to.x, from.y)
        };
        let is_long = above.place.1 > below.place.1 + 1;
        Shape::Line(if is_long { format!("M{from}C{outer} {outer} {to}") } else { format!("M{from}L{to}") })
    };
    let lines = CATALOGUE.iter().flat_map(|above| above.below().map(move |below| line(above, below)));
    let mut groups = vec![Group::new("edge", lines.collect())];
    for kind in &CATALOGUE {
        let found = results.iter().find(|result| result.strategy == Choice::a_star(&[kind.name]));
        groups.extend(node(kind, centre(kind), width, chosen, found));
    }
    Drawing { size, scale, groups, ..Drawing::default() }
}

fn node(
    kind: &Kind,
    centre: Point,
    width: f64,
    chosen: &[&str],
    result: Option<&StrategyResult>,
) -> Vec<Group> {
    let (name, is_chosen) = (kind.name.to_uppercase(), chosen.contains(&kind.name));
    let write = |number: fn(usize) -> String| {
        result.map_or("…".into(), |result| result.pops.map_or("too large".into(), number))
    };
    let needs = write(|pops| counted(pops, "pop"));
    let lines = if width > NARROW {
        [format!("{name}: {needs}"), kind.summary.into()]
    } else {
        [name.clone(), write(grouped)]
    };
    let texts = lines.into_iter().zip([(-6.5, CHIP_FONT), (7.5, NOTE_FONT)]).map(|(line, (dy, font))| {
        let squeeze = (measure::text(&line, font) > width - 4.0).then_some(width - 6.0);
        Shape::Text(Text { squeeze, ..Text::new(line, Point::new(centre.x, centre.y + dy), font) })
    });
    let frame = Shape::Box { centre, size: Size { width, height: HEIGHT }, radius: 6.0 };
    let mut groups = vec![Group {
        class: if is_chosen { "estimate current" } else { "estimate" }.into(),
        target: Some((
            Target::Strategy(Choice::a_star(&[kind.name])),
            format!("Use {name}, {}: {needs}", kind.summary),
        )),
        shapes: std::iter::once(frame).chain(texts).collect(),
    }];
    if chosen.iter().any(|other| *other != kind.name) {
        let (sign, verb) = if is_chosen { ("−", "Drop") } else { ("+", "Join") };
        let at = Point::new(centre.x + width.midpoint(BUTTON), centre.y);
        groups.push(Group::round_button(sign, at, Target::Join(kind.name), format!("{verb} {name}")));
    } else {
        // Every node keeps its place among the groups, and so keeps the focus when it is chosen.
        groups.push(Group::new("round", Vec::new()));
    }
    groups
}
