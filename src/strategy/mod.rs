//! From a strategy's name to a running parser.

mod caution;
mod choice;
mod mass_stop;
mod method;
mod running;
mod settings;
mod shortcut;
mod sliced;
mod stop;

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

pub use choice::{Choice, FOR_WORDS};
pub(crate) use mass_stop::MassStopFinder;
pub use method::Method;
pub(crate) use running::RunningParser;
pub use settings::{PARSERS, Setting, Written};
pub(crate) use shortcut::{search_in, shortcut};
pub(crate) use sliced::SlicedSearch;
pub use stop::Stop;

use crate::estimate::AStar;
use crate::exhaustive::sums_converge;
use crate::formula::{Custom, Table};
use crate::grammar::Encoding;
use crate::lexicalised::{self, Guide};
use crate::limits::Budget;
use crate::merit::BestFirst;
use crate::search::{Cky, Policy, Priority, Rule, Stack, Switches};
use crate::{Diagnostic, Sentence};

/// A way to parse, read from a name such as `astar:sx+f`, `fom:trigram`, `formula:inside + 1.5 * sx`,
/// `labelled-recall` or `beam:base=1e-6,model=pcfg`.
///
/// The default is `exact`: whichever exact strategy is fastest.
#[derive(Clone, Debug)]
pub struct Strategy {
    #[doc(hidden)]
    pub choice: Choice,
    #[doc(hidden)]
    pub table: Option<Arc<Table>>,
    pub(crate) encoding: Encoding,
    pub(crate) reopening: bool,
    /// Whether an estimate may give only a bound for the items that will never be popped. A user who pops by hand may pop
    /// those too.
    pub(crate) bounds_the_rest: bool,
    switches: Switches,
    stop: Rule,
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
        Choice::catalogue().map(Self::from).collect()
    }

    /// Whether the parse that it returns is sure to be the most probable. Under `lexicalised` that is by the grammar
    /// and the dependencies together.
    pub fn is_exact(&self) -> bool {
        match self.method() {
            Method::Cky | Method::Exact | Method::Lexicalised { guide: Guide::Estimate { .. }, .. } => true,
            Method::AStar(estimates) => self.reopening || estimates.iter().all(|kind| kind.is_monotonic()),
            method => !method.has_own_loop() && self.reopening && self.stop == Rule::Exhaustion,
        }
    }

    /// The search whose pops the shortcut stands for: `exact` is A* when it is stepped, but its table is CKY's.
    pub(crate) fn of_shortcut(&self) -> Self {
        Self { choice: Choice::known("cky"), ..self.clone() }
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

    /// Gives a formula its term `table`, which is otherwise 0.
    ///
    /// The text is CSV whose header has `estimate` and any of `label`, `start`, `end`, `width`, `words_before` and
    /// `words_after`. An empty cell matches anything, the first matching row counts, and an item that matches none has 0.
    ///
    /// ```
    /// let strategy: chartwalk::Strategy = "formula:inside + table".parse()?;
    /// let strategy = strategy.with_table("label,estimate\nNP,-1.5\n")?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The first line that cannot be read, with the cause.
    pub fn with_table(self, csv: &str) -> Result<Self, Diagnostic> {
        Ok(Self { table: Some(Arc::new(csv.parse()?)), ..self })
    }

    /// Whether it is a figure of merit, a formula or the stack. The four options below apply only to those.
    pub fn is_best_first(&self) -> bool {
        matches!(self.method(), Method::BestFirst(_) | Method::Formula(_) | Method::Stack)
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
        self.choice.summary()
    }

    /// Whether its priority depends only on an item and its inside score.
    pub(crate) fn can_be_audited(&self) -> bool {
        let needs_left_outside = match self.method() {
            Method::BestFirst(figure) => figure.needs_left_outside(),
            Method::Formula(formula) => formula.needs_left_outside(),
            _ => false,
        };
        self.method().has_scores() && self.method().is_plain_search() && !needs_left_outside
    }

    pub(crate) fn method(&self) -> &Method {
        &self.choice.method
    }

    /// The sentence as this strategy searches it.
    pub(crate) fn view(&self, sentence: &Sentence) -> Sentence {
        sentence.encoded(self.encoding).with_heads(self.method().has_heads())
    }

    /// The order of its agenda, if it runs in the shared loop.
    pub(crate) fn priority(&self, sentence: &Sentence) -> Box<dyn Priority> {
        let cky = Cky { length: sentence.len() };
        match self.method() {
            Method::Exact | Method::AStar(_) => {
                let kinds = self.choice.estimates(sentence.grammar.lexicon().is_some());
                let build = if self.bounds_the_rest { AStar::quick } else { AStar::new };
                Box::new(build(&kinds, sentence))
            }
            Method::BestFirst(figure) => Box::new(BestFirst::new(figure, sentence)),
            Method::Formula(formula) => Box::new(Custom::new(formula, self.table.as_ref(), sentence)),
            Method::Lexicalised { guide, .. } => lexicalised::priority(sentence, *guide),
            Method::Stack => Box::new(Stack { bottom: cky }),
            _ => Box::new(cky),
        }
    }

    pub(crate) fn policy(&self, sentence: &Sentence, budget: Budget) -> Policy {
        let switches =
            Switches { summed: self.switches.summed && sums_converge(&sentence.grammar), ..self.switches };
        Policy { stop: self.stop, reopening: self.reopening, switches, max_records: budget.records }
    }

    /// A strategy that the code names itself.
    pub(crate) fn known(name: &str) -> Self {
        Choice::known(name).into()
    }
}

impl Default for Strategy {
    fn default() -> Self {
        Self::known("exact")
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.choice.fmt(f)
    }
}

impl FromStr for Strategy {
    type Err = StrategyError;

    fn from_str(text: &str) -> Result<Self, StrategyError> {
        text.parse::<Choice>().map(Self::from)
    }
}

#[doc(hidden)]
impl From<Choice> for Strategy {
    fn from(choice: Choice) -> Self {
        let switches = if choice.method.is_figure() { Switches::PAPER } else { Switches::LIKE_A_STAR };
        let stop = match choice.method {
            Method::Lexicalised { stop, .. } => stop,
            Method::Stack | Method::Cky => Rule::Exhaustion,
            _ => Rule::First,
        };
        Self {
            choice,
            table: None,
            encoding: Encoding::default(),
            reopening: true,
            bounds_the_rest: true,
            switches,
            stop,
        }
    }
}
