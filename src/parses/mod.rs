//! The parses of a sentence: how many there are, the most probable in order, and how a given one compares.

mod contrast;
mod count;
mod forest;
mod given;
mod ranking;

pub use contrast::{Contrast, RuleUse, rule_weights};
pub use count::{Count, Counter};
pub use forest::Forest;
pub use given::MissingRule;
pub use ranking::Ranking;
