//! The worker's state: the grammars that it has loaded and the search that is on show.

use std::collections::BTreeMap;

use super::run::Run;
use super::survey::Survey;
use super::{Detail, Job, PAGE_TOKENS, Refusal, Reply, Report, Request, Setup, builtin};
use crate::limits::Budget;
use crate::text::quoted;
use crate::{Grammar, Input, Sentence};

/// About 250 MB of chart and trace, and as much again for tables.
const BUDGET: Budget = Budget { records: 2_000_000, table_bytes: 280_000_000 };

/// Pops between two looks at the clock.
const BATCH: usize = 32;

#[derive(Default)]
pub struct Session {
    grammars: BTreeMap<String, Grammar>,
    current: Option<(Job, Run)>,
    survey: Survey,
}

impl Session {
    /// Works on the request until it is done or `has_time` says to stop, and reports how far it got.
    pub fn answer(&mut self, request: &Request, mut has_time: impl FnMut() -> bool) -> Reply {
        if !self.current.as_ref().is_some_and(|(job, _)| job.shares_survey_with(&request.job)) {
            self.survey = Survey::default();
        } else if !request.lattice {
            self.survey.pause();
        }
        // The old run is dropped first, so that two never share the memory.
        let kept = self.current.take().filter(|(job, _)| *job == request.job);
        let mut run = match kept.map_or_else(|| self.start(request), |(_, run)| Ok(run)) {
            Ok(run) => run,
            Err(reply) => return reply,
        };
        // A scene that the page is waiting for goes out as soon as it exists.
        let awaited = request.query.as_ref().filter(|query| run.step_of(query).is_none());
        while request.advance
            && self.work(&mut run, request)
            && has_time()
            && awaited.is_none_or(|query| run.step_of(query).is_none())
        {}
        let scene = request.query.as_ref().and_then(|query| run.scene(query));
        let report = Report { survey: self.survey.pops.clone(), ..run.report() };
        self.current = Some((request.job.clone(), run));
        Reply::Running(Box::new(report), scene.map(Box::new))
    }

    /// Does one piece of whatever the page is waiting for most, and says whether there was any.
    fn work(&mut self, run: &mut Run, request: &Request) -> bool {
        let witness = request.query.as_ref().is_some_and(|query| query.detail == Some(Detail::Witness));
        let layer = request.query.as_ref().is_some_and(|query| query.posteriors);
        run.work(BATCH)
            || (layer && run.posteriors.prepare_phrases())
            || ((witness || request.lattice) && run.study(request.lattice))
            || (request.lattice && self.survey.work(&run.task.sentence, &run.strategy, BUDGET, BATCH))
    }

    fn start(&mut self, request: &Request) -> Result<Run, Reply> {
        let job = &request.job;
        let grammar = self.grammar(&job.grammar, request.file.as_deref())?;
        let strategy = job.strategy().map_err(|error| refuse(format!("Sorry, {error}.")))?;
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
        Run::new(&sentence, strategy, setup, BUDGET).ok_or_else(|| {
            refuse(
                "This strategy's tables would not fit in memory. Shorten the sentence, or choose another."
                    .into(),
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
