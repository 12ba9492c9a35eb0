//! Playing the agenda: the ways to play, and the score so far.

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
    pub tried: usize,
}

impl Game {
    /// A prediction is right if only the tie-break could tell it from the pop.
    pub fn is_right((chosen, popped): &(Row, Row)) -> bool {
        chosen.priority.total_cmp(&popped.priority).is_eq()
    }
}
