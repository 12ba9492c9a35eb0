//! What the Lab's actions do.

use std::rc::Rc;
use std::sync::Arc;

use chartwalk::eval::experiment::Experiment;
use chartwalk::sort::Sort;
use chartwalk::treebank::is_treebank;
use chartwalk::worker::SearchSpec;

use super::state::{LabAction, Results};
use crate::link::{Link, Own, Page, Setup, Source};
use crate::state::State;

const KEPT_RESULTS: usize = 20;

impl State {
    pub fn setup(&self) -> &Setup {
        if let Page::Lab(setup) = &self.link.page { setup } else { &self.lab.last }
    }

    /// The grammar that the choices on show would use. `None` if they train one.
    fn lab_grammar(&self) -> Option<(String, Option<Own>)> {
        match self.setup() {
            Setup { source: Source::BuiltIn, plan, .. } => {
                Some((plan.experiment.usual_grammar().into(), None))
            }
            Setup { source: Source::Files | Source::Site, whole: false, .. } => None,
            _ => Some((self.link.spec.grammar.clone(), self.link.own.clone())),
        }
    }

    /// The results of exactly the choices on show.
    pub fn results(&self) -> Option<&Rc<Results>> {
        let chosen = self.lab_grammar().unwrap_or_default().0;
        self.lab.results.iter().rfind(|results| {
            let has_files =
                results.setup.source != Source::Files || Rc::ptr_eq(&results.files, &self.lab.files);
            results.setup == *self.setup() && results.chosen == chosen && has_files
        })
    }

    /// Whether the box of strategies keeps the experiment on show from running.
    pub fn has_faulty_strategies(&self) -> bool {
        self.lab.draft.is_some() && self.setup().plan.experiment == Experiment::Free
    }

    pub fn set_up(&mut self, setup: Setup) {
        (self.lab.last, self.link.page) = (setup.clone(), Page::Lab(setup));
    }

    pub fn open_in_lab(&mut self, mut files: Vec<(String, Arc<str>)>, mut remarks: Vec<String>) {
        let is_plain = !files.iter().any(|file| is_treebank(&file.1));
        if is_plain && self.setup().plan.experiment != Experiment::Free {
            let advice = "“Your own experiment” takes plain sentences, and the Grammar page takes a grammar.";
            remarks.extend(files.drain(..).take(1).map(|file| format!("{} has no trees. {advice}", file.0)));
        }
        self.notice = (!remarks.is_empty()).then(|| remarks[..remarks.len().min(5)].join(" "));
        if !files.is_empty() {
            files.arrange();
            self.lab.files = files.into();
            self.set_up(Setup {
                source: Source::Files,
                whole: is_plain || self.setup().whole,
                ..self.setup().clone()
            });
        }
    }

    pub fn experiment(&mut self, action: LabAction) {
        let (current, shown) = (self.lab.running().map(|results| results.id), self.results().cloned());
        let can_run = current.is_none() && !self.has_faulty_strategies();
        match (action, self.lab.results.last_mut().map(Rc::make_mut)) {
            (LabAction::SetUp(setup), _) => self.set_up(*setup),
            (LabAction::Type(text), _) => self.lab.draft = text,
            (LabAction::Run, _) if can_run => self.run_experiment(),
            (LabAction::ShowRunning, Some(results)) => {
                let Results { setup, chosen, grammar, files, .. } = results.clone();
                self.lab.files = files;
                self.set_up(setup);
                if self.lab_grammar().is_some_and(|now| now.0 != chosen) {
                    self.use_grammar(chosen);
                    self.link.own = grammar.1;
                }
            }
            (LabAction::Cancel, Some(results)) => results.running = false,
            (LabAction::Measured(id, measured), Some(results)) if current == Some(id) => {
                results.take(*measured);
            }
            (LabAction::Failed(id, cause), Some(results)) if current == Some(id) => {
                (results.running, results.failure) = (false, Some(cause));
            }
            (LabAction::Watch(sentence), _) => {
                let Some(results) = shown else { return };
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
        let names: Vec<&str> = self.lab.files.iter().map(|file| file.0.as_str()).collect();
        let corpus = match setup.source {
            Source::BuiltIn => "the built-in sentences, which are model-labelled".into(),
            Source::Sampled => "trees sampled from the grammar".into(),
            Source::Site => "this site’s treebank".into(),
            Source::Files if names.len() > 3 => format!("{} and {} more files", names[0], names.len() - 1),
            Source::Files => names.join(", "),
        };
        let setting = match (self.lab_grammar(), setup.source) {
            (None, _) => {
                format!("Corpus: every tenth tree of {corpus}. Grammar: trained on the other nine tenths.")
            }
            (Some((name, _)), Source::BuiltIn) => format!("Corpus: {corpus}. Grammar: {name}."),
            _ => format!("Corpus: {corpus}. Grammar: {}.", self.grammar_title()),
        };
        let chosen = self.lab_grammar().unwrap_or_default().0;
        let grammar = self.lab_grammar().unwrap_or((self.link.spec.grammar.clone(), self.link.own.clone()));
        self.lab.runs += 1;
        let (id, files) = (self.lab.runs, self.lab.files.clone());
        self.lab.results.drain(..self.lab.results.len().saturating_sub(KEPT_RESULTS - 1));
        self.lab.results.push(Rc::new(Results {
            id,
            setup,
            grammar,
            chosen,
            setting,
            files,
            running: true,
            ..Results::default()
        }));
    }
}
