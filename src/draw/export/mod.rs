//! Views and results as files. Whatever the user wrote stays text in each of them.

mod dot;
mod slide;
mod svg;
mod trace;
mod tree;
mod viewer;

pub use dot::dot;
pub use slide::slide;
pub use svg::svg;
pub use trace::TraceFormat;
pub(crate) use trace::trace;
pub use tree::{brackets, forest, in_forest};
pub use viewer::{Picture, Viewer};

use super::{Drawing, Figure, Look, Scale, Size};
use crate::scene::{CheckedAnswer, DetailView, Pending, Scene, Shown};

/// The room that an exported view is laid out for, whatever the size of the window.
pub const PAPER: Size = Size { width: 960.0, height: 600.0 };

/// The views that the command can draw.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Chart,
    Agenda,
    Hypergraph,
    Tree,
    Cutoff,
}

impl View {
    /// The drawing with its name. A parser that has no hypergraph shows its tree in place of one.
    fn draw(
        self,
        scene: &Scene,
        check: Option<&CheckedAnswer>,
        room: Size,
        scale: Scale,
    ) -> (&'static str, Drawing) {
        match self {
            Self::Chart => ("Chart", super::chart(scene, room, Look::default(), scale)),
            Self::Agenda => ("Agenda", super::agenda(scene, scale)),
            Self::Hypergraph if scene.other().is_none() => {
                ("Hypergraph", super::graph(scene, room, Look::default()))
            }
            Self::Hypergraph | Self::Tree => {
                let figures = match scene.ready_answer().map(|answer| &answer.rival) {
                    Some(Ok(rival)) => Figure::rival(scene, rival, scale),
                    _ => Figure::answer(scene, check, scale),
                };
                ("Tree", super::trees(&figures, room))
            }
            Self::Cutoff => match &scene.detail {
                DetailView::Cutoff(Pending::Ready(cutoff)) => {
                    ("Cut-off", super::cutoff(cutoff, &scene.marking, scale, room))
                }
                _ => ("Cut-off", Drawing::default()),
            },
        }
    }
}

/// What a file shows, for those who cannot see it.
pub fn caption(view: &str, shown: &Shown) -> String {
    let words: Vec<&str> = shown.lanes()[0].words.iter().map(|word| word.text.as_str()).collect();
    format!("{view} after {}: {}", crate::text::counted(shown.step(), "pop"), words.join(" "))
}

#[cfg(test)]
mod tests;
