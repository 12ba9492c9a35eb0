//! Results as text: Markdown for people, and CSV.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::{Cell, Claim, Plot, Sheet, Table};
use crate::text::{csv_cell, grouped};

/// With its thousands marked, and a real minus sign.
#[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "it is a size, and rounded")]
fn number(value: f64, digits: usize) -> String {
    let size =
        if digits == 0 { grouped(value.abs().round() as usize) } else { format!("{:.digits$}", value.abs()) };
    if value < 0.0 && size.contains(|c| ('1'..='9').contains(&c)) { format!("−{size}") } else { size }
}

impl Cell {
    /// `1.5 [0.2, 2.9]`
    pub fn write(&self, digits: usize) -> String {
        let interval =
            self.interval.map(|(low, high)| format!(" [{}, {}]", number(low, digits), number(high, digits)));
        self.value.map(|value| number(value, digits) + &interval.unwrap_or_default()).unwrap_or_default()
    }

    /// To about three significant digits.
    pub fn round(value: f64) -> String {
        let digits = [100.0, 10.0, 1.0, 0.1, 0.01].iter().take_while(|&&size| value.abs() < size).count();
        let text = number(value, digits);
        if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').to_owned() } else { text }
    }
}

impl Claim {
    pub fn verdict(&self) -> &'static str {
        match self.holds {
            Some(true) => "Holds",
            Some(false) => "Does not hold here",
            None if self.difference.interval.is_some() => "Not settled",
            None => "No verdict yet",
        }
    }

    pub fn evidence(&self) -> Option<String> {
        let digits = if self.difference.value?.abs() < 100.0 { 2 } else { 0 };
        let mut text = format!("{}: {}.", self.measure, self.difference.write(digits));
        if self.holds == Some(false) {
            text += " We ruled out chance, since the whole range is below 0.";
            let _ = write!(text, " We also ruled out {}.", self.ruled_out);
        }
        Some(text)
    }
}

impl Plot {
    /// A row for each point.
    pub fn table(&self) -> Table {
        let points =
            || self.series.iter().flat_map(|series| series.points.iter().map(move |point| (series, *point)));
        let (xs, ys): (Vec<f64>, Vec<f64>) = points().map(|(_, point)| point).unzip();
        let digits = |values: &[f64]| {
            if values.iter().all(|value| value.fract() == 0.0 || value.abs() >= 100.0) { 0 } else { 2 }
        };
        let mut table = Table::new(&self.title, "Series", points().map(|(series, _)| &series.name))
            .column(&self.x.label, digits(&xs), |row| Some(xs[row]).into())
            .column(&self.y.label, digits(&ys), |row| Some(ys[row]).into());
        table.columns.iter_mut().for_each(|column| column.timed = self.timed);
        table
    }
}

fn escaped(text: &str) -> String {
    text.replace('|', "\\|").replace('*', "\\*").replace('<', "\\<")
}

impl Table {
    fn markdown(&self) -> String {
        let first: Vec<String> =
            std::iter::once(&self.heading).chain(&self.rows).map(|text| escaped(text)).collect();
        let others = self.columns.iter().map(|column| {
            std::iter::once(escaped(&column.name))
                .chain(column.cells.iter().map(|cell| cell.write(column.digits)))
                .collect()
        });
        let columns: Vec<Vec<String>> = std::iter::once(first).chain(others).collect();
        let widths: Vec<usize> =
            columns.iter().map(|cells| cells.iter().map(|cell| cell.width()).fold(3, usize::max)).collect();
        let line = |cell: &dyn Fn(usize) -> String| {
            format!("| {} |\n", (0..columns.len()).map(cell).collect::<Vec<_>>().join(" | "))
        };
        let row = |row: usize| {
            line(&|column| {
                let (text, gap) =
                    (&columns[column][row], " ".repeat(widths[column] - columns[column][row].width()));
                if column == 0 { format!("{text}{gap}") } else { format!("{gap}{text}") }
            })
        };
        let rule = line(&|column| "-".repeat(widths[column] - 1) + if column == 0 { "-" } else { ":" });
        let body: String = (1..=self.rows.len()).map(row).collect();
        format!("**{}**\n\n{}{rule}{body}", escaped(&self.title), row(0))
    }

    /// As it is shown, with two more columns for each interval.
    pub fn csv(&self) -> String {
        let mut lines: Vec<String> =
            std::iter::once(&self.heading).chain(&self.rows).map(|text| csv_cell(text)).collect();
        for column in &self.columns {
            let has_intervals = column.cells.iter().any(|cell| cell.interval.is_some());
            let suffixes: &[&str] = if has_intervals { &["", ", from", ", to"] } else { &[""] };
            for (part, suffix) in suffixes.iter().enumerate() {
                let _ = write!(lines[0], ",{}", csv_cell(&format!("{}{suffix}", column.name)));
                for (line, cell) in lines[1..].iter_mut().zip(&column.cells) {
                    let _ = write!(line, ",{}", parts(cell)[part]);
                }
            }
        }
        lines.join("\n") + "\n"
    }
}

fn parts(cell: &Cell) -> [String; 3] {
    let (low, high) = cell.interval.unzip();
    [cell.value, low, high].map(|value| value.map(|value| value.to_string()).unwrap_or_default())
}

impl Sheet {
    pub const CLAIMS: &str = "What the papers claim, and whether it holds on these sentences";
    pub const METHOD: &str = "How it was measured";
    pub const PUBLISHED: &str =
        "A column with authors’ names has their paper’s numbers, which are from another corpus and grammar.";

    /// `picture` gives the address of a plot's picture, if it has one. Otherwise the plot is a table.
    pub fn markdown(&self, picture: impl Fn(usize) -> Option<String>) -> String {
        let claims = self.claims.iter().map(|claim| {
            let evidence = claim.evidence().unwrap_or_default();
            format!("- **{}.** {} {}\n", claim.verdict(), escaped(&claim.text), escaped(&evidence))
        });
        let notes = self.notes.iter().map(|note| format!("- {}\n", escaped(note)));
        let titled =
            |title: &str, list: String| if list.is_empty() { list } else { format!("**{title}**\n\n{list}") };
        let has_published =
            self.tables.iter().flat_map(|table| &table.columns).any(|column| column.published);
        let mut plots = self.plots.iter().enumerate().map(|(index, plot)| {
            picture(index)
                .map_or_else(|| plot.table().markdown(), |address| format!("![{}]({address})\n", plot.title))
        });
        let opening = [
            format!("**Question.** {}\n", escaped(&self.question)),
            format!("**Answer.** {}\n", escaped(&self.answer)),
            plots.next().unwrap_or_default(),
            titled(Self::CLAIMS, claims.collect()),
            titled(Self::METHOD, notes.collect()),
        ];
        let parts = opening.into_iter().chain(self.tables.iter().map(Table::markdown));
        let parts = parts.chain(has_published.then(|| format!("{}\n", Self::PUBLISHED))).chain(plots);
        parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n")
    }

    /// A line for each value of each table and plot.
    pub fn csv(&self) -> String {
        let mut file = String::from("table,row,name,column,value,from,to,published,timed\n");
        let series = || self.plots.iter().flat_map(|plot| &plot.series);
        for table in self.tables.iter().cloned().chain(self.plots.iter().map(Plot::table)) {
            for (row, name) in table.rows.iter().enumerate() {
                let is_paper = series().any(|series| series.published && series.name == *name);
                for column in &table.columns {
                    let names = [name, &column.name].map(|text| csv_cell(text)).join(",");
                    let values = parts(&column.cells[row]).join(",");
                    let flags = format!("{},{}", column.published || is_paper, column.timed);
                    let _ = writeln!(file, "{},{},{names},{values},{flags}", csv_cell(&table.title), row + 1);
                }
            }
        }
        file
    }
}
