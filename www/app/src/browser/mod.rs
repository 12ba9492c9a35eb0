//! The ties between the state and the browser that every page has.

pub mod address;
pub mod connection;
pub mod files;
pub mod keyboard;
pub mod reload;
pub mod size;
pub mod storage;
pub mod theme;
