//! Splits one line of a grammar into tokens.

use super::marks::{Mark, ROUND, without_name};
use crate::limits;
use crate::text::{Diagnostic, Position, grouped, quoted};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Bare,
    Quoted,
    /// Its place and width are those of the number alone, unless it is in square brackets.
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
    /// One that is written just as its text is.
    pub fn new(kind: Kind, text: &str, at: Position) -> Self {
        Self { kind, text: text.into(), at, width: text.chars().count() }
    }

    /// The place just after it.
    pub fn end(&self) -> Position {
        Position { column: self.at.column + self.width, ..self.at }
    }
}

/// A word processor turns hyphens into dashes. The last two are what the arrows of the Symbol and Wingdings fonts become when they are copied.
const ARROWS: [&str; 10] = ["-->", "->", "–>", "—>", "−>", "::=", "→", "⟶", "\u{f0ae}", "\u{f0e0}"];
/// These are arrows only after a left side. Anywhere else they may be words, as in a grammar of logic.
pub const DOUBLE_ARROWS: [&str; 2] = ["=>", "⇒"];
/// The two ways to write epsilon.
pub const EMPTY: [&str; 2] = ["ε", "ϵ"];

/// Words with an apostrophe in front that are words even where apostrophes are quotes.
const CLITICS: [&str; 7] = ["s", "ll", "ve", "re", "d", "m", "em"];

/// What the lexer has to know of the whole file.
#[derive(Clone, Copy, Default)]
pub struct Style {
    mark: Option<Mark>,
    /// Whether an apostrophe is a letter like any other, because no word is in single quotes.
    plain_apostrophes: bool,
}

impl Style {
    pub fn of(text: &str, mark: Option<Mark>) -> Self {
        let style = Self { mark, plain_apostrophes: false };
        let is_tag = text.lines().any(|line| line.trim_start().starts_with("''"));
        let is_quoted = |line: &str, token: &Token| {
            // In `'tis | dogs'` the second apostrophe closes nothing.
            token.kind == Kind::Quoted
                && (!token.text.contains(" | ") || token.text.contains('"'))
                && !(is_tag && token.text.is_empty())
                && line.chars().nth(token.at.column - 1).is_some_and(|first| "'‘’".contains(first))
        };
        let has_quoted = |text: &str| {
            tokens(text, 1, style).map(|tokens| tokens.iter().take(100).any(|token| is_quoted(text, token)))
        };
        // A line that cannot be read may still show a whole quoted word.
        let quotes = |line: &str| {
            has_quoted(line).unwrap_or_else(|_| {
                line.split_whitespace()
                    .take(100)
                    .take_while(|word| !word.starts_with('#'))
                    .any(|word| has_quoted(word) == Ok(true))
            })
        };
        let has_quotes = text.lines().any(|line| line.contains(['\'', '‘', '’']) && quotes(line));
        Self { mark, plain_apostrophes: !has_quotes }
    }
}

pub fn tokens(line: &str, number: usize, style: Style) -> Result<Vec<Token>, Diagnostic> {
    let (mut tokens, mut at, mut offset) = (Vec::new(), Position { line: number, column: 1 }, 0);
    let width = |from: usize, to: usize| line[from..to].chars().count();
    let weight_at = |offset: usize| style.mark?.weight_at(line, offset);
    while let Some(first) = line[offset..].chars().next() {
        let mut end = offset + first.len_utf8();
        if tokens.len() == limits::STATEMENT_TOKENS {
            return Err(too_long(at));
        }
        if !first.is_whitespace()
            && !tokens.is_empty()
            && let Some((number, after)) = weight_at(offset)
        {
            let at = Position { column: at.column + width(offset, number.start), ..at };
            tokens.push(Token::new(Kind::Weight, &line[number], at));
            end = after;
        } else if first == '#' {
            break;
        } else if !first.is_whitespace() {
            let (kind, text, used) =
                token(&line[offset..], first, style, |inside| weight_at(offset + inside).is_some())
                    .map_err(|message| Diagnostic::error(at, message))?;
            let lacks_bracket = |rest: &str| rest.contains('.') && super::numbers::number(rest).is_some();
            if style.mark == Some(ROUND)
                && kind == Kind::Bare
                && text.strip_prefix('(').is_some_and(lacks_bracket)
            {
                return Err(Diagnostic::error(at, "this “(” has no “)”"));
            }
            end = offset + used;
            tokens.push(Token { kind, text, at, width: width(offset, end) });
        }
        (at.column, offset) = (at.column + width(offset, end), end);
    }
    Ok(tokens)
}

pub fn too_long(at: Position) -> Diagnostic {
    let limit = grouped(limits::STATEMENT_TOKENS);
    Diagnostic::error(at, format!("this rule and its alternatives are over the limit of {limit} symbols"))
}

/// The token at the start of `rest`, and its length in bytes.
fn token(
    rest: &str,
    first: char,
    style: Style,
    starts_weight: impl Fn(usize) -> bool,
) -> Result<(Kind, String, usize), String> {
    let verbatim = |kind, length: usize| Ok((kind, rest[..length].to_owned(), length));
    if let Some(arrow) = arrow(rest) {
        return verbatim(Kind::Arrow, arrow.len());
    }
    let is_letter = |c: char| "'’".contains(c) && (style.plain_apostrophes || is_contraction(rest));
    match first {
        '|' | '∣' => verbatim(Kind::Bar, first.len_utf8()),
        '\\' if is_continuation(rest) => verbatim(Kind::Continuation, 1),
        '[' => {
            let end =
                rest.find(']').filter(|&end| !rest[1..end].contains('[')).ok_or("this “[” has no “]”")?;
            Ok((Kind::Weight, without_name(rest[1..end].trim()).to_owned(), end + 1))
        }
        ']' => Err("this “]” has no “[”".into()),
        _ if !closing_quotes(first).is_empty() && !is_letter(first) => terminal(rest, first),
        _ => verbatim(Kind::Bare, bare_length(rest, is_letter, starts_weight)),
    }
}

pub fn arrow(rest: &str) -> Option<&'static str> {
    ARROWS.into_iter().find(|arrow| rest.starts_with(arrow))
}

pub fn has_arrow(text: &str) -> bool {
    ARROWS.iter().any(|arrow| text.contains(arrow))
        || text.split_whitespace().nth(1).is_some_and(|second| DOUBLE_ARROWS.contains(&second))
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
            if inner && text.ends_with([' ', '|']) && text.len() > 1 {
                // This one opens the next word.
                break;
            } else if inner && text.ends_with('\\') {
                text.pop();
            } else if !(inner && c == '’') {
                // These escapes serve a word in which both kinds of quotation mark would seem to end it.
                if opening == '\'' && text.contains('"') {
                    text = text.replace("\\x27", "'").replace("\\x5c", "\\");
                }
                return Ok((Kind::Quoted, text, end));
            }
        }
        text.push(c);
    }
    let word = text.split_whitespace().next().unwrap_or_default();
    Err(format!("the quotation mark before {} is never closed", quoted(word)))
}

/// `o'clock` or `'ll`
fn is_contraction(rest: &str) -> bool {
    let mut ends = rest.char_indices().map(|(at, _)| at).chain([rest.len()]).take(40);
    let Some(length) = ends.find(|&at| ends_token(&rest[at..])) else { return false };
    let parts: Vec<&str> = rest[..length].splitn(3, ['\'', '’']).collect();
    match parts[..] {
        ["", after] => CLITICS.contains(&after),
        [before, after] => {
            before.chars().all(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric)
        }
        _ => false,
    }
}

fn bare_length(rest: &str, is_letter: impl Fn(char) -> bool, starts_weight: impl Fn(usize) -> bool) -> usize {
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
            || starts_weight(offset)
            || !(closing_quotes(c).is_empty() || is_prime || is_letter(c));
        if c.is_whitespace() || (separates && !in_suffix) {
            return offset;
        }
        in_suffix &= c != '>';
    }
    rest.len()
}
