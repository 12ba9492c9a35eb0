//! The Compare page: two to four strategies on one sentence.

pub mod charts;
pub mod difference;
pub mod page;
pub mod scoreboard;
pub mod state;
pub mod update;
