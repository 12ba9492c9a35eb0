//! Playing the agenda: the ways to play, and the score so far.

use std::collections::BTreeSet;
use std::rc::Rc;

use chartwalk::scene::Row;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Play {
    Watch,
    Predict,
    Free,
}

#[derive(Clone, Default)]
pub struct Game {
    /// The item that was predicted last, and the one that was popped.
    pub verdict: Option<Rc<(Row, Row)>>,
    pub right: usize,
    /// The steps whose next pop has been predicted. Only the first answer at each counts.
    pub tried: BTreeSet<usize>,
}

impl Game {
    /// A prediction is right if only the tie-break could tell it from the pop.
    pub fn is_right((chosen, popped): &(Row, Row)) -> bool {
        chosen.priority.total_cmp(&popped.priority).is_eq()
    }
}
