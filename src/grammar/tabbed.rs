//! The format of many courses: `weight⇥LHS⇥RHS`, one rule a line. Spaces may stand for the tabs.

use super::draft::{Alternative, Draft, Statement, weight};
use super::lexer::{EMPTY, Kind, Token, has_arrow, too_long};
use crate::limits;
use crate::text::{Diagnostic, Position};

/// Whether the first rule starts with a number and has no arrow after its left side.
pub fn recognises(text: &str) -> bool {
    let first = text.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with(['#', '%']));
    first.is_some_and(|line| {
        let mut words = line.split_whitespace();
        let is_number =
            |word: &str| word.trim_start_matches(['-', '+', '.']).starts_with(|c: char| c.is_ascii_digit());
        let (number, name) = (words.next().unwrap_or_default(), words.next());
        is_number(number) && !has_arrow(number) && name.is_some_and(|name| !has_arrow(name))
    })
}

fn tokens(line: &str, number: usize) -> Vec<Token> {
    let (mut tokens, mut column) = (Vec::<Token>::new(), 1);
    for word in line.split(char::is_whitespace) {
        // `#` is also a tag of the Penn Treebank, so as a left side or a first child it is no comment.
        if word.starts_with('#') && (word != "#" || !(1..=2).contains(&tokens.len())) {
            break;
        }
        let (at, width) = (Position { line: number, column }, word.chars().count());
        tokens.extend((width > 0).then(|| Token { kind: Kind::Bare, text: word.to_owned(), at, width }));
        column += width + 1;
    }
    tokens
}

pub fn read(text: &str, draft: &mut Draft, diagnostics: &mut Vec<Diagnostic>) -> Result<(), Diagnostic> {
    for (line, number) in text.lines().zip(1..) {
        if line.split_whitespace().nth(limits::STATEMENT_TOKENS).is_some() {
            return Err(too_long(Position { line: number, column: 1 }));
        }
        match &tokens(line, number)[..] {
            [] => {}
            [directive, name] if directive.text == "%start" => draft.start = Some(name.clone()),
            [number, rest @ ..] => draft.add(statement(number, rest), diagnostics)?,
        }
    }
    if draft.start.is_none() {
        draft.start = draft.statements.iter().map(|each| &each.lhs).find(|lhs| lhs.text == "ROOT").cloned();
    }
    Ok(())
}

fn statement(number: &Token, rest: &[Token]) -> Result<Statement, Diagnostic> {
    let (weight, form) =
        (Some(weight(number)?), "a weight, a left side and a right side, with tabs between them");
    let Some((lhs, rhs)) = rest.split_first() else {
        return Err(Diagnostic::error(number.at, format!("a rule is {form}")));
    };
    // Some courses put an arrow after the left side too, and then words may have quotes.
    let after_arrow = rhs.split_first().filter(|(first, rest)| has_arrow(&first.text) && !rest.is_empty());
    let child = |token: &Token| {
        let word = ['\'', '"'].iter().find_map(|&quote| token.text.strip_prefix(quote)?.strip_suffix(quote));
        match word.filter(|word| after_arrow.is_some() && !word.is_empty()) {
            Some(word) => Token { kind: Kind::Quoted, text: word.to_owned(), ..token.clone() },
            None => token.clone(),
        }
    };
    let rhs = after_arrow.map_or(rhs, |(_, rest)| rest);
    let rhs = rhs.iter().filter(|token| !EMPTY.contains(&&*token.text)).map(child).collect();
    let alternative = Alternative { rhs, weight, weight_at: (number.at, number.width), at: number.at };
    Ok(Statement { lhs: lhs.clone(), alternatives: vec![alternative] })
}
