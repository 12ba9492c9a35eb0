//! The public face of the engine: a loaded grammar, and a parser to step.

pub mod builtin;
mod grammar;
mod parser;
mod parses;

pub use parser::{Entry, Outcome, Parser};
pub use parses::{Parse, ParseCount};
