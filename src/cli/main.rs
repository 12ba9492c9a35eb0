//! The `chartwalk` command. Its parsing goes through the library's public API.

mod audit;
mod check;
mod completions;
mod eval;
mod experiment;
mod files;
mod grammar;
mod induce;
mod options;
mod output;
mod parse;
mod progress;
mod render;
mod report;
mod score;
mod stdin;
mod trace;
mod train;

use std::fmt::Write;
use std::io;
use std::num::NonZeroUsize;
use std::process::ExitCode;

use chartwalk::strategy::PARSERS;
use chartwalk::{Grammar, Strategy};
use clap::Parser;

/// Best-first and A* chart parsing, one pop at a time
#[derive(Parser)]
#[command(version, after_help = catalogue())]
enum Command {
    /// Print the parse of a sentence, or of each line of standard input
    #[command(after_help = catalogue())]
    Parse(parse::Options),
    /// Print each pop of the search for a parse
    #[command(after_help = catalogue())]
    Trace(trace::Options),
    /// Draw a view of the search as SVG, as the page exports it
    #[command(after_help = catalogue())]
    Render(render::Options),
    /// Score a tree, and show the rules in which it differs from the best parse
    Score(score::Options),
    /// Say whether a priority is admissible and monotonic on some sentences, and what work it saves
    #[command(after_help = catalogue())]
    Audit(audit::Options),
    /// Count rules, tags and words in treebanks, and write a model file
    Train(train::Options),
    /// Learn a grammar from the brackets of treebanks, by inside-outside training
    Induce(induce::Options),
    /// Score parses against the right trees
    Eval(eval::Options),
    /// Run one of the papers' experiments, or your own, over a corpus
    #[command(after_help = catalogue())]
    Experiment(experiment::Options),
    /// List what is wrong or doubtful in a grammar, with the lines concerned
    Check(check::Options),
    /// Print a grammar or a model's rules in NLTK's format
    Export(check::Options),
    /// Print a script that completes this command in a shell
    Completions(completions::Options),
}

/// Why the command stops with status 1.
#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error("{0}")]
    Input(String),
    /// Bad input, about which everything has been said already.
    #[error("bad input")]
    Reported,
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
}

fn catalogue() -> String {
    let mut text = String::from("Strategies (join estimates with +):\n");
    for strategy in Strategy::catalogue() {
        let _ = writeln!(text, "  {strategy:<22}{}", strategy.summary());
    }
    text += "  formula:EXPRESSION    a priority of your own, as in 'formula:inside + 1.5 * sx'\n";
    for parser in &PARSERS {
        let _ = writeln!(text, "  {:<22}{}", parser.name, parser.summary);
    }
    text += "\nSettings, as in beam:base=1e-6,model=pcfg:\n";
    for parser in &PARSERS {
        for setting in parser.settings {
            let name = format!("{}:{}=", parser.name, setting.key);
            let _ = writeln!(text, "  {name:<22}{} [default: {}]", setting.range, setting.default);
        }
    }
    text + "\nBuilt-in grammars: " + &builtin_names()
}

fn builtin_names() -> String {
    Grammar::builtin_names().collect::<Vec<_>>().join(", ")
}

/// By default, one for each core.
fn threads(jobs: Option<NonZeroUsize>) -> Result<rayon::ThreadPool, Failure> {
    const MOST: usize = 256;
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(jobs.map_or(0, |jobs| jobs.get().min(MOST))).build();
    pool.map_err(|error| Failure::Input(format!("cannot start the threads: {error}; lower --jobs")))
}

/// Exits with status 2, as for any other mistake in the arguments.
fn misused(message: &str) -> ! {
    clap::Error::raw(clap::error::ErrorKind::ArgumentConflict, format!("{message}\n")).exit()
}

fn write_json_line(out: &mut impl io::Write, value: &impl serde::Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

fn main() -> ExitCode {
    let command = Command::parse();
    // An experiment has a bar of its own.
    if !matches!(command, Command::Experiment(_)) {
        progress::start();
    }
    let result = match command {
        Command::Parse(options) => parse::run(&options),
        Command::Trace(options) => trace::run(&options),
        Command::Render(options) => render::run(&options),
        Command::Score(options) => score::run(&options),
        Command::Audit(options) => audit::run(&options),
        Command::Train(options) => train::run(&options),
        Command::Induce(options) => induce::run(&options),
        Command::Eval(options) => eval::run(&options),
        Command::Experiment(options) => experiment::run(&options),
        Command::Check(options) => check::check(&options),
        Command::Export(options) => check::export(&options),
        Command::Completions(options) => completions::run(&options),
    };
    match result {
        Ok(()) => return ExitCode::SUCCESS,
        // The reader, `head` for example, has all that it wants.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
        Err(Failure::Reported) => {}
        Err(failure) => eprintln!("error: {failure}"),
    }
    ExitCode::FAILURE
}
