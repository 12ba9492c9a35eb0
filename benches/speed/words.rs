//! `english-words` on the words of the benchmark sentences: what A* and a list of parses cost, against CKY.

use chartwalk::{Grammar, Input, Outcome, Parser, Tree};

use crate::{english, milliseconds, strategy};

/// Each with its strategy, and the number of parses to list.
const ROWS: [(&str, &str, usize); 4] = [
    ("`cky`", "cky", 0),
    ("`astar:merged`", "astar:merged", 0),
    ("`fom:boundary-trigram`", "fom:boundary-trigram", 0),
    ("`cky` with `--best 2`", "cky", 2),
];

/// As the command does it. The time includes reading the sentence, which makes its grammar.
fn parse(grammar: &Grammar, text: &str, name: &str, best: usize) -> Outcome {
    let sentence = grammar.sentence(text, Input::Tokens).expect("it takes any word");
    let mut parser = Parser::new(&sentence, &strategy(name));
    parser.keep_table();
    let outcome = parser.finish();
    if best > 0 {
        assert_eq!(parser.best_parses(&sentence, best).map(|parses| parses.len()), Some(best));
    }
    outcome
}

pub fn print(trees: &[Tree]) {
    let (tags, grammar) = (english(), Grammar::builtin("english-words").expect("it is built in"));
    let read = trees.iter().filter_map(|tree| tags.sentence_of(tree).ok());
    let sentences: Vec<_> =
        read.filter(|sentence| (18..=26).contains(&sentence.tokens().len())).take(100).collect();
    // By row: pops, events, the estimate's events, milliseconds and best parses.
    let mut sums = [[0.0; 5]; ROWS.len()];
    for sentence in &sentences {
        let text = sentence.tokens().map(|token| token.0).collect::<Vec<_>>().join(" ");
        let mut best = None;
        for ((_, name, listed), sums) in ROWS.into_iter().zip(&mut sums) {
            sums[3] += milliseconds(|| {
                let outcome = parse(&grammar, &text, name, listed);
                let score = outcome.tree_log_prob.expect("it has a parse");
                sums[0] += outcome.pops as f64;
                sums[1] += outcome.events as f64;
                sums[2] += outcome.estimate_events as f64;
                sums[4] += f64::from(score > *best.get_or_insert(score) - 1e-6);
            });
        }
    }
    println!(
        "\n| What is run | Pops | Events | Of them, the estimate's | Events against `cky` | ms | Time against `cky` | Best parses |"
    );
    println!("{}|", "|---".repeat(8));
    for ((title, ..), row) in ROWS.into_iter().zip(sums) {
        let [pops, events, estimate, time, _] = row.map(|sum| sum / sentences.len() as f64);
        let (work, slower, best) = (row[1] / sums[0][1], row[3] / sums[0][3], row[4]);
        println!(
            "| {title} | {pops:.0} | {events:.0} | {estimate:.0} | {work:.3} | {time:.0} | {slower:.2} | {best} |"
        );
    }
}
