//! Reads bracketed trees, and finds its way again after a malformed one.
//!
//! The text is first cut into blocks at the lines that start a tree. A fault costs only its block.

use std::borrow::Cow;

use super::normalise::{Purpose, is_root_label, normalise};
use super::{Builder, Tree};
use crate::limits;
use crate::text::{Diagnostic, Position, Reading, clean, grouped, quoted};

type Line<'a> = (usize, &'a str);

/// A treebank's text, of which any block can be read by itself.
pub struct Blocks<'a> {
    text: Cow<'a, str>,
    /// The number of each block's first line, and the offset of that line.
    starts: Vec<(usize, usize)>,
}

/// Whether the text is meant as trees: its first line that is no comment opens a bracket and has no arrow.
pub fn recognises(text: &str) -> bool {
    let mut lines = text.trim_start_matches('\u{feff}').split(['\n', '\r']).map(str::trim);
    let first = lines.find(|line| !line.is_empty() && !is_comment(line));
    first.is_some_and(|line| {
        line.starts_with('(')
            && line.split_whitespace().nth(1).is_none_or(|second| !second.ends_with(['>', '→']))
    })
}

impl<'a> Blocks<'a> {
    pub fn new(text: &'a str) -> Self {
        let text = clean(text);
        let offsets = || {
            text.split_inclusive('\n')
                .scan(0, |offset, line| Some((std::mem::replace(offset, *offset + line.len()), line)))
        };
        let lines = || (1..).zip(offsets()).filter(|(_, (_, line))| !is_comment(line));
        let margin = lines().find_map(|(_, (_, line))| bracket_indent(line)).unwrap_or(0);
        // Where the brackets balance, a line at the margin may be the unindented middle of a tree.
        let count = |bracket| lines().map(|(_, (_, line))| line.matches(bracket).count()).sum::<usize>();
        let balanced = count('(') == count(')');
        let (mut starts, mut open) = (Vec::new(), 0);
        for (number, (offset, line)) in lines() {
            let at_margin = bracket_indent(line).is_some_and(|indent| indent <= margin);
            if starts.is_empty()
                || (at_margin && (open == 0 || !balanced || is_root_label(first_label(line))))
            {
                starts.push((number, offset));
                open = 0;
            }
            open = (open + line.matches('(').count()).saturating_sub(line.matches(')').count());
        }
        Self { text, starts }
    }

    pub fn into_owned(self) -> Blocks<'static> {
        Blocks { text: Cow::Owned(self.text.into_owned()), starts: self.starts }
    }

    pub fn len(&self) -> usize {
        self.starts.len()
    }

    /// The number of a block's first line.
    pub fn line(&self, block: usize) -> usize {
        self.starts[block].0
    }

    /// The tidied trees of one block, with or without their `functions`.
    pub fn read(&self, block: usize, functions: bool) -> Result<Vec<Tree>, Diagnostic> {
        Ok(self.trees(block, Purpose::Training { functions })?.into_iter().flatten().collect())
    }

    /// The same, with `None` for brackets that hold nothing at all.
    pub(super) fn trees(&self, block: usize, purpose: Purpose) -> Result<Vec<Option<Tree>>, Diagnostic> {
        let ((number, from), to) =
            (self.starts[block], self.starts.get(block + 1).map_or(self.text.len(), |next| next.1));
        let lines: Vec<Line<'_>> =
            (number..).zip(self.text[from..to].lines()).filter(|(_, line)| !is_comment(line)).collect();
        let trees = read_block(&lines, purpose == Purpose::Scoring)?.into_iter();
        Ok(trees
            .filter_map(|tree| tree.map_or(Some(None), |tree| normalise(&tree, purpose).map(Some)))
            .collect())
    }

    pub fn read_all(&self, functions: bool) -> Reading<Vec<Tree>> {
        let (mut trees, mut diagnostics) = (Vec::new(), Vec::new());
        for block in 0..self.len() {
            match self.read(block, functions) {
                Ok(found) => trees.extend(found),
                Err(error) => diagnostics.push(error),
            }
        }
        if trees.is_empty() && diagnostics.is_empty() {
            diagnostics.push(no_trees());
        }
        Reading::new((!trees.is_empty()).then_some(trees), diagnostics)
    }
}

pub(super) fn no_trees() -> Diagnostic {
    Diagnostic::error(
        Position::START,
        "there are no trees here; they look like (S (NP (PRP We)) (VP (VBP win)))",
    )
}

/// A line such as `#))`, the end of a wrapped tree, is not a comment.
fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    let marked = ["#", ";", "%", "//", "*x*"].iter().any(|mark| line.starts_with(mark));
    marked && !line.split_whitespace().next().is_some_and(|first| first.ends_with(')'))
}

fn bracket_indent(line: &str) -> Option<usize> {
    line.trim_start().starts_with('(').then(|| line.chars().take_while(|c| c.is_whitespace()).count())
}

fn first_label(line: &str) -> &str {
    tokens(&(0, line)).nth(1).map(|(_, token)| token).filter(|&token| token != "(").unwrap_or("")
}

fn tokens<'a>(&(number, line): &Line<'a>) -> impl Iterator<Item = (Position, &'a str)> + use<'a> {
    let ends_word = |c: char| c.is_whitespace() || c == '(' || c == ')';
    let (mut rest, mut column) = (line, 1);
    std::iter::from_fn(move || {
        let trimmed = rest.trim_start();
        column += rest[..rest.len() - trimmed.len()].chars().count();
        let length = trimmed.find(ends_word).map_or(trimmed.len(), |length| length.max(1));
        let (token, after) = trimmed.split_at(length);
        let at = Position { line: number, column };
        (rest, column) = (after, column + token.chars().count());
        (!token.is_empty()).then_some((at, token))
    })
}

/// What the last token was.
#[derive(Clone, Copy, PartialEq)]
enum After {
    Open,
    Label,
    Word,
    Close,
}

/// A parser's `output` may have words without tags, empty phrases, and `(())` for a failure.
fn read_block(block: &[Line<'_>], output: bool) -> Result<Vec<Option<Tree>>, Diagnostic> {
    let mut trees = Vec::new();
    let mut builder = Builder::default();
    let (mut after, mut start) = (After::Close, Position::START);
    for (at, token) in block.iter().flat_map(tokens) {
        let fail = |message: String| Err(Diagnostic::error(at, message));
        let outside = builder.depth() == 0;
        after = match (after, token) {
            (After::Open, "(") if outside => {
                builder.open("");
                After::Open
            }
            (After::Open, ")") if outside => {
                trees.push(None);
                After::Close
            }
            (After::Open, ")") if output && builder.depth() == 1 => After::Close,
            (After::Open, "(" | ")") => {
                return fail("expected a label; is a “)” missing before this?".into());
            }
            (After::Open, _) if builder.depth() > limits::NESTING => {
                return fail(format!("the tree is over the limit of {} levels", grouped(limits::NESTING)));
            }
            (After::Open, label) => {
                builder.open(label);
                After::Label
            }
            (After::Label | After::Close | After::Word, "(") if output || after != After::Word => {
                start = if outside { at } else { start };
                After::Open
            }
            (After::Label, ")") if !output => {
                return fail("this bracket has a label but no word; write (TAG word)".into());
            }
            (_, word) if word != ")" && (after == After::Label || (output && !outside)) => {
                builder.word(word);
                After::Word
            }
            (_, ")") if outside => return fail("this “)” closes nothing".into()),
            (_, ")") => {
                builder.close();
                if builder.depth() == 0 {
                    trees.push(std::mem::take(&mut builder).finish());
                }
                After::Close
            }
            (After::Word, _) => return fail(format!("expected “)” after the word, not {}", quoted(token))),
            (_, word) if outside => return fail(format!("{} is outside any tree", quoted(word))),
            (_, word) => return fail(format!("{} has no tag; write (TAG word)", quoted(word))),
        };
    }
    if builder.depth() > 0 || after == After::Open {
        return Err(Diagnostic::error(start, "this tree is never closed; a “)” is missing"));
    }
    Ok(trees)
}
