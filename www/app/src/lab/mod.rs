//! The Lab: an experiment over a corpus.

pub mod choices;
pub mod page;
pub mod plot;
pub mod pool;
pub mod sentences;
pub mod state;
pub mod table;
pub mod typed;
pub mod update;
