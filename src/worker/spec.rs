//! What to search: a sentence, and one strategy or several.

use serde::{Deserialize, Serialize};

use crate::parsers::{Choice, Family};
use crate::{Encoding, Strategy, StrategyError};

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
    pub strategy: String,
    /// The strategies that race against it, with the same options.
    pub rivals: Vec<String>,
    /// If the user pops by hand: the place on the agenda, from 1, of each item popped so far.
    pub picks: Option<Vec<usize>>,
    /// Whether a race advances by equal events, and not by equal pops.
    pub by_events: bool,
    pub encoding: Encoding,
    pub reopening: bool,
    /// The last three apply only to a figure of merit.
    pub dotted_wait: bool,
    pub viterbi: bool,
    pub stop: String,
}

impl SearchSpec {
    pub fn strategy(&self) -> Result<Strategy, StrategyError> {
        let strategy =
            self.strategy.parse::<Strategy>()?.with_encoding(self.encoding).with_reopening(self.reopening);
        if !self.is_figure() {
            return Ok(strategy);
        }
        Ok(strategy
            .with_dotted_on_agenda(self.dotted_wait)
            .with_summed_inside(!self.viterbi)
            .with_stop(self.stop.parse()?))
    }

    pub fn is_figure(&self) -> bool {
        self.strategy.starts_with("fom:")
    }

    /// Whether any lane is a figure of merit.
    pub fn has_figure(&self) -> bool {
        self.strategies().any(|name| name.starts_with("fom:"))
    }

    /// The parser and its settings, if it is one that has any.
    pub fn settings(&self) -> Option<Choice> {
        Choice::read(&self.strategy)?.ok()
    }

    /// The same, if it has a loop of its own.
    pub fn choice(&self) -> Option<Choice> {
        self.settings().filter(|choice| choice.kind.family != Family::Lexicalised)
    }

    /// Whether its items have head words.
    pub fn has_heads(&self) -> bool {
        self.settings().is_some_and(|choice| choice.kind.family == Family::Lexicalised)
    }

    pub fn is_race(&self) -> bool {
        !self.rivals.is_empty()
    }

    /// The strategy and its rivals.
    pub fn strategies(&self) -> impl Iterator<Item = &String> {
        std::iter::once(&self.strategy).chain(&self.rivals)
    }

    /// The same sentence and options under one strategy, left to itself.
    #[must_use]
    pub fn under(&self, strategy: &str) -> Self {
        Self {
            strategy: strategy.to_owned(),
            rivals: Vec::new(),
            picks: None,
            by_events: false,
            ..self.clone()
        }
    }

    /// With the figures of merit in A*'s loop, so that a pop is the same work in every lane, or in their own.
    #[must_use]
    pub fn like_for_like(self, wanted: bool) -> Self {
        Self { dotted_wait: wanted, viterbi: wanted, ..self }
    }

    pub(super) fn lanes(&self) -> Result<Vec<Strategy>, StrategyError> {
        self.strategies().map(|name| self.under(name).strategy()).collect()
    }

    /// Whether the two differ at most in their strategies, so that one comparison serves both.
    pub fn shares_comparison_with(&self, other: &Self) -> bool {
        self.under("") == other.under("")
    }

    /// Whether it is the other spec, or that spec with more picks.
    pub fn continues(&self, other: &Self) -> bool {
        let longer =
            self.picks.as_ref().zip(other.picks.as_ref()).is_some_and(|(new, old)| new.starts_with(old));
        self == other || (longer && *self == Self { picks: self.picks.clone(), ..other.clone() })
    }
}

/// A strategy's name for people: `A* · SX`.
pub fn title(strategy: &str) -> String {
    match strategy.split_once(':') {
        Some(("astar", estimates)) => format!("A* · {}", estimates.to_uppercase()),
        Some(("formula", formula)) => format!("Formula · {formula}"),
        Some(("fom", figure)) => format!("Best-first · {}", figure.replace('-', " ")),
        Some((parser, settings)) => format!("{} · {}", title(parser), settings.replace(',', ", ")),
        None if strategy.ends_with("-recall") => title(&strategy.replace('-', " ")),
        None if strategy == "cky" => "CKY".into(),
        None => {
            strategy.chars().take(1).flat_map(char::to_uppercase).chain(strategy.chars().skip(1)).collect()
        }
    }
}
