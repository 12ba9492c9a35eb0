//! Views and results as files. Whatever the user wrote stays text in each of them.

mod dot;
mod svg;
mod trace;
mod tree;

pub use dot::dot;
pub use svg::svg;
pub use trace::TraceFormat;
pub(super) use trace::trace;
pub use tree::{brackets, forest};

use super::draw::{self, Drawing, Figure, Size};
use super::run::Run;
use super::{Query, Scale, Scene, Step};
use crate::limits::Budget;
use crate::{Sentence, Strategy};

/// The room that an exported view is laid out for, whatever the size of the window.
pub const PAPER: Size = Size { width: 960.0, height: 600.0 };

/// The views that the command can draw.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Chart,
    Agenda,
    Hypergraph,
    Tree,
}

/// A view as the page would export it, and the step that it shows. `None` if the tables would be too large.
pub fn render(sentence: &Sentence, strategy: &Strategy, step: Step, view: View) -> Option<(String, usize)> {
    let mut run = Run::new(sentence, strategy.clone(), Budget::default())?;
    let query = Query::at(step);
    while run.step_of(&query).is_none() && run.search(1) {}
    while view == View::Tree && run.is_settled() && run.work(usize::MAX) {}
    let scene = run.scene(&query)?;
    let (name, drawing): (_, Drawing) = match view {
        View::Chart => ("Chart", draw::chart(&scene, PAPER, 1.0, Scale::Log)),
        View::Agenda => ("Agenda", draw::agenda(&scene, Scale::Log)),
        View::Hypergraph if scene.own.is_none() => ("Hypergraph", draw::graph(&scene, PAPER)),
        View::Hypergraph | View::Tree => {
            ("Tree", draw::trees(&Figure::answer(&scene, run.check(), Scale::Log), PAPER))
        }
    };
    Some((svg(&drawing, &caption(name, &scene)), scene.step))
}

/// What a file shows, for those who cannot see it.
pub fn caption(view: &str, scene: &Scene) -> String {
    let words: Vec<&str> = scene.words.iter().map(|word| word.text.as_str()).collect();
    format!("{view} after {}: {}", crate::text::counted(scene.step, "pop"), words.join(" "))
}

#[cfg(test)]
mod tests;
