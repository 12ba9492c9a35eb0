//! The rows of a spreadsheet that has been saved or pasted as text.

use csv_core::{ReadFieldResult, ReaderBuilder};

use super::{Diagnostic, Position};

pub struct SheetRow {
    /// Where it starts.
    pub at: Position,
    /// Without the spaces around them.
    pub cells: Vec<String>,
    /// Where the text of each cell starts.
    pub places: Vec<Position>,
}

/// What separates the cells of a sheet with this first line. A bar in front makes it a table of Markdown.
pub fn sheet_separator(first: &str) -> u8 {
    if first.trim_start().starts_with('|') {
        return b'|';
    }
    [b'\t', b';'].into_iter().find(|&mark| first.contains(char::from(mark))).unwrap_or(b',')
}

/// The rows that are not blank, in a text that has been [cleaned](super::clean). The first line decides what separates the cells.
pub fn sheet_rows(text: &str) -> Vec<Result<SheetRow, Diagnostic>> {
    let first = text.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
    let mut reader = ReaderBuilder::new().delimiter(sheet_separator(first)).build();
    let (mut read, mut buffer, mut at, mut rows) = (0, vec![0; text.len() + 1], Position::START, Vec::new());
    while read < text.len() {
        let (row_start, mut cells, mut places) = (read, Vec::new(), Vec::new());
        let (mut cell_start, mut length) = (read, 0);
        loop {
            let (result, taken, written) = reader.read_field(&text.as_bytes()[read..], &mut buffer[length..]);
            (read, length) = (read + taken, length + written);
            let record_end = match result {
                ReadFieldResult::InputEmpty => continue,
                ReadFieldResult::Field { record_end } => record_end,
                ReadFieldResult::OutputFull | ReadFieldResult::End => break,
            };
            let written = &text[cell_start..read];
            let cell = if cells.is_empty() { written.trim_start_matches('\n') } else { written };
            places.push(after(at, &written[..written.len() - cell.trim_start_matches([' ', '"']).len()]));
            cells.push(String::from_utf8_lossy(&buffer[..length]).trim().to_owned());
            (at, cell_start, length) = (after(at, written), read, 0);
            if record_end {
                break;
            }
        }
        let Some(&first) = places.first() else { break };
        let at = Position { column: 1, ..first };
        if text[row_start..read].matches('"').count() % 2 == 1 {
            rows.push(Err(Diagnostic::error(at, "this row has a \" that is never closed")));
        } else if cells.iter().any(|cell| !cell.is_empty()) {
            rows.push(Ok(SheetRow { at, cells, places }));
        }
    }
    rows
}

/// The place after a text that starts `at` this one.
fn after(at: Position, text: &str) -> Position {
    text.chars().fold(at, |at, letter| match letter {
        '\n' => Position { line: at.line + 1, column: 1 },
        _ => Position { column: at.column + 1, ..at },
    })
}
