//! The parts from which the views are made.

pub mod canvas;
pub mod chip;
pub mod dense;
pub mod dropdown;
pub mod icon;
pub mod menu;
mod overview;
pub mod panel;
pub mod save;
pub mod shapes;
mod stroke;
