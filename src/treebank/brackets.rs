//! Builds the trees of one block from its tokens. Each token goes into a tree, or is skipped under a remark.

use std::borrow::Cow;

use super::dialect::{Dialect, Placed, Token};
use super::normalise::Purpose;
use super::remarks::{Liberty, Remarks};
use super::{Builder, Tree, asides};
use crate::limits;
use crate::text::{Diagnostic, Position, grouped, quoted};

/// What holds for a whole file.
#[derive(Clone, Copy)]
pub struct Style {
    pub dialect: Dialect,
    /// Whether a word may be followed by its lemma.
    pub has_lemmas: bool,
}

/// What was read last.
#[derive(Clone, Copy, PartialEq)]
enum After {
    Label,
    Word,
    Lemma,
    Phrase,
    /// Text outside any tree.
    Stray,
}

struct Reader<'a, 'r, T> {
    tokens: T,
    style: Style,
    purpose: Purpose,
    remarks: &'r mut Remarks,
    builder: Builder,
    trees: Vec<Option<Tree>>,
    after: After,
    /// The last label or word.
    last: (Position, Cow<'a, str>),
    /// Where the open tree starts.
    start: Position,
    /// Whether a text outside the trees has stood just before a bracket, as a label does that has lost its own.
    has_loose_label: bool,
}

/// `None` stands for `(())`, which a parser writes for a failure.
pub fn trees<'a>(
    tokens: impl Iterator<Item = Placed<'a>> + Clone,
    style: Style,
    purpose: Purpose,
    remarks: &mut Remarks,
) -> Result<Vec<Option<Tree>>, Diagnostic> {
    let (builder, after, start) = (builder_for(purpose), After::Phrase, Position::START);
    let mut reader = Reader {
        tokens,
        style,
        purpose,
        remarks,
        builder,
        trees: Vec::new(),
        after,
        last: (start, "".into()),
        start,
        has_loose_label: false,
    };
    let mut line = 0;
    while let Some((at, token)) = reader.tokens.next() {
        let starts_line = std::mem::replace(&mut line, at.line) < at.line;
        let is_inside = reader.builder.depth() > 0;
        match token {
            Token::Open if is_inside => reader.open_node(at)?,
            Token::Open => reader.open_tree(at, starts_line)?,
            Token::Close if is_inside => reader.close(at)?,
            Token::Close => reader.close_nothing(at)?,
            Token::Unquoted(text) if text.starts_with(['"', '\'']) && is_inside => {
                return Err(Diagnostic::error(at, "a quotation mark is missing at or before this one"));
            }
            Token::Unquoted(text) if is_inside => reader.remarks.add(Liberty::Unquoted, at, &text),
            Token::Unquoted(text) if text.starts_with(['"', '\'']) && text.contains([']', ')']) => {
                reader.remarks.add(Liberty::Unclosed, at, &text);
            }
            Token::Unquoted(text) => reader.remarks.add(Liberty::Outside, at, &text),
            Token::Text(text) if is_inside => reader.words(at, text),
            // A tree that is given to be scored has no remarks, so it may not lose a word under one.
            Token::Text(text) if purpose == Purpose::AsWritten && is_plain_word(&text) => {
                let message = format!(
                    "{} stands outside the tree; put it inside the brackets, or remove it",
                    quoted(&text)
                );
                return Err(Diagnostic::error(at, message));
            }
            Token::Text(text) => {
                reader.remarks.add(Liberty::Outside, at, &text);
                reader.after = After::Stray;
                reader.has_loose_label |= reader.peek() == Some(Token::Open);
            }
        }
    }
    if reader.builder.depth() > 0 { Err(reader.never_closed()) } else { Ok(reader.trees) }
}

/// Not a number, markup or a heading such as `Parse:`.
fn is_plain_word(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && !text.contains(['=', ':'])
}

fn builder_for(purpose: Purpose) -> Builder {
    if purpose == Purpose::AsWritten { Builder::keeping_empty() } else { Builder::default() }
}

impl<'a, T: Iterator<Item = Placed<'a>> + Clone> Reader<'a, '_, T> {
    fn peek(&self) -> Option<Token<'a>> {
        self.tokens.clone().next().map(|next| next.1)
    }

    fn skip(&mut self, tokens: usize) {
        self.tokens.by_ref().take(tokens).for_each(drop);
    }

    fn is_training(&self) -> bool {
        matches!(self.purpose, Purpose::Training { .. })
    }

    fn never_closed(&self) -> Diagnostic {
        let bracket = self.style.dialect.closing();
        Diagnostic::error(self.start, format!("this tree is never closed; a {bracket} is missing"))
    }

    fn open_tree(&mut self, at: Position, starts_line: bool) -> Result<(), Diagnostic> {
        let has_strings = self.style.dialect.has_strings();
        self.start = at;
        let remark = if has_strings { None } else { asides::remark(self.tokens.clone(), starts_line) };
        match self.peek() {
            // A list of trees is no tree itself.
            None | Some(Token::Open | Token::Unquoted(_)) if has_strings => self.after = After::Phrase,
            Some(Token::Open) => {
                self.builder.open("");
                self.after = After::Phrase;
            }
            Some(Token::Close) => {
                self.skip(1);
                self.trees.push(None);
            }
            Some(Token::Text(first)) if remark.is_some() => {
                self.remarks.add(Liberty::Outside, at, &first);
                self.skip(remark.unwrap_or(0));
                self.after = After::Stray;
            }
            _ => return self.open_node(at),
        }
        Ok(())
    }

    /// Reads the label after an opening bracket.
    fn open_node(&mut self, bracket: Position) -> Result<(), Diagnostic> {
        let (dialect, is_inside) = (self.style.dialect, self.builder.depth() > 0);
        let (at, label) = match self.tokens.next() {
            Some((at, Token::Text(label))) => (at, label),
            // LaTeX draws `[]` as an empty leaf.
            Some((_, Token::Close))
                if dialect.is_square() || (!self.is_training() && self.builder.depth() == 1) =>
            {
                self.words(bracket, "".into());
                return Ok(());
            }
            Some((at, Token::Unquoted(text))) => {
                return Err(Diagnostic::error(
                    at,
                    format!("the label {} needs a quotation mark at each end", quoted(&text)),
                ));
            }
            Some((at, _)) => {
                return Err(Diagnostic::error(at, "expected a label after the opening bracket before this"));
            }
            None => return Err(self.never_closed()),
        };
        if self.builder.depth() > limits::NESTING {
            return Err(Diagnostic::error(
                at,
                format!("the tree is over the limit of {} levels", grouped(limits::NESTING)),
            ));
        }
        if is_inside && self.skips_aside(at, &label) {
            return Ok(());
        }
        // Linguists put a word in brackets of its own: `[N [owls]]`. But `[.]` is a mark that is written only once.
        let is_word = label.contains(char::is_alphanumeric)
            || self.after == After::Label
            || self.purpose == Purpose::AsWritten;
        if dialect.is_square() && is_inside && is_word && self.peek() == Some(Token::Close) {
            self.skip(1);
            self.words(at, label);
            return Ok(());
        }
        if matches!(self.after, After::Word | After::Lemma) && is_inside {
            self.note_untagged();
        }
        // The SPMRL treebanks put features between double hashes.
        let features = label.find("##").filter(|&at| at > 0 && !dialect.has_strings());
        if features.is_some() {
            self.remarks.add(Liberty::Features, at, &label);
        }
        if matches!(&*label, "CODE" | "ID") {
            self.remarks.add(Liberty::Markup, at, &label);
        }
        let name = self.without_spaces(at, &label[..features.unwrap_or(label.len())]);
        self.builder.open(&name);
        (self.after, self.last) = (After::Label, (at, label));
        Ok(())
    }

    /// Skips the node with this label if it only says something about a word or a tree.
    fn skips_aside(&mut self, at: Position, label: &str) -> bool {
        let is_attribute = matches!(self.after, After::Word | After::Lemma) && asides::is_attribute(label);
        if self.purpose == Purpose::AsWritten || !(is_attribute || asides::may_be_metadata(label)) {
            return false;
        }
        let rest = asides::rest_of_node(self.tokens.clone());
        let Some(rest) = rest.filter(|rest| is_attribute || asides::holds_only_metadata(rest)) else {
            return false;
        };
        self.remarks.add(if is_attribute { Liberty::Lemma } else { Liberty::Metadata }, at, label);
        self.skip(rest.len());
        true
    }

    /// An empty text stands for the gap in `(B )`. In LaTeX, braces may hold several words.
    fn words(&mut self, at: Position, text: Cow<'a, str>) {
        if text.is_empty() {
            if self.after == After::Label && !self.is_lone_mark() {
                if self.is_training() {
                    self.remarks.add(Liberty::Empty, self.last.0, &self.last.1);
                }
                self.after = After::Phrase;
            }
        } else if self.style.dialect == Dialect::Latex && text.contains(' ') {
            text.split(' ')
                .filter(|word| !word.is_empty())
                .for_each(|word| self.words(at, word.to_owned().into()));
        } else if self.after == After::Word && self.style.has_lemmas && self.purpose != Purpose::AsWritten {
            self.remarks.add(Liberty::Lemma, at, &text);
            self.after = After::Lemma;
        } else {
            let word = self.without_spaces(at, &text);
            self.builder.word(&word);
            // The word before has lost its tag too, and a message names the first.
            if self.after == After::Word {
                self.note_untagged();
            }
            self.last = (at, text);
            if std::mem::replace(&mut self.after, After::Word) != After::Label {
                self.note_untagged();
            }
        }
    }

    fn note_untagged(&mut self) {
        if self.is_training() {
            self.remarks.add(Liberty::Untagged, self.last.0, &self.last.1);
        }
    }

    /// A sentence is split at its spaces, so no word can hold one.
    fn without_spaces<'t>(&mut self, at: Position, text: &'t str) -> Cow<'t, str> {
        if !text.contains(char::is_whitespace) {
            return text.into();
        }
        self.remarks.add(Liberty::Space, at, text);
        text.replace(char::is_whitespace, "_").into()
    }

    /// Some treebanks write a punctuation mark only once, as `(.)`.
    fn is_lone_mark(&self) -> bool {
        self.after == After::Label && !self.last.1.contains(char::is_alphanumeric)
    }

    fn close(&mut self, at: Position) -> Result<(), Diagnostic> {
        if self.is_lone_mark() {
            self.builder.word(&self.last.1);
        } else if self.after == After::Label && self.is_training() {
            return Err(Diagnostic::error(at, "this bracket has a label but no word; write (TAG word)"));
        }
        self.builder.close();
        self.after = After::Phrase;
        if self.builder.depth() == 0 {
            self.trees.push(std::mem::replace(&mut self.builder, builder_for(self.purpose)).finish());
        }
        Ok(())
    }

    fn close_nothing(&mut self, at: Position) -> Result<(), Diagnostic> {
        let has_strings = self.style.dialect.has_strings();
        match self.after {
            // It ends a list of trees.
            After::Phrase if has_strings && !self.has_loose_label => {}
            After::Stray if self.trees.is_empty() => {}
            After::Stray => self.remarks.add(Liberty::StrayBracket, at, ""),
            _ => {
                let bracket = self.style.dialect.closing();
                return Err(Diagnostic::error(at, format!("this {bracket} closes nothing")));
            }
        }
        Ok(())
    }
}
