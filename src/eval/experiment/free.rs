//! Any strategies, on any corpus.

use super::data::{Data, best_found, f1, mean, percent};
use super::sheet::{linear, logarithmic};
use super::{About, Plot, Sheet, Table};
use crate::eval::metrics::Matches;

pub const ABOUT: About = About {
    name: "free",
    title: "Your own experiment",
    question: "How accurate are the strategies of your choice, and how much work does each do?",
    authors: "",
    sizes: [(1..=15, 60), (1..=40, 600)],
};

const EVENTS: &str = "An event is one score calculated. A sentence without a parse has nothing right, and its work \
    counts. It is left out only of the share of most probable parses, if the grammar has none.";
const BEST: &str = "Sentences with the most probable parse, %";

fn work(data: &Data<'_>) -> Table {
    Table::new("Work for a sentence", "Strategy", &data.names)
        .column("Pops, mean", 0, |run| data.of(run, |run| mean(run.pops)))
        .column("Events, mean", 0, |run| data.of(run, |run| mean(run.events)))
        .column("Events, median", 0, |run| data.within(run, 50, |run| run.events))
        .timed("Milliseconds, mean", 1, |run| data.of(run, |run| mean(1e3 * run.seconds)))
}

fn work_by_length(data: &Data<'_>) -> Plot {
    Plot::by_length("Work by sentence length", logarithmic("Events"))
        .lines(&data.names, |run| data.by_length(|row| mean(row.runs[run].events)))
}

/// Plain sentences have no right trees, so an answer is judged only against the most probable parse.
pub fn sheet_without_trees(data: &Data<'_>) -> Sheet {
    let told = data.names.iter().enumerate().map(|(run, name)| {
        let (best, events) =
            (data.of(run, best_found).write(0), data.of(run, |run| mean(run.events)).write(0));
        format!("With {name}, {best}% of the parses are the most probable, for {events} events a sentence.")
    });
    let found =
        Table::new("Answers", "Strategy", &data.names).column(BEST, 1, |run| data.of(run, best_found));
    Sheet {
        answer: told.collect::<Vec<_>>().join(" "),
        notes: vec!["The sentences have no trees, so accuracy is not measured.".into(), EVENTS.into()],
        tables: vec![data.with_mishaps(found, 0), work(data)],
        plots: vec![work_by_length(data)],
        ..Sheet::default()
    }
}

pub fn sheet(data: &Data<'_>) -> Sheet {
    let right = |run, among: fn(Matches) -> usize| {
        data.of(run, |run| percent(run.counts.parseval.labelled, among(run.counts.parseval)))
    };
    let accuracy = Table::new("Accuracy against the treebank’s trees", "Strategy", &data.names)
        .column("Precision, %", 1, |run| right(run, |matches| matches.guessed))
        .column("Recall, %", 1, |run| right(run, |matches| matches.gold))
        .column("F1", 1, |run| data.of(run, f1))
        .column("F1 gained over the first strategy", 1, |run| data.versus(run, 0, f1))
        .column("Sentences wholly right, %", 1, |run| data.of(run, |run| percent(run.counts.whole[0], 1)))
        .column(BEST, 1, |run| data.of(run, best_found));
    let point = |run| data.of(run, |run| mean(run.events)).value.zip(data.of(run, f1).value);
    // The first of the strategies that lead by this measure, and the names of them all.
    let leaders = |key: &dyn Fn((f64, f64)) -> f64| {
        let keys: Vec<(usize, f64)> =
            (0..data.names.len()).filter_map(|run| Some((run, key(point(run)?)))).collect();
        let best = keys.iter().map(|each| each.1).fold(f64::NEG_INFINITY, f64::max);
        let runs: Vec<usize> = keys.iter().filter(|each| best - each.1 < 1e-9).map(|each| each.0).collect();
        let names: Vec<&str> = runs.iter().map(|&run| &*data.names[run]).collect();
        let who =
            if runs.len() > 1 { format!("a tie between {}", names.join(" and ")) } else { names.concat() };
        (runs.first().copied().unwrap_or(0), who)
    };
    let (accurate, most_accurate) = leaders(&|point| point.1);
    let (frugal, most_frugal) = leaders(&|point| -point.0);
    Sheet {
        answer: format!(
            "The most accurate is {most_accurate}, with a labelled F1 of {} out of 100. The one that calculates fewest \
             scores is {most_frugal}, with {} for a sentence.",
            data.of(accurate, f1).write(1),
            data.of(frugal, |run| mean(run.events)).write(0)
        ),
        notes: vec![
            "Precision is the share of a parse’s labelled phrases that are right, and recall the share of \
             the right ones that it has. F1 is a mean of the two."
                .into(),
            EVENTS.into(),
        ],
        tables: vec![data.with_mishaps(accuracy, 0), work(data)],
        plots: vec![
            Plot::new("Accuracy against work", logarithmic("Events for a sentence"), linear("Labelled F1"))
                .lines(&data.names, point),
            work_by_length(data),
        ],
        ..Sheet::default()
    }
}
