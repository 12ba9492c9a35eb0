//! The names of the ways to order the agenda.

mod caution;
mod mass_stop;
mod running;
mod shortcut;
mod sliced;
mod stop;

use std::fmt;
use std::str::FromStr;

pub use mass_stop::MassStopFinder;
pub use running::RunningParser;
pub use shortcut::shortcut;
pub use sliced::SlicedSearch;
pub use stop::Stop;

use crate::Sentence;
use crate::estimate::{self, AStar};
use crate::exhaustive::sums_converge;
use crate::formula::{Custom, Formula};
use crate::grammar::Encoding;
use crate::limits::Budget;
use crate::merit::{self, BestFirst};
use crate::parsers::{self, Choice, Family};
use crate::search::{Cky, Policy, Priority, Rule, Stack, Switches};
use crate::text::quoted;

/// The order of `exact` when it is stepped. Links and traces name their steps by it.
const STEPPED: &str = "astar:sx+f";
/// The same for a word-level grammar.
pub const FOR_WORDS: &str = "astar:merged";

/// A way to parse, read from a name such as `astar:sx+f`, `fom:trigram`, `formula:inside + 1.5 * sx`,
/// `labelled-recall` or `beam:base=1e-6,model=pcfg`.
///
/// The default is `exact`: whichever exact strategy is fastest.
#[derive(Clone, Debug)]
pub struct Strategy {
    name: String,
    pub(crate) kind: Kind,
    pub(crate) encoding: Encoding,
    pub(crate) reopening: bool,
    switches: Switches,
    stop: Rule,
}

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Stack,
    Cky,
    AStar(Vec<&'static estimate::Kind>),
    BestFirst(&'static merit::Kind),
    Formula(Formula),
    Lexicalised(Choice),
    /// One that has a loop of its own.
    Other(Choice),
}

/// A name that is not a strategy, or not a stopping rule. Its message lists the ones that are.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct StrategyError(pub(crate) String);

impl Strategy {
    /// Every way to order the agenda but formulas and the joins of estimates, of which there are two examples.
    ///
    /// All of these find a parse if there is one. `picky`, `beam`, `two-stage`, `labelled-recall`,
    /// `bracketed-recall` and `lexicalised` are other parsers, and are not listed.
    pub fn catalogue() -> Vec<Self> {
        let estimates = estimate::CATALOGUE.iter().map(|kind| format!("astar:{}", kind.name));
        let figures = merit::CATALOGUE.iter().map(|kind| format!("fom:{}", kind.name));
        let names = estimates
            .chain(["astar:sx+f", "astar:b+f"].map(String::from))
            .chain(figures)
            .chain(["cky", "stack", "exact"].map(String::from));
        names.filter_map(|name| name.parse().ok()).collect()
    }

    /// Whether the parse that it returns is sure to be the most probable. Under `lexicalised` that is by the grammar
    /// and the dependencies together.
    pub fn is_exact(&self) -> bool {
        match &self.kind {
            Kind::Cky => true,
            Kind::Other(_) => false,
            Kind::Lexicalised(choice) => {
                choice.written("estimate") != "guess" || (self.reopening && self.stop == Rule::Exhaustion)
            }
            Kind::Stack | Kind::BestFirst(_) | Kind::Formula(_) => {
                self.reopening && self.stop == Rule::Exhaustion
            }
            Kind::AStar(estimates) => self.reopening || estimates.iter().all(|kind| kind.is_monotonic()),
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

    /// Whether it is a figure of merit, a formula or the stack. The four options below apply only to those.
    pub fn is_best_first(&self) -> bool {
        matches!(self.kind, Kind::BestFirst(_) | Kind::Formula(_) | Kind::Stack)
    }

    /// Whether dotted rules wait on the agenda, as under A*. Under a figure of merit they do not by default.
    #[must_use]
    pub fn with_dotted_on_agenda(self, wait: bool) -> Self {
        self.best_first(|strategy| strategy.switches.dotted_at_once = !wait)
    }

    /// Whether β is the sum over an item's derivations, as it is by default under a figure of merit, or
    /// the best of them, as under A*.
    #[must_use]
    pub fn with_summed_inside(self, summed: bool) -> Self {
        self.best_first(|strategy| strategy.switches.summed = summed)
    }

    /// The share by which a sum must grow before the growth is passed on. The default is 0.01.
    /// Anything below 0, or not a number, counts as 0.
    #[must_use]
    pub fn with_threshold(self, threshold: f64) -> Self {
        self.best_first(|strategy| {
            strategy.switches.threshold = if threshold > 0.0 { threshold.min(1e9) } else { 0.0 }
        })
    }

    /// When to stop. By default the stack stops at exhaustion, and the others at their first parse.
    #[must_use]
    pub fn with_stop(self, stop: Stop) -> Self {
        self.best_first(|strategy| strategy.stop = stop.0)
    }

    fn best_first(mut self, change: impl FnOnce(&mut Self)) -> Self {
        if self.is_best_first() {
            change(&mut self);
        }
        self
    }

    /// What it does, in a few words.
    pub fn summary(&self) -> String {
        match &self.kind {
            _ if self.name == "exact" => {
                format!("the fastest way to the best parse; {STEPPED} when it is stepped")
            }
            Kind::Stack => "newest first, until nothing is left".into(),
            Kind::Cky => "narrowest first, until nothing is left".into(),
            Kind::BestFirst(figure) => format!("guessing from {}", figure.summary),
            Kind::Other(choice) | Kind::Lexicalised(choice) => choice.kind.summary.into(),
            Kind::Formula(_) => "a priority of your own".into(),
            Kind::AStar(estimates) => {
                let known: Vec<&str> = estimates.iter().map(|kind| kind.summary).collect();
                format!("knowing {}", known.join(", and "))
            }
        }
    }

    /// The sentence as this strategy searches it.
    pub(crate) fn view(&self, sentence: &Sentence) -> Sentence {
        sentence.encoded(self.encoding).with_heads(self.has_heads())
    }

    pub(crate) fn has_heads(&self) -> bool {
        matches!(self.kind, Kind::Lexicalised(_))
    }

    pub(crate) fn priority(&self, sentence: &Sentence) -> Box<dyn Priority> {
        let cky = Cky { length: sentence.len() };
        match &self.kind {
            Kind::Stack => Box::new(Stack { bottom: cky }),
            Kind::Cky | Kind::Other(_) => Box::new(cky),
            Kind::Lexicalised(choice) => parsers::lexicalised::priority(sentence, choice),
            _ if self.name == "exact" && sentence.grammar.lexicon().is_some() => {
                Self::known(FOR_WORDS).priority(sentence)
            }
            Kind::AStar(estimates) => Box::new(AStar::new(estimates, sentence)),
            Kind::BestFirst(figure) => Box::new(BestFirst::new(figure, sentence)),
            Kind::Formula(formula) => Box::new(Custom::new(formula, sentence)),
        }
    }

    /// Whether a run to the end can take the [`shortcut`].
    pub(crate) fn has_shortcut(&self) -> bool {
        matches!(self.kind, Kind::Cky) || self.name == "exact"
    }

    /// Whether its priorities are scores, and not just places in an order.
    pub(crate) fn has_scores(&self) -> bool {
        match &self.kind {
            Kind::Other(choice) => {
                !matches!(choice.kind.family, Family::LabelledRecall | Family::BracketedRecall)
            }
            kind => !matches!(kind, Kind::Stack | Kind::Cky),
        }
    }

    pub(crate) fn policy(&self, sentence: &Sentence, budget: Budget) -> Policy {
        let switches =
            Switches { summed: self.switches.summed && sums_converge(&sentence.grammar), ..self.switches };
        Policy { stop: self.stop, reopening: self.reopening, switches, max_records: budget.records }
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
        let mut name = text.trim().to_lowercase();
        let kind = match name.split_once(':').unwrap_or((&name, "")) {
            ("exact", "") => STEPPED.parse::<Self>()?.kind,
            ("stack", "") => Kind::Stack,
            ("cky", "") => Kind::Cky,
            ("formula", _) => {
                let typed = text.split_once(':').map_or("", |(_, typed)| typed);
                let formula: Formula =
                    typed.parse().map_err(|error| StrategyError(format!("in the formula, {error}")))?;
                name = format!("formula:{}", formula.text());
                Kind::Formula(formula)
            }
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
                let choice = Choice::read(&name)
                    .unwrap_or_else(|| {
                        let names: Vec<String> = Self::catalogue()
                            .iter()
                            .map(ToString::to_string)
                            .chain(parsers::CATALOGUE.iter().map(|kind| kind.name.into()))
                            .collect();
                        Err(unknown("strategy", text, &(names.join(", ") + ", formula:EXPRESSION")).0)
                    })
                    .map_err(StrategyError)?;
                name = choice.name();
                if choice.kind.family == Family::Lexicalised {
                    Kind::Lexicalised(choice)
                } else {
                    Kind::Other(choice)
                }
            }
        };
        let (switches, stop) = match &kind {
            Kind::Lexicalised(choice) if choice.written("stop") == "exhaustion" => {
                (Switches::LIKE_A_STAR, Rule::Exhaustion)
            }
            Kind::BestFirst(_) => (Switches::PAPER, Rule::First),
            Kind::AStar(_) | Kind::Formula(_) | Kind::Lexicalised(_) | Kind::Other(_) => {
                (Switches::LIKE_A_STAR, Rule::First)
            }
            Kind::Stack | Kind::Cky => (Switches::LIKE_A_STAR, Rule::Exhaustion),
        };
        Ok(Self { name, kind, encoding: Encoding::default(), reopening: true, switches, stop })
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
