//! Time and memory by the length of the sentence.

use std::process::Command;
use std::{env, fs};

use chartwalk::{Grammar, Input, Parser, Sentence, Status, Tree};

use crate::{english, median, milliseconds, strategy};

const LENGTHS: [usize; 5] = [10, 20, 40, 80, 100];
/// The table and the agenda. Neither has rows of estimates to warm.
const STRATEGIES: [&str; 2] = ["exact", "astar:coarse"];

/// The treebank has few long sentences, so its own are joined by commas until they have just so many tokens.
fn sentences(grammar: &Grammar, trees: &[Tree], name: &str, tokens: usize) -> Vec<Sentence> {
    let read: Vec<Sentence> = trees.iter().filter_map(|tree| grammar.sentence_of(tree).ok()).collect();
    let (mut made, mut tags) = (Vec::new(), Vec::new());
    for sentence in &read {
        let own: Vec<&str> = sentence.tokens().map(|(_, tag)| tag).collect();
        let Some((&".", clause)) = own.split_last() else { continue };
        let left = tokens.checked_sub(tags.len() + own.len());
        if left.is_none_or(|left| (1..8).contains(&left)) {
            continue;
        }
        tags.extend(clause);
        tags.push(if left == Some(0) { "." } else { "," });
        if left == Some(0) {
            made.push(grammar.sentence(&tags.join(" "), Input::Tags).expect("english has its tags"));
            tags.clear();
        }
    }
    made.truncate(if name == "exact" || tokens <= 40 { 9 } else { 3 });
    made
}

/// A field of Linux's account of this process.
pub fn megabytes(field: &str) -> f64 {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let value = status.lines().find_map(|line| line.strip_prefix(field)?.split_whitespace().next());
    value.and_then(|value| value.parse().ok()).map_or(f64::NAN, |kibibytes: f64| kibibytes * 1024.0 / 1e6)
}

fn time(sentence: &Sentence, name: &str) -> f64 {
    milliseconds(|| assert_ne!(Parser::new(sentence, &strategy(name)).finish().status, Status::Limit))
}

/// How far this process grows for the largest of the searches.
pub fn print_memory(trees: &[Tree], name: &str, tokens: usize) {
    let grammar = english();
    let sentences = sentences(&grammar, trees, name, tokens);
    time(&grammar.sentence("NN", Input::Tags).expect("english has its tags"), name);
    // This resets the peak, which reading the model has raised.
    _ = fs::write("/proc/self/clear_refs", "5");
    let before = megabytes("VmRSS:");
    for sentence in &sentences {
        time(sentence, name);
    }
    println!("{}", megabytes("VmHWM:") - before);
}

/// Each case has a process of its own, so that its peak is its own.
fn memory(data: &str, name: &str, tokens: usize) -> f64 {
    let mut command = Command::new(env::current_exe().expect("this program has a path"));
    // Without this, glibc keeps what reading the model has freed, and a small search seems to need nothing.
    command.env("MALLOC_MMAP_THRESHOLD_", "16384");
    let output = command.args(["memory", data, name, &tokens.to_string()]).output().expect("it runs");
    let number = String::from_utf8_lossy(&output.stdout).trim().parse();
    number.unwrap_or_else(|_| panic!("{}", String::from_utf8_lossy(&output.stderr)))
}

/// The slope of the least-squares line through the logarithms.
fn exponent(points: &[(usize, f64)]) -> f64 {
    let logs = || points.iter().map(|&(tokens, value)| ((tokens as f64).ln(), value.ln()));
    let middle = logs().map(|(x, _)| x).sum::<f64>() / points.len() as f64;
    logs().map(|(x, y)| (x - middle) * y).sum::<f64>()
        / logs().map(|(x, _)| (x - middle).powi(2)).sum::<f64>()
}

pub fn print(trees: &[Tree], data: &str) {
    let heads = LENGTHS.map(|tokens| tokens.to_string()).join(" | ");
    println!("| Tokens | {heads} | Exponent from 40 |\n{}|", "|---".repeat(LENGTHS.len() + 2));
    let grammar = english();
    for name in STRATEGIES {
        let row = |unit: &str, measure: &dyn Fn(usize) -> f64| {
            let points = LENGTHS.map(|tokens| (tokens, measure(tokens)));
            let cells = points.map(|(_, value)| format!("{value:.1}")).join(" | ");
            println!("| `{name}`, {unit} | {cells} | {:.1} |", exponent(&points[2..]));
        };
        let timed = |sentence: &Sentence| time(sentence, name);
        row("ms", &|tokens| median(sentences(&grammar, trees, name, tokens).iter().map(timed).collect()));
        row("MB", &|tokens| memory(data, name, tokens));
        if name != "exact" {
            let pops =
                |sentence: &Sentence, name: &str| Parser::new(sentence, &strategy(name)).finish().pops as f64;
            row("% of the items popped", &|tokens| {
                median(
                    sentences(&grammar, trees, name, tokens)
                        .iter()
                        .map(|each| 100.0 * pops(each, name) / pops(each, "exact"))
                        .collect(),
                )
            });
        }
    }
}
