//! The agenda as a drawing, for export. The page has it as a list.

use super::{Bar, CHIP_FONT, Drawing, Group, NOTE_FONT, Point, Scale, Shape, Size, Text, bars, measure};
use crate::scene::{Row, Scene};
use crate::text::grouped;

const ROW: f64 = 25.0;
const BAR: Size = Size { width: 240.0, height: 12.0 };
const SCORE: f64 = 70.0;

pub fn agenda(scene: &Scene, scale: Scale) -> Drawing {
    let rows = &scene.agenda.head;
    let label = |row: &Row| [format!("{} {}", row.chip.brief(), row.chip.span())];
    let left = rows.iter().map(|row| measure::chip(&label(row)).width).fold(60.0, f64::max) + 14.0;
    let (bars, width) = (bars(rows), left + BAR.width + SCORE);
    let y = |line: usize| (line as f64 + 0.5) * ROW;
    let title = format!("{} waiting, next on top", grouped(scene.agenda.waiting));
    let mut groups =
        vec![Group::text("title", Text::new(title, Point::new(0.0, y(0)), CHIP_FONT).starting())];
    let mut x = 0.0;
    for piece in Bar::key(&bars) {
        let swatch = Shape::between(Point::new(x, y(1) - 5.0), Point::new(x + 10.0, y(1) + 5.0));
        groups.push(Group::new(format!("term {}", piece.class), vec![swatch]));
        groups.push(Group::text(
            "note",
            Text::new(&piece.name, Point::new(x + 14.0, y(1)), NOTE_FONT).starting(),
        ));
        x += 24.0 + measure::text(&piece.name, NOTE_FONT);
    }
    for ((row, bar), y) in rows.iter().zip(&bars).zip((2..).map(y)) {
        let centre = Point::new(measure::chip(&label(row)).width / 2.0 + 1.0, y);
        groups.push(Group::chip(&row.chip, &label(row), centre, &scene.marking));
        let x = |share: f64| left + share * BAR.width;
        for piece in &bar.pieces {
            let (top, bottom) = (y - BAR.height / 2.0, y + BAR.height / 2.0);
            let (top, bottom) = match (bar.is_two_way(), piece.credit) {
                (false, _) => (top, bottom),
                (true, false) => (top, y - 0.5),
                (true, true) => (y + 0.5, bottom),
            };
            let shape = Shape::between(Point::new(x(piece.from), top), Point::new(x(piece.to), bottom));
            groups.push(Group::new(format!("term {}", piece.class), vec![shape]));
        }
        let tick = Shape::Line(format!("M{}v16", Point::new(x(bar.tick), y - 8.0)));
        groups.extend((!bar.pieces.is_empty()).then(|| Group::new("rule strong", vec![tick])));
        let score =
            if bar.pieces.is_empty() { format!("#{}", grouped(row.rank)) } else { scale.write(row.priority) };
        groups.push(Group::text("word", Text::new(score, Point::new(width, y), CHIP_FONT).ending()));
    }
    let rest = scene.agenda.waiting - rows.len();
    let more =
        Text::new(format!("and {} more", grouped(rest)), Point::new(0.0, y(rows.len() + 2)), NOTE_FONT);
    groups.extend((rest > 0).then(|| Group::text("note", more.starting())));
    let height = (rows.len() + 2 + usize::from(rest > 0)) as f64 * ROW;
    Drawing { size: Size { width: width.max(x), height }, scale: 1.5, groups, ..Drawing::default() }
}
