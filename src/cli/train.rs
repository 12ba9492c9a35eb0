//! `chartwalk train`

use std::fs::{self, File};
use std::path::PathBuf;

use chartwalk::Trainer;
use clap::Args;

use crate::{Failure, files};

#[derive(Args)]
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
    /// Leave out the rules seen fewer times than this
    #[arg(long, value_name = "N", default_value = "1")]
    min_count: u64,
}

/// Malformed trees are left out: the model is still written, and the exit status is 1.
pub fn run(options: &Options) -> Result<(), Failure> {
    let output = options.output.display();
    let same_file = |path: &PathBuf| {
        fs::canonicalize(path).is_ok_and(|a| fs::canonicalize(&options.output).is_ok_and(|b| a == b))
    };
    if options.treebank.iter().any(same_file) {
        return Err(Failure::Input(format!("{output} is one of the treebanks; give the model another name")));
    }
    let trainer =
        if options.parent_annotation { Trainer::with_parent_annotation() } else { Trainer::default() };
    let mut trainer = options
        .markov_order
        .into_iter()
        .fold(trainer, Trainer::with_markov_order)
        .with_min_count(options.min_count);
    let read = if options.function_tags {
        chartwalk::read_treebank_with_function_tags
    } else {
        chartwalk::read_treebank
    };
    let (mut count, mut all_read) = (0, true);
    for path in &options.treebank {
        let name = path.display().to_string();
        let text = files::read_text(&name, File::open(path))?;
        let (trees, complete) = files::report(&name, read(&text));
        for tree in trees.iter().flatten() {
            trainer.add(tree);
            count += 1;
        }
        all_read &= complete;
    }
    let model = trainer.finish(&options.credit).map_err(|error| Failure::Input(error.message))?;
    let written = fs::write(&options.output, model.to_json());
    written.map_err(|error| Failure::Input(format!("cannot write {output}: {error}")))?;
    eprintln!("Wrote {output}. Trees counted: {count}.");
    if all_read {
        Ok(())
    } else {
        Err(Failure::Input("the model leaves out the trees reported above".into()))
    }
}
