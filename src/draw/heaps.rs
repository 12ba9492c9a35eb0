//! The beam parser's heaps: a column for each word, with its analyses by how far they are behind its best.

use std::f64::consts::LN_10;

use super::axis::Axis;
use super::{Drawing, Group, NOTE_FONT, Point, Shape, Size, Text, measure, words};
use crate::scene::{Heap, Scene};
use crate::text::grouped;

const LEFT: f64 = 44.0;
const TOP: f64 = 22.0;
const NARROWEST: f64 = 13.0;
/// A narrower column has no room for its counts.
const COUNTED: f64 = 24.0;
const ROW: f64 = 15.0;
const WORD_FONT: f64 = 11.0;
const CLASSES: [&str; 3] = ["pile finished", "pile waiting", "pile cut"];

pub fn heaps(scene: &Scene, heaps: &[Heap], room: Size) -> Drawing {
    let column = ((room.width - LEFT - 4.0) / heaps.len() as f64).clamp(NARROWEST, 110.0);
    let names: Vec<String> =
        scene.words.iter().map(|word| measure::shortened(&word.text, 12)).chain(["(end)".into()]).collect();
    let longest = names.iter().map(|name| measure::text(name, WORD_FONT) + 4.0).fold(0.0, f64::max);
    let counts = if column < COUNTED { 0.0 } else { 2.0 * ROW };
    let footer = counts + 6.0 + if longest <= column { 18.0 } else { longest * 0.82 + 8.0 };
    let size = Size {
        width: LEFT + column * heaps.len() as f64 + 4.0,
        height: (room.height - 12.0).max(footer + 130.0),
    };
    let floor = size.height - footer;
    let y = |place: f64| TOP + place * (floor - TOP);
    let note = |text: &str, at| Group::text("note", Text::new(text, at, NOTE_FONT).ending());
    let mut groups = vec![Group::text(
        "note",
        Text::new("Priority as a share of the heap’s best", Point::new(2.0, 8.0), NOTE_FONT).starting(),
    )];
    let axis = Axis { values: (0.0, heaps[0].depth / LN_10), pixels: (TOP, floor), logarithmic: false };
    for power in axis.ticks(34.0).into_iter().filter(|power| power.fract() == 0.0) {
        groups.push(note(
            &if power > 0.0 { format!("1e−{power}") } else { "1".into() },
            Point::new(LEFT - 5.0, axis.at(power) + 3.0),
        ));
    }
    groups.extend(
        [("pops", 0.7), ("cut", 1.7)]
            .map(|(name, row)| note(name, Point::new(LEFT - 5.0, floor + row * ROW)))
            .into_iter()
            .filter(|_| counts > 0.0),
    );
    let fullest = heaps.iter().flat_map(|heap| &heap.bins).map(|bin| bin.iter().sum()).fold(3, usize::max);
    let mut focus = None;
    for (position, (heap, name)) in heaps.iter().zip(names).enumerate() {
        let (left, width) = (LEFT + column * position as f64 + 1.5, column - 3.0);
        let well = Shape::between(Point::new(left, TOP), Point::new(left + width, floor));
        groups.push(Group::new(if heap.just_popped.is_some() { "cell lit" } else { "cell" }, vec![well]));
        groups.extend(piles(heap, (left, width / libm::log1p(fullest as f64)), y));
        if let Some(place) = heap.threshold {
            groups.push(Group::new(
                "threshold",
                vec![Shape::Line(format!("M{}h{width:.1}", Point::new(left, y(place))))],
            ));
        }
        if let Some(place) = heap.just_popped {
            let centre = *focus.insert(Point::new(left + 5.0, y(place)));
            groups.push(Group::new(
                "item popped",
                vec![Shape::Box { centre, size: Size { width: 9.0, height: 9.0 }, radius: 4.5 }],
            ));
        }
        let ([popped, _, cut], middle) = (heap.totals(), left + width / 2.0);
        for (count, row) in [(popped, 0.7), (cut, 1.7)].into_iter().filter(|_| popped > 0 && counts > 0.0) {
            let text = if count < 1_000 || column > 45.0 {
                grouped(count)
            } else {
                format!("{}k", (count + 500) / 1_000)
            };
            groups
                .push(Group::text("note", Text::new(text, Point::new(middle, floor + row * ROW), NOTE_FONT)));
        }
        let text = Text::new(
            name,
            Point::new(middle, floor + counts + if longest <= column { 14.0 } else { 8.0 }),
            WORD_FONT,
        );
        let class = if heap.just_popped.is_some() {
            "word popped"
        } else if scene.marking.covers_word(position) {
            words::class(scene, position)
        } else {
            "word"
        };
        groups.push(Group::text(
            class,
            if longest <= column { text } else { Text { angle: -55.0, ..text.ending() } },
        ));
    }
    Drawing { size, scale: 1.0, groups, focus, ..Drawing::default() }
}

/// A bar for each bin, whose length grows with the logarithm of its count.
fn piles(heap: &Heap, (left, unit): (f64, f64), y: impl Fn(f64) -> f64) -> [Group; 3] {
    let mut groups = CLASSES.map(|class| Group::new(class, Vec::new()));
    for (index, bin) in heap.bins.iter().enumerate() {
        let (all, mut x) = (bin.iter().sum::<usize>() as f64, left);
        let [top, bottom] = [index, index + 1].map(|edge| y(edge as f64 / heap.bins.len() as f64));
        for (group, &count) in groups.iter_mut().zip(bin).filter(|(_, count)| **count > 0) {
            let length = unit * libm::log1p(all) * count as f64 / all;
            group.shapes.push(Shape::between(Point::new(x, top + 0.7), Point::new(x + length, bottom - 0.7)));
            x += length;
        }
    }
    groups
}
