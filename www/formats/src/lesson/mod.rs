//! Lessons: Markdown files whose parts drive the live views. `docs/lessons.md` describes the format.

mod blocks;
mod markdown;
pub mod moved;
mod read;
mod work;

use std::cmp::Ordering;

use chartwalk::scene::{Line, Name};
use chartwalk::worker::{Measure, SearchSpec, Value};

use crate::link::{Field, Link};

pub use read::read;

/// The lesson that the first screen leads to.
pub const FIRST: &str = "trees";

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lesson {
    pub title: String,
    pub summary: Vec<Block>,
    pub path: Path,
    /// There is at least one.
    pub parts: Vec<Part>,
}

/// Where a lesson stands. They are listed in this order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Path {
    /// An optional way into the course.
    Before,
    #[default]
    Course,
    Further,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Part {
    /// No two in a lesson are the same, because progress is kept by them.
    pub title: String,
    pub scene: Link,
    /// What is shown beside the scene's view. `None` is all that the page has.
    pub panels: Option<Vec<Panel>>,
    pub body: Vec<Block>,
    /// What the text and the task point at.
    pub pointers: Vec<Pointer>,
    pub task: Option<Task>,
    pub question: Option<Question>,
    pub claims: Vec<Claim>,
    /// All that the text and the claims ask of the engine.
    pub facts: Vec<Fact>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Panel {
    Agenda,
    Algorithm,
    Inspector,
    Narration,
    /// Back and Pop.
    Steps,
    /// Play, End and the slider.
    Timeline,
    /// Those of the grammar, the sentence and the strategy, with its badge.
    Menus,
    Formula,
    /// On the cards of a race.
    Events,
    /// The way through every parse, in the Tree view.
    Readings,
    /// The box for the reader's own estimates.
    Table,
    Audit,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pointer {
    Item(Name),
    Line(Line),
    /// A term of a priority, by its name.
    Term(String),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Block {
    Paragraph(Vec<Inline>),
    List { numbered: bool, items: Vec<Vec<Block>> },
    Quote(Vec<Block>),
    Code(String),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Inline {
    Text(String),
    Code(String),
    Strong(Vec<Inline>),
    Emphasis(Vec<Inline>),
    Fact(Box<Fact>),
    Link(String, Vec<Inline>),
    /// Text that is marked as what it points at is.
    Pointing(Vec<Inline>),
    /// A button that changes the scene.
    Change(Vec<Field>, Vec<Inline>),
}

/// A number that the engine works out.
#[derive(Clone, Debug, PartialEq)]
pub struct Fact {
    pub spec: SearchSpec,
    pub measure: Measure,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Task {
    pub instruction: Vec<Block>,
    /// Shown once all the goals are met.
    pub feedback: Vec<Block>,
    /// What the scene must have.
    pub fields: Vec<Field>,
    /// The number of right predictions.
    pub guesses: usize,
    /// Whether a search on show must return a parse that is not the best.
    pub worse_parse: bool,
    /// What must hold of the user's own search when it ends.
    pub goals: Vec<Claim>,
    /// Shown when it has ended and they do not.
    pub advice: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    pub text: Vec<Inline>,
    pub asked: Asked,
    /// Shown after any attempt at a number or an item.
    pub working: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Asked {
    Choice(Vec<Answer>),
    Number(Box<Fact>),
    /// One of which all these hold.
    Item(Vec<Claim>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Answer {
    pub right: bool,
    pub text: Vec<Inline>,
    pub feedback: Vec<Block>,
}

/// Something that the text says of the searches, in a form that can be checked.
#[derive(Clone, Debug, PartialEq)]
pub struct Claim {
    pub text: String,
    pub left: Fact,
    pub relation: Ordering,
    pub right: Operand,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Operand {
    Fact(Box<Fact>),
    Given(Value),
}

impl Question {
    /// What has no value, or is `no`, if the question cannot be answered. `None` for a choice, and until `value` knows what it needs.
    pub fn witness(&self, value: impl Fn(&Fact) -> Option<Value>) -> Option<Fact> {
        let claims = match &self.asked {
            Asked::Choice(_) => return None,
            Asked::Number(fact) => return Some(Fact::clone(fact)),
            Asked::Item(claims) => claims,
        };
        // Claims about another search than the first one's are left out, which can only let a question pass.
        let spec = claims.first()?.left.spec.clone();
        let mut conditions = Vec::new();
        for claim in claims.iter().filter(|claim| claim.left.spec == spec) {
            if let Measure::Item(measure, _) = claim.left.measure {
                conditions.push((measure, claim.relation as i8, claim.right.value(&value)?));
            }
        }
        Some(Fact { spec, measure: Measure::SomeItem(conditions) })
    }

    /// Whether it is known that nobody can answer it.
    pub fn is_hopeless(&self, value: impl Fn(&Fact) -> Option<Value>) -> bool {
        match self.witness(&value).and_then(|fact| value(&fact)) {
            Some(Value::Truth(truth)) => !truth || matches!(self.asked, Asked::Number(_)),
            found => found == Some(Value::None),
        }
    }
}

impl Operand {
    fn value(&self, value: impl Fn(&Fact) -> Option<Value>) -> Option<Value> {
        match self {
            Self::Fact(fact) => value(fact),
            Self::Given(given) => Some(*given),
        }
    }
}

impl Claim {
    /// The same claim with this item on its left side.
    #[must_use]
    pub fn about(&self, item: &Name) -> Self {
        let mut claim = self.clone();
        if let Measure::Item(_, name) = &mut claim.left.measure {
            name.clone_from(item);
        }
        claim
    }

    /// The same claim with this search on its left side.
    #[must_use]
    pub fn of(&self, spec: &SearchSpec) -> Self {
        Self { left: Fact { spec: spec.clone(), ..self.left.clone() }, ..self.clone() }
    }

    /// `None` until `value` knows both sides.
    pub fn holds(&self, value: impl Fn(&Fact) -> Option<Value>) -> Option<bool> {
        Some(value(&self.left)?.compare(self.right.value(&value)?) == Some(self.relation))
    }
}

/// Whether it can be the name of a lesson, and so of a file beside the others.
pub fn is_name(name: &str) -> bool {
    (1..=80).contains(&name.len())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_'))
}

#[cfg(test)]
mod tests;
