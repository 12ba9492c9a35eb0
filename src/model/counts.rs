//! A model file with its names resolved. The site's first race waits for this, so a name is looked up once, and not for each count.

use rustc_hash::FxHashMap;

use super::Transforms;
use super::context::{ContextCounts, Tag, Tally};
use super::contexts::{Contexts, Source};
use super::file::{Document, PADDING, check_size};
use super::table::{Row, Table};
use super::word_list::Classes;
use crate::grammar::{Pcfg, Rule, Symbol, Symbols};
use crate::text::quoted;

pub struct Counts {
    pub pcfg: Pcfg,
    pub context: ContextCounts,
    /// Each tag with the counts of its words.
    pub words: Vec<(Symbol, Row)>,
    /// The same for the kinds of each tag, where labels are split.
    pub split_words: Vec<(Symbol, Row)>,
    pub word_list: Classes,
    pub credit: String,
    pub transforms: Transforms,
    pub contexts: Contexts,
}

impl Counts {
    pub(super) fn of(document: Document) -> Result<Self, String> {
        check_size(document.rules.size())?;
        let mut symbols = Symbols::default();
        for (label, _) in &document.rules.0 {
            symbols.intern(label, false);
        }
        let words = document.words.rows().map(|(tag, row)| (symbols.intern(&tag, true), row)).collect();
        let names = |table| Names { symbols: &symbols, table };
        let rules = names("rules").rules(&document.rules)?;
        let context = ContextCounts {
            parts: 1,
            tritags: names("tritags").tritags(document.tritags)?,
            before: names("before").boundaries(document.before)?,
            after: names("after").boundaries(document.after)?,
            first: names("first").boundaries(document.first)?,
        };
        let start = names("start").label(&document.start)?;
        if symbols.terminals().next().is_none() {
            return Err("the table “words” is empty".into());
        }
        let mut split_words = Vec::new();
        for (kind, row) in document.split_words.into_iter().flat_map(Table::rows) {
            split_words.push((names("split_words").label(&kind)?, row));
        }
        let contexts = Contexts::default();
        for (&topic, section) in &document.contexts {
            contexts.supply(topic, Source::of(section, topic)?);
        }
        Ok(Self {
            contexts,
            pcfg: Pcfg { symbols, rules, start },
            context,
            words,
            split_words,
            word_list: document.word_list,
            credit: document.credit,
            transforms: Transforms {
                annotated: document.parent_annotation,
                markov_order: document.markov_order,
                splits: document.splits,
            },
        })
    }
}

/// Resolves the names in one table.
struct Names<'a> {
    symbols: &'a Symbols,
    table: &'static str,
}

impl Names<'_> {
    fn missing(&self, name: &str) -> String {
        format!("the table “{}” names {}, which the model lacks", self.table, quoted(name))
    }

    fn label(&self, name: &str) -> Result<Symbol, String> {
        self.symbols.nonterminal(name).ok_or_else(|| self.missing(name))
    }

    fn terminal(&self, name: &str) -> Result<Symbol, String> {
        self.symbols.terminal(name).ok_or_else(|| self.missing(name))
    }

    fn tag(&self, name: &str) -> Result<Tag, String> {
        if name == PADDING { Ok(None) } else { self.terminal(name).map(Some) }
    }

    /// A phrase is in brackets, and a tag is not.
    fn child(&self, name: &str) -> Result<Symbol, String> {
        match name.strip_prefix('(').and_then(|name| name.strip_suffix(')')) {
            Some(name) => self.label(name),
            None => self.terminal(name),
        }
    }

    fn rules(&self, table: &Table) -> Result<Vec<Rule>, String> {
        let mut rules: Vec<Rule> = Vec::with_capacity(table.size());
        // Where labels are split, many rules have the same right side.
        let mut first_with: FxHashMap<&str, usize> = FxHashMap::default();
        for (lhs, row) in &table.0 {
            let lhs = self.label(lhs)?;
            let total: f64 = row.cells().map(|cell| f64::from(cell.1)).sum();
            for (side, count) in row.cells() {
                let first = *first_with.entry(side).or_insert(rules.len());
                let rhs = match rules.get(first) {
                    Some(earlier) => earlier.rhs[..].into(),
                    None => side.split(' ').map(|child| self.child(child)).collect::<Result<_, _>>()?,
                };
                rules.push(Rule { lhs, rhs, probability: f64::from(*count) / total });
            }
        }
        Ok(rules)
    }

    fn tritags(&self, table: Table) -> Result<Tally<[Tag; 3]>, String> {
        let mut tally = Tally::default();
        tally.reserve(table.size());
        for (pair, row) in table.rows() {
            let (first, second) = pair.split_once(' ').ok_or_else(|| self.missing(&pair))?;
            let (first, second) = (self.tag(first)?, self.tag(second)?);
            for (third, count) in row.cells() {
                tally.insert([first, second, self.tag(third)?], u64::from(*count));
            }
        }
        Ok(tally)
    }

    fn boundaries(&self, table: Table) -> Result<Tally<(Symbol, Tag)>, String> {
        let mut tally = Tally::default();
        tally.reserve(table.size());
        for (phrase, row) in table.rows() {
            let phrase = self.label(&phrase)?;
            for (beside, count) in row.cells() {
                tally.insert((phrase, self.tag(beside)?), u64::from(*count));
            }
        }
        Ok(tally)
    }
}
