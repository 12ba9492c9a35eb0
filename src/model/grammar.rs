//! A grammar with everything that its sentences share.

use std::any::Any;
use std::fmt;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;
use smallvec::smallvec;

use super::contexts::{Contexts, Dependencies};
use super::head_outward::head_outward;
use super::lexicon::Lexicon;
use super::{Counts, REST, Statistics, Tagger, Transforms, sample_context};
use crate::grammar::{
    Encoding, Layout, Pcfg, PlainRules, Prefixes, Rule, State, Symbol, Symbols, Trie, is_part, unannotated,
    unsplit,
};
use crate::text::{Diagnostic, Position, Reading, counted};

/// A hand-written grammar or a trained model, ready to parse with.
///
/// Clones are cheap, and share the tables that estimates build, across threads too.
#[derive(Clone)]
pub struct Grammar {
    loaded: Arc<Loaded>,
    encoding: Encoding,
    /// For the figures of merit, in place of the grammar's own.
    learned: Option<Arc<Statistics>>,
}

struct Loaded {
    pcfg: Arc<Pcfg>,
    layout: Option<Layout>,
    transforms: Transforms,
    tagger: Option<Arc<Tagger>>,
    lexicon: Option<Arc<Lexicon>>,
    /// The grammar from which this one was made for one sentence, or for a search with heads.
    origin: Option<Grammar>,
    credit: String,
    statistics: OnceLock<Arc<Statistics>>,
    contexts: Contexts,
    prefixes: OnceLock<Arc<Prefixes>>,
    /// By encoding.
    encoded: [Encoded; 2],
}

#[derive(Default)]
struct Encoded {
    trie: OnceLock<Arc<Trie>>,
    shared: Mutex<Vec<Arc<dyn Any + Send + Sync>>>,
}

impl From<Pcfg> for Loaded {
    fn from(pcfg: Pcfg) -> Self {
        let (credit, statistics, contexts, prefixes, encoded) = Default::default();
        Self {
            pcfg: pcfg.into(),
            layout: None,
            transforms: Transforms::default(),
            tagger: None,
            lexicon: None,
            origin: None,
            credit,
            statistics,
            contexts,
            prefixes,
            encoded,
        }
    }
}

impl From<Counts> for Loaded {
    fn from(
        Counts { pcfg, context, words, split_words, word_list, credit, transforms, contexts }: Counts,
    ) -> Self {
        let statistics = Arc::new(Statistics::new(&context, &pcfg.symbols)).into();
        let tagger = Tagger::new(words);
        let lexicon = transforms.splits.map(|_| Lexicon::new(&pcfg, &tagger, split_words, &word_list).into());
        Self { transforms, tagger: Some(tagger.into()), lexicon, credit, statistics, contexts, ..pcfg.into() }
    }
}

impl Grammar {
    /// Reads a grammar in NLTK's format or another that courses use, or a model file. For a file's bytes, see [`decode`](crate::decode).
    pub fn read(text: &str) -> Reading<Self> {
        let loaded = if Counts::recognises(text) {
            Counts::read(text)
                .map_or_else(Reading::failed, |counts| Reading::new(Some(counts.into()), Vec::new()))
        } else if crate::treebank::is_treebank(text) {
            let message = "this is a treebank, not a grammar; train a model on it";
            Reading::failed(Diagnostic::error(Position::START, message))
        } else {
            Pcfg::read_with_layout(text).map(|(pcfg, layout)| Loaded { layout: Some(layout), ..pcfg.into() })
        };
        loaded.map(|loaded| Self { loaded: Arc::new(loaded), encoding: Encoding::default(), learned: None })
    }

    #[cfg(feature = "site-internals")]
    pub(crate) fn of_model(model: super::Model) -> Option<Self> {
        Some(Self {
            loaded: Arc::new(model.counts().ok()?.into()),
            encoding: Encoding::default(),
            learned: None,
        })
    }

    /// Where a model's counts come from, as its trainer was told.
    pub fn credit(&self) -> Option<&str> {
        Some(self.loaded.credit.as_str()).filter(|credit| !credit.is_empty())
    }

    pub(crate) fn rule_count(&self) -> usize {
        self.loaded.pcfg.rules.len()
    }

    /// Its rules as it was loaded, without any that a sentence or a search has added.
    pub(crate) fn own_pcfg(&self) -> &Pcfg {
        &self.origin().loaded.pcfg
    }

    /// A rule's place among those.
    pub(crate) fn rule_number(&self, lhs: Symbol, children: &[Symbol]) -> Option<usize> {
        struct Numbers(FxHashMap<Vec<Symbol>, usize>);
        let key = |lhs: Symbol, children: &[Symbol]| [&[lhs], children].concat();
        let all =
            || Numbers(self.own_pcfg().rules.iter().map(|rule| key(rule.lhs, &rule.rhs)).zip(0..).collect());
        self.origin().shared(all).0.get(&key(lhs, children)).copied()
    }

    pub(crate) fn plain_rules(&self) -> Arc<PlainRules> {
        self.origin().shared(|| PlainRules::new(self.own_pcfg(), self.lexicon().is_some()))
    }

    /// A copy in which each of these rules in turn gets a new [probability](Pcfg::set_probability). What a model has counted
    /// besides its rules stays as it is. The error is a rule that it lacks.
    pub(crate) fn reweighted<'a>(&self, changes: &'a [(String, f64)]) -> Result<Self, &'a str> {
        let Loaded { pcfg, layout, transforms, tagger, lexicon, credit, statistics, contexts, .. } =
            &*self.origin().loaded;
        let mut pcfg = Pcfg::clone(pcfg);
        for (rule, probability) in changes {
            pcfg.set_probability(rule, *probability, lexicon.is_some()).ok_or(&**rule)?;
        }
        let loaded = Loaded {
            layout: *layout,
            transforms: *transforms,
            tagger: tagger.clone(),
            lexicon: lexicon.clone(),
            credit: credit.clone(),
            statistics: if tagger.is_some() { statistics.clone() } else { OnceLock::new() },
            contexts: contexts.unopened(),
            ..pcfg.into()
        };
        Ok(Self { loaded: loaded.into(), ..self.clone() })
    }

    pub(crate) fn symbols(&self) -> &Symbols {
        &self.loaded.pcfg.symbols
    }

    /// Its size and its start symbol, in words.
    pub fn summary(&self) -> String {
        let Pcfg { symbols, rules, start } = &*self.loaded.pcfg;
        let terminals =
            counted(symbols.terminals().count(), if self.tagger().is_some() { "tag" } else { "word" });
        let (rules, phrases) =
            (counted(rules.len(), "rule"), counted(symbols.nonterminals().count(), "nonterminal"));
        format!("{rules}, {phrases}, {terminals}, start symbol {}", symbols.name(*start))
    }

    /// The name of its start symbol.
    pub fn start_symbol(&self) -> &str {
        self.loaded.pcfg.symbols.name(self.loaded.pcfg.start)
    }

    /// Its rules in NLTK's format. Those of a model end in tags.
    ///
    /// Where a symbol's weights miss 1 by more than NLTK allows, they are normalised, under a comment.
    pub fn to_nltk(&self) -> String {
        self.loaded.pcfg.to_nltk(&self.loaded.credit)
    }

    pub(crate) fn trie(&self) -> &Arc<Trie> {
        self.loaded.encoded[self.encoding as usize]
            .trie
            .get_or_init(|| Arc::new(Trie::new(self.loaded.pcfg.clone(), self.encoding)))
    }

    pub(crate) fn transforms(&self) -> Transforms {
        self.loaded.transforms
    }

    pub(crate) fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// The same grammar, with [`Self::trie`] and [`Self::shared`] in another encoding.
    pub(crate) fn encoded(&self, encoding: Encoding) -> Self {
        Self { encoding, ..self.clone() }
    }

    pub(crate) fn prefixes(&self) -> &Arc<Prefixes> {
        self.loaded.prefixes.get_or_init(|| Prefixes::new(&self.loaded.pcfg).into())
    }

    pub(crate) fn contexts(&self) -> &Contexts {
        &self.loaded.contexts
    }

    pub(crate) fn dependencies(&self) -> Arc<Dependencies> {
        let Loaded { pcfg, contexts, .. } = &*self.origin().loaded;
        contexts.dependencies(pcfg)
    }

    pub(crate) fn is_clone_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.origin().loaded, &other.origin().loaded)
    }

    pub(crate) fn with_statistics(&self, statistics: Statistics) -> Self {
        Self { learned: Some(Arc::new(statistics)), ..self.clone() }
    }

    /// A symbol's label in a tree. `None` for a dotted rule, and for a part of a phrase that the trainer made.
    pub(crate) fn shown_label(&self, state: State) -> Option<&str> {
        let (symbols, Transforms { annotated, markov_order, splits }) =
            (self.trie().symbols(), self.loaded.transforms);
        let symbol = self.trie().symbol(state)?;
        match symbols.name(symbol) {
            name if symbols.is_terminal(symbol) => Some(name),
            name if markov_order.is_some() && name.contains(REST) => None,
            name if splits.is_some() && is_part(name) && !self.is_tag(symbol) => None,
            _ if self.is_added(symbol) => None,
            name => {
                let name = if splits.is_some() { unsplit(name) } else { name };
                Some(if annotated && !self.is_tag(symbol) { unannotated(name) } else { name })
            }
        }
    }

    /// The same rules in the same encoding, without the tables that sentences have built or any statistics.
    pub(crate) fn without_tables(&self) -> Self {
        let loaded = Loaded {
            transforms: self.loaded.transforms,
            origin: self.loaded.origin.clone(),
            ..Pcfg::clone(&self.loaded.pcfg).into()
        };
        loaded.encoded[self.encoding as usize].trie.get_or_init(|| self.trie().clone());
        Self { loaded: loaded.into(), encoding: self.encoding, learned: None }
    }

    pub(crate) fn tagger(&self) -> Option<&Tagger> {
        self.origin().loaded.tagger.as_deref()
    }

    /// Only a word-level grammar has one.
    pub(crate) fn lexicon(&self) -> Option<&Lexicon> {
        self.origin().loaded.lexicon.as_deref()
    }

    /// Whether the symbol is one of the kinds of a tag, in a word-level grammar.
    pub(crate) fn is_tag(&self, symbol: Symbol) -> bool {
        self.lexicon().is_some_and(|lexicon| lexicon.is_tag(symbol))
    }

    /// The grammar without the words of any sentence.
    pub(crate) fn as_loaded(&self) -> Self {
        Self { loaded: self.origin().loaded.clone(), ..self.clone() }
    }

    fn origin(&self) -> &Self {
        self.loaded.origin.as_ref().unwrap_or(self)
    }

    /// A word-level grammar has rules for any word, so each sentence gets a grammar with those for its own.
    /// Each word comes with its kinds of tag and their probabilities, and gets a terminal to itself.
    pub(crate) fn for_words<'a>(
        &self,
        words: impl Iterator<Item = (&'a str, Vec<(Symbol, f64)>)>,
    ) -> (Self, Vec<Symbol>) {
        let origin = self.origin();
        let Pcfg { symbols, rules, start } = &*origin.loaded.pcfg;
        let mut pcfg = Pcfg {
            symbols: symbols.clone(),
            rules: rules.iter().filter(|rule| !origin.is_tag(rule.lhs)).cloned().collect(),
            start: *start,
        };
        let terminals = words.map(|(word, kinds)| {
            let terminal = pcfg.symbols.another_terminal(word);
            for (lhs, probability) in kinds {
                pcfg.rules.push(Rule { lhs, rhs: smallvec![terminal], probability });
            }
            terminal
        });
        let terminals = terminals.collect();
        (self.with_rules(pcfg), terminals)
    }

    /// The same trees from rules of at most two children, for a search with heads.
    pub(crate) fn head_outward(&self) -> Self {
        let pcfg = &self.loaded.pcfg;
        let is_binary = pcfg.rules.iter().all(|rule| rule.rhs.len() <= 2);
        if is_binary { self.clone() } else { self.with_rules(head_outward(pcfg)) }
    }

    /// Whether the grammar as it was loaded lacks the symbol.
    pub(crate) fn is_added(&self, symbol: Symbol) -> bool {
        symbol.index() >= self.origin().symbols().len()
    }

    fn with_rules(&self, pcfg: Pcfg) -> Self {
        let origin = self.origin();
        let loaded = Loaded {
            transforms: origin.loaded.transforms,
            credit: origin.loaded.credit.clone(),
            origin: Some(origin.clone()),
            ..pcfg.into()
        };
        Self { loaded: loaded.into(), ..self.clone() }
    }

    /// For the figures of merit.
    pub(crate) fn statistics(&self) -> &Statistics {
        self.learned.as_deref().unwrap_or_else(|| self.own_statistics())
    }

    /// A model brings its own statistics. A hand-written grammar is sampled when they are first needed.
    pub(crate) fn own_statistics(&self) -> &Statistics {
        let Loaded { pcfg, statistics, .. } = &*self.origin().loaded;
        statistics.get_or_init(|| Statistics::new(&sample_context(pcfg), &pcfg.symbols).into())
    }

    /// The grammar's one value of type `T`, made on first use. `make` must not call this again.
    pub(crate) fn shared<T: Any + Send + Sync>(&self, make: impl FnOnce() -> T) -> Arc<T> {
        let mut shared =
            self.loaded.encoded[self.encoding as usize].shared.lock().unwrap_or_else(PoisonError::into_inner);
        shared.iter().find_map(|value| value.clone().downcast().ok()).unwrap_or_else(|| {
            let value = Arc::new(make());
            shared.push(value.clone());
            value
        })
    }
}

/// Whether a text is a model file, which is browsed and not edited.
pub fn is_model(text: &str) -> bool {
    text.trim_start().starts_with('{') && text.contains("\"chartwalk-model\"")
}

/// How the text of a hand-written grammar was read, in words.
pub fn layout(grammar: &Grammar) -> Option<String> {
    grammar.loaded.layout.map(|layout| layout.to_string())
}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Grammar").field("rules", &self.trie().pcfg.rules.len()).finish_non_exhaustive()
    }
}
