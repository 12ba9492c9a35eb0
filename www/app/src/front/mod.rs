//! The front page, and the page for teachers to which it leads.

pub mod page;
mod racers;
pub mod teachers;
pub mod verdict;
