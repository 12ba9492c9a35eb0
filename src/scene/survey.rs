//! The pops that each estimate needs on one sentence, for the lattice.

use crate::estimate::CATALOGUE;
use crate::limits::Budget;
use crate::strategy::Task;
use crate::{Sentence, Status, Strategy};

#[derive(Default)]
pub struct Survey {
    /// From the top of the lattice down. `None` where a budget stopped the search.
    pub pops: Vec<(String, Option<usize>)>,
    running: Option<Task<()>>,
}

impl Survey {
    /// Does one piece of work, and says whether there was any to do. `like` gives the options.
    pub fn work(&mut self, sentence: &Sentence, like: &Strategy, budget: Budget, pops: usize) -> bool {
        let Some(kind) = CATALOGUE.iter().rev().nth(self.pops.len()) else { return false };
        if self.running.is_none() {
            let strategy = Strategy::known(&format!("astar:{}", kind.name));
            self.running = Task::new(
                sentence,
                &strategy.with_encoding(like.encoding).with_reopening(like.reopening),
                budget,
            );
        }
        if !self.running.as_mut().is_some_and(|task| task.work(pops)) {
            let search = self
                .running
                .take()
                .and_then(|task| task.search)
                .filter(|search| search.status() != Some(Status::Limit));
            self.pops
                .push((kind.name.to_owned(), search.and_then(|search| search.work().pops.try_into().ok())));
        }
        true
    }

    /// Frees the memory of the search in hand. It starts again when the survey goes on.
    pub fn pause(&mut self) {
        self.running = None;
    }
}
