//! What a search looks like after one pop. Its size does not grow with the search.

use serde::{Deserialize, Serialize};

use super::{
    Algorithm, Answer, Chip, Cutoff, Difference, Graph, Name, OtherScene, Pending, Posterior, Readings,
    Rules, Tries, Witnesses,
};
use crate::Status;
use crate::search::{Explanation, Item};
use crate::text::abridged;

/// Everything that the views show of one step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scene {
    pub step: usize,
    /// The events so far, and the part of them that the estimate took.
    pub events: usize,
    pub estimate_events: usize,
    /// How the search ended, if this is its last step.
    pub ending: Option<Status>,
    /// Whether every item is shown. Otherwise the chart is a summary, and the hypergraph has only what is popped.
    pub whole: bool,
    pub narration: Vec<Span>,
    pub words: Vec<Word>,
    /// Whether the terminals are tags, so that the words have to be written out as well.
    pub tagged: bool,
    /// The start symbol.
    pub goal: String,
    pub cells: Vec<Cell>,
    pub open_cell: Option<CellList>,
    pub agenda: Agenda,
    pub inspection: Option<Inspection>,
    /// The answer once there is one, and until then the largest finished pieces.
    pub forest: Vec<Branch>,
    /// The log probability of the answer under the grammar, as it is drawn: with the best kinds of its labels.
    pub score: Option<f64>,
    pub marking: Marking,
    /// What the parser has to report so far, each with its name.
    pub facts: Vec<(String, String)>,
    pub kind: SceneKind,
    pub detail: DetailView,
    /// These two are there if the query asks for them.
    pub answer: Option<Pending<Box<Answer>>>,
    pub rules: Option<Rules>,
    /// Whether something in it waits for the search or its check to end.
    pub unchecked: bool,
}

/// Which loop has made the step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum SceneKind {
    Search(Box<SearchScene>),
    Other(OtherScene),
}

/// What only the shared agenda loop has to show.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SearchScene {
    pub graph: Graph,
    /// Whether the estimate has parsed the sentence with a simpler grammar, and so has looked at every run of words.
    pub is_skimmed: bool,
    /// A lane of a race has none.
    pub algorithm: Option<Algorithm>,
    /// Only in a lexicalised search.
    pub links: Option<Links>,
    /// Only if the query asks for them.
    pub posteriors: Option<Pending<Vec<Posterior>>>,
    /// Under a figure of merit, the log probability of the parses in the chart.
    pub mass: Option<f64>,
    /// The next step at which a phrase is popped, as far as the search has come.
    pub next_phrase: Option<usize>,
}

/// The answer to the query's [`Detail`](super::Detail).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum DetailView {
    /// It asks for none, or for one that this strategy does not have.
    None,
    Witness(Pending<Witnesses>),
    Cutoff(Pending<Cutoff>),
    Table(super::Table),
    Tries(Tries),
    Readings(Pending<Readings>),
    Difference(Difference),
}

/// The dependencies of a forest.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Links {
    pub score: f64,
    /// The position of each head word, with that of a word that depends on it.
    pub arcs: Vec<(usize, usize)>,
}

/// A piece of the sentence that tells a step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Span {
    Text(String),
    Strong(String),
    Chip(Chip),
    Score(f64),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Word {
    pub text: String,
    /// The word's tag, or the word itself.
    pub terminal: Chip,
}

/// The items over one span, without the terminal.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cell {
    pub start: usize,
    pub end: usize,
    pub pops: usize,
    pub waiting: usize,
    /// Picky's predictions at the word.
    pub predicted: usize,
    /// Items with their inside scores. A whole scene has all that the cell can ever hold, so that
    /// none has to move; a summary has the one that matters most.
    pub entries: Vec<(Chip, f64)>,
}

/// The items of one cell with their inside scores: phrases first, then in the order of their pops.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CellList {
    pub start: usize,
    pub end: usize,
    pub entries: Vec<(Chip, f64)>,
    pub left_out: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Agenda {
    pub waiting: usize,
    pub head: Vec<Row>,
    pub rest: Option<Histogram>,
    /// Dotted rules that wait but are switched off.
    pub hidden: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub chip: Chip,
    /// Counted from 1, hidden items included.
    pub rank: usize,
    pub priority: f64,
    pub explanation: Explanation,
    /// Whether this step gave it a better score while it waited.
    pub raised: bool,
    /// What tells it from others with the same chip.
    pub note: Option<String>,
}

/// Counts of items in equal steps of priority, from `best` to `worst`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Histogram {
    pub best: f64,
    pub worst: f64,
    pub counts: Vec<usize>,
}

/// Why one item has its numbers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Inspection {
    pub chip: Chip,
    pub words: String,
    pub priority: f64,
    pub explanation: Explanation,
    pub inside: f64,
    /// β over all its derivations so far, where that is what the search uses.
    pub sum: Option<f64>,
    /// The rule of its best derivation with the rule's log probability. A terminal has none.
    pub rule: Option<(String, f64)>,
    /// In a lexicalised search, the dependency that the rule makes, with its score.
    pub link: Option<(String, f64)>,
    /// The children in that derivation, with their inside scores.
    pub children: Vec<(Chip, f64)>,
    pub pushed_at: usize,
    pub popped_at: Option<usize>,
}

/// A node of a forest. In a list of them, parents come before children.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Branch {
    pub chip: Chip,
    /// Without the parent that a trainer may have added to the chip's.
    pub label: String,
    pub depth: usize,
    pub note: Option<String>,
}

/// The hovered or selected item, to be marked in every view.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Marking {
    pub item: Option<Item>,
    /// The item and all that its best derivation is made of, sorted.
    pub derivation: Vec<Item>,
    /// The items that a lesson’s text points at.
    pub pointed: Vec<Item>,
    /// The words that the reader asks about.
    pub asked: Option<(usize, usize)>,
}

impl Scene {
    pub fn search(&self) -> Option<&SearchScene> {
        if let SceneKind::Search(search) = &self.kind { Some(search) } else { None }
    }

    pub fn other(&self) -> Option<&OtherScene> {
        if let SceneKind::Other(other) = &self.kind { Some(other) } else { None }
    }

    pub fn graph(&self) -> Option<&Graph> {
        Some(&self.search()?.graph)
    }

    pub fn links(&self) -> Option<&Links> {
        self.search()?.links.as_ref()
    }

    pub fn difference(&self) -> Option<&Difference> {
        if let DetailView::Difference(difference) = &self.detail { Some(difference) } else { None }
    }
    /// The answer's score under the strategy's own model: the grammar, and with heads the dependencies too.
    pub fn model_score(&self) -> Option<f64> {
        Some(self.score? + self.links().map_or(0.0, |links| links.score))
    }

    /// Whether the two have the same tree, whatever its heads.
    pub fn has_forest_of(&self, other: &Self) -> bool {
        self.forest.iter().map(Branch::place).eq(other.forest.iter().map(Branch::place))
    }

    /// The words of an item, with the middle left out if there are more than `most`.
    pub fn words_of(&self, item: Item, most: usize) -> String {
        let words: Vec<&str> =
            self.words[item.start()..item.end()].iter().map(|word| word.text.as_str()).collect();
        abridged(&words, most)
    }

    /// The name of a phrase that is a dot in the hypergraph.
    pub fn name_of_dot(&self, item: Item) -> Option<Name> {
        Some(Name::of(self.graph()?.field.label(item)?.to_owned(), item))
    }

    pub fn ready_answer(&self) -> Option<&Answer> {
        if let Some(Pending::Ready(answer)) = &self.answer { Some(answer) } else { None }
    }

    /// Whether some part that the query asked for is still being worked out.
    pub fn is_partial(&self) -> bool {
        use DetailView::{Cutoff, Readings, Witness};
        self.unchecked
            || self.answer.as_ref().is_some_and(Pending::is_busy)
            || self.ready_answer().is_some_and(Answer::is_partial)
            || self.rules.as_ref().is_some_and(|rules| rules.among.is_busy())
            || matches!(
                self.detail,
                Cutoff(Pending::Busy(_)) | Readings(Pending::Busy(_)) | Witness(Pending::Busy(_))
            )
            || self.search().is_some_and(|search| matches!(search.posteriors, Some(Pending::Busy(_))))
    }

    /// The posteriors, by cell and likeliest first, if they are to be shown and are ready.
    pub fn layer(&self) -> Option<&[Posterior]> {
        if let Some(Pending::Ready(layer)) = &self.search()?.posteriors { Some(layer) } else { None }
    }
}

impl Branch {
    /// All that a drawing shows of it.
    pub(super) fn place(&self) -> (&str, usize, usize) {
        (&self.label, self.chip.item.cell(), self.depth)
    }
}

impl Marking {
    pub fn includes(&self, item: Item) -> bool {
        self.derivation.binary_search(&item).is_ok()
    }

    /// The chip's classes: its standing, and how it is marked.
    pub fn classes(&self, chip: &Chip) -> String {
        let mark = match chip.item {
            item if self.item == Some(item) => " chosen",
            item if self.includes(item) => " marked",
            _ => "",
        };
        let pointed = if self.pointed.contains(&chip.item) { " pointed" } else { "" };
        format!("{}{mark}{pointed}", chip.standing.class())
    }

    pub fn covers_word(&self, position: usize) -> bool {
        self.item.is_some_and(|item| (item.start()..item.end()).contains(&position))
    }
}

/// A node of a treebank’s tree.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct GoldNode {
    pub label: String,
    pub depth: usize,
    pub span: (usize, usize),
    /// Under a tag.
    pub word: Option<String>,
}

impl From<&str> for Span {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}
