//! Checks a priority against TRUE on one sentence, over every item and hyperedge that can be built.
//!
//! Both tests are put in terms of priorities, so that they also judge a figure of merit. For inside
//! score plus estimate they are the usual ones.

use super::outsides::{span_count, spans};
use super::{Estimate, Projection};
use crate::Sentence;
use crate::search::{Candidate, Item, Priority};

/// Differences below this are rounding.
const SLACK: f64 = 1e-7;

/// An item whose priority is lower than that of something built from it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Breach {
    pub item: Item,
    pub priority: f64,
    pub later: Item,
    pub later_priority: f64,
}

pub struct Audit {
    sentence: Sentence,
    pending: Box<dyn Iterator<Item = (usize, usize)> + Send>,
    done: usize,
    pub items: usize,
    pub hyperedges: usize,
    /// Not admissible: the best parse through the item would outrank the item itself.
    pub inadmissible: Option<Breach>,
    /// Not monotonic: the head of a hyperedge would outrank one of its tails.
    pub rise: Option<Breach>,
}

impl Audit {
    pub fn new(sentence: &Sentence) -> Self {
        let pending = Box::new(spans(sentence.len()));
        Self {
            sentence: sentence.clone(),
            pending,
            done: 0,
            items: 0,
            hyperedges: 0,
            inadmissible: None,
            rise: None,
        }
    }

    pub fn share_done(&self) -> f64 {
        self.done as f64 / span_count(self.sentence.len()) as f64
    }

    /// Checks one span, and says whether there was one left.
    ///
    /// Of the breaches, it keeps the largest among those whose items are `showable`, if any are.
    pub fn advance(
        &mut self,
        priority: &dyn Priority,
        truth: &Projection,
        showable: impl Fn(Item) -> bool,
    ) -> bool {
        let Some((start, end)) = self.pending.next() else { return false };
        self.done += 1;
        let trie = self.sentence.grammar.trie().clone();
        let of = |item, inside| priority.of(&Candidate::alone(item, inside));
        let note =
            |slot: &mut Option<Breach>, (item, inside), (later, later_priority): (Item, f64), both: bool| {
                let breach = Breach { item, priority: of(item, inside), later, later_priority };
                let merit = |breach: &Breach| {
                    (
                        showable(breach.item) && (!both || showable(breach.later)),
                        breach.later_priority - breach.priority,
                    )
                };
                if later_priority > breach.priority + SLACK
                    && slot.as_ref().is_none_or(|old| merit(&breach) > merit(old))
                {
                    *slot = Some(breach);
                }
            };
        let (goal, adds_estimate) = (self.sentence.goal(), priority.adds_estimate());
        let whole = truth.inside(start, end);
        for item in trie.states().map(|state| Item::new(state, start, end)) {
            let inside = whole.score(item.state);
            self.items += usize::from(inside.is_finite());
            if inside.is_finite() && truth.outside(item).is_finite() {
                // An estimate that is too low for every item alike still is not admissible.
                let best = inside + truth.outside(item);
                let bar = if adds_estimate { of(goal, best).max(best) } else { of(goal, best) };
                note(&mut self.inadmissible, (item, inside), (goal, bar), false);
            }
        }
        for split in start + 1..=end {
            let (first, second) =
                (truth.inside(start, split), (split < end).then(|| truth.inside(split, end)));
            for step in trie.steps().iter().filter(|step| step.right.is_some() == second.is_some()) {
                let left = (Item::new(step.left, start, split), first.score(step.left));
                let right = step.right.zip(second.as_ref());
                let right = right
                    .map(|(right, second)| (Item::new(right.into(), split, end), second.score(right.into())));
                let inside = left.1 + right.map_or(0.0, |right| right.1) + step.weight;
                if inside.is_finite() {
                    self.hyperedges += 1;
                    let head = Item::new(step.parent, start, end);
                    let head = (head, of(head, inside));
                    [Some(left), right]
                        .into_iter()
                        .flatten()
                        .for_each(|tail| note(&mut self.rise, tail, head, true));
                }
            }
        }
        true
    }
}
