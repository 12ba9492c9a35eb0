//! The grammar `map`, drawn as the map that it is. Its one word is the start, each label is a place, and each rule is a road.

use std::sync::LazyLock;

use super::{CHIP_FONT, Drawing, Group, Point, Scale, Shape, Size, Target, Text, measure};
use crate::Grammar;
use crate::formula::Table;
use crate::scene::{Chip, Edge, Fate, Scene, Standing};

/// In kilometres. No road is shorter than the straight line between its ends.
pub(super) const PLACES: [(&str, Point); 7] = [
    ("Home", Point { x: 3.0, y: 2.6 }),
    ("Inn", Point { x: 0.6, y: 0.8 }),
    ("Farm", Point { x: 0.4, y: 4.6 }),
    ("Mill", Point { x: 5.4, y: 0.6 }),
    ("Tower", Point { x: 7.2, y: 4.6 }),
    ("Bridge", Point { x: 8.6, y: 0.6 }),
    ("Port", Point { x: 11.0, y: 2.8 }),
];
const CORNER: Point = Point { x: 0.4, y: 0.6 };
const EXTENT: Size = Size { width: 10.6, height: 4.0 };
const LEAST: Size = Size { width: 320.0, height: 130.0 };

/// The two ends of each road, as places in [`PLACES`], and its length.
pub(super) static ROADS: LazyLock<Vec<([usize; 2], f64)>> = LazyLock::new(|| {
    let Some(grammar) = Grammar::builtin("map") else { return Vec::new() };
    let place = |symbol| PLACES.iter().position(|place| place.0 == grammar.symbols().name(symbol));
    let roads = grammar.own_pcfg().rules.iter();
    let roads = roads
        .filter_map(|rule| Some(([place(rule.rhs[0])?, place(rule.lhs)?], -libm::log(rule.probability))));
    roads.filter(|([from, to], _)| from < to).collect()
});

/// `table` has the h of each place, if the search uses one. `None` if the scene is not of the map.
pub fn map(scene: &Scene, room: Size, table: Option<&Table>) -> Option<Drawing> {
    let graph = scene.graph().filter(|_| scene.words.len() == 1)?;
    let chip_of = |name| graph.nodes.iter().map(|node| &node.chip).find(|chip| chip.label == name);
    let chips: Vec<&Chip> = PLACES.iter().map(|place| chip_of(place.0)).collect::<Option<_>>()?;

    let scale = Size { width: 520.0, height: 240.0 }.enlargement(room);
    let size = room.times(1.0 / scale).at_least(LEAST);
    let size = Size { height: size.height.min(0.55 * size.width), ..size };
    let margin = Size { width: 36.0, height: 19.0 };
    let at = |place: usize| {
        let (x, y) = (PLACES[place].1.x - CORNER.x, PLACES[place].1.y - CORNER.y);
        Point::new(
            margin.width + x / EXTENT.width * (size.width - 2.0 * margin.width),
            margin.height + y / EXTENT.height * (size.height - 2.0 * margin.height),
        )
    };
    let write = |log: f64| Scale::Cost.write(log).trim_end_matches(".00").to_owned();

    let mut groups = Vec::new();
    for &([from, to], _) in ROADS.iter() {
        let ends = [chips[from].item, chips[to].item];
        let is_here =
            |edge: &&Edge| ends.contains(&edge.head) && edge.tails.iter().all(|tail| ends.contains(tail));
        let class = match graph.edges.iter().filter(is_here).map(|edge| edge.fate).max() {
            Some(Fate::InAnswer) => "road taken",
            Some(Fate::Best) => "road best",
            _ => "road",
        };
        groups.push(Group::new(class, vec![Shape::Line(format!("M{}L{}", at(from), at(to)))]));
    }
    for &([from, to], length) in ROADS.iter() {
        let middle = Point::new(at(from).x.midpoint(at(to).x), at(from).y.midpoint(at(to).y));
        groups.push(Group::text("halo", Text::new(write(-length), middle, CHIP_FONT)));
    }
    for (place, chip) in chips.iter().enumerate() {
        let entry = scene.cells.iter().flat_map(|cell| &cell.entries).find(|entry| entry.0.item == chip.item);
        let g = (chip.standing != Standing::Unbuilt)
            .then(|| format!("g {}", write(entry.map_or(0.0, |entry| entry.1))));
        let h = table.map(|table| table.row(table.place_of(&chip.label), (0, 1), 1).map_or(0.0, |row| row.1));
        let numbers: Vec<String> = g.into_iter().chain(h.map(|h| format!("h {}", write(h)))).collect();
        let numbers = Some(numbers.join(" ")).filter(|numbers| !numbers.is_empty());
        let description = format!(
            "{}, {}, {}",
            chip.label,
            chip.standing.name(),
            numbers.as_deref().unwrap_or("no cost yet")
        );
        let lines: Vec<String> = std::iter::once(chip.label.clone())
            .chain(numbers.map(|numbers| measure::shortened(&numbers, 11)))
            .collect();
        let target = Some((Target::Item((*chip).clone()), description));
        groups.push(Group { target, ..Group::chip(chip, &lines, at(place), &scene.marking) });
    }
    Some(Drawing { size, scale, groups, ..Drawing::default() })
}
