//! Klein and Manning 2003: savings by estimate, encoding and filter (Figures 6 and 8), and sharpness (Figure 9).

use super::data::{Data, Share, mean};
use super::row::Case;
use super::sheet::{linear, logarithmic};
use super::{About, Claim, Plot, Row, Run, Sheet, Table};
use crate::search::Candidate;
use crate::{Encoding, Strategy};

pub const ABOUT: About = About {
    name: "estimates",
    title: "A* estimates: how much each saves",
    question: "A* ranks an item (a phrase, or part of one) by its own score plus an estimate for the rest \
               of the sentence. How many of an exhaustive parse’s items does each estimate let it skip?",
    authors: "Klein and Manning",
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
            let values = best.iter().map(|node| (case.sentence.len() - node.item.width()) as f64).collect();
            return Run { values, ..exhaustive.clone() };
        }
        if index % 3 == I_TRIE || index > EXHAUSTIVE {
            return case.run(&strategy.clone().with_encoding(Encoding::ITrie));
        }
        let mut run = case.run(strategy);
        if index % 3 == ALONE && !run.stopped {
            let mut sentence = case.sentence.clone();
            if unit == 0 {
                sentence.grammar = sentence.grammar.without_tables();
            }
            let (bytes, started) = (strategy.priority(&sentence).table_bytes(), (case.clock)());
            let mut priority = strategy.priority(&sentence);
            while priority.prepare().is_some() {}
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
    let names = ESTIMATES.map(|estimate| estimate.0.to_uppercase());
    let place = |name: &str| data.place(&format!("astar:{name}"));
    let savings = Table::new(
        "Items that A* skips, in percent of an exhaustive parse (the paper’s Figures 6 and 8)",
        "Estimate",
        &names,
    )
    .column("Skipped, %", 2, |row| data.of_rows(saved(3 * row + ALONE)))
    .paper(1, |row| ESTIMATES[row].1[0])
    .column("Skipped with the filter F, %", 2, |row| data.of_rows(saved(3 * row + FILTERED)))
    .paper(1, |row| ESTIMATES[row].1[1])
    .column("Skipped in the I-trie, %", 2, |row| data.of_rows(saved(3 * row + I_TRIE)))
    .column("Runs stopped at a limit", 0, |row| {
        (0..3).map(|run| data.count(3 * row + run, |run| run.stopped).value).sum::<Option<f64>>().into()
    });
    let value = |row: usize, index: usize| {
        data.of(3 * row, |run| {
            run.values.get(index).filter(|&&value| value >= 0.0).map_or((0.0, 0.0), |&value| mean(value))
        })
        .value
    };
    let costs = Table::new("What an estimate costs (the paper’s Figure 8)", "Estimate", &names)
        .column("Megabytes of tables", 1, |row| value(row, 0).map(|bytes| bytes / 1e6).into())
        .paper(1, |row| ESTIMATES[row].1[2])
        .timed("Seconds to fill the tables", 3, |row| value(row, 1).into())
        .paper(0, |row| 60.0 * ESTIMATES[row].1[3])
        .column("Scores calculated for a sentence, with F", 0, |row| {
            data.of(3 * row + FILTERED, |run| mean(run.events))
        })
        .timed("Milliseconds for a sentence, with F", 1, |row| {
            data.of(3 * row + FILTERED, |run| mean(1e3 * run.seconds))
        });
    let sharpness = |estimate: usize| {
        let (run, longest) = (place(SHARPNESS[estimate]), data.longest());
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
    let [o_trie, i_trie] =
        [0, 1].map(|encoding| data.of(EXHAUSTIVE + encoding, |run| mean(run.pops)).write(0));
    let trade =
        |row: usize| value(row, 0).map(|bytes| bytes / 1e6).zip(data.of_rows(saved(3 * row + ALONE)).value);
    let skipped = |run| data.of_rows(saved(run)).write(1);
    let sizes = format!(
        "An exhaustive parse has on average {o_trie} items in the O-trie and {i_trie} in the I-trie. The \
         paper’s has about 150,000."
    );
    Sheet {
        answer: format!(
            "With no estimate A* skips {}% of the items. Knowing only an item’s label and how many words \
             lie on each side, it skips {}%. Knowing the tags of the neighbouring words too, and dropping \
             rules that cannot be finished, it skips {}%. It still finds the most probable parse.",
            skipped(place("null")),
            skipped(place("sx")),
            skipped(place("b") + FILTERED)
        ),
        notes: NOTES.map(String::from).into_iter().chain((!data.rows.is_empty()).then_some(sizes)).collect(),
        claims: claims(data),
        tables: vec![savings, costs],
        plots: vec![
            Plot::new(
                "Items skipped against the size of the estimate’s tables",
                logarithmic("Megabytes of tables"),
                linear("Items skipped, %"),
            )
            .lines(&names[1..], |row| trade(row + 1)),
            Plot::new(
                "The mean estimate for the phrases of the best parse: lower is sharper (the paper’s Figure \
                 9)",
                linear("Words outside the phrase"),
                linear("Log probability"),
            )
            .lines(&SHARPNESS.map(str::to_uppercase), sharpness),
        ],
        ..Sheet::default()
    }
}

const NOTES: [&str; 4] = [
    "An estimate’s name says what it knows. S is the number of words on each side, and S1 only their sum. X \
     is the item’s label, and L and R are the tags just left and right of it. SXMLR is the better of SXL \
     and SXR, and B the better of that and S1XLR. NULL knows nothing, and TRUE everything.",
    "XBAR, F-EXACT and COARSE parse the real words with a simpler grammar. COARSE is not in the paper. The \
     filter F drops a partly built rule if the words that it still needs are not there.",
    "The O-trie and the I-trie are two ways to store partly built rules: by what is still to come, or by \
     what has been found. A column that names neither has the O-trie.",
    "The paper’s tables serve every sentence, and ours only one sentence’s tags. The seconds to fill them \
     are those of the first sentence.",
];

fn claims(data: &Data<'_>) -> Vec<Claim> {
    let place = |name: &str| data.place(&format!("astar:{name}"));
    let counting = "the way of counting, which is the paper’s: items popped, against those of an exhaustive \
                    parse in the same encoding";
    let claim = |text: &str, measure: &str, difference| {
        let measure = format!("{measure}, in percentage points");
        Claim::new(&format!("Klein and Manning, section 3.3: {text}"), &measure, difference, counting)
    };
    let lead = |run, other| data.difference(|row| [saved(run)(row), saved(other)(row)]);
    let mut over_97 = claim(
        "the best estimate with the filter skips over 97% of the items.",
        "Items that B with F skips beyond 97%",
        data.difference(|row| [saved(place("b") + FILTERED)(row), mean(97.0)]),
    );
    over_97.ruled_out += ". Not ruled out: the grammar and the sentences, which are not the paper’s";
    vec![
        claim(
            "an estimate that knows more saves more.",
            "Items that B skips beyond SX’s",
            lead(place("b"), place("sx")),
        ),
        over_97,
        claim(
            "with a rough estimate, the I-trie saves more than the O-trie.",
            "Items that S skips in the I-trie beyond the O-trie’s",
            lead(place("s") + I_TRIE, place("s")),
        ),
        claim(
            "with a sharp estimate, the O-trie saves more than the I-trie.",
            "Items that B skips in the O-trie beyond the I-trie’s",
            lead(place("b"), place("b") + I_TRIE),
        ),
        claim(
            "the tag to the right of an item tells more than the tag to its left.",
            "Items that SXR skips beyond SXL’s",
            lead(place("sxr"), place("sxl")),
        ),
    ]
}
