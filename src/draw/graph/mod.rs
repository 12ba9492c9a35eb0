//! The hypergraph of a whole search: a field of dots and lines, with labelled nodes over it.

mod edges;
mod frame;
mod labels;

use frame::Frame;
use labels::{Labels, Placed};

use super::{
    Dense, Drawing, Group, NOTE_FONT, Point, SMALLEST_SCALE, Scale, Shape, Size, Target, Text, measure,
};
use crate::scene::{Branch, Dot, Edge, Fate, Field, Kind, Node, Scene, Standing};
use crate::search::Item;
use crate::text::percent;

/// A cell has to be this large for its dots to be labelled.
const LABELLED_CELL: Size = Size { width: 58.0, height: 30.0 };

#[derive(Clone, Copy, Debug)]
pub struct Look<'a> {
    /// The room is this much larger. The labels are not, so more of them fit.
    pub zoom: f64,
    /// Whether to label nothing but the focused derivation, and leave out the fenceposts.
    pub is_plain: bool,
    /// The best parse. The phrases of the answer that it lacks are marked.
    pub best: Option<&'a [Branch]>,
}

impl Default for Look<'_> {
    fn default() -> Self {
        Self { zoom: 1.0, is_plain: false, best: None }
    }
}

pub fn graph(scene: &Scene, room: Size, look: Look<'_>) -> Drawing {
    let Some(graph) = scene.graph() else { return Drawing::default() };
    let (size, scale) = fitted(scene, graph, room, look.zoom);
    let frame = Frame::new(scene, size);
    let every: Vec<&Node> = graph.nodes.iter().collect();
    let is_wanted =
        |node: &&Node| node.is_focal || node.chip.kind == Kind::Terminal || !(node.stays || look.is_plain);
    let all = (graph.is_small && !look.is_plain).then(|| Labels::new(scene, &frame, &every, true));
    // Once the labels no longer fit, only the focus keeps them.
    let all = all.filter(|labels| {
        scene.whole
            || !every
                .iter()
                .any(|node| (node.is_focal || node.stays) && labels.places[&node.chip.item].is_dot())
    });
    let has_all = all.is_some();
    let nodes: Vec<&Node> = every.into_iter().filter(|node| has_all || is_wanted(node)).collect();
    let mut labels = all.unwrap_or_else(|| Labels::new(scene, &frame, &nodes, false));

    let is_drawn = |edge: &&Edge| has_all || edge.fate >= Fate::Best || !(look.is_plain || graph.is_small);
    let edges: Vec<&Edge> = graph.edges.iter().filter(is_drawn).collect();
    let mut groups =
        edges::edges(scene, &edges, &labels.places, frame.gap - frame.label_height - 2.0, has_all);
    groups.extend(frame.words(scene, !look.is_plain));
    for node in nodes.iter().filter(|node| node.chip.kind != Kind::Terminal) {
        let placed = labels.places[&node.chip.item];
        groups.push(node_group(scene, node, placed, frame.font, look));
        groups.extend(
            node.gain.filter(|_| !look.is_plain).and_then(|gain| gain_note(gain, placed, &mut labels)),
        );
    }
    if !scene.whole && graph.field.dots.iter().all(|dot| dot.item.width() < scene.words.len()) {
        let text = if look.is_plain {
            "goal: one phrase over all the words".into()
        } else {
            format!("goal: {} over all the words", scene.goal)
        };
        let size = Size { width: measure::text(&text, NOTE_FONT), height: 12.0 };
        let at = labels.add_note(Point::new(frame.apex().x, frame.apex().y - frame.gap), size);
        groups.extend(at.map(|at| Group::text("note", Text::new(text, at, NOTE_FONT))));
    }
    let focus = scene
        .inspection
        .as_ref()
        .and_then(|focus| labels.places.get(&focus.chip.item))
        .map(|placed| placed.centre);
    // The answer is over everything, and most of it is low down.
    let low = Point::new(frame.size.width / 2.0, frame.size.height * 0.8);
    let focus = if scene.inspection.as_ref().is_some_and(|focus| {
        focus.chip.standing == Standing::InAnswer && focus.chip.item.width() == scene.words.len()
    }) {
        Some(low)
    } else {
        focus
    };
    let mut drawing = Drawing { size: frame.size, scale, groups, focus, ..Drawing::default() };
    if !has_all {
        let field = &graph.field;
        drawing.dense = dense(field, &frame, |head| {
            scene.score.is_some() && scene.forest.iter().any(|branch| branch.chip.item == head)
        });
        drawing.spots = drawing
            .dense
            .dots
            .iter()
            .zip(&field.dots)
            .map(|(&at, dot)| (at, Target::Dot(dot.item)))
            .collect();
        if look.zoom > 1.0 {
            drawing.dense.labels = dot_labels(field, &frame, &labels);
        }
    }
    drawing
}

/// The size to lay out for, and the pixels for each of its units. A small chart is shown whole even if it has to scroll.
fn fitted(scene: &Scene, graph: &crate::scene::Graph, room: Size, zoom: f64) -> (Size, f64) {
    let upright = Frame::upright_width(scene);
    if scene.whole {
        let staying: Vec<&Node> = graph.nodes.iter().filter(|node| node.stays).collect();
        let tallest = labels::heights_above(&staying).into_values().max().unwrap_or(0);
        let widest = staying.iter().map(|node| measure::chip(&[node.chip.drawn()]).width).fold(0.0, f64::max);
        let least = Size {
            width: upright.max(2.0 * widest),
            height: 62.0 + 31.0 * tallest.max(scene.words.len()) as f64,
        };
        let scale = room.scale_for(least, Size { width: 560.0, height: 470.0 });
        return (room.times(1.0 / scale).at_least(least), scale * zoom);
    }
    let room = room.times(zoom).at_least(Size { width: 120.0, height: 140.0 });
    let scale = Some(room.width / upright)
        .filter(|&scale| scale >= SMALLEST_SCALE + 0.15)
        .map_or(1.0, |scale| scale.min(1.0));
    (room.times(1.0 / scale), scale)
}

fn node_group(scene: &Scene, node: &Node, placed: Placed, font: f64, look: Look<'_>) -> Group {
    let (chip, Placed { centre, size }) = (&node.chip, placed);
    if chip.standing == Standing::Unbuilt && node.stays {
        return Group::new(
            "ghost",
            vec![Shape::Box { centre, size: Size { width: 9.0, height: 9.0 }, radius: 5.0 }],
        );
    }
    let differs = chip.standing == Standing::InAnswer
        && chip.kind == Kind::Phrase
        && look.best.is_some_and(|best| best.iter().all(|branch| !branch.chip.looks_like(chip)));
    let (class, remark) = if differs { (" differs", ", not in the best parse") } else { ("", "") };
    let squeeze = Some(size.width - 2.0).filter(|&room| measure::text(&chip.drawn(), font) > room);
    let text =
        (!placed.is_dot()).then(|| Shape::Text(Text { squeeze, ..Text::new(chip.drawn(), centre, font) }));
    Group {
        class: format!(
            "item node {}{}{class}",
            if placed.is_dot() { "dot " } else { "" },
            scene.marking.classes(chip)
        ),
        target: Some((Target::Item(chip.clone()), chip.describe() + remark)),
        shapes: std::iter::once(Shape::Box { centre, size, radius: 4.0 }).chain(text).collect(),
    }
}

fn gain_note(gain: f64, node: Placed, labels: &mut Labels<'_>) -> Option<Group> {
    let text = if gain < 9.5 {
        format!("+{}", percent(gain).replace('>', ""))
    } else {
        format!("×{}", Scale::Probability.write(libm::log1p(gain)))
    };
    let size = Size { width: measure::text(&text, NOTE_FONT), height: 11.0 };
    let beside = Point::new(node.centre.x + node.size.width.midpoint(size.width) + 2.0, node.centre.y);
    Some(Group::text("gain", Text::new(text, labels.add_note(beside, size)?, NOTE_FONT)))
}

/// The lines of the answer are drawn over it, and would only be doubled here.
fn dense(field: &Field, frame: &Frame, is_answer: impl Fn(Item) -> bool) -> Dense {
    let curves = field.lines.iter().filter(|line| !is_answer(line[0].item)).flat_map(|line| {
        let head = frame.place(line[0]);
        line[1..].iter().map(move |&tail| edges::curve(head, frame.place(tail)))
    });
    // Few dots can be larger than their share of a cell.
    let share = libm::sqrt(frame.cell.width * frame.cell.height) / 16.0;
    let least = match field.dots.len() {
        ..400 => 2.2,
        400..2_500 => 1.5,
        _ => 0.8,
    };
    Dense {
        dots: field.dots.iter().map(|&dot| frame.place(dot)).collect(),
        radius: (share.clamp(least, 2.8) * 10.0).round() / 10.0,
        curves: curves.collect(),
        is_crowded: field.dots.len() > 400,
        labels: Vec::new(),
    }
}

/// As many as fit in each cell, those that were popped first before the others.
fn dot_labels(field: &Field, frame: &Frame, labels: &Labels<'_>) -> Vec<(Point, Size, String)> {
    if frame.cell.width < LABELLED_CELL.width || frame.cell.height < LABELLED_CELL.height {
        return Vec::new();
    }
    let mut cells: Vec<Vec<Placed>> = Vec::new();
    let label = |dot: &Dot| {
        let (text, middle) = (
            field
                .label(dot.item)
                .map(crate::grammar::unsplit)
                .filter(|_| !labels.places.contains_key(&dot.item))?,
            frame.middle(dot.item),
        );
        let placed = Placed {
            centre: frame.place(*dot),
            size: Size { width: measure::text(text, Dense::FONT) + 4.0, height: 12.0 },
        };
        let is_inside = 2.0 * (placed.centre.x - middle.x).abs() + placed.size.width <= frame.cell.width
            && 2.0 * (placed.centre.y - middle.y).abs() + placed.size.height <= frame.cell.height;
        cells.resize(cells.len().max(dot.item.cell() + 1), Vec::new());
        let others = &mut cells[dot.item.cell()];
        (is_inside && !others.iter().any(|other| other.touches(placed)) && labels.is_free(placed)).then(
            || {
                others.push(placed);
                (placed.centre, placed.size, text.to_owned())
            },
        )
    };
    field.dots.iter().filter_map(label).collect()
}

#[cfg(test)]
mod tests;
