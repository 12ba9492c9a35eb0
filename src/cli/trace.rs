//! `chartwalk trace`

use std::io::{self, BufWriter, Write};
use std::time::Instant;

use chartwalk::{Entry, Parser};
use clap::{Args, ValueEnum};
use serde::Serialize;

use crate::Failure;
use crate::options::SearchOptions;
use crate::report::Report;

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    search: SearchOptions,
    /// A table, or one JSON object for each pop
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// The sentence, in quotes
    sentence: String,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Text,
    #[value(alias = "jsonl")]
    Json,
}

#[derive(Serialize)]
struct Pop<'a> {
    step: usize,
    label: &'a str,
    start: usize,
    end: usize,
    inside: f64,
    priority: f64,
}

pub fn run(options: &Options) -> Result<(), Failure> {
    if options.search.input == crate::files::InputKind::Bracketed {
        crate::misused(
            "brackets are met by CKY's table, which has no pops to trace; use parse --input bracketed",
        );
    }
    let strategy = options.search.strategy()?;
    let grammar = options.search.grammar(&strategy)?;
    let started = Instant::now();
    let sentence = options.search.sentence(&grammar, &options.sentence)?;
    let mut parser = Parser::new(&sentence, &strategy);
    let mut out = BufWriter::new(io::stdout().lock());
    if options.format == Format::Text {
        writeln!(out, "{:>7} {:>10} {:>10} {:>7}  item", "pop", "priority", "inside", "span")?;
    }
    for (Entry { label, start, end, inside, priority, .. }, step) in
        std::iter::from_fn(|| parser.step()).zip(1..)
    {
        let span = format!("{start}-{end}");
        match options.format {
            Format::Text => writeln!(out, "{step:>7} {priority:>10.3} {inside:>10.3} {span:>7}  {label}")?,
            Format::Json => {
                crate::write_json_line(&mut out, &Pop { step, label: &label, start, end, inside, priority })?;
            }
        }
    }
    let report = Report::finish(&mut parser, &sentence, started);
    if options.format == Format::Text {
        writeln!(out, "{}", report.brackets())?;
    }
    out.flush()?;
    report.print_message("sentence");
    Ok(())
}
