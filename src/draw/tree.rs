//! Lays out trees with their leaves on one line, side by side if there is room and stacked if not.

use std::collections::BTreeMap;

use super::figure::{Figure, Twig};
use super::{
    CHIP_FONT, CHIP_HEIGHT, Drawing, Group, NOTE_FONT, Point, SMALLEST_SCALE, Shape, Size, Text, measure,
};
use crate::sort::Sort;

const TITLE_ROW: f64 = 28.0;
const CAPTION_ROW: f64 = 22.0;
const LEAST_PITCH: f64 = 25.0;
const GAP: f64 = 14.0;
/// An arc goes this much deeper than those that it encloses.
const ARC_ROW: f64 = 11.0;

impl Twig {
    fn box_width(&self) -> f64 {
        measure::chip(std::slice::from_ref(&self.label)).width
    }

    /// A note is on one side, but is given room on both, so that the box stays in the middle.
    fn width(&self) -> f64 {
        let caption = self.caption.as_ref().map_or(0.0, |(text, _)| measure::text(text, CHIP_FONT) + 3.0);
        let note = self.note.as_ref().map_or(0.0, |note| measure::text(note, NOTE_FONT) + 4.0);
        (self.box_width() + 2.0 * note).max(caption) + 3.0
    }
}

struct Layout<'a> {
    figure: &'a Figure,
    children: Vec<Vec<usize>>,
    /// The nodes at each height over the leaves, from left to right.
    rows: BTreeMap<usize, Vec<usize>>,
    /// For each leaf, the width of itself and of all that stands over it alone.
    columns: Vec<f64>,
    arc_depths: Vec<f64>,
}

impl<'a> Layout<'a> {
    fn new(figure: &'a Figure) -> Self {
        let nodes = &figure.nodes;
        let (mut children, mut heights) = (vec![Vec::new(); nodes.len()], vec![0; nodes.len()]);
        let mut orphans: Vec<usize> = Vec::new();
        for (index, node) in nodes.iter().enumerate().rev() {
            while let Some(child) = orphans.pop_if(|child| nodes[*child].depth > node.depth) {
                heights[index] = heights[index].max(heights[child] + 1);
                children[index].push(child);
            }
            orphans.push(index);
        }
        let mut rows: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        let (mut columns, mut chain) = (Vec::new(), 0.0_f64);
        for (index, node) in nodes.iter().enumerate() {
            rows.entry(heights[index]).or_default().push(index);
            chain = if children[index].len() > 1 { 0.0 } else { chain.max(node.width()) };
            if children[index].is_empty() {
                columns.push(std::mem::take(&mut chain));
            }
        }
        Self { figure, children, rows, columns, arc_depths: arc_depths(&figure.arcs) }
    }

    fn footer(&self) -> f64 {
        self.word_rows() + self.arc_depths.iter().copied().fold(0.0, f64::max)
    }

    fn word_rows(&self) -> f64 {
        CHIP_HEIGHT
            + 8.0
            + if self.figure.nodes.iter().any(|node| node.caption.is_some()) { CAPTION_ROW } else { 0.0 }
    }

    fn levels(&self) -> f64 {
        self.rows.len().saturating_sub(1) as f64
    }

    fn least(&self) -> Size {
        let rows =
            self.rows.values().map(|row| row.iter().map(|&index| self.figure.nodes[index].width()).sum());
        let width =
            rows.fold(self.columns.iter().sum(), f64::max).max(measure::text(&self.figure.title, CHIP_FONT));
        Size { width: width + GAP, height: TITLE_ROW + self.footer() + self.levels() * LEAST_PITCH }
    }

    fn places(&self, corner: Point, size: Size, pitch: f64) -> Vec<Point> {
        let (inner, floor) = (size.width - GAP, corner.y + size.height - self.footer() + CHIP_HEIGHT / 2.0);
        let fences = measure::fences(&self.columns, inner);
        let mut places = vec![Point::default(); self.children.len()];
        for (&height, row) in &self.rows {
            let wanted = row.iter().enumerate().map(|(place, &index)| {
                let x = match self.children[index][..] {
                    [] => fences[place].midpoint(fences[place + 1]),
                    [first, ..] => places[first]
                        .x
                        .midpoint(places[self.children[index][self.children[index].len() - 1]].x),
                };
                (x, self.figure.nodes[index].width())
            });
            for (&index, x) in row.iter().zip(measure::spread(&wanted.collect::<Vec<_>>(), inner)) {
                places[index] = Point::new(x, floor - height as f64 * pitch);
            }
        }
        places.into_iter().map(|place| Point::new(corner.x + GAP / 2.0 + place.x, place.y)).collect()
    }

    fn draw(&self, corner: Point, size: Size) -> Vec<Group> {
        let pitch = (size.height - TITLE_ROW - self.footer()) / self.levels().max(1.0);
        let places = self.places(corner, size, pitch);
        let beside = |text: &str, at, size| Text::new(text, at, size).starting();
        let title = Point::new(corner.x + GAP / 2.0, corner.y + TITLE_ROW / 2.0 - 2.0);
        let mut groups = vec![Group::text("title", beside(&self.figure.title, title, CHIP_FONT))];
        for ((node, children), &at) in self.figure.nodes.iter().zip(&self.children).zip(&places) {
            let half = CHIP_HEIGHT / 2.0;
            // A limb turns down one level below its parent, so that it crosses no other subtree.
            let limb = |&child: &usize| {
                let (from, to) = (Point::new(at.x, at.y + half), places[child]);
                Shape::Line(format!("M{from}L{}V{:.1}", Point::new(to.x, at.y + pitch - half), to.y - half))
            };
            groups.push(Group::new(
                if node.marked { "edge marked" } else { "edge" },
                children.iter().map(limb).collect(),
            ));
            let shapes = super::labelled_box(std::slice::from_ref(&node.label), at);
            groups.push(Group { class: format!("item {}", node.class), target: node.target.clone(), shapes });
            if let Some((text, class)) = &node.caption {
                groups.push(Group::text(
                    class,
                    Text::new(text, Point::new(at.x, at.y + CAPTION_ROW), CHIP_FONT),
                ));
            }
            if let Some(note) = &node.note {
                groups.push(Group::text(
                    "note",
                    beside(note, Point::new(at.x + node.box_width() / 2.0 + 4.0, at.y), NOTE_FONT),
                ));
            }
        }
        let top = corner.y + size.height - self.footer() + self.word_rows() - 6.0;
        for (&(head, dependent), depth) in self.figure.arcs.iter().zip(&self.arc_depths) {
            // An arc leaves its head a little to one side, which keeps the middle free for the head's own arrow.
            let (to, turn) = (places[dependent].x, 5.0_f64.copysign(places[dependent].x - places[head].x));
            let (from, rise) = (places[head].x + turn, depth - 5.0);
            let line = format!(
                "M{}v{rise:.1}q0,5 {turn},5H{:.1}q{turn},0 {turn},-5v-{rise:.1}",
                Point::new(from, top),
                to - turn
            );
            groups.push(Group::new(
                "arc",
                vec![Shape::Line(line), Shape::Fill(format!("M{}l3.5,6h-7z", Point::new(to, top - 1.0)))],
            ));
        }
        groups
    }
}

fn arc_depths(arcs: &[(usize, usize)]) -> Vec<f64> {
    let span = |arc: usize| (arcs[arc].0.min(arcs[arc].1), arcs[arc].0.max(arcs[arc].1));
    let (mut order, mut depths): (Vec<usize>, _) = ((0..arcs.len()).collect(), vec![0.0; arcs.len()]);
    order.arrange_by_key(|&arc| span(arc).1 - span(arc).0);
    for &arc in &order {
        let enclosed =
            order.iter().filter(|&&inner| span(arc).0 <= span(inner).0 && span(inner).1 <= span(arc).1);
        depths[arc] = ARC_ROW + enclosed.map(|&inner| depths[inner]).fold(0.0, f64::max);
    }
    depths
}

pub fn trees(figures: &[Figure], room: Size) -> Drawing {
    let layouts: Vec<Layout<'_>> = figures.iter().map(Layout::new).collect();
    let sizes: Vec<Size> = layouts.iter().map(Layout::least).collect();
    let largest =
        sizes.iter().fold(Size { width: 1.0, height: 1.0 }, |largest, &size| largest.at_least(size));
    let in_a_row = Size { width: sizes.iter().map(|size| size.width).sum(), ..largest }.at_least(largest);
    let stacked = Size { height: sizes.iter().map(|size| size.height).sum(), ..largest }.at_least(largest);
    let fit = |size: Size| (room.width / size.width).min(room.height / size.height);
    let beside = in_a_row.width * SMALLEST_SCALE <= room.width && fit(in_a_row) >= fit(stacked);
    let least = if beside { in_a_row } else { stacked };
    let scale = room.scale_for(least, least.times(1.25));
    let filled = room.times(1.0 / scale).at_least(least);
    let size =
        Size { width: filled.width.min(least.width * 1.7), height: filled.height.min(least.height * 1.7) };
    let (mut groups, mut corner) = (Vec::new(), Point::default());
    let mut focus = None;
    for (layout, own) in layouts.iter().zip(sizes) {
        let share = if beside {
            Size { width: size.width * own.width / least.width, ..size }
        } else {
            Size { height: size.height * own.height / least.height, ..size }
        };
        groups.extend(layout.draw(corner, share));
        // A tree that is too wide opens at its root, or at its last phrase that is still open.
        let open =
            layout.figure.nodes.iter().rposition(|node| node.class.starts_with("waiting") && node.depth > 0);
        focus = focus.or_else(|| {
            layout.places(corner, share, 0.0).get(open.unwrap_or(0)).map(|node| Point::new(node.x, corner.y))
        });
        corner = if beside {
            Point::new(corner.x + share.width, 0.0)
        } else {
            Point::new(0.0, corner.y + share.height)
        };
    }
    Drawing { size, scale, groups, focus, ..Drawing::default() }
}
