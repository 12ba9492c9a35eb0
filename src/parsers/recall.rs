//! The Labelled Recall and Bracketed Recall decoders of Goodman 1996, sections 3 and 4.
//!
//! They do not look for the most probable tree, but for the one that can expect to have most of its
//! phrases right. Each pop fills one cell of the MAXC table.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::{Family, Log, RecordId, Steps, own_state, word};
use crate::exhaustive::{InsideOutside, Maxc, spans};
use crate::grammar::State;
use crate::search::{Constituent, Explanation, Item};
use crate::sort::Sort;
use crate::{Sentence, Status};

pub struct Recall {
    sentence: Sentence,
    pub family: Family,
    /// What each phrase of the tree costs, so that only those with a higher posterior are worth having.
    pub threshold: f64,
    /// Until the posteriors are known.
    sums: Option<InsideOutside>,
    /// By cell: g for the cell, and the labels that it would get, from the top down.
    cells: Vec<(f64, Vec<State>)>,
    pub maxc: Maxc,
    /// Every phrase with its posterior, sorted.
    posteriors: Vec<(Item, f64)>,
    log: Log,
}

impl Recall {
    pub fn new(sentence: &Sentence, family: Family, threshold: f64) -> Self {
        let length = sentence.len();
        Self {
            sentence: sentence.clone(),
            family,
            threshold,
            sums: Some(InsideOutside::new(sentence)),
            cells: vec![Default::default(); Item::cell_of(length, length)],
            maxc: Maxc::new(length),
            posteriors: Vec::new(),
            log: Log::default(),
        }
    }

    fn begin(&mut self, sums: &InsideOutside) {
        let mut phrases: Vec<(Item, f64)> = sums.phrases().collect();
        self.log.events = sums.events() + phrases.len() as u64;
        // A trained model's ROOT is always right and counts in no score, and its own labels are in no tree.
        let (grammar, goal) = (self.sentence.grammar.clone(), self.sentence.goal());
        let is_wrapped = grammar.tagger().is_some();
        phrases
            .retain(|&(item, _)| grammar.shown_label(item.state).is_some() && !(is_wrapped && item == goal));
        phrases.arrange_by(|a, b| b.1.total_cmp(&a.1));
        phrases.arrange_by_key(|(item, _)| (item.cell(), grammar.shown_label(item.state)));
        let alike = phrases.chunk_by(|a, b| a.0.cell() == b.0.cell() && self.same_label(a.0, b.0));
        self.posteriors =
            alike.map(|alike| (alike[0].0, alike.iter().map(|phrase| phrase.1).sum())).collect();
        if !sums.total().is_finite() {
            let reason = "The sentence has no parse, so it has no posteriors.";
            return self.log.end(Status::NoParse, reason, None);
        }
        self.posteriors.arrange_by_key(|phrase| phrase.0);
        for phrases in self.posteriors.chunk_by(|a, b| a.0.cell() == b.0.cell()) {
            let (gain, labels) = self.choose(phrases);
            self.cells[phrases[0].0.cell()] = (gain, self.stacked(&labels, sums));
        }
        if is_wrapped {
            self.cells[goal.cell()].1.insert(0, goal.state);
        }
        for ((start, end), order) in spans(self.sentence.len()).zip(0..) {
            let (gain, labels) = &self.cells[Item::cell_of(start, end)];
            let counted = labels.iter().find(|&&state| !is_wrapped || Item::new(state, start, end) != goal);
            let state = counted.copied().unwrap_or(own_state(self.family, 0));
            self.log.push(Item::new(state, start, end), libm::log(*gain), -(order as f64), order);
        }
    }

    /// The gain of a span that has these phrases, and those of them that it gets.
    ///
    /// Under one-child rules a span can hold several phrases at once. One is counted, and the others
    /// are returned with it if they are more likely right than wrong.
    fn choose(&self, phrases: &[(Item, f64)]) -> (f64, Vec<Item>) {
        let likelier =
            |best: (Item, f64), next: (Item, f64)| if next.1 > best.1 + 1e-12 { next } else { best };
        let best = phrases.iter().copied().fold(phrases[0], likelier);
        let any = phrases.iter().map(|phrase| phrase.1).sum::<f64>().min(1.0);
        let chance = if self.family == Family::LabelledRecall { best.1.min(1.0) } else { any };
        let is_word = best.0.width() == 1;
        // Goodman's table starts at two words. One word keeps its likeliest label only if that beats having none.
        if (is_word && best.1 <= 1.0 - any + 1e-9) || (!is_word && chance <= self.threshold) {
            return (0.0, Vec::new());
        }
        let grammar = &self.sentence.grammar;
        let is_tag = |phrase: &(Item, f64)| {
            grammar.trie().symbol(phrase.0.state).is_some_and(|symbol| grammar.is_tag(symbol))
        };
        let tag = phrases.iter().copied().filter(is_tag).reduce(likelier);
        let is_kept = |phrase: &&(Item, f64)| {
            **phrase == best || Some(**phrase) == tag || phrase.1 > self.threshold.max(0.5) + 1e-9
        };
        let gain = if is_word { chance } else { chance - self.threshold };
        (gain, phrases.iter().filter(is_kept).map(|phrase| phrase.0).collect())
    }

    fn same_label(&self, a: Item, b: Item) -> bool {
        self.sentence.grammar.shown_label(a.state) == self.sentence.grammar.shown_label(b.state)
    }

    /// Phrases over one span from the top down: by how many of the others their one-child rules lead to.
    fn stacked(&self, phrases: &[Item], sums: &InsideOutside) -> Vec<State> {
        let trie = self.sentence.grammar.trie();
        let under = |top: &Item| {
            let (mut reached, mut next) = (vec![top.state], 0);
            while let Some(&parent) = reached.get(next).filter(|_| phrases.len() > 1) {
                let children =
                    phrases.iter().map(|phrase| phrase.state).filter(|child| !reached.contains(child));
                let is_child = |&child: &State| {
                    trie.with_left(child).any(|step| step.parent == parent && step.right.is_none())
                };
                reached.extend(children.filter(is_child).collect::<Vec<_>>());
                next += 1;
            }
            reached.len()
        };
        let mut phrases_by_inside = phrases.to_vec();
        phrases_by_inside.arrange_by(|a, b| sums.inside(*a).total_cmp(&sums.inside(*b)));
        if phrases.len() <= MOST_STACKED {
            phrases_by_inside.arrange_by_key(|phrase| Reverse(under(phrase)));
        }
        phrases_by_inside.arrange_by_key(|&phrase| phrase != self.sentence.goal());
        phrases_by_inside.into_iter().map(|phrase| phrase.state).collect()
    }

    /// g(s, t)
    pub fn gain(&self, (start, end): (usize, usize)) -> f64 {
        self.cells[Item::cell_of(start, end)].0
    }

    /// The phrases over a span, each with its posterior.
    pub fn posteriors(&self, span: (usize, usize)) -> impl Iterator<Item = (Item, f64)> {
        let first = self.posteriors.partition_point(|(item, _)| (item.start(), item.end()) < span);
        let rest = self.posteriors[first..].iter().copied();
        rest.take_while(move |(item, _)| (item.start(), item.end()) == span)
    }

    /// How many of these phrases are right, on average, by this decoder's criterion.
    pub fn expected(&self, phrases: impl Iterator<Item = Item>) -> f64 {
        let label = |item: &Item| self.sentence.grammar.shown_label(item.state);
        let in_span = |phrases: &[Item]| {
            let span = (phrases[0].start(), phrases[0].end());
            let by_label: FxHashMap<_, f64> =
                self.posteriors(span).map(|(item, posterior)| (label(&item), posterior)).collect();
            let mut known = phrases.iter().filter_map(|item| by_label.get(&label(item)));
            if self.family == Family::LabelledRecall {
                known.map(|posterior| posterior.min(1.0)).sum()
            } else if known.next().is_some() {
                self.posteriors(span).map(|phrase| phrase.1).sum::<f64>().min(1.0)
            } else {
                0.0
            }
        };
        let mut phrases: Vec<Item> = phrases.collect();
        phrases.arrange();
        phrases.dedup();
        phrases.chunk_by(|a, b| a.cell() == b.cell()).map(in_span).sum()
    }
}

/// A longer chain is ordered by inside score alone, because the test for a rule is cubic.
const MOST_STACKED: usize = 30;

impl Steps for Recall {
    fn log(&self) -> &Log {
        &self.log
    }

    fn prepare(&mut self) -> Option<f64> {
        let share = self.sums.as_mut()?.prepare();
        if let Some(sums) = self.sums.take_if(|_| share.is_none()) {
            self.begin(&sums);
        }
        share
    }

    fn step(&mut self) {
        let Some(id) = self.log.pop() else { return };
        let item = self.log[id].item;
        self.maxc.fill((item.start(), item.end()), self.gain((item.start(), item.end())));
        self.log.events += (item.width() - 1).max(1) as u64;
        if self.log.next().is_none() {
            let reason = "The table is full, and the splits that won make the answer.";
            self.log.end(Status::Parsed, reason, Some(id));
        }
    }

    fn dotted_label(&self, _: RecordId) -> String {
        "no phrase".into()
    }

    /// A span without a gain gets no node, which is how the tree comes to have longer rules.
    fn tree(&self, id: RecordId) -> Vec<Constituent> {
        let (top, mut nodes, mut open) = (self.log[id].item, Vec::new(), Vec::new());
        for (start, end) in self.maxc.bracketing((top.start(), top.end())) {
            open.retain(|&open_end| open_end > start);
            for &state in &self.cells[Item::cell_of(start, end)].1 {
                let item = Item::new(state, start, end);
                nodes.push(Constituent { item, inside: 0.0, depth: open.len() });
                open.push(end);
            }
            nodes.extend((end == start + 1).then(|| word(&self.sentence, start, open.len())));
        }
        nodes
    }

    fn explain(&self, _: RecordId) -> Explanation {
        let reason =
            "The table is filled row by row from the bottom left, because each cell needs those under it.";
        Explanation::Order(reason.into())
    }

    fn details(&self) -> Vec<(&'static str, f64)> {
        let Some(answer) = self.log.answer() else { return Vec::new() };
        vec![("expected_correct", self.expected(self.tree(answer).iter().map(|node| node.item)))]
    }
}
