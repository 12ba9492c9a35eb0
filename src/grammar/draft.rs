//! A grammar as written, in either text format, before its names and weights are settled.

use super::lexer::Token;
use crate::limits;
use crate::text::{Diagnostic, Position, grouped, quoted};

#[derive(Debug, Default)]
pub struct Draft {
    pub start: Option<Token>,
    pub statements: Vec<Statement>,
    /// Whether it is in the format `weight⇥LHS⇥RHS`, where words have no quotes.
    pub tabbed: bool,
    /// Whether its weights end their rules without brackets.
    pub bare_weights: bool,
    pub(super) rules: usize,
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
    /// Where its weight is written, with the number of its characters, or where one would go.
    pub weight_at: (Position, usize),
    pub at: Position,
}

impl Draft {
    /// Fails only when there is no point in reading on.
    pub(super) fn add(
        &mut self,
        statement: Result<Statement, Diagnostic>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<(), Diagnostic> {
        let statement = match statement {
            Ok(statement) => statement,
            Err(error) if diagnostics.len() >= limits::RULES => return Err(error),
            Err(error) => {
                diagnostics.push(error);
                return Ok(());
            }
        };
        self.rules += statement.alternatives.len();
        if self.rules > limits::RULES {
            let message = format!("the grammar is over the limit of {} rules", grouped(limits::RULES));
            return Err(Diagnostic::error(statement.lhs.at, message));
        }
        self.statements.push(statement);
        Ok(())
    }
}

/// Reads `0.5`, `.5`, `0,5`, `1e-05` or `1/3`.
pub fn weight(token: &Token) -> Result<f64, Diagnostic> {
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
