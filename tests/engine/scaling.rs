//! `make scaling`: how the readers' times grow with their input. It reports, and asserts no speed.

use std::time::{Duration, Instant};

use chartwalk::{Grammar, Input, Parser, Strategy, Trainer};

use crate::data;
use crate::inputs::word_level_grammar;

fn fastest<T>(mut work: impl FnMut() -> T) -> Duration {
    let mut once = || {
        let started = Instant::now();
        std::hint::black_box(work());
        started.elapsed()
    };
    (0..3).map(|_| once()).min().unwrap_or_default()
}

#[test]
#[ignore = "it measures time"]
fn scaling() {
    for words in [3_000, 30_000] {
        let text = word_level_grammar(words);
        let first_parse = |strategy: &Strategy| {
            fastest(|| {
                let sentence = Grammar::read(&text)
                    .value
                    .unwrap()
                    .sentence("the a2 n0 g4 the n6 the n12 p3 the n18", Input::Words);
                assert!(Parser::new(&sentence.unwrap(), strategy).finish().tree.is_some());
            })
        };
        let (slowest, name) =
            Strategy::catalogue().iter().map(|each| (first_parse(each), each.to_string())).max().unwrap();
        println!(
            "{words} words: read in {:.0?}; read and parsed in at most {slowest:.0?} ({name})",
            fastest(|| Grammar::read(&text))
        );
    }
    let Some(usual) = data::read("masc/train.mrg") else { return };
    let train = |text: &str| {
        fastest(|| {
            let mut trainer = Trainer::default();
            chartwalk::read_treebank(text).value.iter().flatten().for_each(|tree| trainer.add(tree));
            trainer.finish("").unwrap().to_json()
        })
    };
    let (once, tenfold) = (train(&usual), train(&usual.repeat(10)));
    println!(
        "training: {once:.0?}, and on ten times the trees {:.1} times that",
        tenfold.as_secs_f64() / once.as_secs_f64()
    );
}
