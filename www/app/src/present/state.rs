//! What a projector shows besides the drawing.

use crate::lesson::Panel;
use crate::link::{Mode, Page};
use crate::state::State;

/// The panels that the teacher has switched on.
#[derive(Clone)]
pub struct Projector(Vec<Panel>);

impl Default for Projector {
    fn default() -> Self {
        Self(vec![Panel::Narration, Panel::Steps, Panel::Timeline, Panel::Readings, Panel::Events])
    }
}

impl Projector {
    pub fn shows(&self, panel: Panel) -> bool {
        self.0.contains(&panel)
    }

    pub fn switch_on(&mut self, panel: Panel) {
        if !self.shows(panel) {
            self.0.push(panel);
        }
    }

    pub fn toggle(&mut self, panel: Panel) {
        if self.shows(panel) {
            self.0.retain(|&each| each != panel);
        } else {
            self.0.push(panel);
        }
    }
}

impl State {
    /// Whether a search has the projector's screen to itself. A sentence that is refused needs the usual controls.
    pub fn is_presenting(&self) -> bool {
        self.link.mode == Mode::Present && self.link.page == Page::Search && self.search.refusal.is_none()
    }
}
