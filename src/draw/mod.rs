//! Lays out a scene as plain shapes. Styles are class names, which `static/css/drawing.css` defines.

mod agenda;
mod axis;
mod cutoff;
mod dense;
mod element;
pub mod export;
mod figure;
mod frame;
mod graph;
mod heaps;
mod lattice;
mod map;
mod measure;
mod placer;
mod plot;
mod pyramid;
mod scale;
mod tiles;
mod timeline;
mod tree;
mod weights;
mod why;
mod words;

pub use agenda::{agenda, lags};
pub use cutoff::cutoff;
pub use dense::Dense;
pub use figure::Figure;
pub use graph::graph;
pub use lattice::lattice;
pub use map::map;
pub use plot::plot;
pub use scale::Scale;
pub use timeline::{cursor, curves, glyph, timeline};
pub use tree::trees;
pub use weights::{Weighted, weights};
pub use why::why;

use crate::scene::{Branch, Chip, Marking, Scene};
use crate::search::Item;

/// Pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Size {
    pub width: f64,
    pub height: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Drawing {
    /// In the units of the shapes. It may exceed the room, if less would not be readable.
    pub size: Size,
    /// Pixels for each unit.
    pub scale: f64,
    /// From back to front.
    pub groups: Vec<Group>,
    /// What lies under the groups.
    pub dense: Dense,
    /// What a click near each point means, for things that are too many to be groups.
    pub spots: Vec<(Point, Target)>,
    /// How near such a click has to be, if it need not be right on the point.
    pub reach: f64,
    /// For each row of words, where each of them is.
    pub words: Vec<Vec<Point>>,
    /// What to keep in sight if the drawing has to scroll.
    pub focus: Option<Point>,
    /// Whether some labels have become dots for want of room.
    pub has_dots: bool,
    /// Whether the words of a chart or a hypergraph run down the side.
    pub is_turned: bool,
}

/// How to draw a chart or a hypergraph.
#[derive(Clone, Copy, Debug)]
pub struct Look<'a> {
    /// The room is this much larger. The labels of a large search are not, so more of them fit.
    pub zoom: f64,
    /// Whether to show only the work and the answer, for someone who has never seen a chart.
    pub is_plain: bool,
    /// The best parse. The phrases of the answer that it lacks are marked.
    pub best: Option<&'a [Branch]>,
}

impl Default for Look<'_> {
    fn default() -> Self {
        Self { zoom: 1.0, is_plain: false, best: None }
    }
}

impl Look<'_> {
    /// The class of a phrase of the answer, and what is said of it, if the best parse lacks it.
    fn difference(&self, chip: &Chip) -> (&'static str, &'static str) {
        let is_lacking =
            self.best.is_some_and(|best| best.iter().all(|branch| !branch.chip.looks_like(chip)));
        if is_lacking { (" differs", ", not in the best parse") } else { ("", "") }
    }
}

/// Shapes that are styled and clicked together.
#[derive(Clone, Debug, PartialEq)]
pub struct Group {
    pub class: String,
    /// What a click means, with its description.
    pub target: Option<(Target, String)>,
    pub shapes: Vec<Shape>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Target {
    Item(Chip),
    Cell(usize, usize),
    /// A phrase that has no label.
    Dot(Item),
    /// Use this strategy.
    Strategy(crate::strategy::Choice),
    /// Add this estimate to the join, or drop it.
    Join(&'static str),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Box {
        centre: Point,
        size: Size,
        radius: f64,
    },
    /// SVG path data.
    Line(String),
    Fill(String),
    Text(Text),
    /// What its group says when it is pointed at.
    Tip(String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub text: String,
    /// The middle of the text's height, and of its length unless `anchor` says otherwise.
    pub at: Point,
    pub size: f64,
    pub anchor: Anchor,
    /// Whether it reads upwards. Only the name of a plot's vertical axis does.
    pub is_on_end: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

const CHIP_FONT: f64 = 12.0;
const CHIP_HEIGHT: f64 = 19.0;
const LEAST_FONT: f64 = 11.0;
const NOTE_FONT: f64 = LEAST_FONT;

/// The chart, as a pyramid over the words. It has every item if there is room for that, and otherwise tiles.
pub fn chart(scene: &Scene, room: Size, look: Look<'_>, scale: Scale) -> Drawing {
    if let Some(own) = scene.other().filter(|own| !own.heaps.is_empty()) {
        return heaps::heaps(scene, &own.heaps, room.times(look.zoom));
    }
    if scene.whole
        && !look.is_plain
        && let Some(drawing) = pyramid::pyramid(scene, room.times(look.zoom), scale)
    {
        return drawing;
    }
    tiles::tiles(scene, room, look)
}

impl Drawing {
    /// Whether all of it is in sight in this room.
    pub fn fits(&self, room: Size) -> bool {
        self.size.times(self.scale).excess(room) <= 1.0
    }

    #[must_use]
    pub fn zoomed(self, zoom: f64) -> Self {
        Self { scale: self.scale * zoom, ..self }
    }
}

impl Size {
    /// How many times too large it is for the room: 1 if it fits.
    fn excess(self, room: Self) -> f64 {
        ((self.width - 0.01) / room.width).max((self.height - 0.01) / room.height).max(1.0)
    }

    fn swapped(self) -> Self {
        Self { width: self.height, height: self.width }
    }

    /// How much to enlarge a drawing for which this size is ample.
    fn enlargement(self, room: Self) -> f64 {
        (room.width / self.width).min(room.height / self.height).clamp(1.0, 1.6)
    }

    fn at_least(self, least: Self) -> Self {
        Self { width: self.width.max(least.width), height: self.height.max(least.height) }
    }

    fn times(self, factor: f64) -> Self {
        Self { width: self.width * factor, height: self.height * factor }
    }
}

impl Point {
    fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }
}

impl std::fmt::Display for Point {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        Tenths(self.x).fmt(f)?;
        f.write_str(",")?;
        Tenths(self.y).fmt(f)
    }
}

/// A length to one decimal place. A step writes thousands, which takes `write!` several times as long.
struct Tenths(f64);

impl std::fmt::Display for Tenths {
    #[expect(clippy::cast_possible_truncation, reason = "it is a number of pixels")]
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if !self.0.is_finite() {
            return self.0.fmt(f);
        }
        let tenths = (self.0 * 10.0).round() as i32;
        // The text is filled from its end.
        let (mut text, mut start, mut rest) = ([b'.'; 12], 12, tenths.unsigned_abs());
        while start > 9 || rest > 0 {
            start -= 1;
            if start != 10 {
                (text[start], rest) = (b'0' + (rest % 10) as u8, rest / 10);
            }
        }
        if tenths < 0 {
            start -= 1;
            text[start] = b'-';
        }
        f.write_str(str::from_utf8(&text[start..]).unwrap_or_default())
    }
}

impl Text {
    fn new(text: impl Into<String>, at: Point, size: f64) -> Self {
        Self { text: text.into(), at, size, anchor: Anchor::Middle, is_on_end: false }
    }

    fn starting(self) -> Self {
        Self { anchor: Anchor::Start, ..self }
    }

    fn ending(self) -> Self {
        Self { anchor: Anchor::End, ..self }
    }
}

impl Shape {
    /// The box with these opposite corners.
    fn between(a: Point, b: Point) -> Self {
        let size = Size { width: (a.x - b.x).abs(), height: (a.y - b.y).abs() };
        Self::Box { centre: Point::new(a.x.midpoint(b.x), a.y.midpoint(b.y)), size, radius: 0.0 }
    }
}

impl Group {
    fn new(class: impl Into<String>, shapes: Vec<Shape>) -> Self {
        Self { class: class.into(), target: None, shapes }
    }

    fn text(class: &str, text: Text) -> Self {
        Self::new(class, vec![Shape::Text(text)])
    }

    fn chip(chip: &Chip, lines: &[String], centre: Point, marking: &Marking) -> Self {
        let target = Some((Target::Item(chip.clone()), chip.describe()));
        Self { class: format!("item {}", marking.classes(chip)), target, shapes: labelled_box(lines, centre) }
    }

    fn round_button(sign: &str, centre: Point, target: Target, description: String) -> Self {
        let frame = Shape::Box { centre, size: Size { width: 14.0, height: 14.0 }, radius: 7.0 };
        let sign = Shape::Text(Text::new(sign, Point::new(centre.x, centre.y - 0.5), 11.0));
        Self { class: "round".into(), target: Some((target, description)), shapes: vec![frame, sign] }
    }
}

/// How an item's group looks in the difference of two charts, if the scene has one.
fn in_difference(scene: &Scene, chip: &Chip, group: Group) -> Group {
    let Some(difference) = scene.difference() else { return group };
    let (share, needed) = difference.of(chip.item);
    let (class, remark) = if needed { (" needed", ", in the best parse") } else { ("", "") };
    let chosen = if scene.marking.item == Some(chip.item) { " chosen" } else { "" };
    let description =
        format!("{} {}, popped by {}{remark}", chip.in_full(), chip.span(), difference.name(share));
    Group {
        class: format!("item {}{class}{chosen}", share.class()),
        target: Some((Target::Item(chip.clone()), description)),
        ..group
    }
}

#[cfg(test)]
mod tests;

/// A label of one or more lines, in a box that fits it.
fn labelled_box(lines: &[String], centre: Point) -> Vec<Shape> {
    let texts = lines.iter().enumerate().map(|(index, line)| {
        let offset = (index as f64 - (lines.len() - 1) as f64 / 2.0) * measure::LINE;
        Shape::Text(Text::new(line, Point::new(centre.x, centre.y + offset), CHIP_FONT))
    });
    std::iter::once(Shape::Box { centre, size: measure::chip(lines), radius: 5.0 }).chain(texts).collect()
}
