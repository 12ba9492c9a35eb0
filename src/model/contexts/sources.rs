//! Where a grammar's sections come from, and the models that are made of them on first use.

use std::sync::{Arc, OnceLock};

use super::section::Tables;
use super::{Counter, Dependencies, Expansions, Heads, Predictions, Section, Topic};
use crate::grammar::{Pcfg, Prefixes};
use crate::model::sample::samples;

#[derive(Clone, Debug)]
pub enum Source {
    Read(Arc<Tables>),
    /// A section's JSON, compiled into the program.
    Embedded(&'static str),
}

/// Without a source, a section is counted in a sample of the grammar's own trees.
#[derive(Debug, Default)]
pub struct Contexts {
    sources: [OnceLock<Source>; Topic::ALL.len()],
    predictions: OnceLock<Arc<Predictions>>,
    expansions: OnceLock<Arc<Expansions>>,
    heads: OnceLock<Arc<Heads>>,
    dependencies: OnceLock<Arc<Dependencies>>,
}

impl Source {
    pub fn of(section: &Section, topic: Topic) -> Result<Self, String> {
        Ok(Self::Read(section.read(topic)?.into()))
    }

    pub fn read(json: &str, topic: Topic) -> Result<Self, String> {
        Self::of(&serde_json::from_str(json).map_err(|error| error.to_string())?, topic)
    }
}

impl Contexts {
    /// The same sources, for a grammar with other weights.
    #[must_use]
    pub fn unopened(&self) -> Self {
        Self { sources: self.sources.clone(), ..Self::default() }
    }

    pub fn has(&self, topic: Topic) -> bool {
        self.sources[topic as usize].get().is_some()
    }

    /// It must come before the section's first use.
    pub fn supply(&self, topic: Topic, source: Source) {
        self.sources[topic as usize].get_or_init(|| source);
    }

    fn tables(&self, topic: Topic, pcfg: &Pcfg) -> Arc<Tables> {
        let section = match self.sources[topic as usize].get() {
            Some(Source::Read(tables)) => return tables.clone(),
            Some(Source::Embedded(json)) => {
                serde_json::from_str(json).expect("a test reads every built-in section")
            }
            None => {
                let mut counter = Counter::new(topic);
                samples(pcfg).for_each(|sample| counter.add(&sample, &pcfg.symbols));
                counter.finish()
            }
        };
        Section::read(&section, topic).expect("the trainer wrote it").into()
    }

    pub fn predictions(&self, pcfg: &Pcfg) -> Arc<Predictions> {
        self.predictions
            .get_or_init(|| Predictions::new(self.tables(Topic::Picky, pcfg), pcfg).into())
            .clone()
    }

    pub fn expansions(&self, pcfg: &Pcfg, prefixes: &Prefixes) -> Arc<Expansions> {
        let make = || Expansions::new(self.tables(Topic::Beam, pcfg), pcfg, prefixes).into();
        self.expansions.get_or_init(make).clone()
    }

    pub fn dependencies(&self, pcfg: &Pcfg) -> Arc<Dependencies> {
        let make = || Dependencies::new(self.tables(Topic::Lexicalised, pcfg), &pcfg.symbols).into();
        self.dependencies.get_or_init(make).clone()
    }

    pub fn heads(&self, pcfg: &Pcfg) -> Arc<Heads> {
        self.heads.get_or_init(|| Heads::new(self.tables(Topic::TwoStage, pcfg), pcfg).into()).clone()
    }
}
