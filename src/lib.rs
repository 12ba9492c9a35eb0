//! A PCFG chart parser that steps its agenda one pop at a time, for best-first and A* search.
//!
//! A [`Grammar`] reads a [`Sentence`], and a [`Parser`] searches it in the order of a [`Strategy`].
//!
//! ```
//! use chartwalk::{Grammar, Input, Parser};
//!
//! let grammar = Grammar::builtin("attachment").unwrap();
//! let sentence = grammar.sentence("she saw the man", Input::Words)?;
//! let mut parser = Parser::new(&sentence, &"astar:sx".parse()?);
//! while let Some(pop) = parser.step() {
//!     println!("{} {}-{} {:.2}", pop.label, pop.start, pop.end, pop.priority);
//! }
//! let tree = parser.finish().tree.unwrap();
//! assert_eq!(tree.to_string(), "(S (NP she) (VP (V saw) (NP (Det the) (N man))))");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Some of the engine serves only the page. The build with every feature still reports dead code.
#![cfg_attr(not(feature = "site-internals"), allow(dead_code, unused_imports))]

mod api;
mod estimate;
mod exhaustive;
mod id;
mod lexicalised;
mod limits;
mod log_sum;
mod merit;
mod parses;
#[cfg(test)]
#[path = "../tests/engine/data.rs"]
mod test_data;
#[cfg(test)]
#[path = "../tests/engine/random.rs"]
mod test_grammars;

// The hidden modules serve the site and the command. They are not part of the public API.
#[doc(hidden)]
pub mod formula;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod model;
#[doc(hidden)]
pub mod parsers;
#[doc(hidden)]
pub mod search;
#[doc(hidden)]
pub mod sentence;
#[doc(hidden)]
pub mod sort;
#[doc(hidden)]
pub mod strategy;
#[doc(hidden)]
pub mod text;
#[doc(hidden)]
pub mod treebank;

#[cfg(feature = "site-internals")]
#[doc(hidden)]
pub mod draw;
#[cfg(feature = "site-internals")]
#[doc(hidden)]
pub mod eval;
#[cfg(feature = "site-internals")]
#[doc(hidden)]
pub mod scene;
#[cfg(feature = "site-internals")]
#[doc(hidden)]
pub mod worker;
#[cfg(feature = "site-internals")]
#[doc(hidden)]
pub mod worksheet;

#[doc(hidden)]
pub use api::builtin;
pub use api::{ChartItem, Entry, Outcome, Parse, ParseCount, Parser, TreeScore};
pub use grammar::Encoding;
pub use model::{Grammar, Model, Trainer};
pub use parses::RuleUse;
pub use search::Status;
pub use sentence::{Input, Sentence, SentenceError};
pub use strategy::{Stop, Strategy, StrategyError};
#[cfg(feature = "host-normalizer")]
#[doc(hidden)]
pub use text::install_normalizer;
pub use text::{Diagnostic, Reading, Severity, decode};
pub use treebank::{Tree, read_treebank, read_treebank_with_function_tags};
