//! The ties between the state and the browser.

pub mod address;
pub mod engine;
pub mod files;
pub mod keyboard;
pub mod lessons;
pub mod library;
pub mod playback;
pub mod pool;
pub mod size;
pub mod theme;
