use super::read_treebank;

/// Checks the trees that `text` gives, and the start of each diagnostic.
#[track_caller]
fn check(text: &str, trees: &[&str], diagnostics: &[&str]) {
    let reading = read_treebank(text);
    assert_eq!(reading.value.iter().flatten().map(ToString::to_string).collect::<Vec<_>>(), trees);
    let said: Vec<String> = reading.diagnostics.iter().map(ToString::to_string).collect();
    assert_eq!(said.len(), diagnostics.len(), "{said:#?}");
    for (said, expected) in said.iter().zip(diagnostics) {
        assert!(said.starts_with(expected), "{said}");
    }
}

const GO: &str = "(ROOT (S (VP (VB Go))))";

#[test]
fn every_kind_of_root_and_layout() {
    for text in [
        GO,
        "(TOP (S (VP (VB Go))))",
        "( (S (VP (VB Go))) )",
        "(S (VP (VB Go)))",
        "# a comment :)\n(\n\u{a0}\u{a0}(S\n\t(VP (VB\n Go))))\n\n",
        "(S\n(VP\n(VB Go)))",
    ] {
        check(text, &[GO], &[]);
    }
    check(&format!("{GO} {GO}"), &[GO, GO], &[]);
    check("( (NP (NN Tea)) (. .) )", &["(ROOT (NP (NN Tea)) (. .))"], &[]);
}

#[test]
fn annotation_is_removed() {
    check(
        "( (S-IMP=2 (NP-SBJ-1 (-NONE- *PRO*)) (VP (VP (VB-1 Go)) (CODE <p>))) )",
        &[GO],
        &["1:58: note: the nodes CODE"],
    );
    check(
        "( (S (NP-SBJ *pro*) (C 0) (VP (VB Go))) (ID TEXT,.1))\n( (CODE <end>))",
        &[GO],
        &["1:42: note: the nodes CODE"],
    );
    let kept = "(ROOT (NP (-LRB- -LRB-) (CD 0) (SYM *) (NP (NP x))))";
    check(kept, &[kept], &[]);
}

#[test]
fn the_trees_after_a_malformed_one_are_read() {
    for (bad, message) in [
        ("(S (VP (VB Go))", "2:1: error: this tree is never closed"),
        ("(S (VP (VB Go)))) (. .))", "2:17: error: this “)” closes nothing"),
        ("(S (NP))", "2:7: error: this bracket has a label but no word"),
    ] {
        check(&format!("{GO}\n{bad}\n{GO}"), &[GO, GO], &[message]);
    }
    check(&format!("(ROOT (X y)\n{GO}\n(ROOT (X y)))"), &[GO], &["1:1: error", "3:13: error"]);
    check("", &[], &["1:1: error: there are no trees"]);
}

#[test]
fn text_around_a_tree_never_costs_it() {
    for (before, after) in [
        ("<S ID=1>\n", "\n</S>"),
        ("", " (p=0.25)"),
        ("", " (p = 0.25) and more :)"),
        ("Parse 1 (best):\n", "\n1) done (really"),
        ("-12.5\t", "\t0.25"),
        ("<s>", "</s>"),
    ] {
        let reading = read_treebank(&format!("{before}{GO}{after}\n").repeat(3));
        assert_eq!(reading.value.iter().flatten().map(ToString::to_string).collect::<Vec<_>>(), [GO; 3]);
        assert_eq!(
            reading.diagnostics.iter().filter(|each| each.message.starts_with("text outside")).count(),
            1,
            "{before}"
        );
        assert!(super::is_treebank(&format!("{before}{GO}{after}")), "{before}");
    }
    check(
        "<S ID=1>\n( (IP (NP (NN 猫)) (VP (VV 跑))) )\n</S>",
        &["(ROOT (IP (NP (NN 猫)) (VP (VV 跑))))"],
        &["1:1: note: text outside the trees, such as “<S”"],
    );
    check(
        &format!("1 {GO}\n2 (S (VP (VB Go))\n3 {GO}"),
        &[GO, GO],
        &["1:1: note: text outside", "2:3: error: this tree is never closed"],
    );
}

#[test]
fn dialects() {
    for text in [
        "[S [N owls] [V hoot]]",
        "\\Tree [.S [.N owls ] [.V hoot ] ]",
        r#"["S", ["N", "owls"], ["V", "h\u006fot"]]"#,
        "[\n [\n  \"S\",\n  [\"N\", \"owls\"],\n  [\"V\", \"hoot\"]\n ]\n]",
        "('S', ('N', 'owls'), ('V', 'hoot'))",
        "Tree('S', [Tree('N', ['owls']), Tree('V', ['hoot'])])",
        "(S (N##lem=owl|n=p## owls) (V##lem=hoot## hoot))",
        "(S (N owls owl) (V hoot hoot))",
        "[S [N [owls]] [V [hoot]]]",
        "\\begin{forest}\n[{S} [N [{owls}]] [V [hoot]]]\n\\end{forest}",
    ] {
        let skips = ["\\Tree", "##", "owl)"].iter().any(|skipped| text.contains(skipped));
        check(
            &format!("{text}\n{text}"),
            &["(ROOT (S (N owls) (V hoot)))"; 2],
            if skips { &["1:"] } else { &[] },
        );
        assert!(super::is_treebank(text), "{text}");
    }
    check("(S (nc gatos gato) (.))", &["(ROOT (S (nc gatos) (. .)))"], &["1:14: note: what follows a word"]);
    let tags = read_treebank("(S ($( -) ($( () (N a) ($( )))").into_result().unwrap();
    assert_eq!(
        tags[0].tagged_words().collect::<Vec<_>>(),
        [("$(", "-"), ("$(", "("), ("N", "a"), ("$(", ")")]
    );
}

#[test]
fn no_word_is_dropped_or_added_in_silence() {
    let untagged = |place| format!("1:{place}: warning: “");
    check(
        "[S [NP the heron] [VP stands still]]",
        &["(ROOT (S (NP (the the) (heron heron)) (VP (stands stands) (still still))))"],
        &[&untagged(8)],
    );
    check(
        "[S [X the thief] [Y stands still]]",
        &["(ROOT (S (X (the the) (thief thief)) (Y (stands stands) (still still))))"],
        &[&untagged(7)],
    );
    check(
        "(S (NP the grey heron) (VP waits))",
        &["(ROOT (S (NP (the the) (grey grey) (heron heron)) (VP waits)))"],
        &[&untagged(8)],
    );
    check("(S (N herons) and (N frogs))", &["(ROOT (S (N herons) (and and) (N frogs)))"], &[&untagged(15)]);
    check("(S and (N frogs))", &["(ROOT (S (and and) (N frogs)))"], &[&untagged(4)]);
    for comment in ["", " (COMMENT )"] {
        let text = format!("( (META (SOURCE a.1){comment}) (S (n herons (lemma heron)) (v wait)) )");
        check(&text, &["(ROOT (S (n herons) (v wait)))"], &["1:4: warning: a node “META”", "1:"]);
    }
    check("( (META (UH oh)) (. .))", &["(ROOT (META (UH oh)) (. .))"], &[]);
    check(
        "\\Tree [.NP [.PRP\\$ our ] [.NN heron ] ]",
        &["(ROOT (NP (PRP$ our) (NN heron)))"],
        &["1:1: note: text outside"],
    );
    for (space, code) in [('\u{a0}', "00A0"), ('\u{200a}', "200A")] {
        let note = format!("1:8: note: a space inside a word, such as U+{code}");
        check(&format!("(S (CD 10{space}000) (N owls))"), &["(ROOT (S (CD 10_000) (N owls)))"], &[&note]);
        check(&GO.replace(' ', &space.to_string()), &[GO], &[]);
    }
    check("(S (B ) (N owls))", &["(ROOT (S (N owls)))"], &["1:5: warning: “B” has no words"]);
    check(
        r#"["S", ["CD", "2"], 7, ["N", "owls"]]"#,
        &["(ROOT (S (CD 2) (N owls)))"],
        &["1:20: warning: “7” is not in quotation marks"],
    );
    check("[S [N owls] [V hoot]", &[], &["1:1: error: this tree is never closed; a “]” is missing"]);
}

#[test]
fn a_parser_may_write_its_failures_in_many_ways() {
    let parsed = |text: &str, sentences| {
        let parses = super::read_parses(&text.replace('T', GO), Some(sentences)).into_result().unwrap();
        parses.iter().map(|parse| if parse.1.is_some() { 'T' } else { '-' }).collect::<String>()
    };
    for (text, expected) in [
        ("T\n\n", "T-"),
        ("\nT\n\n\nT\n\n", "-T--T"),
        ("T\n\nT\n\n", "TT"),
        ("T\nno parse\nT", "T-T"),
        ("T\n(S (A a)\n\nT", "T--T"),
        ("(S (A a) (B b)\n(S (A a) (B b)))\n(S (A a) (B b))", "--T"),
    ] {
        assert_eq!(parsed(text, expected.len()), expected, "{text}");
    }
}

#[test]
fn nesting_is_limited() {
    let nested = |pairs: usize| format!("{}(T w){}", "(A (B ".repeat(pairs), "))".repeat(pairs));
    assert_eq!(read_treebank(&nested(500)).into_result().unwrap()[0].len(), 1003);
    check(&nested(100_000), &[], &["1:3005: error: the tree is over the limit of 1,000 levels"]);
}
