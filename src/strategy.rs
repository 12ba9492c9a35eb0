//! The names of the ways to order the agenda.

use std::fmt;
use std::str::FromStr;

use crate::Sentence;
use crate::estimate::{self, AStar};
use crate::grammar::Encoding;
use crate::limits::Budget;
use crate::merit::{self, BestFirst};
use crate::search::{Cky, Observer, Policy, Priority, Search, Stack, Stop};
use crate::text::quoted;

/// What `exact` stands for: the fastest exact strategy on the `english` benchmark sentences.
const FASTEST: &str = "astar:sx+f";

/// A way to order the agenda, read from a name such as `astar:sx+f` or `fom:trigram`.
///
/// The default is `exact`: whichever exact strategy is fastest.
#[derive(Clone, Debug)]
pub struct Strategy {
    name: String,
    pub(crate) kind: Kind,
    pub(crate) encoding: Encoding,
    pub(crate) reopening: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Stack,
    Cky,
    AStar(Vec<&'static estimate::Kind>),
    BestFirst(&'static merit::Kind),
}

/// A name that is not a strategy. Its message lists the ones that are.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct StrategyError(String);

impl Strategy {
    /// Every strategy but the joins of estimates, of which there are two examples.
    pub fn catalogue() -> Vec<Self> {
        let estimates = estimate::CATALOGUE.iter().map(|kind| format!("astar:{}", kind.name));
        let figures = merit::CATALOGUE.iter().map(|kind| format!("fom:{}", kind.name));
        let names = estimates
            .chain(["astar:sx+f", "astar:b+f"].map(String::from))
            .chain(figures)
            .chain(["cky", "stack", "exact"].map(String::from));
        names.filter_map(|name| name.parse().ok()).collect()
    }

    /// Whether the parse that it returns is sure to be the most probable.
    pub fn is_exact(&self) -> bool {
        match &self.kind {
            Kind::Cky => true,
            Kind::Stack => self.reopening,
            Kind::AStar(estimates) => self.reopening || estimates.iter().all(|kind| kind.is_monotonic()),
            Kind::BestFirst(_) => false,
        }
    }

    /// The same order over another encoding of the rules.
    #[must_use]
    pub fn with_encoding(self, encoding: Encoding) -> Self {
        Self { encoding, ..self }
    }

    /// Whether a finished item goes back on the agenda when its score improves, as it does by default.
    ///
    /// Without that, S, S1 and their joins are not exact, and neither is the stack.
    #[must_use]
    pub fn with_reopening(self, reopening: bool) -> Self {
        Self { reopening, ..self }
    }

    /// What it does, in a few words.
    pub fn summary(&self) -> String {
        match &self.kind {
            _ if self.name == "exact" => format!("the fastest exact strategy, now {FASTEST}"),
            Kind::Stack => "newest first, until nothing is left".into(),
            Kind::Cky => "narrowest first, until nothing is left".into(),
            Kind::BestFirst(figure) => figure.summary.into(),
            Kind::AStar(estimates) => match &estimates[..] {
                [only] => only.summary.into(),
                _ => "the sharpest of them".into(),
            },
        }
    }

    /// `None` if its tables would be over the budget. The sentence decides the encoding.
    pub(crate) fn priority(&self, sentence: &Sentence, budget: Budget) -> Option<Box<dyn Priority>> {
        let cky = Cky { length: sentence.len() };
        let priority: Box<dyn Priority> = match &self.kind {
            Kind::Stack => Box::new(Stack { bottom: cky }),
            Kind::Cky => Box::new(cky),
            Kind::AStar(estimates) => Box::new(AStar::new(estimates, sentence)),
            Kind::BestFirst(figure) => Box::new(BestFirst::new(figure, sentence)),
        };
        (priority.table_bytes() <= budget.table_bytes).then_some(priority)
    }

    /// Prepares a search, unless its tables would be over the budget.
    pub(crate) fn start<O: Observer>(
        &self,
        sentence: &Sentence,
        budget: Budget,
        observer: O,
    ) -> Option<Search<O>> {
        let mut priority = self.priority(sentence, budget)?;
        while priority.prepare().is_some() {}
        Some(Search::new(sentence, priority, self.policy(budget), observer))
    }

    /// Whether its priorities are scores, and not just places in an order.
    pub(crate) fn has_scores(&self) -> bool {
        !matches!(self.kind, Kind::Stack | Kind::Cky)
    }

    pub(crate) fn policy(&self, budget: Budget) -> Policy {
        let stop = if self.has_scores() { Stop::AtGoal } else { Stop::WhenEmpty };
        Policy { stop, reopening: self.reopening, max_pushes: budget.pushes }
    }

    /// A strategy that the code names itself.
    pub(crate) fn known(name: &str) -> Self {
        name.parse().expect("the catalogue has this name")
    }
}

impl Default for Strategy {
    fn default() -> Self {
        Self::known("exact")
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.name)
    }
}

impl FromStr for Strategy {
    type Err = StrategyError;

    fn from_str(text: &str) -> Result<Self, StrategyError> {
        let name = text.trim().to_lowercase();
        let kind = match name.split_once(':').unwrap_or((&name, "")) {
            ("exact", "") => FASTEST.parse::<Self>()?.kind,
            ("stack", "") => Kind::Stack,
            ("cky", "") => Kind::Cky,
            ("fom", figure) => {
                Kind::BestFirst(find(&merit::CATALOGUE, |kind| kind.name, figure, "figure of merit")?)
            }
            ("astar", join) => {
                let parts = join
                    .split('+')
                    .map(|part| find(&estimate::CATALOGUE, |kind| kind.name, part.trim(), "estimate"));
                Kind::AStar(parts.collect::<Result<_, _>>()?)
            }
            _ => {
                let names: Vec<String> = Self::catalogue().iter().map(ToString::to_string).collect();
                return Err(unknown("strategy", text, &names.join(", ")));
            }
        };
        Ok(Self { name, kind, encoding: Encoding::default(), reopening: true })
    }
}

fn find<K>(
    catalogue: &'static [K],
    name_of: fn(&K) -> &'static str,
    name: &str,
    what: &str,
) -> Result<&'static K, StrategyError> {
    let found = catalogue.iter().find(|kind| name_of(kind) == name);
    found.ok_or_else(|| unknown(what, name, &catalogue.iter().map(name_of).collect::<Vec<_>>().join(", ")))
}

fn unknown(what: &str, name: &str, choices: &str) -> StrategyError {
    StrategyError(format!("there is no {what} {}; choose from {choices}", quoted(name)))
}
