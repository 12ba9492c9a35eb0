//! Two orders that ignore probability. Both are exact because they run until the agenda is empty.

use super::{Candidate, Explanation, Item, Priority};
use crate::text::grouped;

/// Narrow spans before wide ones, and left to right, as the CKY algorithm fills its table.
///
/// Inside a cell the agenda's tie-break pops the best inside score first, which closes the unary rules.
#[derive(Debug)]
pub struct Cky {
    pub length: usize,
}

impl Cky {
    /// The place of the item's cell in the order, counted from 1.
    fn cell_number(&self, item: Item) -> usize {
        let rows_below = item.width() - 1;
        rows_below * (2 * self.length + 1 - rows_below) / 2 + item.start() + 1
    }
}

impl Priority for Cky {
    fn of(&self, candidate: &Candidate) -> f64 {
        -(self.cell_number(candidate.item) as f64)
    }

    fn explain(&self, candidate: &Candidate) -> Explanation {
        Explanation::Order(format!(
            "CKY fills the narrowest cells first, from left to right, and this is cell {}. Within a cell, the best inside \
             score goes first.",
            self.cell_number(candidate.item)
        ))
    }
}

/// Last in, first out: the "stack" of Caraballo and Charniak 1998, section 2.3.
///
/// A reopened item goes to the bottom, in CKY order. Left on top, it could make its ancestors reopen
/// exponentially often; this way no item is popped more than twice.
#[derive(Debug)]
pub struct Stack {
    pub bottom: Cky,
}

impl Priority for Stack {
    fn of(&self, candidate: &Candidate) -> f64 {
        if candidate.reopened { self.bottom.of(candidate) } else { (candidate.arrival.index() + 1) as f64 }
    }

    fn explain(&self, candidate: &Candidate) -> Explanation {
        Explanation::Order(if candidate.reopened {
            "It was finished before a better way to build it turned up. Such items wait at the bottom of the stack, \
             narrowest first."
                .into()
        } else {
            format!(
                "The newest item goes first, and this one was number {} to arrive.",
                grouped(candidate.arrival.index() + 1)
            )
        })
    }
}
