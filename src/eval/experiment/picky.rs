//! Magerman and Weir 1992, Tables 1 to 3.

use super::data::{Data, Share, how_often, mean, ratio};
use super::row::Case;
use super::sheet::{linear, logarithmic};
use super::{About, Cell, Claim, Plot, Row, Run, Sheet, Table};
use crate::model::Analysis;
use crate::strategy::RunningParser;
use crate::treebank::ROOT;
use crate::{Grammar, Strategy, Tree};

pub const ABOUT: About = About {
    name: "picky",
    title: "Picky: trying only the likely rules",
    question: "Picky is a parser that first tries only the rules which the nearby tags suggest, and tries \
               others in later phases if it finds no parse. How much work does that save, and how often is \
               its parse right?",
    authors: "Magerman and Weir",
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
/// A run's values. The last two are the log probability of its parse, and 1 if the grammar has the gold tree.
const VALUES: [&str; 4] = ["predictions", "completions", "phase", "exception_predictions"];
const PROBABILITY: usize = 4;
const IS_POSSIBLE: usize = 5;

pub fn runs() -> Vec<String> {
    PHASES.iter().chain(&LIMITS).map(|setting| format!("picky:{}", setting.0)).collect()
}

pub fn measure(case: &Case<'_>, strategies: &[Strategy]) -> Vec<Run> {
    let is_possible = f64::from(has_tree(&case.sentence.grammar, case.gold));
    let run = |strategy| {
        let (run, parser) = case.watch(strategy);
        let picky = parser.as_ref().and_then(RunningParser::other_parser);
        let details = picky.map(|picky| picky.steps().details()).unwrap_or_default();
        let value = |name| details.iter().find(|detail| detail.0 == name).map_or(0.0, |detail| detail.1);
        // The score is a mean over the parse's phrases, and the ratio is of predictions to those.
        let probability =
            value("model_score") * value("predictions") / value("prediction_ratio").max(f64::MIN_POSITIVE);
        Run { values: VALUES.map(value).into_iter().chain([probability, is_possible]).collect(), ..run }
    };
    strategies.iter().map(run).collect()
}

/// Whether the grammar has every rule of the tree.
fn has_tree(grammar: &Grammar, tree: &Tree) -> bool {
    let mut symbols = grammar.symbols().clone();
    let analysis = Analysis::of(tree, grammar.transforms(), &mut symbols);
    // A hand-written grammar has no rule for the ROOT that an analysis puts on top.
    let phrases = analysis.nodes.iter().filter(|node| !node.children.is_empty());
    let mut own = phrases.filter(|node| grammar.tagger().is_some() || symbols.name(node.symbol) != ROOT);
    own.all(|node| {
        let children = analysis.children(node);
        children.iter().chain([&node.symbol]).all(|&symbol| !grammar.is_added(symbol))
            && grammar.prefixes().rule(node.symbol, children).is_some()
    })
}

/// Of the pairs of a right parse and a wrong one, the percentage in which the right one is more probable. A tie counts half.
/// Each parse has its length, its log probability and whether it is right.
pub fn ranked_rightly(parses: &[Option<(usize, f64, bool)>], same_length: bool) -> Option<f64> {
    let of = |is_right: bool| parses.iter().flatten().filter(move |parse| parse.2 == is_right);
    let pairs = of(true).flat_map(|right| of(false).map(move |wrong| (right, wrong)));
    let pairs = pairs.filter(|(right, wrong)| !same_length || right.0 == wrong.0);
    ratio(pairs.map(|(right, wrong)| mean(50.0 + 50.0 * f64::from(right.1.total_cmp(&wrong.1) as i8))))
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

fn accuracy(data: &Data<'_>, title: &str, heading: &str, first: usize, settings: &[Setting]) -> Table {
    let table = Table::new(title, heading, settings.iter().map(|setting| setting.1))
        .column("Right parse, %", 1, |row| data.of(first + row, coverage))
        .paper(1, |row| settings[row].2[2])
        .column("Wrong parse, %", 1, |row| data.of(first + row, error))
        .paper(1, |row| settings[row].2[3])
        .column("Rules predicted for each phrase needed", 1, |row| data.of(first + row, prediction_ratio))
        .paper(2, |row| settings[row].2[0])
        .column("Edges completed for each prediction", 2, |row| {
            data.of(first + row, |run| (run.values[1], run.values[0]))
        })
        .paper(2, |row| settings[row].2[1]);
    data.with_mishaps(table, first)
}

fn by_phase(data: &Data<'_>) -> Table {
    let is_in = |row: &Row, group: usize| group == 2 || (row.runs[CONTROL].values[2] > 2.0) == (group == 1);
    let within = |group, holds: fn(&Run) -> Share| {
        move |row: &Row| if is_in(row, group) { holds(&row.runs[CONTROL]) } else { (0.0, 0.0) }
    };
    Table::new(
        "Sentences by the phase in which the full parser ends (the paper’s Table 2)",
        "Last phase",
        ["I or II", "III", "Any"],
    )
    .column("Sentences, %", 1, |group| data.of_rows(|row| how_often(is_in(row, group))))
    .paper(1, |group| [79.3, 20.7, 100.0][group])
    .column("Right parse, % of these", 1, |group| data.of_rows(within(group, coverage)))
    .paper(1, |group| [97.0, 60.0, 89.3][group])
    .column("Wrong parse, % of these", 1, |group| data.of_rows(within(group, error)))
    .paper(1, |group| [3.0, 40.0, 10.7][group])
}

fn claims(data: &Data<'_>, possible: &str) -> Vec<Claim> {
    let parse = |row: &Row| {
        let run = &row.runs[CONTROL];
        (run.counts.failed == 0).then(|| (row.length, run.values[PROBABILITY], is_right(run)))
    };
    let parses: Vec<_> = data.rows.iter().map(|row| parse(row)).collect();
    let [overall, by_length] =
        [false, true].map(|same_length| Cell::from(ranked_rightly(&parses, same_length)).write(0));
    let reaching = data.of(CONTROL, |run| how_often(run.values[2] > 2.0)).write(0);
    let cap = format!(
        "a fault in counting right parses, of which there can be at most {possible}% with this grammar"
    );
    vec![
        Claim::new(
            "Magerman and Weir, section 5.2: the tags predict far fewer rules than exhaustive prediction \
             does.",
            "Predictions for each phrase needed that phase III makes beyond phase I’s",
            data.versus(4, 0, prediction_ratio),
            "an early end, since both have the same limit on edges",
        ),
        Claim::new(
            "Magerman and Weir, section 5.3: phase III adds right parses.",
            &format!(
                "{reaching}% of the sentences reach that phase. The right parses that it adds, in \
                 percentage points"
            ),
            data.versus(CONTROL, 1, coverage),
            &cap,
        ),
        Claim::new(
            "Magerman and Weir, section 5.4: a low limit on edges gives fewer wrong parses, at the price of \
             fewer right ones.",
            "Wrong parses that 15,000 edges give beyond those of 300, in percentage points",
            data.versus(CONTROL, PHASES.len() + 3, error),
            "sentences without a parse, which do not count as wrong",
        ),
        Claim::new(
            "Magerman and Weir, section 5.5: a parse’s probability does not tell whether it is right. We \
             take that to mean that a right parse is more probable than a wrong one in under 60% of pairs.",
            &format!(
                "The right parse is the more probable in {overall}% of the pairs. The margin below 60%, in \
                 percentage points"
            ),
            data.resampled(parse, |parses| Some(60.0 - ranked_rightly(parses, false)?)),
            &format!(
                "the scoring, which is the product of Picky’s own probabilities. Among sentences of equal \
             length it is {by_length}% of the pairs. The authors themselves leave the question open"
            ),
        ),
    ]
}

pub fn sheet(data: &Data<'_>) -> Sheet {
    let limit = |row: usize| LIMITS[row].0.trim_start_matches("edges=").parse().unwrap_or(f64::NAN);
    let curve = |share: fn(&Run) -> Share| {
        (0..LIMITS.len()).filter_map(move |row| Some((limit(row), data.of(PHASES.len() + row, share).value?)))
    };
    let published = |column: usize| (0..LIMITS.len()).map(move |row| (limit(row), LIMITS[row].2[column]));
    let possible = data.of(CONTROL, |run| mean(100.0 * run.values[IS_POSSIBLE])).write(0);
    let exceptions = data.of(0, |run| (100.0 * run.values[3], run.values[0])).write(0);
    let measured = format!(
        "The grammar has every rule of the treebank’s tree for {possible}% of the sentences, so no parser \
         can get more of them right with it. Phase I also predicts every rule that starts with a word’s own \
         tag, as section 3.4 of the paper says, and that exception makes {exceptions}% of its predictions."
    );
    let later = data.versus(CONTROL, 0, coverage).says([
        "which is a clear gain",
        "which is a clear loss",
        "which is no clear change",
    ]);
    let by_limit = "Parses and work by the limit on edges (the paper’s Table 3)";
    Sheet {
        answer: format!(
            "For each phrase of the right tree, Picky’s first phase tries {} rules, where trying every rule \
             would take {}. That phase gets {}% of the sentences wholly right, and all the phases together \
             {}%, {later}. No parser could pass {possible}%, because the grammar lacks rules for the rest.",
            data.of(0, prediction_ratio).write(0),
            data.of(4, prediction_ratio).write(0),
            data.of(0, coverage).write(0),
            data.of(CONTROL, coverage).write(0)
        ),
        notes: [
            "To predict a rule is to start trying it. Phase I predicts the rules that have been seen to \
             start at the same three tags. Phase II also starts rules from the middle, and phase III tries \
             every rule. An edge is a rule with the children found so far.",
            "A parse is right if it matches the treebank’s tree exactly, which the paper calls coverage. \
             The full parser has all three phases and a limit of 15,000 edges.",
            "The paper’s grammar was small and written by hand. A treebank grammar has thousands of rules \
             that fit any tag, so it predicts far more, and phase I nearly always finds some parse.",
        ]
        .map(String::from)
        .into_iter()
        .chain((!data.rows.is_empty()).then_some(measured))
        .collect(),
        claims: claims(data, &possible),
        tables: vec![
            accuracy(data, "Parses and work by the phases used (the paper’s Table 1)", "Phases", 0, &PHASES),
            by_phase(data),
            accuracy(data, by_limit, "Most edges", PHASES.len(), &LIMITS),
        ],
        plots: vec![
            Plot::new(
                "Right and wrong parses by the limit on edges",
                logarithmic("Most edges"),
                linear("Sentences, %"),
            )
            .line("right parse", curve(coverage))
            .line("wrong parse", curve(error))
            .paper("right parse", published(2))
            .paper("wrong parse", published(3)),
        ],
        ..Sheet::default()
    }
}
