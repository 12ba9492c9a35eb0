//! A step of any strategy: of its agenda search, or of the parser that comes after or instead of one.

use super::replay::{Replay, WHOLE_RECORDS};
use super::stage::Stage;
use super::{Check, Chip, Item, Query, Scene, Span};
use crate::search::{Search, Trace};
use crate::strategy::Process;
use crate::text::{counted, grouped};

pub enum Watched<'a> {
    Search(Box<Stage<'a>>),
    Replay(Box<Replay<'a>>),
}

impl Process<Trace> {
    /// The pops that can be shown. A small run of a parser with its own loop is shown only once it has
    /// ended, so that every item has its place in the chart from the start.
    pub fn shown_pops(&self) -> Option<usize> {
        let is_open = |log: &crate::parsers::Log| log.ending.is_none() && log.len() <= WHOLE_RECORDS;
        match (self.search(), self.machine()) {
            (_, Some(machine)) if !is_open(machine.log()) => Some(self.pops()),
            (search, _) => search.map(Search::pops),
        }
    }

    /// The events up to and including those of this step.
    pub fn events_by(&self, step: usize) -> usize {
        let first = self.search().map_or(0, |search| search.events_by(step));
        let later = self.machine().filter(|_| self.task.is_none() || step > self.search_pops());
        let second = later.map_or(0, |machine| machine.log().events_by(step - self.search_pops()));
        (self.sentence.events + first + second).try_into().unwrap_or(usize::MAX)
    }
}

impl<'a> Watched<'a> {
    pub fn new(
        process: &'a Process<Trace>,
        atlas: Option<&'a Search<Trace>>,
        step: usize,
        query: &'a Query,
        check: Option<&'a Check>,
    ) -> Option<Self> {
        let (sentence, first_stage) = (&process.sentence, process.search_pops());
        Some(
            if let Some(machine) = process.machine().filter(|_| process.task.is_none() || step > first_stage)
            {
                Self::Replay(Box::new(Replay::new(
                    sentence,
                    machine,
                    (first_stage, step - first_stage),
                    query,
                    check,
                )))
            } else {
                let stage = Stage::new(sentence, process.search()?, atlas, step, query);
                Self::Search(Box::new(if process.has_machine() { stage.before_a_second() } else { stage }))
            },
        )
    }

    pub fn stage(&self) -> Option<&Stage<'a>> {
        if let Self::Search(stage) = self { Some(stage) } else { None }
    }

    pub fn scene(&self) -> Scene {
        match self {
            Self::Search(stage) if stage.is_first => first_stage(stage),
            Self::Search(stage) => stage.scene(),
            Self::Replay(replay) => replay.scene(),
        }
    }

    pub fn chart_scene(&self) -> Scene {
        match self {
            Self::Search(stage) => stage.chart_scene(),
            Self::Replay(replay) => replay.chart_scene(),
        }
    }

    pub fn popped(&self) -> Option<Chip> {
        match self {
            Self::Search(stage) => stage.popped_item().map(|item| stage.chip(item)),
            Self::Replay(replay) => replay.popped_chip(),
        }
    }

    /// The items that have been popped so far.
    pub fn finished(&self) -> Vec<Item> {
        match self {
            Self::Search(stage) => stage.now.popped_items().to_vec(),
            Self::Replay(replay) => replay.finished().collect(),
        }
    }
}

/// The first stage of the two-stage parser is a best-first search, with three steps that need more words.
fn first_stage(stage: &Stage<'_>) -> Scene {
    let (mut scene, now) = (stage.scene(), &stage.now);
    let edges = now.all_best().count().saturating_sub(stage.sentence.len());
    let is_first_parse = stage.popped_item() == Some(stage.search.goal());
    let remark = if scene.step == 0 {
        Some(" Stage 1 is a best-first search by the boundary trigram figure. It goes on past its first parse, to give stage 2 a choice.".into())
    } else if stage.search.status().is_some() && scene.step == stage.search.pops() {
        Some(format!(
            " Stage 1 ends, with {}. Next, the phrases with a low posterior are pruned.",
            counted(edges, "edge")
        ))
    } else {
        is_first_parse
            .then(|| format!(" It is the first parse, after {}. The search goes on.", counted(edges, "edge")))
    };
    if let Some(remark) = remark {
        scene.narration.truncate(if scene.step == 0 { 1 } else { 6 });
        scene.narration.push(Span::Text(remark));
    }
    Scene { facts: vec![("Stage".into(), "1".into()), ("Edges".into(), grouped(edges))], ..scene }
}
