//! The Explore page: one search in all its views.

pub mod agenda;
pub mod algorithm;
pub mod audit;
pub mod cutoff;
pub mod estimates;
pub mod flight;
pub mod game;
pub mod inspector;
pub mod page;
pub mod state;
pub mod table;
pub mod tries;
pub mod update;
pub mod weights;
pub mod witness;
