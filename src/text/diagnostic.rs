//! Messages about input, each with its position.

use std::fmt;
use std::panic::Location;

use serde::{Deserialize, Serialize};

use super::grouped;
use crate::sort::Sort;

/// Of more than twice as many diagnostics of one kind, this many are kept.
const FIRST_FEW: usize = 5;

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// The reader filled in something that the input left open.
    Note,
    /// The input was read, but may not say what its author meant.
    Warning,
    /// Part of the input could not be read and is left out.
    Error,
}

/// A place in a text. Lines and columns count from 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub const START: Self = Self { line: 1, column: 1 };
    /// After the end of any text.
    pub const NOWHERE: Self = Self { line: usize::MAX, column: 1 };
}

/// Something that a reader has to say about its input.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{line}:{column}: {severity}: {message}")]
#[non_exhaustive]
pub struct Diagnostic {
    /// How much it matters.
    pub severity: Severity,
    /// The line, counted from 1.
    pub line: usize,
    /// The column in characters, counted from 1.
    pub column: usize,
    /// The cause, and where possible the remedy.
    pub message: String,
    pub(crate) remedy: Option<Remedy>,
    /// Those that one line of the reader makes are of one kind.
    kind: &'static Location<'static>,
    /// How many it stands for.
    count: usize,
}

/// A change to a grammar's text that the page offers.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Remedy {
    /// Make this symbol's weights sum to 1.
    Normalise(String),
    /// Make this the start symbol.
    Start(String),
    /// Mend an unquoted name wherever it is a child.
    Rename {
        /// As it is written.
        from: String,
        /// The nonterminal that was probably meant.
        to: String,
    },
    /// Add a rule for a word.
    AddWord {
        /// The word.
        word: String,
        /// The rule's left side.
        class: String,
    },
}

impl Diagnostic {
    #[track_caller]
    pub(crate) fn error(at: Position, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            line: at.line,
            column: at.column,
            message: message.into(),
            remedy: None,
            kind: Location::caller(),
            count: 1,
        }
    }

    pub(crate) fn with(self, remedy: Remedy) -> Self {
        Self { remedy: Some(remedy), ..self }
    }

    #[track_caller]
    pub(crate) fn warning(at: Position, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(at, message) }
    }

    #[track_caller]
    pub(crate) fn note(at: Position, message: impl Into<String>) -> Self {
        Self { severity: Severity::Note, ..Self::error(at, message) }
    }
}

/// Keeps the first few diagnostics of each kind, and one that counts the others.
pub fn first_few<T>(reading: Reading<T>) -> Reading<T> {
    let kept = first_few_of_files(reading.diagnostics.into_iter().map(|each| (0, each)).collect());
    Reading::new(reading.value, kept.into_iter().map(|each| each.1).collect())
}

/// The same for several files at once. Each diagnostic comes with the number of its file.
pub fn first_few_of_files(mut all: Vec<(usize, Diagnostic)>) -> Vec<(usize, Diagnostic)> {
    all.arrange_by_key(|(_, each)| (each.kind.file(), each.kind.line()));
    let mut kept = Vec::new();
    for kind in all.chunk_by(|a, b| a.1.kind == b.1.kind) {
        let (first, others) = kind.split_at(if kind.len() > 2 * FIRST_FEW { FIRST_FEW } else { kind.len() });
        kept.extend_from_slice(first);
        if let Some((file, next)) = others.first() {
            let message = format!("{} (and {} more of this kind)", next.message, grouped(others.len() - 1));
            kept.push((
                *file,
                Diagnostic { message, count: others.iter().map(|each| each.1.count).sum(), ..next.clone() },
            ));
        }
    }
    kept.arrange_by_key(|(file, each)| (*file, each.line, each.column));
    kept
}

/// How many of this severity the reader found, with those that it only counted.
pub fn found(diagnostics: &[Diagnostic], severity: Severity) -> usize {
    diagnostics.iter().filter(|each| each.severity == severity).map(|each| each.count).sum()
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

/// What a reader could read, and everything that it has to say.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading<T> {
    /// The result, without the parts that had errors. `None` if nothing usable was left.
    pub value: Option<T>,
    /// The diagnostics, in the order of their positions.
    pub diagnostics: Vec<Diagnostic>,
}

impl<T> Reading<T> {
    pub(crate) fn new(value: Option<T>, mut diagnostics: Vec<Diagnostic>) -> Self {
        diagnostics.arrange_by_key(|diagnostic| (diagnostic.line, diagnostic.column));
        Self { value, diagnostics }
    }

    pub(crate) fn failed(error: Diagnostic) -> Self {
        Self::new(None, vec![error])
    }

    pub(crate) fn map<U>(self, convert: impl FnOnce(T) -> U) -> Reading<U> {
        Reading { value: self.value.map(convert), diagnostics: self.diagnostics }
    }

    /// The value, provided that the whole input was read.
    ///
    /// # Errors
    /// The first error, if there is one. Warnings and notes do not count.
    pub fn into_result(self) -> Result<T, Diagnostic> {
        match self.diagnostics.into_iter().find(|diagnostic| diagnostic.severity == Severity::Error) {
            Some(error) => Err(error),
            None => self.value.ok_or_else(|| Diagnostic::error(Position::START, "there is nothing to read")),
        }
    }
}
