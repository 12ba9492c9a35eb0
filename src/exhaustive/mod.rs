//! Calculations over a whole chart, without an agenda.

mod dependencies;
mod expected;
mod inside_outside;
mod maxc;
mod table;
mod viterbi;

pub use dependencies::DependencyOutside;
pub use expected::expected_context;
pub use inside_outside::{InsideOutside, sums_converge};
pub use maxc::{Maxc, spans};
pub use viterbi::{BestOutside, Bracketed, Viterbi, margin};
