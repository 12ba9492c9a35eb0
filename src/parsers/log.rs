//! A parser's agenda, with the step at which each record came and went. Any step can be read from it.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;
use std::ops::Index;

use crate::Status;
use crate::search::{Item, Work, rounded};

const NEVER: u32 = u32::MAX;

crate::id::id! {
    /// An edge, an analysis or a cell, numbered in the order of their pushes.
    RecordId
}

#[derive(Clone, Copy, Debug)]
pub struct Record {
    /// Several records may have the same item.
    pub item: Item,
    /// The logarithm that the parser scores it by, apart from any guess about the rest.
    pub score: f64,
    pub priority: f64,
    /// All records of one round are popped or cut before any of the next.
    pub round: u32,
    pushed: u32,
    left: u32,
    pub is_cut: bool,
}

impl Record {
    /// Steps count pops, so what is there at the start is pushed at step 0.
    pub fn pushed_at(&self) -> usize {
        self.pushed as usize
    }

    /// The step at which it was popped or cut, unless that comes after `step`.
    pub fn left_by(&self, step: usize) -> Option<usize> {
        Some(self.left as usize).filter(|&left| self.left != NEVER && left <= step)
    }
}

/// The greatest is popped first: the earliest round, the highest priority, and then the newest.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    round: Reverse<u32>,
    priority: f64,
    id: RecordId,
}

impl Ord for Place {
    fn cmp(&self, other: &Self) -> Ordering {
        self.round
            .cmp(&other.round)
            .then(self.priority.total_cmp(&other.priority))
            .then(self.id.cmp(&other.id))
    }
}

impl PartialOrd for Place {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Place {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Eq for Place {}

#[derive(Clone, Debug)]
pub struct Ending {
    pub status: Status,
    /// Why it stopped, in a sentence.
    pub reason: String,
    /// The parse, or with any other status than `Parsed` a partial one.
    pub answer: Option<RecordId>,
}

#[derive(Debug, Default)]
pub struct Log {
    records: Vec<Record>,
    agenda: BinaryHeap<Place>,
    /// What was popped at step 1, 2, and so on, each with the events before that pop.
    pops: Vec<(RecordId, u64)>,
    pub events: u64,
    /// The last step before each phase, and its name.
    pub phases: Vec<(usize, String)>,
    pub ending: Option<Ending>,
}

impl Log {
    #[expect(clippy::cast_possible_truncation, reason = "the budget keeps every count far below 2^32")]
    fn now(&self) -> u32 {
        self.pops.len() as u32
    }

    #[expect(clippy::cast_possible_truncation, reason = "there are no more rounds than records")]
    pub(super) fn push(&mut self, item: Item, score: f64, priority: f64, round: usize) -> RecordId {
        let (id, priority, round) = (RecordId::new(self.records.len()), rounded(priority), round as u32);
        self.records.push(Record {
            item,
            score,
            priority,
            round,
            pushed: self.now(),
            left: NEVER,
            is_cut: false,
        });
        self.agenda.push(self.place(id));
        id
    }

    pub(super) fn next(&self) -> Option<&Record> {
        self.agenda.peek().map(|place| &self[place.id])
    }

    pub(super) fn pop(&mut self) -> Option<RecordId> {
        let id = self.agenda.pop()?.id;
        self.pops.push((id, self.events));
        self.records[id.index()].left = self.now();
        Some(id)
    }

    /// Drops the next record.
    pub(super) fn cut(&mut self) {
        if let Some(Place { id, .. }) = self.agenda.pop() {
            self.records[id.index()] = Record { left: self.now(), is_cut: true, ..self[id] };
        }
    }

    pub(super) fn begin(&mut self, phase: impl Into<String>) {
        self.phases.push((self.pops.len(), phase.into()));
    }

    pub(super) fn end(&mut self, status: Status, reason: impl Into<String>, answer: Option<RecordId>) {
        self.ending = Some(Ending { status, reason: reason.into(), answer });
    }

    pub fn place(&self, id: RecordId) -> Place {
        Place { round: Reverse(self[id].round), priority: self[id].priority, id }
    }

    pub fn len(&self) -> usize {
        self.records.len()
    }

    /// The records that have been pushed by this step.
    pub fn pushed_by(&self, step: usize) -> impl DoubleEndedIterator<Item = (RecordId, &Record)> + Clone {
        let pushed = &self.records[..self.records.partition_point(|record| record.pushed_at() <= step)];
        pushed.iter().enumerate().map(|(index, record)| (RecordId::new(index), record))
    }

    /// The records that wait now, best first.
    pub fn waiting(&self) -> Vec<RecordId> {
        self.agenda.clone().into_sorted_vec().into_iter().rev().map(|place| place.id).collect()
    }

    pub fn pops(&self) -> impl DoubleEndedIterator<Item = RecordId> + ExactSizeIterator {
        self.pops.iter().map(|pop| pop.0)
    }

    pub fn popped_at(&self, step: usize) -> Option<RecordId> {
        self.pops.get(step.checked_sub(1)?).map(|pop| pop.0)
    }

    /// The events up to and including those of this step.
    pub fn events_by(&self, step: usize) -> u64 {
        self.pops.get(step).map_or(self.events, |next| next.1)
    }

    pub fn work(&self) -> Work {
        let pushes = self.records.len() as u64;
        Work { pops: self.pops.len() as u64, pushes, edges: pushes, events: self.events, estimate_events: 0 }
    }
}

impl Index<RecordId> for Log {
    type Output = Record;

    fn index(&self, id: RecordId) -> &Record {
        &self.records[id.index()]
    }
}
