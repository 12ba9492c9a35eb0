//! Everything that can happen to the page.

use chartwalk::Encoding;
use chartwalk::scene::draw::Target;
use chartwalk::scene::{Item, Reply, Request, Scale, Step};

use crate::link::View;
use crate::state::Dialog;

#[derive(Clone, Debug)]
pub enum Action {
    Open(String),
    Type(String),
    Submit,
    UseSentence(String),
    UseGrammar(String),
    /// Keeps the sentence, and changes to the grammar that can tag any word.
    UseInEnglish,
    UseStrategy(String),
    UseEncoding(Encoding),
    ToggleReopening,
    UseParser {
        dotted_wait: bool,
        viterbi: bool,
    },
    UseStop(String),
    UseTag(usize, String),
    ResetTags,
    Retry,
    Seek(Step),
    Forward,
    Back,
    TogglePlay,
    /// Play has come this many pops further.
    Tick(usize),
    Speed(u32),
    Stop,
    Resume,
    Activate(Target),
    Hover(Option<Item>),
    Deselect,
    /// Goes to a step in the overview, and selects an item there.
    Point(usize, Item),
    ShowRule(Option<usize>),
    Show(View),
    Scale(Scale),
    ToggleDotted,
    TogglePosteriors,
    Dialog(Option<Dialog>),
    Notify(Option<String>),
    Replied(Box<(Request, Reply)>),
    Crashed,
}
