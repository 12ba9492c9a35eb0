//! `chartwalk induce`

use std::path::PathBuf;

use chartwalk::eval::{Induction, MOST_NONTERMINALS, MOST_WORDS};
use chartwalk::text::counted;
use clap::Args;
use clap::builder::RangedU64ValueParser;

use crate::{Failure, files};

#[derive(Args)]
pub struct Options {
    /// Files of bracketed trees, of which only the tags and the brackets are used
    #[arg(required = true)]
    treebank: Vec<PathBuf>,
    /// The grammar file to write
    #[arg(short, long, value_name = "GRAMMAR")]
    output: PathBuf,
    /// The number of nonterminals, the start symbol included
    #[arg(long, value_name = "N", default_value = "15", value_parser = RangedU64ValueParser::<usize>::new().range(1..=MOST_NONTERMINALS as u64))]
    nonterminals: usize,
    /// The rounds of training
    #[arg(long, value_name = "N", default_value = "75")]
    iterations: usize,
    /// Chooses the random weights to start from
    #[arg(long, value_name = "N", default_value = "1")]
    seed: u64,
}

pub fn run(options: &Options) -> Result<(), Failure> {
    crate::output::check(&options.output, &options.treebank)?;
    let trees = files::read_trees(&options.treebank)?;
    let mut induction = Induction::new(&trees, options.nonterminals, options.seed);
    match trees.len() - induction.sentences() {
        0 => {}
        long if long == trees.len() => {
            return Err(Failure::Input(format!("every tree is over the limit of {MOST_WORDS} words")));
        }
        long => eprintln!("warning: left out {} over the limit of {MOST_WORDS} words", counted(long, "tree")),
    }
    for iteration in 0..options.iterations {
        eprintln!("log likelihood after {}: {:.4}", counted(iteration, "iteration"), induction.iterate());
    }
    crate::output::write(&options.output, &induction.to_nltk())
}
