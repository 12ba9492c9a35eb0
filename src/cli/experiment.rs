//! `chartwalk experiment`

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Instant;

use chartwalk::draw::{self, Size, export};
use chartwalk::eval::experiment::{BUILT_IN, Corpus, Experiment, Plan, PreparedPlan, Row, Sheet};
use chartwalk::treebank::is_treebank;
use chartwalk::{Grammar, Strategy};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::{Args, ValueEnum};
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use serde::Serialize;

use crate::{Failure, files};

#[derive(Args)]
pub struct Options {
    #[arg(value_parser = names())]
    name: Experiment,
    /// The trees to test on, or for the free experiment one sentence a line [default: 150 built-in, model-labelled English sentences]
    #[arg(long, value_name = "TREEBANK", num_args = 1..)]
    test: Vec<PathBuf>,
    /// Test on trees sampled from the grammar
    #[arg(long, conflicts_with = "test")]
    sample: bool,
    /// A grammar file, a model file or a built-in name [default: english, or english-words for lexicalised]
    #[arg(short, long)]
    grammar: Vec<String>,
    /// Train the grammar on these trees instead
    #[arg(long, value_name = "TREEBANK", num_args = 1.., conflicts_with = "grammar")]
    train: Vec<PathBuf>,
    /// Test on every tenth tree of --test, and train the grammar on the others
    #[arg(long, requires = "test", conflicts_with_all = ["grammar", "train"])]
    split: bool,
    /// For the free experiment, each strategy to run
    #[arg(short, long)]
    strategy: Vec<Strategy>,
    #[command(flatten)]
    table: crate::options::TableOption,
    /// Fewer and shorter sentences, as in the Lab's quick setting
    #[arg(long)]
    quick: bool,
    /// The number of sentences, in place of the experiment's own
    #[arg(long, value_name = "N")]
    sentences: Option<NonZeroUsize>,
    /// Chooses the sentences, the splits and the resamples
    #[arg(long, value_name = "N", default_value = "1")]
    seed: u32,
    /// How to write the results
    #[arg(long, value_enum, default_value = "table")]
    format: Format,
    /// Write the plots there as SVG; a table then links to them
    #[arg(long, value_name = "FOLDER")]
    plots: Option<PathBuf>,
    /// The number of threads [default: one for each core]
    #[arg(short, long)]
    jobs: Option<NonZeroUsize>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Table,
    Csv,
    Json,
}

#[derive(Serialize)]
struct Report<'a> {
    experiment: Experiment,
    corpus: &'a str,
    #[serde(flatten)]
    sheet: &'a Sheet,
}

fn names() -> impl TypedValueParser<Value = Experiment> {
    let values = Experiment::ALL.map(|each| PossibleValue::new(each.about().name).help(each.about().title));
    PossibleValuesParser::new(values).map(|name| Experiment::named(&name).unwrap_or_default())
}

impl Options {
    fn plan(&self) -> Plan {
        if !self.strategy.is_empty() && self.name != Experiment::Free {
            clap::Error::raw(ErrorKind::ArgumentConflict, "--strategy applies only to the free experiment\n")
                .exit();
        }
        let strategies = if self.strategy.is_empty() {
            Plan::default().strategies
        } else {
            self.strategy.iter().map(|strategy| strategy.choice.clone()).collect()
        };
        Plan {
            experiment: self.name,
            quick: self.quick,
            sentences: self.sentences.map(NonZeroUsize::get),
            seed: self.seed,
            strategies,
        }
    }

    /// The grammar and the corpus, with what to say of them.
    fn setting(&self, plan: &Plan) -> Result<(Grammar, Corpus, String), Failure> {
        let names = |paths: &[PathBuf]| {
            let names = paths.iter().filter_map(|path| Some(path.file_name()?.to_string_lossy()));
            names.collect::<Vec<_>>().join(", ")
        };
        let texts: Vec<_> = files::read_files(&self.test)?;
        let is_plain = self.name == Experiment::Free
            && !self.split
            && !texts.is_empty()
            && !texts.iter().any(|file| is_treebank(&file.1));
        let test = if is_plain { Vec::new() } else { files::trees_in(&texts)? };
        let training = files::read_trees(&self.train)?;
        let mut corpus =
            if self.split { Corpus::split(test) } else { Corpus { training, ..Corpus::of(test) } };
        let (grammar, origin) = if self.split || !self.train.is_empty() {
            let model =
                files::whole("the model", Grammar::read(&corpus.model(plan).map_err(Failure::Input)?))?;
            let trees = if self.split { "the other nine tenths".into() } else { names(&self.train) };
            (model, format!("trained on {trees}"))
        } else {
            let names = if self.grammar.is_empty() {
                vec![self.name.usual_grammar().to_owned()]
            } else {
                self.grammar.clone()
            };
            (crate::grammar::load(&names)?, names.join(", "))
        };
        if is_plain {
            corpus = Corpus::of_sentences(&grammar, texts.iter().map(|(name, text)| (&**name, &**text)))
                .map_err(Failure::Input)?;
        }
        let source = if self.sample {
            corpus.test = Corpus::sampled(&grammar, plan.seed).test;
            "trees sampled from the grammar".into()
        } else if self.test.is_empty() {
            let trees = chartwalk::read_treebank(BUILT_IN.unwrap_or_default());
            corpus.test = files::whole("the built-in sentences", trees)?;
            "the built-in sentences, which are model-labelled".into()
        } else {
            format!("{}{}", if self.split { "every tenth tree of " } else { "" }, names(&self.test))
        };
        Ok((grammar, corpus, format!("Corpus: {source}. Grammar: {origin}.")))
    }
}

pub fn run(options: &Options) -> Result<(), Failure> {
    let plan = options.plan();
    let (grammar, corpus, setting) = options.setting(&plan)?;
    let mut prepared = PreparedPlan::new(&plan, &grammar, &corpus).map_err(Failure::Input)?;
    prepared.set_table(options.table.read(&options.strategy)?.as_ref());
    if let Some(folder) = &options.plots {
        std::fs::create_dir_all(folder)
            .map_err(|error| Failure::Input(format!("cannot make {}: {error}", folder.display())))?;
        crate::output::check(&folder.join(format!("{}-1.svg", options.name.about().name)), &[])?;
    }
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len}, {eta} to go")
        .expect("the template is well formed");
    let (bar, started) = (ProgressBar::new(prepared.summary.units as u64).with_style(style), Instant::now());
    bar.tick();
    let measure = |unit| prepared.measure(unit, &|| started.elapsed().as_secs_f64()).inspect(|_| bar.inc(1));
    let rows: Vec<Option<Row>> = crate::threads(options.jobs)?
        .install(|| (0..prepared.summary.units).into_par_iter().with_max_len(1).map(measure).collect());
    bar.finish_and_clear();
    let mut sheet = plan.sheet(&prepared.summary, &rows.iter().map(Option::as_ref).collect::<Vec<_>>());
    let picture = |index: usize| {
        Some(options.plots.as_ref()?.join(format!("{}-{}.svg", options.name.about().name, index + 1)))
    };
    for (plot, path) in sheet.plots.iter().zip((0..).map_while(picture)) {
        let drawing = draw::plot(plot, Size { width: 640.0, height: 400.0 });
        crate::output::write(&path, &export::svg(&drawing, &plot.title))?;
    }
    let mut out = io::stdout().lock();
    Ok(match options.format {
        Format::Table => {
            sheet.notes.insert(0, setting);
            write!(out, "{}", sheet.markdown(|index| Some(picture(index)?.display().to_string())))
        }
        Format::Csv => write!(out, "{}", sheet.csv()),
        Format::Json => crate::write_json_line(
            &mut out,
            &Report { experiment: options.name, corpus: &setting, sheet: &sheet },
        ),
    }?)
}
