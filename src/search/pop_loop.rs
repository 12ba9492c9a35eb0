//! The agenda loop, as in section 2 of Klein and Manning 2003.
//!
//! An **item**, which the paper calls an edge, is a label over a span of words, such as `NP[0,2]`. Its **inside score**,
//! the paper's b, is the log probability of the best way to build it that has been found so far. An item first waits on
//! the **agenda**. When it is popped it is **finished**, which is what the paper means by entering the chart. Take care:
//! our `Chart` holds the waiting items too, with a mark on each that says which it is.
//!
//! ```text
//! queue every word                          new
//! while the agenda is not empty:            step, which the caller calls until it returns None
//!     pop the item with the best priority   step
//!     put it in the chart                   finish
//!     if it is the goal, stop               finish
//!     for each rule that can use it:        join, apply
//!         if the result is new, queue it    relax, record
//!         if it is better, update it        relax, record
//! ```
//!
//! A* and best-first search both run this loop. They differ in the **priority** that `record` asks for.
//!
//! - A* (`estimate/mod.rs`) adds to the inside score an estimate, the paper's a, of the score of the rest of the parse.
//!   The estimate is never too low, so the first parse to be popped is the most probable.
//! - Best-first search (`merit/mod.rs`; Caraballo and Charniak 1998) uses a figure of merit, a guess at how likely the
//!   item is to be in a parse. It promises nothing about the first parse.
//!
//! A first reading can skip each statement that is marked "Seam", since in plain A* it does nothing. The seams add what
//! best-first search does besides its priority (`sums.rs`), and the head words of the paper's section 4
//! (`lexicalised.rs`).
//!
//! A `Way` builds an item from its children, and a derivation is a way that has been kept. A `Change` says what that did
//! to the item, a `Candidate` is what the priority is told of it, and a `Rank` is its entry on the agenda.

use std::sync::Arc;

use super::agenda::{Agenda, Rank, rounded};
use super::chart::{Chart, DerivationId, ItemId, Known, Way};
use super::filter::Filter;
use super::neighbours::Neighbours;
use super::observer::{Change, Observer, Work};
use super::policy::{Policy, Rule, Status};
use super::sums::Summing;
use super::{Candidate, Item, Priority};
use crate::Sentence;
use crate::grammar::{Step, Trie};
use crate::sentence::Heads;

/// A score is better only if it is higher by more than this, which rounding error never is.
const IMPROVEMENT: f64 = 1e-9;

pub struct Search<O> {
    /// The grammar, with each rule split into `Step`s of one or two children. `S → NP VP PP` has two: NP and VP make
    /// the dotted rule `S → … • PP`, and that and PP make S. An item's `state` is a label or a dotted rule.
    pub(super) trie: Arc<Trie>,
    /// The start symbol over the whole sentence.
    pub(super) goal: Item,
    /// The waiting items, in order of priority.
    pub(super) agenda: Agenda,
    /// Every item that has been built, with its inside score and whether it waits or is finished.
    pub(super) chart: Chart,
    /// The finished items, by where they start and end. This is the paper's chart.
    neighbours: Neighbours,
    pub(super) priority: Box<dyn Priority>,
    /// Saves scoring an item that the estimate knows to be in no parse.
    filter: Filter,
    pub policy: Policy,
    /// Seam: only in best-first search.
    pub(super) summing: Option<Summing>,
    /// Seam: only in lexicalised search.
    heads: Option<Arc<Heads>>,
    /// It is told what happens, for the page to show. It never changes the search.
    pub(super) observer: O,
    pub(super) work: Work,
    /// The work by the time that the goal was first popped.
    pub(super) first_parse: Option<Work>,
    /// How the search ended, once it has.
    pub(super) status: Option<Status>,
}

impl<O: Observer> Search<O> {
    /// Queues every word. The priority must be [prepared](Priority::prepare).
    pub fn new(sentence: &Sentence, priority: Box<dyn Priority>, policy: Policy, observer: O) -> Self {
        let mut search = Self {
            trie: sentence.grammar.trie().clone(),
            goal: sentence.goal(),
            agenda: Agenda::default(),
            chart: Chart::new(sentence),
            neighbours: Neighbours::new(sentence),
            filter: Filter::new(sentence, &*priority),
            summing: Summing::new(sentence, policy.switches, priority.needs_left_outside()),
            heads: sentence.heads.clone(),
            priority,
            policy,
            observer,
            work: Work::default(),
            first_parse: None,
            status: None,
        };
        for position in 0..sentence.len() {
            // A word is certain, and the logarithm of 1 is 0.
            let word = sentence.terminal_item(position);
            search.relax(word, 0.0, [None, None], 0.0);
        }
        search.status = search.ending();
        search
    }

    /// One turn of the loop: pops the waiting item with the best priority. `None` once the search has ended.
    pub fn step(&mut self) -> Option<Rank> {
        if self.status.is_some() {
            return None;
        }
        // An item that was updated has left its old entry on the agenda, which is passed over.
        let best = self.agenda.pop(|entry| self.chart.is_waiting(entry.derivation))?;
        self.finish(best.derivation);
        Some(best)
    }

    /// Finishes an item that has left the agenda, and joins it with its neighbours.
    pub(super) fn finish(&mut self, derivation: DerivationId) {
        let id = self.chart.derivation(derivation).item;
        let item = self.chart.item(id);
        self.chart.finish(id);
        self.count_pop(derivation, item);
        self.start_sums(id); // Seam: best-first.

        if item == self.goal {
            self.first_parse.get_or_insert(self.work);
            // A goal that is only queued could still be improved, so the search stops here and not in `relax`.
            // Some experiments go on to further parses, and have another stopping rule.
            if self.policy.stop == Rule::First {
                self.status = Some(Status::Parsed);
                return;
            }
        }
        self.join(id);
        self.pass_sums_upwards(); // Seam: best-first. Klein and Manning's "upward propagation", which A* does without.
        // It also ends if the agenda is empty, or the memory is used up. `ending` is in `queries.rs`.
        self.status = self.ending();
    }

    /// Tries each rule that can use a finished item, alone or with a finished neighbour.
    pub(super) fn join(&mut self, id: ItemId) {
        let trie = self.trie.clone();
        let item = self.chart.item(id);
        // Rust lets `apply` change the search only while the neighbours are taken out of it.
        let mut neighbours = std::mem::take(&mut self.neighbours);
        neighbours.add(id, item, &trie);

        // The item as the first child. The second, if the rule has one, must start where the item ends.
        for (second_child, range) in trie.partners(item.state) {
            let steps = &trie.steps()[range.clone()];
            if let Some(label) = *second_child {
                for &right in neighbours.starting(item.end(), label) {
                    self.apply(steps, id, Some(right));
                }
            } else {
                self.apply(steps, id, None);
            }
        }
        // The item as the second child, which a dotted rule cannot be. The first must end where the item starts.
        if let Some(label) = trie.symbol(item.state) {
            for (left, range) in neighbours.needing(item.start(), label) {
                self.apply(&trie.steps()[range.clone()], *left, Some(id));
            }
        }
        self.neighbours = neighbours;
    }

    /// Builds the parent of each of these steps from the same children. Its score is theirs plus the rule's.
    fn apply(&mut self, steps: &[Step], left_id: ItemId, right_id: Option<ItemId>) {
        let left = self.chart.entry(left_id);
        let right = right_id.map(|id| self.chart.entry(id));
        // Seam: an item that is bettered after its pop is "reopened". It waits again, and meets its neighbours later.
        if left.waiting || right.is_some_and(|right| right.waiting) {
            return;
        }
        let end = right.unwrap_or(left).item.end();
        let children = [Some(left.best), right.map(|right| right.best)];
        let children_inside = left.inside + right.map_or(0.0, |right| right.inside);
        let children_sum = self.sum_of(left_id, right_id); // Seam: best-first.

        for step in steps {
            let mut parent = Item::new(step.parent, left.item.start(), end);
            let mut weight = step.weight;
            // Seam: lexicalised. The parent takes the head word of one child, and the other child depends on it.
            if let Some(heads) = &self.heads {
                let joined = heads.join(self.goal, step.parent, left.item, right.map(|right| right.item));
                let Some(joined) = joined else { continue };
                parent = joined.item;
                weight += joined.score;
            }
            self.observer.joined(parent, children);
            // Seam: an estimate such as F drops a partly built rule that the rest of the sentence cannot finish.
            if self.filter.allows(&*self.priority, &self.trie, step.parent, end) {
                self.relax(parent, children_inside + weight, children, children_sum + step.mass);
            }
        }
    }

    /// Keeps a way to build an item if it is the first or the best so far, as Dijkstra's algorithm relaxes a road.
    /// Only the seam reads `sum`.
    #[expect(
        clippy::inline_always,
        reason = "a call costs as much as the usual case, in which nothing changes"
    )]
    #[inline(always)]
    fn relax(&mut self, item: Item, inside: f64, children: [Option<DerivationId>; 2], sum: f64) {
        self.work.events += 1;
        let known = self.chart.known(item);
        let change = self.change_made_by(item, inside, known);
        let id = known.map_or(self.chart.next_id(), |known| known.id);
        // Seam: best-first. It adds up all the ways to build an item, and not only the best.
        if let Some(summing) = &mut self.summing {
            summing.add(id, item, inside, sum, change);
        }
        if let Some(change) = change {
            self.record(id, Way { item, inside, children }, change);
        }
    }

    /// What a way to build an item does to it, if anything.
    #[inline]
    fn change_made_by(&self, item: Item, inside: f64, known: Option<Known>) -> Option<Change> {
        let Some(known) = known else {
            if self.skips_agenda(item) {
                return Some(Change::Built); // Seam: best-first uses a partly built rule at once.
            }
            return Some(Change::New);
        };
        if inside <= known.inside + IMPROVEMENT {
            return None;
        }
        let old = self.chart.entry(known.id);
        if old.waiting {
            return Some(Change::Improved(old.best));
        }
        // The item was finished too early. With a monotonic estimate, which the paper asks for, that never happens.
        if self.policy.switches.summed || self.skips_agenda(item) {
            return Some(Change::Revised(old.best)); // Seam: best-first leaves it finished, and passes the gain upwards.
        }
        if self.policy.reopening {
            // It is reopened: it waits again. This keeps A* exact with an estimate that is admissible but not monotonic.
            return Some(Change::Reopened(old.best));
        }
        None
    }

    /// Makes this the item's best way, and queues the item with its priority.
    pub(super) fn record(&mut self, id: ItemId, way: Way, change: Change) {
        let Way { item, inside, children } = way;
        let is_new = change.replaces().is_none();
        let reopened = !is_new && self.chart.entry(id).ever_finished;
        let mut candidate = Candidate { item, inside, left_outside: 0.0, arrival: id, reopened };
        // Seam: best-first. Caraballo and Charniak's β is the sum over all ways to build the item, and not the best.
        let sums = self.summing.as_ref().map(|summing| summing.sums(id));
        if let Some(sums) = sums {
            candidate.inside = sums.beta;
            candidate.left_outside = sums.left_outside;
        }

        let mut priority = 0.0;
        if change.waits() {
            // Here A* and best-first search differ: this is inside + estimate, or else a figure of merit.
            // It is rounded, so that equal priorities tie however they were added up.
            priority = rounded(self.priority.of(&candidate));
            if priority == f64::NEG_INFINITY && self.priority.rules_out() {
                // The estimate has shown that the item is in no parse.
                return;
            }
            let derivation = self.chart.set_best(id, way);
            self.agenda.push(Rank { priority, inside: candidate.inside, item, derivation });
            self.work.pushes += 1;
        } else {
            // Seam: best-first. The item is finished without a pop.
            self.chart.set_best(id, way);
            self.chart.finish(id);
        }
        if is_new && children[0].is_some() {
            self.work.edges += 1;
        }
        self.observer.recorded(item, priority, change, sums);
    }
}
