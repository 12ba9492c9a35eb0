//! Klein and Manning 2003: savings by estimate, encoding and filter (Figures 6 and 8), and sharpness (Figure 9).

use super::data::{Data, Share, mean};
use super::row::Case;
use super::sheet::{linear, logarithmic};
use super::{About, Claim, Plot, Row, Run, Sheet, Table};
use crate::search::{Candidate, Priority};
use crate::{Encoding, Sentence, Strategy};

pub const ABOUT: About = About {
    name: "estimates",
    title: "A* estimates: savings and sharpness",
    question: "How much of an exhaustive parse does each estimate save, and what do its tables cost?",
    sizes: [(5..=11, 12), (18..=26, 40)],
};

const NONE: f64 = f64::NAN;
/// An estimate with the paper's savings alone and with F, and the megabytes and minutes of its tables.
const ESTIMATES: [(&str, [f64; 4]); 14] = [
    ("null", [11.2, 58.3, 0.0, 0.0]),
    ("s1", [NONE; 4]),
    ("s", [40.5, 77.8, 0.0025, 1.0]),
    ("sx", [80.3, 95.3, 5.0, 1.0]),
    ("sxl", [83.5, 96.1, 250.0, 30.0]),
    ("sxr", [93.8, 96.9, 250.0, 30.0]),
    ("s1xlr", [93.5, 96.5, 500.0, 480.0]),
    ("sxmlr", [94.3, 97.1, 500.0, 60.0]),
    ("b", [94.6, 97.3, 1000.0, 540.0]),
    ("sxlr", [NONE; 4]),
    ("xbar", [NONE; 4]),
    ("f-exact", [NONE; 4]),
    ("coarse", [NONE; 4]),
    ("true", [NONE; 4]),
];
const SHARPNESS: [&str; 8] = ["s", "sx", "sxl", "sxr", "b", "sxlr", "coarse", "true"];
/// The runs are three for each estimate, and then an exhaustive one for each encoding.
const ALONE: usize = 0;
const FILTERED: usize = 1;
const I_TRIE: usize = 2;
const EXHAUSTIVE: usize = 3 * ESTIMATES.len();

pub fn runs() -> Vec<String> {
    let three =
        ESTIMATES.iter().flat_map(|(name, _)| ["", "+f", ""].map(|filter| format!("astar:{name}{filter}")));
    three.chain(["cky", "cky"].map(String::from)).collect()
}

fn prepared(strategy: &Strategy, sentence: &Sentence) -> Box<dyn Priority> {
    let mut priority = strategy.priority(sentence);
    while priority.prepare().is_some() {}
    priority
}

/// A run alone has as its values the bytes of its tables, their seconds from cold if this is the first
/// unit, and its estimate of each phrase of the best parse. The exhaustive run has those phrases' outside spans.
pub fn measure(case: &Case<'_>, strategies: &[Strategy], unit: usize) -> Vec<Run> {
    let (exhaustive, parser) = case.watch(&strategies[EXHAUSTIVE]);
    let Some((mut best, _)) = parser.filter(|_| !exhaustive.stopped).and_then(|parser| parser.answer())
    else {
        return Vec::new();
    };
    best.retain(|node| node.item.width() > 0 && !case.sentence.grammar.trie().is_terminal(node.item.state));
    let run = |(index, strategy): (usize, &Strategy)| {
        if index == EXHAUSTIVE {
            return Run {
                values: best.iter().map(|node| (case.sentence.len() - node.item.width()) as f64).collect(),
                ..exhaustive.clone()
            };
        }
        if index % 3 == I_TRIE || index > EXHAUSTIVE {
            return case.run(&strategy.clone().with_encoding(Encoding::ITrie));
        }
        let mut run = case.run(strategy);
        if index % 3 == ALONE && !run.stopped {
            let sentence = if unit == 0 {
                Sentence { grammar: case.sentence.grammar.without_tables(), ..case.sentence.clone() }
            } else {
                case.sentence.clone()
            };
            let (bytes, started) = (strategy.priority(&sentence).table_bytes(), (case.clock)());
            let priority = prepared(strategy, &sentence);
            run.values = vec![bytes as f64, if unit == 0 { (case.clock)() - started } else { -1.0 }];
            run.values.extend(best.iter().map(|node| priority.of(&Candidate::alone(node.item, 0.0))));
        }
        run
    };
    strategies.iter().enumerate().map(run).collect()
}

fn saved(run: usize) -> impl Fn(&Row) -> Share {
    move |row| {
        let all = row.runs[EXHAUSTIVE + usize::from(run % 3 == I_TRIE)].pops;
        (100.0 * (all - row.runs[run].pops), all)
    }
}

pub fn sheet(data: &Data<'_>) -> Sheet {
    let (names, place) = (ESTIMATES.map(|estimate| estimate.0.to_uppercase()), |name: &str| {
        data.place(&format!("astar:{name}"))
    });
    let lead = |run, other| data.difference(|row| [saved(run)(row), saved(other)(row)]);
    let savings = Table::new("Figures 6 and 8: items never popped, in percent", "Estimate", &names)
        .column("O-trie", 2, |row| data.of_rows(saved(3 * row + ALONE)))
        .paper(1, |row| ESTIMATES[row].1[0])
        .column("With F", 2, |row| data.of_rows(saved(3 * row + FILTERED)))
        .paper(1, |row| ESTIMATES[row].1[1])
        .column("F’s gain", 1, |row| lead(3 * row + FILTERED, 3 * row + ALONE))
        .column("I-trie", 2, |row| data.of_rows(saved(3 * row + I_TRIE)))
        .column("Stopped", 0, |row| {
            (0..3).map(|run| data.count(3 * row + run, |run| run.stopped).value).sum::<Option<f64>>().into()
        });
    let value = |row: usize, index: usize| {
        data.of(3 * row, |run| {
            run.values.get(index).filter(|&&value| value >= 0.0).map_or((0.0, 0.0), |&value| mean(value))
        })
        .value
    };
    let costs = Table::new("Figure 8: the tables", "Estimate", &names)
        .column("MB for a sentence", 1, |row| value(row, 0).map(|bytes| bytes / 1e6).into())
        .paper(1, |row| ESTIMATES[row].1[2])
        .timed("Seconds from cold", 3, |row| value(row, 1).into())
        .paper(0, |row| 60.0 * ESTIMATES[row].1[3])
        .column("Events with F", 0, |row| data.of(3 * row + FILTERED, |run| mean(run.events)))
        .timed("Milliseconds with F", 1, |row| data.of(3 * row + FILTERED, |run| mean(1e3 * run.seconds)));
    let sharpness = |estimate: usize| {
        let (run, longest) =
            (place(SHARPNESS[estimate]), data.rows.iter().map(|row| row.length).max().unwrap_or(0));
        (0..longest).filter_map(move |outside| {
            let average = data.of_rows(|row| {
                let phrases = row.runs[EXHAUSTIVE].values.iter().zip(row.runs[run].values.iter().skip(2));
                phrases
                    .filter(|phrase| phrase.0.total_cmp(&(outside as f64)).is_eq())
                    .fold((0.0, 0.0), |sum, phrase| (sum.0 + phrase.1, sum.1 + 1.0))
            });
            Some((outside as f64, average.value?))
        })
    };
    let items = [0, 1].map(|encoding| data.of(EXHAUSTIVE + encoding, |run| mean(run.pops)).write(0));
    let trade =
        |row: usize| value(row, 0).map(|bytes| bytes / 1e6).zip(data.of_rows(saved(3 * row + ALONE)).value);
    Sheet {
        notes: vec![
            "The paper’s tables serve every sentence, and ours only one sentence’s tags. Seconds from cold are those of the first sentence.".into(),
            format!("An exhaustive parse has on average {} items in the O-trie and {} in the I-trie.", items[0], items[1]),
        ]
        .into_iter()
        .take(if data.rows.is_empty() { 1 } else { 2 })
        .collect(),
        claims: vec![
            Claim::new("Klein and Manning: sharper estimates save more.", "B’s savings less SX’s, in points", lead(place("b"), place("sx"))),
            Claim::new(
                "Klein and Manning: the best estimate with the filter saves over 97% of the items.",
                "The savings of B with F, less 97",
                data.difference(|row| [saved(place("b") + FILTERED)(row), mean(97.0)]),
            ),
        ],
        tables: vec![savings, costs],
        plots: vec![
            Plot::new("Figure 9: the mean estimate for the phrases of the best parse", linear("Words outside the phrase"), linear("Log probability"))
                .lines(&SHARPNESS.map(str::to_uppercase), sharpness),
            Plot::new("Savings against the size of the tables", logarithmic("MB for a sentence"), linear("Items never popped, %")).lines(&names[1..], |row| trade(row + 1)),
        ],
    }
}
