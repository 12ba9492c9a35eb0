//! A large chart: each cell shaded by the pops spent in it, with its best label where that fits.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use super::words::{self, FENCE_ROW};
use super::{CHIP_FONT, Drawing, Group, Point, Shape, Size, Target, Tenths, Text, in_difference, measure};
use crate::scene::{Cell, Difference, Posterior, Scene, Share, Split, Standing, TableCell, posterior_shade};
use crate::text::{counted, grouped, percent};

const MARGIN: f64 = 10.0;
/// The narrowest column under which a slanted word can still be read.
const NARROWEST: f64 = 9.0;
const TINY: f64 = 14.0;
const WORD_FONT: f64 = 11.0;
const WORD_LETTERS: usize = 16;

struct Grid {
    left: f64,
    /// The lower edge of the row of terminals.
    bottom: f64,
    cell: Size,
}

impl Grid {
    /// The terminals are row 0, and the spans of each width are the row of that number.
    fn centre(&self, start: usize, end: usize, row: usize) -> Point {
        Point::new(self.x(start).midpoint(self.x(end)), self.bottom - (row as f64 + 0.5) * self.cell.height)
    }

    fn x(&self, fencepost: usize) -> f64 {
        self.left + fencepost as f64 * self.cell.width
    }

    fn tile_size(&self) -> Size {
        let less_gap = |length: f64| length - (length * 0.12).min(1.5);
        Size { width: less_gap(self.cell.width), height: less_gap(self.cell.height) }
    }

    fn add_outline(&self, path: &mut String, centre: Point) {
        let Size { width, height } = self.tile_size();
        let corner = Point::new(centre.x - width / 2.0, centre.y - height / 2.0);
        let _ = write!(path, "M{corner}h{0}v{1}h-{0}z", Tenths(width), Tenths(height));
    }

    /// Of a label of several lines, as many of the first as fit.
    fn tile(&self, centre: Point, label: Option<&str>) -> Vec<Shape> {
        let size = self.tile_size();
        let lines: Vec<&str> = label.iter().flat_map(|label| label.lines()).collect();
        let lines = &lines[..(1..=lines.len())
            .rfind(|&count| count == 1 || size.height >= 12.5 * count as f64)
            .unwrap_or(0)];
        let font = (size.height / lines.len().max(1) as f64 - 3.0).min(size.width / 2.0).min(CHIP_FONT);
        let texts = lines.iter().enumerate().filter(|_| font >= 8.0).filter_map(|(index, line)| {
            let (width, room) = (measure::text(line, font), size.width - 2.0);
            let at = Point::new(
                centre.x,
                centre.y + (index as f64 - (lines.len() - 1) as f64 / 2.0) * (font + 2.0),
            );
            let squeeze = (width > room).then_some(room);
            (width * 0.62 <= room).then(|| Shape::Text(Text { squeeze, ..Text::new(*line, at, font) }))
        });
        std::iter::once(Shape::Box { centre, size, radius: 2.5 }).chain(texts).collect()
    }
}

pub fn heat(scene: &Scene, room: Size, zoom: f64) -> Drawing {
    let length = scene.words.len();
    let texts: Vec<String> =
        scene.words.iter().map(|word| measure::shortened(&word.text, WORD_LETTERS)).collect();
    let column = |left: f64| ((room.width - left - MARGIN) / length as f64).clamp(3.0, 76.0) * zoom;
    // In narrow columns the words are smaller and steeper, and in very narrow ones they are left out.
    let (font, slant) =
        ((column(MARGIN) * 0.9).min(WORD_FONT), if column(MARGIN) < 15.0 { 75.0_f64 } else { 55.0 });
    let widest = texts.iter().map(|text| measure::text(text, font) + 4.0).fold(0.0, f64::max);
    // Slanted words must leave the pyramid most of the height.
    let legible =
        column(MARGIN) >= NARROWEST && (widest <= column(MARGIN) || 3.0 * widest <= room.height * zoom);
    let widths: Vec<f64> =
        texts.iter().map(|text| if legible { measure::text(text, font) + 4.0 } else { 0.0 }).collect();
    let longest = widths.iter().copied().fold(0.0, f64::max);
    let (sin, cos) = libm::sincos(slant.to_radians());
    let upright = longest <= column(MARGIN);
    // A slanted word reaches to the left of its column, so the first few may need a wider margin.
    let reach =
        widths.iter().enumerate().map(|(index, width)| width * cos - index as f64 * column(MARGIN) * 0.9);
    let left = if upright { MARGIN } else { reach.fold(MARGIN, f64::max) };
    let footer = FENCE_ROW + if upright { 20.0 } else { longest * sin + 8.0 };
    let height = ((room.height - footer) / (length + 1) as f64).clamp(2.5, 44.0) * zoom;
    let grid =
        Grid { left, bottom: height * (length + 1) as f64, cell: Size { width: column(left), height } };
    let size = Size { width: grid.x(length) + MARGIN, height: grid.bottom + footer };
    let mut drawing =
        Drawing { size, scale: 1.0, groups: vec![empty_cells(&grid, length)], ..Drawing::default() };

    let marked: BTreeSet<_> =
        scene.marking.derivation.iter().map(|item| (item.start(), item.end())).collect();
    let tiles = match (scene.difference(), scene.layer()) {
        (Some(difference), _) => {
            drawing.groups.extend(stripes(difference, &grid));
            difference_tiles(difference)
        }
        (None, Some(layer)) => posterior_tiles(layer),
        (None, None) => scene
            .other()
            .filter(|own| !own.table.is_empty())
            .map_or_else(|| work_tiles(scene), |own| table_tiles(&own.table)),
    };
    // Cells that are too small for a label share one shape for each shade, unless they stand out.
    let mut shared: BTreeMap<String, String> = BTreeMap::new();
    let is_tiny = grid.cell.width < TINY && scene.difference().is_none();
    let first_tile = drawing.groups.len();
    for (span, shade, label, description) in tiles {
        let centre = grid.centre(span.0, span.1, span.1 - span.0);
        let chosen = scene.marking.item.map(|item| (item.start(), item.end())) == Some(span)
            || scene.open_cell.as_ref().is_some_and(|open| (open.start, open.end) == span);
        let mark = if chosen {
            " chosen"
        } else if marked.contains(&span) {
            " marked"
        } else {
            ""
        };
        if is_tiny
            && mark.is_empty()
            && ![Standing::JustPopped, Standing::InAnswer].iter().any(|standing| shade == standing.class())
        {
            grid.add_outline(shared.entry(shade).or_default(), centre);
            drawing.spots.push((centre, Target::Cell(span.0, span.1)));
            continue;
        }
        drawing.focus = drawing.focus.or((shade == Standing::JustPopped.class()).then_some(centre));
        let target =
            Some((Target::Cell(span.0, span.1), format!("Cell {}–{}: {description}", span.0, span.1)));
        drawing.groups.push(Group {
            class: format!("tile {shade}{mark}"),
            target,
            shapes: grid.tile(centre, label.as_deref()),
        });
    }
    let shades =
        shared.into_iter().map(|(shade, path)| Group::new(format!("tiles {shade}"), vec![Shape::Fill(path)]));
    drawing.groups.splice(first_tile..first_tile, shades);
    for (position, (word, text)) in scene.words.iter().zip(texts).enumerate() {
        let (chip, centre) = (&word.terminal, grid.centre(position, position + 1, 0));
        let terminal = Group {
            class: format!("item tile {}", scene.marking.classes(chip)),
            target: Some((Target::Item(chip.clone()), chip.describe())),
            shapes: grid.tile(centre, scene.tagged.then_some(&chip.label)),
        };
        drawing.groups.push(in_difference(scene, chip, terminal));
        let at = Point::new(centre.x, grid.bottom + FENCE_ROW + if upright { 8.0 } else { 2.0 });
        let text = Text::new(text, at, font);
        let text = if upright { text } else { Text { angle: -slant, ..text.ending() } };
        drawing.groups.extend(legible.then(|| Group::text(words::class(scene, position), text)));
    }
    if !legible && room.width > 330.0 {
        let at = Point::new(size.width / 2.0, grid.bottom + FENCE_ROW + 8.0);
        drawing.groups.push(Group::text("note", Text::new("Zoom in to read the words", at, WORD_FONT)));
    }
    let every = [1, 2, 5].into_iter().find(|&every| every as f64 * grid.cell.width >= 21.0).unwrap_or(10);
    let posts = (0..=length).step_by(every).map(|post| (post, grid.x(post)));
    drawing.groups.extend(words::fenceposts(posts, grid.bottom + FENCE_ROW / 2.0));
    drawing
}

/// One shape for the whole pyramid, because a long sentence has thousands of cells.
fn empty_cells(grid: &Grid, length: usize) -> Group {
    let mut path = String::new();
    for (start, end) in (0..length).flat_map(|start| (start + 1..=length).map(move |end| (start, end))) {
        grid.add_outline(&mut path, grid.centre(start, end, end - start));
    }
    Group::new("cell", vec![Shape::Fill(path)])
}

/// The shades are fixed powers of ten, so that a colour means the same work in every run.
fn shade(cell: &Cell) -> &'static str {
    match (cell.entries.first().map(|entry| entry.0.standing), cell.pops) {
        (Some(standing @ (Standing::JustPopped | Standing::InAnswer)), _) => standing.class(),
        (_, 0) => Standing::Waiting.class(),
        (_, 1..10) => "heat-1",
        (_, 10..100) => "heat-2",
        (_, 100..1000) => "heat-3",
        _ => "heat-4",
    }
}

/// A cell's span, class, label and description.
type Tile = ((usize, usize), String, Option<String>, String);

fn work_tiles(scene: &Scene) -> Vec<Tile> {
    let tile = |cell: &Cell| {
        let chip = cell.entries.first().map(|entry| &entry.0);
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
    scene.cells.iter().map(tile).collect()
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

/// Each cell is divided, from left to right, among the items of the first alone, of both and of the second alone.
fn stripes(difference: &Difference, grid: &Grid) -> Vec<Group> {
    let Size { width, height } = grid.tile_size();
    let mut paths = [String::new(), String::new(), String::new()];
    for &((start, end), split, _) in &difference.cells {
        let centre = grid.centre(start, end, end - start);
        let mut corner = Point::new(centre.x - width / 2.0, centre.y - height / 2.0);
        for (path, count) in paths.iter_mut().zip(split).filter(|(_, count)| *count > 0) {
            let width = width * count as f64 / split[..3].iter().sum::<usize>() as f64;
            let _ = write!(path, "M{corner}h{width:.1}v{height:.1}h-{width:.1}z");
            corner.x += width;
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
