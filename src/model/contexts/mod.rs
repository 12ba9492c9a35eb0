//! Counts of what happens in which context: what Picky, the beam parser, the two-stage parser and lexicalised
//! search know besides the rules. Each has a section of its own, which is large and is opened only on first use.

mod counter;
mod dependencies;
mod expansions;
mod head_rules;
mod heads;
mod interpolated;
mod predictions;
mod section;
mod sources;

pub use counter::Counter;
pub use dependencies::{DISTANCES, Dependencies, Side, distance};
pub use expansions::{Expansions, LeftContext};
pub use head_rules::{head_child, head_is_second, plain_label};
pub use heads::{Head, Heads};
pub use predictions::{Predictions, Trigram};
pub use section::Section;
use serde::{Deserialize, Serialize};
pub use sources::{Contexts, Source};

/// A name, by its place in a section's list of them.
type Key = u32;

/// Whose section it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Topic {
    Picky,
    Beam,
    TwoStage,
    Lexicalised,
}

/// What a table is called, how many names its rows have, and which of those are words.
#[derive(Debug)]
struct Layout {
    name: &'static str,
    width: usize,
    words: &'static [usize],
}

impl Topic {
    pub const ALL: [Self; 4] = [Self::Picky, Self::Beam, Self::TwoStage, Self::Lexicalised];

    pub fn name(self) -> &'static str {
        ["picky", "beam", "two-stage", "lexicalised"][self as usize]
    }

    fn layouts(self) -> &'static [Layout] {
        match self {
            Self::Picky => &predictions::LAYOUTS,
            Self::Beam => &expansions::LAYOUTS,
            Self::TwoStage => &heads::LAYOUTS,
            Self::Lexicalised => &dependencies::LAYOUTS,
        }
    }

    /// A word that the trees have less often than this counts as unknown.
    fn least_word_count(self) -> u64 {
        if self == Self::Beam { 10 } else { 2 }
    }
}
