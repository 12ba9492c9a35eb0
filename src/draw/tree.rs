//! Lays out trees over their words. Several stand side by side or one over the other, whichever suits the room.

use std::ops::Range;

use super::figure::{Figure, Twig};
use super::frame::Frame;
use super::placer::{Placed, Placer};
use super::words::{Entry, Words};
use super::{CHIP_FONT, Drawing, Group, NOTE_FONT, Point, Shape, Size, Text, measure};
use crate::sort::Sort;

const TITLE_LINE: f64 = 17.0;
const GAP: f64 = 12.0;
/// From one level to the next: what is ample, and the most.
const PITCH: f64 = 31.0;
const MOST_PITCH: f64 = 44.0;
/// An arc goes this much deeper than those that it encloses.
const ARC_ROW: f64 = 9.0;

impl Twig {
    /// The room for its label in ems. A note is on one side, but is given room on both.
    fn ems(&self) -> f64 {
        let note = self.note.as_ref().map_or(0.0, |note| measure::text(note, NOTE_FONT) + 4.0);
        (measure::label(&self.label, CHIP_FONT).width + 2.0 * note + 2.0) / CHIP_FONT
    }
}

struct Layout<'a> {
    figure: &'a Figure,
    children: Vec<Vec<usize>>,
    /// By node: its height over the leaves, and the leaves under it.
    levels: Vec<usize>,
    spans: Vec<Range<usize>>,
    words: Words,
    arc_depths: Vec<f64>,
}

impl<'a> Layout<'a> {
    fn new(figure: &'a Figure) -> Self {
        let nodes = &figure.nodes;
        let (mut children, mut levels) = (vec![Vec::new(); nodes.len()], vec![0; nodes.len()]);
        let mut orphans: Vec<usize> = Vec::new();
        for (index, node) in nodes.iter().enumerate().rev() {
            while let Some(child) = orphans.pop_if(|child| nodes[*child].depth > node.depth) {
                levels[index] = levels[index].max(levels[child] + 1);
                children[index].push(child);
            }
            orphans.push(index);
        }
        let (mut entries, mut spans, mut chain) = (Vec::new(), Vec::new(), 0.0_f64);
        for (node, children) in nodes.iter().zip(&children) {
            spans.push(entries.len()..entries.len() + 1);
            chain = if children.len() > 1 { 0.0 } else { chain.max(node.ems()) };
            if children.is_empty() {
                let group = Group {
                    class: format!("item leaf {}", node.class),
                    target: node.target.clone(),
                    shapes: Vec::new(),
                };
                let (boxed, caption) = (Some((node.label.clone(), group)), node.caption.clone());
                entries.push(Entry { boxed, caption, least: std::mem::take(&mut chain) });
            }
        }
        for index in (0..nodes.len()).rev() {
            spans[index].end = children[index].last().map_or(spans[index].end, |&last| spans[last].end);
        }
        let arc_depths = arc_depths(&figure.arcs);
        let beyond = arc_depths.iter().copied().fold(0.0, f64::max);
        Self {
            figure,
            children,
            levels,
            spans,
            words: Words { entries, is_numbered: false, beyond, asked: None },
            arc_depths,
        }
    }

    fn height(&self) -> f64 {
        self.levels.iter().max().map_or(0.0, |&top| top as f64)
    }

    /// The room in which it needs no turning and no dots.
    fn ample(&self) -> Size {
        let frame = self
            .words
            .frame(Size { width: 1e6, height: 1e6 }, Size { width: 0.0, height: PITCH * self.height() });
        let width = (frame.size.width * 1.2).max(measure::text(&self.figure.title, CHIP_FONT));
        Size { width: width + GAP, height: frame.size.height + TITLE_LINE + GAP }
    }

    /// Whatever is marked comes first, then what differs, then the words' own classes, and then the widest phrases.
    fn places(&self, frame: &Frame, placer: &mut Placer<'_>) -> Vec<Placed> {
        let nodes = &self.figure.nodes;
        let label = placer.size_of("NP").height;
        let first =
            label / 2.0 + ((frame.reach - label * self.height()) / self.height().max(1.0)).clamp(2.0, 40.0);
        let pitch = (frame.reach - first - label / 2.0 - 2.0) / (self.height() - 1.0).max(1.0);
        let mut places: Vec<Placed> =
            self.spans.iter().map(|span| self.words.box_of(frame, span.start)).collect();
        for index in (0..nodes.len()).rev() {
            if let (Some(&left), Some(&right)) = (self.children[index].first(), self.children[index].last()) {
                let y = -first - (self.levels[index] - 1) as f64 * pitch;
                places[index].centre = Point::new(places[left].centre.x.midpoint(places[right].centre.x), y);
            }
        }
        let mut phrases: Vec<usize> = (0..nodes.len()).filter(|&index| self.levels[index] > 0).collect();
        phrases.arrange_by_key(|&index| {
            let has = |class: &str| nodes[index].class.contains(class);
            let is_focus = has("chosen") || has("pointed") || has("popped");
            std::cmp::Reverse((is_focus, has("differs"), self.levels[index] == 1, self.spans[index].len()))
        });
        for index in phrases {
            let span = frame.span(self.spans[index].start, self.spans[index].end);
            places[index] = placer.label_or_dot(places[index].centre, &nodes[index].label, &span);
        }
        places
    }

    /// With its top left corner at this point of the screen.
    fn draw(&self, corner: Point, room: Size) -> Drawing {
        let title = measure::wrapped(&self.figure.title, CHIP_FONT, room.width - GAP / 2.0);
        let title_height = TITLE_LINE * title.len() as f64 + 4.0;
        let inner =
            Size { width: room.width - GAP / 2.0, height: (room.height - title_height - 4.0).max(1.0) };
        let mut frame =
            self.words.tight_frame(inner, Size { width: 96.0, height: MOST_PITCH * self.height() + 4.0 });
        let size =
            Size { width: frame.size.width + GAP / 2.0, height: frame.size.height + title_height + 4.0 };
        let widest = title.iter().map(|line| measure::text(line, CHIP_FONT) + 2.0).fold(size.width, f64::max);
        frame.corner = Point::new(corner.x, corner.y + title_height);
        let mut groups = Vec::new();
        for (number, line) in title.into_iter().enumerate() {
            let at = Point::new(corner.x + 2.0, corner.y + (number as f64 + 0.5) * TITLE_LINE);
            groups.push(Group::text("title", Text::new(line, at, CHIP_FONT).starting()));
        }
        let mut placer = Placer::new(&frame, 3, 1);
        let places = self.places(&frame, &mut placer);
        for ((node, children), parent) in self.figure.nodes.iter().zip(&self.children).zip(&places) {
            // A limb turns towards the words level with the highest child, so that it crosses no other subtree.
            let turn =
                children.iter().map(|&child| places[child].top().y).fold(0.0, f64::min).max(parent.centre.y);
            let from = if parent.bottom().y + 4.0 < turn { parent.bottom() } else { parent.centre };
            let limb = |&child: &usize| {
                let to = places[child].centre;
                Shape::Line(frame.path(&[from, Point::new(to.x, turn), to]))
            };
            groups.push(Group::new(
                if node.marked { "edge marked" } else { "edge" },
                children.iter().map(limb).collect(),
            ));
        }
        for ((node, placed), &level) in self.figure.nodes.iter().zip(&places).zip(&self.levels) {
            if level > 0 {
                let class = format!("item {}{}", if placed.is_dot() { "dot " } else { "" }, node.class);
                groups.push(Group {
                    class,
                    target: node.target.clone(),
                    shapes: placed.shapes(&frame, &node.label),
                });
            }
            if let Some(note) = &node.note {
                let size = frame.extent(Size { width: measure::text(note, NOTE_FONT), height: 12.0 });
                let beside = Point::new(
                    placed.centre.x + placed.size.width.midpoint(size.width) + 3.0,
                    placed.centre.y,
                );
                groups.extend(placer.note(beside, note).map(|text| Group::text("note halo", text)));
            }
        }
        groups.extend(self.words.draw(&frame));
        groups.extend(self.arcs(&frame));
        // A tree that has to be panned opens at its root, or at its last phrase that is still open.
        let open =
            self.figure.nodes.iter().rposition(|node| node.class.starts_with("waiting") && node.depth > 0);
        let focus = places.get(open.unwrap_or(0)).map(|placed| frame.point(placed.centre));
        Drawing {
            size: Size { width: widest, ..size },
            groups,
            focus,
            words: vec![self.words.places(&frame)],
            has_dots: placer.has_dots,
            is_turned: frame.is_turned,
            ..Drawing::default()
        }
    }

    fn arcs(&self, frame: &Frame) -> Vec<Group> {
        let (x, y) =
            (|node: usize| frame.middle(self.spans[node].start, self.spans[node].end), self.words.end(frame));
        let arc = |(&(head, dependent), depth): (&(usize, usize), &f64)| {
            // An arc leaves its head a little to one side, which keeps the middle free for the head's own arrow.
            let (from, to) = (x(head) + 4.0_f64.copysign(x(dependent) - x(head)), x(dependent));
            let line = [(from, y), (from, y + depth - 1.0), (to, y + depth - 1.0), (to, y)];
            let tip = [(to, y - 1.0), (to + 3.5, y + 5.0), (to - 3.5, y + 5.0)];
            let path = |points: &[(f64, f64)]| {
                frame.path(&points.iter().map(|&(x, y)| Point::new(x, y)).collect::<Vec<_>>())
            };
            Group::new("arc", vec![Shape::Line(path(&line)), Shape::Fill(path(&tip) + "z")])
        };
        self.figure.arcs.iter().zip(&self.arc_depths).map(arc).collect()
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

/// Each tree in a room of this size, one beside the other or one under the other.
fn arranged(layouts: &[Layout<'_>], each: Size, beside: bool) -> Drawing {
    let mut all = Drawing::default();
    for layout in layouts {
        let corner = if beside { Point::new(all.size.width, 0.0) } else { Point::new(0.0, all.size.height) };
        let one = layout.draw(corner, each);
        all.size =
            all.size.at_least(Size { width: corner.x + one.size.width, height: corner.y + one.size.height });
        all.groups.extend(one.groups);
        all.words.extend(one.words);
        all.focus = all.focus.or(one.focus);
        all.has_dots |= one.has_dots;
        all.is_turned |= one.is_turned;
    }
    all
}

pub fn trees(figures: &[Figure], room: Size) -> Drawing {
    let layouts: Vec<Layout<'_>> =
        figures.iter().filter(|figure| !figure.nodes.is_empty()).map(Layout::new).collect();
    let count = layouts.len().max(1) as f64;
    let ample =
        layouts.iter().fold(Size { width: 1.0, height: 1.0 }, |ample, layout| ample.at_least(layout.ample()));
    let shares = [Size { width: room.width / count, ..room }, Size { height: room.height / count, ..room }];
    let [beside, stacked] = [true, false].map(|beside| {
        let share = shares[usize::from(!beside)];
        let scale = ample.enlargement(share);
        Drawing { scale, ..arranged(&layouts, share.times(1.0 / scale), beside) }
    });
    let dots =
        |drawing: &Drawing| drawing.groups.iter().filter(|group| group.class.starts_with("item dot")).count();
    let fitting = [beside, stacked].into_iter().filter(|drawing| drawing.fits(room));
    let flaws = |drawing: &Drawing| (dots(drawing), drawing.is_turned);
    let best = fitting.min_by(|a, b| flaws(a).cmp(&flaws(b)).then(b.scale.total_cmp(&a.scale)));
    // If the words of all do not fit at once, each tree gets the whole room, and the reader pans from one to the next.
    best.unwrap_or_else(|| Drawing { scale: 1.0, ..arranged(&layouts, room, false) })
}
