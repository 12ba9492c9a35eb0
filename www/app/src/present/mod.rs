//! Showing a search to a class: on a projector, or as slides.

pub mod menu;
pub mod slides;
pub mod state;
