//! Formats that are known and not read. Each gets one message, in place of an error on every line.

use super::lexer::{self, Kind, Style, has_arrow};
use super::marks::without_name;
use super::numbers::number;
use crate::text::{Diagnostic, Position};

type Test = fn(&str) -> bool;

/// One line that passes the test gives the format away.
const BY_ONE_LINE: [(&str, Test); 7] = [
    ("a BUBS grammar", |line| {
        line.starts_with("=====") && line.contains("LEXICON")
            || line.contains("format=") && line.contains("start=")
    }),
    ("a grammar with features (NLTK’s FCFG)", has_features),
    ("a JSGF or SRGS speech grammar", |line| line.starts_with("#JSGF") || line.starts_with("#ABNF")),
    ("a Yacc or Bison grammar", |line| line == "%%" || line.starts_with("%token ")),
    ("an ANTLR grammar", |line| {
        line.trim_start_matches("parser ").starts_with("grammar ") && line.ends_with(';') && !has_arrow(line)
    }),
    ("XML", |line| line.starts_with("<?xml")),
    ("a CCG lexicon", |line| line.starts_with(":- S")),
];

/// Most lines have to pass these.
const BY_MOST_LINES: [(&str, Test); 6] = [
    ("a Prolog grammar (a DCG)", |line| {
        let is_clause = line.strip_suffix('.').is_some_and(|rule| {
            rule.trim_end().ends_with(']') || rule.ends_with(|c: char| c.is_alphabetic() || ")}".contains(c))
        });
        line.starts_with(char::is_lowercase) && line.contains("-->") && (is_clause || line.ends_with(','))
    }),
    ("a Berkeley parser’s grammar, whose words are in another file", |line| {
        let words: Vec<&str> = line.split_whitespace().take(6).collect();
        matches!(&words[..], [lhs, "->", children @ .., weight] if number(weight).is_some() && children.iter().chain([lhs]).all(|name| is_split(name)))
    }),
    ("a Berkeley parser’s lexicon", |line| {
        let Some((words, list)) = line.strip_suffix(']').and_then(|line| line.rsplit_once(" [")) else {
            return false;
        };
        let are_numbers = list.split(", ").all(|each| number(each).is_some());
        words.split(' ').count() == 2 && are_numbers && line.contains(", ") && !has_arrow(line)
    }),
    ("a dependency treebank (CoNLL)", |line| {
        line.split('\t').count() == 10 && line.starts_with(|c: char| c.is_ascii_digit())
    }),
    ("a list of equations such as “P(S -> NP VP) = 0.5”", |line| {
        has_arrow(line)
            && ["P(", "p(", "q(", "Pr("].iter().any(|start| line.starts_with(start))
            && line.contains('=')
    }),
    ("EBNF", |line| line.ends_with(';') && !has_arrow(line) && line.split_whitespace().nth(1) == Some("=")),
];

pub fn refuse(text: &str) -> Result<(), Diagnostic> {
    let lines = || (1..).zip(text.lines().map(str::trim));
    // Prolog's comments, directives and continued lines count for neither side.
    let rules = || lines().filter(|(_, line)| !line.is_empty() && !line.starts_with(['#', '%', '/', '*']));
    let first = |test: Test| lines().find(|(_, line)| test(line)).map(|(number, _)| number);
    let holds = |name: &str, test: Test| {
        let (passing, all) = (rules().filter(|(_, line)| test(line)).count(), rules().count());
        // With its words in the same file, a Berkeley grammar is like any other.
        if name.contains("another file") { passing == all } else { 2 * passing > all }
    };
    let most = BY_MOST_LINES.into_iter().filter(|&(name, test)| holds(name, test));
    let Some((name, line)) =
        BY_ONE_LINE.into_iter().chain(most).find_map(|(name, test)| Some((name, first(test)?)))
    else {
        return Ok(());
    };
    let message = format!(
        "this looks like {name}, which chartwalk does not read; write each rule as in “S -> NP 'runs' [0.5]”"
    );
    Err(Diagnostic::error(Position { line, column: 1 }, message))
}

/// `NP_3`
fn is_split(name: &str) -> bool {
    name.rsplit_once('_').is_some_and(|(_, part)| part.parse::<u8>().is_ok())
}

/// `N[NUM=?n]` or `V[+AUX]`
fn has_features(line: &str) -> bool {
    let is_feature = |text: &str| {
        let is_flag = text
            .strip_prefix(['+', '-'])
            .is_some_and(|name| name.starts_with(char::is_alphabetic) && name != "inf");
        is_flag || (text.contains('=') && number(without_name(text)).is_none())
    };
    let is_rule = has_arrow(line)
        && line.starts_with(char::is_alphabetic)
        && line.split('[').skip(1).any(|rest| is_feature(rest.split(']').next().unwrap_or(rest)));
    is_rule
        && lexer::tokens(line, 1, Style::default()).map_or(true, |tokens| {
            tokens.iter().any(|token| token.kind == Kind::Weight && is_feature(&token.text))
        })
}
