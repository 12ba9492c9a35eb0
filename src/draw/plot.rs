//! A plot of an experiment: lines with markers, two labelled axes and a legend.

use std::fmt::Write;

use super::axis::Axis;
use super::{CHIP_FONT, Drawing, Group, NOTE_FONT, Point, Shape, Size, Text, measure};
use crate::eval::experiment::{self, Cell, Plot};

const LEFT: f64 = 66.0;
const ROW: f64 = 17.0;
const COLOURS: usize = 7;
/// Markers tell series apart where colours cannot. Their number shares no factor with that of the colours.
const MARKERS: [&str; 5] = [
    "m-3.4,0a3.4,3.4 0 1 0 6.8,0a3.4,3.4 0 1 0 -6.8,0z",
    "m-3,-3h6v6h-6z",
    "m0,-4l4,7h-8z",
    "m0,-4.3l4.3,4.3 -4.3,4.3 -4.3,-4.3z",
    "m0,4l4,-7h-8z",
];

fn axis(of: &experiment::Axis, values: impl Iterator<Item = f64> + Clone, pixels: (f64, f64)) -> Axis {
    let (low, high) = values.clone().reduce(f64::min).zip(values.reduce(f64::max)).unwrap_or((1.0, 100.0));
    let values = if of.logarithmic {
        let margin = libm::pow(high / low, 0.04).max(if high < 3.0 * low { 2.0 } else { 1.0 });
        (low / margin, high * margin)
    } else {
        let margin = if high - low > 1e-9 { 0.04 * (high - low) } else { 1.0 };
        (low - margin, high + margin)
    };
    Axis { values, pixels, logarithmic: of.logarithmic }
}

fn tick(value: f64) -> String {
    match value {
        1e6.. => format!("{}M", Cell::round(value / 1e6)),
        1e4.. => format!("{}k", Cell::round(value / 1e3)),
        _ => Cell::round(value),
    }
}

/// The legend, and its height. A published series has the look of the one that it is named after, but hollow.
fn legend(plot: &Plot, styles: &[(String, &str)], width: f64, top: f64) -> (Vec<Group>, f64) {
    let (mut groups, mut at) = (Vec::new(), Point::new(4.0, top + ROW / 2.0));
    for (series, (class, marker)) in plot.series.iter().zip(styles) {
        let name = measure::shortened(&series.name, 56);
        let length = 30.0 + measure::text(&name, NOTE_FONT) * 0.95;
        if at.x > 4.0 && at.x + length > width {
            at = Point::new(4.0, at.y + ROW);
        }
        groups.push(Group::new(
            class,
            vec![
                Shape::Line(format!("M{at}h18")),
                Shape::Fill(format!("M{}{marker}", Point::new(at.x + 9.0, at.y))),
            ],
        ));
        groups
            .push(Group::text("word", Text::new(name, Point::new(at.x + 22.0, at.y), NOTE_FONT).starting()));
        at.x += length + 4.0;
    }
    (groups, at.y + ROW / 2.0 - top)
}

/// It keeps the room's width, and is taller than the room if a long legend needs that.
pub fn plot(plot: &Plot, room: Size) -> Drawing {
    let style = |(index, series): (usize, &experiment::Series)| {
        let ours = plot
            .series
            .iter()
            .position(|other| series.published && series.name.starts_with(&other.name))
            .unwrap_or(index);
        (
            format!("series series-{}{}", ours % COLOURS, if series.published { " published" } else { "" }),
            MARKERS[ours % MARKERS.len()],
        )
    };
    let styles: Vec<(String, &str)> = plot.series.iter().enumerate().map(style).collect();
    let (right, floor) =
        (room.width - 14.0, (room.height - legend(plot, &styles, room.width, 0.0).1 - 44.0).max(170.0));
    let points = plot.series.iter().flat_map(|series| &series.points);
    let (x, y) = (
        axis(&plot.x, points.clone().map(|point| point.0), (LEFT, right)),
        axis(&plot.y, points.clone().map(|point| point.1), (floor, 6.0)),
    );
    let (mut groups, height) = legend(plot, &styles, room.width, floor + 42.0);
    let mut grid = format!("M{LEFT},6V{floor:.1}H{right:.1}");
    for value in x.ticks(58.0).into_iter().filter(|_| points.clone().next().is_some()) {
        let _ = write!(grid, "M{:.1},6V{floor:.1}", x.at(value));
        groups.push(Group::text(
            "note",
            Text::new(tick(value), Point::new(x.at(value).min(right - 4.0), floor + 11.0), NOTE_FONT),
        ));
    }
    for value in y.ticks(30.0).into_iter().filter(|_| points.clone().next().is_some()) {
        let _ = write!(grid, "M{LEFT},{:.1}H{right:.1}", y.at(value));
        groups.push(Group::text(
            "note",
            Text::new(tick(value), Point::new(LEFT - 5.0, y.at(value)), NOTE_FONT).ending(),
        ));
    }
    let label =
        |of: &experiment::Axis| format!("{}{}", of.label, if of.logarithmic { " (log scale)" } else { "" });
    groups.push(Group::new("rule", vec![Shape::Line(grid)]));
    groups.push(Group::text(
        "word",
        Text::new(label(&plot.x), Point::new(LEFT.midpoint(right), floor + 28.0), CHIP_FONT),
    ));
    groups.push(Group::text(
        "word",
        Text { is_on_end: true, ..Text::new(label(&plot.y), Point::new(10.0, floor / 2.0 + 3.0), CHIP_FONT) },
    ));
    for (series, (class, marker)) in
        plot.series.iter().zip(&styles).filter(|(series, _)| !series.points.is_empty())
    {
        let places = series.points.iter().map(|point| Point::new(x.at(point.0), y.at(point.1)));
        groups.push(Group::new(
            class,
            vec![Shape::Line(format!(
                "M{}",
                places.clone().map(|at| at.to_string()).collect::<Vec<_>>().join("L")
            ))],
        ));
        groups.extend(series.points.iter().zip(places).map(|(point, at)| {
            let tip = format!(
                "{} · {}: {} · {}: {}",
                series.name,
                plot.x.label,
                Cell::round(point.0),
                plot.y.label,
                Cell::round(point.1)
            );
            Group::new(
                format!("{class} marker"),
                vec![Shape::Tip(tip), Shape::Fill(format!("M{at}{marker}"))],
            )
        }));
    }
    Drawing {
        size: Size { width: room.width, height: floor + 42.0 + height },
        scale: 1.0,
        groups,
        ..Drawing::default()
    }
}
