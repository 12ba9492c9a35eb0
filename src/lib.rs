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
mod formula;
mod grammar;
mod id;
mod limits;
mod log_sum;
mod merit;
mod model;
#[allow(missing_docs, reason = "only `scene` shows any of it")]
mod parsers;
mod parses;
mod search;
mod sentence;
mod sort;
mod strategy;
#[cfg(test)]
#[path = "../tests/engine/data.rs"]
mod test_data;
#[cfg(test)]
#[path = "../tests/engine/random.rs"]
mod test_grammars;
mod text;
mod treebank;

#[cfg(feature = "site-internals")]
#[doc(hidden)]
#[allow(missing_docs, reason = "its types are plain data, and it is not public API")]
pub mod draw;
#[cfg(feature = "site-internals")]
#[doc(hidden)]
#[allow(missing_docs, reason = "its types are plain data, and it is not public API")]
pub mod eval;
#[cfg(feature = "site-internals")]
#[doc(hidden)]
#[allow(missing_docs, reason = "its types are plain data, and it is not public API")]
pub mod internals;
#[cfg(feature = "site-internals")]
#[doc(hidden)]
#[allow(missing_docs, reason = "its types are plain data, and it is not public API")]
pub mod scene;
#[cfg(feature = "site-internals")]
#[doc(hidden)]
#[allow(missing_docs, reason = "its types are plain data, and it is not public API")]
pub mod worker;
#[cfg(feature = "site-internals")]
#[doc(hidden)]
#[allow(missing_docs, reason = "its types are plain data, and it is not public API")]
pub mod worksheet;

pub use api::{Entry, Outcome, Parse, ParseCount, Parser};
pub use grammar::Encoding;
pub use model::{Grammar, Model, Trainer};
pub use search::Status;
pub use sentence::{Input, Sentence, SentenceError};
pub use strategy::{Stop, Strategy, StrategyError};
#[cfg(feature = "host-normalizer")]
#[doc(hidden)]
pub use text::install_normalizer;
pub use text::{Diagnostic, Reading, Severity, decode};
pub use treebank::{Tree, read_treebank, read_treebank_with_function_tags};
