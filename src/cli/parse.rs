//! `chartwalk parse`

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::time::Instant;

use chartwalk::Parser;
use clap::{Args, ValueEnum};
use rayon::prelude::*;

use crate::Failure;
use crate::files::{self, Source};
use crate::options::SearchOptions;
use crate::report::Report;

/// Results are written after each batch of this many sentences for each thread.
const BATCH: usize = 32;

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    search: SearchOptions,
    /// How to write each result
    #[arg(long, value_enum, default_value = "brackets")]
    format: Format,
    /// The number of threads [default: one for each core]
    #[arg(short, long)]
    jobs: Option<NonZeroUsize>,
    /// Without it, each line of standard input is a sentence
    sentence: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Brackets,
    Json,
}

pub fn run(options: &Options) -> Result<(), Failure> {
    let strategy = options.search.strategy();
    let grammar = options.search.grammar()?;
    let (name, text) = match &options.sentence {
        Some(sentence) => ("sentence", sentence.clone()),
        None => ("stdin", files::read_text("stdin", Ok(io::stdin()))?),
    };
    let (sources, mut all_read) = options.search.input.split(name, &text, options.sentence.is_none());
    let threads = options.jobs.map_or(0, |jobs| jobs.get().min(sources.len().max(1)));
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    let pool =
        pool.map_err(|error| Failure::Input(format!("cannot start the threads: {error}; lower --jobs")))?;
    let parse = |source: &Source<'_>| {
        let started = Instant::now();
        match source.read(&grammar) {
            Ok(sentence) => Report::finish(Parser::new(&sentence, &strategy), &sentence, started),
            Err(error) => Report::refusal(&error, started),
        }
    };
    let mut out = io::stdout().lock();
    for batch in sources.chunks(BATCH * pool.current_num_threads()) {
        let reports: Vec<Report> =
            pool.install(|| batch.par_iter().with_max_len(1).map(|(_, source)| parse(source)).collect());
        for ((place, _), report) in batch.iter().zip(reports) {
            report.print_message(place);
            all_read &= !report.refused;
            match options.format {
                Format::Brackets => writeln!(out, "{}", report.brackets())?,
                Format::Json => crate::write_json_line(&mut out, &report)?,
            }
        }
    }
    if all_read { Ok(()) } else { Err(Failure::Reported) }
}
