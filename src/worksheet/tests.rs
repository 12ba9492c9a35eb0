//! Works each sheet as a student would, from what is printed on it alone.

use proptest::prelude::*;

use super::{Answer, Exercise, Source, Worksheet};
use crate::api::builtin::BUILTINS;
use crate::limits::Budget;
use crate::test_grammars::{case, case_with_empties, config};
use crate::{Grammar, Input};

fn source(grammar: &Grammar, text: &str) -> Source {
    let mut source = Source::new(&grammar.sentence(text, Input::Words).unwrap(), Budget::default()).unwrap();
    while source.work(100) {}
    source
}

/// The scores in a text, which all have two places.
fn scores(text: &str) -> Vec<f64> {
    let words = text
        .split([' ', '(', ')', ','])
        .filter(|word| word.len() > 3 && word.rfind('.') == Some(word.len() - 3));
    words.filter_map(|word| word.replace('−', "-").parse().ok()).collect()
}

fn cells(exercise: &Exercise) -> Vec<Vec<String>> {
    let cell =
        |pieces: &Vec<super::Piece>| pieces.iter().map(|piece| &*piece.text).collect::<Vec<_>>().join(" ");
    exercise.rows.iter().map(|row| row.iter().map(cell).collect()).collect()
}

fn work(sheet: &Worksheet) {
    for exercise in &sheet.exercises {
        let others = sheet.exercises.iter().filter(|other| other.title != exercise.title);
        let printed: Vec<f64> = others
            .flat_map(|other| scores(&format!("{} {}", other.text, cells(other).concat().join(" "))))
            .collect();
        for blank in exercise.blanks() {
            let is_told = |&figure: &f64| matches!(blank.answer, Answer::Score(score) if (score - figure).abs() < 0.005);
            assert!(!printed.iter().any(is_told), "another exercise gives away {blank:?}");
        }
        let (rows, blanks) = (cells(exercise), exercise.blanks().collect::<Vec<_>>());
        let is_near = |index: usize, sum: f64| matches!(blanks[index].answer, Answer::Score(score) if (score - sum).abs() < 1e-6);
        match &*exercise.title {
            "Fill in the chart" => {
                for (index, blank) in blanks.iter().enumerate() {
                    let parts = blank.working.rsplit_once(" = ").unwrap().0;
                    let is_used = |(rule, weight): &(String, f64)| {
                        parts.starts_with(&format!("{rule} ({})", super::score(*weight)))
                    };
                    assert!(
                        exercise.rules.iter().any(is_used) && is_near(index, scores(parts).iter().sum()),
                        "{blank:?}"
                    );
                }
            }
            "Give the next pops" => {
                let mut popped: Vec<&str> = Vec::new();
                let priority = |row: &Vec<String>| scores(&row[3..].join(" ")).iter().sum::<f64>();
                for blank in &blanks {
                    let is_queued = |row: &&Vec<String>| {
                        row[2].starts_with("on")
                            || popped.iter().any(|done| row[2].contains(&format!(" {done} ")))
                    };
                    let waiting = rows.iter().filter(is_queued).filter(|row| !popped.contains(&&*row[0]));
                    let next = &waiting.max_by(|a, b| priority(a).total_cmp(&priority(b))).unwrap()[0];
                    assert_eq!(blank.answer, Answer::Word(next.clone()));
                    popped.push(next);
                }
            }
            "Compute a priority" => {
                assert!(
                    rows.iter()
                        .enumerate()
                        .all(|(index, row)| is_near(index, scores(&row[2..].join(" ")).iter().sum())),
                    "{exercise:?}"
                );
            }
            _ => {
                let holds = |row: &Vec<String>| {
                    let (start, end) = crate::scene::read_span(row[0].rsplit(' ').next().unwrap()).unwrap();
                    scores(&exercise.text)[0] * (sheet.words.len() - (end - start)) as f64
                        >= scores(&row[1])[0]
                };
                assert_eq!(
                    blanks[0].answer,
                    Answer::Word(if rows.iter().all(holds) { "yes" } else { "no" }.into())
                );
            }
        }
    }
}

#[test]
fn every_example_gives_four_exercises_that_vary_with_the_seed() {
    let mut verdicts = Vec::new();
    for builtin in BUILTINS.iter().filter(|builtin| builtin.text.is_some() && builtin.name != "map") {
        let source = source(&Grammar::builtin(builtin.name).unwrap(), builtin.examples[0].0);
        let sheets = [1, 2, 3, 1].map(|seed| source.worksheet(seed).unwrap());
        assert!(sheets[0] == sheets[3] && sheets[0] != sheets[1], "{}", builtin.name);
        // In Goodman's example every priority is the same, so neither a pop nor a priority can be asked for.
        assert_eq!(
            sheets[0].exercises.len(),
            if builtin.name == "four-trees" { 2 } else { 4 },
            "{}",
            builtin.name
        );
        sheets.iter().for_each(work);
        verdicts.extend(
            sheets.map(|sheet| sheet.exercises.last().unwrap().blanks().next().unwrap().answer.clone()),
        );
    }
    assert!(["yes", "no"].iter().all(|&word| verdicts.contains(&Answer::Word(word.into()))));
}

#[test]
fn no_sheet_of_a_built_in_example_gives_away_an_answer_or_needs_more_than_its_figures() {
    for builtin in BUILTINS.iter().filter(|builtin| builtin.text.is_some()) {
        let grammar = Grammar::builtin(builtin.name).unwrap();
        let examples = if builtin.is_trained() { &builtin.examples[..1] } else { builtin.examples };
        for (sentence, _) in examples {
            let source = source(&grammar, sentence);
            (1..=20).for_each(|seed| work(&source.worksheet(seed).unwrap()));
        }
    }
}

#[test]
fn the_chart_mostly_asks_for_the_phrase_that_has_two_ways() {
    let source = source(&Grammar::builtin("attachment").unwrap(), "she saw the man with a telescope");
    let asks = |&seed: &u32| {
        source.worksheet(seed).unwrap().exercises[0].blanks().any(|blank| blank.name == "VP 1–7")
    };
    assert!((1..=20).filter(asks).count() >= 15);
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn any_grammar_gives_a_sheet_that_can_be_worked(case in prop_oneof![case(), case_with_empties()], seed: u32) {
        let source = source(&Grammar::read(&case.grammar()).into_result().unwrap(), &case.words.join(" "));
        prop_assert_eq!(source.worksheet(seed).inspect(work).is_ok(), source.sentence.best_parses(1).unwrap().len() == 1);
    }
}
