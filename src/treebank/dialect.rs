//! The brackets in which a file writes its trees, and the tokens of a line.

use std::borrow::Cow;

use crate::text::Position;

/// Tags whose word may be a round bracket itself.
const BRACKET_TAGS: [&str; 4] = ["$(", "$[", "-LRB-", "-RRB-"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialect {
    /// `(S (N owls) (V hoot))`
    Round,
    /// `[S [N owls] [V hoot]]`, with or without the dots of LaTeX's qtree.
    Square,
    /// `["S", ["N", "owls"]]` or `('S', ('N', 'owls'))`
    Lists,
    /// `Tree('S', [Tree('N', ['owls'])])`, as NLTK shows it.
    Python,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Token<'a> {
    Open,
    Close,
    Text(Cow<'a, str>),
}

impl Dialect {
    pub fn of(text: &str) -> Self {
        let count = |wanted: u8| text.bytes().filter(|&byte| byte == wanted).count();
        let (round, square) = (count(b')'), count(b']'));
        let follows_string = |&(at, _): &(usize, &str)| {
            text[..at].ends_with(['"', '\''])
                && text[at + 1..].trim_start().starts_with(['"', '\'', '[', '('])
        };
        let has_few_strings =
            2 * text.match_indices(',').filter(follows_string).count() < round.max(square).max(1);
        match has_few_strings {
            true if square > round => Self::Square,
            true => Self::Round,
            false if text.contains("Tree(") => Self::Python,
            false => Self::Lists,
        }
    }

    pub fn has_strings(self) -> bool {
        matches!(self, Self::Lists | Self::Python)
    }

    fn bracket(self, letter: char) -> Option<Token<'static>> {
        let has_square = matches!(self, Self::Square | Self::Lists);
        match letter {
            '(' if self != Self::Square => Some(Token::Open),
            ')' if self != Self::Square => Some(Token::Close),
            '[' if has_square => Some(Token::Open),
            ']' if has_square => Some(Token::Close),
            _ => None,
        }
    }

    pub fn tokens(self, line: &str, number: usize) -> impl Iterator<Item = (Position, Token<'_>)> + Clone {
        let (mut rest, mut column, mut last) = (line, 1, Token::Close);
        std::iter::from_fn(move || {
            let is_skipped = |c: char| {
                c.is_whitespace() || (self.has_strings() && self.bracket(c).is_none() && !"\"'".contains(c))
            };
            let trimmed = rest.trim_start_matches(is_skipped);
            let first = trimmed.chars().next()?;
            column += rest[..rest.len() - trimmed.len()].chars().count();
            let is_word = matches!(&last, Token::Text(tag) if BRACKET_TAGS.contains(&&**tag))
                && trimmed[first.len_utf8()..].starts_with(')')
                && trimmed.len() < rest.len();
            let (token, length) = match self.bracket(first).filter(|_| !is_word) {
                Some(bracket) => (bracket, 1),
                None if self.has_strings() => string(trimmed, first),
                None => self.word(trimmed, last == Token::Open),
            };
            let at = Position { line: number, column };
            (rest, column, last) =
                (&trimmed[length..], column + trimmed[..length].chars().count(), token.clone());
            Some((at, token))
        })
    }

    /// The label or word at the start of `rest`, and its length in bytes.
    fn word(self, rest: &str, is_label: bool) -> (Token<'_>, usize) {
        let ends = |c: char| c.is_whitespace() || self.bracket(c).is_some();
        let length = if is_label && rest.starts_with("$( ") {
            2
        } else {
            rest.find(ends).map_or(rest.len(), |length| length.max(1))
        };
        let mut word = &rest[..length];
        if is_label {
            // The SPMRL treebanks put features between double hashes.
            word = word.find("##").filter(|&at| at > 0).map_or(word, |at| &word[..at]);
            if self == Self::Square && word != "." {
                word = word.strip_prefix('.').unwrap_or(word);
            }
        }
        (Token::Text(word.into()), length)
    }
}

/// A string of JSON or Python. A word has no spaces, so any in it become underscores.
fn string(rest: &str, quote: char) -> (Token<'_>, usize) {
    let mut is_escaped = false;
    let closes = |&(_, c): &(usize, char)| {
        !std::mem::replace(&mut is_escaped, false) && {
            is_escaped = c == '\\';
            c == quote
        }
    };
    let end = rest.char_indices().skip(1).find(closes).map_or(rest.len(), |end| end.0);
    let length = rest.len().min(end + 1);
    let text = serde_json::from_str::<String>(&rest[..length])
        .unwrap_or_else(|_| rest[1..end].replace("\\'", "'").replace("\\\\", "\\"));
    let text = crate::text::clean(&text).replace(char::is_whitespace, "_");
    (Token::Text(if text.is_empty() { "_".into() } else { text.into() }), length)
}
