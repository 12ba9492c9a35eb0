//! Counts from trees, and what is estimated from them: rules, tritags, boundaries, a tagger and split labels.

mod analysis;
mod boundaries;
mod context;
pub mod contexts;
mod counts;
mod file;
mod grammar;
mod guesser;
mod head_outward;
mod lexicon;
#[cfg(feature = "site-internals")]
mod packed;
mod sample;
mod splits;
mod table;
mod tagger;
mod train;
mod tritags;
mod word_list;

pub use analysis::Analysis;
pub use boundaries::Boundaries;
pub use context::{ContextCounts, Tag};
pub use counts::Counts;
pub use file::Model;
pub use grammar::{Grammar, is_model, layout};
pub use lexicon::Lexicon;
pub use sample::{Sampler, sample_context};
pub use tagger::{Tagger, best_tags, starts_sentence};
pub use train::{REST, Trainer, Transforms};
pub use tritags::Tritags;

/// What the figures of merit know about a language besides its rules.
#[derive(Debug)]
pub struct Statistics {
    pub tritags: Tritags,
    pub boundaries: Boundaries,
}

impl Statistics {
    pub fn new(counts: &ContextCounts, symbols: &crate::grammar::Symbols) -> Self {
        Self { tritags: Tritags::new(counts, symbols), boundaries: Boundaries::new(counts, symbols) }
    }
}
