//! The part of an answer that the grammar alone decides, and that holds at every step.

use super::Question;
use crate::exhaustive::Bracketed;
use crate::grammar::State;
use crate::limits::Budget;
use crate::parses::MissingRule;
use crate::scene::Name;
use crate::search::Constituent;
use crate::sentence::{Bracket, Marked};
use crate::text::quoted;
use crate::{Grammar, Sentence, Tree};

pub struct Inquiry {
    pub question: Question,
    /// The phrase that is asked about.
    pub(super) phrase: Option<Bracket>,
    /// With that phrase, or with those of the reader's tree if the tree itself is not a parse.
    pub(super) table: Option<Bracketed>,
    /// `None` until the table is full.
    pub rival: Option<Result<Vec<Constituent>, String>>,
    pub(super) missing: Vec<MissingRule>,
    pub(super) other_sentence: Option<String>,
}

impl Inquiry {
    pub fn new(sentence: &Sentence, question: &Question) -> Self {
        let (phrase, table, rival, missing, other_sentence) = Default::default();
        let mut inquiry = Self { question: question.clone(), phrase, table, rival, missing, other_sentence };
        let started = match question {
            &Question::Words(start, end) => {
                inquiry.start_phrase(sentence, Bracket { label: None, start, end })
            }
            Question::Item(name) => inquiry.start_item(sentence, name),
            Question::Tree(text) => inquiry.start_tree(sentence, text),
        };
        if let Err(fault) = started {
            inquiry.rival = Some(Err(fault));
        }
        inquiry
    }

    /// Does one piece of the work, and says whether there was any to do.
    pub fn work(&mut self, budget: Budget) -> bool {
        let (None, Some(table)) = (&self.rival, &mut self.table) else { return false };
        if table.table.bytes() > budget.table_bytes {
            self.rival = Some(Err(
                "The sentence is too long for this question: its table would not fit in memory.".into(),
            ));
            (self.phrase, self.table) = (None, None);
        } else if !table.fill_next() {
            self.rival = Some(table.best_parse());
            // A phrase that is written straight over its words may only leave out what is inside it.
            if matches!(self.rival, Some(Ok(_))) {
                self.missing.retain(|rule| !rule.has_word);
            }
        }
        true
    }

    fn start_item(&mut self, sentence: &Sentence, name: &Name) -> Result<(), String> {
        let ((start, end), grammar) = (name.span(), &sentence.grammar);
        let phrase = Bracket { label: Some(plain_label(grammar, name.label())), start, end };
        if !grammar.trie().states().any(|state| phrase.is_met_by(state, grammar)) {
            return Err(format!("This grammar has no label {}.", quoted(name.label())));
        }
        self.start_phrase(sentence, phrase)
    }

    fn start_phrase(&mut self, sentence: &Sentence, phrase: Bracket) -> Result<(), String> {
        if phrase.end > sentence.len() {
            return Err(format!(
                "The sentence ends at {}, so it has no words from {} to {}.",
                sentence.len(),
                phrase.start,
                phrase.end
            ));
        }
        self.table = Some(Bracketed::new(sentence, vec![phrase.clone()]));
        self.phrase = Some(phrase);
        Ok(())
    }

    fn start_tree(&mut self, sentence: &Sentence, text: &str) -> Result<(), String> {
        let grammar = &sentence.grammar;
        let tree = match as_tree(grammar, text) {
            Ok(tree) => tree,
            Err(_) if text.contains('[') => {
                return self
                    .start_brackets(sentence, &Marked::read(text, grammar).map_err(|error| error.message)?);
            }
            Err(fault) => {
                // Round brackets may mark a few words too.
                let marked = Marked::read(&text.replace('(', "[").replace(')', "]"), grammar).ok();
                let marked = marked.filter(|marked| marked.has_brackets() && marked.on(sentence).is_some());
                return self.start_brackets(sentence, &marked.ok_or(fault)?);
            }
        };
        grammar.check_leaves(&tree).map_err(|error| error.message)?;
        let fitted = grammar.fitted(&tree);
        let marked = Marked::of_tree(&fitted);
        if !marked.has_words_of(sentence) {
            // It may be the tree of a few of the words, which has no start symbol over it.
            let part = Marked::of_tree(&tree).without_unknown_top(grammar);
            let started = self.start_brackets(sentence, &part);
            self.other_sentence = started.is_err().then(|| typed(grammar, &fitted));
            return started;
        }
        let own_tags = || sentence.tokens().map(|(_, tag)| tag);
        let retagged = grammar
            .sentence_under(&fitted)
            .ok()
            .filter(|_| sentence.is_tagged() && is_tagged(grammar, &fitted));
        if retagged.is_some_and(|other| !other.tokens().map(|(_, tag)| tag).eq(own_tags())) {
            self.other_sentence = Some(typed(grammar, &fitted));
            return Err("This grammar parses tags, and your tree has other tags than this search.".into());
        }
        match sentence.derive(&fitted) {
            Ok(derivation) => self.rival = Some(Ok(derivation)),
            Err(missing) => {
                self.missing = missing;
                self.start_brackets(sentence, &marked)?;
            }
        }
        Ok(())
    }

    fn start_brackets(&mut self, sentence: &Sentence, marked: &Marked) -> Result<(), String> {
        if !marked.has_brackets() {
            return Err("Put a phrase in square brackets, or give a whole tree.".into());
        }
        let Some(brackets) = marked.on(sentence) else {
            let words = marked.words.join(" ");
            let fault = format!("The sentence does not have the words {}.", quoted(&words));
            self.other_sentence = Some(words);
            return Err(fault);
        };
        self.table = Some(Bracketed::new(sentence, brackets));
        Ok(())
    }

    /// What can be built over the words of the phrase.
    pub(super) fn buildable(&self) -> &[State] {
        self.table.as_ref().map_or(&[], |table| &table.buildable[0])
    }
}

/// The label that a tree shows for a kind of phrase or a terminal in quotes. Any other stays as it is.
fn plain_label(grammar: &Grammar, name: &str) -> String {
    let word = name.strip_prefix('\'').and_then(|name| name.strip_suffix('\''));
    let shown = grammar.symbols().nonterminal(name).and_then(|symbol| grammar.shown_label(symbol.into()));
    shown.or(word).unwrap_or(name).to_owned()
}

/// The text as one tree, unless it is better taken for words with brackets around some. Then most of its labels are words.
fn as_tree(grammar: &Grammar, text: &str) -> Result<Tree, String> {
    let tree: Tree = text
        .parse()
        .map_err(|fault: crate::Diagnostic| format!("At character {}, {}.", fault.column, fault.message))?;
    let labels = || (0..tree.len()).filter(|&node| !tree.is_word(node)).map(|node| tree.label(node));
    let is_label = |label: &&str| {
        label.is_empty()
            || grammar.has_label(label)
            || !(label.contains(char::is_lowercase) || grammar.symbols().terminal(label).is_some())
    };
    let is_only_tree = text.trim().ends_with([')', ']'])
        && (text.trim().starts_with(['(', '[', '\\']) || text.contains("Tree("));
    let is_tree = if text.contains('[') && !text.contains(',') {
        labels().all(|label| is_label(&label))
    } else {
        2 * labels().filter(is_label).count() > labels().count()
    };
    if is_only_tree && is_tree {
        Ok(tree)
    } else {
        Err("That is not one tree with this grammar’s labels, as in (S (NP …) (VP …)). To mark only a few words, put them in square brackets.".into())
    }
}

fn is_tagged(grammar: &Grammar, tree: &Tree) -> bool {
    let tagged = tree.tagged_words().filter(|(tag, _)| grammar.symbols().terminal(tag).is_some());
    grammar.tagger().is_some() && grammar.lexicon().is_none() && tagged.count() == tree.words().count()
}

/// What to type for the sentence of a tree.
fn typed(grammar: &Grammar, tree: &Tree) -> String {
    if is_tagged(grammar, tree) {
        return tree.tagged_words().map(|(tag, word)| format!("{word}/{tag}")).collect::<Vec<_>>().join(" ");
    }
    tree.words().collect::<Vec<_>>().join(" ")
}

/// If what was typed as a sentence is a tree, or has brackets that are no words of the grammar: the sentence itself.
pub fn words_of_question(grammar: &Grammar, text: &str) -> Option<String> {
    if !text.contains(['(', '[']) {
        return None;
    }
    if let Ok(tree) = as_tree(grammar, text)
        && tree.walk().any(|(_, depth)| depth > 1)
    {
        return Some(typed(grammar, &grammar.fitted(&tree)));
    }
    let is_word = |token: &str| grammar.tagger().is_some() || grammar.symbols().terminal(token).is_some();
    let marked = Marked::read(text, grammar).ok().filter(Marked::has_brackets)?;
    (!text.split_whitespace().all(is_word) && marked.words.iter().all(|word| is_word(word)))
        .then(|| marked.words.join(" "))
}
