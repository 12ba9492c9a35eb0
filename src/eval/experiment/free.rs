//! Any strategies, on any corpus.

use super::data::{Data, f1, how_often, mean, percent};
use super::sheet::{linear, logarithmic};
use super::{About, Plot, Sheet, Table};

pub const ABOUT: About = About {
    name: "free",
    title: "Your own experiment",
    question: "How accurate are the strategies of your choice, and how much work does each do?",
    sizes: [(1..=15, 60), (1..=40, 600)],
};

pub fn sheet(data: &Data<'_>) -> Sheet {
    let accuracy = Table::new("Accuracy", "Strategy", &data.names)
        .column("Precision", 1, |run| {
            data.of(run, |run| percent(run.counts.parseval.labelled, run.counts.parseval.guessed))
        })
        .column("Recall", 1, |run| {
            data.of(run, |run| percent(run.counts.parseval.labelled, run.counts.parseval.gold))
        })
        .column("F1", 1, |run| data.of(run, f1))
        .column("Less the first’s", 1, |run| data.versus(run, 0, f1))
        .column("Exact match, %", 1, |run| data.of(run, |run| percent(run.counts.whole[0], 1)))
        .column("Most probable parse, %", 1, |run| data.of(run, |run| how_often(run.is_best)));
    let work = Table::new("Work for a sentence", "Strategy", &data.names)
        .column("Pops", 0, |run| data.of(run, |run| mean(run.pops)))
        .column("Events", 0, |run| data.of(run, |run| mean(run.events)))
        .column("Less the first’s", 0, |run| data.versus(run, 0, |run| mean(run.events)))
        .timed("Milliseconds", 1, |run| data.of(run, |run| mean(1e3 * run.seconds)));
    let point = |run| data.of(run, |run| mean(run.events)).value.zip(data.of(run, f1).value);
    Sheet {
        notes: vec!["Accuracy is labelled PARSEVAL. A sentence without a parse has nothing right, and its work counts.".into()],
        claims: Vec::new(),
        tables: vec![data.with_mishaps(accuracy, 0), work],
        plots: vec![
            Plot::new("Accuracy against work", logarithmic("Events for a sentence"), linear("Labelled F1")).lines(&data.names, point),
            Plot::new("Work by sentence length", linear("Tokens"), logarithmic("Events"))
                .lines(&data.names, |run| data.by_length(|row| mean(row.runs[run].events))),
        ],
    }
}
