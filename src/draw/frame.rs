//! The plane on which the chart, the hypergraph and the trees are laid out, and the one way to turn it.
//!
//! On the plane, x runs along the words, and the phrases stand over them at negative y. If the words do not fit side by
//! side, the plane is turned: they run down the left side, still upright, and the phrases grow to the right. Only if
//! they do not fit there either is the drawing larger than its room, so that it has to be panned.

use std::fmt::Write;
use std::ops::Range;

use super::{CHIP_FONT, LEAST_FONT, Point, Size};

/// With less than this between the words and the far edge, there is no room for anything but words.
const LEAST_REACH: f64 = 40.0;
/// What a line of words down the side takes besides its type.
const LEADING: f64 = 2.0;
const MARGIN: f64 = 2.0;

/// What the words need in type of some size.
pub struct Needs {
    /// Side by side: the width of each, and their height.
    pub widths: Vec<f64>,
    pub height: f64,
    /// Down the side.
    pub side: f64,
}

pub struct Frame {
    /// Of the drawing, on the screen.
    pub size: Size,
    pub is_turned: bool,
    pub font: f64,
    /// The room for phrases: the plane goes up to y = −reach.
    pub reach: f64,
    /// The x of each fencepost.
    pub fences: Vec<f64>,
    /// Where its top left corner is on the screen.
    pub corner: Point,
    /// The room that the words take.
    depth: f64,
}

impl Frame {
    /// `most` is the greatest width of a word's column, and the greatest reach, that are of any use.
    pub fn new(needs: impl Fn(f64) -> Needs, room: Size, most: Size) -> Self {
        let ways = [(false, CHIP_FONT), (false, LEAST_FONT), (true, CHIP_FONT), (true, LEAST_FONT)];
        let frames = ways.map(|(is_turned, font)| Self::one_way(&needs(font), font, is_turned, room, most));
        // The first of those that are least too large.
        let least = frames.into_iter().min_by(|a, b| a.size.excess(room).total_cmp(&b.size.excess(room)));
        least.expect("there are four")
    }

    fn one_way(needs: &Needs, font: f64, is_turned: bool, room: Size, most: Size) -> Self {
        let count = needs.widths.len();
        let (least, depth, room, most) = if is_turned {
            // Labels are wider than they are high, so a turned drawing wants shorter columns and a longer reach.
            let most = Size { width: most.width / 2.0, height: most.height * 2.0 };
            (vec![font + LEADING; count], needs.side, room.swapped(), most)
        } else {
            (needs.widths.clone(), needs.height, room, most)
        };
        let length = (room.width - 2.0 * MARGIN).min(most.width * count as f64).max(least.iter().sum());
        let reach = (room.height - depth).min(most.height).max(LEAST_REACH.min(most.height));
        let size = Size { width: length + 2.0 * MARGIN, height: reach + depth };
        let size = if is_turned { size.swapped() } else { size };
        Self { size, is_turned, font, reach, fences: fences(&least, length), corner: Point::default(), depth }
    }

    /// From the plane to the screen.
    pub fn point(&self, at: Point) -> Point {
        let (x, y) = if self.is_turned { (self.depth - at.y, at.x) } else { (at.x, self.reach + at.y) };
        Point::new(self.corner.x + x, self.corner.y + y)
    }

    /// From the screen to the plane, or back.
    pub fn extent(&self, size: Size) -> Size {
        if self.is_turned { size.swapped() } else { size }
    }

    pub fn length(&self) -> f64 {
        self.extent(self.size).width
    }

    pub fn words(&self) -> usize {
        self.fences.len() - 1
    }

    /// The x of the middle of a run of words.
    pub fn middle(&self, start: usize, end: usize) -> f64 {
        let word = |position: usize| self.fences[position].midpoint(self.fences[position + 1]);
        word(start).midpoint(word(end - 1))
    }

    pub fn span(&self, start: usize, end: usize) -> Range<f64> {
        self.fences[start]..self.fences[end]
    }

    pub fn narrowest(&self) -> f64 {
        self.fences.windows(2).map(|pair| pair[1] - pair[0]).fold(f64::INFINITY, f64::min)
    }

    /// SVG path data for straight lines through these points of the plane.
    pub fn path(&self, points: &[Point]) -> String {
        let mut path = String::with_capacity(12 * points.len());
        self.add_line(&mut path, points);
        path
    }

    /// Goes on with another line in the same path.
    pub fn add_line<'a>(&self, path: &mut String, points: impl IntoIterator<Item = &'a Point>) {
        for (index, &at) in points.into_iter().enumerate() {
            path.push(if index == 0 { 'M' } else { 'L' });
            let _ = write!(path, "{}", self.point(at));
        }
    }
}

/// The edges of columns that have at least these widths, fill the length, and are otherwise equal.
fn fences(least: &[f64], length: f64) -> Vec<f64> {
    let mut equal = length / least.len().max(1) as f64;
    // Each round takes out the columns that need more than an equal share.
    for _ in least {
        let wide: f64 = least.iter().filter(|&&width| width > equal).sum();
        let narrow = least.iter().filter(|&&width| width <= equal).count();
        equal = (length - wide) / narrow.max(1) as f64;
    }
    let mut fences = vec![MARGIN];
    for width in least {
        fences.push(fences[fences.len() - 1] + width.max(equal));
    }
    fences
}
