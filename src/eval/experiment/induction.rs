//! Goodman 1996, section 5.1, Table 1 and Figure 2: two decoders on a grammar that is learned from brackets.

use super::corpus::shuffle;
use super::data::{Data, Share, ratio};
use super::decoders::CRITERIA;
use super::sheet::linear;
use super::{About, Cell, Claim, Plan, Plot, Row, Run, Sheet, Table};
use crate::Tree;
use crate::eval::{Counts, Induction};

pub const ABOUT: About = About {
    name: "induction",
    title: "Decoders on a grammar learned from brackets",
    question: "A bracket marks a group of words, and it is an error if it crosses, or partly overlaps, a \
               right one. With a grammar that is learned from brackets alone, which makes fewer such \
               errors: the most probable tree, or a tree that is chosen bracket by bracket?",
    authors: "Goodman",
    sizes: [(3..=12, 160), (3..=14, 700)],
};

const SPLITS: usize = 10;
const NONTERMINALS: usize = 15;
/// The decoders are tried after every so many iterations.
const EVERY: usize = 5;
const NAMES: [&str; 2] = ["Most probable tree", "Bracketed Recall"];
/// The place of a criterion in [`CRITERIA`], and the paper's mean for each decoder and for their difference.
const SHOWN: [(usize, [f64; 3]); 3] =
    [(3, [90.13, 91.14, 1.01]), (4, [63.98, 63.64, -0.34]), (2, [75.87, 76.03, 0.17])];

pub fn units(sentences: usize) -> Result<usize, String> {
    if sentences < SPLITS {
        return Err(format!("this experiment needs at least {SPLITS} short sentences"));
    }
    Ok(SPLITS)
}

fn iterations(plan: &Plan) -> usize {
    if plan.quick { 40 } else { 75 }
}

/// One split. Its runs are those of the two decoders after each round of [`EVERY`] iterations.
pub fn measure(cases: &[Tree], plan: &Plan, split: usize) -> Row {
    let (mut trees, seed) = (cases.iter().collect::<Vec<_>>(), u64::from(plan.seed) * 100 + split as u64);
    shuffle(&mut trees, seed.into());
    let (test, training) = trees.split_at(trees.len().div_ceil(8));
    let (mut induction, mut runs) =
        (Induction::new(training.iter().copied(), NONTERMINALS, seed), Vec::new());
    for _ in 0..iterations(plan) / EVERY {
        (0..EVERY).for_each(|_| _ = induction.iterate());
        let mut totals = [Counts::default(); 2];
        for &gold in test {
            let parses = induction.decode(gold).map_or([None, None], |parses| parses.map(Some));
            for (total, parse) in totals.iter_mut().zip(parses) {
                let counts =
                    parse.map(|parse| Counts::of(gold, Some(&parse)).expect("it has the gold tree's words"));
                *total = *total + counts.unwrap_or_else(|| Counts::of_fallback(gold));
            }
        }
        runs.extend(totals.map(|counts| Run { counts, ..Run::default() }));
    }
    Row { runs, ..Row::default() }
}

pub fn sheet(data: &Data<'_>) -> Sheet {
    let rounds = iterations(data.plan) / EVERY;
    let rate = |row: &Row, round: usize, decoder: usize, criterion: usize| -> Share {
        (ratio([CRITERIA[criterion].1(&row.runs[2 * round + decoder])].into_iter()).unwrap_or(0.0), 1.0)
    };
    // Each decoder by each criterion, and then their differences.
    let values = |line: usize| -> Vec<f64> {
        let of = |row, decoder| rate(row, rounds - 1, decoder, SHOWN[line % 3].0).0;
        let value = |row| if line < 6 { of(row, line / 3) } else { of(row, 1) - of(row, 0) };
        data.rows.iter().copied().map(value).collect()
    };
    let mean = |values: &[f64]| ratio(values.iter().map(|&value| (value, 1.0)));
    let lead =
        |criterion| data.difference(|row| [1, 0].map(|decoder| rate(row, rounds - 1, decoder, criterion)));
    let deviation = |line| -> Cell {
        let values = values(line);
        let squares =
            mean(&values).map(|mean| values.iter().map(|value| (value - mean) * (value - mean)).sum::<f64>());
        squares.map(|squares| (squares / (values.len() - 1) as f64).sqrt()).into()
    };
    let names = [NAMES[0], NAMES[1], "Lead of Bracketed Recall"]
        .into_iter()
        .flat_map(|name| SHOWN.map(|shown| format!("{name}: {}", CRITERIA[shown.0].0.to_lowercase())));
    let table = Table::new(
        "The two decoders over ten splits of the sentences (the paper’s Table 1)",
        "Decoder and measure",
        names,
    )
    .column("Lowest split, %", 2, |line| values(line).into_iter().reduce(f64::min).into())
    .column("Highest split, %", 2, |line| values(line).into_iter().reduce(f64::max).into())
    .column("Mean, %", 2, |line| if line < 6 { mean(&values(line)).into() } else { lead(SHOWN[line % 3].0) })
    .paper(2, |line| SHOWN[line % 3].1[line / 3])
    .column("Standard deviation", 2, deviation);
    let title = "The two decoders as the grammar is learned (the paper’s Figure 2)";
    let mut plot = Plot::new(title, linear("Rounds of learning"), linear("Percent"));
    for (criterion, decoder) in [(3, 0), (3, 1), (4, 0), (4, 1)] {
        let after = |round| data.of_rows(|row| rate(row, round, decoder, criterion)).value;
        let points = (0..rounds).filter_map(|round| Some((((round + 1) * EVERY) as f64, after(round)?)));
        plot = plot.line(&format!("{}: {}", NAMES[decoder], CRITERIA[criterion].0.to_lowercase()), points);
    }
    let last = || data.rows.iter().map(|row| row.runs[2 * rounds - 1].counts);
    let failed: usize = last().map(|counts| counts.failed).sum();
    let tested: usize = last().map(|counts| counts.sentences).sum();
    let how_many = if tested > 0 { format!(", as {failed} of {tested} did") } else { String::new() };
    let errors = |line| Cell::from(mean(&values(line)).map(|free| 100.0 - free)).write(1);
    Sheet {
        answer: format!(
            "{} In the most probable tree {}% of the brackets are errors, and in the other {}%.",
            lead(3).says([
                "Choosing bracket by bracket makes fewer errors.",
                "The most probable tree makes fewer errors.",
                "Neither is clearly better."
            ]),
            errors(0),
            errors(3)
        ),
        notes: vec![
            "Bracketed Recall picks the tree that can expect to have most brackets right. Two brackets \
             cross if they overlap and neither holds the other."
                .into(),
            format!(
                "Each split tests on an eighth of the sentences, and trains {NONTERMINALS} nonterminals on \
                 the rest from a random start. A sentence without a parse gets a right-branching \
                 tree{how_many}. Intervals resample the splits."
            ),
        ],
        claims: vec![Claim::new(
            "Goodman, section 5.1: Bracketed Recall crosses fewer of the right brackets than the most \
                 probable tree.",
            "Its lead in brackets that cross none, in percentage points",
            lead(3),
            "an unlucky start, since each split has its own",
        )],
        tables: vec![table],
        plots: vec![plot],
        ..Sheet::default()
    }
}
