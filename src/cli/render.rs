//! `chartwalk render`

use std::io::{self, Write};

use chartwalk::draw::export::{self, Viewer};
use chartwalk::scene::Step;
use chartwalk::text::grouped;
use clap::{Args, ValueEnum};

use crate::Failure;
use crate::options::SearchOptions;

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    search: SearchOptions,
    /// The number of pops after which to draw, or `end`
    #[arg(long, default_value = "end", value_parser = step)]
    step: Step,
    /// What to draw
    #[arg(long, value_enum, default_value = "chart")]
    view: View,
    /// The sentence, in quotes
    sentence: String,
}

#[derive(Clone, Copy, ValueEnum)]
enum View {
    Chart,
    Agenda,
    Hypergraph,
    Tree,
}

fn step(text: &str) -> Result<Step, &'static str> {
    if text == "end" {
        Ok(Step::End)
    } else {
        text.parse().map(Step::At).map_err(|_| "it must be a number of pops, or end")
    }
}

pub fn run(options: &Options) -> Result<(), Failure> {
    let strategy = options.search.strategy();
    let sentence = options.search.sentence(&options.search.grammar()?, &options.sentence)?;
    let view = match options.view {
        View::Chart => export::View::Chart,
        View::Agenda => export::View::Agenda,
        View::Hypergraph => export::View::Hypergraph,
        View::Tree => export::View::Tree,
    };
    let picture = Viewer::new(&sentence, &strategy).and_then(|mut viewer| viewer.svg(options.step, view));
    let (svg, step) = picture.ok_or_else(|| {
        Failure::Input(
            "the strategy's tables would not fit in memory; shorten the sentence, or choose another".into(),
        )
    })?;
    if matches!(options.step, Step::At(asked) if asked > step) {
        eprintln!("warning: the search ends at pop {}, which is the one drawn", grouped(step));
    }
    Ok(io::stdout().lock().write_all(svg.as_bytes())?)
}
