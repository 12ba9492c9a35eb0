//! Cuts a treebank into blocks at the lines that start a tree, so that a fault costs only its block.

use std::borrow::Cow;

use super::brackets::{self, Style};
use super::dialect::{Dialect, Token};
use super::normalise::{Purpose, is_root_label, normalise};
use super::{Remarks, Tree, asides};
use crate::grammar::has_arrow;
use crate::text::{Diagnostic, Position, Reading, Severity, clean, found};

/// Enough lines to tell what kind of trees a file holds.
const SAMPLE_LINES: usize = 300;

/// A treebank's text, of which any block can be read by itself.
pub struct Blocks<'a> {
    text: Cow<'a, str>,
    style: Style,
    /// The number of each block's first line, and the offset of that line.
    starts: Vec<(usize, usize)>,
}

/// Whether the text is meant as trees: it opens with a bracket and no arrow, or has a whole tree and no rule near its top.
pub fn is_treebank(text: &str) -> bool {
    let lines = text.trim_start_matches('\u{feff}').split(['\n', '\r']).map(str::trim);
    let top: Vec<&str> =
        lines.filter(|line| !line.is_empty() && !is_comment(line)).take(SAMPLE_LINES).collect();
    let is_rule = |line: &&str| has_arrow(line) || line.contains("=>");
    let has_tree = || {
        let text = top.join("\n");
        let is_tight = ["))", "]]", "] ]", "])", "\"]"].iter().any(|end| text.contains(end));
        is_tight && Blocks::new(&text).read_all(false).value.iter().flatten().any(|tree| tree.len() > 3)
    };
    let opens = |line: &&str| {
        let mut words = line.split_whitespace();
        let is_weight = words.next().is_some_and(|first| {
            first.ends_with(')') && first.trim_start_matches('(').starts_with(|c: char| c.is_ascii_digit())
        });
        line.starts_with('(') && !is_weight && words.next().is_none_or(|second| !second.ends_with(['>', '→']))
    };
    top.first().is_some_and(opens) || (!top.iter().any(is_rule) && has_tree())
}

/// What the cutting needs to know of a line.
struct Outline<'a> {
    /// If it starts with a bracket.
    indent: Option<usize>,
    label: Cow<'a, str>,
    opened: usize,
    closed: usize,
}

impl<'a> Outline<'a> {
    fn of(line: &'a str, dialect: Dialect) -> Self {
        let mut outline = Self { indent: None, label: "".into(), opened: 0, closed: 0 };
        for (index, (at, token)) in dialect.tokens(line, 0).enumerate() {
            match token {
                Token::Open if index == 0 => (outline.opened, outline.indent) = (1, Some(at.column)),
                Token::Open => outline.opened += 1,
                Token::Close => outline.closed += 1,
                Token::Text(label) if index == 1 => outline.label = label,
                Token::Text(_) | Token::Unquoted(_) => {}
            }
        }
        outline
    }
}

impl<'a> Blocks<'a> {
    pub fn new(text: &'a str) -> Self {
        Self::cut(text, false)
    }

    /// A parser's `output` usually has one tree a line, and two malformed ones may balance each other.
    pub(super) fn cut(text: &'a str, output: bool) -> Self {
        let text = clean(text);
        let dialect = Dialect::of(&text);
        let offsets = text
            .split_inclusive('\n')
            .scan(0, |offset, line| Some((std::mem::replace(offset, *offset + line.len()), line)));
        let lines = (1..).zip(offsets).filter(|(_, (_, line))| !is_comment(line) && !line.trim().is_empty());
        let sample = lines.clone().take(SAMPLE_LINES).flat_map(|(_, (_, line))| dialect.tokens(line, 0));
        let style =
            Style { dialect, has_lemmas: asides::has_lemmas(&sample.take(20_000).collect::<Vec<_>>()) };
        let outlines = lines.map(|(number, (offset, line))| ((number, offset), Outline::of(line, dialect)));
        let first = outlines
            .clone()
            .map(|each| each.1)
            .find(|line| line.indent.is_some() && (line.opened > 1 || line.closed == 0));
        let (margin, first_label) =
            first.map_or((1, None), |line| (line.indent.unwrap_or(1), Some(line.label.into_owned())));
        let (mut all, mut like_first, mut opened, mut closed) = (0, 0, 0, 0);
        for (_, line) in outlines.clone() {
            like_first += usize::from(first_label.as_deref() == Some(&line.label) && line.closed > 1);
            (all, opened, closed) = (all + 1, opened + line.opened, closed + line.closed);
        }
        // Where the brackets balance, a line at the margin may be the unindented middle of a tree.
        let balanced = opened == closed && !(output && 5 * like_first >= 4 * all);
        let (mut starts, mut open) = (Vec::new(), 0);
        for (place, line) in outlines {
            let starts_block = match line.indent {
                Some(indent) => indent <= margin && (open == 0 || !balanced || is_root_label(&line.label)),
                // Text between trees, or in front of one.
                None => {
                    (open == 0 && line.closed <= line.opened)
                        || (!balanced && line.opened > 1 && line.opened == line.closed)
                }
            };
            if starts.is_empty() || starts_block {
                starts.push(place);
                open = 0;
            }
            open = (open + line.opened).saturating_sub(line.closed);
        }
        Self { text, style, starts }
    }

    pub fn into_owned(self) -> Blocks<'static> {
        Blocks { text: Cow::Owned(self.text.into_owned()), style: self.style, starts: self.starts }
    }

    pub(crate) fn len(&self) -> usize {
        self.starts.len()
    }

    /// The number of a block's first line.
    pub fn line(&self, block: usize) -> usize {
        self.starts[block].0
    }

    /// A block's lines, with their numbers.
    pub(super) fn lines(&self, block: usize) -> impl Iterator<Item = (usize, &str)> + Clone {
        let ((number, from), to) =
            (self.starts[block], self.starts.get(block + 1).map_or(self.text.len(), |next| next.1));
        (number..).zip(self.text[from..to].lines())
    }

    /// The tidied trees of one block, with or without their `functions`. An error goes among the remarks.
    pub fn read(&self, block: usize, functions: bool, remarks: &mut Remarks) -> Vec<Tree> {
        let trees = self.trees(block, Purpose::Training { functions }, remarks);
        trees.map_err(|error| remarks.said.push(error)).unwrap_or_default().into_iter().flatten().collect()
    }

    /// The same, with `None` for brackets that hold nothing at all.
    pub(super) fn trees(
        &self,
        block: usize,
        purpose: Purpose,
        remarks: &mut Remarks,
    ) -> Result<Vec<Option<Tree>>, Diagnostic> {
        let lines = self.lines(block).filter(|(_, line)| !is_comment(line));
        let tokens = lines.flat_map(|(number, line)| self.style.dialect.tokens(line, number));
        let trees = remarks.of_block(|remarks| brackets::trees(tokens, self.style, purpose, remarks))?;
        Ok(trees
            .into_iter()
            .filter_map(|tree| tree.map_or(Some(None), |tree| normalise(&tree, purpose).map(Some)))
            .collect())
    }

    pub fn read_all(&self, functions: bool) -> Reading<Vec<Tree>> {
        let mut remarks = Remarks::default();
        let trees: Vec<Tree> =
            (0..self.len()).flat_map(|block| self.read(block, functions, &mut remarks)).collect();
        if trees.is_empty() && found(&remarks.said, Severity::Error) == 0 {
            return Reading::failed(no_trees());
        }
        Reading::new((!trees.is_empty()).then_some(trees), remarks.said)
    }
}

pub(super) fn no_trees() -> Diagnostic {
    let message = "there are no trees here; they look like (S (NP (PRP We)) (VP (VBP win)))";
    Diagnostic::error(Position::START, message)
}

/// A line such as `#))`, the end of a wrapped tree, is not a comment.
fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    let marked = ["#", ";", "%", "//", "*x*"].iter().any(|mark| line.starts_with(mark));
    let is_latex = ["\\begin{forest}", "\\end{forest}"].contains(&line.trim_end());
    is_latex || (marked && !line.split_whitespace().next().is_some_and(|first| first.ends_with(')')))
}
