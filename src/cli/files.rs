//! Reads treebanks and sentences, and prints what their readers have to say.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use chartwalk::treebank::Blocks;
use chartwalk::{Diagnostic, Grammar, Input, Reading, Sentence, SentenceError, Severity, Tree};
use clap::ValueEnum;

use crate::Failure;

/// More than `decode` accepts, so that an endless stream is refused without filling the memory.
pub const MOST_BYTES: u64 = 1 << 28;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum InputKind {
    /// Ordinary text
    Words,
    /// Words and punctuation with spaces between them, split no further
    Tokens,
    /// Tags alone: DT NN
    Tags,
    /// Words with tags: the/DT dog/NN
    Tagged,
    /// Bracketed trees, of which the words and tags are taken
    Trees,
    /// Ordinary text with phrases that the parse must have: she saw [the man], or [NP the man]
    Bracketed,
}

/// Prints the diagnostics, and returns the value with whether the whole input was read.
pub fn report<T>(name: &str, reading: Reading<T>) -> (Option<T>, bool) {
    let complete = report_all(&[name], reading.diagnostics.into_iter().map(|each| (0, each)).collect());
    (reading.value, complete)
}

/// Prints the first few diagnostics of each kind, which come with the numbers of their files. Says whether none is an error.
fn report_all(names: &[&str], said: Vec<(usize, Diagnostic)>) -> bool {
    let said = chartwalk::text::first_few_of_files(said);
    for (file, diagnostic) in &said {
        eprintln!("{}:{diagnostic}", names[*file]);
    }
    said.iter().all(|(_, diagnostic)| diagnostic.severity != Severity::Error)
}

/// Prints the diagnostics, and returns the value if the whole input was read.
pub fn whole<T>(name: &str, reading: Reading<T>) -> Result<T, Failure> {
    let (value, complete) = report(name, reading);
    value.filter(|_| complete).ok_or(Failure::Reported)
}

/// The file's name, as messages give it, and its text.
pub fn read_file(path: &Path) -> Result<(String, String), Failure> {
    let name = path.display().to_string();
    read_text(&name, File::open(path)).map(|text| (name, text))
}

/// The same for many files, whose faults are counted together.
pub fn read_files(paths: &[PathBuf]) -> Result<Vec<(String, String)>, Failure> {
    let (mut files, mut said) = (Vec::new(), Vec::new());
    for (number, path) in paths.iter().enumerate() {
        let name = path.display().to_string();
        let reading = decoded(&name, File::open(path))?;
        said.extend(reading.diagnostics.into_iter().map(|each| (number, each)));
        files.push((name, reading.value.unwrap_or_default()));
    }
    if report_all(&names_of(&files), said) { Ok(files) } else { Err(Failure::Reported) }
}

fn names_of(files: &[(String, String)]) -> Vec<&str> {
    files.iter().map(|file| &*file.0).collect()
}

pub fn read_text(name: &str, source: io::Result<impl Read>) -> Result<String, Failure> {
    whole(name, decoded(name, source)?)
}

fn decoded(name: &str, source: io::Result<impl Read>) -> Result<Reading<String>, Failure> {
    let mut bytes = Vec::new();
    let read = source.and_then(|source| source.take(MOST_BYTES).read_to_end(&mut bytes));
    read.map_err(|error| Failure::Input(format!("cannot read {name}: {error}")))?;
    Ok(chartwalk::decode(&bytes))
}

/// Hands over the trees of the files, with or without their `functions`, and says whether none was malformed.
pub fn each_tree(files: &[(String, String)], functions: bool, mut take: impl FnMut(Tree)) -> bool {
    let mut said = Vec::new();
    for (number, (_, text)) in files.iter().enumerate() {
        let reading = Blocks::new(text).read_all(functions);
        said.extend(reading.diagnostics.into_iter().map(|each| (number, each)));
        reading.value.into_iter().flatten().for_each(&mut take);
    }
    report_all(&names_of(files), said)
}

/// The trees of all the files, none of which may be malformed.
pub fn read_trees(paths: &[PathBuf]) -> Result<Vec<Tree>, Failure> {
    trees_in(&read_files(paths)?)
}

/// The same for files that have been read.
pub fn trees_in(files: &[(String, String)]) -> Result<Vec<Tree>, Failure> {
    let mut trees = Vec::new();
    if each_tree(files, false, |tree| trees.push(tree)) { Ok(trees) } else { Err(Failure::Reported) }
}

/// One sentence of the input, not yet read by a grammar.
pub enum Source<'a> {
    Text(&'a str, Input),
    Tree(Tree),
}

impl Source<'_> {
    pub fn read(&self, grammar: &Grammar) -> Result<Sentence, SentenceError> {
        match self {
            Self::Text(text, input) => grammar.sentence(text, *input),
            Self::Tree(tree) => grammar.sentence_of(tree),
        }
    }

    /// A trained model parses any text, so this says if the text seems to be something other than one sentence.
    pub fn note_doubt(&self, place: &str, grammar: &Grammar) {
        let Self::Text(text, Input::Words) = self else { return };
        if chartwalk::model::layout(grammar).is_some() {
            return;
        }
        if text.trim_start().starts_with('(') && text.trim_end().ends_with("))") {
            eprintln!("{place}: note: This looks like a tree. To parse only its words, add --input trees");
        } else if place == "sentence" && std::path::Path::new(text).is_file() {
            eprintln!("{place}: note: This is the name of a file. To parse its lines, write < {text}");
        } else if let Some((count, first)) = chartwalk::sentence::several_sentences(text) {
            let first = chartwalk::text::quoted(&first);
            eprintln!(
                "{place}: note: This looks like {count} sentences, which get one tree. Give them one at a time, starting with {first}"
            );
        }
    }
}

impl InputKind {
    /// The sentences in `text`, each with its place, and whether all of it was read.
    ///
    /// Given the number of its first line, each line that is not blank is a sentence.
    /// Otherwise the text is one.
    pub fn split<'a>(
        self,
        name: &str,
        text: &'a str,
        first_line: Option<usize>,
    ) -> (Vec<(String, Source<'a>)>, bool) {
        let input = match self {
            Self::Words => Input::Words,
            Self::Tokens => Input::Tokens,
            Self::Tags => Input::Tags,
            Self::Tagged => Input::Tagged,
            Self::Bracketed => Input::Bracketed,
            Self::Trees if first_line.is_some() && text.trim().is_empty() => return (Vec::new(), true),
            Self::Trees => {
                let (trees, complete) = report(name, chartwalk::read_treebank(text));
                let trees = trees.into_iter().flatten().zip(1..);
                let sources = trees.map(|(tree, n)| (format!("{name}: tree {n}"), Source::Tree(tree)));
                return (sources.collect(), complete);
            }
        };
        let Some(first_line) = first_line else {
            return (vec![(name.to_owned(), Source::Text(text, input))], true);
        };
        let lines = text.lines().zip(first_line..).filter(|(line, _)| !line.trim().is_empty());
        (lines.map(|(line, n)| (format!("{name}:{n}"), Source::Text(line, input))).collect(), true)
    }
}
