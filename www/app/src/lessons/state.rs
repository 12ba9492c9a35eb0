//! The lessons that have been fetched, and what can happen to them.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use chartwalk::sort::Sort;
use chartwalk::worker::Value;

use crate::backup::Progress;
use crate::lesson::{Claim, Fact, Lesson, Part, Path};
use crate::link::Field;

#[derive(Clone)]
pub enum Loaded<T> {
    Ready(Rc<T>),
    Missing,
    /// Each fault with its line.
    Faulty(Vec<(usize, String)>),
}

#[derive(Clone, Default)]
pub struct Course {
    /// The names of the lessons, in order.
    pub list: Option<Loaded<Vec<String>>>,
    pub lessons: BTreeMap<String, Loaded<Lesson>>,
    pub progress: BTreeMap<String, Progress>,
    /// The lessons whose progress has come from a backup, and has to be saved.
    pub restored: BTreeSet<String>,
    pub unsaved: bool,
    /// `None` for one that the engine could not work out.
    pub facts: Vec<(Fact, Option<Value>)>,
    /// In the part on show: the answer chosen, the number that is being typed and the last that was checked, and whether the task has been done.
    pub answer: Option<usize>,
    pub typed: String,
    pub checked: Option<String>,
    pub task_done: bool,
}

impl Course {
    pub fn names(&self) -> &[String] {
        if let Some(Loaded::Ready(names)) = &self.list { names } else { &[] }
    }

    pub fn path(&self, name: &str) -> Path {
        self.lesson(name).map(|lesson| lesson.path).unwrap_or_default()
    }

    /// The lessons as they are listed, whatever their order in the file. The course and the further reading have numbers.
    pub fn in_order(&self) -> Vec<(Option<usize>, &str)> {
        let mut names: Vec<&str> = self.names().iter().map(String::as_str).collect();
        names.arrange_by_key(|name| self.path(name));
        let before = names.iter().filter(|name| self.path(name) == Path::Before).count();
        let number = |place: usize| place.checked_sub(before).map(|place| place + 1);
        names.into_iter().enumerate().map(|(place, name)| (number(place), name)).collect()
    }

    pub fn lesson(&self, name: &str) -> Option<&Rc<Lesson>> {
        if let Loaded::Ready(lesson) = self.lessons.get(name)? { Some(lesson) } else { None }
    }

    /// `None` until the engine has been asked.
    #[expect(clippy::option_option, reason = "not asked yet, failed, or known")]
    pub fn fact(&self, fact: &Fact) -> Option<Option<Value>> {
        self.facts.iter().find(|known| known.0 == *fact).map(|known| known.1)
    }

    pub fn is_done(&self, lesson: &str, part: &Part) -> bool {
        self.progress.get(lesson).is_some_and(|progress| progress.done.contains(&part.title))
    }

    /// `None` until the engine has answered.
    pub fn holds(&self, claim: &Claim) -> Option<bool> {
        claim.holds(|fact| self.fact(fact)?)
    }

    pub fn retry(&mut self) {
        self.list.take_if(|list| matches!(list, Loaded::Missing));
        self.lessons.retain(|_, lesson| matches!(lesson, Loaded::Ready(_)));
        self.facts.retain(|fact| fact.1.is_some());
    }
}

#[derive(Clone, Debug)]
pub enum LessonAction {
    /// The list of lessons has arrived, or has not. With it comes the progress in the retired ones.
    Listed(Option<String>, BTreeMap<String, Progress>),
    /// So has a lesson's file, by its name, with what the browser has kept of it.
    Fetched(String, Option<Rc<[u8]>>, Progress),
    /// Changes these fields of the scene.
    Change(Vec<Field>),
    Restore,
    Answer(usize),
    Type(String),
    Check,
    Forget,
    /// The browser would not keep the progress.
    Unsaved,
}
