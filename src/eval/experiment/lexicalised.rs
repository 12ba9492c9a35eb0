//! Klein and Manning 2003, section 4: A* with head words, against exhaustive search, best-first search and the grammar alone.

use super::data::{Data, Share, f1, how_often, mean};
use super::row::Case;
use super::sheet::logarithmic;
use super::{About, Claim, Plan, Plot, Row, Run, Sheet, Table};
use crate::Strategy;
use crate::strategy::RunningParser;

pub const ABOUT: About = About {
    name: "lexicalised",
    title: "Head words: where A* wins",
    question: "A phrase’s head is its main word. Scoring the dependencies, or links, between heads gives a \
               parser far more items (candidate phrases) to try. How much of that work does A* skip, and do \
               the words make its parses better?",
    authors: "Klein and Manning",
    sizes: [(2..=12, 60), (1..=40, 1_800)],
};

const RUNS: [(&str, &str); 5] = [
    ("A*", "lexicalised"),
    ("Best-first", "lexicalised:estimate=guess"),
    ("A*, the grammar’s estimate alone", "lexicalised:estimate=grammar"),
    ("A*, the dependencies’ estimate alone", "lexicalised:estimate=dependencies"),
    ("Exhaustive", "lexicalised:estimate=none,stop=exhaustion"),
];
const A_STAR: usize = 0;
const BEST_FIRST: usize = 1;
const EXHAUSTIVE: usize = 4;
/// After the runs comes the grammar's own best parse.
const GRAMMAR: usize = RUNS.len();

/// The slow runs are made only among so many sentences, and up to so many tokens.
fn slow(plan: &Plan) -> (usize, usize) {
    if plan.quick { (16, 6) } else { (120, 8) }
}

pub fn runs() -> Vec<String> {
    RUNS.map(|run| run.1.to_owned()).into()
}

/// A run that is not made has no pops. One that finds a parse has its score in the whole model as its value.
pub fn measure(case: &Case<'_>, strategies: &[Strategy], plan: &Plan, unit: usize) -> Vec<Run> {
    let is_short = unit < slow(plan).0 && case.sentence.len() <= slow(plan).1;
    let grammar = case.by_table();
    let run = |(index, strategy)| {
        if index > BEST_FIRST && !is_short {
            return Run::default();
        }
        let (run, parser) = case.watch(strategy);
        let links = parser.as_ref().and_then(RunningParser::dependency_score);
        Run { values: run.score.zip(links).map(|(score, links)| score + links).into_iter().collect(), ..run }
    };
    strategies.iter().enumerate().map(run).chain([grammar]).collect()
}

/// A share that counts only where the exhaustive search has run to its end.
fn where_exhaustive(share: impl Fn(&Row) -> Share) -> impl Fn(&Row) -> Share {
    move |row| {
        if row.runs[EXHAUSTIVE].pops > 0.0 && !row.runs[EXHAUSTIVE].stopped { share(row) } else { (0.0, 0.0) }
    }
}

/// Whether a run scores as well as the `judge`, which is another search and an exact one.
fn finds_the_best(run: usize, judge: usize) -> impl Fn(&Row) -> Share {
    move |row| match (row.runs[judge].values.first(), row.runs[run].values.first()) {
        (Some(best), found) if run != judge && !row.runs[judge].stopped => {
            how_often(found.is_some_and(|found| *found > best - 1e-6))
        }
        _ => (0.0, 0.0),
    }
}

pub fn sheet(data: &Data<'_>) -> Sheet {
    let short =
        |run: usize, work: fn(&Run) -> f64| data.of_rows(where_exhaustive(|row| mean(work(&row.runs[run]))));
    let fewer = |work: fn(&Run) -> f64| {
        data.of_rows(where_exhaustive(|row| (work(&row.runs[EXHAUSTIVE]), work(&row.runs[A_STAR]))))
    };
    let work = Table::new(
        "The work for a sentence, on those short enough to search exhaustively",
        "Search",
        RUNS.map(|run| run.0),
    )
    .column("Items popped", 0, |run| short(run, |run| run.pops))
    .column("Scores calculated", 0, |run| short(run, |run| run.events))
    .timed("Milliseconds", 0, |run| short(run, |run| 1e3 * run.seconds))
    .column("Sentences with as good a parse as exhaustive search’s, %", 1, |run| {
        data.of_rows(where_exhaustive(finds_the_best(run, EXHAUSTIVE)))
    });
    let all = [A_STAR, BEST_FIRST, GRAMMAR];
    let accuracy = Table::new(
        "Accuracy and work on all the sentences",
        "Parser",
        ["A*", "Best-first", "The grammar alone, by CKY"],
    )
    .column("Accuracy (labelled F1)", 1, |row| data.of(all[row], f1))
    .column("F1 gained over the grammar alone", 1, |row| data.versus(all[row], GRAMMAR, f1))
    .column("Sentences with as good a parse as A*’s, %", 1, |row| {
        if all[row] == BEST_FIRST { data.of_rows(finds_the_best(BEST_FIRST, A_STAR)) } else { None.into() }
    })
    .column("Items popped, median", 0, |row| data.within(all[row], 50, |run| run.pops))
    .timed("Milliseconds", 0, |row| data.of(all[row], |run| mean(1e3 * run.seconds)))
    .column("Sentences stopped at a limit", 0, |row| data.count(all[row], |run| run.stopped));
    let plot = |title, unit, work: fn(&Run) -> f64| {
        let mut plot = Plot::by_length(title, logarithmic(unit));
        for run in [EXHAUSTIVE, BEST_FIRST, A_STAR] {
            let made =
                |row: &Row| if row.runs[run].pops > 0.0 { mean(work(&row.runs[run])) } else { (0.0, 0.0) };
            let points = if run == EXHAUSTIVE { data.in_steps(1, made) } else { data.by_length(made) };
            plot = plot.line(RUNS[run].0, points);
        }
        plot
    };
    let (sentences, tokens) = slow(data.plan);
    let saving = fewer(|run| run.events);
    let saving = saving.value.map(|_| {
        format!(
            "On sentences of up to {tokens} tokens, A* calculates {} times fewer scores than a search that tries every \
             item, with its estimates counted, and pops {} times fewer items. ",
            saving.write(0),
            fewer(|run| run.pops).write(0)
        )
    });
    let verdict = data.versus(A_STAR, GRAMMAR, f1).says([
        "The words’ dependencies make the parses better.",
        "The words’ dependencies make the parses worse.",
        "The words’ dependencies make no clear difference to the parses.",
    ]);
    Sheet {
        answer: format!(
            "{}{verdict} On all the sentences, accuracy (labelled F1, out of 100) is {} with them and {} \
             without.",
            saving.unwrap_or_default(),
            data.of(A_STAR, f1).write(1),
            data.of(GRAMMAR, f1).write(1)
        ),
        notes: vec![
            "An item is a label over some words, with its head word. A pop finishes one. A* and best-first \
             search choose which to pop, and exhaustive search pops them all. Best-first search skips A*’s \
             costly estimates, but is not sure to find the best parse."
                .into(),
            format!(
                "Exhaustive search and the single estimates run only on sentences of up to {tokens} tokens, \
                 among the first {sentences}. The time of A* includes its two estimates."
            ),
        ],
        claims: vec![Claim::new(
            "Klein and Manning, section 4: with head words, A* pops over a thousand times fewer items \
                 than exhaustive search.",
            "How far the ratio of exhaustive search’s pops to A*’s is above 1,000",
            data.difference(|row| {
                [where_exhaustive(|row| (row.runs[EXHAUSTIVE].pops, row.runs[A_STAR].pops))(row), mean(1e3)]
            }),
            "an inexact search, since both return the same scores. Not ruled out: the saving grows with \
                 length, and only short sentences can be searched exhaustively",
        )],
        tables: vec![accuracy, work],
        plots: vec![
            plot("Work by sentence length", "Items popped", |run| run.pops),
            plot("Time by sentence length", "Milliseconds", |run| 1e3 * run.seconds).timed(),
        ],
        ..Sheet::default()
    }
}
