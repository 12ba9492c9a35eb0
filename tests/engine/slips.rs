//! One slip in a file is never misread in silence, and whatever chartwalk writes, it reads.

use chartwalk::{Diagnostic, Grammar, Input, Severity, Tree, read_treebank};
use oorandom::Rand32;

use crate::grammar;

const NAMES: [&str; 4] = ["S", "NP", "VP", "Det"];
const WORDS: [&str; 6] = ["owls", "hoot", "the", "then", "mice", "né"];

fn pick<'a>(random: &mut Rand32, choices: &[&'a str]) -> &'a str {
    choices[random.rand_range(0..u32::try_from(choices.len()).unwrap()) as usize]
}

/// Each text that one slip makes of `line`: without a quote or a bracket, with a stray word, or with another separator.
fn slips(line: &str) -> Vec<String> {
    let mut slips = vec![format!("{line} stray")];
    for (at, letter) in line.char_indices() {
        let replaced = |new: &str| format!("{}{new}{}", &line[..at], &line[at + letter.len_utf8()..]);
        match letter {
            '\'' | '"' | '(' | ')' | '[' | ']' | '|' => slips.push(replaced("")),
            ' ' => slips.extend([" stray ", ",", ";", "\t"].map(replaced)),
            _ => {}
        }
    }
    slips
}

/// Makes each slip in each line, and returns how many were told. `read` gives a text's meaning, and `is_valid` says
/// whether a line that has changed it is a right line in its own way.
fn check_slips(
    lines: &[String],
    read: impl Fn(&str) -> (String, Vec<Diagnostic>),
    is_valid: impl Fn(&str, &str) -> bool,
) -> usize {
    let (before, said) = read(&lines.join("\n"));
    assert!(said.iter().all(|each| each.severity == Severity::Note), "{said:?} in {lines:#?}");
    let mut told = 0;
    for (index, line) in lines.iter().enumerate() {
        for slip in slips(line) {
            let mut changed = lines.to_vec();
            changed[index].clone_from(&slip);
            let (after, said) = read(&changed.join("\n"));
            let is_told = said.iter().any(|each| each.severity != Severity::Note && each.line == index + 1);
            assert!(
                after == before || is_told || is_valid(line, &slip),
                "{said:?} in\n{}\ngives {after}",
                changed.join("\n")
            );
            told += usize::from(is_told);
        }
    }
    told
}

#[test]
fn a_slip_in_a_grammar_changes_nothing_or_is_told_on_its_line() {
    let mut told = 0;
    for mut random in (0..30).map(Rand32::new) {
        let quote = pick(&mut random, &["'", "\""]);
        let (open, close) = [("[", "]"), ("", ""), ("(", ")")][random.rand_range(0..3) as usize];
        let line = |(index, name): (usize, &str)| {
            let (next, other) = (NAMES[(index + 1) % NAMES.len()], pick(&mut random, &NAMES));
            let word = pick(&mut random, &WORDS);
            format!("{name} -> {next} {other} {open}0.25{close} | {quote}{word}{quote} {open}0.75{close}")
        };
        let lines: Vec<String> = NAMES.into_iter().enumerate().map(line).collect();
        let read = |text: &str| {
            let reading = Grammar::read(text);
            (reading.value.map(|grammar| grammar.to_nltk()).unwrap_or_default(), reading.diagnostics)
        };
        // `NP;` is a name like any other, so it may stand on the left.
        told += check_slips(&lines, read, |_, slip| slip.contains(",->") || slip.contains(";->"));
    }
    assert!(told > 1_000, "{told}");
}

fn random_tree(
    random: &mut Rand32,
    depth: u32,
    write: fn(&str, &[String]) -> String,
    word: fn(&str) -> String,
) -> String {
    if depth == 0 || (depth < 3 && random.rand_range(0..3) == 0) {
        return write(pick(random, &["N", "V", "DT"]), &[word(pick(random, &WORDS))]);
    }
    let children: Vec<String> =
        (0..random.rand_range(1..4)).map(|_| random_tree(random, depth - 1, write, word)).collect();
    write(pick(random, &NAMES), &children)
}

#[test]
fn a_slip_in_a_tree_changes_nothing_or_is_told_on_its_line() {
    type Dialect = (fn(&str, &[String]) -> String, fn(&str) -> String);
    let dialects: [Dialect; 3] = [
        (|label, children| format!("({label} {})", children.join(" ")), str::to_owned),
        (|label, children| format!("[{label} {}]", children.join(" ")), str::to_owned),
        (|label, children| format!("[\"{label}\", {}]", children.join(", ")), |word| format!("\"{word}\"")),
    ];
    let mut told = 0;
    for (mut random, (write, word)) in (0..30).map(Rand32::new).zip(dialects.into_iter().cycle()) {
        let lines: Vec<String> = (0..3).map(|_| random_tree(&mut random, 3, write, word)).collect();
        let read = |text: &str| {
            let reading = read_treebank(text);
            (reading.value.iter().flatten().map(ToString::to_string).collect(), reading.diagnostics)
        };
        // `(NP, (N owls))` has the label `NP,`, and `[V,owls]` is the word `V,owls` in brackets of its own.
        let is_valid = |line: &str, slip: &str| {
            !line.contains('"')
                && slip
                    .split_once([',', ';'])
                    .is_some_and(|(_, rest)| rest.starts_with('(') || line.starts_with('['))
        };
        told += check_slips(&lines, read, is_valid);
    }
    assert!(told > 1_000, "{told}");
}

const AWKWARD: [&str; 12] = ["a", "it's", "\"", "+", "#", "[", "]", "{", "\\", "$", "5", "Ü"];

#[test]
fn every_grammar_and_tree_that_is_written_is_read_back_the_same() {
    let mut trees = 0;
    for mut random in (0..200).map(Rand32::new) {
        let names = ["S", "N'", "PRP$", "VP|<A-B>"];
        let mut rules = String::new();
        for (index, name) in names.into_iter().enumerate() {
            let (word, next) = (pick(&mut random, &AWKWARD), names[(index + 1) % names.len()]);
            let word = if word.contains('\'') { format!("\"{word}\"") } else { format!("'{word}'") };
            let last = pick(&mut random, &["ε", &word, "'b' 'b'"]).to_owned();
            rules.extend([format!("{name} -> {word} {next} [.5] | {next} 'b' {next} [.2] | {last} [.3]\n")]);
        }
        let first = grammar(&rules);
        let exported = first.to_nltk();
        let without_comments: String =
            exported.split_inclusive('\n').filter(|line| !line.starts_with('#')).collect();
        let again = Grammar::read(&exported);
        assert!(again.diagnostics.is_empty(), "{:?} in {exported}", again.diagnostics);
        assert_eq!(again.value.unwrap().to_nltk(), without_comments);
        for _ in 0..40 {
            let words: Vec<&str> = (0..random.rand_range(1..4))
                .map(|_| if random.rand_range(0..2) == 0 { "b" } else { pick(&mut random, &AWKWARD) })
                .collect();
            let Ok(sentence) = first.sentence(&words.join(" "), Input::Words) else { continue };
            let Some(tree) = chartwalk::Parser::new(&sentence, &chartwalk::Strategy::default()).finish().tree
            else {
                continue;
            };
            for text in [tree.to_string(), chartwalk::draw::export::in_forest(&tree)] {
                assert_eq!(text.parse::<Tree>().as_ref(), Ok(&tree), "{text}");
                let trained =
                    read_treebank(&text).into_result().unwrap_or_else(|error| panic!("{error} in {text}"));
                let leaves: Vec<String> = trained[0]
                    .to_string()
                    .split(' ')
                    .filter(|part| !part.starts_with('('))
                    .map(|part| part.replace(')', ""))
                    .collect();
                assert_eq!(leaves, words, "{text}");
            }
            trees += 1;
        }
    }
    assert!(trees > 200, "{trees}");
}
