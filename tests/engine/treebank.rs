//! The `english` model against reference results from an independent implementation.
#![cfg(feature = "english")]

use std::collections::BTreeMap;
use std::sync::LazyLock;

use chartwalk::{Grammar, Parser, Sentence, Status, Trainer, read_treebank};
use rayon::prelude::*;

use crate::data;

pub static ENGLISH: LazyLock<Grammar> = LazyLock::new(|| Grammar::builtin("english").unwrap());

/// The benchmark sentences, each with its row of `expected-test.tsv`.
fn benchmark() -> Option<Vec<(Sentence, BTreeMap<String, f64>)>> {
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

/// Checks every score, and that the total of pops is within 2% of a column.
fn check(strategy: &str, column: Option<&str>) {
    let Some(rows) = benchmark() else { return };
    let pops = rows.par_iter().map(|(sentence, row)| {
        let outcome = Parser::new(sentence, &strategy.parse().unwrap()).finish();
        let (found, expected) = (outcome.log_prob.unwrap_or(f64::NEG_INFINITY), row["viterbi"]);
        let agree = if expected.is_finite() {
            (found - expected).abs() < 1e-4
        } else {
            outcome.status == Status::NoParse
        };
        assert!(agree && outcome.exact, "{strategy} on line {}: {found}, not {expected}", row["line"]);
        outcome.pops
    });
    let pops = pops.sum::<u64>() as f64;
    if let Some(column) = column {
        let ratio = pops / rows.iter().map(|(_, row)| row[column]).sum::<f64>();
        println!("{strategy}: {pops} pops, {ratio:.4} of {column}");
        assert!((ratio - 1.0).abs() < 0.02, "{strategy} makes {ratio} times the pops of {column}");
    }
}

#[test]
fn null() {
    check("astar:null", Some("NULL"));
    check("astar:f", Some("NULL+F"));
}

#[test]
fn sx() {
    check("astar:sx", Some("SX"));
    check("astar:sx+f", Some("SX+F"));
}

#[test]
fn exhaustive() {
    check("cky", Some("exhaustive"));
    check("stack", None);
}

#[test]
fn the_default() {
    check("exact", None);
}

#[test]
fn the_built_in_model_is_what_the_trainer_makes() {
    let Some(text) = data::read("masc/train.mrg") else { return };
    let mut trainer = Trainer::default();
    read_treebank(&text).into_result().unwrap().iter().for_each(|tree| trainer.add(tree));
    let model = trainer.finish(ENGLISH.credit().unwrap()).unwrap().to_json();
    assert!(model == include_str!("../../static/models/english.json"), "run `make english`");
    assert_eq!(format!("{:?}", *ENGLISH), "Grammar { rules: 9494, .. }");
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
