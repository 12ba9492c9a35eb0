//! The Grammar page: write, open or train a grammar, and try it on a sentence.

pub mod backup;
pub mod editor;
pub mod entries;
pub mod library;
pub mod list;
pub mod page;
pub mod parse;
pub mod remarks;
pub mod rules;
pub mod state;
pub mod storage;
pub mod sync;
pub mod treebank;
pub mod update;
