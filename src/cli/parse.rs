//! `chartwalk parse`

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::sync::Once;
use std::time::Instant;

use chartwalk::{Parser, Sentence};
use clap::builder::RangedU64ValueParser;
use clap::{Args, ValueEnum};
use rayon::prelude::*;

use crate::Failure;
use crate::files::{InputKind, Source};
use crate::options::SearchOptions;
use crate::report::Report;
use crate::stdin::Blocks;

/// Results are written after each batch of this many sentences for each thread.
const BATCH: usize = 32;

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    search: SearchOptions,
    /// How to write each result
    #[arg(long, value_enum, default_value = "brackets")]
    format: Format,
    /// List the K most probable parses, up to 1,000
    #[arg(long, value_name = "K", value_parser = RangedU64ValueParser::<usize>::new().range(1..=Sentence::MOST_PARSES as u64))]
    best: Option<usize>,
    /// Count all the parses
    #[arg(long)]
    count: bool,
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
    let pool = crate::threads(options.jobs)?;
    let cautioned = Once::new();
    let parse = |source: &Source<'_>| {
        let started = Instant::now();
        match source.read(&grammar) {
            Ok(sentence) => {
                if let Some(caution) = strategy.choice.caution_for_length(&sentence) {
                    cautioned.call_once(|| eprintln!("note: {caution}"));
                }
                Report::finish(Parser::new(&sentence, &strategy), &sentence, started).with_parses(
                    Some(&sentence),
                    options.best,
                    options.count,
                )
            }
            Err(error) => Report::refusal(&error, started).with_parses(None, options.best, options.count),
        }
    };
    let mut all_read = true;
    let mut answer = |name: &str, text: &str, first_line| -> io::Result<()> {
        let (sources, complete) = options.search.input.split(name, text, first_line);
        all_read &= complete;
        for batch in sources.chunks(BATCH * pool.current_num_threads()) {
            let reports: Vec<Report> =
                pool.install(|| batch.par_iter().with_max_len(1).map(|(_, source)| parse(source)).collect());
            for ((place, _), report) in batch.iter().zip(reports) {
                report.print_message(place);
                all_read &= !report.refused;
                match options.format {
                    Format::Brackets => writeln!(io::stdout(), "{}", report.lines())?,
                    Format::Json => crate::write_json_line(&mut io::stdout().lock(), &report)?,
                }
            }
        }
        Ok(())
    };
    if let Some(sentence) = &options.sentence {
        answer("sentence", sentence, None)?;
    } else {
        let mut blocks = Blocks::new(options.search.input != InputKind::Trees);
        while let Some((first_line, text)) = blocks.read()? {
            answer("stdin", &text, Some(first_line))?;
        }
    }
    if all_read { Ok(()) } else { Err(Failure::Reported) }
}
