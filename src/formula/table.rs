//! A user's table of estimates, which a formula knows as `table`.

use std::str::FromStr;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::limits::TABLE_ROWS;
use crate::text::{Diagnostic, Position, SheetRow, clean, counted, grouped, quoted, sheet_rows};

/// What a row can ask of an item.
const CONDITIONS: [&str; 6] = ["label", "start", "end", "width", "words_before", "words_after"];

const NO_ESTIMATE: &str =
    "this row has no estimate in that column; keep a comma for each empty cell before it";

/// What a row asks for each of [`CONDITIONS`]. A label is its place in the table's list.
type Pattern = [Option<usize>; 6];

#[derive(Clone, Copy, PartialEq)]
enum Column {
    Condition(usize),
    Estimate,
    /// The estimate as a cost.
    H,
    Note,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Table {
    text: String,
    /// Each with its place.
    labels: FxHashMap<String, usize>,
    /// The line and the estimate of the first row with each pattern.
    rows: FxHashMap<Pattern, (usize, f64)>,
    /// For each kind of row, the conditions that it has.
    shapes: Vec<[bool; 6]>,
}

impl Table {
    /// As it was typed.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn labels(&self) -> impl Iterator<Item = &str> {
        self.labels.keys().map(String::as_str)
    }

    /// The first line whose estimate promises more than certainty.
    pub fn first_above_zero(&self) -> Option<usize> {
        self.rows.values().filter(|row| row.1 > 0.0).map(|row| row.0).min()
    }

    pub fn place_of(&self, label: &str) -> Option<usize> {
        self.labels.get(label).copied()
    }

    /// The line and the estimate of the first row that matches an item. `label` is from [`Self::place_of`].
    pub fn row(
        &self,
        label: Option<usize>,
        (start, end): (usize, usize),
        length: usize,
    ) -> Option<(usize, f64)> {
        let item = [label.unwrap_or(usize::MAX), start, end, end - start, start, length - end];
        let matching = self.shapes.iter().filter_map(|shape| {
            self.rows.get(&std::array::from_fn(|place| shape[place].then_some(item[place])))
        });
        matching.copied().min_by_key(|row| row.0)
    }

    fn add(&mut self, columns: &[Column], SheetRow { at, cells, .. }: &SheetRow) -> Result<(), String> {
        let filled = cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        if filled > columns.len() {
            let (found, wanted) = (counted(filled, "cell"), columns.len());
            return Err(format!(
                "this row has {found}, and the header has {wanted}; a decimal takes a point, as in -1.5"
            ));
        }
        let needed = columns.iter().position(|column| matches!(column, Column::Estimate | Column::H));
        if needed.is_some_and(|place| cells.len() <= place) {
            return Err(NO_ESTIMATE.into());
        }
        let (mut pattern, mut estimate): (Pattern, _) = Default::default();
        for (&column, cell) in columns.iter().zip(cells).filter(|(_, cell)| !cell.is_empty()) {
            match column {
                Column::Condition(0) => {
                    let next = self.labels.len();
                    pattern[0] = Some(*self.labels.entry(cell.clone()).or_insert(next));
                }
                Column::Condition(place) => {
                    let fault = |_| {
                        format!("{} must be a whole number or empty, not {}", CONDITIONS[place], quoted(cell))
                    };
                    pattern[place] = Some(cell.parse().map_err(fault)?);
                }
                Column::Estimate => estimate = Some(number(cell)?),
                Column::H => estimate = Some(0.0 - number(cell)?),
                Column::Note => {}
            }
        }
        let estimate = estimate.ok_or(NO_ESTIMATE)?;
        self.rows.entry(pattern).or_insert((at.line, estimate));
        let shape = pattern.map(|condition| condition.is_some());
        if !self.shapes.contains(&shape) {
            self.shapes.push(shape);
        }
        Ok(())
    }
}

fn number(cell: &str) -> Result<f64, String> {
    let plain = cell.replace(['−', '–'], "-").replace(',', ".").replace('∞', "inf");
    let number = plain.parse().ok().filter(|number: &f64| !number.is_nan());
    number.ok_or_else(|| format!("the estimate must be a number, such as -1.5, not {}", quoted(cell)))
}

fn columns(header: &[String]) -> Result<Vec<Column>, String> {
    let mut columns = Vec::new();
    let filled = header.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
    for cell in &header[..filled] {
        let column = match &*cell.to_lowercase().replace([' ', '-'], "_") {
            "estimate" => Column::Estimate,
            "h" => Column::H,
            "note" => Column::Note,
            name => Column::Condition(CONDITIONS.iter().position(|known| *known == name).ok_or_else(|| {
                format!(
                    "there is no column {}; the first line has estimate and any of {} and note, with commas between them",
                    quoted(cell),
                    CONDITIONS.join(", ")
                )
            })?),
        };
        if columns.contains(&column) {
            return Err(format!("the column {} is there twice", quoted(cell)));
        }
        columns.push(column);
    }
    match [Column::Estimate, Column::H].map(|column| columns.contains(&column)) {
        [false, false] => Err("the first line needs a column called estimate".into()),
        [true, true] => Err("h is the estimate as a cost, so give only one of the two".into()),
        _ => Ok(columns),
    }
}

impl FromStr for Table {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let mut rows = sheet_rows(&clean(text)).into_iter();
        let empty = || {
            Diagnostic::error(Position::START, "the table is empty; start it with the line label,estimate")
        };
        let header = rows.next().ok_or_else(empty)??;
        let columns = columns(&header.cells).map_err(|cause| Diagnostic::error(header.at, cause))?;
        let mut table = Self { text: text.to_owned(), ..Self::default() };
        for (count, row) in rows.enumerate() {
            let row = row?;
            if count == TABLE_ROWS {
                return Err(Diagnostic::error(
                    row.at,
                    format!("a table can have at most {} rows", grouped(TABLE_ROWS)),
                ));
            }
            table.add(&columns, &row).map_err(|cause| Diagnostic::error(row.at, cause))?;
        }
        Ok(table)
    }
}

impl TryFrom<String> for Table {
    type Error = Diagnostic;

    fn try_from(text: String) -> Result<Self, Diagnostic> {
        text.parse()
    }
}

impl From<Table> for String {
    fn from(table: Table) -> Self {
        table.text
    }
}

/// The text decides the rest.
impl PartialEq for Table {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}
