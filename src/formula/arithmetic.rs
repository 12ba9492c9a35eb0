//! The numbers and functions that `nanoexpr` evaluates a formula with.
//!
//! Its own floats make an error of `1 / 0`. An estimate is often −∞, so these follow IEEE 754 instead.

use nanoexpr::{Context, ErrorKind, Number};

pub const FUNCTIONS: &str = "min, max, abs, exp, ln and sqrt";

#[derive(Clone, Copy, Default)]
pub struct Real(pub f64);

impl Number for Real {
    fn parse(literal: &str) -> Option<Self> {
        literal.parse().ok().filter(|value: &f64| value.is_finite()).map(Self)
    }

    fn add(self, other: Self) -> Result<Self, ErrorKind> {
        Ok(Self(self.0 + other.0))
    }

    fn subtract(self, other: Self) -> Result<Self, ErrorKind> {
        Ok(Self(self.0 - other.0))
    }

    fn multiply(self, other: Self) -> Result<Self, ErrorKind> {
        Ok(Self(self.0 * other.0))
    }

    fn divide(self, other: Self) -> Result<Self, ErrorKind> {
        Ok(Self(self.0 / other.0))
    }

    fn remainder(self, _: Self) -> Result<Self, ErrorKind> {
        Err(ErrorKind::Unsupported)
    }

    fn power(self, other: Self) -> Result<Self, ErrorKind> {
        Ok(Self(libm::pow(self.0, other.0)))
    }

    fn negate(self) -> Result<Self, ErrorKind> {
        Ok(Self(-self.0))
    }
}

/// The functions, and a way to look up the terms.
pub struct Scope<F>(pub F);

impl<F: Fn(&str) -> Option<f64>> Context<Real> for Scope<F> {
    fn variable(&self, name: &str) -> Option<Real> {
        self.0(name).map(Real)
    }

    fn call(&self, name: &str, arguments: &[Real]) -> Option<Result<Real, ErrorKind>> {
        let of_one = |function: fn(f64) -> f64| match arguments {
            [only] => Some(function(only.0)),
            _ => None,
        };
        let of_many = |function: fn(f64, f64) -> f64| arguments.iter().map(|each| each.0).reduce(function);
        let value = match name {
            "min" => of_many(f64::min),
            "max" => of_many(f64::max),
            "abs" => of_one(f64::abs),
            "exp" => of_one(libm::exp),
            "ln" => of_one(libm::log),
            "sqrt" => of_one(libm::sqrt),
            _ => return None,
        };
        Some(value.map(Real).ok_or(ErrorKind::ArgumentCount))
    }
}
