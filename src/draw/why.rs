//! The inspector's picture: an item as a triangle over its words, with each term of its priority on what it looks at.

use super::{Drawing, Group, NOTE_FONT, Point, Scale, Shape, Size, Text, measure};
use crate::scene::{Inspection, Scene};
use crate::search::{Reach, Role, Term};
use crate::text::counted;

const WIDTH: f64 = 360.0;
/// The edges of the earlier words, the word before, the item's own words, the word after and the later words.
const FENCES: [f64; 6] = [2.0, 46.0, 112.0, 248.0, 314.0, 358.0];
const FONT: f64 = 11.0;
const ROW: f64 = 19.0;

/// The two factors of a lexicalised search look at the same words, so the picture has their sums.
fn merged(terms: &[Term]) -> Vec<Term> {
    let is_pair = |a: &Term, b: &Term| a.role == b.role && a.reach == b.reach && a.role != Role::Length;
    let sum = |same: &[Term]| {
        let name = match same[0].name.rsplit_once(' ') {
            Some(("rules" | "links", side)) => side.replace("outside", "estimate"),
            _ => same[0].name.clone(),
        };
        Term { name, value: same.iter().map(|term| term.value).sum(), ..same[0].clone() }
    };
    terms.chunk_by(is_pair).map(sum).collect()
}

pub fn why(scene: &Scene, Inspection { chip, .. }: &Inspection, terms: &[Term], scale: Scale) -> Drawing {
    let (item, length, middle) = (chip.item, scene.words.len(), WIDTH / 2.0);
    let terms = &merged(terms);
    let around = terms.iter().find(|term| term.reach == Reach::Around);
    let (peak, floor) = if around.is_some() { (34.0, 84.0) } else { (10.0, 56.0) };
    let write = |term: &Term| format!("{} {}", scale.name(&term.name), scale.write(term.value));
    let label = |role: Role, text: Text| Group::text(&format!("term-name {}", role.class()), text);
    let triangle = |class: &str, (left, right): (f64, f64), top: f64| {
        Group::new(class, vec![Shape::Fill(format!("M{left},{floor}L{middle},{top}L{right},{floor}z"))])
    };
    let mut groups = Vec::new();
    if let Some(term) = around {
        let base =
            (FENCES[if item.start() > 0 { 0 } else { 2 }], FENCES[if item.end() < length { 5 } else { 3 }]);
        let bound = scale.name(&term.name);
        groups.push(triangle("region outside", base, 2.0));
        for (text, y) in [(bound, 12.0), (scale.write(term.value), 26.0)] {
            groups.push(label(Role::Outside, Text::new(text, Point::new(WIDTH - 4.0, y), FONT).ending()));
        }
    }
    groups.push(triangle("region inside", (FENCES[2], FENCES[3]), peak));
    let name = [measure::shortened(&chip.short(), 14)];
    groups.push(Group::new(
        format!("item {}", chip.standing.class()),
        super::labelled_box(&name, Point::new(middle, peak)),
    ));

    let word = |class: &str, text: &str, (from, to): (usize, usize)| {
        let text = measure::fitted(text, FONT, FENCES[to] - FENCES[from] - 4.0);
        Group::text(class, Text::new(text, Point::new(FENCES[from].midpoint(FENCES[to]), floor + 10.0), FONT))
    };
    groups.push(word("word strong", &scene.words_of(item, 3), (2, 3)));
    let sides = [
        (item.start().checked_sub(1), item.start(), (0, 1), (1, 2), "start"),
        (Some(item.end()), length - item.end(), (4, 5), (3, 4), "end"),
    ];
    for (neighbour, count, far, near, edge) in sides {
        if around.is_some() {
            groups.push(word("note", &counted(count, "word"), (far.0.min(near.0), far.1.max(near.1))));
        } else {
            groups.push(match neighbour.and_then(|position| scene.words.get(position)) {
                Some(next) => word("word", &next.text, near),
                None => word("note", &format!("({edge})"), near),
            });
            groups.extend((count > 1).then(|| word("note", "…", far)));
        }
    }

    // The other terms hang under their words, each in the first row that has room.
    let mut rows: Vec<Vec<(f64, f64)>> = Vec::new();
    for term in terms {
        let (from, to) = match (term.reach, term.role) {
            (Reach::Around, _) => continue,
            (Reach::Label, role) => {
                let at = Point::new(middle + measure::chip(&name).width / 2.0 + 6.0, peak);
                groups.push(label(role, Text::new(write(term), at, FONT).starting()));
                continue;
            }
            (_, Role::Inside) => {
                groups.push(label(
                    Role::Inside,
                    Text::new(write(term), Point::new(middle, floor - 9.0), NOTE_FONT),
                ));
                continue;
            }
            (Reach::Own, _) => (2, 3),
            (Reach::Before, _) => (1, 2),
            (Reach::After, _) => (3, 4),
            (Reach::AllBefore, _) => (0, 2),
            (Reach::Prefix, _) => (0, 3),
            (Reach::Sentence, _) => (0, 5),
        };
        let (left, right) = (FENCES[from] + 3.0, FENCES[to] - 3.0);
        let half = (right - left).max(measure::text(&write(term), FONT)) / 2.0;
        let taken = (left.midpoint(right) - half, left.midpoint(right) + half);
        let is_free =
            |row: &Vec<(f64, f64)>| row.iter().all(|other| other.1 <= taken.0 || taken.1 <= other.0);
        let row = rows.iter().position(is_free).unwrap_or(rows.len());
        rows.resize(rows.len().max(row + 1), Vec::new());
        rows[row].push(taken);
        let y = floor + 18.0 + row as f64 * ROW;
        groups.push(Group::new(
            format!("brace {}", term.role.class()),
            vec![Shape::Line(format!("M{left},{y}v4H{right}v-4"))],
        ));
        groups
            .push(label(term.role, Text::new(write(term), Point::new(left.midpoint(right), y + 12.0), FONT)));
    }
    let size = Size { width: WIDTH, height: floor + 19.0 + rows.len() as f64 * ROW };
    Drawing { size, scale: 1.0, groups, ..Drawing::default() }
}
