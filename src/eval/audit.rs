//! Judges a priority over many sentences, beside two baselines.

use serde::Serialize;

use crate::estimate::{Audit, Breach, Estimate, Projection};
use crate::limits::Budget;
use crate::search::{Item, SAME_SCORE};
use crate::strategy::{RunningParser, shortcut};
use crate::{Sentence, Status, Strategy};

const BASELINES: [&str; 2] = ["astar:null", "astar:sx"];

#[derive(Clone, Debug, Serialize)]
pub struct Judgement {
    pub sentences: usize,
    /// Those that have a parse.
    pub parsed: usize,
    pub admissible: bool,
    pub monotonic: bool,
    pub counterexample: Counterexamples,
    #[serde(flatten)]
    pub work: Bill,
    pub baselines: Vec<Bill>,
}

/// The largest breach of each property.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Counterexamples {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub admissible: Option<Counterexample>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub monotonic: Option<Counterexample>,
}

/// An item, and something built from it that has a higher priority.
#[derive(Clone, Debug, Serialize)]
pub struct Counterexample {
    pub sentence: String,
    pub item: Rated,
    pub later: Rated,
}

#[derive(Clone, Debug, Serialize)]
pub struct Rated {
    pub label: String,
    pub start: usize,
    pub end: usize,
    pub priority: f64,
}

/// What a strategy has done, over all the sentences.
#[derive(Clone, Debug, Serialize)]
pub struct Bill {
    pub strategy: String,
    pub pops: u64,
    pub events: u64,
    pub best_parses: usize,
}

impl Judgement {
    /// Why the strategy cannot be judged, if it cannot.
    pub fn obstacle(strategy: &Strategy) -> Option<String> {
        (!strategy.can_be_audited()).then(|| {
            format!("an audit needs a priority that depends only on an item and its inside score, and that of {strategy} does not")
        })
    }

    /// Of no sentence yet.
    pub fn new(strategy: &Strategy) -> Self {
        let bill = |strategy: String| Bill { strategy, pops: 0, events: 0, best_parses: 0 };
        Self {
            sentences: 0,
            parsed: 0,
            admissible: true,
            monotonic: true,
            counterexample: Counterexamples::default(),
            work: bill(strategy.to_string()),
            baselines: BASELINES.map(|name| bill(name.into())).into(),
        }
    }

    /// `None` if the sentence is too long for one of the searches.
    pub fn of(sentence: &Sentence, strategy: &Strategy) -> Option<Self> {
        let (budget, sentence) = (Budget::default(), &strategy.view(sentence));
        let (table, _) = shortcut(sentence, budget)?;
        let best = table.answer().map(|answer| table.chart().derivation(answer).inside);
        let run = |strategy: &Strategy| {
            let mut parser = RunningParser::<()>::new(sentence, strategy, budget)?;
            while parser.work(usize::MAX) {}
            let is_best =
                parser.answer().zip(best).is_some_and(|(answer, best)| answer.1 > best - SAME_SCORE);
            let work = parser.counts();
            let bill = Bill {
                strategy: strategy.to_string(),
                pops: work.pops,
                events: work.events,
                best_parses: is_best.into(),
            };
            (parser.status() != Some(Status::Limit)).then_some((bill, parser))
        };
        let baseline = |name| Some(run(&Strategy::known(name).with_encoding(strategy.encoding))?.0);
        let baselines = BASELINES.into_iter().map(baseline).collect::<Option<_>>()?;
        let (work, parser) = run(strategy)?;

        let mut truth = Projection::truth(sentence);
        if truth.memory().held > budget.table_bytes {
            return None;
        }
        while truth.prepare().is_some() {}
        let mut audit = Audit::new(sentence);
        // A phrase makes a clearer counterexample than a dotted rule.
        let trie = sentence.grammar.trie();
        while audit.advance(parser.search()?.priority(), &truth, |item| trie.dotted(item.state).is_none()) {}
        let rated = |item: Item, priority| Rated {
            label: trie.label(item.state),
            start: item.start(),
            end: item.end(),
            priority,
        };
        let example = |breach: Breach| Counterexample {
            sentence: sentence.words.join(" "),
            item: rated(breach.item, breach.priority),
            later: rated(breach.later, breach.later_priority),
        };
        Some(Self {
            sentences: 1,
            parsed: best.is_some().into(),
            admissible: audit.inadmissible.is_none(),
            monotonic: audit.rise.is_none(),
            counterexample: Counterexamples {
                admissible: audit.inadmissible.map(example),
                monotonic: audit.rise.map(example),
            },
            work,
            baselines,
        })
    }

    pub fn add(&mut self, other: Self) {
        self.sentences += other.sentences;
        self.parsed += other.parsed;
        self.admissible &= other.admissible;
        self.monotonic &= other.monotonic;
        keep_larger(&mut self.counterexample.admissible, other.counterexample.admissible);
        keep_larger(&mut self.counterexample.monotonic, other.counterexample.monotonic);
        let bills = std::iter::once(&mut self.work).chain(&mut self.baselines);
        for (sum, bill) in bills.zip(std::iter::once(other.work).chain(other.baselines)) {
            sum.pops += bill.pops;
            sum.events += bill.events;
            sum.best_parses += bill.best_parses;
        }
    }
}

fn keep_larger(kept: &mut Option<Counterexample>, other: Option<Counterexample>) {
    let size = |example: &Option<Counterexample>| {
        example.as_ref().map(|example| example.later.priority - example.item.priority)
    };
    if size(&other) > size(kept) {
        *kept = other;
    }
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;
    use std::collections::BTreeSet;
    use std::fmt::Write;

    use proptest::prelude::*;
    use proptest::sample::select;

    use super::*;
    use crate::test_grammars::{Case, case, config};
    use crate::{Grammar, Input, Strategy};

    /// A label, a start and a width, any of which may be left open, and an estimate.
    type Row = (Option<&'static str>, Option<usize>, Option<usize>, f64);
    const LABELS: [&str; 5] = ["S", "A", "B", "x", "y"];

    /// Whether the table is admissible and monotonic, from the definitions. No rule has more than two children.
    fn brute_force(case: &Case, rows: &[Row]) -> (bool, bool) {
        let length = case.words.len();
        let estimate = |label: &str, start: usize, end: usize| {
            let matches = |row: &&Row| {
                row.0.is_none_or(|own| own == label)
                    && row.1.is_none_or(|own| own == start)
                    && row.2.is_none_or(|own| own == end - start)
            };
            rows.iter().find(matches).map_or(0.0, |row| row.3)
        };
        let inside = |label: &str, start: usize, end: usize| case.best_inside(label, start, end);
        let (mut admissible, mut monotonic) = (true, true);
        for (start, end) in (0..length).flat_map(|start| (start + 1..=length).map(move |end| (start, end))) {
            for label in LABELS.into_iter().filter(|label| inside(label, start, end).is_finite()) {
                admissible &= estimate(label, start, end) >= case.best_around(label, start, end) - 1e-7;
            }
            for ((lhs, rhs), weight) in &case.rules {
                let ways: Vec<Vec<_>> = match rhs[..] {
                    [only] => vec![vec![(only, start, end)]],
                    _ => (start + 1..end)
                        .map(|split| vec![(rhs[0], start, split), (rhs[1], split, end)])
                        .collect(),
                };
                for parts in ways {
                    let head = weight.ln()
                        + parts.iter().map(|&(label, from, to)| inside(label, from, to)).sum::<f64>()
                        + estimate(lhs, start, end);
                    monotonic &= parts.iter().all(|&(label, from, to)| {
                        head <= inside(label, from, to) + estimate(label, from, to) + 1e-7
                    });
                }
            }
        }
        (admissible, monotonic)
    }

    #[test]
    fn it_agrees_with_brute_force_on_random_grammars_and_tables() {
        let open = proptest::option::of;
        let row = (
            proptest::option::weighted(0.8, select(&LABELS[..])),
            open(0..4_usize),
            open(1..4_usize),
            prop_oneof![-0.6..0.0, -5.0..0.0],
        );
        let seen = RefCell::new(BTreeSet::new());
        proptest!(config(400), |(mut case in case(), rows in proptest::collection::vec(row, 1..5))| {
            case.rules.retain(|(_, rhs), _| rhs.len() <= 2);
            let cell = |number: Option<usize>| number.map_or(String::new(), |number| number.to_string());
            let mut table = String::from("label,start,width,estimate\n");
            for &(label, start, width, estimate) in &rows {
                writeln!(table, "{},{},{},{estimate}", label.unwrap_or(""), cell(start), cell(width)).unwrap();
            }
            let strategy = Strategy::known("formula:inside + table").with_table(&table).unwrap();
            let grammar = Grammar::read(&case.grammar().replace("Unused -> 'x' 'y'", "Unused -> 'x' 'z' [1] | 'y' 'z'")).into_result().unwrap();
            let found = Judgement::of(&grammar.sentence(&case.words.join(" "), Input::Words).unwrap(), &strategy).unwrap();
            prop_assert_eq!((found.admissible, found.monotonic), brute_force(&case, &rows), "{:?}", found.counterexample);
            prop_assert!(!found.admissible || found.work.best_parses == usize::from(case.best().is_some()));
            seen.borrow_mut().insert((found.admissible, found.monotonic));
        });
        assert_eq!(seen.into_inner().len(), 4, "each pair of verdicts is met");
    }
}
