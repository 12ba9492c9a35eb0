//! Grammars as courses lay them out: each is read rightly, or with a diagnostic.

use chartwalk::{Grammar, Input, Parser, Severity, Strategy};
use oorandom::Rand32;

/// A left side, its children, and its count. `owls hoot` has probability 0.25.
type Rule = (String, String, u32);

fn owls() -> Vec<Rule> {
    [("S", "N V", 4), ("N", "owls", 4), ("V", "hoot", 1), ("V", "fly", 3)]
        .map(|(lhs, rhs, count)| (lhs.into(), rhs.into(), count))
        .into()
}

/// Before a `⏎` stands the first line, and after a second the last. `$L` and `$R` are the sides, `$P` the probability,
/// `$%` the percentage, `$C` the count, `$E`, `$2` and `$T` its logarithms, and `$K` its cost.
const SUPPORTED: [&str; 55] = [
    "$L -> $R [$P]",
    "$L -> $R [$C]",
    "$L -> $R [$E]",
    "$L -> $R [p=$P]",
    "$L -> $R [$%%]",
    "$L -> $R # $P",
    "$L -> $R #$C",
    "$L -> $R # p = $P",
    "TOP ; 1.0⏎$L -> $R ; $P",
    "S⏎$L -> $R $P",
    "Start symbol: S⏎$L -> $R : $P",
    "$L->$R;$P",
    "$L → $R, $P",
    "$L -> $R ($P)",
    "$L -> $R {$P}",
    "$L -> $R <$P>",
    "$L -> $R // $P",
    "$L -> $R (prob: $P)",
    "$L -> $R\t$P # a remark",
    "$L -> $R $C",
    "$L -> $R $E",
    "$L -> $R $2",
    "$L -> $R # $T",
    "$L -> $R $K",
    "$L -> $R $%%",
    "$P $L->$R",
    "[$P] $L -> $R",
    "($P) $L -> $R",
    "$P: $L -> $R",
    "$C\t$L\t$R",
    "$E $L $R",
    "$C.0 0.1 $L --> $R",
    "$L\t$R\t$P",
    "$L $R $C",
    "$L $P $R",
    "lhs,rhs,prob⏎$L,$R,$P",
    "\"$L\",\"$R\",\"$P\"",
    "weight;left;right⏎$C;$L;$R",
    "$L, $R, $E",
    "$L ||| $R ||| $P",
    "| Left | Right | P |\n|---|---|---|⏎| $L | $R | $P |",
    "rule,prob⏎$L -> $R,$P",
    "My grammar, week 3\n```text⏎$L -> $R [$P]⏎```\nIt's done.",
    "A toy grammar\n=============⏎$L -> $R [$P]⏎\nThe end",
    "- `$L -> $R [$P]`",
    "Rules:⏎$P\t$L\t$R",
    "$C BINARYRULE $L $R",
    "$L ::= $R @ $P",
    "$L -> $R | $P",
    "$L -> $R p=$P",
    "$L -> $R - $P",
    "$P | $L -> $R",
    "$P $L => $R",
    "$L: $R $P",
    "\"$L -> $R\",$P",
];

const UNSUPPORTED: [&str; 16] = [
    "$L -> $P $R",
    "$L -> $R ^$P",
    "$L -> $R *$P*",
    "$L -> $R weight $P",
    "$L -> $R # about $P of them",
    "$L -> $R $P $C",
    "$L -$P-> $R",
    "P($L -> $R) = $P",
    "$L -> $R «$P»",
    "$L -> $R ! $C",
    "$L -> $R # seen $C times",
    "$L -> $R [[$P]]",
    "$C $P $L $R",
    "$L -> $R ($P",
    "$L -> $R $P;",
    "$C,$L,$R,$P",
];

fn written(rules: &[Rule], layout: &str) -> String {
    let parts: Vec<&str> = layout.split('⏎').collect();
    let (head, form, foot) = if let [form] = parts[..] {
        ("", form, "")
    } else {
        (parts[0], parts[1], parts.get(2).copied().unwrap_or(""))
    };
    let line = |(lhs, rhs, count): &Rule| {
        let p = f64::from(*count)
            / f64::from(rules.iter().filter(|rule| rule.0 == *lhs).map(|rule| rule.2).sum::<u32>());
        let numbers = [
            ("$P", p),
            ("$%", 100.0 * p),
            ("$E", p.ln()),
            ("$2", p.log2()),
            ("$T", p.log10()),
            ("$K", 0.0 - p.ln()),
        ];
        let line = numbers
            .iter()
            .fold(form.to_owned(), |line, (name, value)| line.replace(name, &format!("{value:.9}")));
        line.replace("$C", &count.to_string()).replace("$L", lhs).replace("$R", rhs) + "\n"
    };
    let text = format!("{head}\n{}{foot}", rules.iter().map(line).collect::<String>());
    if head.starts_with("TOP") {
        text.replace("\nS ", "\nTOP ").replace(" S ", " TOP ").replace(" S ", " TOP ")
    } else {
        text
    }
}

fn probability(grammar: &Grammar, sentence: &str) -> f64 {
    let sentence = grammar.sentence(sentence, Input::Words).ok();
    sentence
        .and_then(|sentence| Parser::new(&sentence, &Strategy::default()).finish().log_prob)
        .map_or(0.0, f64::exp)
}

#[track_caller]
fn check(text: &str, sentence: &str, expected: f64) {
    let grammar = Grammar::read(text).into_result().unwrap_or_else(|error| panic!("{error} in\n{text}"));
    let found = probability(&grammar, sentence);
    assert!(
        (found - expected).abs() <= 1e-6 * expected,
        "{found} and not {expected} for “{sentence}” in\n{text}"
    );
}

/// Every nonterminal has the word `a` or `b`, and up to three rules of up to three children.
fn random(seed: u64) -> Vec<Rule> {
    let (mut random, names) = (Rand32::new(seed), ["S", "NP", "V2", "a", "b", "it"]);
    let mut rules: Vec<Rule> = vec![("S".into(), "NP V2".into(), 2 + random.rand_range(0..9))];
    for (index, lhs) in names[..3].iter().enumerate() {
        rules.push(((*lhs).into(), names[3 + index % 2].into(), 1 + random.rand_range(0..9)));
        for _ in 0..random.rand_range(0..4) {
            let rhs: Vec<&str> =
                (0..random.rand_range(2..4)).map(|_| names[random.rand_range(0..6) as usize]).collect();
            rules.push(((*lhs).into(), rhs.join(" "), 1 + random.rand_range(0..9)));
        }
    }
    let mut seen = std::collections::HashSet::new();
    rules.retain(|rule| seen.insert((rule.0.clone(), rule.1.clone())));
    rules
}

const SENTENCES: [&str; 4] = ["a", "b a", "a b a", "b a a b"];

#[test]
fn every_layout_gives_the_same_scores() {
    for layout in SUPPORTED {
        check(&written(&owls(), layout), "owls hoot", 0.25);
    }
    for rules in (0..40).map(random) {
        let plain = crate::grammar(&written(&rules, SUPPORTED[0]));
        for (layout, sentence) in
            SUPPORTED.iter().flat_map(|layout| SENTENCES.map(|sentence| (layout, sentence)))
        {
            check(&written(&rules, layout), sentence, probability(&plain, sentence));
        }
    }
}

#[test]
fn a_weight_in_any_other_place_is_never_misread_in_silence() {
    for rules in (0..40).map(random).chain([owls()]) {
        let plain = crate::grammar(&written(&rules, SUPPORTED[0]));
        for text in UNSUPPORTED.map(|layout| written(&rules, layout)) {
            let reading = Grammar::read(&text);
            let is_same = reading.value.is_some_and(|read| {
                read.summary() == plain.summary()
                    && SENTENCES
                        .iter()
                        .chain(&["owls hoot"])
                        .all(|each| (probability(&read, each) - probability(&plain, each)).abs() < 1e-9)
            });
            let is_about_weights = |each: &chartwalk::Diagnostic| {
                each.severity == Severity::Error
                    || (each.severity == Severity::Warning && each.message.contains("weight"))
            };
            assert!(is_same || reading.diagnostics.iter().any(is_about_weights), "{text}");
        }
    }
}

#[test]
fn files_from_courses() {
    check(
        "4 NONTERMINAL V\n1 UNARYRULE V hoot\n3 UNARYRULE V fly\n4 NONTERMINAL S\n4 BINARYRULE S N V\n4 UNARYRULE N owls",
        "owls hoot",
        0.25,
    );
    check(
        "TOP ; 1.0\nV -> hoot ; 0.25\nV -> fly ; 0.75\nN -> owls ; 1.0\nTOP -> N V ; 1.0",
        "owls hoot",
        0.25,
    );
    check(
        "Grammar\nS -> N V .\nLexicon\n. -> .\nN -> owls\nV -> hoot # 0.25\nV -> fly # 0.75",
        "owls hoot .",
        0.25,
    );
    check("S;N V;1,0\nN;owls;1,0\nV;hoot;0,25\nV;\";\";0,75", "owls ;", 0.75);
    check("S -> N V 1\nN -> owls 1\nV -> hoot 1/4 | fly 3/4", "owls hoot", 0.25);
    check("S -> NP V\nNP -> we\nV -> 'll | 've", "we 'll", 0.5);
    check("S -> NP V\nNP -> 'it'\nV -> 's | o'clock", "it o'clock", 0.5);
    check("S -> 'tis X\nX -> '90s | dogs'", "'tis '90s", 0.5);
    check("S -> aSb | ab", "a a b b", 0.25);
    check("S -> XY | YX\nX -> a\nY -> b", "a b", 0.5);
    check("S → 0S1 | 01", "0 0 1 1", 0.25);
    check("E -> E+T | T\nT -> (E) | id", "id + id", 0.0625);
    check("S -> Sam | Sue", "Sam", 0.5);
}

#[test]
fn words_that_are_numbers_stay_words() {
    check("S -> 0 S 1 | 0 1", "0 0 1 1", 0.25);
    check("S -> N N\nN -> 0.25 | 0.75", "0.25 0.75", 0.25);
    check("S -> D D\nD -> 1\nD -> 2\nD -> 3\nD -> 4", "1 2", 0.0625);
    check("S -> room 101 | room 102", "room 102", 0.5);
    check("S -> pay 0.5 [0.25] | 2 [0.75]", "pay 0.5", 0.25);
    check("1\tS\tD D\n0.5\tD\t1\n0.5\tD\t2.5", "1 2.5", 0.25);
    check("S -> N V # 1\nN -> owls # 2\nV -> hoot # 3\nV -> fly # 4", "owls hoot", 0.5);
}

#[test]
fn a_known_format_gets_one_message_that_names_it() {
    for (text, name) in [
        ("s --> np, vp.\nnp --> [owls].\nvp --> [hoot].", "Prolog"),
        ("np --> [owls].", "Prolog"),
        ("% start S\nS -> N[NUM=?n] V[NUM=?n]\nN[NUM=pl] -> 'owls'", "features"),
        ("ROOT_0 -> ROOT_0 1.0\nS_0 -> NP_1 VP_0 0.25", "Berkeley"),
        ("NN owl [0.25, 1.0E-5]\nVB hoot [0.5, 0.1]", "Berkeley"),
        ("format=Berkeley start=ROOT_0\nS_0 -> N_0 V_0 -0.1\n===== LEXICON =====\nN_0 -> owls -1.3", "BUBS"),
        ("%token A\n%%\ns : A ;", "Yacc"),
    ] {
        let said = Grammar::read(text).diagnostics;
        assert!(
            said.len() == 1 && said[0].severity == Severity::Error && said[0].message.contains(name),
            "{said:?}"
        );
    }
}

#[test]
fn real_words_are_no_typos_and_a_damaged_rule_is_no_title() {
    let said = Grammar::read("S -> IN NNP NN [1]\nIN -> In [1]\nNNP -> CNN [.5] | GNP [.5]\nNN -> news [1]")
        .diagnostics;
    assert!(said.iter().all(|each| each.severity == Severity::Note), "{said:?}");
    for first in ["S NP VP", "S = NP VP [1.0]", "S ; 0.5"] {
        assert!(
            Grammar::read(&format!("{first}\nS -> NP\nNP -> we\nVP -> win")).into_result().is_err(),
            "{first}"
        );
    }
}

#[test]
fn a_very_long_line_is_read() {
    for filler in [",", " ", "=", "x|"] {
        assert!(Grammar::read(&format!("S -> a{}b ; 1 # 1", filler.repeat(100_000))).value.is_some());
    }
}

#[test]
fn thousands_of_faults_get_the_first_few_and_a_count() {
    let said =
        Grammar::read(&format!("S -> 'a' [1]\n{}", "S -> 'b' [x]\nS -> 'c [1]\n".repeat(3_000))).diagnostics;
    assert_eq!(said.len(), 12);
    assert!(said[10].message.ends_with("(and 2,994 more of this kind)"), "{said:?}");
}
