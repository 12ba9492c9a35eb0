//! The lattice of estimates (Klein and Manning 2003, Figure 4), with the pops that each needs.

use super::{CHIP_FONT, Drawing, Group, LEAST_FONT, NOTE_FONT, Point, Shape, Size, Target, Text, measure};
use crate::estimate::{CATALOGUE, Kind};
use crate::scene::StrategyResult;
use crate::strategy::Choice;
use crate::text::{counted, grouped, in_thousands};

const HEIGHT: f64 = 30.0;
const BUTTON: f64 = 15.0;
/// A box has room for this many pops from the start, so that nothing moves when they are counted.
const MANY_POPS: usize = 888_000;

/// How much a box says. The first that fits is used.
#[derive(Clone, Copy)]
enum Form {
    WithSummary,
    Plain,
    Tight,
}

impl Form {
    /// The two lines of a box, each with its size of type. `pops` is `Err` with what to say in place of a number.
    fn lines(self, kind: &Kind, pops: Result<usize, &str>) -> [(String, f64); 2] {
        let name = kind.name.to_uppercase();
        let write = |number: fn(usize) -> String| pops.map_or_else(str::to_owned, number);
        match self {
            Self::WithSummary => [
                (format!("{name}: {}", write(|pops| counted(pops, "pop"))), CHIP_FONT),
                (kind.summary.into(), NOTE_FONT),
            ],
            Self::Plain => [(name, CHIP_FONT), (write(grouped), NOTE_FONT)],
            Self::Tight => [(name, LEAST_FONT), (pops.map_or("…".into(), in_thousands), NOTE_FONT)],
        }
    }

    fn width(self, kind: &Kind) -> f64 {
        let [first, second] = self.lines(kind, Ok(MANY_POPS)).map(|(line, font)| measure::text(&line, font));
        first.max(second) + if matches!(self, Self::Tight) { 3.0 } else { 10.0 }
    }

    /// The room for a box and its button before the first column and after the last, and the least from one to the next.
    fn margins_and_pitch(self) -> (f64, f64, f64) {
        let outermost = |column: u8| {
            let kinds = CATALOGUE.iter().filter(|kind| kind.place.0 == column);
            kinds.map(|kind| self.width(kind) / 2.0 + 1.0).fold(0.0, f64::max)
        };
        let mut pitch: f64 = 0.0;
        for left in &CATALOGUE {
            for right in
                CATALOGUE.iter().filter(|each| each.place.1 == left.place.1 && each.place.0 > left.place.0)
            {
                let needed = self.width(left).midpoint(self.width(right)) + BUTTON + 1.0;
                pitch = pitch.max(needed / f64::from(right.place.0 - left.place.0));
            }
        }
        (outermost(0), outermost(last_place().0) + BUTTON, pitch)
    }

    fn least_size(self) -> Size {
        let (before, after, pitch) = self.margins_and_pitch();
        let (column, row) = last_place();
        Size {
            width: before + pitch * f64::from(column) + after,
            height: f64::from(row + 1) * (HEIGHT + 1.0),
        }
    }
}

fn last_place() -> (u8, u8) {
    CATALOGUE.iter().fold((0, 0), |(x, y), kind| (kind.place.0.max(x), kind.place.1.max(y)))
}

/// `chosen` are the parts of the current join. `results` may lack the estimates that are still running.
pub fn lattice(chosen: &[&str], results: &[StrategyResult], room: Size) -> Drawing {
    let fitting =
        [Form::WithSummary, Form::Plain].into_iter().find(|form| form.least_size().width <= room.width);
    let form = fitting.unwrap_or(Form::Tight);
    let scale = form.least_size().times(1.1).enlargement(room);
    let size = room.times(1.0 / scale).at_least(form.least_size());
    let (before, after, _) = form.margins_and_pitch();
    let (columns, rows) = (f64::from(last_place().0), f64::from(last_place().1));
    let centre = |kind: &Kind| {
        let x = before + f64::from(kind.place.0) * (size.width - before - after) / columns;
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
        let pops = found.map_or(Err("…"), |result| result.pops.ok_or("too large"));
        groups.extend(node(kind, centre(kind), form, chosen, pops));
    }
    Drawing { size, scale, groups, ..Drawing::default() }
}

fn node(kind: &Kind, centre: Point, form: Form, chosen: &[&str], pops: Result<usize, &str>) -> [Group; 2] {
    let name = kind.name.to_uppercase();
    let is_chosen = chosen.contains(&kind.name);
    let needs = pops.map_or_else(str::to_owned, |pops| counted(pops, "pop"));
    let width = form.width(kind);
    let mut shapes = vec![Shape::Box { centre, size: Size { width, height: HEIGHT }, radius: 6.0 }];
    for ((line, font), dy) in form.lines(kind, pops).into_iter().zip([-6.0, 7.0]) {
        shapes.push(Shape::Text(Text::new(line, Point::new(centre.x, centre.y + dy), font)));
    }
    let estimate = Group {
        class: if is_chosen { "estimate current" } else { "estimate" }.into(),
        target: Some((
            Target::Strategy(Choice::a_star(&[kind.name])),
            format!("Use {name}, {}: {needs}", kind.summary),
        )),
        shapes,
    };
    if chosen.iter().all(|other| *other == kind.name) {
        // Every node keeps its place among the groups, and so keeps the focus when it is chosen.
        return [estimate, Group::new("round", Vec::new())];
    }
    let (sign, verb) = if is_chosen { ("−", "Drop") } else { ("+", "Join") };
    let at = Point::new(centre.x + width.midpoint(BUTTON), centre.y);
    [estimate, Group::round_button(sign, at, Target::Join(kind.name), format!("{verb} {name}"))]
}
