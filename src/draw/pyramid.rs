//! A small chart: every item in its cell, in a place that it keeps from step to step.

use super::words::{self, FENCE_ROW};
use super::{
    CHIP_FONT, CHIP_HEIGHT, Drawing, Group, NOTE_FONT, Point, Scale, Shape, Size, Text, in_difference,
    measure,
};
use crate::scene::{Cell, Chip, Kind, Scene, Share, Standing, posterior_shade};
use crate::text::percent;

const MARGIN: f64 = 8.0;
const GAP: f64 = 3.0;
const SCORE_WIDTH: f64 = 36.0;
const SCORE_HEIGHT: f64 = 13.0;
const WORD_ROW: f64 = CHIP_HEIGHT + 5.0;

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

    fn entry(self, chip: &Chip) -> Size {
        let Size { width, height } = measure::chip(&lines(chip, self));
        match self.of(chip) {
            Self::Below => Size { width: width.max(SCORE_WIDTH + 6.0), height: height + SCORE_HEIGHT + GAP },
            Self::Beside => Size { width: width + SCORE_WIDTH, height: height + GAP },
            Self::Hidden => Size { width, height: height + GAP },
        }
    }

    fn contents(self, cell: &Cell) -> Size {
        let sizes = cell.entries.iter().map(|(chip, _)| self.entry(chip));
        sizes.fold(Size::default(), |all, one| Size {
            width: all.width.max(one.width),
            height: all.height + one.height,
        })
    }
}

/// The least room that the pyramid needs.
struct Plan {
    scores: Scores,
    column: f64,
    /// By width of span, from 1.
    rows: Vec<f64>,
    /// Long words take turns in two rows.
    staggered: bool,
    footer: f64,
}

impl Plan {
    fn new(scene: &Scene, scores: Scores, staggered: bool) -> Self {
        let mut rows = vec![CHIP_HEIGHT + 2.0 * GAP; scene.words.len()];
        let mut column = measure::text(&format!("goal: {}", scene.goal), NOTE_FONT) + GAP;
        for cell in &scene.cells {
            let contents = scores.contents(cell);
            let row = &mut rows[cell.end - cell.start - 1];
            *row = row.max(contents.height + 2.0 * GAP);
            column = column.max(contents.width + 2.0 * GAP);
        }
        let widths: Vec<f64> =
            scene.words.iter().map(|word| word_width(&word.text, &word.terminal)).collect();
        let apart = if staggered { 2 } else { 1 };
        let crowding =
            widths.windows(apart + 1).map(|near| f64::midpoint(near[0], near[apart]) / apart as f64);
        let ends = [widths[0], widths[widths.len() - 1]].map(|width| width - 2.0 * MARGIN);
        let column = crowding.chain(ends).fold(column, f64::max);
        let word_rows = apart as f64 * if scene.tagged { 2.0 } else { 1.0 };
        Self { scores, column, rows, staggered, footer: word_rows * WORD_ROW + FENCE_ROW + GAP }
    }

    fn size(&self) -> Size {
        let width = self.column * self.rows.len() as f64 + 2.0 * MARGIN;
        Size { width, height: self.rows.iter().sum::<f64>() + self.footer }
    }
}

fn word_width(text: &str, terminal: &Chip) -> f64 {
    measure::chip(&[terminal.short()]).width.max(measure::text(text, CHIP_FONT)) + GAP
}

pub fn pyramid(scene: &Scene, room: Size, scale: Scale) -> Drawing {
    let fit = |plan: &Plan| (room.width / plan.size().width).min(room.height / plan.size().height);
    let choices = [Scores::Below, Scores::Beside, Scores::Hidden]
        .into_iter()
        .flat_map(|scores| [(scores, false), (scores, true)]);
    let plans = choices.map(|(scores, staggered)| Plan::new(scene, scores, staggered));
    let plan =
        plans.reduce(|best, next| if fit(&best) >= 0.9 || fit(&best) >= fit(&next) { best } else { next });
    let mut plan = plan.expect("there are choices");
    let zoom = room.scale_for(plan.size(), Size { width: 500.0, height: 440.0 });
    let (least, size) = (plan.size(), room.times(1.0 / zoom).at_least(plan.size()));
    let length = scene.words.len();
    plan.column += ((size.width - least.width) / length as f64).min(30.0);
    let spare = ((size.height - least.height) / length as f64).min(30.0);
    plan.rows.iter_mut().for_each(|row| *row += spare);

    let size = plan.size();
    let x = |fencepost: f64| MARGIN + fencepost * plan.column;
    let mut drawing = Drawing { size, scale: zoom, ..Drawing::default() };
    let mut bottom = size.height - plan.footer;
    for (width, &height) in (1..).zip(&plan.rows) {
        for start in 0..=length - width {
            let centre = Point::new(x(start as f64 + width as f64 / 2.0), bottom - height / 2.0);
            let cell = scene.cells.iter().find(|cell| (cell.start, cell.end) == (start, start + width));
            let has = |wanted: &dyn Fn(&Chip) -> bool| {
                cell.is_some_and(|cell| cell.entries.iter().any(|entry| wanted(&entry.0)))
            };
            let popped = scene.difference().is_none() && has(&|chip| chip.standing == Standing::JustPopped);
            let frame = Shape::Box {
                centre,
                size: Size { width: plan.column - GAP, height: height - GAP },
                radius: 5.0,
            };
            let likeliest = scene.layer().and_then(|layer| {
                layer.iter().find(|each| (each.item.start(), each.item.end()) == (start, start + width))
            });
            let tint = likeliest.map_or(if popped { " lit" } else { "" }.to_owned(), |posterior| {
                format!(" tint-{}", posterior_shade(posterior.share))
            });
            drawing.groups.push(Group::new(format!("cell{tint}"), vec![frame]));
            drawing.focus = drawing.focus.or(popped.then_some(centre));
            if width == length && !has(&|chip| is_shown(scene, chip)) {
                drawing
                    .groups
                    .push(Group::text("note", Text::new(format!("goal: {}", scene.goal), centre, NOTE_FONT)));
            }
            if let Some(cell) = cell {
                // The lowest row is filled from its floor, so that each word's first label stands next to it.
                let floor = if width == 1 {
                    bottom - GAP
                } else {
                    centre.y + plan.scores.contents(cell).height / 2.0
                };
                entries(scene, cell, Point::new(centre.x, floor), plan.scores, scale, &mut drawing.groups);
            }
        }
        bottom -= height;
    }
    let top = size.height - plan.footer + GAP;
    let tagged = scene.tagged;
    for (position, word) in scene.words.iter().enumerate() {
        let row = if plan.staggered { (position % 2) as f64 * if tagged { 2.0 } else { 1.0 } } else { 0.0 };
        let at = Point::new(x(position as f64 + 0.5), top + (row + 0.5) * WORD_ROW);
        drawing.groups.push(item(scene, &word.terminal, at, plan.scores));
        if tagged {
            drawing.groups.push(words::caption(
                scene,
                position,
                &word.text,
                Point::new(at.x, at.y + WORD_ROW),
            ));
        }
    }
    drawing.groups.extend(words::fenceposts(
        (0..=length).map(|post| (post, x(post as f64))),
        size.height - FENCE_ROW / 2.0,
    ));
    drawing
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
        top -= scores.entry(chip).height;
        if !is_shown(scene, chip) {
            continue;
        }
        let (size, scores) = (measure::chip(&lines(chip, scores)), scores.of(chip));
        let shift = if scores == Scores::Beside { SCORE_WIDTH / 2.0 } else { 0.0 };
        let at = Point::new(centre.x - shift, top + size.height / 2.0);
        groups.push(item(scene, chip, at, scores));
        let (place, room) = match scores {
            Scores::Below => {
                (Point::new(at.x, top + size.height + SCORE_HEIGHT / 2.0 + 1.0), SCORE_WIDTH + 6.0)
            }
            Scores::Beside => (Point::new(centre.x + size.width / 2.0 + 1.0, at.y), SCORE_WIDTH - 3.0),
            Scores::Hidden => continue,
        };
        if let Some((note, class)) = note(scene, chip, *inside, scale) {
            let squeeze = (measure::text(&note, NOTE_FONT) > room + 3.0).then_some(room);
            groups.push(Group::text(class, Text { squeeze, ..Text::new(note, place, NOTE_FONT) }));
        }
    }
}
