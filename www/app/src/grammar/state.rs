//! What the Grammar page holds, and what can be done on it.

use std::rc::Rc;
use std::sync::Arc;

use chartwalk::text::counted;
use chartwalk::worker::{Browse, Gold, GrammarReport, Trained, TrainingOptions, TreebankQuery, Typed, Want};

use super::library::Entry;
use super::storage::Stored;

#[derive(Clone, Default)]
pub struct GrammarState {
    /// Counts the grammars that have been opened. Each gets an editor with a history of its own.
    pub document: u32,
    /// Counts the changes to the text that the editor did not make.
    pub mended: u32,
    pub browse: Browse,
    /// The latest, with the grammar and the request that it is about.
    pub report: Option<(String, Browse, Rc<GrammarReport>)>,
    pub treebank: Option<Treebank>,
    /// Unlike a notice, it stays while the text changes.
    pub remark: Option<String>,
    /// The last entry to be deleted, until the user has seen that it is gone.
    pub deleted: Option<Entry>,
    /// The grammar of which the user knows that the library has another with its title.
    pub told_apart: String,
    /// Whether the grammar came without a sentence, and is to get one of its own.
    pub wants_sentence: bool,
    /// The last sentence that the page supplied.
    pub sample: String,
}

#[derive(Clone, Default)]
pub struct Treebank {
    pub id: u32,
    pub files: Rc<[(String, Arc<str>)]>,
    pub options: TrainingOptions,
    pub page: usize,
    /// The page that `trained` lists.
    pub listed: Option<usize>,
    /// While it is being trained on, the share that is done.
    pub progress: Option<f64>,
    pub trained: Option<Rc<Trained>>,
    pub failure: Option<String>,
    /// The library's entry for its model.
    pub entry: Option<u32>,
    /// The title that training gave that entry. Only while the entry has it may other options replace the model.
    pub given_title: Option<String>,
    pub gold: Option<Rc<Gold>>,
}

impl Treebank {
    pub fn want(&self, with_files: bool) -> Option<Want> {
        let Self { id, options, page, .. } = *self;
        let (wants_model, files) = (self.progress.is_some(), with_files.then(|| self.files.to_vec()));
        let is_due = wants_model || (self.failure.is_none() && self.listed != Some(page));
        is_due.then_some(Want::Treebank(TreebankQuery { id, files, options, page, wants_model }))
    }

    pub fn title(&self) -> String {
        let (first, more) = (stem(&self.files[0].0), self.files.len() - 1);
        if more > 0 { format!("{first} and {}", counted(more, "more file")) } else { first.into() }
    }
}

pub fn stem(file: &str) -> &str {
    file.rsplit_once('.').map(|(stem, _)| stem).filter(|stem| !stem.is_empty()).unwrap_or(file)
}

/// Something done on the Grammar page, or to the library. A number is the serial of an entry.
#[derive(Clone, Debug)]
pub enum GrammarAction {
    Write(String),
    Rename(String),
    /// Adds the grammar in use to the library.
    Keep,
    Delete(u32),
    /// Brings back the entry that was deleted last.
    Undelete,
    /// Changes to this entry, which is another version of the grammar in use.
    Update(u32),
    /// Leaves that version alone.
    TellApart,
    New,
    Use(u32),
    /// Files by name, and what there is to say about those that could not be read.
    Open(Vec<(String, Arc<str>)>, Vec<String>),
    Browse(Browse),
    Sample(Typed),
    Train(TrainingOptions),
    Cancel,
    /// To this page of the treebank's trees.
    Turn(usize),
    Pick(Rc<Gold>),
    Saved(Box<Entry>, Option<Stored>),
    Reloaded(Vec<Stored>),
    Dismiss,
}
