//! A small chart: every item in its cell, in a place that it keeps from step to step.

use super::frame::Frame;
use super::words::Words;
use super::{
    CHIP_HEIGHT, Drawing, Group, LEAST_FONT, NOTE_FONT, Point, Scale, Shape, Size, Target, Text,
    in_difference, measure,
};
use crate::scene::{Cell, Chip, Kind, Scene, Share, Standing, posterior_shade};
use crate::text::percent;

const GAP: f64 = 3.0;
const SCORE_HEIGHT: f64 = 13.0;
/// A cell grows by at most this much beyond what it needs.
const MOST_SPARE: f64 = 30.0;

/// A score has the same room at every step, so that nothing moves when it changes.
fn score_width(scale: Scale) -> f64 {
    if scale == Scale::Probability { 58.0 } else { 40.0 }
}

/// Where an item's inside score goes. The first that fits is used.
#[derive(Clone, Copy, PartialEq)]
enum Scores {
    Below,
    Beside,
    Hidden,
}

/// A dotted rule takes two lines, and so does a phrase with its head word, to keep the cells narrow. Picky has too many for that, and a chart
/// without room for scores has none for the children either.
fn lines(chip: &Chip, scores: Scores) -> Vec<String> {
    match chip.brief().split_once(" • ") {
        Some((found, needed)) if chip.kind == Kind::Dotted && scores != Scores::Hidden => {
            vec![found.to_owned(), format!("• {needed}")]
        }
        _ => chip.in_lines(),
    }
}

impl Scores {
    /// There is no room beside a dotted rule, so its score goes below.
    fn of(self, chip: &Chip) -> Self {
        if self == Self::Beside && chip.kind == Kind::Dotted { Self::Below } else { self }
    }

    fn entry(self, chip: &Chip, scale: Scale) -> Size {
        let Size { width, height } = measure::chip(&lines(chip, self));
        match self.of(chip) {
            Self::Below => Size { width: width.max(score_width(scale)), height: height + SCORE_HEIGHT + GAP },
            Self::Beside => Size { width: width + score_width(scale), height: height + GAP },
            Self::Hidden => Size { width, height: height + GAP },
        }
    }

    fn contents(self, cell: &Cell, scale: Scale) -> Size {
        let sizes = cell.entries.iter().map(|(chip, _)| self.entry(chip, scale));
        sizes.fold(Size::default(), |all, one| Size {
            width: all.width.max(one.width),
            height: all.height + one.height,
        })
    }
}

struct Plan {
    scores: Scores,
    words: Words,
    frame: Frame,
    /// The height of the cells of each width of span, from 1.
    rows: Vec<f64>,
    enlargement: f64,
}

impl Plan {
    /// `None` if the cells do not fit in the room.
    fn new(scene: &Scene, scores: Scores, scale: Scale, room: Size) -> Option<Self> {
        let length = scene.words.len() as f64;
        let mut rows = vec![CHIP_HEIGHT + GAP; scene.words.len()];
        let mut column = measure::text(&goal(scene), NOTE_FONT) + GAP;
        for cell in &scene.cells {
            let contents = scores.contents(cell, scale);
            let row = &mut rows[cell.end - cell.start - 1];
            *row = row.max(contents.height + GAP);
            column = column.max(contents.width + GAP);
        }
        let height: f64 = rows.iter().sum();
        let mut words = Words::of(scene, false);
        for entry in &mut words.entries {
            entry.least = column / LEAST_FONT;
        }
        let most = Size { width: column + MOST_SPARE, height: height + MOST_SPARE * length };
        let ample = Size { width: most.width * length, height: height + 60.0 };
        for enlargement in [ample.at_least(Size { width: 500.0, height: 440.0 }).enlargement(room), 1.0] {
            let room = room.times(1.0 / enlargement);
            let frame = words.frame(room, most);
            if !frame.is_turned && frame.size.excess(room) <= 1.0 && frame.reach >= height {
                let rows = rows.iter().map(|row| row + (frame.reach - height) / length).collect();
                return Some(Self { scores, words, frame, rows, enlargement });
            }
        }
        None
    }
}

fn goal(scene: &Scene) -> String {
    format!("goal: {}", scene.goal)
}

/// `None` if there is no room for every item, even without its score.
pub fn pyramid(scene: &Scene, room: Size, scale: Scale) -> Option<Drawing> {
    let choices = [Scores::Below, Scores::Beside, Scores::Hidden];
    let Plan { scores, words, frame, rows, enlargement } =
        choices.into_iter().find_map(|scores| Plan::new(scene, scores, scale, room))?;
    let mut drawing = Drawing { size: frame.size, scale: enlargement, ..Drawing::default() };
    let (length, mut bottom) = (scene.words.len(), frame.reach);
    for (width, &height) in (1..).zip(&rows) {
        for (start, end) in (0..).zip(width..=length) {
            let centre = Point::new(frame.middle(start, end), bottom - height / 2.0);
            let cell = scene.cells.iter().find(|cell| (cell.start, cell.end) == (start, end));
            let chips = || cell.iter().flat_map(|cell| &cell.entries).map(|entry| &entry.0);
            let is_popped =
                scene.difference().is_none() && chips().any(|chip| chip.standing == Standing::JustPopped);
            let size = Size { width: frame.narrowest() - 2.0, height: height - 2.0 };
            let class = cell_class(scene, (start, end), is_popped);
            let target = Some((Target::Cell(start, end), format!("Cell {start}–{end}")));
            drawing.groups.push(Group {
                class,
                target,
                shapes: vec![Shape::Box { centre, size, radius: 5.0 }],
            });
            if is_popped {
                drawing.focus = Some(centre);
            }
            if width == length && !chips().any(|chip| is_shown(scene, chip)) {
                drawing.groups.push(Group::text("note", Text::new(goal(scene), centre, NOTE_FONT)));
            }
            if let Some(cell) = cell {
                // The lowest row is filled from its floor, so that each word's first label stands next to it.
                let contents = scores.contents(cell, scale).height;
                let floor = if width == 1 { bottom - GAP / 2.0 } else { centre.y + contents / 2.0 };
                entries(scene, cell, Point::new(centre.x, floor), scores, scale, &mut drawing.groups);
            }
        }
        bottom -= height;
    }
    drawing.groups.extend(words.draw(&frame));
    drawing.words = vec![words.places(&frame)];
    Some(drawing)
}

fn cell_class(scene: &Scene, span: (usize, usize), is_popped: bool) -> String {
    let mut layer = scene.layer().into_iter().flatten();
    match layer.find(|each| (each.item.start(), each.item.end()) == span) {
        Some(likeliest) => format!("cell tint-{}", posterior_shade(likeliest.share)),
        None if is_popped => "cell lit".into(),
        None => "cell".into(),
    }
}

fn item(scene: &Scene, chip: &Chip, centre: Point, scores: Scores) -> Group {
    let mut group = Group::chip(chip, &lines(chip, scores), centre, &scene.marking);
    if chip.kind == Kind::Prediction {
        group.class += " predicted";
    }
    in_difference(scene, chip, group)
}

fn posterior(scene: &Scene, chip: &Chip) -> Option<f64> {
    scene.layer().map(|layer| layer.iter().find(|each| each.item == chip.item).map_or(0.0, |each| each.share))
}

fn is_shown(scene: &Scene, chip: &Chip) -> bool {
    match scene.difference() {
        Some(difference) => difference.of(chip.item) != (Share::Neither, false),
        None => chip.standing != Standing::Unbuilt || posterior(scene, chip).is_some_and(|share| share > 0.0),
    }
}

/// What is written by an item, with its class.
fn note(scene: &Scene, chip: &Chip, inside: f64, scale: Scale) -> Option<(String, &'static str)> {
    match (scene.difference(), posterior(scene, chip)) {
        (Some(difference), _) => Some((difference.name(difference.of(chip.item).0), "note")),
        (None, Some(share)) => (chip.kind != Kind::Dotted).then(|| (percent(share), "note strong")),
        (None, None) => Some((scale.write(inside), "note")),
    }
}

/// Stacks a cell's items upwards from `centre`, leaving the places of those not yet built.
fn entries(scene: &Scene, cell: &Cell, centre: Point, scores: Scores, scale: Scale, groups: &mut Vec<Group>) {
    let mut top = centre.y + GAP / 2.0;
    for (chip, inside) in &cell.entries {
        top -= scores.entry(chip, scale).height;
        if !is_shown(scene, chip) {
            continue;
        }
        let (size, scores) = (measure::chip(&lines(chip, scores)), scores.of(chip));
        let shift = if scores == Scores::Beside { score_width(scale) / 2.0 } else { 0.0 };
        let at = Point::new(centre.x - shift, top + size.height / 2.0);
        groups.push(item(scene, chip, at, scores));
        let place = match scores {
            Scores::Below => Point::new(at.x, top + size.height + SCORE_HEIGHT / 2.0 + 1.0),
            Scores::Beside => Point::new(centre.x + size.width / 2.0 + 1.0, at.y),
            Scores::Hidden => continue,
        };
        if let Some((note, class)) = note(scene, chip, *inside, scale) {
            groups.push(Group::text(class, Text::new(note, place, NOTE_FONT)));
        }
    }
}
