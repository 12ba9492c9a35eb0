//! Scenes and pictures of one search, for callers that can wait: the command and the npm package.

use super::{PAPER, View, caption, svg};
use crate::draw::Scale;
use crate::limits::Budget;
use crate::scene::recording::Recording;
use crate::scene::{Answer, Detail, DetailView, Pending, Query, Question, Scene, Shown, Step, Watch};
use crate::{Sentence, Strategy};

const TOO_LARGE: &str =
    "the tables would not fit in memory; shorten the sentence, or choose another strategy";

/// It searches only as far as the latest step that it is asked for.
pub struct Viewer(Recording);

/// What to draw.
pub struct Picture {
    pub step: Step,
    pub view: View,
    pub scale: Scale,
    /// A tree, or words with brackets, to draw beside the best parse in place of the search's own tree.
    pub tree: Option<String>,
}

impl Viewer {
    /// The error is a message.
    pub fn new(sentence: &Sentence, strategy: &Strategy) -> Result<Self, String> {
        Recording::new(sentence, strategy.clone(), Budget::default()).map(Self).ok_or(TOO_LARGE.into())
    }

    fn reach(&mut self, query: &Query) {
        while self.0.step_of(query).is_none() && self.0.search(1) {}
    }

    /// With the dotted rules unfolded. A step beyond the end gives the last.
    pub fn scene(&mut self, step: Step) -> Result<Scene, String> {
        let query = Query { fold: false, ..Query::at(step) };
        self.reach(&query);
        self.0.scene(&query).ok_or(TOO_LARGE.into())
    }

    /// A view as the page would export it, and the step that it shows.
    pub fn svg(&mut self, Picture { step, view, scale, tree }: Picture) -> Result<(String, usize), String> {
        let detail = (view == View::Cutoff).then_some(Detail::Cutoff);
        let query = Query { detail, question: tree.map(Question::Tree), ..Query::at(step) };
        self.reach(&query);
        while view == View::Tree && self.0.is_settled() && self.0.work(usize::MAX) {}
        let watch = Watch { query: Some(query.clone()), ..Watch::default() };
        while self.0.work_for_views(&watch) {}
        let scene = self.0.scene(&query).ok_or(TOO_LARGE)?;
        match (scene.ready_answer(), &scene.detail) {
            (Some(Answer { missing_rules, .. }), _) if !missing_rules.is_empty() => {
                return Err(format!(
                    "the grammar cannot make this tree; it lacks {}",
                    missing_rules.join(", ")
                ));
            }
            (Some(Answer { rival: Err(cause), .. }), _) => return Err(cause.clone()),
            (None, _) if query.question.is_some() => return Err(TOO_LARGE.into()),
            (_, DetailView::Cutoff(Pending::TooLarge)) => return Err(TOO_LARGE.into()),
            (_, DetailView::None) if view == View::Cutoff => {
                return Err("the cut-off needs a priority that depends only on an item and its score, such as astar:sx".into());
            }
            _ => {}
        }
        let (name, drawing) = view.draw(&scene, self.0.check(), PAPER, scale);
        let shown = Shown::One(scene.into());
        Ok((svg(&drawing, &caption(name, &shown)), shown.step()))
    }
}
