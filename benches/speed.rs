//! `make bench`: the engine's speed on the benchmark sentences, as ratios within one run.

use std::process::Command;
use std::time::Instant;
use std::{env, fs, thread};

use chartwalk::scene::{Step, Viewer};
use chartwalk::{Grammar, Parser, Sentence, Strategy, Tree, read_treebank};

const A_STAR: [&str; 4] = ["astar:f", "astar:sx+f", "astar:sxr+f", "astar:b+f"];
/// A cold run loads the model again, so it is made of only so many sentences.
const COLD_SENTENCES: usize = 10;

fn english() -> Grammar {
    Grammar::builtin("english").expect("it is built in")
}

fn strategy(name: &str) -> Strategy {
    name.parse().expect("it is a strategy")
}

fn milliseconds(work: impl FnOnce()) -> f64 {
    let started = Instant::now();
    work();
    1e3 * started.elapsed().as_secs_f64()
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
fn parse(cases: &[(Sentence, f64)], name: &str) {
    for (sentence, expected) in cases {
        let score = Parser::new(sentence, &strategy(name)).finish().log_prob;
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

fn main() {
    let (Some(program), Some(data)) = (env::args().nth(1), env::args().nth(2)) else {
        return eprintln!("run this with `make bench`");
    };
    let text = fs::read_to_string(format!("{data}/masc/test.mrg")).expect("this needs the treebank");
    let trees = read_treebank(&text).into_result().expect("the treebank is well formed");
    let ((scores, base), grammar) = (baseline(&program, &data), english());
    let fits = |tree: &&Tree| {
        grammar.sentence_of(tree).is_ok_and(|sentence| (18..=26).contains(&sentence.tokens().len()))
    };
    let trees: Vec<&Tree> = trees.iter().filter(fits).collect();
    let sentences = trees.iter().map(|tree| grammar.sentence_of(tree).expect("english has its tags"));
    let cases: Vec<(Sentence, f64)> = sentences.zip(scores).collect();
    let mean = |work: &dyn Fn()| milliseconds(work) / cases.len() as f64;
    let report = |what: &str, time: f64, (other, others): (&str, f64)| {
        println!("| {what} | {time:.1} | {other} | {:.2} |", time / others);
    };

    println!(
        "| Measure | ms | Against | Ratio of times |\n|---|---|---|---|\n| The baseline | {base:.1} | | |"
    );
    parse(&cases, "exact");
    let [exact, cky] = ["exact", "cky"].map(|name| mean(&|| parse(&cases, name)));
    report("`exact`, warm", exact, ("The baseline", base));
    report("`cky`", cky, ("The baseline", base));
    for name in A_STAR {
        report(&format!("`{name}`"), mean(&|| parse(&cases, name)), ("`cky`", cky));
    }
    report("`astar:sx+f` from cold", cold(&trees[..COLD_SENTENCES]), ("The baseline", base));
    parse(&cases, "exact");
    let watch = |case: &(Sentence, f64)| {
        _ = Viewer::new(&case.0, &strategy("exact")).map(|mut run| run.scene(Step::End));
    };
    report("`exact` with its trace and a scene", mean(&|| cases.iter().for_each(watch)), ("`exact`", exact));
    let on_two = || {
        thread::scope(|scope| {
            scope.spawn(|| parse(&cases, "exact"));
            parse(&cases, "exact");
        });
    };
    report("`exact` on two threads", mean(&on_two) / 2.0, ("One thread", exact));
}
