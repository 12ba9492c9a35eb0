//! `chartwalk eval`

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use chartwalk::Tree;
use chartwalk::eval::{Counts, Scores, annotated_label, binarised, plain, read_parses, with_words};
use chartwalk::text::counted;
use clap::{Args, ValueEnum};
use serde::Serialize;

use crate::{Failure, files};

#[derive(Args)]
pub struct Options {
    /// The right trees
    gold: PathBuf,
    /// A parse of each, in the same order, with a blank line or (()) for a failure; - is standard input
    guess: PathBuf,
    /// How to write the scores
    #[arg(long, value_enum, default_value = "table")]
    format: Format,
    /// Score only the sentences of at most this many tokens
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
    /// Make both trees binary first, as Goodman 1996 does
    #[arg(long)]
    binarise: bool,
    /// Score a failure as a right-branching tree, as Goodman 1996 does
    #[arg(long)]
    fallback: bool,
    /// Score NP^S as NP, and leave out the nodes that binarising a grammar adds
    #[arg(long)]
    plain_labels: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Table,
    Json,
}

#[derive(Serialize)]
struct Report {
    sentences: usize,
    failed: usize,
    mismatched: usize,
    gold_brackets: usize,
    guessed_brackets: usize,
    matched_brackets: usize,
    crossing_brackets: usize,
    #[serde(flatten)]
    scores: Scores,
    /// Without the sentences that have no parse, as evalb gives it.
    f1_of_parsed: f64,
}

/// Each tree, or failure, with its line.
fn read(path: &Path, sentences: Option<usize>) -> Result<Vec<(usize, Option<Tree>)>, Failure> {
    let name = path.display().to_string();
    let text = if name == "-" {
        files::read_text("stdin", Ok(io::stdin()))
    } else {
        files::read_text(&name, File::open(path))
    };
    files::whole(&name, read_parses(&text?, sentences))
}

fn first_annotated(trees: &[(usize, Option<Tree>)]) -> Option<(usize, &str)> {
    trees.iter().find_map(|(line, tree)| Some((*line, annotated_label(tree.as_ref()?)?)))
}

/// A pair of trees with different words is reported and left out, and the exit status is 1.
pub fn run(options: &Options) -> Result<(), Failure> {
    let gold = read(&options.gold, None)?;
    let guess = read(&options.guess, Some(gold.len()))?;
    let (gold_name, guess_name) = (options.gold.display(), options.guess.display());
    if gold.len() != guess.len() {
        let (trees, parses) = (counted(gold.len(), "tree"), guess.len());
        return Err(Failure::Input(format!(
            "{gold_name} has {trees} and {guess_name} has {parses}; write a blank line or (()) for a sentence without a parse"
        )));
    }
    if let (false, None, Some((line, label))) =
        (options.plain_labels, first_annotated(&gold), first_annotated(&guess))
    {
        eprintln!(
            "{guess_name}:{line}: warning: labels such as {label} are annotated, and so match no gold label; --plain-labels scores them without the annotation"
        );
    }
    let (mut total, mut parsed, mut mismatched) = (Counts::default(), Counts::default(), 0);
    let prepared = |tree: Tree| {
        let tree = if options.plain_labels { plain(&tree) } else { tree };
        if options.binarise { binarised(&tree) } else { tree }
    };
    for ((gold_line, gold), (line, guess)) in gold.into_iter().zip(guess) {
        let gold = gold.ok_or_else(|| {
            Failure::Input(format!("{gold_name}:{gold_line}: a gold tree is missing; it goes first"))
        })?;
        let (guess, gold) = (guess.map(|guess| prepared(with_words(guess, &gold))), prepared(gold));
        let counts = match guess {
            None if options.fallback => Ok(Counts::of_fallback(&gold)),
            _ => Counts::of(&gold, guess.as_ref()),
        };
        match counts {
            Ok(counts) if options.max_length.is_none_or(|most| counts.tokens <= most) => {
                total = total + counts;
                if counts.failed == 0 {
                    parsed = parsed + counts;
                }
            }
            Ok(_) => {}
            Err(cause) => {
                eprintln!("{guess_name}:{line}: error: {cause} ({gold_name}:{gold_line}), so it is left out");
                mismatched += 1;
            }
        }
    }
    let report = Report {
        sentences: total.sentences,
        failed: total.failed,
        mismatched,
        gold_brackets: total.parseval.gold,
        guessed_brackets: total.parseval.guessed,
        matched_brackets: total.parseval.labelled,
        crossing_brackets: total.parseval.crossing,
        scores: total.scores(),
        f1_of_parsed: parsed.scores().f1,
    };
    match options.format {
        Format::Table => table(&report, &mut io::stdout().lock())?,
        Format::Json => crate::write_json_line(&mut io::stdout().lock(), &report)?,
    }
    if mismatched == 0 { Ok(()) } else { Err(Failure::Reported) }
}

fn table(report: &Report, out: &mut impl Write) -> io::Result<()> {
    let Report { sentences, failed, gold_brackets, guessed_brackets, matched_brackets, scores, .. } = report;
    writeln!(out, "{}, of which {failed} without a parse\n", counted(*sentences, "sentence"))?;
    writeln!(
        out,
        "PARSEVAL ({gold_brackets} gold brackets, {guessed_brackets} guessed, {matched_brackets} matched)"
    )?;
    for (name, value) in [
        ("Labelled precision", scores.precision),
        ("Labelled recall", scores.recall),
        ("Labelled F1", scores.f1),
        ("Exact match", scores.exact_match),
        ("Average crossing", scores.average_crossing),
        ("No crossing", scores.no_crossing),
        ("Two or fewer crossing", scores.two_or_fewer_crossing),
        ("Tagging accuracy", scores.tagging_accuracy),
    ] {
        writeln!(out, "  {name:<23}{value:>7.2}")?;
    }
    if *failed > 0 {
        writeln!(out, "  {:<23}{:>7.2}", "F1 of the parsed only", report.f1_of_parsed)?;
        writeln!(
            out,
            "Labelled F1 counts the failures. evalb leaves them out, and with DELETE_LABEL ROOT gives the F1 of the parsed only."
        )?;
    }
    writeln!(out, "\n{:<25}{:>7}{:>8}", "Goodman 1996", "Recall", "Tree")?;
    for (name, recall, tree) in [
        ("Labelled", scores.labelled_recall, scores.labelled_tree),
        ("Bracketed", scores.bracketed_recall, scores.bracketed_tree),
        ("Consistent brackets", scores.consistent_brackets_recall, scores.consistent_brackets_tree),
    ] {
        writeln!(out, "  {name:<23}{recall:>7.2}{tree:>8.2}")?;
    }
    Ok(())
}
