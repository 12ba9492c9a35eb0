//! Any strategy at work on a sentence: an agenda search, a parser with a loop of its own, or in the
//! two-stage parser one and then the other. The pops of the second go on from those of the first.

use super::{Kind, MassStopFinder, SlicedSearch, Stop, Strategy};
use crate::exhaustive::InsideOutside;
use crate::limits::Budget;
use crate::parsers::beam::Beam;
use crate::parsers::picky::Picky;
use crate::parsers::recall::Recall;
use crate::parsers::two_stage::Rescorer;
use crate::parsers::{Choice, Family, OtherParser, log_probability};
use crate::search::Trace;
use crate::search::{Constituent, Observer, Rule, Search, Work};
use crate::{Sentence, Status};

pub struct RunningParser<O> {
    pub sentence: Sentence,
    budget: Budget,
    pub sliced: Option<SlicedSearch<O>>,
    /// Until it has found the pop at which the search is to stop.
    finder: Option<Box<MassStopFinder>>,
    /// Until the other parser is made.
    choice: Option<Choice>,
    /// With the share of its preparation that is done, until all is.
    other_parser: Option<(Box<OtherParser>, Option<f64>)>,
}

impl<O: Observer + Default> RunningParser<O> {
    /// `None` if the strategy's tables are over the budget.
    pub fn new(sentence: &Sentence, strategy: &Strategy, budget: Budget) -> Option<Self> {
        let sentence = strategy.view(sentence);
        let choice = if let Kind::Other(choice) = &strategy.kind { Some(choice.clone()) } else { None };
        let family = choice.as_ref().map(|choice| choice.kind.family);
        let sums = !matches!(family, None | Some(Family::Picky | Family::Beam));
        if sums && 2 * InsideOutside::inside_bytes(&sentence) > budget.table_bytes {
            return None;
        }
        let sliced = match &choice {
            None => Some(SlicedSearch::new(&sentence, strategy, budget)?),
            Some(choice) if family == Some(Family::TwoStage) => {
                let first = Strategy::known("fom:boundary-trigram")
                    .with_encoding(strategy.encoding)
                    .with_dotted_on_agenda(true);
                let times = if choice.written("of") == "popped" { Rule::TimesPopped } else { Rule::Times };
                Some(SlicedSearch::new(
                    &sentence,
                    &first.with_stop(Stop(times(choice.value("times")))),
                    budget,
                )?)
            }
            Some(_) => None,
        };
        let mut finder = None;
        if let (Some(sliced), Rule::Mass(share)) = (&sliced, strategy.stop) {
            if 2 * sliced.table_bytes + InsideOutside::inside_bytes(&sentence) > budget.table_bytes {
                return None;
            }
            finder = Some(Box::new(MassStopFinder::new(&sentence, strategy, share, budget)?));
        }
        Some(Self { sentence, budget, sliced, finder, choice, other_parser: None })
    }

    /// Does a piece of the preparation, or at most this many pops. Says whether there was anything to do.
    pub fn work(&mut self, pops: usize) -> bool {
        if let (Some(finder), Some(sliced)) = (&mut self.finder, &mut self.sliced) {
            if let Some(stop) = finder.work() {
                (sliced.policy.stop, self.finder) = (stop, None);
            }
            return true;
        }
        if self.sliced.as_mut().is_some_and(|sliced| sliced.work(pops)) {
            return true;
        }
        if self.sliced.as_ref().is_none_or(|sliced| sliced.ended().is_some())
            && let Some(choice) = self.choice.take()
        {
            self.other_parser = self.make(&choice).map(|other_parser| (Box::new(other_parser), Some(0.0)));
            return true;
        }
        let Some((other_parser, share)) = &mut self.other_parser else { return false };
        if share.is_some() {
            *share = other_parser.steps_mut().prepare();
            return true;
        }
        let step = || other_parser.log().ending.is_none().then(|| other_parser.steps_mut().step());
        std::iter::from_fn(step).take(pops).count() > 0
    }

    /// `None` if a first stage has found no parse.
    fn make(&self, choice: &Choice) -> Option<OtherParser> {
        let (sentence, records) = (&self.sentence, self.budget.records);
        Some(match choice.kind.family {
            Family::Picky => OtherParser::Picky(Picky::new(sentence, choice, records)),
            Family::Beam => OtherParser::Beam(Beam::new(sentence, choice, records)),
            Family::TwoStage => {
                let chart = self.search().filter(|search| search.has_popped_goal())?.chart();
                OtherParser::Rescorer(Rescorer::new(sentence, chart.finished().collect(), choice, records))
            }
            _ => OtherParser::Recall(Recall::new(sentence, choice)),
        })
    }

    pub fn search(&self) -> Option<&Search<O>> {
        self.sliced.as_ref()?.search.as_ref()
    }

    /// Once it is ready for its first pop.
    pub fn other_parser(&self) -> Option<&OtherParser> {
        self.other_parser
            .as_ref()
            .filter(|(_, share)| share.is_none())
            .map(|(other_parser, _)| &**other_parser)
    }

    /// The share of the tables that is done, until the first pop can be made.
    pub fn preparing(&self) -> Option<f64> {
        match &self.sliced {
            Some(sliced) => sliced.preparing(),
            None => self.other_parser.as_ref().map_or(Some(0.0), |(_, share)| *share),
        }
    }

    /// Whether one of the other parsers has been or may yet be made.
    pub fn has_other(&self) -> bool {
        self.choice.is_some() || self.other_parser.is_some()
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
            events: self.sentence.events + first.events + second.events,
        }
    }

    /// In a search with heads, the dependency model's share of the parse's score.
    pub fn dependency_score(&self) -> Option<f64> {
        let search = self.search()?;
        self.sentence.dependency_score(search.chart(), search.answer()?)
    }

    /// The parse, with its log probability under the grammar. That is −∞ if the grammar cannot generate it.
    pub fn answer(&self) -> Option<(Vec<Constituent>, f64)> {
        let grammar = &self.sentence.grammar;
        let Some(other_parser) = self.other_parser() else {
            let search = self.search().filter(|_| !self.has_other())?;
            let (chart, answer) = (search.chart(), search.answer()?);
            let score = chart.derivation(answer).inside - self.dependency_score().unwrap_or(0.0);
            return Some((chart.constituents(answer, grammar.trie()), score));
        };
        let tree = other_parser.steps().tree(
            other_parser.log().ending.as_ref().filter(|ending| ending.status == Status::Parsed)?.answer?,
        );
        let score = log_probability(grammar, &tree);
        Some((tree, score))
    }
}

impl RunningParser<Trace> {
    /// The events up to and including those of this step.
    pub fn events_by(&self, step: usize) -> usize {
        let first = self.search().map_or(0, |search| search.events_by(step));
        let later = self.other_parser().filter(|_| self.sliced.is_none() || step > self.search_pops());
        let second = later.map_or(0, |other_parser| other_parser.log().events_by(step - self.search_pops()));
        (self.sentence.events + first + second).try_into().unwrap_or(usize::MAX)
    }
}
