//! Lexicalised A* with `english-words`: against its exhaustive run, and on longer sentences.

use chartwalk::{Grammar, Input, Outcome, Parser, Sentence, Status, Tree};

use crate::lengths::megabytes;
use crate::{english, median, milliseconds, strategy};

const EXHAUSTIVE: &str = "lexicalised:estimate=none,stop=exhaustion";

fn sentences(trees: &[Tree], tokens: usize) -> impl Iterator<Item = String> {
    let english = english();
    let read = trees.iter().filter_map(move |tree| english.sentence_of(tree).ok());
    let words = |sentence: Sentence| sentence.tokens().map(|(word, _)| word).collect::<Vec<_>>().join(" ");
    read.filter(move |sentence| sentence.tokens().len() == tokens).map(words)
}

/// The time includes reading the sentence and filling both tables.
fn parse(grammar: &Grammar, text: &str, name: &str) -> (Outcome, f64) {
    let mut outcome = None;
    let time = milliseconds(|| {
        let sentence = grammar.sentence(text, Input::Tokens).expect("it takes any word");
        outcome = Some(Parser::new(&sentence, &strategy(name)).finish());
    });
    (outcome.expect("it has run"), time)
}

pub fn print(trees: &[Tree]) {
    let grammar = Grammar::builtin("english-words").expect("it is built in");
    parse(&grammar, "Yes", "lexicalised");
    println!(
        "| Tokens | Sentences | Median, ms | Slowest, ms | The whole process, MB |\n|---|---|---|---|---|"
    );
    for tokens in [10, 25, 40] {
        let times: Vec<f64> =
            sentences(trees, tokens).take(25).map(|text| parse(&grammar, &text, "lexicalised").1).collect();
        let (count, slowest) = (times.len(), times.iter().copied().fold(0.0, f64::max));
        println!("| {tokens} | {count} | {:.0} | {slowest:.0} | {:.0} |", median(times), megabytes("VmHWM:"));
    }
    println!(
        "\n| Tokens | Exhaustive pops | A*'s pops | Times fewer | Exhaustive, ms | A*, ms | Times faster |\n{}|",
        "|---".repeat(7)
    );
    for tokens in [4, 8, 12] {
        let text = sentences(trees, tokens).next().expect("the treebank has every short length");
        let [(all, slow), (few, fast)] = [EXHAUSTIVE, "lexicalised"].map(|name| parse(&grammar, &text, name));
        assert!(all.status == Status::Parsed && (all.details[1].1 - few.details[1].1).abs() < 1e-6, "{text}");
        let fewer = all.pops / few.pops;
        println!(
            "| {tokens} | {} | {} | {fewer} | {slow:.0} | {fast:.0} | {:.0} |",
            all.pops,
            few.pops,
            slow / fast
        );
    }
}
