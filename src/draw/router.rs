//! Draws hyperedges: curves from the tails to a junction under the head, steered round other nodes.

use std::collections::{BTreeMap, BTreeSet};

use super::{CHIP_HEIGHT, Group, Point, Shape, Size, measure};
use crate::scene::{Edge, Fate, Scene};
use crate::search::Item;
use crate::sort::Sort;

/// How far a curve may be bent sideways.
const BENDS: [f64; 9] = [0.0, 18.0, -18.0, 36.0, -36.0, 60.0, -60.0, 90.0, -90.0];
/// A bend this large is as bad as one sample of the curve inside a node.
const BEND_PER_HIT: f64 = 26.0;
const SAMPLES: usize = 24;

pub struct Router<'a> {
    scene: &'a Scene,
    places: &'a BTreeMap<Item, Point>,
    /// The centre and half the width of each node.
    obstacles: Vec<(Point, f64)>,
    /// The distance from a head down to its junctions.
    drop: f64,
}

impl<'a> Router<'a> {
    pub fn new(scene: &'a Scene, places: &'a BTreeMap<Item, Point>, pitch: f64) -> Self {
        let obstacles = scene
            .graph
            .nodes
            .iter()
            .map(|node| (places[&node.chip.item], measure::chip(&[node.chip.brief()]).width / 2.0));
        Self { scene, places, obstacles: obstacles.collect(), drop: (pitch * 0.24).clamp(9.0, 14.0) }
    }

    pub fn edges(&self) -> Vec<Group> {
        let mut by_head: BTreeMap<Item, Vec<&Edge>> = BTreeMap::new();
        for edge in &self.scene.graph.edges {
            by_head.entry(edge.head).or_default().push(edge);
        }
        let raised: BTreeSet<usize> =
            self.scene.graph.edges.iter().filter(|edge| edge.carries).map(|edge| edge.head.width()).collect();
        let mut drawn = Vec::new();
        for (head, mut rivals) in by_head {
            rivals.arrange_by_key(|edge| (edge.tails[0].end(), edge.tails[0]));
            for (index, edge) in rivals.iter().enumerate() {
                let fate = match edge.fate {
                    Fate::Untried => "untried",
                    Fate::Losing => "losing",
                    Fate::Best => "best",
                    Fate::InAnswer => "answer",
                };
                // An increase reaches the narrower items first.
                let delay = raised.iter().filter(|&&width| width < head.width()).count().min(3);
                let fresh = match (edge.carries, edge.fresh) {
                    (true, _) => format!(" carries wave-{delay}"),
                    (false, fresh) => if fresh { " fresh" } else { "" }.to_owned(),
                };
                let marked =
                    if edge.fate >= Fate::Best && self.scene.marking.includes(head) { " marked" } else { "" };
                let shapes = self.hyperedge(edge, (index as f64 - (rivals.len() - 1) as f64 / 2.0) * 11.0);
                drawn.push((
                    (edge.fresh || edge.carries, edge.fate),
                    Group::new(format!("edge {fate}{fresh}{marked}"), shapes),
                ));
            }
        }
        drawn.arrange_by_key(|(layer, _)| *layer);
        drawn.into_iter().map(|(_, group)| group).collect()
    }

    /// `offset` keeps the junctions of rival hyperedges apart.
    fn hyperedge(&self, edge: &Edge, offset: f64) -> Vec<Shape> {
        let head = self.places[&edge.head];
        let tip = Point::new(head.x + offset / 2.0, head.y + CHIP_HEIGHT / 2.0);
        let junction = Point::new(head.x + offset, tip.y + self.drop);
        // Lines run on to the centres of the nodes, which cover them, because an unbuilt node is only a dot.
        let line = |tail: &Item| {
            let tail = self.places[tail];
            let [from, leave, arrive, _] =
                self.route(Point::new(tail.x, tail.y - CHIP_HEIGHT / 2.0), junction);
            Shape::Line(format!("M{tail}L{from}C{leave} {arrive} {junction}L{tip}L{head}"))
        };
        let mut shapes: Vec<Shape> = edge.tails.iter().map(line).collect();
        if edge.fate != Fate::Untried {
            shapes.push(Shape::Fill(format!("M{tip}l-3.2,5.5h6.4z")));
            let dot = Shape::Box { centre: junction, size: Size { width: 5.5, height: 5.5 }, radius: 3.0 };
            shapes.extend((edge.tails.len() > 1).then_some(dot));
        }
        shapes
    }

    /// The four points of a Bézier curve.
    fn route(&self, from: Point, to: Point) -> [Point; 4] {
        let rise = from.y - to.y;
        // A cycle of one-child rules runs downwards, and loops over its tail and under its junction.
        let (out, back) = if rise < 0.0 { (14.0, 14.0) } else { (rise * 0.5, (rise * 0.25).min(24.0)) };
        let curve = |leave: f64, arrive: f64| {
            [
                from,
                Point::new(from.x + leave, from.y - out),
                Point::new(to.x + (from.x - to.x) * 0.3 + arrive, to.y + back),
                to,
            ]
        };
        let towards = if to.x < from.x { -1.0 } else { 1.0 };
        let mut best = (f64::INFINITY, curve(0.0, 0.0));
        for bend in BENDS.map(|bend| bend * towards) {
            let bending = bend.abs() / BEND_PER_HIT;
            for candidate in [curve(bend, 0.0), curve(bend, bend)] {
                let cost =
                    if bending < best.0 { bending + self.hits(candidate) as f64 } else { f64::INFINITY };
                best = if cost < best.0 { (cost, candidate) } else { best };
            }
        }
        best.1
    }

    fn hits(&self, curve: [Point; 4]) -> usize {
        let at = |sample: usize| {
            let (t, s) = (sample as f64 / SAMPLES as f64, 1.0 - sample as f64 / SAMPLES as f64);
            let weighted = curve.iter().zip([s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t]);
            weighted.fold(Point::default(), |sum, (point, weight)| {
                Point::new(sum.x + point.x * weight, sum.y + point.y * weight)
            })
        };
        let is_inside = |point: &Point| {
            self.obstacles.iter().any(|(centre, reach)| {
                (point.x - centre.x).abs() < reach + 4.0 && (point.y - centre.y).abs() < CHIP_HEIGHT / 2.0
            })
        };
        (1..SAMPLES).map(at).filter(is_inside).count()
    }
}
