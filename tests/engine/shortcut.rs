//! `cky` and `exact`, finished by the table, against the agenda search in CKY's order.

use chartwalk::{Encoding, Input, Outcome, Parser, Sentence, Status, Strategy};
use proptest::prelude::*;

use crate::random::{case, case_with_empties, config};
use crate::{grammar, parser};

/// The same tree, ties and all, and the same counts but for the pushes.
pub fn check(sentence: &Sentence) {
    for encoding in [Encoding::OTrie, Encoding::ITrie] {
        let new =
            |name: &str| Parser::new(sentence, &name.parse::<Strategy>().unwrap().with_encoding(encoding));
        let mut stepped = new("cky");
        stepped.step();
        let mut expected: Outcome = stepped.finish();
        expected.pushes = expected.pops;
        assert_eq!(new("cky").finish(), expected);
        assert_eq!(new("exact").finish(), expected);
    }
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn the_table_gives_what_the_agenda_gives(case in prop_oneof![case(), case_with_empties()], times in 1..6_usize) {
        let words = case.words.repeat(times).join(" ");
        check(&grammar(&case.grammar()).sentence(&words, Input::Words).unwrap());
    }
}

#[test]
fn scores_that_differ_by_less_than_the_tables_rounding_are_told_apart() {
    for [a, b, best] in [["0.5000001", "0.4999999", "A"], ["0.4999999", "0.5000001", "B"]] {
        let rules =
            format!("S -> A [{a}] | B [{b}]\nA -> 'x' A [1e-30] | 'x' [1]\nB -> 'x' B [1e-30] | 'x' [1]");
        let tree = parser(&grammar(&rules), "exact", &"x ".repeat(40)).finish().tree.unwrap();
        assert!(tree.to_string().starts_with(&format!("(S ({best} ")), "{tree}");
    }
}

#[test]
fn a_parser_that_took_the_shortcut_has_ended_like_any_other() {
    let grammar = grammar("S -> A A\nA -> 'x'");
    for (words, status, pieces) in [("x x", Status::Parsed, 1), ("x x x", Status::NoParse, 2)] {
        let mut parser = parser(&grammar, "cky", words);
        let outcome = parser.finish();
        assert_eq!((outcome.status, parser.step(), parser.agenda()), (status, None, Vec::new()));
        assert_eq!((parser.finish(), parser.largest_pieces().len()), (outcome, pieces));
    }
}

#[test]
fn exact_is_stepped_as_a_star() {
    let grammar = chartwalk::Grammar::builtin("attachment").unwrap();
    let [exact, a_star] = ["exact", "astar:sx+f"].map(|name| {
        let mut parser = parser(&grammar, name, "she saw the man with a telescope");
        (std::iter::from_fn(|| parser.step()).collect::<Vec<_>>(), parser.finish())
    });
    assert_eq!(exact, a_star);
}
