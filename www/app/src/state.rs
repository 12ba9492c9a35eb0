//! Everything that the page knows. `update.rs` changes it.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use chartwalk::draw::{Drawing, Size};
use chartwalk::internals::Item;
use chartwalk::scene::Scene;
use chartwalk::worker::Want;
use yew::Callback;

use crate::compare::state::DisagreementProgress;
use crate::explore::state::Game;
use crate::grammar::library::Library;
use crate::grammar::state::GrammarState;
use crate::lab::state::Lab;
use crate::lessons::state::Course;
use crate::link::Link;
use crate::search::state::ShownSearch;
use crate::worksheet::state::Worksheets;

#[derive(Clone, Debug, PartialEq)]
pub enum Dialog {
    Help,
    Rules,
    Terms,
    Share,
    Save(Saving),
}

/// A view that is offered as files.
#[derive(Clone, Debug, PartialEq)]
pub struct Saving {
    pub name: String,
    pub scene: Rc<Scene>,
    pub draw: Callback<Size, Drawing>,
}

#[derive(Clone, Default)]
#[expect(clippy::struct_excessive_bools, reason = "they are unrelated facts, not the states of one thing")]
pub struct State {
    pub link: Link,
    pub search: ShownSearch,
    /// The text in the sentence box, which becomes the sentence when it is submitted.
    pub draft: String,
    /// The last sentence typed for each grammar that the user has left.
    pub drafts: BTreeMap<String, String>,
    /// By lane, the formulas that have been typed and are not in use yet.
    pub formula_drafts: BTreeMap<usize, String>,
    pub last_formula: Option<String>,
    pub last_rivals: Vec<String>,
    /// The one to go back to from the Grammar page, which has its own.
    pub last_strategy: Option<String>,
    pub notice: Option<String>,
    /// Like a notice, but about nothing that is wrong.
    pub hint: Option<String>,
    /// The step, tags and picks came from a link, and have yet to be checked against the search.
    pub unchecked_link: bool,
    pub hovered: Option<Item>,
    pub playing: bool,
    /// Whether the user has asked the browser for less motion.
    pub is_calm: bool,
    /// The front page plays by itself only once.
    pub has_raced: bool,
    /// `None` until the user chooses.
    pub speed: Option<u32>,
    pub dialog: Option<Dialog>,
    pub game: Game,
    pub disagreement: DisagreementProgress,
    /// A text that the worker is to make.
    pub wanted_text: Option<Want>,
    /// A file's name and text, until the browser has taken them.
    pub download: Option<(String, Arc<str>)>,
    /// Whether the worker has asked for the text that the next request is about.
    pub supplying: bool,
    pub library: Library,
    pub grammar_page: GrammarState,
    pub course: Course,
    pub lab: Lab,
    pub worksheets: Worksheets,
}

pub fn damaged(faults: &str) -> String {
    format!(
        "This link is damaged: {faults}. The rest of it is shown. Check the choices below, or ask for the link again."
    )
}
