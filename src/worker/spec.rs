//! What to search: a sentence, and one strategy or several.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::formula::Table;

use crate::strategy::{Choice, Method};
use crate::{Encoding, Stop, Strategy, StrategyError};

/// Strategies in one race.
pub const MOST_LANES: usize = 4;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[expect(clippy::struct_excessive_bools, reason = "each is a switch on the page")]
pub struct SearchSpec {
    /// The name of a built-in grammar, or one that the page has made for the text of another.
    pub grammar: String,
    pub sentence: String,
    /// Tags that replace the tagger's, by position from 0.
    pub tags: Vec<(usize, String)>,
    /// The rules whose probabilities the reader has changed, in that order, each with its new one.
    pub weights: Vec<(String, f64)>,
    /// The reader's own estimates, for the strategies that are formulas.
    pub table: Option<Arc<Table>>,
    pub strategy: Choice,
    /// The strategies that race against it, with the same options.
    pub rivals: Vec<Choice>,
    /// If the user pops by hand: the place on the agenda, from 1, of each item popped so far.
    pub picks: Option<Vec<usize>>,
    /// Whether a race advances by equal events, and not by equal pops.
    pub by_events: bool,
    pub encoding: Encoding,
    pub reopening: bool,
    /// The last three apply only to a figure of merit.
    pub dotted_wait: bool,
    pub viterbi: bool,
    #[serde(with = "stop_by_name")]
    pub stop: Stop,
}

impl SearchSpec {
    pub fn method(&self) -> &Method {
        &self.strategy.method
    }

    /// A strategy with the options of this spec.
    pub fn configured(&self, choice: &Choice) -> Strategy {
        let mut strategy =
            Strategy::from(choice.clone()).with_encoding(self.encoding).with_reopening(self.reopening);
        strategy.bounds_the_rest = self.picks.is_none();
        strategy.table.clone_from(&self.table);
        if !choice.method.is_figure() {
            return strategy;
        }
        strategy
            .with_dotted_on_agenda(self.dotted_wait)
            .with_summed_inside(!self.viterbi)
            .with_stop(self.stop)
    }

    /// Whether any lane is a figure of merit.
    pub fn has_figure(&self) -> bool {
        self.strategies().any(|choice| choice.method.is_figure())
    }

    /// Whether its figures of merit go on past their first parse, or may stop before it.
    pub fn has_other_stop(&self) -> bool {
        self.has_figure() && self.stop != Stop::FIRST
    }

    pub fn is_race(&self) -> bool {
        !self.rivals.is_empty()
    }

    /// The strategy and its rivals.
    pub fn strategies(&self) -> impl Iterator<Item = &Choice> {
        std::iter::once(&self.strategy).chain(&self.rivals)
    }

    /// The same sentence and options under one strategy, left to itself.
    #[must_use]
    pub fn under(&self, strategy: &Choice) -> Self {
        Self { strategy: strategy.clone(), rivals: Vec::new(), picks: None, by_events: false, ..self.clone() }
    }

    /// With the figures of merit in A*'s loop, so that a pop is the same work in every lane, or in their own.
    #[must_use]
    pub fn like_for_like(self, wanted: bool) -> Self {
        Self { dotted_wait: wanted, viterbi: wanted, ..self }
    }

    pub(super) fn lanes(&self) -> Result<Vec<Strategy>, StrategyError> {
        for choice in self.strategies().filter(|choice| matches!(choice.method, Method::FaultyFormula(_))) {
            choice.to_string().parse::<Choice>()?;
        }
        Ok(self.strategies().map(|choice| self.configured(choice)).collect())
    }

    /// Whether the two differ at most in their strategies, so that one comparison serves both.
    pub fn shares_comparison_with(&self, other: &Self) -> bool {
        self.under(&self.strategy) == other.under(&self.strategy)
    }

    /// Whether it is the other spec, or that spec with more picks.
    pub fn continues(&self, other: &Self) -> bool {
        let longer =
            self.picks.as_ref().zip(other.picks.as_ref()).is_some_and(|(new, old)| new.starts_with(old));
        self == other || (longer && *self == Self { picks: self.picks.clone(), ..other.clone() })
    }
}

/// `Stop` is part of the public API, and is not to gain a serialised form there.
mod stop_by_name {
    use serde::{Deserialize, Deserializer, Serializer, de};

    pub fn serialize<S: Serializer>(stop: &crate::Stop, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&stop.to_string())
    }

    pub fn deserialize<'a, D: Deserializer<'a>>(deserializer: D) -> Result<crate::Stop, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}
