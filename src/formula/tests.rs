use proptest::prelude::*;

use super::*;
use crate::test_grammars::{case, config};
use crate::{Grammar, Input, Parser, Status, Strategy};

fn pops(sentence: &Sentence, strategy: &Strategy) -> Vec<(String, usize, usize)> {
    let mut parser = Parser::new(sentence, strategy);
    std::iter::from_fn(|| parser.step()).map(|pop| (pop.label, pop.start, pop.end)).collect()
}

#[test]
fn errors_name_the_place_and_the_cause() {
    for (text, place, cause) in [
        ("", 0..0, "empty"),
        ("inside +", 8..8, "missing at the end"),
        ("inside + * sx", 9..10, "a term or a number is missing before “*”"),
        ("inside sx", 7..9, "an operator such as + or * is missing before “sx”"),
        ("inside + 1,5 * sx", 10..11, "a decimal takes a point"),
        ("inside − Insde", 9..14, "no term “Insde”; did you mean inside?"),
        ("(inside + sx", 0..1, "never closed"),
        ("inside + sx)", 11..12, "closes nothing"),
        ("log(inside)", 0..3, "no function “log”"),
        ("ln(1, 2)", 0..8, "take one"),
        ("inside × β", 9..10, "“β” is not something"),
        ("width > 2 ? nonsense : 0", 0..9, "“width > 2” is not something"),
        ("is(名詞) + β", 9..10, "“β” is not something"),
        ("inside - is(NP", 11..12, "never closed"),
        ("inside - is()", 9..13, "write is(NP)"),
        ("label == np", 9..11, "write is(NP)"),
        ("f = g + h", 2..3, "only what comes after the ="),
        ("g + sx", 4..6, "cannot be mixed"),
        ("1e999", 0..5, "not a usable number"),
        (&format!("{}1", "-".repeat(100)), 32..33, "nested too deeply"),
        (&"1+".repeat(101), 200..202, "at most 200"),
    ] {
        let error = text.parse::<Formula>().unwrap_err();
        assert!(error.place == place && error.message.contains(cause), "{text}: {error:?}");
    }
}

#[test]
fn the_textbooks_names_pop_as_the_searches_that_they_stand_for() {
    let sentence = Grammar::builtin("spanish")
        .unwrap()
        .sentence("el niño bajo vino con la lluvia", Input::Words)
        .unwrap();
    let order = |name: &str| pops(&sentence, &name.parse().unwrap());
    for (name, same) in [
        ("uniform-cost", "astar:null"),
        ("greedy", "formula:sx"),
        ("greedy:estimate=f-exact", "formula:f_exact"),
        ("weighted:weight=2,estimate=sx+f", "formula:inside + 2 * min(sx, f)"),
        ("formula:g + h", "formula:inside + sx"),
        ("formula:G + 3 * h + width", "formula:inside + 3 * sx - width"),
    ] {
        assert_eq!(order(name), order(same), "{name}");
    }
    assert_ne!(order("greedy"), order("weighted"));
}

#[test]
fn a_label_can_be_tested_or_looked_up_in_a_table() {
    let grammar = Grammar::builtin("attachment").unwrap();
    let sentence = grammar.sentence("she saw the man", Input::Words).unwrap();
    let with_table = |table| Strategy::known("formula:inside + table").with_table(table).unwrap();
    let tested = pops(&sentence, &Strategy::known("formula:inside - 9 * IS(N, VP)"));
    assert_ne!(tested, pops(&sentence, &Strategy::known("formula:inside")));
    for table in [
        "label,estimate\nN,-9\nVP,-9\nVP,0",
        "\u{feff}H;Label\r\n9,0;\"N\"\r\n\r\n9;VP\r\n",
        "width\tlabel\testimate\tnote\n\tN\t−9\n\tVP\t-9\tlate",
    ] {
        assert_eq!(pops(&sentence, &with_table(table)), tested, "{table}");
    }
    assert!(with_table("label,estimate\nnp,-1").caution(&grammar).unwrap().contains("no label “np”"));
}

#[test]
fn a_bad_table_gets_its_line_and_its_cause() {
    for (table, line, cause) in [
        ("", 1, "empty"),
        ("NP,-1", 1, "no column “NP”"),
        ("\nlabel,start", 2, "a column called estimate"),
        ("label,label,estimate", 1, "twice"),
        ("label,estimate\nNP,-1\n\nVP,low", 4, "not “low”"),
        ("label,estimate\nNP,nan", 2, "not “nan”"),
        ("label,estimate\nNP,-1,5", 2, "3 cells"),
        ("label,start,estimate\nNP,-1,-1", 2, "start must be a whole number"),
        ("label,start,estimate\nNP,-1", 2, "keep a comma"),
        ("label,start,estimate\nNP,1", 2, "no estimate"),
        ("label,estimate\n\"NP,-1\nVP,-2", 2, "never closed"),
    ] {
        let fault = table.parse::<Table>().unwrap_err();
        assert!(fault.line == line && fault.message.contains(cause), "{table}: {fault}");
    }
}

#[test]
fn arithmetic_has_the_usual_precedence() {
    for (text, expected) in [
        ("1 + 2 * width", 9.0),
        ("-width ^ 2", -16.0),
        ("WIDTH − 1 - 1", 2.0),
        ("min(width, max(1, 2)) / sqrt(abs(-width))", 1.0),
        ("ln(exp(width))", 4.0),
        ("1 / (width - 4)", f64::INFINITY),
    ] {
        let value = text.parse::<Formula>().unwrap().evaluate(|_| 4.0);
        assert!(value.total_cmp(&expected).is_eq(), "{text}: {value}");
    }
}

#[test]
fn powers_group_to_the_right_and_numbers_have_several_forms() {
    for (text, expected) in [
        ("2 ^ 3 ** 2", 512.0),
        ("2 ^ -1 * 8", 4.0),
        ("16 / width / 2", 2.0),
        ("+.5 + 5. + 1e+1 + 25E-2", 15.75),
        ("max(1, 2, 3, width, 3, 2, 1, 0 / 0)", 4.0),
    ] {
        let value = text.parse::<Formula>().unwrap().evaluate(|_| 4.0);
        assert!(value.total_cmp(&expected).is_eq(), "{text}: {value}");
    }
}

#[test]
fn a_fault_of_syntax_comes_before_any_other_and_then_the_first() {
    for (text, place, cause) in [
        ("nonsense + (1", 11..12, "never closed"),
        ("log(nonsense)", 4..12, "no term"),
        ("1 + 7 mod 2 + nonsense", 4..11, "“7 mod 2” is not something"),
        ("1 + width! + !sx", 4..10, "“width!” is not something"),
        ("sx && nonsense", 0..5, "“sx &&” is not something"),
        ("sx ? 1", 6..6, "missing at the end"),
        ("2e", 1..2, "an operator such as"),
        ("1 + .", 4..5, "“.” is not something"),
        ("min()", 0..5, "1 to 8 values"),
        ("min(1,2,3,4,5,6,7,8,9)", 20..21, "1 to 8 values"),
    ] {
        let error = text.parse::<Formula>().unwrap_err();
        assert!(error.place == place && error.message.contains(cause), "{text}: {error:?}");
    }
}

#[test]
fn the_weight_is_the_first_number_and_values_fill_the_names() {
    let formula: Formula = "s1 + 1.5e-1 * s1xlr / width - 2".parse().unwrap();
    assert_eq!(formula.weight(), Some(0.15));
    assert_eq!(formula.with_weight(3).unwrap(), "s1 + 3 * s1xlr / width - 2");
    assert_eq!(formula.filled(|index| [-1.234, -2.5, 10.0][index]), "−1.23 + 1.5e−1 × (−2.50) / 10 − 2");
    assert_eq!("inside + s1".parse::<Formula>().unwrap().weight(), None);
}

#[test]
fn every_term_is_in_the_manual() {
    let manual = include_str!("../../docs/formulas.md");
    for Named { name, .. } in formula_terms() {
        assert!(manual.contains(&format!("`{name}`")), "{name}");
    }
}

#[test]
fn formulas_pop_what_the_strategies_that_they_spell_out_pop() {
    let grammar = Grammar::builtin("coordination").unwrap();
    let sentence = grammar.sentence("birds sing and chase cats or dogs", Input::Words).unwrap();
    for (formula, name) in [
        ("inside", "astar:null"),
        ("inside + sx", "astar:sx"),
        ("inside + min(b, f_exact)", "astar:b+f-exact"),
        ("inside + 0 * (words_before + words_after - words_outside) / length + true", "astar:true"),
        ("inside / width", "fom:normalized"),
        ("inside + label - trigram", "fom:trigram"),
        ("inside + left + right - trigram", "fom:boundary-trigram"),
        ("inside + left_outside - prefix", "fom:prefix"),
        ("beta + alpha - total", "fom:ideal"),
    ] {
        let like_a_star = Strategy::known(name).with_dotted_on_agenda(true).with_summed_inside(false);
        let custom = Strategy::known(&format!("formula:{formula}"));
        assert_eq!(pops(&sentence, &custom), pops(&sentence, &like_a_star), "{formula}");
        assert!(!custom.is_exact());
    }
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn no_value_loses_a_parse(
        case in case(),
        formula in proptest::sample::select(vec!["0 / 0", "1 / 0", "-1 / 0", "ln(inside)", "1 / inside", "-inside", "0 * sx", "-true", "1e308 * width"]),
    ) {
        let grammar = Grammar::read(&case.grammar()).into_result().unwrap();
        let sentence = grammar.sentence(&case.words.join(" "), Input::Words).unwrap();
        let strategy = Strategy::known(&format!("formula:{formula}"));
        let mut parser = Parser::new(&sentence, &strategy);
        prop_assert!(parser.agenda().iter().all(|entry| !entry.priority.is_nan()));
        prop_assert_eq!(parser.finish().status == Status::Parsed, case.best().is_some());
        let exhaustive = Parser::new(&sentence, &strategy.with_stop("exhaustion".parse().unwrap())).finish();
        prop_assert!((exhaustive.log_prob.unwrap_or(1.0) - case.best().unwrap_or(1.0)).abs() < 1e-7);
    }

    #[test]
    fn any_text_is_read_or_refused_at_a_place_in_it(text in "(inside|sx|min|ln|[-+*/^(), .0-9e!?:<%é−]){0,12}") {
        match text.parse::<Formula>() {
            Ok(formula) => {
                prop_assert_eq!(formula.text().parse::<Formula>().unwrap().with_weight(1), formula.with_weight(1));
                prop_assert!(formula.with_weight(2).is_none_or(|text| text.parse::<Formula>().is_ok()));
                prop_assert!(!formula.filled(|_| -1.0).contains("inside"));
            }
            Err(error) => prop_assert!(error.place.start <= error.place.end && error.place.end <= text.chars().count()),
        }
    }
}
