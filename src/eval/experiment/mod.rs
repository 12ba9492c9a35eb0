//! The papers' experiments, which the Lab and `chartwalk experiment` both run.
//!
//! A [`PreparedPlan`] splits a [`Plan`] into units that can be measured in any order and on any thread. The
//! [`Sheet`] is made from their rows in the order of the units, so it does not depend on who measured what.

mod corpus;
mod data;
mod decoders;
mod estimates;
mod events;
mod first_parse;
mod free;
mod induction;
mod lexicalised;
mod merit;
mod picky;
mod row;
mod sheet;
mod text;

use std::ops::RangeInclusive;
use std::sync::Once;

pub use corpus::{BUILT_IN, BUILT_IN_PATH, Corpus, Summary};
use data::Data;
pub use row::{Row, Run};
use serde::{Deserialize, Serialize};
pub use sheet::{Axis, Cell, Claim, Column, Plot, Series, Sheet, Table};

use crate::limits::Budget;
use crate::strategy::Choice;
use crate::{Grammar, Input, Sentence, Strategy, StrategyError, Tree};

/// The same on the page and in the command, so that both stop the same searches.
const BUDGET: Budget = Budget { records: 4_000_000, table_bytes: 500_000_000 };
/// In a free experiment.
pub const MOST_STRATEGIES: usize = 10;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Experiment {
    #[default]
    FirstParse,
    Merit,
    Estimates,
    Decoders,
    Induction,
    Picky,
    Events,
    Lexicalised,
    Free,
}

/// What an experiment is, and how large.
pub struct About {
    pub name: &'static str,
    pub title: &'static str,
    /// It explains its own terms.
    pub question: &'static str,
    /// Those whose numbers stand beside ours.
    authors: &'static str,
    /// The lengths of the sentences and their number, in a quick run and in a full one.
    sizes: [(RangeInclusive<usize>, usize); 2],
}

impl Experiment {
    pub const ALL: [Self; 9] = [
        Self::FirstParse,
        Self::Merit,
        Self::Estimates,
        Self::Decoders,
        Self::Induction,
        Self::Picky,
        Self::Events,
        Self::Lexicalised,
        Self::Free,
    ];

    pub fn about(self) -> &'static About {
        match self {
            Self::FirstParse => &first_parse::ABOUT,
            Self::Merit => &merit::ABOUT,
            Self::Estimates => &estimates::ABOUT,
            Self::Decoders => &decoders::ABOUT,
            Self::Induction => &induction::ABOUT,
            Self::Picky => &picky::ABOUT,
            Self::Events => &events::ABOUT,
            Self::Lexicalised => &lexicalised::ABOUT,
            Self::Free => &free::ABOUT,
        }
    }

    /// The built-in grammar that suits it.
    pub fn usual_grammar(self) -> &'static str {
        if self == Self::Lexicalised { "english-words" } else { "english" }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|experiment| experiment.about().name == name)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Plan {
    pub experiment: Experiment,
    pub quick: bool,
    /// In place of the experiment's own number.
    pub sentences: Option<usize>,
    /// Chooses the sentences, the splits and the resamples.
    pub seed: u32,
    /// For the free experiment.
    pub strategies: Vec<Choice>,
}

impl Default for Plan {
    fn default() -> Self {
        let strategies = ["exact", "fom:boundary-trigram", "two-stage"].map(Choice::known).into();
        Self { experiment: Experiment::default(), quick: true, sentences: None, seed: 1, strategies }
    }
}

impl Plan {
    fn size(&self) -> (RangeInclusive<usize>, usize) {
        let (lengths, count) = self.experiment.about().sizes[usize::from(!self.quick)].clone();
        (lengths, self.sentences.unwrap_or(count))
    }

    /// The strategy of each run in a row.
    pub fn runs(&self) -> Vec<Choice> {
        let names = match self.experiment {
            Experiment::FirstParse => first_parse::runs(),
            Experiment::Merit => merit::runs(),
            Experiment::Estimates => estimates::runs(),
            Experiment::Decoders => decoders::RUNS.map(String::from).into(),
            Experiment::Induction => Vec::new(),
            Experiment::Picky => picky::runs(),
            Experiment::Events => events::runs(),
            Experiment::Lexicalised => lexicalised::runs(),
            Experiment::Free => return self.strategies.clone(),
        };
        names.iter().map(|name| Choice::known(name)).collect()
    }

    /// The strategies under which a sentence of the experiment is worth watching.
    pub fn worth_watching(&self) -> Vec<Choice> {
        let names: &[&str] = match self.experiment {
            Experiment::FirstParse => &["astar:b+f", "fom:boundary-trigram"],
            Experiment::Merit => &["fom:normalized", "fom:boundary-trigram"],
            Experiment::Estimates => &["astar:sx", "astar:b+f"],
            Experiment::Decoders | Experiment::Induction => &["labelled-recall"],
            Experiment::Picky => &["picky"],
            Experiment::Events => &["two-stage", "beam"],
            Experiment::Lexicalised => &["lexicalised"],
            Experiment::Free => return self.strategies.iter().take(4).cloned().collect(),
        };
        names.iter().map(|name| Choice::known(name)).collect()
    }

    /// The results so far. Intervals and verdicts come only once every unit has its row.
    pub fn sheet(&self, summary: &Summary, rows: &[Option<&Row>]) -> Sheet {
        let data = Data::new(self, rows);
        let mut sheet = match self.experiment {
            Experiment::FirstParse => first_parse::sheet(&data),
            Experiment::Merit => merit::sheet(&data),
            Experiment::Estimates => estimates::sheet(&data),
            Experiment::Decoders => decoders::sheet(&data),
            Experiment::Induction => induction::sheet(&data),
            Experiment::Picky => picky::sheet(&data),
            Experiment::Events => events::sheet(&data),
            Experiment::Lexicalised => lexicalised::sheet(&data),
            Experiment::Free if summary.is_plain => free::sheet_without_trees(&data),
            Experiment::Free => free::sheet(&data),
        };
        let mut notes: Vec<String> =
            summary.notes.iter().cloned().chain(data.skipped()).chain(sheet.notes).collect();
        if !data.complete && !rows.is_empty() {
            // A table's heading is the first cell of its file.
            let part = format!("partial: {} of {}", rows.iter().flatten().count(), rows.len());
            let titles = sheet.plots.iter_mut().map(|plot| &mut plot.title);
            for name in sheet.tables.iter_mut().map(|table| &mut table.heading).chain(titles) {
                *name = format!("{name} ({part})");
            }
            notes
                .iter_mut()
                .take(1)
                .for_each(|plan| *plan = format!("These results are {part}. The plan was for {plan}"));
        }
        let about = self.experiment.about();
        let answer = if data.rows.is_empty() { String::new() } else { sheet.answer };
        let answer = if data.complete && data.is_too_small() && !answer.is_empty() {
            format!(
                "These are too few sentences for a verdict, which needs {}. On them alone: {answer}",
                corpus::FEWEST
            )
        } else {
            answer
        };
        Sheet { question: about.question.into(), answer, notes, ..sheet }.credited(about.authors)
    }
}

/// Seconds since any fixed moment.
pub type Clock<'a> = &'a (dyn Fn() -> f64 + Sync);

/// A plan with its sentences chosen.
pub struct PreparedPlan {
    plan: Plan,
    pub summary: Summary,
    strategies: Vec<Strategy>,
    grammar: Grammar,
    cases: Vec<Tree>,
    warm: Once,
}

impl PreparedPlan {
    /// # Errors
    /// If a strategy is unknown, or the corpus has no sentence that the experiment can use.
    pub fn new(plan: &Plan, grammar: &Grammar, corpus: &Corpus) -> Result<Self, String> {
        // A link may have brought a faulty formula.
        let strategies = plan.runs().into_iter().map(|choice| choice.to_string().parse());
        let strategies =
            strategies.collect::<Result<Vec<_>, StrategyError>>().map_err(|error| error.to_string())?;
        if plan.experiment == Experiment::Free && !(1..=MOST_STRATEGIES).contains(&strategies.len()) {
            return Err(format!("a free experiment takes from 1 to {MOST_STRATEGIES} strategies"));
        }
        if corpus.is_plain && plan.experiment != Experiment::Free {
            return Err(
                "there are no trees here, and only your own experiment (free) takes plain sentences".into()
            );
        }
        if grammar.lexicon().is_some() && plan.experiment != Experiment::Lexicalised && !corpus.is_plain {
            return Err("this experiment parses given tags, as the papers do, and this grammar parses words; choose one such as english".into());
        }
        let (mut cases, mut notes) = corpus.choose(plan, grammar)?;
        let grammar = match plan.experiment {
            Experiment::Decoders => decoders::binarise(&mut cases, grammar, corpus, &mut notes)?,
            _ => grammar.clone(),
        };
        let units = match plan.experiment {
            Experiment::Induction => induction::units(cases.len())?,
            _ => cases.len(),
        };
        let summary = Summary { units, is_plain: corpus.is_plain, notes };
        Ok(Self { plan: plan.clone(), summary, strategies, cases, grammar, warm: Once::new() })
    }

    pub fn set_table(&mut self, table: Option<&std::sync::Arc<crate::formula::Table>>) {
        for strategy in &mut self.strategies {
            strategy.table = table.cloned();
        }
    }

    /// A word-level grammar chooses its own tags. It has rules for each sentence, which are too large to keep.
    fn sentence(&self, gold: &Tree) -> Option<Sentence> {
        if self.grammar.lexicon().is_none() {
            return self.grammar.sentence_of(gold).ok();
        }
        let words: Vec<&str> = gold.tagged_words().map(|(_, word)| word).collect();
        self.grammar.sentence(&words.join(" "), Input::Tokens).ok()
    }

    /// Loads the parsers' statistics, so that no sentence is timed with them.
    fn warm_up(&self, clock: Clock<'_>) {
        let is_timed = matches!(
            self.plan.experiment,
            Experiment::Merit | Experiment::Events | Experiment::Lexicalised | Experiment::Free
        );
        if is_timed
            && let Some(gold) = self.cases.iter().min_by_key(|gold| gold.tagged_words().count())
            && let Some(sentence) = self.sentence(gold)
        {
            for strategy in &self.strategies {
                row::Case { gold, sentence: &sentence, clock }.run(strategy);
            }
        }
    }

    /// `None` if there is no such unit.
    pub fn measure(&self, unit: usize, clock: Clock<'_>) -> Option<Row> {
        let gold = self.cases[..self.summary.units].get(unit)?;
        let Some(sentence) = &self.sentence(gold) else { return Some(Row::default()) };
        let case = row::Case { gold, sentence, clock };
        let strategies = &self.strategies;
        self.warm.call_once(|| self.warm_up(clock));
        let runs = match self.plan.experiment {
            Experiment::Induction => return Some(induction::measure(&self.cases, &self.plan, unit)),
            Experiment::Free => case.against_the_best(strategies.iter().map(|strategy| case.run(strategy))),
            Experiment::FirstParse => first_parse::measure(&case, strategies),
            Experiment::Merit => merit::measure(&case, strategies),
            Experiment::Estimates => estimates::measure(&case, strategies, unit),
            Experiment::Decoders => decoders::measure(&case, strategies),
            Experiment::Picky => picky::measure(&case, strategies),
            Experiment::Events => events::measure(&case, strategies),
            Experiment::Lexicalised => lexicalised::measure(&case, strategies, &self.plan, unit),
        };
        let token = |(tag, word): (&str, &str)| match (self.grammar.lexicon(), self.grammar.tagger()) {
            (Some(_), _) => word.to_owned(),
            (_, Some(_)) => format!("{word}/{tag}"),
            _ => tag.to_owned(),
        };
        let words: Vec<&str> = gold.tagged_words().map(|(_, word)| word).collect();
        let typed = gold.tagged_words().map(token).collect::<Vec<_>>().join(" ");
        Some(Row { length: words.len(), words: words.join(" "), typed, runs })
    }
}

#[cfg(test)]
mod tests;
