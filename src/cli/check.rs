//! `chartwalk check` and `chartwalk export`

use std::io::{self, Write};

use chartwalk::{Diagnostic, Grammar, Severity};
use clap::Args;
use unicode_width::UnicodeWidthChar;

use crate::Failure;
use crate::grammar::{Joined, load};

/// The characters of a line that are shown on either side of the place.
const AROUND: usize = 60;

#[derive(Args)]
pub struct Options {
    /// A grammar file, a model file or a built-in name, or several files that make one grammar
    #[arg(required = true)]
    grammar: Vec<String>,
}

pub fn check(Options { grammar: names }: &Options) -> Result<(), Failure> {
    let (joined, name) = (Joined::of(names)?, names.join(" + "));
    let text = chartwalk::text::clean(&joined.text);
    let reading = Grammar::read(&text);
    let (lines, mut out) = (text.lines().collect::<Vec<_>>(), io::BufWriter::new(io::stdout().lock()));
    for diagnostic in &reading.diagnostics {
        let ((file, placed), line) = (joined.placed(diagnostic), lines.get(diagnostic.line - 1));
        writeln!(out, "{file}:{placed}\n{}", snippet(&placed, line.copied().unwrap_or_default()))?;
    }
    let count = |severity| chartwalk::text::found(&reading.diagnostics, severity);
    let (errors, warnings) = (count(Severity::Error), count(Severity::Warning));
    if let Some(layout) = reading.value.as_ref().and_then(chartwalk::model::layout) {
        writeln!(out, "{name}: read as {layout}")?;
    }
    let contents =
        reading.value.as_ref().map(|grammar| format!("{}; ", grammar.summary())).unwrap_or_default();
    let counted = chartwalk::text::counted;
    writeln!(out, "{name}: {contents}{}, {}", counted(errors, "error"), counted(warnings, "warning"))?;
    out.flush()?;
    if errors == 0 { Ok(()) } else { Err(Failure::Reported) }
}

/// The line, with a caret under the place.
fn snippet(&Diagnostic { line, column, .. }: &Diagnostic, text: &str) -> String {
    let skipped = (column - 1).saturating_sub(AROUND);
    let text = text.chars().skip(skipped).take(2 * AROUND);
    // A tab would move the caret, and an escape would reach the terminal.
    let shown: String = text.map(|c| if c.is_control() { ' ' } else { c }).collect();
    let indent: usize = shown.chars().take(column - 1 - skipped).filter_map(UnicodeWidthChar::width).sum();
    format!("{line:>6} | {shown}\n{:6} | {:indent$}^", "", "")
}

pub fn export(options: &Options) -> Result<(), Failure> {
    Ok(io::stdout().lock().write_all(load(&options.grammar)?.to_nltk().as_bytes())?)
}
