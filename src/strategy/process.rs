//! Any strategy at work on a sentence: an agenda search, a parser with a loop of its own, or in the
//! two-stage parser one and then the other. The pops of the second go on from those of the first.

use super::{Kind, Strategy, Task};
use crate::exhaustive::InsideOutside;
use crate::limits::Budget;
use crate::parsers::beam::Beam;
use crate::parsers::picky::Picky;
use crate::parsers::recall::Recall;
use crate::parsers::two_stage::Rescorer;
use crate::parsers::{Choice, Family, Machine, log_probability};
use crate::search::{Constituent, Observer, Rule, Search, Stop, Work};
use crate::{Sentence, Status};

pub struct Process<O> {
    pub sentence: Sentence,
    budget: Budget,
    pub task: Option<Task<O>>,
    /// Until its machine is made.
    choice: Option<Choice>,
    /// With the share of its preparation that is done, until all is.
    machine: Option<(Box<Machine>, Option<f64>)>,
}

impl<O: Observer + Default> Process<O> {
    /// `None` if the strategy's tables are over the budget.
    pub fn new(sentence: &Sentence, strategy: &Strategy, budget: Budget) -> Option<Self> {
        let sentence = sentence.encoded(strategy.encoding);
        let choice = if let Kind::Other(choice) = &strategy.kind { Some(choice.clone()) } else { None };
        let family = choice.as_ref().map(|choice| choice.kind.family);
        let sums = !matches!(family, None | Some(Family::Picky | Family::Beam));
        if sums && 2 * InsideOutside::inside_bytes(&sentence) > budget.table_bytes {
            return None;
        }
        let task = match &choice {
            None => Some(Task::new(&sentence, strategy, budget)?),
            Some(choice) if family == Some(Family::TwoStage) => {
                let first = Strategy::known("fom:boundary-trigram")
                    .with_encoding(strategy.encoding)
                    .with_dotted_on_agenda(true);
                Some(Task::new(
                    &sentence,
                    &first.with_stop(Stop(Rule::Times(choice.value("times")))),
                    budget,
                )?)
            }
            Some(_) => None,
        };
        Some(Self { sentence, budget, task, choice, machine: None })
    }

    /// Does a piece of the preparation, or at most this many pops. Says whether there was anything to do.
    pub fn work(&mut self, pops: usize) -> bool {
        if self.task.as_mut().is_some_and(|task| task.work(pops)) {
            return true;
        }
        if self.task.as_ref().is_none_or(|task| task.ended().is_some())
            && let Some(choice) = self.choice.take()
        {
            self.machine = self.make(&choice).map(|machine| (Box::new(machine), Some(0.0)));
            return true;
        }
        let Some((machine, share)) = &mut self.machine else { return false };
        if share.is_some() {
            *share = machine.steps_mut().prepare();
            return true;
        }
        let step = || machine.log().ending.is_none().then(|| machine.steps_mut().step());
        std::iter::from_fn(step).take(pops).count() > 0
    }

    /// `None` if a first stage has found no parse.
    fn make(&self, choice: &Choice) -> Option<Machine> {
        let (sentence, records) = (&self.sentence, self.budget.records);
        Some(match choice.kind.family {
            Family::Picky => Machine::Picky(Picky::new(sentence, choice, records)),
            Family::Beam => Machine::Beam(Beam::new(sentence, choice, records)),
            Family::TwoStage => {
                let chart = self.search().filter(|search| search.has_popped_goal())?.chart();
                Machine::Rescorer(Rescorer::new(sentence, chart.finished().collect(), choice, records))
            }
            family => Machine::Recall(Recall::new(sentence, family)),
        })
    }

    pub fn search(&self) -> Option<&Search<O>> {
        self.task.as_ref()?.search.as_ref()
    }

    /// Once it is ready for its first pop.
    pub fn machine(&self) -> Option<&Machine> {
        self.machine.as_ref().filter(|(_, share)| share.is_none()).map(|(machine, _)| &**machine)
    }

    /// The share of the tables that is done, until the first pop can be made.
    pub fn preparing(&self) -> Option<f64> {
        match &self.task {
            Some(task) => task.preparing(),
            None => self.machine.as_ref().map_or(Some(0.0), |(_, share)| *share),
        }
    }

    /// Whether a machine has been or may yet be made.
    pub fn has_machine(&self) -> bool {
        self.choice.is_some() || self.machine.is_some()
    }

    pub fn status(&self) -> Option<Status> {
        if self.has_machine() {
            Some(self.machine()?.log().ending.as_ref()?.status)
        } else {
            self.search()?.status()
        }
    }

    /// The pops of the search, which come before any of the machine.
    pub fn search_pops(&self) -> usize {
        self.search().map_or(0, super::super::search::Search::pops)
    }

    pub fn pops(&self) -> usize {
        self.search_pops() + self.machine().map_or(0, |machine| machine.log().pops().len())
    }

    /// With the tagger's events.
    pub fn counts(&self) -> Work {
        let first = self.search().map(Search::work).unwrap_or_default();
        let second = self.machine().map(|machine| machine.log().work()).unwrap_or_default();
        Work {
            pops: first.pops + second.pops,
            pushes: first.pushes + second.pushes,
            edges: if self.task.is_some() { first.edges } else { second.edges },
            events: self.sentence.events + first.events + second.events,
        }
    }

    /// The parse, with its log probability under the grammar. That is −∞ if the grammar cannot generate it.
    pub fn answer(&self) -> Option<(Vec<Constituent>, f64)> {
        let grammar = &self.sentence.grammar;
        let Some(machine) = self.machine() else {
            let search = self.search().filter(|_| !self.has_machine())?;
            let (chart, answer) = (search.chart(), search.answer()?);
            return Some((chart.constituents(answer, grammar.trie()), chart.derivation(answer).inside));
        };
        let tree = machine
            .steps()
            .tree(machine.log().ending.as_ref().filter(|ending| ending.status == Status::Parsed)?.answer?);
        let score = log_probability(grammar, &tree);
        Some((tree, score))
    }
}
