//! A step of a parser that has a loop of its own, read from its log. It gives the same scene as a
//! [`SearchStep`](super::search_step::SearchStep), with the focused record's tree in place of a hypergraph.

mod beam;
mod chart;
mod picky;
mod recall;
mod rescore;

pub use beam::Heap;
pub use chart::WHOLE_RECORDS;
pub use recall::TableCell;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::agenda::{HEAD, histogram};
use super::search_step::{MOST_NODES, quote};
use super::{
    Agenda, Branch, CheckedAnswer, Chip, DetailView, Inspection, Kind, Marking, Query, Row, Scene, SceneKind,
    Span, Standing, Word,
};
use crate::parsers::{Ending, Family, Log, OtherParser, RecordId, log_probability};
use crate::search::{Constituent, Item};
use crate::sort::Sort;
use crate::text::grouped;
use crate::{Sentence, Status};

/// In a longer sentence, a tree is drawn without the words on each side of it.
const WORDS_AROUND: usize = 9;

/// What such a parser adds to a scene.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OtherScene {
    pub family: Family,
    /// What the scene's forest is.
    pub title: String,
    /// The title under which the most probable parse is to stand beside it, if it is to.
    pub rival: Option<String>,
    /// The beam's heaps and the decoders' table take the place of the chart.
    pub heaps: Vec<Heap>,
    pub table: Vec<TableCell>,
}

pub struct LoggedStep<'a> {
    sentence: &'a Sentence,
    other_parser: &'a OtherParser,
    log: &'a Log,
    query: &'a Query,
    check: Option<&'a CheckedAnswer>,
    /// In the log, whose steps come after those of any first stage.
    step: usize,
    first_stage: usize,
    ending: Option<&'a Ending>,
    popped: Option<RecordId>,
    /// For each item: whether a record of it has been popped, and the one that speaks for it.
    items: FxHashMap<Item, (bool, RecordId)>,
    in_answer: FxHashSet<Item>,
    selected: Option<Item>,
}

fn text(text: impl Into<String>) -> Span {
    Span::Text(text.into())
}

impl<'a> LoggedStep<'a> {
    pub fn new(
        sentence: &'a Sentence,
        other_parser: &'a OtherParser,
        (first_stage, step): (usize, usize),
        query: &'a Query,
        check: Option<&'a CheckedAnswer>,
    ) -> Self {
        let log = other_parser.log();
        let step = step.min(log.pops().len());
        let ending = if step == log.pops().len() { log.ending.as_ref() } else { None };
        let popped = log.popped_at(step);
        let answer = ending.filter(|ending| ending.status == Status::Parsed).and_then(|ending| ending.answer);
        let mut items: FxHashMap<Item, (bool, RecordId)> = FxHashMap::default();
        let claim = |id: RecordId| (Some(id) == popped, log[id].left_by(step).is_none(), log.place(id));
        for (id, record) in
            log.pushed_by(step).filter(|(_, record)| !record.is_cut || record.left_by(step).is_none())
        {
            let (is_popped, speaker) = items.entry(record.item).or_insert((false, id));
            *is_popped |= record.left_by(step).is_some();
            if claim(id) > claim(*speaker) {
                *speaker = id;
            }
        }
        let tree = answer.map(|answer| other_parser.steps().tree(answer)).unwrap_or_default();
        let in_answer = tree.iter().map(|node| node.item).collect();
        let mut logged = Self {
            sentence,
            other_parser,
            log,
            query,
            check,
            step,
            first_stage,
            ending,
            popped,
            items,
            in_answer,
            selected: None,
        };
        logged.selected = query.selected.as_ref().and_then(|name| {
            let here = logged.items.keys().copied().filter(|&item| name.covers(item));
            here.filter(|&item| logged.chip(item).name() == *name).min()
        });
        logged
    }

    fn standing(&self, item: Item) -> Standing {
        match self.items.get(&item) {
            _ if self.in_answer.contains(&item) => Standing::InAnswer,
            Some(&(_, id)) if Some(id) == self.popped => Standing::JustPopped,
            Some((false, _)) => Standing::Waiting,
            None if !self.sentence.grammar.trie().is_terminal(item.state) => Standing::Unbuilt,
            _ => Standing::Finished,
        }
    }

    fn is_symbol(&self, item: Item) -> bool {
        self.sentence.grammar.trie().symbol(item.state).is_some()
    }

    fn chip(&self, item: Item) -> Chip {
        match self.items.get(&item) {
            Some(&(_, id)) if !self.is_symbol(item) => {
                Chip { standing: self.standing(item), ..self.chip_of(id) }
            }
            _ => super::chip::chip(self.sentence, item, self.standing(item)),
        }
    }

    /// The chip of one record, whatever others have its item.
    fn chip_of(&self, id: RecordId) -> Chip {
        let record = &self.log[id];
        let standing = match record.left_by(self.step) {
            _ if record.pushed_at() > self.step => Standing::Unbuilt,
            None => Standing::Waiting,
            Some(_) if Some(id) == self.popped => Standing::JustPopped,
            Some(_) => Standing::Finished,
        };
        let kind = match self.other_parser {
            _ if self.is_symbol(record.item) => Kind::Phrase,
            OtherParser::Picky(picky) if picky.is_prediction(id) => Kind::Prediction,
            _ => Kind::Edge,
        };
        let is_english = super::chip::chip(self.sentence, self.sentence.goal(), standing).is_english;
        let label = self.other_parser.label(id, &self.sentence.grammar);
        Chip { item: record.item, label, found: None, head: None, is_english, kind, standing }
    }

    fn mention(&self, id: RecordId) -> Span {
        Span::Chip(self.chip_of(id))
    }

    pub fn popped_chip(&self) -> Option<Chip> {
        self.popped.map(|id| self.chip_of(id))
    }

    /// What has been popped so far, and the words, which never are.
    pub fn finished(&self) -> impl Iterator<Item = Item> {
        let words = (0..self.sentence.len()).map(|position| self.sentence.terminal_item(position));
        self.items.iter().filter(|(_, entry)| entry.0).map(|(&item, _)| item).chain(words)
    }

    fn just_pushed(&self) -> Vec<RecordId> {
        let pushed =
            self.log.pushed_by(self.step).rev().take_while(|(_, record)| record.pushed_at() == self.step);
        let mut pushed: Vec<RecordId> = pushed.map(|(id, _)| id).collect();
        pushed.arrange_by_key(|&id| std::cmp::Reverse(self.log.place(id)));
        pushed
    }

    /// The phase of the next pop, and whether this step has begun it.
    fn phase(&self) -> (&str, bool) {
        let phase = self.log.phases.iter().rfind(|phase| phase.0 <= self.step);
        phase.map_or(("", false), |phase| (&phase.1, phase.0 == self.step))
    }

    fn focus(&self) -> Option<RecordId> {
        let selected = self.selected.map(|item| self.items[&item].1);
        selected.or(self.ending.and_then(|ending| ending.answer)).or(self.popped)
    }

    /// A record's tree, where it has one by now.
    fn tree(&self, id: RecordId) -> Vec<Constituent> {
        let needs_pop = matches!(self.other_parser, OtherParser::Recall(_) | OtherParser::Rescorer(_));
        if needs_pop && self.log[id].left_by(self.step).is_none() {
            Vec::new()
        } else {
            self.other_parser.steps().tree(id)
        }
    }

    /// The focused record's tree, with the other words standing alone on each side.
    fn forest(&self) -> Vec<Branch> {
        let grammar = &self.sentence.grammar;
        let tree = self.focus().map(|id| self.tree(id)).unwrap_or_default();
        let start = tree.first().map_or(0, |top| top.item.start());
        let end = start + tree.iter().filter(|node| grammar.trie().is_terminal(node.item.state)).count();
        let notes = self.notes(&tree);
        let top = self.focus().map(|id| self.chip_of(id)).filter(|top| top.kind != Kind::Phrase);
        let branch = |(node, label): (Constituent, String)| {
            let chip = match self.standing(node.item) {
                _ if node.inside.is_nan() => super::chip::chip(self.sentence, node.item, Standing::Waiting),
                Standing::Unbuilt | Standing::Waiting if node.depth > 0 => {
                    Chip { standing: Standing::Finished, ..self.chip(node.item) }
                }
                _ => self.chip(node.item),
            };
            let label = top.as_ref().filter(|top| top.item == node.item).map_or(label, Chip::brief);
            Branch { chip, label, depth: node.depth, note: notes.get(&node.item).cloned() }
        };
        let word =
            |position| Constituent { item: self.sentence.terminal_item(position), inside: 0.0, depth: 0 };
        let has_room = tree.is_empty() || self.sentence.len() <= WORDS_AROUND;
        let around = if has_room { 0..self.sentence.len() } else { start..end };
        let nodes = (around.start..start)
            .map(word)
            .chain(tree.iter().copied().take(MOST_NODES))
            .chain((end..around.end).map(word));
        grammar.tree_nodes(nodes.collect()).into_iter().map(branch).collect()
    }

    /// What stands beside the nodes of a tree that is small enough to have room for it.
    fn notes(&self, tree: &[Constituent]) -> FxHashMap<Item, String> {
        match (self.other_parser, self.focus()) {
            _ if tree.len() >= 25 => FxHashMap::default(),
            (OtherParser::Recall(recall), Some(_)) => recall::notes(recall, tree),
            (OtherParser::Rescorer(rescorer), Some(id)) => self.head_words(rescorer, id),
            _ => FxHashMap::default(),
        }
    }

    /// Of the beam's heaps, only the one in use.
    fn agenda(&self) -> Agenda {
        let waiting = self.log.pushed_by(self.step).filter(|(_, record)| record.left_by(self.step).is_none());
        let mut ids: Vec<RecordId> = waiting.map(|(id, _)| id).collect();
        if let OtherParser::Beam(_) = self.other_parser {
            let round = ids.iter().map(|&id| self.log[id].round).min();
            ids.retain(|&id| Some(self.log[id].round) == round);
        }
        let waiting = ids.len();
        let order = |&id: &RecordId| std::cmp::Reverse(self.log.place(id));
        let length = if waiting <= 4 * HEAD { waiting } else { HEAD };
        if length < waiting {
            ids.select_nth_unstable_by_key(length, order);
        }
        let (head, rest) = ids.split_at_mut(length);
        head.arrange_by_key(order);
        let head = head.iter().zip(1..).map(|(&id, rank)| Row {
            chip: self.chip_of(id),
            rank,
            priority: self.log[id].priority,
            explanation: self.other_parser.steps().explain(id),
            raised: false,
            note: self.surroundings(id),
        });
        let rest = histogram(&rest.iter().map(|&id| self.log[id].priority).collect::<Vec<_>>());
        Agenda { waiting, head: head.collect(), rest, hidden: 0 }
    }

    fn inspect(&self, id: RecordId) -> Inspection {
        let record = self.log[id];
        Inspection {
            link: None,
            chip: self.chip_of(id),
            words: quote(self.sentence, record.item),
            priority: record.priority,
            explanation: match self.other_parser {
                OtherParser::Recall(recall) => self.explain_cell(recall, id),
                OtherParser::Rescorer(rescorer) => self.explain_phrase(rescorer, id),
                _ => self.other_parser.steps().explain(id),
            },
            inside: record.score,
            sum: None,
            rule: None,
            children: Vec::new(),
            pushed_at: self.first_stage + record.pushed_at(),
            popped_at: record.left_by(self.step).map(|step| self.first_stage + step),
        }
    }

    fn narration(&self) -> Vec<Span> {
        let pop = grouped(self.first_stage + self.step);
        let start = if self.popped.is_some() { format!("Pop {pop}.") } else { "Start.".into() };
        let told = match self.other_parser {
            OtherParser::Picky(picky) => self.tell_edge(picky),
            OtherParser::Beam(beam) => self.tell_analysis(beam),
            OtherParser::Rescorer(rescorer) => self.tell_phrase(rescorer),
            OtherParser::Recall(recall) => self.tell_cell(recall),
        };
        let mut spans = [vec![Span::Strong(start), text(" ")], told].concat();
        if let Some(Ending { status, reason, answer }) = self.ending {
            spans.extend((*status != Status::Parsed).then(|| Span::Strong(" No parse was found.".into())));
            spans.push(text(format!(" {reason}")));
            if *status != Status::Parsed
                && let Some(clause) = *answer
            {
                spans.extend([text(" Its partial parse is "), self.mention(clause), text(".")]);
            }
        }
        spans
    }

    pub fn scene(&self) -> Scene {
        let scene = self.lane_scene();
        let first_waiting = scene.agenda.head.first().map(|row| self.items[&row.chip.item].1);
        let inspection = self.focus().or(first_waiting).map(|id| self.inspect(id));
        Scene { narration: self.narration(), inspection, ..scene }
    }

    pub fn lane_scene(&self) -> Scene {
        let grammar = &self.sentence.grammar;
        let marked =
            self.query.hovered.or(self.selected).filter(|&item| self.standing(item) != Standing::Unbuilt);
        let under =
            marked.and_then(|item| self.items.get(&item)).map(|&(_, id)| self.tree(id)).unwrap_or_default();
        let within =
            |item: &Item| marked.is_some_and(|top| top.start() <= item.start() && item.end() <= top.end());
        let mut derivation: Vec<Item> =
            under.iter().map(|node| node.item).filter(within).chain(marked).collect();
        derivation.arrange();
        let word = |(position, text): (usize, &String)| Word {
            text: text.clone(),
            terminal: self.chip(self.sentence.terminal_item(position)),
        };
        let answer =
            self.ending.filter(|ending| ending.status == Status::Parsed).and_then(|ending| ending.answer);
        let whole = self.is_whole();
        let (own, facts) = self.own(answer);
        Scene {
            step: self.first_stage + self.step,
            ending: self.ending.map(|ending| ending.status),
            whole,
            words: self.sentence.words.iter().enumerate().map(word).collect(),
            tagged: self.sentence.is_tagged(),
            goal: grammar.start_symbol().to_owned(),
            cells: self.cells(whole),
            agenda: self.agenda(),
            open_cell: self.query.open_cell.map(|span| self.cell_list(span)),
            forest: self.forest(),
            score: answer.map(|answer| log_probability(grammar, &self.tree(answer))),
            marking: Marking { item: marked, derivation, ..Marking::default() },
            kind: SceneKind::Other(own),
            facts,
            events: 0,
            estimate_events: 0,
            narration: Vec::new(),
            inspection: None,
            detail: DetailView::None,
            answer: None,
            rules: None,
            unchecked: false,
        }
    }

    fn own(&self, answer: Option<RecordId>) -> (OtherScene, Vec<(String, String)>) {
        let is_shown = self.selected.is_none() && self.ending.is_some_and(|ending| ending.answer.is_some());
        let title = match (self.focus(), answer) {
            (None, _) => "Nothing has been popped yet.",
            (_, Some(_)) if is_shown => "The parse that it returns",
            _ if is_shown => "The partial parse: its best clause",
            _ if self.selected.is_some() => "The selected item",
            _ => "What was just popped",
        };
        let has_rival = is_shown && self.check.is_some_and(|check| check.score.is_some());
        let rival = has_rival.then(|| "The grammar’s most probable parse".into());
        let own =
            |family| OtherScene { family, title: title.into(), rival, heaps: Vec::new(), table: Vec::new() };
        match self.other_parser {
            OtherParser::Picky(picky) => (own(Family::Picky), self.ratios(picky, answer)),
            OtherParser::Beam(beam) => {
                let heaps = self.heaps(beam);
                let facts = beam::facts(&heaps);
                (OtherScene { heaps, ..own(Family::Beam) }, facts)
            }
            OtherParser::Rescorer(rescorer) => (own(Family::TwoStage), self.pruning(rescorer)),
            OtherParser::Recall(recall) => (self.decoding(recall, own(recall.family)), Vec::new()),
        }
    }
}

#[cfg(test)]
mod tests;
