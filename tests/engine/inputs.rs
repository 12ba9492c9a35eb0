//! Grammars, models and sentences with known results.

use chartwalk::{Encoding, Grammar, Input, Parser, Status, Strategy, Trainer, Tree};

use crate::{grammar, parse, strategies};

#[track_caller]
fn check(text: &str, sentence: &str, log_prob: f64) {
    for strategy in strategies() {
        let found = parse(&grammar(text), &strategy, sentence).log_prob.unwrap();
        assert!((found - log_prob).abs() < 1e-6, "{strategy}: {found}");
    }
}

#[test]
fn awkward_grammars_give_their_scores() {
    check("S -> A [.5] | 'a' [.5]\nA -> S [1]", "a", 0.5_f64.ln());
    check("S -> S '+' S [.4] | 'x' [.6]", "x + x", 0.144_f64.ln());
    check("S -> S S [.4] | 'a' [.6]", &"a ".repeat(60), 59.0 * 0.4_f64.ln() + 60.0 * 0.6_f64.ln());
    check("S -> 'a' B [1]\nB -> 'b' [.5] | [.5]", "a", 0.5_f64.ln());
    check("1\tROOT\ta B\n3\tB\tb\n1\tB\t", "a b", 0.75_f64.ln());
    check("S -> S S [.9] | 'a' [.1]", "a a", 0.009_f64.ln());
    check("S -> A A A A [1]\nA -> 'a' [1e-100] | 'b' [1]", "a a a a", -400.0 * 10_f64.ln());
}

#[test]
fn a_tree_has_its_empty_phrases_in_their_places() {
    let grammar = grammar("S -> A 'a' B A [1]\nA -> B B [1]\nB -> 'b' [.4] | ε [.6]");
    for encoding in [Encoding::OTrie, Encoding::ITrie] {
        let sentence = grammar.sentence("a", Input::Words).unwrap();
        let tree =
            Parser::new(&sentence, &Strategy::default().with_encoding(encoding)).finish().tree.unwrap();
        assert_eq!(tree.to_string(), "(S (A (B ) (B )) a (B ) (A (B ) (B )))");
        let mut trainer = Trainer::default();
        trainer.add(&tree);
        assert_eq!(
            crate::grammar(&trainer.finish("").unwrap().to_json()).to_nltk(),
            "%start ROOT\nROOT -> 'S' [1]\n"
        );
    }
    // The b can be any of the three Bs after the a.
    let total = grammar.sentence("a b", Input::Words).unwrap().log_probability().unwrap();
    assert!((total.exp() - 3.0 * 0.4 * 0.6_f64.powi(4)).abs() < 1e-12);
}

/// Words stand under tags, and also inside long rules.
pub fn word_level_grammar(words: usize) -> String {
    let mut text =
        String::from("S -> NP VP [1]\nNP -> Det N [.5] | Det Adj N [.3] | NP PP [.2]\nPP -> P NP [1]\n");
    text += "VP -> V NP [1] | VP PP [1]\nDet -> 'the' [1]\n";
    for n in 0..words {
        let rule = [
            "N -> 'n#' [2]",
            "V -> 'v#' [2]",
            "Adj -> 'a#' [2]",
            "P -> 'p#' [2]",
            "VP -> 'g#' NP NP [2]",
            "VP -> V 'r#' NP [2]",
        ][n % 6];
        text.extend([&rule.replace('#', &n.to_string()), "\n"]);
    }
    text
}

#[test]
fn a_grammar_of_30_000_words_parses_under_every_strategy() {
    let grammar = grammar(&word_level_grammar(30_000));
    let sentence = grammar.sentence("the a2 n0 g4 the n6 the n12 p3 the n18", Input::Words).unwrap();
    let best = Parser::new(&sentence, &"cky".parse().unwrap()).finish().log_prob.unwrap();
    for strategy in
        Strategy::catalogue().into_iter().flat_map(|each| [each.clone().with_encoding(Encoding::ITrie), each])
    {
        let outcome = Parser::new(&sentence, &strategy).finish();
        let found = outcome.log_prob.unwrap_or_else(|| panic!("{strategy}: {outcome:?}"));
        assert!(found < best + 1e-9 && (!outcome.exact || found > best - 1e-9), "{strategy}");
    }
}

#[test]
fn training_options_change_the_rules_and_leave_the_trees_whole() {
    let text = "(S (NP-SBJ-1 (DT a) (JJ b) (JJ b) (NN c)) (VP (VB d)))\n".repeat(2)
        + "(S (NP-SBJ (NN c)) (X (Y (VB d))))";
    let model = |mut trainer: Trainer, trees: Vec<Tree>| {
        for tree in &trees {
            trainer.add(tree);
        }
        trainer.finish("").map(|model| grammar(&model.to_json()))
    };
    let plain = || chartwalk::read_treebank(&text).value.unwrap();
    let tree =
        |grammar: &Grammar, text: &str| parse(grammar, "exact", text).tree.map(|tree| tree.to_string());

    let functions =
        model(Trainer::default(), chartwalk::read_treebank_with_function_tags(&text).value.unwrap());
    assert_eq!(tree(&functions.unwrap(), "c d").unwrap(), "(ROOT (S (NP-SBJ (NN c)) (VP (VB d))))");
    assert_eq!(tree(&model(Trainer::default(), plain()).unwrap(), "a b b b c d"), None);
    let markov = model(Trainer::with_parent_annotation().with_markov_order(0), plain()).unwrap();
    assert_eq!(
        tree(&markov, "a b b b c d").unwrap(),
        "(ROOT (S (NP (DT a) (JJ b) (JJ b) (JJ b) (NN c)) (VP (VB d))))"
    );
    let common = model(Trainer::default().with_min_count(2), plain()).unwrap();
    assert!(common.summary().starts_with("4 rules, 4 nonterminals") && tree(&common, "c d").is_none());
    assert!(
        model(Trainer::default().with_min_count(3), plain()).unwrap_err().message.contains("too few rules")
    );
}

/// Files of version 2 are in other people's hands too.
#[test]
fn a_version_2_model_opens_whole() {
    let outcome = parse(&grammar(include_str!("../fixtures/model-v2.json")), "exact", "The owl sees a café.");
    assert_eq!(
        outcome.tree.unwrap().to_string(),
        "(ROOT (S (NP (DT The) (NN owl)) (VP (VBZ sees) (NP (DT a) (NN café))) (. .)))"
    );
    // The same counts as in version 1, where no rule has a middle that could be repeated.
    assert!((outcome.log_prob.unwrap().exp() - (5.0 / 6.0) * (5.0 / 6.0) * 0.5 * 0.75).abs() < 1e-12);
}

#[test]
fn a_version_3_model_opens_whole() {
    let text = include_str!("../fixtures/model-v3.json");
    for (strategy, score) in [("picky", -0.02252), ("beam", -0.84148), ("two-stage", -3.47299)] {
        let outcome = parse(&grammar(text), strategy, "The owl sees a café.");
        let found = outcome.details.iter().find(|detail| detail.0 == "model_score").unwrap().1;
        assert!((found - score).abs() < 1e-5, "{strategy}: {found}");
    }
    assert!(
        Grammar::read(&text.replace(';', ";;"))
            .into_result()
            .unwrap_err()
            .message
            .contains("is missing or damaged")
    );
}

#[test]
fn a_version_5_model_opens_whole() {
    let outcome =
        parse(&grammar(include_str!("../fixtures/model-v5.json")), "lexicalised", "The owl sees a café.");
    let found = outcome.details.iter().find(|detail| detail.0 == "model_score").unwrap().1;
    assert!((found + 5.58536).abs() < 1e-5, "{found}");
}

#[test]
fn a_very_deep_tree_does_not_overflow_the_stack() {
    let chain: Vec<String> = (0..50_000).map(|n| format!("A{n} -> A{} [1]", n + 1)).collect();
    let deep = grammar(&format!("{}\nA50000 -> 'a' [1]", chain.join("\n")));
    for strategy in ["astar:sx", "labelled-recall"] {
        assert_eq!(parse(&deep, strategy, "a").tree.unwrap().to_string().matches('(').count(), 50_001);
    }
}

#[test]
fn the_small_grammars_read_without_a_remark() {
    for name in Grammar::builtin_names().filter(|&name| !name.starts_with("english") && name != "pizza") {
        let path = format!("{}/static/grammars/{name}.pcfg", env!("CARGO_MANIFEST_DIR"));
        let said = Grammar::read(&std::fs::read_to_string(path).unwrap()).diagnostics;
        // The map has two dead ends on purpose.
        assert_eq!(said.len(), if name == "map" { 2 } else { 0 }, "{said:?}");
    }
}

#[test]
fn refusals_say_what_to_do() {
    let grammar = grammar("S -> 'the' 'dog' 'barks' [1]");
    let said = |text: &str| grammar.sentence(text, Input::Words).unwrap_err().to_string();
    assert_eq!(
        said("The dog barks."),
        "The grammar has no word “The” (token 1) or “barks.” (token 3). Use only words that it has. Try “the dog barks”."
    );
    assert!(said(" \t").contains("is empty"));
    assert!(said(&"dog ".repeat(251)).contains("251 tokens, and the limit is 250"));
    assert!(
        "astar:sx+nope"
            .parse::<Strategy>()
            .unwrap_err()
            .to_string()
            .contains("no estimate “nope”; choose from null")
    );
}

/// Files of version 1 are in other people's hands. This one must always open as it does here.
#[test]
fn a_version_1_model_opens_whole() {
    let model = grammar(include_str!("../fixtures/model-v1.json"));
    assert_eq!(model.credit(), Some("Four trees written for the tests"));
    for strategy in ["exact", "fom:boundary-trigram"] {
        let outcome = parse(&model, strategy, "The owl sees a café.");
        assert_eq!(
            outcome.tree.unwrap().to_string(),
            "(ROOT (S (NP (DT The) (NN owl)) (VP (VBZ sees) (NP (DT a) (NN café))) (. .)))"
        );
        // Five of the six NPs are DT NN, two of the four VPs are VBZ NP, and three of the four Ss have a subject.
        assert!((outcome.log_prob.unwrap().exp() - (5.0 / 6.0) * (5.0 / 6.0) * 0.5 * 0.75).abs() < 1e-12);
    }
}

#[test]
fn a_model_that_cannot_be_read_says_why() {
    let model = include_str!("../fixtures/model-v1.json");
    let said = |text: &str| Grammar::read(text).into_result().unwrap_err().message;
    assert!(said(&model[..model.len() / 2]).contains("cut short"));
    assert!(said(&model.replace("\"version\": 1", "\"version\": 99")).contains("version 99"));
    assert!(said(&model.replace("\"DT NN\"", "\"DT XX\"")).contains("“XX”"));
    assert!(said("{\"format\": \"other\", \"version\": 1}").contains("not a chartwalk model"));
}

#[test]
fn tags_are_taken_as_given() {
    let model = grammar(include_str!("../fixtures/model-v1.json"));
    for input in [Input::Words, Input::Tagged] {
        let sentence = model.sentence("the/NN 1/2/DT a_b_VBZ", input).unwrap();
        assert_eq!(sentence.tokens().collect::<Vec<_>>(), [("the", "NN"), ("1/2", "DT"), ("a_b", "VBZ")]);
        assert!(
            model.sentence("the/DT dog/XX", input).unwrap_err().to_string().contains("no tag “XX” (token 2)")
        );
        assert!(model.sentence("the/DT dog", input).unwrap_err().to_string().contains("“dog”, has no tag"));
    }
}

#[test]
fn no_parse_leaves_the_largest_pieces() {
    let sentence =
        Grammar::builtin("attachment").unwrap().sentence("with she saw the man the", Input::Words).unwrap();
    let mut parser = Parser::new(&sentence, &"astar:f".parse().unwrap());
    assert_eq!(parser.finish().status, Status::NoParse);
    let pieces: Vec<String> = parser.largest_pieces().iter().map(ToString::to_string).collect();
    assert_eq!(pieces, ["(PP (P with) (NP she))", "(VP (V saw) (NP (Det the) (N man)))", "(Det the)"]);
}

#[test]
fn tokens_are_taken_as_spaced_and_a_known_one_is_never_split() {
    let mut trainer = Trainer::default();
    trainer.add(&chartwalk::read_treebank("(S (D l') (N ami) (V dort) ($( -))").value.unwrap()[0]);
    let model = grammar(&trainer.finish("").unwrap().to_json());
    let words = |text, input| {
        model.sentence(text, input).unwrap().tokens().map(|token| token.0.to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(words("can't a-b, x/N", Input::Tokens), ["can't", "a-b,", "x/N"]);
    assert_eq!(words("-/$(", Input::Tagged), ["-"]);
    assert_eq!(parse(&model, "exact", "l' ami dort -").status, Status::Parsed);
}
