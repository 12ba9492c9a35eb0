//! Fill in the chart: the inside scores of some phrases, from the rules and the others' scores.

use oorandom::Rand32;

use super::{Answer, Exercise, Piece, Source, below, score, shuffled};
use crate::grammar::{Rule, Symbol};
use crate::scene::search_step::derivations;
use crate::search::{DerivationId, Search, Trace};
use crate::sort::Sort;

/// What fits on a page.
const MOST_WORDS: usize = 7;
const MOST_RULES: usize = 40;
const BLANKS: usize = 6;
const STRETCHES: usize = 6;

/// A small grammar is given whole, with every phrase. Of a large one there is only a part of the best parse.
pub fn exercise(
    source: &Source,
    truth: &Search<Trace>,
    best: DerivationId,
    printed: &[String],
    random: &mut Rand32,
) -> Option<Exercise> {
    let (sentence, pcfg) = (&source.sentence, &source.sentence.grammar.trie().pcfg);
    let atlas = source.atlas.as_ref().filter(|_| pcfg.rules.len() <= MOST_RULES);
    let end = atlas.unwrap_or(truth).at(usize::MAX);
    let mut phrases: Vec<DerivationId> =
        if atlas.is_some() { end.all_best().collect() } else { derivations(end.chart, best).collect() };
    let width = sentence.len().min(MOST_WORDS);
    let item = |id| end.chart.head(id);
    let is_within = |id, first| {
        source.is_phrase(item(id)) && item(id).start() >= first && item(id).end() <= first + width
    };
    // Of a few stretches of a long sentence, the one that holds most phrases.
    let stretches = (0..STRETCHES).map(|_| below(random, sentence.len() - width + 1));
    let first = stretches.max_by_key(|&first| phrases.iter().filter(|&&id| is_within(id, first)).count())?;
    phrases.retain(|&id| is_within(id, first));

    // Phrases that can be built in several ways make the best questions, and then the wide ones.
    let mut asked = shuffled(phrases.clone(), random);
    asked.retain(|&id| !printed.contains(&score(source.inside(&end, id))));
    asked.arrange_by_key(|&id| (!source.contested.contains(&item(id)), item(id).width() == 1));
    asked.truncate(BLANKS.min(phrases.len().div_ceil(2)));
    let piece = |&id: &DerivationId| {
        let (label, inside) = (source.label(item(id)), source.inside(&end, id));
        if !asked.contains(&id) {
            return format!("{label} {}", score(inside)).into();
        }
        let working = format!("{} = {}", source.parts(&end, id), score(inside));
        Piece::asking(&label, source.name(item(id)), Answer::Score(inside), working)
    };
    let row = |start: usize| {
        let is_over = |id, to| (item(id).start(), item(id).end()) == (start, to);
        let cell = |to| phrases.iter().filter(|&&id| is_over(id, to)).map(piece).collect();
        let heading = vec![format!("from {start}").into()];
        std::iter::once(heading).chain((first + 1..=first + width).map(cell)).collect()
    };
    let words = sentence.tokens().zip(1..).skip(first).take(width);
    let headings = words.map(|((word, tag), to)| {
        if sentence.is_tagged() { format!("to {to}: {word} “{tag}”") } else { format!("to {to}: {word}") }
    });

    let symbol = |&symbol: &Symbol| {
        let name = pcfg.symbols.name(symbol);
        if pcfg.symbols.is_terminal(symbol) { format!(" “{name}”") } else { format!(" {name}") }
    };
    let whole = |rule: &Rule| {
        let children: String = rule.rhs.iter().map(symbol).collect();
        let children = if children.is_empty() { " (nothing)" } else { &children };
        (format!("{} →{children}", pcfg.symbols.name(rule.lhs)), libm::log(rule.probability))
    };
    let (rules, scope) = if atlas.is_some() {
        let rules = pcfg.rules.iter().map(whole).collect();
        (rules, "If there are several ways to build a phrase, take the best.")
    } else {
        let mut rules: Vec<(String, f64)> = phrases.iter().map(|&id| source.rule(&end, id)).collect();
        rules.arrange_by(|a, b| a.0.cmp(&b.0));
        rules.dedup_by(|a, b| a.0 == b.0);
        (rules, "Only phrases of the best parse are shown, with the rules that they use.")
    };
    (!asked.is_empty()).then(|| Exercise {
        title: "Fill in the chart".into(),
        text: format!("A phrase’s inside score is its rule’s score plus its children’s inside scores. Anything in quotes scores 0. {scope}"),
        rules,
        headings: std::iter::once(String::new()).chain(headings).collect(),
        rows: (first..first + width).map(row).collect(),
        questions: Vec::new(),
    })
}
