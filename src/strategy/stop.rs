//! The names of the stopping rules.

use std::fmt;
use std::str::FromStr;

use super::StrategyError;
use crate::search::Rule;
use crate::text::quoted;

/// When a best-first search stops, read from one of these names:
///
/// | Name | Stops when |
/// |---|---|
/// | `first` | the goal is popped |
/// | `mass:0.95` | the parses in the chart have this share of the sentence's probability |
/// | `times:3` | the chart has this many times the edges that it had at the first parse |
/// | `edges:5000` | the chart has this many edges, with or without a parse |
/// | `exhaustion` | the agenda is empty |
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stop(pub(crate) Rule);

impl Stop {
    #[doc(hidden)]
    pub const FIRST: Self = Self(Rule::First);
}

impl FromStr for Stop {
    type Err = StrategyError;

    fn from_str(text: &str) -> Result<Self, StrategyError> {
        let (name, number) = text.split_once(':').unwrap_or((text, ""));
        let rule = match (name, number.parse::<f64>()) {
            ("first", _) if number.is_empty() => Some(Rule::First),
            ("exhaustion", _) if number.is_empty() => Some(Rule::Exhaustion),
            ("mass", Ok(share)) if share > 0.0 && share <= 1.0 => Some(Rule::Mass(share)),
            ("times", Ok(times)) if times >= 1.0 && times.is_finite() => Some(Rule::Times(times)),
            ("edges", _) => number.parse().ok().map(Rule::Edges),
            _ => None,
        };
        let choices =
            "first, mass:SHARE (above 0, at most 1), times:M (at least 1), edges:COUNT or exhaustion";
        rule.map(Self).ok_or_else(|| {
            StrategyError(format!("there is no stopping rule {}; choose from {choices}", quoted(text)))
        })
    }
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Rule::First => write!(f, "first"),
            Rule::Mass(share) => write!(f, "mass:{share}"),
            Rule::Pops(pops) => write!(f, "pops:{pops}"),
            Rule::Times(times) => write!(f, "times:{times}"),
            Rule::TimesPopped(times) => write!(f, "times-popped:{times}"),
            Rule::Edges(edges) => write!(f, "edges:{edges}"),
            Rule::Exhaustion => write!(f, "exhaustion"),
        }
    }
}
