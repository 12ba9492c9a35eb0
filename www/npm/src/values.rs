//! The objects that the package returns. Their fields are stable, and the page's own are not.

use chartwalk::draw::Scale;
use chartwalk::scene::{self, Chip, Fate, Span, Standing};
use chartwalk::{Entry, Status};
use serde::Serialize;

#[derive(Serialize)]
pub struct Pop {
    step: usize,
    label: String,
    start: usize,
    end: usize,
    inside: f64,
    priority: f64,
}

#[derive(Serialize)]
pub struct Outcome {
    status: Status,
    tree: Option<String>,
    log_prob: Option<f64>,
    exact: bool,
    pops: u64,
    pushes: u64,
    edges: u64,
    events: u64,
    estimate_events: u64,
    tree_log_prob: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
}

#[derive(Serialize)]
pub struct Parse {
    tree: String,
    log_prob: f64,
    share: Option<f64>,
}

#[derive(Serialize)]
struct Item {
    label: String,
    start: usize,
    end: usize,
    standing: &'static str,
}

#[derive(Serialize)]
struct Cell {
    start: usize,
    end: usize,
    pops: usize,
    items: Vec<Built>,
}

#[derive(Serialize)]
struct Built {
    item: Item,
    inside: f64,
}

#[derive(Serialize)]
struct Waiting {
    item: Item,
    priority: f64,
}

#[derive(Serialize)]
struct Hyperedge {
    head: Item,
    tails: Vec<Item>,
    best: bool,
}

#[derive(Serialize)]
pub struct Scene {
    step: usize,
    events: usize,
    estimate_events: usize,
    whole: bool,
    narration: String,
    words: Vec<String>,
    cells: Vec<Cell>,
    waiting: usize,
    agenda: Vec<Waiting>,
    hyperedges: Vec<Hyperedge>,
}

impl Pop {
    pub fn new(step: usize, Entry { label, start, end, inside, priority, .. }: Entry) -> Self {
        Self { step, label, start, end, inside, priority }
    }
}

impl From<chartwalk::Outcome> for Outcome {
    fn from(outcome: chartwalk::Outcome) -> Self {
        Self {
            status: outcome.status,
            tree: outcome.tree.map(|tree| tree.to_string()),
            log_prob: outcome.log_prob,
            exact: outcome.exact,
            pops: outcome.pops,
            pushes: outcome.pushes,
            edges: outcome.edges,
            events: outcome.events,
            estimate_events: outcome.estimate_events,
            tree_log_prob: outcome.tree_log_prob,
            reason: outcome.reason,
        }
    }
}

impl From<chartwalk::Parse> for Parse {
    fn from(chartwalk::Parse { tree, log_prob, share, .. }: chartwalk::Parse) -> Self {
        Self { tree: tree.to_string(), log_prob, share }
    }
}

impl From<&Chip> for Item {
    fn from(Chip { label, item, standing, .. }: &Chip) -> Self {
        Self { label: label.clone(), start: item.start(), end: item.end(), standing: standing.class() }
    }
}

impl From<&scene::Cell> for Cell {
    fn from(cell: &scene::Cell) -> Self {
        let built = cell.entries.iter().filter(|entry| entry.0.standing != Standing::Unbuilt);
        let items = built.map(|(chip, inside)| Built { item: chip.into(), inside: *inside }).collect();
        Self { start: cell.start, end: cell.end, pops: cell.pops, items }
    }
}

fn hyperedges(scene::Graph { nodes, edges, .. }: &scene::Graph) -> Vec<Hyperedge> {
    let item = |item: &chartwalk::search::Item| {
        nodes.iter().find(|node| node.chip.item == *item).map(|node| Item::from(&node.chip))
    };
    let hyperedge = |edge: &scene::Edge| {
        let (head, tails) = (item(&edge.head)?, edge.tails.iter().map(item).collect::<Option<_>>()?);
        Some(Hyperedge { head, tails, best: edge.fate != Fate::Losing })
    };
    edges.iter().filter(|edge| edge.fate != Fate::Untried).filter_map(hyperedge).collect()
}

impl From<scene::Scene> for Scene {
    fn from(scene: scene::Scene) -> Self {
        let told = |span| match span {
            Span::Text(text) | Span::Strong(text) => text,
            Span::Chip(chip) => format!("{} {}", chip.label, chip.span()),
            Span::Score(score) => Scale::Log.write(score),
        };
        Self {
            hyperedges: scene.graph().map(hyperedges).unwrap_or_default(),
            step: scene.step,
            events: scene.events,
            estimate_events: scene.estimate_events,
            whole: scene.whole,
            narration: scene.narration.into_iter().map(told).collect(),
            words: scene.words.into_iter().map(|word| word.text).collect(),
            cells: scene.cells.iter().map(Cell::from).collect(),
            waiting: scene.agenda.waiting,
            agenda: scene
                .agenda
                .head
                .iter()
                .map(|row| Waiting { item: (&row.chip).into(), priority: row.priority })
                .collect(),
        }
    }
}
