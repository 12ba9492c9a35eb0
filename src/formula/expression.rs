//! A formula as a tree, and its value. The arithmetic is IEEE 754's, because an estimate is often −∞.

use super::fault::Cause;

pub const FUNCTIONS: &str = "min, max, abs, exp, ln and sqrt";

#[derive(Clone, Debug)]
pub enum Expression {
    Number(f64),
    /// An index into the formula's terms.
    Term(usize),
    Unary(fn(f64) -> f64, Box<Self>),
    Binary(fn(f64, f64) -> f64, Box<[Self; 2]>),
}

impl Expression {
    pub fn call(name: &str, arguments: Vec<Self>) -> Result<Self, Cause> {
        let mut arguments = arguments.into_iter();
        let function: fn(f64) -> f64 = match name {
            "min" | "max" => {
                let choose: fn(f64, f64) -> f64 = if name == "min" { f64::min } else { f64::max };
                let pairs = arguments.reduce(|left, right| Self::Binary(choose, Box::new([left, right])));
                return pairs.ok_or(Cause::ArgumentCount);
            }
            "abs" => f64::abs,
            "exp" => libm::exp,
            "ln" => libm::log,
            "sqrt" => libm::sqrt,
            _ => return Err(Cause::UnknownFunction),
        };
        match (arguments.next(), arguments.next()) {
            (Some(only), None) => Ok(Self::Unary(function, Box::new(only))),
            _ => Err(Cause::ArgumentCount),
        }
    }

    pub fn value(&self, term: &impl Fn(usize) -> f64) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Term(index) => term(*index),
            Self::Unary(function, operand) => function(operand.value(term)),
            Self::Binary(function, operands) => function(operands[0].value(term), operands[1].value(term)),
        }
    }
}
