//! Reads the sentence of a request, with the tags that the user has chosen.

use super::grammar_cache::topics;
use super::{Obstacle, PAGE_TOKENS, Refusal, SearchSpec};
use crate::scene::Setup;
use crate::sort::Sort;
use crate::text::clean;
use crate::{Grammar, Input, Sentence};

const LISTED_WORDS: usize = 150;

/// The spec's sentence with the spec's tags.
pub fn read(grammar: &Grammar, spec: &SearchSpec) -> Result<(Sentence, Setup), Obstacle> {
    let symbols = grammar.trie().symbols();
    let mut terminals: Vec<String> =
        symbols.terminals().map(|symbol| symbols.name(symbol).to_owned()).collect();
    terminals.arrange();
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
                suggestion: error.suggestion,
                vocabulary: (words.iter().take(LISTED_WORDS).cloned().collect(), words.len()),
                unknown,
                ..Refusal::new(error.message)
            })
        })?;
    let mut ignored_tags = false;
    for (position, tag) in &spec.tags {
        match (sentence.terminals.get_mut(*position), symbols.terminal(tag)) {
            (Some(slot), Some(tag)) if sentence.tagged => *slot = tag,
            _ => ignored_tags = true,
        }
    }
    let tokens = sentence.tokens().filter(|_| sentence.tagged);
    let setup = Setup {
        tagged: tokens.map(|(word, tag)| (word.to_owned(), tag.to_owned())).collect(),
        tag_set: if sentence.tagged { terminals } else { Vec::new() },
        ignored_tags,
        sampled: topics(spec.strategies()).any(|topic| !grammar.contexts().has(topic)),
        rules: grammar.trie().pcfg.rules.len(),
        has_long_rules: grammar.trie().pcfg.rules.iter().any(|rule| rule.rhs.len() > 2),
        credit: grammar.credit().map(str::to_owned),
    };
    Ok((sentence, setup))
}
