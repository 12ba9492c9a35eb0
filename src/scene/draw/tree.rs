//! Trees in the grammar's own symbols, side by side or stacked, with their differences marked.

use std::collections::BTreeMap;

use super::{Anchor, CHIP_FONT, CHIP_HEIGHT, Drawing, Group, Point, Shape, Size, Text, measure, words};
use crate::scene::{Branch, Kind, Scene};

const TITLE_ROW: f64 = 28.0;
const CAPTION_ROW: f64 = 22.0;
const LEAST_PITCH: f64 = 25.0;
const GAP: f64 = 14.0;

/// A forest with its title.
#[derive(Clone, Debug)]
pub struct Figure<'a> {
    pub title: String,
    pub forest: &'a [Branch],
}

impl Figure<'_> {
    /// The least width of each word's column: enough for the word and for all that stands over it alone.
    fn columns(&self, scene: &Scene) -> Vec<f64> {
        let mut widths: Vec<f64> =
            scene.words.iter().map(|word| measure::text(&word.text, CHIP_FONT) + 6.0).collect();
        for branch in self.forest.iter().filter(|branch| branch.chip.item.width() == 1) {
            let column = &mut widths[branch.chip.item.start()];
            *column = column.max(width(branch));
        }
        widths
    }

    /// The height of each node over the terminals, and its children.
    fn shape(&self) -> Vec<(usize, Vec<usize>)> {
        let mut shape = vec![(0, Vec::new()); self.forest.len()];
        let mut orphans: Vec<usize> = Vec::new();
        for (index, branch) in self.forest.iter().enumerate().rev() {
            while let Some(child) = orphans.pop_if(|child| self.forest[*child].depth > branch.depth) {
                shape[index].0 = shape[index].0.max(shape[child].0 + 1);
                shape[index].1.push(child);
            }
            orphans.push(index);
        }
        shape
    }

    fn levels(&self) -> f64 {
        self.shape().iter().map(|node| node.0).max().unwrap_or(0) as f64
    }

    fn least(&self, scene: &Scene) -> Size {
        let width = self.columns(scene).iter().sum::<f64>().max(measure::text(&self.title, CHIP_FONT));
        Size { width: width + GAP, height: fixed_height(scene) + self.levels() * LEAST_PITCH }
    }

    fn draw(&self, scene: &Scene, other: Option<&Self>, corner: Point, size: Size) -> Vec<Group> {
        let inner = size.width - GAP;
        let fences = measure::fences(&self.columns(scene), inner);
        let pitch = (size.height - fixed_height(scene)) / self.levels().max(1.0);
        let floor = corner.y + size.height - (fixed_height(scene) - TITLE_ROW) + CHIP_HEIGHT / 2.0;
        let shape = self.shape();
        let mut rows: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        shape.iter().enumerate().for_each(|(index, node)| rows.entry(node.0).or_default().push(index));
        let mut xs = vec![0.0_f64; shape.len()];
        for row in rows.values() {
            let wanted = |&index: &usize| match (&shape[index].1[..], &self.forest[index]) {
                (&[only], branch) => (xs[only], width(branch)),
                (&[first, .., last], branch) => (xs[first].midpoint(xs[last]), width(branch)),
                (_, branch) => {
                    (fences[branch.chip.item.start()].midpoint(fences[branch.chip.item.end()]), width(branch))
                }
            };
            let placed = measure::spread(&row.iter().map(wanted).collect::<Vec<_>>(), inner);
            row.iter().zip(placed).for_each(|(&index, x)| xs[index] = x);
        }
        let place = |index: usize, dy: f64| {
            Point::new(corner.x + GAP / 2.0 + xs[index], floor - shape[index].0 as f64 * pitch + dy)
        };

        let title = Text::new(
            &self.title,
            Point::new(corner.x + GAP / 2.0, corner.y + TITLE_ROW / 2.0 - 2.0),
            CHIP_FONT,
        );
        let mut groups = vec![Group::text("title", Text { anchor: Anchor::Start, ..title })];
        for (index, Branch { chip, .. }) in self.forest.iter().enumerate() {
            let differs =
                other.is_some_and(|other| other.forest.iter().all(|branch| branch.chip.item != chip.item));
            let half = CHIP_HEIGHT / 2.0;
            let limbs = shape[index].1.iter().map(|&child| {
                let (from, to) = (place(index, half), place(child, -half));
                // The limb turns down one level below its parent, so that it crosses no other subtree.
                Shape::Line(format!("M{from}L{}L{to}", Point::new(to.x, place(index, pitch - half).y)))
            });
            let class = if scene.marking.includes(chip.item) { "edge best marked" } else { "edge best" };
            groups.push(Group::new(class, limbs.collect()));
            let mut node =
                Group::chip(chip, std::slice::from_ref(&chip.label), place(index, 0.0), &scene.marking);
            if differs {
                node.class += " differs";
                node.target.iter_mut().for_each(|target| target.1 += ", only in this tree");
            }
            groups.push(node);
            if chip.kind == Kind::Terminal && words::are_tagged(scene) {
                let position = chip.item.start();
                groups.push(words::caption(
                    scene,
                    position,
                    &scene.words[position].text,
                    place(index, CAPTION_ROW),
                ));
            }
        }
        groups
    }
}

fn width(branch: &Branch) -> f64 {
    measure::chip(std::slice::from_ref(&branch.chip.label)).width + 3.0
}

fn fixed_height(scene: &Scene) -> f64 {
    TITLE_ROW + CHIP_HEIGHT + 8.0 + if words::are_tagged(scene) { CAPTION_ROW } else { 0.0 }
}

/// With two figures, the nodes that only one of them has are marked.
pub fn trees(scene: &Scene, figures: &[Figure<'_>], room: Size) -> Drawing {
    let one = figures.iter().fold(Size::default(), |size, figure| size.at_least(figure.least(scene)));
    let count = figures.len() as f64;
    let arranged = |(across, down): (f64, f64)| Size { width: one.width * across, height: one.height * down };
    let fit = |grid| (room.width / arranged(grid).width).min(room.height / arranged(grid).height);
    let beside =
        one.width * count * super::SMALLEST_SCALE <= room.width && fit((count, 1.0)) >= fit((1.0, count));
    let (across, down) = if beside { (count, 1.0) } else { (1.0, count) };
    let least = arranged((across, down));
    let scale = room.scale_for(least, least.times(1.25));
    let filled = room.times(1.0 / scale).at_least(least);
    let size =
        Size { width: filled.width.min(least.width * 1.7), height: filled.height.min(least.height * 1.7) };
    let each = Size { width: size.width / across, height: size.height / down };
    let groups = figures.iter().enumerate().flat_map(|(index, figure)| {
        let corner = if beside {
            Point::new(index as f64 * each.width, 0.0)
        } else {
            Point::new(0.0, index as f64 * each.height)
        };
        figure.draw(scene, figures.get(index ^ 1), corner, each)
    });
    Drawing { size, scale, groups: groups.collect(), focus: None }
}
