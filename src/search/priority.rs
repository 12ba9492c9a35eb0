//! The one thing in which strategies differ.

use serde::{Deserialize, Serialize};

use super::{Item, ItemId, Witness};
use crate::grammar::State;

/// An item about to be pushed.
#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    pub item: Item,
    /// The log probability of its best derivation so far, or of all of them where β is summed.
    pub inside: f64,
    /// log αL, if the priority [needs it](Priority::needs_left_outside).
    pub left_outside: f64,
    /// Items are numbered in the order in which they are first pushed.
    pub arrival: ItemId,
    /// Whether it has been finished before.
    pub reopened: bool,
}

impl Candidate {
    /// An item apart from any search, for a priority that asks only about it and its inside score.
    pub fn alone(item: Item, inside: f64) -> Self {
        Self { item, inside, left_outside: 0.0, arrival: ItemId::new(0), reopened: false }
    }
}

/// Orders the agenda for one sentence.
pub trait Priority: Send {
    /// Higher is popped sooner.
    fn of(&self, candidate: &Candidate) -> f64;

    /// Whether an item whose priority is −∞ is never pushed. Otherwise it waits, behind all others.
    fn rules_out(&self) -> bool {
        false
    }

    /// False only if it rules out every item of this state that ends here. The search asks once, and remembers.
    fn allows(&self, _state: State, _end: usize) -> bool {
        true
    }

    fn needs_left_outside(&self) -> bool {
        false
    }

    /// Whether it is the inside score plus a user's estimate, which may be other than 0 even for the goal.
    fn adds_estimate(&self) -> bool {
        false
    }

    /// Where [`Self::of`] comes from.
    fn explain(&self, candidate: &Candidate) -> Explanation;

    /// The outside tree that backs the item's estimate, if one does, with the estimate's name.
    fn witness(&self, _item: Item) -> Option<(String, Witness)> {
        None
    }

    /// The scores that it has calculated for this sentence alone.
    fn events(&self) -> u64 {
        0
    }

    /// The memory that [`Self::prepare`] needs.
    fn table_bytes(&self) -> u64 {
        0
    }

    /// Does a short piece of the work that must come before the first pop.
    /// Returns the share of it that is done, or `None` once it all is.
    fn prepare(&mut self) -> Option<f64> {
        None
    }
}

/// Why an item has its priority.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Explanation {
    /// The priority is the sum of these logarithms.
    Sum(Vec<Term>),
    /// The priority is only a place in an order, which this sentence describes.
    Order(String),
    /// The priority is the value of a user's formula.
    Formula(Worked),
}

impl Explanation {
    /// Empty unless it is a sum.
    pub fn terms(&self) -> &[Term] {
        if let Self::Sum(terms) = self { terms } else { &[] }
    }
}

/// A user's formula, worked out for one item.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Worked {
    /// The formula with the item's values in it.
    pub filled: String,
    /// Whether it came to something that is not a number.
    pub undefined: bool,
    /// Whether its value is a cost, and so minus the priority.
    pub is_cost: bool,
    /// The name, value and meaning of each term.
    pub terms: Vec<(String, f64, String)>,
}

/// One named part of a priority.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Term {
    /// What kind of knowledge it is.
    pub role: Role,
    /// The words that it looks at.
    pub reach: Reach,
    /// A short name, for a formula.
    pub name: String,
    /// A natural logarithm.
    pub value: f64,
    /// What it stands for, in plain words.
    pub meaning: String,
    /// Whether the value is only a bound on one that was not worth working out.
    pub is_bound: bool,
    /// The terms of which this one is the least, if it is a join.
    pub least_of: Vec<Term>,
}

/// What kind of knowledge a [`Term`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    /// Known from the words that the item covers.
    Inside,
    /// A bound on, or a guess about, the rest of the sentence.
    Outside,
    /// Makes up for the item's length.
    Length,
}

/// The words that a [`Term`] looks at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Reach {
    /// None: only the item's label.
    Label,
    /// The item's own.
    Own,
    /// The one before the item.
    Before,
    /// The one after it.
    After,
    /// All those before it.
    AllBefore,
    /// All those up to its end.
    Prefix,
    /// All but its own.
    Around,
    /// All of them.
    Sentence,
}

impl Term {
    pub(crate) fn new(role: Role, name: impl Into<String>, value: f64, meaning: impl Into<String>) -> Self {
        let reach = if role == Role::Outside { Reach::Around } else { Reach::Own };
        Self {
            role,
            reach,
            name: name.into(),
            value,
            meaning: meaning.into(),
            is_bound: false,
            least_of: Vec::new(),
        }
    }

    pub(crate) fn inside(value: f64) -> Self {
        Self::new(Role::Inside, "inside", value, "How probable its words are, given its label.")
    }
}
