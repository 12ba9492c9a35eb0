//! Scenes and pictures of one search, for callers that can wait: the command and the npm package.

use super::{PAPER, View, caption, svg};
use crate::draw::Scale;
use crate::limits::Budget;
use crate::scene::recording::Recording;
use crate::scene::{Query, Scene, Shown, Step};
use crate::{Sentence, Strategy};

/// It searches only as far as the latest step that it is asked for.
pub struct Viewer(Recording);

impl Viewer {
    /// `None` if the tables would be too large.
    pub fn new(sentence: &Sentence, strategy: &Strategy) -> Option<Self> {
        Recording::new(sentence, strategy.clone(), Budget::default()).map(Self)
    }

    fn reach(&mut self, query: &Query) {
        while self.0.step_of(query).is_none() && self.0.search(1) {}
    }

    /// With the dotted rules unfolded. A step beyond the end gives the last.
    pub fn scene(&mut self, step: Step) -> Option<Scene> {
        let query = Query { fold: false, ..Query::at(step) };
        self.reach(&query);
        self.0.scene(&query)
    }

    /// A view as the page would export it, and the step that it shows.
    pub fn svg(&mut self, step: Step, view: View) -> Option<(String, usize)> {
        self.reach(&Query::at(step));
        while view == View::Tree && self.0.is_settled() && self.0.work(usize::MAX) {}
        let scene = self.0.scene(&Query::at(step))?;
        let (name, drawing) = view.draw(&scene, self.0.check(), PAPER, Scale::Log);
        let shown = Shown::One(scene.into());
        Some((svg(&drawing, &caption(name, &shown)), shown.step()))
    }
}
