//! A spreadsheet whose header says which column is which.

use super::columns;
use super::draft::{Draft, Statement};
use super::layout::{Column, Header, Syntax, WIDEST};
use super::lexer::{Kind, Token, has_arrow};
use super::numbers::number;
use super::weights::weight;
use crate::text::{Diagnostic, Position, SheetRow, quoted, sheet_rows, sheet_separator};

/// A title may stand above the header.
const TOP_LINES: usize = 5;
/// No other reading of the file may explain this fault away, as one that shifted the row's cells would.
pub(super) const NO_LEFT_SIDE: &str = "this row has no left side; write it in every row";

impl Column {
    fn named(name: &str) -> Self {
        let letters: String = name.to_lowercase().chars().filter(|letter| letter.is_alphabetic()).collect();
        match letters.trim_end_matches("side").trim_end_matches("hand") {
            "lhs" | "left" | "parent" | "mother" | "nonterminal" | "from" | "category" | "symbol" | "tag"
            | "pos" => Self::Left,
            "rhs" | "right" | "children" | "child" | "leftchild" | "rightchild" | "daughters"
            | "expansion" | "to" | "word" => Self::Right,
            "rule" | "production" => Self::Rule,
            "weight" | "w" | "p" | "prob" | "probability" | "logprob" | "count" | "freq" | "frequency"
            | "score" | "cost" => Self::Weight,
            _ => Self::Other,
        }
    }
}

impl Header {
    pub(super) fn of(text: &str) -> Option<Self> {
        let lines = text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty()).take(TOP_LINES);
        // A header under a rule is that of a lexicon.
        let mut top = lines.take_while(|(line, _)| line.starts_with('#') || !has_arrow(line));
        top.find_map(|(line, number)| {
            Self::naming(&sheet_rows(line).pop()?.ok()?.cells, number, sheet_separator(line).into())
        })
    }

    fn naming(names: &[String], line: usize, separator: char) -> Option<Self> {
        if !(2..=WIDEST).contains(&names.len()) || names.iter().any(|name| number(name).is_some()) {
            return None;
        }
        let mut columns = [Column::Other; WIDEST];
        for (index, name) in names.iter().enumerate() {
            // Only the children may have several columns.
            let column = Column::named(name);
            if column == Column::Right || !columns.contains(&column) {
                columns[index] = column;
            }
        }
        // Beside the two sides, a column called "rule" only numbers them.
        let has_sides = columns.contains(&Column::Left) && columns.contains(&Column::Right);
        let unused: &[Column] = if has_sides { &[Column::Rule] } else { &[Column::Left, Column::Right] };
        let columns = columns.map(|column| if unused.contains(&column) { Column::Other } else { column });
        let header = Self { line, separator, width: names.len(), columns };
        (has_sides || columns.contains(&Column::Rule)).then_some(header)
    }

    /// Whether its rows mean the same without it, as [`columns`] would read them.
    pub(super) fn is_needless(&self) -> bool {
        use Column::{Left, Other, Right, Rule, Weight};
        let edges = if self.separator == '|' { 2 } else { 0 };
        let named: Vec<Column> = self.columns.into_iter().filter(|&column| column != Other).collect();
        let sides: Vec<Column> = named.iter().copied().filter(|&column| column != Weight).collect();
        named.len() + edges >= self.width
            && named.contains(&Weight)
            && matches!(sides[..], [Rule] | [Left, Right, ..])
    }

    /// The words in the columns of one kind.
    fn words(&self, row: &SheetRow, wanted: Column) -> Vec<Token> {
        let mut words = Vec::new();
        for ((cell, &at), _) in
            row.cells.iter().zip(&row.places).zip(self.columns).filter(|each| each.1 == wanted)
        {
            let mut column = at.column;
            for word in cell.split(char::is_whitespace) {
                words.extend(
                    (!word.is_empty()).then(|| Token::new(Kind::Bare, word, Position { column, ..at })),
                );
                column += word.chars().count() + 1;
            }
        }
        words
    }

    fn statement(&self, row: &SheetRow) -> Result<Statement, Diagnostic> {
        if let Some(extra) = (self.width..row.cells.len()).find(|&index| !row.cells[index].is_empty()) {
            return Err(Diagnostic::error(row.places[extra], "this row has more cells than the header"));
        }
        let [left, right, rule, numbers] =
            [Column::Left, Column::Right, Column::Rule, Column::Weight].map(|column| self.words(row, column));
        if left.is_empty() && !right.is_empty() {
            return Err(Diagnostic::error(row.at, NO_LEFT_SIDE));
        }
        let has_right = self.columns[..row.cells.len().min(WIDEST)].contains(&Column::Right);
        if (left.len() != 1 || !has_right)
            && !rule.iter().any(|word| has_arrow(&word.text) || word.text == "=>")
        {
            let message = format!(
                "a rule has one name on its left side, and a right side; in this sheet, write “{}”",
                self.rule("S", "NP VP", "0.5")
            );
            return Err(Diagnostic::error(row.at, message));
        }
        let mut statement = columns::without_weight([left, right, rule].concat(), true);
        let cell = self
            .columns
            .iter()
            .position(|&column| column == Column::Weight)
            .and_then(|index| row.places.get(index));
        let only = &mut statement.alternatives[0];
        match &numbers[..] {
            [] => only.weight_at = cell.map_or((Position::NOWHERE, 0), |&at| (at, 0)),
            [number] => (only.weight, only.weight_at) = (Some(weight(number)?), (number.at, number.width)),
            [_, second, ..] => return Err(Diagnostic::error(second.at, "the weight needs a cell to itself")),
        }
        Ok(statement)
    }

    /// About the columns of its own row that are skipped.
    fn remarks_on(&self, row: &SheetRow) -> Vec<Diagnostic> {
        let mut remarks = Vec::new();
        for ((name, &at), column) in row.cells.iter().zip(&row.places).zip(self.columns) {
            if column == Column::Other && !name.is_empty() {
                let message = format!(
                    "the column {} is skipped; those that are read are called lhs, rhs and weight",
                    quoted(name)
                );
                // It may hold the weights, under a name that is not known.
                let has_weights = self.columns.contains(&Column::Weight);
                remarks.push(if has_weights {
                    Diagnostic::note(at, message)
                } else {
                    Diagnostic::warning(at, message)
                });
            }
        }
        remarks
    }

    pub(super) fn read(self, text: &str) -> Result<Draft, Diagnostic> {
        let mut draft = Draft::new(Syntax::Sheet(self));
        let mut sheet = String::with_capacity(text.len());
        for (line, number) in text.lines().zip(1..) {
            let at = Position { line: number, column: 1 };
            let is_ruled = self.separator == '|' && line.chars().all(|letter| "|-: ".contains(letter));
            if let Some(name) = line.trim().strip_prefix("%start ") {
                draft.start = Some(Token::new(Kind::Bare, name.trim_matches([' ', self.separator]), at));
            } else if is_ruled || line.trim().is_empty() || line.starts_with("# ") {
            } else if number < self.line {
                draft
                    .add(Err(Diagnostic::error(at, "this line stands above the header, so it is no rule")))?;
            } else {
                sheet.push_str(line);
            }
            sheet.push('\n');
        }
        let mut header = self;
        for row in sheet_rows(&sheet) {
            // A lexicon may follow under a header of its own. Without a weight's name, that could be a rule.
            let named = row
                .as_ref()
                .ok()
                .and_then(|row| Some((row, Self::naming(&row.cells, row.at.line, self.separator)?)));
            match named {
                Some((row, next)) if next.line == self.line || next.columns.contains(&Column::Weight) => {
                    header = next;
                    draft.diagnostics.extend(header.remarks_on(row));
                }
                _ => draft.add(row.and_then(|row| header.statement(&row)))?,
            }
        }
        draft.usual_start = draft.lhs_named("ROOT");
        Ok(draft)
    }
}
