//! The sentence under a drawing, with its fenceposts.

use super::frame::{Frame, Needs};
use super::placer::Placed;
use super::{Group, NOTE_FONT, Point, Shape, Size, Target, Text, in_difference, measure};
use crate::scene::{Scene, Standing};

/// The height of the row of fenceposts.
const FENCE_ROW: f64 = 14.0;
/// Their width, down the side.
const FENCE_SIDE: f64 = 18.0;
/// A longer word is cut short.
const LETTERS: usize = 22;

/// One word's place in the row: a box, a text under it, or both.
#[derive(Default)]
pub struct Entry {
    /// Its label, with the group that is to have its shapes.
    pub boxed: Option<(String, Group)>,
    /// With its class.
    pub caption: Option<(String, &'static str)>,
    /// The width of the labels that stand over this word alone, in ems.
    pub least: f64,
}

/// The row of words of a [`Frame`]. From the phrases outwards it has boxes, fenceposts and captions.
pub struct Words {
    pub entries: Vec<Entry>,
    pub is_numbered: bool,
    /// The room that is wanted beyond them.
    pub beyond: f64,
    /// The fenceposts around the words that the reader asks about.
    pub asked: Option<(usize, usize)>,
}

impl Words {
    /// The terminals in boxes, over their words if they are tags. A `plain` row has only the words.
    pub fn of(scene: &Scene, is_plain: bool) -> Self {
        let mut entries = Vec::new();
        for (position, word) in scene.words.iter().enumerate() {
            let chip = &word.terminal;
            let group = Group {
                class: format!("item terminal {}", scene.marking.classes(chip)),
                target: Some((Target::Item(chip.clone()), chip.describe())),
                shapes: Vec::new(),
            };
            entries.push(Entry {
                boxed: (!is_plain).then(|| (chip.label.clone(), in_difference(scene, chip, group))),
                caption: (is_plain || scene.tagged).then(|| (word.text.clone(), class(scene, position))),
                least: 0.0,
            });
        }
        Self { entries, is_numbered: !is_plain, beyond: 0.0, asked: scene.marking.asked }
    }

    /// The width of an entry's box and of its caption.
    fn widths(entry: &Entry, font: f64) -> (f64, f64) {
        let boxed = entry.boxed.as_ref().map(|boxed| measure::label(&short(&boxed.0), font).width + 1.0);
        let caption = entry.caption.as_ref().map(|caption| measure::text(&short(&caption.0), font) + 4.0);
        (boxed.unwrap_or(0.0), caption.unwrap_or(0.0))
    }

    /// The room for the boxes, the fenceposts and the captions.
    fn depths(&self, font: f64, is_turned: bool) -> [f64; 3] {
        let widths = || self.entries.iter().map(|entry| Self::widths(entry, font));
        let boxes = widths().map(|widths| widths.0).fold(0.0, f64::max);
        let captions = widths().map(|widths| widths.1).fold(0.0, f64::max);
        let if_any = |has_any: bool, depth: f64| if has_any { depth } else { 0.0 };
        if is_turned {
            [boxes, if_any(self.is_numbered, FENCE_SIDE), captions + 2.0]
        } else {
            let boxes = if_any(boxes > 0.0, measure::label("", font).height + 1.0);
            [boxes, if_any(self.is_numbered, FENCE_ROW), if_any(captions > 0.0, font + 6.0)]
        }
    }

    /// See [`Frame::new`].
    pub fn frame(&self, room: Size, most: Size) -> Frame {
        self.frame_with(1.0, room, most)
    }

    /// The same, but the labels over single words become dots before the drawing has to be panned.
    pub fn tight_frame(&self, room: Size, most: Size) -> Frame {
        let frames = [1.0, 0.0].map(|share| self.frame_with(share, room, most));
        let fitting = frames.into_iter().find(|frame| frame.size.excess(room) <= 1.0);
        fitting.unwrap_or_else(|| self.frame(room, most))
    }

    /// With this share of the room that the labels over single words want.
    fn frame_with(&self, share: f64, room: Size, most: Size) -> Frame {
        let needs = |font: f64| {
            let width = |entry: &Entry| {
                let (boxed, caption) = Self::widths(entry, font);
                boxed.max(caption).max(share * entry.least * font).max(font)
            };
            let [height, side] =
                [false, true].map(|turned| self.depths(font, turned).iter().sum::<f64>() + self.beyond);
            Needs { widths: self.entries.iter().map(width).collect(), height, side }
        };
        Frame::new(needs, room, most)
    }

    /// The y at which the row ends.
    pub fn end(&self, frame: &Frame) -> f64 {
        self.depths(frame.font, frame.is_turned).iter().sum()
    }

    /// Where each word is, on the screen.
    pub fn places(&self, frame: &Frame) -> Vec<Point> {
        let place = |position: usize| Point::new(frame.middle(position, position + 1), self.end(frame) / 2.0);
        (0..frame.words()).map(|position| frame.point(place(position))).collect()
    }

    pub fn box_of(&self, frame: &Frame, position: usize) -> Placed {
        let label = self.entries[position].boxed.as_ref().map(|boxed| short(&boxed.0)).unwrap_or_default();
        let mut size = frame.extent(measure::label(&label, frame.font));
        size.width = size.width.min(frame.fences[position + 1] - frame.fences[position] - 1.0);
        Placed { centre: Point::new(frame.middle(position, position + 1), size.height / 2.0), size }
    }

    pub fn draw(&self, frame: &Frame) -> Vec<Group> {
        let [boxes, numbers, captions] = self.depths(frame.font, frame.is_turned);
        let mut groups = Vec::new();
        if let Some((start, end)) = self.asked {
            let corners =
                [Point::new(frame.fences[start], -1.0), Point::new(frame.fences[end], self.end(frame) - 1.0)];
            groups.push(Group::new(
                "asked",
                vec![Shape::between(frame.point(corners[0]), frame.point(corners[1]))],
            ));
        }
        for (position, entry) in self.entries.iter().enumerate() {
            if let Some((label, group)) = &entry.boxed {
                groups.push(Group {
                    shapes: self.box_of(frame, position).shapes(frame, &short(label)),
                    ..group.clone()
                });
            }
            if let Some((text, class)) = &entry.caption {
                let y = boxes + numbers + if frame.is_turned { 4.0 } else { captions / 2.0 };
                let at = frame.point(Point::new(frame.middle(position, position + 1), y));
                let text = Text::new(short(text), at, frame.font);
                groups.push(Group::text(class, if frame.is_turned { text.ending() } else { text }));
            }
        }
        if self.is_numbered {
            let pitch = if frame.is_turned { 24.0 } else { 26.0 };
            let every =
                [1, 2].into_iter().find(|&every| every as f64 * frame.narrowest() >= pitch).unwrap_or(5);
            for (post, &x) in frame.fences.iter().enumerate().step_by(every) {
                let at = frame.point(Point::new(x.min(frame.length() - 8.0).max(8.0), boxes + numbers / 2.0));
                groups.push(Group::text("note", Text::new(post.to_string(), at, NOTE_FONT)));
            }
        }
        groups
    }
}

fn short(word: &str) -> String {
    measure::shortened(word, LETTERS)
}

/// The class of a word written out: under the marked item, under the popped one, or neither.
pub fn class(scene: &Scene, position: usize) -> &'static str {
    let popped = scene
        .inspection
        .as_ref()
        .map(|inspection| &inspection.chip)
        .filter(|chip| chip.standing == Standing::JustPopped);
    if scene.marking.covers_word(position) {
        "word marked"
    } else if popped.is_some_and(|chip| (chip.item.start()..chip.item.end()).contains(&position)) {
        "word popped"
    } else {
        "word"
    }
}
