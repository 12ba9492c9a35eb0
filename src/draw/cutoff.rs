//! Every item hangs from a score of 0 by its inside score and its estimate. A line marks the best parse.

use super::axis::Axis;
use super::{Drawing, Group, NOTE_FONT, Point, Scale, Shape, Size, Target, Text, glyph, measure};
use crate::scene::{Cutoff, Histogram, Kind, Mark, Marking, Stem};
use crate::sort::Sort;
use crate::text::grouped;

const LEFT: f64 = 62.0;
/// A label has two lines: its item, and its span.
const LABEL_LINE: f64 = 12.0;
const STAR_ROW: f64 = 16.0;

/// The width of the density of the items that have no stem.
const REST: f64 = 110.0;

pub fn cutoff(cutoff: &Cutoff, marking: &Marking, scale: Scale, room: Size) -> Drawing {
    let count = cutoff.stems.len().max(1) as f64;
    let is_whole = cutoff.items() == cutoff.stems.len();
    let rest = if is_whole { 0.0 } else { REST };
    let least = Size { width: LEFT + rest + count * 0.3, height: 140.0 };
    let zoom = least.at_least(Size { width: 800.0, height: 400.0 }).enlargement(room);
    let size = room.times(1.0 / zoom).at_least(least);
    let column = (size.width - LEFT - rest) / count;
    let place = |index: usize| LEFT + (index as f64 + 0.5) * column;
    let (labels, labels_height) = labels(cutoff, marking, place, size.width - rest);
    let top = labels_height + STAR_ROW;
    let y = Axis { values: range(cutoff), pixels: (size.height - 12.0, top), logarithmic: false };

    let mut groups = backdrop(cutoff, y, scale, size);
    groups.extend(
        cutoff
            .rest
            .iter()
            .flat_map(|rest| density(rest, cutoff.items() - cutoff.stems.len(), y, size.width - REST + 8.0)),
    );
    groups.extend(labels);
    for (index, stem) in cutoff.stems.iter().enumerate() {
        let x = place(index);
        let bar = |class: &str, from: f64, to: f64, share: f64| {
            let half = (column * share).min(7.0);
            Group::new(
                class,
                vec![Shape::between(Point::new(x - half, y.at(from)), Point::new(x + half, y.at(to)))],
            )
        };
        groups.push(bar("term inside", 0.0, stem.inside, 0.26));
        groups.push(bar(
            if column >= 12.0 { "term outside" } else { "term outside thin" },
            stem.inside,
            stem.priority,
            0.22,
        ));
        groups.extend(stem.needed.then(|| glyph(Mark::FirstParse, Point::new(x, top - STAR_ROW / 2.0))));
        let (end, side) = (Point::new(x, y.at(stem.priority)), (column * 0.85).min(15.0));
        let dot = |centre| {
            vec![Shape::Box { centre, size: Size { width: side, height: side.max(6.0) }, radius: side / 2.0 }]
        };
        let description = format!(
            "{}, priority {}",
            stem.chip.describe(),
            scale.write(stem.worse.unwrap_or(stem.priority))
        );
        // The best way to build it is then still missing, and the search holds a lower one.
        groups.extend(stem.worse.map(|_| Group::new("item dot unbuilt", dot(end))));
        groups.push(Group {
            class: format!(
                "item dot {}{}",
                marking.classes(&stem.chip),
                if stem.worse.is_some() { " worse" } else { "" }
            ),
            target: is_whole.then(|| (Target::Item(stem.chip.clone()), description)),
            shapes: dot(stem.worse.map_or(end, |worse| Point::new(x, y.at(worse)))),
        });
        if stem.priority < y.values.0 {
            groups.push(Group::new(
                "term outside",
                vec![Shape::Fill(format!("M{}h8l-4,5z", Point::new(x - 4.0, end.y + side / 2.0)))],
            ));
        }
    }
    Drawing { size, scale: zoom, groups, ..Drawing::default() }
}

/// Upright labels over the stems, in one tier or two, and their height. Those for which there is no room are left out.
fn labels(cutoff: &Cutoff, marking: &Marking, place: impl Fn(usize) -> f64, right: f64) -> (Vec<Group>, f64) {
    let is_marked =
        |stem: &Stem| marking.item == Some(stem.chip.item) || marking.pointed.contains(&stem.chip.item);
    let mut order: Vec<(usize, &Stem)> = cutoff.stems.iter().enumerate().collect();
    order.arrange_by_key(|(_, stem)| {
        let is_sunk = cutoff.sunk.as_ref().is_some_and(|sunk| sunk.item == stem.chip.item);
        std::cmp::Reverse((is_marked(stem), is_sunk, stem.chip.kind != Kind::Terminal, stem.needed))
    });
    // The stems of a large search are too close for a label to tell which it means, unless that one stands out.
    if place(1) - place(0) < 8.0 {
        order.retain(|(_, stem)| is_marked(stem));
    }
    let mut tiers: [Vec<(f64, f64, String, &Stem)>; 2] = Default::default();
    for (index, stem) in order {
        let name = measure::shortened(&stem.chip.short(), 10);
        let half =
            measure::text(&name, NOTE_FONT).max(measure::text(&stem.chip.span(), NOTE_FONT)) / 2.0 + 0.5;
        let x = place(index);
        let free =
            tiers.iter_mut().find(|tier| tier.iter().all(|other| (other.0 - x).abs() >= other.1 + half));
        if let Some(tier) = free
            && half <= x
            && x + half <= right
        {
            tier.push((x, half, name, stem));
        }
    }
    let height = (2.0 * LABEL_LINE + 3.0) * if tiers[1].is_empty() { 1.0 } else { 2.0 };
    let (mut groups, mut leaders) = (Vec::new(), Vec::new());
    for (floor, tier) in [height, height / 2.0].into_iter().zip(tiers) {
        for (x, _, name, stem) in tier {
            let line = |text: String, above: f64| {
                Text::new(text, Point::new(x, floor - above * LABEL_LINE), NOTE_FONT)
            };
            groups.push(Group::text(
                if is_marked(stem) { "word marked halo" } else { "word halo" },
                line(name, 1.5),
            ));
            groups.push(Group::text("note halo", line(stem.chip.span(), 0.5)));
            leaders.push(Shape::Line(format!("M{}V{:.1}", Point::new(x, floor), height + STAR_ROW)));
        }
    }
    groups.insert(0, Group::new("leader", leaders));
    (groups, height)
}

/// A bar for each band of priorities, whose length grows with the number of items in it.
fn density(Histogram { best, worst, counts }: &Histogram, all: usize, y: Axis, left: f64) -> Vec<Group> {
    let (fullest, bins) = (counts.iter().copied().max().unwrap_or(1) as f64, counts.len() as f64);
    let edge = |bin: usize| y.at(best + (worst - best) * bin as f64 / bins);
    let bar = |(bin, &count): (usize, &usize)| {
        let right = left + ((REST - 12.0) * count as f64 / fullest).max(1.5);
        (count > 0 && best.is_finite()).then(|| {
            Shape::between(
                Point::new(left, edge(bin)),
                Point::new(right, (edge(bin + 1) - 1.0).max(edge(bin) + 1.5)),
            )
        })
    };
    let caption =
        Text::new(format!("{} others", grouped(all)), Point::new(left, y.pixels.1 - 8.0), NOTE_FONT);
    vec![
        Group::new("term whole", counts.iter().enumerate().filter_map(bar).collect()),
        Group::text("note", caption.starting()),
    ]
}

fn range(cutoff: &Cutoff) -> (f64, f64) {
    let finite = || {
        cutoff.stems.iter().flat_map(|stem| [stem.inside, stem.priority]).filter(|score| score.is_finite())
    };
    (cutoff.lowest().unwrap_or_else(|| finite().fold(-1.0, f64::min)), finite().fold(0.0, f64::max))
}

fn backdrop(cutoff: &Cutoff, y: Axis, scale: Scale, size: Size) -> Vec<Group> {
    let across =
        |value: f64| Shape::Line(format!("M{}H{:.1}", Point::new(LEFT - 3.0, y.at(value)), size.width));
    let under = |line| Shape::between(Point::new(LEFT, y.at(line)), Point::new(size.width, size.height));
    let mut groups: Vec<Group> =
        cutoff.line.map(|line| Group::new("cell", vec![under(line)])).into_iter().collect();
    let label = |text: String, y: f64| Text::new(text, Point::new(LEFT - 6.0, y), NOTE_FONT).ending();
    let is_clear = |tick: f64| cutoff.line.is_none_or(|line| (y.at(line) - y.at(tick)).abs() > 20.0);
    for tick in y.ticks(45.0).into_iter().filter(|&tick| is_clear(tick)) {
        groups.push(Group::new("rule", vec![across(tick)]));
        groups.push(Group::text("note", label(scale.write(tick), y.at(tick))));
    }
    groups.extend(cutoff.line.map(|line| {
        let labels = [label("goal".into(), y.at(line) - 6.0), label(scale.write(line), y.at(line) + 6.0)];
        Group::new("best-line", std::iter::once(across(line)).chain(labels.map(Shape::Text)).collect())
    }));
    groups
}
