//! What the page can ask to see of a search.

use serde::{Deserialize, Serialize};

use super::{Name, Question};
use crate::search::Item;
use crate::strategy::Choice;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Step {
    /// After this many pops, or at the end if there are fewer.
    At(usize),
    End,
}

/// What to show of a search.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Query {
    pub step: Step,
    pub show_dotted: bool,
    pub selected: Option<Name>,
    pub hovered: Option<Item>,
    pub open_cell: Option<(usize, usize)>,
    /// Items whose derivations are to be drawn beside that of the focused one.
    pub unfolded: Vec<Name>,
    /// The items that a lesson’s text points at.
    pub pointed: Vec<Name>,
    /// Whether the hypergraph folds dotted rules into the rules that they are part of.
    pub fold: bool,
    /// The number of lines of the pop that are done, if it is taken line by line.
    pub line: Option<usize>,
    pub detail: Option<Detail>,
    pub posteriors: bool,
    pub question: Option<Question>,
    /// If the rules are wanted: the texts of those that the reader has changed.
    pub rules: Option<Vec<String>>,
}

impl Query {
    pub fn at(step: Step) -> Self {
        Self {
            step,
            show_dotted: true,
            selected: None,
            hovered: None,
            open_cell: None,
            unfolded: Vec::new(),
            pointed: Vec::new(),
            fold: true,
            line: None,
            detail: None,
            posteriors: false,
            question: None,
            rules: None,
        }
    }
}

/// A view that is worked out only while it is open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Detail {
    Witness,
    Cutoff,
    Table {
        is_summed: bool,
    },
    /// With the number of the rule, if the user has chosen one.
    Tries(Option<usize>),
    /// With the rank of the parse to show, or 0 for none. In a race, how two answers differ.
    Readings(usize),
    /// Between two lanes of a race.
    Difference(usize, usize),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Watch {
    /// `None` if the page has the scene that it wants.
    pub query: Option<Query>,
    /// Whether to go on searching.
    pub advance: bool,
    /// Whether to go on, after the search, to the audit.
    pub audit: bool,
    /// Other strategies to try on the sentence after that.
    pub comparison: Vec<Choice>,
}
