//! Caraballo and Charniak 1998: the work to find 95% of a sentence's probability (Table 4), by its length,
//! and the accuracy of the best parse so far against edges.

use std::collections::BTreeSet;

use super::data::{Data, Share, best_found, mean};
use super::row::Case;
use super::sheet::{linear, logarithmic};
use super::{About, BUDGET, Claim, Plot, Row, Run, Sheet, Table};
use crate::search::{Moment, Rule, Search, Trace};
use crate::strategy::{MassStopFinder, SlicedSearch};
use crate::{Sentence, Status, Strategy};

pub const ABOUT: About = About {
    name: "merit",
    title: "Best-first search: which guess saves most",
    question: "A figure of merit is a guess at how likely a phrase is to be in the parse. If the parser \
               follows one, how much of an exhaustive parse must it do to find parses that together have \
               95% of the sentence’s probability?",
    authors: "Caraballo and Charniak",
    sizes: [(3..=12, 40), (3..=30, 100)],
};

/// A strategy with the paper's %E, %non-0 E, %popped and seconds.
const FIGURES: [(&str, [f64; 4]); 10] = [
    ("stack", [f64::NAN, f64::NAN, f64::NAN, 4_882.0]),
    ("fom:straight", [97.6, 97.5, 93.8, 3_966.0]),
    ("fom:normalized", [34.7, 31.6, 61.5, 1_631.0]),
    ("fom:trigram", [25.2, 21.7, 44.3, 1_547.0]),
    ("fom:normalized-left", [39.7, 36.4, 57.3, 68_660.0]),
    ("fom:prefix", [21.8, 17.4, 38.3, 26_520.0]),
    ("fom:boundary-only", [53.2, 50.8, 59.6, 2_759.0]),
    ("fom:left-boundary", [22.1, 18.4, 39.6, 1_700.0]),
    ("fom:boundary-trigram", [18.2, 13.9, 31.2, 1_111.0]),
    ("fom:ideal", [f64::NAN; 4]),
];
const STACK: usize = 0;
/// The last run.
const EXHAUSTIVE: usize = FIGURES.len();
const EDGE_COUNTS: [f64; 9] = [30.0, 100.0, 300.0, 1e3, 3e3, 1e4, 3e4, 1e5, 3e5];

pub fn runs() -> Vec<String> {
    FIGURES.iter().map(|figure| figure.0).chain(["cky"]).map(String::from).collect()
}

fn edges(sentence: &Sentence, now: &Moment<'_>) -> usize {
    now.all_best().count() - sentence.len()
}

/// A run whose first value is its edges with those of zero length, and whose pops are only of phrases.
fn effort(sentence: &Sentence, now: &Moment<'_>, seconds: f64) -> Run {
    let trie = sentence.grammar.trie();
    let popped = now.pops().iter().map(|&id| now.chart.head(id));
    let popped: BTreeSet<_> = popped.filter(|item| trie.dotted(item.state).is_none()).collect();
    // The paper's parser predicts, as edges of zero length, the rules that a popped symbol can start.
    let starts: BTreeSet<_> = popped.iter().map(|item| (item.state, item.start())).collect();
    let empty: usize = starts.iter().map(|&(state, _)| trie.with_left(state).count()).sum();
    let edges = edges(sentence, now);
    let pops = popped.iter().filter(|item| !trie.is_terminal(item.state)).count() as f64;
    Run { edges: edges as f64, pops, seconds, values: vec![(edges + empty) as f64], ..Run::default() }
}

/// For each of [`EDGE_COUNTS`], the brackets that the best parse by then has right, and all that it has.
fn accuracy(case: &Case<'_>, search: &Search<Trace>, now: &Moment<'_>) -> Vec<f64> {
    let mut parses: Vec<_> = now.history(search.goal()).collect();
    parses.reverse();
    parses.dedup_by_key(|id| now.chart.derivation(*id).inside.to_bits());
    let found: Vec<f64> =
        parses.iter().map(|&id| edges(case.sentence, &search.at(now.pushed_at(id))) as f64).collect();
    let by = |most: f64| {
        let parse = parses[..found.partition_point(|&edges| edges <= most)].last();
        let tree = parse
            .and_then(|&id| case.sentence.tree(now.chart.constituents(id, case.sentence.grammar.trie())));
        let matches = case.compare(tree.as_ref()).parseval;
        [matches.bracketed as f64, matches.guessed as f64]
    };
    EDGE_COUNTS.into_iter().flat_map(by).collect()
}

/// The time spent on measuring the mass is left out.
fn until_enough(case: &Case<'_>, strategy: &Strategy, (best, total): (f64, f64)) -> Option<Run> {
    let mut finder = MassStopFinder::new(case.sentence, strategy, 0.95, BUDGET)?;
    finder.set_total(total);
    let (mut seconds, mut seconds_at) = (0.0, vec![0.0]);
    let rule = loop {
        let (searching, started) = (finder.is_searching(), (case.clock)());
        if let Some(rule) = finder.work() {
            break rule;
        }
        seconds += if searching { (case.clock)() - started } else { 0.0 };
        seconds_at.resize(finder.sliced.search.as_ref().map_or(0, Search::pops) + 1, seconds);
    };
    let search = finder.sliced.search.as_ref()?;
    let pops = if let Rule::Pops(pops) = rule { usize::try_from(pops).ok() } else { None };
    let now = search.at(pops.unwrap_or(usize::MAX));
    let mut run = effort(case.sentence, &now, seconds_at.get(now.step()).copied().unwrap_or(seconds));
    run.values.extend(accuracy(case, search, &now));
    let first = now.pops().iter().find(|&&id| now.chart.head(id) == search.goal());
    let is_best = first.is_some_and(|&first| now.chart.derivation(first).inside > best - 1e-6);
    Some(Run { stopped: pops.is_none(), is_best: Some(is_best), counts: case.compare(None), ..run })
}

/// The stack is the measure of time, so it keeps the same sums as the figures do.
pub fn like_the_figures(stack: &Strategy) -> Strategy {
    stack.clone().with_dotted_on_agenda(false).with_summed_inside(true)
}

pub fn measure(case: &Case<'_>, strategies: &[Strategy]) -> Vec<Run> {
    let exhaustive = || {
        let started = (case.clock)();
        let mut search: Search<Trace> = SlicedSearch::start(case.sentence, &strategies[EXHAUSTIVE], BUDGET)?;
        while search.step().is_some() {}
        let (seconds, best) =
            ((case.clock)() - started, search.answer().filter(|_| search.status() == Some(Status::Parsed))?);
        let scores = (search.chart().derivation(best).inside, case.sentence.log_probability()?);
        Some((effort(case.sentence, &search.at(usize::MAX), seconds), scores))
    };
    let Some((whole, scores)) = exhaustive() else { return Vec::new() };
    let stack = like_the_figures(&strategies[STACK]);
    let too_large = || Run { stopped: true, values: vec![0.0; 1 + 2 * EDGE_COUNTS.len()], ..Run::default() };
    let run = |strategy| until_enough(case, strategy, scores).unwrap_or_else(too_large);
    std::iter::once(&stack).chain(&strategies[1..EXHAUSTIVE]).map(run).chain([whole]).collect()
}

fn share(run: usize, work: fn(&Run) -> f64) -> impl Fn(&Row) -> Share {
    move |row| (100.0 * work(&row.runs[run]), work(&row.runs[EXHAUSTIVE]))
}

fn claims(data: &Data<'_>) -> Vec<Claim> {
    let claim = |text, run: &str, other: &str| {
        let measure = format!("Edges that {run} builds beyond {other}’s, in percent of an exhaustive parse");
        let runs = [run, other].map(|name| data.place(&format!("fom:{name}")));
        let more_edges = data.difference(|row| runs.map(|run| share(run, |run| run.edges)(row)));
        let counting =
            "the way of counting, which is the paper’s: edges that cover words, up to 95% of the probability";
        Claim::new(text, &measure, more_edges, counting)
    };
    vec![
        claim(
            "Caraballo and Charniak, section 3.4: a phrase’s own probability is a poor guess, and \
             trigram does far better.",
            "straight",
            "trigram",
        ),
        claim(
            "Caraballo and Charniak, section 5.4: the words on each side of a phrase improve the guess.",
            "trigram",
            "boundary-trigram",
        ),
        claim(
            "Caraballo and Charniak, section 6: boundary trigram is the best guess, ahead even of prefix.",
            "prefix",
            "boundary-trigram",
        ),
    ]
}

pub fn sheet(data: &Data<'_>) -> Sheet {
    let (names, best) =
        (FIGURES.map(|figure| figure.0.trim_start_matches("fom:")), data.place("fom:boundary-trigram"));
    let edges = |run| data.of_rows(share(run, |run| run.edges));
    let work = Table::new(
        "The work to find 95% of the probability, in percent of an exhaustive parse (the paper’s Table 4)",
        "Guess",
        names,
    )
    .column("Edges built, %", 1, edges)
    .paper(1, |run| FIGURES[run].1[1])
    .column("Edges built or predicted, %", 1, |run| data.of_rows(share(run, |run| run.values[0])))
    .paper(1, |run| FIGURES[run].1[0])
    .column("Phrases popped, %", 1, |run| data.of_rows(share(run, |run| run.pops)))
    .paper(1, |run| FIGURES[run].1[2]);
    let time = Table::new("The time that it takes, and the first parse", "Guess", names)
        .timed("Time, % of the stack’s", 0, |run| {
            data.of_rows(|row| (100.0 * row.runs[run].seconds, row.runs[STACK].seconds))
        })
        .paper(0, |run| 100.0 * FIGURES[run].1[3] / FIGURES[STACK].1[3])
        .column("First parse is the most probable, %", 1, |run| data.of(run, best_found));
    let most = data.rows.iter().map(|row| row.runs[EXHAUSTIVE].edges).fold(0.0, f64::max);
    let against_edges = |run: usize, is_recall: bool| {
        let counts = EDGE_COUNTS.into_iter().take_while(move |&edges| edges < 4.0 * most.max(10.0));
        counts.enumerate().filter_map(move |(index, edges)| {
            let below = |run: &Run| {
                if is_recall { run.counts.parseval.gold as f64 } else { run.values[2 + 2 * index] }
            };
            Some((edges, data.of(run, |run| (100.0 * run.values[1 + 2 * index], below(run))).value?))
        })
    };
    let by_edges = |title, y| Plot::new(title, logarithmic("Edges built"), linear(y));
    Sheet {
        answer: format!(
            "Judging a phrase by its own probability alone, the parser builds {}% of all the edges (phrases \
             and parts of them). The trigram guess does not hold a phrase’s length against it, and builds \
             {}%. Boundary trigram also looks at the word on each side, and builds {}%.",
            edges(data.place("fom:straight")).write(0),
            edges(data.place("fom:trigram")).write(0),
            edges(best).write(0)
        ),
        notes: vec![
            "Straight ranks a phrase by its own probability, and normalized by that per word. Trigram \
             divides it by the chance of its words. The boundary guesses look at the word on one side or \
             both, and normalized-left and prefix at all the words before it. The stack guesses nothing, \
             and ideal knows the true chance."
                .into(),
            "An edge is a phrase or a partly built rule, and rules that end alike share one. The paper \
             calls edges built “non-zero-length edges”. Its parser also predicts rules that cover no word \
             yet, and we count those that it would."
                .into(),
            "The stack keeps the same running sums of probability as the guesses do, so that their times \
             can be compared."
                .into(),
            "Precision is the share of a parse’s brackets that are right, and recall the share of the right \
             brackets that it has. A search adds to them only until it has its 95%."
                .into(),
        ],
        claims: claims(data),
        tables: vec![work, data.with_stops(time, 0)],
        plots: vec![
            Plot::by_length("Work by sentence length", linear("Edges built, % of all"))
                .lines(&names, |run| data.by_length(share(run, |run| run.edges))),
            Plot::by_length("Time by sentence length", logarithmic("Milliseconds"))
                .lines(&names, |run| data.by_length(|row| mean(1e3 * row.runs[run].seconds)))
                .timed(),
            by_edges("Precision of the best parse so far", "Precision, %")
                .lines(&names, |run| against_edges(run, false)),
            by_edges("Recall of the best parse so far", "Recall, %")
                .lines(&names, |run| against_edges(run, true)),
        ],
        ..Sheet::default()
    }
}
