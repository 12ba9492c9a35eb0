//! What the page shows at one step: one search, or a race of several.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{Contrast, Scene, Span};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Shown {
    One(Rc<Scene>),
    Race(Rc<RaceScene>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RaceScene {
    pub step: usize,
    pub narration: Vec<Span>,
    pub lanes: Vec<Rc<Scene>>,
    /// Two lanes in one chart, if the query asks for that.
    pub difference: Option<Rc<Scene>>,
    /// The first two lanes that have different answers, with how those differ, if the query asks for that.
    pub contrast: Option<([usize; 2], Contrast)>,
    /// The nearest steps before and after this one at which some strategy pops.
    pub neighbours: (usize, usize),
    /// Whether the answers have yet to be checked.
    pub unchecked: bool,
}

impl Span {
    /// A narration as bare text.
    pub fn plain(spans: &[Self], write: impl Fn(f64) -> String) -> String {
        let text = |span: &Self| match span {
            Self::Text(text) | Self::Strong(text) => text.clone(),
            Self::Chip(chip) => format!("{} {}", chip.short(), chip.span()),
            Self::Score(score) => write(*score),
        };
        spans.iter().map(text).collect()
    }
}

impl Shown {
    /// The scene of each search.
    pub fn lanes(&self) -> &[Rc<Scene>] {
        match self {
            Self::One(scene) => std::slice::from_ref(scene),
            Self::Race(race) => &race.lanes,
        }
    }

    pub fn one(&self) -> Option<&Rc<Scene>> {
        if let Self::One(scene) = self { Some(scene) } else { None }
    }

    pub fn race(&self) -> Option<&Rc<RaceScene>> {
        if let Self::Race(race) = self { Some(race) } else { None }
    }

    pub fn step(&self) -> usize {
        match self {
            Self::One(scene) => scene.step,
            Self::Race(race) => race.step,
        }
    }

    pub fn narration(&self) -> &[Span] {
        match self {
            Self::One(scene) => &scene.narration,
            Self::Race(race) => &race.narration,
        }
    }

    /// The steps one pop before and after this one.
    pub fn neighbours(&self) -> (usize, usize) {
        match self {
            Self::One(scene) => (scene.step.saturating_sub(1), scene.step + 1),
            Self::Race(race) => race.neighbours,
        }
    }

    pub fn is_partial(&self) -> bool {
        match self {
            Self::One(scene) => scene.is_partial(),
            Self::Race(race) => race.unchecked,
        }
    }
}
