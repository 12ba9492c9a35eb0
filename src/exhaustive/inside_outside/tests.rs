//! The quick way against the sure one. `merit::tests` checks the sums against brute force.

use proptest::prelude::*;

use super::{InsideOutside, Logs, Way};
use crate::exhaustive::{spans, sums_converge};
use crate::log_sum::ROUNDING;
use crate::search::Item;
use crate::test_grammars::{case, case_with_empties, config};
use crate::{Encoding, Grammar, Input, Sentence};

fn sentence(rules: &str, words: &str) -> Sentence {
    Grammar::read(rules).value.unwrap().sentence(words, Input::Words).unwrap()
}

/// Checks every score and the count of events, and says whether the quick way held to the end.
fn check(sentence: &Sentence) -> bool {
    let (mut sums, mut logs) = (InsideOutside::new(sentence), Logs::new(sentence, None));
    while sums.prepare().is_some() {}
    while logs.prepare().is_some() {}
    let agree = |a: f64, b: f64| a.total_cmp(&b).is_eq() || (a - b).abs() < ROUNDING;
    for (start, end) in spans(sentence.len()) {
        for item in sentence.grammar.trie().states().map(|state| Item::new(state, start, end)) {
            assert!(agree(sums.inside(item), logs.inside(item)), "β of {item:?}");
            let is_built = logs.inside(item).is_finite();
            assert!(!is_built || agree(sums.outside(item), logs.outside(item)), "α of {item:?}");
        }
    }
    assert_eq!(sums.events(), logs.events);
    matches!(sums.way, Way::Scaled(_))
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn random_grammars(case in prop_oneof![case(), case_with_empties()], times in 1..6_usize) {
        let sentence = sentence(&case.grammar(), &case.words.repeat(times).join(" "));
        for encoding in [Encoding::OTrie, Encoding::ITrie] {
            let sentence = sentence.encoded(encoding);
            prop_assert_eq!(check(&sentence), sums_converge(&sentence.grammar));
        }
    }
}

#[test]
fn a_treebank_grammar() {
    let words = "The committee said on Monday that it would publish the long report on the new rules.";
    let sentence = Grammar::builtin("english").unwrap().sentence(words, Input::Words).unwrap();
    assert!(check(&sentence) && check(&sentence.encoded(Encoding::ITrie)));
}

#[test]
fn a_sentence_far_less_probable_than_the_least_number_is_scaled() {
    let sentence = sentence("S -> S S [0.5] | 'x' [1e-20] | 'y' [0.5]", &"x ".repeat(60));
    assert!(sentence.log_probability().unwrap() < 3.0 * f64::MIN_POSITIVE.ln());
    assert!(check(&sentence));
}

#[test]
fn scores_too_far_apart_for_any_scale_are_taken_as_logarithms() {
    for tiny in ["1e-30", "1e-200"] {
        let rules =
            format!("S -> A 'a' | B 'b'\nA -> A 'x' [{tiny}] | 'x' [1]\nB -> B 'x' [0.5] | 'x' [0.5]");
        let sentence = sentence(&rules, &("x ".repeat(40) + "a"));
        assert!(sentence.log_probability().unwrap().is_finite());
        assert!(!check(&sentence));
    }
}
