//! What can be done to a search.

use chartwalk::scene::Step;
use chartwalk::strategy::Choice;
use chartwalk::{Encoding, Stop};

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
    Strategy(usize, Choice),
    /// Changes the lane to the last formula that was used.
    OwnFormula(usize),
    TypeFormula(usize, String),
    SubmitFormula(usize),
    TypeTable(String),
    SubmitTable,
    AddLane,
    RemoveLane(usize),
    Encoding(Encoding),
    ToggleReopening,
    Parser {
        dotted_wait: bool,
        viterbi: bool,
    },
    Stop(Stop),
    /// Whether a race advances by events.
    ByEvents(bool),
}

/// A move through the search.
#[derive(Clone, Copy, Debug)]
pub enum Move {
    Seek(Step),
    Forward,
    Back,
    NextPhrase,
    /// One line of the algorithm further.
    NextLine,
    /// Plays the front page’s race from its start, or goes to its end if nothing is to move.
    Race,
    TogglePlay,
    /// Play has come this many pops further.
    Tick(usize),
    Speed(u32),
    Stop,
    Resume,
}
