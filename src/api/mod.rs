//! The public face of the engine: a loaded grammar, and a parser to step.

pub mod builtin;
mod chart;
mod grammar;
mod parser;
mod parses;
mod score;

pub use chart::ChartItem;
pub use parser::{Entry, Outcome, Parser};
pub use parses::{Parse, ParseCount};
pub use score::TreeScore;
