//! The sentence under a drawing, with its fenceposts.

use super::{CHIP_FONT, Group, NOTE_FONT, Point, Text};
use crate::scene::{Scene, Standing};

/// The height of the row of fenceposts.
pub const FENCE_ROW: f64 = 16.0;

/// Numbers at the fenceposts, each given with its x.
pub fn fenceposts(posts: impl Iterator<Item = (usize, f64)>, y: f64) -> impl Iterator<Item = Group> {
    posts.map(move |(number, x)| {
        Group::text("note", Text::new(number.to_string(), Point::new(x, y), NOTE_FONT))
    })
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

/// A word, or a run of them, written out.
pub fn caption(scene: &Scene, position: usize, text: &str, at: Point) -> Group {
    Group::text(class(scene, position), Text::new(text, at, CHIP_FONT))
}
