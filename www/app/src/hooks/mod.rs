//! The ties between the state and the browser.

pub mod address;
pub mod engine;
pub mod keyboard;
pub mod lessons;
pub mod playback;
pub mod size;
pub mod theme;
