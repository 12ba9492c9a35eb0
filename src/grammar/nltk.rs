//! The syntax of NLTK's grammar format: `S -> NP VP [0.9] | VP [0.1]`.

use super::lexer::{self, Kind, Token};
use crate::limits;
use crate::text::{Diagnostic, Position, grouped, quoted};

/// A grammar as written, before its names and weights are settled.
#[derive(Debug, Default)]
pub struct Draft {
    pub start: Option<Token>,
    pub statements: Vec<Statement>,
}

/// A left side with its alternatives.
#[derive(Debug)]
pub struct Statement {
    pub lhs: Token,
    pub alternatives: Vec<Alternative>,
}

#[derive(Debug)]
pub struct Alternative {
    pub rhs: Vec<Token>,
    pub weight: Option<f64>,
    pub at: Position,
}

/// Reads every statement that it can. One with an error is reported and left out.
pub fn read(text: &str, diagnostics: &mut Vec<Diagnostic>) -> Draft {
    let mut draft = Draft::default();
    let mut rules = 0;
    for tokens in statements(text, &mut draft, diagnostics) {
        if tokens[0].kind == Kind::Bare && tokens[0].text.starts_with('%') {
            match directive(&tokens) {
                Ok(start) => draft.start = Some(start),
                Err(error) => diagnostics.push(error),
            }
            continue;
        }
        match statement(&tokens) {
            Ok(statement) => {
                rules += statement.alternatives.len();
                draft.statements.push(statement);
            }
            Err(error) => diagnostics.push(error),
        }
        if rules > limits::RULES {
            let message = format!("the grammar is over the limit of {} rules", grouped(limits::RULES));
            diagnostics.push(Diagnostic::error(tokens[0].at, message));
            return Draft::default();
        }
    }
    draft
}

/// The tokens of each statement, with continued lines joined. None of the lists is empty.
fn statements(text: &str, draft: &mut Draft, diagnostics: &mut Vec<Diagnostic>) -> Vec<Vec<Token>> {
    let mut statements: Vec<Vec<Token>> = Vec::new();
    let mut continued = false;
    for (line, number) in text.lines().zip(1..) {
        if let Some(name) = printed_start(line) {
            let at = Position { line: number, column: 1 };
            draft.start = Some(Token { kind: Kind::Bare, text: name.to_owned(), at });
            continue;
        }
        let mut tokens = lexer::tokens(line, number).unwrap_or_else(|error| {
            diagnostics.push(error);
            Vec::new()
        });
        let continues = tokens.pop_if(|last| last.kind == Kind::Continuation).is_some();
        let Some(first) = tokens.first() else { continue };
        let starts_rule = tokens.get(1).is_some_and(|second| second.kind == Kind::Arrow);
        let after_bar =
            statements.last().and_then(|last| last.last()).is_some_and(|last| last.kind == Kind::Bar);
        match statements.last_mut() {
            Some(last) if !starts_rule && (continued || after_bar || first.kind == Kind::Bar) => {
                last.extend(tokens);
            }
            _ => statements.push(tokens),
        }
        continued = continues;
    }
    statements
}

/// The start symbol in the line with which NLTK prints a grammar.
fn printed_start(line: &str) -> Option<&str> {
    line.trim().strip_prefix("Grammar with ")?.split_once("(start state = ")?.1.strip_suffix(')')
}

fn directive(tokens: &[Token]) -> Result<Token, Diagnostic> {
    let words: Vec<&str> = tokens.iter().map(|token| token.text.as_str()).collect();
    match (&words[..], tokens.last()) {
        (["%start", _] | ["%", "start", _], Some(name)) if name.kind == Kind::Bare => Ok(name.clone()),
        _ => Err(Diagnostic::error(
            tokens[0].at,
            "the only directive is %start with one name, as in “%start S”",
        )),
    }
}

fn statement(tokens: &[Token]) -> Result<Statement, Diagnostic> {
    let lhs = &tokens[0];
    if lhs.kind != Kind::Bare {
        return Err(Diagnostic::error(
            lhs.at,
            "a rule starts with an unquoted name, as in “S -> NP VP [1.0]”",
        ));
    }
    if tokens.get(1).is_none_or(|second| second.kind != Kind::Arrow) {
        let message = format!("expected an arrow after {}, as in “S -> NP VP [1.0]”", quoted(&lhs.text));
        return Err(Diagnostic::error(tokens.get(1).unwrap_or(lhs).at, message));
    }
    let mut alternatives = Vec::new();
    let mut separator = 1;
    for part in tokens[2..].split(|token| token.kind == Kind::Bar) {
        alternatives.push(alternative(part, part.first().unwrap_or(&tokens[separator]).at)?);
        separator += part.len() + 1;
    }
    Ok(Statement { lhs: lhs.clone(), alternatives })
}

fn alternative(tokens: &[Token], at: Position) -> Result<Alternative, Diagnostic> {
    let mut alternative = Alternative { rhs: Vec::new(), weight: None, at };
    for token in tokens {
        let fail = |message: &str| Err(Diagnostic::error(token.at, message));
        match token.kind {
            Kind::Weight if alternative.weight.is_some() => {
                return fail("a second weight; is a “|” missing?");
            }
            Kind::Weight => alternative.weight = Some(weight(token)?),
            Kind::Arrow => return fail("a second arrow; put each rule on a line of its own"),
            Kind::Bare if token.text == "ε" => {}
            Kind::Quoted if token.text.is_empty() => return fail("an empty terminal can never match a word"),
            _ => alternative.rhs.push(token.clone()),
        }
    }
    if alternative.rhs.is_empty() {
        let message = "empty rules are not supported; write each rule with and without the optional part";
        return Err(Diagnostic::error(at, message));
    }
    Ok(alternative)
}

/// Reads `0.5`, `.5`, `0,5`, `1e-05` or `1/3`.
fn weight(token: &Token) -> Result<f64, Diagnostic> {
    let number = |text: &str| text.trim().replace(',', ".").parse::<f64>().ok();
    let value = match token.text.split_once('/') {
        Some((above, below)) => number(above).zip(number(below)).map(|(above, below)| above / below),
        None => number(&token.text),
    };
    let problem = match value {
        _ if has_ambiguous_comma(&token.text) => "is ambiguous; write it without the comma",
        Some(value) if value < 0.0 => "is negative; write a probability, not its logarithm",
        Some(value) if value <= 1e100 => return Ok(value),
        Some(value) if value > 1e100 => "is too large",
        _ => "is not a number",
    };
    Err(Diagnostic::error(token.at, format!("the weight {} {problem}", quoted(&token.text))))
}

/// `1,250` may be a count or a decimal.
fn has_ambiguous_comma(text: &str) -> bool {
    text.split_once(',')
        .is_some_and(|(whole, part)| part.len() == 3 && whole.parse::<u16>().is_ok_and(|whole| whole > 0))
}
