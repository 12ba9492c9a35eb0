//! Finds room for the labels. Each goes as near to its item's place as those before it allow.

use std::collections::BTreeMap;

use super::frame::Frame;
use crate::draw::{Point, Size};
use crate::scene::{Kind, Node, Scene};
use crate::search::Item;
use crate::sort::Sort;

const CLEARANCE: f64 = 1.5;
/// A node for whose label there is no room is a dot of this size.
pub const DOT: Size = Size { width: 7.0, height: 7.0 };

#[derive(Clone, Copy)]
pub struct Placed {
    pub centre: Point,
    pub size: Size,
}

impl Placed {
    pub fn touches(self, other: Self) -> bool {
        (self.centre.x - other.centre.x).abs() < self.size.width.midpoint(other.size.width) + CLEARANCE
            && (self.centre.y - other.centre.y).abs()
                < self.size.height.midpoint(other.size.height) + CLEARANCE
    }

    pub fn is_dot(self) -> bool {
        self.size == DOT
    }

    pub fn top(self) -> Point {
        Point::new(self.centre.x, self.centre.y - self.size.height / 2.0)
    }
}

pub struct Labels<'a> {
    frame: &'a Frame,
    pub places: BTreeMap<Item, Placed>,
    taken: Vec<Placed>,
    /// The moves that a label may make, the least first.
    moves: Vec<Point>,
}

/// For each node, the length of the longest chain of nodes that has to stand over it.
pub fn heights_above(nodes: &[&Node]) -> BTreeMap<Item, usize> {
    let mut above: BTreeMap<Item, usize> = BTreeMap::new();
    for node in nodes.iter().rev() {
        let own = above.get(&node.chip.item).copied().unwrap_or(0);
        for &child in &node.over {
            above.entry(child).and_modify(|height| *height = (own + 1).max(*height)).or_insert(own + 1);
        }
    }
    above
}

impl<'a> Labels<'a> {
    /// If the nodes `are_kept` from step to step, none may depend on a later one.
    pub fn new(scene: &Scene, frame: &'a Frame, nodes: &[&Node], are_kept: bool) -> Self {
        let steps = (-12..=12).flat_map(|x| (-4..=3).map(move |y| (f64::from(x), f64::from(y))));
        let mut moves: Vec<Point> = steps.map(|(x, y)| Point::new(x * 7.0, y * frame.gap / 2.0)).collect();
        // Going down would put a parent among its children.
        let cost = |by: &Point| libm::hypot(by.x, by.y * if by.y > 0.0 { 3.5 } else { 1.3 });
        moves.arrange_by(|a, b| cost(a).total_cmp(&cost(b)));
        let mut labels = Self { frame, places: BTreeMap::new(), taken: Vec::new(), moves };
        // Where all the nodes are known from the start, or none of them stays, each can leave room for those over it.
        let known: Vec<&Node> =
            nodes.iter().copied().filter(|node| !are_kept || (scene.whole && node.stays)).collect();
        let above = heights_above(&known);
        let tallest = above.values().copied().max().unwrap_or(0).max(1) as f64;
        let rise = frame.gap.min((frame.terminal(scene, 0).0.y - frame.label_height) / tallest);
        for node in nodes {
            let placed = if node.chip.kind == Kind::Terminal {
                let (centre, size) = frame.terminal(scene, node.chip.item.start());
                Placed { centre, size }
            } else {
                labels.find_for(scene, node, rise * above.get(&node.chip.item).copied().unwrap_or(0) as f64)
            };
            labels.taken.push(placed);
            labels.places.insert(node.chip.item, placed);
        }
        labels
    }

    fn find_for(&self, scene: &Scene, node: &Node, headroom: f64) -> Placed {
        let (frame, item) = (self.frame, node.chip.item);
        let own =
            if node.dot.slot.is_some() && !scene.whole { frame.place(node.dot) } else { frame.middle(item) };
        let children = || node.over.iter().filter_map(|child| Some((child, self.places.get(child)?.centre)));
        let only = children().find(|(child, _)| child.width() == item.width());
        let lowest = children().map(|(_, at)| at.y - frame.gap).fold(own.y, f64::min);
        let highest = frame.label_height / 2.0 + 2.0 + headroom;
        let wanted = Point::new(only.map_or(own.x, |(_, at)| at.x), lowest.max(highest));
        let size =
            Size { width: frame.label_width(scene, item, &node.chip.drawn()), height: frame.label_height };
        self.find(wanted, size).or_else(|| self.find(own, DOT)).unwrap_or(Placed { centre: own, size: DOT })
    }

    fn find(&self, wanted: Point, size: Size) -> Option<Placed> {
        let (half, room) = (size.width / 2.0 + 1.0, self.frame.size);
        let x = wanted.x.min(room.width - half).max(half);
        let candidates =
            self.moves.iter().map(|by| Placed { centre: Point::new(x + by.x, wanted.y + by.y), size });
        let floor = self.taken.first().map_or(room.height, |terminal| terminal.centre.y);
        let mut inside = candidates.filter(|at| {
            (half..=room.width - half).contains(&at.centre.x) && at.top().y >= 1.0 && at.centre.y < floor
        });
        inside.find(|at| !self.taken.iter().any(|other| other.touches(*at)))
    }

    /// Room for a note, near a point.
    pub fn add_note(&mut self, wanted: Point, size: Size) -> Option<Point> {
        let placed = self.find(wanted, size)?;
        self.taken.push(placed);
        Some(placed.centre)
    }

    pub fn is_free(&self, placed: Placed) -> bool {
        !self.taken.iter().any(|other| other.touches(placed))
    }
}
