//! Says where the hypergraph's labels should go: each in its item's cell, and over its children.

use std::collections::BTreeMap;

use super::rows::Rows;
use crate::draw::Point;
use crate::draw::placer::{Placed, Placer};
use crate::draw::words::Words;
use crate::scene::{Kind, Node, Scene, Standing};
use crate::search::Item;

pub struct Labels<'a> {
    pub places: BTreeMap<Item, Placed>,
    pub placer: Placer<'a>,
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
    pub fn new(scene: &Scene, rows: &'a Rows, words: &Words, nodes: &[&Node], are_kept: bool) -> Self {
        let frame = &rows.frame;
        let (mut places, mut placer) = (BTreeMap::<Item, Placed>::new(), Placer::new(frame, 12, 8));
        // Where all the nodes are known from the start, or none of them stays, each can leave room for those over it.
        let known: Vec<&Node> =
            nodes.iter().copied().filter(|node| !are_kept || (scene.whole && node.stays)).collect();
        let above = heights_above(&known);
        let rise = rows
            .gap
            .min((frame.reach - rows.label / 2.0) / above.values().copied().max().unwrap_or(0).max(1) as f64);
        for node in nodes {
            let item = node.chip.item;
            if node.chip.kind == Kind::Terminal {
                places.insert(item, words.box_of(frame, item.start()));
                continue;
            }
            // The answer's tags stand in line with their words, and not on their scattered dots.
            let is_in_line = !are_kept && item.width() == 1 && node.chip.standing == Standing::InAnswer;
            let own = if node.dot.slot.is_some() && !scene.whole && !is_in_line {
                rows.place(node.dot)
            } else {
                rows.middle(item)
            };
            let children = || node.over.iter().filter_map(|child| Some((child, places.get(child)?)));
            let only = children().find(|(child, _)| child.width() == item.width());
            let lowest = children()
                .map(|(_, child)| child.top().y + rows.label / 2.0 - rows.gap)
                .fold(own.y, f64::min);
            let headroom = rise * above.get(&item).copied().unwrap_or(0) as f64;
            let highest = rows.label / 2.0 + 2.0 + headroom - frame.reach;
            let wanted = Point::new(only.map_or(own.x, |(_, child)| child.centre.x), lowest.max(highest));
            let span = frame.span(item.start(), item.end());
            let placed = placer.find(wanted, placer.size_of(&node.chip.drawn()), &span);
            places.insert(item, placed.unwrap_or_else(|| placer.dot(own, &span)));
        }
        Self { places, placer }
    }
}
