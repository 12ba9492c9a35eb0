//! The syntax of NLTK's grammar format: `S -> NP VP [0.9] | VP [0.1]`.

use super::draft::{Alternative, Draft, Statement};
use super::layout::Syntax;
use super::lexer::{self, Kind, Style, Token};
use super::marks::Mark;
use super::weights::weight;
use crate::limits;
use crate::text::{Diagnostic, Position, quoted};

pub fn read(text: &str, mark: Option<Mark>) -> Result<Draft, Diagnostic> {
    let (mut draft, style) = (Draft::new(Syntax::Arrows(mark)), Style::of(text, mark));
    let mut pending: Vec<Token> = Vec::new();
    // The rest of a rule goes with its damaged line.
    let (mut continued, mut is_damaged) = (false, false);
    for (line, number) in text.lines().zip(1..) {
        if let Some(name) = printed_start(line) {
            let at = Position { line: number, column: 1 };
            draft.start = Some(Token { kind: Kind::Bare, text: name.to_owned(), at, width: 0 });
            continue;
        }
        let mut tokens = match lexer::tokens(line, number, style) {
            Ok(tokens) => tokens,
            Err(error) => {
                take(&std::mem::take(&mut pending), &mut draft)?;
                draft.add(Err(error))?;
                (continued, is_damaged) = (line.trim_end().ends_with(['\\', '|']), true);
                continue;
            }
        };
        let continues = tokens.pop_if(|last| last.kind == Kind::Continuation).is_some();
        if let [first @ Token { kind: Kind::Bare, .. }, second @ Token { kind: Kind::Bare, .. }, ..] =
            &mut tokens[..]
            && !continued
            && !is_directive(first)
            && lexer::DOUBLE_ARROWS.contains(&&*second.text)
        {
            second.kind = Kind::Arrow;
        }
        let Some(first) = tokens.first() else { continue };
        let is_new = is_directive(first) || tokens.get(1).is_some_and(|second| second.kind == Kind::Arrow);
        let after_bar = pending.last().is_some_and(|last| last.kind == Kind::Bar);
        if is_new || !(continued || after_bar || first.kind == Kind::Bar) {
            take(&std::mem::take(&mut pending), &mut draft)?;
            is_damaged = false;
        }
        if !is_damaged {
            pending.extend(tokens);
        }
        if pending.len() > limits::STATEMENT_TOKENS {
            return Err(lexer::too_long(pending[0].at));
        }
        continued = continues;
    }
    take(&pending, &mut draft)?;
    Ok(draft)
}

fn is_directive(first: &Token) -> bool {
    first.kind == Kind::Bare && first.text.starts_with('%')
}

/// Adds a statement or a directive, whose continued lines have been joined.
fn take(tokens: &[Token], draft: &mut Draft) -> Result<(), Diagnostic> {
    let Some(first) = tokens.first() else { return Ok(()) };
    if !is_directive(first) {
        let statement = statement(tokens, &mut draft.diagnostics);
        return draft.add(statement);
    }
    directive(tokens).map(|start| draft.start = Some(start)).or_else(|error| draft.add(Err(error)))
}

/// The start symbol in the line with which NLTK prints a grammar.
pub fn printed_start(line: &str) -> Option<&str> {
    line.trim().strip_prefix("Grammar with ")?.split_once("(start state = ")?.1.strip_suffix(')')
}

fn directive(tokens: &[Token]) -> Result<Token, Diagnostic> {
    let words: Vec<&str> = tokens.iter().map(|token| token.text.as_str()).collect();
    match (&words[..], tokens.last()) {
        (["%start", _] | ["%", "start", _], Some(name)) if name.kind == Kind::Bare => Ok(name.clone()),
        _ => {
            let message = "the only directive is %start with one name, as in “%start S”";
            Err(Diagnostic::error(tokens[0].at, message))
        }
    }
}

fn statement(tokens: &[Token], diagnostics: &mut Vec<Diagnostic>) -> Result<Statement, Diagnostic> {
    let lhs = &tokens[0];
    if lhs.kind != Kind::Bare {
        let message = "a rule starts with an unquoted name, as in “S -> NP VP [1.0]”";
        return Err(Diagnostic::error(lhs.at, message));
    }
    if tokens.get(1).is_none_or(|second| second.kind != Kind::Arrow) {
        let message = format!("expected an arrow after {}, as in “S -> NP VP [1.0]”", quoted(&lhs.text));
        return Err(Diagnostic::error(tokens.get(1).unwrap_or(lhs).at, message));
    }
    let mut alternatives = Vec::new();
    let mut separator = 1;
    for part in tokens[2..].split(|token| token.kind == Kind::Bar) {
        alternatives.push(alternative(part, &tokens[separator], diagnostics)?);
        separator += part.len() + 1;
    }
    Ok(Statement { lhs: lhs.clone(), alternatives })
}

/// `separator` is the arrow or the bar before it.
fn alternative(
    tokens: &[Token],
    separator: &Token,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Alternative, Diagnostic> {
    let (at, end) = (tokens.first().unwrap_or(separator).at, tokens.last().unwrap_or(separator).end());
    let mut alternative =
        Alternative { rhs: Vec::new(), weight: None, weight_at: (end, 0), at, has_epsilon: false };
    let mut trailing = None;
    for token in tokens {
        let fail = |message: &str| Err(Diagnostic::error(token.at, message));
        match token.kind {
            Kind::Weight if alternative.weight.is_some() => {
                return fail("a second weight; is a “|” missing?");
            }
            Kind::Weight => {
                (alternative.weight, alternative.weight_at) = (Some(weight(token)?), (token.at, token.width));
            }
            Kind::Arrow => return fail("a second arrow; put each rule on a line of its own"),
            _ if alternative.weight.is_some()
                && (!alternative.rhs.is_empty() || alternative.has_epsilon)
                && tokens[0].kind != Kind::Weight =>
            {
                trailing = trailing.or(Some(token));
            }
            Kind::Bare if lexer::EMPTY.contains(&&*token.text) => alternative.has_epsilon = true,
            Kind::Quoted if token.text.is_empty() => {
                let message = "these quotes hold nothing, so they are read as no word at all; write ε for that, or \"''\" for two apostrophes";
                diagnostics.push(Diagnostic::warning(token.at, message));
            }
            _ => alternative.rhs.push(token.clone()),
        }
    }
    if let Some(first) = trailing {
        let message = format!(
            "the text after the weight, from {} on, is skipped; put # before a comment, or | before another rule",
            quoted(&first.text)
        );
        diagnostics.push(Diagnostic::warning(first.at, message));
    }
    if tokens.is_empty() {
        let message = "nothing follows this, so it starts an empty rule; write ε if you mean one";
        diagnostics.push(Diagnostic::note(at, message));
    }
    Ok(alternative)
}
