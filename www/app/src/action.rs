//! Everything that can happen to the page.

use chartwalk::draw::{Scale, Target};
use chartwalk::scene::Name;
use chartwalk::search::Item;
use chartwalk::worker::{Obstacle, Reply, Request, Want};

use crate::explore::state::Play;
use crate::grammar::state::GrammarAction;
use crate::lab::state::LabAction;
use crate::lesson::Panel;
use crate::lessons::state::LessonAction;
use crate::link::{Mode, View};
use crate::present::slides::Deck;
use crate::question::update::Ask;
use crate::search::action::{Edit, Move};
use crate::state::Dialog;
use crate::worksheet::state::SheetAction;

#[derive(Clone, Debug)]
pub enum Action {
    Open(String),
    Edit(Edit),
    Move(Move),
    Lesson(LessonAction),
    Grammar(GrammarAction),
    Lab(LabAction),
    Worksheet(SheetAction),
    Ask(Ask),
    /// A click in a drawing.
    Activate(Target),
    /// A click on an item in a text or a list.
    Select(Name),
    /// Shows the parse that the reader has asked about in the Tree view.
    ShowRival,
    Hover(Option<Item>),
    Deselect,
    /// Goes to a step in the overview, and selects an item there.
    Point(usize, Name),
    ShowRule(Option<usize>),
    /// Shows the parse of this rank in the Tree view, or the search’s own.
    ShowReading(Option<usize>),
    Show(View),
    ShowPair(usize, usize),
    Scale(Scale),
    Mode(Mode),
    /// Switches a panel on or off on the projector.
    Project(Panel),
    SaveSlides(Deck),
    ToggleDotted,
    ToggleFold,
    TogglePosteriors,
    ToggleSum,
    Play(Play),
    /// The user has predicted or chosen the item at this place on the agenda.
    Choose(usize),
    /// Starts or cancels the search for a sentence on which the strategies disagree.
    FindDisagreement(bool),
    /// Asks the worker for a text, or with `None` says that a download has been handed over.
    AskForText(Option<Want>),
    Dialog(Option<Dialog>),
    Notify(Option<String>),
    Retry,
    Replied(Box<(Request, Result<Reply, Obstacle>)>),
    Crashed,
}

macro_rules! wrap {
    ($($variant:ident($kind:ident)),*) => {$(
        impl From<$kind> for Action {
            fn from(action: $kind) -> Self {
                Self::$variant(action)
            }
        }
    )*};
}

wrap!(
    Ask(Ask),
    Edit(Edit),
    Move(Move),
    Lesson(LessonAction),
    Grammar(GrammarAction),
    Lab(LabAction),
    Worksheet(SheetAction)
);
