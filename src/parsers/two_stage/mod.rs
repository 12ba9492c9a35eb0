//! The second stage of Charniak's parser (Roark and Charniak 2000, section 2.1). The first is an
//! ordinary best-first search that goes on past its first parse.
//!
//! What survives pruning is scored again with a model that knows each phrase's head word. That model
//! runs from the top down, so a phrase gets one score for each head that it can have and each label that
//! can stand over it. Each pop finishes one phrase.

mod forest;

use std::sync::Arc;

use forest::{Phrase, Pruner};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Log, RecordId, Steps, empty_tree, word};
use crate::exhaustive::InsideOutside;
use crate::grammar::Symbol;
use crate::log_sum::ROUNDING;
use crate::model::contexts::{Head, Heads};
use crate::search::{Constituent, Explanation, Item};
use crate::{Sentence, Status};

/// The best tree of a phrase with one head word under one parent label.
#[derive(Clone, Copy, Debug)]
pub struct Reading {
    pub head: usize,
    pub parent: Option<Symbol>,
    pub score: f64,
    expansion: usize,
}

pub struct Rescorer {
    sentence: Sentence,
    model: Arc<Heads>,
    heads: Vec<Head>,
    least: f64,
    most_records: usize,
    /// Until the forest is pruned.
    sums: Option<InsideOutside>,
    /// The number of phrases in the first stage's chart.
    pub found: usize,
    /// One for each record, as are the next two.
    phrases: Vec<Phrase>,
    parents: Vec<Vec<Option<Symbol>>>,
    readings: Vec<Vec<Reading>>,
    records: FxHashMap<Item, RecordId>,
    /// For a child under a label and a head that is not its own: its best score, and its head then.
    attached: FxHashMap<(Item, Symbol, usize), (f64, usize)>,
    /// The same for the goal, once it is popped.
    top: Option<(f64, usize)>,
    log: Log,
}

fn label(item: Item) -> Symbol {
    Symbol::new(item.state.index())
}

impl Rescorer {
    /// `finished` is the first stage's chart, and holds the goal. Phrases with a posterior under `least` are pruned.
    pub fn new(sentence: &Sentence, finished: FxHashSet<Item>, least: f64, most_records: usize) -> Self {
        let trie = sentence.grammar.trie();
        let model = sentence.grammar.contexts().heads(&trie.pcfg);
        let (phrases, parents, readings, records, attached, top, log) = Default::default();
        Self {
            sentence: sentence.clone(),
            heads: sentence
                .terminals
                .iter()
                .zip(0..)
                .map(|(&tag, at)| model.head(tag, sentence.word(at)))
                .collect(),
            least,
            found: finished.iter().filter(|item| trie.is_phrase(item.state)).count(),
            sums: Some(InsideOutside::within(sentence, finished)),
            most_records,
            model,
            phrases,
            parents,
            readings,
            records,
            attached,
            top,
            log,
        }
    }

    fn prune(&mut self, sums: &InsideOutside) {
        let mut pruner = Pruner::new(&self.sentence, sums, self.least);
        self.phrases = pruner.forest();
        self.log.events = sums.events() + pruner.events;
        self.log.begin("2: rescore");
        for (round, phrase) in self.phrases.iter().enumerate() {
            let posterior = libm::log(phrase.posterior).min(0.0);
            self.records.insert(phrase.item, self.log.push(phrase.item, posterior, posterior, round));
            self.parents.push(if phrase.item == self.sentence.goal() { vec![None] } else { Vec::new() });
        }
        for phrase in &self.phrases {
            let children = phrase.expansions.iter().flat_map(|expansion| &expansion.children);
            for child in children.filter_map(|child| self.records.get(child)) {
                let parents = &mut self.parents[child.index()];
                parents.extend(Some(Some(label(phrase.item))).filter(|parent| !parents.contains(parent)));
            }
        }
    }

    /// The heads that a child can have under a label, each with its best score.
    fn under(&self, child: Item, parent: Option<Symbol>) -> Vec<(usize, f64)> {
        let Some(id) = self.records.get(&child) else { return vec![(child.start(), 0.0)] };
        let readings = self.readings(*id).iter().filter(|reading| reading.parent == parent);
        readings.map(|reading| (reading.head, reading.score)).collect()
    }

    /// The best score of a child that has a head of its own, with the choice of that head's tag and word.
    fn choose_head(&mut self, child: Item, above: Option<(Symbol, usize)>) -> Option<(f64, usize)> {
        let (is_phrase, parent) =
            (self.records.contains_key(&child), above.map(|(label, head)| (label, self.heads[head])));
        let heads = self.under(child, above.map(|above| above.0));
        self.log.events += (heads.len() * (1 + usize::from(is_phrase))) as u64;
        let scores = heads.into_iter().map(|(head, score)| {
            let tag = if is_phrase { self.model.tag(label(child), self.heads[head], parent) } else { 0.0 };
            (score + tag + self.model.word(label(child), self.heads[head], parent), head)
        });
        scores.reduce(|best, next| if next.0 > best.0 { next } else { best })
    }

    fn attach(&mut self, child: Item, parent: Symbol, head: usize) -> f64 {
        if child.width() == 0 {
            return self.sentence.grammar.trie().empties.by_state[&child.state].best;
        }
        let known = self.attached.get(&(child, parent, head)).copied();
        let best = known.or_else(|| self.choose_head(child, Some((parent, head))));
        best.map_or(f64::NEG_INFINITY, |best| self.attached.entry((child, parent, head)).or_insert(best).0)
    }

    /// The place of the head child: the one that the rule names, or else the first that has words.
    fn head_place(&self, id: RecordId, expansion: usize) -> usize {
        let expansion = &self.phrases[id.index()].expansions[expansion];
        let places = self.model.head_child(expansion.rule).into_iter().chain(0..expansion.children.len());
        places.into_iter().find(|&place| expansion.children[place].width() > 0).unwrap_or(0)
    }

    /// Rescores all the phrases over one span, from `first` on. Where their one-child rules form a cycle, it
    /// goes round until no reading improves.
    fn rescore_span(&mut self, first: RecordId) {
        let (cell, phrases) =
            (self.log[first].item.cell(), self.phrases.iter().enumerate().skip(first.index()));
        let (mut ids, mut has_cycle) = (Vec::new(), false);
        for (index, phrase) in phrases.take_while(|(_, phrase)| phrase.item.cell() == cell) {
            let mut children = phrase.expansions.iter().flat_map(|expansion| &expansion.children);
            has_cycle |=
                children.any(|child| self.records.get(child).is_some_and(|child| child.index() >= index));
            ids.push(RecordId::new(index));
        }
        self.readings.resize(first.index() + ids.len(), Vec::new());
        while ids.iter().fold(false, |changed, &id| self.rescore(id) | changed) && has_cycle {}
    }

    /// Says whether any reading has improved.
    fn rescore(&mut self, id: RecordId) -> bool {
        let (own, mut readings, mut changed) =
            (label(self.log[id].item), self.readings[id.index()].clone(), false);
        for expansion in 0..self.phrases[id.index()].expansions.len() {
            let forest::Expansion { rule, children } = &self.phrases[id.index()].expansions[expansion];
            let (rule, mut others) = (*rule, children.clone());
            let head_child = others.remove(self.head_place(id, expansion));
            for (head, score) in self.under(head_child, Some(own)) {
                let below = score + others.iter().map(|&child| self.attach(child, own, head)).sum::<f64>();
                for &parent in self.parents[id.index()].iter().filter(|_| below.is_finite()) {
                    let score = below + self.model.rule(rule, self.heads[head], parent);
                    let new = Reading { head, parent, score, expansion };
                    self.log.events += 1;
                    match readings.iter_mut().find(|old| (old.head, old.parent) == (head, parent)) {
                        Some(old) if new.score > old.score + ROUNDING => *old = new,
                        Some(_) => continue,
                        None => readings.push(new),
                    }
                    changed = true;
                }
            }
        }
        self.readings[id.index()] = readings;
        changed
    }

    /// The readings that a record has once it is popped.
    pub fn readings(&self, id: RecordId) -> &[Reading] {
        self.readings.get(id.index()).map_or(&[], Vec::as_slice)
    }

    pub fn expansions(&self, id: RecordId) -> usize {
        self.phrases[id.index()].expansions.len()
    }

    /// The reading that stands for a record: for the goal, the one that is returned.
    pub fn best_reading(&self, id: RecordId) -> Option<Reading> {
        let chosen = self.top.filter(|_| self.log[id].item == self.sentence.goal()).map(|best| best.1);
        let is_chosen =
            |reading: &&Reading| chosen.is_none_or(|head| (reading.head, reading.parent) == (head, None));
        let readings = self.readings(id).iter().filter(is_chosen);
        readings.copied().reduce(|best, next| if next.score > best.score { next } else { best })
    }

    /// The record's best tree, each node with its head word.
    pub fn headed_tree(&self, id: RecordId) -> Vec<(Constituent, Option<usize>)> {
        let Some(top) = self.best_reading(id) else { return Vec::new() };
        let (mut nodes, mut pending) = (Vec::new(), vec![(self.log[id].item, top.head, top.parent, 0)]);
        while let Some((item, head, parent, depth)) = pending.pop() {
            let id = self.records.get(&item).copied();
            let reading = id.and_then(|id| {
                self.readings(id).iter().find(|reading| (reading.head, reading.parent) == (head, parent))
            });
            let Some((id, reading)) = id.zip(reading) else {
                let grammar = &self.sentence.grammar;
                let leaves = if item.width() == 0 {
                    empty_tree(grammar, label(item), item.start(), depth)
                } else {
                    vec![word(&self.sentence, item.start(), depth)]
                };
                nodes.extend(leaves.into_iter().map(|node| (node, None)));
                continue;
            };
            nodes.push((Constituent { item, inside: reading.score, depth }, Some(head)));
            for &child in self.phrases[id.index()].expansions[reading.expansion].children.iter().rev() {
                let own = self.attached.get(&(child, label(item), head)).map_or(head, |best| best.1);
                pending.push((child, own, Some(label(item)), depth + 1));
            }
        }
        nodes
    }
}

impl Steps for Rescorer {
    fn log(&self) -> &Log {
        &self.log
    }

    fn prepare(&mut self) -> Option<f64> {
        let share = self.sums.as_mut()?.prepare();
        if let Some(sums) = self.sums.take_if(|_| share.is_none()) {
            self.prune(&sums);
        }
        share
    }

    fn step(&mut self) {
        let Some(id) = self.log.pop() else { return };
        if id.index() == self.readings.len() {
            self.rescore_span(id);
        }
        if self.log[id].item == self.sentence.goal() {
            self.top = self.choose_head(self.sentence.goal(), None);
            if self.top.is_some() {
                let reason = "It is the goal, and its best tree under the richer model is the answer.";
                self.log.end(Status::Parsed, reason, Some(id));
            } else {
                self.log.end(Status::Limit, "Pruning has left no whole parse. Keep lower posteriors.", None);
            }
        } else if self.attached.len() >= self.most_records {
            let reason = "The second stage has used up its budget. Keep only higher posteriors.";
            self.log.end(Status::Limit, reason, None);
        }
    }

    fn dotted_label(&self, _: RecordId) -> String {
        String::new()
    }

    fn tree(&self, id: RecordId) -> Vec<Constituent> {
        self.headed_tree(id).into_iter().map(|node| node.0).collect()
    }

    fn explain(&self, _: RecordId) -> Explanation {
        Explanation::Order(
            "The phrases that survived pruning are scored again, each after those that it is built from."
                .into(),
        )
    }

    fn details(&self) -> Vec<(&'static str, f64)> {
        let counts = [("phrases_found", self.found as f64), ("phrases_kept", self.phrases.len() as f64)];
        counts.into_iter().chain(self.top.map(|top| ("model_score", top.0))).collect()
    }
}
