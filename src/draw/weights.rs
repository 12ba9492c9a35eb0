//! What each weight of a formula costs in pops, against what its parse loses in score.

use super::axis::Axis;
use super::{CHIP_FONT, Drawing, Group, NOTE_FONT, Point, Shape, Size, Target, Text, measure};
use crate::sort::Sort;
use crate::text::{counted, grouped, two_places};

const LEFT: f64 = 58.0;
const BOTTOM: f64 = 40.0;

/// A formula's run with one weight.
#[derive(Clone, Debug, PartialEq)]
pub struct Weighted {
    pub weight: f64,
    pub strategy: crate::strategy::Choice,
    pub pops: usize,
    /// The best parse's score less that of the one found.
    pub loss: f64,
}

/// `runs` are in the order of their weights.
#[expect(
    clippy::cast_possible_truncation,
    clippy::cast_sign_loss,
    reason = "the ticks are whole numbers of pops"
)]
pub fn weights(runs: &[Weighted], current: &crate::strategy::Choice, room: Size) -> Drawing {
    let least = Size { width: 200.0, height: 100.0 };
    let scale = least.at_least(Size { width: 760.0, height: 330.0 }).enlargement(room);
    let size = room.times(1.0 / scale).at_least(least);
    let pops = || runs.iter().map(|run| run.pops as f64);
    let (fewest, most) = (pops().reduce(f64::min).unwrap_or(1.0), pops().fold(1.0, f64::max));
    let logarithmic = most > 20.0 * fewest;
    let values = if logarithmic {
        (fewest / 1.5, most * 1.5)
    } else {
        ((fewest * 0.8 - 2.0).max(0.0), most * 1.08 + 2.0)
    };
    let x = Axis { values, pixels: (LEFT, size.width - 32.0), logarithmic };
    let worst = runs.iter().map(|run| run.loss).fold(0.5, f64::max);
    let y = Axis {
        values: (-0.22 * worst, 1.08 * worst),
        pixels: (4.0, size.height - BOTTOM),
        logarithmic: false,
    };

    let mut groups = Vec::new();
    for tick in x.ticks(64.0).into_iter().filter(|tick| tick.fract() == 0.0) {
        groups.push(Group::new(
            "rule",
            vec![Shape::Line(format!("M{}V4", Point::new(x.at(tick), y.pixels.1)))],
        ));
        groups.push(Group::text(
            "note",
            Text::new(grouped(tick as usize), Point::new(x.at(tick), y.pixels.1 + 10.0), NOTE_FONT),
        ));
    }
    for tick in y.ticks(36.0).into_iter().filter(|&tick| tick >= 0.0) {
        let line = Shape::Line(format!("M{}H{:.1}", Point::new(LEFT, y.at(tick)), x.pixels.1));
        groups.push(Group::new(if tick == 0.0 { "best-line" } else { "rule" }, vec![line]));
        groups.push(Group::text(
            "note",
            Text::new(two_places(tick), Point::new(LEFT - 5.0, y.at(tick)), NOTE_FONT).ending(),
        ));
    }
    let title = format!("Pops to the first parse{}", if logarithmic { " (log scale)" } else { "" });
    groups.push(Group::text(
        "word",
        Text::new(title, Point::new(LEFT.midpoint(size.width), size.height - 10.0), CHIP_FONT),
    ));
    let title = Text::new("Score lost", Point::new(9.0, y.pixels.1 / 2.0), CHIP_FONT);
    groups.push(Group::text("word", Text { is_on_end: true, ..title }));
    groups.extend(points(runs, current, |run| Point::new(x.at(run.pops as f64), y.at(run.loss)), size));
    Drawing { size, scale, groups, ..Drawing::default() }
}

/// Neighbouring weights with the same result share a point.
fn points(
    runs: &[Weighted],
    current: &crate::strategy::Choice,
    place: impl Fn(&Weighted) -> Point,
    size: Size,
) -> Vec<Group> {
    let mut alike: Vec<&[Weighted]> =
        runs.chunk_by(|a, b| a.pops == b.pops && (a.loss - b.loss).abs() < 1e-9).collect();
    let path: Vec<String> = alike.iter().map(|runs| place(&runs[0]).to_string()).collect();
    let mut groups: Vec<Group> = Vec::new();
    let is_current = |runs: &[Weighted]| runs.iter().any(|run| run.strategy == *current);
    // The current weight is labelled first, and drawn last.
    alike.arrange_by_key(|runs| !is_current(runs));
    let mut taken: Vec<(Point, f64)> = Vec::new();
    for runs in alike {
        let (first, last, centre) = (&runs[0], &runs[runs.len() - 1], place(&runs[0]));
        let label = if runs.len() > 1 {
            format!("{}–{}", first.weight, last.weight)
        } else {
            first.weight.to_string()
        };
        let description =
            format!("Weight {label}: {}, {} lost", counted(first.pops, "pop"), two_places(first.loss));
        let (side, state) = if is_current(runs) { (15.0, " current") } else { (10.0, "") };
        groups.push(Group {
            class: format!("point {}{state}", if first.loss > 0.0 { "worse" } else { "best" }),
            target: Some((Target::Strategy(first.strategy.clone()), description)),
            shapes: vec![Shape::Box {
                centre,
                size: Size { width: side, height: side },
                radius: if first.loss > 0.0 { 1.0 } else { side / 2.0 },
            }],
        });
        let half = measure::text(&label, CHIP_FONT) / 2.0 + 2.0;
        let x = centre.x.clamp(LEFT + half, (size.width - half).max(LEFT + half));
        let at = Point::new(x, (centre.y - 16.0).max(CHIP_FONT / 2.0));
        if taken
            .iter()
            .all(|(other, reach)| (other.x - at.x).abs() > reach + half || (other.y - at.y).abs() > 14.0)
        {
            taken.push((at, half));
            groups.push(Group::text("halo", Text::new(label, at, CHIP_FONT)));
        }
    }
    groups.extend(
        (path.len() > 1).then(|| Group::new("curve", vec![Shape::Line(format!("M{}", path.join("L")))])),
    );
    groups.reverse();
    groups
}
