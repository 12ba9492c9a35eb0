//! One step as a slide: what it does in words, over a drawing of each search.

use super::View;
use super::svg::{document, groups};
use crate::draw::{Drawing, Group, Point, Scale, Size, Text, measure};
use crate::scene::{CheckedAnswer, Shown, Span};

const SLIDE: Size = Size { width: 1280.0, height: 720.0 };
const MARGIN: f64 = 24.0;
const FONT: f64 = 24.0;
const LINE: f64 = 30.0;
/// The narration always has the room of so many lines, so that the drawings keep their places from slide to slide.
const LINES: usize = 3;
/// The drawings' labels are then 18 pixels high, or more.
const ENLARGEMENT: f64 = 1.65;

/// An SVG file. `titles` has the name of each strategy.
pub fn slide(
    shown: &Shown,
    titles: &[String],
    view: View,
    check: Option<&CheckedAnswer>,
    scale: Scale,
) -> String {
    let story = Span::plain(shown.narration(), |score| scale.write(score));
    let text = |text: &str, x: f64, line: usize| {
        Text::new(text, Point::new(x, MARGIN + (line as f64 + 0.3) * LINE), FONT).starting()
    };
    let mut lines = measure::wrapped(&story, FONT, SLIDE.width - 2.0 * MARGIN);
    if lines.len() > LINES {
        lines[LINES - 1].push('…');
    }
    let mut texts: Vec<Group> =
        (0..LINES).zip(&lines).map(|(line, words)| Group::text("word", text(words, MARGIN, line))).collect();

    let pitch = (SLIDE.width - MARGIN) / shown.lanes().len() as f64;
    let top = MARGIN + (LINES + 1) as f64 * LINE;
    let room = Size { width: pitch - MARGIN, height: SLIDE.height - top - MARGIN };
    let mut drawings = Vec::new();
    for (lane, (scene, title)) in shown.lanes().iter().zip(titles).enumerate() {
        let left = MARGIN + lane as f64 * pitch;
        let title = measure::shortened(title, 100 / titles.len());
        texts.push(Group::text("title", text(&title, left, LINES)));
        let (_, drawing) = view.draw(scene, check, room.times(1.0 / ENLARGEMENT), scale);
        // A slide cannot be panned, so a drawing that is still too large shrinks.
        let size = drawing.size.times(drawing.scale * ENLARGEMENT);
        let zoom = drawing.scale * ENLARGEMENT / size.excess(room);
        let corner = Point::new(left + (room.width - drawing.size.width * zoom) / 2.0, top);
        drawings.push(format!(
            "<g transform=\"translate({corner}) scale({zoom:.3})\">\n{}</g>\n",
            groups(&drawing)
        ));
    }
    let texts = groups(&Drawing { groups: texts, ..Drawing::default() });
    document(SLIDE, 0.0, 1.0, &story, &(texts + &drawings.concat()))
}
