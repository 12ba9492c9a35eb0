//! The agenda view's data: the head of the queue, and a histogram of the rest.

use super::stage::Stage;
use super::{Agenda, Histogram, Row};

pub const HEAD: usize = 8;
const BINS: usize = 32;

impl Stage<'_> {
    pub fn agenda(&self) -> Agenda {
        let (mut shown, mut hidden) = (self.waiting().to_vec(), Vec::new());
        hidden.extend(shown.extract_if(.., |rank| !self.shows(rank.item)));
        let waiting = shown.len() + hidden.len();
        let length = if self.atlas.is_some() { shown.len() } else { HEAD.min(shown.len()) };
        if length < shown.len() {
            shown.select_nth_unstable_by(length, |a, b| b.cmp(a));
        }
        let (head, rest) = shown.split_at_mut(length);
        head.sort_unstable_by(|a, b| b.cmp(a));
        let head = head.iter().zip(1..).map(|(rank, place)| Row {
            chip: self.chip(rank.item),
            rank: place + hidden.iter().filter(|&other| other > rank).count(),
            priority: rank.priority,
            note: None,
            raised: self.before(rank.item).is_some_and(|before| before != rank.derivation),
            explanation: self.search.priority().explain(&self.now.candidate(rank.derivation)),
        });
        Agenda {
            waiting,
            head: head.collect(),
            rest: histogram(&rest.iter().map(|rank| rank.priority).collect::<Vec<_>>()),
            hidden: hidden.len(),
        }
    }
}

#[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "the share is between 0 and 1")]
pub fn histogram(priorities: &[f64]) -> Option<Histogram> {
    let priorities = || priorities.iter().copied();
    // Infinite priorities go in the outermost bins, and do not stretch the scale.
    let finite = || priorities().filter(|priority| priority.is_finite());
    let best = finite().reduce(f64::max).or(priorities().reduce(f64::max))?;
    let worst = finite().reduce(f64::min).unwrap_or(best);
    let mut counts = vec![0; BINS];
    for priority in priorities() {
        let share = (best - priority) / (best - worst).max(f64::MIN_POSITIVE);
        counts[((share * BINS as f64) as usize).min(BINS - 1)] += 1;
    }
    Some(Histogram { best, worst, counts })
}
