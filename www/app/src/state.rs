//! Everything that the page knows. `update.rs` changes it.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use chartwalk::draw::{Drawing, Size};
use chartwalk::scene::{Branch, Shown};
use chartwalk::search::Item;
use chartwalk::strategy::Choice;
use chartwalk::worker::Want;
use yew::Callback;

use crate::compare::state::DisagreementProgress;
use crate::explore::state::Game;
use crate::grammar::library::Library;
use crate::grammar::state::GrammarState;
use crate::lab::state::Lab;
use crate::lessons::state::Course;
use crate::link::Link;
use crate::present::slides::Deck;
use crate::present::state::Projector;
use crate::search::state::ShownSearch;
use crate::worksheet::state::Worksheets;

#[derive(Clone, Debug, PartialEq)]
pub enum Dialog {
    Help,
    Rules,
    Terms,
    Table,
    Offline,
    Share,
    Save(Saving),
}

/// A view that is offered as files.
#[derive(Clone, Debug, PartialEq)]
pub struct Saving {
    pub name: String,
    pub shown: Shown,
    pub draw: Callback<Size, Drawing>,
    /// The nodes of the trees in it, if any.
    pub trees: Rc<[Branch]>,
}

#[derive(Clone, Default)]
pub struct State {
    pub link: Link,
    pub search: ShownSearch,
    pub drafts: Drafts,
    pub last: LastChoices,
    pub notice: Option<String>,
    /// Like a notice, but about nothing that is wrong.
    pub hint: Option<String>,
    /// The step, tags and picks came from a link, and have yet to be checked against the search.
    pub unchecked_link: bool,
    pub hovered: Option<Item>,
    /// On a phone, whether the reader has turned from the question to another tab.
    pub is_question_behind: bool,
    pub playback: Playback,
    pub projector: Projector,
    pub dialog: Option<Dialog>,
    pub game: Game,
    pub disagreement: DisagreementProgress,
    pub export: Export,
    /// Whether the worker has asked for the text that the next request is about.
    pub supplying: bool,
    pub library: Library,
    pub grammar_page: GrammarState,
    pub course: Course,
    pub lab: Lab,
    pub worksheets: Worksheets,
}

/// What has been typed, and is not in use.
#[derive(Clone, Default)]
pub struct Drafts {
    /// The text in the sentence box, which becomes the sentence when it is submitted.
    pub sentence: String,
    /// The last sentence typed for each grammar that the user has left.
    pub by_grammar: BTreeMap<String, String>,
    /// The text in the box for the reader's own tree.
    pub tree: String,
    /// By lane.
    pub formulas: BTreeMap<usize, String>,
    /// The text in the box for the reader's own estimates, if it is not that of the table in use.
    pub table: Option<String>,
}

/// Strategies that the user has left, and may come back to.
#[derive(Clone, Default)]
pub struct LastChoices {
    pub formula: Option<Choice>,
    pub rivals: Vec<Choice>,
    /// The one to go back to from the Grammar page, which has its own.
    pub strategy: Option<Choice>,
}

#[derive(Clone, Default)]
pub struct Playback {
    pub playing: bool,
    /// `None` until the user chooses.
    pub speed: Option<u32>,
    /// Whether the user has asked the browser for less motion.
    pub is_calm: bool,
    /// The front page plays by itself only once.
    pub has_raced: bool,
}

/// A file on its way from the worker to the user.
#[derive(Clone, Default, PartialEq)]
pub enum Export {
    #[default]
    None,
    Wanted(Box<Want>),
    /// A file's name and text, until the browser has taken them.
    Ready(String, Arc<str>),
    Slides(Deck),
}

pub fn damaged(faults: &str) -> String {
    format!(
        "This link is damaged: {faults}. The rest of it is shown. Check the choices below, or ask for the link again."
    )
}
