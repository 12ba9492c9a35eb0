//! Every experiment gives one result in any order of work, failures are counted, and the bootstrap is paired.

use super::data::{Data, mean, percentile};
use super::*;
use crate::draw::export::{PAPER, svg};
use crate::draw::plot;

fn plan(experiment: Experiment, sentences: usize) -> Plan {
    Plan { experiment, sentences: Some(sentences), ..Plan::default() }
}

fn rows(prepared: &PreparedPlan, units: impl Iterator<Item = usize>) -> Vec<Option<Row>> {
    let mut rows = vec![None; prepared.summary.units];
    units.for_each(|unit| rows[unit] = prepared.measure(unit, &|| 0.0));
    rows
}

fn sheet(plan: &Plan, prepared: &PreparedPlan, rows: &[Option<Row>]) -> Sheet {
    plan.sheet(&prepared.summary, &rows.iter().map(Option::as_ref).collect::<Vec<_>>())
}

fn column(sheet: &Sheet, name: &str) -> Vec<f64> {
    let column =
        sheet.tables.iter().flat_map(|table| &table.columns).find(|column| column.name == name).unwrap();
    column.cells.iter().map(|cell| cell.value.unwrap()).collect()
}

#[test]
fn every_experiment_gives_one_sheet_in_any_order_and_can_be_shown_at_any_stage() {
    for (experiment, grammar) in Experiment::ALL
        .into_iter()
        .flat_map(|each| [(each, "attachment"), (each, "S -> A S A [.4] | 'x' [.6]\nA -> 'a' [.7] | ε [.3]")])
    {
        let (plan, grammar) =
            (plan(experiment, 10), Grammar::builtin(grammar).or(Grammar::read(grammar).value).unwrap());
        let prepared = PreparedPlan::new(&plan, &grammar, &Corpus::sampled(&grammar, 1)).unwrap();
        let (mut all, units) = (rows(&prepared, 0..prepared.summary.units), prepared.summary.units);
        if experiment != Experiment::Induction {
            assert_eq!(all, rows(&prepared, (0..units).rev()));
        }
        for missing in [0, 1, units - 1, units] {
            all[..missing].fill(None);
            let sheet = sheet(&plan, &prepared, &all);
            assert!(
                sheet.claims.iter().all(|claim| {
                    let is_due = missing == 0 && claim.difference.value.is_some();
                    claim.difference.interval.is_some() == is_due
                        && claim.text.contains(", section ")
                        && !claim.ruled_out.is_empty()
                }) && sheet.answer.is_empty() == (missing == units),
                "{experiment:?}"
            );
            assert!(
                sheet.plots.iter().any(|plot| plot
                    .series
                    .iter()
                    .any(|series| !series.published && !series.points.is_empty()))
                    == (missing < units)
            );
            let pictures: String = sheet.plots.iter().map(|each| svg(&plot(each, PAPER), "")).collect();
            assert!(
                [pictures, sheet.csv(), sheet.markdown(|_| None)]
                    .iter()
                    .all(|text| !text.contains("NaN") && !text.contains("inf\"")),
                "{experiment:?}"
            );
        }
    }
}

#[test]
fn failures_and_unknown_tags_are_counted() {
    let grammar = Grammar::read("S -> 'a' 'b' [1]").value.unwrap();
    let trees = crate::read_treebank("(S (a x) (b y)) (S (b y) (a x)) (S (c z))").value.unwrap();
    let run = |plan: Plan| {
        let prepared = PreparedPlan::new(&plan, &grammar, &Corpus::of(trees.clone())).unwrap();
        sheet(&plan, &prepared, &rows(&prepared, 0..prepared.summary.units))
    };
    let free = run(Plan {
        strategies: ["cky", "picky:edges=0"].map(Choice::known).into(),
        ..plan(Experiment::Free, 9)
    });
    assert_eq!(
        [
            "Recall, %",
            "Sentences with no parse",
            "Sentences stopped at a limit",
            "Sentences with the most probable parse, %"
        ]
        .map(|name| column(&free, name)),
        [[50.0, 0.0], [1.0, 0.0], [0.0, 2.0], [100.0, 0.0]]
    );
    assert!(free.notes[1].ends_with("lacks: 1 sentence."), "{:?}", free.notes);
    assert!(run(plan(Experiment::Merit, 9)).notes[2].ends_with("budget: 1 sentence."));
    let refusal =
        PreparedPlan::new(&Plan::default(), &grammar, &Corpus::of(trees[2..].to_vec())).err().unwrap();
    assert!(refusal.contains("The grammar has no tag “c”"), "{refusal}");
}

/// One sentence with its tree, under a grammar that is written out.
fn measured(experiment: Experiment, rules: &str, tree: &str) -> Vec<Run> {
    let (grammar, trees) = (Grammar::read(rules).value.unwrap(), crate::read_treebank(tree).value.unwrap());
    PreparedPlan::new(&plan(experiment, 1), &grammar, &Corpus::of(trees))
        .unwrap()
        .measure(0, &|| 0.0)
        .unwrap()
        .runs
}

#[test]
fn the_first_parse_is_counted_in_finished_edges() {
    // X is built from the first two words, but is too improbable to be popped. The parse takes S → … • c and S.
    let rules = "S -> 'a' 'b' 'c' [1]\nS -> X 'c' [1e-9]\nX -> 'a' 'b' [1e-9]";
    let runs = measured(Experiment::FirstParse, rules, "(S (a a) (b b) (c c))");
    let counts = |run: &Run| [run.values[0], run.edges, run.pops];
    // A* pops the three words and the dotted rule. The figure of merit finishes the dotted rule without a pop.
    assert_eq!(
        [counts(&runs[0]), counts(&runs[1]), counts(&runs[3])],
        [[2.0, 3.0, 5.0], [2.0, 3.0, 4.0], [2.0, 3.0, 5.0]]
    );
    assert!(measured(Experiment::FirstParse, rules, "(S (b b) (a a))").is_empty());
}

#[test]
fn a_percentile_is_the_least_value_that_is_enough() {
    let of = |count: u32, share| percentile((1..=count).rev().map(f64::from), share);
    assert_eq!(
        [of(25, 96), of(100, 96), of(10, 96), of(5, 50), of(0, 50)],
        [Some(24.0), Some(96.0), Some(10.0), Some(3.0), None]
    );
}

#[test]
fn a_curve_is_read_at_equal_events() {
    let curve = [(100.0, 90.0), (10_000.0, 100.0)];
    let read = [10.0, 100.0, 1_000.0, 1e6].map(|events| events::read_off(&curve, events).unwrap().round());
    assert_eq!(read.to_vec(), [90.0, 90.0, 95.0, 100.0]);
}

#[test]
fn the_measure_of_time_keeps_the_same_sums_as_the_figures() {
    // Two parses, of 0.3 and 0.2.
    let grammar = Grammar::read("S -> A [.3] | B [.2] | 'y' [.5]\nA -> 'x' [1]\nB -> 'x' [1]").value.unwrap();
    let stack = merit::like_the_figures(&Strategy::known("stack"));
    let sum = crate::Parser::new(&grammar.sentence("x", Input::Words).unwrap(), &stack).finish().log_sum;
    assert!((sum.unwrap().exp() - 0.5).abs() < 1e-12);
}

#[test]
fn picky_knows_whether_the_grammar_has_the_gold_tree() {
    let rules = "S -> X 'c' [1]\nX -> 'a' 'b' [1]";
    let has = |tree| measured(Experiment::Picky, rules, tree)[0].values[5] > 0.0;
    let trees = ["(S (X (a a) (b b)) (c c))", "(S (a a) (b b) (c c))", "(S (Y (a a) (b b)) (c c))"];
    assert_eq!(trees.map(has), [true, false, false]);
}

#[test]
fn right_parses_are_ranked_against_wrong_ones() {
    // Of the four pairs the right parse wins two and ties one. Of the two of equal length it wins one and ties one.
    let parses =
        [Some((3, -1.0, true)), Some((3, -2.0, false)), None, Some((5, -4.0, true)), Some((5, -4.0, false))];
    assert_eq!(
        [false, true].map(|same_length| picky::ranked_rightly(&parses, same_length)),
        [Some(62.5), Some(75.0)]
    );
}

#[test]
fn the_bootstrap_is_paired() {
    // The two runs vary widely from row to row, and differ by 0 or by 2.
    let run = |pops: u32| Run { pops: pops.into(), ..Run::default() };
    let rows: Vec<Row> = (0..100)
        .map(|row| Row { runs: vec![run(50 * row + 2 * (row % 2)), run(50 * row)], ..Row::default() })
        .collect();
    let (plan, rows) = (Plan::default(), rows.iter().map(Some).collect::<Vec<_>>());
    let Cell { value, interval } = Data::new(&plan, &rows).versus(0, 1, |run| mean(run.pops));
    // The standard error is 0.1.
    let (low, high) = interval.unwrap();
    assert!(
        (value.unwrap() - 1.0).abs() < 1e-9 && (low - 0.804).abs() < 0.04 && (high - 1.196).abs() < 0.04,
        "{low} {high}"
    );
}

#[test]
#[cfg(feature = "english")]
fn the_built_in_sentences_have_only_tags_and_labels_that_english_has() {
    let (trees, english) = (
        crate::read_treebank(BUILT_IN.unwrap()).into_result().unwrap(),
        Grammar::builtin("english").unwrap(),
    );
    assert_eq!(trees.len(), 150);
    for tree in &trees {
        let mut phrases =
            (0..tree.len()).filter(|&node| !tree.is_word(node) && tree.word_under(node).is_none());
        assert!(
            english.sentence_of(tree).is_ok()
                && phrases.all(|node| english.trie().symbols().nonterminal(tree.label(node)).is_some()),
            "{tree}"
        );
    }
}
