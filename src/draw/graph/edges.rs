//! Draws hyperedges: a curve from each tail to a junction under the head.

use std::collections::BTreeMap;

use super::route::route;
use crate::draw::frame::Frame;
use crate::draw::placer::Placed;
use crate::draw::{Group, Point, Shape, Size};
use crate::scene::{Edge, Fate, Node, Scene, Standing};
use crate::search::Item;
use crate::sort::Sort;

/// `drop` is the distance from a label down to its junctions. Where not `all` is labelled, the focus has to stand out.
pub fn edges(
    scene: &Scene,
    frame: &Frame,
    edges: &[&Edge],
    places: &BTreeMap<Item, Placed>,
    drop: f64,
    all: bool,
) -> Vec<Group> {
    let nodes: BTreeMap<Item, &Node> =
        scene.graph().iter().flat_map(|graph| &graph.nodes).map(|node| (node.chip.item, node)).collect();
    let mut edges: Vec<&Edge> = edges
        .iter()
        .copied()
        .filter(|edge| edge.tails.iter().chain([&edge.head]).all(|item| places.contains_key(item)))
        .collect();
    edges.arrange_by_key(|edge| (edge.head, edge.tails[0].end(), edge.tails[0]));
    let mut raised: Vec<usize> =
        edges.iter().filter(|edge| edge.carries).map(|edge| edge.head.width()).collect();
    raised.arrange();
    raised.dedup();
    let mut drawn = Vec::new();
    for rivals in edges.chunk_by(|a, b| a.head == b.head) {
        for (index, edge) in rivals.iter().enumerate() {
            let head = nodes[&edge.head];
            let fate = match edge.fate {
                Fate::Untried => "untried",
                Fate::Losing => "losing",
                Fate::Best => "best",
                Fate::InAnswer => "answer",
            };
            let news = match head.chip.standing {
                // An increase reaches the narrower items first.
                _ if edge.carries => format!(
                    " carries wave-{}",
                    raised.partition_point(|&width| width < edge.head.width()).min(3)
                ),
                _ if edge.fresh => " fresh".into(),
                Standing::JustPopped if edge.fate == Fate::Best && !scene.whole => " popped".into(),
                _ if edge.fate == Fate::Best && head.is_focal && !scene.whole => " focal".into(),
                _ => String::new(),
            };
            let marked =
                if edge.fate >= Fate::Best && scene.marking.includes(edge.head) { " marked" } else { "" };
            let is_central = head.is_focal
                && (edge.fate != Fate::Losing
                    || scene.inspection.as_ref().is_some_and(|focus| focus.chip.item == edge.head));
            let is_aside = all && !scene.whole && !is_central && !edge.fresh && !edge.carries;
            let aside = if is_aside { " aside" } else { "" };
            let offset =
                (index as f64 - (rivals.len() - 1) as f64 / 2.0) * (30.0 / rivals.len() as f64).min(10.0);
            let group = Group::new(
                format!("edge {fate}{news}{marked}{aside}"),
                hyperedge(
                    frame,
                    edge,
                    places,
                    if edge.fate >= Fate::Best && !scene.whole { 0.0 } else { offset },
                    drop,
                    !is_aside,
                    scene.whole,
                ),
            );
            drawn.push(((edge.fresh || edge.carries, edge.fate, head.is_focal), group));
        }
    }
    drawn.arrange_by_key(|(layer, _)| *layer);
    drawn.into_iter().map(|(_, group)| group).collect()
}

/// `offset` keeps the junctions of rival hyperedges apart. Lines go round the labels only if those `stay`, so that no line moves.
fn hyperedge(
    frame: &Frame,
    edge: &Edge,
    places: &BTreeMap<Item, Placed>,
    offset: f64,
    drop: f64,
    has_arrow: bool,
    stay: bool,
) -> Vec<Shape> {
    let Placed { centre: head, size } = places[&edge.head];
    let tip = Point::new(head.x + offset / 2.0, head.y + size.height / 2.0);
    let junction = Point::new(head.x + offset, tip.y + drop);
    // Lines run on to the centres of the nodes, which cover them.
    let line = |tail: &Item| {
        let (centre, top) = (places[tail].centre, places[tail].top());
        if top.y < junction.y && edge.tails.len() == 1 {
            return Shape::Line(frame.path(&[centre, head]));
        }
        let is_between = |other: &Placed| other.top().y < top.y && other.bottom().y > junction.y;
        let others = if stay { places.values().copied().filter(is_between).collect() } else { Vec::new() };
        let [top, first, second, junction] = route(frame, top, junction, &others).map(|at| frame.point(at));
        let [centre, tip, head] = [centre, tip, head].map(|at| frame.point(at));
        Shape::Line(format!("M{centre}L{top}C{first} {second} {junction}L{tip}L{head}"))
    };
    let mut shapes: Vec<Shape> = edge.tails.iter().map(line).collect();
    if has_arrow && edge.fate != Fate::Untried && drop > 5.0 && places[&edge.tails[0]].top().y >= junction.y {
        shapes.push(Shape::Fill(
            frame.path(&[tip, Point::new(tip.x - 3.2, tip.y + 5.5), Point::new(tip.x + 3.2, tip.y + 5.5)])
                + "z",
        ));
        let dot =
            Shape::Box { centre: frame.point(junction), size: Size { width: 4.5, height: 4.5 }, radius: 3.0 };
        shapes.extend((edge.tails.len() > 1).then_some(dot));
    }
    shapes
}
