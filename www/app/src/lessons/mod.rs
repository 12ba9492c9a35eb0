//! The lessons: their list, and the guide beside the live views.

pub mod fetch;
pub mod guide;
pub mod index;
pub mod progress;
pub mod prose;
mod question;
pub mod state;
pub mod trouble;
pub mod update;
mod work;
