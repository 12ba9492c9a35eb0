//! The Worksheet page: exercises to print or to answer on screen, and their key.

pub mod page;
mod sheet;
pub mod state;
pub mod storage;
