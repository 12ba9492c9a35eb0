//! Every parse of a sentence: how many there are, and the most probable in order.

mod count;
mod forest;
mod ranking;

pub use count::{Count, Counter};
pub use forest::Forest;
pub use ranking::Ranking;
