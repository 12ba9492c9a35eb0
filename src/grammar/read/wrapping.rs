//! What comes with a grammar that is copied from a program or a handout, and is no part of it.

use std::borrow::Cow;
use std::cell::Cell;

use super::lexer::{self, has_arrow};
use crate::text::{Diagnostic, Position};

const TRIPLE_QUOTES: [&str; 2] = ["\"\"\"", "'''"];

/// The text with spaces in place of Python's `fromstring("""…""")`, of Markdown and of rule numbers, so that every
/// other character keeps its line and column.
pub fn unwrapped<'a>(text: &'a str, diagnostics: &mut Vec<Diagnostic>) -> Cow<'a, str> {
    let mut note = |what: &str| {
        diagnostics.push(Diagnostic::note(Position::START, format!("{what} skipped")));
    };
    let mut text = Cow::Borrowed(text);
    if text.lines().any(is_fence) {
        note("the Markdown around the rules is");
        let is_inside = Cell::new(false);
        text = keeping(&text, |line| {
            is_inside.set(is_inside.get() != is_fence(line));
            let is_rule = line.split_whitespace().nth(1).is_some_and(has_arrow) || line.starts_with("%start");
            (0, if (is_inside.get() || is_rule) && !is_fence(line) { line.len() } else { 0 })
        });
    }
    if let Some(quotes) = text.lines().find_map(opening_quotes) {
        note("the Python around the rules is");
        return keeping(&text, |line| without_python(line, quotes));
    }
    let rules = || text.lines().filter(|line| has_arrow(line) && !line.trim_start().starts_with('#'));
    if rules().next().is_some() && rules().all(|line| without_markup(line).len() < line.trim().len()) {
        note("the Markdown around the rules is");
        return keeping(&text, |line| {
            let from = line.find(without_markup(line)).unwrap_or(0);
            (from, from + without_markup(line).len())
        });
    }
    if rules().take(2).map(|line| numbered(line).map(|rule| rule.0)).eq([Some(1), Some(2)]) {
        note("the numbers of the rules are");
        return keeping(&text, |line| {
            (line.len() - numbered(line).map_or(line, |rule| rule.1).len(), line.len())
        });
    }
    text
}

fn is_fence(line: &str) -> bool {
    ["```", "~~~"].iter().any(|fence| line.trim_start().starts_with(fence)) && !has_arrow(line)
}

/// A line without its bullet, and without the backticks that make it code.
fn without_markup(line: &str) -> &str {
    let line = line.trim();
    let item = line.strip_prefix(['-', '*', '•']).filter(|rest| {
        rest.starts_with(' ')
            && rest.split_whitespace().next().is_some_and(|first| lexer::arrow(first).is_none())
    });
    let line = item.map_or(line, str::trim_start);
    line.strip_prefix('`').and_then(|code| code.strip_suffix('`')).unwrap_or(line)
}

/// `kept` gives the bytes of a line that stay.
fn keeping(text: &str, kept: impl Fn(&str) -> (usize, usize)) -> Cow<'static, str> {
    let line = |line: &str| {
        let (from, to) = kept(line);
        format!("{}{}\n", " ".repeat(line[..from].chars().count()), &line[from..to])
    };
    text.lines().map(line).collect()
}

fn opening_quotes(line: &str) -> Option<&'static str> {
    let (before, after) = line.split_once("fromstring(")?;
    let after = after.trim_start().trim_start_matches('r');
    let is_code =
        before.chars().all(|c| c.is_alphanumeric() || "_.=> ".contains(c)) && !before.contains("=>");
    TRIPLE_QUOTES.into_iter().find(|quotes| is_code && after.starts_with(quotes))
}

fn without_python(line: &str, quotes: &str) -> (usize, usize) {
    let code = line.trim_start();
    let code =
        [">>>", "..."].iter().find_map(|prompt| code.strip_prefix(prompt)).unwrap_or(code).trim_start();
    if ["import ", "from "].iter().any(|word| code.starts_with(word)) && !has_arrow(code) {
        return (0, 0);
    }
    let rest = opening_quotes(code).and(code.split_once(quotes)).map_or(code, |(_, rest)| rest);
    let from = line.len() - rest.len();
    (from, from + rest.rfind(quotes).unwrap_or(rest.len()))
}

/// The number of `2. NP -> N`, `2) …` or `(2) …`, and the rule.
fn numbered(line: &str) -> Option<(usize, &str)> {
    let (mark, rule) = line.trim_start().split_once(char::is_whitespace)?;
    Some((mark.trim_start_matches('(').strip_suffix(['.', ')'])?.parse().ok()?, rule))
}
