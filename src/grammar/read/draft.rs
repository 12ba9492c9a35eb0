//! A grammar as written, before its names and weights are settled.

use rustc_hash::{FxHashMap, FxHashSet};

use super::layout::{Layout, Syntax};
use super::lexer::Token;
use crate::limits;
use crate::text::{Diagnostic, Position, Severity, grouped};

#[derive(Debug, Default)]
pub struct Draft {
    /// The one that the file names, and the one that its layout usually has.
    pub start: Option<Token>,
    pub usual_start: Option<Token>,
    pub statements: Vec<Statement>,
    pub layout: Layout,
    pub(super) diagnostics: Vec<Diagnostic>,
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
    /// Whether it was written with `ε`.
    pub has_epsilon: bool,
}

impl Draft {
    pub(super) fn new(syntax: Syntax) -> Self {
        Self { layout: Layout { syntax, ..Layout::default() }, ..Self::default() }
    }

    pub fn alternatives(&self) -> impl Iterator<Item = &Alternative> {
        self.statements.iter().flat_map(|statement| &statement.alternatives)
    }

    pub fn by_lhs(&self) -> FxHashMap<&str, Vec<&Alternative>> {
        let mut by_lhs = FxHashMap::<_, Vec<_>>::default();
        for statement in &self.statements {
            by_lhs.entry(&*statement.lhs.text).or_default().extend(&statement.alternatives);
        }
        by_lhs
    }

    /// The names and words on the right sides.
    pub fn children(&self) -> FxHashSet<&str> {
        self.alternatives().flat_map(|each| &each.rhs).map(|token| &*token.text).collect()
    }

    pub fn start_name(&self) -> Option<&Token> {
        let first = self.statements.first().map(|first| &first.lhs);
        self.start.as_ref().or(self.usual_start.as_ref()).or(first)
    }

    pub(super) fn lhs_named(&self, name: &str) -> Option<Token> {
        self.statements.iter().map(|each| &each.lhs).find(|lhs| lhs.text == name).cloned()
    }

    pub(super) fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics.iter().filter(|each| each.severity == Severity::Error)
    }

    /// Fails only when there is no point in reading on.
    pub(super) fn add(&mut self, statement: Result<Statement, Diagnostic>) -> Result<(), Diagnostic> {
        let statement = match statement {
            Ok(statement) => statement,
            Err(error) if self.diagnostics.len() >= limits::RULES => return Err(error),
            Err(error) => {
                self.diagnostics.push(error);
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
