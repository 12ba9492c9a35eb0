//! Roark and Charniak 2000, Tables 1 and 2 and Figures 1 to 4, with A* and best-first on the same axes.

use std::ops::Range;

use super::data::{Data, f1, how_often, mean, percent, percentile, ratio};
use super::row::Case;
use super::sheet::{linear, logarithmic};
use super::{About, Cell, Claim, Plot, Row, Run, Sheet, Table};
use crate::{Encoding, Strategy};

pub const ABOUT: About = About {
    name: "events",
    title: "Two-stage against beam parsing: accuracy for work",
    question: "A two-stage parser finds many parses with a simple grammar and then rescores them. A beam \
               parser goes from left to right and keeps only its best few. How accurate does each become as \
               it is allowed more calculations?",
    authors: "Roark and Charniak",
    sizes: [(3..=16, 40), (3..=40, 500)],
};

/// A setting with the paper's average of precision and recall, its events, its seconds and its failures in percent.
type Setting = (&'static str, [f64; 4]);
const TWO_STAGE: [Setting; 6] = [
    ("1", [f64::NAN; 4]),
    ("2", [85.6, 6_826.0, 1.1, f64::NAN]),
    ("2.5", [86.8, 9_621.0, 1.5, f64::NAN]),
    ("7.5", [89.1, 48_606.0, 6.7, f64::NAN]),
    ("13", [89.6, 107_221.0, 14.0, f64::NAN]),
    ("21", [89.7, 212_014.0, 26.7, f64::NAN]),
];
const BEAM: [Setting; 5] = [
    ("1e-6", [81.8, 13_512.0, 0.4, 7.1]),
    ("1e-8", [84.3, 36_861.0, 0.9, 3.8]),
    ("1e-10", [85.3, 100_439.0, 2.7, 2.2]),
    ("1e-11", [85.7, 164_127.0, 4.3, 1.7]),
    ("1e-12", [85.9, 265_509.0, 7.6, 1.3]),
];
/// The runs of the two widest settings, and that of the beam at 1e-10.
const WIDEST: [usize; 2] = [5, 10];
const COMPARED: usize = 8;
const PLAIN: [&str; 2] = ["astar:sx+f", "fom:boundary-trigram"];
const GROUPS: [(&str, Range<usize>); 4] = [
    ("two-stage", 0..6),
    ("beam", 6..11),
    ("A*, simple grammar", 11..12),
    ("best-first, simple grammar", 12..13),
];

pub fn runs() -> Vec<String> {
    let two_stage = TWO_STAGE.iter().map(|setting| format!("two-stage:times={},of=popped", setting.0));
    two_stage
        .chain(BEAM.iter().map(|setting| format!("beam:base={}", setting.0)))
        .chain(PLAIN.map(String::from))
        .collect()
}

/// The first stage has the I-trie, in which it needs fewer events for the same accuracy on `dev.mrg`.
pub fn measure(case: &Case<'_>, strategies: &[Strategy]) -> Vec<Run> {
    let encoding = |run| if run < TWO_STAGE.len() { Encoding::ITrie } else { Encoding::OTrie };
    let runs = strategies.iter().enumerate();
    runs.map(|(run, strategy)| case.run(&strategy.clone().with_encoding(encoding(run)))).collect()
}

/// The mean of labelled precision and recall.
fn accuracy(rows: &[&Row], run: usize) -> Option<f64> {
    let counts = || rows.iter().map(|row| row.runs[run].counts.parseval);
    let precision = ratio(counts().map(|counts| percent(counts.labelled, counts.guessed)));
    Some(precision?.midpoint(ratio(counts().map(|counts| percent(counts.labelled, counts.gold)))?))
}

fn events(rows: &[&Row], run: usize) -> Option<f64> {
    ratio(rows.iter().map(|row| mean(row.runs[run].events)))
}

fn median_events(rows: &[&Row], run: usize) -> Option<f64> {
    percentile(rows.iter().map(|row| row.runs[run].events), 50)
}

/// The mean or the median of a run's events.
type Events = fn(&[&Row], usize) -> Option<f64>;

/// For each setting of a parser, its events and its share of the parser's best accuracy.
fn convergence(rows: &[&Row], runs: Range<usize>, events: Events) -> Vec<(f64, f64)> {
    let points: Vec<_> = runs.filter_map(|run| events(rows, run).zip(accuracy(rows, run))).collect();
    let best = points.iter().map(|point| point.1).fold(f64::MIN_POSITIVE, f64::max);
    points.into_iter().map(|(events, accuracy)| (events, 100.0 * accuracy / best)).collect()
}

/// Reads a curve between its points, as on a logarithmic plot. Beyond its ends it is flat.
pub fn read_off(curve: &[(f64, f64)], events: f64) -> Option<f64> {
    let Some(next) = curve.iter().position(|point| point.0 > events) else { return Some(curve.last()?.1) };
    let (low, high) = (curve[next.saturating_sub(1)], curve[next]);
    if next == 0 {
        return Some(high.1);
    }
    Some(low.1 + (high.1 - low.1) * libm::log(events / low.0) / libm::log(high.0 / low.0))
}

/// The events at which section 3 compares the two, and each one's share of its best there. They are those of the beam
/// at 1e-10, unless the two-stage parser needs more for its first parse.
fn at_equal_events(rows: &[&Row], events: Events) -> Option<(f64, [f64; 2])> {
    let equal = events(rows, COMPARED)?.max(events(rows, 0)?);
    let [two_stage, beam] =
        [0, 1].map(|group| read_off(&convergence(rows, GROUPS[group].1.clone(), events), equal));
    Some((equal, [two_stage?, beam?]))
}

fn table(data: &Data<'_>, title: &str, heading: &str, first: usize, settings: &[Setting]) -> Table {
    let is_published = settings.iter().any(|setting| setting.1[0].is_finite());
    let paper = |table: Table, column: usize, digits| {
        if is_published { table.paper(digits, |row| settings[row].1[column]) } else { table }
    };
    let table = Table::new(title, heading, settings.iter().map(|setting| setting.0));
    let table = paper(table.column("Accuracy, %", 1, |row| accuracy(&data.rows, first + row).into()), 0, 1);
    let table =
        paper(table.column("Events, mean", 0, |row| data.of(first + row, |run| mean(run.events))), 1, 0);
    let table = table.column("Events, median", 0, |row| data.within(first + row, 50, |run| run.events));
    let table = paper(table.timed("Seconds", 3, |row| data.of(first + row, |run| mean(run.seconds))), 2, 1);
    let table = table.column("No parse, %", 1, |row| data.of(first + row, |run| how_often(run.failed)));
    let table = if settings[0].1[3].is_finite() { paper(table, 3, 1) } else { table };
    data.with_stops(table, first)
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

fn claims(data: &Data<'_>) -> Vec<Claim> {
    let read = |events: Events| {
        let (equal, shares) = at_equal_events(&data.rows, events).unzip();
        let [two_stage, beam] = [0, 1].map(|parser| Cell::from(shares.map(|shares| shares[parser])).write(1));
        format!("{} events it has {two_stage}% of its best, and the beam {beam}%", Cell::from(equal).write(0))
    };
    let lead = |rows: &[&Row]| at_equal_events(rows, events).map(|(_, shares)| shares[0] - shares[1]);
    vec![
        Claim::new(
            "Roark and Charniak, section 3: at their widest settings, the two-stage parser is the more \
             accurate.",
            "Its lead in labelled F1, in points out of 100",
            data.versus(WIDEST[0], WIDEST[1], f1),
            "the sentences and the grammar, which are the same forboth",
        ),
        Claim::new(
            "Roark and Charniak, section 3: with equal events, the two-stage parser is nearer to its own \
             best accuracy than the beam parser is.",
            &format!("At a mean of {}. Its lead, in percentage points", read(events)),
            data.resampled(|row| row, lead),
            &format!(
                "the choice of settings, since both curves are read at the same events; the first stage’s \
             stopping rule, which counts popped edges as the paper does; and its encoding, which is the \
             cheaper of the two. Not ruled out: our models are simpler than the paper’s, and a few hard \
             sentences make most of the first stage’s events. At a median of {}",
                read(median_events)
            ),
        ),
    ]
}

pub fn sheet(data: &Data<'_>) -> Sheet {
    let rows = &data.rows[..];
    let curves = |plot: Plot, y: &dyn Fn(usize) -> Option<f64>| {
        GROUPS.iter().fold(plot, |plot, (name, runs)| {
            plot.line(name, runs.clone().filter_map(|run| events(rows, run).zip(y(run))))
        })
    };
    let with_papers = |mut plot: Plot, y: fn(f64, f64) -> f64| {
        for (name, settings) in [("two-stage", &TWO_STAGE[..]), ("beam", &BEAM)] {
            let best = settings[settings.len() - 1].1[0];
            plot = plot.paper(name, settings.iter().map(|(_, paper)| (paper[1], y(paper[0], best))));
        }
        plot
    };
    let plot = |title, y| Plot::new(title, logarithmic("Events for a sentence"), y);
    let converging = plot(
        "How soon each parser nears its own best (the paper’s Figure 4)",
        linear("Share of its best accuracy, %"),
    )
    .lines(&[GROUPS[0].0, GROUPS[1].0], |group| convergence(rows, GROUPS[group].1.clone(), events));
    let agreement = Table::new("How well events predict time", "Parser", GROUPS.iter().map(|group| group.0))
        .timed("Correlation of events with seconds", 3, |row| {
            correlation(data, GROUPS[row].1.clone()).into()
        });
    let range = |runs: [usize; 2]| {
        let [low, high] = runs.map(|run| Cell::from(accuracy(rows, run)).write(1));
        let [few, many] = runs.map(|run| Cell::from(events(rows, run)).write(0));
        format!("{low}% after {few} calculations for a sentence, and {high}% after {many}")
    };
    let verdict = data.versus(WIDEST[0], WIDEST[1], f1).says([
        "With the most work that we allow each, the two-stage parser is the more accurate.",
        "With the most work that we allow each, the beam parser is the more accurate.",
        "With the most work that we allow each, neither is clearly the more accurate.",
    ]);
    let times = "Times the edges of the first parse";
    let accurate = plot("Accuracy against work (the paper’s Figure 3)", linear("Accuracy, %"));
    let speed = plot("The speed of each setting (the paper’s Figure 1)", logarithmic("Events a second"));
    let time = plot("Time against events (the paper’s Figure 2)", logarithmic("Seconds for a sentence"));
    Sheet {
        answer: format!(
            "{verdict} The two-stage parser has an accuracy of {}. The beam parser has {}.",
            range([0, WIDEST[0]]),
            range([WIDEST[0] + 1, WIDEST[1]])
        ),
        notes: vec![
            "An event is one score calculated, which measures work on any machine. Accuracy is the mean of \
             labelled precision and recall: the share of a parse’s phrases that are right, and of the right \
             ones that it has."
                .into(),
            "The first stage goes on past its first parse, until it has finished 2, 13 or more times as \
             many edges (phrases and parts of them) as that took. It stores partly built rules by what they \
             have found (the I-trie). A smaller beam factor keeps more analyses."
                .into(),
            "A few hard sentences make most of the events, so the median is given too. A sentence without a \
             parse has nothing right, and its work counts."
                .into(),
        ],
        claims: claims(data),
        tables: vec![
            table(data, "The two-stage parser (the paper’s Table 1)", times, 0, &TWO_STAGE),
            table(data, "The beam parser (the paper’s Table 2)", "Beam factor", 6, &BEAM),
            table(data, "The simple grammar alone", "Strategy", 11, &PLAIN.map(|name| (name, [f64::NAN; 4]))),
            agreement,
        ],
        plots: vec![
            with_papers(curves(accurate, &|run| accuracy(rows, run)), |paper, _| paper),
            with_papers(converging, |paper, best| 100.0 * paper / best),
            curves(speed, &|run| data.of(run, |run| (run.events, run.seconds)).value).timed(),
            curves(time, &|run| data.of(run, |run| mean(run.seconds)).value).timed(),
        ],
        ..Sheet::default()
    }
}
