//! `chartwalk audit`

use std::fmt::Write as _;
use std::io::{self, Write};
use std::num::NonZeroUsize;

use chartwalk::eval::audit::{Counterexample, Judgement, Rated};
use chartwalk::strategy::Method;
use chartwalk::text::{counted, grouped};
use clap::Args;
use rayon::prelude::*;

use crate::files::{self, InputKind};
use crate::options::SearchOptions;
use crate::score::Format;
use crate::{Failure, progress};

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    search: SearchOptions,
    /// How to write the findings
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// The number of threads [default: one for each core]
    #[arg(short, long)]
    jobs: Option<NonZeroUsize>,
    /// The sentence, in quotes. Without it, each line of standard input is one
    sentence: Option<String>,
}

pub fn run(options: &Options) -> Result<(), Failure> {
    let strategy = options.search.strategy()?;
    if let Some(obstacle) = Judgement::obstacle(&strategy) {
        crate::misused(&obstacle);
    }
    if options.search.input == InputKind::Bracketed {
        crate::misused("an audit is of whole searches, so it takes no --input bracketed");
    }
    let grammar = options.search.grammar(&strategy)?;
    let (name, text, first_line) = match &options.sentence {
        Some(sentence) => ("sentence", sentence.clone(), None),
        None => ("stdin", progress::waiting(|| files::read_text("stdin", Ok(io::stdin())))?, Some(1)),
    };
    let (sources, mut all_read) = options.search.input.split(name, &text, first_line);
    let judge = |(place, source): &(String, files::Source<'_>)| {
        let sentence = source.read(&grammar).map_err(|error| format!("{place}: error: {error}"))?;
        let judgement = Judgement::of(&sentence, &strategy);
        progress::count_sentence();
        judgement.ok_or_else(|| format!("{place}: error: The sentence is too long to audit. Shorten it."))
    };
    let judged: Vec<_> = crate::threads(options.jobs)?.install(|| sources.par_iter().map(judge).collect());
    let mut all = Judgement::new(&strategy);
    for judgement in judged {
        match judgement {
            Ok(judgement) => all.add(judgement),
            Err(message) => {
                eprintln!("{message}");
                all_read = false;
            }
        }
    }
    if all.sentences == 0 {
        return Err(Failure::Input("there is no sentence to audit".into()));
    }
    let is_cost = matches!(&strategy.choice.method, Method::Formula(formula) if formula.is_cost());
    let out = &mut io::stdout().lock();
    match options.format {
        Format::Text => write!(out, "{}", in_words(&all, is_cost))?,
        Format::Json => crate::write_json_line(out, &all)?,
    }
    if all_read { Ok(()) } else { Err(Failure::Reported) }
}

fn in_words(all: &Judgement, is_cost: bool) -> String {
    let (measure, sign) = if is_cost { ("cost", -1.0) } else { ("priority", 1.0) };
    let name = |Rated { label, start, end, .. }: &Rated| format!("{label} {start}-{end}");
    let verdict = |property: &str, example: Option<&Counterexample>, but: &str| match example {
        None => format!("It is {property} on {}.\n", counted(all.sentences, "sentence")),
        Some(Counterexample { sentence, item, later }) => format!(
            "It is not {property}. In “{sentence}”, {} has the {measure} {:.4}, but {but} {} {:.4}.\n",
            name(item),
            sign * item.priority,
            name(later),
            sign * later.priority
        ),
    };
    let mut text =
        verdict("admissible", all.counterexample.admissible.as_ref(), "the best parse through it gives");
    text += &verdict("monotonic", all.counterexample.monotonic.as_ref(), "building on it gives");
    let _ = writeln!(text, "\n{:>14}{:>16}{:>14}  strategy", "pops", "events", "best parses");
    for bill in std::iter::once(&all.work).chain(&all.baselines) {
        let [pops, events] =
            [bill.pops, bill.events].map(|count| grouped(count.try_into().unwrap_or(usize::MAX)));
        let best = format!("{} of {}", bill.best_parses, all.parsed);
        let _ = writeln!(text, "{pops:>14}{events:>16}{best:>14}  {}", bill.strategy);
    }
    text
}
