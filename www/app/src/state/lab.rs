//! The Lab: the experiment that is running or has run, and the user's treebank.

use std::rc::Rc;
use std::sync::Arc;

use chartwalk::eval::experiment::{Row, Sheet, Summary};
use chartwalk::scene::Sort;
use chartwalk::scene::{Job, Measured};

use super::State;
use crate::action::Trial;
use crate::link::{Link, Own, Page, Setup, Source};

pub type Files = Rc<[(String, Arc<str>)]>;

#[derive(Clone, Default)]
pub struct Lab {
    /// What the user last chose, for coming back from another page.
    pub last: Setup,
    pub files: Files,
    /// The box of the free experiment, while it holds something that is not a list of strategies.
    pub draft: Option<String>,
    pub results: Option<Rc<Results>>,
    runs: u32,
}

#[derive(Clone)]
pub struct Results {
    /// Tells one run from the next.
    pub id: u32,
    pub setup: Setup,
    /// The grammar as a job names it, with its text if it is the user's own.
    pub grammar: (String, Option<Own>),
    pub files: Files,
    pub running: bool,
    pub failure: Option<String>,
    pub summary: Summary,
    /// By unit.
    pub rows: Vec<Option<Rc<Row>>>,
}

impl Results {
    pub fn done(&self) -> usize {
        self.rows.iter().flatten().count()
    }

    pub fn sheet(&self) -> Sheet {
        self.setup.plan.sheet(&self.summary, &self.rows.iter().map(Option::as_deref).collect::<Vec<_>>())
    }

    fn take(&mut self, Measured { unit, summary, row, model }: Measured) {
        self.rows.resize(summary.units, None);
        self.summary = summary;
        self.rows.get_mut(unit).into_iter().for_each(|slot| *slot = row.clone().map(Rc::new));
        if let Some(model) = model {
            self.grammar = (Own::name_of(&model), Some(Own::new("Trained in the Lab".into(), model)));
        }
        self.running = self.done() < self.rows.len();
    }
}

impl State {
    pub fn setup(&self) -> &Setup {
        if let Page::Lab(setup) = &self.link.page { setup } else { &self.lab.last }
    }

    /// The results, unless the user has chosen something else since.
    pub fn results(&self) -> Option<&Rc<Results>> {
        self.lab.results.as_ref().filter(|results| results.setup == *self.setup())
    }

    pub(super) fn set_up(&mut self, setup: Setup) {
        self.lab.results.take_if(|results| results.running && results.setup != setup);
        (self.lab.last, self.link.page) = (setup.clone(), Page::Lab(setup));
    }

    pub(super) fn open_in_lab(&mut self, mut files: Vec<(String, Arc<str>)>) {
        files.arrange();
        (self.lab.files, self.lab.results) = (files.into(), None);
        self.set_up(Setup { source: Source::Files, ..self.setup().clone() });
    }

    pub(super) fn experiment(&mut self, action: Trial) {
        let current = self.lab.results.as_ref().filter(|results| results.running).map(|results| results.id);
        match (action, self.lab.results.as_mut().map(Rc::make_mut)) {
            (Trial::SetUp(setup), _) => self.set_up(*setup),
            (Trial::Type(text), _) => self.lab.draft = text,
            (Trial::Run, _) if self.lab.draft.is_none() => self.run_experiment(),
            (Trial::Cancel, Some(results)) => results.running = false,
            (Trial::Measured(id, measured), Some(results)) if current == Some(id) => results.take(*measured),
            (Trial::Failed(id, cause), Some(results)) if current == Some(id) => {
                (results.running, results.failure) = (false, Some(cause));
            }
            (Trial::Watch(sentence), Some(results)) => {
                let (mut strategies, (grammar, own)) =
                    (results.setup.plan.worth_watching(), results.grammar.clone());
                let job = Job {
                    grammar,
                    sentence,
                    strategy: strategies.remove(0),
                    rivals: strategies,
                    ..Link::default().job
                };
                self.show(Link { job, own, scale: self.link.scale, ..Link::default() });
            }
            _ => {}
        }
    }

    fn run_experiment(&mut self) {
        let setup = self.setup().clone();
        let grammar = if setup.source == Source::BuiltIn {
            ("english".into(), None)
        } else {
            (self.link.job.grammar.clone(), self.link.own.clone())
        };
        let (failure, summary, rows) = Default::default();
        self.lab.runs += 1;
        self.lab.results = Some(Rc::new(Results {
            id: self.lab.runs,
            setup,
            grammar,
            files: self.lab.files.clone(),
            running: true,
            failure,
            summary,
            rows,
        }));
    }
}
