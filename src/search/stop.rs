//! When a search stops.

use serde::{Deserialize, Serialize};

use super::{Observer, Search, Work};

/// How a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// It found a parse.
    Parsed,
    /// The agenda emptied: the grammar has no parse of the sentence.
    NoParse,
    /// It used up its budget, and kept what it had.
    Limit,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rule {
    /// A goal that is only pushed may still have a better derivation to come, so it must be popped.
    First,
    /// A search cannot tell this by itself. A `MassStopFinder` turns it into [`Self::Pops`] beforehand.
    Mass(f64),
    Pops(u64),
    /// So many times the edges that had been built at the first parse, or so many times its pops.
    Times(f64),
    TimesPopped(f64),
    Edges(u64),
    Exhaustion,
}

impl<O: Observer> Search<O> {
    pub(super) fn is_over_budget(&self) -> bool {
        self.chart().records() >= self.policy.max_records
    }

    pub(super) fn ending(&self) -> Option<Status> {
        let Work { pops, edges, .. } = self.builder.frontier.work;
        let enough = match self.policy.stop {
            Rule::Pops(most) => pops >= most,
            Rule::Edges(most) => edges >= most,
            Rule::Times(times) => {
                self.first_parse.is_some_and(|first| edges as f64 >= times * first.edges as f64)
            }
            Rule::TimesPopped(times) => {
                self.first_parse.is_some_and(|first| pops as f64 >= times * first.pops as f64)
            }
            Rule::First | Rule::Mass(_) | Rule::Exhaustion => false,
        };
        match (self.chart().waiting() == 0, self.has_popped_goal()) {
            (true, false) => Some(Status::NoParse),
            (empty, true) if empty || enough => Some(Status::Parsed),
            _ => (enough || self.is_over_budget()).then_some(Status::Limit),
        }
    }
}
