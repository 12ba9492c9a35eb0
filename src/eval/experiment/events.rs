//! Roark and Charniak 2000, Tables 1 and 2 and Figures 1 to 4, with A* and best-first on the same axes.

use std::ops::Range;

use super::data::{Data, f1, how_often, mean, percent, ratio};
use super::sheet::{linear, logarithmic};
use super::{About, Claim, Plot, Run, Sheet, Table};

pub const ABOUT: About = About {
    name: "events",
    title: "Events: two-stage against beam parsing",
    question: "How much accuracy does each parser buy with its events, and do events predict its time?",
    sizes: [(3..=16, 40), (3..=40, 100)],
};

/// A setting with the paper's average of precision and recall, its events, its seconds and its failures in percent.
const TWO_STAGE: [(&str, [f64; 4]); 6] = [
    ("1", [f64::NAN; 4]),
    ("2", [85.6, 6_826.0, 1.1, f64::NAN]),
    ("2.5", [86.8, 9_621.0, 1.5, f64::NAN]),
    ("7.5", [89.1, 48_606.0, 6.7, f64::NAN]),
    ("13", [89.6, 107_221.0, 14.0, f64::NAN]),
    ("21", [89.7, 212_014.0, 26.7, f64::NAN]),
];
const BEAM: [(&str, [f64; 4]); 5] = [
    ("1e-6", [81.8, 13_512.0, 0.4, 7.1]),
    ("1e-8", [84.3, 36_861.0, 0.9, 3.8]),
    ("1e-10", [85.3, 100_439.0, 2.7, 2.2]),
    ("1e-11", [85.7, 164_127.0, 4.3, 1.7]),
    ("1e-12", [85.9, 265_509.0, 7.6, 1.3]),
];
const PLAIN: [&str; 2] = ["astar:b+f", "fom:boundary-trigram"];
const GROUPS: [(&str, Range<usize>); 4] =
    [("two-stage", 0..6), ("beam", 6..11), (PLAIN[0], 11..12), (PLAIN[1], 12..13)];

pub fn runs() -> Vec<String> {
    let two_stage = TWO_STAGE.iter().map(|setting| format!("two-stage:times={}", setting.0));
    two_stage
        .chain(BEAM.iter().map(|setting| format!("beam:base={}", setting.0)))
        .chain(PLAIN.map(String::from))
        .collect()
}

/// The mean of labelled precision and recall.
fn accuracy(data: &Data<'_>, run: usize) -> Option<f64> {
    let precision = data.of(run, |run| percent(run.counts.parseval.labelled, run.counts.parseval.guessed));
    let recall = data.of(run, |run| percent(run.counts.parseval.labelled, run.counts.parseval.gold));
    Some(precision.value?.midpoint(recall.value?))
}

fn table(
    data: &Data<'_>,
    (title, heading): (&str, &str),
    first: usize,
    settings: &[(&str, [f64; 4])],
) -> Table {
    let is_published = settings.iter().any(|setting| setting.1[0].is_finite());
    let paper = |table: Table, column: usize, digits| {
        if is_published { table.paper(digits, |row| settings[row].1[column]) } else { table }
    };
    let table = Table::new(title, heading, settings.iter().map(|setting| setting.0));
    let table =
        paper(table.column("Precision and recall", 1, |row| accuracy(data, first + row).into()), 0, 1);
    let table = table.column("F1 less A*’s", 1, |row| data.versus(first + row, data.place(PLAIN[0]), f1));
    let table = paper(table.column("Events", 0, |row| data.of(first + row, |run| mean(run.events))), 1, 0);
    let table = paper(table.timed("Seconds", 3, |row| data.of(first + row, |run| mean(run.seconds))), 2, 1);
    let table = table.column("Failed, %", 1, |row| data.of(first + row, |run| how_often(run.failed)));
    let table = if settings[0].1[3].is_finite() { paper(table, 3, 1) } else { table };
    table.column("Stopped", 0, |row| data.count(first + row, |run| run.stopped))
}

/// Pearson's, over every sentence under each of these runs.
fn correlation(data: &Data<'_>, runs: Range<usize>) -> Option<f64> {
    let average = |value: &dyn Fn(&Run) -> f64| {
        ratio(data.rows.iter().flat_map(|row| &row.runs[runs.clone()]).map(|run| mean(value(run))))
    };
    let (events, seconds) = (average(&|run| run.events)?, average(&|run| run.seconds)?);
    let spreads =
        average(&|run| (run.events - events).powi(2))? * average(&|run| (run.seconds - seconds).powi(2))?;
    Some(average(&|run| (run.events - events) * (run.seconds - seconds))? / spreads.sqrt())
}

pub fn sheet(data: &Data<'_>) -> Sheet {
    let events = |run| data.of(run, |run| mean(run.events)).value;
    let curves = |plot: Plot, y: &dyn Fn(usize, &Range<usize>) -> Option<f64>| {
        GROUPS.iter().fold(plot, |plot, (name, runs)| {
            plot.line(name, runs.clone().filter_map(|run| events(run).zip(y(run, runs))))
        })
    };
    let with_papers = |plot: Plot, y: fn([f64; 4], f64) -> f64| {
        [("two-stage", &TWO_STAGE[..]), ("beam", &BEAM)].into_iter().fold(plot, |plot, (name, settings)| {
            plot.paper(
                name,
                settings
                    .iter()
                    .map(|setting| (setting.1[1], y(setting.1, settings[settings.len() - 1].1[0]))),
            )
        })
    };
    let plot = |title, y| Plot::new(title, logarithmic("Events for a sentence"), y);
    let best = |runs: &Range<usize>| runs.clone().filter_map(|run| accuracy(data, run)).fold(0.0, f64::max);
    let (two_stage, beam) = (data.place("two-stage:times=2.5"), data.place("beam:base=1e-10"));
    let plain = PLAIN.map(|name| (name, [f64::NAN; 4]));
    let agreement = Table::new("Do events predict time?", "Parser", GROUPS.iter().map(|group| group.0))
        .timed("Correlation of events with seconds", 3, |row| {
            correlation(data, GROUPS[row].1.clone()).into()
        });
    Sheet {
        notes: vec!["A sentence without a parse has nothing right, and its work counts.".into()],
        claims: vec![
            Claim::new(
                "Roark and Charniak: the two-stage parser is the more accurate at its widest setting.",
                "Its lead in F1",
                data.versus(5, 10, f1),
            ),
            Claim::new(
                "Roark and Charniak: it also gets near its best with fewer events than the beam parser.",
                "The beam’s events at 1e-10 less its own at 2.5 times",
                data.versus(beam, two_stage, |run| mean(run.events)),
            ),
        ],
        tables: vec![
            table(data, ("Table 1: the two-stage parser", "Times past the first parse"), 0, &TWO_STAGE),
            table(data, ("Table 2: the beam parser", "Base beam factor"), 6, &BEAM),
            table(data, ("The plain grammar", "Strategy"), 11, &plain),
            agreement,
        ],
        plots: vec![
            curves(plot("Figure 1: events a second", logarithmic("Events a second")), &|run, _| {
                data.of(run, |run| (run.events, run.seconds)).value
            })
            .timed(),
            curves(
                plot("Figure 2: time against events", logarithmic("Seconds for a sentence")),
                &|run, _| data.of(run, |run| mean(run.seconds)).value,
            )
            .timed(),
            with_papers(
                curves(
                    plot("Figure 3: error against events", linear("100 − precision and recall")),
                    &|run, _| Some(100.0 - accuracy(data, run)?),
                ),
                |paper, _| 100.0 - paper[0],
            ),
            with_papers(
                curves(
                    plot("Figure 4: convergence", linear("Share of its own best accuracy, %")),
                    &|run, runs| Some(100.0 * accuracy(data, run)? / best(runs)),
                ),
                |paper, best| 100.0 * paper[0] / best,
            ),
        ],
    }
}
