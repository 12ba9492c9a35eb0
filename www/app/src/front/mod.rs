//! The front page, and the page for teachers to which it leads.

pub mod page;
pub mod teachers;
pub mod verdict;
