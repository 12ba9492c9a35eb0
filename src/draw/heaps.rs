//! The beam parser's heaps: a column for each word, with its analyses by how far they are behind its best.

use std::f64::consts::LN_10;

use super::axis::Axis;
use super::frame::Frame;
use super::words::{self, Entry, Words};
use super::{Drawing, Group, NOTE_FONT, Point, Shape, Size, Text, measure};
use crate::scene::{Heap, Scene};
use crate::text::{grouped, in_thousands};

/// The first that fits is used.
const TITLES: [&str; 2] = ["Priority as a share of the heap’s best", "Share of the best"];
const TITLE_ROW: f64 = 20.0;
const CLASSES: [&str; 3] = ["pile finished", "pile waiting", "pile cut"];

/// The words, after a column for the names of the rows and before one for the heap of finished analyses.
fn columns(scene: &Scene, heaps: &[Heap]) -> Words {
    let mut entries = vec![Entry { least: 3.5, ..Entry::default() }];
    for (position, heap) in heaps.iter().enumerate() {
        let caption = match scene.words.get(position) {
            Some(word) if heap.just_popped.is_some() => (word.text.clone(), "word popped"),
            Some(word) if scene.marking.covers_word(position) => {
                (word.text.clone(), words::class(scene, position))
            }
            Some(word) => (word.text.clone(), "word"),
            None => ("(end)".into(), "note"),
        };
        entries.push(Entry { caption: Some(caption), least: 2.3, boxed: None });
    }
    Words { entries, is_numbered: false, beyond: 0.0, asked: None }
}

pub fn heaps(scene: &Scene, heaps: &[Heap], room: Size) -> Drawing {
    let words = columns(scene, heaps);
    let mut frame =
        words.frame(Size { height: room.height - TITLE_ROW, ..room }, Size { width: 110.0, height: 2_000.0 });
    frame.corner.y = TITLE_ROW;
    // The two counts stand between a heap and its word, if that leaves room for the heap.
    let row = frame.extent(Size { width: 32.0, height: 14.0 }).height;
    let has_counts = frame.reach >= 4.0 * row;
    let (top, floor) = (7.0 - frame.reach, if has_counts { -2.0 * row } else { 0.0 });
    let y = |place: f64| top + place * (floor - top);
    let note = |text: &str, column: usize, y: f64| {
        Group::text(
            "note",
            Text::new(text, frame.point(Point::new(frame.middle(column, column + 1), y)), NOTE_FONT),
        )
    };
    let title = TITLES.into_iter().find(|title| measure::text(title, NOTE_FONT) < frame.size.width);
    let title = Text::new(title.unwrap_or_default(), Point::new(1.0, 8.0), NOTE_FONT);
    let mut groups = vec![Group::text("note", title.starting())];
    let axis =
        Axis { values: (0.0, heaps[0].depth / LN_10), pixels: (top, floor - row / 2.0), logarithmic: false };
    for power in axis.ticks(44.0).into_iter().filter(|power| power.fract() == 0.0) {
        let text = if power > 0.0 { format!("1e−{power}") } else { "1".into() };
        groups.push(note(&text, 0, y(power * LN_10 / heaps[0].depth).min(floor - row / 2.0)));
    }
    if has_counts {
        groups.extend([note("pops", 0, -1.5 * row), note("cut", 0, -0.5 * row)]);
    }
    let fullest = heaps.iter().flat_map(|heap| &heap.bins).map(|bin| bin.iter().sum()).fold(3, usize::max);
    let mut focus = None;
    for (column, heap) in (1..).zip(heaps) {
        let (left, right) = (frame.fences[column] + 1.0, frame.fences[column + 1] - 1.0);
        let well = Shape::between(frame.point(Point::new(left, top)), frame.point(Point::new(right, floor)));
        groups.push(Group::new(if heap.just_popped.is_some() { "cell lit" } else { "cell" }, vec![well]));
        groups.extend(piles(
            heap,
            &frame,
            (left, (frame.narrowest() - 2.0) / libm::log1p(fullest as f64)),
            y,
        ));
        if let Some(place) = heap.threshold {
            let line = frame.path(&[Point::new(left, y(place)), Point::new(right, y(place))]);
            groups.push(Group::new("threshold", vec![Shape::Line(line)]));
        }
        if let Some(place) = heap.just_popped {
            let centre = *focus.insert(frame.point(Point::new(left + 5.0, y(place))));
            let dot = Shape::Box { centre, size: Size { width: 9.0, height: 9.0 }, radius: 4.5 };
            groups.push(Group::new("item popped", vec![dot]));
        }
        let [popped, _, cut] = heap.totals();
        for (count, place) in [(popped, -1.5), (cut, -0.5)].into_iter().filter(|_| popped > 0 && has_counts) {
            let is_roomy = right - left > 45.0 && !frame.is_turned;
            let text = if is_roomy { grouped(count) } else { in_thousands(count) };
            groups.push(note(&text, column, place * row));
        }
    }
    groups.extend(words.draw(&frame));
    let size = Size { height: frame.size.height + TITLE_ROW, ..frame.size };
    Drawing { size, scale: 1.0, groups, focus, ..Drawing::default() }
}

/// A bar for each bin, whose length grows with the logarithm of its count.
fn piles(heap: &Heap, frame: &Frame, (left, unit): (f64, f64), y: impl Fn(f64) -> f64) -> [Group; 3] {
    let mut groups = CLASSES.map(|class| Group::new(class, Vec::new()));
    for (index, bin) in heap.bins.iter().enumerate() {
        let (all, mut x) = (bin.iter().sum::<usize>() as f64, left);
        let [top, bottom] = [index, index + 1].map(|edge| y(edge as f64 / heap.bins.len() as f64));
        for (group, &count) in groups.iter_mut().zip(bin).filter(|(_, count)| **count > 0) {
            let length = unit * libm::log1p(all) * count as f64 / all;
            let corners =
                [Point::new(x, top + 0.7), Point::new(x + length, bottom - 0.7)].map(|at| frame.point(at));
            group.shapes.push(Shape::between(corners[0], corners[1]));
            x += length;
        }
    }
    groups
}
