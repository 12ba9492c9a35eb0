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
        .column("Sentences with the most probable parse, %", 1, |run| data.of(run, best_found));
    let work = Table::new("Work for a sentence", "Strategy", &data.names)
        .column("Pops, mean", 0, |run| data.of(run, |run| mean(run.pops)))
        .column("Events, mean", 0, |run| data.of(run, |run| mean(run.events)))
        .column("Events, median", 0, |run| data.within(run, 50, |run| run.events))
        .timed("Milliseconds, mean", 1, |run| data.of(run, |run| mean(1e3 * run.seconds)));
    let point = |run| data.of(run, |run| mean(run.events)).value.zip(data.of(run, f1).value);
    let by = |key: &dyn Fn((f64, f64)) -> f64| {
        let points = (0..data.names.len()).filter_map(|run| Some((run, key(point(run)?))));
        points.reduce(|best, next| if next.1 > best.1 { next } else { best }).map_or(0, |best| best.0)
    };
    let (accurate, frugal) = (by(&|point| point.1), by(&|point| -point.0));
    let name = |run: usize| data.names.get(run).map_or("", String::as_str);
    Sheet {
        answer: format!(
            "The most accurate is {}, with a labelled F1 of {} out of 100. The one that calculates fewest \
             scores is {}, with {} for a sentence.",
            name(accurate),
            data.of(accurate, f1).write(1),
            name(frugal),
            data.of(frugal, |run| mean(run.events)).write(0)
        ),
        notes: vec![
            "Precision is the share of a parse’s labelled phrases that are right, and recall the share of \
             the right ones that it has. F1 is a mean of the two."
                .into(),
            "An event is one score calculated. A sentence without a parse has nothing right, and its work \
             counts. It is left out only of the share of most probable parses, if the grammar has none."
                .into(),
        ],
        tables: vec![data.with_mishaps(accuracy, 0), work],
        plots: vec![
            Plot::new("Accuracy against work", logarithmic("Events for a sentence"), linear("Labelled F1"))
                .lines(&data.names, point),
            Plot::by_length("Work by sentence length", logarithmic("Events"))
                .lines(&data.names, |run| data.by_length(|row| mean(row.runs[run].events))),
        ],
        ..Sheet::default()
    }
}
