use super::{Pcfg, mend};
use crate::text::Remedy;

/// Checks the rules that `text` gives, and the start of each diagnostic.
#[track_caller]
fn check(text: &str, rules: &str, diagnostics: &[&str]) {
    let reading = Pcfg::read(text);
    let shown = reading.value.iter().flat_map(|pcfg| {
        pcfg.rules.iter().map(|rule| {
            let name = |&symbol| match pcfg.symbols.name(symbol) {
                name if pcfg.symbols.is_terminal(symbol) => format!("<{name}>"),
                name => name.to_owned(),
            };
            let rhs: Vec<String> = rule.rhs.iter().map(name).collect();
            format!("{} {} {}", name(&rule.lhs), rhs.join(" "), (rule.probability * 1e5).round() / 1e5)
        })
    });
    assert_eq!(shown.collect::<Vec<_>>().join("; "), rules);
    let said: Vec<String> = reading.diagnostics.iter().map(ToString::to_string).collect();
    assert_eq!(said.len(), diagnostics.len(), "{said:#?}");
    for (said, expected) in said.iter().zip(diagnostics) {
        assert!(said.starts_with(expected), "{said}");
    }
}

#[test]
fn arrows() {
    for arrow in ["->", " → ", " --> ", " ::= ", " => ", " \u{f0e0} "] {
        check(&format!("S{arrow}A [1.0]\nA{arrow}'a'[1]"), "S A 1; A <a> 1", &[]);
    }
}

#[test]
fn comments_and_continued_lines_lose_no_rule() {
    for text in [
        "# intro\nS -> 'a' [.5] # first\n\n  | '#' [.5]",
        "S -> 'a' [.5] \\\n | '#' \\\n [.5] \\",
        "S -> 'a' [.5] |\n '#' [.5]",
        "S -> 'a' [.5] \\\nS -> '#' [.5]",
    ] {
        check(text, "S <a> 0.5; S <#> 0.5", &[]);
    }
}

#[test]
fn numbers() {
    let text = "S -> 'a' [1e-05] | 'b' [ .5 ] | 'c' [0,1666] | 'd' [1/3]";
    check(text, "S <a> 0.00001; S <b> 0.5; S <c> 0.1666; S <d> 0.33333", &[]);
    check("S -> 'a' [-0.5]", "", &["1:10: error: the weight “-0.5” is negative"]);
    check("S -> 'a' [NaN]", "", &["1:10: error: the weight “NaN” is not a number"]);
    check("S -> 'a' [1/0]", "", &["1:10: error: the weight “1/0” is too large"]);
    check("S -> 'a' [1,250]", "", &["1:10: error: the weight “1,250” is ambiguous"]);
}

#[test]
fn weights_that_do_not_add_up() {
    check(
        "S -> 'a' [.33] | 'b' [.33]",
        "S <a> 0.33; S <b> 0.33",
        &["1:1: warning: the weights of S sum to 0.66"],
    );
    check("S -> 'a' | 'b'", "S <a> 0.5; S <b> 0.5", &["1:1: note: the grammar has no weights"]);
    check("S -> 'a' [.6] | 'b' | 'c'", "S <a> 0.6; S <b> 0.2; S <c> 0.2", &["1:17: warning: some rules"]);
    check("S -> 'a' [1] | 'b'", "S <a> 1", &["1:16: error: this rule has no weight"]);
    check(
        "S -> 'a' [3] | 'b' [1]",
        "S <a> 0.75; S <b> 0.25",
        &["1:1: warning: the weights are read as odds or counts"],
    );
    check("S -> 'a' [1.5] | 'b' [.5]", "S <a> 0.75; S <b> 0.25", &["1:1: warning: S has a weight above 1"]);
    check("S -> 'a' [.5] | 'a' [.5]", "S <a> 1", &["1:17: warning: this rule for S is there twice"]);
    check("S -> 'a' [1] | 'b' [0]", "S <a> 1", &["1:16: warning: a rule of weight 0"]);
}

#[test]
fn names_and_terminals() {
    for name in ["PRP$", "-LRB-", ",", "NP^S", "S/NP", "VP|<NP-PP>", "NP|<NN--RRB->", "Präp", "名詞", "N'"]
    {
        check(&format!("S -> {name} [1]\n{name} -> 'a' [1]"), &format!("S {name} 1; {name} <a> 1"), &[]);
    }
    for terminal in [r"'it\'s'", "\"it's\"", "“it's”"] {
        check(&format!("S -> {terminal} [1]"), "S <it's> 1", &[]);
    }
    check(r"S -> '\' 'S' ‘it’s’ [1]", r"S <\> <S> <it’s> 1", &[]);
    check(
        "NP -> the NPP [1]",
        "NP <the> <NPP> 1",
        &["1:7: note: “the” has no quotes", "1:11: warning: “NPP”"],
    );
    check("S -> 'New York' [1]", "S <New York> 1", &["1:6: warning: “New York” holds a space"]);
}

#[test]
fn start_symbols() {
    let rules = "N -> 'a' [1]\nS -> N N [1]";
    check(rules, "N <a> 1; S N N 1", &["2:1: warning: S cannot be reached from the start symbol N"]);
    for first in ["%start S", "% start S", "Grammar with 2 productions (start state = S)"] {
        check(&format!("{first}\n{rules}"), "N <a> 1; S N N 1", &[]);
    }
    check("%start X\nS -> 'a' [1]", "", &["1:8: error: the start symbol “X” has no rule"]);
    check("S -> S S [1]", "S S S 1", &["1:1: warning: S never leads to words"]);
}

#[test]
fn empty_rules() {
    for empty in ["", "ε", "ϵ"] {
        check(&format!("S -> 'b' [.5] | {empty} [.5]"), "S <b> 0.5; S  0.5", &[]);
    }
    check("S -> 'b' [.5] | '' [.5]", "S <b> 0.5; S  0.5", &["1:17: warning: these quotes hold nothing"]);
    check(
        "S -> 'b' |\n%start S",
        "S <b> 0.5; S  0.5",
        &["1:1: note: the grammar has no weights", "1:10: note: nothing follows"],
    );
    check(
        "S -> S S [1] | [1] | 'a' [0.1]",
        "S S S 1; S  1; S <a> 0.1",
        &["1:1: warning: the weights", "1:1: warning: rules with one child or"],
    );
    let doubling: String =
        (0..60).map(|n| format!("A{n} -> A{0} A{0} [1]\n", n + 1)).collect::<Vec<_>>().concat();
    check(
        &format!("{doubling}A60 -> [1]"),
        "",
        &["1:1: error: the tree of an empty A0 is over the limit of 1,000 nodes"],
    );
}

#[test]
fn rules_as_slides_handouts_and_programs_have_them() {
    let rules = "S A <b> 1; A <a> 0.3; A <c> 0.7";
    for (text, note) in [
        ("S → A 'b' 1.0\nA → 'a' 0.3 ∣ 'c' (0,7)", "the number at the end"),
        ("1. S -> A 'b' [1]\n2. A -> 'a' [.3]\n3. A -> 'c' [.7]", "the numbers of the rules"),
        (
            "import nltk\ng = nltk.PCFG.fromstring(\"\"\"S -> A 'b' [1]\nA -> 'a' [.3] | 'c' [.7]\"\"\")",
            "the Python",
        ),
        (
            ">>> g = PCFG.fromstring('''\n... S -> A 'b' [1]\n... A -> 'a' [.3] | 'c' [.7]\n... ''')",
            "the Python",
        ),
    ] {
        check(text, rules, &[&format!("1:1: note: {note}")]);
    }
    check("1.0 S -> A 'b'\n0.3 A -> \"a\"\n0.7 A -> 'c'", rules, &[]);
    check("S -> 'fromstring(\"\"\"' [1]", "S <fromstring(\"\"\"> 1", &[]);
    check("%start =>\n=> -> 'a' [1]", "=> <a> 1", &[]);
    check(
        "D -> 0 | 1",
        "D <0> 0.5; D <1> 0.5",
        &["1:1: note: the grammar", "1:6: note: “0”", "1:10: note: “1”"],
    );
    check("E -> 'p' => 'q' [1]", "E <p> <=>> <q> 1", &["1:10: warning: “=>”"]);
}

#[test]
fn other_notations_are_named_and_sound_grammars_get_no_harmful_fix() {
    for word in ["λ", "(Det)", "Adj*", "dog,", "x;", "<a>+<b>", "//"] {
        check(
            &format!("S -> {word} [1]"),
            &format!("S <{word}> 1"),
            &[&format!("1:6: warning: “{word}” is read as a word;")],
        );
    }
    check("1\tS\ta | b", "S <a> <|> <b> 1", &["1:7: warning: “|” is read as a word"]);
    let said = Pcfg::read("S -> NP [1]\nNP -> 'a' N PP [1]\nAdj -> 'big' [1]").diagnostics;
    assert_eq!(
        said.iter().map(|each| (each.line, each.remedy.is_some())).collect::<Vec<_>>(),
        [(2, false), (2, false), (3, false)]
    );
}

#[test]
fn the_format_with_tabs() {
    let rules = "S NP <ran> 1; ROOT S <.> 1; NP <she> 0.5; NP <#> 0.25; NP  0.25";
    check("# intro\n1\tS\tNP ran # why\n1\tROOT\tS .\n\n0.5\tNP\tshe\n1/4\tNP\t#\n.25\tNP\t", rules, &[]);
    check(
        "1 S NP ran\n1 ROOT -> S .\n2 NP she\n1 NP #\n1 NP ε",
        rules,
        &["1:3: note: the weights are read as odds"],
    );
    check(
        "1\tS\tNPP\nx\tS\ta\n1",
        "S <NPP> 1",
        &["2:1: error: the weight “x”", "3:1: error: a rule is a weight"],
    );
    check("1\tNP\tNPP", "NP <NPP> 1", &["1:6: warning: “NPP” has no rule"]);
    check("1 -> 'a' [1]", "1 <a> 1", &[]);
}

/// Applies the remedy of the first diagnostic that has one, after which there must be no such diagnostic.
#[track_caller]
fn check_remedy(text: &str, mended: &str) {
    let remedy = |text| Pcfg::read(text).diagnostics.into_iter().find_map(|diagnostic| diagnostic.remedy);
    assert_eq!(mend(text, &remedy(text).unwrap()), mended);
    assert_eq!(remedy(mended), None);
}

#[test]
fn remedies_change_only_what_they_must() {
    check_remedy(
        "S -> 'é' [.33] | 'b' [ 1/3 ] # why\n  | [.33]",
        "S -> 'é' [0.33221] | 'b' [0.33557] # why\n  | [0.33221]",
    );
    check_remedy("S -> 'a' [.5] | 'b'|'c'", "S -> 'a' [0.5] | 'b' [0.25]|'c' [0.25]");
    check_remedy("0.25\tS\ta\n0.5\tS\tb\n", "0.33333\tS\ta\n0.66667\tS\tb\n");
    check_remedy("% start N\nN -> 'a' [1]\nS -> N N [1]", "%start S\nN -> 'a' [1]\nS -> N N [1]");
    check_remedy("NP -> NPP 'NPP' NPP [.5] | 'a' [.5]", "NP -> NP 'NPP' NP [.5] | 'a' [.5]");
    check_remedy("S → 'a' 0.2 | 'b' (0.2)", "S → 'a' 0.5 | 'b' (0.5)");
    let add = |text| mend(text, &Remedy::AddWord { word: "it's".into(), class: "S".into() });
    assert_eq!(add("S -> 'a' [.75] | 'b' [.25]\n"), "S -> 'a' [0.6] | 'b' [0.2]\nS -> \"it's\" [0.2]\n");
    assert_eq!(add("S -> 'a'"), "S -> 'a'\nS -> \"it's\"\n");
    assert_eq!(add("```\nS -> a ; 3\n```"), "```\nS -> a ; 3\nS -> \"it's\" ; 3\n```\n");
    assert_eq!(add("S,a,-1\nS,b,-1"), "S,a,-1.585\nS,b,-1.585\nS,it's,-1.585\n");
    assert_eq!(add("1\tS\ta"), "0.5\tS\ta\n0.5\tS\tit's\n");
}

#[test]
fn an_export_keeps_awkward_names_apart() {
    check(&Pcfg::read("a\\ -> 'b' [1]").value.unwrap().to_nltk(""), "a__0 <b> 1", &[]);
    check(&Pcfg::read("1 S a'[\"|\\x27").value.unwrap().to_nltk(""), "S <a'[\"|\\x27> 1", &[]);
    check(
        &Pcfg::read("S -> “a | b” [1]").value.unwrap().to_nltk(""),
        "S <a | b> 1",
        &["2:6: warning: “a | b” holds a space"],
    );
    let text = "1\tROOT\t, '' a|b %x it's\"\n1\t,\t,x\n1\t''\t'\n0.3\ta|b\t\\\n1\t%x\t";
    let exported = Pcfg::read(text).value.unwrap().to_nltk("By\nsomeone");
    assert!(
        exported.starts_with("# By\n# someone\n# NLTK allows") && exported.contains("divided by 0.3"),
        "{exported}"
    );
    assert!(exported.contains("#   a_b_3 stands for a|b\n"));
    check(
        &exported,
        "ROOT __1 ___2 a_b_3 _x_4 <it's\"> 1; __1 <,x> 1; ___2 <'> 1; a_b_3 <\\> 1; _x_4  1",
        &[],
    );
}

#[test]
fn a_bad_line_does_not_hide_the_others() {
    check(
        "S -> 'a' [1]\nA 'b'\nB -> 'c\nC -> 'c' [1\nD -> 'd' [.5] 'e' [.5]",
        "S <a> 1",
        &[
            "2:3: error: expected an arrow",
            "3:6: error: the quotation mark",
            "4:10: error: this “[” has no",
            "5:19: error: a second weight",
        ],
    );
    check("# nothing", "", &["1:1: error: the grammar has no rules"]);
}

const OWLS: &str = "S N V 1; N <owls> 1; V <hoot> 0.25; V <fly> 0.75";
const WORDS: &str = "N -> 'owls' [1]\nV -> 'hoot' [.25] | 'fly' [.75]";

#[test]
fn one_slip_gets_one_message_that_names_it() {
    check(
        &format!("S -> N V [1] main rule\n{WORDS}"),
        OWLS,
        &["1:14: warning: the text after the weight, from “main” on"],
    );
    for (first, said) in [
        ("S->N,V [1]", "1:4: error: “N,V” has a comma"),
        ("S -> N, V [1]", "1:6: error: “N,” has a comma"),
        ("S -> 'the' N+V [1]", "1:12: warning: “N+V” is read as one word"),
        ("S -> N V [1\nROOT -> S [1]", "1:10: error: this “[” has no “]”"),
        ("S -> N V [.5 | V [.5]\n | N [.1]", "1:10: error: this “[” has no “]”"),
        (
            "S -> N V [.5] | 'cats [.25] | 'dogs' [.25]",
            "1:17: error: the quotation mark before “cats” is never closed",
        ),
        (
            "S -> N V [.5] | cats' [.5]",
            "1:17: warning: “cats'” has no rule, so it is read as a word; is its opening",
        ),
    ] {
        let found = Pcfg::read(&format!("{first}\n{WORDS}")).diagnostics;
        assert!(found.len() == 1 && found[0].to_string().starts_with(said), "{first}: {found:#?}");
    }
    check("N -> 'cats [0.5] | 'dogs' [0.5]", "", &["1:6: error: the quotation mark before “cats”"]);
    for (text, said) in [
        (
            "S => N V (1.0)\nN => owls (0.5\nN => mice (0.5)\nV => hoot (1.0)",
            "2:11: error: this “(” has no “)”",
        ),
        ("S -> N V [1]\nword,tag,prob\nowls,N,1\nhoot,V,x", "4:8: error: the weight “x” is not a number"),
        ("lhs,rhs,prob\nS,N V,1\nN,owls,0.5\n,mice,0.5\nV,hoot,1", "4:1: error: this row has no left side"),
        (
            "Mother tongue,Parts,p,Notes\nS,N V,1,main\nN,owls,1,\nV,hoot,1,",
            "2:1: warning: “S,N V,1,main” is skipped",
        ),
    ] {
        let found = Pcfg::read(text).diagnostics;
        assert!(found.iter().any(|each| each.to_string().starts_with(said)), "{text}: {found:#?}");
    }
    let said = Pcfg::read("N -> owls | 25\nN -> mice | 75").diagnostics;
    assert!(
        said.iter().any(|each| each.to_string().starts_with("1:13: warning: “25” is read as a word")),
        "{said:#?}"
    );
}

/// Checks the rules of a text that reads without a warning.
#[track_caller]
fn check_calm(text: &str, rules: &str) {
    let said = Pcfg::read(text).diagnostics;
    assert!(said.iter().all(|each| each.severity == crate::Severity::Note), "{said:#?}");
    check(text, rules, &vec![""; said.len()]);
}

#[test]
fn a_lexicon_may_lack_the_arrows_that_its_rules_have() {
    check_calm("start_symbol S\nS->N V->1.0\nN->owls->1\nV->hoot->0.25\nV->fly->0.75", OWLS);
    for (rule, lexicon) in [
        ("S -> N V [1]", "N owls 1\nV hoot 0.25\nV fly 0.75"),
        ("S -> N V 1.0\n\nLexicon:", "N\towls\t1\nV\thoot\t0.25\nV\tfly\t0.75"),
        ("S -> N V [1]", "word,tag,prob\nowls,N,1\nhoot,V,.25\nfly,V,.75"),
        ("lhs,rhs,prob\nS,N V,1", "word,tag,prob\nowls,N,1\nhoot,V,.25\nfly,V,.75"),
        ("S —> N V [1]", "N –> 'owls' [1]\nV hoot .25\nV fly .75"),
        ("S -> N V [1]\nN -> 'owls' [1]", "0.25 V hoot\n0.75 V fly"),
        ("S -> N V [1]\nN -> 'owls' [1]\nV -> 'hoot' [.25]", "V 'fly' [.75]"),
    ] {
        check_calm(&format!("{rule}\n{lexicon}"), OWLS);
    }
    check_calm("S -> N V\nN\towls\nV\thoot\nV\tfly", "S N V 1; N <owls> 1; V <hoot> 0.5; V <fly> 0.5");
    let longer = "S -> N V [.5] | V [.5]\nN owls 1\nV hoot .25\nV fly .75";
    check_calm(longer, &OWLS.replace("S N V 1", "S N V 0.5; S V 0.5"));
    assert_eq!(super::main_part(&["N owls 1\nV hoot 1", "S -> N V [1]"]), Some(1));
    assert_eq!(super::main_part(&["S -> N V [1]\nN -> 'owls' [1]", "S -> V [1]\nV -> 'hoot' [1]"]), None);
}

#[test]
fn a_header_decides_the_columns() {
    for text in [
        "Category,Expansion,Probability,Notes\nS,N V,1,main\nN,owls,1,\nV,hoot,.25,\nV,fly,.75,",
        "prob,rhs,lhs\n1,N V,S\n1,owls,N\n.25,hoot,V\n.75,fly,V",
        "Week 3\nNotes\tLeft side\tRight side\tCount\nthe 1st\tS\tN V\t9\n\tN\towls\t9\nrare\tV\thoot\t1\n\tV\tfly\t3",
        "id;lhs;rhs1;rhs2;p\n1;S;N;V;1\n2;N;'owls';;1\n3;V;hoot;;0,25\n4;V;fly;;0,75",
        "| P | Rule |\n|---|---|\n| 1 | S -> N V |\n| 1 | N -> owls |\n| .25 | V -> hoot |\n| .75 | V -> fly |",
        "lhs,rhs,prob,note\nS,N V,1,\"two\nlines, 0.5\"\nN,owls,1\nV,hoot,.25,\nV,fly,.75,",
    ] {
        check_calm(text, OWLS);
    }
    check_calm("lhs,rhs\nS,a\nS,b", "S <a> 0.5; S <b> 0.5");
    let gap = "lhs,rhs,prob\nS,N V,1\nN,owls,1\nV,hoot,.25\nV,fly,";
    check(gap, OWLS, &["5:1: warning: some rules for V have no weight"]);
    check_remedy(gap, &gap.replace(",.25", ",0.25").replace("fly,", "fly,0.75"));
    check("rhs,lhs,prob\na,S,1\nb,S,x", "S <a> 1", &["3:5: error: the weight “x” is not a number"]);
    check("lhs,rhs,prob\nS,a,NaN\nN,b,1", "N <b> 1", &["2:5: error: the weight “NaN”"]);
    check("lhs,rhs,chance\nS,a,1", "S <a> 1", &["1:9: warning: the column “chance” is skipped", "2:1: note"]);
    assert_eq!(
        mend("rhs,lhs\na,S", &Remedy::AddWord { word: "b".into(), class: "S".into() }),
        "rhs,lhs\na,S\nb,S\n"
    );
}

#[test]
fn a_cycle_without_a_usable_sum_is_named() {
    check(
        "S -> S [.995] | 'a' [.005]",
        "S S 0.995; S <a> 0.005",
        &["1:1: warning: one-child rules form a cycle at or above S"],
    );
    check("S -> S [.98] | 'a' [.02]", "S S 0.98; S <a> 0.02", &[]);
}

#[test]
fn too_many_rules_are_refused() {
    check(&"S -> 'a' | 'b'\n".repeat(100_001), "", &["100001:1: error: the grammar is over the limit"]);
}
