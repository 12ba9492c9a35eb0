//! The experiment that is running or has run, and what can happen to it.

use std::rc::Rc;
use std::sync::Arc;

use chartwalk::eval::experiment::{Row, Sheet, Summary};
use chartwalk::worker::Measured;

use crate::link::{Own, Setup};

pub type Files = Rc<[(String, Arc<str>)]>;

#[derive(Clone, Default)]
pub struct Lab {
    /// What the user last chose, for coming back from another page.
    pub last: Setup,
    pub files: Files,
    /// The box of the free experiment, while it holds something that is not a list of strategies.
    pub draft: Option<String>,
    /// The latest is the last, and only that one can be running.
    pub results: Vec<Rc<Results>>,
    pub runs: u32,
}

impl Lab {
    pub fn running(&self) -> Option<&Rc<Results>> {
        self.results.last().filter(|results| results.running)
    }
}

#[derive(Clone, Default)]
pub struct Results {
    /// Tells one run from the next.
    pub id: u32,
    pub setup: Setup,
    /// The grammar as a spec names it, with its text if it is the user's own.
    pub grammar: (String, Option<Own>),
    /// The name of the grammar that was chosen, which stays when a trained one takes its place above.
    pub chosen: String,
    /// The corpus and the grammar, in words.
    pub setting: String,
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

    pub fn take(&mut self, Measured { unit, summary, row, model }: Measured) {
        self.rows.resize(summary.units, None);
        self.summary = summary;
        self.rows.get_mut(unit).into_iter().for_each(|slot| *slot = row.clone().map(Rc::new));
        if let Some(model) = model {
            self.grammar = (Own::name_of(&model), Some(Own::new("Trained in the Lab".into(), model)));
        }
        self.running = self.done() < self.rows.len();
    }
}

/// Something done in the Lab. A number is that of a run.
#[derive(Clone, Debug)]
pub enum LabAction {
    SetUp(Box<Setup>),
    /// What the box of strategies holds, if it cannot be read.
    Type(Option<String>),
    Run,
    Cancel,
    /// Goes back to the choices of the experiment that is running.
    ShowRunning,
    Measured(u32, Box<Measured>),
    Failed(u32, String),
    /// Opens a sentence in Explore or Compare.
    Watch(String),
}
