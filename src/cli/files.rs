//! Reads grammars, treebanks and sentences, and prints what their readers have to say.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use chartwalk::{Grammar, Input, Reading, Sentence, SentenceError, Severity, Tree};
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
    let reading = chartwalk::text::first_few(reading);
    for diagnostic in &reading.diagnostics {
        eprintln!("{name}:{diagnostic}");
    }
    let complete = reading.diagnostics.iter().all(|diagnostic| diagnostic.severity != Severity::Error);
    (reading.value, complete)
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

pub fn read_text(name: &str, source: io::Result<impl Read>) -> Result<String, Failure> {
    let mut bytes = Vec::new();
    let read = source.and_then(|source| source.take(MOST_BYTES).read_to_end(&mut bytes));
    read.map_err(|error| Failure::Input(format!("cannot read {name}: {error}")))?;
    whole(name, chartwalk::decode(&bytes))
}

/// The trees of all the files, none of which may be malformed.
pub fn read_trees(paths: &[PathBuf]) -> Result<Vec<Tree>, Failure> {
    trees_in(&paths.iter().map(|path| read_file(path)).collect::<Result<Vec<_>, _>>()?)
}

/// The same for files that have been read.
pub fn trees_in(files: &[(String, String)]) -> Result<Vec<Tree>, Failure> {
    let mut trees = Vec::new();
    for (name, text) in files {
        trees.extend(whole(name, chartwalk::read_treebank(text))?);
    }
    Ok(trees)
}

pub fn load_grammar(name: &str) -> Result<Grammar, Failure> {
    Grammar::builtin(name).map_or_else(|| whole(name, Grammar::read(&grammar_text(name)?)), Ok)
}

/// A built-in name wins over a file of the same name, which `./name` reaches.
pub fn grammar_text(name: &str) -> Result<Cow<'static, str>, Failure> {
    if let Some(text) = chartwalk::builtin::builtin(name).and_then(|builtin| builtin.text) {
        return Ok(text.into());
    }
    if !Path::new(name).exists() {
        let builtins = crate::builtin_names();
        return Err(Failure::Input(format!(
            "there is no file “{name}”, and the built-in grammars are {builtins}"
        )));
    }
    Ok(read_text(name, File::open(name))?.into())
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
