//! The `chartwalk` command.
#![cfg(feature = "cli")]

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::time::Duration;

use serde_json::{Value, json};

struct Output {
    code: i32,
    out: String,
    err: String,
}

fn run(arguments: &[&str], input: impl Into<Vec<u8>>) -> Output {
    let output =
        assert_cmd::cargo::cargo_bin_cmd!("chartwalk").args(arguments).write_stdin(input).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Output { code: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

impl Output {
    fn json(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

#[test]
fn english_is_tokenised_tagged_and_parsed() {
    let output = run(&["parse", "-g", "english", "Don’t go (yet), Dr. Lee!"], "");
    assert_eq!((output.code, &*output.err), (0, ""));
    for part in ["(VBP Do) (RB n't)", "(-LRB- -LRB-)", "(-RRB- -RRB-)", "(NNP Dr.) (NNP Lee)", "(. !)"] {
        assert!(output.out.contains(part), "{}", output.out);
    }
}

#[test]
fn audit_judges_a_table_over_many_sentences_and_names_a_bad_line() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.csv");
    let audit = |table: &str| {
        fs::write(&path, table).unwrap();
        let options =
            ["-g", "fruit-flies", "-s", "formula:inside + table", "--table", path.to_str().unwrap()];
        run(&[&["audit", "--format", "json"], &options[..]].concat(), "fruit flies like a banana\nwe eat\n")
    };
    let good = &audit("label,words_after,estimate\nVP,0,0\nVP,,-99").json()[0];
    assert_eq!(
        (&good["sentences"], &good["admissible"], &good["best_parses"]),
        (&json!(2), &json!(true), &json!(2))
    );
    assert!(good["pops"].as_u64() < good["baselines"][0]["pops"].as_u64());
    let bad = &audit("label,start,estimate\nV,2,-20").json()[0];
    assert_eq!((&bad["admissible"], &bad["best_parses"]), (&json!(false), &json!(1)));
    assert_eq!(bad["counterexample"]["admissible"]["item"]["label"], "V");
    let broken = audit("label,estimate\nV,low");
    assert!(
        broken.code == 1 && broken.err.contains("mine.csv:2:1: error: the estimate must be a number"),
        "{}",
        broken.err
    );
    assert_eq!(run(&["parse", "-g", "fruit-flies", "-s", "formula:table", "we eat"], "").code, 2);
    assert_eq!(run(&["audit", "-g", "fruit-flies", "-s", "beam", "we eat"], "").code, 2);
}

#[test]
#[cfg(unix)]
fn a_model_is_replaced_whole_or_not_at_all_and_a_bad_output_is_found_first() {
    let folder = tempfile::tempdir().unwrap();
    let model = folder.path().join("model.json");
    fs::write(&model, "the old model").unwrap();
    // A limit on the size of a file fails a write as a full disk does.
    let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" train static/corpora/pizza.mrg -o \"$1\"";
    let full = Command::new("sh")
        .args(["-c", script, env!("CARGO_BIN_EXE_chartwalk")])
        .arg(&model)
        .output()
        .unwrap();
    assert!(!full.status.success() && String::from_utf8(full.stderr).unwrap().contains("cannot write"));
    assert_eq!(
        (fs::read_to_string(&model).unwrap(), fs::read_dir(folder.path()).unwrap().count()),
        ("the old model".into(), 1)
    );
    for command in ["train", "induce"] {
        let output = run(
            &[command, "no-such-treebank", "-o", folder.path().join("no/such/folder").to_str().unwrap()],
            "",
        );
        assert!(output.code == 1 && output.err.contains("cannot write"), "{}", output.err);
    }
}

#[test]
fn the_free_experiment_takes_plain_sentences() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plain.txt");
    fs::write(&path, "fruit flies like a banana\n\nwe eat\n").unwrap();
    let output = run(
        &[
            "experiment",
            "free",
            "-g",
            "fruit-flies",
            "-s",
            "fom:boundary-trigram",
            "--test",
            path.to_str().unwrap(),
        ],
        "",
    );
    assert!(
        output.out.contains("50% of the parses are the most probable") && !output.out.contains("F1"),
        "{}{}",
        output.out,
        output.err
    );
}

#[test]
fn json_has_every_field_and_one_result_a_line_in_order() {
    let input = "she saw the man\r\n\r\nthe with\r\nshe saw\r\n".repeat(50);
    let output = run(&["parse", "-g", "attachment", "-s", "cky", "--format", "json", "--jobs", "2"], input);
    let results = output.json();
    assert_eq!((output.code, results.len()), (0, 150));
    for three in results.chunks(3) {
        assert_eq!(three[0]["tree"], "(S (NP she) (VP (V saw) (NP (Det the) (N man))))");
        assert_eq!(
            [&three[1]["status"], &three[1]["tree"], &three[1]["log_prob"]],
            [&json!("no-parse"), &json!(null), &json!(null)]
        );
        assert!((three[2]["log_prob"].as_f64().unwrap().exp() - 0.25 * 0.1 * 0.7).abs() < 1e-12);
        // Two words, NP, V, N, VP and S.
        assert_eq!(
            [&three[2]["status"], &three[2]["exact"], &three[2]["pops"]],
            [&json!("parsed"), &json!(true), &json!(7)]
        );
        assert!(["pushes", "events", "micros"].iter().all(|field| three[2][field].is_u64()));
    }
    assert!(
        output.err.contains("stdin:3: note: No parse: the agenda emptied")
            && output.err.contains("(Det the) (P with)")
    );
}

#[test]
fn every_kind_of_input_gives_the_same_score() {
    let inputs = [
        ("words", "We win."),
        ("tags", "PRP VBP ."),
        ("tagged", "We/PRP win/VBP ./."),
        ("trees", "(X (PRP We)\n (VBP win) (. .))"),
    ];
    let results = inputs.map(|(kind, text)| {
        run(&["parse", "-g", "english", "--format", "json", "--input", kind], text).json().remove(0)
    });
    assert!(
        results[0]["log_prob"].is_f64()
            && results.iter().all(|result| result["log_prob"] == results[0]["log_prob"])
    );
    assert_eq!(results[1]["tree"], "(ROOT (S (NP PRP) (VP VBP) .))");
    assert!(results[0]["events"].as_u64() > results[2]["events"].as_u64(), "the tagger's events count");
}

#[test]
fn a_bad_line_is_reported_and_the_others_are_parsed() {
    let output = run(
        &["parse", "-g", "attachment", "--format", "json"],
        format!("she flew\n{}\nshe saw", "she ".repeat(251)),
    );
    let statuses: Vec<Value> = output.json().iter().map(|result| result["status"].clone()).collect();
    assert_eq!((output.code, statuses), (1, vec![json!("no-parse"), json!("limit"), json!("parsed")]));
    assert!(output.err.contains("stdin:1: error: The grammar has no word “flew”"), "{}", output.err);
}

#[test]
fn bad_input_is_status_1_and_bad_usage_is_status_2() {
    for (arguments, code, message) in [
        (&["parse", "-g", "missing.pcfg", "a"][..], 1, "there is no file “missing.pcfg”"),
        (
            &["parse", "-g", "tests/fixtures/tiny.mrg", "a"],
            1,
            "tests/fixtures/tiny.mrg:1:1: error: this is a treebank",
        ),
        (&["parse", "-g", "attachment", ""], 1, "The sentence is empty"),
        (&["trace", "-g", "attachment", "dog"], 1, "no word “dog”"),
        (&["train", "missing.mrg", "-o", "target/never.json"], 1, "cannot read missing.mrg"),
        (&["parse", "-g", "attachment", "-s", "astar:nope", "she"], 2, "there is no estimate “nope”"),
        (&["parse", "-g", "attachment", "--jobs", "0", "she"], 2, "--jobs"),
        (&["parse"], 2, "--grammar"),
    ] {
        let output = run(arguments, "");
        assert!(
            output.code == code && output.err.contains(message),
            "{arguments:?}: {} {}",
            output.code,
            output.err
        );
    }
}

#[test]
fn trace_prints_each_pop() {
    let arguments =
        ["-g", "attachment", "-s", "astar:sx", "--format", "json", "she saw the man with a telescope"];
    let pops = run(&[&["trace"], &arguments[..]].concat(), "").json();
    let result = run(&[&["parse"], &arguments[..]].concat(), "").json().remove(0);
    let last = pops.last().unwrap();
    assert_eq!(
        [&last["step"], &last["inside"], &last["label"], &last["end"]],
        [&result["pops"], &result["log_prob"], &json!("S"), &json!(7)]
    );
    let text = run(&["trace", "-g", "coordination", "dogs and cats sleep"], "").out;
    assert!(text.contains("0-2  NP → … • NP") && text.ends_with("(VP (V sleep)))\n"), "{text}");
}

#[test]
fn train_writes_a_model_that_parse_reads() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let (bad, model) = (path("bad.mrg"), path("model.json"));
    assert_eq!(run(&["train", "tests/fixtures/tiny.mrg", "-o", &model], "").code, 0);
    assert_eq!(
        run(&["parse", "-g", &model, "The owl hoots."], "").out,
        "(ROOT (S (NP (DT The) (NN owl)) (VP (VBZ hoots)) (. .)))\n"
    );

    fs::write(&bad, "(S (UH Oh)\n(S (UH Ah))\n").unwrap();
    let output = run(&["train", "tests/fixtures/tiny.mrg", &bad, "-o", &model], "");
    assert!(
        output.code == 1 && output.err.contains("bad.mrg:1:1: error") && output.err.contains("counted: 5"),
        "{}",
        output.err
    );
    assert_eq!(run(&["parse", "-g", &model, "Ah"], "").out, "(ROOT (S (UH Ah)))\n");

    assert_eq!(run(&["train", &bad, "-o", &bad], "").code, 1);
    assert!(fs::read_to_string(&bad).unwrap().starts_with("(S"), "the treebank is not overwritten");
}

#[test]
fn the_encoding_and_reopening_are_options() {
    let trace =
        run(&["trace", "-g", "coordination", "-s", "cky", "--encoding", "i-trie", "dogs and cats sleep"], "")
            .out;
    assert!(trace.contains("0-2  ? → NP Conj • …"), "{trace}");
    for (strategy, exact) in [("astar:s+f", false), ("astar:b", true)] {
        let output = run(
            &["parse", "-g", "attachment", "-s", strategy, "--no-reopen", "--format", "json", "she saw"],
            "",
        );
        assert_eq!(output.json()[0]["exact"], exact);
    }
}

#[test]
fn parent_annotation_changes_the_score_and_not_the_labels() {
    let model = tempfile::NamedTempFile::new().unwrap();
    let model = model.path().to_str().unwrap();
    assert_eq!(run(&["train", "tests/fixtures/tiny.mrg", "--parent-annotation", "-o", model], "").code, 0);
    for model in [model, "tests/fixtures/annotated-model-v1.json"] {
        let result =
            run(&["parse", "-g", model, "-s", "astar:plain", "--format", "json", "The owl runs."], "")
                .json()
                .remove(0);
        assert_eq!(result["tree"], "(ROOT (S (NP (DT The) (NN owl)) (VP (VBZ runs)) (. .)))");
        // Every subject is DT NN, though only five of the six NPs are.
        assert!((result["log_prob"].as_f64().unwrap().exp() - 0.75 * 0.25).abs() < 1e-12);
    }
}

#[test]
fn a_figure_of_merit_takes_its_own_options() {
    let parse = |options: &[&str]| {
        let fixed = ["parse", "-g", "attachment", "-s", "fom:boundary-trigram", "--format", "json"];
        run(&[&fixed, options, &["she saw the man with a telescope"]].concat(), "")
    };
    let whole = parse(&["--stop", "exhaustion", "--threshold", "0"]).json().remove(0);
    // The two parses differ only in VP → VP PP against NP → NP PP.
    assert!(
        ((whole["log_sum"].as_f64().unwrap() - whole["log_prob"].as_f64().unwrap()).exp() - 0.5 / 0.3).abs()
            < 1e-9
    );
    assert_eq!([&whole["exact"], &whole["edges"]], [&json!(true), &json!(21)]);
    assert_eq!(parse(&["--beta", "viterbi", "--agenda", "edges"]).json()[0]["log_sum"], json!(null));

    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, "she saw\nshe flew\nthe man saw\n").unwrap();
    let learned = parse(&["--statistics-from", file.path().to_str().unwrap()]);
    assert!(learned.code == 0 && learned.err.contains(":2: warning: left out"), "{}", learned.err);
    let trace = |options: &[&str]| {
        run(&[&["trace", "-g", "attachment", "-s", "fom:trigram", "she saw"], options].concat(), "").out
    };
    assert_ne!(trace(&["--statistics-from", file.path().to_str().unwrap()]), trace(&[]));

    fs::write(&file, "with the\n").unwrap();
    let unparsed = parse(&["--statistics-from", file.path().to_str().unwrap()]);
    assert!(unparsed.code == 1 && unparsed.err.contains("It has no parse"), "{}", unparsed.err);

    assert_eq!(parse(&["--threshold", "2"]).code, 2);
    let misplaced = run(&["parse", "-g", "attachment", "--stop", "first", "she saw"], "");
    assert!(misplaced.code == 2 && misplaced.err.contains("--stop applies to a figure of merit"));
}

#[test]
fn a_line_is_answered_before_the_input_ends() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_chartwalk"));
    command
        .args(["parse", "-g", "attachment"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let (answers, received) = std::sync::mpsc::channel();
    let output = BufReader::new(child.stdout.take().unwrap());
    std::thread::spawn(move || output.lines().try_for_each(|line| answers.send(line.unwrap())));
    for (line, answer) in [("she saw\n\n", "(S (NP she) (VP (V saw)))"), ("she flew\n", "(())")] {
        child.stdin.as_ref().unwrap().write_all(line.as_bytes()).unwrap();
        assert_eq!(received.recv_timeout(Duration::from_secs(120)).unwrap(), answer);
    }
    assert!(
        String::from_utf8(child.wait_with_output().unwrap().stderr).unwrap().starts_with("stdin:3: error")
    );

    let utf16: Vec<u8> = "\u{feff}she saw\r\nshe saw\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(run(&["parse", "-g", "attachment"], utf16).out, "(S (NP she) (VP (V saw)))\n".repeat(2));
}

#[test]
fn a_formula_is_a_strategy_and_a_bad_one_is_bad_usage() {
    let parse = |formula: &str| {
        run(&["parse", "-g", "spanish", "-s", formula, "--format", "json", "dejó el sobre sobre la mesa"], "")
    };
    let (exact, greedy) = (&parse("astar:sx").json()[0], &parse("formula:inside + 2 * sx").json()[0]);
    assert!(greedy["log_prob"].as_f64() < exact["log_prob"].as_f64() && greedy["exact"] == false);
    let bad = parse("formula:inside + (sx");
    assert!(
        bad.code == 2 && bad.err.contains("at character 10: this bracket is never closed"),
        "{}",
        bad.err
    );
}

#[test]
fn render_draws_the_step_asked_for_or_says_that_it_drew_the_last() {
    let render =
        |step| run(&["render", "-g", "attachment", "--step", step, "--view", "agenda", "she saw"], "");
    let (early, late) = (render("2"), render("99"));
    assert!(
        early.code == 0 && early.err.is_empty() && early.out.contains("<title>Agenda after 2 pops: she saw")
    );
    assert!(late.code == 0 && late.err.contains("ends at pop 6") && late.out == render("end").out);
    assert_eq!(render("soon").code, 2);
}

#[test]
fn check_shows_each_diagnostic_under_its_line() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("g.pcfg");
    let (name, check) = (path.to_str().unwrap(), |text: &str| {
        fs::write(&path, text).unwrap();
        run(&["check", path.to_str().unwrap()], "")
    });
    let doubtful = check("N -> 'a' [1]\nS -> N N [1]");
    assert!(
        doubtful.code == 0
            && doubtful.out.contains("add the line “%start S”\n     2 | S -> N N [1]\n       | ^\n"),
        "{}",
        doubtful.out
    );
    assert!(doubtful.out.ends_with("2 rules, 2 nonterminals, 1 word, start symbol N; 0 errors, 1 warning\n"));
    let unparsed = run(&["parse", "-g", name, "a a"], "");
    assert!(
        unparsed.code == 0
            && unparsed.err.contains("%start S")
            && unparsed.err.contains("the start symbol, N,")
    );
    assert_eq!(run(&["export", name], "").out, "%start N\nN -> 'a' [1]\nS -> N N [1]\n");

    let wrong = check("名詞\t-> 'a' [-1]");
    assert!(
        wrong.code == 1
            && wrong.out.contains(":1:11: error: the weight")
            && wrong.out.contains("\n       |             ^\n"),
        "{}",
        wrong.out
    );
    assert!(check("( (S (X y)) )").out.contains("this is a treebank"));
}

/// The shell's `ulimit` caps the data segment, which on Linux covers all that is allocated.
#[test]
#[cfg(target_os = "linux")]
fn input_past_a_limit_is_refused_in_little_memory() {
    let model = include_str!("../fixtures/model-v1.json");
    let folder = tempfile::tempdir().unwrap();
    for (command, text, message) in [
        ("train -o model", "(A ".repeat(3_000_000), "over the limit of 1,000 levels"),
        ("check", format!("{{\"rules\":{}", "[".repeat(3_000_000)), "damaged"),
        ("check", model[..900].to_owned(), "cut short"),
        ("check", model.replace("\"version\": 1", "\"version\": 99"), "upgrade chartwalk"),
        ("check", "S -> 'a' 'b'\n".repeat(1_000_000), "over the limit of 200,000 rules"),
        ("check", format!("S -> {}", "a|".repeat(5_000_000)), "over the limit"),
        ("check", "1\tS\ta\n".repeat(2_000_000), "over the limit of 200,000 rules"),
        ("parse -g attachment <", "she ".repeat(3_000_000), "the limit is 250"),
    ] {
        fs::write(folder.path().join("input"), text).unwrap();
        let script = format!("ulimit -d 300000; exec \"$0\" {command} input");
        let output = Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_chartwalk")])
            .current_dir(&folder)
            .output()
            .unwrap();
        let said = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert!(output.status.code() == Some(1) && said.contains(message), "{message}: {said:.400}");
    }
}

#[test]
fn the_other_parsers_report_their_own_figures() {
    let parse = |options: &[&str]| run(&[&["parse", "--format", "json"], options].concat(), "");
    let decoded =
        parse(&["-g", "four-trees", "-s", "cky", "--decoder", "labelled-recall", "x x x x"]).json().remove(0);
    assert_eq!((&decoded["tree"], &decoded["log_prob"]), (&json!("(S (A x x) (B x x))"), &Value::Null));
    assert!((decoded["expected_correct"].as_f64().unwrap() - 2.0).abs() < 1e-12);
    let partial = parse(&["-g", "attachment", "-s", "picky", "the she saw"]);
    assert_eq!(
        (partial.code, &partial.json()[0]["partial"], &partial.json()[0]["phase"]),
        (0, &json!("(S (NP she) (VP (V saw)))"), &json!(3))
    );
    assert!(partial.err.contains("run out of edges"), "{}", partial.err);
    for bad in [
        &["-s", "beam", "--decoder", "labelled-recall"][..],
        &["-s", "beam:base=2"],
        &["-s", "picky", "--stop", "first"],
    ] {
        assert_eq!(parse(&[&["-g", "attachment", "she saw"], bad].concat()).code, 2);
    }
    let trace =
        run(&["trace", "-g", "attachment", "-s", "two-stage", "--format", "json", "she saw"], "").json();
    assert_eq!(trace.iter().filter(|pop| pop["label"] == "S").count(), 2);
}

#[test]
fn eval_scores_what_parse_prints() {
    let (gold, model) = ("tests/fixtures/tiny.mrg", "tests/fixtures/model-v3.json");
    let parses =
        run(&["parse", "-g", model, "-s", "two-stage", "--input", "trees"], fs::read(gold).unwrap()).out;
    let eval = |options: &[&str], parses: &str| {
        run(&[&["eval", gold, "-", "--format", "json"], options].concat(), parses)
    };
    assert_eq!(eval(&[], &parses).json()[0]["f1"], 100.0);
    let failed = format!("(())\n{}", parses.split_once('\n').unwrap().1);
    let [plain, goodman] =
        [&[][..], &["--binarise", "--fallback"]].map(|options| eval(options, &failed).json().remove(0));
    assert_eq!(
        (&plain["failed"], &plain["precision"], &plain["exact_match"]),
        (&json!(1), &json!(100.0), &json!(75.0))
    );
    assert!(goodman["bracketed_recall"].as_f64() > goodman["labelled_recall"].as_f64());
    let (short, other) = (eval(&[], "(())"), eval(&[], &parses.replacen("owl", "fox", 1)));
    assert!(short.code == 1 && short.err.contains("has 4 trees and - has 1"), "{}", short.err);
    assert!(
        other.code == 1 && other.err.contains("“fox” in the parse") && other.json()[0]["mismatched"] == 1,
        "{}",
        other.err
    );
    let rest = parses.split_once('\n').unwrap().1;
    for (first, message) in [("", ""), ("(S (NN owl)", "1:1: warning: this tree is never closed")] {
        let scored = eval(&[], &format!("{first}\n{rest}"));
        assert!(
            scored.code == 0 && scored.json()[0]["failed"] == 1 && scored.err.contains(message),
            "{}",
            scored.err
        );
    }
    assert_eq!(eval(&[], &parses.replace("ROOT", "S1")).json()[0]["f1"], 100.0);
    assert!(run(&["eval", gold, gold], "").out.contains("Labelled F1             100.00"));
}

#[test]
fn an_induced_grammar_parses_tags() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let path = file.path().to_str().unwrap();
    assert!(
        run(&["induce", "tests/fixtures/tiny.mrg", "--nonterminals", "6", "-o", path], "")
            .err
            .contains("after 74 iterations")
    );
    let parses = run(
        &["parse", "-g", path, "-s", "bracketed-recall", "--input", "trees"],
        fs::read("tests/fixtures/tiny.mrg").unwrap(),
    )
    .out;
    let scores = run(&["eval", "tests/fixtures/tiny.mrg", "-", "--format", "json"], parses).json().remove(0);
    assert!(scores["consistent_brackets_recall"].as_f64() > Some(90.0), "{scores}");
}

#[test]
fn an_experiment_counts_the_same_on_any_number_of_threads_and_differently_with_another_seed() {
    let counts = |options: &[&str]| {
        let arguments = ["experiment", "free", "--quick", "--sentences", "12", "--format", "json"];
        let output =
            run(&[&arguments, options, &["-s", "exact", "-s", "formula:inside / width + sx"]].concat(), "");
        let report = output.json().remove(0);
        assert!(report["corpus"].as_str().unwrap().contains("model-labelled"), "{report}");
        let tables = report["tables"].as_array().unwrap().iter();
        let columns = tables.flat_map(|table| table["columns"].as_array().unwrap());
        columns.filter(|column| column["timed"] == false).cloned().collect::<Vec<_>>()
    };
    let alone = counts(&["-j", "1"]);
    assert_eq!(alone, counts(&["-j", "3"]));
    assert_ne!(alone, counts(&["--seed", "2"]));
    assert_eq!(run(&["experiment", "merit", "-s", "cky"], "").code, 2);
}

#[test]
#[cfg(unix)]
fn bash_completes_the_strategies() {
    let script = run(&["completions", "bash"], "").out;
    let ask =
        "COMP_WORDS=(chartwalk parse -s two); COMP_CWORD=3; _chartwalk chartwalk two -s; echo $COMPREPLY";
    assert_cmd::Command::new("bash").write_stdin(format!("{script}\n{ask}")).assert().stdout("two-stage\n");
}

const TELESCOPE: &str = "she saw the man with a telescope";
const SECOND_PARSE: &str =
    "(S (NP she) (VP (V saw) (NP (NP (Det the) (N man)) (PP (P with) (NP (Det a) (N telescope))))))";

fn json_lines(output: &Output) -> Vec<Value> {
    output.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn score_answers_each_tree_in_its_place() {
    let input = format!(
        "{SECOND_PARSE}\n(S (NP she) (VP (V saw) (N man)))\n(S (NP she) (VP (V saw))\n(S (NP she) (VP (V saw)))\n"
    );
    let output = run(&["score", "-g", "attachment", "--format", "json"], input);
    let [second, impossible, unread, best] = &json_lines(&output)[..] else { panic!("{}", output.out) };
    assert_eq!((&second["rank"], &second["only_here"][0]["rule"]), (&json!(2), &json!("NP -> NP PP")));
    let gap = second["best_log_prob"].as_f64().unwrap() - second["log_prob"].as_f64().unwrap();
    assert!((gap - 1.5_f64.ln()).abs() < 1e-9);
    assert_eq!(
        (&impossible["log_prob"], &impossible["missing_rules"]),
        (&Value::Null, &json!(["VP -> V N"]))
    );
    assert!(unread["message"].as_str().unwrap().starts_with("stdin:3:1"));
    assert_eq!((&best["rank"], &best["only_here"], output.code), (&json!(1), &json!([]), 1));
    let text = run(&["score", "-g", "attachment", SECOND_PARSE], "").out;
    assert!(
        text.contains("rank 2: a parse 1.5 times less probable") && text.contains("-1.609438  NP -> NP PP"),
        "{text}"
    );
}

#[test]
fn score_loses_no_word_to_a_bracket_with_one_name() {
    for (grammar, tree, cause) in [
        ("english", "(S (NP (DT The) (dog)) (VP (VBD slept)))", "round “dog” hold nothing else"),
        ("english-words", "(S (NP (DT The) (NN )) (VP (VBD slept)))", "round “NN” hold nothing else"),
        ("attachment", "(S (NP (she)) (VP (V saw)))", "round “she” hold nothing else"),
        ("attachment", "(S (NP) (VP (V)))", "this tree has no words"),
    ] {
        let output = run(&["score", "-g", grammar, tree], "");
        assert!(output.code == 1 && output.err.contains(cause), "{tree}: {}", output.err);
    }
    assert!(
        run(&["score", "-g", "english", "(S (NP (PRP We)) (VP (VBP win) (NP )))"], "").out.contains("rank")
    );
    assert!(run(&["score", "-g", "attachment", "((NP she) (VP (V saw)))"], "").out.contains("rank 1"));
}

#[test]
fn parse_names_what_may_have_gone_wrong_with_a_sentence() {
    let said = |grammar, text| run(&["parse", "-g", grammar, text], "").err;
    assert!(said("english", "(S (NP (PRP We)) (VP (VBP win)))").contains("add --input trees"));
    assert!(said("english", "Cargo.toml").contains("write < Cargo.toml"));
    assert_eq!(said("english", "(We win.)"), "");
    assert!(said("pizza", "I eat pizza with").contains("No piece takes in “with”, which was read as"));
    assert!(said("arithmetic", "( 1 + 1 ) +").contains("No piece takes in “+”."));
    assert!(!said("attachment", "she saw the").contains("No piece"));
}

#[test]
fn parse_takes_brackets_and_gives_the_chart_and_the_total() {
    let input = "she saw [the man with a telescope]\nshe [saw the] man\nshe [saw\n";
    let output = run(&["parse", "-g", "attachment", "--input", "bracketed", "--format", "json"], input);
    let lines = json_lines(&output);
    assert_eq!(
        (&lines[0]["tree"], &lines[1]["status"], output.code),
        (&json!(SECOND_PARSE), &json!("no-parse"), 1)
    );
    assert!(lines[1]["message"].as_str().unwrap().contains("any phrase over “saw the”"));
    assert!(lines[2]["message"].as_str().unwrap().contains("never closed"));

    let result = &json_lines(&run(
        &["parse", "-g", "attachment", "--chart", "--total", "--format", "json", TELESCOPE],
        "",
    ))[0];
    let share = (result["log_prob"].as_f64().unwrap() - result["total_log_prob"].as_f64().unwrap()).exp();
    assert!((share - 0.6).abs() < 1e-9);
    let is_verb_phrase = |item: &&Value| {
        (&item["label"], &item["start"], &item["end"]) == (&json!("VP"), &json!(1), &json!(7))
    };
    let item = result["chart"].as_array().unwrap().iter().find(is_verb_phrase).unwrap();
    assert_eq!((&item["rule"], &item["split"]), (&json!("VP -> VP PP"), &json!(4)));
    assert_eq!(result["pops"], result["chart"].as_array().unwrap().len());
}

#[test]
fn a_hand_written_grammar_takes_the_words_of_its_own_trees() {
    let tree = "(S (NP she) (VP (V saw)))";
    assert_eq!(run(&["parse", "-g", "attachment", "--input", "trees", tree], "").out.trim(), tree);
}

#[test]
fn an_answer_says_what_it_rests_on() {
    let tree = "(S (NP (DT The) (NN owl) (NN saw)) (VP (VBZ a) (NP (NN mouse))) (. .))";
    assert!(run(&["score", "-g", "english", tree], "").out.contains("only parses with this tree's tags"));
    let bracketed = |text| run(&["parse", "-g", "english", "--input", "bracketed", text], "");
    for slip in ["I saw [Np the man].", "I saw [NP-obj the man].", "I saw [NP-OBJ the man]."] {
        assert!(bracketed(slip).err.contains("Write “NP”. If it is a word"), "{slip}");
    }
    for words in ["I sat [in the park].", "I like [in-flight meals].", "I like [S-shaped roads]."] {
        assert_eq!(bracketed(words).code, 0, "{words}");
    }
    let audit = run(&["audit", "-g", "attachment", "-s", "formula:g + 9 * (7 - width)", TELESCOPE], "").out;
    assert!(
        audit.contains("has the cost 55.3863, but the best parse through it gives S 0-7 8.8940"),
        "{audit}"
    );
}

#[test]
fn render_draws_a_given_tree_probabilities_and_the_cut_off() {
    let render =
        |options: &[&str]| run(&[&["render", "-g", "attachment", "-s", "astar:sx"], options].concat(), "");
    assert!(render(&["--tree", SECOND_PARSE, "--scores", "probability"]).out.contains("Your tree: 9.1e−5"));
    assert!(
        render(&["--input", "bracketed", "she saw [the man with a telescope]"])
            .out
            .contains("The best with your phrases: −9.30")
    );
    assert!(render(&["--view", "cutoff", TELESCOPE]).out.contains(">goal<"));
    assert!(render(&["--tree", "(S (NP she) (VP (V saw) (N man)))"]).err.contains("it lacks VP -> V N"));
}

#[test]
fn parses_are_counted_and_listed() {
    let input = "she saw the man with a telescope\nsaw she\nshe flew\n";
    let results =
        run(&["parse", "-g", "attachment", "--best", "5", "--count", "--format", "json"], input).json();
    let summary =
        |result: &Value| (result["parse_count"].clone(), result["parses"].as_array().unwrap().len());
    assert_eq!(
        results.iter().map(summary).collect::<Vec<_>>(),
        [(json!("2"), 2), (json!("0"), 0), (Value::Null, 0)]
    );
    assert_eq!(results[0]["parses"][0]["tree"], results[0]["tree"]);
    let listed = run(&["parse", "-g", "attachment", "--best", "5", "--count", "she saw"], "").out;
    assert_eq!(listed, "# parses: 1\n-4.045554\t1.000000\t(S (NP she) (VP (V saw)))\n\n");
    for count in ["0", "1001"] {
        assert_eq!(run(&["parse", "-g", "attachment", "--best", count, "she saw"], "").code, 2);
    }
}

/// A folder of files, and a way to name them.
fn files(texts: &[(&str, &str)]) -> (tempfile::TempDir, Vec<String>) {
    let folder = tempfile::tempdir().unwrap();
    let write = |(name, text): &(&str, &str)| {
        let path = folder.path().join(name);
        fs::write(&path, text).unwrap();
        path.to_str().unwrap().to_owned()
    };
    let paths = texts.iter().map(write).collect();
    (folder, paths)
}

#[test]
fn a_grammar_may_be_in_several_files_and_a_fault_is_placed_in_its_own() {
    let (_folder, paths) = files(&[
        ("words.txt", "N owls 1\nV hoot 1"),
        ("rules.txt", "S -> N V [1]\n"),
        ("bad.txt", "\nV -> fly [1"),
    ]);
    let output = run(&["parse", "-g", &paths[0], "-g", &paths[1], "owls hoot"], "");
    assert_eq!((output.code, &*output.out), (0, "(S (N owls) (V hoot))\n"));
    let output = run(&["check", &paths[1], &paths[0], &paths[2]], "");
    assert!(
        output.code == 1 && output.out.contains("bad.txt:2:10: error: this “[” has no"),
        "{}",
        output.out
    );
    assert!(run(&["parse", "-g", "english", "-g", &paths[0], "owls"], "").err.contains("cannot be joined"));
}

#[test]
fn many_files_with_one_kind_of_fault_get_the_first_few_and_a_count() {
    let names: Vec<String> = (0..500).map(|number| format!("{number}.mrg")).collect();
    let text = "(S (N owls) (V hoot))\n(S (N owls) (V hoot)\n";
    let (folder, paths) = files(&names.iter().map(|name| (&**name, text)).collect::<Vec<_>>());
    let model = folder.path().join("model.json");
    let arguments =
        ["train", "-o", model.to_str().unwrap()].into_iter().chain(paths.iter().map(String::as_str));
    let output = run(&arguments.collect::<Vec<_>>(), "");
    assert!(
        output.err.lines().count() < 10 && output.err.contains("(and 494 more of this kind)"),
        "{}",
        output.err
    );
}

#[test]
fn a_sentence_that_was_probably_meant_otherwise_gets_a_hint() {
    let (_folder, paths) = files(&[("letters.txt", "S -> xSy | xy")]);
    let output = run(&["parse", "-g", &paths[0], "--count", "xxyy"], "");
    assert!(output.err.contains("Try “x x y y”") && !output.out.contains("parses"), "{}", output.err);
    let said = |text| run(&["parse", "-g", "english", text], "").err;
    assert!(said("It rains. Take a coat! Are you coming?").contains("3 sentences"));
    assert_eq!(said("Mr. J. Lee saw the U.S. Senate."), "");
}

#[test]
fn eval_names_annotated_labels_and_gives_both_f1s() {
    let tree = "(S (NP (DT the) (NN owl)) (VP (VBZ hoots)))\n";
    let (_folder, paths) = files(&[("gold.mrg", &tree.repeat(2))]);
    let eval = |guess: &str, options: &[&str]| run(&[&["eval", &paths[0], "-"], options].concat(), guess);
    let annotated = "(S^ROOT (NP^S (DT the) (NP|<DT> (NN owl) )) (VP^S (VBZ hoots)))\n".repeat(2);
    assert!(eval(&annotated, &[]).err.contains("--plain-labels"));
    let mended = eval(&annotated, &["--plain-labels", "--format", "json"]);
    assert_eq!((&mended.json()[0]["f1"], &*mended.err), (&json!(100.0), ""));
    let half = eval(&format!("{tree}(())"), &[]).out;
    for part in ["Labelled F1              66.67", "F1 of the parsed only   100.00", "DELETE_LABEL ROOT"] {
        assert!(half.contains(part), "{half}");
    }
}
