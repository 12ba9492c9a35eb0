//! The grammars that the worker has loaded.

use std::sync::Arc;

use super::{Obstacle, Refusal, SearchSpec};
use crate::api::builtin::{builtin, section};
use crate::model::contexts::{Source, Topic};
use crate::strategy::Choice;
use crate::text::quoted;
use crate::{Grammar, Model, Reading, Severity};

/// How the name of a user's own grammar starts.
pub const OWN_PREFIX: &str = "own-";

#[derive(Default)]
pub struct GrammarCache {
    /// The built-in ones that have been asked for, and the latest of the user's own.
    loaded: Vec<Loaded>,
    /// The latest copy with other weights, after the spec that it was made for.
    reweighted: Option<(SearchSpec, Grammar)>,
}

pub struct Loaded {
    name: String,
    pub text: Arc<str>,
    pub reading: Reading<Grammar>,
}

impl GrammarCache {
    /// The spec's grammar, with the spec's weights.
    pub fn grammar(&mut self, spec: &SearchSpec, file: Option<&Arc<str>>) -> Result<Grammar, Obstacle> {
        let original = self.load(&spec.grammar, file)?.grammar()?;
        self.reweighted.take_if(|(old, _)| (&old.grammar, &old.weights) != (&spec.grammar, &spec.weights));
        if spec.weights.is_empty() {
            return Ok(original);
        }
        if let Some((_, copy)) = &self.reweighted {
            return Ok(copy.clone());
        }
        let copy = original.reweighted(&spec.weights).map_err(|rule| {
            Obstacle::refusing(format!(
                "The link changes the rule {}, which this grammar does not have.",
                quoted(rule)
            ))
        })?;
        self.reweighted = Some((spec.clone(), copy.clone()));
        Ok(copy)
    }
    pub fn load(&mut self, name: &str, file: Option<&Arc<str>>) -> Result<&Loaded, Obstacle> {
        if let Some(place) = self.loaded.iter().position(|loaded| loaded.name == name) {
            return Ok(&self.loaded[place]);
        }
        let text = match builtin(name) {
            Some(builtin) => file
                .cloned()
                .or(builtin.text.map(Arc::from))
                .ok_or_else(|| Obstacle::NeedsFile(builtin.path.to_owned()))?,
            None if name.starts_with(OWN_PREFIX) => file.cloned().ok_or(Obstacle::NeedsOwn)?,
            None => {
                let message = format!("There is no grammar {}. Choose one from the menu.", quoted(name));
                return Err(Obstacle::refusing(message));
            }
        };
        self.loaded.retain(|loaded| !(name.starts_with(OWN_PREFIX) && loaded.name.starts_with(OWN_PREFIX)));
        let unpacked = builtin(name).and_then(|_| Grammar::of_model(Model::unpack(&text)?));
        let reading =
            unpacked.map_or_else(|| Grammar::read(&text), |grammar| Reading::new(Some(grammar), Vec::new()));
        if let Some(builtin) = builtin(name)
            && let Err(error) = reading.clone().into_result()
        {
            let message = format!("The grammar did not arrive whole ({}:{error}).", builtin.path);
            return Err(Obstacle::refusing(message));
        }
        self.loaded.push(Loaded { name: name.to_owned(), text, reading });
        Ok(&self.loaded[self.loaded.len() - 1])
    }
}

impl Loaded {
    /// Nothing is parsed with part of a grammar.
    pub fn grammar(&self) -> Result<Grammar, Obstacle> {
        let error = self.reading.diagnostics.iter().find(|each| each.severity == Severity::Error);
        self.reading.value.clone().filter(|_| error.is_none()).ok_or_else(|| {
            let cause =
                error.map(|error| format!(" in line {}: {}", error.line, error.message)).unwrap_or_default();
            let stop = if cause.ends_with('?') { "" } else { "." };
            let refusal = Refusal::new(format!("The grammar has an error{cause}{stop}"));
            Obstacle::Refused(Refusal { in_grammar: true, ..refusal })
        })
    }
}

/// The sections that the strategies condition on.
pub fn topics<'a>(strategies: impl IntoIterator<Item = &'a Choice>) -> impl Iterator<Item = Topic> {
    strategies.into_iter().filter_map(|choice| choice.method.topic())
}

/// Gives a built-in grammar the sections that the strategies need, each from its own file. `fetched` is a path and its text.
pub fn supply_contexts(
    grammar: &Grammar,
    name: &str,
    strategies: &[Choice],
    fetched: Option<&(String, Arc<str>)>,
) -> Result<(), Obstacle> {
    for topic in topics(strategies).filter(|&topic| !grammar.contexts().has(topic)) {
        let Some((path, embedded)) = section(name, topic) else { continue };
        let source = match (embedded, fetched.filter(|fetched| fetched.0 == path)) {
            (Some(json), _) => Source::Embedded(json),
            (_, Some((_, json))) => Source::read(json, topic).map_err(|cause| {
                Obstacle::refusing(format!("The statistics did not arrive whole ({path}: {cause})."))
            })?,
            _ => return Err(Obstacle::NeedsContexts(path)),
        };
        grammar.contexts().supply(topic, source);
    }
    Ok(())
}
