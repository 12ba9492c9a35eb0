//! The brackets in which a file writes its trees, and the tokens of a line.

use std::borrow::Cow;

use crate::text::Position;

/// Tags whose word may be a round bracket itself.
const BRACKET_TAGS: [&str; 4] = ["$(", "$[", "-LRB-", "-RRB-"];

/// The characters that LaTeX spells in another way.
#[rustfmt::skip]
pub const LATEX_ESCAPES: [(char, &str); 13] = [
    ('#', "\\#"), ('$', "\\$"), ('%', "\\%"), ('&', "\\&"), ('_', "\\_"), ('{', "\\{"), ('}', "\\}"),
    ('\\', "\\textbackslash{}"), ('^', "\\textasciicircum{}"), ('~', "\\textasciitilde{}"),
    ('<', "\\textless{}"), ('>', "\\textgreater{}"), ('|', "\\textbar{}"),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialect {
    /// `(S (N owls) (V hoot))`
    Round,
    /// `[S [N owls] [V hoot]]`, with or without the dots of LaTeX's qtree.
    Square,
    /// The same after `\Tree` or `\begin{forest}`, where braces group.
    Latex,
    /// `["S", ["N", "owls"]]` or `('S', ('N', 'owls'))`
    Lists,
    /// `Tree('S', [Tree('N', ['owls'])])`, as NLTK shows it.
    Python,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Token<'a> {
    Open,
    Close,
    /// It is empty for the gap in `(B )`.
    Text(Cow<'a, str>),
    /// In a dialect with strings, anything else but commas.
    Unquoted(Cow<'a, str>),
}

pub type Placed<'a> = (Position, Token<'a>);

impl Dialect {
    pub fn of(text: &str) -> Self {
        let is_latex = |start: &&str| {
            text.contains(start) && text.lines().any(|line| line.trim_start().starts_with(start))
        };
        if ["\\Tree", "\\begin{forest}"].iter().any(is_latex) {
            return Self::Latex;
        }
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

    pub fn is_square(self) -> bool {
        matches!(self, Self::Square | Self::Latex)
    }

    /// Its closing bracket, as a message names it.
    pub fn closing(self) -> &'static str {
        match self {
            Self::Round | Self::Python => "“)”",
            Self::Square | Self::Latex => "“]”",
            Self::Lists => "closing bracket",
        }
    }

    fn bracket(self, letter: char) -> Option<Token<'static>> {
        let has_square = self.is_square() || self == Self::Lists;
        match letter {
            '(' if !self.is_square() => Some(Token::Open),
            ')' if !self.is_square() => Some(Token::Close),
            '[' if has_square => Some(Token::Open),
            ']' if has_square => Some(Token::Close),
            _ => None,
        }
    }

    /// Whether it only keeps tokens apart.
    fn separates(self, letter: char) -> bool {
        letter.is_whitespace()
            || (self.has_strings() && letter == ',')
            || (self == Self::Python && "[]".contains(letter))
    }

    pub fn tokens(self, line: &str, number: usize) -> impl Iterator<Item = Placed<'_>> + Clone {
        let (mut rest, mut column) = (line, 1);
        // Whether the last token was an opening bracket, a label, and a tag of brackets.
        let (mut after_open, mut after_label, mut after_bracket_tag) = (false, false, false);
        let tokens = std::iter::from_fn(move || {
            let trimmed = rest.trim_start_matches(|letter| self.separates(letter));
            let (first, gap) = (trimmed.chars().next()?, &rest[..rest.len() - trimmed.len()]);
            column += gap.chars().count();
            let is_word =
                after_bracket_tag && !gap.is_empty() && trimmed[first.len_utf8()..].starts_with(')');
            let (token, length) = match self.bracket(first).filter(|_| !is_word) {
                Some(Token::Close) if after_label && !gap.is_empty() => (Token::Text("".into()), 0),
                Some(bracket) => (bracket, 1),
                None if self.has_strings() => self.string_or_other(trimmed, first),
                None => self.word(trimmed, after_open, gap.is_ascii()),
            };
            after_bracket_tag = matches!(&token, Token::Text(tag) if BRACKET_TAGS.contains(&&**tag));
            after_label = after_open && matches!(token, Token::Text(_));
            after_open = token == Token::Open;
            let at = Position { line: number, column };
            (rest, column) = (&trimmed[length..], column + trimmed[..length].chars().count());
            Some((at, token))
        });
        // NLTK's class, and Python 2's mark of a string.
        tokens.filter(
            |token| !matches!(&token.1, Token::Unquoted(text) if text.ends_with("Tree") || text == "u"),
        )
    }

    /// The label or word at the start of `rest`, and its length in bytes. A word that comes after a plain space may
    /// hold another kind, such as a no-break space.
    fn word(self, rest: &str, is_label: bool, after_plain_space: bool) -> (Token<'_>, usize) {
        let ends = |letter: char| {
            let is_plain = letter.is_ascii() || letter == '\u{3000}';
            (letter.is_whitespace() && (is_plain || is_label || !after_plain_space))
                || self.bracket(letter).is_some()
        };
        let mut braces = 0_usize;
        let mut letters = rest.char_indices();
        let length = loop {
            match letters.next() {
                _ if is_label && rest.starts_with("$( ") => break 2,
                Some((at, '\\')) if self == Self::Latex && rest[at + 1..].starts_with(['{', '}']) => {
                    letters.next();
                }
                Some((_, '{')) if self == Self::Latex => braces += 1,
                Some((_, '}')) if braces > 0 => braces -= 1,
                Some((at, letter)) if braces == 0 && ends(letter) => break at.max(1),
                Some(_) => {}
                None => break rest.len(),
            }
        };
        let mut word = rest[..length].trim_end();
        if is_label && self.is_square() && word != "." {
            word = word.strip_prefix('.').unwrap_or(word);
        }
        let has_markup = self.is_square() && word.contains(['\\', '{']);
        (Token::Text(if has_markup { self.without_markup(word).into() } else { word.into() }), length)
    }

    /// `PRP\$` gives `PRP$`, and in LaTeX `{a b}` gives `a b`.
    fn without_markup(self, word: &str) -> String {
        let inner =
            word.strip_prefix('{').and_then(|word| word.strip_suffix('}')).filter(|_| self == Self::Latex);
        let (mut rest, mut plain) = (inner.unwrap_or(word), String::new());
        while let Some(first) = rest.chars().next() {
            let escape = LATEX_ESCAPES.iter().find(|escape| rest.starts_with(escape.1));
            plain.push(escape.map_or(first, |escape| escape.0));
            rest = &rest[escape.map_or(first.len_utf8(), |escape| escape.1.len())..];
        }
        plain
    }

    fn string_or_other(self, rest: &str, first: char) -> (Token<'_>, usize) {
        let is_quote = |letter: char| "\"'".contains(letter);
        if is_quote(first) {
            return string(rest, first);
        }
        let length =
            rest.find(|letter| self.separates(letter) || is_quote(letter) || self.bracket(letter).is_some());
        let length = length.unwrap_or(rest.len()).max(first.len_utf8());
        (Token::Unquoted(rest[..length].into()), length)
    }
}

/// A string of JSON or Python.
fn string(rest: &str, quote: char) -> (Token<'_>, usize) {
    let mut is_escaped = false;
    let closes = |&(_, c): &(usize, char)| {
        !std::mem::replace(&mut is_escaped, false) && {
            is_escaped = c == '\\';
            c == quote
        }
    };
    let Some((end, _)) = rest.char_indices().skip(1).find(closes) else {
        return (Token::Unquoted(rest.into()), rest.len());
    };
    let length = end + 1;
    let text = serde_json::from_str::<String>(&rest[..length])
        .unwrap_or_else(|_| rest[1..end].replace("\\'", "'").replace("\\\\", "\\"));
    let text = crate::text::clean(&text).into_owned();
    (Token::Text(if text.is_empty() { "_".into() } else { text.into() }), length)
}
