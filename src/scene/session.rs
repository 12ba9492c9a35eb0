//! The worker's state: the grammars that it has loaded and the search that is on show.

use std::collections::BTreeMap;

use super::run::Run;
use super::{Job, PAGE_TOKENS, Refusal, Reply, Request, Setup, builtin};
use crate::limits::Budget;
use crate::text::quoted;
use crate::{Grammar, Input, Sentence, Strategy};

/// About 250 MB of chart and trace, and as much again for tables.
const BUDGET: Budget = Budget { pushes: 2_000_000, table_bytes: 280_000_000 };

#[derive(Default)]
pub struct Session {
    grammars: BTreeMap<String, Grammar>,
    current: Option<(Job, Run)>,
}

impl Session {
    /// Works on the request until it is done or `has_time` says to stop, and reports how far it got.
    pub fn answer(&mut self, request: &Request, has_time: impl FnMut() -> bool) -> Reply {
        // The old run is dropped first, so that two never share the memory.
        let kept = self.current.take().filter(|(job, _)| *job == request.job);
        let mut run = match kept.map_or_else(|| self.start(request), |(_, run)| Ok(run)) {
            Ok(run) => run,
            Err(reply) => return reply,
        };
        if request.advance {
            run.advance(has_time);
        }
        let scene = request.query.as_ref().and_then(|query| run.scene(query));
        let reply = Reply::Running(Box::new(run.report()), scene.map(Box::new));
        self.current = Some((request.job.clone(), run));
        reply
    }

    fn start(&mut self, request: &Request) -> Result<Run, Reply> {
        let job = &request.job;
        let grammar = self.grammar(&job.grammar, request.file.as_deref())?;
        let strategy: Strategy = job.strategy.parse().map_err(|error| refuse(format!("Sorry, {error}.")))?;
        let symbols = grammar.trie().symbols();
        let mut terminals: Vec<String> =
            symbols.terminals().map(|symbol| symbols.name(symbol).to_owned()).collect();
        terminals.sort();
        let mut sentence =
            Sentence::read(&grammar, &job.sentence, Input::Words, PAGE_TOKENS).map_err(|error| {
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
            exact: strategy.is_exact(),
        };
        Run::new(sentence, strategy, setup, BUDGET).ok_or_else(|| {
            refuse(
                "This estimate's tables would not fit in memory. Shorten the sentence, or choose F.".into(),
            )
        })
    }

    fn grammar(&mut self, name: &str, file: Option<&str>) -> Result<Grammar, Reply> {
        if let Some(grammar) = self.grammars.get(name) {
            return Ok(grammar.clone());
        }
        let missing = || refuse(format!("There is no grammar {}. Choose one from the menu.", quoted(name)));
        let builtin = builtin(name).ok_or_else(missing)?;
        let text = file.or(builtin.text).ok_or_else(|| Reply::NeedsFile(builtin.path.to_owned()))?;
        let unreadable =
            |error| refuse(format!("The grammar did not arrive whole ({}:{error}).", builtin.path));
        let grammar = Grammar::read(text).into_result().map_err(unreadable)?;
        self.grammars.insert(name.to_owned(), grammar.clone());
        Ok(grammar)
    }
}

fn refuse(message: String) -> Reply {
    Reply::Refused(Refusal::new(message))
}
