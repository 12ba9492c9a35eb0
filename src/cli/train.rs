//! `chartwalk train`

use std::fs::File;
use std::path::PathBuf;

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
    /// Leave out the rules seen fewer times than this
    #[arg(long, value_name = "N", default_value = "1")]
    min_count: u64,
    /// Leave out the contexts that picky, beam and two-stage use, which are most of the file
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
    files::check_output(&options.output, &options.treebank)?;
    let trainer =
        if options.parent_annotation { Trainer::with_parent_annotation() } else { Trainer::default() };
    let mut trainer = options
        .markov_order
        .into_iter()
        .fold(trainer, Trainer::with_markov_order)
        .with_min_count(options.min_count);
    if !options.lean {
        trainer = trainer.with_contexts();
    }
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
        for tree in trees.into_iter().flatten() {
            trainer.add(&if options.binarise { chartwalk::eval::binarised(&tree) } else { tree });
            count += 1;
        }
        all_read &= complete;
    }
    let mut model = trainer.finish(&options.credit).map_err(|error| Failure::Input(error.message))?;
    if options.contexts_apart {
        for (name, json) in model.split_off_contexts() {
            files::write(
                format!("{}-{name}.json", options.output.with_extension("").display()).as_ref(),
                &json,
            )?;
        }
    }
    files::write(&options.output, &model.to_json())?;
    eprintln!("Wrote {output}. Trees counted: {count}.");
    if all_read {
        Ok(())
    } else {
        Err(Failure::Input("the model leaves out the trees reported above".into()))
    }
}
