use super::data::{Data, mean};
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
                sheet.claims.iter().all(|claim| claim.difference.interval.is_some() == (missing == 0)),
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
    let free =
        run(Plan { strategies: vec!["cky".into(), "picky:edges=0".into()], ..plan(Experiment::Free, 9) });
    assert_eq!(
        [column(&free, "Recall"), column(&free, "No parse"), column(&free, "Stopped")],
        [[50.0, 0.0], [1.0, 0.0], [0.0, 2.0]]
    );
    assert!(free.notes[1].ends_with("lacks: 1 sentence."), "{:?}", free.notes);
    assert!(run(plan(Experiment::Merit, 9)).notes[2].ends_with("budget: 1 sentence."));
    let refusal =
        PreparedPlan::new(&Plan::default(), &grammar, &Corpus::of(trees[2..].to_vec())).err().unwrap();
    assert!(refusal.contains("The grammar has no tag “c”"), "{refusal}");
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
