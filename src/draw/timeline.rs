//! The priority of each pop, over the scrubber.

use std::fmt::Write;

use super::axis::Axis;
use super::{CHIP_FONT, Drawing, Group, NOTE_FONT, Point, Shape, Size, Text, measure};
use crate::scene::{Mark, Timeline};

/// Half the scrubber's thumb, so that a step lies over its place on the scrubber.
const INSET: f64 = 9.0;
const LANE: f64 = 8.0;

/// The mark's class and outline, centred on a point.
pub fn glyph(mark: Mark, at: Point) -> Group {
    let (class, outline) = match mark {
        Mark::FirstParse => (
            "first-parse",
            "m0,-6l1.7,4.1 4.3,.3 -3.3,2.8 1,4.3 -3.7,-2.3 -3.7,2.3 1,-4.3 -3.3,-2.8 4.3,-.3z",
        ),
        Mark::Improvement => ("improvement", "m0,-3.5l3.5,3.5 -3.5,3.5 -3.5,-3.5z"),
        Mark::Reopening => ("reopening", "m-2.7,-2.7h5.4v5.4h-5.4z"),
        Mark::Rise => ("rise", "m0,-3.2l3.5,6h-7z"),
    };
    Group::new(format!("mark {class}"), vec![Shape::Fill(format!("M{at}{outline}"))])
}

/// The width stands for `steps` pops, which in a race may be more than this timeline has.
pub fn timeline(timeline: &Timeline, steps: usize, room: Size) -> Vec<Group> {
    curve(timeline, steps, room, 0.0)
}

/// The line that marks a step on a timeline whose top is at `ceiling`.
pub fn cursor(step: usize, steps: usize, room: Size, ceiling: f64) -> Group {
    let line = format!("M{}V{:.1}", Point::new(place(step, steps, room), ceiling), ceiling + room.height);
    Group::new("cursor", vec![Shape::Line(line)])
}

fn place(step: usize, steps: usize, room: Size) -> f64 {
    INSET + (room.width - 2.0 * INSET) * step.min(steps) as f64 / steps.max(1) as f64
}

/// Timelines one under another, each with a caption, for export.
pub fn curves(timelines: &[(String, Timeline)], (step, unit): (usize, &str), width: f64) -> Drawing {
    const CAPTION: f64 = 26.0;
    let room = Size { width, height: 110.0 };
    let steps = timelines.iter().map(|(_, timeline)| timeline.pops).max().unwrap_or(0);
    let (mut groups, mut top) = (Vec::new(), 0.0);
    for (caption, timeline) in timelines {
        groups.push(Group::text(
            "word",
            Text::new(caption, Point::new(0.0, top + CAPTION / 2.0), CHIP_FONT).starting(),
        ));
        groups.push(cursor(step, steps, room, top + CAPTION));
        groups.extend(curve(timeline, steps, room, top + CAPTION));
        top += CAPTION + room.height;
    }
    let axis =
        Axis { values: (0.0, steps.max(1) as f64), pixels: (INSET, width - INSET), logarithmic: false };
    for tick in axis.ticks(80.0).into_iter().filter(|tick| tick.fract() == 0.0) {
        groups.push(Group::text(
            "note",
            Text::new(tick.to_string(), Point::new(axis.at(tick), top + 10.0), NOTE_FONT),
        ));
    }
    groups.push(Group::text("word", Text::new(unit, Point::new(width / 2.0, top + 28.0), CHIP_FONT)));
    Drawing { size: Size { width, height: top + 38.0 }, scale: 1.0, groups, ..Drawing::default() }
}

fn curve(timeline: &Timeline, steps: usize, room: Size, ceiling: f64) -> Vec<Group> {
    let x = |step: usize| place(step, steps, room);
    let floor = ceiling + room.height;
    let in_lane = |mark| matches!(mark, Mark::Improvement | Mark::Reopening);
    let lane = if timeline.marks.iter().any(|&(_, mark)| in_lane(mark) && !timeline.is_everywhere(mark)) {
        LANE
    } else {
        0.0
    };
    let (top, bottom) = (ceiling + 6.0, floor - 6.0 - lane);
    let (highest, lowest) = timeline.range().unwrap_or_default();
    let y = |priority: f64| match highest - lowest {
        range if range > 1e-6 => top + (bottom - top) * (highest - priority.clamp(lowest, highest)) / range,
        _ => top.midpoint(bottom),
    };
    let (mut path, mut dots) = (String::new(), Vec::new());
    for bucket in &timeline.buckets {
        let [high, low] =
            [bucket.highest, bucket.lowest].map(|priority| Point::new(x(bucket.last), y(priority)));
        let _ = write!(path, "{}{high}L{low}", if path.is_empty() { 'M' } else { 'L' });
        let sparse = steps as f64 * 9.0 < room.width;
        dots.extend(sparse.then_some(Shape::Box {
            centre: high,
            size: Size { width: 4.0, height: 4.0 },
            radius: 2.0,
        }));
    }
    let mut groups = Vec::new();
    let ends = timeline.phases.iter().skip(1).map(|phase| x(phase.0)).chain([room.width]);
    for ((first, name), end) in timeline.phases.iter().zip(ends) {
        groups.push(Group::new(
            "rule",
            vec![Shape::Line(format!("M{}V{floor:.1}", Point::new(x(*first), ceiling)))],
        ));
        let names = [name, name.split(':').next().unwrap_or(name)];
        // The strip of one lane of a race is too low for a name.
        let fits = |name: &&str| {
            room.height >= 2.0 * NOTE_FONT && x(*first) + measure::text(name, NOTE_FONT) + 4.0 < end
        };
        let fitting = names.into_iter().find(fits);
        groups.extend(fitting.map(|name| {
            Group::text(
                "note halo",
                Text::new(name, Point::new(x(*first) + 3.0, bottom), NOTE_FONT).starting(),
            )
        }));
    }
    if !path.is_empty() {
        groups.push(Group::new("curve", std::iter::once(Shape::Line(path)).chain(dots).collect()));
    }
    // Marks that would touch are thinned out. The rarer kinds are drawn last, over the others.
    for mark in [Mark::Improvement, Mark::Rise, Mark::Reopening, Mark::FirstParse]
        .into_iter()
        .filter(|&mark| !timeline.is_everywhere(mark))
    {
        let mut clear_from = 0.0;
        for step in timeline.steps(mark) {
            let on_curve =
                timeline.buckets.iter().find(|bucket| bucket.last >= step).filter(|_| !in_lane(mark));
            let at = Point::new(x(step), on_curve.map_or(floor - LANE / 2.0, |bucket| y(bucket.highest)));
            if at.x >= clear_from {
                groups.push(glyph(mark, at));
                clear_from = at.x + 10.0;
            }
        }
    }
    groups
}
