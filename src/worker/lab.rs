//! A worker's part in an experiment of the Lab: it measures one unit for each request.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::eval::experiment::{Clock, Corpus, Experiment, Plan, PreparedPlan, Row, Summary};
use crate::text::counted;
use crate::treebank::is_treebank;
use crate::{Grammar, Severity, read_treebank};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LabQuery {
    pub unit: usize,
    /// Only in a worker's first request. A worker serves one experiment.
    pub setup: Option<(Plan, Trees)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Trees {
    /// From the spec's grammar.
    Sampled,
    /// Files by name, for the spec's grammar to parse.
    Given(Vec<(String, Arc<str>)>),
    /// Files of which nine tenths train a grammar to parse the rest.
    Split(Vec<(String, Arc<str>)>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Measured {
    pub unit: usize,
    pub summary: Summary,
    /// `None` if there is no such unit.
    pub row: Option<Row>,
    /// With unit 0, the model that was trained, so that the page can open the sentences with it.
    pub model: Option<Arc<str>>,
}

pub struct LabExperiment {
    prepared: PreparedPlan,
    model: Option<Arc<str>>,
}

impl LabExperiment {
    /// `grammar` is not asked for if the trees are to train one.
    pub fn new<E: From<String>>(
        plan: &Plan,
        trees: &Trees,
        grammar: impl FnOnce() -> Result<Grammar, E>,
    ) -> Result<Self, E> {
        let (mut read, mut faults, mut remarks) = (Vec::new(), Vec::new(), Vec::new());
        if let Trees::Given(files) | Trees::Split(files) = trees {
            let mut said = Vec::new();
            for (file, reading) in files.iter().map(|(_, text)| read_treebank(text)).enumerate() {
                for each in reading.diagnostics {
                    if each.severity == Severity::Error {
                        faults.push(format!("{}, line {}: {}", files[file].0, each.line, each.message));
                    } else {
                        said.push((file, each));
                    }
                }
                read.extend(reading.value.into_iter().flatten());
            }
            remarks = super::training::worded(files, said);
        }
        let is_plain = matches!(trees, Trees::Given(files) | Trees::Split(files) if !files.iter().any(|file| is_treebank(&file.1)));
        if is_plain {
            faults.clear();
            remarks.clear();
        }
        if let Some(fault) = faults.first().filter(|_| read.is_empty()) {
            return Err(fault.clone().into());
        }
        let (grammar, corpus, model) = match trees {
            Trees::Sampled => {
                grammar().map(|grammar| (grammar.clone(), Corpus::sampled(&grammar, plan.seed), None))?
            }
            Trees::Given(files) if is_plain && plan.experiment == Experiment::Free => {
                let grammar = grammar()?;
                let corpus =
                    Corpus::of_sentences(&grammar, files.iter().map(|(name, text)| (&**name, &**text)))?;
                (grammar, corpus, None)
            }
            _ if is_plain => {
                return Err(String::from("there are no trees in these files. For plain sentences, choose “Your own experiment”, and parse all of it with a grammar").into());
            }
            Trees::Given(_) => (grammar()?, Corpus::of(read), None),
            Trees::Split(_) => {
                let corpus = Corpus::split(read);
                let model = corpus.model(plan)?;
                let grammar = Grammar::read(&model).into_result().map_err(|error| error.message)?;
                (grammar, corpus, Some(model.into()))
            }
        };
        let mut prepared = PreparedPlan::new(plan, &grammar, &corpus)?;
        let left_out = faults.first().map(|first| {
            format!("Left out: {}. The first is in {first}.", counted(faults.len(), "malformed tree"))
        });
        prepared.summary.notes.extend(left_out.into_iter().chain(remarks));
        Ok(Self { prepared, model })
    }

    pub fn measure(&self, unit: usize, clock: Clock<'_>) -> Measured {
        let model = self.model.clone().filter(|_| unit == 0);
        let row = self.prepared.measure(unit, clock);
        Measured { unit, summary: self.prepared.summary.clone(), row, model }
    }
}
