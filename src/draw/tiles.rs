//! A large chart: a tile for each run of words, shaded by the pops spent there, with the answer over them.

use std::collections::{BTreeMap, BTreeSet};

use super::frame::Frame;
use super::placer::{Placed, Placer};
use super::words::Words;
use super::{Drawing, Group, LEAST_FONT, Look, Point, Shape, Size, Target, Text, measure};
use crate::scene::{
    Branch, Cell, Chip, Difference, Kind, Posterior, Scene, Share, Split, Standing, TableCell,
    posterior_shade,
};
use crate::sort::Sort;
use crate::text::{counted, grouped, percent};

/// Narrower tiles share one shape for each shade, unless they stand out.
const TINY: f64 = 20.0;

struct Field {
    frame: Frame,
    /// The tiles of one word stand on feet of this height, and each word more raises a tile by `rise`.
    foot: f64,
    rise: f64,
}

impl Field {
    /// The corner at which the lines from two fenceposts meet.
    fn corner(&self, start: usize, end: usize) -> Point {
        let fences = &self.frame.fences;
        Point::new(fences[start].midpoint(fences[end]), -self.foot - (end - start) as f64 * self.rise)
    }

    fn centre(&self, start: usize, end: usize) -> Point {
        Point::new(self.frame.middle(start, end), -self.foot - (end - start - 1) as f64 * self.rise)
    }

    fn outlines(&self, spans: &[(usize, usize)]) -> String {
        let mut path = String::with_capacity(60 * spans.len());
        for &(start, end) in spans {
            let foot = |post: usize| Point::new(self.frame.fences[post], -1.0);
            let top = [self.corner(start, end - 1), self.corner(start, end), self.corner(start + 1, end)];
            let bottom = if end - start > 1 {
                &[self.corner(start + 1, end - 1)][..]
            } else {
                &[foot(end), foot(start)]
            };
            self.frame.add_line(&mut path, top.iter().chain(bottom));
            path.push('z');
        }
        path
    }

    /// As many of a tile's first lines as fit inside it.
    fn label(&self, (start, end): (usize, usize), label: &str, placer: &mut Placer<'_>) -> Vec<Shape> {
        let (lines, centre): (Vec<&str>, _) = (label.lines().collect(), self.centre(start, end));
        let width = self.corner(start + 1, end).x - self.corner(start, end - 1).x;
        let fits = |&count: &usize| {
            let widest =
                lines[..count].iter().map(|line| measure::text(line, LEAST_FONT)).fold(0.0, f64::max);
            let size = self.frame.extent(Size { width: widest, height: 11.0 * count as f64 });
            size.width / width + size.height / (2.0 * self.rise) <= 1.0
                && placer.take(Placed { centre, size })
        };
        let count = (1..=lines.len()).rfind(fits).unwrap_or(0);
        let at = self.frame.point(centre);
        let line = |index: usize| {
            let y = at.y + (index as f64 - (count - 1) as f64 / 2.0) * 12.0;
            Shape::Text(Text::new(lines[index], Point::new(at.x, y), LEAST_FONT))
        };
        (0..count).map(line).collect()
    }
}

pub fn tiles(scene: &Scene, room: Size, look: Look<'_>) -> Drawing {
    let length = scene.words.len();
    let scale = Size { width: 44.0 * length as f64, height: 320.0 }.enlargement(room);
    let most = Size { width: 90.0, height: 50.0 * (length + 1) as f64 };
    let room = room.times(look.zoom / scale);
    let mut words = Words::of(scene, look.is_plain);
    let mut frame = words.frame(room, most);
    // Word classes and fenceposts give way if they would take more room than the tiles.
    if frame.size.excess(room) > 1.0 || (frame.is_turned && frame.reach < frame.size.width / 2.0) {
        words = Words::of(scene, true);
        frame = words.frame(room, most);
    }
    let foot = (frame.reach / (length + 1) as f64).clamp(9.0, 18.0);
    let field = Field { rise: (frame.reach - foot - 1.0) / length as f64, foot, frame };
    let mut drawing = Drawing { size: field.frame.size, scale, ..Drawing::default() };

    let table = scene.other().map_or(&[][..], |other| &other.table);
    let is_work = scene.difference().is_none() && scene.layer().is_none() && table.is_empty();
    let tiles = match (scene.difference(), scene.layer()) {
        (Some(difference), _) => difference_tiles(difference),
        (_, Some(layer)) => posterior_tiles(layer),
        _ if is_work => work_tiles(scene, look),
        _ => table_tiles(table),
    };
    let mut placer = Placer::new(&field.frame, 2, 3);
    let over = if is_work { labels(scene, &field, &mut placer, look) } else { Vec::new() };

    // One shape for all that shows through, because a long sentence has thousands of tiles.
    let covered: BTreeSet<_> =
        if is_work { tiles.iter().map(|tile| tile.0).collect() } else { BTreeSet::new() };
    let spans = (0..length).flat_map(|start| (start + 1..=length).map(move |end| (start, end)));
    let bare: Vec<_> = spans.filter(|span| !covered.contains(span)).collect();
    drawing.groups.push(Group::new("tiles cell", vec![Shape::Fill(field.outlines(&bare))]));
    if is_work && scene.search().is_some_and(|search| search.is_skimmed) {
        drawing.groups.push(hatching(&field));
    }
    drawing.groups.extend(scene.difference().into_iter().flat_map(|difference| stripes(difference, &field)));

    let span_of = |item: &crate::search::Item| (item.start(), item.end());
    let marked: BTreeSet<_> =
        scene.marking.derivation.iter().chain(&scene.marking.pointed).map(span_of).collect();
    let chosen = [
        scene.marking.item.as_ref().map(span_of),
        scene.open_cell.as_ref().map(|open| (open.start, open.end)),
    ];
    let is_tiny = look.is_plain || (field.frame.narrowest() < TINY && scene.difference().is_none());
    let (mut shared, mut own) = (BTreeMap::<String, Vec<_>>::new(), Vec::new());
    for (span @ (start, end), shade, label, description) in tiles {
        let mark = match (chosen.contains(&Some(span)), marked.contains(&span)) {
            (true, _) => " chosen",
            (_, true) => " marked",
            _ => "",
        };
        let centre = field.frame.point(field.centre(start, end));
        if shade == Standing::JustPopped.class() {
            drawing.focus = Some(centre);
        } else if is_tiny && mark.is_empty() {
            shared.entry(shade).or_default().push(span);
            drawing.spots.push((centre, Target::Cell(start, end)));
            continue;
        }
        let mut shapes = vec![Shape::Fill(field.outlines(&[span]))];
        if let Some(label) = label
            && !(is_work && scene.score.is_some())
        {
            shapes.extend(field.label(span, &label, &mut placer));
        }
        let target = Some((Target::Cell(start, end), format!("Cell {start}–{end}: {description}")));
        own.push(Group { class: format!("tile {shade}{mark}"), target, shapes });
    }
    let shades = shared.into_iter().map(|(shade, spans)| {
        Group::new(format!("tiles {shade}"), vec![Shape::Fill(field.outlines(&spans))])
    });
    drawing.groups.extend(shades.chain(own).chain(over).chain(words.draw(&field.frame)));
    if !look.is_plain {
        // A tile in which nothing has happened can be asked about too.
        let spot = |(start, end)| (field.frame.point(field.centre(start, end)), Target::Cell(start, end));
        drawing.spots.extend(bare.into_iter().map(spot));
    }
    drawing.reach = field.frame.narrowest().max(2.0 * field.rise) / 2.0;
    Drawing {
        words: vec![words.places(&field.frame)],
        has_dots: placer.has_dots,
        is_turned: field.frame.is_turned,
        ..drawing
    }
}

/// The answer as lines and labels, or until there is one the label of what has just been popped.
fn labels(scene: &Scene, field: &Field, placer: &mut Placer<'_>, look: Look<'_>) -> Vec<Group> {
    let frame = &field.frame;
    let place = |placer: &mut Placer<'_>, item: crate::search::Item, label: &str| {
        placer.label_or_dot(
            field.centre(item.start(), item.end()),
            label,
            &frame.span(item.start(), item.end()),
        )
    };
    if scene.score.is_none() {
        let chips = scene.cells.iter().filter_map(leading);
        let popped = chips.filter(|chip| chip.standing == Standing::JustPopped && !look.is_plain);
        return popped
            .map(|chip| {
                Group::new(
                    "item popped",
                    place(placer, chip.item, &chip.short()).shapes(frame, &chip.short()),
                )
            })
            .collect();
    }
    // A start symbol over a single phrase says nothing, and the phrases of one word are left to the tree.
    let forest = &scene.forest;
    let is_wide = |branch: &Branch| branch.chip.kind == Kind::Phrase && branch.chip.item.width() > 1;
    let is_bare_top = forest.get(1).is_some_and(|next| next.chip.item.cell() == forest[0].chip.item.cell());
    let mut phrases: Vec<usize> =
        (usize::from(is_bare_top)..forest.len()).filter(|&node| is_wide(&forest[node])).collect();
    // A tile has room for one label: that of its highest phrase, unless only a lower one differs from the best parse.
    let differs = |node: usize| !look.difference(&forest[node].chip).0.is_empty();
    phrases.dedup_by(|lower, higher| {
        forest[*lower].chip.item.cell() == forest[*higher].chip.item.cell()
            && (differs(*higher) || !differs(*lower))
    });
    phrases.arrange_by_key(|&node| {
        let chip = &forest[node].chip;
        let is_chosen = scene.marking.item == Some(chip.item) || scene.marking.pointed.contains(&chip.item);
        std::cmp::Reverse((is_chosen, !look.difference(chip).0.is_empty(), chip.item.width()))
    });
    let places: BTreeMap<usize, Placed> = phrases
        .iter()
        .map(|&node| (node, place(placer, forest[node].chip.item, &forest[node].label)))
        .collect();

    let (mut lines, mut ancestors) = (BTreeMap::<&str, Vec<Shape>>::new(), Vec::<usize>::new());
    for (node, Branch { chip, depth, .. }) in forest.iter().enumerate() {
        ancestors.retain(|&ancestor| forest[ancestor].depth < *depth);
        let x = frame.middle(chip.item.start().min(frame.words() - 1), chip.item.end().max(1));
        let ends = match places.get(&node) {
            Some(placed) => vec![placed.centre],
            None if chip.kind == Kind::Terminal => vec![Point::new(x, -field.foot), Point::new(x, -1.0)],
            None => continue,
        };
        if let Some(parent) = ancestors.last() {
            let points = [vec![places[parent].centre], ends].concat();
            lines
                .entry(look.difference(&forest[*parent].chip).0)
                .or_default()
                .push(Shape::Line(frame.path(&points)));
        }
        ancestors.extend(places.contains_key(&node).then_some(node));
    }
    let mut groups: Vec<Group> =
        lines.into_iter().map(|(class, shapes)| Group::new(format!("edge answer{class}"), shapes)).collect();
    // A dot that found no free room goes under the labels, where it hides no letter.
    let (dots, boxes): (Vec<_>, Vec<_>) = places.iter().partition(|(_, placed)| placed.is_dot());
    for (&node, placed) in dots.into_iter().chain(boxes) {
        let Branch { chip, label, .. } = &forest[node];
        let (class, remark) = look.difference(chip);
        groups.push(Group {
            class: format!("item {}{class}", scene.marking.classes(chip)),
            target: Some((Target::Item(chip.clone()), chip.describe() + remark)),
            shapes: placed.shapes(frame, label),
        });
    }
    groups
}

/// Lines across the whole pyramid, which show wherever no tile covers them.
fn hatching(field: &Field) -> Group {
    const LINES_IN_A_TILE: usize = 4;
    let (length, mut path) = (field.frame.words(), String::new());
    let between =
        |a: Point, b: Point, share: f64| Point::new(a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share);
    for (start, line) in (0..length).flat_map(|start| (1..LINES_IN_A_TILE).map(move |line| (start, line))) {
        let share = line as f64 / LINES_IN_A_TILE as f64;
        let along = |end: usize| between(field.corner(start, end), field.corner(start + 1, end), share);
        path += &field.frame.path(&(start + 1..=length).map(along).collect::<Vec<_>>());
    }
    Group::new("skimmed", vec![Shape::Line(path)])
}

/// The item that stands for its cell.
fn leading(cell: &Cell) -> Option<&Chip> {
    let mut built =
        cell.entries.iter().map(|entry| &entry.0).filter(|chip| chip.standing != Standing::Unbuilt);
    built.clone().find(|chip| chip.standing == Standing::JustPopped).or(built.next())
}

/// The shades are fixed powers of ten, so that a colour means the same work in every run.
fn shade(cell: &Cell) -> &'static str {
    match (leading(cell).map(|chip| chip.standing), cell.pops) {
        (Some(Standing::JustPopped), _) => Standing::JustPopped.class(),
        (_, 0) => Standing::Waiting.class(),
        (_, 1..10) => "heat-1",
        (_, 10..100) => "heat-2",
        (_, 100..1000) => "heat-3",
        _ => "heat-4",
    }
}

/// A cell's span, class, label and description.
type Tile = ((usize, usize), String, Option<String>, String);

fn work_tiles(scene: &Scene, look: Look<'_>) -> Vec<Tile> {
    let tile = |cell: &Cell| {
        let chip = leading(cell);
        let label = chip.map(|chip| format!("{}, ", chip.in_full())).unwrap_or_default();
        let description = format!("{label}{}, {} waiting", counted(cell.pops, "pop"), grouped(cell.waiting));
        if cell.predicted > 0 {
            let description = format!("{description}, {} predicted here", counted(cell.predicted, "rule"));
            return (
                (cell.start, cell.end),
                format!("{} predicted", shade(cell)),
                Some(cell.predicted.to_string()),
                description,
            );
        }
        (
            (cell.start, cell.end),
            shade(cell).to_owned(),
            chip.map(|chip| chip.in_lines().join("\n")),
            description,
        )
    };
    // Where the estimate has looked at every tile, nearly all have something waiting, and that would hide the hatching.
    let shows_waiting = !look.is_plain && !scene.search().is_some_and(|search| search.is_skimmed);
    let is_shown = |cell: &&Cell| cell.pops + cell.predicted > 0 || (shows_waiting && cell.waiting > 0);
    scene.cells.iter().filter(is_shown).map(tile).collect()
}

/// Frames over the [`stripes`].
fn difference_tiles(difference: &Difference) -> Vec<Tile> {
    let tile = |&(span, split, needed): &(_, Split, bool)| {
        let counts = Share::ALL[..3]
            .iter()
            .map(|&share| format!("{} by {}", grouped(split[share as usize]), difference.name(share)));
        let (class, remark) =
            if needed { ("frame needed", "; the best parse needs it") } else { ("frame", "") };
        (span, class.to_owned(), None, format!("popped {}{remark}", counts.collect::<Vec<_>>().join(", ")))
    };
    difference.cells.iter().map(tile).collect()
}

/// Each tile is divided, from its top down, among the items of the first alone, of both and of the second alone.
fn stripes(difference: &Difference, field: &Field) -> Vec<Group> {
    let mut paths = [String::new(), String::new(), String::new()];
    for &((start, end), split, _) in &difference.cells {
        let [left, top, right] =
            [(start, end - 1), (start, end), (start + 1, end)].map(|span| field.corner(span.0, span.1));
        // From the upper left side to the lower right one.
        let across = Point::new(right.x - top.x, right.y - top.y);
        let moved =
            |at: Point, share: f64| Point::new(at.x + across.x * share, (at.y + across.y * share).min(-1.0));
        let mut from = 0.0;
        for (path, count) in paths.iter_mut().zip(split).filter(|(_, count)| *count > 0) {
            let to = from + count as f64 / split[..3].iter().sum::<usize>() as f64;
            *path +=
                &(field.frame.path(&[moved(left, from), moved(top, from), moved(top, to), moved(left, to)])
                    + "z");
            from = to;
        }
    }
    Share::ALL
        .into_iter()
        .zip(paths)
        .map(|(share, path)| Group::new(share.class(), vec![Shape::Fill(path)]))
        .collect()
}

/// A recall decoder's table: MAXC, over the label and its chance.
fn table_tiles(table: &[TableCell]) -> Vec<Tile> {
    let tile = |TableCell { chip, gain, maxc }: &TableCell| {
        let class = match chip.standing {
            Standing::JustPopped | Standing::InAnswer => chip.standing.class().to_owned(),
            _ if *gain > 0.0 => format!("posterior-{}", posterior_shade(*gain)),
            _ => "frame".into(),
        };
        let chance = (*gain > 0.0).then(|| format!("{} {}", chip.label, percent(*gain)));
        let description = format!(
            "{}{}",
            chance.as_deref().unwrap_or("no phrase"),
            maxc.map(|maxc| format!(", MAXC {maxc:.2}")).unwrap_or_default()
        );
        let lines: Vec<String> = maxc
            .map(|maxc| format!("{maxc:.2}"))
            .into_iter()
            .chain(chance.filter(|_| *gain >= 0.005))
            .collect();
        ((chip.item.start(), chip.item.end()), class, Some(lines.join("\n")), description)
    };
    table.iter().map(tile).collect()
}

fn posterior_tiles(layer: &[Posterior]) -> Vec<Tile> {
    let tile = |posterior: &Posterior| {
        let Posterior { item, label, share } = posterior;
        let description = format!("{label}, with a chance of {}", percent(*share));
        (
            (item.start(), item.end()),
            format!("posterior-{}", posterior_shade(*share)),
            Some(label.clone()),
            description,
        )
    };
    layer.iter().map(tile).collect()
}
