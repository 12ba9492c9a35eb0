//! Where things go in the hypergraph: x is the middle of a span, and y grows with its width.
//!
//! All of it depends on the words and the room alone, so nothing moves from one step to the next.

use crate::draw::words::{self, FENCE_ROW};
use crate::draw::{CHIP_FONT, CHIP_HEIGHT, Dense, Group, Point, Shape, Size, Target, Text, measure};
use crate::scene::{Dot, SLOTS, Scene, Word};
use crate::search::Item;

const MARGIN: f64 = 6.0;
const WORD_ROW: f64 = 17.0;
const SLANT: f64 = 50.0;
const WORD_LETTERS: usize = 14;
/// The narrowest column under which a slanted word can still be read.
const NARROWEST: f64 = 10.0;
/// The most that a row of a short sentence is stretched to.
const MOST_PITCH: f64 = 80.0;
/// Between one dot of a cell and the next, which fills a disc from its middle.
const GOLDEN_ANGLE: f64 = 2.399_963;

pub struct Frame {
    pub size: Size,
    /// Of a label.
    pub font: f64,
    pub label_height: f64,
    /// The least distance from a label to one that is built from it.
    pub gap: f64,
    /// The room that the dots of a cell have.
    pub cell: Size,
    fences: Vec<f64>,
    /// The y of the terminals, and then that of each width.
    rows: Vec<f64>,
    /// From the middle of a cell, by slot.
    offsets: Vec<Point>,
    is_slanted: bool,
}

fn word_text(word: &Word) -> String {
    measure::shortened(&word.text, WORD_LETTERS)
}

/// The width that each word needs if it is written upright.
fn word_widths(scene: &Scene) -> Vec<f64> {
    let tag = if scene.tagged { 28.0 } else { 0.0 };
    let pad = if scene.tagged { 3.0 } else { 12.0 };
    scene
        .words
        .iter()
        .map(|word| (measure::text(&word_text(word), CHIP_FONT) + pad).max(tag).max(22.0))
        .collect()
}

impl Frame {
    /// The width at which the words stand upright.
    pub fn upright_width(scene: &Scene) -> f64 {
        word_widths(scene).iter().sum::<f64>() + 2.0 * MARGIN
    }

    pub fn new(scene: &Scene, room: Size) -> Self {
        let (widths, length) = (word_widths(scene), scene.words.len());
        let is_slanted = Self::upright_width(scene) > room.width + 0.01;
        let width = room
            .width
            .min(Self::upright_width(scene) + MOST_PITCH * length as f64)
            .max(if is_slanted { room.width } else { 0.0 });
        let (sin, cos) = libm::sincos(SLANT.to_radians());
        let is_legible = width / length as f64 >= NARROWEST;
        let slanted =
            |word: &Word| if is_legible { measure::text(&word_text(word), Dense::FONT) } else { 0.0 };
        let (left, words_height, least) = if is_slanted {
            // A slanted word reaches to the left of its column.
            let reach = scene
                .words
                .iter()
                .zip(0..)
                .map(|(word, index)| slanted(word) * cos - f64::from(index) * NARROWEST);
            let longest = scene.words.iter().map(slanted).fold(0.0, f64::max);
            (reach.fold(MARGIN, f64::max), (longest * sin + 8.0).max(WORD_ROW), vec![0.0; length])
        } else {
            (MARGIN, if scene.tagged { WORD_ROW } else { 0.0 }, widths)
        };
        let fences: Vec<f64> =
            measure::fences(&least, width - left - MARGIN).into_iter().map(|x| left + x).collect();

        let footer = words_height + FENCE_ROW;
        let height = room.height.min(footer + MOST_PITCH * (length + 1) as f64);
        let is_roomy = !is_slanted && (height - footer) / (length + 2) as f64 >= 24.0;
        let (font, label_height) =
            if is_roomy || scene.whole { (CHIP_FONT, CHIP_HEIGHT) } else { (Dense::FONT, 14.0) };
        let gap = if scene.whole {
            label_height + 11.0
        } else {
            ((height - footer) / (length + 1) as f64).clamp(label_height + 3.0, label_height + 11.0)
        };
        let floor = height - footer - label_height / 2.0 - 1.0;
        // The top leaves room for one label over another, and the low rows, which have most in them, are further apart.
        let (first, top) = (floor - gap - 6.0, label_height / 2.0 + 3.0 + gap);
        let weights: Vec<f64> = (1..length).map(|row| 1.0 + 1.0 / row as f64).collect();
        let pitch = (first - top).max(0.0) / weights.iter().sum::<f64>().max(1.0);
        let above = weights.iter().scan(first, |y, weight| {
            *y -= pitch * weight;
            Some(*y)
        });
        let column = fences.windows(2).map(|pair| pair[1] - pair[0]).fold(f64::INFINITY, f64::min);
        let cell =
            Size { width: column.midpoint((width - left - MARGIN) / length as f64), height: pitch.max(2.0) };
        let offset = |slot: usize| {
            let (reach, (sin, cos)) =
                (0.5 * libm::pow(slot as f64 / SLOTS as f64, 0.4), libm::sincos(GOLDEN_ANGLE * slot as f64));
            Point::new(reach * cos * cell.width, -reach * sin * cell.height)
        };
        let (rows, offsets) =
            ([floor, first].into_iter().chain(above).collect(), (0..SLOTS).map(offset).collect());
        Self {
            size: Size { width, height },
            font,
            label_height,
            gap,
            cell,
            fences,
            rows,
            offsets,
            is_slanted,
        }
    }

    fn x(&self, start: usize, end: usize) -> f64 {
        let word = |position: usize| self.fences[position].midpoint(self.fences[position + 1]);
        word(start).midpoint(word(end - 1))
    }

    /// The middle of the item's cell.
    pub fn middle(&self, item: Item) -> Point {
        Point::new(self.x(item.start(), item.end()), self.rows[item.width()])
    }

    /// Where the goal will be.
    pub fn apex(&self) -> Point {
        Point::new(self.x(0, self.fences.len() - 1), self.rows[self.rows.len() - 1])
    }

    /// The box of a word's terminal.
    pub fn terminal(&self, scene: &Scene, position: usize) -> (Point, Size) {
        let column = self.fences[position + 1] - self.fences[position];
        let text = if scene.tagged {
            measure::text(&scene.words[position].terminal.label, Dense::FONT) + 6.0
        } else {
            measure::text(&word_text(&scene.words[position]), self.font) + 9.0
        };
        let size =
            Size { width: text.max(16.0).min(column - (column * 0.1).min(2.0)), height: self.label_height };
        // A slanted word is written under its box, which would be empty.
        let size = if self.is_slanted && !scene.tagged {
            Size { width: size.width.min(8.0), height: 8.0 }
        } else {
            size
        };
        (Point::new(self.x(position, position + 1), self.rows[0]), size)
    }

    /// The width of a label. Over one slanted word it is that word's tag, and is squeezed to stay over it.
    pub fn label_width(&self, scene: &Scene, item: Item, label: &str) -> f64 {
        let (text, column) = (measure::text(label, self.font), self.cell.width - 2.0);
        let is_squeezed =
            self.is_slanted && !scene.tagged && item.width() == 1 && text * 0.62 <= column - 2.0;
        (text.max(8.0) + self.font * 0.7).min(if is_squeezed { column } else { f64::INFINITY })
    }

    /// A phrase's own place, or the top of a word.
    pub fn place(&self, Dot { item, slot }: Dot) -> Point {
        let middle = self.middle(item);
        match slot.map(|slot| self.offsets[usize::from(slot)]) {
            Some(offset) => Point::new(middle.x + offset.x, middle.y + offset.y),
            None => Point::new(middle.x, self.rows[0] - self.label_height / 2.0),
        }
    }

    /// The terminals, the words under them and, if they are `numbered`, the fenceposts.
    pub fn words(&self, scene: &Scene, numbered: bool) -> Vec<Group> {
        let (mut groups, floor) = (Vec::new(), self.rows[0] + self.label_height / 2.0);
        let is_legible = self.size.width / scene.words.len() as f64 >= NARROWEST;
        let under = floor + if numbered { FENCE_ROW - 3.0 } else { 3.0 };
        for (position, word) in scene.words.iter().enumerate() {
            let (chip, (centre, size)) = (&word.terminal, self.terminal(scene, position));
            let (label, font) = if scene.tagged {
                (chip.label.clone(), (self.cell.width / 2.0).clamp(8.5, Dense::FONT))
            } else {
                (word_text(word), self.font)
            };
            let (natural, room) = (measure::text(&label, font), size.width - 2.0);
            let text = Text { squeeze: (natural > room).then_some(room), ..Text::new(label, centre, font) };
            let text =
                (natural * 0.62 <= room && (scene.tagged || !self.is_slanted)).then_some(Shape::Text(text));
            groups.push(Group {
                class: format!("item terminal {}", scene.marking.classes(chip)),
                target: Some((Target::Item(chip.clone()), chip.describe())),
                shapes: std::iter::once(Shape::Box { centre, size, radius: 4.0 }).chain(text).collect(),
            });
            if self.is_slanted && is_legible {
                let text =
                    Text::new(word_text(word), Point::new(centre.x + 1.0, under + 4.0), Dense::FONT).ending();
                groups.push(Group::text(words::class(scene, position), Text { angle: -SLANT, ..text }));
            } else if scene.tagged && is_legible {
                groups.push(words::caption(
                    scene,
                    position,
                    &word_text(word),
                    Point::new(centre.x, under + WORD_ROW / 2.0),
                ));
            }
        }
        if !is_legible {
            let at = Point::new(self.size.width / 2.0, under + WORD_ROW / 2.0);
            groups.push(Group::text("note", Text::new("Zoom in to read the words", at, Dense::FONT)));
        }
        let every = [1, 2, 5].into_iter().find(|&every| every as f64 * self.cell.width >= 24.0).unwrap_or(10);
        let posts = self.fences.iter().enumerate().step_by(every).filter(|_| numbered);
        let posts = posts.map(|(post, &x)| (post, x.clamp(8.0, (self.size.width - 8.0).max(8.0))));
        groups.extend(words::fenceposts(posts, floor + FENCE_ROW / 2.0 - 1.0));
        groups
    }
}
