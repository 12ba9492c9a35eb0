//! The parser of Caraballo and Charniak: its sums, its switches and its stopping rules.

use chartwalk::{Grammar, Input, Outcome, Parser, Sentence, Status, Strategy};
use proptest::prelude::*;

use crate::random::{case, config};
use crate::{grammar, strategies};

fn figures() -> impl Iterator<Item = Strategy> {
    strategies().filter(|name| name.starts_with("fom:")).map(|name| name.parse().unwrap())
}

fn until(sentence: &Sentence, strategy: &Strategy, stop: &str) -> Outcome {
    Parser::new(sentence, &strategy.clone().with_stop(stop.parse().unwrap())).finish()
}

/// With no threshold, every figure run to exhaustion has the whole sum and the best parse.
fn check_exhaustion(sentence: &Sentence, total: f64, best: f64) {
    assert!((sentence.log_probability().unwrap() - total).abs() < 1e-7);
    for (figure, edges) in figures().flat_map(|figure| [(figure.clone(), false), (figure, true)]) {
        let outcome =
            until(sentence, &figure.clone().with_threshold(0.0).with_dotted_on_agenda(edges), "exhaustion");
        assert!((outcome.log_sum.unwrap() - total).abs() < 1e-7, "{figure}: {outcome:?}, not {total}");
        assert!(
            outcome.exact && (outcome.log_prob.unwrap() - best).abs() < 1e-7,
            "{figure}: {outcome:?}, not {best}"
        );
    }
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn sums_count_every_way_to_be_empty(case in crate::random::case_with_empties()) {
        let case = case.proper();
        let sentence = grammar(&case.grammar()).sentence(&case.words.join(" "), Input::Words).unwrap();
        let (total, found) = (case.iterate(|a, b| a + b), sentence.log_probability().unwrap());
        prop_assert!((found.exp() - total).abs() <= 1e-7 * total, "{} is not {total}", found.exp());
        if total > 0.0 {
            check_exhaustion(&sentence, total.ln(), case.iterate(f64::max).ln());
        }
    }

    #[test]
    fn exhaustion_reaches_the_total_on_random_grammars(case in case()) {
        let case = case.proper();
        let sentence = grammar(&case.grammar()).sentence(&case.words.join(" "), Input::Words).unwrap();
        if let Some(best) = case.best() {
            let total = case.sum(&["S"], &case.words).ln();
            check_exhaustion(&sentence, total, best);
            // A threshold holds back some of the sum, and never the best derivation.
            for (edges, summed) in [(false, true), (false, false), (true, false)] {
                for figure in figures().map(|figure| figure.with_dotted_on_agenda(edges).with_summed_inside(summed)) {
                    let outcome = until(&sentence, &figure, "exhaustion");
                    prop_assert!((outcome.log_prob.unwrap() - best).abs() < 1e-7 && outcome.log_sum.is_some() == summed);
                    prop_assert!(outcome.log_sum.is_none_or(|sum| sum < total + 1e-9));
                }
            }
        } else {
            prop_assert_eq!(sentence.log_probability(), Some(f64::NEG_INFINITY));
        }
    }
}

#[test]
fn sums_neither_underflow_nor_loop() {
    let sentence = |rules: &str, text: &str| grammar(rules).sentence(text, Input::Words).unwrap();
    check_exhaustion(&sentence("S -> A [.5] | 'a' [.5]\nA -> S [1]", "a"), 0.0, 0.5_f64.ln());
    let tiny = -400.0 * 10_f64.ln();
    check_exhaustion(
        &sentence("S -> A A A A [1]\nA -> 'a' [1e-100] | 'b' [1]\nB -> B B [1] | 'a' [1]", "a a a a"),
        tiny,
        tiny,
    );

    let endless = sentence("S -> A [1] | 'a' [.5]\nA -> S [1]", "a");
    assert_eq!(endless.log_probability(), None);
    for figure in figures() {
        let outcome = until(&endless, &figure, "mass:0.95");
        assert_eq!((outcome.status, outcome.log_sum), (Status::Parsed, None));
    }
}

#[test]
#[cfg(feature = "english")]
fn exhaustion_reaches_the_total_in_english() {
    let sentence = crate::whole_treebank::ENGLISH.sentence("The owl saw a mouse.", Input::Words).unwrap();
    let best = Parser::new(&sentence, &Strategy::default()).finish().log_prob.unwrap();
    check_exhaustion(&sentence, sentence.log_probability().unwrap(), best);
}

#[test]
fn only_phrases_wait_unless_told_otherwise() {
    let sentence =
        Grammar::builtin("coordination").unwrap().sentence("old dogs and cats sleep", Input::Words).unwrap();
    for edges in [false, true] {
        let mut parser =
            Parser::new(&sentence, &"fom:trigram".parse::<Strategy>().unwrap().with_dotted_on_agenda(edges));
        assert_eq!(std::iter::from_fn(|| parser.step()).any(|pop| pop.label.contains('•')), edges);
    }
}

#[test]
#[cfg(feature = "english")]
fn stopping_rules() {
    let sentence = crate::whole_treebank::ENGLISH
        .sentence("The students read a book about parsing.", Input::Words)
        .unwrap();
    let figure = "fom:boundary-trigram".parse().unwrap();
    let [first, once, thrice, most, all] = ["first", "times:1", "times:3", "mass:0.95", "exhaustion"]
        .map(|stop| until(&sentence, &figure, stop));
    assert_eq!(first, Parser::new(&sentence, &figure).finish());
    assert!(once.pops == first.pops && first.pops < most.pops && most.pops < all.pops);
    assert!(thrice.edges >= 3 * first.edges && thrice.edges < all.edges && !thrice.exact && all.exact);
    assert_eq!(until(&sentence, &figure, &format!("edges:{}", 3 * first.edges)), thrice);
    assert_eq!(until(&sentence, &figure, "edges:10").status, Status::Limit);
    for bad in ["mass:0", "mass:95", "mass:NaN", "times:0.5", "edges:-1", "first:1", "soon"] {
        assert!(
            bad.parse::<chartwalk::Stop>().unwrap_err().to_string().contains("choose from first"),
            "{bad}"
        );
    }
}
