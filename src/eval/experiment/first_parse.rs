//! Klein and Manning 2003, Figure 7, with the figures of merit on the same plot.

use super::data::{Data, how_often, mean};
use super::sheet::{linear, logarithmic};
use super::{About, Claim, Plot, Sheet, Table};

pub const ABOUT: About = About {
    name: "first-parse",
    title: "The first parse: figures of merit against A*",
    question: "How many edges does each strategy build before its first parse, and how often is that parse the best?",
    sizes: [(5..=16, 80), (18..=26, 100)],
};

pub const RUNS: [&str; 8] = [
    "fom:boundary-trigram",
    "fom:prefix",
    "fom:trigram",
    "fom:normalized",
    "astar:b+f",
    "astar:sx+f",
    "astar:sx",
    "astar:null",
];

/// From 10 to a million.
fn edge_counts() -> impl Iterator<Item = f64> {
    [1e1, 1e2, 1e3, 1e4, 1e5]
        .into_iter()
        .flat_map(|power| [1.0, 1.5, 2.0, 3.0, 5.0, 7.0].map(|step| step * power))
        .chain([1e6])
}

pub fn sheet(data: &Data<'_>) -> Sheet {
    let (figure, a_star) = (data.place("fom:boundary-trigram"), data.place("astar:b+f"));
    let table = Table::new("Up to the first parse", "Strategy", RUNS)
        .column("Edges", 0, |run| data.of(run, |run| mean(run.edges)))
        .column("Less A* B+F’s", 0, |run| data.versus(run, a_star, |run| mean(run.edges)))
        .column("Pops", 0, |run| data.of(run, |run| mean(run.pops)))
        .column("Events", 0, |run| data.of(run, |run| mean(run.events)))
        .column("It is the best, %", 1, |run| data.of(run, |run| how_often(run.is_best)));
    let most = data.rows.iter().flat_map(|row| &row.runs).map(|run| run.edges).fold(0.0, f64::max);
    let parsed = |run| {
        let point = move |edges| {
            Some((edges, data.of(run, |run| how_often(run.score.is_some() && run.edges <= edges)).value?))
        };
        edge_counts().take_while(|&edges| edges <= 1.5 * most.max(10.0)).filter_map(point)
    };
    Sheet {
        notes: vec!["Edges are the phrases and dotted rules built, popped or not. Work is the mean for a sentence, failures and stops included.".into()],
        claims: vec![
            Claim::new(
                "Klein and Manning: A* with B and F needs fewer edges than the figures of merit of Caraballo and Charniak.",
                "Boundary trigram’s edges less A*’s",
                data.versus(figure, a_star, |run| mean(run.edges)),
            ),
            Claim::new(
                "Klein and Manning: a figure of merit’s first parse is often not the best, while A*’s always is.",
                "A*’s lead in best parses, in points",
                data.versus(a_star, figure, |run| how_often(run.is_best)),
            ),
        ],
        tables: vec![data.with_mishaps(table, 0)],
        plots: vec![Plot::new("Sentences parsed within a number of edges", logarithmic("Edges"), linear("Sentences parsed, %")).lines(&RUNS, parsed)],
    }
}
