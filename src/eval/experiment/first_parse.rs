//! Klein and Manning 2003, Figure 7, and Caraballo and Charniak 1998, section 7: the edges that it takes to find a first parse.

use super::data::{Data, best_found, how_often, mean, percentile};
use super::row::Case;
use super::sheet::{linear, logarithmic};
use super::{About, Cell, Claim, Plot, Row, Run, Sheet, Table};
use crate::Encoding::{self, ITrie, OTrie};
use crate::Strategy;
use crate::strategy::RunningParser;

pub const ABOUT: About = About {
    name: "first-parse",
    title: "The first parse: best-first search against A*",
    question: "Best-first search guesses which edge (a phrase, or part of one) to finish next, and A* uses \
               a safe estimate. How many edges does each finish before it has a parse, and is that parse \
               the most probable one?",
    authors: "Klein and Manning",
    sizes: [(5..=16, 80), (18..=26, 250)],
};

/// A name, a strategy, its encoding, whether dotted rules wait on its agenda, and the paper's edges for 96% of the sentences.
const RUNS: [(&str, &str, Encoding, bool, f64); 10] = [
    ("A* with B and F", "astar:b+f", OTrie, true, 6_000.0),
    ("Best-first with boundary trigram", "fom:boundary-trigram", OTrie, false, 10_000.0),
    ("Best-first with boundary trigram, I-trie", "fom:boundary-trigram", ITrie, false, f64::NAN),
    ("Best-first with edge-level boundary trigram", "fom:boundary-trigram", OTrie, true, f64::NAN),
    ("Best-first with edge-level boundary trigram, I-trie", "fom:boundary-trigram", ITrie, true, 2_000.0),
    ("Best-first with trigram", "fom:trigram", OTrie, false, f64::NAN),
    ("Best-first with prefix", "fom:prefix", OTrie, false, f64::NAN),
    ("A* with SX and F", "astar:sx+f", OTrie, true, f64::NAN),
    ("A* with SX", "astar:sx", OTrie, true, f64::NAN),
    ("A* with no estimate", "astar:null", OTrie, true, f64::NAN),
];
const A_STAR: usize = 0;
const FIGURE: usize = 1;
const IN_I_TRIE: usize = 2;
const EDGE_LEVEL: usize = 4;
const TRIGRAM: usize = 5;

pub fn runs() -> Vec<String> {
    RUNS.map(|run| run.1.to_owned()).into()
}

/// A run's value is its finished edges: those popped, and the dotted rules that skip the agenda. Words are not edges.
pub fn measure(case: &Case<'_>, strategies: &[Strategy]) -> Vec<Run> {
    let run = |(strategy, (_, _, encoding, waits, _)): (&Strategy, (&str, &str, Encoding, bool, f64))| {
        let (run, parser) =
            case.watch(&strategy.clone().with_encoding(encoding).with_dotted_on_agenda(waits));
        let search = parser.as_ref().and_then(RunningParser::search);
        let finished = search.into_iter().flat_map(|search| search.chart().finished());
        let edges = finished.filter(|item| !case.sentence.grammar.trie().is_terminal(item.state)).count();
        Run { values: vec![edges as f64], ..run }
    };
    let runs = case.against_the_best(strategies.iter().zip(RUNS).map(run));
    if runs[A_STAR].is_best.is_some() { runs } else { Vec::new() }
}

fn finished(run: &Run) -> f64 {
    run.values[0]
}

/// From 10 to a million.
fn edge_counts() -> impl Iterator<Item = f64> {
    let steps = |power| [1.0, 1.5, 2.0, 3.0, 5.0, 7.0].map(|step| step * power);
    [1e1, 1e2, 1e3, 1e4, 1e5].into_iter().flat_map(steps).chain([1e6])
}

/// How many more finished edges one run needs than another, to parse this percentage of the sentences.
fn more_edges(data: &Data<'_>, run: usize, other: usize, share: usize) -> Cell {
    let enough = |pairs: &[[f64; 2]], side: usize| percentile(pairs.iter().map(|pair| pair[side]), share);
    let both = |row: &Row| [run, other].map(|run| finished(&row.runs[run]));
    data.resampled(both, |pairs| Some(enough(pairs, 0)? - enough(pairs, 1)?))
}

fn answer(data: &Data<'_>) -> String {
    let [alike, compact] = [FIGURE, IN_I_TRIE]
        .map(|run| more_edges(data, run, A_STAR, 96).says(["A*", "best-first search", "neither clearly"]));
    let [a_star, figure, in_i_trie] =
        [A_STAR, FIGURE, IN_I_TRIE].map(|run| data.within(run, 96, finished).write(0));
    let [sure, guessed] = [A_STAR, FIGURE].map(|run| data.of(run, best_found).write(0));
    format!(
        "If both store their rules in the same way, {alike} does less work: 96% of the sentences take A* at \
         most {a_star} edges each, and best-first search {figure}. If best-first search stores them more \
         compactly, it needs {in_i_trie} edges, and then {compact} does less work. A*’s first parse is the \
         most probable for {sure}% of the sentences, and best-first’s for {guessed}%."
    )
}

fn claims(data: &Data<'_>) -> Vec<Claim> {
    let against_a_star = |how: &str, run, ruled_out: &str| {
        Claim::new(
            &format!(
                "Klein and Manning, section 3.3: A* with its best estimate (B and F) needs fewer edges than \
                 best-first search with its best guess (boundary trigram). {how}"
            ),
            "Finished edges that boundary trigram needs beyond A*’s, for 96% of the sentences",
            more_edges(data, run, A_STAR, 96),
            ruled_out,
        )
    };
    let counting = "the way of counting, which is the paper’s: finished edges, and the number that is \
                    enough for 96% of the sentences";
    vec![
        against_a_star("Here both store their rules in the same way, the O-trie.", FIGURE, counting),
        against_a_star(
            "Here boundary trigram has the more compact I-trie.",
            IN_I_TRIE,
            &format!(
                "{counting}. Only the encoding differs from the claim above, so the winner depends on it"
            ),
        ),
        Claim::new(
            "Klein and Manning, section 3.3: a guess that ranks every edge, and not only whole phrases, \
             needs fewer edges even than A*.",
            "Finished edges that A* needs beyond edge-level boundary trigram’s, for 96% of the sentences",
            more_edges(data, A_STAR, EDGE_LEVEL, 96),
            &format!("{counting}. Not ruled out: the paper’s guess was tuned, and ours is not"),
        ),
        Claim::new(
            "Klein and Manning, section 3.3: A*’s first parse is always the most probable, and that of a \
             guess is not.",
            "A*’s lead in sentences with the most probable parse, in percentage points",
            data.versus(A_STAR, FIGURE, best_found),
            "sentences without a parse, which are left out",
        ),
        Claim::new(
            "Caraballo and Charniak, section 7: on a large treebank grammar, as on their small one, \
             boundary trigram finds a parse sooner than trigram.",
            "Finished edges that trigram needs beyond boundary trigram’s, for half of the sentences",
            more_edges(data, TRIGRAM, FIGURE, 50),
            "a few hard sentences, since this is the median",
        ),
    ]
}

pub fn sheet(data: &Data<'_>) -> Sheet {
    let (names, enough) = (RUNS.map(|run| run.0), |run| data.within(run, 96, finished));
    let table = Table::new("The work up to the first parse", "Search", names)
        .column("Finished edges that are enough for 96% of sentences", 0, enough)
        .paper(0, |run| RUNS[run].4)
        .column("Finished edges, median", 0, |run| data.within(run, 50, finished))
        .column("Edges built, finished or not, mean", 0, |run| data.of(run, |run| mean(run.edges)))
        .column("Scores calculated, mean", 0, |run| data.of(run, |run| mean(run.events)))
        .column("First parse is the most probable, %", 1, |run| data.of(run, best_found));
    let most = data.rows.iter().flat_map(|row| &row.runs).map(finished).fold(0.0, f64::max);
    let parsed = |run| {
        let point = move |edges| {
            Some((edges, data.of(run, |run| how_often(run.score.is_some() && finished(run) <= edges)).value?))
        };
        edge_counts().take_while(|&edges| edges <= 1.5 * most.max(10.0)).filter_map(point)
    };
    let plot = |title, runs: &[usize]| {
        let plot = Plot::new(title, logarithmic("Finished edges"), linear("Sentences parsed, %"));
        runs.iter().fold(plot, |plot, &run| plot.line(names[run], parsed(run)))
    };
    Sheet {
        answer: answer(data),
        notes: vec![
            "An edge is a phrase or a partly built rule. It is finished once the parser builds on it: when \
             it is popped, or at once if it skips the agenda."
                .into(),
            "Boundary trigram, trigram and prefix are guesses. They rank whole phrases, and an edge-level \
             guess ranks partly built rules too. B, SX and F are estimates for A*."
                .into(),
            "The O-trie and the I-trie are two ways to store partly built rules: by what is still to come, \
             or by what has been found. A row that names neither has the O-trie."
                .into(),
            "The paper’s edge-level guess is a tuned one by Charniak, Goldwater and Johnson, and its 2,000 \
             edges are for all of the sentences. Ours is boundary trigram with every edge on the agenda, \
             and is not tuned."
                .into(),
        ],
        claims: claims(data),
        tables: vec![data.with_stops(table, 0)],
        plots: vec![
            plot("Sentences parsed within a number of edges", &[A_STAR, FIGURE, IN_I_TRIE, EDGE_LEVEL]),
            plot(
                "Sentences parsed within a number of edges, under other guesses and estimates",
                &[FIGURE, TRIGRAM, 6, A_STAR, 7, 8, 9],
            ),
        ],
        ..Sheet::default()
    }
}
