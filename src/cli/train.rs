//! `chartwalk train`

use std::path::PathBuf;
use std::time::Instant;

use chartwalk::Trainer;
use clap::Args;

use crate::{Failure, files};

#[derive(Args)]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub struct Options {
    /// Files of bracketed trees
    #[arg(required = true)]
    treebank: Vec<PathBuf>,
    /// The model file to write
    #[arg(short, long, value_name = "MODEL")]
    output: PathBuf,
    /// Where the trees come from, to be kept in the model
    #[arg(long, default_value = "", hide_default_value = true)]
    credit: String,
    /// Add its parent's label to each phrase's, as in NP^S
    #[arg(long)]
    parent_annotation: bool,
    /// Keep the function tags of phrases, as in NP-SBJ
    #[arg(long)]
    function_tags: bool,
    /// Count long rules a child at a time, remembering this many children
    #[arg(long, value_name = "N")]
    markov_order: Option<usize>,
    /// Make a word-level grammar, whose labels are split in this many rounds; 4 suits most treebanks
    #[arg(long, value_name = "ROUNDS", value_parser = clap::value_parser!(u8).range(0..=6), conflicts_with = "min_count")]
    splits: Option<u8>,
    /// A dictionary for its rare words, with lines such as: bark noun verb
    #[arg(long, value_name = "FILE", requires = "splits")]
    word_list: Option<PathBuf>,
    /// Leave out the rules seen fewer times than this
    #[arg(long, value_name = "N", default_value = "1")]
    min_count: u64,
    /// Leave out the contexts that picky, beam, two-stage and lexicalised use, which are most of the file
    #[arg(long)]
    lean: bool,
    /// Make the trees binary first, as Goodman 1996 does
    #[arg(long)]
    binarise: bool,
    /// For `make english`: write each section of the contexts to a file of its own
    #[arg(long, hide = true)]
    contexts_apart: bool,
}

/// Malformed trees are left out: the model is still written, and the exit status is 1.
pub fn run(options: &Options) -> Result<(), Failure> {
    let output = options.output.display();
    crate::output::check(&options.output, &options.treebank)?;
    let trainer =
        if options.parent_annotation { Trainer::with_parent_annotation() } else { Trainer::default() };
    let mut trainer = trainer.with_min_count(options.min_count);
    if let Some(order) = options.markov_order {
        trainer = trainer.with_markov_order(order);
    }
    if let Some(rounds) = options.splits {
        trainer = trainer.with_splits(rounds.into());
    }
    if !options.lean {
        trainer = trainer.with_contexts();
    }
    if let Some(path) = &options.word_list {
        let (name, text) = files::read_file(path)?;
        let list = trainer.with_word_list(&text);
        trainer =
            list.map_err(|error| Failure::Input(format!("{name}:{}: {}", error.line, error.message)))?;
    }
    let mut count = 0;
    let all_read = files::each_tree(&files::read_files(&options.treebank)?, options.function_tags, |tree| {
        trainer.add(&if options.binarise { chartwalk::eval::binarised(&tree) } else { tree });
        count += 1;
    });
    let (started, mut shown) = (Instant::now(), 0.0);
    let mut report = |share: f64| {
        if share >= shown + 0.05 {
            eprintln!("Splitting the labels: {:.0}% after {} s", 100.0 * share, started.elapsed().as_secs());
            shown = share;
        }
    };
    let mut model = trainer
        .finish_reporting(&options.credit, &mut report)
        .map_err(|error| Failure::Input(error.message))?;
    if options.contexts_apart {
        for (name, json) in model.split_off_contexts() {
            let path = format!("{}-{name}.json", options.output.with_extension("").display());
            crate::output::write(path.as_ref(), &json)?;
        }
    }
    crate::output::write(&options.output, &model.to_json())?;
    eprintln!("Wrote {output}. Trees counted: {count}.");
    if !all_read {
        return Err(Failure::Input("the model leaves out the trees reported above".into()));
    }
    Ok(())
}
