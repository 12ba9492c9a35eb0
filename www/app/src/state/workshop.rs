//! The Grammar page: opening files, training, and what the engine says of the grammar in use.

use std::rc::Rc;
use std::sync::Arc;

use chartwalk::scene::Sort;
use chartwalk::scene::{
    BUILTINS, Browse, Gold, Job, Pending, Review, Trained, TrainingOptions, TreebankQuery, Typed, Want,
    counted, is_treebank,
};

use super::{Entry, State};
use crate::action::Work;
use crate::link::{Own, Page};

const STARTER: &str =
    "# The first symbol is the start symbol. Words go in quotes, and probabilities in brackets.
S  -> NP VP [1.0]
NP -> 'cats' [0.5] | 'dogs' [0.5]
VP -> 'sleep' [0.6] | V NP [0.4]
V  -> 'chase' [1.0]
";
const TREEBANK_ENDINGS: [&str; 5] = [".mrg", ".psd", ".ptb", ".penn", ".tree"];

#[derive(Clone, Default)]
pub struct Workshop {
    /// Counts the grammars that have been opened. Each gets an editor with a history of its own.
    pub document: u32,
    /// Counts the changes to the text that the editor did not make.
    pub mended: u32,
    pub browse: Browse,
    /// The latest, with the grammar and the request that it is about.
    pub review: Option<(String, Browse, Rc<Review>)>,
    pub treebank: Option<Treebank>,
    /// Unlike a notice, it stays while the text changes.
    pub remark: Option<String>,
    /// The last entry to be deleted, until the user has seen that it is gone.
    pub deleted: Option<Entry>,
    /// Whether the grammar came without a sentence, and is to get one of its own.
    pub(super) wants_sentence: bool,
    /// The last sentence that the page supplied.
    sample: String,
}

#[derive(Clone)]
pub struct Treebank {
    id: u32,
    pub files: Rc<[(String, Arc<str>)]>,
    pub options: TrainingOptions,
    pub page: usize,
    /// The page that `trained` lists.
    listed: Option<usize>,
    /// While it is being trained on, the share that is done.
    pub progress: Option<f64>,
    pub trained: Option<Rc<Trained>>,
    pub failure: Option<String>,
    /// The library's entry for its model.
    pub entry: Option<u32>,
    pub gold: Option<Rc<Gold>>,
}

impl Treebank {
    pub(super) fn want(&self, with_files: bool) -> Option<Want> {
        let Self { id, options, page, .. } = *self;
        let (wants_model, files) = (self.progress.is_some(), with_files.then(|| self.files.to_vec()));
        let is_due = wants_model || (self.failure.is_none() && self.listed != Some(page));
        is_due.then_some(Want::Treebank(TreebankQuery { id, files, options, page, wants_model }))
    }

    pub fn title(&self) -> String {
        let more = self.files.len() - 1;
        format!(
            "{}{}",
            stem(&self.files[0].0),
            if more > 0 { format!(" and {}", counted(more, "more file")) } else { String::new() }
        )
    }
}

fn stem(file: &str) -> &str {
    file.rsplit_once('.').map(|(stem, _)| stem).filter(|stem| !stem.is_empty()).unwrap_or(file)
}

impl State {
    /// The review of the grammar in use, unless that has changed since.
    pub fn review(&self) -> Option<&Review> {
        self.workshop
            .review
            .as_ref()
            .filter(|review| review.0 == self.link.job.grammar)
            .map(|review| &*review.2)
    }

    /// The treebank, while it is being trained on or its model is in use.
    pub fn treebank(&self) -> Option<&Treebank> {
        let in_use = self.entry().map(|entry| entry.serial);
        self.workshop
            .treebank
            .as_ref()
            .filter(|treebank| treebank.entry.is_none() || treebank.entry == in_use)
    }

    /// The treebank's tree for the sentence on show.
    pub fn gold(&self) -> Option<&Rc<Gold>> {
        self.treebank()?
            .gold
            .as_ref()
            .filter(|gold| gold.sentence == self.link.job.sentence && !gold.nodes.is_empty())
    }

    pub(super) fn lacks_review(&self) -> bool {
        let Workshop { review, browse, wants_sentence, .. } = &self.workshop;
        let is_known =
            review.as_ref().is_some_and(|review| (&review.0, &review.1) == (&self.link.job.grammar, browse));
        *wants_sentence || (self.link.page == Page::Grammar && !is_known)
    }

    pub(super) fn take_review(&mut self, browse: Browse, review: Review) {
        let first =
            review.samples.first().filter(|_| self.workshop.wants_sentence && self.draft.is_empty()).cloned();
        self.workshop.review = Some((self.link.job.grammar.clone(), browse, review.into()));
        self.workshop.wants_sentence = false;
        if let Some(sample) = first {
            self.use_sample(sample);
        }
    }

    /// Once an edit has left the grammar without most of its words, a sentence that the user did not type gives
    /// way to one of the grammar's own.
    pub(super) fn replace_stale_sample(&mut self) {
        let sentence = &self.link.job.sentence;
        let is_example = BUILTINS.iter().flat_map(|builtin| builtin.examples).any(|each| each.0 == sentence);
        let is_typed = self.draft != *sentence || !(is_example || self.workshop.sample == *sentence);
        let is_unknown = |word: &str| {
            self.run.refusal.iter().any(|refusal| refusal.unknown.iter().any(|each| each == word))
        };
        let (unknown, known): (Vec<_>, Vec<_>) =
            sentence.split_whitespace().partition(|word| is_unknown(word));
        let is_stale = self.link.page == Page::Grammar && !is_typed && unknown.len() > known.len();
        if let Some(sample) = self.review().filter(|_| is_stale).and_then(|review| review.samples.first()) {
            self.use_sample(sample.clone());
        }
    }

    fn use_sample(&mut self, (sentence, tags): Typed) {
        self.draft.clone_from(&sentence);
        self.workshop.sample.clone_from(&sentence);
        self.start(Job { sentence, tags, ..self.link.job.clone() });
    }

    pub(super) fn work(&mut self, action: Work) {
        match (action, &mut self.workshop.treebank) {
            (Work::Write(text), _) => self.rewrite(text.into()),
            (Work::Rename(title), _) => self.rename(&title),
            (Work::Keep, _) => self.grammar_text().into_iter().for_each(|text| self.rewrite(text)),
            (Work::Delete(serial), _) => {
                self.workshop.deleted =
                    self.library.entries.extract_if(.., |entry| entry.serial == serial).next();
            }
            (Work::Undelete, _) => {
                if let Some(Entry { title, text, .. }) = self.workshop.deleted.take() {
                    self.library.add(&self.library.free_title(&title), text, None);
                }
            }
            (Work::Update(serial), _) => self.use_entry(serial, true),
            (Work::New, _) => {
                let serial = self.library.add(&self.library.free_title("New grammar"), STARTER.into(), None);
                self.choose_entry(serial);
            }
            (Work::Use(serial), _) => self.choose_entry(serial),
            (Work::Open(files, remarks), _) => self.open_files(files, remarks),
            (Work::Browse(browse), _) => self.workshop.browse = browse,
            (Work::Sample(sample), _) => self.use_sample(sample),
            (Work::Saved(entry, stored), _) => self.note_saved(&entry, stored),
            (Work::Reloaded(all), _) => {
                self.library.reload(all, self.entry().map(|entry| entry.serial));
                self.find_own();
            }
            (Work::Dismiss, _) => (self.workshop.remark, self.workshop.deleted) = (None, None),
            (Work::Train(options), Some(treebank)) => {
                (treebank.options, treebank.progress, treebank.failure) = (options, Some(0.0), None);
            }
            (Work::Cancel, Some(treebank)) => {
                (treebank.progress, treebank.failure) = (None, Some("training was cancelled".into()));
            }
            (Work::Turn(page), Some(treebank)) => treebank.page = page,
            (Work::Pick(gold), Some(treebank)) => {
                treebank.gold = Some(gold.clone());
                self.use_sample((gold.sentence.clone(), Vec::new()));
            }
            (Work::Train(_) | Work::Cancel | Work::Turn(_) | Work::Pick(_), None) => {}
        }
    }

    fn choose_entry(&mut self, serial: u32) {
        self.leave_treebank();
        self.use_entry(serial, false);
        self.workshop.document += 1;
    }

    /// One that has given no model has nothing to come back to.
    pub(super) fn leave_treebank(&mut self) {
        let left = self.workshop.treebank.take_if(|treebank| treebank.entry.is_none());
        if let Some(treebank) = left.filter(|treebank| treebank.progress.is_some()) {
            let title = treebank.title();
            self.workshop.remark =
                Some(format!("Training on {title} was cancelled, because you chose another grammar."));
        }
    }

    fn open_files(&mut self, files: Vec<(String, Arc<str>)>, mut remarks: Vec<String>) {
        // The file that a link was waiting for brings that link to life.
        let is_awaited = |file: &&(String, Arc<str>)| {
            self.grammar_text().is_none() && Own::name_of(&file.1) == self.link.job.grammar
        };
        if let Some((_, text)) = files.iter().find(is_awaited) {
            let title = self.library.free_title(self.grammar_title());
            self.library.add(&title, text.clone(), None);
            return self.find_own();
        }
        let has_trees = |(name, text): &(String, Arc<str>)| {
            is_treebank(text) || TREEBANK_ENDINGS.iter().any(|ending| name.to_lowercase().ends_with(ending))
        };
        let (mut banks, others): (Vec<_>, Vec<_>) = files.into_iter().partition(has_trees);
        if matches!(self.link.page, Page::Lab(_)) && others.is_empty() {
            self.notice = (!remarks.is_empty()).then(|| remarks.join(" "));
            return self.open_in_lab(banks);
        }
        if self.link.page != Page::Grammar {
            self.show(self.link.on_grammar_page());
        }
        if banks.is_empty() {
            for (name, text) in others {
                let same = self
                    .library
                    .entries
                    .iter()
                    .find(|entry| entry.name == Own::name_of(&text))
                    .map(|entry| entry.serial);
                let serial = same
                    .unwrap_or_else(|| self.library.add(&self.library.free_title(stem(&name)), text, None));
                self.choose_entry(serial);
            }
        } else {
            remarks.extend(others.iter().map(|(name, _)| format!("{name} has no trees, and is left out.")));
            banks.arrange();
            self.workshop.document += 1;
            self.workshop.treebank = Some(Treebank {
                id: self.workshop.document,
                files: banks.into(),
                options: TrainingOptions { min_count: 1, ..TrainingOptions::default() },
                page: 0,
                listed: None,
                progress: Some(0.0),
                trained: None,
                failure: None,
                entry: None,
                gold: None,
            });
        }
        let more = remarks.split_off(remarks.len().min(5)).len();
        remarks.extend((more > 0).then(|| format!("And {more} more.")));
        self.workshop.remark = (!remarks.is_empty()).then(|| remarks.join(" "));
    }

    pub(super) fn take_trained(&mut self, query: &TreebankQuery, result: Pending<Trained>) {
        let is_wanted = self.treebank().is_some();
        let is_current = |treebank: &&mut Treebank| {
            (treebank.id, treebank.options, treebank.progress.is_some())
                == (query.id, query.options, query.wants_model)
        };
        let Some(treebank) =
            self.workshop.treebank.as_mut().filter(|treebank| is_wanted && is_current(treebank))
        else {
            return;
        };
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
        if treebank.entry.is_some() {
            let shows_gold = self.gold().is_some();
            self.rewrite(text);
            if !shows_gold {
                return;
            }
        } else {
            let same = self.library.entries.iter().find(|entry| entry.text == text).map(|entry| entry.serial);
            let title = self.library.free_title(&treebank.title());
            let serial = same.unwrap_or_else(|| self.library.add(&title, text, None));
            self.workshop.treebank.iter_mut().for_each(|treebank| treebank.entry = Some(serial));
            self.use_entry(serial, false);
        }
        if let Some(gold) = gold {
            self.work(Work::Pick(gold.into()));
        }
    }
}
