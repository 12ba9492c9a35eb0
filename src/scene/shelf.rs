//! The grammars that the worker has loaded, and the reading of a job's sentence with them.

use std::collections::BTreeMap;

use super::{Job, PAGE_TOKENS, Refusal, Reply, Setup, builtin};
use crate::text::quoted;
use crate::{Grammar, Input, Sentence};

#[derive(Default)]
pub struct Shelf {
    grammars: BTreeMap<String, Grammar>,
}

impl Shelf {
    pub fn grammar(&mut self, name: &str, file: Option<&str>) -> Result<Grammar, Reply> {
        if let Some(grammar) = self.grammars.get(name) {
            return Ok(grammar.clone());
        }
        let missing =
            || Reply::refusing(format!("There is no grammar {}. Choose one from the menu.", quoted(name)));
        let builtin = builtin(name).ok_or_else(missing)?;
        let text = file.or(builtin.text).ok_or_else(|| Reply::NeedsFile(builtin.path.to_owned()))?;
        let unreadable =
            |error| Reply::refusing(format!("The grammar did not arrive whole ({}:{error}).", builtin.path));
        let grammar = Grammar::read(text).into_result().map_err(unreadable)?;
        self.grammars.insert(name.to_owned(), grammar.clone());
        Ok(grammar)
    }
}

/// The job's sentence with the job's tags.
pub fn read(grammar: &Grammar, job: &Job) -> Result<(Sentence, Setup), Reply> {
    let symbols = grammar.trie().symbols();
    let mut terminals: Vec<String> =
        symbols.terminals().map(|symbol| symbols.name(symbol).to_owned()).collect();
    terminals.sort();
    let mut sentence =
        Sentence::read(grammar, &job.sentence, Input::Words, PAGE_TOKENS).map_err(|error| {
            Reply::Refused(Refusal {
                fault: Some(error.fault),
                message: error.message,
                suggestion: error.suggestion,
                vocabulary: if grammar.tagger().is_none() { terminals.clone() } else { Vec::new() },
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
        rules: grammar.trie().pcfg.rules.len(),
        credit: grammar.credit().map(str::to_owned),
    };
    Ok((sentence, setup))
}
