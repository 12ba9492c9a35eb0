//! The options that `parse`, `trace`, `render` and `audit` share.

use std::path::PathBuf;
use std::sync::Arc;

use chartwalk::formula::Table;

use chartwalk::parsers::Family;
use chartwalk::strategy::Method;
use chartwalk::{Encoding, Grammar, Sentence, Stop, Strategy};
use clap::{Args, ValueEnum};

use crate::{Failure, files};

const BEST_FIRST: &str = "For a figure of merit, a formula or the stack";

#[derive(Args)]
pub struct SearchOptions {
    /// A grammar file, a model file or a built-in name. Repeat it for a grammar in several files
    #[arg(short, long, required = true)]
    grammar: Vec<String>,
    /// How to order the agenda
    #[arg(short, long, default_value = "exact")]
    strategy: Strategy,
    #[command(flatten)]
    table: TableOption,
    /// Which tree to return; the recall decoders weigh all parses, so they need an exact strategy
    #[arg(long, value_enum, default_value = "viterbi")]
    decoder: Decoder,
    /// How long rules are split into steps
    #[arg(long, value_enum, default_value = "o-trie")]
    encoding: Trie,
    /// Never put a finished item back on the agenda; S, S1 and the stack are then not exact
    #[arg(long)]
    no_reopen: bool,
    /// What the input holds
    #[arg(long, value_enum, default_value = "words")]
    pub input: files::InputKind,
    /// What waits on the agenda [default for a figure: constituents]
    #[arg(long, value_enum, help_heading = BEST_FIRST)]
    agenda: Option<Agenda>,
    /// What β is [default for a figure: sum]
    #[arg(long, value_enum, help_heading = BEST_FIRST)]
    beta: Option<Beta>,
    /// The share by which a sum must grow before the growth is passed on [default: 0.01]
    #[arg(long, value_parser = share, help_heading = BEST_FIRST)]
    threshold: Option<f64>,
    /// first, mass:SHARE, times:M, edges:COUNT or exhaustion [default for a figure: first]
    #[arg(long, help_heading = BEST_FIRST)]
    stop: Option<Stop>,
    /// Learn the figure's statistics from this file of sentences, of the kind that --input says
    #[arg(long, value_name = "FILE", help_heading = BEST_FIRST)]
    statistics_from: Option<PathBuf>,
}

#[derive(Args)]
pub struct TableOption {
    /// Your own estimates, as CSV, which a formula knows as `table`
    #[arg(long, value_name = "FILE")]
    table: Option<PathBuf>,
}

impl TableOption {
    /// Exits with a usage error if one of the strategies needs a table and there is none.
    pub fn read(&self, strategies: &[Strategy]) -> Result<Option<Arc<Table>>, Failure> {
        let Some(path) = &self.table else {
            let needs_it = |each: &&Strategy| matches!(&each.choice.method, Method::Formula(formula) if formula.needs_table());
            if let Some(strategy) = strategies.iter().find(needs_it) {
                crate::misused(&format!("{strategy} needs a table; give its file with --table"));
            }
            return Ok(None);
        };
        let (name, text) = files::read_file(path)?;
        let table = text.parse().map_err(|fault| {
            eprintln!("{name}:{fault}");
            Failure::Reported
        })?;
        if !strategies.iter().any(|each| each.choice.method.takes_table()) {
            eprintln!("warning: {name} is not used; to use it, add -s 'formula:inside + table'");
        }
        Ok(Some(Arc::new(table)))
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum Decoder {
    /// The most probable tree
    Viterbi,
    /// The tree that can expect the most right phrases
    #[value(alias = "labeled-recall")]
    LabelledRecall,
    /// The tree that can expect the most right brackets
    BracketedRecall,
}

#[derive(Clone, Copy, ValueEnum)]
enum Trie {
    /// A dotted rule remembers the children still to come
    OTrie,
    /// A dotted rule remembers the children found so far
    ITrie,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Agenda {
    /// Only complete phrases; dotted rules are extended at once
    Constituents,
    /// Dotted rules too, as under A*
    Edges,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Beta {
    /// The sum over the derivations found so far
    Sum,
    /// The best of them, as under A*
    Viterbi,
}

fn share(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|share| (0.0..=1.0).contains(share)).ok_or("it must be a number from 0 to 1")
}

impl SearchOptions {
    /// Exits with a usage error if an option does not apply to the strategy.
    pub fn strategy(&self) -> Result<Strategy, Failure> {
        let options = [
            ("--agenda", self.agenda.is_some()),
            ("--beta", self.beta.is_some()),
            ("--threshold", self.threshold.is_some()),
            ("--stop", self.stop.is_some()),
            ("--statistics-from", self.statistics_from.is_some()),
        ];
        if let Some((name, _)) = options.iter().find(|(_, given)| *given && !self.strategy.is_best_first()) {
            let suited = "a figure of merit, a formula or the stack";
            crate::misused(&format!("{name} applies to {suited}, not to {}", self.strategy));
        }
        let encoding = match self.encoding {
            Trie::OTrie => Encoding::OTrie,
            Trie::ITrie => Encoding::ITrie,
        };
        let mut strategy = self.strategy.clone().with_encoding(encoding).with_reopening(!self.no_reopen);
        strategy.table = self.table.read(std::slice::from_ref(&strategy))?;
        if let Some(agenda) = self.agenda {
            strategy = strategy.with_dotted_on_agenda(agenda == Agenda::Edges);
        }
        if let Some(beta) = self.beta {
            strategy = strategy.with_summed_inside(beta == Beta::Sum);
        }
        if let Some(threshold) = self.threshold {
            strategy = strategy.with_threshold(threshold);
        }
        if let Some(stop) = self.stop {
            strategy = strategy.with_stop(stop);
        }
        let (wanted, decoder) = match self.decoder {
            Decoder::Viterbi => return Ok(strategy),
            Decoder::LabelledRecall => (Family::LabelledRecall, "labelled-recall"),
            Decoder::BracketedRecall => (Family::BracketedRecall, "bracketed-recall"),
        };
        if matches!(strategy.choice.method, Method::Recall { family, .. } if family == wanted) {
            return Ok(strategy);
        }
        if !strategy.is_exact() || strategy.choice.method.has_heads() {
            crate::misused(&format!(
                "--decoder {decoder} weighs all parses, which {strategy} does not find; leave out --strategy"
            ));
        }
        Ok(decoder.parse::<Strategy>().expect("the catalogue has both decoders").with_encoding(encoding))
    }

    /// The one sentence of a command that takes no more.
    pub fn sentence(&self, grammar: &Grammar, text: &str) -> Result<Sentence, Failure> {
        match self.input.split("sentence", text, None) {
            (_, false) => Err(Failure::Reported),
            (sources, true) if sources.len() == 1 => {
                sources[0].1.note_doubt("sentence", grammar);
                sources[0].1.read(grammar).map_err(|error| Failure::Input(error.to_string()))
            }
            _ => Err(Failure::Input("this command takes one tree at a time".into())),
        }
    }

    pub fn grammar(&self, strategy: &Strategy) -> Result<Grammar, Failure> {
        let grammar = crate::grammar::load(&self.grammar)?;
        if let Some(caution) = strategy.caution(&grammar) {
            eprintln!("note: {caution}");
        }
        let Some(path) = &self.statistics_from else { return Ok(grammar) };
        let (name, text) = files::read_file(path)?;
        let (sources, true) = self.input.split(&name, &text, Some(1)) else { return Err(Failure::Reported) };
        let read = sources.iter().filter_map(|(place, source)| {
            let reason = match source.read(&grammar).map(|sentence| (sentence.log_probability(), sentence)) {
                Ok((Some(total), sentence)) if total.is_finite() => return Some(sentence),
                Ok((Some(_), _)) => "It has no parse.".to_owned(),
                Ok((None, _)) => "Its parses cannot be added up.".to_owned(),
                Err(error) => error.to_string(),
            };
            eprintln!("{place}: warning: left out of the statistics. {reason}");
            None
        });
        let sentences: Vec<_> = read.collect();
        if sentences.is_empty() {
            return Err(Failure::Input(format!("{name} has no sentence to learn statistics from")));
        }
        Ok(grammar.with_statistics_from(&sentences))
    }
}
