//! Any strategy at work on a sentence: an agenda search, a parser with a loop of its own, or in the
//! two-stage parser one and then the other. The pops of the second go on from those of the first.

use super::{MassStopFinder, Method, SlicedSearch, Stop, Strategy};
use crate::exhaustive::InsideOutside;
use crate::limits::Budget;
use crate::parsers::beam::Beam;
use crate::parsers::picky::Picky;
use crate::parsers::recall::Recall;
use crate::parsers::two_stage::Rescorer;
use crate::parsers::{OtherParser, log_probability};
use crate::search::{Constituent, Observer, Rule, Search, Trace, Work};
use crate::{Sentence, Status};

pub struct RunningParser<O> {
    pub sentence: Sentence,
    /// The agenda search, unless the strategy has only a loop of its own.
    sliced: Option<SlicedSearch<O>>,
    stage: Stage,
}

enum Stage {
    /// Finding the pop at which the search will have its share of the probability, and is to stop.
    FindingStop(Box<MassStopFinder>),
    Search,
    /// The search is the first stage of two, and the second is to have these settings.
    FirstOfTwo {
        prune: f64,
        most_records: usize,
    },
    /// With the share that is done.
    Preparing(Box<OtherParser>, f64),
    OwnLoop(Box<OtherParser>),
}

impl<O: Observer + Default> RunningParser<O> {
    /// `None` if the strategy's tables are over the budget.
    pub fn new(sentence: &Sentence, strategy: &Strategy, budget: Budget) -> Option<Self> {
        let sentence = strategy.view(sentence);
        let sums_bytes = || InsideOutside::inside_bytes(&sentence);
        let own_loop = |parser| (None, Stage::Preparing(Box::new(parser), 0.0));
        let (sliced, stage) = match *strategy.method() {
            Method::TwoStage { .. } | Method::Recall { .. } if 2 * sums_bytes() > budget.table_bytes => {
                return None;
            }
            Method::Picky(settings) => {
                own_loop(OtherParser::Picky(Picky::new(&sentence, settings, budget.records)))
            }
            Method::Beam(settings) => {
                own_loop(OtherParser::Beam(Beam::new(&sentence, settings, budget.records)))
            }
            Method::Recall { family, threshold } => {
                own_loop(OtherParser::Recall(Recall::new(&sentence, family, threshold)))
            }
            Method::TwoStage { stop, prune } => {
                let first = Strategy::known("fom:boundary-trigram")
                    .with_encoding(strategy.encoding)
                    .with_dotted_on_agenda(true)
                    .with_stop(Stop(stop));
                let stage = Stage::FirstOfTwo { prune, most_records: budget.records };
                (Some(SlicedSearch::new(&sentence, &first, budget)?), stage)
            }
            _ => {
                let sliced = SlicedSearch::new(&sentence, strategy, budget)?;
                let stage = match strategy.stop {
                    Rule::Mass(_) if 2 * sliced.table_bytes + sums_bytes() > budget.table_bytes => {
                        return None;
                    }
                    Rule::Mass(share) => {
                        Stage::FindingStop(Box::new(MassStopFinder::new(&sentence, strategy, share, budget)?))
                    }
                    _ => Stage::Search,
                };
                (Some(sliced), stage)
            }
        };
        Some(Self { sentence, sliced, stage })
    }

    /// Does a piece of the preparation, or at most this many pops. Says whether there was anything to do.
    pub fn work(&mut self, pops: usize) -> bool {
        match (&mut self.stage, &mut self.sliced) {
            (Stage::FindingStop(finder), Some(sliced)) => {
                if let Some(stop) = finder.work() {
                    sliced.policy.stop = stop;
                    self.stage = Stage::Search;
                }
                true
            }
            (Stage::Search, Some(sliced)) => sliced.work(pops),
            (&mut Stage::FirstOfTwo { prune, most_records }, Some(sliced)) => {
                if sliced.work(pops) {
                    return true;
                }
                let Some(search) = sliced.ended() else { return false };
                self.stage = if search.has_popped_goal() {
                    let second = Rescorer::new(
                        &self.sentence,
                        search.chart().finished().collect(),
                        prune,
                        most_records,
                    );
                    Stage::Preparing(Box::new(OtherParser::Rescorer(second)), 0.0)
                } else {
                    Stage::Search
                };
                true
            }
            (Stage::Preparing(parser, done), _) => {
                if let Some(share) = parser.steps_mut().prepare() {
                    *done = share;
                } else if let Stage::Preparing(parser, _) = std::mem::replace(&mut self.stage, Stage::Search)
                {
                    self.stage = Stage::OwnLoop(parser);
                }
                true
            }
            (Stage::OwnLoop(parser), _) => {
                let mut done = 0;
                while done < pops && parser.log().ending.is_none() {
                    parser.steps_mut().step();
                    done += 1;
                }
                done > 0
            }
            (_, None) => false,
        }
    }

    pub fn search(&self) -> Option<&Search<O>> {
        self.sliced.as_ref()?.search.as_ref()
    }

    pub fn search_mut(&mut self) -> Option<&mut Search<O>> {
        self.sliced.as_mut()?.search.as_mut()
    }

    /// Once it is ready for its first pop.
    pub fn other_parser(&self) -> Option<&OtherParser> {
        if let Stage::OwnLoop(parser) = &self.stage { Some(parser) } else { None }
    }

    /// The other parser, if this step is one of its own.
    pub fn other_parser_at(&self, step: usize) -> Option<&OtherParser> {
        if self.sliced.is_some() && step <= self.search_pops() { None } else { self.other_parser() }
    }

    /// The share of the tables that is done, until the first pop can be made.
    pub fn preparing(&self) -> Option<f64> {
        match (&self.sliced, &self.stage) {
            (Some(sliced), _) => sliced.preparing(),
            (None, Stage::Preparing(_, share)) => Some(*share),
            (None, _) => None,
        }
    }

    /// Whether one of the other parsers has been or may yet be made.
    pub fn has_other(&self) -> bool {
        !matches!(self.stage, Stage::FindingStop(_) | Stage::Search)
    }

    pub fn status(&self) -> Option<Status> {
        if self.has_other() {
            Some(self.other_parser()?.log().ending.as_ref()?.status)
        } else {
            self.search()?.status()
        }
    }

    /// The pops of the search, which come before any of the other parser.
    pub fn search_pops(&self) -> usize {
        self.search().map_or(0, Search::pops)
    }

    pub fn pops(&self) -> usize {
        self.search_pops() + self.other_parser().map_or(0, |other_parser| other_parser.log().pops().len())
    }

    /// With the tagger's events.
    pub fn counts(&self) -> Work {
        let first = self.search().map(Search::work).unwrap_or_default();
        let second = self.other_parser().map(|other_parser| other_parser.log().work()).unwrap_or_default();
        Work {
            pops: first.pops + second.pops,
            pushes: first.pushes + second.pushes,
            edges: if self.sliced.is_some() { first.edges } else { second.edges },
            events: self.sentence.events() + first.events + second.events,
            estimate_events: first.estimate_events,
        }
    }

    /// In a search with heads, the dependency model's share of the parse's score.
    pub fn dependency_score(&self) -> Option<f64> {
        let search = self.search()?;
        self.sentence.dependency_score(search.chart(), search.answer()?)
    }

    /// The parse, with the log probability of its tree as it is drawn. That is −∞ if the grammar cannot generate it.
    pub fn answer(&self) -> Option<(Vec<Constituent>, f64)> {
        let (nodes, score) = self.derivation()?;
        let score = self.sentence.tree_score(&nodes, score);
        Some((nodes, score))
    }

    /// The same with the score of the very kinds of label that the parser chose.
    pub fn derivation(&self) -> Option<(Vec<Constituent>, f64)> {
        let grammar = &self.sentence.grammar;
        if !self.has_other() {
            let search = self.search()?;
            let answer = search.answer()?;
            let score = search.chart().derivation(answer).inside - self.dependency_score().unwrap_or(0.0);
            return Some((search.chart().constituents(answer, grammar.trie()), score));
        }
        if self.status() != Some(Status::Parsed) {
            return None;
        }
        let parser = self.other_parser()?;
        let tree = parser.steps().tree(parser.log().ending.as_ref()?.answer?);
        let score = log_probability(grammar, &tree);
        Some((tree, score))
    }
}

impl RunningParser<Trace> {
    /// The part of [`Self::events_by`] that the estimate took.
    pub fn estimate_events_by(&self, step: usize) -> usize {
        self.search().map_or(0, |search| search.events_by(step).1).try_into().unwrap_or(usize::MAX)
    }

    /// The events up to and including those of this step.
    pub fn events_by(&self, step: usize) -> usize {
        let first = self.search().map_or(0, |search| search.events_by(step).0);
        let later = self.other_parser_at(step);
        let second = later.map_or(0, |other_parser| other_parser.log().events_by(step - self.search_pops()));
        (self.sentence.events() + first + second).try_into().unwrap_or(usize::MAX)
    }
}
