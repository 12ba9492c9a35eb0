//! `chartwalk render`

use std::io::{self, Write};

use chartwalk::draw::Scale;
use chartwalk::draw::export::{self, Picture, Viewer};
use chartwalk::scene::{Step, words_of_question};
use chartwalk::text::grouped;
use clap::{Args, ValueEnum};

use crate::Failure;
use crate::files::InputKind;
use crate::options::SearchOptions;

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    search: SearchOptions,
    /// The number of pops after which to draw, or `end`
    #[arg(long, default_value = "end", value_parser = step)]
    step: Step,
    /// What to draw [default: chart, or tree if one is given]
    #[arg(long, value_enum)]
    view: Option<View>,
    /// How to write scores
    #[arg(long, value_enum, default_value = "log")]
    scores: Scores,
    /// Draw this tree beside the best parse. It may also be a few words of the sentence, in square brackets
    #[arg(long)]
    tree: Option<String>,
    /// The sentence, in quotes [default: the words of the tree]
    #[arg(required_unless_present = "tree")]
    sentence: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum View {
    Chart,
    Agenda,
    Hypergraph,
    Tree,
    /// Every item by its priority, against the line of the best parse
    #[value(alias = "cut-off")]
    Cutoff,
}

#[derive(Clone, Copy, ValueEnum)]
enum Scores {
    Log,
    Probability,
    /// Minus the logarithm
    Cost,
}

fn step(text: &str) -> Result<Step, &'static str> {
    if text == "end" {
        Ok(Step::End)
    } else {
        text.parse().map(Step::At).map_err(|_| "it must be a number of pops, or end")
    }
}

pub fn run(options: &Options) -> Result<(), Failure> {
    let strategy = options.search.strategy()?;
    let grammar = options.search.grammar(&strategy)?;
    let text = match (&options.sentence, &options.tree) {
        (Some(sentence), _) => sentence.clone(),
        (None, tree) => tree.as_ref().and_then(|tree| words_of_question(&grammar, tree)).ok_or_else(|| {
            Failure::Input("--tree is not a whole tree with this grammar's labels; mend it, or give the sentence too".into())
        })?,
    };
    let sentence = options.search.sentence(&grammar, &text)?;
    let is_bracketed = options.search.input == InputKind::Bracketed && sentence.has_brackets();
    let tree = options.tree.clone().or(is_bracketed.then_some(text));
    let view = match (options.view, &tree) {
        (Some(View::Tree), _) | (None, Some(_)) => export::View::Tree,
        (Some(_), Some(_)) => crate::misused("a given tree or brackets can be drawn only with --view tree"),
        (Some(View::Chart) | None, _) => export::View::Chart,
        (Some(View::Agenda), _) => export::View::Agenda,
        (Some(View::Hypergraph), _) => export::View::Hypergraph,
        (Some(View::Cutoff), _) => export::View::Cutoff,
    };
    let scale = match options.scores {
        Scores::Log => Scale::Log,
        Scores::Probability => Scale::Probability,
        Scores::Cost => Scale::Cost,
    };
    let picture = Picture { step: options.step, view, scale, tree };
    let (svg, step) = Viewer::new(&sentence, &strategy)
        .and_then(|mut viewer| viewer.svg(picture))
        .map_err(Failure::Input)?;
    if matches!(options.step, Step::At(asked) if asked > step) {
        eprintln!("warning: the search ends at pop {}, which is the one drawn", grouped(step));
    }
    Ok(io::stdout().lock().write_all(svg.as_bytes())?)
}
