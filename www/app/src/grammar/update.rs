//! What the actions of the Grammar page do: opening files, training and choosing a sentence.

use std::rc::Rc;
use std::sync::Arc;

use chartwalk::builtin::BUILTINS;
use chartwalk::scene::Pending;
use chartwalk::sort::Sort;
use chartwalk::treebank::is_treebank;
use chartwalk::worker::{
    Browse, Gold, GrammarReport, SearchSpec, Trained, TrainingOptions, TreebankQuery, Typed,
};

use super::library::Entry;
use super::state::{GrammarAction, GrammarState, Treebank, stem};
use crate::backup::Backup;
use crate::link::{Own, Page};
use crate::state::State;

const STARTER: &str =
    "# The first symbol is the start symbol. Words go in quotes, and probabilities in brackets.
S  -> NP VP [1.0]
NP -> 'cats' [0.5] | 'dogs' [0.5]
VP -> 'sleep' [0.6] | V NP [0.4]
V  -> 'chase' [1.0]
";
const TREEBANK_ENDINGS: [&str; 5] = [".mrg", ".psd", ".ptb", ".penn", ".tree"];

impl State {
    /// The report of the grammar in use, unless that has changed since.
    pub fn grammar_report(&self) -> Option<&GrammarReport> {
        let (grammar, _, report) = self.grammar_page.report.as_ref()?;
        (*grammar == self.link.spec.grammar).then_some(report)
    }

    /// The treebank, while it is being trained on or its model is in use.
    pub fn treebank(&self) -> Option<&Treebank> {
        let in_use = self.entry().map(|entry| entry.serial);
        let treebank = self.grammar_page.treebank.as_ref()?;
        (treebank.entry.is_none() || treebank.entry == in_use).then_some(treebank)
    }

    /// The treebank's tree for the sentence on show.
    pub fn gold(&self) -> Option<&Rc<Gold>> {
        let gold = self.treebank()?.gold.as_ref()?;
        (gold.sentence == self.link.spec.sentence && !gold.nodes.is_empty()).then_some(gold)
    }

    pub fn lacks_grammar_report(&self) -> bool {
        let GrammarState { report, browse, wants_sentence, .. } = &self.grammar_page;
        let is_known =
            report.as_ref().is_some_and(|report| (&report.0, &report.1) == (&self.link.spec.grammar, browse));
        *wants_sentence || (self.link.page == Page::Grammar && !is_known)
    }

    pub fn take_grammar_report(&mut self, browse: Browse, report: GrammarReport) {
        let is_wanted = self.grammar_page.wants_sentence && self.drafts.sentence.is_empty();
        let first = report.samples.first().cloned();
        self.grammar_page.report = Some((self.link.spec.grammar.clone(), browse, report.into()));
        self.grammar_page.wants_sentence = false;
        if is_wanted && let Some(sample) = first {
            self.use_sample(sample);
        }
    }

    /// Once an edit has left the grammar without most of its words, a sentence that the user did not type gives
    /// way to one of the grammar's own.
    pub fn replace_stale_sample(&mut self) {
        let sentence = &self.link.spec.sentence;
        let is_example = BUILTINS.iter().flat_map(|builtin| builtin.examples).any(|each| each.0 == sentence);
        let is_typed =
            self.drafts.sentence != *sentence || !(is_example || self.grammar_page.sample == *sentence);
        let is_unknown = |word: &str| {
            self.search.refusal.iter().any(|refusal| refusal.unknown.iter().any(|each| each == word))
        };
        let (unknown, known): (Vec<_>, Vec<_>) =
            sentence.split_whitespace().partition(|word| is_unknown(word));
        let is_stale = self.link.page == Page::Grammar && !is_typed && unknown.len() > known.len();
        if is_stale && let Some(sample) = self.grammar_report().and_then(|report| report.samples.first()) {
            self.use_sample(sample.clone());
        }
    }

    fn use_sample(&mut self, (sentence, tags): Typed) {
        self.drafts.sentence.clone_from(&sentence);
        self.grammar_page.sample.clone_from(&sentence);
        self.start(SearchSpec { sentence, tags, ..self.link.spec.clone() });
    }

    pub fn work(&mut self, action: GrammarAction) {
        match (action, &mut self.grammar_page.treebank) {
            (GrammarAction::Write(text), _) => self.rewrite(text.into()),
            (GrammarAction::Rename(title), _) => self.rename(&title),
            (GrammarAction::Keep, _) => self.grammar_text().into_iter().for_each(|text| self.rewrite(text)),
            (GrammarAction::Delete(serial), _) => {
                self.grammar_page.deleted =
                    self.library.entries.extract_if(.., |entry| entry.serial == serial).next();
                self.library.retry();
            }
            (GrammarAction::TellApart, _) => self.grammar_page.told_apart.clone_from(&self.link.spec.grammar),
            (GrammarAction::Undelete, _) => {
                if let Some(Entry { title, text, .. }) = self.grammar_page.deleted.take() {
                    self.library.add(&self.library.free_title(&title), text, None);
                }
            }
            (GrammarAction::Update(serial), _) => self.use_entry(serial, true),
            (GrammarAction::New, _) => {
                let serial = self.library.add(&self.library.free_title("New grammar"), STARTER.into(), None);
                self.choose_entry(serial);
            }
            (GrammarAction::Use(serial), _) => self.choose_entry(serial),
            (GrammarAction::Open(files, remarks), _) => self.open_files(files, remarks),
            (GrammarAction::Browse(browse), _) => self.grammar_page.browse = browse,
            (GrammarAction::Sample(sample), _) => self.use_sample(sample),
            (GrammarAction::Saved(entry, stored), _) => self.note_saved(&entry, stored),
            (GrammarAction::Reloaded(all), _) => {
                let in_use = self.entry().map(|entry| entry.serial);
                self.library.reload(all);
                // Another tab may have given it a new title.
                if let Some(title) =
                    self.entry().filter(|entry| Some(entry.serial) == in_use).map(|entry| entry.title.clone())
                {
                    self.link.own.iter_mut().for_each(|own| own.title.clone_from(&title));
                }
                self.find_own();
            }
            (GrammarAction::Dismiss, _) => {
                (self.grammar_page.remark, self.grammar_page.deleted) = (None, None);
            }
            (GrammarAction::Train(options), Some(treebank)) => {
                (treebank.options, treebank.progress, treebank.failure) = (options, Some(0.0), None);
            }
            (GrammarAction::Cancel, Some(treebank)) => {
                (treebank.progress, treebank.failure) = (None, Some("training was cancelled".into()));
            }
            (GrammarAction::Turn(page), Some(treebank)) => treebank.page = page,
            (GrammarAction::Pick(gold), Some(treebank)) => {
                treebank.gold = Some(gold.clone());
                self.use_sample((gold.sentence.clone(), Vec::new()));
            }
            // The other actions need a treebank.
            (_, None) => {}
        }
    }

    fn choose_entry(&mut self, serial: u32) {
        self.leave_treebank();
        self.use_entry(serial, false);
        self.grammar_page.document += 1;
    }

    /// One that has given no model has nothing to come back to.
    pub fn leave_treebank(&mut self) {
        let left = self.grammar_page.treebank.take_if(|treebank| treebank.entry.is_none());
        if let Some(treebank) = left.filter(|treebank| treebank.progress.is_some()) {
            let title = treebank.title();
            self.grammar_page.remark =
                Some(format!("Training on {title} was cancelled, because you chose another grammar."));
        }
    }

    fn open_files(&mut self, files: Vec<(String, Arc<str>)>, mut remarks: Vec<String>) {
        let (backups, files): (Vec<_>, Vec<_>) =
            files.into_iter().partition(|file| Backup::recognises(&file.1));
        for (name, text) in &backups {
            remarks.push(super::backup::restore(&mut self.library, &mut self.course, name, text));
            self.find_own();
        }
        if files.is_empty() && !backups.is_empty() && self.link.page != Page::Grammar {
            self.notice = Some(remarks.join(" "));
            return;
        }
        // The file that a link was waiting for brings that link to life.
        let is_awaited = |file: &&(String, Arc<str>)| {
            self.grammar_text().is_none() && Own::name_of(&file.1) == self.link.spec.grammar
        };
        if let Some((_, text)) = files.iter().find(is_awaited) {
            let title = self.library.free_title(self.grammar_title());
            self.library.add(&title, text.clone(), None);
            return self.find_own();
        }
        let has_trees = |(name, text): &(String, Arc<str>)| {
            is_treebank(text) || TREEBANK_ENDINGS.iter().any(|ending| name.to_lowercase().ends_with(ending))
        };
        let (mut banks, mut others): (Vec<_>, Vec<_>) = files.into_iter().partition(has_trees);
        if !banks.is_empty() {
            remarks.extend(others.iter().map(|(name, _)| format!("{name} has no trees, and is left out.")));
        }
        if matches!(self.link.page, Page::Lab(_)) {
            return self.open_in_lab(if banks.is_empty() { others } else { banks }, remarks);
        }
        if self.link.page != Page::Grammar {
            self.show(self.link.on_grammar_page());
        }
        if banks.is_empty() {
            remarks.extend(join_parts(&mut others));
            for (name, text) in others {
                let same = self.library.entries.iter().find(|entry| entry.name == Own::name_of(&text));
                let serial = match same {
                    Some(entry) => entry.serial,
                    None => self.library.add(&self.library.free_title(stem(&name)), text, None),
                };
                self.choose_entry(serial);
            }
        } else {
            banks.arrange();
            self.grammar_page.document += 1;
            self.grammar_page.treebank = Some(Treebank {
                id: self.grammar_page.document,
                files: banks.into(),
                options: TrainingOptions { min_count: 1, ..TrainingOptions::default() },
                progress: Some(0.0),
                ..Treebank::default()
            });
        }
        let more = remarks.split_off(remarks.len().min(5)).len();
        remarks.extend((more > 0).then(|| format!("And {more} more.")));
        self.grammar_page.remark = (!remarks.is_empty()).then(|| remarks.join(" "));
    }

    pub fn take_trained(&mut self, query: &TreebankQuery, result: Pending<Trained>) {
        let is_wanted = self.treebank().is_some();
        let Some(treebank) = &mut self.grammar_page.treebank else { return };
        let current = (treebank.id, treebank.options, treebank.progress.is_some());
        if !is_wanted || current != (query.id, query.options, query.wants_model) {
            return;
        }
        let mut trained = match result {
            Pending::Ready(trained) => trained,
            Pending::Busy(share) => return treebank.progress = treebank.progress.and(Some(share)),
            Pending::TooLarge => return,
        };
        let model = trained.model.take();
        // The same tree as before, which other options may have changed, or else a first of modest size.
        let number = treebank.gold.as_ref().map(|gold| gold.number);
        let modest = || trained.listed.iter().min_by_key(|gold| !(5..=14).contains(&gold.length));
        let gold = trained.listed.iter().find(|gold| Some(gold.number) == number).or_else(modest).cloned();
        (treebank.progress, treebank.listed, treebank.trained) =
            (None, Some(query.page), Some(trained.into()));
        match model {
            Some(Ok(text)) => self.use_model(text, gold),
            Some(Err(cause)) => treebank.failure = Some(cause),
            None => {}
        }
    }

    fn use_model(&mut self, text: Arc<str>, gold: Option<Gold>) {
        let Some(treebank) = self.treebank() else { return };
        let (is_retrained, shows_gold) = (treebank.entry.is_some(), self.gold().is_some());
        let old_title = self.entry().filter(|_| is_retrained).map(|entry| entry.title.clone());
        if is_retrained && old_title == treebank.given_title {
            self.rewrite(text);
        } else {
            // A model that was saved before, or that the user has named, is theirs to keep.
            let same = self.library.entries.iter().find(|entry| entry.text == text).map(|entry| entry.serial);
            let title = self.library.free_title(&treebank.title());
            let serial = same.unwrap_or_else(|| self.library.add(&title, text, None));
            if let Some(old) = old_title.filter(|_| same.is_none()) {
                self.grammar_page.remark =
                    Some(format!("“{old}” is kept as it was. The model with these options is “{title}”."));
            }
            if let Some(treebank) = &mut self.grammar_page.treebank {
                (treebank.entry, treebank.given_title) = (Some(serial), same.is_none().then_some(title));
            }
            self.use_entry(serial, is_retrained);
        }
        if let Some(gold) = gold.filter(|_| shows_gold || !is_retrained) {
            self.work(GrammarAction::Pick(gold.into()));
        }
    }
}

/// Makes one file of several that complete each other, such as rules and a lexicon, and says so.
fn join_parts(files: &mut Vec<(String, Arc<str>)>) -> Option<String> {
    let texts: Vec<&str> = files.iter().map(|file| &*file.1).collect();
    if texts.len() < 2 || texts.iter().any(|text| chartwalk::model::is_model(text)) {
        return None;
    }
    let main = chartwalk::grammar::main_part(&texts)?;
    files[..=main].rotate_right(1);
    let (names, texts): (Vec<String>, Vec<Arc<str>>) = std::mem::take(files).into_iter().unzip();
    files.push((names[0].clone(), texts.join("\n").into()));
    Some(format!("{} complete each other, and are joined into one grammar.", names.join(" and ")))
}
