//! From a formula's text to its tree, by precedence climbing.
//!
//! It also parses C's comparisons and conditions, so that it can refuse `width > 2` as a whole. A fault of syntax
//! stops it at once. Any other is reported only if the syntax is right to the end.

use std::ops::Range;

use super::expression::Expression;
use super::fault::{Cause, Fault};
use super::lexer::{self, is_name, is_number};
use super::terms::{IS, Named, formula_terms};
use crate::limits::{FORMULA_ARGUMENTS, FORMULA_NESTING};

/// How tightly an operator binds, from the loosest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Condition,
    Or,
    And,
    Equality,
    Order,
    Sum,
    Product,
    Sign,
    Power,
    Factorial,
}

type Operation = fn(f64, f64) -> f64;

/// For an operator that follows an operand: its precedence, the loosest that its right operand can have, and
/// what it does if formulas have it.
fn operator(token: &str) -> Option<(Precedence, Precedence, Option<Operation>)> {
    use Precedence::{And, Condition, Equality, Factorial, Or, Order, Power, Product, Sign, Sum};
    Some(match token {
        "+" => (Sum, Product, Some(|left, right| left + right)),
        "-" => (Sum, Product, Some(|left, right| left - right)),
        "*" => (Product, Sign, Some(|left, right| left * right)),
        "/" => (Product, Sign, Some(|left, right| left / right)),
        "^" | "**" => (Power, Power, Some(libm::pow)),
        "%" | "mod" => (Product, Sign, None),
        "<" | "<=" | ">" | ">=" => (Order, Sum, None),
        "==" | "!=" => (Equality, Order, None),
        "&&" => (And, Equality, None),
        "||" => (Or, And, None),
        "?" => (Condition, Condition, None),
        "!" => (Factorial, Factorial, None),
        _ => return None,
    })
}

/// The tree, and the terms that it names in the order of their first use.
pub fn parse(text: &str) -> Result<(Expression, Vec<Named>), Fault> {
    let next = lexer::token(text, 0)?;
    let mut parser = Parser { text, next, end: 0, depth: 0, terms: Vec::new(), refusal: None };
    let expression = parser.expression(Precedence::Condition)?;
    parser.expect("")?;
    parser.refusal.map_or(Ok((expression, parser.terms)), Err)
}

struct Parser<'a> {
    text: &'a str,
    /// The token that has not been taken yet.
    next: Range<usize>,
    /// The end of the last that has.
    end: usize,
    depth: usize,
    terms: Vec<Named>,
    /// The first fault that is not one of syntax.
    refusal: Option<Fault>,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> &'a str {
        &self.text[self.next.clone()]
    }

    fn take(&mut self) -> Result<Range<usize>, Fault> {
        self.end = self.next.end;
        Ok(std::mem::replace(&mut self.next, lexer::token(self.text, self.end)?))
    }

    fn expect(&mut self, token: &str) -> Result<(), Fault> {
        if self.peek() != token {
            return Err(Fault(Cause::Unexpected, self.next.clone()));
        }
        self.take().map(drop)
    }

    fn close(&mut self, bracket: Range<usize>) -> Result<(), Fault> {
        if self.next.is_empty() { Err(Fault(Cause::UnclosedBracket, bracket)) } else { self.expect(")") }
    }

    /// Returns a stand-in, so that the parsing can go on.
    fn refuse(&mut self, cause: Cause, place: Range<usize>) -> Expression {
        self.refusal.get_or_insert(Fault(cause, place));
        Expression::Number(f64::NAN)
    }

    fn expression(&mut self, loosest: Precedence) -> Result<Expression, Fault> {
        if self.depth == FORMULA_NESTING {
            return Err(Fault(Cause::TooDeep, self.next.clone()));
        }
        self.depth += 1;
        let start = self.next.start;
        let mut left = self.operand()?;
        while let Some((_, right, operation)) = operator(self.peek()).filter(|found| found.0 >= loosest) {
            left = if let Some(operation) = operation {
                self.take()?;
                Expression::Binary(operation, Box::new([left, self.expression(right)?]))
            } else {
                self.unsupported(start, right)?
            };
        }
        self.depth -= 1;
        Ok(left)
    }

    /// Passes over the rest of an operation that began at `start`. A condition is refused up to its operator.
    fn unsupported(&mut self, start: usize, right: Precedence) -> Result<Expression, Fault> {
        let symbol = self.peek();
        self.take()?;
        if matches!(symbol, "?" | "&&" | "||") {
            self.refuse(Cause::Unsupported, start..self.end);
        }
        if symbol == "?" {
            self.expression(right)?;
            self.expect(":")?;
        }
        if symbol != "!" {
            self.expression(right)?;
        }
        Ok(self.refuse(Cause::Unsupported, start..self.end))
    }

    fn operand(&mut self) -> Result<Expression, Fault> {
        let (token, place) = (self.peek(), self.take()?);
        match token {
            "(" => {
                let inner = self.expression(Precedence::Condition)?;
                self.close(place).map(|()| inner)
            }
            "+" => self.expression(Precedence::Sign),
            "-" => Ok(Expression::Unary(|value| -value, Box::new(self.expression(Precedence::Sign)?))),
            "!" => {
                self.expression(Precedence::Sign)?;
                Ok(self.refuse(Cause::Unsupported, place.start..self.end))
            }
            _ if is_number(token) => {
                let number = token.parse().ok().filter(|number: &f64| number.is_finite());
                number.map(Expression::Number).ok_or(Fault(Cause::UnusableNumber, place))
            }
            _ if is_name(token) && !token.starts_with(IS) && self.peek() == "(" => self.call(place),
            _ if is_name(token) => Ok(self.term(place)),
            _ => Err(Fault(Cause::Unexpected, place)),
        }
    }

    fn term(&mut self, name: Range<usize>) -> Expression {
        let text = &self.text[name.clone()];
        let known = formula_terms().iter().find(|term| term.name == text).cloned();
        let Some(term) = known.or_else(|| text.starts_with(IS).then(|| Named::label_test(text))) else {
            return self.refuse(Cause::UnknownTerm, name);
        };
        if text.starts_with(IS) && term.labels().next().is_none() {
            return self.refuse(Cause::LabelTest, name);
        }
        let clashes = |other: &Named| {
            (term.is_cost() && other.is_logarithm()) || (term.is_logarithm() && other.is_cost())
        };
        if self.terms.iter().any(clashes) {
            return self.refuse(Cause::CostAndLogarithm, name);
        }
        Expression::Term(self.terms.iter().position(|known| known.name == term.name).unwrap_or_else(|| {
            self.terms.push(term);
            self.terms.len() - 1
        }))
    }

    fn call(&mut self, name: Range<usize>) -> Result<Expression, Fault> {
        let (bracket, mut arguments) = (self.take()?, Vec::new());
        let mut more = self.peek() != ")";
        while more {
            let start = self.next.start;
            arguments.push(self.expression(Precedence::Condition)?);
            if arguments.len() > FORMULA_ARGUMENTS {
                return Err(Fault(Cause::ArgumentCount, start..self.end));
            }
            more = self.peek() == ",";
            if more {
                self.take()?;
            }
        }
        self.close(bracket)?;
        Ok(Expression::call(&self.text[name.clone()], arguments).unwrap_or_else(|error| match error {
            Cause::UnknownFunction => self.refuse(error, name.clone()),
            _ => self.refuse(error, name.start..self.end),
        }))
    }
}
