//! `make bench`: the engine's speed and memory. `docs/performance.md` gives the method.

mod lengths;
mod lexicalised;
mod ratios;
mod words;

use std::time::Instant;
use std::{env, fs};

use chartwalk::{Grammar, Strategy, read_treebank};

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

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn main() {
    let arguments: Vec<String> = env::args().skip(1).filter(|argument| argument != "--bench").collect();
    let [part, data, rest @ ..] = &arguments[..] else { return eprintln!("run this with `make bench`") };
    let text = fs::read_to_string(format!("{data}/masc/test.mrg")).expect("this needs the treebank");
    let trees = read_treebank(&text).into_result().expect("the treebank is well formed");
    match (part.as_str(), rest) {
        ("ratios", [baseline]) => ratios::print(&trees, baseline, data),
        ("native", [name]) => ratios::print_for_browser(&trees, name),
        ("lengths", []) => lengths::print(&trees, data),
        ("words", []) => words::print(&trees),
        ("lexicalised", []) => lexicalised::print(&trees),
        ("memory", [name, tokens]) => lengths::print_memory(&trees, name, tokens.parse().expect("a number")),
        _ => eprintln!("run this with `make bench`"),
    }
}
