//! Grammars with split labels, in which the parser chooses the tags.
#![cfg(feature = "english")]

use std::collections::HashSet;
use std::sync::LazyLock;

use chartwalk::{Grammar, Input, Parser, Strategy, Trainer};

use crate::{grammar, parse};

pub static ENGLISH_WORDS: LazyLock<Grammar> = LazyLock::new(|| Grammar::builtin("english-words").unwrap());

fn tree(grammar: &Grammar, text: &str) -> String {
    parse(grammar, "exact", text).tree.unwrap().to_string()
}

/// Subjects are `we` and objects `us`, which the labels do not say.
fn trained(rounds: usize) -> String {
    let trees = "(S (P we) (VP (V see) (P us)))\n(S (P we) (VP (V sleep) (R now) (N days)))\n".repeat(20);
    let mut trainer = Trainer::default()
        .with_splits(rounds)
        .with_word_list("sleep verb\nnap verb\ndays noun\nyears noun")
        .unwrap();
    chartwalk::read_treebank(&trees).value.unwrap().iter().for_each(|tree| trainer.add(tree));
    trainer.finish("").unwrap().to_json()
}

#[test]
fn splitting_learns_what_the_labels_do_not_say_and_trees_do_not_show_it() {
    let score = |model: &str, text| parse(&grammar(model), "exact", text).log_prob.unwrap();
    let (plain, split) = (trained(0), trained(2));
    assert!((score(&plain, "we see us") - score(&plain, "us see we")).abs() < 1e-9);
    assert!(score(&split, "we see us") > score(&split, "us see we") + 3.0);
    assert_eq!(
        tree(&grammar(&split), "we nap now years"),
        "(ROOT (S (P we) (VP (V nap) (R now) (N years))))"
    );
    assert_eq!(split, trained(2));
    assert_eq!(Trainer::default().with_word_list("# a list\nnap").unwrap_err().line, 2);
}

/// Files of version 4 are in other people's hands too.
#[test]
fn a_version_4_model_opens_whole() {
    let text = include_str!("../fixtures/model-v4.json");
    let outcome = parse(&grammar(text), "exact", "The owl sees a café.");
    assert_eq!(
        outcome.tree.unwrap().to_string(),
        "(ROOT (S (NP (DT The) (NN owl)) (VP (VBZ sees) (NP (DT a) (NN café))) (. .)))"
    );
    assert!((outcome.log_prob.unwrap() + 11.800_94).abs() < 1e-5, "{:?}", outcome.log_prob);
    let damaged = Grammar::read(&text.replace("\"split_words\": {", "\"split_words\": {\"X\": {\"y\": 1},"))
        .into_result();
    assert!(damaged.unwrap_err().message.contains("“X”"));
}

#[test]
fn every_strategy_runs_and_the_exact_ones_agree() {
    let sentence = ENGLISH_WORDS.sentence("Birds fly south.", Input::Words).unwrap();
    let best = Parser::new(&sentence, &Strategy::default()).finish().log_prob.unwrap();
    for strategy in Strategy::catalogue() {
        let outcome = Parser::new(&sentence, &strategy).finish();
        let found = outcome.log_prob.unwrap_or_else(|| panic!("{strategy}: {outcome:?}"));
        assert!(found < best + 1e-9 && (!outcome.exact || found > best - 1e-9), "{strategy}");
    }
}

#[test]
fn rival_tags_compete_on_the_agenda_unless_one_is_given() {
    let tags_of_barks = |text| {
        let mut parser =
            Parser::new(&ENGLISH_WORDS.sentence(text, Input::Words).unwrap(), &"astar:null".parse().unwrap());
        let pops = std::iter::from_fn(|| parser.step()).filter(|pop| (pop.start, pop.end) == (2, 3));
        let labels: HashSet<String> =
            pops.map(|pop| pop.label.split('_').next().unwrap().to_owned()).collect();
        ["NNS", "VBZ"].map(|tag| labels.contains(tag))
    };
    assert_eq!(tags_of_barks("The dog barks."), [true, true]);
    assert_eq!(tags_of_barks("The/DT dog/NN barks/NNS ./."), [true, false]);
}

#[test]
fn the_ranking_has_each_tree_once() {
    let sentence = ENGLISH_WORDS.sentence("She saw the man with a telescope.", Input::Words).unwrap();
    let parses = sentence.best_parses(20).unwrap();
    let trees: Vec<String> = parses.iter().map(|parse| parse.tree.to_string()).collect();
    assert_eq!(trees.iter().collect::<HashSet<_>>().len(), 20);
    assert!(parses.is_sorted_by(|a, b| a.log_prob >= b.log_prob - 1e-9));
    assert!(trees[..2].iter().any(|tree| tree.contains("(NN man)) (PP")) && trees[0] != trees[1]);
    assert!((0.9..1.0).contains(&parses.iter().map(|parse| parse.share.unwrap()).sum::<f64>()));
}

/// The marked word must be a verb with nothing but verb phrases between it and the clause at the top.
#[test]
fn classroom_sentences_get_their_clause_and_verb() {
    let lines = include_str!("../fixtures/classroom.txt").lines().filter(|line| !line.starts_with('#'));
    let is_right = |line: &&str| {
        let verb: String =
            line.split_once('*').unwrap().1.chars().take_while(|c| c.is_alphabetic()).collect();
        let (tree, mut path) = (tree(&ENGLISH_WORDS, &line.replace('*', "")), Vec::new());
        for token in tree.split(' ').take_while(|token| token.trim_end_matches(')') != verb) {
            path.extend(token.strip_prefix('('));
            path.truncate(path.len() - token.matches(')').count());
        }
        matches!(&path[..], ["ROOT", "S" | "SQ", between @ .., tag] if tag.starts_with("VB") && between.iter().all(|&label| label == "VP"))
    };
    let right = lines.skip(1).step_by(2).filter(is_right).count();
    println!("{right} of the 30 held-out sentences are right");
    assert!(right >= 24);
}

#[test]
fn each_example_says_where_its_other_reading_stands() {
    let readings = [
        "(NP (NP (DT the) (NN man)) (PP",
        "(VB duck)",
        "(VP (VBG flying)",
        "(VBP like)",
        "(VBZ houses)",
        "(NP (NP (DT The) (NN horse)) (VP (VBN raced)",
        "(VBP man)",
    ];
    let examples = &chartwalk::builtin::builtin("english-words").unwrap().examples[2..];
    assert_eq!(examples.len(), readings.len());
    for ((text, note), reading) in examples.iter().zip(readings) {
        let parses = ENGLISH_WORDS.sentence(text, Input::Words).unwrap().best_parses(10).unwrap();
        let rank = 1 + parses.iter().position(|parse| parse.tree.to_string().contains(reading)).unwrap();
        assert!(note.contains(&format!("parse {rank},")), "{text} {rank}");
    }
}

/// A formula has the whole of MERGED's outside pass, and `astar:merged` only the part above its floor.
#[test]
fn merged_pops_the_same_items_with_less_of_its_outside_pass() {
    for text in
        ["Is this the real life?", "The book that she gave me last week was very good.", "Yes", "the the of"]
    {
        let sentence = ENGLISH_WORDS.sentence(text, Input::Words).unwrap();
        let [(pops, quick), (same_pops, whole)] = ["astar:merged", "formula:inside + merged"].map(|name| {
            let mut parser = Parser::new(&sentence, &name.parse().unwrap());
            let pops =
                std::iter::from_fn(|| parser.step()).map(|pop| (pop.label, pop.start, pop.end, pop.priority));
            (pops.collect::<Vec<_>>(), parser.finish())
        });
        assert_eq!(pops, same_pops, "{text}");
        assert!(0 < quick.estimate_events && quick.estimate_events < quick.events);
        assert!(text.len() < 30 || 2 * quick.events < whole.events, "{text}");
    }
}
