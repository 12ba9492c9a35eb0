//! The `english` model against reference results from an independent implementation.
#![cfg(feature = "english")]

use std::collections::BTreeMap;
use std::sync::LazyLock;

use chartwalk::eval::Counts;
use chartwalk::{Encoding, Grammar, Outcome, Parser, Sentence, Status, Strategy, Trainer, read_treebank};
use rayon::prelude::*;

use crate::data;

pub static ENGLISH: LazyLock<Grammar> = LazyLock::new(|| Grammar::builtin("english").unwrap());

/// The benchmark sentences, each with its row of `expected-test.tsv`.
fn benchmark() -> Option<Vec<Row>> {
    let (table, test) = (data::read("masc/expected-test.tsv")?, data::read("masc/test.mrg")?);
    let trees = read_treebank(&test).into_result().unwrap();
    let mut lines = table.lines().map(|line| line.split('\t'));
    let header = lines.next().unwrap();
    let rows: Vec<_> = lines
        .map(|cells| {
            let line: usize = cells.clone().next().unwrap().parse().unwrap();
            let row = header.clone().zip(cells).map(|(name, cell)| (name.to_owned(), cell.parse().unwrap()));
            (ENGLISH.sentence_of(&trees[line - 1]).unwrap(), row.collect())
        })
        .collect();
    assert_eq!(rows.len(), 100);
    Some(rows)
}

type Row = (Sentence, BTreeMap<String, f64>);

/// Checks every score, and returns the pops of each sentence.
fn pops(rows: &[Row], strategy: &Strategy) -> Vec<f64> {
    let pops = rows.par_iter().with_max_len(1).map(|(sentence, row)| {
        let outcome = Parser::new(sentence, strategy).finish();
        let (found, expected) = (outcome.log_prob.unwrap_or(f64::NEG_INFINITY), row["viterbi"]);
        let agree = if expected.is_finite() {
            (found - expected).abs() < 1e-4
        } else {
            outcome.status == Status::NoParse
        };
        assert!(agree && outcome.exact, "{strategy:?} on line {}: {found}, not {expected}", row["line"]);
        outcome.pops as f64
    });
    pops.collect()
}

const COLUMNS: [&str; 15] = [
    "exhaustive",
    "NULL",
    "SX",
    "SXL",
    "SXR",
    "SXMLR",
    "SXLR",
    "TRUE",
    "NULL+F",
    "SX+F",
    "SXL+F",
    "SXR+F",
    "SXMLR+F",
    "SXLR+F",
    "TRUE+F",
];

/// Every `n`th benchmark sentence. `make savings` runs the same checks on all.
fn every(n: usize) -> Option<Vec<Row>> {
    Some(benchmark()?.into_iter().step_by(n).collect())
}

/// Checks every score, and the total of pops against the column of the same name.
fn check_columns(rows: &[Row], columns: &[&str]) {
    for &column in columns {
        let strategy = if column == "exhaustive" { "cky".into() } else { format!("astar:{column}") };
        let total: f64 = pops(rows, &strategy.parse().unwrap()).iter().sum();
        let ratio = total / rows.iter().map(|(_, row)| row[column]).sum::<f64>();
        println!("{column}: {total} pops, {ratio:.4} of the reference");
        assert!(
            (ratio - 1.0).abs() < if column.starts_with("TRUE") { 0.1 } else { 0.02 },
            "{column}: {ratio}"
        );
    }
}

#[test]
fn pops_match_the_reference() {
    every(10).inspect(|rows| check_columns(rows, &COLUMNS));
    benchmark().inspect(|rows| check_columns(rows, &["SXMLR+F"]));
}

#[test]
fn the_table_gives_what_the_agenda_gives() {
    every(20).inspect(|rows| rows.par_iter().for_each(|(sentence, _)| crate::shortcut::check(sentence)));
}

#[test]
fn coarse_saves_98_percent() {
    let Some(rows) = benchmark() else { return };
    let [coarse, all] =
        ["astar:coarse", "cky"].map(|name| pops(&rows, &name.parse().unwrap()).iter().sum::<f64>());
    assert!(coarse < 0.02 * all, "{coarse} of {all}");
}

#[test]
fn the_sum_over_parses() {
    every(4).inspect(|rows| check_sums(rows));
}

fn check_sums(rows: &[Row]) {
    rows.par_iter().for_each(|(sentence, row)| {
        let (found, expected) = (sentence.log_probability().unwrap(), row["total"]);
        assert!(
            found.total_cmp(&expected).is_eq() || (found - expected).abs() < 1e-4,
            "line {}: {found}",
            row["line"]
        );
    });
}

#[test]
fn every_exact_strategy_under_both_encodings() {
    every(50).inspect(|rows| check_exact_strategies(rows));
}

fn check_exact_strategies(rows: &[Row]) {
    for strategy in Strategy::catalogue().into_iter().filter(Strategy::is_exact) {
        for encoding in [Encoding::OTrie, Encoding::ITrie] {
            pops(rows, &strategy.clone().with_encoding(encoding));
        }
    }
}

#[test]
#[ignore = "takes about fifteen minutes; run it with `make savings`"]
fn savings() {
    let rows = benchmark().expect("this needs the treebank");
    check_columns(&rows, &COLUMNS);
    check_sums(&rows);
    check_exact_strategies(&rows);
}

fn best(sentence: &Sentence, strategy: &str, reopening: bool) -> Outcome {
    Parser::new(sentence, &strategy.parse::<Strategy>().unwrap().with_reopening(reopening)).finish()
}

#[test]
fn the_size_estimates_are_exact_only_with_reopening() {
    let Some(test) = data::read("masc/test.mrg") else { return };
    let trees = read_treebank(&test).into_result().unwrap();
    for line in [151, 187, 209, 344, 345] {
        let sentence = ENGLISH.sentence_of(&trees[line - 1]).unwrap();
        let expected = best(&sentence, "cky", true).log_prob.unwrap();
        for name in ["astar:s", "astar:s1"] {
            let outcome = best(&sentence, name, true);
            assert!(
                outcome.exact && (outcome.log_prob.unwrap() - expected).abs() < 1e-9,
                "{name} on line {line}"
            );
        }
        let hasty = best(&sentence, "astar:s", false);
        assert!(!hasty.exact && hasty.log_prob.unwrap() < expected - 1e-6, "line {line}");
    }
}

#[test]
fn the_plain_grammar_guides_a_parent_annotated_one() {
    let Some((train, dev)) = data::read("masc/train.mrg").zip(data::read("masc/dev.mrg")) else { return };
    let mut trainer = Trainer::with_parent_annotation();
    read_treebank(&train).into_result().unwrap().iter().for_each(|tree| trainer.add(tree));
    let annotated = crate::grammar(&trainer.finish("").unwrap().to_json());
    let sentences = read_treebank(&dev)
        .into_result()
        .unwrap()
        .into_iter()
        .filter_map(|tree| annotated.sentence_of(&tree).ok());
    let (mut guided_pops, mut sx_pops) = (0, 0);
    for sentence in sentences.filter(|sentence| (8..=14).contains(&sentence.tokens().len())).take(15) {
        let (guided, sx) = (best(&sentence, "astar:plain", true), best(&sentence, "astar:sx", true));
        assert!((guided.log_prob.unwrap_or(0.0) - sx.log_prob.unwrap_or(0.0)).abs() < 1e-9);
        assert!(guided.tree.is_none_or(|tree| !tree.to_string().contains('^')));
        (guided_pops, sx_pops) = (guided_pops + guided.pops, sx_pops + sx.pops);
    }
    println!("parent annotation: {guided_pops} pops with PLAIN, {sx_pops} with SX");
    assert!(guided_pops < sx_pops);
}

#[test]
fn the_built_in_model_is_what_the_trainer_makes() {
    let Some(text) = data::read("masc/train.mrg") else { return };
    let mut trainer = Trainer::default().with_contexts();
    read_treebank(&text).into_result().unwrap().iter().for_each(|tree| trainer.add(tree));
    let mut model = trainer.finish(ENGLISH.credit().unwrap()).unwrap();
    for (name, json) in model.split_off_contexts() {
        let path = format!("{}/static/models/english-{name}.json", env!("CARGO_MANIFEST_DIR"));
        assert!(json == std::fs::read_to_string(path).unwrap(), "run `make english`");
    }
    assert!(model.to_json() == include_str!("../../static/models/english.json"), "run `make english`");
    assert_eq!(format!("{:?}", *ENGLISH), "Grammar { rules: 9494, .. }");
}

#[test]
fn the_richer_models_beat_the_plain_grammar() {
    let Some(dev) = data::read("masc/dev.mrg") else { return };
    let trees = read_treebank(&dev).into_result().unwrap();
    let sentences = trees.iter().step_by(12).filter_map(|tree| Some((tree, ENGLISH.sentence_of(tree).ok()?)));
    let sentences: Vec<_> = sentences.filter(|(_, sentence)| sentence.tokens().len() <= 18).collect();
    let [plain, two_stage, beam] = ["exact", "two-stage", "beam"].map(|name| {
        let each = sentences
            .par_iter()
            .map(|(gold, sentence)| Counts::of(gold, best(sentence, name, true).tree.as_ref()).unwrap());
        each.reduce(Counts::default, |a, b| a + b).scores().f1
    });
    assert!(two_stage > plain + 5.0 && beam > plain + 3.0, "{plain} {two_stage} {beam}");
}

#[test]
fn treebanks_as_distributed_are_read_and_parse_their_own_sentences() {
    for name in ["IntroDublin.mrg", "HistoryGreek.mrg", "2008.ofsi.nar-sag.psd"] {
        let Some(text) = data::read(&format!("raw/{name}")) else { return };
        let trees = read_treebank(&text).into_result().unwrap();
        let mut trainer = Trainer::default();
        for tree in &trees {
            let brackets = tree.to_string();
            assert!(
                ["-NONE-", "(CODE", "(ID ", "-SBJ", "*T*"].iter().all(|junk| !brackets.contains(junk)),
                "{brackets}"
            );
            trainer.add(tree);
        }
        let model = crate::grammar(&trainer.finish(name).unwrap().to_json());
        for tree in &trees[..20] {
            let outcome =
                Parser::new(&model.sentence_of(tree).unwrap(), &"astar:f".parse().unwrap()).finish();
            assert_eq!(outcome.status, Status::Parsed, "{name}");
        }
    }
}

/// The share of the exhaustive search's items that MERGED saves, with the same scores, from bare tokens.
fn saved_by_merged(rows: &[Row]) -> f64 {
    let work = rows.par_iter().with_max_len(1).map(|(sentence, _)| {
        let tokens: Vec<&str> = sentence.tokens().map(|token| token.0).collect();
        let sentence =
            crate::word_level::ENGLISH_WORDS.sentence(&tokens.join(" "), chartwalk::Input::Tokens).unwrap();
        let [all, guided] =
            ["cky", "astar:merged"].map(|name| Parser::new(&sentence, &name.parse().unwrap()).finish());
        assert!(guided.exact && (all.log_prob.unwrap() - guided.log_prob.unwrap()).abs() < 1e-6);
        (guided.pops, all.pops)
    });
    let (guided, all) = work.reduce(|| (0, 0), |a, b| (a.0 + b.0, a.1 + b.1));
    1.0 - guided as f64 / all as f64
}

#[test]
fn merged_saves_nine_tenths_of_the_items_of_english_words() {
    assert!(every(1).is_none_or(|rows| saved_by_merged(&rows) > 0.9));
}
