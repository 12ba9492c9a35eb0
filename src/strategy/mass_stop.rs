//! Finds the pop at which a search first has a share of the sentence's probability in its chart.
//!
//! The goal's β lags behind the true mass of the parses in the chart, so it cannot say. But that mass
//! only grows, and runs are deterministic: a second search runs ahead, measures the mass exactly, and bisects.

use super::{SlicedSearch, Stop, Strategy};
use crate::Sentence;
use crate::exhaustive::{InsideOutside, sums_converge};
use crate::limits::Budget;
use crate::log_sum::ROUNDING;
use crate::search::{Rule, Trace};

/// With the usual threshold, the goal's β is not this far behind the mass. It only saves measurements.
const LAG: f64 = 0.15;

pub struct MassStopFinder {
    pub sliced: SlicedSearch<Trace>,
    share: f64,
    /// Until the sentence's probability is known.
    sums: Option<InsideOutside>,
    wanted: f64,
    /// So many pops are too few.
    too_few: usize,
    enough: Option<usize>,
    /// The step to measure next.
    probe: Option<usize>,
}

impl MassStopFinder {
    pub fn new(sentence: &Sentence, strategy: &Strategy, share: f64, budget: Budget) -> Option<Self> {
        let sliced =
            SlicedSearch::new(sentence, &strategy.clone().with_stop(Stop(Rule::Exhaustion)), budget)?;
        Some(Self {
            sliced,
            share,
            sums: Some(InsideOutside::new(sentence)),
            wanted: 0.0,
            too_few: 0,
            enough: None,
            probe: None,
        })
    }

    /// Tells it the sentence's log probability.
    pub fn set_total(&mut self, total: f64) {
        (self.wanted, self.sums) = (total + libm::log(self.share) - ROUNDING, None);
    }

    /// Whether the next piece of work is a part of the search itself.
    pub fn is_searching(&self) -> bool {
        self.sums.is_none() && self.probe.is_none() && self.enough.is_none()
    }

    /// Does a piece of the work, and returns the rule that stops at the right pop once it is known.
    pub fn work(&mut self) -> Option<Rule> {
        if let Some(sums) = &mut self.sums {
            if sums.prepare_inside().is_none() {
                let total = sums.total();
                self.set_total(total);
            }
            return None;
        }
        if !self.wanted.is_finite() || !sums_converge(&self.sliced.sentence.grammar) {
            return Some(Rule::Exhaustion);
        }
        if self.is_searching() {
            return self.search_on();
        }
        if let Some(enough) = self.enough.filter(|&enough| enough == self.too_few + 1) {
            return Some(Rule::Pops(enough as u64));
        }
        let step = self.probe.take().or(self.enough.map(|enough| enough.midpoint(self.too_few)))?;
        if self.sliced.search.as_ref()?.at(step).mass(&self.sliced.sentence) >= self.wanted {
            self.enough = Some(step);
        } else {
            self.too_few = step;
        }
        None
    }

    /// Pops once, and decides whether it is time to measure.
    fn search_on(&mut self) -> Option<Rule> {
        let running = self.sliced.work(1);
        let search = self.sliced.search.as_ref()?;
        let (pops, beta) = (search.observer().pops().len(), search.summed());
        if !running && pops == self.too_few {
            // The search ran into its budget first, and so will the real one.
            return Some(Rule::Exhaustion);
        } else if !search.has_popped_goal() {
            self.too_few = pops;
        } else if beta.is_some_and(|beta| beta >= self.wanted) {
            // β is never above the mass. Often it is this very pop that made the difference.
            (self.enough, self.probe) = (Some(pops), Some(pops - 1));
        } else if !running
            || (pops > self.too_few + self.too_few / 4 && beta.is_none_or(|beta| beta > self.wanted - LAG))
        {
            self.probe = Some(pops);
        }
        None
    }
}
