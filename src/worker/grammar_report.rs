//! What the Grammar page shows of a grammar: its diagnostics, its rules and some of its sentences.

use serde::{Deserialize, Serialize};

use super::samples::{FEWEST_WORDS, Typed, samples};
use crate::grammar::{Pcfg, Rule};
use crate::sort::Sort;
use crate::text::{Remedy, found};
use crate::{Diagnostic, Grammar, Reading, Severity};

const MOST_REMARKS: usize = 200;
const MOST_CLASSES: usize = 40;
const SAMPLES: usize = 4;
/// Rules or trees on one page.
pub const PAGE: usize = 50;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Browse {
    /// The symbols that a listed rule must have. One before an arrow must be its left side.
    pub filter: String,
    pub page: usize,
    /// For the sentences.
    pub seed: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct GrammarReport {
    /// Errors first.
    pub remarks: Vec<Remark>,
    pub more_remarks: usize,
    /// Empty if nothing could be read.
    pub summary: String,
    /// How the text was read.
    pub layout: Option<String>,
    pub credit: Option<String>,
    /// One page of the rules, by left side and likeliest first.
    pub rules: Vec<(String, f64)>,
    pub matching: usize,
    /// The nonterminals to which a word can be added, those with most words first.
    pub classes: Vec<String>,
    pub samples: Vec<Typed>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Remark {
    /// `error`, `warning` or `note`.
    pub severity: String,
    pub line: usize,
    pub column: usize,
    pub message: String,
    pub remedy: Option<Remedy>,
}

impl GrammarReport {
    pub(super) fn of(reading: &Reading<Grammar>, browse: &Browse) -> Self {
        let mut diagnostics: Vec<&Diagnostic> = reading.diagnostics.iter().collect();
        diagnostics
            .arrange_by_key(|each| (each.severity != Severity::Error, each.severity == Severity::Note));
        let remark = |each: &&Diagnostic| {
            let Diagnostic { severity, line, column, message, remedy, .. } = (*each).clone();
            Remark { severity: severity.to_string(), line, column, message, remedy }
        };
        let remarks: Vec<Remark> = diagnostics.iter().take(MOST_REMARKS).map(remark).collect();
        let review = Self { more_remarks: diagnostics.len() - remarks.len(), remarks, ..Self::default() };
        let Some(grammar) = &reading.value else { return review };
        let pcfg = &grammar.trie().pcfg;
        let rules = matching(pcfg, &browse.filter);
        let listed = rules.iter().skip(browse.page.saturating_mul(PAGE)).take(PAGE);
        Self {
            summary: grammar.summary(),
            layout: crate::model::layout(grammar),
            credit: grammar.credit().map(str::to_owned),
            rules: listed.map(|rule| (write(pcfg, rule), rule.probability)).collect(),
            matching: rules.len(),
            classes: classes(pcfg),
            // Without its damaged rules, a grammar would offer its own labels as words.
            samples: if found(&reading.diagnostics, Severity::Error) == 0 {
                some_sentences(grammar, browse.seed)
            } else {
                Vec::new()
            },
            ..review
        }
    }
}

fn matching<'a>(pcfg: &'a Pcfg, filter: &str) -> Vec<&'a Rule> {
    let filter = filter.replace("->", "→");
    let (left, wanted) =
        filter.split_once('→').map_or((None, &*filter), |(left, right)| (Some(left.trim()), right));
    let is = |symbol, name: &str| pcfg.symbols.name(symbol).eq_ignore_ascii_case(name);
    let has = |rule: &Rule, name| {
        (left.is_none() && is(rule.lhs, name)) || rule.rhs.iter().any(|&child| is(child, name))
    };
    let matches = |rule: &&Rule| {
        left.is_none_or(|left| left.is_empty() || is(rule.lhs, left))
            && wanted.split_whitespace().all(|name| has(rule, name))
    };
    let mut rules: Vec<&Rule> = pcfg.rules.iter().filter(matches).collect();
    let place = |rule: &Rule| (rule.lhs != pcfg.start, rule.lhs);
    rules.arrange_by(|a, b| place(a).cmp(&place(b)).then(b.probability.total_cmp(&a.probability)));
    rules
}

fn write(pcfg: &Pcfg, rule: &Rule) -> String {
    let children: Vec<&str> = rule.rhs.iter().map(|&child| pcfg.symbols.name(child)).collect();
    let children = if children.is_empty() { "ε".into() } else { children.join(" ") };
    format!("{} → {children}", pcfg.symbols.name(rule.lhs))
}

fn classes(pcfg: &Pcfg) -> Vec<String> {
    let mut words = vec![0_usize; pcfg.symbols.len()];
    for rule in &pcfg.rules {
        words[rule.lhs.index()] +=
            usize::from(matches!(rule.rhs[..], [only] if pcfg.symbols.is_terminal(only)));
    }
    let none = words.iter().all(|&count| count == 0);
    let mut classes: Vec<_> =
        pcfg.symbols.nonterminals().filter(|class| none || words[class.index()] > 0).collect();
    classes.arrange_by_key(|class| std::cmp::Reverse(words[class.index()]));
    classes.into_iter().take(MOST_CLASSES).map(|class| pcfg.symbols.name(class).to_owned()).collect()
}

/// Different ones, and very short ones only if there are too few others.
fn some_sentences(grammar: &Grammar, seed: u32) -> Vec<Typed> {
    let (mut found, mut short): (Vec<Typed>, Vec<Typed>) = (Vec::new(), Vec::new());
    for sample in samples(grammar, seed.into()) {
        let list = if sample.terminals.len() < FEWEST_WORDS { &mut short } else { &mut found };
        if list.len() < SAMPLES && list.iter().all(|known| known.0 != sample.text) {
            list.extend(sample.read(grammar).map(|(_, typed)| typed));
        }
        if found.len() == SAMPLES {
            break;
        }
    }
    found.into_iter().chain(short).take(SAMPLES).collect()
}
