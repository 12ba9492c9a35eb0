//! The reader's own questions: why not this phrase, why not my tree, and what if this rule were likelier.

pub mod answer;
pub mod rules;
pub mod update;
