//! Reads the sentence of a request, with the tags that the user has chosen.

use super::grammar_cache::topics;
use super::{Obstacle, PAGE_TOKENS, Refusal, SearchSpec};
use crate::scene::{Setup, words_of_question};
use crate::sentence::{Fault, several_sentences};
use crate::sort::Sort;
use crate::text::clean;
use crate::{Grammar, Input, Sentence};

const LISTED_WORDS: usize = 150;

/// The spec's sentence with the spec's tags.
pub fn read(grammar: &Grammar, spec: &SearchSpec) -> Result<(Sentence, Setup), Obstacle> {
    if let Some(words) = words_of_question(grammar, &spec.sentence) {
        let refusal = Refusal::new("That has a tree’s brackets in it, and a sentence has only words.".into());
        return Err(Obstacle::Refused(Refusal {
            fault: Some(Fault::Brackets),
            suggestion: Some(words),
            is_question: true,
            ..refusal
        }));
    }
    let symbols = grammar.symbols();
    let mut terminals: Vec<String> =
        symbols.terminals().map(|symbol| symbols.name(symbol).to_owned()).collect();
    terminals.arrange();
    let several = grammar.tagger().and_then(|_| several_sentences(&spec.sentence));
    let mut sentence =
        Sentence::read(grammar, &spec.sentence, Input::Words, PAGE_TOKENS).map_err(|error| {
            let (text, is_written) = (clean(&spec.sentence), grammar.tagger().is_none());
            let mut unknown: Vec<String> = Vec::new();
            for word in text
                .split_whitespace()
                .take(PAGE_TOKENS)
                .filter(|word| is_written && symbols.terminal(word).is_none())
            {
                unknown.extend(unknown.iter().all(|other| other != word).then(|| word.to_owned()));
            }
            let words = if is_written { &terminals[..] } else { &[] };
            Obstacle::Refused(Refusal {
                fault: Some(error.fault),
                suggestion: error.suggestion.or(several.clone().map(|several| several.1)),
                vocabulary: (words.iter().take(LISTED_WORDS).cloned().collect(), words.len()),
                unknown,
                ..Refusal::new(error.message)
            })
        })?;
    let (is_word_level, mut ignored_tags) = (grammar.lexicon().is_some(), false);
    let mut tags = sentence.fixed_tags();
    for (position, tag) in &spec.tags {
        match (tags.get_mut(*position), symbols.terminal(tag)) {
            (Some(slot), Some(tag)) => *slot = Some(tag),
            _ => ignored_tags = true,
        }
    }
    if !spec.tags.is_empty() {
        sentence = sentence.with_tags(&tags);
    }
    let tokens = sentence.words.iter().zip(&tags);
    let setup = Setup {
        tagged: tokens
            .map(|(word, tag)| (word.clone(), tag.map_or("", |tag| symbols.name(tag)).to_owned()))
            .collect(),
        tag_set: if tags.is_empty() { Vec::new() } else { terminals },
        is_word_level,
        caution: spec.strategies().find_map(|strategy| {
            spec.configured(strategy).caution(grammar).or_else(|| strategy.caution_for_length(&sentence))
        }),
        ignored_tags,
        several,
        sampled: topics(spec.strategies()).any(|topic| !grammar.contexts().has(topic)),
        rules: grammar.rule_count(),
        has_long_rules: sentence.grammar.trie().pcfg.rules.iter().any(|rule| rule.rhs.len() > 2),
        credit: grammar.credit().map(str::to_owned),
    };
    Ok((sentence, setup))
}
