//! How far each waiting item is behind the first, and the agenda as a drawing for export. The page has it as a list.

use super::{CHIP_FONT, Drawing, Group, NOTE_FONT, Point, Scale, Shape, Size, Text, measure};
use crate::scene::{Row, Scene};
use crate::search::{Explanation, Role, Term};
use crate::text::grouped;

const ROW: f64 = 25.0;
const BAR: Size = Size { width: 120.0, height: 10.0 };
const COLUMN: f64 = 76.0;

impl Role {
    pub fn class(self) -> &'static str {
        match self {
            Self::Inside => "inside",
            Self::Outside => "outside",
            Self::Length => "length",
        }
    }
}

impl Row {
    /// The terms of its priority, if that is a sum.
    pub fn terms(&self) -> &[Term] {
        self.explanation.terms()
    }

    /// Its priority, or its place if the order has no scores.
    pub fn written(&self, scale: Scale) -> String {
        match self.explanation {
            Explanation::Order(_) => format!("#{}", grouped(self.rank)),
            _ => scale.write(self.priority),
        }
    }
}

/// How far each row is behind the first, as a share of the greatest such gap. Whole priorities would all look alike.
pub fn lags(rows: &[Row]) -> Vec<f64> {
    let gap = |row: &Row| match row.explanation {
        Explanation::Order(_) => 0.0,
        _ => rows[0].priority - row.priority,
    };
    let greatest = rows.iter().map(gap).filter(|gap| gap.is_finite()).fold(1e-6, f64::max);
    // Two infinite priorities have no gap, and `max` turns their NaN into 0.
    rows.iter().map(|row| gap(row).max(0.0).min(greatest) / greatest).collect()
}

pub fn agenda(scene: &Scene, scale: Scale) -> Drawing {
    let rows = &scene.agenda.head;
    let label = |row: &Row| [format!("{} {}", row.chip.brief(), row.chip.span())];
    let left = rows.iter().map(|row| measure::chip(&label(row)).width).fold(60.0, f64::max);
    let columns = rows.iter().map(Row::terms).max_by_key(|terms| terms.len()).unwrap_or_default();
    let at = |column: usize, line: usize| {
        Point::new(left + (column + 1) as f64 * COLUMN, (line as f64 + 0.5) * ROW)
    };
    let note = |text: &str, at: Point| Text::new(text, at, NOTE_FONT);
    let bars = at(columns.len(), 0).x + 12.0;

    let title = format!("{} waiting, next on top", grouped(scene.agenda.waiting));
    let mut groups =
        vec![Group::text("title", Text::new(title, Point::new(0.0, ROW / 2.0), CHIP_FONT).starting())];
    for (column, name) in columns.iter().map(|term| &*term.name).chain(["priority"]).enumerate() {
        groups.push(Group::text("note", note(&scale.name(name), at(column, 1)).ending()));
    }
    groups.push(Group::text("note", note("behind the first", Point::new(bars, at(0, 1).y)).starting()));
    for ((row, lag), line) in rows.iter().zip(lags(rows)).zip(2..) {
        let y = at(0, line).y;
        let centre = Point::new(measure::chip(&label(row)).width / 2.0 + 1.0, y);
        groups.push(Group::chip(&row.chip, &label(row), centre, &scene.marking));
        for (column, heading) in columns.iter().enumerate() {
            if let Some(term) = row.terms().iter().find(|term| term.name == heading.name) {
                groups.push(Group::text("note", note(&scale.write(term.value), at(column, line)).ending()));
            }
        }
        groups.push(Group::text(
            "title",
            Text::new(row.written(scale), at(columns.len(), line), CHIP_FONT).ending(),
        ));
        let corner = Point::new(bars + lag * BAR.width, y + BAR.height / 2.0);
        groups.push(Group::new(
            "term whole",
            vec![Shape::between(Point::new(bars, y - BAR.height / 2.0), corner)],
        ));
    }
    let (rest, mut lines) = (scene.agenda.waiting - rows.len(), rows.len() + 2);
    if rest > 0 {
        let more = note(&format!("and {} more", grouped(rest)), Point::new(0.0, at(0, lines).y));
        groups.push(Group::text("note", more.starting()));
        lines += 1;
    }
    let size = Size { width: bars + BAR.width, height: lines as f64 * ROW };
    Drawing { size, scale: 1.5, groups, ..Drawing::default() }
}
