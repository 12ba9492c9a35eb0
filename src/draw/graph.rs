//! The hypergraph: x is the span, y is its width, and the tails of a hyperedge meet at a junction.

use std::collections::{BTreeMap, BTreeSet};

use super::router::Router;
use super::words::{self, FENCE_ROW};
use super::{
    CHIP_FONT, CHIP_HEIGHT, Drawing, Group, NOTE_FONT, Point, Scale, Shape, Size, Target, Text, measure,
};
use crate::scene::{Kind, Node, Scene, Standing};
use crate::search::Item;
use crate::sort::Sort;
use crate::text::percent;

const MARGIN: f64 = 10.0;
const LEAST_PITCH: f64 = 35.0;
const MOST_PITCH: f64 = 72.0;
const CAPTION_ROW: f64 = 19.0;
/// The room beside a folded node for the button that unfolds it.
const BUTTON: f64 = 17.0;

/// The words between two neighbouring fenceposts that some node uses.
struct Column {
    start: usize,
    end: usize,
    /// `None` if the word is on show as a node.
    caption: Option<String>,
    width: f64,
}

fn lines(node: &Node) -> Vec<String> {
    vec![node.chip.brief()]
}

fn width(node: &Node) -> f64 {
    measure::chip(&lines(node)).width + 6.0 + if node.folded { 2.0 * BUTTON } else { 0.0 }
}

fn columns(scene: &Scene) -> Vec<Column> {
    let nodes = &scene.graph.nodes;
    let used = nodes.iter().flat_map(|node| [node.chip.item.start(), node.chip.item.end()]);
    let posts: Vec<usize> = used.collect::<BTreeSet<_>>().into_iter().collect();
    let column = |pair: &[usize]| {
        let (start, end) = (pair[0], pair[1]);
        let terminal =
            nodes.iter().find(|node| node.chip.kind == Kind::Terminal && node.chip.item.start() == start);
        let word = |position: usize| measure::shortened(&scene.words[position].text, 14);
        let caption = match end - start {
            1 if terminal.is_some() && !scene.tagged => None,
            1 => Some(word(start)),
            2 => Some(format!("{} {}", word(start), word(start + 1))),
            _ => Some(format!("{} … {}", word(start), word(end - 1))),
        };
        let written = caption.as_ref().map_or(0.0, |caption| measure::text(caption, CHIP_FONT) + 8.0);
        Column { start, end, caption, width: written.max(terminal.map_or(24.0, width)) }
    };
    posts.windows(2).map(column).collect()
}

pub fn graph(scene: &Scene, room: Size) -> Drawing {
    let columns = columns(scene);
    let mut rows: BTreeMap<(usize, usize), Vec<&Node>> = BTreeMap::new();
    for node in &scene.graph.nodes {
        rows.entry((node.chip.item.width(), node.level)).or_default().push(node);
    }
    let widths: Vec<f64> = columns.iter().map(|column| column.width).collect();
    let widest =
        rows.values().map(|row| row.iter().copied().map(width).sum()).fold(widths.iter().sum(), f64::max);
    let captions = if columns.iter().any(|column| column.caption.is_some()) { CAPTION_ROW } else { 0.0 };
    let (fixed, gaps) = (CHIP_HEIGHT + 18.0 + captions + FENCE_ROW, rows.len().saturating_sub(1) as f64);
    let least = Size { width: widest + 2.0 * MARGIN, height: fixed + gaps * LEAST_PITCH };
    let scale = room.scale_for(least, Size { width: 500.0, height: 440.0 });
    let mut size = room.times(1.0 / scale).at_least(least);
    size.width = size.width.min(least.width + 70.0 * columns.len() as f64);
    let pitch = ((size.height - fixed) / gaps.max(1.0)).min(MOST_PITCH);
    let inner = size.width - 2.0 * MARGIN;
    let numbers = columns.iter().map(|column| column.start).chain(columns.last().map(|last| last.end));
    let posts: BTreeMap<usize, f64> = numbers.zip(measure::fences(&widths, inner)).collect();

    let mut places: BTreeMap<Item, Point> = BTreeMap::new();
    let floor = size.height - FENCE_ROW - captions - CHIP_HEIGHT / 2.0 - 4.0;
    for (index, row) in rows.values_mut().enumerate() {
        let middle = |node: &Node| posts[&node.chip.item.start()].midpoint(posts[&node.chip.item.end()]);
        // Nodes over the same words keep the order of their children, so that their edges do not cross.
        let under = |node: &Node| {
            let edge =
                scene.graph.edges.iter().find(|edge| edge.head == node.chip.item && edge.tails.len() == 1);
            edge.and_then(|edge| places.get(&edge.tails[0])).map_or(0.0, |place| place.x)
        };
        row.arrange_by(|a, b| middle(a).total_cmp(&middle(b)).then(under(a).total_cmp(&under(b))));
        let boxes: Vec<(f64, f64)> = row.iter().map(|node| (middle(node), width(node))).collect();
        for (node, x) in row.iter().zip(measure::spread(&boxes, inner)) {
            places.insert(node.chip.item, Point::new(MARGIN + x, floor - index as f64 * pitch));
        }
    }

    let focus = scene.inspection.as_ref().and_then(|inspection| places.get(&inspection.chip.item).copied());
    let mut groups = Router::new(scene, &places, pitch).edges();
    groups.extend(scene.graph.nodes.iter().flat_map(|node| draw_node(scene, node, places[&node.chip.item])));
    for Column { start, end, caption, .. } in &columns {
        let at = Point::new(
            MARGIN + posts[start].midpoint(posts[end]),
            size.height - FENCE_ROW - CAPTION_ROW / 2.0,
        );
        groups.extend(caption.as_ref().map(|caption| words::caption(scene, *start, caption, at)));
    }
    groups.extend(words::fenceposts(
        posts.iter().map(|(&post, x)| (post, MARGIN + x)),
        size.height - FENCE_ROW / 2.0,
    ));
    Drawing { size, scale, groups, focus }
}

fn draw_node(scene: &Scene, node: &Node, centre: Point) -> Vec<Group> {
    if node.chip.standing == Standing::Unbuilt && node.chip.kind != Kind::Terminal {
        let size = Size { width: 10.0, height: 10.0 };
        return vec![Group::new("ghost", vec![Shape::Box { centre, size, radius: 5.0 }])];
    }
    let mut groups = vec![Group::chip(&node.chip, &lines(node), centre, &scene.marking)];
    if let Some(gain) = node.gain {
        let text = if gain < 9.5 {
            format!("+{}", percent(gain).replace('>', ""))
        } else {
            format!("×{}", Scale::Probability.write(libm::log1p(gain)))
        };
        let at = Point::new(centre.x + 5.0, centre.y - CHIP_HEIGHT / 2.0 - 6.0);
        groups.push(Group::text("gain", Text::new(text, at, NOTE_FONT).starting()));
    }
    if node.folded {
        let centre =
            Point::new(centre.x + measure::chip(&lines(node)).width / 2.0 + BUTTON / 2.0 + 1.0, centre.y);
        let description = format!("Show how {} {} was built", node.chip.label, node.chip.span());
        groups.push(Group::round_button("+", centre, Target::Unfold(node.chip.name()), description));
    }
    groups
}
