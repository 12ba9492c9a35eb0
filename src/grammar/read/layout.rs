//! How a file writes its rules. That is decided once, for all of its lines.

use std::fmt;

use super::marks::Mark;
use super::numbers::Numbers;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Layout {
    pub syntax: Syntax,
    pub numbers: Numbers,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Syntax {
    /// NLTK's, with each weight in square brackets or else after this mark.
    Arrows(Option<Mark>),
    /// One rule a line, with its weight in a column.
    Columns(Columns),
    /// The same, where a header names the columns.
    Sheet(Header),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Columns {
    /// What separates them, if spaces and tabs do not.
    pub(super) separator: Option<char>,
    pub(super) weight: Place,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Place {
    First,
    Last,
    /// After the left side.
    Second,
}

/// The most columns that a header may have.
pub(super) const WIDEST: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Column {
    Left,
    /// One of the children, or several.
    Right,
    /// Both sides, with an arrow.
    Rule,
    Weight,
    Other,
}

/// The line of a spreadsheet that names its columns.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Header {
    pub(super) line: usize,
    pub(super) separator: char,
    pub(super) width: usize,
    pub(super) columns: [Column; WIDEST],
}

impl Default for Syntax {
    fn default() -> Self {
        Self::Arrows(None)
    }
}

impl Layout {
    pub fn has_columns(self) -> bool {
        !matches!(self.syntax, Syntax::Arrows(_))
    }

    /// A number as it is added to a rule that has none.
    pub fn weight_text(self, number: &str) -> String {
        match self.syntax {
            Syntax::Arrows(Some(mark)) => mark.around(number),
            Syntax::Arrows(None) => format!(" [{number}]"),
            Syntax::Columns(_) | Syntax::Sheet(_) => number.into(),
        }
    }
}

impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let example = match self.syntax {
            Syntax::Arrows(_) if self.numbers == Numbers::Absent => "S -> NP VP".into(),
            Syntax::Arrows(_) => format!("S -> NP VP{}", self.weight_text("weight")),
            Syntax::Columns(columns) => columns.rule("S", "NP VP", "weight").replace('\t', "  "),
            Syntax::Sheet(header) => header.rule("S", "NP VP", "weight").replace('\t', "  "),
        };
        write!(f, "rules of the form “{example}”, {}", self.numbers)
    }
}

impl Columns {
    /// A line in these columns.
    pub fn rule(self, lhs: &str, rhs: &str, weight: &str) -> String {
        let separator = self.separator.unwrap_or('\t');
        let cells = match self.weight {
            Place::First => [weight, lhs, rhs],
            Place::Second => [lhs, weight, rhs],
            Place::Last => [lhs, rhs, weight],
        };
        cells.map(|cell| in_cell(cell, separator)).join(&separator.to_string())
    }
}

impl Header {
    /// A row under it.
    pub fn rule(&self, lhs: &str, rhs: &str, weight: &str) -> String {
        let mut rhs = Some(rhs);
        let cells = self.columns[..self.width].iter().map(|column| match column {
            Column::Left => lhs.into(),
            Column::Right => rhs.take().unwrap_or_default().into(),
            Column::Rule => format!("{lhs} -> {}", rhs.take().unwrap_or_default()),
            Column::Weight => weight.into(),
            Column::Other => String::new(),
        });
        let cells: Vec<String> = cells.map(|cell| in_cell(&cell, self.separator)).collect();
        cells.join(&self.separator.to_string())
    }
}

fn in_cell(text: &str, separator: char) -> String {
    let is_awkward = ",;".contains(separator) && text.contains([separator, '"']);
    if is_awkward { format!("\"{}\"", text.replace('"', "\"\"")) } else { text.into() }
}
