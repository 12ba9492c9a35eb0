//! Picky (Magerman and Weir 1992): a best-first chart parser that tries only the rules which the tags
//! predict, and falls back on freer predictions when those give no parse.

mod edge;
mod predict;
mod report;

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use edge::{Child, Edge, Shape, Side};
use predict::Corners;
pub use predict::Phase;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Family, Log, RecordId, own_state};
use crate::grammar::{Pcfg, Rule, Symbol};
use crate::model::contexts::{Predictions, Trigram};
use crate::search::Item;
use crate::text::grouped;
use crate::{Sentence, Status};

/// The edges in the chart that have, or need, a symbol on one side of a fencepost.
type Index = FxHashMap<(Side, usize, Symbol), Vec<RecordId>>;

pub struct Picky {
    sentence: Sentence,
    pcfg: Arc<Pcfg>,
    corners: Arc<Corners>,
    model: Arc<Predictions>,
    trigrams: Vec<Trigram>,
    phase: Phase,
    /// Those still to come, the next one last.
    phases: Vec<Phase>,
    most_edges: usize,
    floor: f64,
    log: Log,
    /// One for each record.
    edges: Vec<Edge>,
    shapes: FxHashSet<Shape>,
    having: Index,
    needing: Index,
    /// The exhaustive predictions made: for a symbol, at a fencepost, and whether over it or under it.
    predicted: FxHashSet<(Symbol, usize, bool)>,
    /// The words and phrases that phase III has yet to predict from, by width and start.
    unpredicted: BinaryHeap<(usize, Reverse<usize>, Symbol)>,
    /// The step of each edge that was refused as a duplicate.
    pub duplicates: Vec<usize>,
    under_floor: usize,
    /// The predictions that only the exception of section 3.4 has made.
    exceptions: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// Whether each of phases I, II and III runs.
    pub phases: [bool; 3],
    pub most_edges: usize,
    /// The least score that an edge may have, as a probability.
    pub floor: f64,
}

impl Picky {
    pub fn new(sentence: &Sentence, settings: Settings, most_records: usize) -> Self {
        let (grammar, pcfg) = (&sentence.grammar, sentence.grammar.trie().pcfg.clone());
        let model = grammar.contexts().predictions(&pcfg);
        let is_chosen = |phase: &Phase| settings.phases[*phase as usize];
        let mut picky = Self {
            sentence: sentence.clone(),
            corners: grammar.shared(|| Corners::new(grammar)),
            trigrams: model.trigrams(&sentence.terminals),
            phase: Phase::LeftCorner,
            phases: Phase::ALL.into_iter().filter(is_chosen).rev().collect(),
            // An edge takes about four times the memory of an item.
            most_edges: settings.most_edges.min(most_records / 4),
            floor: libm::log(settings.floor),
            log: Log::default(),
            edges: Vec::new(),
            shapes: FxHashSet::default(),
            having: Index::default(),
            needing: Index::default(),
            predicted: FxHashSet::default(),
            unpredicted: BinaryHeap::new(),
            duplicates: Vec::new(),
            under_floor: 0,
            exceptions: 0,
            model,
            pcfg,
        };
        picky.settle();
        picky
    }

    fn rule(&self, shape: &Shape) -> &Rule {
        &self.pcfg.rules[shape.rule]
    }

    /// The log probability of the symbol's best tree over no words, if it has one.
    fn empty(&self, symbol: Symbol) -> Option<f64> {
        self.sentence.grammar.trie().empties.by_state.get(&symbol.into()).map(|empty| empty.best)
    }

    fn is_complete(&self, id: RecordId) -> bool {
        self.log[id].item.state.index() < self.pcfg.symbols.len()
    }

    /// Edges under the floor count too: they were built, if not kept.
    fn is_full(&self) -> bool {
        self.edges.len() + self.under_floor >= self.most_edges
    }

    /// Whether the words on each side hold the terminals that the edge still needs there, in order, with
    /// room for its phrases.
    fn has_room(&self, shape: &Shape) -> bool {
        let (rhs, words) = (&self.rule(shape).rhs, &self.sentence.terminals);
        self.fits(rhs[shape.to()..].iter(), words[shape.end..].iter())
            && self.fits(rhs[..shape.from].iter().rev(), words[..shape.start].iter().rev())
    }

    fn fits<'a>(
        &self,
        mut needed: impl Iterator<Item = &'a Symbol>,
        mut words: impl Iterator<Item = &'a Symbol>,
    ) -> bool {
        let mut is_adjacent = true;
        needed.all(|symbol| {
            if self.pcfg.symbols.is_terminal(*symbol) {
                return words.find(|&word| is_adjacent || word == symbol) == Some(symbol);
            }
            is_adjacent = false;
            self.empty(*symbol).is_some() || words.next().is_some()
        })
    }

    /// Section 3.3: two predictions can lead to the same edge, and the chart must not hold it twice.
    fn is_new(&mut self, shape: &Shape) -> bool {
        if self.is_full() || !self.has_room(shape) {
            return false;
        }
        let is_new = self.shapes.insert(shape.clone());
        self.duplicates.extend((!is_new && !shape.is_prediction()).then_some(self.log.pops().len()));
        is_new
    }

    /// Whether the phrase has its own label under it over the same words. Such a cycle could go on for ever.
    fn repeats_itself(&self, shape: &Shape) -> bool {
        let only_child = |shape: &&Shape| {
            let mut phrases = shape.children.iter().filter_map(|child| self.phrase(*child));
            phrases.find(|child| (child.start, child.end) == (shape.start, shape.end))
        };
        std::iter::successors(only_child(&shape), only_child)
            .any(|under| self.rule(under).lhs == self.rule(shape).lhs)
    }

    fn phrase(&self, child: Child) -> Option<&Shape> {
        if let Child::Phrase(id) = child { Some(&self.edges[id.index()].shape) } else { None }
    }

    /// In phase III the prediction model has nothing more to say, so the longest `width` goes first.
    fn add(&mut self, edge: Edge, width: usize) {
        let (score, shape) = (edge.score(), &edge.shape);
        self.log.events += 1;
        if score < self.floor {
            self.under_floor += 1;
            return;
        }
        let (lhs, length) = (self.rule(shape).lhs, self.rule(shape).rhs.len());
        let dotted = self.corners.offsets[shape.rule]
            .wrapping_add(shape.from.wrapping_mul(length + 1))
            .wrapping_add(shape.to());
        let state =
            if shape.wanted(length).is_none() { lhs.into() } else { own_state(Family::Picky, dotted) };
        let priority =
            if self.phase == Phase::Completion { width as f64 + libm::exp(score) / 2.0 } else { score };
        // A prediction stands over the word that it starts at.
        self.log.push(Item::new(state, shape.start, shape.end.max(shape.start + 1)), score, priority, 0);
        self.edges.push(edge);
    }

    /// Adds the edge that has one more child.
    fn advance(&mut self, id: RecordId, side: Side, child: Child) {
        let Edge { shape: old, mut own, mut parts, .. } = self.edges[id.index()].clone();
        let width =
            self.phrase(child).map_or(usize::from(child == Child::Word), |child| child.end - child.start);
        let (shape, rule) = (old.with(side, child, width), self.rule(&old));
        let symbol = rule.rhs[if side == Side::Left { shape.from } else { old.to() }];
        let is_complete = shape.wanted(rule.rhs.len()).is_none();
        let is_goal =
            is_complete && Item::new(rule.lhs.into(), shape.start, shape.end) == self.sentence.goal();
        if (is_complete && self.repeats_itself(&shape)) || !self.is_new(&shape) {
            return;
        }
        match child {
            Child::Word => {}
            Child::Empty => parts = (parts.0 + self.empty(symbol).unwrap_or(0.0), parts.1 + 1),
            Child::Phrase(child) => {
                let Edge { shape: under, parts: inner, .. } = &self.edges[child.index()];
                let score =
                    inner.0 + self.model.rule(under.rule, Some(shape.rule), &self.trigrams[under.start]);
                parts = (parts.0 + score, parts.1 + inner.1 + 1);
            }
        }
        if is_goal {
            own = self.model.rule(shape.rule, None, &self.trigrams[0]);
        }
        let width = shape.end - shape.start;
        self.add(Edge { shape, own, parts, before: Some(id) }, width);
    }

    /// Puts an edge into the chart, and joins it with its neighbours there.
    fn combine(&mut self, id: RecordId) {
        let shape = self.edges[id.index()].shape.clone();
        let (rule, width, is_exhaustive) =
            (self.rule(&shape), shape.end - shape.start, self.phase == Phase::Completion);
        let Some((side, symbol)) = shape.wanted(rule.rhs.len()).map(|(side, place)| (side, rule.rhs[place]))
        else {
            let lhs = rule.lhs;
            for key in [(Side::Right, shape.start, lhs), (Side::Left, shape.end, lhs)] {
                self.having.entry(key).or_default().push(id);
                for edge in self.needing.get(&key).cloned().unwrap_or_default() {
                    self.advance(edge, key.0, Child::Phrase(id));
                }
            }
            if is_exhaustive {
                self.predict_over(lhs, shape.start, width);
            }
            return;
        };
        if self.pcfg.symbols.is_terminal(symbol) {
            // `has_room` has seen to it that the word is there.
            return self.advance(id, side, Child::Word);
        }
        let key = (side, shape.post(side), symbol);
        self.needing.entry(key).or_default().push(id);
        for phrase in self.having.get(&key).cloned().unwrap_or_default() {
            self.advance(id, side, Child::Phrase(phrase));
        }
        if !shape.is_prediction() && self.empty(symbol).is_some() {
            self.advance(id, side, Child::Empty);
        }
        if is_exhaustive && side == Side::Right && !shape.is_prediction() {
            self.predict_under(symbol, shape.end, width);
        }
    }

    /// Goes on to the next phase when the agenda is empty, and notices the end.
    fn settle(&mut self) {
        self.catch_up();
        while self.log.next().is_none() && !self.is_full() {
            let Some(phase) = self.phases.pop() else {
                let floor = if self.under_floor > 0 { " that reach the least score" } else { "" };
                return self.fail(Status::NoParse, &format!("Its last phase has run out of edges{floor}."));
            };
            self.begin(phase);
            self.catch_up();
        }
        if self.is_full() {
            let parse = self.log.waiting().into_iter().find(|&id| self.log[id].item == self.sentence.goal());
            let reason = format!("It has reached its limit of {} edges.", grouped(self.most_edges));
            if parse.is_none() {
                return self.fail(Status::Limit, &reason);
            }
            self.log.end(Status::Parsed, reason + " The best parse on the agenda is the answer.", parse);
        }
    }

    fn pop(&mut self) {
        let Some(id) = self.log.pop() else { return };
        if self.log[id].item == self.sentence.goal() {
            return self.log.end(Status::Parsed, "It covers the whole sentence, so Picky stops.", Some(id));
        }
        self.combine(id);
        self.settle();
    }
}
