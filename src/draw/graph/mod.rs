//! The hypergraph of a whole search: a field of dots and lines, with labelled nodes over it.

mod edges;
mod labels;
mod route;
mod rows;

use labels::Labels;
use rows::Rows;

use super::placer::{Placed, Placer};
use super::words::Words;
use super::{Dense, Drawing, Group, Look, NOTE_FONT, Point, Scale, Size, Target, measure};
use crate::grammar::unsplit;
use crate::scene::{Edge, Fate, Field, Graph, Kind, Node, Scene, Standing};
use crate::search::Item;
use crate::text::percent;

/// A cell has to be this large for its dots to be labelled.
const LABELLED_CELL: Size = Size { width: 58.0, height: 30.0 };
/// The most that a word's column, or a row of a short sentence, is stretched to.
const MOST_PITCH: f64 = 100.0;

pub fn graph(scene: &Scene, room: Size, look: Look<'_>) -> Drawing {
    let Some(graph) = scene.graph() else { return Drawing::default() };
    let (words, rows, scale) = fitted(scene, graph, room, look.zoom);
    let frame = &rows.frame;
    let every: Vec<&Node> = graph.nodes.iter().collect();
    let all = graph.is_small.then(|| Labels::new(scene, &rows, &words, &every, true));
    // Once the labels no longer fit, only the focus keeps them.
    let is_lost = |labels: &Labels<'_>, node: &Node| {
        (node.is_focal || node.stays) && labels.places[&node.chip.item].is_dot()
    };
    let all = all.filter(|labels| scene.whole || !every.iter().any(|node| is_lost(labels, node)));
    let has_all = all.is_some();
    let is_wanted =
        |node: &&Node| has_all || node.is_focal || node.chip.kind == Kind::Terminal || !node.stays;
    let nodes: Vec<&Node> = every.into_iter().filter(is_wanted).collect();
    let mut labels = all.unwrap_or_else(|| Labels::new(scene, &rows, &words, &nodes, false));

    let is_drawn = |edge: &&Edge| has_all || edge.fate >= Fate::Best || !graph.is_small;
    let edges: Vec<&Edge> = graph.edges.iter().filter(is_drawn).collect();
    let mut groups = edges::edges(scene, frame, &edges, &labels.places, rows.gap - rows.label - 2.0, has_all);
    groups.extend(words.draw(frame));
    for node in nodes.iter().filter(|node| node.chip.kind != Kind::Terminal) {
        let placed = labels.places[&node.chip.item];
        groups.push(node_group(scene, &rows, node, placed, look));
        groups.extend(node.gain.and_then(|gain| gain_note(gain, &rows, placed, &mut labels.placer)));
    }
    if !scene.whole && graph.field.dots.iter().all(|dot| dot.item.width() < scene.words.len()) {
        let apex = Point::new(frame.middle(0, frame.words()), -frame.reach);
        // In a turned drawing a long note would reach back into the dots.
        let extent = if frame.is_turned { "" } else { " over all the words" };
        let note = labels.placer.note(apex, &format!("goal: {}{extent}", scene.goal));
        groups.extend(note.map(|text| Group::text("note", text)));
    }
    let focus = scene.inspection.as_ref().and_then(|focus| labels.places.get(&focus.chip.item));
    let focus = focus.map(|placed| frame.point(placed.centre));
    let (has_dots, is_turned) = (labels.placer.has_dots, frame.is_turned);
    let mut drawing =
        Drawing { size: frame.size, scale, groups, focus, has_dots, is_turned, ..Drawing::default() };
    drawing.words = vec![words.places(frame)];
    if !has_all {
        let is_answer =
            |head| scene.score.is_some() && scene.forest.iter().any(|branch| branch.chip.item == head);
        drawing.dense = dense(&graph.field, &rows, is_answer);
        let dots = drawing.dense.dots.iter().zip(&graph.field.dots);
        drawing.spots = dots.map(|(&at, dot)| (at, Target::Dot(dot.item))).collect();
        if look.zoom > 1.0 {
            drawing.dense.labels = dot_labels(&graph.field, &rows, &labels);
        }
    }
    drawing
}

/// The words, the rows over them, and the pixels for each unit. A small search is enlarged to fill its room.
fn fitted(scene: &Scene, graph: &Graph, room: Size, zoom: f64) -> (Words, Rows, f64) {
    let (mut words, length) = (Words::of(scene, false), scene.words.len());
    let most = Size { width: MOST_PITCH, height: MOST_PITCH * (length + 1) as f64 };
    if !scene.whole {
        let frame = words.frame(room.times(zoom), most);
        return (words, Rows::new(frame, length + 1), 1.0);
    }
    let staying: Vec<&Node> = graph.nodes.iter().filter(|node| node.stays).collect();
    for node in staying.iter().filter(|node| node.chip.item.width() == 1 && node.chip.kind == Kind::Phrase) {
        let least = &mut words.entries[node.chip.item.start()].least;
        *least = least.max(measure::text(&node.chip.drawn(), 1.0) + 1.0);
    }
    let levels = labels::heights_above(&staying).into_values().max().unwrap_or(0).max(1);
    let least = words.frame(
        Size { width: 1e6, height: 1e6 },
        Size { width: 0.0, height: 31.0 * levels.max(length) as f64 },
    );
    let scale = least.size.at_least(Size { width: 480.0, height: 400.0 }).enlargement(room);
    let frame = words.frame(room.times(1.0 / scale), most);
    (words, Rows::new(frame, levels), scale * zoom)
}

fn node_group(scene: &Scene, rows: &Rows, node: &Node, placed: Placed, look: Look<'_>) -> Group {
    let chip = &node.chip;
    let is_answer = chip.standing == Standing::InAnswer && chip.kind == Kind::Phrase;
    let (class, remark) = if is_answer { look.difference(chip) } else { ("", "") };
    let dot = if placed.is_dot() { "dot " } else { "" };
    Group {
        class: format!("item node {dot}{}{class}", scene.marking.classes(chip)),
        target: Some((Target::Item(chip.clone()), chip.describe() + remark)),
        shapes: placed.shapes(&rows.frame, &chip.drawn()),
    }
}

fn gain_note(gain: f64, rows: &Rows, node: Placed, placer: &mut Placer<'_>) -> Option<Group> {
    let text = if gain < 9.5 {
        format!("+{}", percent(gain).replace('>', ""))
    } else {
        format!("×{}", Scale::Probability.write(libm::log1p(gain)))
    };
    let size = rows.frame.extent(Size { width: measure::text(&text, NOTE_FONT), height: 12.0 });
    let beside = Point::new(node.centre.x + node.size.width.midpoint(size.width) + 2.0, node.centre.y);
    Some(Group::text("gain", placer.note(beside, &text)?))
}

/// The lines of the answer are drawn over it, and would only be doubled here.
fn dense(field: &Field, rows: &Rows, is_answer: impl Fn(Item) -> bool) -> Dense {
    let curves = field.lines.iter().filter(|line| !is_answer(line[0].item)).flat_map(|line| {
        let head = rows.place(line[0]);
        line[1..].iter().map(move |&tail| route::curve(head, rows.place(tail)).map(|at| rows.frame.point(at)))
    });
    // Few dots can be larger than their share of a cell.
    let share = libm::sqrt(rows.cell.width * rows.cell.height) / 16.0;
    let least = match field.dots.len() {
        ..400 => 2.2,
        400..2_500 => 1.5,
        _ => 0.8,
    };
    Dense {
        dots: field.dots.iter().map(|&dot| rows.frame.point(rows.place(dot))).collect(),
        radius: (share.clamp(least, 2.8) * 10.0).round() / 10.0,
        curves: curves.collect(),
        is_crowded: field.dots.len() > 400,
        labels: Vec::new(),
    }
}

/// As many as fit in each cell, those that were popped first before the others.
fn dot_labels(field: &Field, rows: &Rows, labels: &Labels<'_>) -> Vec<(Point, Size, String)> {
    let (frame, cell) = (&rows.frame, rows.cell);
    if cell.width.max(cell.height) < LABELLED_CELL.width || cell.width.min(cell.height) < LABELLED_CELL.height
    {
        return Vec::new();
    }
    let (mut by_cell, mut found) =
        (vec![Vec::<Placed>::new(); Item::cell_of(0, frame.words() + 1)], Vec::new());
    for &dot in field.dots.iter().filter(|dot| !labels.places.contains_key(&dot.item)) {
        let Some(text) = field.label(dot.item).map(unsplit) else { continue };
        let size = Size { width: measure::text(text, Dense::FONT) + 4.0, height: 13.0 };
        let (placed, middle) =
            (Placed { centre: rows.place(dot), size: frame.extent(size) }, rows.middle(dot.item));
        let is_inside = 2.0 * (placed.centre.x - middle.x).abs() + placed.size.width <= cell.width
            && 2.0 * (placed.centre.y - middle.y).abs() + placed.size.height <= cell.height;
        let others = &mut by_cell[dot.item.cell()];
        if is_inside && !others.iter().any(|other| other.touches(placed)) && labels.placer.is_free(placed) {
            others.push(placed);
            found.push((frame.point(placed.centre), size, text.to_owned()));
        }
    }
    found
}

#[cfg(test)]
mod tests;
