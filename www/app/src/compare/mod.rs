//! The Compare page: two to four strategies on one sentence.

pub mod difference;
pub mod lanes;
pub mod page;
pub mod scoreboard;
pub mod state;
pub mod update;
