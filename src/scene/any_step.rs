//! A step of any strategy: of its agenda search, or of the parser that comes after or instead of one.

use std::cell::RefCell;

use super::logged_step::{LoggedStep, WHOLE_RECORDS};
use super::search_step::SearchStep;
use super::tallies::Tallies;
use super::{CheckedAnswer, Chip, Query, Scene, Span};
use crate::search::{Item, Search, Trace};
use crate::strategy::RunningParser;
use crate::text::{counted, grouped};

pub enum AnyStep<'a> {
    Search(Box<SearchStep<'a>>),
    LoggedStep(Box<LoggedStep<'a>>),
}

impl RunningParser<Trace> {
    /// The pops that can be shown. A small run of a parser with its own loop is shown only once it has
    /// ended, so that every item has its place in the chart from the start.
    pub fn shown_pops(&self) -> Option<usize> {
        let is_open = |log: &crate::parsers::Log| log.ending.is_none() && log.len() <= WHOLE_RECORDS;
        match (self.search(), self.other_parser()) {
            (_, Some(other_parser)) if !is_open(other_parser.log()) => Some(self.pops()),
            (search, _) => search.map(Search::pops),
        }
    }
}

impl<'a> AnyStep<'a> {
    pub fn new(
        (parser, tallies): (&'a RunningParser<Trace>, &'a RefCell<Tallies>),
        atlas: Option<&'a Search<Trace>>,
        step: usize,
        query: &'a Query,
        check: Option<&'a CheckedAnswer>,
    ) -> Option<Self> {
        let (sentence, first_stage) = (&parser.sentence, parser.search_pops());
        if let Some(other) = parser.other_parser_at(step) {
            let logged = LoggedStep::new(sentence, other, (first_stage, step - first_stage), query, check);
            return Some(Self::LoggedStep(Box::new(logged)));
        }
        let current = SearchStep::new(sentence, (parser.search()?, tallies), atlas, step, query);
        Some(Self::Search(Box::new(if parser.has_other() { current.before_a_second() } else { current })))
    }

    pub fn current(&self) -> Option<&SearchStep<'a>> {
        if let Self::Search(current) = self { Some(current) } else { None }
    }

    pub fn scene(&self) -> Scene {
        match self {
            Self::Search(current) if current.is_first => first_stage(current),
            Self::Search(current) => current.scene(),
            Self::LoggedStep(logged) => logged.scene(),
        }
    }

    pub fn lane_scene(&self) -> Scene {
        match self {
            Self::Search(current) => current.lane_scene(),
            Self::LoggedStep(logged) => logged.lane_scene(),
        }
    }

    pub fn popped(&self) -> Option<Chip> {
        match self {
            Self::Search(current) => current.popped_item().map(|item| current.chip(item)),
            Self::LoggedStep(logged) => logged.popped_chip(),
        }
    }

    /// The items that have been popped so far.
    pub fn finished(&self) -> Vec<Item> {
        match self {
            Self::Search(current) => current.now.popped_items().to_vec(),
            Self::LoggedStep(logged) => logged.finished().collect(),
        }
    }
}

/// The first stage of the two-stage parser is a best-first search, with three steps that need more words.
fn first_stage(current: &SearchStep<'_>) -> Scene {
    let (mut scene, now) = (current.scene(), &current.now);
    let edges = now.all_best().count().saturating_sub(current.sentence.len());
    let is_first_parse = current.popped_item() == Some(current.search.goal());
    let remark = if scene.step == 0 {
        let text = " Stage 1 is a best-first search by the boundary trigram figure. \
                    It goes on past its first parse, to give stage 2 a choice.";
        Some(text.into())
    } else if current.search.status().is_some() && scene.step == current.search.pops() {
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
