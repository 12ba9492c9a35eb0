//! The lines that are no rules: titles, headings, and the name of the start symbol.

use rustc_hash::FxHashSet;

use super::draft::Draft;
use super::lexer::{Kind, Token, has_arrow};
use super::numbers::number;
use crate::text::{Diagnostic, Position, Severity, quoted};

/// One of these makes a heading of a line even where no blank line sets it off.
const HEADINGS: [&str; 9] =
    ["grammar", "lexicon", "lexical", "rules", "vocabulary", "words", "terminals", "lhs", "end"];

/// Looks again at each line that could not be read. One that may be a damaged rule stays an error.
/// Under a sheet's header, on the line `header`, a row is a heading only if it says so.
pub fn sort_out(text: &str, draft: &mut Draft, header: Option<usize>) {
    let Some(first_rule) = draft.statements.first().map(|first| first.lhs.at.line) else { return };
    if draft.errors().next().is_none() {
        return;
    }
    let last_rule = draft.alternatives().last().map_or(0, |last| last.at.line);
    let (lines, mut diagnostics) = (text.lines().collect::<Vec<_>>(), std::mem::take(&mut draft.diagnostics));
    let names = draft.by_lhs();
    let mut symbols = draft.children();
    symbols.extend(names.keys());
    let mut start: Option<Token> = None;
    for fault in diagnostics.iter_mut().filter(|each| each.severity == Severity::Error) {
        let (line, at) = (lines[fault.line - 1].trim(), Position { line: fault.line, column: 1 });
        let words = line.split(|c: char| c.is_whitespace() || ";:=,#|[]()".contains(c));
        let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
        let is_outside = !(first_rule..=last_rule).contains(&at.line);
        let may_be_start = (is_outside || line.to_lowercase().starts_with("start")) && !line.starts_with('%');
        let is_set_off = || {
            header.is_none_or(|header| at.line <= header)
                && (at.line <= first_rule || lines[at.line - 2].trim().is_empty())
        };
        match start_named(&words, |name| may_be_start && names.contains_key(name)) {
            _ if has_arrow(line) && !line.starts_with("//") => {}
            Some((name, share))
                if start.is_some() || share.is_some_and(|share| share > 0.0 && share < 1.0) =>
            {
                let message = format!(
                    "a grammar has one start symbol; give it a rule for each choice, as in “ROOT -> {name} [0.5]”"
                );
                *fault = Diagnostic::error(at, message);
            }
            Some((name, _)) => {
                start = Some(Token { kind: Kind::Bare, text: name.into(), at, width: 0 });
                *fault = Diagnostic::note(at, format!("this line is read as the start symbol, {name}"));
            }
            None if is_heading(line, &words, &symbols, is_set_off()) => {
                let message = format!("{} is skipped as a title or a heading", quoted(line));
                *fault = if words.iter().filter(|word| symbols.contains(**word)).count() > 1 {
                    Diagnostic::warning(at, format!("{message}; if it is a rule, write it like the others"))
                } else {
                    Diagnostic::note(at, message)
                };
            }
            None => {}
        }
    }
    draft.start = draft.start.take().or(start);
    draft.diagnostics = diagnostics;
}

/// In `S`, `TOP ; 1.0` or `Start symbol: S`: the name, and its weight.
fn start_named<'a>(words: &[&'a str], is_name: impl Fn(&str) -> bool) -> Option<(&'a str, Option<f64>)> {
    let fillers = ["start", "symbol", "startsymbol", "is", "the", "root", "axiom"];
    let is_filler = |word: &str| word.to_lowercase().split(['_', '-']).all(|part| fillers.contains(&part));
    let (share, words) = match words {
        [before @ .., last] if number(last).is_some() => (number(last), before),
        [first, after @ ..] if number(first).is_some() => (number(first), after),
        _ => (None, words),
    };
    let (name, before) = words.split_last()?;
    (is_name(name) && before.iter().all(|word| is_filler(word))).then_some((name, share))
}

fn is_heading(line: &str, words: &[&str], symbols: &FxHashSet<&str>, is_set_off: bool) -> bool {
    let is_weight = |word: &str| number(word).is_some() && word.contains(['.', '/']) && !word.ends_with('.');
    let is_part =
        |word: &&&str| symbols.contains(**word) || word.starts_with(['\'', '"']) && !line.contains(',');
    let parts = words.iter().filter(is_part).count();
    // A file whose columns are in another order must not be read in ours.
    let side = words.iter().find(|word| word.eq_ignore_ascii_case("lhs") || word.eq_ignore_ascii_case("rhs"));
    let is_reversed = side.is_some_and(|first| first.eq_ignore_ascii_case("rhs"));
    let is_rule = 2 * parts >= words.len().max(1)
        || words.iter().any(|word| is_weight(word)) && parts > 0
        || line.starts_with(['%', '|']) && parts > 0;
    let says_so = line.ends_with(':')
        || !line.contains(char::is_alphanumeric)
        || words.iter().any(|word| HEADINGS.iter().any(|heading| word.eq_ignore_ascii_case(heading)));
    let is_prose = line.contains(char::is_alphabetic)
        && !line.starts_with('%')
        && (words.len() > 4 || !words.iter().any(|word| is_weight(word)));
    line.starts_with("//") || (!is_rule && !is_reversed && (says_so || (is_set_off && is_prose)))
}
