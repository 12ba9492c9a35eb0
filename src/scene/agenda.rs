//! The agenda view's data: the head of the queue, and a histogram of the rest.

use super::search_step::SearchStep;
use super::{Agenda, Histogram, Row};
use crate::sort::Sort;

pub const HEAD: usize = 8;
const BINS: usize = 32;

impl SearchStep<'_> {
    pub fn agenda(&self) -> Agenda {
        let shown = self.waiting().iter().filter(|each| self.shows(each.item));
        let mut priorities: Vec<f64> = shown.map(|each| each.priority).collect();
        let length = if self.atlas.is_some() { priorities.len() } else { HEAD.min(priorities.len()) };
        // Only an item that reaches the last priority of the head can be in it, or be hidden ahead of it.
        let least = length
            .checked_sub(1)
            .map_or(f64::INFINITY, |last| *priorities.select_nth_unstable_by(last, |a, b| b.total_cmp(a)).1);
        let contenders = self.waiting().iter().filter(|each| each.priority >= least);
        let (mut head, hidden): (Vec<_>, Vec<_>) =
            contenders.map(|each| self.now.rank(each.derivation)).partition(|rank| self.shows(rank.item));
        head.arrange_by(|a, b| b.cmp(a));
        let head = head.iter().take(length).zip(1..).map(|(rank, place)| Row {
            chip: self.chip(rank.item),
            rank: place + hidden.iter().filter(|&other| other > rank).count(),
            priority: rank.priority,
            note: None,
            raised: self.before(rank.item).is_some_and(|before| before != rank.derivation),
            explanation: self.explain(rank.derivation),
        });
        Agenda {
            waiting: self.waiting().len(),
            head: head.collect(),
            rest: histogram(&priorities[length..]),
            hidden: self.waiting().len() - priorities.len(),
        }
    }
}

#[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "the share is between 0 and 1")]
pub fn histogram(priorities: &[f64]) -> Option<Histogram> {
    // Infinite priorities go in the outermost bins, and do not stretch the scale.
    let finite = priorities.iter().filter(|priority| priority.is_finite());
    let (worst, best) = finite.fold((f64::INFINITY, f64::NEG_INFINITY), |(worst, best), &priority| {
        (if priority < worst { priority } else { worst }, if priority > best { priority } else { best })
    });
    let best = if best.is_finite() { best } else { priorities.iter().copied().reduce(f64::max)? };
    let worst = worst.min(best);
    let range = (best - worst).max(f64::MIN_POSITIVE);
    let mut counts = vec![0; BINS];
    for priority in priorities {
        let share = (best - priority) / range;
        counts[((share * BINS as f64) as usize).min(BINS - 1)] += 1;
    }
    Some(Histogram { best, worst, counts })
}
