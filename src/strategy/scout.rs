//! Finds the pop at which a search first has a share of the sentence's probability in its chart.
//!
//! The goal's β lags behind the true mass of the parses in the chart, so it cannot say. But that mass
//! only grows, and runs are deterministic: a scout runs ahead, measures the mass exactly, and bisects.

use super::Strategy;
use super::task::Task;
use crate::Sentence;
use crate::exhaustive::{InsideOutside, ROUNDING, sums_converge};
use crate::limits::Budget;
use crate::search::{Rule, Stop, Trace};

const BATCH: usize = 8;

pub struct Scout {
    task: Task<Trace>,
    share: f64,
    /// Until the sentence's probability is known.
    sums: Option<InsideOutside>,
    wanted: f64,
    /// So many pops are too few.
    too_few: usize,
    enough: Option<usize>,
}

impl Scout {
    pub fn new(sentence: &Sentence, strategy: &Strategy, share: f64, budget: Budget) -> Option<Self> {
        let task = Task::new(sentence, &strategy.clone().with_stop(Stop(Rule::Exhaustion)), budget)?;
        Some(Self {
            task,
            share,
            sums: Some(InsideOutside::new(sentence)),
            wanted: 0.0,
            too_few: 0,
            enough: None,
        })
    }

    /// Does a piece of the work, and returns the rule that stops at the right pop once it is known.
    pub fn work(&mut self) -> Option<Rule> {
        if let Some(sums) = &mut self.sums {
            if sums.prepare_inside().is_none() {
                self.wanted = sums.total() + libm::log(self.share) - ROUNDING;
                self.sums = None;
            }
            return None;
        }
        if !self.wanted.is_finite() || !sums_converge(&self.task.sentence.grammar) {
            return Some(Rule::Exhaustion);
        }
        let running = self.enough.is_none() && self.task.work(BATCH);
        let search = self.task.search.as_ref()?;
        let pops = search.observer().pops().len();
        let step = match self.enough {
            Some(enough) if enough == self.too_few + 1 => return Some(Rule::Pops(enough as u64)),
            Some(enough) => enough.midpoint(self.too_few),
            None if running && !search.has_popped_goal() => {
                self.too_few = pops;
                return None;
            }
            None if running && pops < self.too_few + self.too_few / 4 => return None,
            // The search ran into its budget first, and so will the real one.
            None if !running && pops == self.too_few => return Some(Rule::Exhaustion),
            None => pops,
        };
        if search.at(step).mass(&self.task.sentence) >= self.wanted {
            self.enough = Some(step);
        } else {
            self.too_few = step;
        }
        None
    }
}
