//! Everything that can happen to the page.

use std::rc::Rc;
use std::sync::Arc;

use chartwalk::Encoding;
use chartwalk::scene::draw::Target;
use chartwalk::scene::{
    Browse, Gold, Item, Measured, Name, Reply, Request, Scale, Step, TrainingOptions, Typed, Want,
};

use crate::link::{Field, Mode, Setup, View};
use crate::progress::Progress;
use crate::shelf::Stored;
use crate::state::{Dialog, Entry, Play};

#[derive(Clone, Debug)]
pub enum Action {
    Open(String),
    Edit(Edit),
    Move(Move),
    Learn(Learn),
    Work(Work),
    Trial(Trial),
    Activate(Target),
    Hover(Option<Item>),
    Deselect,
    /// Goes to a step in the overview, and selects an item there.
    Point(usize, Name),
    ShowRule(Option<usize>),
    Show(View),
    ShowPair(usize, usize),
    Scale(Scale),
    Mode(Mode),
    ToggleDotted,
    TogglePosteriors,
    Play(Play),
    /// The user has predicted or chosen the item at this place on the agenda.
    Choose(usize),
    /// Starts or cancels the search for a sentence on which the strategies disagree.
    Hunt(bool),
    /// Asks the worker for a text, or with `None` says that a download has been handed over.
    Errand(Option<Want>),
    Dialog(Option<Dialog>),
    Notify(Option<String>),
    Retry,
    Replied(Box<(Request, Reply)>),
    Crashed,
}

/// A change to what is searched, and how. A lane is 0 except in a race.
#[derive(Clone, Debug)]
pub enum Edit {
    Type(String),
    Submit,
    Sentence(String),
    Grammar(String),
    /// Keeps the sentence, and changes to the grammar that can tag any word.
    InEnglish,
    Tag(usize, String),
    ResetTags,
    Strategy(usize, String),
    /// Changes the lane to the last formula that was used.
    OwnFormula(usize),
    TypeFormula(usize, String),
    SubmitFormula(usize),
    AddLane,
    RemoveLane(usize),
    Encoding(Encoding),
    ToggleReopening,
    Parser {
        dotted_wait: bool,
        viterbi: bool,
    },
    Stop(String),
    /// Whether a race advances by events.
    ByEvents(bool),
}

/// A move through the search.
#[derive(Clone, Copy, Debug)]
pub enum Move {
    Seek(Step),
    Forward,
    Back,
    TogglePlay,
    /// Play has come this many pops further.
    Tick(usize),
    Speed(u32),
    Stop,
    Resume,
}

#[derive(Clone, Debug)]
pub enum Learn {
    /// The list of lessons has arrived, or has not.
    Listed(Option<String>),
    /// So has a lesson's file, by its name, with what the browser has kept of it.
    Fetched(String, Option<Rc<[u8]>>, Progress),
    /// Changes these fields of the scene.
    Change(Vec<Field>),
    Restore,
    Answer(usize),
    Forget,
    /// The browser would not keep the progress.
    Unsaved,
}

/// Something done on the Grammar page, or to the library. A number is the serial of an entry.
#[derive(Clone, Debug)]
pub enum Work {
    Write(String),
    Rename(String),
    /// Adds the grammar in use to the library.
    Keep,
    Delete(u32),
    /// Brings back the entry that was deleted last.
    Undelete,
    /// Changes to this entry, which is another version of the grammar in use.
    Update(u32),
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

/// Something done in the Lab. A number is that of a run.
#[derive(Clone, Debug)]
pub enum Trial {
    SetUp(Box<Setup>),
    /// What the box of strategies holds, if it cannot be read.
    Type(Option<String>),
    Run,
    Cancel,
    Measured(u32, Box<Measured>),
    Failed(u32, String),
    /// Opens a sentence in Explore or Compare.
    Watch(String),
}

macro_rules! wrap {
    ($($kind:ident),*) => {$(
        impl From<$kind> for Action {
            fn from(action: $kind) -> Self {
                Self::$kind(action)
            }
        }
    )*};
}

wrap!(Edit, Move, Learn, Work, Trial);
