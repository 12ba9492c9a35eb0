//! Playing the agenda: predicting the next pop, or popping by hand.

use std::rc::Rc;

use chartwalk::scene::{Job, Row, Step};

use super::State;
use crate::link::A_STAR;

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

impl State {
    /// The strategy that popping by hand is measured against.
    pub fn opponent(&self) -> &str {
        Some(self.link.job.strategy.as_str()).filter(|name| name.starts_with("astar:")).unwrap_or(A_STAR)
    }

    pub(super) fn play(&mut self, play: Play) {
        self.start(Job { picks: (play == Play::Free).then(Vec::new), ..self.link.job.clone() });
        (self.link.predict, self.game) = (play == Play::Predict, Game::default());
        if self.at_end() && play != Play::Watch {
            self.jump(Step::At(0));
        }
    }

    pub(super) fn choose(&mut self, place: usize) {
        // A second click that comes before the next agenda would be about the wrong one.
        let step = self.step();
        let Some(scene) = self.arrived().filter(|scene| scene.ending.is_none()) else {
            return;
        };
        let head = &scene.agenda.head;
        let Some(rows) = head.iter().find(|row| row.rank == place).cloned().zip(head.first().cloned()) else {
            return;
        };
        if let Some(picks) = &mut self.link.job.picks {
            picks.truncate(step);
            picks.push(place);
            self.run.outdated = true;
        }
        self.deselect();
        self.jump(Step::At(step + 1));
        if self.link.predict {
            self.game.tried += 1;
            self.game.right += usize::from(Game::is_right(&rows));
            self.game.verdict = Some(Rc::new(rows));
        }
    }
}
