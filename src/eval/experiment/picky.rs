//! Magerman and Weir 1992, Tables 1 to 3.

use super::data::{Data, Share, how_often, percent};
use super::row::Case;
use super::sheet::{linear, logarithmic};
use super::{About, Claim, Plot, Row, Run, Sheet, Table};
use crate::Strategy;
use crate::strategy::RunningParser;

pub const ABOUT: About = About {
    name: "picky",
    title: "Picky: phases and edge limits",
    question: "What do Picky’s later phases and its edge limit cost in predictions, and what do they add in right and wrong parses?",
    sizes: [(2..=10, 60), (2..=12, 300)],
};

/// A setting, its name, and the paper's prediction ratio, completion ratio, coverage and error.
type Setting = (&'static str, &'static str, [f64; 4]);

const PHASES: [Setting; 7] = [
    ("phases=1", "I", [1.95, 1.02, 75.7, 2.3]),
    ("phases=12", "I, II", [2.15, 0.94, 77.0, 2.3]),
    ("phases=2", "II", [2.44, 0.86, 77.3, 2.0]),
    ("phases=13", "I, III", [4.01, 1.44, 88.3, 11.7]),
    ("phases=3", "III", [4.29, 1.40, 88.7, 11.3]),
    ("phases=123", "I, II, III", [4.30, 1.28, 89.3, 10.7]),
    ("phases=23", "II, III", [4.59, 1.24, 89.7, 10.3]),
];
const LIMITS: [Setting; 6] = [
    ("edges=15000", "15,000", [4.30, 1.35, 89.3, 10.7]),
    ("edges=1000", "1,000", [3.69, 0.93, 83.3, 7.0]),
    ("edges=500", "500", [3.08, 0.82, 80.3, 5.3]),
    ("edges=300", "300", [2.50, 0.86, 79.3, 2.7]),
    ("edges=150", "150", [1.95, 0.92, 66.0, 1.7]),
    ("edges=100", "100", [1.60, 0.84, 43.7, 1.7]),
];
/// The run with all phases.
const CONTROL: usize = 5;
const VALUES: [&str; 3] = ["predictions", "completions", "phase"];

pub fn runs() -> Vec<String> {
    PHASES.iter().chain(&LIMITS).map(|setting| format!("picky:{}", setting.0)).collect()
}

pub fn measure(case: &Case<'_>, strategies: &[Strategy]) -> Vec<Run> {
    let run = |strategy| {
        let (run, parser) = case.watch(strategy);
        let details = parser
            .as_ref()
            .and_then(RunningParser::other_parser)
            .map(|other_parser| other_parser.steps().details())
            .unwrap_or_default();
        let value = |name| details.iter().find(|detail| detail.0 == name).map_or(0.0, |detail| detail.1);
        Run { values: VALUES.map(value).into(), ..run }
    };
    strategies.iter().map(run).collect()
}

fn is_right(run: &Run) -> bool {
    run.counts.whole[0] > 0
}

fn coverage(run: &Run) -> Share {
    how_often(is_right(run))
}

fn error(run: &Run) -> Share {
    how_often(run.counts.failed == 0 && !is_right(run))
}

/// Against the phrases of the gold tree, its root included.
fn prediction_ratio(run: &Run) -> Share {
    (run.values[0], run.counts.goodman.gold as f64 + 1.0)
}

fn table(data: &Data<'_>, (title, heading): (&str, &str), first: usize, settings: &[Setting]) -> Table {
    let table = Table::new(title, heading, settings.iter().map(|setting| setting.1))
        .column("Prediction ratio", 1, |row| data.of(first + row, prediction_ratio))
        .paper(2, |row| settings[row].2[0])
        .column("Completion ratio", 2, |row| data.of(first + row, |run| (run.values[1], run.values[0])))
        .paper(2, |row| settings[row].2[1])
        .column("Coverage, %", 1, |row| data.of(first + row, coverage))
        .paper(1, |row| settings[row].2[2])
        .column("Less the control’s", 1, |row| data.versus(first + row, CONTROL, coverage))
        .column("Error, %", 1, |row| data.of(first + row, error))
        .paper(1, |row| settings[row].2[3]);
    data.with_mishaps(table, first)
}

pub fn sheet(data: &Data<'_>) -> Sheet {
    let is_in = |row: &Row, group: usize| group == 2 || (row.runs[CONTROL].values[2] > 2.0) == (group == 1);
    let within = |group, holds: fn(&Run) -> Share| {
        move |row: &Row| if is_in(row, group) { holds(&row.runs[CONTROL]) } else { (0.0, 0.0) }
    };
    let by_phase = Table::new("Table 2: by the phase reached", "Phase", ["I or II", "III", "Any"])
        .column("Sentences, %", 1, |group| data.of_rows(|row| how_often(is_in(row, group))))
        .paper(1, |group| [79.3, 20.7, 100.0][group])
        .column("Accuracy, %", 1, |group| data.of_rows(within(group, coverage)))
        .paper(1, |group| [97.0, 60.0, 89.3][group])
        .column("Coverage, %", 1, |group| {
            data.of_rows(|row| percent(usize::from(is_in(row, group) && is_right(&row.runs[CONTROL])), 1))
        })
        .paper(1, |group| [77.0, 12.0, 89.3][group])
        .column("Error, %", 1, |group| data.of_rows(within(group, error)))
        .paper(1, |group| [3.0, 40.0, 10.7][group]);
    let limit = |row: usize| LIMITS[row].0.trim_start_matches("edges=").parse().unwrap_or(f64::NAN);
    let curve = |share: fn(&Run) -> Share| {
        (0..LIMITS.len()).filter_map(move |row| Some((limit(row), data.of(PHASES.len() + row, share).value?)))
    };
    let published = |column: usize| (0..LIMITS.len()).map(move |row| (limit(row), LIMITS[row].2[column]));
    Sheet {
        notes: vec!["Coverage is the share of sentences whose parse matches the gold tree exactly, and error the share that get another parse. The control has all three phases and 15,000 edges.".into(),
"The paper’s grammar was small and written by hand. A treebank grammar has thousands of rules that fit any tag, so it predicts far more, phase I nearly always finds some parse, and phase III alone runs out of edges.".into()],
        claims: vec![
            Claim::new("Magerman and Weir: prediction from the tags needs far fewer predictions than exhaustive prediction.", "Phase III’s prediction ratio less phase I’s", data.versus(4, 0, prediction_ratio)),
            Claim::new("Magerman and Weir: phase III adds coverage.", "Coverage with it less without it, in points", data.versus(CONTROL, 1, coverage)),
            Claim::new("Magerman and Weir: a low edge limit trades coverage for fewer wrong parses.", "Error at 15,000 edges less at 300, in points", data.versus(CONTROL, PHASES.len() + 3, error)),
        ],
        tables: vec![table(data, ("Table 1: by the phases used", "Phases"), 0, &PHASES), by_phase, table(data, ("Table 3: by the edge limit", "Edges"), PHASES.len(), &LIMITS)],
        plots: vec![
            Plot::new("Right and wrong parses by the edge limit", logarithmic("Edge limit"), linear("Sentences, %"))
                .line("coverage", curve(coverage))
                .line("error", curve(error))
                .paper("coverage", published(2))
                .paper("error", published(3)),
        ],
    }
}
