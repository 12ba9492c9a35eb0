//! Times on the benchmark sentences, each against another from the same round.

use std::collections::BTreeMap;
use std::process::Command;
use std::thread;

use chartwalk::draw::export::Viewer;
use chartwalk::scene::Step;
use chartwalk::{Grammar, Parser, Sentence, Tree};

use crate::{english, median, milliseconds, strategy};

const ROUNDS: usize = 5;
const A_STAR: [&str; 5] = ["astar:coarse", "astar:sx+f", "astar:sxr+f", "astar:b+f", "astar:f"];
/// A cold run loads the model again, so it is made of only so many sentences.
const COLD_SENTENCES: usize = 10;
/// The table takes so little time that it is given the sentences this often.
const PASSES: usize = 5;
const BASELINE: &str = "The baseline";
const COLD: &str = "`astar:sx+f` from cold";
const STEPPED: &str = "`cky`, a pop at a time";
const TRACED: &str = "`astar:sx+f` with its trace and a scene";
const SUM: &str = "The sum over all parses";
const THREADS: &str = "`exact` on two threads";

type Case = (Sentence, f64);

fn benchmark<'a>(grammar: &Grammar, trees: &'a [Tree]) -> (Vec<&'a Tree>, Vec<Sentence>) {
    let read = trees.iter().filter_map(|tree| Some((tree, grammar.sentence_of(tree).ok()?)));
    read.filter(|(_, sentence)| (18..=26).contains(&sentence.tokens().len())).take(100).unzip()
}

/// The baseline's score for each sentence, and its milliseconds for one.
fn baseline(program: &str, data: &str) -> (Vec<f64>, f64) {
    let files = ["train", "test"].map(|part| format!("{data}/masc/{part}.mrg"));
    let output =
        Command::new(program).args(files).args(["18", "26", "100"]).output().expect("the baseline runs");
    let number = |line: &str| line.split(' ').next()?.parse().ok();
    let mut numbers: Vec<f64> = String::from_utf8_lossy(&output.stdout).lines().filter_map(number).collect();
    let time = numbers.pop().expect("the baseline prints its time");
    (numbers, time)
}

/// Parses each sentence, and checks its score against the baseline's.
fn parse(cases: &[Case], name: &str, stepped: bool) {
    for (sentence, expected) in cases {
        let mut parser = Parser::new(sentence, &strategy(name));
        if stepped {
            parser.step();
        }
        let score = parser.finish().log_prob;
        assert!(score.map_or(expected.is_infinite(), |score| (score - expected).abs() < 1e-4), "{name}");
    }
}

fn cold(trees: &[&Tree]) -> f64 {
    let one = |tree: &&Tree| {
        let sentence = english().sentence_of(tree).expect("english has its tags");
        milliseconds(|| _ = Parser::new(&sentence, &strategy("astar:sx+f")).finish())
    };
    trees.iter().map(one).sum::<f64>() / trees.len() as f64
}

/// Milliseconds a sentence, by what is measured.
fn round(trees: &[&Tree], cases: &[Case], baseline: f64) -> BTreeMap<String, f64> {
    let mean = |work: &dyn Fn()| milliseconds(work) / cases.len() as f64;
    let by_table = |name: &str| (0..PASSES).for_each(|_| parse(cases, name, false));
    let on_two = || {
        thread::scope(|scope| {
            scope.spawn(|| by_table("exact"));
            by_table("exact");
        });
    };
    let watch = |case: &Case| {
        _ = Viewer::new(&case.0, &strategy("astar:sx+f")).map(|mut run| run.scene(Step::End));
    };
    let mut times = BTreeMap::from([(BASELINE.to_owned(), baseline)]);
    for name in ["cky", "exact"] {
        times.insert(format!("`{name}`"), mean(&|| by_table(name)) / PASSES as f64);
    }
    times.insert(THREADS.into(), mean(&on_two) / (2 * PASSES) as f64);
    for name in A_STAR {
        // The cache of tables has room for one estimate's rows.
        parse(cases, name, false);
        times.insert(format!("`{name}`"), mean(&|| parse(cases, name, false)));
        if name == "astar:sx+f" {
            times.insert(TRACED.into(), mean(&|| cases.iter().for_each(watch)));
        }
    }
    times.insert(SUM.into(), mean(&|| cases.iter().for_each(|case| _ = case.0.log_probability())));
    times.insert(STEPPED.into(), mean(&|| parse(cases, "cky", true)));
    times.insert(COLD.into(), cold(&trees[..COLD_SENTENCES]));
    times
}

pub fn print(trees: &[Tree], program: &str, data: &str) {
    let (trees, sentences) = benchmark(&english(), trees);
    let one_round = |_| {
        let (scores, time) = baseline(program, data);
        assert_eq!(scores.len(), sentences.len(), "the baseline has the same sentences");
        round(&trees, &sentences.iter().cloned().zip(scores).collect::<Vec<_>>(), time)
    };
    let rounds: Vec<_> = (0..ROUNDS).map(one_round).collect();
    let row = |what: &str, against: &str| {
        let time = median(rounds.iter().map(|times| times[what]).collect());
        let ratios: Vec<f64> = rounds.iter().map(|times| times[what] / times[against]).collect();
        let [least, most] = [f64::min, f64::max].map(|pick| ratios.iter().copied().fold(ratios[0], pick));
        println!("| {what} | {time:.1} | {against} | {:.3} | {least:.3} to {most:.3} |", median(ratios));
    };
    println!("| Measure | ms | Against | Ratio of times | Range |\n|---|---|---|---|---|");
    for what in [BASELINE, "`exact`", "`cky`", STEPPED, SUM, COLD] {
        row(what, BASELINE);
    }
    for name in A_STAR {
        row(&format!("`{name}`"), "`cky`");
    }
    row("`astar:coarse`", STEPPED);
    row(TRACED, "`astar:sx+f`");
    row(THREADS, "`exact`");
}

/// JSON of the sentences' tags, their scores and the warm time of one, for `wasm.spec.js` to compare with.
pub fn print_for_browser(trees: &[Tree], name: &str) {
    let (_, sentences) = benchmark(&english(), trees);
    let score = |sentence| Parser::new(sentence, &strategy(name)).finish().log_prob;
    let scores: Vec<_> = sentences.iter().map(score).collect();
    let time = milliseconds(|| sentences.iter().for_each(|sentence| _ = score(sentence)));
    let tags = |sentence: &Sentence| sentence.tokens().map(|(_, tag)| tag).collect::<Vec<_>>().join(" ");
    let tags: Vec<String> = sentences.iter().map(tags).collect();
    println!("{}", serde_json::json!({ "tags": tags, "scores": scores, "time": time / tags.len() as f64 }));
}
