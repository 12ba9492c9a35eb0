//! The model file: a versioned JSON document of counts. `docs/formats.md` describes it.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::context::{Tag, Tally};
use super::contexts::{Section, Topic};
use super::table::Table;
use super::word_list::Classes;
use super::{Counts, Trainer, Transforms, splits};
use crate::grammar::Symbol;
use crate::limits;
use crate::text::{Diagnostic, Position, clean, grouped, quoted};
use crate::treebank::{ROOT, escape};

const FORMAT: &str = "chartwalk-model";
/// Version 2 adds `markov_order`, version 3 `contexts`, version 4 `splits` with its two tables, and version 5 the section
/// `lexicalised`. A model is written in the oldest version that can hold it, which most programs read.
const VERSION: u64 = 5;
/// Stands for the start or the end of a sentence. No tag can contain a round bracket.
pub(super) const PADDING: &str = "()";

#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Document {
    format: String,
    version: u64,
    pub credit: String,
    trees: u64,
    pub start: String,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub parent_annotation: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub markov_order: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub splits: Option<usize>,
    pub rules: Table,
    pub tritags: Table,
    pub before: Table,
    pub after: Table,
    pub first: Table,
    pub words: Table,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub split_words: Option<Table>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub word_list: Classes,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub contexts: BTreeMap<Topic, Section>,
}

/// The counts that a [`Trainer`] made. [`Grammar::read`](crate::Grammar::read) opens its JSON.
#[derive(Clone, Debug)]
pub struct Model(Document);

impl Model {
    pub(super) fn from_trainer(
        trainer: &Trainer,
        credit: &str,
        report: &mut dyn FnMut(f64),
    ) -> Result<Self, String> {
        if trainer.trees == 0 {
            return Err("there are no trees to train on".into());
        }
        let Transforms { annotated, markov_order, splits } = trainer.transforms;
        let split = splits
            .filter(|_| !trainer.analyses.is_empty())
            .map(|rounds| splits::learn(&trainer.analyses, &trainer.symbols, rounds, report));
        let (symbols, context, rules) = match &split {
            Some(split) => (&split.symbols, &split.context, split.rules.clone()),
            None => (&trainer.symbols, &trainer.context, trainer.kept_rules()),
        };
        // The other sections name phrases, which splitting renames.
        let counters =
            trainer.counters.iter().filter(|counter| split.is_none() || counter.topic == Topic::Lexicalised);
        check_size(rules.len())?;
        let built: FxHashSet<Symbol> = rules.keys().map(|rule| rule.0).collect();
        if !symbols.nonterminal(ROOT).is_some_and(|root| built.contains(&root)) {
            return Err("too few rules are left to build a sentence; lower the least count".into());
        }
        let name = |symbol| escape(symbols.name(symbol)).into_owned();
        let tag = |tag: Tag| tag.map_or(PADDING.to_owned(), name);
        let child = |&child: &Symbol| {
            if symbols.is_terminal(child) { name(child) } else { format!("({})", name(child)) }
        };
        let boundary = |tally: &Tally<(Symbol, Tag)>| {
            let kept =
                tally.iter().filter(|(key, _)| built.contains(&key.0)).map(|(&key, &count)| (key, count));
            Table::of(&kept.collect(), |&(label, beside)| (name(label), tag(beside)))
        };
        let word = |(tag, word): &(Symbol, String)| (name(*tag), escape(word).into_owned());
        let mut document = Document {
            format: FORMAT.into(),
            version: VERSION,
            credit: credit.into(),
            trees: trainer.trees,
            start: ROOT.into(),
            parent_annotation: annotated,
            markov_order,
            splits: splits.filter(|_| split.is_some()),
            rules: Table::of(&rules, |(lhs, rhs)| {
                (name(*lhs), rhs.iter().map(child).collect::<Vec<_>>().join(" "))
            }),
            tritags: Table::of(&trainer.context.tritags, |&[a, b, c]| {
                (format!("{} {}", tag(a), tag(b)), tag(c))
            }),
            before: boundary(&context.before),
            after: boundary(&context.after),
            first: boundary(&context.first),
            words: Table::of(&trainer.words, word),
            split_words: split.as_ref().map(|split| Table::of(&split.words, word)),
            word_list: split.as_ref().map(|_| trainer.word_list.clone()).unwrap_or_default(),
            contexts: counters.map(|counter| (counter.topic, counter.finish())).collect(),
        };
        document.version = document.oldest_version();
        Ok(Self(document))
    }

    /// Takes the contexts out, and returns each section's name and JSON. The site fetches them one by one.
    #[cfg(feature = "site-internals")]
    #[doc(hidden)]
    pub fn split_off_contexts(&mut self) -> Vec<(&'static str, String)> {
        let sections = std::mem::take(&mut self.0.contexts).into_iter();
        self.0.version = self.0.oldest_version();
        sections
            .map(|(topic, section)| (topic.name(), serde_json::json!(section).to_string() + "\n"))
            .collect()
    }

    /// A built-in model in the form in which the site's build packs it.
    #[cfg(feature = "site-internals")]
    #[doc(hidden)]
    pub fn unpack(text: &str) -> Option<Self> {
        let (head, rows) = super::packed::read(text)?;
        let mut document: Document = from_json(head).ok()?;
        for (table, row, cells) in rows {
            let table = match table {
                "rules" => &mut document.rules,
                "tritags" => &mut document.tritags,
                "before" => &mut document.before,
                "after" => &mut document.after,
                "first" => &mut document.first,
                "words" => &mut document.words,
                "split_words" => document.split_words.as_mut()?,
                _ => {
                    let words: Vec<&str> = cells.0.iter().map(|cell| &*cell.0).collect();
                    document.word_list.insert(row.to_string(), words.join(" "));
                    continue;
                }
            };
            table.0.push((row, cells));
        }
        Some(Self(document))
    }

    #[cfg(feature = "site-internals")]
    pub(super) fn counts(self) -> Result<Counts, String> {
        Counts::of(self.0)
    }

    /// The text of the model file, with one count a line.
    pub fn to_json(&self) -> String {
        let mut bytes = Vec::new();
        let formatter = serde_json::ser::PrettyFormatter::with_indent(b"");
        let mut serializer = serde_json::Serializer::with_formatter(&mut bytes, formatter);
        self.0.serialize(&mut serializer).expect("the keys are strings");
        String::from_utf8_lossy(&bytes).into_owned() + "\n"
    }
}

impl Document {
    fn oldest_version(&self) -> u64 {
        match self {
            _ if self.contexts.contains_key(&Topic::Lexicalised) => 5,
            Self { splits: Some(_), .. } => 4,
            _ if !self.contexts.is_empty() => 3,
            Self { markov_order: Some(_), .. } => 2,
            _ => 1,
        }
    }
}

pub(super) fn check_size(rules: usize) -> Result<(), String> {
    if rules > limits::RULES {
        return Err(format!("the model is over the limit of {} rules", grouped(limits::RULES)));
    }
    Ok(())
}

impl Counts {
    /// Whether the text is meant as a model file. No rule of a grammar starts like a JSON object.
    pub fn recognises(text: &str) -> bool {
        let inside = text.trim_start_matches('\u{feff}').trim_start().strip_prefix('{');
        inside.is_some_and(|inside| matches!(inside.trim_start().chars().next(), None | Some('"' | '}')))
    }

    pub fn read(text: &str) -> Result<Self, Diagnostic> {
        let text = clean(text);
        let fail = |message| Diagnostic::error(Position::START, message);
        // A file of another version may not fit the document, so then its header is read by itself.
        let document: Result<Document, _> = from_json(&text);
        let Header { format, version } = match &document {
            Ok(Document { format, version, .. }) => Header { format: format.clone(), version: *version },
            Err(_) => from_json(&text)?,
        };
        if format != FORMAT {
            return Err(fail(format!("this is not a chartwalk model: its format is {}", quoted(&format))));
        }
        if !(1..=VERSION).contains(&version) {
            return Err(fail(format!(
                "the model has format version {version}, and this chartwalk reads up to version {VERSION}; upgrade chartwalk"
            )));
        }
        Self::of(document?).map_err(|cause| fail(format!("{cause}; train the model again")))
    }
}

fn from_json<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T, Diagnostic> {
    serde_json::from_str(text).map_err(|error| {
        let at = Position { line: error.line().max(1), column: error.column().max(1) };
        let cause = error.to_string();
        let cause =
            if error.is_eof() { "it is cut short" } else { cause.split(" at line ").next().unwrap_or("") };
        Diagnostic::error(at, format!("the model file is damaged ({cause}); copy or train it again"))
    })
}
