//! Reads and writes the names of strategies. Nothing else depends on how they are spelt.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::settings::{PARSERS, Written};
use super::{Method, StrategyError};
use crate::formula::Formula;
use crate::text::quoted;
use crate::{estimate, merit};

/// A method with the name that it was read from. Links and the worker's messages carry these.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Choice {
    name: String,
    pub method: Method,
}

impl Choice {
    /// One that the code names itself.
    pub fn known(name: &str) -> Self {
        name.parse().expect("the catalogue has this name")
    }

    pub fn of_formula(text: &str) -> Self {
        match text.parse::<Formula>() {
            Ok(formula) => {
                Self { name: format!("formula:{}", formula.text()), method: Method::Formula(formula) }
            }
            Err(_) => Self { name: format!("formula:{text}"), method: Method::FaultyFormula(text.into()) },
        }
    }

    /// A* with the join of these estimates, of which there must be at least one.
    pub fn a_star(estimates: &[&str]) -> Self {
        Self::known(&format!("astar:{}", estimates.join("+")))
    }

    /// Every plain search but formulas and the joins of estimates, of which there are two examples.
    pub fn catalogue() -> impl Iterator<Item = Self> {
        let estimates = estimate::CATALOGUE.iter().map(|kind| Self::a_star(&[kind.name]));
        let figures = merit::CATALOGUE.iter().map(|kind| Self::known(&format!("fom:{}", kind.name)));
        estimates
            .chain(["astar:sx+f", "astar:b+f"].map(Self::known))
            .chain(figures)
            .chain(["cky", "stack", "exact"].map(Self::known))
    }

    /// The estimates that it joins when it is stepped. Empty unless it is A*.
    pub fn estimates(&self, is_word_level: bool) -> Vec<&'static estimate::Kind> {
        match &self.method {
            Method::AStar(estimates) => estimates.clone(),
            // Links and traces name the steps of `exact` by these orders.
            Method::Exact if is_word_level => Self::known(FOR_WORDS).estimates(true),
            Method::Exact => Self::known("astar:sx+f").estimates(false),
            _ => Vec::new(),
        }
    }

    /// Its settings as text, if it has any.
    pub fn written(&self) -> Option<Written> {
        Written::read(&self.name).ok()?
    }

    /// Whether it is A* or a formula under the name that a course on search gives it.
    pub fn is_textbook(&self) -> bool {
        self.method.is_plain_search() && self.written().is_some()
    }

    /// Whether the two differ at most in their spaces.
    pub fn is_spelt_like(&self, other: &Self) -> bool {
        self.name.replace(' ', "") == other.name.replace(' ', "")
    }

    /// Its name for people, as in `A* · SX`.
    pub fn title(&self) -> String {
        let (family, rest) = self.name.split_once(':').unwrap_or((&self.name, ""));
        let capitalised = family[..1].to_uppercase() + &family[1..];
        let (family, rest) = match self.method {
            _ if self.is_textbook() => {
                (capitalised.replace('-', " "), rest.replace("estimate=", "h = ").replace(',', ", "))
            }
            Method::AStar(_) => ("A*".into(), rest.to_uppercase()),
            Method::BestFirst(_) => ("Best-first".into(), rest.replace('-', " ")),
            Method::Cky => ("CKY".into(), String::new()),
            Method::Formula(_) | Method::FaultyFormula(_) => (capitalised, rest.into()),
            Method::Recall { .. } => (capitalised.replace('-', " "), rest.into()),
            _ => (capitalised, rest.replace(',', ", ")),
        };
        if rest.is_empty() { family } else { format!("{family} · {rest}") }
    }

    /// What it does, in a few words.
    pub fn summary(&self) -> String {
        if let Some(written) = self.written() {
            return written.kind.summary.into();
        }
        match &self.method {
            Method::Exact => "the fastest way to the best parse; A* when it is stepped".into(),
            Method::Stack => "newest first, until nothing is left".into(),
            Method::Cky => "narrowest first, until nothing is left".into(),
            Method::BestFirst(figure) => format!("guessing from {}", figure.summary),
            Method::AStar(estimates) => {
                let known: Vec<&str> = estimates.iter().map(|kind| kind.summary).collect();
                format!("knowing {}", known.join(", and "))
            }
            _ => "a priority of your own".into(),
        }
    }
}

/// The A* that suits a word-level grammar.
pub const FOR_WORDS: &str = "astar:merged";

impl FromStr for Choice {
    type Err = StrategyError;

    fn from_str(text: &str) -> Result<Self, StrategyError> {
        let name = text.trim().to_lowercase();
        let method = match name.split_once(':').unwrap_or((&name, "")) {
            ("exact", "") => Method::Exact,
            ("stack", "") => Method::Stack,
            ("cky", "") => Method::Cky,
            ("formula", _) => {
                let typed = text.split_once(':').map_or("", |(_, typed)| typed);
                typed
                    .parse::<Formula>()
                    .map_err(|error| StrategyError(format!("in the formula, {error}")))?;
                return Ok(Self::of_formula(typed));
            }
            ("fom", figure) => {
                Method::BestFirst(find(&merit::CATALOGUE, |kind| kind.name, figure, "figure of merit")?)
            }
            ("astar", "") => {
                return Err(StrategyError("A* needs an estimate after a colon, as in astar:sx".into()));
            }
            ("astar", join) => {
                let find = |part: &str| find(&estimate::CATALOGUE, |kind| kind.name, part.trim(), "estimate");
                Method::AStar(join.split('+').map(find).collect::<Result<_, _>>()?)
            }
            _ => {
                let Some(written) = Written::read(&name).map_err(StrategyError)? else {
                    let parsers = PARSERS.iter().map(|kind| kind.name.to_owned());
                    let names: Vec<String> = Self::catalogue().map(String::from).chain(parsers).collect();
                    return Err(unknown("strategy", text, &(names.join(", ") + ", formula:EXPRESSION")));
                };
                return Ok(Self { name: written.name(), method: written.method().map_err(StrategyError)? });
            }
        };
        Ok(Self { name, method })
    }
}

/// As `parse`, but it keeps a faulty formula.
impl TryFrom<String> for Choice {
    type Error = StrategyError;

    fn try_from(text: String) -> Result<Self, StrategyError> {
        text.strip_prefix("formula:").map_or_else(|| text.parse(), |formula| Ok(Self::of_formula(formula)))
    }
}

impl From<Choice> for String {
    fn from(choice: Choice) -> Self {
        choice.name
    }
}

impl fmt::Display for Choice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.name)
    }
}

/// The name decides the method.
impl PartialEq for Choice {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Choice {}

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
