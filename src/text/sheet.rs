//! The rows of a spreadsheet that has been saved or pasted as text.

use csv_core::{ReadFieldResult, ReaderBuilder};

use super::{Diagnostic, Position};

pub struct SheetRow {
    /// Where it starts.
    pub at: Position,
    /// Without the spaces around them.
    pub cells: Vec<String>,
}

/// The rows that are not blank, in a text that has been [cleaned](super::clean). The first line decides what separates the cells.
pub fn sheet_rows(text: &str) -> Vec<Result<SheetRow, Diagnostic>> {
    let first = text.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
    let separator = [b'\t', b';'].into_iter().find(|&mark| first.contains(char::from(mark))).unwrap_or(b',');
    let mut reader = ReaderBuilder::new().delimiter(separator).build();
    let (mut rest, mut buffer, mut line, mut rows) =
        (text.as_bytes(), vec![0; text.len() + 1], 1, Vec::new());
    let count = |bytes: &[u8], wanted: u8| bytes.split(|&byte| byte == wanted).count() - 1;
    while !rest.is_empty() {
        let (whole, mut cells, mut length) = (rest, Vec::new(), 0);
        loop {
            let (result, read, written) = reader.read_field(rest, &mut buffer[length..]);
            (rest, length) = (&rest[read..], length + written);
            match result {
                ReadFieldResult::InputEmpty => {}
                ReadFieldResult::Field { record_end } => {
                    cells.push(String::from_utf8_lossy(&buffer[..length]).trim().to_owned());
                    length = 0;
                    if record_end {
                        break;
                    }
                }
                ReadFieldResult::OutputFull | ReadFieldResult::End => break,
            }
        }
        let taken = &whole[..whole.len() - rest.len()];
        let at = Position { line: line + taken.iter().take_while(|&&byte| byte == b'\n').count(), column: 1 };
        line += count(taken, b'\n');
        if count(taken, b'"') % 2 == 1 {
            rows.push(Err(Diagnostic::error(at, "this row has a \" that is never closed")));
        } else if cells.iter().any(|cell| !cell.is_empty()) {
            rows.push(Ok(SheetRow { at, cells }));
        }
    }
    rows
}
