//! What the Lab's actions do.

use std::rc::Rc;
use std::sync::Arc;

use chartwalk::sort::Sort;
use chartwalk::worker::SearchSpec;

use super::state::{LabAction, Results};
use crate::link::{Link, Page, Setup, Source};
use crate::state::State;

impl State {
    pub fn setup(&self) -> &Setup {
        if let Page::Lab(setup) = &self.link.page { setup } else { &self.lab.last }
    }

    /// The results, unless the user has chosen something else since.
    pub fn results(&self) -> Option<&Rc<Results>> {
        self.lab.results.as_ref().filter(|results| results.setup == *self.setup())
    }

    pub fn set_up(&mut self, setup: Setup) {
        self.lab.results.take_if(|results| results.running && results.setup != setup);
        (self.lab.last, self.link.page) = (setup.clone(), Page::Lab(setup));
    }

    pub fn open_in_lab(&mut self, mut files: Vec<(String, Arc<str>)>) {
        files.arrange();
        (self.lab.files, self.lab.results) = (files.into(), None);
        self.set_up(Setup { source: Source::Files, ..self.setup().clone() });
    }

    pub fn experiment(&mut self, action: LabAction) {
        let current = self.lab.results.as_ref().filter(|results| results.running).map(|results| results.id);
        match (action, self.lab.results.as_mut().map(Rc::make_mut)) {
            (LabAction::SetUp(setup), _) => self.set_up(*setup),
            (LabAction::Type(text), _) => self.lab.draft = text,
            (LabAction::Run, _) if self.lab.draft.is_none() => self.run_experiment(),
            (LabAction::Cancel, Some(results)) => results.running = false,
            (LabAction::Measured(id, measured), Some(results)) if current == Some(id) => {
                results.take(*measured);
            }
            (LabAction::Failed(id, cause), Some(results)) if current == Some(id) => {
                (results.running, results.failure) = (false, Some(cause));
            }
            (LabAction::Watch(sentence), Some(results)) => {
                let (grammar, own) = results.grammar.clone();
                let mut rivals = results.setup.plan.worth_watching();
                let strategy = rivals.remove(0);
                let spec = SearchSpec { grammar, sentence, strategy, rivals, ..Link::default().spec };
                self.show(Link { spec, own, scale: self.link.scale, ..Link::default() });
            }
            _ => {}
        }
    }

    fn run_experiment(&mut self) {
        let setup = self.setup().clone();
        let grammar = if setup.source == Source::BuiltIn {
            (setup.plan.experiment.usual_grammar().into(), None)
        } else {
            (self.link.spec.grammar.clone(), self.link.own.clone())
        };
        self.lab.runs += 1;
        self.lab.results = Some(Rc::new(Results {
            id: self.lab.runs,
            setup,
            grammar,
            files: self.lab.files.clone(),
            running: true,
            ..Results::default()
        }));
    }
}
