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
    check("( (S-IMP=2 (NP-SBJ-1 (-NONE- *PRO*)) (VP (VP (VB-1 Go)) (CODE <p>))) )", &[GO], &[]);
    check("( (S (NP-SBJ *pro*) (C 0) (VP (VB Go))) (ID TEXT,.1))\n( (CODE <end>))", &[GO], &[]);
    let kept = "(ROOT (NP (-LRB- -LRB-) (CD 0) (SYM *) (NP (NP x))))";
    check(kept, &[kept], &[]);
}

#[test]
fn the_trees_after_a_malformed_one_are_read() {
    for (bad, message) in [
        ("(S (VP (VB Go))", "2:1: error: this tree is never closed"),
        ("(S (VP (VB Go)))) (. .))", "2:17: error: this “)” closes nothing"),
        ("(S (NP the dog))", "2:12: error: expected “)” after the word"),
        ("(S (NP (DT the) dog))", "2:17: error: “dog” has no tag"),
        ("(S (NP))", "2:7: error: this bracket has a label but no word"),
    ] {
        check(&format!("{GO}\n{bad}\n{GO}"), &[GO, GO], &[message]);
    }
    check(&format!("(ROOT (X y)\n{GO}\n(ROOT (X y)))"), &[GO], &["1:1: error", "3:13: error"]);
    check("", &[], &["1:1: error: there are no trees"]);
}

#[test]
fn nesting_is_limited() {
    let nested = |pairs: usize| format!("{}(T w){}", "(A (B ".repeat(pairs), "))".repeat(pairs));
    assert_eq!(read_treebank(&nested(500)).into_result().unwrap()[0].len(), 1003);
    check(&nested(100_000), &[], &["1:3005: error: the tree is over the limit of 1,000 levels"]);
}
