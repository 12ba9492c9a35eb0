//! What a search looks like after one pop. Its size does not grow with the search.

use serde::{Deserialize, Serialize};

use super::{Cutoff, Difference, OtherScene, Pending, Posterior, Tries, Witnesses};
use crate::Status;
use crate::search::{Explanation, Item};

/// Everything that the views show of one step.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[expect(clippy::struct_excessive_bools, reason = "they are unrelated facts, not the states of one thing")]
pub struct Scene {
    pub step: usize,
    /// How the search ended, if this is its last step.
    pub ending: Option<Status>,
    /// Whether every item is shown. Otherwise the chart and the hypergraph are summaries.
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
    pub graph: Graph,
    pub inspection: Option<Inspection>,
    /// The answer once there is one, and until then the largest finished pieces.
    pub forest: Vec<Branch>,
    /// The log probability of the answer.
    pub score: Option<f64>,
    pub marking: Marking,
    /// Whether the search has ended without ever building the selected item.
    pub lacks_selection: bool,
    /// These five are there only if the query asks for them.
    pub cutoff: Option<Pending<Cutoff>>,
    pub difference: Option<Difference>,
    pub witness: Option<Pending<Witnesses>>,
    pub tries: Option<Tries>,
    pub posteriors: Option<Pending<Vec<Posterior>>>,
    /// Under a figure of merit, the log probability of the parses in the chart.
    pub mass: Option<f64>,
    /// In a race, the chart and the answer of each strategy.
    pub lanes: Vec<Scene>,
    /// Whether something in it waits for the search or its check to end.
    pub unchecked: bool,
    /// In a lane of a race, the events so far.
    pub events: usize,
    /// In a race by events, the nearest steps before and after this one at which some strategy pops.
    pub neighbours: Option<(usize, usize)>,
    /// Where the step is not one of an agenda search. Then there is no graph.
    pub other: Option<OtherScene>,
    /// What the parser has to report so far, each with its name.
    pub facts: Vec<(String, String)>,
}

/// Where an item stands. Each value has one colour and one outline everywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Standing {
    Unbuilt,
    Waiting,
    Finished,
    JustPopped,
    InAnswer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kind {
    Terminal,
    Phrase,
    Dotted,
    /// One of Picky's incomplete edges, or an analysis of the beam parser.
    Edge,
    /// One of Picky's that has no child yet.
    Prediction,
}

/// An item as every view shows it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Chip {
    pub item: Item,
    pub label: String,
    pub kind: Kind,
    pub standing: Standing,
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

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// Other ways to build the focused item that are not drawn.
    pub more_rivals: usize,
    /// Other hyperedges that use the focused item and are not drawn.
    pub more_uses: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Node {
    pub chip: Chip,
    /// Its height among the nodes over the same words, which one-child rules stack up.
    pub level: usize,
    /// Whether it has a derivation that is not drawn.
    pub folded: bool,
    /// The share by which this step increased its summed β.
    pub gain: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Edge {
    pub head: Item,
    pub tails: Vec<Item>,
    pub fate: Fate,
    /// Whether this step's pop found it.
    pub fresh: bool,
    /// Whether this step sent an increase in β along it.
    pub carries: bool,
}

/// What became of a hyperedge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Fate {
    Untried,
    Losing,
    Best,
    InAnswer,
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
}

impl Standing {
    pub fn class(self) -> &'static str {
        match self {
            Self::Unbuilt => "unbuilt",
            Self::Waiting => "waiting",
            Self::Finished => "finished",
            Self::JustPopped => "popped",
            Self::InAnswer => "answer",
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Unbuilt => "not built",
            Self::Waiting => "waiting",
            Self::Finished => "finished",
            Self::JustPopped => "just popped",
            Self::InAnswer => "in the answer",
        }
    }
}

impl Chip {
    /// `2–7`
    pub fn span(&self) -> String {
        format!("{}–{}", self.item.start(), self.item.end())
    }

    /// The label, with all but the three children nearest a dotted rule's dot replaced by their number.
    pub fn brief(&self) -> String {
        let parts: Vec<&str> = self.label.split(' ').collect();
        if parts.len() <= 8 {
            return self.label.clone();
        }
        let dot = parts.iter().rposition(|part| *part == "•").unwrap_or(parts.len()).max(2);
        let (found, needed) = (&parts[2..dot], &parts[dot..]);
        let (earlier, later) = (found.len().saturating_sub(3), needed.len().saturating_sub(4));
        let count = |more: usize| (more > 0).then(|| format!("+{more}"));
        let (earlier_count, later_count) = (count(earlier), count(later));
        let (found, needed) =
            (found[earlier..].iter().copied(), needed[..needed.len() - later].iter().copied());
        let kept = parts[..2]
            .iter()
            .copied()
            .chain(earlier_count.as_deref())
            .chain(found)
            .chain(needed)
            .chain(later_count.as_deref());
        kept.collect::<Vec<_>>().join(" ")
    }

    /// The label, or of a rule only its left side: `VP•`, and for a prediction `VP?`.
    pub fn short(&self) -> String {
        match (self.kind, self.label.split_once(' ')) {
            (Kind::Prediction, Some((lhs, _))) => format!("{lhs}?"),
            (Kind::Dotted | Kind::Edge, Some((lhs, _))) => format!("{lhs}•"),
            _ => self.label.clone(),
        }
    }

    /// For a tooltip or a screen reader.
    pub fn describe(&self) -> String {
        format!("{} {}, {}", self.label, self.span(), self.standing.name())
    }
}

impl Scene {
    /// Whether some part that the query asked for is still being worked out.
    pub fn is_partial(&self) -> bool {
        self.unchecked
            || self.cutoff.as_ref().is_some_and(Pending::is_busy)
            || self.witness.as_ref().is_some_and(Pending::is_busy)
            || self.posteriors.as_ref().is_some_and(Pending::is_busy)
    }

    /// The posteriors, by cell and likeliest first, if they are to be shown and are ready.
    pub fn layer(&self) -> Option<&[Posterior]> {
        if let Some(Pending::Ready(layer)) = &self.posteriors { Some(layer) } else { None }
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
        format!("{}{mark}", chip.standing.class())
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
