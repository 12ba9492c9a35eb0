//! Splits one line of a grammar into tokens.

use crate::limits;
use crate::text::{Diagnostic, Position, grouped, quoted};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Bare,
    Quoted,
    Weight,
    Arrow,
    Bar,
    /// A backslash at the end of the line.
    Continuation,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    /// Without its quotes or brackets.
    pub text: String,
    pub at: Position,
    /// Its characters as written.
    pub width: usize,
}

impl Token {
    /// The place just after it.
    pub fn end(&self) -> Position {
        Position { column: self.at.column + self.width, ..self.at }
    }
}

/// The last two are what the arrows of the Symbol and Wingdings fonts become when they are copied.
const ARROWS: [&str; 7] = ["-->", "->", "::=", "→", "⟶", "\u{f0ae}", "\u{f0e0}"];
/// The two ways to write epsilon.
pub const EMPTY: [&str; 2] = ["ε", "ϵ"];

pub fn tokens(line: &str, number: usize) -> Result<Vec<Token>, Diagnostic> {
    let mut tokens = Vec::new();
    let mut at = Position { line: number, column: 1 };
    let mut rest = line;
    while let Some(first) = rest.chars().next().filter(|&first| first != '#') {
        let mut length = first.len_utf8();
        if tokens.len() == limits::STATEMENT_TOKENS {
            return Err(too_long(at));
        }
        if !first.is_whitespace() {
            let (kind, text, used) = token(rest, first).map_err(|message| Diagnostic::error(at, message))?;
            tokens.push(Token { kind, text, at, width: rest[..used].chars().count() });
            length = used;
        }
        at.column += rest[..length].chars().count();
        rest = &rest[length..];
    }
    Ok(tokens)
}

pub fn too_long(at: Position) -> Diagnostic {
    let limit = grouped(limits::STATEMENT_TOKENS);
    Diagnostic::error(at, format!("this rule and its alternatives are over the limit of {limit} symbols"))
}

/// The token at the start of `rest`, and its length in bytes.
fn token(rest: &str, first: char) -> Result<(Kind, String, usize), String> {
    let verbatim = |kind, length: usize| Ok((kind, rest[..length].to_owned(), length));
    if let Some(arrow) = arrow(rest) {
        return verbatim(Kind::Arrow, arrow.len());
    }
    match first {
        '|' | '∣' => verbatim(Kind::Bar, first.len_utf8()),
        '\\' if is_continuation(rest) => verbatim(Kind::Continuation, 1),
        '[' => {
            let end = rest.find(']').ok_or("this “[” has no “]”")?;
            Ok((Kind::Weight, rest[1..end].trim().to_owned(), end + 1))
        }
        ']' => Err("this “]” has no “[”".into()),
        _ if !closing_quotes(first).is_empty() => terminal(rest, first),
        _ => verbatim(Kind::Bare, bare_length(rest)),
    }
}

fn arrow(rest: &str) -> Option<&'static str> {
    ARROWS.into_iter().find(|arrow| rest.starts_with(arrow))
}

pub fn has_arrow(word: &str) -> bool {
    ARROWS.iter().any(|arrow| word.contains(arrow))
}

fn is_continuation(rest: &str) -> bool {
    rest.strip_prefix('\\').is_some_and(|after| matches!(after.trim_start().chars().next(), None | Some('#')))
}

fn closing_quotes(opening: char) -> &'static [char] {
    match opening {
        '\'' => &['\''],
        '"' => &['"'],
        '‘' | '’' => &['’', '‘', '\''],
        '“' | '”' | '„' => &['”', '“', '"'],
        _ => &[],
    }
}

fn ends_token(after: &str) -> bool {
    after.chars().next().is_none_or(|next| next.is_whitespace() || "|[".contains(next))
}

fn terminal(rest: &str, opening: char) -> Result<(Kind, String, usize), String> {
    let mut text = String::new();
    for (offset, c) in rest.char_indices().skip(1) {
        let end = offset + c.len_utf8();
        if closing_quotes(opening).contains(&c) {
            // NLTK has no escapes: '\' is a backslash. So a quote that ends the token always closes it.
            let inner = !ends_token(&rest[end..]);
            if inner && text.ends_with('\\') {
                text.pop();
            } else if !(inner && c == '’') {
                return Ok((Kind::Quoted, text, end));
            }
        }
        text.push(c);
    }
    Err(format!("the quotation mark before {} is never closed", quoted(text.trim_end())))
}

fn bare_length(rest: &str) -> usize {
    // Inside the `|<…>` that NLTK's binarisation adds to a name, only a space ends the name.
    let mut in_suffix = false;
    for (offset, c) in rest.char_indices().skip(1) {
        let here = &rest[offset..];
        in_suffix |= here.starts_with("|<");
        let is_prime = "'’".contains(c) && {
            let after = here.trim_start_matches(['\'', '’']);
            ends_token(after) || arrow(after).is_some()
        };
        let separates = "|[]#".contains(c)
            || arrow(here).is_some()
            || is_continuation(here)
            || !(closing_quotes(c).is_empty() || is_prime);
        if c.is_whitespace() || (separates && !in_suffix) {
            return offset;
        }
        in_suffix &= c != '>';
    }
    rest.len()
}
