//! Playing the agenda: predicting the next pop, or popping by hand.

use std::rc::Rc;

use chartwalk::scene::Step;
use chartwalk::worker::SearchSpec;

use super::state::{Game, Play};
use crate::link::usual_a_star;
use crate::state::State;

impl State {
    /// The strategy that popping by hand is measured against.
    pub fn opponent(&self) -> chartwalk::strategy::Choice {
        let spec = &self.link.spec;
        if spec.method().is_a_star() { spec.strategy.clone() } else { usual_a_star(&spec.grammar) }
    }

    pub fn play(&mut self, play: Play) {
        self.start(SearchSpec { picks: (play == Play::Free).then(Vec::new), ..self.link.spec.clone() });
        (self.link.predict, self.game) = (play == Play::Predict, Game::default());
        if self.at_end() && play != Play::Watch {
            self.jump(Step::At(0));
        }
    }

    pub fn choose(&mut self, place: usize) {
        // A second click that comes before the next agenda would be about the wrong one.
        let step = self.step();
        let Some(scene) = self.arrived().filter(|scene| scene.ending.is_none()) else {
            return;
        };
        let head = &scene.agenda.head;
        let Some(rows) = head.iter().find(|row| row.rank == place).cloned().zip(head.first().cloned()) else {
            return;
        };
        if let Some(picks) = &mut self.link.spec.picks {
            picks.truncate(step);
            picks.push(place);
            self.search.outdated = true;
        }
        self.deselect();
        self.jump(Step::At(step + 1));
        if self.link.predict {
            if self.game.tried.insert(step) && Game::is_right(&rows) {
                self.game.right += 1;
            }
            self.game.verdict = Some(Rc::new(rows));
        }
    }
}
