//! Feeds any bytes to the reader that `READER` names, and checks what must hold of its result.
#![no_main]

use std::sync::LazyLock;

use chartwalk::formula::Formula;
use chartwalk::grammar::mend;
use chartwalk::text::Remedy;
use chartwalk::{Grammar, Input, Parser, Status, Trainer};
use chartwalk_formats::backup::Backup;
use chartwalk_formats::lesson;
use chartwalk_formats::link::Link;

static READER: LazyLock<String> = LazyLock::new(|| std::env::var("READER").unwrap_or_default());
static TOY: LazyLock<Grammar> = LazyLock::new(|| Grammar::builtin("coordination").unwrap());
static MODEL: LazyLock<Grammar> =
    LazyLock::new(|| Grammar::read(include_str!("../../tests/fixtures/model-v1.json")).value.unwrap());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some(text) = chartwalk::decode(bytes).value else { return };
    match READER.as_str() {
        "grammar" => grammar(&text),
        "model" => model(&text),
        "treebank" => treebank(&text),
        "sentence" => drop(MODEL.sentence(&text, Input::Words)),
        "formula" => formula(&text),
        "table" => table(&text),
        "question" => question(&text),
        "link" => link(&text),
        "lesson" => drop(lesson::read(bytes)),
        "backup" => drop(Backup::read(&text)),
        other => panic!("there is no reader {other}"),
    }
});

/// Exact strategies must agree, and the others must end.
fn parse(grammar: &Grammar, text: &str) {
    let Ok(sentence) = grammar.sentence(text, Input::Words) else { return };
    let score = |name: &str| Parser::new(&sentence, &name.parse().unwrap()).finish().log_prob.unwrap_or(1.0);
    assert!((score("astar:sx+f") - score("cky")).abs() < 1e-6);
    for name in ["fom:boundary-only", "picky:edges=500", "beam:base=1e-3", "two-stage", "labelled-recall"] {
        score(name);
    }
}

fn grammar(text: &str) {
    for remedy in [
        Remedy::Normalise("S".into()),
        Remedy::Start("A".into()),
        Remedy::AddWord { word: "a".into(), class: "S".into() },
    ] {
        mend(text, &remedy);
    }
    let Ok(grammar) = Grammar::read(text).into_result() else { return };
    if let Ok(sentence) = grammar.sentence("a a", Input::Words) {
        let score =
            |name: &str| Parser::new(&sentence, &name.parse().unwrap()).finish().log_prob.unwrap_or(1.0);
        assert!((score("astar:sx+f") - score("cky")).abs() < 1e-6);
        sentence.log_probability();
    }
    let exported = grammar.to_nltk();
    assert!(Grammar::read(&exported).into_result().is_ok(), "{exported}");
}

fn model(text: &str) {
    if let Ok(model) = Grammar::read(text).into_result() {
        parse(&model, "The owl sees.");
    }
}

fn treebank(text: &str) {
    chartwalk::eval::read_parses(text, Some(3));
    let trees = chartwalk::read_treebank_with_function_tags(text).value.unwrap_or_default();
    let trainer = Trainer::with_parent_annotation().with_markov_order(text.len() % 3);
    let mut trainer =
        if text.len() < 200 && text.len().is_multiple_of(4) { trainer.with_splits(1) } else { trainer };
    for tree in &trees {
        trainer.add(tree);
    }
    let Some(first) = trees.first() else { return };
    let model = Grammar::read(&trainer.finish("").unwrap().to_json()).into_result().unwrap();
    if let Some(sentence) = model.sentence_of(first).ok().filter(|sentence| sentence.tokens().len() < 8) {
        assert_eq!(Parser::new(&sentence, &"astar:f".parse().unwrap()).finish().status, Status::Parsed);
    }
}

fn formula(text: &str) {
    match text.parse::<Formula>() {
        Ok(formula) => {
            assert!(
                formula
                    .with_weight(2)
                    .is_none_or(|other| other.len() > 200 || other.parse::<Formula>().is_ok())
            );
            let strategy = format!("formula:{}", formula.text()).parse().unwrap();
            let sentence = TOY.sentence("dogs and cats sleep", Input::Words).unwrap();
            assert_eq!(Parser::new(&sentence, &strategy).finish().status, Status::Parsed);
        }
        Err(error) => {
            assert!(error.place.start <= error.place.end && error.place.end <= text.chars().count());
        }
    }
}

fn table(text: &str) {
    if let Ok(strategy) = "formula:inside + table".parse::<chartwalk::Strategy>().unwrap().with_table(text) {
        let sentence = TOY.sentence("dogs and cats sleep", Input::Words).unwrap();
        assert_eq!(Parser::new(&sentence, &strategy).finish().status, Status::Parsed);
    }
}

/// A reader's own tree, or some words in brackets.
fn question(text: &str) {
    if let Ok(tree) = text.parse() {
        drop(TOY.score(&tree));
    }
    if let Ok(sentence) = TOY.sentence(text, Input::Bracketed) {
        Parser::new(&sentence, &chartwalk::Strategy::default()).finish();
    }
}

fn link(text: &str) {
    let written = Link::read(text).0.write();
    assert_eq!(Link::read(&written).0.write(), written);
}
