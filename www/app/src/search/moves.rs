//! Stepping, seeking and playing.

use chartwalk::scene::{Scene, Shown, Step};

use super::action::Move;
use crate::link::Page;
use crate::state::State;

/// Pops a second. The fastest is two thousand in each of sixty frames.
pub const SPEEDS: [u32; 8] = [1, 2, 5, 20, 100, 1_000, 10_000, 120_000];

impl State {
    /// The step that the user has asked for.
    pub fn step(&self) -> usize {
        match self.link.step {
            Step::At(step) => step,
            Step::End => self.search.pops(),
        }
    }

    /// What is shown, once it is the step asked for.
    pub fn reached(&self) -> Option<&Shown> {
        self.search.current().filter(|shown| shown.step() == self.step())
    }

    /// The same, if it is one search.
    pub fn arrived(&self) -> Option<&Scene> {
        Some(self.reached()?.one()?)
    }

    /// The steps one pop before and after this one.
    fn neighbours(&self) -> (usize, usize) {
        let next_door = (self.step().saturating_sub(1), self.step().saturating_add(1));
        self.reached().map_or(next_door, Shown::neighbours)
    }

    /// In a pop that is being taken line by line.
    fn lines_left(&self) -> usize {
        let algorithm = self.arrived().and_then(|scene| scene.search()?.algorithm.as_ref());
        algorithm.zip(self.link.line).map_or(0, |(algorithm, line)| algorithm.length.saturating_sub(line))
    }

    /// What a step is.
    pub fn unit(&self) -> &'static str {
        if self.link.spec.by_events { "Event" } else { "Pop" }
    }

    /// Whether there is no later step to show.
    pub fn at_last(&self) -> bool {
        self.search.total().is_some_and(|total| self.step() >= total)
    }

    /// Whether the search is over too, which it need not be if the user pops by hand.
    pub fn at_end(&self) -> bool {
        self.at_last()
            && self.lines_left() == 0
            && (self.link.spec.picks.is_none() || self.arrived().is_some_and(|scene| scene.ending.is_some()))
    }

    /// Unless the user has chosen, the slowest speed that plays the whole run within a minute.
    pub fn speed(&self) -> u32 {
        if self.link.page == Page::Front {
            // It starts slowly, so that the short search can be followed, and then takes a few seconds for the rest.
            let speed =
                (1_000 + 2 * self.step()).min(self.search.total().map_or(usize::MAX, |total| 1 + total / 4));
            return u32::try_from(speed.next_power_of_two()).unwrap_or(u32::MAX);
        }
        let fitting = || SPEEDS.into_iter().find(|&speed| speed as usize * 60 >= self.search.pops());
        self.playback.speed.or_else(fitting).unwrap_or(SPEEDS[SPEEDS.len() - 1])
    }

    pub fn seek(&mut self, step: Step) {
        let last = self.link.spec.picks.as_ref().map(Vec::len).or(self.search.total());
        self.link.step = match (step, last) {
            (Step::At(step), Some(last)) => Step::At(step.min(last)),
            _ => step,
        };
        self.search.stopped &= self.link.step != Step::End && self.step() <= self.search.pops();
        (self.hovered, self.unchecked_link, self.game.verdict, self.link.line) = (None, false, None, None);
        self.disagreement = self.disagreement.toggled(false);
        self.playback.playing &= !self.at_last();
    }

    pub fn jump(&mut self, step: Step) {
        self.playback.playing = false;
        self.seek(step);
    }

    pub fn go(&mut self, action: Move) {
        match action {
            Move::Seek(step) => self.jump(step),
            Move::Forward if self.link.spec.picks.is_some() && self.at_last() => self.choose(1),
            Move::Forward if self.lines_left() > 0 => self.link.line = None,
            Move::Back if self.link.line > Some(1) => self.link.line = self.link.line.map(|line| line - 1),
            Move::NextPhrase => {
                if let Some(step) = self.arrived().and_then(|scene| scene.search()?.next_phrase) {
                    self.jump(Step::At(step));
                }
            }
            Move::NextLine if self.lines_left() > 0 => self.link.line = self.link.line.map(|line| line + 1),
            Move::NextLine if !self.at_last() && self.reached().is_some() => {
                self.jump(Step::At(self.step() + 1));
                self.link.line = Some(1);
                self.link.tidy();
            }
            Move::Race => {
                // The fields are empty while the engine prepares, so step 0 has nothing to add.
                self.jump(if self.playback.is_calm { Step::End } else { Step::At(1) });
                (self.playback.playing, self.playback.has_raced) = (!self.playback.is_calm, true);
            }
            Move::Forward => self.jump(Step::At(self.neighbours().1)),
            Move::Back => self.jump(Step::At(self.neighbours().0)),
            Move::TogglePlay => {
                self.seek(Step::At(if self.at_last() { 0 } else { self.step() }));
                self.playback.playing = !self.playback.playing && !self.at_last();
            }
            Move::Tick(pops) if self.playback.playing => {
                self.seek(Step::At(self.step().saturating_add(pops)));
            }
            Move::Tick(_) | Move::NextLine => {}
            Move::Speed(speed) => self.playback.speed = Some(speed),
            Move::Stop => {
                self.jump(Step::At(self.step().min(self.search.pops())));
                self.search.stopped = true;
            }
            Move::Resume => self.search.stopped = false,
        }
    }
}
