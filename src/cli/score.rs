//! `chartwalk score`

use std::fmt::Write as _;
use std::io::{self, Write};

use chartwalk::search::Verdict;
use chartwalk::text::grouped;
use chartwalk::{Sentence, TreeScore};
use clap::{Args, ValueEnum};

use crate::{Failure, files};

#[derive(Args)]
pub struct Options {
    /// A grammar file, a model file or a built-in name. Repeat it for a grammar in several files
    #[arg(short, long, required = true)]
    grammar: Vec<String>,
    /// How to write each result
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// In any style of brackets. Without it, the trees of standard input are scored
    tree: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Text,
    Json,
}

/// A tree that cannot be read keeps its place in the output, with this beside the usual fields.
#[derive(serde::Serialize)]
struct Line {
    #[serde(flatten)]
    score: TreeScore,
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Option<String>,
}

pub fn run(options: &Options) -> Result<(), Failure> {
    let grammar = crate::grammar::load(&options.grammar)?;
    let (name, text) = match &options.tree {
        Some(tree) => ("tree", tree.clone()),
        None => ("stdin", crate::progress::waiting(|| files::read_text("stdin", Ok(io::stdin())))?),
    };
    if options.tree.is_none() && text.trim().is_empty() {
        return Ok(());
    }
    let mut all_read = true;
    for tree in chartwalk::treebank::read_as_written(&text) {
        let score = match tree {
            Ok((line, tree)) => {
                grammar.score(&tree).map_err(|error| format!("{name}:{line}: error: {error}"))
            }
            Err(fault) => Err(format!("{name}:{fault}")),
        };
        if let Err(message) = &score {
            eprintln!("{message}");
            all_read = false;
        }
        let out = &mut io::stdout().lock();
        match (options.format, score) {
            (Format::Text, Ok(score)) => writeln!(out, "{}", in_words(&score))?,
            (Format::Text, Err(_)) => writeln!(out, "This tree could not be read.\n")?,
            (Format::Json, score) => {
                let line = Line { message: score.as_ref().err().cloned(), score: score.unwrap_or_default() };
                crate::write_json_line(out, &line)?;
            }
        }
        crate::progress::count_sentence();
    }
    if all_read { Ok(()) } else { Err(Failure::Reported) }
}

fn in_words(score: &TreeScore) -> String {
    let mut text = match score.log_prob.zip(score.best_log_prob) {
        Some((own, best)) => {
            let rank = score.rank.map_or(format!("beyond {}", grouped(Sentence::MOST_PARSES)), grouped);
            format!("Log probability {own:.6}, rank {rank}: {}.\n", Verdict::of(own, best, true))
        }
        None => "The grammar cannot make this tree. It lacks these rules:\n".into(),
    };
    if score.same_tags && score.log_prob.is_some() {
        text += "This grammar parses tags, so only parses with this tree's tags count. english-words compares other tags too.\n";
    }
    for rule in &score.missing_rules {
        let _ = writeln!(text, "  {rule}");
    }
    for (heading, uses) in
        [("Only in this tree:", &score.only_here), ("Only in the best parse:", &score.only_in_best)]
    {
        if !uses.is_empty() {
            let _ = writeln!(text, "{heading}");
        }
        for each in uses {
            let _ = writeln!(text, "{:>12.6}  {}", each.log_prob, each.rule);
        }
    }
    if score.kinds_difference != 0.0 {
        let _ = writeln!(
            text,
            "The rules of both score {:+.6} here, because their labels are of other kinds.",
            score.kinds_difference
        );
    }
    match score.best_tree.as_ref().zip(score.best_log_prob) {
        Some(_) if score.rank == Some(1) => text,
        Some((tree, best)) => text + &format!("The best parse has {best:.6}: {tree}\n"),
        None => text + "Its words have no parse.\n",
    }
}
