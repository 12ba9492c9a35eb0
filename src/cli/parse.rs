//! `chartwalk parse`

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::sync::{Once, mpsc};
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

#[derive(Args)]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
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
    /// List every finished item, with its score, rule and split
    #[arg(long)]
    chart: bool,
    /// Add up the probabilities of all the parses
    #[arg(long)]
    total: bool,
    /// Say whether each answer is the most probable parse, at the cost of an exact parse
    #[arg(long)]
    verdict: bool,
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
    let strategy = options.search.strategy()?;
    if options.search.input == InputKind::Bracketed {
        if options.best.is_some() || options.count || options.chart || options.total {
            crate::misused(
                "--best, --count, --chart and --total take no account of brackets; leave out --input bracketed",
            );
        }
        if !strategy.is_exact() {
            eprintln!(
                "note: a sentence with brackets is parsed exactly, by CKY's table, and not by {strategy}"
            );
        }
    }
    let grammar = options.search.grammar(&strategy)?;
    let pool = crate::threads(options.jobs)?;
    let cautioned = Once::new();
    let parse = |source: &Source<'_>| {
        let started = Instant::now();
        let mut report = match source.read(&grammar) {
            Ok(sentence) => {
                if let Some(caution) = strategy.choice.caution_for_length(&sentence) {
                    cautioned.call_once(|| eprintln!("note: {caution} So is -s exact."));
                }
                let mut parser = Parser::new(&sentence, &strategy);
                if options.best.is_some() {
                    parser.keep_table();
                }
                let mut report = Report::finish(&mut parser, &sentence, started);
                if options.verdict {
                    report.add_verdict(&sentence);
                }
                if options.chart {
                    report.chart = Some(parser.chart());
                }
                if options.total {
                    report.add_total(sentence.log_probability());
                }
                return report.with_parses(Some((&sentence, parser)), options.best, options.count);
            }
            Err(error) => Report::refusal(&error, started),
        };
        report.chart = options.chart.then(Vec::new);
        if options.total {
            report.add_total(None);
        }
        report.with_parses(None, options.best, options.count)
    };
    let mut all_read = true;
    let mut answer = |name: &str, text: &str, first_line| -> io::Result<()> {
        let (sources, complete) = options.search.input.split(name, text, first_line);
        all_read &= complete;
        let (sender, receiver) = mpsc::channel();
        let work = sources.iter().enumerate().par_bridge();
        pool.in_place_scope(|scope| {
            // Sending fails once the output has failed, and that stops the work.
            scope.spawn(|_| {
                _ = work.try_for_each_with(sender, |sender, (index, source)| {
                    sender.send((index, parse(&source.1))).ok()
                });
            });
            // Each result is written as soon as those before it are.
            let (mut early, mut next) = (BTreeMap::new(), 0);
            for (index, report) in receiver {
                early.insert(index, report);
                while let Some(report) = early.remove(&next) {
                    report.print_message(&sources[next].0);
                    sources[next].1.note_doubt(&sources[next].0, &grammar);
                    all_read &= !report.refused;
                    match options.format {
                        Format::Brackets => writeln!(io::stdout(), "{}", report.lines())?,
                        Format::Json => crate::write_json_line(&mut io::stdout().lock(), &report)?,
                    }
                    crate::progress::count_sentence();
                    next += 1;
                }
            }
            Ok(())
        })
    };
    if let Some(sentence) = &options.sentence {
        answer("sentence", sentence, None)?;
    } else {
        let mut blocks = Blocks::new(options.search.input != InputKind::Trees);
        while let Some((first_line, text)) = crate::progress::waiting(|| blocks.read())? {
            answer("stdin", &text, Some(first_line))?;
        }
    }
    if all_read { Ok(()) } else { Err(Failure::Reported) }
}
