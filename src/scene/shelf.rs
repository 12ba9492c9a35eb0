//! The grammars that the worker has loaded, and the reading of a job's sentence with them.

use std::sync::Arc;

use super::{Choice, Job, PAGE_TOKENS, Refusal, Reply, Setup, builtin};
use crate::api::builtin::contexts;
use crate::model::contexts::{Source, Topic};
use crate::sort::Sort;
use crate::text::{clean, quoted};
use crate::{Grammar, Input, Reading, Sentence, Severity};

/// How the name of a user's own grammar starts.
pub const OWN_PREFIX: &str = "own-";
const LISTED_WORDS: usize = 150;

#[derive(Default)]
pub struct Shelf {
    /// The built-in ones that have been asked for, and the latest of the user's own.
    loaded: Vec<Loaded>,
}

pub struct Loaded {
    name: String,
    pub text: Arc<str>,
    pub reading: Reading<Grammar>,
}

impl Shelf {
    pub fn load(&mut self, name: &str, file: Option<&Arc<str>>) -> Result<&Loaded, Reply> {
        if let Some(place) = self.loaded.iter().position(|loaded| loaded.name == name) {
            return Ok(&self.loaded[place]);
        }
        let text = match builtin(name) {
            Some(builtin) => file
                .cloned()
                .or(builtin.text.map(Arc::from))
                .ok_or_else(|| Reply::NeedsFile(builtin.path.to_owned()))?,
            None if name.starts_with(OWN_PREFIX) => file.cloned().ok_or(Reply::NeedsOwn)?,
            None => {
                return Err(Reply::refusing(format!(
                    "There is no grammar {}. Choose one from the menu.",
                    quoted(name)
                )));
            }
        };
        self.loaded.retain(|loaded| !(name.starts_with(OWN_PREFIX) && loaded.name.starts_with(OWN_PREFIX)));
        let reading = Grammar::read(&text);
        if let Some(builtin) = builtin(name)
            && let Err(error) = reading.clone().into_result()
        {
            return Err(Reply::refusing(format!(
                "The grammar did not arrive whole ({}:{error}).",
                builtin.path
            )));
        }
        self.loaded.push(Loaded { name: name.to_owned(), text, reading });
        Ok(&self.loaded[self.loaded.len() - 1])
    }
}

impl Loaded {
    /// Nothing is parsed with part of a grammar.
    pub fn grammar(&self) -> Result<Grammar, Reply> {
        let error = self.reading.diagnostics.iter().find(|each| each.severity == Severity::Error);
        self.reading.value.clone().filter(|_| error.is_none()).ok_or_else(|| {
            let cause =
                error.map(|error| format!(" in line {}: {}", error.line, error.message)).unwrap_or_default();
            Reply::Refused(Refusal {
                in_grammar: true,
                ..Refusal::new(format!("The grammar has an error{cause}."))
            })
        })
    }
}

/// The sections that the strategies condition on.
fn topics<'a>(strategies: impl IntoIterator<Item = &'a String>) -> impl Iterator<Item = Topic> {
    strategies.into_iter().filter_map(|name| Choice::read(name)?.ok()?.topic())
}

/// Gives `english` the sections that the strategies need, each from its own file. `fetched` is a path and its text.
pub fn supply_contexts(
    grammar: &Grammar,
    name: &str,
    strategies: &[String],
    fetched: Option<&(String, Arc<str>)>,
) -> Result<(), Reply> {
    for topic in topics(strategies).filter(|&topic| name == "english" && !grammar.contexts().has(topic)) {
        let path = format!("models/english-{}.json", topic.name());
        let source = match (contexts(name).get(topic as usize), fetched.filter(|fetched| fetched.0 == path)) {
            (Some(json), _) => Source::Embedded(json),
            (_, Some((_, json))) => Source::read(json, topic).map_err(|cause| {
                Reply::refusing(format!("The statistics did not arrive whole ({path}: {cause})."))
            })?,
            _ => return Err(Reply::NeedsContexts(path)),
        };
        grammar.contexts().supply(topic, source);
    }
    Ok(())
}

/// The job's sentence with the job's tags.
pub fn read(grammar: &Grammar, job: &Job) -> Result<(Sentence, Setup), Reply> {
    let symbols = grammar.trie().symbols();
    let mut terminals: Vec<String> =
        symbols.terminals().map(|symbol| symbols.name(symbol).to_owned()).collect();
    terminals.arrange();
    let mut sentence =
        Sentence::read(grammar, &job.sentence, Input::Words, PAGE_TOKENS).map_err(|error| {
            let (text, is_written) = (clean(&job.sentence), grammar.tagger().is_none());
            let mut unknown: Vec<String> = Vec::new();
            for word in text
                .split_whitespace()
                .take(PAGE_TOKENS)
                .filter(|word| is_written && symbols.terminal(word).is_none())
            {
                unknown.extend(unknown.iter().all(|other| other != word).then(|| word.to_owned()));
            }
            let words = if is_written { &terminals[..] } else { &[] };
            Reply::Refused(Refusal {
                fault: Some(error.fault),
                suggestion: error.suggestion,
                vocabulary: (words.iter().take(LISTED_WORDS).cloned().collect(), words.len()),
                unknown,
                ..Refusal::new(error.message)
            })
        })?;
    let mut ignored_tags = false;
    for (position, tag) in &job.tags {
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
        sampled: topics(job.strategies()).any(|topic| !grammar.contexts().has(topic)),
        rules: grammar.trie().pcfg.rules.len(),
        credit: grammar.credit().map(str::to_owned),
    };
    Ok((sentence, setup))
}
